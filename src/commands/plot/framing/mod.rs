//! Choosing what to show. These are heuristics: they move the view, and never touch an answer.

mod close_up;
mod overview;

use std::collections::BTreeMap;

use super::grid::Grid;
use super::settings::Settings;
use super::sliced::SlicedProblem;
use super::span::Span;
use crate::base::{Context, Result};
use crate::model::Answer;

/// Steps across the small grids on which views are tried out.
const SURVEY_STEPS: u32 = 100;

/// The range of each axis: as given, and otherwise chosen.
pub(super) fn frame(sliced: &SlicedProblem, settings: &Settings, context: &Context) -> Result<Vec<Span>> {
    if let Some(given) = settings.view.iter().cloned().collect() {
        return Ok(given);
    }
    let aspect = f64::from(settings.size[0]) / f64::from(settings.size[1]);
    let mut chosen = overview::frame(sliced, aspect, context)?;
    if let Some(point) = &settings.around {
        chosen = close_up::frame(sliced, point, chosen, context)?;
    }
    Ok(settings.view.iter().zip(chosen).map(|(given, chosen)| given.clone().unwrap_or(chosen)).collect())
}

/// How much of a view something covers, all as shares.
#[derive(Clone, Copy)]
struct Cover {
    area: f64,
    /// The least and greatest place on each axis.
    bounds: [[f64; 2]; 2],
}

impl Cover {
    const NOTHING: Self = Self { area: 0.0, bounds: [[1.0, 0.0]; 2] };

    fn with(self, other: Self) -> Self {
        let hull = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a.min(c), b.max(d)];
        Self { area: self.area + other.area, bounds: [0, 1].map(|k| hull(self.bounds[k], other.bounds[k])) }
    }

    /// The part of a view that this covers, with a margin that is a share of its own size.
    fn crop(&self, view: &[Span], margin: f64) -> Vec<Span> {
        let part = |(span, [low, high]): (&Span, [f64; 2])| {
            let margin = margin * (high - low) + 1.0 / f64::from(SURVEY_STEPS);
            span.part(
                if low > 0.0 { low - margin } else { 0.0 },
                if high < 1.0 { high + margin } else { 1.0 },
            )
        };
        view.iter().zip(self.bounds).map(part).collect()
    }
}

/// What each answer covers of a view of two parameters.
fn survey(sliced: &SlicedProblem, view: &[Span], context: &Context) -> Result<BTreeMap<Answer, Cover>> {
    let grid = Grid::new(sliced, [&view[0], &view[1]], [SURVEY_STEPS; 2], context)?;
    let area = 1.0 / (grid.rulings[0].nodes() * grid.rulings[1].nodes()) as f64;
    let mut covers = BTreeMap::new();
    for (answer, place) in grid.nodes().filter_map(|(node, place)| Some((grid.answer(node)?, place))) {
        let cover = covers.entry(answer).or_insert(Cover::NOTHING);
        *cover = cover.with(Cover { area, bounds: place.map(|share| [share.clamp(0.0, 1.0); 2]) });
    }
    Ok(covers)
}
