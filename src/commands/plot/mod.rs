//! The geometry of a picture of the regions.
//!
//! Every colour is an exact answer at a rational point, spread only along segments that are proved to
//! cross no border. A picture needs the Hermite matrices and the border, but no classification.

mod diagram;
mod framing;
mod grid;
mod map;
pub(crate) mod path;
pub(crate) mod picture;
mod settings;
mod sliced;
pub(crate) mod span;
mod ticks;
mod transect;

pub(crate) use picture::Picture;
pub(crate) use settings::{Settings, Slice};
pub(crate) use sliced::SlicedProblem;

use crate::base::Result;
use crate::model::{Options, Problem};

/// `kept` holds the last slice of this same problem, so that another view of it costs no algebra.
pub(crate) fn draw(
    problem: &Problem,
    settings: &Settings,
    options: &Options,
    kept: &mut Option<SlicedProblem>,
) -> Result<Picture> {
    let context = options.context_for(problem);
    let sliced = match kept.take().filter(|sliced| sliced.slice == settings.slice) {
        Some(sliced) => kept.insert(sliced),
        None => kept.insert(SlicedProblem::new(problem, &settings.slice, options, &context)?),
    };
    match &framing::frame(sliced, settings, &context)?[..] {
        [x, y] => map::draw(sliced, [x, y], settings, &context),
        frame => diagram::draw(sliced, &frame[0], settings, options),
    }
}
