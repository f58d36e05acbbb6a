// The package's whole public surface. A command's function passes its options on as flags, whose types are
// generated. So a new flag needs no edit here, and a new command only its function and its result's type.

import { call } from "./call.js";
import { spellFlags, spellProblem } from "./spelling.js";
import type { Hermite, SignConditions } from "./types/algebra.js";
import type {
  CallOptions,
  ClassifyOptions,
  DrawOptions,
  Format,
  FormatOptions,
  HermiteOptions,
  ParseOptions,
  PlotOptions,
  Point,
  Problem,
  ReduceOptions,
  SignsOptions,
  SolveOptions,
} from "./types/options.js";
import type { Picture } from "./types/picture.js";
import type { Reduction } from "./types/reduction.js";
import type { Answer, Classification, FormulaWithRoots, Understood, Solutions } from "./types/results.js";

export { type ErrorData, type ErrorKind, RootscapeError } from "./error.js";
export type * from "./types/algebra.js";
export type * from "./types/options.js";
export type * from "./types/picture.js";
export type * from "./types/reduction.js";
export type * from "./types/results.js";

/** With a format, a command returns the text that the command line prints, instead of an object. */
interface Formatted {
  format: Format;
}

async function command<T>(
  name: string,
  problem: Problem,
  options: CallOptions & Partial<Formatted>,
): Promise<T | string> {
  const output = await call(name, spellProblem(problem), spellFlags(name, options), options);
  return options.format ? output : (JSON.parse(output) as T);
}

/** Finds the regions of parameter space, and the answer on each. */
export function classify(problem: Problem, options: ClassifyOptions & Formatted): Promise<string>;
export function classify(
  problem: Problem,
  options: ClassifyOptions & { formulas: "cells" },
): Promise<Classification<FormulaWithRoots>>;
export function classify(problem: Problem, options?: ClassifyOptions): Promise<Classification>;
export function classify(
  problem: Problem,
  options: ClassifyOptions = {},
): Promise<Classification<FormulaWithRoots> | string> {
  return command("classify", problem, options);
}

/** The exact answer at one point, on the border too, with the real solutions. */
export function solve(problem: Problem, options: SolveOptions & Formatted): Promise<string>;
export function solve(problem: Problem, options?: SolveOptions): Promise<Solutions>;
export function solve(problem: Problem, options: SolveOptions = {}): Promise<Solutions | string> {
  return command("solve", problem, options);
}

/** Turns a statement with `exists` and `forall` into an equivalent condition on its parameters. */
export function reduce(statement: Problem, options: ReduceOptions & Formatted): Promise<string>;
export function reduce(statement: Problem, options?: ReduceOptions): Promise<Reduction>;
export function reduce(statement: Problem, options: ReduceOptions = {}): Promise<Reduction | string> {
  return command("reduce", statement, options);
}

/** The signs that the inequalities' polynomials take on the solutions: at a point, or over all open sets. */
export function signs(problem: Problem, options: SignsOptions & Formatted): Promise<string>;
export function signs(problem: Problem, options?: SignsOptions): Promise<SignConditions>;
export function signs(problem: Problem, options: SignsOptions = {}): Promise<SignConditions | string> {
  return command("signs", problem, options);
}

/** The basis, Hermite matrices and their leading principal minors. */
export function hermite(problem: Problem, options: HermiteOptions & Formatted): Promise<string>;
export function hermite(problem: Problem, options?: HermiteOptions): Promise<Hermite>;
export function hermite(problem: Problem, options: HermiteOptions = {}): Promise<Hermite | string> {
  return command("hermite", problem, options);
}

/** The picture of the regions, as an SVG file. It does not wait for a classification. */
export async function plot(problem: Problem, options: PlotOptions = {}): Promise<string> {
  return call("plot", spellProblem(problem), spellFlags("plot", options), options);
}

/** The geometry of that picture, to draw as you like. Further views of the same slice are quick. */
export function draw(problem: Problem, options: DrawOptions = {}): Promise<Picture> {
  return command("draw", problem, options) as Promise<Picture>;
}

/** Reads a problem without solving it, and returns it as it was understood. */
export function parse(problem: Problem, options: ParseOptions = {}): Promise<Understood> {
  return command("parse", problem, options) as Promise<Understood>;
}

/** The answer that a result's formulas give at a point; null if it is excluded or outside the domain. */
export function evaluate(
  result: Classification<FormulaWithRoots>,
  at: Point,
  options: CallOptions = {},
): Promise<Answer | null> {
  const all = { ...options, at };
  return command("evaluate", JSON.stringify(result), all) as Promise<Answer | null>;
}

/** A result, written for people or for another system. */
export function format(
  result: Classification<FormulaWithRoots>,
  format: Format,
  options: FormatOptions = {},
): Promise<string> {
  return call("format", JSON.stringify(result), spellFlags("format", { ...options, format }), options);
}
