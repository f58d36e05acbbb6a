//! The problem as it was understood.

use std::fmt;

use super::style::Style;
use super::{Format, join};
use crate::algebra::polynomial::Poly;
use crate::model::Problem;

/// The plain notation, with both lists declared and everything multiplied out. It reads back as the same
/// problem, with no guesses.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (heading, names) in [("parameters", &self.parameters), ("unknowns", &self.unknowns)] {
            writeln!(f, "{}", format!("{heading}: {}", names.join(", ")).trim_end())?;
        }
        let style = Style::new(&self.parameters, &self.unknowns, Format::Text);
        for constraint in &self.constraints {
            writeln!(f, "{} {} 0", style.polynomial(&constraint.poly), constraint.relation)?;
        }
        for matrix in &self.matrices {
            let row = |row: &Vec<Poly>| style.list(row.iter().map(|entry| style.polynomial(entry)));
            writeln!(f, "[{}] >= 0", join(matrix.rows.iter().map(row), ",\n "))?;
        }
        Ok(())
    }
}

/// What comes before a result: the problem, which in an export is a comment.
pub(super) fn preface(problem: Option<&Problem>, format: Format) -> String {
    let Some(problem) = problem else { return String::new() };
    let (heading, indent) = if format == Format::Text { ("Problem", "  ") } else { ("", "") };
    let text = problem.to_string();
    let lines = text.lines().map(|line| format.comment(&format!("{indent}{line}")));
    format!("{heading}\n{}\n", join(lines, "")).trim_start().to_owned()
}
