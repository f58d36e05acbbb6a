//! Asking a counter about a sample of every cell, and keeping only the simplest samples of each kind.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::Counter;
use crate::algebra::polynomial::{Cursor, Family, Poly};
use crate::arithmetic::rational::height;
use crate::base::{Context, Result, parallel};
use crate::model::Answer;
use crate::real::sampling::{Budget, Cells, Point, Space};
use crate::real::signs::conditions::Signs;

/// A region lists at most this many samples, which is enough to choose from and still fits a line.
const SAMPLES_KEPT: usize = 3;

/// What finding one sample and counting there is taken to cost: about 50 microseconds for a small system.
pub(crate) const STEPS_PER_SAMPLE: f64 = 50_000.0;

/// The pairs of a sign condition and an answer that occur on open sets, each with its simplest samples.
#[derive(Default)]
pub(crate) struct SamplePoints {
    /// Whether every component was visited, so that no pair is missing.
    pub exhaustive: bool,
    pub classes: BTreeMap<(Signs, Answer), Vec<Point>>,
}

impl SamplePoints {
    /// Samples the space, and notes the signs of the `recorded` polynomials with each answer. `None` if
    /// the budget runs out.
    pub fn take(
        space: &Space,
        counter: &dyn Counter,
        recorded: &[Poly],
        mut budget: Budget,
        context: &Context,
    ) -> Result<Option<Self>> {
        let Some(cells) = Cells::new(space, &mut budget, context)? else { return Ok(None) };
        let sampled = Self::of_cells(&cells, counter, recorded, context, &mut |_, next| {
            Ok(budget.spend(next as f64 * STEPS_PER_SAMPLE))
        })?;
        Ok(sampled.exhaustive.then_some(sampled))
    }

    /// Visits batches of samples for as long as `go_on` agrees. It is shown the samples so far, and the size
    /// of the next batch.
    pub(crate) fn of_cells(
        cells: &Cells,
        counter: &dyn Counter,
        recorded: &[Poly],
        context: &Context,
        go_on: &mut dyn FnMut(&Self, usize) -> Result<bool>,
    ) -> Result<Self> {
        let (mut sampled, order) = (Self::default(), cells.order());
        let families: Vec<Family> = recorded.iter().map(|poly| Family::new([poly], &order)).collect();
        let flow = cells.for_each_batch(context, |points| {
            if !go_on(&sampled, points.len())? {
                return Ok(ControlFlow::Break(()));
            }
            let answers = counter.answers_at(points, &order, context)?;
            let signs = parallel::map_runs::<Signs>(points.len(), 16, &|run| {
                let mut cursors: Vec<Cursor> = families.iter().map(Family::cursor).collect();
                let signs = |point: &Point| cursors.iter_mut().map(|cursor| cursor.signs(point)[0]).collect();
                Ok(points[run].iter().map(signs).collect())
            })?;
            for ((signs, answer), point) in signs.into_iter().zip(answers).zip(points) {
                sampled.note(signs, answer, point);
            }
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(Self { exhaustive: flow.is_continue(), ..sampled })
    }

    pub(crate) fn note(&mut self, signs: Signs, answer: Answer, point: &Point) {
        keep_if_simple(self.classes.entry((signs, answer)).or_default(), point);
    }

    /// Takes over the samples of another set, without their signs.
    pub(crate) fn include_answers(&mut self, other: &Self) {
        for ((_, answer), points) in &other.classes {
            points.iter().for_each(|point| self.note(Signs::new(), *answer, point));
        }
    }

    /// The simplest samples of each answer.
    pub fn samples_by_answer(&self) -> BTreeMap<Answer, Vec<Point>> {
        let mut samples: BTreeMap<Answer, Vec<Point>> = BTreeMap::new();
        for ((_, answer), points) in &self.classes {
            points.iter().for_each(|point| keep_if_simple(samples.entry(*answer).or_default(), point));
        }
        samples
    }
}

fn keep_if_simple(kept: &mut Vec<Point>, point: &Point) {
    let position = kept.partition_point(|other| height(other) <= height(point));
    if position < SAMPLES_KEPT && !kept.contains(point) {
        kept.insert(position, point.clone());
        kept.truncate(SAMPLES_KEPT);
    }
}
