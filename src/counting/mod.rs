//! The methods of counting. Each gives a problem's border, and its answer at points off the border.
//!
//! They share the trait [`Counter`], and know nothing of the commands that use them.

pub(crate) mod algebraic_fibre;
mod branches;
mod counter;
mod crossing;
mod cusps;
mod fibre;
mod finiteness;
mod hermite;
pub(crate) mod lmi;
mod presolve;
mod real_part;
mod route;
mod sample_points;
mod saturation;
mod stability;
mod strata;
mod sturm;

pub(crate) use counter::{Counter, ExactSum, MOST_MATRICES, may_vanish, space_of};
pub(crate) use crossing::Crossing;
pub(crate) use cusps::Cusps;
pub(crate) use fibre::RealSolutions;
pub(crate) use finiteness::{finite_algebra, if_finite};
pub(crate) use real_part::finite_real_part;
pub(crate) use route::{counter_for, unsimplified_counter};
pub(crate) use sample_points::{STEPS_PER_SAMPLE, SamplePoints};
pub(crate) use stability::{count_stable, stability_of_each, stable_above};
pub(crate) use strata::Stratum;
