// The messages between a caller and its workers.

import type { ErrorData } from "./error.js";
import type { Progress, Runtime } from "./types/options.js";
import type { Answer } from "./types/results.js";

export type Build = Runtime["build"];

/** One command for the bindings: `Message` in src/front/wasm/mod.rs. */
export interface Request {
  command: string;
  /** A problem, or a stored result. */
  source: string | Uint8Array;
  /** The command's flags, spelled as on the command line. One that is repeated has a list. */
  flags: Record<string, string | string[]>;
  wantsPartial: boolean;
  /** Set by the command: errors, warnings and partial results then come as the text to print. */
  file?: string;
}

/**
 * The first worker gets "start". For a pool it answers "share-memory"; each other worker then gets "join" and
 * says "ready"; and the first gets "joined" and says "ready" too. After that it takes one "run" at a time.
 */
export type ToWorker =
  | { type: "start"; build: Build; module: WebAssembly.Module; threads: number; stop?: Int32Array }
  | {
      type: "join";
      module: WebAssembly.Module;
      memory: WebAssembly.Memory;
      receiver: number;
      stop?: Int32Array;
    }
  | { type: "joined" }
  | { type: "run"; job: number; request: Request; stopUrl?: string };

/** What any thread may report during a job: `Event` in src/front/wasm/host.rs. */
export interface JobEvent {
  progress?: Progress;
  /** A classification: as JSON, or for the command in the format that it asked for. */
  partial?: string;
  found?: { answers: Answer[]; description: string };
  warning?: string;
  advice?: string;
}

export interface Reply {
  output: string;
  busyThreads: number;
}

export type FromWorker =
  | { type: "share-memory"; memory: WebAssembly.Memory; receiver: number }
  | { type: "ready" }
  | { type: "event"; job: number; event: JobEvent }
  | { type: "done"; reply: Reply; memoryBytes: number }
  | { type: "refused"; error: ErrorData }
  | { type: "crashed"; error: ErrorData };
