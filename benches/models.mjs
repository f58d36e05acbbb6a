// Seeded models of the families that people bring: sparse, with positive unknowns and conservation laws.

import { integers } from "./problems.mjs";

/**
 * @typedef {import("./problems.mjs").Problem} Problem
 * @typedef {(digits: number) => string} Numbers
 */

/** @type {(count: number, item: (k: number) => string) => string[]} */
const list = (count, item) => Array.from({ length: count }, (_, k) => item(k));

/**
 * @param {string} name
 * @param {string[]} parameters
 * @param {string[]} unknowns
 * @param {string[]} equations
 * @returns {Problem} With every parameter and unknown positive.
 */
function positive(name, parameters, unknowns, equations) {
  const signs = [...unknowns, ...parameters].map((variable) => `${variable} > 0`);
  const heading = [`parameters: ${parameters.join(", ")}`, `unknowns: ${unknowns.join(", ")}`];
  return {
    name: `${name}_${parameters.length}p`,
    text: `${[...heading, ...equations, ...signs].join("\n")}\n`,
  };
}

/**
 * A protein with several sites, which one kinase and one phosphatase modify in order. The first totals are parameters.
 * @param {number} sites
 * @param {number} free
 * @param {Numbers} rate
 * @returns {Problem}
 */
function phosphorylation(sites, free, rate) {
  const [s, c, d] = [
    list(sites + 1, (k) => `s${k}`),
    list(sites, (k) => `c${k}`),
    list(sites, (k) => `d${k}`),
  ];
  const totals = ["S", "E", "F"].map((name, k) => (k < free ? name : rate(2)));
  return positive(
    `phosphorylation${sites}`,
    totals.slice(0, free),
    [...s, ...c, ...d, "e", "f"],
    [
      ...list(sites, (k) => `${rate(2)}*e*s${k} = ${rate(2)}*c${k}`),
      ...list(sites, (k) => `${rate(2)}*f*s${k + 1} = ${rate(2)}*d${k}`),
      ...list(sites, (k) => `${rate(2)}*c${k} = ${rate(2)}*d${k}`),
      ...[
        [...s, ...c, ...d],
        ["e", ...c],
        ["f", ...d],
      ].map((species, k) => `${species.join(" + ")} = ${totals[k] ?? ""}`),
    ],
  );
}

/**
 * Layers of proteins, each of whose active forms is the kinase of the next. They share one phosphatase.
 * @param {number} layers
 * @param {Numbers} rate
 * @returns {Problem}
 */
function cascade(layers, rate) {
  const species = ["s", "p", "c", "d"].flatMap((kind) => list(layers, (k) => `${kind}${k}`));
  return positive(
    `cascade${layers}`,
    ["E", "F"],
    [...species, "e", "f"],
    [
      ...list(layers, (k) => `${rate(1)}*${k === 0 ? "e" : `p${k - 1}`}*s${k} = ${rate(1)}*c${k}`),
      ...list(layers, (k) => `${rate(1)}*f*p${k} = ${rate(1)}*d${k}`),
      ...list(layers, (k) => `${rate(1)}*c${k} = ${rate(1)}*d${k}`),
      ...list(
        layers,
        (k) => `s${k} + p${k} + c${k} + d${k}${k + 1 < layers ? ` + c${k + 1}` : ""} = ${rate(2)}`,
      ),
      "e + c0 = E",
      `f + ${list(layers, (k) => `d${k}`).join(" + ")} = F`,
    ],
  );
}

/**
 * Competing species, any of which may die out.
 * @param {number} count
 * @param {Numbers} rate
 * @returns {Problem}
 */
function competition(count, rate) {
  const growth = list(count, (k) => ["a", "b"][k] ?? rate(2));
  const equations = list(
    count,
    (i) => `x${i}*(${growth[i] ?? ""} - ${list(count, (j) => `${rate(2)}*x${j}`).join(" - ")}) = 0`,
  );
  const { name, text } = positive(
    `competition${count}`,
    ["a", "b"],
    list(count, (k) => `x${k}`),
    equations,
  );
  return { name, text: text.replace(/^(x\d+) >/gm, "$1 >=") };
}

/**
 * An epidemic with several infectious stages, all of whose rates are parameters.
 * @param {number} stages
 * @returns {Problem}
 */
function epidemic(stages) {
  const [infected, rates] = [list(stages, (k) => `i${k}`), list(stages, (k) => `g${k}`)];
  const infection = `beta*s*(${infected.join(" + ")})`;
  return positive(
    `epidemic${stages}`,
    ["L", "beta", "mu", ...rates],
    ["s", ...infected],
    [
      `L = ${infection} + mu*s`,
      ...list(stages, (k) => `${k === 0 ? infection : `g${k - 1}*i${k - 1}`} = (g${k} + mu)*i${k}`),
    ],
  );
}

/**
 * @param {number} seed
 * @returns {Problem[]}
 */
export function models(seed) {
  const next = integers(seed);
  /** @type {Numbers} */
  const rate = (digits) => String(1 + Number(next(digits).slice(2)));
  return [
    phosphorylation(2, 3, rate),
    phosphorylation(3, 2, rate),
    phosphorylation(4, 2, rate),
    phosphorylation(8, 1, rate),
    cascade(2, rate),
    cascade(3, rate),
    competition(4, rate),
    epidemic(5),
  ];
}
