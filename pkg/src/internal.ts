// What the playground needs beyond the package's functions. It is no part of the API, and may change or vanish
// in any release. src/notation/write/presentation.rs has the other side of these types.

import { call } from "./call.js";
import type { SignConditions } from "./types/algebra.js";
import type { CallOptions } from "./types/options.js";
import type { Reduction } from "./types/reduction.js";
import type { Classification, Rational, Understood } from "./types/results.js";

export { phrases } from "./generated/tables.js";

/** An index into one of a result's lists, and the name of the item there. */
export type Named = [index: number, name: string];

/** With one parameter: its intervals, merged where the answer does not change. */
export interface LineTable {
  heading: string;
  /** A condition in the plain notation, or null for the whole line, and what holds there. */
  rows: [condition: string | null, words: string][];
  /** The irrational ends, among the line's points. */
  roots: Named[];
}

/** The names and sentences with which the text format writes a classification. */
export interface Presentation {
  /** The long ones. The others are written in place. */
  polynomials: Named[];
  matrices: Named[];
  /** The counts that the selection is about. */
  asked: string | null;
  /** What an incomplete result leaves open. */
  caveat: string | null;
  line: LineTable | null;
}

export async function present(result: Classification, options: CallOptions = {}): Promise<Presentation> {
  return JSON.parse(await call("present", JSON.stringify(result), {}, options)) as Presentation;
}

/** The names that the text format gives to the polynomials of a result of `signs`. */
export async function nameInequalities(result: SignConditions, options: CallOptions = {}): Promise<string[]> {
  return JSON.parse(await call("name-inequalities", JSON.stringify(result), {}, options)) as string[];
}

/** Reads a statement. `at` has the value that the point gives to each parameter, if any. */
export async function parseStatement(
  text: string,
  point = "",
  options: CallOptions = {},
): Promise<Understood & { at: (Rational | null)[] }> {
  const output = await call("parse-statement", text, { at: point }, options);
  return JSON.parse(output) as Understood & { at: (Rational | null)[] };
}

/** The result of `reduce`, with the names that the text format gives to its polynomials and matrices. */
export interface PresentedReduction {
  result: Omit<Reduction, "problem" | "warnings">;
  presentation: Presentation;
}

export async function presentStatement(text: string, options: CallOptions = {}): Promise<PresentedReduction> {
  return JSON.parse(await call("present-statement", text, {}, options)) as PresentedReduction;
}
