// What the command knows about a running computation: its stage, its timings and its latest result.

import type { Terminal } from "../call.js";
import type { JobEvent } from "../protocol.js";
import type { Progress } from "../types/options.js";

/** Work that ends sooner shows no progress, which would only flicker. */
const PROGRESS_DELAY_MS = 400;
const ERASE_LINE = "\r\x1b[K";

export class Watch implements Terminal {
  /** What is being done, to follow "while". */
  activity = "reading the problem";
  partial: string | undefined;
  /** The answers found so far, in words. */
  found: string | undefined;
  readonly #spent = new Map<string, number>();
  #stage: string | undefined;
  #since = 0;
  #drawn = false;

  constructor(readonly file: string) {}

  onEvent({ progress, partial, found, warning, advice }: JobEvent): void {
    this.partial = partial ?? this.partial;
    this.found = found?.description ?? this.found;
    if (progress) this.#onProgress(progress);
    if (warning) this.tell(warning);
    if (advice) this.tell(`warning: ${advice}\n`);
  }

  /** Writes to standard error, over the progress line. */
  tell(text: string): void {
    process.stderr.write(this.#drawn ? ERASE_LINE + text : text);
    this.#drawn = false;
  }

  /** One line of JSON: the seconds of each stage in the order that they began, and then the total. */
  timings(): string {
    this.#enter(undefined);
    const stages = [...this.#spent, ["total", performance.now()] as const];
    return `{${stages.map(([stage, spent]) => `"${stage}":${(spent / 1000).toFixed(6)}`).join(",")}}\n`;
  }

  #enter(stage: string | undefined): void {
    const now = performance.now();
    if (this.#stage) this.#spent.set(this.#stage, (this.#spent.get(this.#stage) ?? 0) + now - this.#since);
    [this.#stage, this.#since] = [stage, now];
  }

  #onProgress({ stage, description, done, total }: Progress): void {
    this.#enter(stage);
    this.activity = description;
    if (!process.stderr.isTTY || performance.now() < PROGRESS_DELAY_MS) return;
    const line = [total ? `${description} ${done}/${total}` : description, this.found]
      .filter(Boolean)
      .join("; ");
    // A line that wraps could not be erased.
    this.tell(line.slice(0, process.stderr.columns - 1));
    this.#drawn = true;
  }
}
