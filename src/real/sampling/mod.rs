//! Finds a rational point in each connected component of the set on which some polynomials are all nonzero.
//!
//! This is the subroutine `SamplePoints` of Le and Safey El Din (section 3, Corollary 4) and of Gaillard and
//! Safey El Din (section 4.2). [`Cells`] is the entry. The papers use the critical-point method, which is in
//! [`critical`], and for three parameters in [`strata`]. The other method is an open cylindrical algebraic
//! decomposition (CAD): [`projection`] is its first phase, and [`cylinders`] its second. [`Lines`] finds some
//! of the components cheaply.

mod avoidance;
mod budget;
mod cells;
mod critical;
mod cylinders;
mod decomposition;
mod elimination;
mod event;
mod lines;
mod orbit_space;
mod orthant;
mod projection;
mod resultant;
mod slices;
mod stack;
mod strata;
#[cfg(test)]
mod tests;

pub(crate) use budget::{Allowance, Budget};
pub(crate) use cells::{Cells, Sampler};
pub(crate) use decomposition::Decomposition;
pub(crate) use lines::Lines;
pub(crate) use resultant::{Resultant, Shape};

use num_rational::BigRational;

use crate::algebra::polynomial::Poly;
use crate::real::Relation;

/// A point of parameter space.
pub(crate) type Point = Vec<BigRational>;

/// A part of parameter space, cut by hypersurfaces.
#[derive(Clone, Debug)]
pub(crate) struct Space {
    pub parameters: usize,
    /// The conditions, each a polynomial compared with zero, that every sample satisfies.
    pub domain: Vec<(Poly, Relation)>,
    /// The irreducible polynomials whose zeros separate the components, sorted. They include the factors of
    /// the domain's polynomials.
    pub border: Vec<Poly>,
    /// Further polynomials that must be nonzero at every sample, but that separate nothing.
    pub avoided: Vec<Poly>,
}
