// The geometry behind `plot`. Places are in pixels from the top left; paths are SVG path data.

import type { Answer, Rational } from "./results.js";

export interface Tick {
  place: number;
  label: string;
}

export interface Axis {
  name: string;
  /** The values at the left and right edges, or at the bottom and top. */
  range: [Rational, Rational];
  ticks: Tick[];
  /** In a deep zoom, the digits that the ticks share: each label is then a difference from this. */
  origin: string | null;
  /** Present if equal distances stand for equal ratios. */
  logarithmic?: true;
}

/** What a line or a symbol stands for in the picture of a model. Later releases may add some. */
export type Feature =
  | "stable"
  | "unstable"
  | "fold"
  | "hopf"
  | "boundary"
  | "branch-point"
  | "stability-change"
  | "other-change"
  | "cusp"
  | "published";

export interface Picture {
  width: number;
  height: number;
  horizontal: Axis;
  /** A parameter or, in a diagram, an unknown, whose range then ends at the number line. */
  vertical: Axis;
  /** The parameters that are held fixed. */
  slice: { name: string; value: Rational }[];
  /** One for each answer in view, to be filled by the even-odd rule. */
  fills: (Answer & { path: string })[];
  /** The part that is outside the domain. */
  outside: string;
  /** Where the answer changes, and branches of the border too close together to tell. */
  boundary: string;
  /** The rest of the border. */
  border: string;
  /** The other curves on which a classification claims nothing. */
  excluded: string;
  /** Roomy places at which to write answers. */
  labels: (Answer & { x: number; y: number })[];
  /** Present when only one parameter is free. The fills are then vertical bands. */
  diagram: {
    /** The height of the number line, which lies along the bottom. */
    lineHeight: number;
    /** The real solutions, as the parameter varies. Those whose stability is known are in `model` instead. */
    branches: string;
    /** Where the answer changes. */
    breakpoints: Tick[];
    /** For a statement, the places of the breakpoints at which it is true. */
    included?: number[];
  } | null;
  /**
   * Present in the picture of a statement, which is true where the answer is `feasible`. It is true on `boundary`
   * and false on `excluded`. Branches that are too close together to tell are in `border`.
   */
  statement?: true;
  /** Present for a dynamical model. With two parameters, `boundary` is then only the edge of the domain. */
  model?: {
    /** One for each kind in view: the border's curves, or in a diagram the branches. */
    curves: { kind: Feature; path: string }[];
    points: { kind: Feature; x: number; y: number }[];
    /** What was left out as too costly, in a few words each. */
    notes: string[];
  };
}
