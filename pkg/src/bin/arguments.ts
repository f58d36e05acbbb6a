// Reads a command line, with a parser and a help that are built from the generated tables. Rust checks the values.

import { parseArgs } from "node:util";

import { messageOf, RootscapeError } from "../error.js";
import { commands, controls } from "../generated/tables.js";
import type { Request } from "../protocol.js";
import type { Flag } from "../types/tables.js";

const COMMANDS = commands.filter((command) => command.inTerminal);

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

function helpRow(flag: Flag): [string, string] {
  const notes = [
    flag.default !== null && `[default: ${flag.default}]`,
    flag.words && `[possible values: ${flag.words.join(", ")}]`,
  ];
  return [
    `${flag.short ? `-${flag.short},` : "   "} --${flag.name} ${flag.placeholder}`,
    [flag.help, ...notes].filter(Boolean).join(" "),
  ];
}

export function help(name = ""): string {
  const command = COMMANDS.find((known) => known.name === name);
  if (command) {
    const rows = columns([...command.flags, ...controls].map(helpRow));
    return `${command.about}\n\nUsage: rootscape ${name} [OPTIONS] FILE    (- for standard input)\n\n${rows}`;
  }
  return (
    "Counts the real solutions of a polynomial system with parameters, exactly.\n\n" +
    "Usage: rootscape COMMAND [OPTIONS] FILE\n\n" +
    columns(COMMANDS.map(({ name, about }) => [name, about])) +
    "\n`rootscape COMMAND --help` lists a command's options.\n" +
    "Exit codes: 0 answered, 2 the input is at fault, 3 a limit was reached, 1 anything else.\n"
  );
}

export interface Invocation {
  command: string;
  file: string;
  output: string | undefined;
  threads: number | undefined;
  timeout: number | undefined;
  timings: boolean;
  /** All of them, for Rust. */
  flags: Request["flags"];
}

function refuse(message: string): never {
  throw new RootscapeError({ kind: "input", message: `${message}\n\nFor more information, try --help.` });
}

/** Node takes a value that starts with a dash, as a polynomial may, only after an equals sign. */
function withPolynomialsAttached(args: string[], known: Flag[]): string[] {
  const names = known.filter(({ kind }) => kind === "polynomial").map(({ name }) => `--${name}`);
  const attached: string[] = [];
  for (const arg of args)
    attached.push(names.includes(attached.at(-1) ?? "") ? `${attached.pop() ?? ""}=${arg}` : arg);
  return attached;
}

function readFlags(args: string[], known: Flag[]): { files: string[]; flags: Record<string, string[]> } {
  const options = Object.fromEntries(
    known.map(({ name, kind, short }) => [
      name,
      { type: kind === "switch" ? "boolean" : "string", multiple: true, ...(short && { short }) } as const,
    ]),
  );
  try {
    const { values, positionals } = parseArgs({
      args: withPolynomialsAttached(args, known),
      options,
      allowPositionals: true,
    });
    const flags = Object.entries(values).map(([name, list = []]): [string, string[]] => [
      name,
      list.map(String),
    ]);
    return { files: positionals, flags: Object.fromEntries(flags) };
  } catch (error) {
    // After its first sentence, Node's message advises on what is seldom the mistake.
    return refuse(messageOf(error).replace(/\. To specify a positional.*/s, ""));
  }
}

export function readArguments([name = "", ...args]: string[]): Invocation {
  const command =
    COMMANDS.find((known) => known.name === name) ??
    refuse(`expected one of the commands ${COMMANDS.map((known) => known.name).join(", ")}`);
  const { files, flags } = readFlags(args, [...command.flags, ...controls]);
  return {
    command: name,
    file: (files.length === 1 ? files[0] : undefined) ?? refuse("expected one FILE, or - for standard input"),
    output: flags.output?.[0],
    threads: flags.threads && Number(flags.threads[0]),
    timeout: flags.timeout && Number(flags.timeout[0]),
    timings: "timings" in flags,
    flags,
  };
}
