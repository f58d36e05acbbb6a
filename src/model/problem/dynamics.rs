//! What a dynamical model adds to the equations of its equilibria.

use crate::algebra::polynomial::Poly;

/// The linearisation of a model's differential equations, which decides the stability of an equilibrium.
#[derive(Clone, Debug)]
pub(crate) struct Dynamics {
    /// The Jacobian matrix within the conservation laws. It is square, with a row for each variable that the
    /// laws leave independent.
    pub jacobian: Vec<JacobianRow>,
}

/// Rational functions in the problem's ring, over one denominator.
///
/// The denominator vanishes at an equilibrium only if the right-hand side has no derivative there, as for the
/// square root of zero.
#[derive(Clone, Debug)]
pub(crate) struct JacobianRow {
    pub numerators: Vec<Poly>,
    pub denominator: Poly,
}

impl JacobianRow {
    /// The numerators, and then the denominator.
    pub fn polys(&self) -> Vec<&Poly> {
        self.numerators.iter().chain([&self.denominator]).collect()
    }

    pub fn mapped(&self, map: impl Fn(&Poly) -> Poly) -> Self {
        Self { numerators: self.numerators.iter().map(&map).collect(), denominator: map(&self.denominator) }
    }
}
