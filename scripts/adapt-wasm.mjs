// Changes to what wasm-bindgen writes: the module, and its glue.

import { readFileSync, rmSync, writeFileSync } from "node:fs";

import { withSimilarFunctionsTogether } from "./order-wasm.mjs";
import { fail, nodeTool, run } from "./shell.mjs";

const FEATURES = [
  "threads",
  "simd",
  "bulk-memory",
  "sign-ext",
  "mutable-globals",
  "nontrapping-float-to-int",
  "reference-types",
  "multivalue",
];

const WAIT = `(func $wait (param $offset i32) (param $address i32) (param $expected i32) (param $timeout i64) (result i32)
  (memory.atomic.wait32 (i32.add (local.get $address) (local.get $offset)) (local.get $expected) (local.get $timeout)))`;

/**
 * @param {string} text
 * @param {RegExp} pattern
 * @param {string} replacement
 * @returns {string}
 */
function replaced(text, pattern, replacement) {
  if (!pattern.test(text)) fail(`wasm-bindgen's output no longer has ${String(pattern)}.`);
  return text.replace(pattern, replacement);
}

/**
 * Points the generated glue at the package's own modules.
 * @param {string} glue
 * @returns {string}
 */
export function adaptedGlue(glue) {
  // wasm-bindgen-rayon's own starter works either with a bundler or without one, never in Node, and hangs
  // when a worker fails. pkg/src/worker/pool.ts takes its place.
  const pooled = replaced(
    glue,
    /from ['"]\.\/snippets\/wasm-bindgen-rayon[^'"]+['"]/,
    'from "../worker/pool.js"',
  );
  // Workers are handed a compiled module. Bundlers would follow this default and ship the file twice.
  const handed = replaced(pooled, /new URL\(['"]\w+_bg\.wasm['"], import\.meta\.url\)/, "undefined");
  return handed.replaceAll("import.meta.url", '""');
}

/**
 * The adapted glue with no import, so that it can be loaded before the package is compiled.
 * @param {string} glue
 * @returns {string}
 */
export function withoutPool(glue) {
  return replaced(glue, /import \{ startWorkers \} from "[^"]+"/, "const startWorkers = undefined");
}

/**
 * The byte to change so that the module takes a memory that is not shared, which a page may have without
 * isolation. Atomic instructions are valid there. Only waiting traps, and one thread has nothing to wait for.
 * @param {Buffer} module
 * @returns {{ offset: number, value: number }}
 */
export function unsharing(module) {
  // The import's name, its kind (2, a memory), and its flags (1 for a maximum, plus 2 for shared).
  const sharedImport = Buffer.from("\x06memory\x02\x03", "latin1");
  const at = module.indexOf(sharedImport);
  if (at < 0) fail("The module imports no shared memory.");
  return { offset: at + sharedImport.length - 1, value: 1 };
}

/**
 * @param {Buffer} module
 * @returns {Buffer} The one-thread build.
 */
export function unshared(module) {
  const { offset, value } = unsharing(module);
  return Buffer.from(module).fill(value, offset, offset + 1);
}

/**
 * @param {string} glue
 * @returns {string}
 */
export function unsharedGlue(glue) {
  return replaced(glue, /,\s*shared:\s*true/, "");
}

/**
 * Node 20's baseline compiler can lose a local variable across an atomic wait, after which the pool never
 * starts. So every wait goes through one function that has nothing to lose.
 * @param {string} text A module in the text format.
 * @returns {string}
 */
function withWaitsApart(text) {
  const calling = replaced(
    text,
    /\(memory\.atomic\.wait32(?: offset=(\d+))?/g,
    "(call $$wait (i32.const 0$1)",
  );
  return `${calling.slice(0, calling.lastIndexOf(")"))}${WAIT})`;
}

/**
 * @param {string} input
 * @param {string} output
 */
export function finishModule(input, output) {
  const [optimiser, text] = [nodeTool("binaryen/bin/wasm-opt"), `${output}.wat`];
  // In order of name, instances of one generic function lie together, which gzips better.
  run([...optimiser, "--reorder-functions-by-name", "--strip-debug", input, "-o", output]);
  run([...nodeTool("binaryen/bin/wasm-dis"), output, "-o", text]);
  const ordered = withSimilarFunctionsTogether(readFileSync(text, "utf8"), readFileSync(output));
  writeFileSync(text, withWaitsApart(ordered));
  // Higher levels gzip no better, and would inline the wait again.
  run([...optimiser, "-O1", ...FEATURES.map((name) => `--enable-${name}`), text, "-o", output]);
  rmSync(text);
}
