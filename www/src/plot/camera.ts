// The view, and the pictures of it: rough ones while it moves, and a full one when it rests.

import { draw, type DrawOptions, type Picture, type PlotOptions } from "rootscape";

import { byId } from "../dom.ts";
import type { Snapshot } from "../storage.ts";
import { describeError } from "../words.ts";
import type { Place } from "./gestures.ts";
import { coalesced } from "./coalesce.ts";
import { Exact } from "./exact.ts";
import { type Screen, viewOf } from "./screen.ts";
import type { View } from "./span.ts";

/** Pictures that take longer than this are drawn roughly while the view moves. */
const FLUID_MS = 50;
/** Pixels between the points of a rough picture, which has a ninth of the points. */
const ROUGH_PITCH = 3;
/** A view that has not moved for this long is at rest. Wheel and key events come closer together. */
const REST_MS = 150;
/** The sizes that `draw` accepts. */
const SMALLEST_SIDE = 48;
const LARGEST_SIDE = 4096;

/** A flight to a region takes longer for each power of ten that it zooms, so that the eye can follow it. */
const FLIGHT_MS = { least: 350, perPowerOfTen: 250, most: 1800 };

/** One slice of one problem. */
export interface Target {
  text: string;
  axes: string[];
  at: Record<string, string>;
  unknown: string | undefined;
  /** The axes that are logarithmic in an automatic view. Without it, Rust chooses them too. */
  log: string[] | undefined;
  statement: boolean;
  signal: AbortSignal;
}

/** The names on the horizontal and the vertical axis. */
export function namesOnAxes({ axes, unknown }: Pick<Target, "axes" | "unknown">): string[] {
  return unknown === undefined ? axes : [...axes, unknown];
}

export class Camera {
  picture: Picture | undefined;
  view: View | undefined;
  /** Whether the view is still the one that Rust chose. */
  automatic = true;
  /** Whether the picture is of the present problem. An older one stays up meanwhile, to avoid a flash. */
  drawn = false;
  #target: Target | undefined;
  #askedSize = "";
  #moving = false;
  #slow = false;
  #rest: number | undefined;
  /** Counts the changes of course. A flight ends as soon as this differs from its own number. */
  #flight = 0;
  /** Counts the changes that the picture has to catch up with. */
  #changes = 0;
  readonly #drawSoon = coalesced(() => this.#draw());

  constructor(
    private readonly screen: Screen,
    private readonly onPicture: () => void,
    private readonly onRest: () => void,
  ) {}

