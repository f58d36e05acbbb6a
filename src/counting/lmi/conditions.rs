//! A matrix inequality as polynomial inequalities, for a cylindrical decomposition.

use super::linear::{Invariants, submatrix, subsets};
use crate::algebra::polynomial::Poly;
use crate::base::Result;
use crate::real::cad::{Work, sorted};

/// Up to this order a block's principal minors are used. They are many, but sparser than their sums, and they factor.
const FEW_ROWS: usize = 4;

/// What each possible term of a minor costs, for each product of two entries. The value is tuned.
const STEPS_PER_PRODUCT: f64 = 20.0;

/// Polynomials that are all nonnegative exactly where a symmetric matrix is positive semidefinite.
pub(crate) fn semidefiniteness(matrix: &[Vec<Poly>], work: &Work) -> Result<Vec<Poly>> {
    let (context, mut found) = (&work.context, Vec::new());
    for rows in diagonal_blocks(matrix) {
        let block = submatrix(matrix, &rows, &rows);
        // The determinant has about as many terms as there are monomials of its degree.
        let used = sorted(block.iter().flatten().flat_map(Poly::support).collect()).len();
        let degree = rows.len() * block.iter().flatten().map(Poly::degree).max().unwrap_or(0) as usize;
        let terms = (1..=used).fold(1.0, |terms, k| terms * (degree + k) as f64 / k as f64);
        work.spend(STEPS_PER_PRODUCT * terms * (rows.len() as f64).powi(3))?;
        if rows.len() > FEW_ROWS {
            found.extend(Invariants::new(&block, context)?.characteristic);
            continue;
        }
        for order in 1..=rows.len() {
            for chosen in subsets(rows.len(), order)? {
                found.extend(
                    Invariants::new(&submatrix(&block, &chosen, &chosen), context)?.leading_minors.pop(),
                );
            }
        }
    }
    Ok(found)
}

/// The classes of rows that nonzero entries connect.
fn diagonal_blocks(matrix: &[Vec<Poly>]) -> Vec<Vec<usize>> {
    let mut blocks: Vec<Vec<usize>> = Vec::new();
    for (index, row) in matrix.iter().enumerate() {
        let touched = blocks.extract_if(.., |block| block.iter().any(|&other| !row[other].is_zero()));
        let joined = touched.flatten().chain([index]).collect();
        blocks.push(joined);
    }
    blocks
}
