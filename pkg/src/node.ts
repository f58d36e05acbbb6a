// The package's entry point in Node.

import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";

import { usePlatform } from "./engine/platform.js";
import { NODE_WORKER_OPTIONS, nodeThread } from "./engine/threads.js";

export * from "./index.js";

usePlatform({
  cores: availableParallelism(),
  sharesMemory: true,
  compile: async (build) =>
    WebAssembly.compile(await readFile(new URL(`./wasm/${build}.wasm`, import.meta.url))),
  spawn: (listeners) =>
    nodeThread(new Worker(new URL("./worker/node.js", import.meta.url), NODE_WORKER_OPTIONS), listeners),
});
