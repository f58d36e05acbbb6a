//! The picture of one parameter: the branches of the solutions, over a number line.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::axis_line::AxisLine;
use super::path::{Point, add_line, add_loop, tidy};
use super::picture::{Diagram, Label, Picture, Tick};
use super::settings::Settings;
use super::sliced::SlicedProblem;
use super::span::{Span, decade, exact, ten_to};
use super::ticks::{Direction, axis, decimal};
use crate::arithmetic::rational::{magnitude, simplest_between};
use crate::base::{Result, parallel};
use crate::commands::solve::solve;
use crate::model::{Answer, Options};

const LINE_HEIGHT: f64 = 44.0;
/// Breakpoints are placed to this many bits of the view. Branches meet at a fold like a square root, so
/// closing them up to a pixel takes twice the bits of a pixel.
const PLACE_BITS: i64 = 24;
/// The mean distance, in pixels, between the points at which the system is solved.
const SOLVE_SPACING: f64 = 5.0;
const NARROWEST_LABELLED: f64 = 14.0;

/// An unknown's values in the real solutions at one place, in increasing order.
struct Fibre {
    share: f64,
    /// The distance to the nearest end of its band.
    clearance: f64,
    values: Vec<BigRational>,
}

/// Solves across a band in which nothing changes, more densely towards its ends.
fn fibres(
    sliced: &SlicedProblem,
    view: &Span,
    band: &Span,
    settings: &Settings,
    options: &Options,
) -> Result<Vec<Fibre>> {
    let [from, to] = [&band.low, &band.high].map(|end| view.share_of(end));
    let pixels = (to - from) * f64::from(settings.size[0]);
    if pixels < 0.5 {
        return Ok(Vec::new());
    }
    let steps = (pixels / SOLVE_SPACING) as u32 / settings.pitch + 6;
    let slack = 1.0 / f64::from(1 << PLACE_BITS) / (to - from);
    let fibre = |step: u32| {
        let time = f64::from(step) / f64::from(steps);
        let eased = (time * time * (3.0 - 2.0 * time)).clamp(slack, 1.0 - slack);
        let near = 0.1 * eased.min(1.0 - eased).min(1.0 / f64::from(steps));
        let at = simplest_between(Some(&band.value_at(eased - near)), Some(&band.value_at(eased + near)));
        let solutions = solve(&sliced.problem, std::slice::from_ref(&at), options)?.solutions;
        let coordinates =
            solutions.iter().flatten().filter_map(|solution| solution.coordinates.get(settings.unknown));
        let mut values: Vec<_> = coordinates.map(|coordinate| coordinate.lower.clone()).collect();
        values.sort();
        let share = view.share_of(&at);
        Ok(Fibre { share, clearance: (share - from).min(to - share), values })
    };
    parallel::map(steps as usize + 1, &|step| fibre(step as _))
}

/// A range for the unknown that shows the branches, but does not follow them to a pole.
fn vertical_view(bands: &[Vec<Fibre>]) -> Span {
    let hull = |keep: &dyn Fn(&Fibre, &BigRational) -> bool| {
        let values =
            || bands.iter().flatten().flat_map(|f| f.values.iter().filter(move |value| keep(f, value)));
        let (low, high) = (values().min()?.clone(), values().max()?.clone());
        Some(if low < high {
            Span { low, high }
        } else {
            Span { low: low - exact(1.0), high: high + exact(1.0) }
        })
    };
    let bulk = hull(&|fibre, _| fibre.clearance > 0.03).map(|span| span.scaled(2.5));
    let shown = hull(&|_, value| bulk.as_ref().is_none_or(|bulk| bulk.contains(value)));
    shown.map_or_else(|| Span { low: exact(-1.0), high: exact(1.0) }, |span| span.part(-0.1, 1.06))
}

/// Between breakpoints the solutions move continuously, and so does the k-th smallest value.
///
/// An angle that passes ±π is the exception. The sum of the values then jumps by 2π, and the branches break.
fn branches(bands: &[Vec<Fibre>], is_angle: bool, vertical: &Span, [width, height]: Point) -> String {
    let mut path = String::new();
    let sum = |fibre: &Fibre| fibre.values.iter().filter_map(ToPrimitive::to_f64).sum::<f64>();
    let is_continuous = |a: &Fibre, b: &Fibre| !is_angle || (sum(a) - sum(b)).abs() < std::f64::consts::PI;
    for band in bands.iter().flat_map(|band| band.chunk_by(is_continuous)) {
        for k in 0..band.iter().map(|fibre| fibre.values.len()).min().unwrap_or(0) {
            let place = |f: &Fibre| {
                [f.share * width, (1.0 - vertical.share_of(&f.values[k]).clamp(-20.0, 20.0)) * height]
            };
            add_line(&mut path, &band.iter().map(place).collect::<Vec<_>>());
        }
    }
    path
}

