//! Guessing which modular factors belong together, by van Hoeij's lattice reduction.
//!
//! Logarithmic derivatives add up under products, and for a true factor `g` of `f` the coefficients of
//! `f·g′/g` are tiny beside the modulus. So the 0-1 vector of a true factor makes certain fractions sum to
//! almost an integer, and is a short vector of a lattice. The reduction is in floating point, so it only
//! proposes: the caller tests each proposal by division.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::algebra::polynomial::Univariate;
use crate::base::{Context, Result};

/// The bits of each fraction that are used. Their squares must leave room in a double's 53 bits.
const BITS_PER_ROUND: i32 = 18;

/// Lovász's constant, as usual in practice.
const LOVASZ: f64 = 0.9;

/// A reduction takes a few swaps for each bit and vector. Far more means that rounding errors have taken
/// over.
const MOST_STEPS_PER_VECTOR: usize = 5000;

/// Sets of indices into `factors` whose products are likely to be the true factors of `poly`, if any are
/// found. The factors are monic, and right modulo `modulus`.
pub(super) fn propose(
    poly: &Univariate,
    factors: &[Univariate],
    modulus: &BigInt,
    context: &Context,
) -> Result<Option<Vec<Vec<usize>>>> {
    let count = factors.len();
    let fractions: Vec<Vec<u64>> =
        factors.iter().map(|factor| logarithmic_derivative(poly, factor, modulus)).collect();
    let mut basis: Vec<Vec<f64>> =
        (0..count).map(|i| (0..count).map(|j| f64::from(u8::from(i == j))).collect()).collect();
    let mut random = context.random("knapsack");
    for _ in 0..poly.degree() {
        // A random sum of the coefficients, since single ones often vanish by symmetry.
        let chosen: Vec<usize> = (0..poly.degree()).filter(|_| random.below(2) == 0).collect();
        let sum = |own: &Vec<u64>| chosen.iter().fold(0u64, |sum, &k| sum.wrapping_add(own[k]));
        let sums: Vec<u64> = fractions.iter().map(sum).collect();
        for vector in &mut basis {
            let total = vector
                .iter()
                .zip(&sums)
                .fold(0u64, |total, (&x, &sum)| total.wrapping_add((x as i64 as u64).wrapping_mul(sum)));
            vector.push(total as i64 as f64 * 2f64.powi(BITS_PER_ROUND - 64));
        }
        let mut whole_turn = vec![0.0; basis[0].len() - 1];
        whole_turn.push(2f64.powi(BITS_PER_ROUND));
        basis.insert(0, whole_turn);
        let Some(lengths) = reduce(&mut basis, context)? else { break };
        // A true factor's vector has a squared length of at most `count`, so it needs none of the long last
        // vectors.
        let Some(last) = lengths.iter().rposition(|&length| length <= count as f64 + 1.0) else { break };
        basis.truncate(last + 1);
        let mut sets: Vec<Vec<usize>> = Vec::new();
        for i in 0..count {
            match sets.iter_mut().find(|set| basis.iter().all(|vector| vector[set[0]] == vector[i])) {
                Some(set) => set.push(i),
                None => sets.push(vec![i]),
            }
        }
        let is_whole = |set: &Vec<usize>| {
            let total = set.iter().fold(0u64, |total, &i| total.wrapping_add(sums[i]));
            (total as i64).unsigned_abs() < 1 << (64 - 2 * BITS_PER_ROUND)
        };
        if sets.iter().all(is_whole) {
            return Ok(Some(sets));
        }
    }
    Ok(None)
}

/// The coefficients of `poly·factor′/factor`, as fractions of the modulus with 64 bits after the point.
fn logarithmic_derivative(poly: &Univariate, factor: &Univariate, modulus: &BigInt) -> Vec<u64> {
    let mut rest = poly.times(&factor.derivative()).coefficients().to_vec();
    let mut fractions = Vec::new();
    for k in (0..poly.degree()).rev() {
        let digit = rest[k + factor.degree()].mod_floor(modulus);
        rest[k..].iter_mut().zip(factor.coefficients()).for_each(|(entry, c)| *entry -= &digit * c);
        fractions.push(((digit << 64u32) / modulus).to_u64().unwrap_or(0));
    }
    fractions
}

/// The reduction of Lenstra, Lenstra and Lovász. Returns the squared lengths of the Gram-Schmidt vectors, or
/// `None` if it does not settle.
fn reduce(basis: &mut [Vec<f64>], context: &Context) -> Result<Option<Vec<f64>>> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let subtract =
        |a: &mut [f64], factor: f64, b: &[f64]| a.iter_mut().zip(b).for_each(|(a, b)| *a -= factor * b);
    // The Gram-Schmidt vectors of the reduced part, their squared lengths, and its coordinates in them.
    let (mut orthogonal, mut lengths, mut coordinates) =
        (Vec::<Vec<f64>>::new(), Vec::new(), Vec::<Vec<f64>>::new());
    for _ in 0..MOST_STEPS_PER_VECTOR * basis.len() {
        context.check()?;
        let k = orthogonal.len();
        let (earlier, [vector, ..]) = basis.split_at_mut(k) else { return Ok(Some(lengths)) };
        let (mut rest, mut own) = (vector.clone(), Vec::new());
        for (other, length) in orthogonal.iter().zip(&lengths) {
            let coordinate = dot(&rest, other) / length;
            subtract(&mut rest, coordinate, other);
            own.push(coordinate);
        }
        for j in (0..k).rev() {
            let multiple = own[j].round();
            if multiple != 0.0 {
                subtract(vector, multiple, &earlier[j]);
                subtract(&mut own, multiple, &coordinates[j]);
            }
        }
        let length = dot(&rest, &rest);
        if k > 0 && length < (LOVASZ - own[k - 1] * own[k - 1]) * lengths[k - 1] {
            basis.swap(k - 1, k);
            orthogonal.pop();
            lengths.pop();
            coordinates.pop();
        } else {
            own.push(1.0);
            orthogonal.push(rest);
            lengths.push(length);
            coordinates.push(own);
        }
    }
    Ok(None)
}
