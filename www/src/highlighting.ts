// The editor's colours, for the plain notation and for SBML.

import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

import { isXml } from "./sbml.ts";

/** Each pattern with its kind of token. The first that matches decides. */
type Patterns = readonly (readonly [RegExp, string | null])[];

const PLAIN: Patterns = [
  [/^#.*/, "comment"],
  [/^(parameters|unknowns|vary)\s*:/i, "keyword"],
  // Derivatives.
  [/^(d\p{L}[\p{L}\d_]*\/dt\b|\p{L}[\p{L}\d_]*['′](?=\s*[=(])|\\dot\b|[ẋẏ])/u, "keyword"],
  [/^\p{L}[\p{L}\d_]*/u, null],
  [/^\d+(\.\d+)?/, "number"],
  // Arrows and relations.
  [/^(<?--?>|[→⟶⇌⇄↔⟷]|[<>=!≤≥≠]+)/, "operator"],
];

const XML: Patterns = [
  [/^<!--.*?-->/, "comment"],
  [/^(<[/?]?[\w:.-]+|[/?]?>)/, "keyword"],
  [/^"[^"<]*"/, "number"],
  [/^\w+/, null],
];

interface State {
  /** Settled by the first line that is not blank. */
  patterns?: Patterns;
}

function token(stream: StringStream, state: State): string | null {
  if (stream.eatSpace()) return null;
  state.patterns ??= isXml(stream.string) ? XML : PLAIN;
  for (const [pattern, kind] of state.patterns) if (stream.match(pattern)) return kind;
  stream.next();
  return null;
}

export const highlighting = [
  StreamLanguage.define<State>({
    startState: () => ({}),
    copyState: (state) => ({ ...state }),
    token,
    languageData: { commentTokens: { line: "#" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, class: "token-comment" },
      { tag: tags.keyword, class: "token-keyword" },
      { tag: tags.number, class: "token-number" },
      { tag: tags.operator, class: "token-relation" },
    ]),
  ),
];
