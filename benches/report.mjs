// The benchmark's tables, in Markdown.

/**
 * @typedef {import("./processes.mjs").Measurement} Measurement
 * @typedef {{ name: string, runs: Map<string, Measurement> }} Row
 */

/** @type {(value: number) => string} */
export const short = (value) =>
  Number.isFinite(value) ? String(Number(value.toPrecision(value < 0.1 ? 2 : 3))) : "";

/**
 * @param {string} title
 * @param {string[]} header
 * @param {string[][]} rows
 * @returns {void}
 */
export function printTable(title, header, rows) {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}

/** @type {(values: number[]) => number} */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** @type {(values: number[]) => number} */
const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/**
 * @param {Row[]} rows
 * @param {[string, string][]} pairs The slower and the faster run of each ratio.
 * @param {(run: Measurement) => number} seconds
 * @param {string} title
 * @returns {void}
 */
function printRatios(rows, pairs, seconds, title) {
  /** @type {(row: Row, pair: [string, string]) => number} */
  const ratio = ({ runs }, pair) => {
    const [slow, fast] = pair.map((label) => runs.get(label));
    return slow && fast ? seconds(slow) / seconds(fast) : NaN;
  };
  const known = pairs.filter((pair) => rows.some((row) => ratio(row, pair) > 0));
  if (known.length === 0) return;
  /** @type {(name: string, some: Row[]) => string[]} */
  const mean = (name, some) => [
    name,
    ...known.map((pair) => short(geometricMean(some.map((row) => ratio(row, pair))))),
  ];
  printTable(
    title,
    ["Problem", ...known.map((pair) => pair.join(" / "))],
    [
      ...rows.map((row) => mean(row.name, [row])),
      mean("geometric mean", rows),
      mean(
        "of the dense rows",
        rows.filter(({ name }) => name.startsWith("dense")),
      ),
    ],
  );
}

/**
 * @param {Row[]} rows
 * @param {number} threads
 * @returns {void}
 */
export function printReport(rows, threads) {
  const labels = [...(rows[0]?.runs.keys() ?? [])];
  /** @type {(title: string, figure: (run: Measurement) => number) => void} */
  const byRun = (title, figure) =>
    printTable(
      title,
      ["Problem", ...labels],
      rows.map(({ name, runs }) => [name, ...[...runs.values()].map(figure).map(short)]),
    );
  byRun("Seconds", ({ seconds }) => seconds);
  /** @type {[string, string][]} */
  const gains = [
    ["native 1", `native ${threads}`],
    ["wasm 1", `wasm ${threads}`],
  ];
  printRatios(rows, [["peer", "native 1"], ["peer", "wasm 1"], ...gains], ({ seconds }) => seconds, "Ratios");
  printRatios(
    rows,
    gains,
    ({ stages }) => stages.matrices ?? NaN,
    "Ratios of the Hermite interpolation alone",
  );
  byRun("Peak megabytes", ({ megabytes }) => megabytes);
  byRun("Kilobytes of output", ({ bytes }) => bytes / 1000);
  for (const label of labels) {
    const all = rows.map(({ runs }) => runs.get(label)?.stages ?? {});
    const stages = [...new Set(all.flatMap((seconds) => Object.keys(seconds)))].filter(
      (stage) => stage !== "total",
    );
    const cells = rows.map(({ name }, k) => [name, ...stages.map((stage) => short(all[k]?.[stage] ?? NaN))]);
    printTable(`Seconds by stage: ${label}`, ["Problem", ...stages], cells);
  }
}
