//! Errors and warnings, as data that points into the problem's text.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// A place in a text. Both numbers start at 1, and columns count Unicode scalar values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// A stretch of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Range {
    /// The first character.
    pub start: Position,
    /// Just past the last character.
    pub end: Position,
}

/// Why there is no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The problem, the point or an option is malformed.
    Input,
    /// The request is well formed, but outside what the chosen method decides.
    Unsupported,
    /// The equations have infinitely many complex solutions for almost all parameter values.
    InfinitelyMany,
    /// A stated limit on size was reached.
    Limit,
    /// The [`Monitor`](crate::Monitor) asked to stop.
    Interrupted,
    /// A self-check failed: a bug in Rootscape.
    Internal,
}

/// A failure, with its cause in words and, where it has one, its place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Error {
    /// The kind of failure.
    pub kind: ErrorKind,
    /// The cause, without the place.
    pub message: String,
    /// The text at fault.
    pub range: Option<Range>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), range: None }
    }

    pub(crate) fn internal(what: &str) -> Self {
        Self::new(ErrorKind::Internal, format!("{what}; this is a bug in Rootscape"))
    }

    pub(crate) fn at(self, range: Range) -> Self {
        Self { range: Some(range), ..self }
    }
}

/// A guess that was made while reading a problem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Warning {
    /// What was guessed, and how to say otherwise.
    pub message: String,
    /// The text in question.
    pub range: Option<Range>,
}

fn write_placed(f: &mut fmt::Formatter<'_>, message: &str, range: Option<Range>) -> fmt::Result {
    if let Some(Range { start, .. }) = range {
        write!(f, "line {}, column {}: ", start.line, start.column)?;
    }
    f.write_str(message)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_placed(f, &self.message, self.range)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_placed(f, &self.message, self.range)
    }
}

impl std::error::Error for Error {}
