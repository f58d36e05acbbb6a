//! A problem, as the mathematics sees it.

mod dynamics;
mod parts;
mod written;

pub(crate) use self::dynamics::{Constant, Differential, Dynamics, JacobianRow, Quotient};
pub(crate) use self::written::Written;
use crate::algebra::polynomial::Poly;
use crate::base::{Range, Warning};
use crate::real::Relation;

/// A system of polynomial constraints on unknowns and parameters.
///
/// All its polynomials live in one ring, whose variables are the parameters and then the unknowns.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) parameters: Vec<String>,
    /// The unknowns of the ring, which may be more than the user's own.
    pub(crate) unknowns: Vec<String>,
    pub(crate) constraints: Vec<Constraint>,
    pub(crate) matrices: Vec<MatrixInequality>,
    pub(crate) warnings: Vec<Warning>,
    /// Set if some of the unknowns are auxiliary.
    pub(crate) written: Option<Written>,
    /// Set if the solutions are the equilibria of differential equations.
    pub(crate) dynamics: Option<Dynamics>,
    /// Those equations as they are shown, until a parameter is given a value.
    pub(crate) differential: Option<Differential>,
    /// The values in the model that could be varied, or have been.
    pub(crate) constants: Vec<Constant>,
}

/// `poly relation 0`.
#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub poly: Poly,
    pub relation: Relation,
    pub range: Range,
}

/// A square symmetric matrix, affine in the unknowns, that must be positive semidefinite.
#[derive(Clone, Debug)]
pub(crate) struct MatrixInequality {
    pub rows: Vec<Vec<Poly>>,
    pub range: Range,
}

impl Problem {
    /// The problem with these parameters, no unknown and no constraint.
    pub(crate) fn unconstrained(parameters: Vec<String>) -> Self {
        let (unknowns, constraints, matrices, warnings, written, dynamics) = Default::default();
        let (differential, constants) = Default::default();
        Self {
            parameters,
            unknowns,
            constraints,
            matrices,
            warnings,
            written,
            dynamics,
            differential,
            constants,
        }
    }

    /// The parameters' names, in the order that points use.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// The unknowns' names, in the order that solutions use.
    pub fn unknowns(&self) -> &[String] {
        self.written.as_ref().map_or(&self.unknowns, |written| &written.unknowns)
    }

    /// The guesses that were made while reading the problem.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
