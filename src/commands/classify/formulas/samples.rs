//! Moving samples off polynomials that were excluded after the samples had been taken.

use crate::algebra::polynomial::Poly;
use crate::arithmetic::rational::dyadic;
use crate::base::{Context, Result};
use crate::counting::Counter;
use crate::model::Answer;
use crate::real::sampling::Point;

/// The samples of an answer that lie on none of `excluded`; or, if that leaves none, a point next to one.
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
    // The answer is constant around the sample, so a small enough step succeeds.
    loop {
        context.check()?;
        let exponent = -i64::from(attempt / 4) - i64::from(attempt / 16).pow(2);
        let mut step = || dyadic(random.within(1 + attempt / 4).into(), exponent);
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
