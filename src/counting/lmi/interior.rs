//! A numerical shortcut for deciding feasibility at one point of parameter space.
//!
//! A definite matrix in the pencil proves that it is feasible. A definite matrix that is orthogonal to the
//! pencil proves that it is not, because its inner product with a nonzero semidefinite matrix is positive.
//! Nearly every problem has one or the other, and a few steps of Nemirovski's projective method find it in
//! floating point, whatever the algebraic degree.
//!
//! Exact arithmetic then checks the matrix, and if the check fails, nothing is concluded. Only `+ − × ÷ √`
//! are used, which are correctly rounded, so all platforms agree.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, One, ToPrimitive, Zero};

use super::pencil::Pencil;
use crate::algebra::matrix::exact_signature;
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};

/// After this many steps, the problem is left to the exact search. The value is tuned.
const MOST_STEPS: usize = 100;

/// The step lengths that are tried are the powers of two with these exponents. The range is tuned.
const STEP_EXPONENTS: std::ops::Range<i32> = -4..5;

/// A scaled matrix counts as definite if its eigenvalues are above this, on a scale where those of the
/// identity are 1. The tuned margin leaves room for rounding to integers before the exact check.
const MARGIN: f64 = 0.05;

/// The bits in a double's fraction. Rounding to integers keeps at most this many.
const PRECISION: i32 = 52;

pub(super) enum Decision {
    /// A feasible point in homogeneous coordinates: a positive denominator, then the numerators.
    Feasible(Vec<BigInt>),
    Infeasible,
}

/// Decides a reduced pencil without parameters. Returns `None` if it is at or near the edge of feasibility.
pub(super) fn decide(pencil: &Pencil, context: &Context) -> Result<Option<Decision>> {
    let cone = Cone::new(pencil);
    let order = cone.order;
    // Each generator `A` is kept as `Cᵀ·A·C` for the current scaling `C`, followed by its coefficients in the
    // original generators.
    let float = |(index, generator): (usize, &Vec<BigInt>)| {
        let entries = generator.iter().map(|entry| entry.to_f64().unwrap_or(f64::NAN));
        entries.chain((0..cone.generators.len()).map(|k| f64::from(k == index))).collect()
    };
    let mut generators: Vec<Vec<f64>> = cone.generators.iter().enumerate().map(float).collect();
    let identity: Vec<f64> = (0..order * order).map(|k| f64::from(k % (order + 1) == 0)).collect();
    let (mut scaling, size) = (identity.clone(), identity.len());
    for _ in 0..MOST_STEPS {
        context.check()?;
        orthonormalize(&mut generators, size);
        let mut projection = vec![0.0; generators[0].len()];
        generators.iter().for_each(|generator| add(&mut projection, dot(&identity, generator), generator));
        let (inside, coefficients) = projection.split_at(size);
        let outside = sum(&identity, -1.0, inside);
        let is_definite = |matrix: &[f64]| cholesky(&sum(matrix, -MARGIN, &identity), order).is_some();
        if is_definite(inside) {
            return Ok(cone.rounded_point(coefficients).map(Decision::Feasible));
        } else if is_definite(&outside) {
            let transposed: Vec<f64> = (0..size).map(|k| scaling[k % order * order + k / order]).collect();
            let normal = congruent(&outside, &transposed, order);
            return Ok(cone.is_refuted_by(&normal).then_some(Decision::Infeasible));
        }
        // Take a Newton step on the logarithm of the determinant, with the best of a few lengths.
        let steps =
            STEP_EXPONENTS.filter_map(|k| cholesky(&sum(&identity, power_of_two(k), &outside), order));
        let volume = |factor: &[f64]| factor.iter().step_by(order + 1).product::<f64>();
        let Some(factor) = steps.max_by(|a, b| volume(a).total_cmp(&volume(b))) else { break };
        for generator in &mut generators {
            let scaled = congruent(&generator[..size], &factor, order);
            generator[..size].copy_from_slice(&scaled);
        }
        scaling = product(order, |i, k| scaling[i * order + k], &factor);
    }
    Ok(None)
}

/// The linear span of a pencil's constant term and of its coefficient of each unknown. Each generator is a
/// full matrix, stored row after row. An extra diagonal entry holds the constant term's coefficient, which
/// must be positive too.
struct Cone {
    order: usize,
    generators: Vec<Vec<BigInt>>,
}

impl Cone {
    fn new(pencil: &Pencil) -> Self {
        let one = [vec![Poly::constant(pencil.unknowns, 1)]];
        let blocks = || pencil.blocks.iter().map(|block| &block.rows[..]).chain([&one[..]]);
        let order = blocks().map(<[_]>::len).sum();
        let (mut generators, mut start) = (vec![vec![BigInt::zero(); order * order]; 1 + pencil.unknowns], 0);
        for rows in blocks() {
            for (i, j) in (0..rows.len()).flat_map(|i| (0..rows.len()).map(move |j| (i, j))) {
                for (monomial, c) in rows[i][j].terms() {
                    let generator = monomial.iter().position(|&e| e > 0).map_or(0, |unknown| unknown + 1);
                    generators[generator][(start + i) * order + start + j] = c.clone();
                }
            }
            start += rows.len();
        }
        Self { order, generators }
    }

