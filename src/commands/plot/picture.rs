//! A picture's geometry, which the SVG writer and the playground both paint.
//!
//! Places are in pixels from the top left, and paths are SVG path data. `pkg/src/types/picture.ts`
//! describes each field.

use serde::{Deserialize, Serialize};

use super::path::{Point, distance, tidy};
use crate::model::{Answer, BifurcationKind};

/// Points of one kind that are fewer pixels apart get one symbol.
const SAME_POINT: f64 = 4.0;

#[derive(Debug, Default, Serialize)]
pub(crate) struct Picture {
    pub width: u32,
    pub height: u32,
    pub horizontal: Axis,
    pub vertical: Axis,
    pub slice: Vec<Fixed>,
    pub fills: Vec<Fill>,
    pub outside: String,
    pub boundary: String,
    pub border: String,
    pub excluded: String,
    pub labels: Vec<Label>,
    pub diagram: Option<Diagram>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub statement: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model: Option<Model>,
}

#[derive(Debug, Default, Serialize)]
pub(crate) struct Axis {
    pub name: String,
    pub range: [String; 2],
    pub ticks: Vec<Tick>,
    pub origin: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub logarithmic: bool,
}

#[derive(Debug, Serialize)]
pub(crate) struct Tick {
    pub place: f64,
    pub label: String,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Fixed {
    pub name: String,
    pub value: String,
}

#[derive(Debug, Serialize)]
pub(crate) struct Fill {
    #[serde(flatten)]
    pub answer: Answer,
    pub path: String,
}

#[derive(Debug, Serialize)]
pub(crate) struct Label {
    #[serde(flatten)]
    pub answer: Answer,
    pub x: f64,
    pub y: f64,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Diagram {
    pub line_height: f64,
    pub branches: String,
    pub breakpoints: Vec<Tick>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub included: Vec<f64>,
}

/// What a line or a symbol stands for in the picture of a model, in the order of the legend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Feature {
    Stable,
    Unstable,
    Fold,
    Hopf,
    Boundary,
    BranchPoint,
    StabilityChange,
    OtherChange,
    Cusp,
    Published,
}

impl From<BifurcationKind> for Feature {
    fn from(kind: BifurcationKind) -> Self {
        match kind {
            BifurcationKind::Fold => Self::Fold,
            BifurcationKind::Hopf => Self::Hopf,
            BifurcationKind::Boundary => Self::Boundary,
            BifurcationKind::BranchPoint => Self::BranchPoint,
        }
    }
}

/// What the picture of a dynamical model adds. Both lists are in the order of their kinds.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Model {
    pub curves: Vec<Curve>,
    pub points: Vec<SpecialPoint>,
    pub notes: Vec<&'static str>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Curve {
    pub kind: Feature,
    pub path: String,
}

#[derive(Debug, Serialize)]
pub(crate) struct SpecialPoint {
    pub kind: Feature,
    pub x: f64,
    pub y: f64,
}

impl Model {
    /// Adds to the path of a kind.
    pub(super) fn draw(&mut self, kind: Feature, path: String) {
        match self.curves.binary_search_by_key(&kind, |curve| curve.kind) {
            Ok(k) => self.curves[k].path.push_str(&path),
            Err(k) if !path.is_empty() => self.curves.insert(k, Curve { kind, path }),
            Err(_) => {}
        }
    }

    /// Adds a point, if it is new and lies in a rectangle of this size.
    pub(super) fn mark(&mut self, kind: Feature, place: Point, size: Point) {
        let is_same = |old: &SpecialPoint| old.kind == kind && distance([old.x, old.y], place) < SAME_POINT;
        if (0..2).all(|k| (0.0..=size[k]).contains(&place[k])) && !self.points.iter().any(is_same) {
            let [x, y] = place.map(tidy);
            self.points
                .insert(self.points.partition_point(|old| old.kind <= kind), SpecialPoint { kind, x, y });
        }
    }
}

impl Picture {
    /// Adds the path of an answer, or with no answer that of the outside of the domain.
    pub(super) fn fill(&mut self, answer: Option<Answer>, path: String) {
        match answer {
            Some(answer) => self.fills.push(Fill { answer, path }),
            None => self.outside = path,
        }
    }
}
