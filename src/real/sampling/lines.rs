//! Samples on single lines through a space: cheap, and proving nothing about what they miss.

use num_rational::BigRational;

use super::stack::Stack;
use super::{Point, Space};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};
use crate::real::Relation;

/// The lines parallel to each axis.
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

    /// Roughly the steps that one line takes, without the answers on it.
    pub fn cost(&self) -> f64 {
        let size = |poly: &Poly| poly.terms().len() as f64 * 150.0 + f64::from(poly.degree()) * 20_000.0;
        self.space.border.iter().map(size).sum()
    }

    /// A point in each piece of the domain that the border cuts off the line through `point` along `axis`.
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
