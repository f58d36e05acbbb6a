//! Chooses a view that shows where the regions begin and end.
//!
//! We sweep a line across the plane, parallel to each axis in turn, and note the *transitions*: the positions
//! at which the sequence of answers along the line changes. The view is fitted around those. Like all of
//! framing, this is a heuristic, and its constants are tuned.

use std::cell::OnceCell;

use num_rational::BigRational;
use num_traits::Zero;

use super::{Coverage, measure_coverage, merit};
use crate::algebra::polynomial::Poly;
use crate::arithmetic::sign;
use crate::base::{Context, Result, parallel};
use crate::commands::plot::axis_line::AxisLine;
use crate::commands::plot::sliced::SlicedProblem;
use crate::commands::plot::span::{Span, approximate, exact};
use crate::model::Answer;

/// The sizes that are tried, as multiples of the transitions' extent.
const PADDINGS: [f64; 4] = [1.22, 1.8, 2.6, 4.0];
/// How much better a wider view must be to be chosen.
const WORTHWHILE: f64 = 1.03;
/// Transitions this many times further out than the median would squeeze the rest.
const OUTLIER: f64 = 10.0;
/// Half the length of an axis whose only transition, if any, is at 0.
const PLAIN_RADIUS: f64 = 3.0;
/// The margin on a side where the domain ends, as a share of the view.
const DOMAIN_MARGIN: f64 = 0.05;
/// Bisection stops when a transition is known to within this ratio.
const PRECISION: f64 = 1.1;
/// The margin at an end of the number line where the domain goes on, as a share of the view.
const LINE_MARGIN: f64 = 0.3;
/// If the ratio of the two axes' extents is in this range, they get equal units, which wastes little room.
const SIMILAR_EXTENTS: std::ops::Range<f64> = 0.4..2.5;
/// Transitions of other sizes give no scale, since their products would leave the range of doubles.
const USABLE_SIZES: std::ops::Range<f64> = 1e-150..1e150;
/// The sweep starts from lines at `±PROBE_OFFSET·2^e`. It takes every exponent up to `DENSE_EXPONENT` in
/// size, and from there every `EXPONENT_STRIDE`th, up to `LARGEST_EXPONENT`. The offset avoids round numbers.
const PROBE_OFFSET: f64 = 1.07;
const DENSE_EXPONENT: i64 = 6;
const EXPONENT_STRIDE: i64 = 4;
const LARGEST_EXPONENT: i64 = 28;
/// A line's position keeps ten of a double's 52 fraction bits, so that the algebra on it stays cheap.
const DROPPED_BITS: u32 = 42;

/// A line on which one parameter is fixed.
struct Probe {
    at: f64,
    line: AxisLine,
    /// The sequence of answers along the line, without consecutive repeats. It costs far more than the line's
    /// roots, so it is computed only on demand.
    answers: OnceCell<Result<Vec<Option<Answer>>>>,
}

struct Sweep<'a> {
    sliced: &'a SlicedProblem,
    /// The parameter that is fixed on each probe.
    axis: usize,
    context: &'a Context,
}

impl Sweep<'_> {
    fn probe(&self, at: f64) -> Result<Probe> {
        self.context.check()?;
        // Setting the last bit that is kept avoids round numbers, where curves tend to be special.
        let at = f64::from_bits((at.to_bits() >> DROPPED_BITS | 1) << DROPPED_BITS);
        let line = AxisLine::new(self.sliced, 1 - self.axis, &[exact(at), exact(at)], None, self.context)?;
        Ok(Probe { at, line, answers: OnceCell::new() })
    }

    fn answers(&self, probe: &Probe) -> Result<Vec<Option<Answer>>> {
        let compute = || {
            let mut answers = probe.line.answers(self.sliced, self.context)?;
            answers.dedup();
            Ok(answers)
        };
        probe.answers.get_or_init(compute).clone()
    }

    /// Bisects between two probes for as long as their answers differ.
    fn between(&self, low: &Probe, high: &Probe) -> Result<Vec<f64>> {
        if self.answers(low)? == self.answers(high)? {
            return Ok(Vec::new());
        }
        let middle = (low.at * high.at).max(0.0).sqrt().copysign(low.at);
        if middle == 0.0 || (1.0 / PRECISION..PRECISION).contains(&(high.at / low.at)) {
            return Ok(vec![middle]);
        }
        let middle = self.probe(middle)?;
        Ok([self.between(low, &middle)?, self.between(&middle, high)?].concat())
    }

    fn transitions(&self) -> Result<Vec<f64>> {
        let exponents = (-LARGEST_EXPONENT..=LARGEST_EXPONENT)
            .filter(|e: &i64| e.abs() <= DENSE_EXPONENT || e % EXPONENT_STRIDE == 0);
        let sizes: Vec<f64> =
            exponents.map(|e| PROBE_OFFSET * f64::from_bits(((1023 + e) as u64) << 52)).collect();
        let places = sizes.iter().rev().map(|size| -size).chain(sizes.iter().copied());
        let probes: Vec<Probe> = places.map(|at| self.probe(at)).collect::<Result<_>>()?;
        // Consecutive lines on one side of zero that meet the curves in the same order probably have the same
        // answers. So only the first and last of each such run are compared.
        let runs = probes.chunk_by(|a, b| a.line.is_like(&b.line) && a.at * b.at > 0.0);
        let ends: Vec<&Probe> = runs.flat_map(|run| [&run[0], &run[run.len() - 1]]).collect();
        let found: Vec<_> =
            ends.windows(2).map(|pair| self.between(pair[0], pair[1])).collect::<Result<_>>()?;
        Ok(found.concat())
    }
}

