// The workers of browsers and of Node, behind the one interface that an engine uses. Only types are imported
// from Node, so a browser can load this file.

import type { Worker as NodeWorker } from "node:worker_threads";

import { messageOf } from "../error.js";
import type { FromWorker } from "../protocol.js";
import type { Listeners, Platform, Thread } from "./platform.js";

// Importing the package where there is no browser, as server-side rendering does, must not throw.
const scope: Partial<typeof globalThis> = globalThis;

export const BROWSER: Pick<Platform, "cores" | "sharesMemory"> = {
  cores: scope.navigator?.hardwareConcurrency ?? 1,
  // WebKitGTK isolates a page and still withholds shared memory.
  sharesMemory: Boolean(scope.crossOriginIsolated && scope.SharedArrayBuffer),
};

export function browserThread(worker: Worker, { onMessage, onError }: Listeners): Thread {
  worker.onmessage = (event: MessageEvent<FromWorker>): void => onMessage(event.data);
  worker.onmessageerror = (): void => onError("a worker's message could not be read");
  worker.onerror = (event): void => {
    event.preventDefault();
    onError(event.message || "a worker could not be loaded");
  };
  return {
    post: (message) => worker.postMessage(message),
    hold: () => undefined,
    terminate: () => worker.terminate(),
  };
}

/** Returns a function that starts a worker on this source. Its address is made once, and lasts as long as the page. */
export function workersFrom(source: string): () => Worker {
  let address: string | undefined;
  return () => {
    address ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    return new Worker(address);
  };
}

/** A worker would inherit flags such as --input-type, which apply only to the main script. */
export const NODE_WORKER_OPTIONS = { execArgv: [] };

export function nodeThread(worker: NodeWorker, { onMessage, onError }: Listeners): Thread {
  worker.on("message", onMessage);
  worker.on("error", (error) => onError(messageOf(error)));
  return {
    post: (message) => worker.postMessage(message),
    hold: (held) => worker[held ? "ref" : "unref"](),
    terminate: () => void worker.terminate(),
  };
}
