// The picture and everything around it.

import type { PlotOptions, Region } from "rootscape";

import { byId } from "../dom.ts";
import type { OpenProblem } from "../session.ts";
import type { Snapshot } from "../storage.ts";
import { markOf } from "../words.ts";
import { Camera, type Target } from "./camera.ts";
import { Exact } from "./exact.ts";
import { CENTRE, evenly, type Place, watchGestures } from "./gestures.ts";
import { showLegend } from "./legend.ts";
import { Hover, PointPanel, spellPoint } from "./point.ts";
import { type Scene, Screen, viewOf } from "./screen.ts";
import { Slice } from "./slice.ts";
import { Span, type View } from "./span.ts";

type Layout = Omit<Snapshot, "text">;
/** One click halves or doubles the view. */
const BUTTON_ZOOM = 2;

export class PicturePane {
  #onPicture: (() => void) | undefined;
  readonly firstPicture = new Promise<void>((resolve) => (this.#onPicture = resolve));
  #problem: OpenProblem | undefined;
  #regions: Region[] = [];
  readonly #screen = new Screen(() => this.#scene());
  readonly #hover = new Hover();
  readonly #camera: Camera;
  readonly #slice = new Slice(
    () => this.#onAxes(),
    () => this.#onSlide(),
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
    const { axes = [], at = {}, view, point = "" } = wished ?? (alike ? this.layout() : {});
    this.#problem = problem;
    this.#regions = [];
    if (wished) this.#camera.picture = undefined;
    byId("picture").dataset.parameters = String(parameters.length);
    this.#slice.open(problem.reading, axes, at);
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
    this.#screen.repaint();
  }

  layout(): Layout {
    const shown = this.shown();
    const { axes, at } = this.#slice;
    return {
      axes,
      at,
      view: this.#camera.automatic ? undefined : shown?.options.view,
      point: this.#point.text,
    };
  }

  /** What `plot` needs to draw the picture on the screen. */
  shown(): { text: string; options: PlotOptions & Pick<Layout, "view"> } | undefined {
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
    return this.#problem && axes.length > 0 ? { ...this.#problem, axes, at, unknown } : undefined;
  }

  #readView(ranges: Layout["view"]): View | undefined {
    const given = new Map(Object.entries(ranges ?? {}));
    const spans = this.#slice.axes.map((name) => Span.of(given.get(name) ?? ["0", "0"]));
    const [x, y = x] = spans;
    return x && y && spans.every((span) => span.length.isPositive()) ? { x, y } : undefined;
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
    if (point) void this.#point.solveAt(spellPoint({ ...point, ...this.#slice.at })).then(this.onChange);
  }

  #onPoint(typed: boolean): void {
    const { values } = this.#point;
    if (typed && values && this.#slice.passThrough(values)) this.#onSlide();
    if (typed) this.onChange();
    this.repaint();
  }

  #onAxes(): void {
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
