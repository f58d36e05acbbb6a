//! Interval arithmetic in fixed point, at any precision.
//!
//! Lower ends are rounded down and upper ends up, so a result always contains the exact value.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::rational::{dyadic, floor_scaled};
use super::sign;

/// The numbers from `lower / 2^precision` to `upper / 2^precision`.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    lower: BigInt,
    upper: BigInt,
    precision: i64,
}

fn extremes(values: [BigInt; 4]) -> (BigInt, BigInt) {
    let mut values = values;
    values.sort();
    let [least, _, _, greatest] = values;
    (least, greatest)
}

impl Interval {
    pub fn around(lower: &BigRational, upper: &BigRational, precision: i64) -> Self {
        Self { lower: floor_scaled(lower, precision), upper: -floor_scaled(&-upper, precision), precision }
    }

    pub fn of_integer(value: &BigInt, precision: i64) -> Self {
        Self { lower: value << precision, upper: value << precision, precision }
    }

    /// An interval that contains all sums of products of members. All intervals have this precision.
    pub fn sum_of_products(pairs: &[(&Self, &Self)], precision: i64) -> Self {
        let (mut lower, mut upper) = (BigInt::zero(), BigInt::zero());
        for (a, b) in pairs {
            let (least, greatest) = extremes([
                &a.lower * &b.lower,
                &a.lower * &b.upper,
                &a.upper * &b.lower,
                &a.upper * &b.upper,
            ]);
            (lower, upper) = (lower + least, upper + greatest);
        }
        Self { lower: lower >> precision, upper: -(-upper >> precision), precision }
    }

    pub fn ends(&self) -> (BigRational, BigRational) {
        (dyadic(self.lower.clone(), -self.precision), dyadic(self.upper.clone(), -self.precision))
    }

    /// The sign of all its members, if they share one other than zero.
    pub fn sign(&self) -> Option<i8> {
        (self.lower.is_positive() || self.upper.is_negative()).then(|| sign(&self.lower))
    }

    /// An interval that contains all values on this one of the polynomial with these coefficients, lowest
    /// first.
    pub fn image(&self, coefficients: &[BigInt]) -> Self {
        let (mut lower, mut upper) = (BigInt::zero(), BigInt::zero());
        for c in coefficients.iter().rev() {
            let (least, greatest) = extremes([
                &lower * &self.lower,
                &lower * &self.upper,
                &upper * &self.lower,
                &upper * &self.upper,
            ]);
            let c = c << self.precision;
            (lower, upper) = ((least >> self.precision) + &c, c - (-greatest >> self.precision));
        }
        Self { lower, upper, precision: self.precision }
    }

    /// An interval that contains all quotients. The divisor must have the same precision. Returns `None` if
    /// it contains zero.
    pub fn quotient(&self, divisor: &Self) -> Option<Self> {
        divisor.sign()?;
        let (low, high) = (&self.lower << self.precision, &self.upper << self.precision);
        let pairs = [
            (&low, &divisor.lower),
            (&low, &divisor.upper),
            (&high, &divisor.lower),
            (&high, &divisor.upper),
        ];
        let (lower, greatest) = extremes(pairs.map(|(a, b)| a.div_floor(b)));
        Some(Self { lower, upper: greatest + 1, precision: self.precision })
    }
}
