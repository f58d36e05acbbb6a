// The exact answer at a point: in brief under the pointer, and in full for a chosen point.

import { type Answer, type Coordinate, reduce, type Solution, solve } from "rootscape";
import { type BorderPoint, parseStatement, phrases, solveOnBorder } from "rootscape/internal";

import { byId, type Child, element, fill } from "../dom.ts";
import { typeset } from "../math.ts";
import { exampleNote, truthVerdict } from "../results/statement.ts";
import type { OpenProblem } from "../session.ts";
import { chip } from "../theme.ts";
import { describeAnswer, describeError } from "../words.ts";
import { Exact } from "./exact.ts";
import type { Place } from "./gestures.ts";
import { coalesced } from "./coalesce.ts";

/** As many as fit in the table of solutions with several unknowns side by side. */
const DIGITS = 6;
/** Past these shares of the picture, the box goes to the other side of the pointer, so that it stays inside. */
const FLIP: Place = { x: 0.6, y: 0.8 };

export function spellPoint(point: Record<string, string>): string {
  return Object.entries(point)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");
}

/** The answer at a point, without the problem. */
type Found = NonNullable<BorderPoint["answer"]>;

/** A click: its place on the axes, the ranges within reach of it, and the values of the other parameters. */
interface Click {
  axes: string[];
  around: Record<string, string>;
  view: Record<string, readonly [string, string]>;
  at: Record<string, string>;
}

function verdict({ inDomain, count, stable, feasible, finiteReal }: Found): Child[] {
  if (!inDomain) return [element("strong", {}, "Outside the domain")];
  const answer: Answer | false =
    count === undefined ? feasible !== undefined && { feasible } : { count, stable };
  if (!answer)
    return [element("strong", {}, finiteReal === false ? phrases.infiniteReal : phrases.notCounted)];
  return [chip(answer), element("strong", {}, describeAnswer(answer))];
}

/** A rational value, as a decimal if that is exact. Of any other, its lower bound. */
function spellValue({ lower, decimal }: Coordinate): string {
  return !decimal.includes("e") && Exact.of(decimal).equals(Exact.of(lower)) ? decimal : lower;
}

function borderNote({ coordinates, isCorner }: BorderPoint, axes: string[]): HTMLElement {
  const values = coordinates.map(
    (value, i) =>
      `${axes[i] ?? ""} ${value.lower === value.upper ? `= ${spellValue(value)}` : `≈ ${value.decimal}`}`,
  );
  return element(
    "small",
    { className: "place" },
    `${isCorner ? phrases.onCorner : phrases.onBorder} ${values.join(", ")}`,
  );
}

function valueCell({ lower, upper, decimal }: Coordinate): HTMLElement {
  const title = lower === upper ? `exactly ${lower}` : `between ${lower} and ${upper}`;
  return element("td", { title }, decimal.replace(/^-/, "−"));
}

function solutionTable({ unknowns, witness, solutions = witness ? [witness] : [] }: Found): Child {
  if (solutions.length === 0 || unknowns.length === 0) return false;
  const isMarked = solutions.some(({ stable }) => stable !== undefined);
  const mark = ({ stable }: Solution): Child =>
    isMarked && element("td", {}, stable !== undefined && (stable ? phrases.stable : phrases.notStable));
  const rows = solutions.map((row) => element("tr", {}, ...row.coordinates.map(valueCell), mark(row)));
  const heading = element(
    "tr",
    {},
    ...unknowns.map((name) => element("th", { scope: "col" }, typeset(name))),
    isMarked && element("th", { scope: "col", ariaLabel: "Stability" }),
  );
  const caption = witness && element("caption", {}, "For instance at");
  const table = element("table", {}, caption, element("thead", {}, heading), element("tbody", {}, ...rows));
  return element("div", { className: "scrolls" }, table);
}

/** What is known at a point. */
interface Finding {
  /** The value of each parameter. */
  at: string[];
  verdict: Child[];
  details: Child;
  /** Says where the point is, if it is not the one that was given. */
  place?: HTMLElement;
}

async function examine(
  { text, statement }: OpenProblem,
  point: string,
  digits: number,
  signal: AbortSignal,
): Promise<Finding> {
  if (!statement) {
    const found = await solve(text, { at: point, digits, signal });
    return { at: found.at, verdict: verdict(found), details: solutionTable(found) };
  }
  const { parameters, at } = await parseStatement(text, point, { signal });
  const missing = parameters.filter((_, i) => at[i] === null);
  if (missing.length > 0) throw new Error(`the point has no value for ${missing.join(", ")}`);
  const found = await reduce(text, { at: point, digits, signal });
  return { at: at.map(String), verdict: truthVerdict(found.formula === true), details: exampleNote(found) };
}

/**
 * The finding on the border if a click is next to it, and otherwise at the click. It comes with the text that gives the
 * same again, which is empty for an irrational point.
 */
