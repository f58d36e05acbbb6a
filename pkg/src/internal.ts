// What the playground needs beyond the package's functions. It is no part of the API, and may change or vanish
// in any release. src/notation/write/presentation.rs has the other side of these types.

import { call } from "./call.js";
import { spellFlags } from "./spelling.js";
import type { SignConditions } from "./types/algebra.js";
import type { CallOptions, DrawOptions } from "./types/options.js";
import type { Reduction } from "./types/reduction.js";
import type {
  Answer,
  Classification,
  Coordinate,
  FormulaWithRoots,
  Rational,
  Solutions,
  Understood,
} from "./types/results.js";

export { phrases } from "./generated/tables.js";

/** An index into one of a result's lists, and the name of the item there. */
export type Named = [index: number, name: string];

/** Words, with mathematics in the plain notation between dollar signs, and flags between backticks. */
export type Phrase = string;

/** A phrase after a few words such as "where". */
export type Led = [lead: string, phrase: Phrase];

/** An answer, with where it holds and perhaps the solutions there. */
export interface Entry {
  kind: "entry";
  title: string;
  answer: Answer | null;
  /** Whether it is a condition that was asked for, and no single answer's. */
  isSelection: boolean;
  /** The index of the region whose sample goes with it. */
  region: number | null;
  lines: Led[];
}

/** One paragraph of the text format. */
export type Block =
  | Entry
  | { kind: "note"; text: Phrase }
  | { kind: "list"; heading: Phrase; lines: Led[]; closing: Phrase | null }
  | { kind: "table"; heading: Phrase; rows: Phrase[][]; closing: Phrase | null };

/** A result in words. */
export interface Account {
  blocks: Block[];
  /** Each decimal, and its exact definition. */
  numbers: Phrase[][];
  /** How the phrases are to be read. */
  legends: Phrase[];
  /** What the result leaves open. */
  caveats: Phrase[];
  /** Whether there are signatures, though nobody asked for them and cells could take their place. */
  lacksCells: boolean;
}

/** The names and sentences with which the text format writes a result. */
export interface Presentation {
  /** The long ones. The others are written in place. */
  polynomials: Named[];
  /** The indices of those that the account mentions. */
  mentioned: number[];
  matrices: Named[];
  account: Account;
}

export async function present(
  result: Classification<FormulaWithRoots>,
  options: CallOptions = {},
): Promise<Presentation> {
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

/** A point of the border. src/commands/plot/border_point.rs has the other side of this type. */
export interface BorderPoint {
  /** In the order of the axes. */
  coordinates: Coordinate[];
  /** Whether curves cross here, or one is singular. */
  isCorner: boolean;
  /** Null if the point is rational, so that `solve` takes it. */
  answer: Omit<Solutions, "problem" | "warnings"> | null;
}

/** The point of the border that is next to `around` within a small `view`, if there is one. */
export async function solveOnBorder(
  text: string,
  options: DrawOptions & { digits: number },
): Promise<BorderPoint | null> {
  const output = await call("solve-on-border", text, spellFlags("solve-on-border", options), options);
  return JSON.parse(output) as BorderPoint | null;
}
