// What each tab of the results shows.

import type { Classification, Region, Understood } from "rootscape";
import { phrases, type Presentation } from "rootscape/internal";

import { type Child, element, folded, joined } from "../dom.ts";
import { toTex, typeset, typesetTex } from "../math.ts";
import { chip } from "../theme.ts";
import { describeAnswer, plural } from "../words.ts";
import { typesetFormula } from "./formula.ts";
import { lineTable } from "./line.ts";
import { namedMatrices } from "./matrix.ts";
import { abridged, LONGEST_SHOWN, Names, someOf } from "./polynomials.ts";

/** A point with more characters would push a region's heading onto a second line. */
const LONGEST_SAMPLE = 60;
/** The excluded polynomials are listed within one sentence. The Border tab has more of them. */
const MOST_IN_SENTENCE = 12;

/** A classification, with the core's names and words for it. */
export interface Presented {
  result: Classification;
  presentation: Presentation;
}

export function note(...children: Child[]): HTMLElement {
  return element("p", { className: "note" }, ...children);
}

export function listed(parts: HTMLElement[], last: string): Child[] {
  return parts.flatMap((part, i) => [i > 0 && (i === parts.length - 1 ? ` ${last} ` : ", "), part]);
}

/** @param otherwise Stands for a point that is too long to show. */
export function pointLabel(parameters: string[], point: string[], otherwise = "a long point"): HTMLElement {
  const text = parameters.map((name, i) => `${name} = ${point[i] ?? ""}`).join(", ");
  return element(
    "span",
    { title: text },
    text.length > LONGEST_SAMPLE ? otherwise : text !== "" && typeset(text),
  );
}

function sampleOf({ samples: [sample] }: Region, parameters: string[]): Child {
  return sample ? pointLabel(parameters, sample, "show") : "may be empty";
}

function regionRow(region: Region, parameters: string[], names: Names, onclick: () => void): HTMLElement {
  const heading = element(
    "button",
    { disabled: region.samples.length === 0, onclick },
    chip(region),
    element("strong", {}, describeAnswer(region)),
    element("small", {}, sampleOf(region, parameters)),
  );
  return element(
    "li",
    {},
    heading,
    element("div", { className: "formula" }, typesetFormula(region.formula, names)),
  );
}

function selectionBox({ result: { selection }, presentation: { asked } }: Presented, names: Names): Child {
  return (
    selection &&
    element(
      "div",
      { className: "selection" },
      element("strong", {}, asked ?? ""),
      element("div", { className: "formula" }, typesetFormula(selection.formula, names)),
    )
  );
}

/** Where the formulas apply. */
function scopeNotes({ domain, excluded, selection }: Classification, names: Names): Child[] {
  const conditions = someOf(domain, (condition) => typesetFormula(condition, names));
  const zeros = someOf(
    [...new Set([...excluded, ...(selection?.excluded ?? [])])],
    (index) => typesetTex(names.tex(index)),
    MOST_IN_SENTENCE,
  );
  return [
    conditions.length > 0 && note("The domain is where ", ...listed(conditions, "and"), "."),
    zeros.length > 0 &&
      note(
        "The table says nothing where ",
        ...listed(zeros, "or"),
        " is zero. Solving at such a point still gives the exact answer.",
      ),
  ];
}

function presolveAccount(steps: string[] | undefined): Child {
  if (!steps?.length) return steps && note(phrases.nothingPresolved);
  const list = (): HTMLElement =>
    element("ol", { className: "steps" }, ...someOf(steps, (step) => element("li", {}, step)));
  return folded(["Presolve simplified the system", element("small", {}, plural(steps.length, "step"))], list);
}

export function regionsPanel(presented: Presented, onChoose: (region: Region) => void): Child[] {
  const { result, presentation } = presented;
  const { caveat, line, matrices } = presentation;
  const names = new Names(result, presentation);
  const rows = someOf(result.regions, (region) =>
    regionRow(region, result.parameters, names, () => onChoose(region)),
  );
  return [
    caveat !== null && note(caveat),
    selectionBox(presented, names),
    element("ul", { className: "regions" }, ...rows),
    ...scopeNotes(result, names),
    ...(line && result.line ? [note(line.heading), ...lineTable(line, result.line, names)] : []),
    matrices.length > 0 &&
      note("The signature, sig, counts a matrix’s positive eigenvalues minus its negative ones."),
    // This comes after everything that uses a name.
    ...names.definitions(),
    ...namedMatrices(result, matrices),
    presolveAccount(result.presolve),
  ];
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
