//! The lifting phase of an open cylindrical decomposition.

use std::ops::ControlFlow;

use num_rational::BigRational;
use num_traits::Zero;

use super::cells::Visitor;
use super::event::Event;
use super::projection::{Level, Projection, WORTH_A_SECOND_ORDER, project};
use super::stack::{Sample, Stack};
use super::{Allowance, Point, Space};
use crate::arithmetic::rational::height;
use crate::base::{Context, Result, parallel};

/// New cells are mostly slivers with long coordinates. So that regions get short samples too, all cells are taken
/// above this many of the simplest points of a line.
const LIFTED_IN_FULL: usize = 8;

/// A point that has its first coordinates, and the event where the cell of the last of them begins.
type Base = (Point, Event);

/// Open cells of a cylindrical decomposition, among them the first of each component.
pub(super) struct Cylinders {
    order: Vec<usize>,
    /// One for each variable of the order.
    stacks: Vec<(Stack, Vec<Event>)>,
    lifted_in_full: usize,
}

impl Cylinders {
    /// `None` if the projection is not allowed.
    pub fn new(space: &Space, allowance: &mut dyn Allowance, context: &Context) -> Result<Option<Self>> {
        Ok(project(space, WORTH_A_SECOND_ORDER, allowance, context)?
            .map(|projection| Self::over(projection, space, LIFTED_IN_FULL)))
    }

    pub fn over(projection: Projection, space: &Space, lifted_in_full: usize) -> Self {
        // Parameters that cut nothing come first, where they cost one sample in all.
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

    pub fn visit(&self, context: &Context, visit: &mut Visitor) -> Result<ControlFlow<()>> {
        let (mut bases, mut depth) = (vec![(vec![BigRational::zero(); self.order.len()], Event::Any)], 0);
        while bases.len() == 1 && depth < self.order.len() {
            (bases, depth) = (self.above(&bases[0], depth, context)?, depth + 1);
        }
        bases.sort_by_cached_key(|(point, _)| height(point));
        // The cells above a point grow about tenfold with each further parameter.
        let size = [4096, 512, 8, 2][(self.order.len() - depth).min(3)];
        for (done, batch) in (0..).step_by(size).zip(bases.chunks(size)) {
            context.report(done, Some(bases.len()));
            if visit(self.complete(batch.to_vec(), depth, context)?)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    /// The samples above points that have their first `depth` coordinates.
    fn complete(&self, bases: Vec<Base>, depth: usize, context: &Context) -> Result<Vec<Point>> {
        if depth == self.order.len() {
            return Ok(bases.into_iter().map(|(point, _)| point).collect());
        }
        let above = |base: &Base| self.complete(self.above(base, depth, context)?, depth + 1, context);
        let samples = parallel::map(bases.len(), &|k| above(&bases[k]))?;
        Ok(samples.into_iter().flatten().collect())
    }

    /// Adds one coordinate.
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
