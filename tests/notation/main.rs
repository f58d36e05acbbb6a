//! Reading problems and writing results, through the public API.
#![cfg(not(target_arch = "wasm32"))]

mod answers;
mod dialects;
mod generated;
mod limits;
mod manual;
mod models;
mod plain;
mod programs;
mod properties;
mod refusals;
mod roots;
mod sbml;
mod writing;

use rootscape::{Error, Problem};

/// The problem as understood, on one line: `parameters | unknowns | constraint | ...`.
fn summary(problem: &Problem) -> String {
    let text = problem.to_string().replace(",\n ", ", ");
    let lines = text
        .lines()
        .map(|line| line.trim_start_matches("parameters:").trim_start_matches("unknowns:").trim());
    lines.collect::<Vec<_>>().join(" | ").trim().to_owned()
}

#[track_caller]
fn parse(text: &str) -> Problem {
    Problem::parse(text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// Checks every pair of a text and its summary, and that what is understood reads back unchanged.
#[track_caller]
fn assert_read(cases: &[(&str, &str)]) {
    let mut failures = String::new();
    for (text, expected) in cases {
        let found = Problem::parse(text).map_or_else(|error| error.to_string(), |problem| summary(&problem));
        if found == *expected {
            let again = parse(&parse(text).to_string());
            assert_eq!((summary(&again), again.warnings()), (found, &[][..]));
        } else {
            failures += &format!("\n{text}\n  expected {expected}\n  found    {found}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[track_caller]
fn refusal(text: &str) -> Error {
    match Problem::parse(text) {
        Ok(problem) => panic!("{text:.200}\nwas read as {:.200}", summary(&problem)),
        Err(error) => error,
    }
}
