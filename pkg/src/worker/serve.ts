// A worker: either the one that runs an engine's jobs, or a thread of its pool.

import type { MessagePort } from "node:worker_threads";

import { type ErrorData, messageOf, OUT_OF_MEMORY, PAST_MEMORY_LIMIT } from "../error.js";
import type { FromWorker, JobEvent, Reply, ToWorker } from "../protocol.js";
import * as single from "../wasm/single.js";
import * as threads from "../wasm/threads.js";
import { setPoolStarter } from "./pool.js";
import { watchFlag, watchUrl } from "./stop.js";

type Message<T extends ToWorker["type"]> = Extract<ToWorker, { type: T }>;

/** As much as the first worker has, which scripts/build-wasm.mjs sets, since any thread may run any task. */
const THREAD_STACK_BYTES = 4 << 20;

/** Returns the handler for the caller's messages. */
function serve(post: (message: FromWorker) => void): (message: ToWorker) => void {
  let bindings: Pick<typeof single, "run"> = single;
  let memory: WebAssembly.Memory | undefined;
  let onJoined: (() => void) | undefined;
  /** Rust sets it just before it traps. */
  let causeOfTrap: ErrorData | undefined;

  // src/front/wasm/host.rs calls these.
  const host = {
    report: (job: number, event: JobEvent): void => post({ type: "event", job, event }),
    shouldStop: (): boolean => false,
    outOfMemory: (byLimit: boolean): void => {
      causeOfTrap = byLimit ? PAST_MEMORY_LIMIT : OUT_OF_MEMORY;
    },
  };
  Object.assign(globalThis, { rootscapeHost: host });

  async function start({ build, module, threads: count, stop }: Message<"start">): Promise<void> {
    const glue = build === "threads" ? threads : single;
    ({ memory } = await glue.default({ module_or_path: module }));
    bindings = glue;
    if (stop) host.shouldStop = watchFlag(stop);
    if (count > 1) {
      setPoolStarter((memory, receiver) => {
        post({ type: "share-memory", memory, receiver });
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

  function run({ job, request, stopUrl }: Message<"run">): void {
    if (stopUrl) host.shouldStop = watchUrl(stopUrl);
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
      post({ type: "crashed", error: causeOfTrap ?? { kind: "internal", message } });
    });
  };
}

/** In a browser's worker. */
export function serveOnScope(): void {
  const handle = serve((message) => postMessage(message));
  addEventListener("message", (event: MessageEvent<ToWorker>) => handle(event.data));
}

/** In Node's. */
export function serveOnPort(port: MessagePort): void {
  port.on(
    "message",
    serve((message) => port.postMessage(message)),
  );
}
