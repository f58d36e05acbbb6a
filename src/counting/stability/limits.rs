//! When the stable counts are cheap enough to be given unasked. That is judged from sizes, never from a clock.

use std::ops::ControlFlow;

use crate::base::{Context, Error, ErrorKind, Result};
use crate::counting::Counter;
use crate::real::sampling::{Budget, Cells};

/// The most that the square of the Jacobian's order, times the number of complex equilibria, may be. The degree
/// of the Hurwitz norm is roughly in proportion to it. With this and the values below, the stable counts, or
/// a vain attempt at them, add about a second at most on the published models that we have tried.
const MOST_SIZE: usize = 400;

/// The highest degree of a polynomial of the border with one, two, three, and more parameters.
const HIGHEST_DEGREES: [usize; 4] = [200, 40, 14, 10];

/// What the projection and the samples may take, about a second.
const SAMPLING: Budget = Budget::steps(1e9);

/// What solving at a sample and deciding stability there is taken to cost: about two milliseconds.
const STEPS_PER_SOLVE: f64 = 2e6;

/// Bounds on the sizes of the work.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Limits {
    size: usize,
    degree: usize,
    sampling: Option<Budget>,
}

fn within(is_within: bool) -> Result<()> {
    is_within.then_some(()).ok_or_else(|| Error::new(ErrorKind::Limit, "the stable counts are costly"))
}

impl Limits {
    pub const NONE: Self = Self { size: usize::MAX, degree: usize::MAX, sampling: None };

    pub fn cheap(parameters: usize) -> Self {
        let degree = HIGHEST_DEGREES[parameters.clamp(1, HIGHEST_DEGREES.len()) - 1];
        Self { size: MOST_SIZE, degree, sampling: Some(SAMPLING) }
    }

    pub fn check_size(self, order: usize, solutions: usize) -> Result<()> {
        within(order * order * solutions <= self.size)
    }

    pub fn check_degree(self, degree: usize) -> Result<()> {
        within(degree <= self.degree)
    }

    /// Tries the sampling within the budget. The counter remembers the answers, so little of this work is lost.
    pub fn check_samples(self, counter: &dyn Counter, context: &Context) -> Result<()> {
        let Some(mut budget) = self.sampling else { return Ok(()) };
        let Some(cells) = Cells::new(counter.space(), &mut budget, context)? else { return within(false) };
        let mut points = Vec::new();
        let flow = cells.for_each_batch(context, |batch| {
            points.extend_from_slice(batch);
            let is_covered = budget.spend(batch.len() as f64 * STEPS_PER_SOLVE);
            Ok(if is_covered { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        within(flow.is_continue())?;
        counter.answers_at(&points, &cells.order(), context).map(drop)
    }
}
