//! Samples on single lines through parameter space.
//!
//! A line costs one root isolation and no projection, so lines are a cheap way to find witnesses for counts.
//! They prove nothing about the components that they miss.

use num_rational::BigRational;

use super::stack::Stack;
use super::{Point, Space};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};
use crate::real::Relation;

/// A tuned model of the steps that a polynomial costs on one line: restricting each of its terms to the line,
/// and isolating up to one root for each unit of its degree.
const STEPS_PER_TERM: f64 = 150.0;
const STEPS_PER_ROOT: f64 = 20_000.0;

/// Samples the lines that are parallel to the coordinate axes.
pub(crate) struct Lines<'a> {
    space: &'a Space,
    stacks: Vec<Stack>,
}

impl<'a> Lines<'a> {
    pub fn new(space: &'a Space) -> Self {
        // Cutting at the avoided polynomials too keeps the samples off them, wherever the line lies.
        let polys: Vec<Poly> = space.border.iter().chain(&space.avoided).cloned().collect();
        let stack =
            |axis: usize| Stack::new(&Self::order(space.parameters, axis), &polys, &space.domain, &[]);
        Self { space, stacks: (0..space.parameters).map(stack).collect() }
    }

    /// The parameters, with `axis` last.
    pub fn order(parameters: usize, axis: usize) -> Vec<usize> {
        (0..parameters).filter(|&v| v != axis).chain([axis]).collect()
    }

    /// Estimates the steps that sampling one line takes, not counting the work done at its samples.
    pub fn cost(&self) -> f64 {
        let size = |poly: &Poly| {
            poly.terms().len() as f64 * STEPS_PER_TERM + f64::from(poly.degree()) * STEPS_PER_ROOT
        };
        self.space.border.iter().map(size).sum()
    }

    /// Returns a point in each interval into which the border cuts the line through `point` along `axis`,
    /// within the domain. A line that lies inside one of the hypersurfaces gets no points.
    pub fn samples(&self, point: &[BigRational], axis: usize, context: &Context) -> Result<Vec<Point>> {
        let (stack, point) = (&self.stacks[axis], point.to_vec());
        let fibres = stack.fibres(&point);
        let fails =
            |(poly, relation): &(Poly, Relation)| !poly.uses(axis) && !relation.holds(poly.sign_at(&point));
        if fibres.iter().any(|fibre| fibre.is_zero()) || self.space.domain.iter().any(fails) {
            return Ok(Vec::new());
        }
        let fibres = fibres.into_iter().map(|fibre| fibre.square_free(context)).collect::<Result<_>>()?;
        stack.between_roots(fibres, &point, context)
    }
}
