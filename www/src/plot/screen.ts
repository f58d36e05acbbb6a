// What the figure shows right now: the last picture, carried to the present view while the next is drawn.

import type { Answer, Axis, Picture } from "rootscape";

import { byId, element, fill } from "../dom.ts";
import { typeset } from "../math.ts";
import { markOf } from "../words.ts";
import type { Exact } from "./exact.ts";
import { paintCallout, paintLabels, paintPicture, paintPin } from "./paint.ts";
import { Span, type View } from "./span.ts";

/** Past this magnification an old picture says nothing, and canvases lose precision. */
const MOST_MAGNIFICATION = 2000;

export interface Scene {
  picture: Picture | undefined;
  view: View | undefined;
  /** Values of the axes' parameters. */
  pin: Exact[] | undefined;
  callouts: { answer: Answer; at: Exact[] }[];
}

export function viewOf(picture: Picture): View {
  const spanOf = ({ range, logarithmic }: Axis): Span => Span.of(range, logarithmic);
  return { x: spanOf(picture.horizontal), y: spanOf(picture.vertical) };
}

class Ruler {
  readonly #ticks = element("div", { className: "ticks" });
  readonly #title = element("div", { className: "title" });
  #titled = "";

  constructor(
    parent: HTMLElement,
    private readonly side: "left" | "top",
  ) {
    fill(parent, this.#ticks, this.#title);
  }

  show(axis: Axis | undefined, scale = 1, shift = 0, length = 0): void {
    const ticks = (axis?.ticks ?? []).flatMap(({ place, label }) => {
      const at = place * scale + shift;
      const tick = element("span", {}, label);
      tick.style[this.side] = `${at}px`;
      return at >= 0 && at <= length && scale > 0.4 ? [tick] : [];
    });
    fill(this.#ticks, ...ticks);
    const titled = JSON.stringify([axis?.name, axis?.origin]);
    if (titled === this.#titled) return;
    this.#titled = titled;
    this.#title.classList.toggle("long", Boolean(axis && (axis.name.length > 3 || axis.origin)));
    fill(
      this.#title,
      axis && typeset(axis.name),
      axis?.origin ? element("small", {}, `from ${axis.origin}`) : false,
    );
  }
}

export class Screen {
  readonly canvas = byId("canvas", HTMLCanvasElement);
  readonly #horizontal = new Ruler(byId("horizontal"), "left");
  readonly #vertical = new Ruler(byId("vertical"), "top");
  #scheduled = false;

  constructor(private readonly scene: () => Scene) {}

  size(): [number, number] {
    return [this.canvas.clientWidth, this.canvas.clientHeight];
  }

  repaint(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame(() => {
      this.#scheduled = false;
      this.paintNow();
    });
  }

  paintNow(): void {
    const { picture, view, pin, callouts } = this.scene();
    const [width, height] = this.size();
    Object.assign(this.canvas, {
      width: Math.round(width * devicePixelRatio),
      height: Math.round(height * devicePixelRatio),
    });
    const context = this.canvas.getContext("2d");
    const matrix = picture && view && this.#placement(picture, view);
    this.#horizontal.show(matrix && picture.horizontal, matrix?.a, matrix?.e, width);
    this.#vertical.show(matrix && picture.vertical, matrix?.d, matrix?.f, height);
    if (!context || !matrix) return;

    context.scale(devicePixelRatio, devicePixelRatio);
    paintPicture(context, picture, matrix);
    paintLabels(context, picture, matrix);
    const locate = ([x, y]: Exact[]): DOMPoint | undefined => {
      const top = y ? (1 - view.y.shareOf(y)) * height : height - (picture.diagram?.lineHeight ?? 0);
      const left = x ? view.x.shareOf(x) * width : -1;
      return left >= 0 && left <= width && top >= 0 && top <= height ? new DOMPoint(left, top) : undefined;
    };
    const labelled = new Set(picture.labels.map(markOf));
    for (const { answer, at } of callouts) {
      const place = labelled.has(markOf(answer)) ? undefined : locate(at);
      if (place) paintCallout(context, answer, place);
    }
    const pinned = pin && locate(pin);
    if (pinned) paintPin(context, pinned);
  }

  #placement(picture: Picture, view: View): DOMMatrix | undefined {
    const [width, height] = this.size();
    const drawn = viewOf(picture);
    // A diagram chooses its own vertical range.
    const y = picture.diagram ? drawn.y : view.y;
    const [across, up] = [view.x.extentOf(drawn.x), y.extentOf(drawn.y)];
    const [left, top] = [view.x.shareOf(drawn.x.low), 1 - y.shareOf(drawn.y.low) - up];
    if (![across, up, left, top].every((value) => Math.abs(value) < MOST_MAGNIFICATION)) return undefined;
    return new DOMMatrix([
      (across * width) / picture.width,
      0,
      0,
      (up * height) / picture.height,
      left * width,
      top * height,
    ]);
  }
}