  /** Without a view, Rust frames the interesting part. */
  aim(target: Target | undefined, view: View | undefined): void {
    this.#flight++;
    if (String(target?.axes) !== String(this.#target?.axes)) this.picture = undefined;
    this.drawn &&= target?.text === this.#target?.text;
    byId("figure").classList.toggle("stale", !this.drawn);
    this.#target = target;
    this.view = view;
    this.automatic = !view;
    this.redraw();
  }

  /** Another slice along the same axes, in the same view. */
  slide(target: Target): void {
    this.#target = target;
    this.#moveTo(this.view);
  }

  /** Whether the last picture asked for has the screen's size. */
  fits(): boolean {
    return this.#askedSize === String(this.screen.size());
  }

  redraw(): void {
    this.#askedSize = String(this.screen.size());
    this.#changes++;
    byId("figure").ariaBusy = String(this.#target !== undefined);
    this.#drawSoon();
  }

  move(factor: Place, from: Place, to: Place): void {
    this.#flight++;
    if (this.view)
      this.#moveTo({
        x: this.view.x.moved(factor.x, from.x, to.x),
        y: this.view.y.moved(factor.y, from.y, to.y),
      });
  }

  /** Flies to the region around a point, or with no point to the automatic view. */
  async fly(around?: Record<string, string>): Promise<void> {
    const flight = ++this.#flight;
    const target = this.#target;
    if (!target) return;
    byId("figure").ariaBusy = "true";
    // A point that is not positive has no place on a logarithmic axis.
    const shows = (name: string): boolean => Exact.of(around?.[name] ?? 1).isPositive();
    const log = around ? this.options(target).log?.filter(shows) : target.log;
    const goal = await this.#ask(target, { around, log, size: this.#size() });
    if (!goal || flight !== this.#flight) return;
    const [from, to] = [this.view, viewOf(goal)];
    const keepsScales = from?.x.logarithmic === to.x.logarithmic && from.y.logarithmic === to.y.logarithmic;
    if (keepsScales && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
      const powersOfTen = Math.abs(to.x.length.log() - from.x.length.log());
      const duration = Math.min(FLIGHT_MS.most, FLIGHT_MS.least + FLIGHT_MS.perPowerOfTen * powersOfTen);
      for (let start = performance.now(), time = 0; time < 1; time = (performance.now() - start) / duration) {
        const eased = time * time * (3 - 2 * time);
        this.#moveTo({ x: from.x.towards(to.x, eased), y: from.y.towards(to.y, eased) });
        await new Promise(requestAnimationFrame);
        if (flight !== this.#flight) return;
      }
    }
    this.#moveTo(to);
    this.automatic = !around;
  }

  /** The options that draw what is on the screen. */
  options(target: Target): PlotOptions & Pick<Snapshot, "view" | "log"> {
    const { axes, at, unknown, statement } = target;
    const spans = this.view && [this.view.x, this.view.y].slice(0, axes.length);
    const view = spans && Object.fromEntries(spans.map((span, i) => [axes[i] ?? "", span.range()]));
    const scales = this.view && [this.view.x.logarithmic, this.view.y.logarithmic];
    const log = scales ? namesOnAxes(target).filter((_, i) => scales[i]) : target.log;
    return { axes, at, unknown, statement, view, log, size: this.#size() };
  }

  #moveTo(view: View | undefined): void {
    this.view = view;
    this.automatic = !view;
    this.#moving = true;
    clearTimeout(this.#rest);
    this.#rest = window.setTimeout(() => {
      this.#moving = false;
      this.redraw();
      this.onRest();
    }, REST_MS);
    this.screen.repaint();
    this.redraw();
  }

  #size(): [number, number] {
    const [width, height] = this.screen.size();
    const side = (pixels: number): number => Math.min(LARGEST_SIDE, Math.max(SMALLEST_SIDE, pixels));
    return [side(width), side(height)];
  }

  async #ask(target: Target, options: DrawOptions): Promise<Picture | undefined> {
    const { text, axes, at, unknown, statement, signal } = target;
    try {
      return await draw(text, { axes, at, unknown, statement, signal, ...options });
    } catch (error) {
      if (!signal.aborted && target === this.#target) this.#show(undefined, describeError(error));
      return undefined;
    }
  }

  async #draw(): Promise<void> {
    const [target, changes, flight] = [this.#target, this.#changes, this.#flight];
    if (!target) return;
    const rough = this.#moving && this.#slow && this.view !== undefined;
    const options = { ...this.options(target), pitch: rough ? ROUGH_PITCH : 1 };
    const start = performance.now();
    const picture = await this.#ask(target, options);
    const framed = !options.view;
    if (
      picture &&
      target.signal === this.#target?.signal &&
      String(target.axes) === String(this.#target.axes)
    ) {
      if (!rough) this.#slow = performance.now() - start > FLUID_MS;
      if (framed && flight === this.#flight) this.view ??= viewOf(picture);
      this.#show(picture);
    }
    if (changes === this.#changes && !this.#moving) byId("figure").ariaBusy = "false";
  }

  #show(picture: Picture | undefined, message?: string): void {
    this.picture = picture;
    this.drawn = true;
    byId("figure").classList.remove("stale");
    Object.assign(byId("plot-message"), { hidden: !message, textContent: message ?? "" });
    this.screen.paintNow();
    this.onPicture();
  }
}
