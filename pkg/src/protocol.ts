// The messages between a caller and its workers.

import type { ErrorData } from "./error.js";
import type { Progress, Runtime } from "./types/options.js";

export type Build = Runtime["build"];

/** One command for the bindings: `Request` in src/front/wasm/mod.rs. */
export interface Request {
  command: string;
  /** A problem, or a stored result. */
  source: string | Uint8Array;
  /** The command's flags, spelled as on the command line. */
  flags: Record<string, string>;
  wantsPartial: boolean;
  /** Set by the command: errors, warnings and partial results then come as the text to print. */
  file?: string;
}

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
  | { type: "run"; job: number; request: Request; lifeline?: string };

/** What any thread may report during a job: `Event` in src/front/wasm/host.rs. */
export interface JobEvent {
  progress?: Progress;
  /** A classification: as JSON, or for the command in the format that it asked for. */
  partial?: string;
  warning?: string;
  advice?: string;
}

export interface Reply {
  output: string;
  busyThreads: number;
}

export type FromWorker =
  | { type: "recruit"; memory: WebAssembly.Memory; receiver: number }
  | { type: "ready" }
  | { type: "event"; job: number; event: JobEvent }
  | { type: "done"; reply: Reply; memoryBytes: number }
  | { type: "refused"; error: ErrorData }
  | { type: "crashed"; error: ErrorData };
