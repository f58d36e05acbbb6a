//! The problem as it was understood.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::style::{Style, term_order};
use super::{Format, join};
use crate::algebra::polynomial::{Monomial, Poly};
use crate::arithmetic::gcd;
use crate::model::{Problem, Quotient};

/// The plain notation, with both lists declared and everything multiplied out. It reads back as the same
/// problem, with no guesses. A model is shown with its differential equations.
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
        let model = self.differential.as_ref();
        let rates = model.iter().flat_map(|model| &model.rates).map(|(variable, rate)| {
            let terms: Vec<_> = rate.iter().flat_map(|quotient| terms_of(&style, quotient)).collect();
            format!("{variable}' = {}\n", style.sum(&terms))
        });
        let scalars = self
            .constraints
            .iter()
            .skip(model.map_or(0, |model| model.equations))
            .map(|c| format!("{} {} 0\n", style.polynomial(&c.poly), c.relation));
        let matrices =
            self.matrices.iter().map(|m| format!("[{}] >= 0\n", join(m.rows.iter().map(row), ",\n ")));
        rates.chain(scalars).chain(matrices).collect()
    }
}

/// The terms of a quotient, as [`Style::sum`] takes them. With only a number below, each term is divided by itself.
fn terms_of(style: &Style, Quotient { numerator, scale, factors }: &Quotient) -> Vec<(bool, String)> {
    let bracketed = |poly: &Poly| match poly.terms().len() {
        1 if !poly.leading_coefficient().is_negative() => style.polynomial(poly),
        _ => format!("({})", style.polynomial(poly)),
    };
    let over = |above: Poly, scale: BigInt| {
        let is_negative = above.terms().iter().all(|(_, coefficient)| coefficient.is_negative());
        let power = |(factor, exponent): &(Poly, u32)| match exponent {
            1 => bracketed(factor),
            _ => format!("{}^{exponent}", bracketed(factor)),
        };
        let below: Vec<String> = (!scale.is_one())
            .then(|| scale.to_string())
            .into_iter()
            .chain(factors.iter().map(power))
            .collect();
        let above = bracketed(&if is_negative { -above } else { above });
        let text = match &below[..] {
            [] => above,
            [only] => format!("{above}/{only}"),
            _ => format!("{above}/({})", below.join("*")),
        };
        (is_negative, text)
    };
    if !factors.is_empty() {
        return vec![over(numerator.clone(), scale.clone())];
    }
    let mut terms = numerator.terms().to_vec();
    terms.sort_by(|a, b| term_order(&b.0, &a.0, style.parameters));
    let term = |(monomial, coefficient): (Monomial, BigInt)| {
        let common = gcd(&coefficient, scale);
        over(Poly::from_terms(numerator.variables(), [(monomial, coefficient / &common)]), scale / common)
    };
    terms.into_iter().map(term).collect()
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
