//! A picture's geometry, which the SVG writer and the playground both paint.
//!
//! Places are in pixels from the top left, and paths are SVG path data. `pkg/src/types/picture.ts`
//! describes each field.

use serde::Serialize;

use crate::model::Answer;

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
}

#[derive(Debug, Default, Serialize)]
pub(crate) struct Axis {
    pub name: String,
    pub range: [String; 2],
    pub ticks: Vec<Tick>,
    pub origin: Option<String>,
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

impl Picture {
    /// Adds the path of an answer, or with no answer that of the outside of the domain.
    pub(super) fn fill(&mut self, answer: Option<Answer>, path: String) {
        match answer {
            Some(answer) => self.fills.push(Fill { answer, path }),
            None => self.outside = path,
        }
    }
}
