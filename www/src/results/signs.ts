// The Signs tab.

import { type Realization, type SignConditions, signs } from "rootscape";
import { nameInequalities } from "rootscape/internal";

import { checkbox, field } from "../controls.ts";
import { type Child, element, folded } from "../dom.ts";
import { typeset } from "../math.ts";
import type { OpenProblem } from "../session.ts";
import { note, pointLabel } from "./phrase.ts";
import { foldedPolynomial, someOf } from "./polynomials.ts";
import type { View } from "./tabs.ts";

/** Rows of signs are cheap to lay out, so this list may be longer than the others. */
const MOST_ROWS = 200;

function table(result: SignConditions, names: string[], list: Realization[], symbols: string[]): Child[] {
  const row = ({ signs, count, witness }: Realization): HTMLElement =>
    element(
      "tr",
      {},
      ...signs.map((sign) => element("td", {}, symbols[sign + 1])),
      element("td", {}, String(count)),
      !result.at && element("td", {}, pointLabel(result.parameters, witness)),
    );
  const headings = [...names.map(typeset), "Count", ...(result.at ? [] : ["At"])];
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  const rows = someOf(list, row, MOST_ROWS);
  const body = element("tbody", {}, ...rows.slice(0, MOST_ROWS));
  const whole = element("table", { className: "listing" }, element("thead", {}, head), body);
  return [element("div", { className: "scrolls" }, whole), ...rows.slice(MOST_ROWS)];
}

function polynomialList(title: string, polynomials: string[]): Child {
  const body = (): HTMLElement =>
    element("div", {}, ...someOf(polynomials, (poly) => foldedPolynomial(poly)));
  return polynomials.length > 0 && folded([title, element("small", {}, String(polynomials.length))], body);
}

function signsPanel(result: SignConditions, names: string[]): Child[] {
  if (result.inDomain === false) return [note("The point is outside the domain.")];
  if (!result.finite) return [note("The equations have infinitely many complex solutions here.")];
  const section = (kind: string, list: Realization[], symbols: string[]): Child[] =>
    list.length === 0
      ? [note(`There are no ${kind} solutions.`)]
      : [note(`On the ${kind} solutions`), ...table(result, names, list, symbols)];
  return [
    ...section("real", result.real, ["−", "0", "+"]),
    ...section("non-real", result.nonreal, ["", "0", "≠ 0"]),
    ...someOf(result.polynomials, (poly, i) => foldedPolynomial(poly, names[i])),
    polynomialList("More may occur where these vanish", result.excluded),
    polynomialList("Minors whose signs fix all this", result.minors ?? []),
  ];
}

export class SignsView implements View {
  #at = "";
  #minors = false;

  tools(onChange: () => void): Child[] {
    return [
      field("At", "all open sets", this.#at, (text) => {
        this.#at = text;
        onChange();
      }),
      checkbox("Minors", this.#minors, (checked) => {
        this.#minors = checked;
        onChange();
      }),
    ];
  }

  async panel({ text, signal }: OpenProblem): Promise<Child[]> {
    const result = await signs(text, { at: this.#at || undefined, minors: this.#minors, signal });
    return signsPanel(result, await nameInequalities(result, { signal }));
  }
}
