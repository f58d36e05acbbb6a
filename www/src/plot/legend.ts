// The legend above the picture.

import type { Answer, Picture, Region } from "rootscape";

import { byId, element, fill } from "../dom.ts";
import { chip } from "../theme.ts";
import { describeAnswer, markOf } from "../words.ts";

let shown = "";

function key(className: string, text: string): HTMLElement {
  return element("span", { className: "key" }, element("i", { className }), text);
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
  const sorted = picture ? [...answers.values()].sort((a, b) => rank(a) - rank(b)) : [];
  // Rebuilding for every picture would take the keyboard's focus away.
  const content = JSON.stringify([
    sorted.map(markOf),
    regions.map(markOf),
    !picture?.outside,
    !picture?.excluded,
    picture?.statement,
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
    sorted[0] &&
      element(
        "span",
        {},
        sorted[0].count === undefined ? (picture?.statement ? "True" : "Feasible") : "Real solutions",
      ),
    ...entries,
    picture?.outside ? key("hatched", "outside the domain") : false,
    picture?.excluded ? key("dashed", picture.statement ? "false on the line" : "excluded") : false,
  );
}
