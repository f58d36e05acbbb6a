// The Matrices tab.

import { classify, type Hermite, hermite, type HermiteMatrix, RootscapeError } from "rootscape";
import { present } from "rootscape/internal";

import { field } from "../controls.ts";
import { type Child, element, folded } from "../dom.ts";
import { typeset } from "../math.ts";
import type { OpenProblem } from "../session.ts";
import { foldedMatrix, namedMatrices, spelled } from "./matrix.ts";
import { listed, note } from "./phrase.ts";
import { LONGEST_SHOWN, LONGEST_UNFOLDED, someOf } from "./polynomials.ts";
import type { View } from "./tabs.ts";

function matrixSection({ polynomial, rank, entries, minors }: HermiteMatrix, index: number): HTMLElement {
  const title = element(
    "span",
    {},
    "The matrix of ",
    typeset(spelled(polynomial, LONGEST_UNFOLDED)),
    `, of rank ${rank}`,
  );
  const minorList = (): HTMLElement =>
    element(
      "ol",
      { className: "minors" },
      ...someOf(minors, (m) => element("li", {}, typeset(spelled(m, LONGEST_SHOWN)))),
    );
  return element(
    "div",
    {},
    foldedMatrix(title, entries, index === 0),
    folded(["Its leading principal minors"], minorList),
  );
}

function hermitePanel({ basis, excluded, matrices }: Hermite): Child[] {
  if (basis.length === 0) return [note("For almost all parameter values there is no complex solution.")];
  const zeros = someOf(excluded, (poly) => typeset(spelled(poly, LONGEST_SHOWN)));
  return [
    note("In the basis ", ...listed(someOf(basis, typeset), "and"), "."),
    ...someOf(matrices, matrixSection),
    zeros.length > 0 && note("They may fail to specialise where ", ...listed(zeros, "or"), " is zero."),
  ];
}

/** A matrix inequality has no Hermite matrix of its own, but its formulas have those of many systems. */
async function candidatesPanel({ text, signal }: OpenProblem): Promise<Child[]> {
  const result = await classify(text, { signal, formulas: "signatures", samples: "none" });
  const { matrices } = await present(result, { signal });
  return [
    note("Feasibility is read from the signatures of these Hermite matrices."),
    ...namedMatrices(result, matrices, true),
  ];
}

export class HermiteView implements View {
  #of = "";

  tools(onChange: () => void): Child[] {
    return [
      field("Matrix of", "1, and each inequality", this.#of, (text) => {
        this.#of = text;
        onChange();
      }),
    ];
  }

  async panel(problem: OpenProblem): Promise<Child[]> {
    try {
      return hermitePanel(await hermite(problem.text, { of: this.#of || undefined, signal: problem.signal }));
    } catch (error) {
      if (error instanceof RootscapeError && error.kind === "unsupported" && !this.#of)
        return candidatesPanel(problem);
      throw error;
    }
  }
}