    /// Rounds the coefficients to as few bits as gives an exactly feasible point, which may be on the
    /// boundary.
    fn rounded_point(&self, coefficients: &[f64]) -> Option<Vec<BigInt>> {
        (0..=PRECISION).find_map(|bits| {
            let round = |c: &f64| BigInt::from_f64((c / coefficients[0] * power_of_two(bits)).round());
            let point: Vec<BigInt> = coefficients.iter().map(round).collect::<Option<_>>()?;
            let entry = |k: usize| self.generators.iter().zip(&point).map(|(g, c)| &g[k] * c).sum();
            let matrix: Vec<BigInt> = (0..self.order * self.order).map(entry).collect();
            let (signature, rank) = exact_signature(self.order, |i, j| &matrix[i * self.order + j]);
            (signature == rank as i64).then_some(point)
        })
    }

    /// Whether a definite matrix is nearer to the span's orthogonal complement than to any singular matrix.
    /// If so, the complement contains a definite matrix, and the only semidefinite matrix in the span is
    /// zero.
    fn is_refuted_by(&self, normal: &[f64]) -> bool {
        let (order, largest) =
            (self.order, normal.iter().fold(0.0, |largest, entry| entry.abs().max(largest)));
        let lower = |k: usize| normal[k.max(k % order * order + k / order)];
        let round = |k| BigInt::from_f64((lower(k) / largest * power_of_two(PRECISION)).round());
        let Some(normal) = (0..normal.len()).map(round).collect::<Option<Vec<BigInt>>>() else {
            return false;
        };
        let clears =
            |margin: &BigInt| is_definite(order, |i, j| &normal[i * order + j] - margin * u8::from(i == j));
        let margins = (0..PRECISION).rev().step_by(2).map(|bits| BigInt::one() << bits);
        let Some(margin) = margins.into_iter().find(clears) else { return false };
        // The squared distance is rᵀ·G⁻¹·r, for the Gram matrix G and the products r with the generators.
        let vectors: Vec<&Vec<BigInt>> = self.generators.iter().chain([&normal]).collect();
        is_definite(vectors.len(), |i, j| match i.min(j) == self.generators.len() {
            true => &margin * &margin,
            false => vectors[i].iter().zip(vectors[j]).map(|(a, b)| a * b).sum(),
        })
    }
}

fn is_definite(order: usize, entry: impl Fn(usize, usize) -> BigInt) -> bool {
    let entries: Vec<BigInt> = (0..order * order).map(|k| entry(k / order, k % order)).collect();
    exact_signature(order, |i, j| &entries[i * order + j]).0 == order as i64
}

fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// The inner product. Entries beyond the end of the shorter vector are ignored.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add(target: &mut [f64], factor: f64, other: &[f64]) {
    target.iter_mut().zip(other).for_each(|(entry, other)| *entry += factor * other);
}

fn sum(first: &[f64], factor: f64, second: &[f64]) -> Vec<f64> {
    let mut sum = first.to_vec();
    add(&mut sum, factor, second);
    sum
}

fn product(order: usize, left: impl Fn(usize, usize) -> f64, right: &[f64]) -> Vec<f64> {
    let mut product = vec![0.0; order * order];
    for (i, row) in product.chunks_mut(order).enumerate() {
        right.chunks(order).enumerate().for_each(|(k, other)| add(row, left(i, k), other));
    }
    product
}

/// `Cᵀ·M·C`.
fn congruent(matrix: &[f64], change: &[f64], order: usize) -> Vec<f64> {
    product(order, |i, k| change[k * order + i], &product(order, |i, k| matrix[i * order + k], change))
}

/// Gram–Schmidt orthonormalisation with respect to the first `size` entries, done twice for accuracy. The
/// remaining entries undergo the same operations.
fn orthonormalize(vectors: &mut [Vec<f64>], size: usize) {
    for k in 0..vectors.len() {
        let (done, [vector, ..]) = vectors.split_at_mut(k) else { return };
        for earlier in done.iter().chain(done.iter()) {
            let along = dot(&vector[..size], earlier);
            add(vector, -along, earlier);
        }
        let length = dot(&vector[..size], vector).sqrt();
        vector.iter_mut().for_each(|entry| *entry /= length);
    }
}

/// The lower triangular `L` with `L·Lᵀ` this matrix, if that is definite.
fn cholesky(matrix: &[f64], order: usize) -> Option<Vec<f64>> {
    let mut factor = vec![0.0; order * order];
    for (i, j) in (0..order).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let rest = matrix[i * order + j] - dot(&factor[i * order..][..j], &factor[j * order..][..j]);
        factor[i * order + j] =
            if i > j { rest / factor[j * order + j] } else { (rest > 0.0).then(|| rest.sqrt())? };
    }
    Some(factor)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Problem;

    #[test]
    fn a_matrix_refutes_only_when_it_is_close_enough_to_orthogonal() {
        let cone =
            |text: &str| Cone::new(&Pencil::new(&Problem::parse(&format!("unknowns: x\n{text}")).unwrap()));
        let normal = [1.0, 0.0, 0.0, 0.0, 1.001, 0.0, 0.0, 0.0, 1.0];
        assert!(cone("[[x, 1], [1, -1 - x]] >= 0").is_refuted_by(&normal));
        assert!(!cone("[[x, 0], [0, -x]] >= 0").is_refuted_by(&normal));
    }
}
