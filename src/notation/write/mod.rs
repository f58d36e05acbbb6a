//! Writing results, problems and messages. Every front end prints these strings as they are.

mod account;
mod closed_form;
mod diagnostic;
mod hermite;
mod intervals;
mod latex;
mod line;
mod naming;
mod numbers;
mod outline;
pub(crate) mod presentation;
mod problem;
mod program;
mod prose;
mod reduction;
mod roots;
mod signs;
mod smtlib;
mod style;
mod text;
mod witness;
mod words;

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

pub use self::diagnostic::{write_error, write_warning};
pub use self::reduction::write_reduction;
pub(crate) use self::reduction::write_reduction_at;
use self::style::Style;
pub(super) use self::style::term_order;
use crate::base::{Error, ErrorKind, Result, Warning};
use crate::model::{Classification, Hermite, Problem, SignConditions, Solutions};

/// A language to write results in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// For people.
    #[default]
    Text,
    /// The document of `docs/json.md`.
    Json,
    /// A fragment that needs only `amsmath`.
    Latex,
    /// Maple assignments.
    Maple,
    /// Wolfram Language assignments.
    Mathematica,
    /// A Python script that needs only SymPy.
    Sympy,
    /// SMT-LIB 2 definitions.
    Smtlib,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::Text, Self::Json, Self::Latex, Self::Maple, Self::Mathematica, Self::Sympy, Self::Smtlib];

    /// The value of `--format`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Latex => "latex",
            Self::Maple => "maple",
            Self::Mathematica => "mathematica",
            Self::Sympy => "sympy",
            Self::Smtlib => "smtlib",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(text)).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|format| format.name()).collect();
            Error::new(
                ErrorKind::Input,
                format!("`{text}` is not a format: choose from {}", names.join(", ")),
            )
        })
    }
}

/// How much the text format writes of a polynomial or a matrix that is too long to read.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Length {
    /// Its name, its degree and its size.
    #[default]
    Readable,
    Whole,
}

/// A classification, after the problem as it was understood if that is given. It ends with a newline.
///
/// If it has a selection, that takes the place of the regions in every format but JSON.
///
/// # Errors
///
/// If the format is SMT-LIB and a formula has the signature of a matrix too large to spell out.
pub fn write_classification(
    problem: Option<&Problem>,
    result: &Classification,
    format: Format,
) -> Result<String> {
    write_classification_at(Length::Readable, problem, result, format)
}

/// The text format of [`write_classification`], with the polynomials and matrices that are too long to read in full.
pub fn write_expanded(problem: Option<&Problem>, result: &Classification) -> String {
    problem::preface(problem, Format::Text) + &text::classification(result, Length::Whole)
}

pub(crate) fn write_classification_at(
    length: Length,
    problem: Option<&Problem>,
    result: &Classification,
    format: Format,
) -> Result<String> {
    let selected = if matches!(format, Format::Json | Format::Text) { None } else { as_selected(result) };
    let result = selected.as_ref().unwrap_or(result);
    let body = match format {
        Format::Json => return json(problem, result),
        Format::Text => text::classification(result, length),
        Format::Latex => latex::classification(result),
        Format::Smtlib => smtlib::classification(result)?,
        _ => program::classification(result, format),
    };
    Ok(problem::preface(problem, format) + &body)
}

/// What is exported of a result that has a selection: that, with its own exceptions, and no regions.
fn as_selected(result: &Classification) -> Option<Classification> {
    let excluded = result.selection.as_ref()?.excluded.clone();
    Some(Classification { regions: Vec::new(), excluded, ..result.clone() })
}

/// The answer at a point, after the problem as it was understood if that is given. It ends with a newline.
///
/// # Errors
///
/// None are expected.
pub fn write_solutions(problem: Option<&Problem>, result: &Solutions, format: Format) -> Result<String> {
    let body = match format {
        Format::Json => return json(problem, result),
        Format::Text => text::solutions(result),
        Format::Latex => latex::solutions(result),
        Format::Smtlib => smtlib::solutions(result),
        _ => program::solutions(result, format),
    };
    Ok(problem::preface(problem, format) + &body)
}

/// Hermite matrices, after the problem as it was understood if that is given. It ends with a newline.
///
/// # Errors
///
/// None are expected.
pub fn write_hermite(problem: Option<&Problem>, result: &Hermite, format: Format) -> Result<String> {
    match format {
        Format::Json => json(problem, result),
        _ => Ok(problem::preface(problem, format) + &hermite::write(result, format)),
    }
}

/// Sign conditions, after the problem as it was understood if that is given. It ends with a newline.
///
/// # Errors
///
/// None are expected.
pub fn write_signs(problem: Option<&Problem>, result: &SignConditions, format: Format) -> Result<String> {
    match format {
        Format::Json => json(problem, result),
        _ => Ok(problem::preface(problem, format) + &signs::write(result, format)),
    }
}

/// The formula of one region on one line, with the names that the text format gives to long polynomials
/// and to matrices. It is `None` if there is no such region.
pub fn write_region(result: &Classification, index: usize) -> Option<String> {
    Some(Style::of(result, Format::Text).formula(&result.regions.get(index)?.formula))
}

fn json(problem: Option<&Problem>, result: &impl Serialize) -> Result<String> {
    document(result, problem.map(Problem::to_string), problem.map(Problem::warnings))
}

/// A result in JSON, with the input as it was understood and the guesses that reading it took.
fn document(
    result: &impl Serialize,
    problem: Option<String>,
    warnings: Option<&[Warning]>,
) -> Result<String> {
    #[derive(Serialize)]
    struct Document<'a, T> {
        #[serde(flatten)]
        result: T,
        #[serde(skip_serializing_if = "Option::is_none")]
        problem: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        warnings: Option<&'a [Warning]>,
    }
    serde_json::to_string(&Document { result, problem, warnings })
        .map(|text| text + "\n")
        .map_err(|error| Error::internal(&error.to_string()))
}

/// The items with a separator between them.
fn join(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    items.into_iter().collect::<Vec<_>>().join(separator)
}
