// The tabs under the editor, and the panel of the one that is open.

import type { ClassifyOptions, FormulaWithRoots, Region } from "rootscape";
import type { PresentedReduction } from "rootscape/internal";

import { byId, type Child, element, fill } from "../dom.ts";
import type { OpenProblem } from "../session.ts";
import { describeError } from "../words.ts";
import { HermiteView } from "./hermite.ts";
import { borderPanel, type Presented, readingPanel, regionsPanel } from "./panels.ts";
import { note } from "./phrase.ts";
import { type Request, requestTools } from "./request.ts";
import { SignsView } from "./signs.ts";
import { reductionPanel, statementReadingPanel } from "./statement.ts";

const TABS = ["Regions", "Border", "Matrices", "Signs", "As read"] as const;
/** A statement has no solutions to count, so the other tabs are hidden. */
const TABS_OF_STATEMENTS: readonly Tab[] = ["Regions", "As read"];
type Tab = (typeof TABS)[number];

/** A tab with a computation of its own, which runs only while the tab is open. */
export interface View {
  tools(onChange: () => void): Child[];
  panel(problem: OpenProblem): Promise<Child[]>;
}

export class Results {
  /** What the user has asked of the classification. */
  request: Request = {};
  /** Costly options that the user has asked for by a click. They last until the text changes. */
  insisted: ClassifyOptions = {};
  #tab: Tab = "Regions";
  #problem: OpenProblem | undefined;
  #result: Presented | undefined;
  #reduction: PresentedReduction | undefined;
  #halted = false;
  #work = new AbortController();
  #views: Partial<Record<Tab, View>> = {};
  readonly #buttons = TABS.map((tab) =>
    element("button", { role: "tab", onclick: () => this.#select(tab) }, tab),
  );

  constructor(
    private readonly onChoose: (region: Region<FormulaWithRoots>) => void,
    private readonly onRequest: () => void,
  ) {
    fill(byId("tabs"), ...this.#buttons);
    byId("tabs").onkeydown = (event): void => {
      const shown = this.#buttons.filter((button) => !button.hidden);
      const step = { ArrowRight: 1, ArrowLeft: shown.length - 1 }[event.key];
      if (step) shown[(shown.findIndex((button) => button.tabIndex === 0) + step) % shown.length]?.click();
      if (step) this.#buttons[TABS.indexOf(this.#tab)]?.focus();
    };
    this.reset({});
  }

  /** Sets the controls for a problem that has nothing to do with the last. */
  reset(request: Request): void {
    this.request = { ...request };
    this.#views = { Matrices: new HermiteView(), Signs: new SignsView() };
    this.#problem = undefined;
    this.#select(this.#tab);
  }

  open(problem: OpenProblem): void {
    const isOtherKind = problem.statement !== (this.#problem?.statement ?? false);
    if (problem.text !== this.#problem?.text) this.insisted = {};
    this.#problem = problem;
    this.#result = undefined;
    this.#reduction = undefined;
    this.#halted = false;
    if (isOtherKind) this.#select(this.#offers(this.#tab) ? this.#tab : "Regions");
    else this.#render();
  }

  showReduction(reduction: PresentedReduction): void {
    this.#reduction = reduction;
    this.#render();
  }

  show(result: Presented): void {
    this.#result = result;
    if (this.#tab === "Regions" || this.#tab === "Border") this.#render();
  }

  /** No more results will come. */
  halt(): void {
    this.#halted = true;
    if (!this.#views[this.#tab]) this.#render();
  }

  #offers(tab: Tab | undefined): boolean {
    return !this.#problem?.statement || TABS_OF_STATEMENTS.some((offered) => offered === tab);
  }

  #select(tab: Tab): void {
    this.#tab = tab;
    this.#buttons.forEach((button, i) => {
      button.ariaSelected = String(TABS[i] === tab);
      button.hidden = !this.#offers(TABS[i]);
      button.tabIndex = TABS[i] === tab ? 0 : -1;
    });
    byId("panel").ariaLabel = tab;
    const tools =
      tab === "Regions" && !this.#problem?.statement
        ? requestTools(this.request, this.onRequest)
        : this.#views[tab]?.tools(() => this.#render());
    fill(byId("tools"), ...(tools ?? []));
    this.#render();
  }

  #render(): void {
    this.#work.abort();
    if (this.#problem) fill(byId("panel"), ...this.#content(this.#problem));
  }

  #content(problem: OpenProblem): Child[] {
    const view = this.#views[this.#tab];
    if (view) void this.#compute(view, problem);
    if (this.#tab === "As read")
      return (problem.statement ? statementReadingPanel : readingPanel)(problem.reading);
    if (this.#reduction) return reductionPanel(this.#reduction);
    if (view || !this.#result) return [note(this.#halted && !view ? "There is no result." : "Working…")];
    if (this.#tab === "Border") return borderPanel(this.#result);
    const insist = (option: string, value: string): void => {
      this.insisted = { ...this.insisted, [option]: value };
      this.onRequest();
    };
    return regionsPanel(this.#result, { choose: this.onChoose, insist });
  }

  async #compute(view: View, problem: OpenProblem): Promise<void> {
    const work = (this.#work = new AbortController());
    const panel = await view
      .panel({ ...problem, signal: AbortSignal.any([work.signal, problem.signal]) })
      .catch((error: unknown) => [
        note(problem.signal.aborted ? "Stopped. Run again to see this." : describeError(error)),
      ]);
    if (!work.signal.aborted) fill(byId("panel"), ...panel);
  }
}