/// The middle and half the length of a stretch that holds the transitions, if they give it a scale.
fn extent(transitions: &[f64]) -> Option<(f64, f64)> {
    let mut sizes: Vec<f64> =
        transitions.iter().map(|at| at.abs()).filter(|size| USABLE_SIZES.contains(size)).collect();
    sizes.sort_by(f64::total_cmp);
    let reach = OUTLIER * sizes.get(sizes.len() / 2)?;
    let near = || transitions.iter().copied().filter(|at| at.abs() <= reach);
    let (mut low, mut high) = (near().fold(f64::MAX, f64::min), near().fold(f64::MIN, f64::max));
    // Zero is worth showing if it is near, and gives a scale to a lone transition.
    let (length, distance) = (high - low, low.max(-high));
    if distance < length || length < (PRECISION - 1.0) * distance {
        (low, high) = (low.min(0.0), high.max(0.0));
    }
    Some(((low + high) / 2.0, (high - low) / 2.0))
}

fn span_of((middle, radius): (f64, f64)) -> Span {
    Span::linear(exact(middle - radius), exact(middle + radius))
}

/// The transitions on each axis. With one parameter they are where the answer changes.
pub(super) fn transitions(sliced: &SlicedProblem, context: &Context) -> Result<Vec<Vec<f64>>> {
    if sliced.names.len() == 2 {
        let along = |axis| Sweep { sliced, axis, context }.transitions();
        let (x, y) = parallel::join(|| along(0), || along(1));
        return Ok(vec![x?, y?]);
    }
    let mut line = AxisLine::new(sliced, 0, &[BigRational::zero()], None, context)?;
    line.refine_relatively(context)?;
    let answers = line.answers(sliced, context)?;
    let changes = (0..answers.len() - 1).filter(|&k| answers[k] != answers[k + 1]);
    Ok(vec![changes.map(|k| approximate(line.root(k))).collect()])
}

fn number_line(sliced: &SlicedProblem, transitions: &[f64]) -> Span {
    // Far along the line, a polynomial has the sign of its leading term.
    let margin = |direction: i8| {
        let far_sign = |poly: &Poly| sign(&poly.leading_coefficient()) * direction.pow(poly.degree());
        let goes_on = sliced.problem.domain().iter().all(|(poly, relation)| relation.holds(far_sign(poly)));
        if goes_on { LINE_MARGIN } else { DOMAIN_MARGIN }
    };
    span_of(extent(transitions).unwrap_or((0.0, PLAIN_RADIUS))).part(-margin(-1), 1.0 + margin(1))
}

fn plane(
    sliced: &SlicedProblem,
    transitions: &[Vec<f64>],
    aspect: f64,
    context: &Context,
) -> Result<Vec<Span>> {
    let [x, y] = [0, 1].map(|axis| extent(&transitions[axis]));
    let plain = (0.0, x.or(y).map_or(PLAIN_RADIUS, |(_, radius)| radius));
    let [mut x, mut y] = [x, y].map(|extent| extent.unwrap_or(plain));
    if SIMILAR_EXTENTS.contains(&(x.1 / y.1)) {
        (x.1, y.1) = (x.1.max(y.1 * aspect), y.1.max(x.1 / aspect));
    }
    let padded = |padding| vec![span_of(x).scaled(padding), span_of(y).scaled(padding)];
    let mut best = (0.0, padded(PADDINGS[0]));
    for view in PADDINGS.map(padded) {
        let coverages = measure_coverage(sliced, &view, context)?;
        let domain = coverages.values().fold(Coverage::NOTHING, |all, &coverage| all.with(coverage));
        let merit = merit(&coverages);
        if merit > WORTHWHILE * best.0 {
            best = (merit, domain.crop(&view, DOMAIN_MARGIN));
        }
    }
    Ok(best.1)
}

/// `aspect` is the picture's width over its height.
pub(super) fn frame(
    sliced: &SlicedProblem,
    transitions: &[Vec<f64>],
    aspect: f64,
    context: &Context,
) -> Result<Vec<Span>> {
    if sliced.names.len() == 1 {
        Ok(vec![number_line(sliced, &transitions[0])])
    } else {
        plane(sliced, transitions, aspect, context)
    }
}
