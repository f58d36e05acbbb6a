// The panels of a statement: where it is true, and how it was read.

import type { Assignment, Reduction, Understood } from "rootscape";
import type { PresentedReduction } from "rootscape/internal";

import { type Child, element } from "../dom.ts";
import { chip } from "../theme.ts";
import { typesetFormula } from "./formula.ts";
import { namedMatrices } from "./matrix.ts";
import { note } from "./panels.ts";
import { abridged, LONGEST_SHOWN, Names } from "./polynomials.ts";

export function truthVerdict(truth: boolean): Child[] {
  return [chip({ feasible: truth }), element("strong", {}, truth ? "True" : "False")];
}

function spelled({ variable, lower, upper, decimal }: Assignment): string {
  return lower === upper ? `${variable} = ${lower}` : `${variable} ≈ ${decimal}`;
}

/** The witness or the counterexample of a statement with no parameters. */
export function exampleNote({
  witness,
  counterexample,
}: Pick<Reduction, "witness" | "counterexample">): Child {
  const values = (witness ?? counterexample)?.map(spelled).join(", ");
  return values !== undefined && note(`A ${witness ? "witness" : "counterexample"} is ${values}.`);
}

export function reductionPanel({ result, presentation }: PresentedReduction): Child[] {
  const { formula, parameters } = result;
  if (parameters.length === 0)
    return [element("p", { className: "verdict" }, ...truthVerdict(formula === true)), exampleNote(result)];
  const names = new Names(result, presentation);
  return [
    element(
      "div",
      { className: "selection" },
      element("strong", {}, "The statement is true"),
      element("div", { className: "formula" }, typesetFormula(formula, names)),
    ),
    JSON.stringify(formula).includes('"root"') &&
      note(
        "root(p, x, k) is the k-th distinct real root of p as a polynomial in x, counted from the left. ",
        "A comparison with it is false if there is no such root.",
      ),
    presentation.matrices.length > 0 &&
      note("The signature, sig, counts a matrix’s positive eigenvalues minus its negative ones."),
    ...names.definitions(),
    ...namedMatrices(result, presentation.matrices),
  ];
}

export function statementReadingPanel({ problem }: Understood): Child[] {
  return [
    note("The statement as it was understood."),
    ...problem
      .trimEnd()
      .split("\n")
      .map((line) => element("p", {}, element("code", {}, abridged(line, LONGEST_SHOWN)))),
  ];
}
