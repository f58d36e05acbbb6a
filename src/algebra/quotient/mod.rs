//! The quotient algebra: polynomials in the unknowns modulo the equations, over the rational functions
//! in the parameters.

mod forms;
mod hermite;
mod parametrization;
mod staircase;

pub(crate) use forms::Forms;
pub(crate) use hermite::{HermiteMatrices, Powers};
pub(crate) use parametrization::Parametrization;

use crate::algebra::factor::factors_of_all;
use crate::algebra::groebner;
use crate::algebra::groebner::Terms;
use crate::algebra::polynomial::{Monomial, Poly};
use crate::base::{Context, Result};

/// A quotient algebra of finite dimension.
#[derive(Clone)]
pub(crate) struct Algebra {
    pub parameters: usize,
    pub unknowns: usize,
    /// The staircase, in increasing grevlex order: a basis, of as many monomials as there are complex
    /// solutions with multiplicity.
    pub basis: Vec<Monomial>,
    /// The irreducible factors of the Gröbner basis's leading coefficients. Off their zeros, the algebra
    /// at a point is this one evaluated there.
    pub leading_factors: Vec<Poly>,
    rules: Vec<Terms>,
}

/// What the equations leave, for almost all parameter values.
pub(crate) enum Quotient {
    Finite(Algebra),
    /// Infinitely many complex solutions, on which these unknowns are independent.
    Infinite(Vec<usize>),
}

impl Quotient {
    /// The equations' variables are the parameters, then the unknowns.
    pub fn new(equations: &[Poly], parameters: usize, unknowns: usize, context: &Context) -> Result<Self> {
        let leading = groebner::generic_leading_monomials(equations, parameters, context)?;
        let free = staircase::free_unknowns(&leading, unknowns);
        if !free.is_empty() {
            return Ok(Self::Infinite(free));
        }
        let basis = staircase::monomials_under(&leading, unknowns)?;
        let nothing_to_learn = leading.is_empty() || (basis.is_empty() && parameters == 0);
        let rules = if nothing_to_learn {
            Vec::new()
        } else {
            groebner::basis(equations, parameters, &leading, context)?
        };
        let leading_factors = factors_of_all(rules.iter().map(|rule| &rule[0].1), context)?;
        Ok(Self::Finite(Algebra { parameters, unknowns, basis, leading_factors, rules }))
    }
}
