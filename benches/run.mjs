// The benchmark: the native command, the package in Chromium and a peer, side by side.

import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

import { buildPackage } from "../scripts/package.mjs";
import { setUpNodeModules } from "../scripts/setup.mjs";
import { fail, run } from "../scripts/shell.mjs";
import { models } from "./models.mjs";
import { DENSE, dense, GROWTH, inFolder } from "./problems.mjs";
import { native, peer } from "./processes.mjs";
import { median, printReport, printTable, short } from "./report.mjs";
import { gains } from "./scaling.mjs";
import { sparse } from "./sparse.mjs";
import { PACKAGES_HEADER, versus, VERSUS_HEADER, versusPackage } from "./versus.mjs";

const USAGE = `node benches/run.mjs [FOLDER] [options]

  FOLDER            measure its instances, such as benches/instances/peer, instead of seeded dense systems
  --models          seeded reaction networks and population models instead
  --sparse          a hundred seeded sparse systems with three parameters instead
  --seed N          of the seeded systems
  --growth          pairs with ten times longer coefficients, or ten times more inequalities
  --only A,B        just the problems with these names
  --write FOLDER    write the problems there as files, and measure nothing
  --peer COMMAND    also run this on each file, such as "python3 benches/peer.py"
  --versus PATH     time the command in turns with another build of it, or the package if PATH is a pkg/dist
  --timeout N       seconds after which --versus gives a run up
  --samples HOW     as for classify
  --views           time 800 by 800 pictures in Chromium instead of classifications
  --scaling         compare the gain from all cores with that of a loop without allocation
  --no-browser      the native command only
  --no-build        measure what is already built`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    growth: { type: "boolean" },
    models: { type: "boolean" },
    sparse: { type: "boolean" },
    versus: { type: "string" },
    timeout: { type: "string", default: "60" },
    only: { type: "string" },
    write: { type: "string" },
    peer: { type: "string" },
    samples: { type: "string", default: "auto" },
    views: { type: "boolean" },
    scaling: { type: "boolean" },
    "no-browser": { type: "boolean" },
    "no-build": { type: "boolean" },
    help: { type: "boolean" },
  },
});
if (options.help) fail(USAGE);

/** @typedef {import("./processes.mjs").Measurement} Measurement */

/**
 * The fastest of up to five runs; no more are started once five seconds are spent.
 * @param {() => Measurement | Promise<Measurement>} once
 * @returns {Promise<Measurement>}
 */
async function fastest(once) {
  let best = await once();
  for (let runs = 1, spent = best.seconds; runs < 5 && spent < 5; runs++) {
    const next = await once();
    spent += next.seconds;
    best = next.seconds < best.seconds ? next : best;
  }
  return best;
}

/**
 * @template T
 * @param {number} threads
 * @param {(tab: import("./browser.mjs").Tab) => Promise<T>} work
 * @returns {Promise<T>}
 */
async function inTab(threads, work) {
  // Imported late, since its dependencies may only just have been installed.
  const { Tab } = await import("./browser.mjs");
  const tab = await Tab.open(threads);
  return work(tab).finally(() => tab.close());
}

/**
 * @param {import("./problems.mjs").Problem} problem
 * @param {string} file
 * @returns {Promise<number[]>} The gains of the loop, the command and, unless it is left out, the package.
 */
function scaling({ text }, file) {
  writeFileSync(file, text);
  /** @type {import("./scaling.mjs").Timer} */
  const command = (count) => native(file, count, [`--samples=${samples}`]).seconds;
  if (options["no-browser"]) return gains([command], cores);
  return inTab(1, (one) =>
    inTab(cores, (many) =>
      gains(
        [command, async (count) => (await (count === 1 ? one : many).classify(text, { samples })).seconds],
        cores,
      ),
    ),
  );
}

/**
 * @param {import("./problems.mjs").Problem} problem
 * @param {string} file
 * @returns {Promise<import("./report.mjs").Row>}
 */
