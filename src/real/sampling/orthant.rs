//! The signs that a domain forces on single parameters.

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
            // The side of zero on which the polynomial has the one sign that fails is outside the domain.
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

    /// Whether all of two or more terms have one sign here. If no variable divides the polynomial, its
    /// zeros then have codimension two, and separate nothing.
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
