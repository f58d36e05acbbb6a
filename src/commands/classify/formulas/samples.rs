//! Moves samples off polynomials that the formulas excluded after the samples had been taken.
//!
//! The answer is constant near a sample, so a small enough random step keeps it. Each new point is checked
//! exactly.

use crate::algebra::polynomial::Poly;
use crate::arithmetic::rational::dyadic;
use crate::base::{Context, Result};
use crate::counting::Counter;
use crate::model::Answer;
use crate::real::sampling::Point;

/// The step is halved after this many attempts, so that a point with short coordinates is found if there is
/// one.
const ATTEMPTS_PER_HALVING: u32 = 4;
/// A further number of halvings grows as the square of the attempts over this, to reach very thin regions
/// soon.
const ATTEMPTS_PER_SPEEDUP: u32 = 16;

/// Returns the samples of an answer that lie on none of `excluded`. If that leaves none, returns one new
/// point near the first sample.
pub(crate) fn samples_off(
    excluded: &[Poly],
    samples: Vec<Point>,
    answer: Answer,
    counter: &dyn Counter,
    context: &Context,
) -> Result<Vec<Point>> {
    let is_off = |polys: &[Poly], point: &Point| polys.iter().all(|poly| poly.sign_at(point) != 0);
    let (kept, lost): (Vec<Point>, Vec<Point>) =
        samples.into_iter().partition(|point| is_off(excluded, point));
    let Some(start) = lost.first().filter(|_| kept.is_empty()) else { return Ok(kept) };
    let (space, order) = (counter.space(), Vec::from_iter(0..start.len()));
    let (mut random, mut attempt) = (context.random("moved sample"), 0u32);
    loop {
        context.check()?;
        let exponent =
            -i64::from(attempt / ATTEMPTS_PER_HALVING) - i64::from(attempt / ATTEMPTS_PER_SPEEDUP).pow(2);
        let mut step = || dyadic(random.within(1 + attempt / ATTEMPTS_PER_HALVING).into(), exponent);
        let point: Point = start.iter().map(|value| value + step()).collect();
        if [excluded, &space.border, &space.avoided].iter().all(|polys| is_off(polys, &point))
            && space.domain.iter().all(|(poly, relation)| relation.holds(poly.sign_at(&point)))
            && counter.answers_at(std::slice::from_ref(&point), &order, context)? == [answer]
        {
            return Ok(vec![point]);
        }
        attempt += 1;
    }
}
