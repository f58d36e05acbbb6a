//! Polynomials in one variable over a prime field: products, division, gcds and square-free decomposition.
//!
//! The algorithms are the classical quadratic ones, arranged so that their inner loops run in vector kernels.

use super::Monomial;
use crate::arithmetic::{Field, Rows};

/// Coefficients, lowest first, with no zero at the end. The zero polynomial is empty.
pub(crate) type Residues = Vec<u32>;

/// Long products and divisions take this many coefficients of one operand at a time, so that they share one
/// Montgomery reduction. The value is tuned, within the twelve products that a kernel can sum.
const BLOCK: usize = 8;

pub(crate) fn trimmed(mut coefficients: Vec<u32>) -> Residues {
    while coefficients.last() == Some(&0) {
        coefficients.pop();
    }
    coefficients
}

impl Field {
    pub fn evaluate(self, poly: &[u32], at: u32) -> u32 {
        poly.iter().rev().fold(0, |value, &c| self.add(self.mul(value, at), c))
    }

    /// The coefficients in `variable` of a sum of terms, given the powers of the other variables' values.
    pub fn collect_powers<'a>(
        self,
        terms: impl Iterator<Item = (&'a Monomial, u32)>,
        powers: &[(usize, Vec<u32>)],
        variable: usize,
    ) -> Vec<u32> {
        let mut coefficients = Vec::new();
        for (monomial, c) in terms {
            let value =
                powers.iter().fold(c, |value, (v, powers)| self.mul(value, powers[monomial[*v] as usize]));
            let k = monomial[variable] as usize;
            if coefficients.len() <= k {
                coefficients.resize(k + 1, 0);
            }
            coefficients[k] = self.add(coefficients[k], value);
        }
        coefficients
    }

    pub fn derivative(self, poly: &[u32]) -> Residues {
        trimmed(poly.iter().zip(0..).skip(1).map(|(&c, k)| self.mul(c, self.element(k))).collect())
    }

    pub fn monic(self, poly: &[u32]) -> Residues {
        self.product(self.inverse(poly.last().copied().unwrap_or(0)), poly)
    }

    pub fn difference(self, a: &[u32], b: &[u32]) -> Residues {
        let at = |poly: &[u32], k: usize| poly.get(k).copied().unwrap_or(0);
        trimmed((0..a.len().max(b.len())).map(|k| self.sub(at(a, k), at(b, k))).collect())
    }

    /// `target += short·long`, for at most `BLOCK` coefficients in `short`.
    fn add_block_product(self, target: &mut [u32], short: &[u32], long: &[u32]) {
        let overhang = short.len() - 1;
        let ragged = |target: &mut [u32], positions: std::ops::Range<usize>| {
            for k in positions {
                let shifts = (k + 1).saturating_sub(long.len())..=k.min(overhang);
                target[k] = shifts.fold(target[k], |sum, j| self.add(sum, self.mul(short[j], long[k - j])));
            }
        };
        if long.len() <= overhang {
            return ragged(target, 0..long.len() + overhang);
        }
        let mut terms = [(0, long); BLOCK];
        for (j, &c) in short.iter().enumerate() {
            terms[j] = (c, &long[overhang - j..]);
        }
        self.add_products(&mut target[overhang..long.len()], &terms[..short.len()]);
        ragged(target, 0..overhang);
        ragged(target, long.len()..long.len() + overhang);
    }

