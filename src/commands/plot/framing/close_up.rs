//! Chooses a view of the region that contains a given point, however small that region is.
//!
//! We measure the region's chord through the point along each axis, by exact root isolation, and start from a
//! view a little larger than those. Like all of framing, this is a heuristic, and its constants are tuned.

use num_rational::BigRational;

use super::measure_coverage;
use crate::arithmetic::rational::simplest_between;
use crate::base::{Context, Result};
use crate::commands::plot::axis_line::AxisLine;
use crate::commands::plot::sliced::SlicedProblem;
use crate::commands::plot::span::{Span, approximate, exact};
use crate::model::Answer;

/// A region that is this share of the overview on each axis needs no close-up.
const PLAINLY_VISIBLE: f64 = 0.05;
/// If the region covers less than this share of a view, widening stops.
const FOLLOWED_AREA: f64 = 0.006;
/// A region that does not fit is shown in the widest view of which it covers more than this share.
const SHOWN_AREA: f64 = 0.08;
/// A region that reaches the edge and covers more than this share is unlikely to fit any wider view.
const DOMINANT_AREA: f64 = 0.5;
/// Limits the number of trial grids, each of which is twice as wide as the last.
const MOST_DOUBLINGS: usize = 12;
/// A region fits a view if it lies between these shares of each axis.
const INTERIOR: [f64; 2] = [0.05, 0.95];
/// The margin around a region that fits, as a share of its size.
const REGION_MARGIN: f64 = 0.2;
/// The centre is the simplest rational between these shares of a chord, which keeps its digits few.
const MIDDLE: [f64; 2] = [0.45, 0.55];
/// The first view is this many times as long as the chords.
const FIRST_VIEW: f64 = 3.0;
/// A point's distance from the overview is capped at this many times its size, to stay a finite double.
const FARTHEST_SHARE: f64 = 1e100;

/// The interval along one axis, within `bounds`, on which the answer is that at `point`; and that answer.
fn chord_through(
    sliced: &SlicedProblem,
    point: &[BigRational],
    axis: usize,
    bounds: &Span,
    context: &Context,
) -> Result<(Span, Option<Answer>)> {
    let mut line = AxisLine::new(sliced, axis, point, Some(bounds), context)?;
    let here = line.locate(&point[axis]);
    let answers = line.answers(sliced, context)?;
    let differs = |k: &usize| answers[*k] != answers[here];
    let first = (0..here).rfind(differs).map_or(0, |k| k + 1);
    let last = (here..answers.len()).find(differs).unwrap_or(answers.len()) - 1;
    line.refine_relatively(context)?;
    Ok((Span::linear(line.gap(first, bounds).low, line.gap(last, bounds).high), answers[here]))
}

/// Widens a view until it holds the whole region, or else to the last size at which the region shows well.
fn widen(
    sliced: &SlicedProblem,
    answer: Answer,
    mut view: Vec<Span>,
    context: &Context,
) -> Result<Vec<Span>> {
    let mut shown = view.clone();
    for _ in 0..MOST_DOUBLINGS {
        let coverages = measure_coverage(sliced, &view, context)?;
        let Some(coverage) = coverages.get(&answer).filter(|coverage| coverage.area > FOLLOWED_AREA) else {
            break;
        };
        if coverage.bounds.iter().all(|&[low, high]| low > INTERIOR[0] && high < INTERIOR[1]) {
            return Ok(coverage.crop(&view, REGION_MARGIN));
        }
        if coverage.area > DOMINANT_AREA {
            break;
        } else if coverage.area > SHOWN_AREA {
            shown.clone_from(&view);
        }
        view = view.iter().map(|span| span.scaled(2.0)).collect();
    }
    Ok(shown)
}

/// A view of the region around `point`. It is the `overview` if the region is plainly visible there.
pub(super) fn frame(
    sliced: &SlicedProblem,
    point: &[BigRational],
    overview: Vec<Span>,
    context: &Context,
) -> Result<Vec<Span>> {
    let in_overview = overview.iter().zip(point).all(|(span, value)| span.contains(value));
    let surroundings = |(span, value): (&Span, &BigRational)| {
        let share = span.share_of(value).clamp(-FARTHEST_SHARE, FARTHEST_SHARE);
        let radius = span.length() * exact((share - 0.5).abs().max(0.5));
        Span::linear(value - &radius, value + &radius)
    };
    let bounds: Vec<Span> = overview.iter().zip(point).map(surroundings).collect();

    // A sample is often at the edge of its region, so move to the middle before measuring.
    let (mut centre, mut chords, mut answer) = (point.to_vec(), bounds.clone(), None);
    for axis in (0..point.len()).cycle().take(2 * point.len() - 1) {
        (chords[axis], answer) = chord_through(sliced, &centre, axis, &bounds[axis], context)?;
        centre[axis] = simplest_between(
            Some(&chords[axis].value_at(MIDDLE[0])),
            Some(&chords[axis].value_at(MIDDLE[1])),
        );
    }
    let visible =
        |(chord, span): (&Span, &Span)| approximate(&(chord.length() / span.length())) > PLAINLY_VISIBLE;
    if in_overview && chords.iter().zip(&overview).all(visible) {
        return Ok(overview);
    }
    let view: Vec<Span> = chords.iter().map(|chord| chord.scaled(FIRST_VIEW)).collect();
    match answer {
        Some(answer) if view.len() == 2 => widen(sliced, answer, view, context),
        _ => Ok(view),
    }
}
