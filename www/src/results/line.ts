// With one parameter: the answer at every value. The core merges the intervals and words them.

import type { Line } from "rootscape";
import type { LineTable, Named } from "rootscape/internal";

import { type Child, element } from "../dom.ts";
import { toTex, typeset, typesetTex } from "../math.ts";
import { type Names, someOf } from "./polynomials.ts";

/** Enough to place a root by eye. The exports have more. */
const DIGITS = 7;

function row(...cells: Child[][]): HTMLElement {
  return element("li", {}, ...cells.map((content) => element("span", {}, ...content)));
}

function decimalTex(decimal: string): string {
  const near = Number(decimal);
  // A root may be too large or too small for a double.
  const short = Number.isFinite(near) && near !== 0 ? near.toPrecision(DIGITS) : decimal;
  return short.replace(/e\+?(.*)/, "\\cdot 10^{$1}");
}

export function lineTable({ rows, roots }: LineTable, { points }: Line, names: Names): Child[] {
  function definition([index, name]: Named): HTMLElement {
    const point = points[index];
    if (!point) return row();
    return row(
      [typesetTex(`${toTex(name)} \\approx ${decimalTex(point.decimal)}`)],
      [`is real root ${point.root} of `, typesetTex(names.tex(point.polynomial))],
    );
  }
  const intervals = someOf(rows, ([condition, words]) =>
    row([condition === null ? "everywhere" : typeset(condition)], [words]),
  );
  return [intervals, someOf(roots, definition)].map(
    (items) => items.length > 0 && element("ul", { className: "line" }, ...items),
  );
}
