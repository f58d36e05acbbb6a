//! Linear algebra on small matrices of polynomials, without fractions.
//!
//! Characteristic polynomials come from Berkowitz's recurrence, which never divides, and ranks from Bareiss's
//! elimination, whose divisions are exact.

use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, ErrorKind, Result};

/// The most minors, or charts of one stratum, that are listed. Their number is a binomial coefficient, so
/// without a limit a large matrix would exhaust memory instead of giving an error.
pub(super) const MOST_CHOICES: usize = 50_000;

/// A matrix, as its rows.
pub(super) type Matrix = Vec<Vec<Poly>>;

pub(super) fn submatrix(matrix: &[Vec<Poly>], rows: &[usize], columns: &[usize]) -> Matrix {
    rows.iter().map(|&i| columns.iter().map(|&j| matrix[i][j].clone()).collect()).collect()
}

pub(super) fn mapped(matrix: &[Vec<Poly>], image: &dyn Fn(&Poly) -> Poly) -> Matrix {
    matrix.iter().map(|row| row.iter().map(image).collect()).collect()
}

/// The inner product of two nonempty lists. Entries beyond the end of the shorter are ignored.
pub(super) fn dot(a: &[Poly], b: &[Poly]) -> Poly {
    Poly::from_terms(a[0].variables(), a.iter().zip(b).flat_map(|(a, b)| (a * b).into_terms()))
}

pub(super) fn too_large() -> Error {
    let message = format!("the matrix inequality is too large: one rank takes over {MOST_CHOICES} cases");
    Error::new(ErrorKind::Limit, message)
}

/// The subsets of `0..size` with `count` elements, in lexicographic order.
pub(super) fn subsets(size: usize, count: usize) -> Result<Vec<Vec<usize>>> {
    let mut subsets = vec![Vec::new()];
    for remaining in (0..count).rev() {
        let extensions = |subset: Vec<usize>| {
            let first = subset.last().map_or(0, |last| last + 1);
            (first..size.saturating_sub(remaining)).map(move |next| [&subset[..], &[next]].concat())
        };
        subsets = subsets.into_iter().flat_map(extensions).take(MOST_CHOICES + 1).collect();
        if subsets.len() > MOST_CHOICES {
            return Err(too_large());
        }
    }
    Ok(subsets)
}

/// The leading principal minors and the characteristic polynomial of a square matrix, which Berkowitz's
/// recurrence finds together. Entry `k` of each list belongs to the minors of order `k + 1`.
pub(super) struct Invariants {
    pub leading_minors: Vec<Poly>,
    /// The coefficients of `det(λ + A)` after the leading 1, which are the sums of the principal minors of
    /// each order. This is the paper's `PSDMatrixCond` (section 3.3): a symmetric matrix is positive
    /// semidefinite exactly if they are all nonnegative.
    pub characteristic: Vec<Poly>,
}

impl Invariants {
    pub fn new(matrix: &[Vec<Poly>], context: &Context) -> Result<Self> {
        let (mut leading_minors, mut characteristic) = (Vec::new(), Vec::<Poly>::new());
        for (k, row) in matrix.iter().enumerate() {
            // The Schur complement of the leading block of λ + A, as a series in 1/λ, last term first.
            let mut series = vec![row[k].clone()];
            let mut column: Vec<Poly> = matrix[..k].iter().map(|earlier| earlier[k].clone()).collect();
            for power in 0..k {
                context.check()?;
                if power > 0 {
                    column = matrix[..k].iter().map(|earlier| -dot(earlier, &column)).collect();
                }
                series.insert(0, -dot(row, &column));
            }
            let one = Poly::constant(row[k].variables(), 1);
            series.push(one.clone());
            characteristic.insert(0, one);
            characteristic = (0..=k).rev().map(|start| dot(&series[start..], &characteristic)).collect();
            leading_minors.push(characteristic[k].clone());
        }
        Ok(Self { leading_minors, characteristic })
    }
}