    /// `target += a·b`, where `target` is long enough.
    pub fn add_multiplied(self, target: &mut [u32], a: &[u32], b: &[u32]) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        for (k, block) in short.chunks(BLOCK).enumerate() {
            self.add_block_product(&mut target[k * BLOCK..], block, long);
        }
    }

    pub fn multiply(self, a: &[u32], b: &[u32]) -> Residues {
        let mut product = vec![0; (a.len() + b.len()).saturating_sub(1)];
        self.add_multiplied(&mut product, a, b);
        trimmed(product)
    }

    /// Replaces `dividend` by the remainder, and shows `found` each quotient coefficient with its degree.
    fn divide_in_place(self, dividend: &mut Residues, divisor: &[u32], mut found: impl FnMut(usize, u32)) {
        let degree = divisor.len() - 1;
        let lead = divisor[degree];
        let scale = self.neg(if lead == self.one() { lead } else { self.inverse(lead) });
        while dividend.len() > degree {
            let count = (dividend.len() - degree).min(BLOCK);
            let start = dividend.len() - degree - count;
            let mut negated = [0; BLOCK];
            for k in (0..count).rev() {
                let above = k + 1..count.min(k + degree + 1);
                let top = above.fold(dividend[start + degree + k], |top, j| {
                    self.add(top, self.mul(negated[j], divisor[degree + k - j]))
                });
                negated[k] = self.mul(top, scale);
                found(start + k, self.neg(negated[k]));
            }
            self.add_block_product(&mut dividend[start..], &negated[..count], &divisor[..degree]);
            dividend.truncate(start + degree);
        }
        *dividend = trimmed(std::mem::take(dividend));
    }

    /// Quotient and remainder by a nonzero divisor.
    pub fn divide(self, mut dividend: Residues, divisor: &[u32]) -> (Residues, Residues) {
        let mut quotient = vec![0; (dividend.len() + 1).saturating_sub(divisor.len())];
        self.divide_in_place(&mut dividend, divisor, |k, c| quotient[k] = c);
        (trimmed(quotient), dividend)
    }

    pub fn remainder(self, mut dividend: Residues, divisor: &[u32]) -> Residues {
        self.divide_in_place(&mut dividend, divisor, |_, _| ());
        dividend
    }

    /// The monic greatest common divisor.
    pub fn gcd(self, mut a: Residues, mut b: Residues) -> Residues {
        while !b.is_empty() {
            if a.len() == b.len() + 1 && b.len() > 2 {
                (a, b) = self.usual_steps(&a, &b);
            } else {
                a = self.remainder(a, &b);
                std::mem::swap(&mut a, &mut b);
            }
        }
        self.monic(&a)
    }

    /// Takes Euclid's steps for as long as each lowers the degree by exactly one, which is the usual case. It
    /// uses pseudo-remainders, which are right up to constant factors and need no inverse.
    fn usual_steps(self, a: &[u32], b: &[u32]) -> (Residues, Residues) {
        // Padding by the width of the widest vector lets whole vectors run over both ends. The padding in
        // front is zero, and whatever lands in the padding behind is never read.
        const PAD: usize = 16;
        let mut table = Rows::zeros(3, a.len().next_multiple_of(PAD) + PAD);
        table[0][PAD..][..a.len()].copy_from_slice(a);
        table[1][PAD..][..b.len()].copy_from_slice(b);
        let (mut rows, mut n): (Vec<&mut [u32]>, usize) = (table.iter_mut().collect(), b.len() - 1);
        while let [a, b, next] = &mut rows[..]
            && n > 0
            && b[PAD + n] != 0
        {
            let (lead, top) = (b[PAD + n], a[PAD + n + 1]);
            let low = self.sub(self.mul(top, b[PAD + n - 1]), self.mul(lead, a[PAD + n]));
            let terms = [
                (self.mul(lead, lead), &a[PAD..]),
                (low, &b[PAD..]),
                (self.neg(self.mul(lead, top)), &b[PAD - 1..]),
            ];
            self.set_products(&mut next[PAD..][..n.next_multiple_of(PAD)], &terms);
            rows.rotate_left(1);
            n -= 1;
        }
        (rows[0][PAD..][..n + 2].to_vec(), trimmed(rows[1][PAD..][..=n].to_vec()))
    }

    /// Runs Euclid's algorithm until `stop(previous remainder, remainder)`, and returns that remainder
    /// with the cofactor that takes `poly` to it modulo `modulus`. `None` if it reaches zero first.
    pub fn euclid_until(
        self,
        modulus: &[u32],
        poly: &[u32],
        stop: impl Fn(&[u32], &[u32]) -> bool,
    ) -> Option<(Residues, Residues)> {
        let (mut a, mut b) = (modulus.to_vec(), self.remainder(poly.to_vec(), modulus));
        let (mut u, mut v) = (Vec::new(), vec![self.one()]);
        while !b.is_empty() {
            if stop(&a, &b) {
                return Some((b, v));
            }
            let (quotient, remainder) = self.divide(a, &b);
            let next = self.difference(&u, &self.multiply(&quotient, &v));
            (a, b, u, v) = (b, remainder, v, next);
        }
        None
    }

    /// The inverse of `poly` modulo `modulus`, if they are coprime.
    pub fn inverse_modulo(self, poly: &[u32], modulus: &[u32]) -> Option<Residues> {
        let (unit, cofactor) = self.euclid_until(modulus, poly, |_, remainder| remainder.len() == 1)?;
        Some(self.product(self.inverse(unit[0]), &cofactor))
    }

    /// For each multiplicity that occurs, the monic product of the factors that have it (Yun's
    /// algorithm). The polynomial is nonzero, and its degree is below the prime.
    pub fn square_free_parts(self, poly: &[u32]) -> Vec<(u32, Residues)> {
        let slope = self.derivative(poly);
        let repeated = self.gcd(poly.to_vec(), slope.clone());
        let (mut rest, mut weighted) =
            (self.divide(poly.to_vec(), &repeated).0, self.divide(slope, &repeated).0);
        let mut parts = Vec::new();
        for multiplicity in 1.. {
            if rest.len() <= 1 {
                break;
            }
            let higher = self.difference(&weighted, &self.derivative(&rest));
            let part = self.gcd(rest.clone(), higher.clone());
            (rest, weighted) = (self.divide(rest, &part).0, self.divide(higher, &part).0);
            if part.len() > 1 {
                parts.push((multiplicity, part));
            }
        }
        parts
    }

    pub fn is_square_free(self, poly: &[u32]) -> bool {
        self.gcd(poly.to_vec(), self.derivative(poly)).len() == 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;

    const PRIME: u32 = 1_073_741_789;

    #[test]
    fn products_and_divisions_agree_with_evaluation() {
        let (field, mut random) = (Field::new(PRIME), Random::new(7));
        for (m, n) in (0..40).flat_map(|m| (1..40).map(move |n| (m, n))) {
            let (a, b) = (field.random_point(m, &mut random), field.random_point(n, &mut random));
            let x = field.random(&mut random);
            let at = |poly: &[u32]| field.evaluate(poly, x);
            assert_eq!(at(&field.multiply(&a, &b)), field.mul(at(&a), at(&b)));
            let (quotient, remainder) = field.divide(a.clone(), &b);
            assert!(remainder.len() < b.len());
            assert_eq!(at(&a), field.add(field.mul(at(&quotient), at(&b)), at(&remainder)));
        }
    }

    #[test]
    fn splits_by_multiplicity() {
        let (field, mut random) = (Field::new(PRIME), Random::new(8));
        let parts =
            [(1, 20), (2, 3), (5, 9)].map(|(m, n)| (m, field.monic(&field.random_point(n, &mut random))));
        let copies = parts.iter().flat_map(|(m, part)| std::iter::repeat_n(part, *m as usize));
        let product = copies.fold(vec![field.element(7)], |product, part| field.multiply(&product, part));
        assert_eq!(field.square_free_parts(&product), parts);
        let inverse = field.inverse_modulo(&parts[0].1, &parts[2].1).unwrap();
        assert_eq!(field.remainder(field.multiply(&inverse, &parts[0].1), &parts[2].1), [field.one()]);
    }
}
