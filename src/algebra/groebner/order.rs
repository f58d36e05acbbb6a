//! Monomial orders.

use std::cmp::Ordering;

/// The graded reverse lexicographic order, with the first variable largest.
pub(crate) fn grevlex(a: &[u32], b: &[u32]) -> Ordering {
    let degree = |exponents: &[u32]| exponents.iter().sum::<u32>();
    degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
}

/// grevlex on the unknowns, with ties broken by grevlex on the parameters, which come first.
pub(super) fn block_order(parameters: usize, a: &[u32], b: &[u32]) -> Ordering {
    grevlex(&a[parameters..], &b[parameters..]).then_with(|| grevlex(&a[..parameters], &b[..parameters]))
}
