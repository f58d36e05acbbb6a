// The exact answer at a point: in brief under the pointer, and in full for a chosen point.

import { type Answer, type Coordinate, reduce, solve, type Solutions } from "rootscape";
import { parseStatement, phrases } from "rootscape/internal";

import { byId, type Child, element, fill } from "../dom.ts";
import { typeset } from "../math.ts";
import { exampleNote, truthVerdict } from "../results/statement.ts";
import type { OpenProblem } from "../session.ts";
import { chip } from "../theme.ts";
import { describeAnswer, describeError } from "../words.ts";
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

function verdict({ inDomain, count, feasible }: Solutions): Child[] {
  if (!inDomain) return [element("strong", {}, "Outside the domain")];
  const answer: Answer | false = count === undefined ? feasible !== undefined && { feasible } : { count };
  if (!answer) return [element("strong", {}, phrases.infinite)];
  return [chip(answer), element("strong", {}, describeAnswer(answer))];
}

function valueCell({ lower, upper, decimal }: Coordinate): HTMLElement {
  const title = lower === upper ? `exactly ${lower}` : `between ${lower} and ${upper}`;
  return element("td", { title }, decimal.replace(/^-/, "−"));
}

function solutionTable({ unknowns, witness, solutions = witness ? [witness] : [] }: Solutions): Child {
  if (solutions.length === 0 || unknowns.length === 0) return false;
  const rows = solutions.map(({ coordinates }) => element("tr", {}, ...coordinates.map(valueCell)));
  const heading = element(
    "tr",
    {},
    ...unknowns.map((name) => element("th", { scope: "col" }, typeset(name))),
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

  async solveAt(text: string, typed = false): Promise<void> {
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
      const asked = text.trim() !== "" || problem.reading.parameters.length === 0;
      const found = asked ? await examine(problem, text, DIGITS, signal) : undefined;
      this.values =
        found && Object.fromEntries(problem.reading.parameters.map((name, i) => [name, found.at[i] ?? ""]));
      fill(output, found && element("p", { className: "verdict" }, ...found.verdict), found?.details);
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
