//! Chooses the view of a model, and any view with a logarithmic axis.
//!
//! The *landmarks* of an axis are the values that the view should hold: the transitions that the overview
//! finds, and the published value. In a map, the changes of the answer that are nearest to the published point
//! replace the transitions. Like all of framing, this is a heuristic, and its constants are tuned.

use num_rational::BigRational;

use super::{Coverage, measure_coverage, merit, overview};
use crate::arithmetic::rational::simplest_between;
use crate::base::{Context, Result, parallel};
use crate::commands::plot::axis_line::AxisLine;
use crate::commands::plot::logarithm::exp2;
use crate::commands::plot::settings::Settings;
use crate::commands::plot::sliced::SlicedProblem;
use crate::commands::plot::span::{Span, approximate, exact};
use crate::commands::solve::solve;
use crate::model::Options;

/// Landmarks that differ by this factor span decades, and would crowd one end of a linear axis.
const WIDE_RATIO: f64 = 30.0;
/// Changes within this factor would be one blot on an axis that starts at zero. They get a view that is
/// `CROWDED_VIEW` times as long as they are apart.
const CROWDED_RATIO: f64 = 1.25;
const CROWDED_VIEW: f64 = 4.0;
/// A logarithmic view leaves out landmarks that are this many times further from the centre than the nearest.
const OUTLIER: f64 = 1e4;
/// Landmarks of other sizes are left out of a logarithmic view, so that its margins stay within its limits.
const USABLE_SIZES: std::ops::Range<f64> = 1e-60..1e60;
/// A logarithmic view of the plane is cut from one that reaches this factor beyond the landmarks.
const REACH: f64 = 20.0;
/// The margins of a logarithmic view, as shares of what they surround.
const PLANE_MARGIN: f64 = 0.25;
const LINE_MARGIN: f64 = 0.3;
/// A map shows at least this factor to each side of the published values.
const NEARBY: f64 = 2.0;
/// The published values keep this share of the view from its edge.
const PUBLISHED_MARGIN: f64 = 0.1;
/// How much better logarithmic axes must show the regions to be chosen for that reason alone.
const WORTHWHILE: f64 = 1.1;
/// Stability is probed at this many doublings of the parameter, on each side of the centre.
const PROBED_OCTAVES: i32 = 10;

/// The published value, and otherwise the median of the positive landmarks, and otherwise 1.
fn centre(landmarks: &[f64], published: Option<&BigRational>) -> f64 {
    let mut sizes: Vec<f64> = landmarks.iter().copied().filter(|at| USABLE_SIZES.contains(at)).collect();
    sizes.sort_by(f64::total_cmp);
    published.map(approximate).or(sizes.get(sizes.len() / 2).copied()).unwrap_or(1.0)
}

/// Where the answer first changes, within the domain, on each side of a point along an axis.
fn nearest_changes(
    sliced: &SlicedProblem,
    point: &[f64],
    axis: usize,
    context: &Context,
) -> Result<Vec<f64>> {
    let through: Vec<BigRational> = point.iter().map(|&value| near(value)).collect();
    let mut line = AxisLine::new(sliced, axis, &through, None, context)?;
    line.refine_relatively(context)?;
    let (here, answers) = (line.locate(&through[axis]), line.answers(sliced, context)?);
    let changes = |k: &usize| answers[*k].zip(answers[k + 1]).is_some_and(|(one, other)| one != other);
    let nearest = (0..here).rfind(changes).into_iter().chain((here..answers.len() - 1).find(changes));
    Ok(nearest.map(|k| approximate(line.root(k))).collect())
}

/// A short rational within a few percent of a value.
fn near(value: f64) -> BigRational {
    let radius = if value == 0.0 { 1.0 } else { 0.03 * value.abs() };
    simplest_between(Some(&exact(value - radius)), Some(&exact(value + radius)))
}

/// With one parameter and a border that ignores stability: roughly where the stable count changes by itself.
fn stability_changes(sliced: &SlicedProblem, centre: f64, options: &Options) -> Result<Vec<f64>> {
    let options = Options { digits: 1, ..options.clone() };
    let places: Vec<f64> = (-PROBED_OCTAVES..=PROBED_OCTAVES).map(|e| centre * exp2(e.into())).collect();
    let found = parallel::map(places.len(), &|k| {
        solve(&sliced.problem, &[near(places[k])], &options).map(|found| (found.count, found.stable))
    })?;
    let changes = (1..places.len()).filter(|&k| found[k - 1].0 == found[k].0 && found[k - 1].1 != found[k].1);
    Ok(changes.flat_map(|k| [places[k - 1], places[k]]).collect())
}

