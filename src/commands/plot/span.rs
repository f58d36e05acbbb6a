//! The range of an axis. Its ends are exact rationals, so that a view can be zoomed beyond the precision of
//! doubles.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use crate::arithmetic::rational::magnitude;

/// An interval with `low < high`. A position in it is given as a *share* of its length: 0 at `low` and 1 at
/// `high`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub low: BigRational,
    pub high: BigRational,
}

pub(crate) fn exact(value: f64) -> BigRational {
    BigRational::from_float(value).unwrap_or_default()
}

pub(crate) fn approximate(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or(0.0)
}

pub(crate) fn ten_to(exponent: i32) -> BigRational {
    BigRational::from_integer(10.into()).pow(exponent)
}

/// `⌊log₁₀ |value|⌋`, for a nonzero value.
pub(crate) fn decade(value: &BigRational) -> i32 {
    let size = value.abs();
    let mut exponent = (magnitude(value) as f64 * std::f64::consts::LOG10_2) as i32 + 2;
    while ten_to(exponent) > size {
        exponent -= 1;
    }
    exponent
}

impl Span {
    pub fn length(&self) -> BigRational {
        &self.high - &self.low
    }

    pub fn value_at(&self, share: f64) -> BigRational {
        &self.low + self.length() * exact(share)
    }

    pub fn share_of(&self, value: &BigRational) -> f64 {
        approximate(&((value - &self.low) / self.length()))
    }

    pub fn contains(&self, value: &BigRational) -> bool {
        &self.low < value && value < &self.high
    }

    /// The stretch between two places, which may lie beyond the ends.
    pub fn part(&self, from: f64, to: f64) -> Self {
        Self { low: self.value_at(from), high: self.value_at(to) }.rounded()
    }

    /// Longer by a factor, about the middle.
    pub fn scaled(&self, factor: f64) -> Self {
        self.part(0.5 - factor / 2.0, 0.5 + factor / 2.0)
    }

    /// Widened by at most a fiftieth, to ends that are short decimals.
    pub fn rounded(&self) -> Self {
        let unit = ten_to(decade(&self.length()) - 2);
        Self { low: (&self.low / &unit).floor() * &unit, high: (&self.high / &unit).ceil() * &unit }
    }
}
