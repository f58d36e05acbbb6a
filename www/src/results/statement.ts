// The panels of a statement: where it is true, and how it was read.

import type { Assignment, Reduction, Understood } from "rootscape";
import type { PresentedReduction } from "rootscape/internal";

import { type Child, element } from "../dom.ts";
import { chip } from "../theme.ts";
import { accountOf } from "./account.ts";
import { note } from "./phrase.ts";
import { abridged, LONGEST_SHOWN } from "./polynomials.ts";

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
  return accountOf({ result, presentation });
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
