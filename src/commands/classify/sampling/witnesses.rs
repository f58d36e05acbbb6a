//! A seeded search for an exact witness of each answer.
//!
//! It samples random lines, and then ever more lines near the points of rare answers, since a high count
//! is mostly found inside the region of the next lower one.

use std::collections::BTreeMap;

use num_rational::BigRational;

use crate::arithmetic::rational::{dyadic, floor_scaled, magnitude};
use crate::base::{Context, Random, Result, parallel};
use crate::counting::{Counter, STEPS_PER_SAMPLE, SamplePoints};
use crate::model::Answer;
use crate::real::boxes::Verdict;
use crate::real::sampling::{Budget, Lines, Point};

/// This many lines are sampled together. The number is fixed, so that the result does not depend on the
/// threads.
const ROUND: usize = 8;

/// This many points are remembered for each answer, to start lines from. The value is tuned.
const POOL: usize = 64;

/// Up to this many solutions, a signature costs less than finding the sample does. The value is tuned.
const SOLUTIONS_OF_A_PLAIN_SAMPLE: f64 = 14.0;

pub(super) struct Witnesses<'a> {
    counter: &'a dyn Counter,
    lines: Lines<'a>,
    random: Random,
    rounds: usize,
    pools: BTreeMap<Answer, Vec<Point>>,
    /// The conceivable answers that have not been ruled out.
    possible: Vec<Answer>,
    /// A count that boxes failed to prove the greatest, for another reason than their budget.
    doubted: Option<usize>,
    pub sampled: SamplePoints,
}

impl<'a> Witnesses<'a> {
    pub fn new(counter: &'a dyn Counter, context: &Context) -> Self {
        let (lines, random) = (Lines::new(counter.space()), context.random("witnesses"));
        let (pools, possible, sampled) =
            (BTreeMap::new(), counter.possible_answers(), SamplePoints::default());
        Self { counter, lines, random, rounds: 0, pools, possible, doubted: None, sampled }
    }

    pub fn has_every_answer(&self) -> bool {
        self.sampled.samples_by_answer().len() == self.possible.len()
    }

    /// Searches until the budget or the possible answers run out, and shows `found` each gain.
    pub fn search(
        &mut self,
        mut budget: Budget,
        context: &Context,
        found: &dyn Fn(&SamplePoints) -> Result<()>,
    ) -> Result<()> {
        let parameters = self.counter.space().parameters;
        while !self.has_every_answer() && budget.spend(ROUND as f64 * self.lines.cost()) {
            let axis = self.rounds % parameters;
            self.rounds += 1;
            let starts: Vec<Point> = (0..ROUND).map(|_| self.start()).collect();
            let samples = self.sample_lines(&starts, axis, context, found)?;
            budget.spend(samples as f64 * self.steps_per_answer());
        }
        Ok(())
    }

    /// Tries to rule out the counts above the greatest that has a witness. Where that fails there mostly is a
    /// greater one, so it is looked for there, and the proof is tried again.
    pub fn rule_out_more(
        &mut self,
        budget: Budget,
        context: &Context,
        found: &dyn Fn(&SamplePoints) -> Result<()>,
    ) -> Result<()> {
        while let Some(&Answer::Count(most)) = self.pools.keys().next_back()
            && self.possible.last() != Some(&Answer::Count(most))
            && self.doubted != Some(most)
        {
            match self.counter.has_at_most(most, budget, context)? {
                Verdict::Proved => self.possible.retain(|&answer| answer <= Answer::Count(most)),
                Verdict::Unknown => break,
                Verdict::Doubted(points) => {
                    self.doubted = Some(most);
                    for axis in 0..self.counter.space().parameters {
                        self.sample_lines(&points, axis, context, found)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Samples the lines through some points along an axis, and returns the number of samples.
    fn sample_lines(
        &mut self,
        starts: &[Point],
        axis: usize,
        context: &Context,
        found: &dyn Fn(&SamplePoints) -> Result<()>,
    ) -> Result<usize> {
        let points =
            parallel::map(starts.len(), &|k| self.lines.samples(&starts[k], axis, context))?.concat();
        let order = Lines::order(self.counter.space().parameters, axis);
        let answers = self.counter.answers_at(&points, &order, context)?;
        let (known, samples) = (self.pools.len(), points.len());
        for (answer, point) in answers.into_iter().zip(points) {
            self.sampled.note(Vec::new(), answer, &point);
            let pool = self.pools.entry(answer).or_default();
            pool.push(point);
            if pool.len() > POOL {
                pool.swap_remove(self.random.below(POOL as u32) as usize);
            }
        }
        if self.pools.len() > known {
            found(&self.sampled)?;
        }
        Ok(samples)
    }

    /// A signature costs the cube of the number of solutions, and there may be several.
    fn steps_per_answer(&self) -> f64 {
        let counter = self.counter;
        let size = counter.complex_solutions() as f64 / SOLUTIONS_OF_A_PLAIN_SAMPLE;
        STEPS_PER_SAMPLE * (size * size * size).max(1.0) * counter.unsampled_size().min(8) as f64
    }

    /// A random point: anywhere, or near one whose answer is the least, the greatest or any.
    fn start(&mut self) -> Point {
        let random = &mut self.random;
        let pool = match random.below(8) {
            0 | 1 => None,
            2 => self.pools.values().next(),
            3 => self.pools.values().nth(random.below(self.pools.len().max(1) as u32) as usize),
            _ => self.pools.values().next_back(),
        };
        let Some(pool) = pool else {
            let scale = random.within(3) + random.within(3) - 4;
            return (0..self.counter.space().parameters)
                .map(|_| dyadic(random.within(16).into(), scale + random.within(1)))
                .collect();
        };
        let (centre, closeness) =
            (&pool[random.below(pool.len() as u32) as usize], 3 + i64::from(random.below(10)));
        let jitter = |value: &BigRational| {
            let exponent = closeness - magnitude(value).max(-8);
            dyadic(floor_scaled(value, exponent) + random.within(4), -exponent)
        };
        centre.iter().map(jitter).collect()
    }
}