/// The distinct nonzero minors of one order, up to constant factors.
pub(super) fn minors(
    matrix: &[Vec<Poly>],
    order: usize,
    symmetric: bool,
    context: &Context,
) -> Result<Vec<Poly>> {
    let (rows, columns) = (subsets(matrix.len(), order)?, subsets(matrix[0].len(), order)?);
    if rows.len() * columns.len() > MOST_CHOICES {
        return Err(too_large());
    }
    let mut minors = Vec::new();
    for rows in &rows {
        for columns in columns.iter().filter(|&columns| !symmetric || rows <= columns) {
            let minor = Invariants::new(&submatrix(matrix, rows, columns), context)?.leading_minors.pop();
            minors.extend(minor.filter(|minor| !minor.is_zero()).map(Poly::normalized));
        }
    }
    Ok(crate::algebra::factor::distinct(minors))
}

/// A key by which to choose pivots. A pivot's zeros have to be excluded, so simple ones are best.
pub(super) fn complexity(poly: &Poly) -> (u32, usize, u64) {
    (poly.degree(), poly.terms().len(), poly.bits())
}

/// Returns the indices of a basis among the rows, in increasing order, and a nonzero minor that proves them
/// independent (`None` if the matrix is zero). This is Bareiss's elimination, pivoting on the simplest entry.
pub(super) fn row_basis(matrix: Matrix, context: &Context) -> Result<(Vec<usize>, Option<Poly>)> {
    let mut rest: Vec<(usize, Vec<Poly>)> = matrix.into_iter().enumerate().collect();
    let (mut basis, mut minor) = (Vec::new(), None::<Poly>);
    loop {
        let places = rest.iter().enumerate().flat_map(|(i, (_, row))| (0..row.len()).map(move |j| (i, j)));
        let nonzero = places.filter(|&(i, j)| !rest[i].1[j].is_zero());
        let Some((i, j)) = nonzero.min_by_key(|&(i, j)| complexity(&rest[i].1[j])) else {
            basis.sort_unstable();
            return Ok((basis, minor));
        };
        let (index, mut top) = rest.remove(i);
        let pivot = top.remove(j);
        for (_, row) in &mut rest {
            context.check()?;
            let factor = row.remove(j);
            for (entry, above) in row.iter_mut().zip(&top) {
                *entry = &(&*entry * &pivot) - &(&factor * above);
                if let Some(previous) = &minor {
                    *entry = entry.exact_quotient(previous).expect("Bareiss's divisions are exact");
                }
            }
        }
        basis.push(index);
        minor = Some(pivot);
    }
}

/// Substitutes `images[k]` for the variable `k`. There must be at least one image.
pub(super) fn composed(poly: &Poly, images: &[Poly]) -> Poly {
    let variables = images[0].variables();
    let terms = poly.terms().iter().flat_map(|(monomial, c)| {
        let powers = images.iter().zip(monomial.iter()).filter(|(_, exponent)| **exponent > 0);
        let start = Poly::constant(variables, c.clone());
        powers.fold(start, |product, (image, &exponent)| &product * &image.pow(exponent)).into_terms()
    });
    Poly::from_terms(variables, terms)
}

/// The same polynomial in a ring with more variables at the end, or without unused ones there.
pub(super) fn resized(poly: &Poly, variables: usize) -> Poly {
    poly.renamed(variables, |variable| variable)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;
    use crate::testing::{determinant, poly};

    #[test]
    fn invariants_agree_with_laplace_expansion() {
        let mut random = Random::new(31);
        for order in 1..=5 {
            let mut row = |_| (0..order).map(|_| poly(&mut random, 2, 1, 2)).collect();
            let matrix: Matrix = (0..order).map(&mut row).collect();
            let found = Invariants::new(&matrix, &Context::default()).unwrap();
            let principal = |rows: &Vec<usize>| determinant(&submatrix(&matrix, rows, rows), 2);
            for k in 1..=order {
                let subsets = subsets(order, k).unwrap();
                let sum = subsets.iter().fold(Poly::zero(2), |sum, rows| &sum + &principal(rows));
                assert_eq!(found.characteristic[k - 1], sum);
                assert_eq!(found.leading_minors[k - 1], principal(&subsets[0]));
            }
        }
    }

    #[test]
    fn a_combination_of_rows_is_left_out_of_the_basis() {
        let mut random = Random::new(32);
        let mut row = |length| (0..length).map(|_| poly(&mut random, 2, 2, 3)).collect::<Vec<Poly>>();
        let (first, second, weights) = (row(4), row(4), row(2));
        let third = (0..4).map(|j| dot(&weights, &[first[j].clone(), second[j].clone()])).collect();
        assert_eq!(row_basis(vec![third, first, second], &Context::default()).unwrap().0, [1, 2]);
    }
}
