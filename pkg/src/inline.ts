// The entry point `rootscape/inline`. It holds the WebAssembly and the worker as strings and imports nothing from
// Node, so whatever single file a bundler makes of it runs alone, in Node or in a browser.

import { usePlatform } from "./engine/platform.js";
import { BROWSER, browserThread, NODE_WORKER_OPTIONS, nodeThread, workersFrom } from "./engine/threads.js";
import { gzippedModule, unsharing, workerSource } from "./generated/embedded.js";
import type { Build } from "./protocol.js";
import { nodeProcess } from "./where.js";

export * from "./index.js";

async function compile(build: Build): Promise<WebAssembly.Module> {
  const packed = Uint8Array.from(atob(gzippedModule), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  if (build === "single") bytes[unsharing.offset] = unsharing.value;
  return WebAssembly.compile(bytes);
}

const node = nodeProcess();
if (node) {
  const { Worker } = node.getBuiltinModule("node:worker_threads");
  usePlatform({
    cores: node.getBuiltinModule("node:os").availableParallelism(),
    sharesMemory: true,
    compile,
    spawn: (listeners) =>
      nodeThread(new Worker(workerSource, { ...NODE_WORKER_OPTIONS, eval: true }), listeners),
  });
} else {
  const createWorker = workersFrom(workerSource);
  usePlatform({ ...BROWSER, compile, spawn: (listeners) => browserThread(createWorker(), listeners) });
}
