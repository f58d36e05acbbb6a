//! The signature of a symmetric integer matrix: the subroutine `Signature` of Le and Safey El Din (section
//! 6.1).
//!
//! By Sylvester's law of inertia, a congruence keeps the signature, so it is the sum of the signs of the
//! pivots in symmetric elimination. We try doubles first, then truncated integers, and then exact ones. The
//! first two carry proven error bounds, so the result is always certain.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::floating::{balance, floating_signature};
use crate::arithmetic::{Ball, shifted, sign};

/// The first precision of truncated elimination is a word, and this many bits for each pivot, which is the
/// most that one step can lose. It is rounded up to whole words, less a few bits for the entries to grow
/// into.
const BITS_PER_PIVOT: i64 = (ADDITION_ERROR_BITS + STEP_ERROR_BITS) as i64;
const WORD_BITS: i64 = 64;
const HEADROOM_BITS: i64 = 4;

/// Adding one row and column to another sums up to four entries, so it multiplies the error by at most 4.
const ADDITION_ERROR_BITS: u64 = 2;
/// One step of elimination multiplies the error by at most 16, as [`truncated_signature`] shows.
const STEP_ERROR_BITS: u64 = 4;
/// That bound needs a pivot of at least 128 times the error, which is one with this many more bits.
const PIVOT_MARGIN_BITS: u64 = 8;

/// The lower triangle of a symmetric matrix.
struct Triangle(Vec<Vec<BigInt>>);

impl Triangle {
    fn from_fn(order: usize, entry: impl Fn(usize, usize) -> BigInt) -> Self {
        Self((0..order).map(|i| (0..=i).map(|j| entry(i, j)).collect()).collect())
    }

    /// Chooses a pivot on the diagonal such that no entry of its row is over twice as large, and removes that
    /// row and its column. If the diagonal is too small, one row and column are first added to another.
    /// Returns the pivot, the rest of its row, and whether there was such an addition, or `None` if the
    /// matrix is zero.
    fn take_pivot(&mut self) -> Option<(BigInt, Vec<BigInt>, bool)> {
        let size = |(i, j): &(usize, usize)| self.0[*i][*j].magnitude();
        let order = self.0.len();
        let (i, j) = (0..order)
            .flat_map(|i| (0..=i).map(move |j| (i, j)))
            .max_by_key(size)
            .filter(|at| !size(at).is_zero())?;
        let diagonal = (0..order).map(|k| (k, k)).max_by_key(size)?;
        let must_add = size(&diagonal) * 2u32 < *size(&(i, j));
        let k = if must_add { i } else { diagonal.0 };
        let mut row = self.0.remove(k);
        let mut pivot = row.pop()?;
        row.extend(self.0[k..].iter_mut().map(|later| later.remove(k)));
        if must_add {
            pivot += &row[j] * 2u32 + &self.0[j][j];
            row.iter_mut().enumerate().for_each(|(c, entry)| *entry += &self.0[c.max(j)][c.min(j)]);
        }
        Some((pivot, row, must_add))
    }
}

/// The signature and the rank, by Bareiss's fraction-free elimination. `entry(i, j)` is asked for `j ≤ i`.
pub(crate) fn exact_signature<'a>(order: usize, entry: impl Fn(usize, usize) -> &'a BigInt) -> (i64, usize) {
    let mut matrix = Triangle::from_fn(order, |i, j| entry(i, j).clone());
    let (mut previous, mut signature, mut rank) = (BigInt::one(), 0, 0);
    while let Some((pivot, row, _)) = matrix.take_pivot() {
        for (entries, a) in matrix.0.iter_mut().zip(&row) {
            entries
                .iter_mut()
                .zip(&row)
                .for_each(|(entry, b)| *entry = (&*entry * &pivot - a * b) / &previous);
        }
        signature += i64::from(sign(&pivot) * sign(&previous));
        (previous, rank) = (pivot, rank + 1);
    }
    (signature, rank)
}

