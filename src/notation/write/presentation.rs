//! What a page needs besides a result's JSON to show it with the names and the words of the text format.
//!
//! The page typesets; it decides no name, merges no intervals and words no answer. `pkg/src/internal.ts` has the
//! other side of these types.

use serde::Serialize;

use super::style::{Style, Uses};
use super::{Format, as_selected, line, reduction, signs, text};
use crate::model::{Answer, Classification, Outcome, Reduction};

/// The names and sentences of one classification.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Presentation {
    /// The long polynomials by their indices, in the order of their names. The others are written in place.
    polynomials: Vec<(usize, String)>,
    /// The same for the matrices that the formulas use.
    matrices: Vec<(usize, String)>,
    /// The counts that the selection is about.
    asked: Option<String>,
    /// What an incomplete result leaves open.
    caveat: Option<&'static str>,
    line: Option<line::Table>,
}

impl Presentation {
    pub fn of(result: &Classification) -> Self {
        // With a selection the text leaves the regions out, so what only they use is named last.
        let mut uses = Uses::default();
        uses.add(as_selected(result).as_ref().unwrap_or(result));
        uses.add(result);
        let style = Style::naming(result, uses, Format::Text);
        Self {
            polynomials: style.named.iter().map(|&index| (index, style.references[index].clone())).collect(),
            asked: result.selection.as_ref().map(|selection| text::asked(selection.count)),
            caveat: text::caveat(result),
            line: line::table(result, &style),
            matrices: style.matrices,
        }
    }

    pub fn of_reduction(result: &Reduction) -> Self {
        let style = reduction::style(result, &reduction::tables(result), Format::Text);
        let polynomials = style.named.iter().map(|&index| (index, style.references[index].clone())).collect();
        Self { polynomials, matrices: style.matrices, asked: None, caveat: None, line: None }
    }
}

/// The names that the text of `signs` gives to the polynomials of a problem's inequalities.
pub(crate) fn names_of_inequalities(parameters: &[String], unknowns: &[String], count: usize) -> Vec<String> {
    signs::names(&Style::new(parameters, unknowns, Format::Text), count)
}

/// The phrases that a page needs at once, as under a moving pointer. In `several`, `#` stands for the count.
pub(crate) fn phrases() -> serde_json::Value {
    serde_json::json!({
        "none": text::answer(Answer::Count(0)),
        "one": text::answer(Answer::Count(1)),
        "several": text::answer(Answer::Count(2)).replace('2', "#"),
        "feasible": text::answer(Answer::Feasible(true)),
        "infeasible": text::answer(Answer::Feasible(false)),
        "infinite": line::in_words(Outcome::Infinite),
        "nothingPresolved": text::NOTHING_PRESOLVED,
    })
}
