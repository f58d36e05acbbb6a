//! The characteristic polynomial of a square matrix over a ring, and the Routh–Hurwitz criterion.
//!
//! All roots of a real monic polynomial have negative real parts exactly if its Hurwitz determinants
//! `Δ₁, …, Δₙ` are positive. By Orlando's formula, `Δₙ₋₁` is the product of the sums of two roots, up to its
//! sign. So it vanishes wherever a pair of roots is imaginary.

use crate::algebra::polynomial::Ring;

/// The coefficients of `det(λ − matrix)`, from the leading 1 down, by Berkowitz's algorithm. It needs no
/// division.
pub(crate) fn characteristic_polynomial<R: Ring>(ring: &R, matrix: &[Vec<R::Element>]) -> Vec<R::Element> {
    let dot = |a: &[R::Element], b: &[R::Element]| ring.sum_of_products(&Vec::from_iter(a.iter().zip(b)));
    let one = ring.integer(&1.into());
    let mut coefficients = vec![one.clone()];
    for (order, row) in matrix.iter().enumerate() {
        // For the leading block `A`, bordered by a row `r`, a column `c` and a corner `a`, the polynomial is
        // multiplied by the series 1 − a/λ − r·c/λ² − r·A·c/λ³ − ….
        let mut series = vec![one.clone(), ring.negated(&row[order])];
        let mut column: Vec<R::Element> = matrix[..order].iter().map(|row| row[order].clone()).collect();
        for power in 0..order {
            if power > 0 {
                column = matrix[..order].iter().map(|row| dot(row, &column)).collect();
            }
            series.push(ring.negated(&dot(row, &column)));
        }
        series.reverse();
        coefficients = (0..=order + 1).rev().map(|start| dot(&coefficients, &series[start..])).collect();
    }
    coefficients
}

/// The first column of Routh's array below its leading 1, whose `k`th entry is `Δₖ/Δₖ₋₁`. It ends early after
/// an entry that cannot be inverted.
pub(crate) fn routh_column<R: Ring>(ring: &mut R, coefficients: &[R::Element]) -> Vec<R::Element> {
    let alternate = |first: usize| Vec::from_iter(coefficients.iter().skip(first).step_by(2).cloned());
    let (mut upper, mut lower, mut column) = (alternate(0), alternate(1), Vec::new());
    while let Some(pivot) = lower.first() {
        column.push(pivot.clone());
        let mut next = upper[1..].to_vec();
        if lower.len() > 1 {
            let Some(inverse) = ring.inverse(pivot) else { break };
            let (one, factor) = (ring.integer(&1.into()), ring.negated(&ring.product(&upper[0], &inverse)));
            for (entry, below) in next.iter_mut().zip(&lower[1..]) {
                *entry = ring.sum_of_products(&[(&one, entry), (&factor, below)]);
            }
        }
        (upper, lower) = (lower, next);
    }
    column
}
