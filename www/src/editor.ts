import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, type Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Position, Range } from "rootscape";

import { highlighting } from "./highlighting.ts";

const loaded = Annotation.define<boolean>();

/** Rootscape counts code points from 1, and CodeMirror counts UTF-16 units from 0. */
function offsetOf(text: Text, { line, column }: Position): number {
  if (line > text.lines) return text.length;
  const { from, text: content } = text.line(line);
  return (
    from +
    Array.from(content)
      .slice(0, column - 1)
      .join("").length
  );
}

export interface Remark {
  severity: "error" | "warning";
  message: string;
  range: Range | null;
}

export interface Change {
  from: number;
  to: number;
  insert: string;
}

export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, onTyped: () => void) {
    this.#view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        highlighting,
        // The page opens a dropped file in place of the text, so the editor must not insert it too.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        placeholder("x^2 + a*x + b = 0"),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Problem" }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged && !update.transactions.some((t) => t.annotation(loaded))) onTyped();
        }),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Replaces the text. Undo brings the old one back. */
  load(text: string): void {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    this.#view.dispatch({
      changes,
      selection: { anchor: 0 },
      annotations: loaded.of(true),
      scrollIntoView: true,
    });
  }

  /** Changes a part of the text, as if the user had typed it. */
  edit(changes: Change): void {
    this.#view.dispatch({ changes });
  }

  underline(remarks: readonly Remark[]): void {
    const { state } = this.#view;
    const diagnostics = remarks.flatMap(({ severity, message, range }): Diagnostic[] =>
      range
        ? [{ severity, message, from: offsetOf(state.doc, range.start), to: offsetOf(state.doc, range.end) }]
        : [],
    );
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }
}
