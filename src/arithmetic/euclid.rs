//! Euclid's algorithm on big integers, with Lehmer's speed-up, for gcds and for rational reconstruction.
//!
//! If `n/d ≡ r` modulo `m`, and `2·|n|·d < m`, then `n` and `d` appear, up to sign, as a remainder and its
//! cofactor in the extended Euclidean algorithm on `m` and `r`. The next quotient is then about `m/(|n|·d)`,
//! so a short fraction shows as a large quotient.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// A fraction counts as reconstructed when its numerator and denominator together are this many bits shorter
/// than the modulus. A given quotient is that large by accident with probability about `2^-SLACK_BITS`, and a
/// further prime checks each candidate.
pub(super) const SLACK_BITS: u64 = 24;

/// Lehmer's steps work on this many leading bits, so that their sums and products fit an `i64`.
const LEADING_BITS: u64 = 62;

/// Two consecutive terms of a sequence that follows Euclid's recurrence.
type Pair = (BigInt, BigInt);

/// Several steps of Euclid's algorithm, or one.
enum Steps {
    Matrix([i64; 4]),
    Quotient(BigInt),
}

impl Steps {
    /// The steps that the leading words of `a ≥ b > 0` determine (Knuth, Algorithm 4.5.2 L). It stops before
    /// any large quotient, because [`reconstruct`] has to see those.
    fn next((a, b): &Pair) -> Self {
        let shift = a.bits().saturating_sub(LEADING_BITS);
        let top = |n: &BigInt| (n >> shift).to_i64().unwrap_or_default();
        let (mut x, mut y) = (top(a), top(b));
        let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
        while y + r > 0 && y + s > 0 {
            let quotient = (x + p) / (y + r);
            if quotient != (x + q) / (y + s) || quotient >> (SLACK_BITS - 2) != 0 {
                break;
            }
            [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
            (x, y) = (y, x - quotient * y);
        }
        if q == 0 { Self::Quotient(a / b) } else { Self::Matrix([p, q, r, s]) }
    }

    fn apply(&self, (a, b): Pair) -> Pair {
        match self {
            Self::Matrix([p, q, r, s]) => (&a * p + &b * q, a * r + b * s),
            Self::Quotient(quotient) => {
                let next = a - quotient * &b;
                (b, next)
            }
        }
    }
}

/// The non-negative greatest common divisor.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let mut pair = if a.magnitude() < b.magnitude() { (b.abs(), a.abs()) } else { (a.abs(), b.abs()) };
    while !pair.1.is_zero() {
        if let (Some(a), Some(b)) = (pair.0.to_u64(), pair.1.to_u64()) {
            return a.gcd(&b).into();
        }
        pair = Steps::next(&pair).apply(pair);
    }
    pair.0
}

/// The least common multiple of positive numbers.
pub(crate) fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    a / gcd(a, b) * b
}

/// The first short fraction congruent to `residue` that `accept` agrees to, as numerator and positive
/// denominator. Short fractions show as large quotients (Monagan's maximal quotient reconstruction),
/// so the numerator and denominator may differ in length.
pub(super) fn reconstruct(
    residue: &BigInt,
    modulus: &BigInt,
    accept: impl Fn(&BigInt, &BigInt) -> bool,
) -> Option<Pair> {
    let mut remainders = (modulus.clone(), residue.mod_floor(modulus));
    let mut cofactors = (BigInt::zero(), BigInt::one());
    if remainders.1.is_zero() {
        return accept(&remainders.1, &cofactors.1).then_some((remainders.1, cofactors.1));
    }
    while !remainders.1.is_zero() {
        if remainders.0.bits() >= remainders.1.bits() + SLACK_BITS {
            let fraction = (&remainders.1 * cofactors.1.signum(), cofactors.1.abs());
            if accept(&fraction.0, &fraction.1) {
                return Some(fraction);
            }
        }
        let steps = Steps::next(&remainders);
        (remainders, cofactors) = (steps.apply(remainders), steps.apply(cofactors));
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;
    use crate::testing::integer;

    #[test]
    fn gcd_agrees_with_the_binary_algorithm() {
        let mut random = Random::new(3);
        for _ in 0..300 {
            let [a, b, common] = [(); 3].map(|()| {
                let bits = random.below(500);
                integer(&mut random, bits)
            });
            let (a, b) = (a * &common, b * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        }
    }

    #[test]
    fn reconstructs_lopsided_fractions() {
        let mut random = Random::new(4);
        let modulus: BigInt = (BigInt::one() << 521) - 1;
        for bits in (1..490).step_by(7) {
            let (numerator, denominator) =
                (integer(&mut random, bits), integer(&mut random, 490 - bits).abs() + 1u32);
            let residue = &numerator * denominator.modinv(&modulus).unwrap();
            let (n, d) = reconstruct(&residue, &modulus, |_, _| true).unwrap();
            assert_eq!(n * denominator, d * numerator);
        }
    }
}
