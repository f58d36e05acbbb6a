//! The range of an axis. Its ends are exact rationals, so that a view can be zoomed beyond the precision of
//! doubles.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::logarithm::{exp2, log2};
use crate::arithmetic::rational::{dyadic, magnitude};

/// On a logarithmic axis whose ends have a smaller ratio, no value is a twentieth of a pixel from its place on
/// a linear one. It is then treated as linear, which stays exact at any depth of zoom.
/// `www/src/plot/span.ts` does the same.
const STRAIGHT_RATIO: f64 = 1.0001;
/// A logarithmic axis stays between 10 to this power and its reciprocal, well within the range of doubles.
pub(crate) const MOST_DECADES: i32 = 100;
/// The share of a value that is not positive, on a logarithmic axis: far below every view.
const UNREACHABLE_SHARE: f64 = -1e6;

/// An interval with `low < high`. A position in it is given as a *share* of the axis: 0 at `low` and 1 at
/// `high`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub low: BigRational,
    pub high: BigRational,
    /// Whether equal shares stand for equal ratios. The ends are then positive.
    pub logarithmic: bool,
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

/// `log₂` of a positive value of any size.
fn octaves(value: &BigRational) -> f64 {
    let whole = magnitude(value);
    whole as f64 + log2(approximate(&(value * dyadic(1.into(), -whole))))
}

impl Span {
    pub fn linear(low: BigRational, high: BigRational) -> Self {
        Self { low, high, logarithmic: false }
    }

    /// The same values on a logarithmic axis, if that can show them.
    pub fn to_logarithmic(&self) -> Option<Self> {
        (self.low >= ten_to(-MOST_DECADES) && self.high <= ten_to(MOST_DECADES))
            .then(|| Self { logarithmic: true, ..self.clone() })
    }

    pub fn length(&self) -> BigRational {
        &self.high - &self.low
    }

    /// About `high / low`.
    pub fn ratio(&self) -> f64 {
        approximate(&(&self.high / &self.low))
    }

    /// The doublings from one end to the other, if the axis is visibly logarithmic.
    pub fn octaves(&self) -> Option<f64> {
        (self.logarithmic && self.ratio() > STRAIGHT_RATIO).then(|| octaves(&(&self.high / &self.low)))
    }

    /// The length of a linear axis that has the scale which this one has at a value.
    pub fn length_at(&self, value: &BigRational) -> BigRational {
        self.octaves().map_or_else(|| self.length(), |all| value * exact(all * std::f64::consts::LN_2))
    }

    pub fn value_at(&self, share: f64) -> BigRational {
        match self.octaves() {
            Some(all) => &self.low * exact(exp2(share * all)),
            None => &self.low + self.length() * exact(share),
        }
    }

    pub fn share_of(&self, value: &BigRational) -> f64 {
        match self.octaves() {
            Some(all) if value.is_positive() => octaves(&(value / &self.low)) / all,
            Some(_) => UNREACHABLE_SHARE,
            None => approximate(&((value - &self.low) / self.length())),
        }
    }

    pub fn contains(&self, value: &BigRational) -> bool {
        &self.low < value && value < &self.high
    }

    /// The stretch between two places, which may lie beyond the ends.
    pub fn part(&self, from: f64, to: f64) -> Self {
        Self { low: self.value_at(from), high: self.value_at(to), logarithmic: self.logarithmic }.rounded()
    }

    /// Longer by a factor, about the middle.
    pub fn scaled(&self, factor: f64) -> Self {
        self.part(0.5 - factor / 2.0, 0.5 + factor / 2.0)
    }

    /// Widened by at most a fiftieth, to ends that are short decimals.
    pub fn rounded(&self) -> Self {
        let [below, above] = [&self.low, &self.high].map(|end| self.last_digit(end, 2)).map(ten_to);
        Self {
            low: (&self.low / &below).floor() * &below,
            high: (&self.high / &above).ceil() * &above,
            logarithmic: self.logarithmic,
        }
    }

    /// The exponent of the last digit of a value that is written to some digits beyond the axis's own scale.
    pub fn last_digit(&self, value: &BigRational, digits: i32) -> i32 {
        let scale = if self.logarithmic { self.length_at(value).min(value.clone()) } else { self.length() };
        decade(&scale) - digits
    }
}
