// Problems and options, spelled as the command line has them. Rust reads and checks them from there.

import { CONTROLS } from "./call.js";
import { RootscapeError } from "./error.js";
import { commands } from "./generated/tables.js";
import type { Request } from "./protocol.js";
import type { Exact, Problem } from "./types/options.js";
import type { Flag } from "./types/tables.js";

function isListOfStrings(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

export function spellProblem(problem: Problem): Request["source"] {
  if (typeof problem === "string" || problem instanceof Uint8Array) return problem;
  const { constraints, ...names } = Object(problem) as Record<string, unknown>;
  const refuse = (message: string): never => {
    throw new RootscapeError({ kind: "input", message });
  };
  if (!isListOfStrings(constraints))
    return refuse("a problem is text, or an object with a list of strings `constraints`");
  // Declarations go last, so that an error's line is the number of its constraint.
  const lines = constraints.map((constraint) => constraint.replace(/[\r\n]/g, " "));
  for (const [key, list] of Object.entries(names)) {
    if (key !== "parameters" && key !== "unknowns") refuse(`a problem has no part called \`${key}\``);
    if (isListOfStrings(list)) lines.push(`${key}: ${list.join(", ")}`);
    else if (list !== undefined) refuse(`\`${key}\` must be a list of strings`);
  }
  return lines.join("\n");
}

type Value = Exact | boolean | readonly Exact[] | Readonly<Record<string, Exact | readonly Exact[]>>;

/** @param flag Undefined if the command does not list it. */
function spellValue(value: Value, flag: Flag | undefined): string | string[] {
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value))
    return flag?.repeats ? value.map(String) : value.join(flag?.kind === "size" ? "x" : ",");
  const pairs: [string, Exact | readonly Exact[]][] = Object.entries(value);
  return pairs.map(([key, part]) => `${key}=${[part].flat().join("..")}`).join(",");
}

/** Every option that is not about running the call. A misspelled one is passed on, and refused by name. */
export function spellFlags(command: string, options: object): Request["flags"] {
  const flags = commands.find(({ name }) => name === command)?.flags;
  const spelled: [string, string | string[]][] = [];
  for (const [name, value] of Object.entries(options) as [string, Value | null | undefined][]) {
    if (value === undefined || value === null || CONTROLS.some((control) => control === name)) continue;
    const dashed = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    spelled.push([
      name,
      spellValue(
        value,
        flags?.find((flag) => flag.name === dashed),
      ),
    ]);
  }
  return Object.fromEntries(spelled);
}
