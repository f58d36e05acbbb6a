// Runs the editor's text, and hands what comes back to the parts of the page. The latest text wins.

import {
  type Classification,
  classify,
  type ClassifyOptions,
  type FormulaWithRoots,
  parse,
  RootscapeError,
  type Runtime,
  type Understood,
} from "rootscape";
import { type Account, parseStatement, present, presentStatement } from "rootscape/internal";

import { ConstantsPanel } from "./constants.ts";
import { byId, element, fill } from "./dom.ts";
import type { Editor, Remark } from "./editor.ts";
import type { PicturePane } from "./plot/pane.ts";
import type { Results } from "./results/tabs.ts";
import { showDone, showFound, showProgress, showStatus } from "./status.ts";
import type { Snapshot } from "./storage.ts";
import { capitalized, describeError } from "./words.ts";

/** The classification waits at most this long for the first picture, which usually takes about half of it. */
const HEAD_START_MS = 700;

/** A problem that has been read, for as long as it is the current one. */
export interface OpenProblem {
  text: string;
  reading: Understood;
  /** Whether it is read as a statement, because it has no solutions to count. */
  statement: boolean;
  /** Aborted by an edit, or by Cancel. */
  signal: AbortSignal;
}

function listWarning(message: string): HTMLElement {
  return element("li", {}, capitalized(message));
}

/**
 * Whether a text that `parse` or `classify` refused is to be read as a statement. A system with too few equations is
 * most often one that is still being typed, so it has to ask for that with a quantifier.
 */
function mayBeStatement(text: string, error: unknown): boolean {
  const kind = error instanceof RootscapeError && error.kind;
  return kind === "unsupported" || (kind === "infinitely-many" && /exists|∃/i.test(text));
}

export class Session {
  /** The classification of the editor's text, perhaps not yet complete. */
  result: Classification<FormulaWithRoots> | undefined;
  /** The editor's text, if it is a statement that has been reduced. */
  statement: string | undefined;
  #work = new AbortController();
  readonly #constants: ConstantsPanel;

  constructor(
    private readonly editor: Editor,
    private readonly picturePane: PicturePane,
    private readonly results: Results,
  ) {
    this.#constants = new ConstantsPanel(editor);
    byId("cancel").onclick = (): void => this.#cancel();
    byId("rerun").onclick = (): void => void this.run();
  }

  /** The text has changed, so whatever is running or shown is out of date. */
  invalidate(): void {
    this.#work.abort();
    this.#work = new AbortController();
    this.result = undefined;
    this.statement = undefined;
    document.body.classList.add("stale");
    showStatus("working", "Reading…");
    showFound("");
  }

  /** @param layout The picture's settings. Without it, the present ones stay where they still fit. */
  async run(layout?: Snapshot): Promise<void> {
    this.invalidate();
    const { signal } = this.#work;
    const { text } = this.editor;
    let warnings: Remark[] = [];
    fill(byId("warnings"));
    if (layout || text.trim() === "") this.#constants.clear();
    if (text.trim() === "") {
      showStatus("idle", "Type a system of equations, or open an example.");
      return;
    }
    const open = (reading: Understood, statement: boolean): OpenProblem => {
      this.#constants.show(reading);
      // The panel of constants takes the place of the command's list.
      const guesses = reading.warnings.filter(({ message }) => !message.includes("--vary can free"));
      warnings = guesses.map((warning) => ({ ...warning, severity: "warning" }));
      this.editor.underline(warnings);
      fill(byId("warnings"), ...warnings.map(({ message }) => listWarning(message)));
      const problem = { text, reading, statement, signal };
      document.body.classList.remove("stale");
      this.picturePane.open(problem, layout);
      this.results.open(problem);
      return problem;
    };
    try {
      // A refusal of the chosen method or count is shown as it is, and does not turn the problem into a statement.
      let hasChoices = false;
      try {
        const problem = open(await parse(text, { signal }), false);
        const { method, count } = this.results.request;
        hasChoices = method === "sturm" || Boolean(count);
        await this.#classify(problem);
      } catch (error) {
        if (hasChoices || !mayBeStatement(text, error)) throw error;
        await this.#reduce(open(await parseStatement(text, "", { signal }), true));
      }
    } catch (error) {
      if (signal.aborted) return;
      const range = error instanceof RootscapeError ? error.range : null;
      const message = error instanceof Error ? error.message : "";
      this.editor.underline([...warnings, { severity: "error", message, range }]);
      this.results.halt();
      showStatus("failed", describeError(error));
    }
  }

  async #reduce({ text, signal }: OpenProblem): Promise<void> {
    const start = performance.now();
    let runtime: Runtime | undefined;
    const onRuntime = (ran: Runtime): void => void (runtime = ran);
    this.results.showReduction(await presentStatement(text, { signal, onProgress: showProgress, onRuntime }));
    this.statement = text;
    showDone(performance.now() - start, runtime);
  }

  async #classify({ text, reading, signal }: OpenProblem): Promise<void> {
    // While the page loads, the picture gets the cores to itself.
    if (reading.parameters.length > 0)
      await Promise.race([
        this.picturePane.firstPicture,
        new Promise((resolve) => setTimeout(resolve, HEAD_START_MS)),
      ]);
    const start = performance.now();
    let runtime: Runtime | undefined;
    const show = async (result: Classification<FormulaWithRoots>): Promise<Account> => {
      const presentation = await present(result, { signal });
      // A partial result does not record that signatures were asked for.
      presentation.account.lacksCells &&= this.results.request.formulas !== "signatures";
      // An export is what the command prints by default, which has no account of presolve.
      this.result = { ...result, presolve: undefined };
      this.results.show({ result, presentation });
      this.picturePane.showRegions(result.regions.filter((region) => region.samples.length > 0));
      return presentation.account;
    };
    const { formulas, method, count } = this.results.request;
    const options: ClassifyOptions = {
      formulas,
      method,
      count,
      ...this.results.insisted,
      explain: true,
      signal,
      onProgress: showProgress,
      onFound: (_, description) => showFound(description),
      onRuntime: (ran) => (runtime = ran),
    };
    const result = await classify(text, {
      ...options,
      // A partial result that cannot be shown is soon replaced, or its call is rejected too.
      onPartial: (partial) => void show(partial).catch(() => undefined),
      onAdvice: (advice) => byId("warnings").append(listWarning(advice)),
    });
    let milliseconds = performance.now() - start;
    // Cells that are costly come second, so that the answers and their samples need not wait for them.
    if ((await show(result)).lacksCells && (options.formulas ?? "auto") === "auto") {
      await show(await classify(text, { ...options, formulas: "cells" }));
      milliseconds = performance.now() - start;
    }
    showDone(milliseconds, runtime);
  }

  #cancel(): void {
    this.#work.abort();
    this.#work = new AbortController();
    this.picturePane.resume(this.#work.signal);
    this.results.halt();
    showStatus(
      "stopped",
      this.result ? "Cancelled. What is shown is right, but not complete." : "Cancelled.",
    );
    byId("rerun").focus();
  }
}
