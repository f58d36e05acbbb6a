// Seeded sparse systems. Their borders are small but singular, which is hard on the critical-point sampler.

import { integers } from "./problems.mjs";

const PARAMETERS = ["a", "b", "c"];
const UNKNOWNS = ["x", "y"];
const SYSTEMS = 100;

/**
 * Systems of two quadratic equations and a quadratic inequality, with three to five terms each. One equation in four
 * is squared.
 * @param {number} seed
 * @returns {import("./problems.mjs").Problem[]}
 */
export function sparse(seed) {
  const next = integers(seed);
  /** @type {(bound: number) => number} */
  const below = (bound) => Number(next(4).slice(2)) % bound;
  /** @type {(names: string[]) => string} */
  const pick = (names) => names[below(names.length)] ?? "1";
  const factor = () => pick([...UNKNOWNS, ...UNKNOWNS, ...PARAMETERS, "1", "1"]);
  /** @type {(first: string) => string} */
  const poly = (first) => {
    const monomials = new Set([first]);
    for (const terms = 3 + below(3); monomials.size < terms;)
      monomials.add([factor(), factor()].sort().join("*"));
    return [...monomials].map((monomial) => `${pick(["+", "-"])} ${1 + below(5)}*${monomial}`).join(" ");
  };
  /** @type {(unknown: string) => string} */
  const equation = (unknown) =>
    `(${poly([unknown, pick(UNKNOWNS)].sort().join("*"))})${below(4) ? "" : "^2"} = 0`;
  return Array.from({ length: SYSTEMS }, (_, k) => {
    const lines = [
      `parameters: ${PARAMETERS.join(", ")}`,
      `unknowns: ${UNKNOWNS.join(", ")}`,
      ...UNKNOWNS.map(equation),
      `${poly(`1*${pick(UNKNOWNS)}`)} > 0`,
    ];
    return { name: `sparse_${k + 1}`, text: `${lines.join("\n")}\n` };
  });
}
