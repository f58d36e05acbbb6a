//! The signs that the domain forces on single parameters, such as `k > 0` for a rate constant.
//!
//! A polynomial whose terms all have the same sign in that orthant cannot change sign there, so it can be
//! left out of the projection.

use super::Space;
use crate::algebra::polynomial::Poly;
use crate::arithmetic::sign;

/// For each parameter, its sign throughout the interior of the domain, where a linear condition shows it.
pub(super) struct Orthant(Vec<Option<i8>>);

impl Orthant {
    pub fn of(space: &Space) -> Self {
        let mut signs = vec![None; space.parameters];
        for (poly, relation) in space.domain.iter().filter(|(poly, _)| poly.degree() == 1) {
            let [variable] = poly.support()[..] else { continue };
            let (slope, at_zero) =
                (sign(&poly.leading_coefficient()), poly.terms().get(1).map_or(0, |(_, c)| sign(c)));
            // If the polynomial has a forbidden sign on one whole side of zero, the parameter lies on the
            // other side.
            for failing in [-1, 1].into_iter().filter(|&sign| !relation.holds(sign) && at_zero != -sign) {
                signs[variable] = Some(-failing * slope);
            }
        }
        Self(signs)
    }

    /// The signs that a parameter can have.
    pub fn signs(&self, variable: usize) -> Vec<i8> {
        self.0[variable].map_or(vec![-1, 1], |sign| vec![sign])
    }

    /// Whether all the terms have the same sign in the orthant, and no variable divides the polynomial. Its
    /// zeros there then have codimension at least two, and separate nothing.
    pub fn keeps_sign(&self, poly: &Poly) -> bool {
        let mut signs = poly.terms().iter().map(|(monomial, c)| {
            let odd = monomial.iter().zip(&self.0).filter(|(exponent, _)| *exponent % 2 == 1);
            odd.map(|(_, sign)| *sign).product::<Option<i8>>().map(|product| product * sign(c))
        });
        let first = signs.next().flatten();
        let no_variable_divides =
            || (0..poly.variables()).all(|v| poly.terms().iter().any(|(m, _)| m[v] == 0));
        first.is_some() && signs.all(|sign| sign == first) && no_variable_divides()
    }
}
