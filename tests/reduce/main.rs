//! Statements through the public API: how they are read, and what `reduce` answers.

#![cfg(not(target_arch = "wasm32"))]

mod answers;
mod reading;

use rootscape::notation::{Format, write_reduction};
use rootscape::{Formula, Options, Reduction, Statement, reduce};

fn parse(text: &str) -> Statement {
    Statement::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn reduced(text: &str) -> Reduction {
    reduce(&parse(text), &Options::default()).unwrap()
}

/// The answer in the text format, on one line.
fn answer(text: &str) -> String {
    let written = write_reduction(None, &reduced(text), Format::Text).unwrap();
    written.split_whitespace().collect::<Vec<_>>().join(" ").replace("True where ", "")
}

fn is_true(text: &str) -> bool {
    let Formula::Constant(truth) = reduced(text).formula else { panic!("{text} depends on a parameter") };
    truth
}
