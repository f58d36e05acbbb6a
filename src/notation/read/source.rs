//! The text being read, places in it, and what can be wrong there.

use super::limits::MAX_WARNINGS;
use crate::base::{Error, ErrorKind, Position, Range, Warning};

pub(super) type Read<T> = Result<T, Fault>;

/// A stretch of the text, in characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// The shortest span that covers both.
    pub fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// An error whose line and column are not worked out yet. It is boxed to keep recursive frames small.
#[derive(Clone, Debug)]
pub(super) struct Fault(Box<(Error, Option<Span>)>);

impl Fault {
    fn new(kind: ErrorKind, message: String, span: Option<Span>) -> Self {
        Self(Box::new((Error::new(kind, message), span)))
    }

    pub fn input(message: impl Into<String>, span: impl Into<Option<Span>>) -> Self {
        Self::new(ErrorKind::Input, message.into(), span.into())
    }

    pub fn unsupported(message: impl Into<String>, span: impl Into<Option<Span>>) -> Self {
        Self::new(ErrorKind::Unsupported, message.into(), span.into())
    }

    pub fn limit(message: impl Into<String>, span: impl Into<Option<Span>>) -> Self {
        Self::new(ErrorKind::Limit, message.into(), span.into())
    }

    pub fn unplaced(self) -> Error {
        self.0.0
    }
}

/// A text, and the guesses made about it so far.
pub(super) struct Source {
    /// The characters, with every kind of line end as `\n`.
    pub chars: Vec<char>,
    /// Ids of SBML that are names here, though the plain notation has no such names.
    pub ids: Vec<String>,
    line_starts: Vec<u32>,
    warnings: Vec<Warning>,
}

impl Source {
    pub fn new(text: &str) -> Self {
        let lines = lines(text);
        let (mut chars, mut line_starts) = (Vec::with_capacity(text.len()), Vec::new());
        for line in lines {
            if !line_starts.is_empty() {
                chars.push('\n');
            }
            line_starts.push(chars.len() as u32);
            chars.extend(line.chars());
        }
        Self { chars, ids: Vec::new(), line_starts, warnings: Vec::new() }
    }

    fn position(&self, offset: u32) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        Position { line, column: (offset - self.line_starts[line - 1]) as usize + 1 }
    }

    pub fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }

    /// The text of a span for a message: on one line, and shortened if it is long.
    pub fn quote(&self, span: Span) -> String {
        let chars = self.chars.get(span.start as usize..span.end as usize).unwrap_or_default();
        let shown = chars.iter().take(40).map(|&c| if c.is_control() { ' ' } else { c });
        shown.chain((chars.len() > 40).then_some('…')).collect()
    }

    /// Whether this text stands anywhere in the span.
    pub fn holds(&self, span: Span, text: &str) -> bool {
        let chars = self.chars.get(span.start as usize..span.end as usize).unwrap_or_default();
        chars.windows(text.chars().count()).any(|window| window.iter().copied().eq(text.chars()))
    }

    pub fn whole(&self) -> Span {
        Span::new(0, self.chars.len())
    }

    pub fn error(&self, fault: Fault) -> Error {
        match *fault.0 {
            (error, Some(span)) => error.at(self.range(span)),
            (error, None) => error,
        }
    }

    /// Records a guess, once.
    pub fn warn(&mut self, message: String, span: impl Into<Option<Span>>) {
        let span = span.into();
        if span.is_some() && self.warnings.len() >= MAX_WARNINGS {
            return self
                .warn("there are more guesses than these: check the problem as understood".into(), None);
        }
        if self.warnings.iter().all(|warning| warning.message != message) {
            self.warnings.push(Warning { message, range: span.map(|span| self.range(span)) });
        }
    }

    pub fn restore_warnings(&mut self, warnings: Vec<Warning>) {
        self.warnings = warnings;
    }

    pub fn take_warnings(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.warnings)
    }
}

/// The lines that positions count, whatever ends them, after any byte-order mark. There is at least one.
pub(in crate::notation) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    let lines = text.split('\n').map(|line| line.strip_suffix('\r').unwrap_or(line));
    lines.flat_map(|line| line.split(['\r', '\u{85}', '\u{2028}', '\u{2029}']))
}
