// Typesets a region's formula.

import type { FormulaWithRoots, SignatureCondition } from "rootscape";

import { element, joined } from "../dom.ts";
import { toTex, typesetTex } from "../math.ts";
import { type Names, someOf } from "./polynomials.ts";

/** Of one conjunction or disjunction. Lists nest, so each gets fewer items than a plain one. */
const MOST_PARTS = 12;

function signaturesTex({ signatures, relation, value }: SignatureCondition, names: Names): string {
  const terms = signatures.map(({ weight, matrix }, i) => {
    const [top = "", bottom] = weight.replace("-", "").split("/");
    const sign = weight.startsWith("-") ? "-" : i > 0 ? "+" : "";
    const factor = bottom ? `\\tfrac{${top}}{${bottom}}` : top === "1" ? "" : top;
    return `${sign}${factor}\\operatorname{sig}${names.matrixTex(matrix)}`;
  });
  return `${terms.join("") || "0"} ${toTex(relation)} ${value}`;
}

function word(text: string): HTMLElement {
  return element("span", { className: "connective" }, ` ${text} `);
}

/** Alternatives at the top get a line each. */
export function typesetFormula(formula: FormulaWithRoots, names: Names, depth = 0): HTMLElement {
  if (typeof formula === "boolean") return word(formula ? "everywhere" : "nowhere");
  if ("root" in formula) {
    const name = names.parameterTex(formula.parameter);
    const root = `\\operatorname{root}(${names.tex(formula.polynomial)}, ${name}, ${formula.root})`;
    return typesetTex(`${name} ${toTex(formula.relation)} ${root}`);
  }
  if ("polynomial" in formula)
    return typesetTex(`${names.tex(formula.polynomial)} ${toTex(formula.relation)} 0`);
  if ("signatures" in formula) return typesetTex(signaturesTex(formula, names));
  if ("not" in formula) return element("span", {}, word("not"), "(", typesetFormula(formula.not, names), ")");

  const [connective, parts] = "and" in formula ? ["and", formula.and] : ["or", formula.or];
  if (connective === "or" && depth === 0) {
    const line = (part: FormulaWithRoots, i: number): HTMLElement =>
      element("span", { className: "alternative" }, i > 0 && word("or"), typesetFormula(part, names));
    return element("span", {}, ...someOf(parts, line, MOST_PARTS));
  }
  const inner = joined(
    someOf(parts, (part) => typesetFormula(part, names, depth + 1), MOST_PARTS),
    () => word(connective),
  );
  return depth > 0
    ? element("span", { className: "group" }, "(", ...inner, ")")
    : element("span", {}, ...inner);
}
