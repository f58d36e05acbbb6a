// The problems to measure: seeded dense systems, or the instances of a folder.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

import { fail } from "../scripts/shell.mjs";

/**
 * @typedef {{ name: string, text: string }} Problem
 * @typedef {{ parameters: number, degrees: number[], inequalities: number, digits?: number, slack?: number }} Shape
 */

/**
 * Random integers of a given number of digits, from Knuth's 64-bit linear congruential generator.
 * @param {number} seed
 * @returns {(digits: number) => string}
 */
export function integers(seed) {
  let state = BigInt(seed);
  const digit = () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return (state >> 33n) % 10n;
  };
  return (digits) => `${digit() < 5n ? "+" : "-"} ${BigInt(Array.from({ length: digits }, digit).join(""))}`;
}

/**
 * @param {string[]} names
 * @param {number} degree
 * @returns {string[]} Every monomial up to the degree, as `*x*y`.
 */
function monomials(names, degree) {
  if (degree === 0) return [""];
  return [
    "",
    ...names.flatMap((name, k) => monomials(names.slice(k), degree - 1).map((rest) => `*${name}${rest}`)),
  ];
}

/**
 * A system with every monomial. Its inequalities have the degree of its first equation. Many random ones
 * contradict each other, unless some slack is added to each.
 * @param {Shape} shape
 * @param {(digits: number) => string} next Gives each coefficient in turn, with its sign.
 * @returns {Problem}
 */
function withCoefficients({ parameters, degrees, inequalities, digits = 2, slack = 0 }, next) {
  const ys = Array.from({ length: parameters }, (_, k) => `y${k + 1}`);
  const xs = degrees.map((_, k) => `x${k + 1}`);
  /** @type {(degree: number) => string} */
  const poly = (degree) =>
    monomials([...xs, ...ys], degree)
      .map((monomial) => next(digits) + monomial)
      .join(" ");
  const lines = [
    `parameters: ${ys.join(", ")}`,
    `unknowns: ${xs.join(", ")}`,
    ...degrees.map((degree) => `${poly(degree)} = 0`),
    ...Array.from({ length: inequalities }, () => `${poly(degrees[0] ?? 1)} > ${-slack}`),
  ];
  const suffixes = [inequalities && `s${inequalities}`, digits !== 2 && `digits${digits}`, slack && "slack"];
  const name = [`dense_t${parameters}`, degrees.join(""), ...suffixes.filter(Boolean)].join("_");
  return { name, text: `${lines.join("\n")}\n` };
}

/** @type {(shape: Shape, seed: number) => Problem} */
export const dense = (shape, seed) => withCoefficients(shape, integers(seed));

/**
 * A dense system that has no seed. Each polynomial's coefficients are listed in the order of `monomials`.
 * @param {Shape & { coefficients: number[][] }} instance
 * @returns {Problem}
 */
function listed(instance) {
  const left = instance.coefficients.flat().map((value) => `${value < 0 ? "-" : "+"} ${Math.abs(value)}`);
  const wrongLength = () => fail("A dense instance does not have one coefficient for each monomial.");
  const problem = withCoefficients(instance, () => left.shift() ?? wrongLength());
  return left.length === 0 ? problem : wrongLength();
}

/** @type {(parameters: number, degrees: number[], inequalities?: number, digits?: number) => Shape} */
const shape = (parameters, degrees, inequalities = 0, digits = 2) => ({
  parameters,
  degrees,
  inequalities,
  digits,
});

/** The shapes of the dense benchmarks of Le, Gaillard and Safey El Din. */
export const DENSE = [
  shape(2, [3, 2]),
  shape(2, [2, 2, 2]),
  shape(2, [3, 3]),
  shape(3, [2, 2]),
  shape(2, [2, 2], 2),
  shape(2, [2, 2], 3),
  shape(2, [2, 2, 2], 1),
  shape(2, [2, 2, 2], 2),
  shape(2, [3, 3], 1),
  shape(2, [3, 3], 2),
];

/** Pairs whose second has coefficients ten times longer, or ten times more inequalities. */
export const GROWTH = [
  shape(2, [2, 2, 2]),
  shape(2, [2, 2, 2], 0, 20),
  shape(1, [3, 3], 1),
  shape(1, [3, 3], 1, 20),
  shape(1, [2, 2], 2),
  shape(1, [2, 2], 20),
  ...[0, 600].flatMap((slack) => [1, 10, 2, 20].map((count) => ({ ...shape(2, [2, 2], count), slack }))),
  shape(3, [2, 2], 10),
];

/**
 * The dense systems that a folder's `dense.json` lists, if it has one, and then its `*.txt` files.
 * @param {string} folder
 * @returns {Problem[]}
 */
export function inFolder(folder) {
  const files = readdirSync(folder).filter((file) => file.endsWith(".txt"));
  const list = join(folder, "dense.json");
  const instances = /** @type {Parameters<typeof listed>[0][]} */ (
    existsSync(list) ? JSON.parse(readFileSync(list, "utf8")) : []
  );
  const written = files
    .sort()
    .map((file) => ({ name: basename(file, ".txt"), text: readFileSync(join(folder, file), "utf8") }));
  return [...instances.map(listed), ...written];
}
