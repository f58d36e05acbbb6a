// What each tab of the results shows.

import type { Classification, FormulaWithRoots, Understood } from "rootscape";
import { phrases, type Presentation } from "rootscape/internal";

import { type Child, element, folded, joined } from "../dom.ts";
import { toTex, typeset, typesetTex } from "../math.ts";
import { plural } from "../words.ts";
import { accountOf, type Actions } from "./account.ts";
import { note } from "./phrase.ts";
import { abridged, LONGEST_SHOWN, Names, someOf } from "./polynomials.ts";

/** A classification, with the core's names and words for it. */
export interface Presented {
  result: Classification<FormulaWithRoots>;
  presentation: Presentation;
}

function presolveAccount(steps: string[] | undefined): Child {
  if (!steps?.length) return steps && note(phrases.nothingPresolved);
  const list = (): HTMLElement =>
    element("ol", { className: "steps" }, ...someOf(steps, (step) => element("li", {}, step)));
  return folded(["Presolve simplified the system", element("small", {}, plural(steps.length, "step"))], list);
}

export function regionsPanel(presented: Presented, actions: Actions): Child[] {
  return [...accountOf(presented, actions), presolveAccount(presented.result.presolve)];
}

export function borderPanel({ result, presentation }: Presented): Child[] {
  const names = new Names(result, presentation);
  const others = result.excluded.filter((index) => !result.border.includes(index));
  return [
    note(
      result.border.length > 0
        ? "The answer can change only across the zeros of these irreducible polynomials."
        : "The border is empty: one answer holds almost everywhere.",
    ),
    ...someOf(result.border, (index) => names.define(index)),
    others.length > 0 &&
      note("The answer is the same on both sides of these, but may differ on their zeros."),
    ...someOf(others, (index) => names.define(index)),
  ];
}

export function readingPanel({ parameters, unknowns, problem }: Understood): Child[] {
  // The two lists of names come first, and a matrix's further rows are indented.
  const constraints = problem
    .trimEnd()
    .split(/\n(?! )/)
    .slice(2);
  const list = (names: string[]): Child[] =>
    names.length > 0
      ? joined(
          someOf(names, (name) => typesetTex(toTex(name))),
          () => ", ",
        )
      : ["none"];
  return [
    note("The problem as it was understood."),
    element(
      "dl",
      { className: "reading" },
      element("dt", {}, "Parameters"),
      element("dd", {}, ...list(parameters)),
      element("dt", {}, "Unknowns"),
      element("dd", {}, ...list(unknowns)),
      element("dt", {}, "Constraints"),
      element(
        "dd",
        {},
        ...someOf(constraints, (constraint) =>
          element("p", {}, typeset(abridged(constraint, LONGEST_SHOWN))),
        ),
      ),
    ),
  ];
}
