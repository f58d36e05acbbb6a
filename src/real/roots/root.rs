//! A real algebraic number, given by a polynomial and an interval that holds exactly one of its roots.
//!
//! The root is simple, so the polynomial changes sign there and nowhere else in the interval. Its exact sign
//! at a rational therefore tells on which side of the root that rational lies.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::algebra::polynomial::Univariate;
use crate::arithmetic::Interval;
use crate::arithmetic::rational::{
    compare, dyadic, floor_scaled, less, magnitude, near_middle, width_magnitude,
};
use crate::base::{Context, Result};

/// Quadratic refinement first tries to gain this many bits in a step, and never tries for fewer. It also aims
/// this far past the width that was asked for, since widths are only known roughly.
const LEAST_GAIN_BITS: i64 = 4;

/// Extra bits against rounding in a secant step. The step is only a guess, which exact signs then check.
const SECANT_GUARD_BITS: i64 = 32;

/// A simple root that lies strictly between `lower` and `upper`. Once the root is known to be rational, both
/// ends equal it.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    poly: Arc<Univariate>,
    lower: BigRational,
    upper: BigRational,
    /// The sign of the polynomial at the lower end, which is zero if the root is known to be rational.
    sign: i8,
}

impl Root {
    pub fn rational(value: BigRational) -> Self {
        Self { poly: Arc::new(Univariate::vanishing_at(&value)), lower: value.clone(), upper: value, sign: 0 }
    }

    pub fn isolated(poly: Arc<Univariate>, lower: BigRational, upper: BigRational, sign: i8) -> Self {
        Self { poly, lower, upper, sign }
    }

    /// A square-free polynomial that vanishes here.
    pub fn poly(&self) -> &Arc<Univariate> {
        &self.poly
    }

    pub fn lower(&self) -> &BigRational {
        &self.lower
    }

    pub fn upper(&self) -> &BigRational {
        &self.upper
    }

    /// The value, if it has turned out to be rational.
    pub fn exact(&self) -> Option<&BigRational> {
        (self.sign == 0).then_some(&self.lower)
    }

    /// About `log₂` of the interval's width.
    pub fn width(&self) -> i64 {
        if self.sign == 0 { i64::MIN } else { width_magnitude(&self.lower, &self.upper) }
    }

    /// Compares the root with a rational. If that lies inside the interval, it becomes one of the ends.
    pub fn compare_with(&mut self, value: &BigRational) -> Ordering {
        if self.sign == 0 {
            return compare(&self.lower, value);
        } else if !less(&self.lower, value) {
            return Ordering::Greater;
        } else if !less(value, &self.upper) {
            return Ordering::Less;
        }
        let side = (self.poly.sign_at(value) * self.sign).cmp(&0);
        match side {
            Ordering::Greater => self.lower = value.clone(),
            Ordering::Less => self.upper = value.clone(),
            Ordering::Equal => (self.lower, self.upper, self.sign) = (value.clone(), value.clone(), 0),
        }
        side
    }

    pub fn bisect(&mut self) {
        if self.sign != 0 {
            self.compare_with(&near_middle(&self.lower, &self.upper));
        }
    }

    /// Shrinks the interval until [`Root::width`] is at most `width`, by Abbott's quadratic interval
    /// refinement. A secant guesses a small interval, and exact signs check it. After a right guess the next
    /// one aims at twice as many bits; after a wrong one we bisect, and aim at half as many.
    pub fn narrow(&mut self, width: i64, context: &Context) -> Result<()> {
        let mut gain = LEAST_GAIN_BITS;
        while self.width() > width {
            context.check()?;
            let exponent = gain.min(self.width() - width + LEAST_GAIN_BITS) - self.width();
            let guess = self.secant(exponent);
            let side = self.compare_with(&dyadic(guess.clone(), -exponent));
            let neighbour = dyadic(guess + side as i32, -exponent);
            if self.compare_with(&neighbour) == side.reverse() {
                gain *= 2;
            } else {
                gain = (gain / 2).max(LEAST_GAIN_BITS);
                self.bisect();
            }
        }
        Ok(())
    }

    /// Roughly where the chord crosses zero, times `2^exponent`.
    fn secant(&self, exponent: i64) -> BigInt {
        let growth = magnitude(&self.lower).max(magnitude(&self.upper)).max(0) + 1;
        let precision = exponent.max(0) + SECANT_GUARD_BITS + growth * self.poly.degree() as i64;
        let [low, high] = [&self.lower, &self.upper].map(|end| floor_scaled(end, precision));
        let value = |at: &BigInt| {
            self.poly
                .coefficients()
                .iter()
                .rev()
                .fold(BigInt::zero(), |sum, c| ((sum * at) >> precision) + (c << precision))
        };
        let (start, rise) = (value(&low), value(&high) - value(&low));
        let crossing = if rise.is_zero() { low } else { &low - (high - &low) * start / rise };
        ((crossing >> (precision - exponent - 1)) + 1) >> 1
    }

    /// Whether a square-free polynomial vanishes at this root. It must have no other root strictly inside the
    /// interval, which holds for any divisor of the polynomial whose roots were isolated.
    pub fn is_root_of_divisor(&self, divisor: &Univariate) -> bool {
        if let Some(value) = self.exact() {
            return divisor.sign_at(value) == 0;
        }
        // An end can be a neighbouring rational root; just inside it, the slope gives the sign.
        let just_inside = |end: &BigRational, inward: i8| match divisor.sign_at(end) {
            0 => inward * divisor.derivative().sign_at(end),
            sign => sign,
        };
        just_inside(&self.lower, 1) != just_inside(&self.upper, -1)
    }

    /// The interval, rounded outward to `precision` bits after the point.
    pub fn enclosure(&self, precision: i64) -> Interval {
        Interval::around(&self.lower, &self.upper, precision)
    }
}
