//! The commands whose input is a statement.

use std::sync::Arc;

use num_rational::BigRational;
use serde_json::json as object;

use super::Job;
use super::commands::{Command, command, json};
use super::flags::{AT_FIXED, DIGITS, EXPAND, FORMAT, GENERIC, JSON, POSITIVE, SEED, SET, VARY};
use crate::base::{Error, ErrorKind, Result};
use crate::commands::reduce::reduce;
use crate::model::{Problem, Statement};
use crate::notation::presentation::Presentation;
use crate::notation::write_reduction_at;

pub(super) const REDUCE: Command = command(
    "reduce",
    "Turn a statement with exists and forall into a condition on its parameters",
    &[VARY, SET, POSITIVE, GENERIC, AT_FIXED, DIGITS, SEED, EXPAND, FORMAT, JSON],
    |job| {
        let (whole, values) = with_values(job)?;
        let statement = whole.specialized(&values);
        let result = reduce(&statement, &job.options)?;
        write_reduction_at(job.request.length, Some(&statement), &result, job.request.format)
    },
);

pub(super) const PARSE_STATEMENT: Command = Command {
    in_terminal: false,
    ..command(
        "parse-statement",
        "Read a statement, and give it as it was understood",
        &[VARY, SET, POSITIVE, AT_FIXED, SEED],
        |job| {
            let (statement, values) = with_values(job)?;
            let at: Vec<Option<String>> =
                values.iter().map(|value| value.as_ref().map(ToString::to_string)).collect();
            json(&object!({
                "parameters": statement.parameters(),
                "unknowns": [],
                "problem": statement.to_string(),
                "warnings": statement.warnings(),
                "at": at,
            }))
        },
    )
};

pub(super) const PRESENT_STATEMENT: Command = Command {
    in_terminal: false,
    ..command(
        "present-statement",
        "Reduce a statement, and give the names with which a page shows it",
        &[SEED],
        |job| {
            let result = reduce(&*job.statement()?, &job.options)?;
            json(&object!({ "result": result, "presentation": Presentation::of_reduction(&result) }))
        },
    )
};

/// The statement, and the value that `--at` gives to each of its parameters.
fn with_values(job: &mut Job<'_>) -> Result<(Arc<Statement>, Vec<Option<BigRational>>)> {
    let statement = job.statement()?;
    let space = Problem::unconstrained(statement.parameters.clone());
    Ok((statement, space.parse_partial_point(&job.request.point().unwrap_or_default())?))
}

/// Adds to a refusal of this kind that `reduce` takes the input, if it does.
pub(super) fn pointing_to_reduce(mut error: Error, kind: ErrorKind, text: &str) -> Error {
    if error.kind == kind && Statement::parse(text).is_ok() {
        error.message +=
            ". `rootscape reduce` takes the same input, and says for which parameters it can be satisfied";
    }
    error
}
