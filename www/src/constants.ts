// The list of a model's constants, in which the user ticks those to vary.
//
// The choice is written into the text. So drafts, links and undo keep it, and the command reads it too.

import type { Constant, Understood } from "rootscape";

import { byId, type Child, element, fill } from "./dom.ts";
import type { Change, Editor } from "./editor.ts";
import { isXml } from "./sbml.ts";

/** A longer name takes two columns. */
const LONGEST_IN_COLUMN = 8;
/** Enough to recognise a value by. The model keeps the exact one. */
const SHOWN_DIGITS = 6;

/** Each matches a choice with its line end, and captures the names. */
const IN_XML = /<\?rootscape\s+vary="([^"]*)"\s*\?>\n?/;
const IN_PLAIN = /^[ \t]*vary[ \t]*:((?:[^#;\n]*,[ \t]*\n)*[^#;\n]*);?\n?/m;

function findChoice(text: string): RegExpExecArray | null {
  return (isXml(text) ? IN_XML : IN_PLAIN).exec(text);
}

function variedIn(text: string): string[] {
  return findChoice(text)?.[1]?.match(/[^\s,]+/g) ?? [];
}

/** The edit after which the text varies these names. */
function varying(text: string, names: readonly string[]): Change {
  const list = names.join(", ");
  const line = list && (isXml(text) ? `<?rootscape vary="${list}"?>\n` : `vary: ${list}\n`);
  const old = findChoice(text);
  if (old) return { from: old.index, to: old.index + old[0].length, insert: line };
  // The XML declaration has to stay first, and so does a title.
  const opening = (isXml(text) ? /^\s*<\?xml[^>]*>\n?/ : /^(#.*\n)*((parameters|unknowns):.*[^,\n]\n)*/).exec(
    text,
  );
  const from = opening?.[0].length ?? 0;
  return { from, to: from, insert: line };
}

/** A rational number as a decimal, unless it is beyond the range of doubles. */
function approximately(value: string): string {
  const [above = 0, below = 1] = value.split("/").map(Number);
  const isInRange = Number.isFinite(above) && Number.isFinite(below);
  return isInRange ? String(Number((above / below).toPrecision(SHOWN_DIGITS))) : "…";
}

export class ConstantsPanel {
  readonly #details = byId("constants", HTMLDetailsElement);
  readonly #chosen = element("small");
  readonly #list = element("div");
  readonly #boxes = new Map<string, HTMLInputElement>();
  /** The constants that are listed, as JSON. The list is kept while they stay, and with it the focus. */
  #listed = "";

  constructor(private readonly editor: Editor) {
    fill(this.#details, element("summary", {}, "Vary", this.#chosen), this.#list);
  }

  clear(): void {
    this.#details.hidden = true;
  }

  /** A text that cannot be read leaves the list as it is, so that a tick can be taken back. */
  show({ constants = [], parameters }: Understood): void {
    if (this.#details.hidden) this.#details.open = parameters.length === 0 || isXml(this.editor.text);
    this.#details.hidden = constants.length === 0;
    if (this.#listed !== JSON.stringify(constants)) {
      this.#listed = JSON.stringify(constants);
      this.#boxes.clear();
      const withInitial = (wanted: boolean): Constant[] =>
        constants.filter(({ initial }) => initial === wanted);
      fill(
        this.#list,
        this.#group("Initial values", withInitial(true)),
        this.#group("Constants", withInitial(false)),
      );
    }
    this.#showChoice();
  }

  #group(legend: string, constants: readonly Constant[]): Child {
    const rows = constants.map(({ name, value }) => {
      const box = element("input", { type: "checkbox", ariaLabel: `Vary ${name}` });
      box.onchange = (): void => this.#tick(name, box.checked);
      this.#boxes.set(name, box);
      return element(
        "label",
        { className: name.length > LONGEST_IN_COLUMN ? "long" : "", title: `${name} = ${value}` },
        box,
        element("code", {}, name),
        element("small", {}, approximately(value)),
      );
    });
    return rows.length > 0 && element("fieldset", {}, element("legend", {}, legend), ...rows);
  }

  #tick(name: string, isTicked: boolean): void {
    const { text } = this.editor;
    const others = variedIn(text).filter((other) => other !== name);
    this.editor.edit(varying(text, isTicked ? [...others, name] : others));
    this.#showChoice();
  }

  #showChoice(): void {
    const varied = variedIn(this.editor.text);
    for (const [name, box] of this.#boxes) box.checked = varied.includes(name);
    this.#chosen.textContent = varied.join(", ") || "Tick a value to make it a parameter";
  }
}
