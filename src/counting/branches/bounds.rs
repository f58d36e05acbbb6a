//! Bounds on the count that need no sampling. The sharper they are, the sooner witnesses end the search.

use super::pose::Posed;
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::Algebra;
use crate::base::{Context, Result};
use crate::counting::presolve::{KnownSigns, SignSet};

/// Eliminants are interpolated for this many unknowns at most. Each costs about as much as a Hermite matrix.
const MOST_ELIMINANTS: usize = 4;

/// A bound on the number of solutions that count, by Descartes' rule of signs.
///
/// If an unknown is positive on them, they are no more than the positive roots of its eliminant, and so no
/// more than the changes of sign among its coefficients. A coefficient whose sign varies on the domain may
/// have any.
pub(super) fn descartes(posed: &Posed, algebra: &Algebra, context: &Context) -> Result<usize> {
    let system = &posed.system;
    let (known, mut bound) = (system.known_signs(), algebra.basis.len());
    let domain = KnownSigns::new(system.variables, &system.domain);
    let mut signed: Vec<(usize, i8)> = (system.parameters..system.variables)
        .filter_map(|v| Some((v, known.of_variable(v).strict()?)))
        .collect();
    signed.sort_by_key(|&(v, _)| posed.deciding.iter().all(|inequality| inequality.variable() != Some(v)));
    for &(unknown, sign) in signed.iter().take(MOST_ELIMINANTS) {
        if bound > 1 {
            let positive = Poly::variable(system.variables, unknown).scaled(&sign.into());
            let coefficients = algebra.eliminant(&positive, context)?;
            bound = bound.min(most_sign_changes(coefficients.iter().map(|c| domain.of(&system.widened(c)))));
        }
    }
    Ok(bound)
}

/// The most changes of sign in a sequence whose members may have these signs. Zeros are skipped.
fn most_sign_changes(sequence: impl Iterator<Item = SignSet>) -> usize {
    // The length of the longest alternating subsequence so far that ends with -1, and with 1.
    let (negative, positive) = sequence.fold((0usize, 0usize), |(negative, positive), signs| {
        let after =
            |sign: i8, same: usize, other: usize| if signs.has(sign) { same.max(other + 1) } else { same };
        (after(-1, negative, positive), after(1, positive, negative))
    });
    negative.max(positive).saturating_sub(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unknown_signs_change_as_often_as_they_can() {
        let changes = |text: &str| {
            let signs = |c: char| "-0+".find(c).map_or(SignSet::ANY, |k| SignSet::only(k as i8 - 1));
            most_sign_changes(text.chars().map(signs))
        };
        assert_eq!(["+++", "+0-", "+?+", "+?-", "+??-", "???", "0"].map(changes), [0, 1, 2, 1, 3, 2, 0]);
    }
}
