//! The geometry of a picture of the regions.
//!
//! Every colour is an exact answer at a rational point, spread only along segments that are proved to
//! cross no border. A picture needs the Hermite matrices and the border, but no classification.

mod axis_line;
pub(crate) mod border_point;
mod branches;
mod diagram;
mod framing;
mod grid;
mod logarithm;
mod map;
pub(crate) mod path;
pub(crate) mod picture;
mod settings;
mod sliced;
pub(crate) mod span;
mod special_points;
mod ticks;
mod true_set;

pub(crate) use picture::Picture;
pub(crate) use settings::{Settings, Slice};
pub(crate) use sliced::SlicedProblem;

use crate::base::{Context, Result};
use crate::model::{Options, Problem, Statement};

/// `kept` holds the last slice of this same problem, so that another view of it costs no algebra.
pub(crate) fn draw(
    problem: &Problem,
    settings: &Settings,
    options: &Options,
    kept: &mut Option<SlicedProblem>,
) -> Result<Picture> {
    draw_slice(sliced(problem, settings, options, kept)?, settings, options, &options.context_for(problem))
}

/// The slice that the settings ask for. It is computed unless it is the one that was kept.
fn sliced<'a>(
    problem: &Problem,
    settings: &Settings,
    options: &Options,
    kept: &'a mut Option<SlicedProblem>,
) -> Result<&'a SlicedProblem> {
    let fits =
        |sliced: &SlicedProblem| sliced.slice == settings.slice && sliced.stability == options.stability;
    Ok(match kept.take().filter(fits) {
        Some(sliced) => kept.insert(sliced),
        None => {
            kept.insert(SlicedProblem::new(problem, &settings.slice, options, &options.context_for(problem))?)
        }
    })
}

/// The same for the set on which a statement is true.
pub(crate) fn draw_statement(
    statement: &Statement,
    settings: &Settings,
    options: &Options,
    kept: &mut Option<SlicedProblem>,
) -> Result<Picture> {
    let sliced = match kept.take().filter(|sliced| sliced.slice == settings.slice) {
        Some(sliced) => kept.insert(sliced),
        None => kept.insert(SlicedProblem::of_statement(statement, &settings.slice, options)?),
    };
    Ok(Picture { statement: true, ..draw_slice(sliced, settings, options, &options.context())? })
}

fn draw_slice(
    sliced: &SlicedProblem,
    settings: &Settings,
    options: &Options,
    context: &Context,
) -> Result<Picture> {
    match &framing::frame(sliced, settings, options, context)?[..] {
        [x, y] => map::draw(sliced, [x, y], settings, context),
        frame => diagram::draw(sliced, &frame[0], settings, options),
    }
}
