//! A point in each connected component of the complement of some polynomials' zeros.

mod avoidance;
mod budget;
mod cells;
mod critical;
mod cylinders;
mod elimination;
mod event;
mod lines;
mod orthant;
mod projection;
mod resultant;
mod slices;
mod stack;
#[cfg(test)]
mod tests;

pub(crate) use budget::{Allowance, Budget};
pub(crate) use cells::{Cells, Sampler};
pub(crate) use lines::Lines;

use num_rational::BigRational;

use crate::algebra::polynomial::Poly;
use crate::real::Relation;

/// A point of parameter space.
pub(crate) type Point = Vec<BigRational>;

/// A part of parameter space, cut by hypersurfaces.
#[derive(Clone, Debug)]
pub(crate) struct Space {
    pub parameters: usize,
    /// Polynomials compared with zero.
    pub domain: Vec<(Poly, Relation)>,
    /// The irreducible polynomials that cut, sorted. They include the factors of the domain's.
    pub border: Vec<Poly>,
    /// Further polynomials, on which no sample may lie.
    pub avoided: Vec<Poly>,
}
