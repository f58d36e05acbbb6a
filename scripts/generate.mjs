// Writes the package's tables of commands, and its option types, from the declarations in src/front/request.
// The module that has just been compiled describes itself, so these files cannot be out of date.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { withoutPool } from "./adapt-wasm.mjs";
import { fail } from "./shell.mjs";

/** @typedef {import("../pkg/src/types/tables.ts").Flag} Flag */
/** @typedef {import("../pkg/src/types/tables.ts").Command} Command */
/** @typedef {{ commands: Command[], controls: Flag[], phrases: Record<string, string> }} Tables */

const HEADER = "// Written by scripts/generate.mjs from src/front/request. Do not edit.\n\n";

/**
 * What a program may pass for each kind of flag. pkg/src/spelling.ts turns each into text.
 * @type {Partial<Record<string, string>>}
 */
const TYPES = {
  switch: "boolean",
  whole: "number",
  seconds: "number",
  bytes: "number | string",
  count: "number | string",
  point: "Point",
  names: "string | readonly string[]",
  ranges: "string | Readonly<Record<string, readonly [Exact, Exact]>>",
  size: "string | readonly [number, number]",
  polynomial: "string | readonly string[]",
  text: "string",
};

/**
 * @param {string} name
 * @returns {string}
 */
function camelCase(name) {
  return name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
}

/**
 * @param {Flag} flag
 * @returns {string}
 */
function typeOf({ name, kind, words, most = 0 }) {
  if (words) return words.map((word) => JSON.stringify(word)).join(" | ");
  if (most > Number.MAX_SAFE_INTEGER) return "number | bigint";
  return TYPES[kind] ?? fail(`The flag --${name} is of the kind "${kind}", which has no TypeScript type.`);
}

/**
 * @param {string} name
 * @param {readonly Flag[]} flags
 * @returns {string} An interface such as `ClassifyFlags`.
 */
function interfaceOf(name, flags) {
  const fields = flags
    .filter((flag) => !flag.terminalOnly)
    .map((flag) => {
      const help = flag.default === null ? `${flag.help}.` : `${flag.help}. By default \`${flag.default}\`.`;
      return `  /** ${help} */\n  ${camelCase(flag.name)}?: ${typeOf(flag)};\n`;
    });
  return `export interface ${camelCase(`-${name}`)}Flags {\n${fields.join("")}}\n`;
}

/**
 * @param {string} wasm The folder of the modules and their glue.
 * @returns {Promise<Tables>}
 */
async function readTables(wasm) {
  const source = withoutPool(readFileSync(join(wasm, "single.js"), "utf8"));
  const glue = await import(`data:text/javascript,${encodeURIComponent(source)}`);
  glue.initSync({ module: readFileSync(join(wasm, "single.wasm")) });
  return JSON.parse(glue.describe());
}

/**
 * @param {string} wasm
 * @param {string} folder Receives tables.js, tables.d.ts and flags.d.ts.
 */
export async function generate(wasm, folder) {
  const tables = await readTables(wasm);
  const files = {
    "tables.js": Object.entries(tables).map(
      ([name, table]) => `export const ${name} = ${JSON.stringify(table)};`,
    ),
    "tables.d.ts": [
      'import type { Command, Flag } from "../types/tables.js";',
      "export declare const commands: readonly Command[];",
      "export declare const controls: readonly Flag[];",
      `export declare const phrases: Record<"${Object.keys(tables.phrases).join('" | "')}", string>;`,
    ],
    "flags.d.ts": [
      'import type { Exact, Point } from "../types/options.js";\n',
      interfaceOf("control", tables.controls),
      ...tables.commands.map(({ name, flags }) => interfaceOf(name, flags)),
    ],
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, lines] of Object.entries(files))
    writeFileSync(join(folder, name), `${HEADER}${lines.join("\n")}\n`);
}
