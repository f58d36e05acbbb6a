// A slider and a field, for a parameter that is not on an axis.

import { element } from "../dom.ts";
import { typeset } from "../math.ts";
import { Exact } from "./exact.ts";

/** On each side of the middle, so that a step is a short decimal and about a pixel long. */
const STEPS = 100;
/** The logarithm of 4. A value that starts with a lower digit leaves room to slide up to 5. */
const LOG_FOUR = 0.6;
/** A slider of ratios reaches this many decades to each side. */
const DECADES = 2;

/** The value at each position of a slider, and the position at which it starts. */
interface Track {
  valueAt: (position: number) => string;
  start: number;
}

/** From zero to the next 5 or 10 times a power of ten, and as far below zero. */
function bySteps(value: Exact): Track {
  const size = Number.isFinite(value.log()) ? value.log() : 0;
  const step = Exact.of(size - Math.floor(size) < LOG_FOUR ? 5 : 10).times(Exact.power(Math.floor(size) - 2));
  return { valueAt: (position) => step.times(position).toString(), start: value.over(step) };
}

/** Around a positive value, which the middle gives back exactly. The others have three digits. */
function byRatios(value: Exact): Track {
  const valueAt = (position: number): string => {
    const scaled = value.times(Exact.power((DECADES * position) / STEPS));
    return (position === 0 ? value : scaled.roundedTo(Math.floor(scaled.log()) - 2)).toString();
  };
  return { valueAt, start: 0 };
}

/**
 * A typed value sets the slider's scale.
 *
 * @param isRate Whether a positive value slides by ratios, as suits the constants of a model.
 */
export function slider(
  name: string,
  start: string,
  isRate: boolean,
  onSlide: (value: string) => void,
): HTMLElement {
  const field = element("input", { value: start, ariaLabel: `Value of ${name}`, spellcheck: false });
  const range = element("input", {
    type: "range",
    min: String(-STEPS),
    max: String(STEPS),
    ariaLabel: `Slide ${name}`,
  });
  const fit = (value: Exact): Track => {
    const fitted = isRate && value.isPositive() ? byRatios(value) : bySteps(value);
    range.value = String(fitted.start);
    return fitted;
  };
  let track = fit(Exact.of(start));
  const set = (value: string): void => {
    field.ariaInvalid = null;
    range.ariaValueText = value;
    onSlide(value);
  };
  range.oninput = (): void => {
    set((field.value = track.valueAt(range.valueAsNumber)));
  };
  field.onchange = (): void => {
    try {
      const value = Exact.of(
        field.value
          .replaceAll(" ", "")
          .replace("−", "-")
          .replace(/^(-?)\./, "$10."),
      );
      track = fit(value);
      set(value.toString());
    } catch {
      field.ariaInvalid = "true";
    }
  };
  return element("div", { className: "slider" }, typeset(`${name} =`), field, range);
}
