//! The monomials that no leading monomial divides.

use crate::algebra::groebner::grevlex;
use crate::algebra::polynomial::Monomial;
use crate::base::{Error, ErrorKind, Result};

/// A Hermite matrix of this order has four million entries.
const MOST_SOLUTIONS: usize = 2000;

/// A maximal set of unknowns with no leading monomial in them alone. Empty exactly when the staircase is
/// finite.
pub(super) fn free_unknowns(leading: &[Monomial], unknowns: usize) -> Vec<usize> {
    let mut free = vec![false; unknowns];
    for unknown in (0..unknowns).rev() {
        free[unknown] = true;
        free[unknown] = !leading
            .iter()
            .any(|lead| lead.iter().zip(&free).all(|(&exponent, &free)| free || exponent == 0));
    }
    (0..unknowns).filter(|&unknown| free[unknown]).collect()
}

/// A finite staircase, in increasing order.
pub(super) fn monomials_under(leading: &[Monomial], unknowns: usize) -> Result<Vec<Monomial>> {
    let is_standard = |monomial: &Monomial| !leading.iter().any(|lead| lead.divides(monomial));
    let mut basis: Vec<Monomial> = [Monomial::one(unknowns)].into_iter().filter(is_standard).collect();
    for unknown in 0..unknowns {
        let column =
            |monomial: Monomial| (0..).map(move |k| monomial.with(unknown, k)).take_while(is_standard);
        basis = basis.into_iter().flat_map(column).take(MOST_SOLUTIONS + 1).collect();
    }
    if basis.len() > MOST_SOLUTIONS {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("the system has more than {MOST_SOLUTIONS} complex solutions"),
        ));
    }
    basis.sort_by(|a, b| grevlex(a, b));
    Ok(basis)
}
