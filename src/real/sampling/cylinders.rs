//! The lifting phase of an open cylindrical algebraic decomposition (CAD).
//!
//! Over each open cell of one level, the real roots of the next level's projection factors are continuous and
//! keep their order. So one point of the cell stands for all of it, and the gaps between the roots above that
//! point are the cells of the next level. Most of those are connected to a cell that already has a sample,
//! and are skipped (see [`super::event`]).

use std::ops::ControlFlow;

use num_rational::BigRational;
use num_traits::Zero;

use super::cells::Visitor;
use super::event::Event;
use super::projection::{Level, Projection, WORTH_A_SECOND_ORDER, project};
use super::stack::{Sample, Stack};
use super::{Allowance, Point, Space, strata};
use crate::arithmetic::rational::height;
use crate::base::{Context, Result, parallel};

/// The cells that begin a component are mostly slivers, whose samples have long coordinates. So that regions
/// get short samples too, no cell is skipped above this many of the simplest points of a line. The value is
/// tuned, and affects only which samples are found, not which components.
const LIFTED_IN_FULL: usize = 8;

/// How many base points are lifted in one batch, when 0, 1, 2 or more coordinates remain to be chosen. The
/// cells above a point multiply with each further parameter, so the batches shrink. The sizes are tuned.
const BATCH_SIZES: [usize; 4] = [4096, 512, 8, 2];

/// A point whose first coordinates have been chosen, with the event at the lower end of the interval in which
/// the last of them lies.
type Base = (Point, Event);

/// Open cells of a CAD. They include the first cell of each component, in the order of the coordinates.
pub(super) struct Cylinders {
    order: Vec<usize>,
    /// For each variable of the order, its projection factors and the event of each.
    stacks: Vec<(Stack, Vec<Event>)>,
    lifted_in_full: usize,
}

impl Cylinders {
    /// Runs the projection phase. Returns `None` if `allowance` refuses it.
    pub fn new(space: &Space, allowance: &mut dyn Allowance, context: &Context) -> Result<Option<Self>> {
        Ok(project(space, WORTH_A_SECOND_ORDER, allowance, context)?
            .map(|projection| Self::over(projection, space, LIFTED_IN_FULL)))
    }

    /// Finds the critical values of a space with three parameters instead, and so has fewer cells.
    pub fn of_strata(
        space: &Space,
        allowance: &mut dyn Allowance,
        context: &Context,
    ) -> Result<Option<Self>> {
        Ok(strata::project(space, allowance, context)?
            .map(|projection| Self::over(projection, space, LIFTED_IN_FULL)))
    }

    pub fn over(projection: Projection, space: &Space, lifted_in_full: usize) -> Self {
        // A parameter that occurs in no polynomial goes first, where its value is chosen once for all
        // samples.
        let Projection { mut levels, avoided } = projection;
        levels.sort_by_key(|level| !level.polys.is_empty() || space.support().contains(&level.variable));
        let order: Vec<usize> = levels.iter().map(|level| level.variable).collect();
        let stack = |(depth, level): (usize, Level)| {
            (Stack::new(&order[..=depth], &level.polys, &space.domain, &avoided), level.events)
        };
        Self { stacks: levels.into_iter().enumerate().map(stack).collect(), order, lifted_in_full }
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// Lifts until there is more than one base point, and then completes those in batches, simplest first.
    pub fn visit(&self, context: &Context, visit: &mut Visitor) -> Result<ControlFlow<()>> {
        let (mut bases, mut depth) = (vec![(vec![BigRational::zero(); self.order.len()], Event::Any)], 0);
        while bases.len() == 1 && depth < self.order.len() {
            (bases, depth) = (self.above(&bases[0], depth, context)?, depth + 1);
        }
        bases.sort_by_cached_key(|(point, _)| height(point));
        let size = BATCH_SIZES[(self.order.len() - depth).min(BATCH_SIZES.len() - 1)];
        for (done, batch) in (0..).step_by(size).zip(bases.chunks(size)) {
            context.report(done, Some(bases.len()));
            if visit(self.complete(batch.to_vec(), depth, context)?)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Lifts points whose first `depth` coordinates are chosen to all the samples above them.
    fn complete(&self, bases: Vec<Base>, depth: usize, context: &Context) -> Result<Vec<Point>> {
        if depth == self.order.len() {
            return Ok(bases.into_iter().map(|(point, _)| point).collect());
        }
        let above = |base: &Base| self.complete(self.above(base, depth, context)?, depth + 1, context);
        let samples = parallel::map(bases.len(), &|k| above(&bases[k]))?;
        Ok(samples.into_iter().flatten().collect())
    }

    /// Lifts a point by one coordinate.
    fn above(&self, (point, event): &Base, depth: usize, context: &Context) -> Result<Vec<Base>> {
        let (stack, events) = &self.stacks[depth];
        let base = |Sample { point, floor }| {
            let mut events = floor.iter().map(|&index| &events[index]);
            (point, events.next().map_or(Event::Any, |first| events.fold(first.clone(), Event::with)))
        };
        let mut bases: Vec<Base> = stack.above(point, event, context)?.into_iter().map(base).collect();
        if *event == Event::Any {
            let mut simplest = Vec::from_iter(0..bases.len());
            simplest.sort_by_cached_key(|&k| height(&bases[k].0));
            simplest.iter().take(self.lifted_in_full).for_each(|&k| bases[k].1 = Event::Any);
        }
        Ok(bases)
    }
}
