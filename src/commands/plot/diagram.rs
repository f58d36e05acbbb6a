//! The picture of one parameter: the branches of the solutions, over a number line.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::Zero;

use super::axis_line::AxisLine;
use super::branches::{Fibre, PLACE_BITS, Plane, fibres, spans_decades, vertical_view};
use super::path::{add_line, add_loop, tidy};
use super::picture::{Diagram, Feature, Label, Model, Picture, Tick};
use super::settings::Settings;
use super::sliced::SlicedProblem;
use super::span::{Span, decade, ten_to};
use super::special_points::Joint;
use super::ticks::{Direction, axis, decimal};
use crate::arithmetic::rational::magnitude;
use crate::base::Result;
use crate::model::{Answer, Options};

const LINE_HEIGHT: f64 = 44.0;
/// The symbol of the published value is this far below the top, away from the labels of the breakpoints.
const STAR_DEPTH: f64 = 11.0;
/// The pixels that a label needs, without a stable count and with one.
const NARROWEST_LABELLED: [f64; 2] = [14.0, 42.0];

/// The branches of a model by their stability, and its special points.
fn draw_model(
    plane: &Plane<'_>,
    bands: &[Vec<Fibre>],
    joints: &[Joint],
    is_angle: bool,
    published: Option<f64>,
) -> Model {
    let mut model = Model::default();
    model.draw(Feature::Stable, plane.branches(bands, Some(true), is_angle));
    model.draw(Feature::Unstable, plane.branches(bands, Some(false), is_angle));
    plane.mark_special_points(bands, joints, &mut model);
    let [width, height] = plane.size;
    if let Some(x) = published.filter(|share| (0.0..=1.0).contains(share)).map(|share| share * width) {
        let mut path = String::new();
        add_line(&mut path, &[[x, STAR_DEPTH], [x, height]]);
        model.draw(Feature::Published, path);
        model.mark(Feature::Published, [x, STAR_DEPTH], plane.size);
    }
    model
}

/// A breakpoint to the digits that the view can tell apart, marked if that is not all of it.
fn breakpoint_label(line: &AxisLine, k: usize, view: &Span) -> String {
    let exponent = view.last_digit(line.root(k), 3);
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
    line.refine(magnitude(&view.length_at(&view.low)) - PLACE_BITS, &context)?;
    if sliced.is_model() {
        line.refine_relatively(&context)?;
    }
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
        let is_solved = answer.is_some() && !sliced.is_statement();
        bands.push(if is_solved { fibres(sliced, view, &band, settings, &options)? } else { Vec::new() });
        let right = view.share_of(&band.high) * width;
        let ends = (k + 1 < answers.len()).then(|| [[band.high.clone(), line.gap(k + 1, view).low]]);
        let truth = ends.map_or(Ok(None), |ends| sliced.truth_on(line.curve(k), &ends, &context))?;
        if answers.get(k + 1) == Some(&answer)
            && truth.is_none_or(|truth| answer == Some(Answer::Feasible(truth)))
        {
            let path = if line.is_border(k, sliced) { &mut picture.border } else { &mut picture.excluded };
            if answer.is_some() && truth.is_none() && !sliced.is_model() {
                add_line(path, &[[right, 0.0], [right, height]]);
            }
            continue;
        }
        add_loop(
            paths.entry(answer).or_default(),
            &[[left, 0.0], [right, 0.0], [right, height], [left, height]],
        );
        let fits =
            |answer: &Answer| right - left >= NARROWEST_LABELLED[usize::from(answer.stable().is_some())];
        if let Some(answer) = answer.filter(fits) {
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

    let by_default = || sliced.is_model() && view.logarithmic && spans_decades(&bands, options.digits);
    let logarithmic = settings.logarithmic.map_or_else(by_default, |both| both[1]);
    let vertical = vertical_view(&bands, logarithmic, options.digits);
    let unknown = sliced.problem.unknowns().get(settings.unknown).map_or("", String::as_str);
    picture.horizontal = axis(&sliced.names[0], view, width, Direction::Across);
    picture.vertical = axis(unknown, &vertical, height - line_height, Direction::Up);
    picture.vertical.ticks.retain(|_| !sliced.is_statement());
    let plane = Plane { vertical: &vertical, size: [width, height - line_height] };
    let is_angle = sliced.problem.sine_of(settings.unknown).is_some();
    if sliced.is_model() {
        let joint = |k: usize| {
            let root = line.exact_root(k).filter(|_| answers[k].is_some() && answers[k] == answers[k + 1]);
            Ok(Joint {
                kind: sliced.bifurcation(line.curve(k), [answers[k], answers[k + 1]]).map(Feature::from),
                fibre: root.map(|at| Fibre::new(sliced, view, at, settings, &options)).transpose()?,
            })
        };
        let joints = (0..answers.len() - 1).map(joint).collect::<Result<Vec<_>>>()?;
        let published = settings.published_point().map(|point| view.share_of(point[0]));
        picture.model = Some(draw_model(&plane, &bands, &joints, is_angle, published));
    }
    let branches = plane.branches(&bands, None, is_angle);
    picture.diagram = Some(Diagram { line_height, branches, breakpoints, included });
    Ok(picture)
}
