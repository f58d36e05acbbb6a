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
        let written =
            self.written.as_ref().and_then(|written| Some((&written.unknowns, written.text.clone()?)));
        let (unknowns, constraints) = written.unwrap_or_else(|| (&self.unknowns, self.constraint_lines()));
        for (heading, names) in [("parameters", &self.parameters), ("unknowns", unknowns)] {
            writeln!(f, "{}", format!("{heading}: {}", names.join(", ")).trim_end())?;
        }
        f.write_str(&constraints)
    }
}

impl Problem {
    /// A polynomial of the problem's ring.
    pub(in crate::notation) fn text_of(&self, poly: &Poly) -> String {
        Style::new(&self.parameters, &self.unknowns, Format::Text).polynomial(poly)
    }

    pub(in crate::notation) fn constraint_lines(&self) -> String {
        let style = Style::new(&self.parameters, &self.unknowns, Format::Text);
        let row = |row: &Vec<Poly>| style.list(row.iter().map(|entry| style.polynomial(entry)));
        let scalars =
            self.constraints.iter().map(|c| format!("{} {} 0\n", style.polynomial(&c.poly), c.relation));
        let matrices =
            self.matrices.iter().map(|m| format!("[{}] >= 0\n", join(m.rows.iter().map(row), ",\n ")));
        scalars.chain(matrices).collect()
    }
}

/// What comes before a result: the problem, which in an export is a comment.
pub(super) fn preface(problem: Option<&Problem>, format: Format) -> String {
    problem.map(|problem| headed("Problem", &problem.to_string(), format)).unwrap_or_default()
}

/// Some lines under a heading, or in an export as a comment.
pub(super) fn headed(heading: &str, text: &str, format: Format) -> String {
    let (heading, indent) = if format == Format::Text { (heading, "  ") } else { ("", "") };
    let lines = text.lines().map(|line| format.comment(&format!("{indent}{line}")));
    format!("{heading}\n{}\n", join(lines, "")).trim_start().to_owned()
}