/// The signature of a matrix whose rank is at most `rank`. It is fastest when the rank is exactly that.
///
/// It eliminates on rounded entries with a proven error bound, and doubles the precision while a pivot's sign
/// is uncertain. Once that would cost as much as exact elimination, it uses that instead.
pub(crate) fn signature_of_rank<'a>(
    order: usize,
    rank: usize,
    entry: impl Fn(usize, usize) -> &'a BigInt,
) -> i64 {
    let bits = |i: usize, j: usize| entry(i, j).bits() as i64;
    if let Some(signature) =
        floating_signature(order, rank, &|i, j| (Ball::new(entry(i, j), -bits(i, j)), bits(i, j)))
    {
        return signature;
    }
    let (scales, top) = balance(order, &|i, j| Some(bits(i, j)).filter(|&bits| bits > 0));
    let exact_bits = scales.iter().map(|scale| 2 * scale + top).sum::<i64>();
    let mut precision =
        (2 * WORD_BITS - 1 + BITS_PER_PIVOT * rank as i64) / WORD_BITS * WORD_BITS - HEADROOM_BITS;
    while precision < exact_bits {
        let scaled = |i: usize, j: usize| shifted(entry(i, j), precision - top - scales[i] - scales[j]);
        if let Some(signature) = truncated_signature(Triangle::from_fn(order, scaled), rank) {
            return signature;
        }
        precision *= 2;
    }
    exact_signature(order, entry).0
}

/// The sum of the signs of `rank` pivots, if it is the same for every matrix whose entries are within 1 of
/// these.
fn truncated_signature(mut matrix: Triangle, rank: usize) -> Option<i64> {
    // Every entry is within 2^error_bits of the true Schur complement's.
    let (mut error_bits, mut signature) = (0, 0);
    for _ in 0..rank {
        let (pivot, row, added) = matrix.take_pivot()?;
        error_bits += if added { ADDITION_ERROR_BITS } else { 0 };
        if pivot.bits() < error_bits + PIVOT_MARGIN_BITS {
            return None;
        }
        signature += i64::from(sign(&pivot));
        // With errors e, |a|, |b| ≤ 2|pivot| and |pivot| ≥ 128e, the quotient a·b/pivot is off by less than
        // 9e. Rounding adds less than 2, so the new entries are off by less than 16e.
        let fraction_bits = pivot.bits() + 2;
        for (entries, a) in matrix.0.iter_mut().zip(&row) {
            let ratio = (a << fraction_bits) / &pivot;
            entries.iter_mut().zip(&row).for_each(|(entry, b)| *entry -= (&ratio * b) >> fraction_bits);
        }
        error_bits += STEP_ERROR_BITS;
    }
    Some(signature)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;
    use crate::testing::integer;

    /// By Sylvester's law, `Lᵀ·D·L` has the signature of `D` for any unit triangular `L`.
    #[test]
    fn congruent_matrices_keep_their_signature() {
        let mut random = Random::new(12);
        for round in 0..400 {
            let order = 1 + round % 9;
            let (mut middle, mut signature, mut rank) = (vec![vec![BigInt::zero(); order]; order], 0, 0);
            let mut k = 0;
            while k < order {
                let bits = random.below(900);
                let value = if random.below(6) == 0 { BigInt::zero() } else { integer(&mut random, bits) };
                let size = if k + 1 < order && random.below(3) == 0 { 2 } else { 1 };
                signature += if size == 1 { i64::from(sign(&value)) } else { 0 };
                rank += if value.is_zero() { 0 } else { size };
                (middle[k][k + size - 1], middle[k + size - 1][k]) = (value.clone(), value);
                k += size;
            }
            for (i, j) in (0..order).flat_map(|i| (0..i).map(move |j| (i, j))) {
                let factor = integer(&mut random, [0, 2, 200][round % 3]);
                let source = middle[j].clone();
                middle[i].iter_mut().zip(source).for_each(|(entry, other)| *entry += &factor * other);
                for row in &mut middle {
                    row[i] = &row[i] + &factor * &row[j];
                }
            }
            assert_eq!(exact_signature(order, |i, j| &middle[i][j]), (signature, rank));
            assert_eq!(signature_of_rank(order, rank, |i, j| &middle[i][j]), signature);
            assert_eq!(signature_of_rank(order, order, |i, j| &middle[i][j]), signature);
        }
    }
}
