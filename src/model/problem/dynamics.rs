//! What a dynamical model adds to the equations of its equilibria.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Problem;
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
/// The denominator vanishes at an equilibrium only if a root or an absolute value in the right-hand side has no
/// derivative there, as the square root of zero has none.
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

/// The differential equations in the problem's ring.
#[derive(Clone, Debug)]
pub(crate) struct Differential {
    /// Each variable, and the terms of its derivative.
    pub rates: Vec<(String, Vec<Quotient>)>,
    /// How many of the problem's constraints say that the derivatives vanish. They come first.
    pub equations: usize,
}

/// A polynomial over a positive number times powers of polynomials.
#[derive(Clone, Debug)]
pub(crate) struct Quotient {
    pub numerator: Poly,
    pub scale: BigInt,
    pub factors: Vec<(Poly, u32)>,
}

/// A constant or an initial value of a model, with the value that the model gives it.
#[derive(Clone, Debug)]
pub(crate) struct Constant {
    pub name: String,
    pub value: BigRational,
    /// If it is an initial value, the number of its variable in the model.
    pub variable: Option<usize>,
}

impl Problem {
    /// The value that the model gives to the parameter with this number, if it is a varied constant.
    pub(crate) fn published_value(&self, parameter: usize) -> Option<&BigRational> {
        let name = self.parameters.get(parameter)?;
        self.constants.iter().find(|constant| constant.name == *name).map(|constant| &constant.value)
    }
}
