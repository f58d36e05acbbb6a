//! Operations on rationals that avoid the gcds and divisions of `BigRational`'s own operators.
//!
//! It also finds the simplest rational in an interval, from the common start of its ends' continued
//! fractions.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{gcd, shifted};

/// [`near_middle`] rounds to a grid that is this many bits finer than the interval's estimated width. The
/// estimate is off by less than two bits, so the interval is more than four steps of the grid wide.
const MIDDLE_BITS: i64 = 4;

/// `numerator / denominator` in lowest terms, for a positive denominator.
pub(crate) fn reduced(numerator: &BigInt, denominator: &BigInt) -> BigRational {
    let common = gcd(numerator, denominator);
    BigRational::new_raw(numerator / &common, denominator / &common)
}

/// `mantissa · 2^exponent` in lowest terms.
pub(crate) fn dyadic(mantissa: BigInt, exponent: i64) -> BigRational {
    let Some(twos) = mantissa.trailing_zeros() else { return BigRational::zero() };
    let halvings = (-exponent - twos as i64).max(0);
    BigRational::new_raw(shifted(&mantissa, exponent + halvings), BigInt::one() << halvings)
}

pub(crate) fn compare(a: &BigRational, b: &BigRational) -> Ordering {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

pub(crate) fn less(a: &BigRational, b: &BigRational) -> bool {
    compare(a, b).is_lt()
}

/// `value · 2^exponent`, rounded down.
pub(crate) fn floor_scaled(value: &BigRational, exponent: i64) -> BigInt {
    shifted(value.numer(), exponent).div_floor(value.denom())
}

/// `log₂ |value|`, off by less than 1, for a nonzero value.
pub(crate) fn magnitude(value: &BigRational) -> i64 {
    value.numer().bits() as i64 - value.denom().bits() as i64
}

/// `log₂ (upper − lower)`, off by less than 2.
pub(crate) fn width_magnitude(lower: &BigRational, upper: &BigRational) -> i64 {
    let difference = upper.numer() * lower.denom() - lower.numer() * upper.denom();
    difference.bits() as i64 + 1 - (lower.denom().bits() + upper.denom().bits()) as i64
}

/// A short dyadic number near the middle of `lower < upper`, and strictly between them.
pub(crate) fn near_middle(lower: &BigRational, upper: &BigRational) -> BigRational {
    let exponent = MIDDLE_BITS - width_magnitude(lower, upper);
    dyadic((floor_scaled(lower, exponent) + floor_scaled(upper, exponent) + 1) >> 1, -exponent)
}

/// The rational of least denominator, then least size, strictly between two ends. `None` is infinite.
pub(crate) fn simplest_between(lower: Option<&BigRational>, upper: Option<&BigRational>) -> BigRational {
    let Some(lower) = lower.filter(|lower| !lower.is_negative()) else {
        return match upper {
            Some(upper) if !upper.is_positive() => {
                -simplest_between(Some(&-upper), lower.map(|l| -l).as_ref())
            }
            _ => BigRational::zero(),
        };
    };
    // Expand both ends as continued fractions until they part. A zero denominator is infinity.
    let mut low = (lower.numer().clone(), lower.denom().clone());
    let mut high = upper.map_or((BigInt::one(), BigInt::zero()), |u| (u.numer().clone(), u.denom().clone()));
    let (mut previous, mut current) = ((BigInt::zero(), BigInt::one()), (BigInt::one(), BigInt::zero()));
    loop {
        let (whole, low_rest) = low.0.div_rem(&low.1);
        let high_rest = high.0 - &whole * &high.1;
        let last = high_rest > high.1;
        let term = if last { whole + 1u32 } else { whole };
        let next = (&term * &current.0 + previous.0, &term * &current.1 + previous.1);
        if last {
            return BigRational::new_raw(next.0, next.1);
        }
        (previous, current) = (current, next);
        (low, high) = ((high.1, high_rest), (low.1, low_rest));
    }
}

/// A measure of how long a point is to write, by which the simplest samples are chosen. The bits of a
/// denominator count twice, so that integers are preferred.
pub(crate) fn height(point: &[BigRational]) -> u64 {
    point.iter().map(|value| value.numer().bits() + 2 * value.denom().bits()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;
    use crate::testing::rational;

    #[test]
    fn points_between_two_rationals() {
        let mut random = Random::new(6);
        for _ in 0..500 {
            let (a, b) = (rational(&mut random, 20), rational(&mut random, 20));
            let (lower, upper) = (a.clone().min(b.clone()), a.max(b));
            if lower == upper {
                continue;
            }
            let fractions = (1..).flat_map(|d| (0..=21 * d).flat_map(move |n| [(n, d), (-n, d)]));
            let mut fractions = fractions.map(|(n, d): (i64, i64)| BigRational::new(n.into(), d.into()));
            let expected = fractions.find(|x| &lower < x && x < &upper).unwrap();
            assert_eq!(simplest_between(Some(&lower), Some(&upper)), expected);
            let middle = near_middle(&lower, &upper);
            assert!(lower < middle && middle < upper);
        }
        let two = BigRational::from_integer(2.into());
        assert_eq!(simplest_between(Some(&two), None).to_string(), "3");
        assert_eq!(simplest_between(None, Some(&-two)).to_string(), "-3");
    }
}