async function measure({ name, text }, file) {
  writeFileSync(file, text);
  /** @type {Map<string, Measurement>} */
  const runs = new Map();
  const { peer: command } = options;
  if (command) runs.set("peer", await fastest(() => peer(command, file)));
  for (const count of threadCounts)
    runs.set(`native ${count}`, await fastest(() => native(file, count, [`--samples=${samples}`])));
  for (const count of options["no-browser"] ? [] : threadCounts) {
    runs.set(`wasm ${count}`, await inTab(count, (tab) => fastest(() => tab.classify(text, { samples }))));
  }
  const answers = [...runs].map(([label, { counts }]) => [label, counts.join(" ")]);
  if (new Set(answers.map(([, counts]) => counts)).size > 1)
    fail(`The answers to ${name} differ: ${answers.join("; ")}`);
  console.error(
    `${name}: ${[...runs].map(([label, { seconds }]) => `${label} ${short(seconds)} s`).join(", ")}`,
  );
  return { name, runs };
}

const samples = /** @type {"auto"} */ (options.samples);
const cores = availableParallelism();
const threadCounts = [...new Set([1, cores])];
const [folder] = positionals;
const all = folder
  ? inFolder(folder)
  : options.models
    ? models(Number(options.seed))
    : options.sparse
      ? sparse(Number(options.seed))
      : (options.growth ? GROWTH : DENSE).map((shape) => dense(shape, Number(options.seed)));
const problems = all.filter(({ name }) => options.only?.split(",").includes(name) ?? true);
if (problems.length === 0) fail(`There is nothing to measure.\n\n${USAGE}`);

if (options.write) {
  mkdirSync(options.write, { recursive: true });
  for (const { name, text } of problems) writeFileSync(join(options.write, `${name}.txt`), text);
  process.exit();
}

const isVersusPackage = options.versus !== undefined && statSync(options.versus).isDirectory();
if (!options["no-build"]) {
  run(["cargo", "build", "--release"]);
  if (isVersusPackage || (!options["no-browser"] && !options.versus)) {
    setUpNodeModules();
    await buildPackage();
  }
}

console.log(`${cpus()[0]?.model ?? "Unknown processor"}, ${cores} cores.`);
if (options.views) {
  const rows = [];
  for (const { name, text } of problems) {
    const cells = [name];
    for (const count of threadCounts) {
      const seconds = await inTab(count, (tab) => tab.views(text));
      cells.push(short(median(seconds)));
    }
    rows.push(cells);
  }
  printTable(
    "Median seconds for a fresh view",
    ["Problem", ...threadCounts.map((count) => `wasm ${count}`)],
    rows,
  );
} else {
  const scratch = mkdtempSync(join(tmpdir(), "rootscape-"));
  const file = join(scratch, "problem.txt");
  const { versus: other } = options;
  if (other && isVersusPackage) {
    const rows = [];
    for (const { name, text } of problems) rows.push([name, ...(await versusPackage(text, other, cores))]);
    printTable("Seconds in Chromium on all cores", ["Problem", ...PACKAGES_HEADER], rows);
  } else if (other) {
    const rows = problems.map(({ name, text }) => {
      writeFileSync(file, text);
      return [name, ...versus(file, other, options.timeout)];
    });
    printTable("Seconds on all cores", ["Problem", ...VERSUS_HEADER], rows);
  } else if (options.scaling) {
    const rows = [];
    for (const problem of problems) rows.push([problem.name, ...(await scaling(problem, file)).map(short)]);
    const header = ["Problem", "loop", "native", ...(options["no-browser"] ? [] : ["wasm"])];
    printTable(`Median gain from ${cores} threads`, header, rows);
  } else {
    const rows = [];
    for (const problem of problems) rows.push(await measure(problem, file));
    printReport(rows, cores);
  }
  rmSync(scratch, { recursive: true });
}
