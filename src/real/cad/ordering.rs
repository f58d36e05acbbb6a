//! Heuristics for the order of variables, and of the parts of a formula. They affect only the cost.

use std::cmp::Reverse;

use super::{Factors, Predicate, Signs};
use crate::algebra::polynomial::Poly;

/// The variables in the order of lifting. Those of low degree are projected first, and so come last (Brown's
/// heuristic). The degree is the highest in any polynomial, or `by_sums` the sum over all.
pub(crate) fn lifting_order(variables: &[usize], polys: &[&Poly], by_sums: bool) -> Vec<usize> {
    let key = |&variable: &usize| {
        let terms =
            || polys.iter().flat_map(|poly| poly.terms()).map(|term| &term.0).filter(|m| m[variable] > 0);
        let highest = terms().map(|monomial| monomial[variable] as usize).max().unwrap_or(0);
        let total = terms().map(|monomial| monomial.degree() as usize).max().unwrap_or(0);
        let sum: usize = polys.iter().map(|poly| poly.degree_in(variable) as usize).sum();
        Reverse(if by_sums { [sum, terms().count(), highest] } else { [highest, total, terms().count()] })
    };
    let mut order = variables.to_vec();
    order.sort_by_cached_key(key);
    order
}

/// How dear a part is as the reason for an answer. Low levels are cheap, and then equations, off whose zeros nothing
/// else needs projecting.
pub(crate) fn dearness(formula: &Predicate, factors: &Factors) -> (bool, usize, bool, usize) {
    let ids = formula.factors();
    let level = ids.iter().map(|&id| factors.level(id)).max().unwrap_or(0);
    let size =
        ids.iter().map(|&id| factors.poly(id)).map(|poly| poly.terms().len() * poly.degree() as usize).sum();
    let is_equation = formula.atoms().iter().all(|(_, signs)| matches!(*signs, Signs::ZERO | Signs::NONZERO));
    (formula.has_quantifier(), level, !is_equation, size)
}
