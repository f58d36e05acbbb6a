// Messages about the page itself, as opposed to the problem.

import { byId } from "./dom.ts";

/** Long enough to read one short sentence. */
const TOAST_MS = 2500;
let toastTimer: number | undefined;

export function toast(text: string): void {
  const box = byId("toast");
  box.textContent = text;
  box.classList.add("shown");
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => box.classList.remove("shown"), TOAST_MS);
}

/** Stays until it is dismissed. */
export function notice(text: string): void {
  const box = byId("notice");
  box.querySelector("span")?.replaceChildren(text);
  box.querySelector("button")?.addEventListener("click", () => (box.hidden = true), { once: true });
  box.hidden = false;
}