fn find(
    sliced: &SlicedProblem,
    settings: &Settings,
    options: &Options,
    context: &Context,
) -> Result<Vec<Vec<f64>>> {
    if let [Some(x), Some(y)] = &settings.published[..] {
        let point = [x, y].map(approximate);
        let changes = (0..2).map(|axis| nearest_changes(sliced, &point, axis, context));
        let changes = changes.collect::<Result<Vec<_>>>()?;
        if changes.iter().any(|found| !found.is_empty()) {
            let around = |(found, at): (Vec<f64>, f64)| [found, vec![at / NEARBY, at, at * NEARBY]].concat();
            return Ok(changes.into_iter().zip(point).map(around).collect());
        }
    }
    let mut landmarks = overview::transitions(sliced, context)?;
    let axes = 0..landmarks.len();
    let point: Vec<f64> =
        axes.clone().map(|k| centre(&landmarks[k], settings.published[k].as_ref())).collect();
    for axis in axes {
        let is_bare = !landmarks[axis].iter().any(|at| USABLE_SIZES.contains(at));
        if point.len() == 2 && is_bare {
            landmarks[axis].extend(nearest_changes(sliced, &point, axis, context)?);
        } else if point.len() == 1 && sliced.omits_stability() {
            landmarks[axis].extend(stability_changes(sliced, point[axis], options)?);
        }
        landmarks[axis].extend(settings.published[axis].as_ref().map(approximate));
    }
    Ok(landmarks)
}

/// The least and the greatest landmark that a logarithmic axis should show.
fn hull(landmarks: &[f64], published: Option<&BigRational>) -> [f64; 2] {
    let centre = centre(landmarks, published.filter(|value| USABLE_SIZES.contains(&approximate(value))));
    let usable = || landmarks.iter().copied().filter(|at| USABLE_SIZES.contains(at));
    let distance = |at: f64| (at / centre).max(centre / at);
    let nearest = usable().filter(|&at| at != centre).map(distance).fold(f64::MAX, f64::min);
    let kept = usable().filter(|&at| distance(at) / OUTLIER <= nearest);
    kept.fold([centre; 2], |[low, high], at| [low.min(at), high.max(at)])
}

fn widened([low, high]: [f64; 2], factor: f64) -> Span {
    Span { low: exact(low / factor), high: exact(high * factor), logarithmic: true }.rounded()
}

/// Cuts a view of the plane down to its landmarks, and to all answers but the one that covers most of it.
fn cropped(
    sliced: &SlicedProblem,
    view: Vec<Span>,
    hulls: &[[f64; 2]],
    context: &Context,
) -> Result<Vec<Span>> {
    let mut coverages: Vec<Coverage> = measure_coverage(sliced, &view, context)?.into_values().collect();
    let largest = (0..coverages.len()).max_by(|&a, &b| coverages[a].area.total_cmp(&coverages[b].area));
    let Some(largest) = largest.filter(|_| coverages.len() > 1) else { return Ok(view) };
    coverages.swap_remove(largest);
    let bounds = [0, 1].map(|axis| hulls[axis].map(|end| view[axis].share_of(&exact(end))));
    let shown = coverages.iter().fold(Coverage { area: 0.0, bounds }, |all, &one| all.with(one));
    let parts = shown.crop(&view, PLANE_MARGIN);
    Ok(view
        .into_iter()
        .zip(parts)
        .map(|(whole, part)| if whole.logarithmic { part } else { whole })
        .collect())
}

fn holding(span: Span, value: Option<&BigRational>) -> Span {
    match value.map(|value| span.share_of(value)) {
        Some(share) if share < 0.0 => span.part(share - PUBLISHED_MARGIN * (1.0 - share), 1.0),
        Some(share) if share > 1.0 - PUBLISHED_MARGIN => span.part(0.0, share * (1.0 + PUBLISHED_MARGIN)),
        _ => span,
    }
}

pub(super) fn frame(
    sliced: &SlicedProblem,
    settings: &Settings,
    options: &Options,
    context: &Context,
) -> Result<Vec<Span>> {
    let landmarks = find(sliced, settings, options, context)?;
    let published = |axis: usize| settings.published[axis].as_ref();
    let axes = || 0..landmarks.len();
    let linear = overview::frame(sliced, &landmarks, settings.aspect(), context)?;
    let linear: Vec<Span> =
        linear.into_iter().zip(axes()).map(|(span, k)| holding(span, published(k))).collect();

    let may_bend =
        |axis: usize| settings.logarithmic.map_or_else(|| sliced.is_positive(axis), |all| all[axis]);
    if !axes().any(may_bend) {
        return Ok(linear);
    }
    let hulls: Vec<[f64; 2]> = axes().map(|axis| hull(&landmarks[axis], published(axis))).collect();
    let is_wide = |axis: usize| may_bend(axis) && hulls[axis][1] / hulls[axis][0] >= WIDE_RATIO;
    let is_decided = settings.logarithmic.is_some() || axes().any(is_wide);
    if let [[low, high]] = hulls[..] {
        let changes =
            landmarks[0].iter().filter(|&&at| at > 0.0 && Some(at) != published(0).map(approximate));
        if !is_decided && changes.count() >= 2 && low < high && high / low < CROWDED_RATIO {
            return Ok(vec![Span::linear(exact(low), exact(high)).scaled(CROWDED_VIEW)]);
        }
        let span = widened([low, high], if low < high { 1.2 } else { REACH }).scaled(1.0 + 2.0 * LINE_MARGIN);
        return Ok(if is_decided { vec![span] } else { linear });
    }
    let wide = |axis: usize| if may_bend(axis) { widened(hulls[axis], REACH) } else { linear[axis].clone() };
    let bent = cropped(sliced, axes().map(wide).collect(), &hulls, context)?;
    let merit_of = |view: &[Span]| measure_coverage(sliced, view, context).map(|coverages| merit(&coverages));
    Ok(if is_decided || merit_of(&bent)? > WORTHWHILE * merit_of(&linear)? { bent } else { linear })
}
