//! Statements as they were understood, and the results of `reduce`.

use std::fmt;

use super::style::{Style, Uses};
use super::{Format, Length, document, join, latex, problem, roots, smtlib, text};
use crate::base::{Error, ErrorKind, Result};
use crate::model::{
    Assignment, Classification, Formula, Problem, Proposition, Reduction, ResultBuilder, Statement,
};
use crate::real::Relation;
use crate::real::cad::Mode;
use crate::real::sampling::Space;

/// The plain notation, with every variable bound and everything multiplied out. It reads back as the same
/// statement, with no guesses.
impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", format!("parameters: {}", self.parameters.join(", ")).trim_end())?;
        let style = Style::new(&self.parameters, &self.bound, Format::Text);
        writeln!(f, "{}", proposition(&self.proposition, &style))
    }
}

fn proposition(part: &Proposition, style: &Style) -> String {
    let operand = |part: &Proposition| match part {
        Proposition::Comparison(..) | Proposition::Not(_) => proposition(part, style),
        _ => format!("({})", proposition(part, style)),
    };
    match part {
        Proposition::Comparison(poly, relation) => style.comparison(&style.polynomial(poly), *relation, "0"),
        Proposition::Not(part) => format!("not {}", operand(part)),
        Proposition::Junction(mode, parts) if parts.is_empty() => {
            if mode.decisive() { "0 = 1" } else { "0 = 0" }.into()
        }
        Proposition::Junction(mode, parts) => {
            style.connect(*mode == Mode::All, parts.iter().map(operand).collect())
        }
        Proposition::Quantified(mode, variables, body) => format!(
            "{} {}: {}",
            if *mode == Mode::All { "forall" } else { "exists" },
            join(variables.iter().map(|&variable| style.variables[variable].clone()), ", "),
            proposition(body, style)
        ),
    }
}

/// The result of [`reduce`](crate::reduce), after the statement as it was understood if that is given. It ends with
/// a newline.
///
/// # Errors
///
/// If the format cannot express the formula. Only text and JSON have signatures.
pub fn write_reduction(statement: Option<&Statement>, result: &Reduction, format: Format) -> Result<String> {
    write_reduction_at(Length::Readable, statement, result, format)
}