async function examineClick(
  problem: OpenProblem,
  click: Click,
  signal: AbortSignal,
): Promise<[string, Finding]> {
  const options = { ...click, digits: DIGITS, signal };
  // If the border is too costly, the click itself still has an answer.
  const near = problem.statement ? null : await solveOnBorder(problem.text, options).catch(() => null);
  const onAxes = click.axes.map((name, i) => {
    const value = near?.coordinates[i];
    return [name, value ? spellValue(value) : (click.around[name] ?? "")] as const;
  });
  const point = { ...Object.fromEntries(onAxes), ...click.at };
  const place = near ? borderNote(near, click.axes) : undefined;
  if (!near?.answer)
    return [spellPoint(point), { ...(await examine(problem, spellPoint(point), DIGITS, signal)), place }];
  const at = problem.reading.parameters.map((name) => point[name] ?? "");
  return ["", { at, verdict: verdict(near.answer), details: solutionTable(near.answer), place }];
}

export class Hover {
  #wanted: { problem: OpenProblem; point: Record<string, string>; shown: string } | undefined;
  readonly #box = byId("hover");
  readonly #ask = coalesced(async () => {
    const wanted = this.#wanted;
    if (!wanted) return;
    const { problem, point, shown } = wanted;
    const found = await examine(problem, spellPoint(point), 1, problem.signal).catch(() => undefined);
    // The answer is always shown with the point that it is for, even if the pointer has moved on.
    if (found) fill(this.#box, element("div", {}, ...found.verdict), element("small", {}, shown));
    this.#box.hidden = !found || !this.#wanted;
  });

  show(
    problem: OpenProblem,
    place: Place,
    onAxes: Record<string, string>,
    fixed: Record<string, string>,
  ): void {
    this.#wanted = { problem, point: { ...onAxes, ...fixed }, shown: spellPoint(onAxes) };
    Object.assign(this.#box.style, {
      left: `${place.x * 100}%`,
      bottom: `${place.y * 100}%`,
      translate: `${place.x > FLIP.x ? "calc(-100% - 12px)" : "12px"} ${place.y > FLIP.y ? "calc(100% + 12px)" : "-12px"}`,
    });
    this.#ask();
  }

  hide(): void {
    this.#wanted = undefined;
    this.#box.hidden = true;
  }
}

export class PointPanel {
  /** The parameters' values at the point whose solutions are listed. */
  values: Record<string, string> | undefined;
  readonly #input = byId("point-input", HTMLInputElement);
  #problem: OpenProblem | undefined;
  #work = new AbortController();

  /** @param onChange Told whether the user has just typed the point. */
  constructor(private readonly onChange: (typed: boolean) => void) {
    byId("point").onsubmit = (event): void => {
      event.preventDefault();
      void this.solveAt(this.text, true);
    };
    byId("point-clear").onclick = (): void => void this.solveAt("", true);
  }

  get text(): string {
    return this.#input.value;
  }

  open(problem: OpenProblem, text: string): void {
    const { parameters } = (this.#problem = problem).reading;
    this.#input.placeholder = parameters.map((name, i) => `${name} = ${i === 0 ? "1/2" : "0"}`).join(", ");
    void this.solveAt(text);
  }

  solveAt(text: string, typed = false): Promise<void> {
    return this.#show(text, typed, async (problem, signal) => {
      const asked = text.trim() !== "" || problem.reading.parameters.length === 0;
      return asked ? examine(problem, text, DIGITS, signal) : undefined;
    });
  }

  pick(click: Click): Promise<void> {
    return this.#show(spellPoint({ ...click.around, ...click.at }), false, async (problem, signal) => {
      const [text, found] = await examineClick(problem, click, signal);
      this.#input.value = text;
      // The example of a point would be mistaken for this one.
      if (text === "") this.#input.placeholder = "";
      return found;
    });
  }

  async #show(
    text: string,
    typed: boolean,
    find: (problem: OpenProblem, signal: AbortSignal) => Promise<Finding | undefined>,
  ): Promise<void> {
    const problem = this.#problem;
    if (!problem) return;
    this.#work.abort();
    this.#work = new AbortController();
    const signal = AbortSignal.any([this.#work.signal, problem.signal]);
    const output = byId("solutions");
    this.#input.value = text;
    this.values = undefined;
    byId("point-clear").hidden = text === "";
    output.ariaBusy = "true";
    try {
      const found = await find(problem, signal);
      this.values =
        found && Object.fromEntries(problem.reading.parameters.map((name, i) => [name, found.at[i] ?? ""]));
      fill(
        output,
        found?.place,
        found && element("p", { className: "verdict" }, ...found.verdict),
        found?.details,
      );
    } catch (error) {
      if (signal.aborted) return;
      fill(
        output,
        element("p", { className: "error" }, error instanceof Error ? error.message : describeError(error)),
      );
    }
    output.ariaBusy = "false";
    this.onChange(typed);
  }
}
