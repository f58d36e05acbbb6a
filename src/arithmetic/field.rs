//! The field of integers modulo a prime of 30 bits, in Montgomery's representation.
//!
//! Montgomery's reduction divides by 2³² modulo `p` with two multiplications and a shift, so no operation
//! needs a hardware division, and all of them can run in vector lanes.

use num_bigint::{BigInt, Sign};

use crate::base::Random;

/// Arithmetic modulo an odd prime below 2³⁰.
///
/// Elements are `u32`s in Montgomery form: `x` is stored as `x·2³² mod p`, so zero is 0 but one is
/// [`Field::one`]. The two spare bits let twelve products be summed before a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    pub(super) prime: u32,
    /// `−1/p mod 2³²`.
    pub(super) negated_inverse: u32,
    one: u32,
    /// `2⁶⁴ mod p`, which takes a number into Montgomery form.
    radix_squared: u32,
}

impl Field {
    pub fn new(prime: u32) -> Self {
        debug_assert!(prime % 2 == 1 && prime < 1 << 30);
        // An odd number is its own inverse modulo 8, and each of Newton's steps doubles the correct bits. So
        // four steps give the inverse modulo 2³².
        let newton = |x: u32, _| x.wrapping_mul(2u32.wrapping_sub(prime.wrapping_mul(x)));
        let one = (1u64 << 32) % u64::from(prime);
        Self {
            prime,
            negated_inverse: (0..4).fold(prime, newton).wrapping_neg(),
            one: one as u32,
            radix_squared: (one * one % u64::from(prime)) as u32,
        }
    }

    pub fn prime(self) -> u32 {
        self.prime
    }

    pub fn one(self) -> u32 {
        self.one
    }

    /// Takes a sum of products below `p·2³²`, such as four products of elements, back to an element.
    #[inline]
    pub fn reduce(self, wide: u64) -> u32 {
        let multiple = u64::from((wide as u32).wrapping_mul(self.negated_inverse)) * u64::from(self.prime);
        let near = ((wide + multiple) >> 32) as u32;
        near.min(near.wrapping_sub(self.prime))
    }

    #[inline]
    pub fn add(self, a: u32, b: u32) -> u32 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.prime))
    }

    #[inline]
    pub fn sub(self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline]
    pub fn neg(self, a: u32) -> u32 {
        self.sub(0, a)
    }

    #[inline]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub fn pow(self, base: u32, exponent: u32) -> u32 {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(self.one, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// `base⁰, base¹, …`, `count` of them.
    pub fn powers(self, base: u32, count: usize) -> Vec<u32> {
        std::iter::successors(Some(self.one), |&power| Some(self.mul(power, base))).take(count).collect()
    }

    /// The inverse, as `a^(p − 2)` by Fermat's little theorem. Zero gives zero.
    pub fn inverse(self, a: u32) -> u32 {
        // Right to left, so that the squarings and the products overlap in the processor.
        let (mut result, mut square, mut exponent) = (self.one, a, self.prime - 2);
        while exponent > 0 {
            result = self.mul(result, if exponent & 1 == 1 { square } else { self.one });
            square = self.mul(square, square);
            exponent >>= 1;
        }
        result
    }

    /// The residue of any `u32`.
    #[inline]
    pub fn element(self, value: u32) -> u32 {
        self.mul(value, self.radix_squared)
    }

    /// The residue of an integer.
    pub fn residue(self, value: &BigInt) -> u32 {
        // Horner's rule from the low end, where each Montgomery reduction divides by 2³².
        let digits = value.iter_u32_digits();
        let count = digits.len() as u32;
        let scaled = digits.fold(0, |sum, digit| self.reduce(u64::from(sum) + u64::from(digit)));
        let magnitude = self.mul(scaled, self.pow(self.radix_squared, count + 1));
        if value.sign() == Sign::Minus { self.neg(magnitude) } else { magnitude }
    }

    /// The residues of many integers. With a shared table of powers, the digits' products are independent of
    /// each other, unlike in Horner's rule, so the processor can overlap them.
    pub fn residues<'a>(self, values: impl IntoIterator<Item = &'a BigInt>) -> Vec<u32> {
        // Entry k is 2^(32k + 96) mod p, which the two reductions below take to Montgomery form.
        let mut powers = vec![self.element(self.radix_squared)];
        let residue = |value: &BigInt| {
            let digits = value.iter_u64_digits();
            while powers.len() < 2 * digits.len() {
                powers.push(self.element(powers[powers.len() - 1]));
            }
            let (mut low, mut high) = (0, 0);
            for (digit, powers) in digits.zip(powers.chunks_exact(2)) {
                let sum = (digit & 0xFFFF_FFFF) * u64::from(powers[0]) + (digit >> 32) * u64::from(powers[1]);
                (low, high) = (low + (sum & 0xFFFF_FFFF), high + (sum >> 32));
            }
            let magnitude = self.reduce(high + u64::from(self.reduce(low)));
            if value.sign() == Sign::Minus { self.neg(magnitude) } else { magnitude }
        };
        values.into_iter().map(residue).collect()
    }

    /// The number in `0..p` that an element stands for.
    #[inline]
    pub fn value(self, a: u32) -> u32 {
        self.reduce(u64::from(a))
    }

    pub fn random(self, random: &mut Random) -> u32 {
        random.below(self.prime)
    }

    pub fn random_point(self, dimension: usize, random: &mut Random) -> Vec<u32> {
        (0..dimension).map(|_| self.random(random)).collect()
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    #[test]
    fn agrees_with_integer_arithmetic() {
        let mut random = Random::new(1);
        for prime in [3, 65521, 536_870_923, 1_073_741_789] {
            let field = Field::new(prime);
            let plain = |n: BigInt| u32::try_from(n.mod_floor(&prime.into())).unwrap();
            for bits in 0..200 {
                let [a, b] = [bits, 70].map(|bits| BigInt::from(random.word() as i64).pow(5) >> (315 - bits));
                let (x, y) = (field.residue(&a), field.residue(&b));
                assert!(prime < 1 << 29 || field.residues([&a, &b]) == [x, y]);
                assert_eq!(field.value(field.mul(x, y)), plain(&a * &b));
                assert_eq!(field.value(field.add(x, y)), plain(&a + &b));
                assert_eq!(field.value(field.sub(x, y)), plain(&a - &b));
                assert_eq!(field.value(field.pow(x, 5)), plain(a.pow(5)));
                assert_eq!(field.mul(x, field.inverse(x)), if x == 0 { 0 } else { field.one() });
            }
        }
    }
}
