// A queue of calls in front of an engine, which is started when needed and replaced when it dies.

import { messageOf, RootscapeError } from "../error.js";
import type { Build, JobEvent, Request } from "../protocol.js";
import type { Runtime } from "../types/options.js";
import { Engine } from "./engine.js";
import { platform } from "./platform.js";

/** More threads than this cost more to start than they save, so they must be asked for. */
const MOST_DEFAULT_THREADS = 16;

const modules = new Map<Build, Promise<WebAssembly.Module>>();

async function startEngine(build: Build, threads: number): Promise<Engine> {
  const compiling = modules.get(build) ?? platform().compile(build);
  modules.set(build, compiling);
  // A failed download is tried again by the next engine.
  compiling.catch(() => modules.delete(build));
  const [module] = await Promise.all([compiling, platform().prepare?.()]);
  const engine = new Engine(build, threads, module);
  await engine.start();
  return engine;
}

export interface Job {
  request: Request;
  threads: number | undefined;
  signal: AbortSignal;
  onEvent: (event: JobEvent) => void;
}

export interface Finished {
  output: string;
  runtime: Runtime;
}

interface Started {
  engine: Engine;
  asked: number | undefined;
  fallback?: string;
}

export class JobQueue {
  #queue: Promise<unknown> = Promise.resolve();
  #started: Started | undefined;

  /** @param parallel Whether calls use every core by default. */
  constructor(private readonly parallel: boolean) {}

  run(job: Job): Promise<Finished> {
    const turn = this.#queue.then(() => this.#runNow(job));
    this.#queue = turn.catch(() => undefined);
    return turn;
  }

  async #runNow({ request, threads, signal, onEvent }: Job): Promise<Finished> {
    signal.throwIfAborted();
    if (!this.#started?.engine.alive || this.#started.asked !== threads) {
      this.#started?.engine.end();
      this.#started = await this.#start(threads);
    }
    signal.throwIfAborted();
    const { engine, fallback } = this.#started;
    const { output, busyThreads } = await engine.run(request, signal, onEvent);
    return {
      output,
      runtime: { build: engine.build, threads: engine.threads, busyThreads, ...(fallback && { fallback }) },
    };
  }

  async #start(asked: number | undefined): Promise<Started> {
    const { cores, sharesMemory } = platform();
    let fallback: string | undefined;
    if (asked !== 1 && !sharesMemory) {
      fallback = globalThis.crossOriginIsolated
        ? "the browser has no shared memory"
        : "the page is not cross-origin isolated";
    } else if (asked !== 1) {
      // A queue of one thread uses this build too, which spares a page the second download.
      const threads = asked ?? (this.parallel ? Math.min(cores, MOST_DEFAULT_THREADS) : 1);
      try {
        return { engine: await startEngine("threads", threads), asked };
      } catch (error) {
        fallback = `the threaded build failed to start: ${messageOf(error)}`;
      }
    }
    try {
      return { engine: await startEngine("single", 1), asked, fallback };
    } catch (error) {
      throw new RootscapeError({
        kind: "internal",
        message: `WebAssembly failed to start: ${messageOf(error)}. If a bundler has left out the package's files, import "rootscape/inline".`,
      });
    }
  }
}
