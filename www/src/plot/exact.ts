// Exact numbers for the view, since doubles run out of digits after fifty doublings of the zoom.

function tenTo(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

/** A fraction with a positive denominator. It is not reduced: `roundedTo` keeps it short. */
export class Exact {
  private constructor(
    private readonly top: bigint,
    private readonly bottom: bigint,
  ) {}

  /** Reads `-3/4`, `0.25` or `1e-7`. */
  static of(value: string | number): Exact {
    const match = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d{1,4}))?(?:\/(0*[1-9]\d*))?$/.exec(String(value));
    if (!match) throw new Error(`${value} is not a number`);
    const [, whole = "", decimals = "", exponent = "0", bottom = "1"] = match;
    return new Exact(BigInt(whole + decimals), BigInt(bottom)).#shifted(Number(exponent) - decimals.length);
  }

  /** About 10 to any power, however far outside the range of doubles. */
  static power(exponent: number): Exact {
    return Exact.of(10 ** (exponent - Math.floor(exponent))).#shifted(Math.floor(exponent));
  }

  plus(other: Exact): Exact {
    return new Exact(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom);
  }

  minus(other: Exact): Exact {
    return this.plus(new Exact(-other.top, other.bottom));
  }

  times(factor: Exact | number): Exact {
    const other = typeof factor === "number" ? Exact.of(factor) : factor;
    return new Exact(this.top * other.top, this.bottom * other.bottom);
  }

  equals(other: Exact): boolean {
    return this.top * other.bottom === other.top * this.bottom;
  }

  isPositive(): boolean {
    return this.top > 0n;
  }

  /** Roughly the decimal logarithm of the absolute value. */
  log(): number {
    const log = (n: bigint): number => {
      const digits = (n < 0n ? -n : n).toString();
      return digits.length + Math.log10(Number(`0.${digits.slice(0, 17)}`));
    };
    return log(this.top) - log(this.bottom);
  }

  /** Roughly this number divided by a positive one. */
  over(other: Exact): number {
    return (this.top < 0n ? -1 : 1) * 10 ** (this.log() - other.log());
  }

  /** The nearest multiple of 10 to this power. */
  roundedTo(exponent: number): Exact {
    const { top, bottom } = this.#shifted(-exponent);
    return new Exact((2n * top + (top < 0n ? -bottom : bottom)) / (2n * bottom), 1n).#shifted(exponent);
  }

  /** A decimal where one is exact, and otherwise a fraction. */
  toDecimal(): string {
    // A denominator has fewer factors 2 or 5 than bits.
    const rounded = this.roundedTo(-this.bottom.toString(2).length);
    return (rounded.equals(this) ? rounded : this).toString();
  }

  /** A decimal where the denominator is a power of ten, and otherwise a fraction. */
  toString(): string {
    const bottom = this.bottom.toString();
    if (!/^10*$/.test(bottom)) return `${this.top.toString()}/${bottom}`;
    const digits = (this.top < 0n ? -this.top : this.top).toString().padStart(bottom.length, "0");
    const point = digits.length - bottom.length + 1;
    const text = `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, "");
    return this.top < 0n ? `-${text}` : text;
  }

  #shifted(exponent: number): Exact {
    return exponent < 0
      ? new Exact(this.top, this.bottom * tenTo(-exponent))
      : new Exact(this.top * tenTo(exponent), this.bottom);
  }
}
