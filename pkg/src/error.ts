// The one error that the package's functions reject with.

import type { Classification, Range } from "./types/results.js";

/**
 * - `input`: the problem, the point or an option is malformed.
 * - `unsupported`: well formed, but outside what the method decides.
 * - `infinitely-many`: the equations have infinitely many complex solutions for almost all parameters.
 * - `limit`: a stated limit on size was reached, or memory ran out.
 * - `interrupted`: the `timeout` passed.
 * - `internal`: a bug in Rootscape, or a worker that could not run.
 */
export type ErrorKind = "input" | "unsupported" | "infinitely-many" | "limit" | "interrupted" | "internal";

export interface ErrorData {
  kind: ErrorKind;
  message: string;
  range?: Range | null;
  partial?: Classification;
}

/** Why there is no answer. The next call works whatever the kind. */
export class RootscapeError extends Error {
  override readonly name = "RootscapeError";
  readonly kind: ErrorKind;
  /** The text at fault. */
  readonly range: Range | null;
  /** What was known when a timeout passed or a limit was reached: right, but not complete. */
  readonly partial: Classification | undefined;

  constructor({ kind, message, range, partial }: ErrorData) {
    super(message);
    this.kind = kind;
    this.range = range ?? null;
    this.partial = partial;
  }

  toJSON(): ErrorData {
    return { kind: this.kind, message: this.message, range: this.range, partial: this.partial };
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const OUT_OF_MEMORY: ErrorData = { kind: "limit", message: "WebAssembly ran out of memory" };
export const PAST_MEMORY_LIMIT: ErrorData = { kind: "limit", message: "stopped by the memory limit" };

export function isShortOfMemory({ message }: RootscapeError): boolean {
  return message === OUT_OF_MEMORY.message || message === PAST_MEMORY_LIMIT.message;
}
