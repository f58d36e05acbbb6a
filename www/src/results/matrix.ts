// Shows a matrix of polynomials as a grid of abridged entries, each of which opens in full.

import type { Classification, Fraction } from "rootscape";
import type { Named } from "rootscape/internal";

import { element, fill, folded } from "../dom.ts";
import { typeset } from "../math.ts";
import { abridged, LONGEST_SHOWN, someOf } from "./polynomials.ts";

/** Typesetting the entries of a larger matrix would be a noticeable pause, so they stay plain text. */
const LARGEST_TYPESET = 8;
/** About a thousand cells, which a browser still lays out at once. */
const LARGEST_SHOWN = 32;
/** Characters in a cell: two columns then fit in the panel. */
const ENTRY_LENGTH = 22;

type Entry = string | Fraction;

/** A polynomial or a quotient, with each part cut to about this length. */
export function spelled(entry: Entry, length: number): string {
  const { numerator, denominator } =
    typeof entry === "string" ? { numerator: entry, denominator: "1" } : entry;
  const part = (text: string): string => (/^-?[\p{L}\d_^]+$/u.test(text) ? text : `(${text})`);
  const [above, below] = [abridged(numerator, length), abridged(denominator, length)];
  return denominator === "1" ? above : `${part(above)}/${part(below)}`;
}

function grid(rows: readonly (readonly Entry[])[]): HTMLElement {
  const chosen = element("p", { className: "entry" });
  function cell(entry: Entry): HTMLElement {
    const [short, full] = [spelled(entry, ENTRY_LENGTH), spelled(entry, LONGEST_SHOWN)];
    const content = rows.length <= LARGEST_TYPESET ? typeset(short) : element("code", {}, short);
    const onclick = (): void => fill(chosen, typeset(full));
    return element(
      "td",
      {},
      short === full ? content : element("button", { onclick, title: "Show in full" }, content),
    );
  }
  const body = rows
    .slice(0, LARGEST_SHOWN)
    .map((row) => element("tr", {}, ...row.slice(0, LARGEST_SHOWN).map(cell)));
  return element(
    "div",
    {},
    element("div", { className: "scrolls" }, element("table", { className: "matrix" }, ...body)),
    rows.length > LARGEST_SHOWN && element("small", {}, `The first ${LARGEST_SHOWN} rows and columns.`),
    chosen,
  );
}

export function foldedMatrix(
  title: HTMLElement,
  rows: readonly (readonly Entry[])[],
  open = false,
): HTMLElement {
  const size = String(rows.length);
  return folded([title, element("small", {}, `${size} × ${size}`)], () => grid(rows), open);
}

/** The matrices of a classification that have a name. */
export function namedMatrices(
  result: Pick<Classification, "matrices" | "polynomials">,
  named: Named[],
  firstOpen = false,
): HTMLElement[] {
  return someOf(named, ([index, name], i) => {
    const rows = result.matrices[index]?.map((row) => row.map((entry) => result.polynomials[entry] ?? ""));
    return foldedMatrix(typeset(name), rows ?? [], firstOpen && i === 0);
  });
}
