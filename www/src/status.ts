// The line under the editor.

import type { Progress, Runtime } from "rootscape";

import { byId } from "./dom.ts";
import { capitalized, plural } from "./words.ts";

type State = "working" | "done" | "failed" | "stopped" | "idle";

export function showStatus(state: State, text: string): void {
  byId("status").dataset.state = state;
  byId("status-text").textContent = text;
  byId("status-text").title = "";
  if (state !== "working" && state !== "stopped") showFound("");
  byId("cancel").hidden = state !== "working";
  byId("rerun").hidden = state !== "stopped";
  byId("progress").hidden = state !== "working";
  byId("progress").removeAttribute("value");
}

export function showProgress({ description, done, total }: Progress): void {
  showStatus("working", `${capitalized(description)}…`);
  if (total) byId("progress", HTMLProgressElement).value = done / total;
}

/** What a long run has found so far. It stays after Cancel, since it is still true. */
export function showFound(description: string): void {
  byId("found").textContent = capitalized(description);
}

export function showDone(milliseconds: number, runtime: Runtime | undefined): void {
  const time =
    milliseconds < 1000 ? `${milliseconds.toFixed(0)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  showStatus("done", `Classified in ${time} on ${plural(runtime?.threads ?? 1, "thread")}`);
  byId("status").dataset.build = runtime?.build;
  if (runtime?.fallback) byId("status-text").title = `One thread, because ${runtime.fallback}.`;
}
