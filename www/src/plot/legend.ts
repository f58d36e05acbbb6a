// The legend above the picture, and the keys to a model's lines and symbols below it.

import type { Answer, Feature, Picture, Region } from "rootscape";

import { byId, element, fill } from "../dom.ts";
import { chip, FEATURES } from "../theme.ts";
import { describeAnswer, markOf } from "../words.ts";
import { paintCurve, paintSymbol } from "./paint.ts";

let shown = "";

function key(className: string, text: string): HTMLElement {
  return element("span", { className: "key" }, element("i", { className }), text);
}

function heading({ count, stable }: Answer, picture: Picture): string {
  if (count === undefined) return picture.statement ? "True" : "Feasible";
  if (stable !== undefined) return "Equilibria (stable)";
  return picture.model ? "Equilibria" : "Real solutions";
}

/** The answers in view, and those that the classification found elsewhere. */
export function showLegend(
  picture: Picture | undefined,
  regions: Region[],
  onChoose: (mark: string) => void,
): void {
  const answers = new Map<string, Answer>(
    [...(picture?.fills ?? []), ...regions].map((answer) => [markOf(answer), answer]),
  );
  const rank = (answer: Answer): number => answer.count ?? Number(answer.feasible);
  const sorted = picture
    ? [...answers.values()].sort((a, b) => rank(a) - rank(b) || (a.stable ?? 0) - (b.stable ?? 0))
    : [];
  // Rebuilding for every picture would take the keyboard's focus away.
  const content = JSON.stringify([
    sorted.map(markOf),
    regions.map(markOf),
    !picture?.outside,
    !picture?.excluded,
    picture?.statement,
    !picture?.model,
  ]);
  if (content === shown) return;
  shown = content;

  const entries = sorted.map((answer) => {
    const mark = markOf(answer);
    const disabled = !regions.some((region) => markOf(region) === mark);
    const title = picture?.statement ? (answer.feasible ? "True" : "False") : describeAnswer(answer);
    return element(
      "button",
      { disabled, title, ariaLabel: title, onclick: () => onChoose(mark) },
      chip(answer),
    );
  });
  fill(
    byId("legend"),
    picture && sorted[0] && element("span", {}, heading(sorted[0], picture)),
    ...entries,
    picture?.outside ? key("hatched", "outside the domain") : false,
    picture?.excluded ? key("dashed", picture.statement ? "false on the line" : "excluded") : false,
  );
}

function sample(kind: Feature, isPoint: boolean): HTMLElement {
  const [width, height] = [isPoint ? 18 : 30, 20];
  const canvas = element("canvas", { width: width * devicePixelRatio, height: height * devicePixelRatio });
  canvas.style.width = `${width}px`;
  const context = canvas.getContext("2d");
  context?.scale(devicePixelRatio, devicePixelRatio);
  if (context && isPoint) paintSymbol(context, kind, new DOMPoint(width / 2, height / 2));
  else if (context) paintCurve(context, kind, new Path2D(`M0 ${height / 2}H${width}`));
  return canvas;
}

export function showKeys(picture: Picture | undefined): void {
  const { curves = [], points = [], notes = [] } = picture?.model ?? {};
  const keys = (Object.keys(FEATURES) as Feature[]).map((kind) => {
    const isPoint = points.some((point) => point.kind === kind);
    const isShown = isPoint || curves.some((curve) => curve.kind === kind);
    return isShown && element("span", { className: "key" }, sample(kind, isPoint), FEATURES[kind].words);
  });
  fill(byId("keys"), ...keys, ...notes.map((note) => element("em", {}, note)));
}
