//! Rounds rationals to a number of significant decimal digits, in exact arithmetic.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::arithmetic::rational::magnitude;

/// A number with more zeros than this after the point is written with an exponent, as JavaScript does.
const MOST_LEADING_ZEROS: i64 = 5;

/// `mantissa · 10^exponent`.
#[derive(PartialEq, Eq)]
pub(crate) struct Decimal {
    mantissa: BigInt,
    exponent: i64,
}

fn power_of_ten(exponent: i64) -> BigInt {
    BigInt::from(10).pow(exponent.max(0) as u32)
}

impl Decimal {
    /// The nearest number with this many significant digits.
    pub fn new(value: &BigRational, digits: u32) -> Self {
        Self::shortened(value, digits, true)
    }

    /// The first so many significant digits.
    pub fn truncated(value: &BigRational, digits: u32) -> Self {
        Self::shortened(value, digits, false)
    }

    fn shortened(value: &BigRational, digits: u32, to_nearest: bool) -> Self {
        if value.is_zero() {
            return Self { mantissa: BigInt::zero(), exponent: 0 };
        }
        // Start from an exponent that is surely too small: 0.30103 is just over log₁₀ 2.
        let bits = magnitude(value);
        let mut exponent = (bits * 30103 - bits.abs()).div_euclid(100_000) - 2 - i64::from(digits);
        let limit = power_of_ten(digits.into());
        loop {
            let denominator = value.denom() * power_of_ten(exponent);
            let half = &denominator * u32::from(to_nearest);
            let rounded =
                (value.numer().abs() * power_of_ten(-exponent) * 2u32 + half) / (denominator * 2u32);
            if rounded < limit {
                return Self { mantissa: rounded * value.numer().signum(), exponent };
            }
            exponent += 1;
        }
    }

    /// The same number, not in lowest terms.
    pub fn value(&self) -> BigRational {
        BigRational::new_raw(&self.mantissa * power_of_ten(self.exponent), power_of_ten(-self.exponent))
    }

    /// Removes trailing zeros from the mantissa, except that it stops at the units digit.
    pub fn trimmed(mut self) -> Self {
        while self.exponent != 0 && (&self.mantissa % 10u32).is_zero() {
            (self.mantissa, self.exponent) = (self.mantissa / 10u32, self.exponent + 1);
        }
        self
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.mantissa.magnitude().to_string();
        let before_point = digits.len() as i64 + self.exponent;
        f.write_str(if self.mantissa.is_negative() { "-" } else { "" })?;
        if self.exponent > 0 || before_point < -MOST_LEADING_ZEROS {
            let (first, rest) = digits.split_at(1);
            write!(f, "{first}{}{rest}e{}", if rest.is_empty() { "" } else { "." }, before_point - 1)
        } else if before_point <= 0 {
            write!(f, "0.{}{digits}", "0".repeat(-before_point as usize))
        } else {
            let (whole, fraction) = digits.split_at(before_point as usize);
            write!(f, "{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_to_significant_digits() {
        let cases = [
            ("2/3", "0.6667"),
            ("-99996/10", "-1.000e4"),
            ("9999", "9999"),
            ("1/800", "0.001250"),
            ("1/30000000", "3.333e-8"),
            ("123456/100", "1235"),
            ("0", "0"),
        ];
        for (value, text) in cases {
            assert_eq!(Decimal::new(&value.parse().unwrap(), 4).to_string(), text);
        }
        assert_eq!(Decimal::new(&"100".parse().unwrap(), 9).trimmed().to_string(), "100");
    }
}
