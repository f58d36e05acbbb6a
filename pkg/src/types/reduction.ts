// The result of `reduce`. docs/statements.md describes it.

import type { Coordinate, FormulaWithRoots, Understood } from "./results.js";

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
