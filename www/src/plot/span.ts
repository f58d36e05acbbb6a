import { Exact } from "./exact.ts";

/** Digits kept beyond those of the length: enough that rounding moves nothing visibly. */
const GUARD_DIGITS = 5;
/** A logarithmic axis over fewer decades is linear to the eye, and is treated so, as in src/commands/plot/span.rs. */
const STRAIGHT_DECADES = Math.log10(1.0001);
/** A logarithmic axis stays between 10 to this power and its reciprocal, just inside what `draw` accepts. */
const MOST_DECADES = 99;
/** A range that reaches zero keeps its top decades when it becomes logarithmic: as many as a linear axis has pixels. */
const KEPT_DECADES = 3;

/** The values that one axis shows. Places along it are shares, from 0 at the low end to 1 at the high. */
export class Span {
  /** From one end to the other, if the axis is visibly logarithmic. */
  readonly #decades: number | undefined;

  private constructor(
    readonly low: Exact,
    readonly length: Exact,
    readonly logarithmic: boolean,
  ) {
    const decades = logarithmic ? low.plus(length).log() - low.log() : 0;
    this.#decades = decades > STRAIGHT_DECADES ? decades : undefined;
  }

  /** The scale is linear if a logarithmic one cannot show the range. */
  static of([low, high]: readonly [string, string], logarithmic = false): Span {
    const [from, to] = [Exact.of(low), Exact.of(high)];
    return new Span(from, to.minus(from), logarithmic && Span.#suitsLogarithm(from, to));
  }

  static #suitsLogarithm(...ends: Exact[]): boolean {
    return ends.every((end) => end.isPositive() && Math.abs(end.log()) <= MOST_DECADES);
  }

  /** Another range on the same scale. It is this one where the scale would not allow the other. */
  #rounded(low: Exact, length: Exact): Span {
    const exponent = (size: number): number => Math.floor(size) - GUARD_DIGITS;
    if (this.logarithmic && !Span.#suitsLogarithm(low, low.plus(length))) return this;
    const scale = this.logarithmic ? Math.min(low.log(), length.log()) : length.log();
    return new Span(
      low.roundedTo(exponent(scale)),
      length.roundedTo(exponent(length.log())),
      this.logarithmic,
    );
  }

  /** As much of the range as the other scale can show, if any. */
  withScale(logarithmic: boolean): Span | undefined {
    if (!logarithmic) return new Span(this.low, this.length, false);
    const high = this.low.plus(this.length);
    const low = this.low.isPositive() ? this.low : high.times(Exact.power(-KEPT_DECADES));
    return Span.#suitsLogarithm(low, high) ? new Span(low, high.minus(low), true) : undefined;
  }

  range(): [string, string] {
    return [this.low.toString(), this.low.plus(this.length).toString()];
  }

  valueAt(share: number): Exact {
    return this.#decades === undefined
      ? this.low.plus(this.length.times(share))
      : this.low.times(Exact.power(share * this.#decades));
  }

  /** A short decimal within half a pixel of a place. */
  decimalAt(share: number, pixels: number): string {
    const value = this.valueAt(share);
    const scale =
      this.#decades === undefined ? this.length : value.times(Math.min(pixels, this.#decades * Math.LN10));
    return value.roundedTo(Math.floor(scale.log() - Math.log10(pixels))).toString();
  }

  shareOf(value: Exact): number {
    if (this.#decades === undefined) return value.minus(this.low).over(this.length);
    return value.isPositive() ? (value.log() - this.low.log()) / this.#decades : -Infinity;
  }

  /** How much of this axis another range on the same scale takes up. */
  extentOf(other: Span): number {
    if (other.logarithmic !== this.logarithmic) return NaN;
    if (this.#decades === undefined) return other.length.over(this.length);
    return this.shareOf(other.low.plus(other.length)) - this.shareOf(other.low);
  }

  /** Longer by a factor, with the value that was at one place now at another. */
  moved(factor: number, from: number, to: number): Span {
    const start = from - to * factor;
    const low = this.valueAt(start);
    const length =
      this.#decades === undefined ? this.length.times(factor) : this.valueAt(start + factor).minus(low);
    return this.#rounded(low, length);
  }

  /** Part of the way to another span on the same scale, zooming at a steady rate about the point that they share. */
  towards(target: Span, time: number): Span {
    if (this.#decades !== undefined && target.#decades !== undefined) {
      const exponents = ({ low }: Span, decades: number): Span =>
        new Span(Exact.of(low.log()), Exact.of(decades), false);
      const between = exponents(this, this.#decades).towards(exponents(target, target.#decades), time);
      const end = (share: number): Exact => Exact.power(between.valueAt(share).over(Exact.of(1)));
      return this.#rounded(end(0), end(1).minus(end(0)));
    }
    const gain = target.length.log() - this.length.log();
    // Measure from the shorter one, whose place needs the most digits.
    if (gain < 0) return target.towards(this, 1 - time);
    const weight =
      gain < 1e-6
        ? Exact.of(time)
        : Exact.power(gain * (time - 1)).times((1 - 10 ** (-gain * time)) / (1 - 10 ** -gain));
    return this.#rounded(
      this.low.plus(target.low.minus(this.low).times(weight)),
      this.length.plus(target.length.minus(this.length).times(weight)),
    );
  }
}

export interface View {
  x: Span;
  y: Span;
}
