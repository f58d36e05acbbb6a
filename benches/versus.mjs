// Times the command or the package in turns with another build of it. Either command may fail to finish.

import { spawnSync } from "node:child_process";
import { join } from "node:path";

import { fail, targetDirectory } from "../scripts/shell.mjs";
import { short } from "./report.mjs";

/** Each build runs up to this often, and no more once it has spent the seconds below. */
const ROUNDS = 5;
const ENOUGH_SECONDS = 4;

/** The command's exit code when it reaches a limit. */
const LIMIT_REACHED = 3;

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {{ seconds: number, output?: string }} No output if a limit was reached.
 */
function timed(program, args) {
  const start = performance.now();
  const ran = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 31 });
  const seconds = (performance.now() - start) / 1000;
  if (ran.status === LIMIT_REACHED) return { seconds };
  if (ran.status !== 0) fail(`${program} ${args.join(" ")} failed: ${ran.error?.message ?? ran.stderr}`);
  return { seconds, output: ran.stdout };
}

/** @type {(output: string) => string} */
function counts(output) {
  const { regions } = /** @type {import("./processes.mjs").Regions} */ (JSON.parse(output));
  return regions.map(({ count }) => count).join(", ");
}

export const VERSUS_HEADER = ["Counts", "This build", "The other", "Same bytes"];

/**
 * @param {string} file
 * @param {string} other The path of the other build.
 * @param {string} timeout In seconds.
 * @returns {string[]} The cells under `VERSUS_HEADER`.
 */
export function versus(file, other, timeout) {
  const builds = [join(targetDirectory, "release/rootscape"), other].map((program) => ({
    program,
    runs: /** @type {ReturnType<typeof timed>[]} */ ([]),
  }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { program, runs } of builds) {
      const goOn =
        runs.every(({ output }) => output) &&
        runs.reduce((sum, run) => sum + run.seconds, 0) < ENOUGH_SECONDS;
      if (goOn) runs.push(timed(program, ["classify", file, "--json", `--timeout=${timeout}`]));
    }
  }
  const [ours, theirs] = builds.map(({ runs }) => runs[0]?.output);
  if (ours && theirs && counts(ours) !== counts(theirs)) fail(`The builds disagree on ${file}.`);
  const best = builds.map(({ runs }) =>
    runs[0]?.output ? short(Math.min(...runs.map((run) => run.seconds))) : "unfinished",
  );
  return [ours ? counts(ours) : "", ...best, ours && ours === theirs ? "yes" : "no"];
}

export const PACKAGES_HEADER = ["Counts", "This build", "The other", "Gain"];

/**
 * @param {string} text
 * @param {string} other The folder of the other build of the package.
 * @param {number} threads
 * @returns {Promise<string[]>} The cells under `PACKAGES_HEADER`.
 */
export async function versusPackage(text, other, threads) {
  // Imported late, since its dependencies may only just have been installed.
  const { Tab } = await import("./browser.mjs");
  const tabs = await Promise.all([Tab.open(threads), Tab.open(threads, other)]);
  const [best, answers] = [[Infinity, Infinity], new Set()];
  try {
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, tab] of tabs.entries()) {
        const { seconds, counts } = await tab.classify(text, {});
        best[index] = Math.min(best[index] ?? Infinity, seconds);
        answers.add(counts.join(", "));
      }
    }
  } finally {
    await Promise.all(tabs.map((tab) => tab.close()));
  }
  if (answers.size > 1) fail(`The builds disagree: ${[...answers].join("; ")}.`);
  const [ours = NaN, theirs = NaN] = best;
  return [[...answers].join(), ...[ours, theirs, theirs / ours].map(short)];
}
