//! Finds the common denominator of several fractions from barely more residues than its own length.
//!
//! Reconstructing one fraction needs a modulus as long as its numerator and denominator together. For `k`
//! fractions with a common denominator, the vector of the denominator and the numerators is the shortest in a
//! lattice as soon as the modulus is `1 + 1/k` times as long as its entries (Bright and Storjohann's vector
//! rational reconstruction).
//!
//! Primes are added one at a time, so that reducing the basis again is a small problem in floating point.
//! Floating point only chooses the row operations: the basis itself is exact.

use std::array;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::Field;

/// The number of fractions. Five need a modulus 1.2 times as long as the numbers. More would save little, and
/// make each reduction slower.
pub(super) const FRACTIONS: usize = 5;
const RANK: usize = FRACTIONS + 1;

/// The basis is approximated by this many leading bits, which fit an `i64` on their way to a double.
const LEADING_BITS: u64 = 62;
/// The parameter δ of Lovász's condition. Any value between 1/4 and 1 is valid, and a larger one gives
/// shorter vectors after more swaps.
const LOVASZ_DELTA: f64 = 0.8;
/// Rounding errors could make the reduction cycle, so it gives up after this many steps. Euclid's algorithm
/// then finds the denominator.
const MOST_STEPS: usize = 2000;

type Square<T> = [[T; RANK]; RANK];

/// A reduced basis of the vectors `(d, n₁, …)` with `nᵢ ≡ d·rᵢ` modulo the primes so far.
pub(super) struct Lattice(Square<BigInt>);

/// What one more prime has shown.
pub(super) enum Progress {
    Nothing,
    /// A basis vector already satisfied the new prime's congruences. This gives its denominator, and the bits
    /// of its longest entry.
    Denominator(BigInt, u64),
    /// The fractions are too special for floating point to keep the basis reduced.
    Stuck,
}

impl Lattice {
    pub fn new() -> Self {
        Self(array::from_fn(|i| array::from_fn(|j| u8::from(i == j).into())))
    }

    /// Restricts the lattice to the vectors that also fit the fractions' residues modulo a new prime.
    pub fn absorb(&mut self, field: Field, fractions: [u32; FRACTIONS]) -> Progress {
        let residues = field.residues(self.0.iter().flatten());
        let at = |i: usize, j: usize| residues[i * RANK + j];
        let fits = |i: &usize| (0..FRACTIONS).all(|k| at(*i, k + 1) == field.mul(at(*i, 0), fractions[k]));
        if let Some(row) = (0..RANK).find(fits).map(|i| &self.0[i]) {
            let bits = row.iter().map(BigInt::bits).max().unwrap_or(0);
            return if row[0].bits() > 0 {
                Progress::Denominator(row[0].abs(), bits)
            } else {
                Progress::Stuck
            };
        }
        // Modulo the prime, the combinations of the basis that fit it are the multiples of one.
        let target: [u32; RANK] = array::from_fn(|j| if j == 0 { field.one() } else { fractions[j - 1] });
        let Some(line) = solve(field, array::from_fn(|j| array::from_fn(|i| at(i, j))), target) else {
            return Progress::Stuck;
        };
        let Some(pivot) = line.iter().position(|&c| c != 0) else { return Progress::Stuck };
        let scale = field.inverse(line[pivot]);
        let entry = |i: usize, j: usize| match i == pivot {
            true => i64::from(field.value(field.mul(line[j], scale))),
            false => i64::from(i == j) * i64::from(field.prime()),
        };
        let Some(change) = reduce(array::from_fn(|i| array::from_fn(|j| entry(i, j))), &self.approximation())
        else {
            return Progress::Stuck;
        };
        let combine = |row: [i64; RANK], j: usize| (0..RANK).map(|k| &self.0[k][j] * row[k]).sum();
        self.0 = change.map(|row| array::from_fn(|j| combine(row, j)));
        Progress::Nothing
    }

    /// The basis, up to a common power of two.
    fn approximation(&self) -> Square<f64> {
        let shift = self.0.iter().flatten().map(BigInt::bits).max().unwrap_or(0).saturating_sub(LEADING_BITS);
        self.0.each_ref().map(|row| row.each_ref().map(|entry| (entry >> shift).to_i64().unwrap_or(0) as f64))
    }
}

