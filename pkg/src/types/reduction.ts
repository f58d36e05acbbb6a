// The result of `reduce`. docs/statements.md describes it.

import type { Condition, Coordinate, Relation, SignatureCondition, Understood } from "./results.js";

/**
 * A parameter, by its index, compared with the `root`-th distinct real root of a polynomial in it, counted from 1
 * and from the left. It is false if there is no such root, or if the polynomial is zero for every value.
 */
export interface RootCondition {
  root: number;
  polynomial: number;
  parameter: number;
  relation: Relation;
}

/** A formula that may also compare parameters with roots. */
export type FormulaWithRoots =
  | boolean
  | { and: FormulaWithRoots[] }
  | { or: FormulaWithRoots[] }
  | { not: FormulaWithRoots }
  | RootCondition
  | Condition
  | SignatureCondition;

/** The value of one quantified variable. */
export interface Assignment extends Coordinate {
  variable: string;
}

/** At every point where no excluded polynomial vanishes, the formula holds exactly if the statement does. */
export interface Reduction extends Omit<Understood, "unknowns"> {
  format: 1;
  /** Expanded, with integer coefficients. Everything else refers to them by index. */
  polynomials: string[];
  /** Symmetric matrices, as rows of polynomial indices. */
  matrices: number[][][];
  /** Empty without the option `generic`. */
  excluded: number[];
  /** With no parameters, `true` or `false`. */
  formula: FormulaWithRoots;
  /** With no parameters, values that make a statement true which starts with `exists`. */
  witness?: Assignment[];
  /** With no parameters, values that make a statement false which starts with `forall`. */
  counterexample?: Assignment[];
}
