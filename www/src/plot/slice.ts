// Which parameters are the axes, and sliders for the others.

import type { Understood } from "rootscape";

import { select } from "../controls.ts";
import { byId, fill } from "../dom.ts";
import { Exact } from "./exact.ts";
import { slider } from "./slider.ts";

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
    private readonly onUnknown: () => void,
  ) {}

  /** Keeps as much of the wished-for settings as fits the problem. One axis and an unknown make a diagram. */
  open(reading: Understood, axes: string[], at: Record<string, string>, unknown?: string): void {
    const { parameters, unknowns, model = false, constants = [] } = (this.#reading = reading);
    const given = new Map(Object.entries(at));
    const preferred = [...axes, ...parameters.filter((name) => !given.has(name)), ...parameters];
    const isDiagram = parameters.length === 1 || (model && axes.length === 1 && unknown !== undefined);
    this.axes = [...new Set(preferred.filter((name) => parameters.includes(name)))].slice(
      0,
      isDiagram ? 1 : 2,
    );
    const defaults = new Map(constants.map(({ name, value }) => [name, value]));
    const valueOf = (name: string): string =>
      given.get(name) ?? Exact.of(defaults.get(name) ?? 1).toDecimal();
    const others = parameters.filter((name) => !this.axes.includes(name));
    this.at = Object.fromEntries(others.map((name) => [name, valueOf(name)]));
    this.unknown = isDiagram ? (unknowns.find((name) => name === unknown) ?? unknowns[0]) : undefined;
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
    if (moves && this.#reading) this.open(this.#reading, this.axes, point, this.unknown);
    return moves;
  }

  /** Puts a parameter on an axis, or an unknown on the vertical one. */
  #put(reading: Understood, axis: number, name: string): void {
    const { axes, unknown } = this;
    const isUnknown = reading.unknowns.includes(name);
    const swapped = axes.includes(name) && axes[axis] !== name;
    if (isUnknown) this.open(reading, axes.slice(0, 1), this.at, name);
    else if (swapped) this.open(reading, axes.toReversed(), this.at);
    else this.open(reading, axes.toSpliced(axis, 1, name), this.at, unknown);
    byId("slice").querySelectorAll("select")[reading.parameters.length > 1 ? axis : 0]?.focus();
    if (isUnknown && unknown !== undefined) this.onUnknown();
    else this.onAxes();
  }

  #render(reading: Understood): void {
    const { parameters, unknowns, model = false } = reading;
    const chooser = (label: string, axis: number, names: string[]): HTMLElement =>
      choose(label, names, this.axes[axis] ?? this.unknown, (name) => this.#put(reading, axis, name));
    const controls: HTMLElement[] = [];
    if (parameters.length > (model ? 1 : 2)) {
      const others = parameters.filter((name) => this.unknown === undefined || name !== this.axes[0]);
      controls.push(
        chooser("Across", 0, parameters),
        chooser("Up", 1, model ? [...others, ...unknowns] : others),
      );
    } else if (parameters.length === 1 && unknowns.length > 1) {
      controls.push(chooser("Branches of", 1, unknowns));
    }
    for (const [name, start] of Object.entries(this.at)) {
      const onSlide = (value: string): void => {
        this.at = { ...this.at, [name]: value };
        this.onSlide();
      };
      controls.push(slider(name, start, model, onSlide));
    }
    fill(byId("slice"), ...controls);
    byId("slice").hidden = controls.length === 0;
  }
}