/// A multiple of the solution of a linear system; `None` if it is singular.
fn solve(field: Field, mut matrix: Square<u32>, mut right: [u32; RANK]) -> Option<[u32; RANK]> {
    for k in 0..RANK {
        let pivot = (k..RANK).find(|&i| matrix[i][k] != 0)?;
        matrix.swap(k, pivot);
        right.swap(k, pivot);
        let (top, value) = (matrix[k], right[k]);
        for i in (0..RANK).filter(|&i| i != k) {
            let factor = matrix[i][k];
            let eliminate = |a: u32, b: u32| field.sub(field.mul(top[k], a), field.mul(factor, b));
            matrix[i] = array::from_fn(|j| eliminate(matrix[i][j], top[j]));
            right[i] = eliminate(right[i], value);
        }
    }
    Some(array::from_fn(|i| (0..RANK).filter(|&k| k != i).fold(right[i], |x, k| field.mul(x, matrix[k][k]))))
}

/// Lenstra, Lenstra and Lovász's reduction of the rows of `change·basis`, as row operations on `change`.
fn reduce(mut change: Square<i64>, basis: &Square<f64>) -> Option<Square<i64>> {
    let dot = |a: &[f64; RANK], b: &[f64; RANK]| (0..RANK).map(|j| a[j] * b[j]).sum::<f64>();
    let image = |row: &[i64; RANK]| array::from_fn(|j| (0..RANK).map(|k| row[k] as f64 * basis[k][j]).sum());
    let (mut orthogonal, mut squares) = ([[0.0; RANK]; RANK], [0.0; RANK]);
    let mut k = 0;
    for _ in 0..MOST_STEPS {
        let (mut vector, mut last_ratio): ([f64; RANK], f64) = (image(&change[k]), 0.0);
        for j in (0..k).rev() {
            let ratio = dot(&vector, &orthogonal[j]) / squares[j];
            let multiple = (ratio + 0.5f64.copysign(ratio)) as i64;
            if multiple != 0 {
                let earlier = change[j];
                for (entry, other) in change[k].iter_mut().zip(earlier) {
                    *entry = entry.checked_sub(other.checked_mul(multiple)?)?;
                }
                vector = image(&change[k]);
            }
            last_ratio = if j + 1 == k { ratio - multiple as f64 } else { last_ratio };
        }
        for j in 0..k {
            let ratio = dot(&vector, &orthogonal[j]) / squares[j];
            vector = array::from_fn(|c| vector[c] - ratio * orthogonal[j][c]);
        }
        (orthogonal[k], squares[k]) = (vector, dot(&vector, &vector));
        if !squares[k].is_normal() {
            return None;
        } else if k > 0 && squares[k] < (LOVASZ_DELTA - last_ratio * last_ratio) * squares[k - 1] {
            change.swap(k, k - 1);
            k -= 1;
        } else if k + 1 == RANK {
            return Some(change);
        } else {
            k += 1;
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Primes;
    use crate::base::Random;
    use crate::testing::integer;

    #[test]
    fn needs_far_fewer_primes_than_one_fraction() {
        let mut random = Random::new(17);
        let denominator = integer(&mut random, 6000).abs();
        let numerators: [BigInt; FRACTIONS] = array::from_fn(|_| integer(&mut random, 6000));
        let (mut lattice, mut primes) = (Lattice::new(), Primes::new(random));
        // One fraction would take over 400 primes.
        let found = (0..250).find_map(|_| {
            let field = primes.draw().0;
            let scale = field.inverse(field.residue(&denominator));
            match lattice.absorb(field, numerators.each_ref().map(|n| field.mul(field.residue(n), scale))) {
                Progress::Denominator(found, _) => Some(found),
                _ => None,
            }
        });
        let common = numerators.iter().fold(denominator.clone(), |g, n| crate::arithmetic::gcd(&g, n));
        assert_eq!(found, Some(denominator / common));
    }
}
