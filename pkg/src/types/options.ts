// What the package's functions take. The options that are flags of the command get their types and their
// documentation from src/front/request/flags.rs, through the generated interfaces.

import type * as flags from "../generated/flags.js";
import type { Answer, Classification, Rational } from "./results.js";

/** A problem in parts. In an error's range, line 1 is the first constraint. */
export interface ProblemParts {
  parameters?: readonly string[];
  unknowns?: readonly string[];
  constraints: readonly string[];
}

/** A problem in any notation that Rootscape reads: text, the bytes of a file, or its parts. */
export type Problem = string | Uint8Array | ProblemParts;

/** A `number` stands for the decimal that it prints as, so `0.1` is exactly 1/10. */
export type Exact = Rational | number | bigint;

/** Values of parameters: `{ a: "1/2", b: -3 }` or `"a=1/2,b=-3"`. */
export type Point = string | Readonly<Record<string, Exact>>;

export type Format = NonNullable<flags.FormatFlags["format"]>;

export type Stage =
  | "basis"
  | "matrices"
  | "border"
  | "projection"
  | "samples"
  | "counts"
  | "formulas"
  | "solutions"
  | "endpoints"
  | "elimination"
  | "cases";

export interface Progress {
  /** Stages may recur, and later releases may add some. */
  stage: Stage;
  /** The stage in words, such as "finding sample points". */
  description: string;
  done: number;
  total: number | null;
}

/** What ran a call. */
export interface Runtime {
  build: "threads" | "single";
  threads: number;
  /** How many of the threads were seen working on this call. */
  busyThreads: number;
  /** Why the one-thread build ran, if it was not asked for. */
  fallback?: string;
}

/** Options of every call. */
export interface CallOptions extends flags.ControlFlags, Pick<flags.ClassifyFlags, "seed"> {
  /** Stops the work. The call rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Receives advice, such as that the sampling ahead looks hopeless. */
  onAdvice?: (message: string) => void;
  /** Called once, just before the result is returned. */
  onRuntime?: (runtime: Runtime) => void;
}

/** `format` changes what a function returns, so it belongs to an overload and not to the options. */
type Unformatted<Flags> = Omit<Flags, "format">;

export interface ClassifyOptions extends CallOptions, Unformatted<flags.ClassifyFlags> {
  /** Receives results that are right but not complete. Each supersedes the last. */
  onPartial?: (result: Classification) => void;
  /** Receives the answers that have a sample so far, in increasing order, and the same in words. */
  onFound?: (answers: Answer[], description: string) => void;
}

export interface SolveOptions extends CallOptions, Unformatted<flags.SolveFlags> {}

export interface ReduceOptions extends CallOptions, Unformatted<flags.ReduceFlags> {}

export interface SignsOptions extends CallOptions, Unformatted<flags.SignsFlags> {}

export interface HermiteOptions extends CallOptions, Unformatted<flags.HermiteFlags> {}

export interface FormatOptions extends CallOptions, Unformatted<flags.FormatFlags> {}

export interface PlotOptions extends CallOptions, flags.PlotFlags {}

export interface DrawOptions extends CallOptions, flags.DrawFlags {}

export interface ParseOptions extends CallOptions, flags.ParseFlags {}

export {};
