//! Ball arithmetic: floating-point numbers that carry a rigorous bound on their error.
//!
//! Each operation returns a ball that contains the exact result for every choice of operands from its input
//! balls. So a sign that a ball reports is certain. Overflow leaves a radius that is infinite or not a
//! number, and such a ball reports no sign.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::sign;

/// Bounds the error of one rounding to nearest, relative to the rounded value.
const ROUNDING: f64 = f64::EPSILON;
/// A radius is itself computed with a few roundings. Multiplying it by this keeps it an upper bound.
const MARGIN: f64 = 1.0 + 16.0 * f64::EPSILON;
/// Added to each radius to cover underflow. The product of two numbers of this size is still a normal double,
/// which matters because subnormal arithmetic is slow.
const FLOOR: f64 = 1e-140;
/// The largest power of two by which a ball is scaled. It is well inside the ±1022 that a double can
/// represent, and beyond it a ball counts as tiny or as unknown.
const LARGEST_SCALE: i64 = 700;
/// Converting an integer rounds its two leading words and their sum, and drops the other words. This many
/// roundings cover all of that.
const CONVERSION_ROUNDINGS: f64 = 3.0;
/// A ball has a sign only if its middle is this many radii from zero. One would do for the sign, but a
/// divisor needs room so that the quotient's radius can be bounded.
const SIGN_RADII: f64 = 2.0;
/// Pivots are ranked by their distance from zero less this many radii, which favours accurate ones.
const PIVOT_RADII: f64 = 4.0;

/// The real numbers within `radius` of `middle`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ball {
    middle: f64,
    radius: f64,
}

impl Ball {
    pub const ZERO: Self = Self { middle: 0.0, radius: 0.0 };
    pub const ONE: Self = Self { middle: 1.0, radius: 0.0 };
    const EVERYTHING: Self = Self { middle: 0.0, radius: f64::INFINITY };

    /// A ball that contains `value·2^exponent`.
    pub fn new(value: &BigInt, exponent: i64) -> Self {
        let mut digits = value.iter_u64_digits();
        let exponent = exponent + 64 * (digits.len() as i64 - 2);
        let [high, low] = [(); 2].map(|()| digits.next_back().unwrap_or(0) as f64);
        let size = high * 2f64.powi(64) + low;
        Self { middle: size * f64::from(sign(value)), radius: CONVERSION_ROUNDINGS * ROUNDING * size }
            .scaled(exponent)
    }

    pub fn of_rational(value: &BigRational) -> Self {
        let exponent = -(value.denom().bits() as i64);
        Self::new(value.numer(), exponent).over(Self::new(value.denom(), exponent))
    }

    /// Times `2^exponent`.
    pub fn scaled(self, exponent: i64) -> Self {
        let scale = f64::from_bits(((1023 + exponent.clamp(-LARGEST_SCALE, LARGEST_SCALE)) as u64) << 52);
        match exponent {
            _ if self == Self::ZERO => self,
            _ if exponent < -LARGEST_SCALE => {
                Self { middle: 0.0, radius: ((self.middle.abs() + self.radius) * scale + FLOOR) * MARGIN }
            }
            _ if exponent > LARGEST_SCALE => Self::EVERYTHING,
            _ => {
                let middle = self.middle * scale;
                Self { middle, radius: (self.radius * scale + ROUNDING * middle.abs() + FLOOR) * MARGIN }
            }
        }
    }

    /// About the length in bits of its largest member; negative for small fractions.
    pub fn bits(self) -> i64 {
        ((self.middle.abs() + self.radius).to_bits() >> 52 & 0x7ff) as i64 - 1022
    }

    /// How far it is from zero, with a wide margin. This only ranks pivots.
    pub fn clearance(self) -> f64 {
        self.middle.abs() - PIVOT_RADII * self.radius
    }

    /// The sign of all its members, if it is well clear of zero.
    pub fn sign(self) -> Option<i8> {
        (self.middle.abs() > SIGN_RADII * self.radius).then_some(if self.middle > 0.0 { 1 } else { -1 })
    }

    pub fn negated(self) -> Self {
        Self { middle: -self.middle, ..self }
    }

    /// `self + a·b`.
    pub fn plus_product(self, a: Self, b: Self) -> Self {
        let product = a.middle * b.middle;
        let middle = self.middle + product;
        let inherited = a.middle.abs() * b.radius + a.radius * (b.middle.abs() + b.radius);
        let added = inherited + ROUNDING * (product.abs() + middle.abs()) + FLOOR;
        Self { middle, radius: (self.radius + added) * MARGIN }
    }

    /// The quotient. If the divisor may be zero, the result is the whole line.
    pub fn over(self, divisor: Self) -> Self {
        if divisor.sign().is_none() {
            return Self::EVERYTHING;
        }
        let middle = self.middle / divisor.middle;
        let inherited =
            (self.radius + middle.abs() * divisor.radius + FLOOR) / (divisor.middle.abs() - divisor.radius);
        Self { middle, radius: (inherited + ROUNDING * middle.abs() + FLOOR) * MARGIN }
    }
}

#[cfg(test)]
mod tests {
    use num_traits::{Signed, Zero};

    use super::*;
    use crate::arithmetic::rational::dyadic;
    use crate::base::Random;
    use crate::testing::integer;

    #[test]
    fn balls_hold_the_exact_results_or_have_no_sign() {
        let (mut random, mut signed) = (Random::new(21), 0);
        for round in 0..3000 {
            let range = [4, 300, 1500][round % 3];
            let [a, b, c] = [(); 3].map(|()| {
                let [numerator, denominator] = [(); 2].map(|()| {
                    let bits = random.below(range);
                    integer(&mut random, bits)
                });
                BigRational::new(numerator, denominator.abs() + 1)
            });
            // Every other sum cancels, but for a small part.
            let c = if round % 2 == 0 { c } else { -(&a * &b) + dyadic(1.into(), -(round as i64 % 90)) };
            let (exponent, [x, y, z]) = (random.within(range), [&a, &b, &c].map(Ball::of_rational));
            let mut cases = vec![
                (z.plus_product(x, y), &c + &a * &b),
                (x.scaled(exponent), &a * dyadic(1.into(), exponent)),
            ];
            cases.extend((!b.is_zero()).then(|| (x.over(y), &a / &b)));
            for (ball, exact) in cases {
                match [ball.middle, ball.radius].map(BigRational::from_float) {
                    [Some(middle), Some(radius)] => {
                        assert!((middle - exact).abs() <= radius, "{a}, {b}, {c}")
                    }
                    _ => assert_eq!(ball.sign(), None),
                }
                signed += usize::from(ball.sign().is_some());
            }
        }
        assert!(signed > 4000);
    }
}
