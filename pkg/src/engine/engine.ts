// One WebAssembly instance on its workers. It runs one job at a time.

import { type ErrorData, RootscapeError } from "../error.js";
import type { Build, FromWorker, JobEvent, Reply, Request } from "../protocol.js";
import { platform, type Thread } from "./platform.js";

/**
 * How long a job may take to notice that it should stop, before its workers are ended. New ones take about
 * as long to start, so waiting longer would gain nothing.
 */
const STOP_GRACE_MS = 100;
/** Workers start in well under a second, so after this long one has hung without an error. */
const START_LIMIT_MS = 20_000;
/** WebAssembly memory never shrinks, so an engine that has grown past this is replaced. */
const MOST_KEPT_BYTES = 512 << 20;

interface Pending {
  resolve(reply: Reply): void;
  reject(error: RootscapeError): void;
  onEvent?(event: JobEvent): void;
}

export class Engine {
  alive = true;
  readonly #workers: Thread[] = [];
  readonly #stop = platform().sharesMemory ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  #readyWorkers = 0;
  #job = 0;
  #pending: Pending | undefined;

  constructor(
    readonly build: Build,
    readonly threads: number,
    private readonly module: WebAssembly.Module,
  ) {}

  async start(): Promise<void> {
    const { build, threads, module } = this;
    const limit = setTimeout(
      () => this.end({ kind: "internal", message: "the workers did not start" }),
      START_LIMIT_MS,
    );
    try {
      // The first worker runs the jobs, and sleeps while the pool works.
      for (let i = threads > 1 ? threads + 1 : 1; i > 0; i--) this.#spawn();
      this.#workers[0]?.post({ type: "start", build, module, threads, stop: this.#stop });
      await this.#wait();
    } catch (error) {
      this.end();
      throw error;
    } finally {
      clearTimeout(limit);
    }
  }

  /** Settles once the engine is idle or ended. */
  async run(request: Request, signal: AbortSignal, onEvent: (event: JobEvent) => void): Promise<Reply> {
    const stopUrl = this.#stop ? undefined : URL.createObjectURL(new Blob());
    let grace: ReturnType<typeof setTimeout> | undefined;
    const raiseStop = (): void => {
      if (this.#stop) Atomics.store(this.#stop, 0, 1);
      if (stopUrl) URL.revokeObjectURL(stopUrl);
    };
    const onAbort = (): void => {
      raiseStop();
      grace = setTimeout(() => this.end(), STOP_GRACE_MS);
    };
    signal.addEventListener("abort", onAbort);
    try {
      if (this.#stop) Atomics.store(this.#stop, 0, 0);
      this.#workers[0]?.post({ type: "run", job: ++this.#job, request, stopUrl });
      return await this.#wait(onEvent);
    } finally {
      signal.removeEventListener("abort", onAbort);
      clearTimeout(grace);
      // If one thread has crashed, the others are still at work.
      raiseStop();
    }
  }

  end(cause: ErrorData = { kind: "interrupted", message: "the work was stopped" }): void {
    this.alive = false;
    for (const worker of this.#workers.splice(0)) worker.terminate();
    this.#pending?.reject(new RootscapeError(cause));
  }

  #spawn(): void {
    const worker = platform().spawn({
      onMessage: (message) => this.#receive(message),
      onError: (message) => this.end({ kind: "internal", message }),
    });
    this.#workers.push(worker);
  }

  async #wait(onEvent?: Pending["onEvent"]): Promise<Reply> {
    for (const worker of this.#workers) worker.hold(true);
    try {
      return await new Promise((resolve, reject) => (this.#pending = { resolve, reject, onEvent }));
    } finally {
      this.#pending = undefined;
      for (const worker of this.#workers) worker.hold(false);
    }
  }

  #receive(message: FromWorker): void {
    const [first, ...pool] = this.#workers;
    switch (message.type) {
      case "share-memory":
        for (const worker of pool)
          worker.post({ ...message, type: "join", module: this.module, stop: this.#stop });
        break;
      case "ready":
        // The first worker is the last to be ready, since it waits for the pool.
        this.#readyWorkers++;
        if (this.#readyWorkers === pool.length) first?.post({ type: "joined" });
        if (this.#readyWorkers > pool.length) this.#pending?.resolve({ output: "", busyThreads: 0 });
        break;
      case "event":
        if (message.job === this.#job) this.#pending?.onEvent?.(message.event);
        break;
      case "done":
        this.#pending?.resolve(message.reply);
        if (message.memoryBytes > MOST_KEPT_BYTES) this.end();
        break;
      case "refused":
        this.#pending?.reject(new RootscapeError(message.error));
        break;
      case "crashed":
        this.end(message.error);
    }
  }
}
