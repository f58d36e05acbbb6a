//! Errors and warnings with the line that they point at.

use crate::base::{Error, Range, Warning};
use crate::notation::read::lines;

/// Characters shown on either side of the start of the range, so that a long line stays readable.
const CONTEXT: usize = 50;

/// An error as the command prints it: the cause, the place in `file`, and that line of `text` with
/// carets under the fault. An empty `text` gives no excerpt.
pub fn write_error(error: &Error, file: &str, text: &str) -> String {
    diagnostic("error", &error.message, error.range, file, text)
}

/// A warning in the form of [`write_error`].
pub fn write_warning(warning: &Warning, file: &str, text: &str) -> String {
    diagnostic("warning", &warning.message, warning.range, file, text)
}

/// Keeps text from steering the terminal, and one character to one column.
fn printable(c: char) -> char {
    if c.is_control()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
    {
        ' '
    } else {
        c
    }
}

fn diagnostic(label: &str, message: &str, range: Option<Range>, file: &str, text: &str) -> String {
    let heading: String = format!("{label}: {message}").chars().map(printable).collect();
    let Some(Range { start, end }) = range else { return heading + "\n" };
    let margin = " ".repeat(start.line.to_string().len());
    let place = format!("{heading}\n{margin}--> {file}, line {}, column {}\n", start.line, start.column);
    let Some(line) = lines(text).nth(start.line.saturating_sub(1)).filter(|_| !text.is_empty()) else {
        return place;
    };
    let column = start.column.saturating_sub(1);
    let skipped = column.saturating_sub(CONTEXT);
    let mut rest = line.chars().skip(skipped).map(printable);
    let shown: String = rest.by_ref().take(2 * CONTEXT).collect();
    let before = if skipped > 0 { "…" } else { "" };
    let after = if rest.next().is_some() { "…" } else { "" };
    let room = shown.chars().count().saturating_sub(column - skipped);
    let width = if end.line == start.line { end.column.saturating_sub(start.column).min(room) } else { room };
    let carets = " ".repeat(column - skipped + before.chars().count()) + &"^".repeat(width.max(1));
    format!("{place}{} | {before}{shown}{after}\n{margin} | {carets}\n", start.line)
}
