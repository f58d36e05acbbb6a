//! The view of the region that holds a point, however small that region is.

use num_rational::BigRational;

use super::survey;
use crate::arithmetic::rational::simplest_between;
use crate::base::{Context, Result};
use crate::commands::plot::sliced::SlicedProblem;
use crate::commands::plot::span::{Span, approximate, exact};
use crate::commands::plot::transect::Transect;
use crate::model::Answer;

/// A region that is this share of the overview on each axis needs no close-up.
const PLAINLY_VISIBLE: f64 = 0.05;
/// The shares of a view below which a region is too thin to follow further, and too thin to show.
const FOLLOWED_AREA: f64 = 0.006;
const SHOWN_AREA: f64 = 0.08;
const MOST_DOUBLINGS: usize = 12;

/// How far the answer at a point holds along one axis, within some bounds, and that answer.
fn reach(
    sliced: &SlicedProblem,
    point: &[BigRational],
    axis: usize,
    bounds: &Span,
    context: &Context,
) -> Result<(Span, Option<Answer>)> {
    let mut line = Transect::new(sliced, axis, point, Some(bounds), context)?;
    let here = line.locate(&point[axis]);
    let answers = line.answers(sliced, context)?;
    let differs = |k: &usize| answers[*k] != answers[here];
    let first = (0..here).rfind(differs).map_or(0, |k| k + 1);
    let last = (here..answers.len()).find(differs).unwrap_or(answers.len()) - 1;
    line.sharpen(context)?;
    Ok((Span { low: line.gap(first, bounds).low, high: line.gap(last, bounds).high }, answers[here]))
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
        let covers = survey(sliced, &view, context)?;
        let Some(cover) = covers.get(&answer).filter(|cover| cover.area > FOLLOWED_AREA) else { break };
        if cover.bounds.iter().all(|&[low, high]| low > 0.05 && high < 0.95) {
            return Ok(cover.crop(&view, 0.2));
        }
        if cover.area > 0.5 {
            break;
        } else if cover.area > SHOWN_AREA {
            shown.clone_from(&view);
        }
        view = view.iter().map(|span| span.scaled(2.0)).collect();
    }
    Ok(shown)
}

pub(super) fn frame(
    sliced: &SlicedProblem,
    point: &[BigRational],
    overview: Vec<Span>,
    context: &Context,
) -> Result<Vec<Span>> {
    let in_overview = overview.iter().zip(point).all(|(span, value)| span.contains(value));
    let surroundings = |(span, value): (&Span, &BigRational)| {
        let share = span.share_of(value).clamp(-1e100, 1e100);
        let radius = span.length() * exact((share - 0.5).abs().max(0.5));
        Span { low: value - &radius, high: value + &radius }
    };
    let bounds: Vec<Span> = overview.iter().zip(point).map(surroundings).collect();

    // A sample is often at the edge of its region, so move to the middle before measuring.
    let (mut centre, mut chords, mut answer) = (point.to_vec(), bounds.clone(), None);
    for axis in (0..point.len()).cycle().take(2 * point.len() - 1) {
        (chords[axis], answer) = reach(sliced, &centre, axis, &bounds[axis], context)?;
        centre[axis] =
            simplest_between(Some(&chords[axis].value_at(0.45)), Some(&chords[axis].value_at(0.55)));
    }
    let visible =
        |(chord, span): (&Span, &Span)| approximate(&(chord.length() / span.length())) > PLAINLY_VISIBLE;
    if in_overview && chords.iter().zip(&overview).all(visible) {
        return Ok(overview);
    }
    let view: Vec<Span> = chords.iter().map(|chord| chord.scaled(3.0)).collect();
    match answer {
        Some(answer) if view.len() == 2 => widen(sliced, answer, view, context),
        _ => Ok(view),
    }
}
