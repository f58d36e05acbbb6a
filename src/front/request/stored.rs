//! The commands whose input is a result that was stored as JSON.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::Job;
use super::commands::{Command, command, json};
use super::flags::{AT, EXPAND, FORMAT, Flag, SEED};
use crate::base::{Error, ErrorKind, Result, Warning};
use crate::model::{Classification, Problem};
use crate::notation::presentation::{Presentation, names_of_inequalities};
use crate::notation::write_classification_at;

const fn on_result(
    name: &'static str,
    about: &'static str,
    flags: &'static [Flag],
    answer: fn(&mut Job<'_>) -> Result<String>,
) -> Command {
    Command {
        unlisted: &[SEED],
        in_terminal: false,
        reads_result: true,
        ..command(name, about, flags, answer)
    }
}

pub(super) const EVALUATE: Command =
    on_result("evaluate", "Give the answer that a classification's formulas have at a point", &[AT], |job| {
        let result = Classification::from_json(job.text)?;
        let space = Problem::unconstrained(result.parameters.clone());
        json(&result.answer_at(&space.parse_point(&job.request.point().unwrap_or_default())?))
    });

pub(super) const REFORMAT: Command =
    on_result("format", "Write a classification in another language", &[EXPAND, FORMAT], |job| {
        let result = Classification::from_json(job.text)?;
        write_classification_at(
            job.request.length,
            stored_problem(job.text).as_ref(),
            &result,
            job.request.format,
        )
    });

pub(super) const PRESENT: Command =
    on_result("present", "Give the names and words with which a page shows a classification", &[], |job| {
        json(&Presentation::of(&Classification::from_json(job.text)?))
    });

pub(super) const NAME_INEQUALITIES: Command =
    on_result("name-inequalities", "Give the names of the polynomials in a result of signs", &[], |job| {
        #[derive(Deserialize)]
        struct Signs {
            parameters: Vec<String>,
            unknowns: Vec<String>,
            polynomials: Vec<IgnoredAny>,
        }
        let Signs { parameters, unknowns, polynomials } =
            serde_json::from_str(job.text).map_err(|error| {
                Error::new(ErrorKind::Input, format!("this is not a result of signs: {error}"))
            })?;
        json(&names_of_inequalities(&parameters, &unknowns, polynomials.len()))
    });

/// The problem that a result's JSON holds, with the warnings of its first reading.
fn stored_problem(json: &str) -> Option<Problem> {
    #[derive(Deserialize)]
    struct Stored {
        problem: String,
        #[serde(default)]
        warnings: Vec<Warning>,
    }
    let Stored { problem, warnings } = serde_json::from_str(json).ok()?;
    Some(Problem { warnings, ..Problem::parse(&problem).ok()? })
}
