//! Draws the picture of two parameters: the fills, curves and labels of a [`Grid`], converted to pixels.

use super::grid::{Grid, Stroke};
use super::path::{Point, add_line, add_loop, tidy};
use super::picture::{Curve, Feature, Label, Model, Picture};
use super::settings::Settings;
use super::sliced::SlicedProblem;
use super::span::Span;
use super::ticks::{Direction, axis};
use crate::arithmetic::rational::magnitude;
use crate::base::{Context, Result};
use crate::counting::Cusps;

/// A cusp is marked only if its place is known to this many bits of the view.
const CUSP_BITS: i64 = 14;

fn mark_cusps(
    sliced: &SlicedProblem,
    view: [&Span; 2],
    settings: &Settings,
    model: &mut Model,
    context: &Context,
) -> Result<()> {
    let cusps = match sliced.cusps.get() {
        Some(cusps) => cusps,
        // A rough picture is about to be replaced, perhaps by one of another slice.
        None if settings.pitch > 1 => return Ok(()),
        None => {
            let found = Cusps::new(&sliced.problem, context)?;
            sliced.cusps.get_or_init(|| found)
        }
    };
    let is_known =
        |span: &Span| magnitude(&span.high) - magnitude(&span.length()) < Cusps::ACCURACY - CUSP_BITS;
    let is_sharp = view.into_iter().all(is_known);
    if !cusps.is_complete || !is_sharp {
        model.notes.push("cusps not computed");
    }
    for cusp in cusps.points.iter().filter(|_| is_sharp) {
        let place =
            pixel([0, 1].map(|axis| view[axis].share_of(&cusp[sliced.slice.reordered(axis)])), settings);
        model.mark(Feature::Cusp, place, settings.size.map(f64::from));
    }
    Ok(())
}

/// The curves of a model by their kinds, and its special points. Curves on which nothing changes are left out.
fn draw_model(
    sliced: &SlicedProblem,
    view: [&Span; 2],
    curves: Vec<(Stroke, Vec<Point>)>,
    settings: &Settings,
    context: &Context,
) -> Result<Model> {
    let mut model = Model::default();
    for (stroke, line) in curves {
        let kind = match stroke {
            Stroke::Bifurcation(kind) => kind.into(),
            Stroke::Strong => Feature::OtherChange,
            _ => continue,
        };
        let mut path = String::new();
        add_line(&mut path, &line);
        model.draw(kind, path);
    }
    if sliced.omits_stability() {
        model.notes.push("stability not computed");
    }
    let may_be_fold = |curve: &Curve| matches!(curve.kind, Feature::Fold | Feature::OtherChange);
    if sliced.may_have_three_solutions() && model.curves.iter().any(may_be_fold) {
        mark_cusps(sliced, view, settings, &mut model, context)?;
    }
    if let Some(point) = settings.published_point() {
        let place = pixel([0, 1].map(|axis| view[axis].share_of(point[axis])), settings);
        model.mark(Feature::Published, place, settings.size.map(f64::from));
    }
    Ok(model)
}

/// From shares of the view.
fn pixel([x, y]: Point, settings: &Settings) -> Point {
    [x * f64::from(settings.size[0]), (1.0 - y) * f64::from(settings.size[1])]
}

pub(super) fn draw(
    sliced: &SlicedProblem,
    view: [&Span; 2],
    settings: &Settings,
    context: &Context,
) -> Result<Picture> {
    let grid = Grid::new(sliced, view, settings.size.map(|side| side / settings.pitch), context)?;
    let [width, height] = settings.size.map(f64::from);
    let pixel = |place: Point| pixel(grid.shares(place), settings);
    let pixels = |places: Vec<Point>| places.into_iter().map(pixel).collect::<Vec<_>>();

    let mut picture = Picture {
        width: settings.size[0],
        height: settings.size[1],
        horizontal: axis(&sliced.names[0], view[0], width, Direction::Across),
        vertical: axis(&sliced.names[1], view[1], height, Direction::Up),
        slice: sliced.fixed.clone(),
        ..Picture::default()
    };
    for (answer, polygons) in grid.outlines() {
        let mut path = String::new();
        polygons.into_iter().for_each(|polygon| add_loop(&mut path, &pixels(polygon)));
        picture.fill(answer, path);
    }
    let mut of_model = Vec::new();
    for (curve, stroke, places) in grid.curves(sliced, context)? {
        let path = match stroke {
            Stroke::Hidden => continue,
            Stroke::Edge => &mut picture.boundary,
            _ if sliced.is_model() => {
                of_model.extend(
                    (stroke != Stroke::Strong || curve < sliced.borders).then(|| (stroke, pixels(places))),
                );
                continue;
            }
            _ if curve >= sliced.borders => &mut picture.excluded,
            Stroke::Dashed => &mut picture.excluded,
            Stroke::Faint => &mut picture.border,
            Stroke::Strong | Stroke::Bifurcation(_) => &mut picture.boundary,
        };
        add_line(path, &pixels(places));
    }
    if sliced.is_model() {
        picture.model = Some(draw_model(sliced, view, of_model, settings, context)?);
    }
    for (answer, place) in grid.labels(settings.pitch) {
        let [x, y] = pixel(place).map(tidy);
        picture.labels.push(Label { answer, x, y });
    }
    Ok(picture)
}
