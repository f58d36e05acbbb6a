//! Chooses the range of each axis when the user gives none.
//!
//! These are heuristics in floating point. They only move the view, and never affect an answer.

mod close_up;
mod landmarks;
mod overview;

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::Signed;

use super::grid::Grid;
use super::settings::Settings;
use super::sliced::SlicedProblem;
use super::span::{Span, ten_to};
use crate::base::{Context, Result};
use crate::model::{Answer, Options};

/// The steps across the coarse grids on which views are tried out, so that areas are known to about a
/// percent.
const TRIAL_STEPS: u32 = 100;

/// The range of each axis: as given, and otherwise chosen.
pub(super) fn frame(
    sliced: &SlicedProblem,
    settings: &Settings,
    options: &Options,
    context: &Context,
) -> Result<Vec<Span>> {
    if let Some(given) = settings.view.iter().cloned().collect() {
        return Ok(given);
    }
    let mut chosen = if sliced.is_model() || settings.logarithmic.is_some_and(|both| both.contains(&true)) {
        landmarks::frame(sliced, settings, options, context)?
    } else {
        overview::frame(sliced, &overview::transitions(sliced, context)?, settings.aspect(), context)?
    };
    if let Some(point) = &settings.around {
        let linear: Vec<Span> =
            chosen.iter().map(|span| Span { logarithmic: false, ..span.clone() }).collect();
        let close = close_up::frame(sliced, point, linear.clone(), context)?;
        if close != linear {
            let rescaled = |axis: usize| rescaled(&close[axis], chosen[axis].logarithmic, &point[axis]);
            chosen = (0..point.len()).map(rescaled).collect();
        }
    }
    Ok(settings.view.iter().zip(chosen).map(|(given, chosen)| given.clone().unwrap_or(chosen)).collect())
}

/// A linear close-up of a value, on the scale that its axis has. A logarithmic axis stops short of zero.
fn rescaled(span: &Span, logarithmic: bool, value: &BigRational) -> Span {
    let low = if span.low.is_positive() { span.low.clone() } else { value.min(&span.high) / ten_to(2) };
    Span { low, ..span.clone() }.to_logarithmic().filter(|_| logarithmic).unwrap_or_else(|| span.clone())
}

/// The area and the bounding box of a part of a view, both as shares of the view.
#[derive(Clone, Copy)]
struct Coverage {
    area: f64,
    /// The least and greatest place on each axis.
    bounds: [[f64; 2]; 2],
}

impl Coverage {
    const NOTHING: Self = Self { area: 0.0, bounds: [[1.0, 0.0]; 2] };

    fn with(self, other: Self) -> Self {
        let hull = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a.min(c), b.max(d)];
        Self { area: self.area + other.area, bounds: [0, 1].map(|k| hull(self.bounds[k], other.bounds[k])) }
    }

    /// The part of a view that this covers, with a margin that is a share of its own size.
    fn crop(&self, view: &[Span], margin: f64) -> Vec<Span> {
        let part = |(span, [low, high]): (&Span, [f64; 2])| {
            let margin = margin * (high - low) + 1.0 / f64::from(TRIAL_STEPS);
            span.part(
                if low > 0.0 { low - margin } else { 0.0 },
                if high < 1.0 { high + margin } else { 1.0 },
            )
        };
        view.iter().zip(self.bounds).map(part).collect()
    }
}

/// This is highest when many answers share the domain evenly.
fn merit(coverages: &BTreeMap<Answer, Coverage>) -> f64 {
    let domain: f64 = coverages.values().map(|coverage| coverage.area).sum();
    coverages.values().map(|coverage| (coverage.area / domain).sqrt()).sum()
}

/// Measures, on a coarse grid, how much of a view of two parameters each answer covers.
fn measure_coverage(
    sliced: &SlicedProblem,
    view: &[Span],
    context: &Context,
) -> Result<BTreeMap<Answer, Coverage>> {
    let grid = Grid::new(sliced, [&view[0], &view[1]], [TRIAL_STEPS; 2], context)?;
    let area = 1.0 / (grid.axes[0].nodes() * grid.axes[1].nodes()) as f64;
    let mut coverages = BTreeMap::new();
    for (answer, place) in grid.nodes().filter_map(|(node, place)| Some((grid.answer(node)?, place))) {
        let coverage = coverages.entry(answer).or_insert(Coverage::NOTHING);
        *coverage = coverage.with(Coverage { area, bounds: place.map(|share| [share.clamp(0.0, 1.0); 2]) });
    }
    Ok(coverages)
}
