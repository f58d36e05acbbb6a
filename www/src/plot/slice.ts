// Which parameters are the axes, and sliders for the others.

import type { Understood } from "rootscape";

import { select } from "../controls.ts";
import { byId, element, fill } from "../dom.ts";
import { typeset } from "../math.ts";
import { Exact } from "./exact.ts";

/** On each side of zero, so that a step is a short decimal and about a pixel long. */
const SLIDER_STEPS = 100;
/** The logarithm of 4. A value that starts with a lower digit leaves room to slide up to 5. */
const LOG_FOUR = 0.6;
const ONE = Exact.of(1);

function choose(
  label: string,
  names: string[],
  chosen: string | undefined,
  onChoose: (name: string) => void,
): HTMLElement {
  return select(
    label,
    names.map((name) => [name, name] as const),
    chosen,
    onChoose,
  );
}

export class Slice {
  axes: string[] = [];
  at: Record<string, string> = {};
  /** The unknown that a diagram of branches shows. */
  unknown: string | undefined;
  #reading: Understood | undefined;

  constructor(
    private readonly onAxes: () => void,
    private readonly onSlide: () => void,
  ) {}

  /** Keeps as much of the wished-for settings as fits the problem. */
  open(reading: Understood, axes: string[], at: Record<string, string>): void {
    const { parameters, unknowns } = (this.#reading = reading);
    const given = new Map(Object.entries(at));
    const preferred = [...axes, ...parameters.filter((name) => !given.has(name)), ...parameters];
    this.axes = [...new Set(preferred.filter((name) => parameters.includes(name)))].slice(0, 2);
    const others = parameters.filter((name) => !this.axes.includes(name));
    this.at = Object.fromEntries(others.map((name) => [name, given.get(name) ?? "1"]));
    this.unknown =
      parameters.length === 1 ? (unknowns.find((name) => name === this.unknown) ?? unknowns[0]) : undefined;
    this.#render(reading);
  }

  holds(point: Record<string, string>): boolean {
    return Object.entries(this.at).every(([name, value]) =>
      Exact.of(value).equals(Exact.of(point[name] ?? value)),
    );
  }

  /** Moves the slice through a point. Returns whether it had to move. */
  passThrough(point: Record<string, string>): boolean {
    const moves = !this.holds(point);
    if (moves && this.#reading) this.open(this.#reading, this.axes, point);
    return moves;
  }

  #render(reading: Understood): void {
    const { parameters, unknowns } = reading;
    const controls: HTMLElement[] = [];
    if (parameters.length > 2) {
      const chooser = (label: string, i: number): HTMLElement =>
        choose(label, parameters, this.axes[i], (name) => {
          const swapped = this.axes.includes(name) && this.axes[i] !== name;
          this.open(reading, swapped ? this.axes.toReversed() : this.axes.with(i, name), this.at);
          byId("slice").querySelectorAll("select")[i]?.focus();
          this.onAxes();
        });
      controls.push(
        chooser("Across", 0),
        chooser("Up", 1),
        ...Object.keys(this.at).map((name) => this.#slider(name)),
      );
    } else if (parameters.length === 1 && unknowns.length > 1) {
      const onChoose = (name: string): void => {
        this.unknown = name;
        this.onSlide();
      };
      controls.push(choose("Branches of", unknowns, this.unknown, onChoose));
    }
    fill(byId("slice"), ...controls);
    byId("slice").hidden = controls.length === 0;
  }

  #slider(name: string): HTMLElement {
    const field = element("input", {
      value: this.at[name],
      ariaLabel: `Value of ${name}`,
      spellcheck: false,
    });
    const slider = element("input", {
      type: "range",
      min: String(-SLIDER_STEPS),
      max: String(SLIDER_STEPS),
      ariaLabel: `Slide ${name}`,
    });
    let step = ONE;
    // The slider reaches the next 5 or 10 times a power of ten, so a typed value sets its scale.
    const fit = (value: Exact): void => {
      const size = Number.isFinite(value.log()) ? value.log() : 0;
      step = Exact.of(size - Math.floor(size) < LOG_FOUR ? 5 : 10).times(Exact.power(Math.floor(size) - 2));
      slider.value = String(value.over(step));
    };
    const set = (value: string): void => {
      this.at = { ...this.at, [name]: value };
      field.ariaInvalid = null;
      slider.ariaValueText = value;
      this.onSlide();
    };
    slider.oninput = (): void => {
      set((field.value = step.times(slider.valueAsNumber).toString()));
    };
    field.onchange = (): void => {
      try {
        const value = Exact.of(
          field.value
            .replaceAll(" ", "")
            .replace("−", "-")
            .replace(/^(-?)\./, "$10."),
        );
        fit(value);
        set(value.toString());
      } catch {
        field.ariaInvalid = "true";
      }
    };
    fit(Exact.of(field.value));
    return element("div", { className: "slider" }, typeset(`${name} =`), field, slider);
  }
}
