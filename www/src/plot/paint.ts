// Paints Rust's geometry on a canvas, as src/notation/svg/mod.rs does in SVG.

import type { Answer, Feature, Picture } from "rootscape";

import { colorOf, FEATURES, inkOn, palette } from "../theme.ts";
import { markOf } from "../words.ts";

type Context = CanvasRenderingContext2D;
const FONT = '"Inter Variable", system-ui, sans-serif';
/** Pixels between the lines that hatch the outside of the domain. */
const HATCH_PERIOD = 8;

const parsed = new WeakMap<Picture, Map<string, Path2D>>();

/** Moving the path, not the context, keeps lines as thin as they were. */
function placed(picture: Picture, data: string, matrix: DOMMatrix): Path2D {
  const known = parsed.get(picture) ?? new Map<string, Path2D>();
  const source = known.get(data) ?? new Path2D(data);
  parsed.set(picture, known.set(data, source));
  const path = new Path2D();
  path.addPath(source, matrix);
  return path;
}

function stroke(context: Context, path: Path2D, width: number, opacity: number, dashes: number[] = []): void {
  context.save();
  Object.assign(context, {
    strokeStyle: palette().ink,
    lineWidth: width,
    globalAlpha: opacity,
    lineJoin: "round",
  });
  context.setLineDash(dashes);
  context.stroke(path);
  context.restore();
}

function fillPath(context: Context, path: Path2D, color: string, opacity = 1): void {
  context.save();
  Object.assign(context, { fillStyle: color, globalAlpha: opacity });
  context.fill(path, "evenodd");
  context.restore();
}

function hatch(context: Context, area: Path2D): void {
  const { width, height } = context.canvas;
  const lines = new Path2D();
  for (let x = 0; x < width + height; x += HATCH_PERIOD) {
    lines.moveTo(x, 0);
    lines.lineTo(x - height, height);
  }
  fillPath(context, area, palette().paper);
  context.save();
  context.clip(area, "evenodd");
  stroke(context, lines, 1, 0.2);
  context.restore();
}

function gridOf({ width, height, horizontal, vertical }: Picture): string {
  const columns = horizontal.ticks.map(({ place }) => `M${place} 0V${height}`);
  return [...columns, ...vertical.ticks.map(({ place }) => `M0 ${place}H${width}`)].join("");
}

export function paintCurve(context: Context, kind: Feature, path: Path2D): void {
  stroke(context, path, FEATURES[kind].width, 1, FEATURES[kind].dashes);
}

export function paintSymbol(context: Context, kind: Feature, { x, y }: DOMPoint): void {
  const { ink, paper } = palette();
  const { symbol, solid } = FEATURES[kind];
  const path = new Path2D(symbol);
  context.save();
  context.translate(x, y);
  fillPath(context, path, solid ? ink : paper);
  Object.assign(context, { strokeStyle: solid ? paper : ink, lineWidth: 1.3, lineJoin: "round" });
  context.stroke(path);
  context.restore();
}

/** @param matrix From the picture's pixels to the context's: a picture may be from an earlier view. */
export function paintPicture(context: Context, picture: Picture, matrix: DOMMatrix): void {
  const path = (data: string): Path2D => placed(picture, data, matrix);
  const { width, height, diagram, model } = picture;
  const box = (top: number, bottom: number): Path2D => path(`M0 ${top}H${width}V${bottom}H0Z`);

  context.save();
  context.clip(box(0, height));
  for (const fill of picture.fills) fillPath(context, path(fill.path), colorOf(fill));
  if (diagram) fillPath(context, box(0, height - diagram.lineHeight), palette().paper, 0.68);
  stroke(context, path(gridOf(picture)), 1, 0.06);
  if (picture.outside) hatch(context, path(picture.outside));
  stroke(context, path(picture.border), 1, 0.25);
  if (picture.statement) stroke(context, path(picture.excluded), 1.4, 0.95, [4, 4]);
  else stroke(context, path(picture.excluded), 1, 0.55, [4, 4]);
  if (diagram) {
    const top = String(height - diagram.lineHeight);
    stroke(context, path(picture.boundary), 1, model ? 0.25 : 0.5);
    stroke(context, path(`M0 ${top}H${width}`), 1.5, 1);
    context.clip(box(0, height - diagram.lineHeight));
    // Beside branches that are known to be stable, one that is not must look different.
    const hasStability = model?.curves.some(({ kind }) => kind === "stable" || kind === "unstable");
    stroke(context, path(diagram.branches), 2.25, hasStability ? 0.3 : 1);
  } else {
    stroke(context, path(picture.boundary), model ? 1 : 1.4, model ? 0.5 : 0.95);
  }
  for (const curve of model?.curves ?? []) paintCurve(context, curve.kind, path(curve.path));
  context.restore();
  for (const { kind, x, y } of model?.points ?? [])
    paintSymbol(context, kind, matrix.transformPoint({ x, y }));
}

function write(context: Context, text: string, at: DOMPointInit, font: string, color: string): void {
  Object.assign(context, {
    font: `${font} ${FONT}`,
    fillStyle: color,
    textAlign: "center",
    textBaseline: "middle",
  });
  context.fillText(text, at.x ?? 0, (at.y ?? 0) + 1);
}

function disc(context: Context, { x, y }: DOMPoint, radius: number, color: string): void {
  const circle = new Path2D();
  circle.arc(x, y, radius, 0, 2 * Math.PI);
  fillPath(context, circle, color);
  stroke(context, circle, 1.5, 1);
}

export function paintLabels(context: Context, picture: Picture, matrix: DOMMatrix): void {
  for (const label of picture.labels) {
    write(
      context,
      markOf(label),
      matrix.transformPoint(new DOMPoint(label.x, label.y)),
      "600 15px",
      inkOn(colorOf(label)),
    );
  }
  if (!picture.diagram) return;
  const y = picture.height - picture.diagram.lineHeight;
  let free = 0;
  const { breakpoints } = picture.diagram;
  for (const [k, { place, label }] of breakpoints.entries()) {
    const at = matrix.transformPoint(new DOMPoint(place, y));
    disc(context, at, 4, picture.diagram.included?.includes(place) ? palette().ink : palette().paper);
    // A label that would stand over the next breakpoint goes to the left, or is left out.
    const room = 10 + 7 * label.length;
    const next = matrix.transformPoint({ x: breakpoints[k + 1]?.place ?? picture.width }).x;
    const left = at.x + room > next ? at.x - room : at.x;
    if (left < free) continue;
    write(context, label, { x: left + room / 2, y: at.y - 13 }, "500 12px", palette().ink);
    free = left + room;
  }
}

/** Points at a region that is too small to hold its label. */
export function paintCallout(context: Context, answer: Answer, at: DOMPoint): void {
  const head = new DOMPoint(at.x + (at.x < 50 ? 24 : -24), at.y + (at.y < 50 ? 24 : -24));
  stroke(context, new Path2D(`M${at.x} ${at.y}L${head.x} ${head.y}`), 1.25, 1);
  const width = Math.max(22, 7 * markOf(answer).length + 8);
  const badge = new Path2D();
  badge.roundRect(head.x - width / 2, head.y - 11, width, 22, 11);
  fillPath(context, badge, colorOf(answer));
  stroke(context, badge, 1.5, 1);
  write(context, markOf(answer), head, "600 13px", inkOn(colorOf(answer)));
}

export function paintPin(context: Context, at: DOMPoint): void {
  disc(context, at, 6.5, palette().paper);
  disc(context, at, 2, palette().ink);
}