pub(crate) fn write_reduction_at(
    length: Length,
    statement: Option<&Statement>,
    result: &Reduction,
    format: Format,
) -> Result<String> {
    let understood = statement.map(Statement::to_string);
    if format == Format::Json {
        return document(result, understood, statement.map(Statement::warnings));
    }
    let tables = tables(result);
    let style = style(result, &tables, format);
    let body = match format {
        Format::Text => in_text(result, &tables, &style, length),
        _ if !style.matrices.is_empty() => {
            let message = "the formula has signatures of matrices: ask for text or json";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        Format::Latex => in_latex(result, &style),
        _ => in_code(result, &tables, &style),
    };
    Ok(understood.map(|text| problem::headed("Statement", &text, format)).unwrap_or_default() + &body)
}

/// The polynomials and the exceptions, in the form in which the writers of classifications take them.
pub(super) fn tables(result: &Reduction) -> Classification {
    let (polynomials, matrices, excluded) =
        (result.polynomials.clone(), result.matrices.clone(), result.excluded.clone());
    let (domain, border, avoided) = Default::default();
    let space = Space { parameters: result.parameters.len(), domain, border, avoided };
    let empty = ResultBuilder::new(&Problem::unconstrained(result.parameters.clone()), &space)
        .finish(Vec::new(), true);
    Classification { polynomials, matrices, excluded, ..empty }
}

pub(super) fn style(result: &Reduction, tables: &Classification, format: Format) -> Style {
    let mut uses = Uses::default();
    uses.add_formula(&result.formula);
    uses.add(tables);
    Style::naming(tables, uses, format)
}

fn has_roots(formula: &Formula) -> bool {
    formula.atoms().iter().any(|atom| matches!(atom, Formula::Root(_)))
}

/// The witness or the counterexample, after the word for it.
fn example(result: &Reduction) -> Option<(&'static str, &[Assignment])> {
    let witness = result.witness.as_deref().map(|values| ("witness", values));
    witness.or(result.counterexample.as_deref().map(|values| ("counterexample", values)))
}

fn values(assignments: &[Assignment]) -> Vec<String> {
    let value = |Assignment { variable, value }: &Assignment| match value.lower == value.upper {
        true => format!("{variable} = {}", value.lower),
        false => format!("{variable} ≈ {}", value.decimal),
    };
    join(assignments.iter().map(value), ",\n").lines().map(String::from).collect()
}

fn zeros(result: &Reduction, style: &Style) -> Vec<String> {
    result
        .excluded
        .iter()
        .map(|&index| style.comparison(&style.references[index], Relation::Equal, "0"))
        .collect()
}

fn in_text(result: &Reduction, tables: &Classification, style: &Style, length: Length) -> String {
    if result.parameters.is_empty() {
        let verdict = if result.formula == Formula::Constant(true) { "True\n" } else { "False\n" };
        let example =
            example(result).map(|(word, found)| text::filled(&format!("  {word}  "), values(found)));
        return verdict.to_owned() + &example.unwrap_or_default();
    }
    let mut paragraphs = vec![format!("True\n{}", text::place(tables, style, &result.formula))];
    if !result.excluded.is_empty() {
        let places = text::filled("  where ", text::linked("or", zeros(result, style)));
        paragraphs.push(format!("Exceptions: nothing is claimed\n{places}"));
    }
    paragraphs.push(text::definitions(tables, style, &[], length));
    paragraphs.extend(
        has_roots(&result.formula).then(|| text::filled("", roots::LEGEND.split(' ').map(String::from))),
    );
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n")
}

fn in_latex(result: &Reduction, style: &Style) -> String {
    let mut tex = match (&result.formula, result.parameters.is_empty()) {
        (Formula::Constant(value), true) => format!("The statement is {value}.\n"),
        (formula, _) => format!("The statement is equivalent to ${}$.\n", style.formula(formula)),
    };
    if !result.excluded.is_empty() {
        tex += &format!("Nothing is claimed where ${}$.\n", style.connect(false, zeros(result, style)));
    }
    let define = |&index: &usize| {
        format!("${} = {}$", style.references[index], style.polynomial(&result.polynomials[index].poly))
    };
    tex += &latex::items(style.named.iter().map(define));
    tex.extend(has_roots(&result.formula).then(|| Format::Latex.comment(roots::LEGEND)));
    tex + &example_comment(result, Format::Latex)
}

fn example_comment(result: &Reduction, format: Format) -> String {
    let line = |(word, found): (&str, _)| {
        format.comment(&format!("A {word}: {}", values(found).join(" ").replace('≈', "~")))
    };
    example(result).map(line).unwrap_or_default()
}

/// Defines `selection`, the formula, and `excluded`, which holds where nothing is claimed.
fn in_code(result: &Reduction, tables: &Classification, style: &Style) -> String {
    let is_smtlib = style.format == Format::Smtlib;
    let define = |name: &str, sort: &str, value: String| match is_smtlib {
        true => smtlib::define(name, sort, &value),
        false => style.assign(name, &style.symbolic(value)),
    };
    let names: Vec<&String> = result.parameters.iter().collect();
    let mut code = if is_smtlib { smtlib::opening(style, names) } else { style.opening(&names) };
    for &index in &style.named {
        code += &define(&style.references[index], "Real", style.polynomial(&result.polynomials[index].poly));
    }
    code += &style.root_definitions(tables);
    code += &define("excluded", "Bool", style.connect(false, zeros(result, style)));
    code + &define("selection", "Bool", style.formula(&result.formula))
        + &example_comment(result, style.format)
}
