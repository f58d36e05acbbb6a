//! Gaussian elimination for ranks and determinants.
//!
//! Pivots are found once, on numbers, at a random point modulo a prime. Pivots that are nonzero there are
//! nonzero at almost every point, so elimination with them can be recorded as a circuit without branches.

use super::Symmetric;
use crate::algebra::interpolation::{CircuitBuilder, Wire};
use crate::arithmetic::Field;

/// The first independent columns of a matrix, and the row that pivots each.
///
/// In a symmetric matrix the two are the same set, so they select a nonzero principal minor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pivots {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

pub(crate) fn pivots(field: Field, rows: Vec<Vec<u32>>) -> Pivots {
    let mut found = Pivots { rows: Vec::new(), columns: Vec::new() };
    let width = rows.first().map_or(0, Vec::len);
    let mut rest: Vec<(usize, Vec<u32>)> = rows.into_iter().enumerate().collect();
    for column in 0..width {
        let Some(position) = rest.iter().position(|(_, row)| row[column] != 0) else { continue };
        let (index, pivot) = rest.remove(position);
        let scale = field.neg(field.inverse(pivot[column]));
        for (_, row) in &mut rest {
            let factor = field.mul(row[column], scale);
            field.add_products(&mut row[column..], &[(factor, &pivot[column..])]);
        }
        found.rows.push(index);
        found.columns.push(column);
    }
    found
}

/// The minor that the pivots select, by Crout's elimination.
pub(crate) fn determinant(builder: &mut CircuitBuilder, matrix: &Symmetric<Wire>, pivots: &Pivots) -> Wire {
    minor(builder, &|i, j| *matrix.at(i, j), true, pivots)
}

/// The same for any matrix, given by its entries.
pub(crate) fn minor(
    builder: &mut CircuitBuilder,
    entry: &dyn Fn(usize, usize) -> Wire,
    is_symmetric: bool,
    pivots: &Pivots,
) -> Wire {
    let order = pivots.rows.len();
    // With pivots on the diagonal, the lower factor is a multiple of the upper one's transpose.
    let symmetric = is_symmetric && pivots.rows == pivots.columns;
    // The rows of the negated lower factor, and the columns of the upper one.
    let (mut lower, mut upper) = (vec![Vec::new(); order], vec![Vec::new(); order]);
    let inversions: usize =
        (0..order).map(|i| pivots.rows[..i].iter().filter(|&&row| row > pivots.rows[i]).count()).sum();
    let mut product = builder.constant(if inversions.is_multiple_of(2) { 1 } else { -1 });
    for k in 0..order {
        let mut remaining = |i: usize, j: usize| {
            let earlier = lower[i].iter().copied().zip(upper[j].iter().copied());
            builder.sum(earlier.chain([(Wire::ONE, entry(pivots.rows[i], pivots.columns[j]))]))
        };
        let row: Vec<Wire> = (k..order).map(|j| remaining(k, j)).collect();
        let column: Vec<Wire> =
            if symmetric { row.clone() } else { (k..order).map(|i| remaining(i, k)).collect() };
        product = builder.mul(product, row[0]);
        let inverse = builder.inverse(row[0]);
        let scale = builder.neg(inverse);
        for i in k + 1..order {
            upper[i].push(row[i - k]);
            lower[i].push(builder.mul(column[i - k], scale));
        }
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::interpolation::rational_functions;
    use crate::algebra::polynomial::Poly;
    use crate::base::{Context, Random};
    use crate::testing;

    #[test]
    fn interpolated_determinants_agree_with_laplace_expansion() {
        let (mut random, context) = (Random::new(11), Context::default());
        for round in 0..40 {
            let (order, variables) = (1 + round % 5, 1 + round % 3);
            let zero_diagonal = round % 2 == 1 && order > 1;
            let matrix = Symmetric::from_fn(order, |i, j| {
                if zero_diagonal && i == j {
                    Poly::zero(variables)
                } else {
                    testing::poly(&mut random, variables, 3, 6)
                }
            });
            let circuit = matrix.largest_minor(variables, &context).unwrap();
            let found = rational_functions(&circuit, &[], &context).unwrap().remove(0);
            let expected = testing::determinant(&matrix.rows_of(&matrix.entries), variables);
            assert_eq!(found.numerator, expected.scaled(&found.denominator));
        }
    }
}
