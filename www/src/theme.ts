// Light and dark, and the colours of answers, which the Rust SVG shares.

import type { Answer, Feature } from "rootscape";

import palettes from "../../src/notation/svg/palette.json";
import { element } from "./dom.ts";
import { loadSetting, saveSetting } from "./storage.ts";
import { markOf } from "./words.ts";

const KEY = "rootscape.theme";
const system = matchMedia("(prefers-color-scheme: dark)");
let chosen = loadSetting(KEY);

export function isDark(): boolean {
  return chosen ? chosen === "dark" : system.matches;
}

export type Palette = typeof palettes.light;

/** How the features of a model are drawn, in the order of the legend. src/notation/svg/palette.rs explains the fields. */
export const FEATURES: Record<
  Feature,
  { words: string; width: number; dashes: number[]; symbol: string; solid: boolean }
> = palettes.features;

export function palette(): Palette {
  return isDark() ? palettes.dark : palettes.light;
}

export function colorOf(answer: Answer, { counts, equilibria, none }: Palette = palette()): string {
  const count = answer.count ?? (answer.feasible ? 2 : 0);
  if (count > 0 && answer.stable !== undefined) {
    const shades = equilibria[Math.min(answer.stable, equilibria.length - 1)] ?? [];
    return shades[(count - answer.stable) % shades.length] ?? none;
  }
  return counts[(count - 1) % counts.length] ?? none;
}

/** Dark or light text, whichever reads better on a colour. */
export function inkOn(color: string): string {
  const channel = (at: number): number => parseInt(color.slice(at, at + 2), 16);
  const brightness = 0.299 * channel(1) + 0.587 * channel(3) + 0.114 * channel(5);
  return brightness > 135 ? palettes.light.ink : palettes.dark.ink;
}

/** The answer on its colour. */
export function chip(answer: Answer): HTMLElement {
  const [light, dark] = [colorOf(answer, palettes.light), colorOf(answer, palettes.dark)];
  const made = element("span", { className: "chip", ariaHidden: "true" }, markOf(answer));
  made.style.background = `light-dark(${light}, ${dark})`;
  made.style.color = `light-dark(${inkOn(light)}, ${inkOn(dark)})`;
  return made;
}

export function watchTheme(button: HTMLElement, onChange: () => void): void {
  function apply(): void {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    onChange();
  }
  system.addEventListener("change", apply);
  button.addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    saveSetting(KEY, chosen);
    apply();
  });
  apply();
}
