// Typesets the core's phrases, and the small pieces of prose that the panels share.

import type { Phrase } from "rootscape/internal";

import { type Child, element } from "../dom.ts";
import { toTex, typeset, typesetTex } from "../math.ts";

/** A point with more characters would push a region's heading onto a second line. */
const LONGEST_SAMPLE = 60;
/** Words and formulas alternate, so a phrase is cut after half as many comparisons. Nobody reads more. */
const MOST_PIECES = 48;

/** Asks for the classification again, with a value for one option. */
export type Insist = (option: string, value: string) => void;

export function note(...children: Child[]): HTMLElement {
  return element("p", { className: "note" }, ...children);
}

export function listed(parts: HTMLElement[], last: string): Child[] {
  return parts.flatMap((part, i) => [i > 0 && (i === parts.length - 1 ? ` ${last} ` : ", "), part]);
}

/** @param otherwise Stands for a point that is too long to show. */
export function pointLabel(parameters: string[], point: string[], otherwise = "a long point"): HTMLElement {
  const text = parameters.map((name, i) => `${name} = ${point[i] ?? ""}`).join(", ");
  return element(
    "span",
    { title: text },
    text.length > LONGEST_SAMPLE ? otherwise : text !== "" && typeset(text),
  );
}

/** The plain notation, with square roots, signatures, and decimals that are cut off. */
function mathTex(plain: string): string {
  const closers: string[] = [];
  const pieces = plain.split(/((?<![\p{L}\p{N}_.])(?:sqrt|signature)\(|[()…]|\*10\^-?\d+)/u);
  const tex = pieces.map((piece) => {
    if (piece.endsWith("(")) closers.push(piece === "sqrt(" ? "}" : ")");
    if (piece === ")") return closers.pop() ?? "";
    if (piece === "sqrt(") return "\\sqrt{";
    if (piece === "signature(") return "\\operatorname{sig}(";
    if (piece === "…") return "{...}";
    return /^\*10\^-?\d+$/.test(piece) ? `\\cdot 10^{${piece.slice("*10^".length)}}` : toTex(piece);
  });
  return tex.join("");
}

/** A flag in the words, such as `--exceptions all`, becomes a button that does the same. */
function wordsOf(text: string, insist?: Insist): Child[] {
  return text.split("`").map((piece, i) => {
    if (i % 2 === 0) return piece;
    const [option = "", value = ""] = piece.slice("--".length).split(" ");
    return element("button", { className: "flag", onclick: () => insist?.(option, value) }, piece);
  });
}

export function typesetPhrase(phrase: Phrase, insist?: Insist): Child[] {
  const pieces = phrase.replaceAll("\n", " ").split("$");
  const piece = (text: string, i: number): Child =>
    i % 2 === 1
      ? typesetTex(mathTex(text))
      : text !== "" && element("span", { className: "words" }, ...wordsOf(text, insist));
  const isCut = pieces.length > MOST_PIECES + 1;
  return [
    ...pieces.slice(0, isCut ? MOST_PIECES : undefined).map(piece),
    isCut && element("small", {}, " and so on in the export"),
  ];
}
