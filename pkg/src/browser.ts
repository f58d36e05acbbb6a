// The package's entry point in browsers. Bundlers recognise the `new URL(..., import.meta.url)` forms
// below, so keep their paths literal.

import { usePlatform } from "./engine/platform.js";
import { BROWSER, browserThread, workersFrom } from "./engine/threads.js";
import type { Build } from "./protocol.js";

export * from "./index.js";

function moduleAddress(build: Build): URL {
  return build === "threads"
    ? new URL("./wasm/threads.wasm", import.meta.url)
    : new URL("./wasm/single.wasm", import.meta.url);
}

async function compile(build: Build): Promise<WebAssembly.Module> {
  const url = moduleAddress(build);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.href} gave status ${response.status}`);
  // Streaming needs a content type that some static hosts do not send.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/**
 * A worker's script must come from the page's own origin, but it may import from another. So on a CDN the
 * script is one line made here. What it imports is a single file, which a bundler can copy as it is.
 */
const importingWorker = workersFrom(
  () => `import ${JSON.stringify(new URL("./worker/bundle.js", import.meta.url).href)};`,
);

/** An isolated page may refuse a script that lacks the headers, but a script made here inherits them. */
let hasScriptFailed = false;

function createWorker(): Worker {
  if (hasScriptFailed || moduleAddress("single").origin !== location.origin) return importingWorker();
  const worker = new Worker(new URL("./worker/browser.js", import.meta.url), { type: "module" });
  worker.addEventListener("error", () => (hasScriptFailed = true));
  return worker;
}

usePlatform({ ...BROWSER, compile, spawn: (listeners) => browserThread(createWorker(), listeners) });
