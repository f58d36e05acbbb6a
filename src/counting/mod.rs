//! The methods of counting. Each gives a problem's border, and its answer at points off the border.
//!
//! They share the trait [`Counter`], and know nothing of the commands that use them.

pub(crate) mod algebraic_fibre;
mod counter;
mod crossing;
mod fibre;
mod finiteness;
mod hermite;
pub(crate) mod lmi;
mod sample_points;
mod saturation;
mod sturm;

pub(crate) use counter::{Counter, MOST_MATRICES, space_of};
pub(crate) use crossing::Crossing;
pub(crate) use fibre::RealSolutions;
pub(crate) use finiteness::{finite_algebra, if_finite};
pub(crate) use sample_points::{STEPS_PER_SAMPLE, SamplePoints};

use crate::base::{Context, Result};
use crate::model::{Method, Problem};

/// Prepares the method that suits the problem, which includes computing the border.
pub(crate) fn counter_for(problem: &Problem, method: Method, context: &Context) -> Result<Box<dyn Counter>> {
    Ok(match method {
        Method::Sturm => Box::new(sturm::SturmCounter::new(problem, context)?),
        Method::Hermite if !problem.matrices.is_empty() => Box::new(lmi::Feasibility::new(problem, context)?),
        Method::Hermite => {
            Box::new(problem.or_saturated(|problem| hermite::HermiteCounter::new(problem, context))?)
        }
    })
}
