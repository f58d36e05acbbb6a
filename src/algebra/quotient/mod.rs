//! The quotient algebra: polynomials in the unknowns modulo the equations, over the rational functions
//! in the parameters.

mod degeneracy;
mod forms;
mod hermite;
mod parametrization;
mod points;
mod power_basis;
mod staircase;
mod traced;

pub(crate) use degeneracy::{Fibre, vertical_components_lie_in, with_inverse};
pub(crate) use forms::Forms;
pub(crate) use hermite::{HermiteMatrices, Powers};
pub(crate) use parametrization::{ParametricParametrization, Parametrization};
pub(crate) use power_basis::{Function, GenericSolutions, PowerBasis, Row};

use crate::algebra::factor::factors_of_all;
use crate::algebra::groebner::{self, Terms, WiredBasis};
use crate::algebra::polynomial::{Monomial, Poly};
use crate::base::{Context, Result};

/// A quotient algebra of finite dimension.
#[derive(Clone)]
pub(crate) struct Algebra {
    pub parameters: usize,
    pub unknowns: usize,
    /// How many of the last unknowns are mere inverses of polynomials in the others. They have far larger
    /// traces, so bases and linear forms do without them.
    pub inverses: usize,
    /// The staircase, in increasing grevlex order: a basis, of as many monomials as there are complex
    /// solutions with multiplicity.
    pub basis: Vec<Monomial>,
    /// The irreducible factors of the Gröbner basis's leading coefficients. Off their zeros, the algebra
    /// at a point is this one evaluated there. An algebra from [`Quotient::traced`] promises less.
    pub leading_factors: Vec<Poly>,
    /// The minimal leading monomials, in the order of the rules.
    leading: Vec<Monomial>,
    rules: Rules,
}

/// What the equations leave, for almost all parameter values.
pub(crate) enum Quotient {
    Finite(Algebra),
    /// Infinitely many complex solutions, on which these unknowns are independent.
    Infinite(Vec<usize>),
}

/// How each leading monomial is rewritten in smaller ones.
#[derive(Clone)]
enum Rules {
    /// By polynomials of the ideal.
    Polynomials(Vec<Terms>),
    /// By a circuit that replays a Gröbner computation at each point.
    Wired(WiredBasis),
}

impl Quotient {
    /// The equations' variables are the parameters, then the unknowns.
    pub fn new(equations: &[Poly], parameters: usize, unknowns: usize, context: &Context) -> Result<Self> {
        Self::within(u64::MAX, equations, parameters, unknowns, context)
    }

    /// The same, but fails with [`Limit`](crate::ErrorKind::Limit) if the parametric basis takes more steps.
    pub fn within(
        most_steps: u64,
        equations: &[Poly],
        parameters: usize,
        unknowns: usize,
        context: &Context,
    ) -> Result<Self> {
        let leading = groebner::generic_leading_monomials(equations, parameters, context)?;
        let mut quotient = Self::under(leading, parameters, unknowns)?;
        if let Self::Finite(algebra) = &mut quotient
            && !algebra.leading.is_empty()
            && (parameters > 0 || !algebra.basis.is_empty())
        {
            let rules = groebner::basis(equations, parameters, &algebra.leading, most_steps, context)?;
            algebra.leading_factors = factors_of_all(rules.iter().map(|rule| &rule[0].1), context)?;
            algebra.rules = Rules::Polynomials(rules);
        }
        Ok(quotient)
    }

    /// The quotient with these leading monomials, still without its rules.
    fn under(leading: Vec<Monomial>, parameters: usize, unknowns: usize) -> Result<Self> {
        let free = staircase::free_unknowns(&leading, unknowns);
        if !free.is_empty() {
            return Ok(Self::Infinite(free));
        }
        let (basis, rules) =
            (staircase::monomials_under(&leading, unknowns)?, Rules::Polynomials(Vec::new()));
        Ok(Self::Finite(Algebra {
            parameters,
            unknowns,
            inverses: 0,
            basis,
            leading_factors: Vec::new(),
            leading,
            rules,
        }))
    }
}
