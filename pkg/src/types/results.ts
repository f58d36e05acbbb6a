// The documents that `--json` prints. docs/json.md describes them.

/** An exact rational number, such as `"-3/4"`. */
export type Rational = string;

export type Relation = "=" | "!=" | ">" | ">=" | "<" | "<=";

/**
 * The number of distinct real solutions, or whether a matrix inequality has one. For a dynamical model, `stable`
 * says how many of the equilibria are stable, if they were counted.
 */
export type Answer =
  { count: number; stable?: number; feasible?: never } | { feasible: boolean; count?: never; stable?: never };

/** What stands in place of an answer. */
interface Status<Word> {
  status: Word;
  count?: never;
  stable?: never;
  feasible?: never;
}

/** Why a model's equilibria change. At a `boundary`, one leaves the set that the inequalities allow. */
export type BifurcationKind = "fold" | "hopf" | "boundary" | "branch-point";

/** A polynomial of the border, by its index, and what happens on all or part of its zeros. */
export interface Bifurcation {
  polynomial: number;
  kind: BifurcationKind;
}

/** All the solutions of a case, wherever in it `formula` holds. No denominator vanishes there. */
export interface ClosedForm {
  formula: Formula;
  /** What stands under each `sqrt(…)` of the numerators. */
  radicands: string[];
  /** For each solution, the value of each unknown. */
  solutions: { numerator: string; denominator: string }[][];
}

/** A polynomial, by its index in `polynomials`, compared with zero. */
export interface Condition {
  polynomial: number;
  relation: Relation;
}

/** A weighted sum of signatures of `matrices`, compared with `value`. */
export interface SignatureCondition {
  signatures: { weight: Rational; matrix: number }[];
  relation: Relation;
  value: number;
}

export type Formula =
  boolean | { and: Formula[] } | { or: Formula[] } | { not: Formula } | Condition | SignatureCondition;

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

/** All the points of the domain that share an answer. It need not be connected. */
export type Region<F = Formula> = Answer & {
  /** Points of the region that are not excluded, simplest first. */
  samples: Rational[][];
  formula: F;
  /** With at most two parameters, if `formula` has signatures: the same by signs and roots, unless too costly. */
  cells?: FormulaWithRoots;
};

/**
 * All the points of the domain that share an outcome, excluded or not. Here `infinite` means infinitely many
 * real solutions that satisfy every constraint.
 */
export type Case = ((Answer & { status?: never }) | Status<"infinite" | "undecided">) & {
  formula: FormulaWithRoots;
  /** The solutions, if they have a short form. At each point of the case, one or more of these apply. */
  closedForms?: ClosedForm[];
};

/**
 * At every point of the domain where no excluded polynomial vanishes, exactly one region's formula
 * holds, and that region's answer is the true one.
 */
export interface Classification<F = Formula> extends Understood {
  format: 1;
  /** Whether the regions are exactly the answers that hold on some open set, each with a sample. */
  complete: boolean;
  /** Expanded, with integer coefficients. Everything else refers to them by index. */
  polynomials: string[];
  /** Symmetric matrices, as rows of polynomial indices. */
  matrices: number[][][];
  /** The conditions that define the classified part of parameter space. */
  domain: Condition[];
  /** The irreducible polynomials across which the answer can change. */
  border: number[];
  /** The polynomials on whose zeros nothing is claimed. They include the border. */
  excluded: number[];
  regions: Region<F>[];
  /** At every point of the domain, excluded or not, exactly one case's formula holds, and its outcome is true. */
  cases?: Case[];
  /** With `cases`: the option `formulas`, if it had one of these values. */
  formulas?: "signs" | "signatures";
  /** For a model: the bifurcations that were found. With several parameters, some may be missing. */
  bifurcations?: Bifurcation[];
  /** Present if `stability: "auto"` left a model's stable counts out, as too costly. */
  stabilityOmitted?: true;
  /** The condition that the option `count` asked for. */
  selection?: Selection<F>;
  /** With one parameter, the answer at the excluded values too. */
  line?: Line;
  /** With the option `explain`: what presolve did, one sentence for each step. */
  presolve?: string[];
}

/** Within the domain and off `excluded`, `formula` holds exactly where the count compares so with `value`. */
export interface Selection<F = Formula> {
  relation: Relation;
  value: number;
  formula: F;
  excluded: number[];
}

/** What is known on one piece of a lone parameter's line. */
export type Outcome = (Answer & { status?: never }) | Status<"outside" | "infinite" | "undecided">;

/** The `root`-th real root, counted from 1, of an irreducible polynomial. */
export type LinePoint = Outcome &
  Coordinate & { polynomial: number; root: number; bifurcation?: BifurcationKind };

/** The real line, cut at every value where the answer may differ from its surroundings. */
export interface Line {
  /** In increasing order. */
  points: LinePoint[];
  /** Each point lies between the open interval of its own index and the next. */
  intervals: (Outcome & { sample: Rational })[];
}

/** The value of one unknown: certified bounds, and a decimal between them. */
export interface Coordinate {
  lower: Rational;
  upper: Rational;
  decimal: string;
}

export interface Solution {
  /** One for each unknown. */
  coordinates: Coordinate[];
  /** For an equilibrium of a model: whether every eigenvalue has a negative real part. */
  stable?: boolean;
}

/** The exact answer at one point. */
export interface Solutions extends Understood {
  format: 1;
  at: Rational[];
  /** Whether the point satisfies the inequalities on the parameters. If not, nothing is a solution. */
  inDomain: boolean;
  /** Whether there are finitely many complex solutions here. If so, `count` and `solutions` are present. */
  finite?: boolean;
  /** If not, and `exceptions` allowed the work: whether finitely many are real. If so, they are present too. */
  finiteReal?: boolean;
  count?: number;
  /** For a model, how many of the equilibria are stable. */
  stable?: number;
  solutions?: Solution[];
  /** For a matrix inequality, in place of the five above. */
  feasible?: boolean;
  witness?: Witness;
  /** With the option `explain`: what presolve did, one sentence for each step. */
  presolve?: string[];
}

/** A point at which a matrix inequality holds. */
export interface Witness extends Solution {
  /** For each unknown; it has exactly one root within that coordinate's bounds. */
  minimalPolynomials: string[];
  /** Of each of the problem's matrices. */
  ranks: number[];
}

/** Both numbers start at 1, and columns count Unicode code points. */
export interface Position {
  line: number;
  column: number;
}

/** A stretch of the problem's text; `end` is just past it. */
export interface Range {
  start: Position;
  end: Position;
}

/** A guess that was made while reading a problem. */
export interface Warning {
  message: string;
  range: Range | null;
}

/** What every result says about its problem. */
export interface Understood {
  parameters: string[];
  unknowns: string[];
  /** The problem as it was understood, in Rootscape's own notation. */
  problem: string;
  warnings: Warning[];
  /** Present for a dynamical model. Only `parse` gives it. */
  model?: true;
  /** The values of a model that the option `vary` can free, or has freed. Only `parse` gives them. */
  constants?: Constant[];
}

/** A constant of a model, or the initial value of one of its variables. */
export interface Constant {
  name: string;
  value: Rational;
  initial: boolean;
}
