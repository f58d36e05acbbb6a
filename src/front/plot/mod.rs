//! Pictures of the regions.
//!
//! Every colour is an exact answer at a rational point, spread only along segments that are proved to
//! cross no border. A picture needs the Hermite matrices and the border, but no classification.
//!
//! ```
//! let problem = rootscape::Problem::parse("parameters: a, b\nx^2 + a*x + b = 0")?;
//! let mut layout = rootscape::plot::Layout::default();
//! layout.view = Some("a=-4..4, b=-2..4".into());
//! let svg = rootscape::plot::svg(&problem, &layout, &rootscape::Options::default())?;
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), rootscape::Error>(())
//! ```

#[cfg(test)]
mod tests;

use crate::base::Result;
use crate::commands::plot::{Picture, Settings, SlicedProblem};
use crate::model::{Options, Problem, Statement};
pub use crate::notation::layout::Layout;

/// Draws the regions as an SVG file: a map for two free parameters, or a diagram of the solutions'
/// branches over a number line for one.
///
/// # Errors
///
/// If the layout is malformed or does not fit the problem, and wherever [`classify`](crate::classify) fails.
pub fn svg(problem: &Problem, layout: &Layout, options: &Options) -> Result<String> {
    Ok(draw(problem, layout, options, &mut None)?.to_svg(layout.dark))
}

/// `kept` holds the last slice of this same problem, so that another view of it costs no algebra.
pub(crate) fn draw(
    problem: &Problem,
    layout: &Layout,
    options: &Options,
    kept: &mut Option<SlicedProblem>,
) -> Result<Picture> {
    crate::commands::plot::draw(problem, &Settings::read(problem, layout)?, options, kept)
}

/// The same for the set on which a statement is true.
pub(crate) fn draw_statement(
    statement: &Statement,
    layout: &Layout,
    options: &Options,
    kept: &mut Option<SlicedProblem>,
) -> Result<Picture> {
    let settings = Settings::read(&Problem::unconstrained(statement.parameters.clone()), layout)?;
    crate::commands::plot::draw_statement(statement, &settings, options, kept)
}
