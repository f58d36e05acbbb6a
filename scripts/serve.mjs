// A static host on this machine, for tests and measurements.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

/** @type {Partial<Record<string, string>>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/**
 * @typedef {object} Host
 * @property {string} url
 * @property {() => void} close
 */

/**
 * @param {string} folder
 * @param {{ isolated: boolean, headers?: Record<string, string>, edit?: (path: string, content: Buffer) => Buffer | string }} options
 * @returns {Promise<Host>}
 */
export async function serve(folder, { isolated, headers: more, edit = (_, content) => content }) {
  const server = createServer((request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname.replace(/\/$/, "/index.html");
    const headers = {
      "Content-Type": TYPES[extname(path)] ?? "application/octet-stream",
      ...(isolated && ISOLATION),
      ...more,
    };
    readFile(join(folder, path)).then(
      (content) => response.writeHead(200, headers).end(edit(path, content)),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}/`, close: () => server.close().closeAllConnections() };
}
