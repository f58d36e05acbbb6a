// The package's entry point in browsers. Bundlers recognise the `new URL(..., import.meta.url)` forms
// below, so keep their paths literal.

import { type Platform, usePlatform } from "./engine/platform.js";
import { BROWSER, browserThread, workersFrom } from "./engine/threads.js";
import type { Build } from "./protocol.js";

export * from "./index.js";

function moduleAddress(build: Build): URL {
  return build === "threads"
    ? new URL("./wasm/threads.wasm", import.meta.url)
    : new URL("./wasm/single.wasm", import.meta.url);
}

async function download(url: URL): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.href} gave status ${response.status}`);
  return response;
}

async function compile(build: Build): Promise<WebAssembly.Module> {
  const response = await download(moduleAddress(build));
  // Streaming needs a content type that some static hosts do not send.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

let hasScriptFailed = false;
/** Starts a worker from a downloaded copy of its script. */
let copiedWorker: (() => Worker) | undefined;

/**
 * A worker's script must come from the page's own origin, and on an isolated page it must carry the isolation
 * headers. A copy in an object URL meets both rules, so one is made on a CDN, and once a script has been refused.
 * The copy is of a single file with no imports, which a bundler can pass on as it is.
 */
async function prepare(): Promise<void> {
  if (copiedWorker || (!hasScriptFailed && moduleAddress("single").origin === location.origin)) return;
  const response = await download(new URL("./worker/bundle.js", import.meta.url));
  copiedWorker = workersFrom(await response.text());
}

function createWorker(): Worker {
  if (copiedWorker) return copiedWorker();
  const worker = new Worker(new URL("./worker/browser.js", import.meta.url), { type: "module" });
  worker.addEventListener("error", () => (hasScriptFailed = true));
  return worker;
}

// Passed as a literal, this loses its functions in the minimiser of webpack 5.114.
const browser: Platform = {
  ...BROWSER,
  compile,
  prepare,
  spawn: (listeners) => browserThread(createWorker(), listeners),
};
usePlatform(browser);
