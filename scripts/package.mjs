// Builds the npm package and the playground from the WebAssembly and the TypeScript.

import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { unsharing } from "./adapt-wasm.mjs";
import { buildWasm } from "./build-wasm.mjs";
import { generate } from "./generate.mjs";
import { nodeTool, root, run } from "./shell.mjs";

const DIST = join(root, "pkg/dist");

/** The types of what `embed` writes. They come first, since the worker that it embeds has to be compiled. */
const EMBEDDED_TYPES = `/** The threaded module, gzipped, in base 64. */
export declare const gzippedModule: string;
/** The one byte in which the one-thread module differs from it. */
export declare const unsharing: { offset: number; value: number };
export declare const workerSource: string;
`;

/** Joins the worker into one file, and writes that and the module as strings for `rootscape/inline`. */
async function embed() {
  // It is installed by the script that calls this one, so it cannot be imported at the top.
  const esbuild = await import("esbuild");
  const [entry, outfile] = [join(DIST, "worker/anywhere.js"), join(DIST, "worker/bundle.js")];
  await esbuild.build({ entryPoints: [entry], outfile, bundle: true, minify: true, format: "iife" });
  const module = readFileSync(join(DIST, "wasm/threads.wasm"));
  const constants = {
    gzippedModule: gzipSync(module, { level: 9 }).toString("base64"),
    unsharing: unsharing(module),
    workerSource: readFileSync(outfile, "utf8"),
  };
  const lines = Object.entries(constants).map(
    ([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`,
  );
  writeFileSync(join(DIST, "generated/embedded.js"), lines.join(""));
}

/** Into pkg/dist. */
export async function buildPackage() {
  const wasm = buildWasm();
  rmSync(DIST, { recursive: true, force: true });
  cpSync(wasm, join(DIST, "wasm"), { recursive: true });
  await generate(wasm, join(DIST, "generated"));
  writeFileSync(join(DIST, "generated/embedded.d.ts"), EMBEDDED_TYPES);
  run([...nodeTool("typescript/bin/tsc"), "--project", "pkg"]);
  await embed();
  chmodSync(join(DIST, "bin/main.js"), 0o755);
}

/** Into www/dist. */
export function buildSite() {
  run([...nodeTool("vite/bin/vite.js"), "build", "www", "--logLevel", "warn"]);
}
