//! The real solutions of a problem without parameters, from a rational univariate representation.
//!
//! Nothing here uses the parametric matrices, so it is right on the border too.

use num_rational::BigRational;

use super::finite_algebra;
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::Parametrization;
use crate::base::{Context, Result, Stage};
use crate::model::{Presolve, Problem};
use crate::real::roots::{Root, Values};

/// The real solutions that satisfy every constraint, as algebraic points that can be refined at will.
pub(crate) struct RealSolutions {
    /// `None` if there is no solution.
    values: Option<Values>,
    roots: Vec<Root>,
    /// What presolve did, in sentences.
    pub presolve: Vec<String>,
}

impl RealSolutions {
    /// Fails with [`InfinitelyMany`](crate::ErrorKind::InfinitelyMany) unless the complex solutions are finite.
    pub fn new(fixed: &Problem, _presolve: Presolve, context: &Context) -> Result<Self> {
        fixed.or_saturated(|system| Self::of_finite(system, fixed.unknowns.len(), context))
    }

    fn of_finite(system: &Problem, unknowns: usize, context: &Context) -> Result<Self> {
        let algebra = finite_algebra(system, context)?;
        let context = &context.enter(Stage::Solutions);
        if algebra.basis.is_empty()
            || system.domain().iter().any(|(constant, relation)| !relation.holds(constant.sign_at(&[])))
        {
            return Ok(Self { values: None, roots: Vec::new(), presolve: Vec::new() });
        }
        let (inequalities, relations): (Vec<Poly>, Vec<_>) = system.inequalities().into_iter().unzip();
        let coordinates = (0..unknowns).map(|unknown| Poly::variable(system.unknowns.len(), unknown));
        let polys: Vec<Poly> = coordinates.chain(inequalities).collect();
        let mut values = Values::new(Parametrization::new(&algebra, &polys, context)?, context);
        let roots = values.roots_where(unknowns, &relations)?;
        Ok(Self { values: Some(values), roots, presolve: Vec::new() })
    }

    pub fn count(&self) -> usize {
        self.roots.len()
    }

    /// Bounds on one coordinate of one solution, which have its sign and agree in their first `accuracy` bits.
    /// They are equal if the coordinate is zero, or another short rational.
    pub fn bounds(
        &mut self,
        solution: usize,
        unknown: usize,
        accuracy: i64,
    ) -> Result<(BigRational, BigRational)> {
        let values = self.values.as_mut().expect("a solution has values");
        values.bounds(unknown, &mut self.roots[solution], accuracy)
    }
}
