//! What a page needs besides a result's JSON to show it with the names and the words of the text format.
//!
//! The page typesets; it decides no name, merges no intervals and words no answer. `pkg/src/internal.ts` has the
//! other side of these types.

use serde::Serialize;

use super::account::Account;
use super::outline::Outline;
use super::style::Style;
use super::{Format, reduction, signs, words};
use crate::model::{Answer, Classification, Reduction};

/// The names and sentences of one result.
#[derive(Serialize)]
pub(crate) struct Presentation {
    /// The long polynomials by their indices, in the order of their names. The others are written in place.
    polynomials: Vec<(usize, String)>,
    /// The same for the matrices that the formulas use.
    matrices: Vec<(usize, String)>,
    /// The result in words.
    account: Account,
    /// The long polynomials that the account mentions.
    mentioned: Vec<usize>,
}

impl Presentation {
    pub fn of(result: &Classification) -> Self {
        // With a selection the text leaves the other answers out, so what only they use is named last.
        let mut outline = Outline::new(result);
        result.selection.iter().for_each(|selection| outline.add_selection(selection));
        outline.add_answers();
        Self::new(result, &outline)
    }

    pub fn of_reduction(result: &Reduction) -> Self {
        let tables = reduction::tables(result);
        let mut outline = Outline::new(&tables);
        outline.add_truth(&result.formula);
        let mut presentation = Self::new(&tables, &outline);
        // The tables have no regions, which is nothing to warn of.
        presentation.account.caveats.clear();
        presentation
    }

    fn new(result: &Classification, outline: &Outline<'_>) -> Self {
        let mut uses = outline.uses();
        let mentioned = uses.polynomials.clone();
        uses.polynomials.extend(result.border.iter().chain(&result.excluded));
        let style = Style::naming(result, uses, Format::Text);
        Self {
            polynomials: style.named.iter().map(|&index| (index, style.references[index].clone())).collect(),
            mentioned: style.named.iter().copied().filter(|index| mentioned.contains(index)).collect(),
            account: Account::new(result, outline, &style),
            matrices: style.matrices,
        }
    }
}

/// The names that the text of `signs` gives to the polynomials of a problem's inequalities.
pub(crate) fn names_of_inequalities(parameters: &[String], unknowns: &[String], count: usize) -> Vec<String> {
    signs::names(&Style::new(parameters, unknowns, Format::Text), count)
}

/// The phrases that a page needs at once, as under a moving pointer. In them `#` stands for the count, and `%` for the
/// number of stable equilibria.
pub(crate) fn phrases() -> serde_json::Value {
    let equilibria = |count, stable| words::answer(Answer::Equilibria { count, stable });
    serde_json::json!({
        "none": words::answer(Answer::Count(0)),
        "one": words::answer(Answer::Count(1)),
        "several": words::answer(Answer::Count(2)).replace('2', "#"),
        "noEquilibrium": equilibria(0, 0),
        "oneStable": equilibria(1, 1),
        "oneNotStable": equilibria(1, 0),
        "equilibria": equilibria(3, 2).replace('3', "#").replace('2', "%"),
        "stable": words::stability(true),
        "notStable": words::stability(false),
        "feasible": words::answer(Answer::Feasible(true)),
        "infeasible": words::answer(Answer::Feasible(false)),
        "infinite": words::INFINITELY_MANY_COMPLEX,
        "infiniteReal": words::INFINITELY_MANY_REAL,
        "onBorder": "On the border, at",
        "onCorner": "At a corner of the border,",
        "notCounted": words::NOT_COUNTED,
        "nothingPresolved": words::NOTHING_PRESOLVED,
    })
}
