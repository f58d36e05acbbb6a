// From a command and its options to its output: the one path that every function of the package takes.

import { JobQueue } from "./engine/queue.js";
import { RootscapeError } from "./error.js";
import { controls as controlFlags } from "./generated/tables.js";
import type { JobEvent, Request } from "./protocol.js";
import type { ClassifyOptions } from "./types/options.js";
import type { Classification } from "./types/results.js";

/** Each queue has its own workers, started on first use, so a long classification holds up nothing else. */
const queues = {
  regions: new JobQueue(true),
  algebra: new JobQueue(true),
  pictures: new JobQueue(true),
  /** On one thread, for the calls that a pointer or a keystroke waits for. */
  quick: new JobQueue(false),
};

/** A command that is not listed goes to `queues.algebra`. */
const QUEUE_OF_COMMAND: Partial<Record<string, JobQueue>> = {
  classify: queues.regions,
  plot: queues.pictures,
  draw: queues.pictures,
  // The picture's worker has the border already.
  "solve-on-border": queues.pictures,
  solve: queues.quick,
  parse: queues.quick,
  "parse-statement": queues.quick,
  evaluate: queues.quick,
  format: queues.quick,
  present: queues.quick,
  "name-inequalities": queues.quick,
};

const MOST_THREADS = controlFlags.find(({ name }) => name === "threads")?.most ?? 1;
/** Timers overflow past this, and then fire at once. */
export const LONGEST_DELAY_MS = 2 ** 31 - 1;

/** The options that JavaScript acts on. Every other one goes to Rust as a flag. */
export const CONTROLS = [
  "signal",
  "timeout",
  "threads",
  "onProgress",
  "onFound",
  "onAdvice",
  "onPartial",
  "onRuntime",
] as const;
type Controls = Pick<ClassifyOptions, (typeof CONTROLS)[number]>;

/** These two decide how the workers are started and stopped, so they are checked before Rust runs. */
export function checkControls({ threads, timeout }: Controls): void {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) {
    throw new RootscapeError({
      kind: "input",
      message: `threads must be a whole number from 1 to ${MOST_THREADS}`,
    });
  }
  if (timeout !== undefined && !(timeout > 0)) {
    throw new RootscapeError({ kind: "input", message: "timeout must be a positive number of seconds" });
  }
}

/** What the command has beyond the functions: it prints what they return as data. */
export interface Terminal {
  file: string;
  onEvent(event: JobEvent): void;
}

export async function call(
  command: string,
  source: Request["source"],
  flags: Request["flags"],
  controls: Controls,
  terminal?: Terminal,
): Promise<string> {
  const { signal, timeout, threads, onProgress, onFound, onAdvice, onPartial, onRuntime } = controls;
  checkControls(controls);
  signal?.throwIfAborted();

  const stopper = new AbortController();
  const stopped = new Promise<never>((_, reject) => {
    stopper.signal.onabort = (): void => reject(stopper.signal.reason as Error);
  });
  let activity = "starting";
  let partial: Classification | undefined;

  function onEvent(event: JobEvent): void {
    if (stopper.signal.aborted) return;
    try {
      if (event.progress) {
        activity = event.progress.description;
        onProgress?.(event.progress);
      }
      terminal?.onEvent(event);
      if (event.partial && !terminal) {
        partial = JSON.parse(event.partial) as Classification;
        onPartial?.(partial);
      }
      if (event.found) onFound?.(event.found.answers, event.found.description);
      if (event.advice) onAdvice?.(event.advice);
    } catch (error) {
      // A listener's exception belongs to the caller, not to the worker's message handler.
      stopper.abort(error);
    }
  }
  function onAbort(): void {
    stopper.abort(signal?.reason);
  }
  function onTimeout(): void {
    stopper.abort(
      new RootscapeError({
        kind: "interrupted",
        message: `stopped by the timeout while ${activity}`,
        partial,
      }),
    );
  }

  signal?.addEventListener("abort", onAbort);
  const timer = timeout && setTimeout(onTimeout, Math.min(timeout * 1000, LONGEST_DELAY_MS));
  try {
    const request = {
      command,
      source,
      flags,
      wantsPartial: Boolean(onPartial ?? timeout ?? terminal ?? flags.memoryLimit),
      file: terminal?.file,
    };
    const queue = QUEUE_OF_COMMAND[command] ?? queues.algebra;
    const { output, runtime } = await Promise.race([
      stopped,
      queue.run({ request, threads, signal: stopper.signal, onEvent }),
    ]);
    onRuntime?.(runtime);
    return output;
  } catch (error) {
    if (partial && error instanceof RootscapeError && error.kind === "limit")
      throw new RootscapeError({ ...error.toJSON(), partial });
    throw error;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", onAbort);
  }
}