/// A breakpoint to the digits that the view can tell apart, marked if that is not all of it.
fn breakpoint_label(line: &AxisLine, k: usize, view: &Span) -> String {
    let exponent = decade(&view.length()) - 3;
    let digits = (line.root(k) / ten_to(exponent)).round();
    let mark = if line.is_at(k, &(&digits * ten_to(exponent))) { "" } else { "≈" };
    format!("{mark}{}", decimal(&digits.to_integer(), exponent, 9))
}

pub(super) fn draw(
    sliced: &SlicedProblem,
    view: &Span,
    settings: &Settings,
    options: &Options,
) -> Result<Picture> {
    let context = options.context();
    let [width, height] = settings.size.map(f64::from);
    let line_height = LINE_HEIGHT.min(height / 5.0);
    let mut line = AxisLine::new(sliced, 0, &[BigRational::zero()], Some(view), &context)?;
    line.refine(magnitude(&view.length()) - PLACE_BITS, &context)?;
    let answers = line.answers(sliced, &context)?;

    let mut options = options.clone();
    let depth = [&view.low, &view.high].into_iter().filter(|end| !end.is_zero()).map(decade).max();
    options.digits = 12 + (depth.unwrap_or(0) - decade(&view.length())).clamp(0, 900) as u32;

    let mut picture = Picture {
        width: settings.size[0],
        height: settings.size[1],
        slice: sliced.fixed.clone(),
        ..Picture::default()
    };
    let (mut bands, mut breakpoints, mut paths) = (Vec::new(), Vec::new(), BTreeMap::<_, String>::new());
    let (mut left, mut included) = (0.0, Vec::new());
    for (k, &answer) in answers.iter().enumerate() {
        let band = line.gap(k, view);
        if answer.is_some() && !sliced.is_statement() {
            bands.push(fibres(sliced, view, &band, settings, &options)?);
        }
        let right = view.share_of(&band.high) * width;
        let ends = (k + 1 < answers.len()).then(|| [[band.high.clone(), line.gap(k + 1, view).low]]);
        let truth = ends.map_or(Ok(None), |ends| sliced.truth_on(line.curve(k), &ends, &context))?;
        if answers.get(k + 1) == Some(&answer)
            && truth.is_none_or(|truth| answer == Some(Answer::Feasible(truth)))
        {
            let path = if line.is_border(k, sliced) { &mut picture.border } else { &mut picture.excluded };
            if answer.is_some() && truth.is_none() {
                add_line(path, &[[right, 0.0], [right, height]]);
            }
            continue;
        }
        add_loop(
            paths.entry(answer).or_default(),
            &[[left, 0.0], [right, 0.0], [right, height], [left, height]],
        );
        if let Some(answer) = answer.filter(|_| right - left >= NARROWEST_LABELLED) {
            picture.labels.push(Label {
                answer,
                x: tidy((left + right) / 2.0),
                y: tidy(height - line_height / 2.0),
            });
        }
        if k + 1 < answers.len() {
            let path = if truth == Some(false) { &mut picture.excluded } else { &mut picture.boundary };
            add_line(path, &[[right, 0.0], [right, height]]);
            included.extend((truth == Some(true)).then(|| tidy(right)));
            breakpoints.push(Tick { place: tidy(right), label: breakpoint_label(&line, k, view) });
        }
        left = right;
    }
    paths.into_iter().for_each(|(answer, path)| picture.fill(answer, path));

    let vertical = vertical_view(&bands);
    let unknown = sliced.problem.unknowns().get(settings.unknown).map_or("", String::as_str);
    picture.horizontal = axis(&sliced.names[0], view, width, Direction::Across);
    picture.vertical = axis(unknown, &vertical, height - line_height, Direction::Up);
    picture.vertical.ticks.retain(|_| !sliced.is_statement());
    let branches = branches(
        &bands,
        sliced.problem.sine_of(settings.unknown).is_some(),
        &vertical,
        [width, height - line_height],
    );
    picture.diagram = Some(Diagram { line_height, branches, breakpoints, included });
    Ok(picture)
}
