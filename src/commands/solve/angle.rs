//! Rigorous bounds on an angle in (-π, π], from bounds on its cosine and its sine.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::boxes::Bounds;
use crate::arithmetic::rational::{dyadic, floor_scaled, magnitude};

/// Bits beyond those asked for. The error is a few units for each term, and there are fewer than 2^28 terms.
const GUARD_BITS: i64 = 32;

/// Bounds on the arctangent of `0 <= x <= 1`, whose relative error is less than `2^-accuracy`.
///
/// Euler's series starts with `x/(1 + x^2)`, and its term `n` is the one before times `y 2n/(2n + 1)`, where
/// `y = x^2/(1 + x^2) <= 1/2`. All is rounded down, so the sum is a lower bound. In units of the last place, a
/// term's error is at most half of the one before plus 3, so less than 6. Once a term rounds to zero, the rest
/// of the series is therefore less than 12.
fn arctangent(x: &BigRational, accuracy: i64) -> Bounds {
    if x.is_zero() {
        return (BigRational::zero(), BigRational::zero());
    }
    let precision = accuracy + GUARD_BITS - magnitude(x).min(0);
    let (above, below) = (x.numer(), x.denom());
    let norm = above * above + below * below;
    let y = floor_scaled(&BigRational::new_raw(above * above, norm.clone()), precision);
    let mut term = floor_scaled(&BigRational::new_raw(above * below, norm), precision);
    let (mut sum, mut count) = (BigInt::zero(), 0u64);
    while !term.is_zero() {
        sum += &term;
        count += 1;
        term = ((term * &y) >> precision) * (2 * count) / (2 * count + 1);
    }
    (dyadic(sum.clone(), -precision), dyadic(sum + 6 * count + 12, -precision))
}

/// Bounds on `quarters` times π/4, plus or minus what `rest` encloses.
fn from_quarters(quarters: u32, is_added: bool, rest: Bounds, accuracy: i64) -> Bounds {
    let (lower, upper) = if is_added { rest } else { (-rest.1, -rest.0) };
    if quarters == 0 {
        return (lower, upper);
    }
    let (quarter, scale) = (arctangent(&BigRational::one(), accuracy), BigInt::from(quarters));
    (quarter.0 * &scale + lower, quarter.1 * &scale + upper)
}

/// The angle of a point with `y >= 0` that is not the origin.
fn upper_angle(x: &BigRational, y: &BigRational, accuracy: i64) -> Bounds {
    if y <= &x.abs() {
        let rest = arctangent(&(y / x.abs()), accuracy);
        from_quarters(if x.is_positive() { 0 } else { 4 }, x.is_positive(), rest, accuracy)
    } else {
        from_quarters(2, x.is_negative(), arctangent(&(x.abs() / y), accuracy), accuracy)
    }
}

/// The bounds on the cosine and on the sine must each have one sign, or both be zero. Within a quadrant the
/// angle is monotone in each, so its extremes are at two corners.
pub(super) fn angle(cosine: &Bounds, sine: &Bounds, accuracy: i64) -> Bounds {
    let is_below = sine.0.is_negative();
    let (near, far) = if is_below { (-&sine.1, -&sine.0) } else { sine.clone() };
    let (first, last) = if cosine.0.is_negative() { (&far, &near) } else { (&near, &far) };
    let (lower, upper) =
        (upper_angle(&cosine.1, first, accuracy).0, upper_angle(&cosine.0, last, accuracy).1);
    if is_below { (-upper, -lower) } else { (lower, upper) }
}

#[cfg(test)]
mod tests {
    use num_traits::ToPrimitive;

    use super::*;

    fn ratio(above: i64, below: i64) -> BigRational {
        BigRational::new(above.into(), below.into())
    }

    #[test]
    fn every_direction_agrees_with_floating_point() {
        for (x, y) in (-7..=7).flat_map(|x| (-7..=7).map(move |y| (x, y))).filter(|&point| point != (0, 0)) {
            let exactly = |value: i64| (ratio(value, 7), ratio(value, 7));
            let (lower, upper) = angle(&exactly(x), &exactly(y), 100);
            assert!(lower <= upper && &upper - &lower < dyadic(1.into(), -95), "{x} {y}");
            assert!((lower.to_f64().unwrap() - (y as f64).atan2(x as f64)).abs() < 1e-14, "{x} {y}");
        }
    }

    #[test]
    fn the_bounds_hold_pi_and_every_corner() {
        let digits = "314159265358979323846264338327950288419716939937510582097494459230781640628";
        let pi = BigRational::new(digits.parse().unwrap(), BigInt::from(10).pow(74));
        for accuracy in 1..180 {
            let (lower, upper) = angle(&(ratio(-1, 1), ratio(-1, 1)), &(ratio(0, 1), ratio(0, 1)), accuracy);
            assert!(lower < pi && pi < upper, "{accuracy}");
        }
        for (cosine, sine) in [([1, 2], [3, 5]), ([-5, -3], [1, 2]), ([-2, -1], [-5, -3]), ([3, 5], [-2, -1])]
        {
            let bounds = |[lower, upper]: [i64; 2]| (ratio(lower, 1), ratio(upper, 1));
            let (lower, upper) = angle(&bounds(cosine), &bounds(sine), 60);
            for corner in cosine.iter().flat_map(|&x| sine.map(|y| (y as f64).atan2(x as f64))) {
                assert!(lower.to_f64().unwrap() - 1e-12 < corner && corner < upper.to_f64().unwrap() + 1e-12);
            }
        }
    }
}
