// A worker: either the one that runs an engine's jobs, or a thread of its pool.

import { type ErrorData, messageOf } from "../error.js";
import type { FromWorker, JobEvent, Reply, ToWorker } from "../protocol.js";
import * as single from "../wasm/single.js";
import * as threads from "../wasm/threads.js";
import { recruitWith } from "./pool.js";
import { watchFlag, watchLifeline } from "./stop.js";

type Message<T extends ToWorker["type"]> = Extract<ToWorker, { type: T }>;

const THREAD_STACK_BYTES = 4 << 20;
const OUT_OF_MEMORY: ErrorData = { kind: "limit", message: "WebAssembly ran out of memory" };

/** Returns the handler for the caller's messages. */
export function serve(post: (message: FromWorker) => void): (message: ToWorker) => void {
  let bindings: Pick<typeof single, "run"> = single;
  let memory: WebAssembly.Memory | undefined;
  let onJoined: (() => void) | undefined;
  /** The cause of the trap that is about to happen. */
  let lastWords: ErrorData | undefined;

  // src/front/wasm/host.rs calls these.
  const host = {
    report: (job: number, event: JobEvent): void => post({ type: "event", job, event }),
    shouldStop: (): boolean => false,
    outOfMemory: (): void => {
      lastWords = OUT_OF_MEMORY;
    },
  };
  Object.assign(globalThis, { rootscapeHost: host });

  async function start({ build, module, threads: count, stop }: Message<"start">): Promise<void> {
    const glue = build === "threads" ? threads : single;
    ({ memory } = await glue.default({ module_or_path: module }));
    bindings = glue;
    if (stop) host.shouldStop = watchFlag(stop);
    if (count > 1) {
      recruitWith((memory, receiver) => {
        post({ type: "recruit", memory, receiver });
        return new Promise((resolve) => (onJoined = resolve));
      });
      await threads.initThreadPool(count);
    }
    post({ type: "ready" });
  }

  async function join({ module, memory, receiver, stop }: Message<"join">): Promise<void> {
    await threads.default({ module_or_path: module, memory, thread_stack_size: THREAD_STACK_BYTES });
    if (stop) host.shouldStop = watchFlag(stop);
    post({ type: "ready" });
    threads.wbg_rayon_start_worker(receiver);
  }

  function run({ job, request, lifeline }: Message<"run">): void {
    if (lifeline) host.shouldStop = watchLifeline(lifeline);
    const outcome = bindings.run(job, request) as { Ok: Reply } | { Err: ErrorData };
    if ("Err" in outcome) post({ type: "refused", error: outcome.Err });
    else post({ type: "done", reply: outcome.Ok, memoryBytes: memory?.buffer.byteLength ?? 0 });
  }

  async function handle(message: ToWorker): Promise<void> {
    if (message.type === "start") await start(message);
    else if (message.type === "join") await join(message);
    else if (message.type === "joined") onJoined?.();
    else run(message);
  }

  return (message) => {
    handle(message).catch((error: unknown) => {
      const trapped = error instanceof WebAssembly.RuntimeError;
      const message = trapped
        ? `the computation crashed (${error.message}); this is a bug in Rootscape`
        : messageOf(error);
      post({ type: "crashed", error: lastWords ?? { kind: "internal", message } });
    });
  };
}
