//! A matrix inequality as polynomial inequalities, for a cylindrical decomposition.

use super::linear::{Invariants, submatrix, subsets};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};

/// Up to this order a block's principal minors are used. They are many, but sparser than their sums, and they factor.
const FEW_ROWS: usize = 4;

/// Polynomials that are all nonnegative exactly where a symmetric matrix is positive semidefinite.
pub(crate) fn semidefiniteness(matrix: &[Vec<Poly>], context: &Context) -> Result<Vec<Poly>> {
    let mut found = Vec::new();
    for rows in diagonal_blocks(matrix) {
        let block = submatrix(matrix, &rows, &rows);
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
