#!/usr/bin/env node
// The `rootscape` command: files, flags and exit codes around the WebAssembly, which writes every result.

import "../node.js";

import { readFileSync } from "node:fs";

import { call, checkControls, LONGEST_DELAY_MS } from "../call.js";
import { type ErrorKind, isShortOfMemory, messageOf, RootscapeError } from "../error.js";
import { help, type Invocation, readArguments } from "./arguments.js";
import { type Destination, openDestination, readProblem, standardOutput } from "./files.js";
import { Watch } from "./watch.js";

const EXIT_CODES: Record<ErrorKind, number> = {
  input: 2,
  unsupported: 2,
  "infinitely-many": 2,
  limit: 3,
  interrupted: 3,
  internal: 1,
};

async function attempt<T>(kind: ErrorKind, what: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw new RootscapeError({ kind, message: `cannot ${what}: ${messageOf(error)}` });
  }
}

/** Its reason is what stopped the work. Reading counts too, since standard input may never end. */
function stopSignal(timeout: number | undefined): AbortSignal {
  const stopper = new AbortController();
  process.once("SIGINT", () => stopper.abort("Ctrl-C"));
  if (timeout) setTimeout(() => stopper.abort("the timeout"), Math.min(timeout * 1000, LONGEST_DELAY_MS));
  return stopper.signal;
}

async function run(
  { command, file, output, threads, timeout, flags }: Invocation,
  watch: Watch,
): Promise<void> {
  checkControls({ threads, timeout });
  const writing = `write ${output ?? "the result"}`;
  const destination = await attempt("internal", writing, () => openDestination(output, file));
  async function write(to: Destination, text: string): Promise<void> {
    watch.tell("");
    await attempt("internal", writing, () => to.write(text));
  }
  const signal = stopSignal(timeout);
  try {
    const source = await attempt("input", `read ${watch.file}`, () => readProblem(file, signal));
    await write(destination, await call(command, source, flags, { threads, signal }, watch));
  } catch (error) {
    const isOutOfMemory = error instanceof RootscapeError && isShortOfMemory(error);
    if (!signal.aborted && !isOutOfMemory) throw error;
    const cause = signal.aborted ? `stopped by ${String(signal.reason)}` : messageOf(error);
    let message = `${cause} while ${watch.activity}`;
    if (watch.found) message += `\nnote: ${watch.found}`;
    if (watch.partial) {
      // An incomplete result must not cost the user an earlier, perhaps complete one.
      await write(destination.replaces ? standardOutput : destination, watch.partial);
      if (destination.replaces)
        message += "\nnote: the output file is left as it was, and what is known went to standard output";
    }
    throw new RootscapeError({ kind: "interrupted", message });
  }
}

function version(): string {
  const manifest = readFileSync(new URL("../../../package.json", import.meta.url), "utf8");
  return `rootscape ${(JSON.parse(manifest) as { version: string }).version}\n`;
}

async function main(args: string[]): Promise<number> {
  const [first, second] = args;
  if (first === "--version" || first === "-V") return standardOutput.write(version()).then(() => 0);
  if (first === "help" || args.includes("--help") || args.includes("-h")) {
    return standardOutput.write(help(first === "help" ? second : first)).then(() => 0);
  }
  let invocation: Invocation | undefined;
  let watch = new Watch("");
  try {
    invocation = readArguments(args);
    watch = new Watch(invocation.file === "-" ? "<stdin>" : invocation.file);
    await run(invocation, watch);
    return 0;
  } catch (error) {
    watch.tell(`error: ${messageOf(error)}\n`);
    return EXIT_CODES[error instanceof RootscapeError ? error.kind : "internal"];
  } finally {
    if (invocation?.timings) watch.tell(watch.timings());
  }
}

// If standard error is closed there is nobody to tell.
process.stderr.on("error", () => undefined);
const code = await main(process.argv.slice(2));
process.stderr.write("", () => process.exit(code));
