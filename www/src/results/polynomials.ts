// Long polynomials get a name, and are written out once, folded.

import type { Classification } from "rootscape";
import type { Presentation } from "rootscape/internal";

import { element, folded } from "../dom.ts";
import { typeset } from "../math.ts";
import { plural } from "../words.ts";

/** So many characters fit on one line of the panel. */
export const LONGEST_UNFOLDED = 34;
/** So many fit beside the degree and the number of terms. */
const SUMMARY_LENGTH = 26;
/** The page stays responsive only if what it lays out is bounded. Exports hold everything. */
export const LONGEST_SHOWN = 20_000;
/** Typesetting an item takes about a millisecond, and nobody reads a longer list on a page. */
const MOST_LISTED = 40;

function termsOf(polynomial: string): string[] {
  return polynomial.split(/ (?=[+-] )/);
}

/** The leading terms that fit in so many characters. */
export function abridged(polynomial: string, length: number): string {
  if (polynomial.length <= length) return polynomial;
  // The last piece may be cut short, so it is dropped. With the next sign, a term that just fits is kept.
  const whole = termsOf(polynomial.slice(0, length + " + ".length)).slice(0, -1);
  return whole.length > 0
    ? `${whole.join(" ")} + …`
    : `${polynomial.slice(0, length / 2).replace(/[*^]$/, "")}…`;
}

function degreeOf(term: string): number {
  const factors = term.replace(/^[+-] ?/, "").split("*");
  return factors.reduce(
    (sum, factor) => sum + (/^\d/.test(factor) ? 0 : Number(factor.split("^")[1] ?? 1)),
    0,
  );
}

export function foldedPolynomial(polynomial: string, name?: string): HTMLElement {
  const lead = name ? `${name} = ` : "";
  if (polynomial.length <= LONGEST_UNFOLDED)
    return element("p", { className: "definition" }, typeset(lead + polynomial));
  const terms = termsOf(polynomial);
  const size = `degree ${degreeOf(terms[0] ?? "")}, ${plural(terms.length, "term")}`;
  return folded([typeset(lead + abridged(polynomial, SUMMARY_LENGTH)), element("small", {}, size)], () =>
    typeset(abridged(polynomial, LONGEST_SHOWN)),
  );
}

/** Renders the first items of a list, and says how many are left. */
export function someOf<T>(
  items: readonly T[],
  render: (item: T, index: number) => HTMLElement,
  most = MOST_LISTED,
): HTMLElement[] {
  const rest = items.length - most;
  const note = element("small", {}, `${rest.toLocaleString("en")} more in the export`);
  return [...items.slice(0, most).map(render), ...(rest > 0 ? [note] : [])];
}

/** Defines the polynomials of a result under the names that the text format gives them. */
export class Names {
  readonly #names: Map<number, string>;

  constructor(
    private readonly result: Pick<Classification, "polynomials">,
    presentation: Presentation,
  ) {
    this.#names = new Map(presentation.polynomials);
  }

  define(index: number): HTMLElement {
    return foldedPolynomial(this.result.polynomials[index] ?? "", this.#names.get(index));
  }
}
