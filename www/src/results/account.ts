// Lays out a result in words. The core has chosen the paragraphs and written them, as for the text format.

import type { Classification, FormulaWithRoots, Region } from "rootscape";
import type { Block, Entry, Led, Phrase, Presentation } from "rootscape/internal";

import { type Child, element, folded } from "../dom.ts";
import { chip } from "../theme.ts";
import { markOf } from "../words.ts";
import { namedMatrices } from "./matrix.ts";
import { type Insist, note, pointLabel, typesetPhrase } from "./phrase.ts";
import { Names, someOf } from "./polynomials.ts";

/** Of the alternatives and solutions of one answer. There are several answers, so fewer than in a plain list. */
const MOST_LINES = 16;

/** What the reader can do from an account. */
export interface Actions {
  choose: (region: Region<FormulaWithRoots>) => void;
  insist: Insist;
}

/** A statement has no regions. */
type Described = Pick<Classification, "parameters" | "polynomials" | "matrices"> & {
  regions?: Region<FormulaWithRoots>[];
};

function linesOf(lines: Led[]): HTMLElement {
  const line = ([lead, phrase]: Led): HTMLElement =>
    element(
      "p",
      {},
      element("span", { className: "lead" }, `${lead} `),
      element("span", {}, ...typesetPhrase(phrase)),
    );
  return element("div", { className: "formula" }, ...someOf(lines, line, MOST_LINES));
}

function tableOf(rows: Phrase[][]): Child {
  const cell = (phrase: Phrase): HTMLElement => element("span", {}, ...typesetPhrase(phrase));
  const items = someOf(rows, (row) => element("li", {}, ...row.filter(Boolean).map(cell)));
  return items.length > 0 && element("ul", { className: "line" }, ...items);
}

class Layout {
  constructor(
    private readonly result: Described,
    private readonly lacksCells: boolean,
    private readonly actions?: Actions,
  ) {}

  sentence(phrase: Phrase | null): Child {
    return phrase !== null && note(...typesetPhrase(phrase, this.actions?.insist));
  }

  /** Neighbouring answers make one list. */
  blocks(blocks: Block[]): Child[] {
    const isAnswer = (block?: Block): block is Entry => block?.kind === "entry" && !block.isSelection;
    return blocks.flatMap((block, i) => {
      if (!isAnswer(block)) return this.#block(block);
      if (isAnswer(blocks[i - 1])) return [];
      const end = blocks.findIndex((later, k) => k > i && !isAnswer(later));
      const run = blocks.slice(i, end < 0 ? undefined : end).filter(isAnswer);
      // An answer with neither lines nor a sample has been given in full by the intervals.
      const shown = run.filter((entry) => entry.lines.length > 0 || entry.region !== null);
      const row = (entry: Entry): HTMLElement => element("li", {}, this.#heading(entry), this.#lines(entry));
      return [element("ul", { className: "regions" }, ...someOf(shown, row))];
    });
  }

  #block(block: Block): Child[] {
    switch (block.kind) {
      case "note":
        return [this.sentence(block.text)];
      case "entry":
        return [
          element("div", { className: "selection" }, element("strong", {}, block.title), this.#lines(block)),
        ];
      case "list":
        return [this.sentence(block.heading), linesOf(block.lines), this.sentence(block.closing)];
      case "table":
        return [this.sentence(block.heading), tableOf(block.rows), this.sentence(block.closing)];
    }
  }

  /** Only an answer that holds on an open set has a colour in the picture, and a sample to fly to. */
  #heading({ title, answer, region: index }: Entry): HTMLElement {
    const [region, words] = [this.result.regions?.[index ?? -1], element("strong", {}, title)];
    if (!region) {
      const mark = element(
        "span",
        { className: "hollow", ariaHidden: "true" },
        answer ? markOf(answer) : "∞",
      );
      return element("div", { className: "case" }, mark, words);
    }
    const [sample] = region.samples;
    return element(
      "button",
      { disabled: !sample, onclick: () => this.actions?.choose(region) },
      chip(region),
      words,
      element("small", {}, sample ? pointLabel(this.result.parameters, sample, "show") : "may be empty"),
    );
  }

  #lines({ lines }: Entry): Child {
    if (lines.length === 0) return false;
    return this.lacksCells
      ? folded([element("small", {}, "As signatures")], () => linesOf(lines))
      : linesOf(lines);
  }
}

export function accountOf(
  { result, presentation }: { result: Described; presentation: Presentation },
  actions?: Actions,
): Child[] {
  const { account, matrices, mentioned } = presentation;
  const [layout, names] = [new Layout(result, account.lacksCells, actions), new Names(result, presentation)];
  const signatures = (): Child[] => [
    note("The signature, sig, counts a matrix’s positive eigenvalues minus its negative ones."),
    ...namedMatrices(result, matrices),
  ];
  return [
    ...account.caveats.map((caveat) => layout.sentence(caveat)),
    ...layout.blocks(account.blocks),
    account.numbers.length > 0 && note("Here"),
    tableOf(account.numbers),
    ...someOf(mentioned, (index) => names.define(index)),
    ...account.legends.map((legend) => layout.sentence(legend)),
    ...(account.lacksCells
      ? [folded([element("small", {}, "The matrices")], () => element("div", {}, ...signatures()))]
      : matrices.length > 0
        ? signatures()
        : []),
  ];
}
