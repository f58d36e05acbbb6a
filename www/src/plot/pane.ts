// The picture and everything around it.

import type { PlotOptions, Region } from "rootscape";

import { byId } from "../dom.ts";
import type { OpenProblem } from "../session.ts";
import type { Snapshot } from "../storage.ts";
import { markOf } from "../words.ts";
import { Camera, namesOnAxes, type Target } from "./camera.ts";
import { Exact } from "./exact.ts";
import { CENTRE, evenly, type Place, watchGestures } from "./gestures.ts";
import { showKeys, showLegend } from "./legend.ts";
import { Hover, PointPanel, spellPoint } from "./point.ts";
import { showScales, watchScales } from "./scales.ts";
import { type Scene, Screen, viewOf } from "./screen.ts";
import { Slice } from "./slice.ts";
import { Span, type View } from "./span.ts";

type Layout = Omit<Snapshot, "text">;
/** One click halves or doubles the view. */
const BUTTON_ZOOM = 2;
/** A click within so many pixels of the border is meant to be on it. */
const REACH = 5;

/** A diagram chooses its own vertical range, so a view holds only the scale of that. */
function ofUnknown(logarithmic: boolean): Span {
  return Span.of(["1", "10"], logarithmic);
}

export class PicturePane {
  #onPicture: (() => void) | undefined;
  readonly firstPicture = new Promise<void>((resolve) => (this.#onPicture = resolve));
  #problem: OpenProblem | undefined;
  #regions: Region[] = [];
  /** The axes that the user wants logarithmic. Without it, Rust chooses. */
  #log: string[] | undefined;
  readonly #screen = new Screen(() => this.#scene());
  readonly #hover = new Hover();
  readonly #camera: Camera;
  readonly #slice = new Slice(
    () => this.#onAxes(),
    () => this.#onSlide(),
    () => this.#onUnknown(),
  );
  readonly #point = new PointPanel((typed) => this.#onPoint(typed));

  /** @param onChange Called when the user has changed the layout. */
  constructor(private readonly onChange: () => void) {
    const camera = new Camera(
      this.#screen,
      () => {
        this.#showLegend();
        this.#onPicture?.();
      },
      onChange,
    );
    this.#camera = camera;
    watchGestures(this.#screen.canvas, {
      move: (factor, from, to) => {
        this.#hover.hide();
        camera.move(factor, from, to);
      },
      hover: (place) => this.#onHover(place),
      pick: (place) => this.#onPick(place),
      reset: () => void camera.fly(),
    });
    watchScales((axis, logarithmic) => this.#onScale(axis, logarithmic));
    byId("zoom-in").onclick = (): void => camera.move(evenly(1 / BUTTON_ZOOM), CENTRE, CENTRE);
    byId("zoom-out").onclick = (): void => camera.move(evenly(BUTTON_ZOOM), CENTRE, CENTRE);
    byId("zoom-home").onclick = (): void => void camera.fly();
    new ResizeObserver(() => this.#onResize()).observe(this.#screen.canvas);
    void document.fonts.ready.then(() => this.repaint());
  }

  /** Without a layout, the present one stays if the parameters do. */
  open(problem: OpenProblem, wished?: Layout): void {
    const { parameters } = problem.reading;
    const alike = String(parameters) === String(this.#problem?.reading.parameters);
    const { axes = [], at = {}, unknown, view, log, point = "" } = wished ?? (alike ? this.layout() : {});
    this.#problem = problem;
    this.#regions = [];
    if (wished) this.#camera.picture = undefined;
    byId("picture").dataset.parameters = String(parameters.length);
    byId("picture").classList.toggle("model", problem.reading.model === true);
    this.#slice.open(problem.reading, axes, at, unknown);
    this.#log = log;
    this.#hover.hide();
    this.#camera.aim(this.#target(), this.#readView(view));
    this.#point.open(problem, point);
    if (!this.#camera.picture) this.#say("Computing the picture…");
  }

  /** After Cancel, a picture that exists can still be explored. */
  resume(signal: AbortSignal): void {
    if (!this.#problem || document.body.classList.contains("stale")) return;
    this.#problem = { ...this.#problem, signal };
    this.#point.open(this.#problem, this.#point.text);
    if (this.#camera.drawn) {
      this.#camera.aim(this.#target(), this.#camera.view);
    } else {
      this.#camera.aim(undefined, undefined);
      this.#say("The picture was cancelled.");
    }
  }

  showRegions(regions: Region[]): void {
    this.#regions = regions;
    this.#showLegend();
    this.repaint();
  }

  repaint(): void {
    showKeys(this.#camera.picture);
    this.#screen.repaint();
  }

  layout(): Layout {
    const shown = this.shown();
    const { axes, at, unknown } = this.#slice;
    const { view, log } = (this.#camera.automatic ? undefined : shown?.options) ?? {};
    return {
      axes,
      at,
      unknown,
      view,
      // A view is linear unless it is said not to be.
      log: view ? (log?.length ? log : undefined) : this.#log,
      point: this.#point.text,
    };
  }

  /** What `plot` needs to draw the picture on the screen. */
  shown(): { text: string; options: PlotOptions & Pick<Layout, "view" | "log"> } | undefined {
    const target = this.#target();
    return target && { text: target.text, options: this.#camera.options(target) };
  }

  async flyTo(region: Region): Promise<void> {
    const point = this.#named(region.samples[0] ?? []);
    void this.#point.solveAt(spellPoint(point));
    byId("picture").scrollIntoView({ block: "nearest", behavior: "smooth" });
    if (this.#slice.passThrough(point)) this.#camera.aim(this.#target(), this.#camera.view);
    await this.#camera.fly(Object.fromEntries(this.#slice.axes.map((name) => [name, point[name] ?? ""])));
  }

  #target(): Target | undefined {
    const { axes, at, unknown } = this.#slice;
    const log = this.#log?.filter((name) => namesOnAxes(this.#slice).includes(name));
    return this.#problem && axes.length > 0 ? { ...this.#problem, axes, at, unknown, log } : undefined;
  }

  #readView(ranges: Layout["view"]): View | undefined {
    const given = new Map(Object.entries(ranges ?? {}));
    const isLogarithmic = (name = ""): boolean => this.#log?.includes(name) ?? false;
    const spans = this.#slice.axes.map((name) => Span.of(given.get(name) ?? ["0", "0"], isLogarithmic(name)));
    const [x, y = ofUnknown(isLogarithmic(this.#slice.unknown))] = spans;
    return x && spans.every((span) => span.length.isPositive()) ? { x, y } : undefined;
  }

  #named(sample: string[]): Record<string, string> {
    return Object.fromEntries(
      (this.#problem?.reading.parameters ?? []).map((name, i) => [name, sample[i] ?? ""]),
    );
  }

  /** A point's place on the axes, if it lies in the slice. */
  #onAxesOf(point: Record<string, string> | undefined): Exact[] | undefined {
    return point && this.#slice.holds(point)
      ? this.#slice.axes.map((name) => Exact.of(point[name] ?? 0))
      : undefined;
  }

  #scene(): Scene {
    const callouts = this.#regions.flatMap((answer) => {
      const at = answer.samples[0] && this.#onAxesOf(this.#named(answer.samples[0]));
      return at ? [{ answer, at }] : [];
    });
    const { picture, view = picture && viewOf(picture) } = this.#camera;
    return { picture, view, pin: this.#onAxesOf(this.#point.values), callouts };
  }

  #say(message: string): void {
    Object.assign(byId("plot-message"), { hidden: false, textContent: message });
    this.#showLegend();
    this.repaint();
  }

  #showLegend(): void {
    showScales(this.#camera.picture);
    showKeys(this.#camera.picture);
    showLegend(this.#camera.picture, this.#regions, (mark) => {
      const region = this.#regions.find((candidate) => markOf(candidate) === mark);
      if (region) void this.flyTo(region);
    });
  }

  #pointAt(place: Place): Record<string, string> | undefined {
    const { view } = this.#camera;
    const [width, height] = this.#screen.size();
    const values = view && [view.x.decimalAt(place.x, width), view.y.decimalAt(place.y, height)];
    return values && Object.fromEntries(this.#slice.axes.map((name, i) => [name, values[i] ?? ""]));
  }

  #onHover(place: Place | undefined): void {
    const point = place && this.#pointAt(place);
    if (point && this.#problem) this.#hover.show(this.#problem, place, point, this.#slice.at);
    else this.#hover.hide();
  }

  #onPick(place: Place): void {
    const point = this.#pointAt(place);
    const [width, height] = this.#screen.size();
    const [low, high] = [-REACH, REACH].map((step) =>
      this.#pointAt({ x: place.x + step / width, y: place.y + step / height }),
    );
    if (!point || !low || !high) return;
    const { axes, at } = this.#slice;
    const view = Object.fromEntries(axes.map((name) => [name, [low[name] ?? "", high[name] ?? ""] as const]));
    void this.#point.pick({ axes, at, view, around: point }).then(this.onChange);
  }

  #onPoint(typed: boolean): void {
    const { values } = this.#point;
    if (typed && values && this.#slice.passThrough(values)) this.#onSlide();
    if (typed) this.onChange();
    this.repaint();
  }

  #onScale(axis: "x" | "y", logarithmic: boolean): void {
    const { picture, automatic, view = picture && viewOf(picture) } = this.#camera;
    if (!view) return;
    const scales = { x: view.x.logarithmic, y: view.y.logarithmic, [axis]: logarithmic };
    this.#log = namesOnAxes(this.#slice).filter((_, i) => (i === 0 ? scales.x : scales.y));
    const span =
      axis === "y" && picture?.diagram ? ofUnknown(logarithmic) : view[axis].withScale(logarithmic);
    this.#camera.aim(this.#target(), span && !automatic ? { ...view, [axis]: span } : undefined);
    this.onChange();
  }

  /** The parameter's range stays. A logarithmic scale might hide the new unknown's zeros, so that does not. */
  #onUnknown(): void {
    const { automatic, view } = this.#camera;
    this.#log = this.#log?.filter((name) => this.#slice.axes.includes(name));
    this.#camera.aim(this.#target(), view && !automatic ? { ...view, y: ofUnknown(false) } : undefined);
    this.onChange();
  }

  #onAxes(): void {
    if (!this.#target()?.log?.length) this.#log = undefined;
    this.#camera.aim(this.#target(), undefined);
    this.onChange();
  }

  #onSlide(): void {
    const target = this.#target();
    if (target) this.#camera.slide(target);
  }

  #onResize(): void {
    if (this.#camera.fits()) return;
    if (this.#camera.automatic) this.#camera.aim(this.#target(), undefined);
    else this.#camera.redraw();
    this.repaint();
  }
}
