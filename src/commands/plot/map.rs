//! Draws the picture of two parameters: the fills, curves and labels of a [`Grid`], converted to pixels.

use super::grid::{Grid, Stroke};
use super::path::{Point, add_line, add_loop, tidy};
use super::picture::{Label, Picture};
use super::settings::Settings;
use super::sliced::SlicedProblem;
use super::span::Span;
use super::ticks::{Direction, axis};
use crate::base::{Context, Result};

pub(super) fn draw(
    sliced: &SlicedProblem,
    view: [&Span; 2],
    settings: &Settings,
    context: &Context,
) -> Result<Picture> {
    let grid = Grid::new(sliced, view, settings.size.map(|side| side / settings.pitch), context)?;
    let [width, height] = settings.size.map(f64::from);
    let pixel = |place: Point| {
        let [x, y] = grid.shares(place);
        [x * width, (1.0 - y) * height]
    };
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
    for (curve, stroke, places) in grid.curves(sliced, context)? {
        let path = match stroke {
            Stroke::Hidden => continue,
            _ if curve >= sliced.borders => &mut picture.excluded,
            Stroke::Dashed => &mut picture.excluded,
            Stroke::Faint => &mut picture.border,
            Stroke::Strong => &mut picture.boundary,
        };
        add_line(path, &pixels(places));
    }
    for (answer, place) in grid.labels(settings.pitch) {
        let [x, y] = pixel(place).map(tidy);
        picture.labels.push(Label { answer, x, y });
    }
    Ok(picture)
}
