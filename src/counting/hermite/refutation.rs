//! Showing from a few of many inequalities that no solution satisfies them all.
//!
//! Sampling costs at least the square of the number of inequalities, but a handful mostly contradict each
//! other already. They are chosen to reject the solutions at some points. That proves nothing, so their own
//! border is sampled; where a solution survives, more are chosen.

use std::ops::ControlFlow;

use super::{HermiteCounter, Inequality};
use crate::algebra::polynomial::Poly;
use crate::arithmetic::rational::dyadic;
use crate::base::{Context, Result, parallel};
use crate::counting::SamplePoints;
use crate::model::Answer;
use crate::real::sampling::{Budget, Cells, Lines, Point, Space};
use crate::real::signs::conditions::Signs;
use crate::real::signs::{BySign, Determination};

/// The first choice is made on this many lines along each axis.
const LINES: usize = 4;

/// Expected numbers of solutions are kept as integers, in units of one over this.
const PRECISION: i64 = 1000;

/// With fewer inequalities, a part of them saves too little.
const FEWEST: usize = 4;

/// Samples with only the count 0, if a part of the inequalities proves that within the budget.
pub(super) fn refute(
    system: &HermiteCounter,
    space: &Space,
    mut budget: Budget,
    context: &Context,
) -> Result<Option<SamplePoints>> {
    if system.queries.inequalities.len() < FEWEST {
        return Ok(None);
    }
    let mut choice = Choice { system, chosen: Vec::new(), context };
    let (lines, mut random) = (Lines::new(space), context.random("refutation"));
    let mut start = |_| (0..space.parameters).map(|_| dyadic(random.within(64).into(), -5)).collect();
    let starts: Vec<Point> = (0..LINES * space.parameters).map(&mut start).collect();
    let points = parallel::map(starts.len(), &|k| lines.samples(&starts[k], k / LINES, context))?.concat();
    choice.reject_all(&points, &Vec::from_iter(0..space.parameters))?;

    while !choice.is_everything() {
        let Some(cells) = Cells::new(&choice.space(space), &mut budget, context)? else { break };
        let (mut sampled, before, order) = (SamplePoints::default(), choice.chosen.len(), cells.order());
        let flow = cells.for_each_batch(context, |points| {
            choice.reject_all(points, &order)?;
            points.iter().for_each(|point| sampled.note(Signs::new(), Answer::Count(0), point));
            Ok(if choice.chosen.len() == before { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        if flow.is_continue() {
            return Ok(Some(sampled));
        }
    }
    Ok(None)
}

/// Some of a system's inequalities.
struct Choice<'a> {
    system: &'a HermiteCounter,
    chosen: Vec<&'a Inequality>,
    context: &'a Context,
}

impl<'a> Choice<'a> {
    fn is_everything(&self) -> bool {
        self.chosen.len() == self.system.queries.inequalities.len()
    }

    /// Grows until no solution at these points satisfies it, or until nothing is left to choose.
    fn reject_all(&mut self, points: &[Point], order: &[usize]) -> Result<()> {
        let mut determination =
            Determination::new(&self.system.queries.matrices, points, order, self.context)?;
        let totals: Vec<usize> =
            determination.tallies.iter().map(|tally| Inequality::count([], tally)).collect();
        let mut survivors = totals.clone();
        for step in 0..self.system.queries.inequalities.len() {
            if survivors.iter().all(|&count| count == 0) {
                break;
            } else if step == self.chosen.len() {
                let next = self.strictest(&mut determination, &survivors, &totals)?;
                self.chosen.extend(next);
            }
            determination.add(self.chosen[step].index)?;
            for (count, tally) in survivors.iter_mut().zip(&mut determination.tallies) {
                *count = Inequality::count(self.chosen.iter().copied(), tally);
                if *count == 0 {
                    tally.clear();
                }
            }
        }
        Ok(())
    }

    /// The further inequality that would leave the fewest survivors, were it independent of the chosen ones.
    fn strictest(
        &self,
        determination: &mut Determination,
        survivors: &[usize],
        totals: &[usize],
    ) -> Result<Option<&'a Inequality>> {
        let is_new = |other: &&Inequality| self.chosen.iter().all(|chosen| chosen.index != other.index);
        let mut best = None;
        for inequality in self.system.queries.inequalities.iter().filter(is_new) {
            let expected = |(point, counts): (usize, BySign)| {
                let passing = counts.iter().filter(|(sign, _)| inequality.relation.holds(*sign));
                PRECISION * survivors[point] as i64 * passing.map(|(_, count)| count).sum::<i64>()
                    / totals[point] as i64
            };
            let left: i64 = determination.counts_alone(inequality.index)?.into_iter().map(expected).sum();
            best = best.filter(|&(least, _)| least <= left).or(Some((left, inequality)));
        }
        Ok(best.map(|(_, inequality)| inequality))
    }

    /// The space with only the border that bears on these inequalities. The rest of it is avoided.
    fn space(&self, whole: &Space) -> Space {
        let bears = |poly: &Poly| {
            self.system.discriminant.contains(poly)
                || self.chosen.iter().any(|inequality| inequality.norm.contains(poly))
                || whole.domain.iter().any(|(side, _)| side.exact_quotient(poly).is_some())
        };
        let (border, idle): (Vec<Poly>, Vec<Poly>) = whole.border.iter().cloned().partition(bears);
        Space {
            border,
            avoided: [&whole.avoided[..], &idle].concat(),
            domain: whole.domain.clone(),
            ..*whole
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::counting::finite_algebra;

    use crate::model::Problem;

    /// The solutions fill the plane of `x` and `y`, and the first inequalities cut a square out of it.
    fn refuted(further: &str, steps: f64) -> Option<SamplePoints> {
        let square = "x > 0\ny >= 0\nx < 1\ny <= 1\nx + 2*y < 7\n2*x - y > -7";
        let text = format!("parameters: a, b\nunknowns: x, y\nx^2 + y = a\nx - y = b\n{square}\n{further}");
        let (problem, context) = (Problem::parse(&text).unwrap(), Context::default());
        let system =
            HermiteCounter::new(&problem, finite_algebra(&problem, &context).unwrap(), &context).unwrap();
        let space = system.space.clone();
        let sampled = refute(&system, &space, Budget::steps(steps), &context).unwrap()?;
        for point in sampled.classes.values().flatten() {
            assert!(space.border.iter().chain(&space.avoided).all(|poly| poly.sign_at(point) != 0));
            assert!(space.domain.iter().all(|(poly, relation)| relation.holds(poly.sign_at(point))));
        }
        Some(sampled)
    }

    #[test]
    fn contradictions_are_found_within_the_budget() {
        for further in ["x + y > 2", "x^2 + y^2 >= 2", "a > 2", "x*y > 1/2\na^2 + b^2 < 1/4"] {
            let answers = Vec::from_iter(refuted(further, 1e9).unwrap().samples_by_answer().into_keys());
            assert_eq!(answers, [Answer::Count(0)]);
            assert!(refuted(further, 0.0).is_none());
        }
    }

    #[test]
    fn a_tiny_region_of_solutions_is_not_refuted() {
        let speck = "(x - 1/7)^2 + (y - 3/11)^2 < 1/10^12";
        for further in ["x + y > 2 - 1/10^9", speck, "a > 2 - 1/10^9"] {
            assert!(refuted(further, 1e9).is_none(), "{further}");
        }
    }
}
