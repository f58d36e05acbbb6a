//! Results as SMT-LIB 2 definitions, for the reader to assert what they wish about.

use super::style::Style;
use super::{Format, join, line, words};
use crate::base::{Error, ErrorKind, Result};
use crate::model::{Answer, Classification, Outcome, Solutions};
use crate::real::Relation;

/// The definition of a signature grows with the fourth power of the size.
const LARGEST_MATRIX: usize = 32;

pub(super) fn opening<'a>(style: &Style, names: impl IntoIterator<Item = &'a String>) -> String {
    let declarations = style.variables.iter().map(|name| format!("(declare-const {name} Real)\n"));
    let logic = if style.roots.needs_quantifiers() { "NRA" } else { "QF_NRA" };
    format!("(set-logic {logic})\n{}{}", style.renamings(names), join(declarations, ""))
}

pub(super) fn define(name: &str, sort: &str, value: &str) -> String {
    format!("(define-fun {name} () {sort} {value})\n")
}

pub(super) fn name(outcome: Outcome) -> String {
    match outcome {
        Outcome::Answer(Answer::Count(count)) => format!("count.{count}"),
        Outcome::Answer(Answer::Equilibria { count, stable }) => format!("count.{count}.stable.{stable}"),
        Outcome::Answer(Answer::Feasible(feasible)) => {
            if feasible { "feasible" } else { "infeasible" }.into()
        }
        Outcome::Infinite => "infinite".into(),
        Outcome::Outside | Outcome::Undecided => "undecided".into(),
    }
}

pub(super) fn classification(result: &Classification) -> Result<String> {
    let style = Style::of(result, Format::Smtlib);
    let mut code = opening(&style, &result.parameters);
    for &index in &style.named {
        code += &define(&style.references[index], "Real", &style.polynomial(&result.polynomials[index].poly));
    }
    for (index, name) in &style.matrices {
        code += &signature(result, &style, name, &result.matrices[*index])?;
    }
    code += &style.root_definitions(result);
    code += &define(
        "domain",
        "Bool",
        &style.connect(true, result.domain.iter().map(|c| style.condition(c)).collect()),
    );
    for (name, indices) in [("border", &result.border), ("excluded", &result.excluded)] {
        let zeros = indices.iter().map(|&i| style.comparison(&style.references[i], Relation::Equal, "0"));
        code += &define(name, "Bool", &style.connect(false, zeros.collect()));
    }
    code += "; The formulas hold where (and domain (not excluded)) does.\n";
    for region in &result.regions {
        code += &define(&name(Outcome::Answer(region.answer)), "Bool", &style.formula(&region.formula));
    }
    if let Some(selection) = &result.selection {
        code += &Format::Smtlib.comment(&(words::asked(selection.count) + "."));
        code += &define("selection", "Bool", &style.formula(&selection.formula));
    }
    code += &line::write(result, &style);
    if let Some(cases) = &result.cases {
        code += "; Exactly one case holds at each point of the domain.\n";
        for case in cases {
            code += &define(&format!("case.{}", name(case.outcome)), "Bool", &style.formula(&case.formula));
        }
    }
    for (found, k) in result.bifurcations.iter().flatten().zip(1..) {
        let kind = words::bifurcation(found.kind);
        code += &format!("; A bifurcation of the kind \"{kind}\" occurs on all or part of this set.\n");
        let zeros = style.comparison(&style.references[found.polynomial], Relation::Equal, "0");
        code += &define(&format!("bifurcation.{k}"), "Bool", &zeros);
    }
    code.extend(words::caveats(result).map(|caveat| Format::Smtlib.comment(caveat)));
    Ok(code)
}

/// Defines `NAME.signature` without eigenvalues. The Faddeev-LeVerrier recurrence `N(k) = A N(k-1) + c(k-1) A`,
/// `c(k) = -trace N(k) / k` gives the characteristic polynomial, and Descartes' rule counts its roots' signs.
fn signature(result: &Classification, style: &Style, name: &str, rows: &[Vec<usize>]) -> Result<String> {
    let size = rows.len();
    if size > LARGEST_MATRIX {
        let message = format!(
            "SMT-LIB has no signatures, and a matrix of size {size} is above the limit of {LARGEST_MATRIX} \
             for spelling one out: ask for sign conditions as formulas, or for another format"
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let entry = |k: usize, i: usize, j: usize| format!("{name}.n{k}.{}.{}", i.min(j) + 1, i.max(j) + 1);
    // Each step is a constant with an equation: given `define-fun` or `let`, Z3 takes very long over the nest.
    let step = |name: &str, value: &str| format!("(declare-const {name} Real) (assert (= {name} {value}))\n");
    let mut code = define(&format!("{name}.c0"), "Real", "1.0");
    for k in 1..=size {
        for (i, j) in (0..size).flat_map(|i| (i..size).map(move |j| (i, j))) {
            let value = if k == 1 {
                style.polynomial(&result.polynomials[rows[i][j]].poly)
            } else {
                let products = (0..size).map(|m| format!("(* {} {})", entry(1, i, m), entry(k - 1, m, j)));
                format!("(+ {} (* {name}.c{} {}))", join(products, " "), k - 1, entry(1, i, j))
            };
            code += &step(&entry(k, i, j), &value);
        }
        let trace = join((0..size).map(|i| entry(k, i, i)), " ");
        code += &step(&format!("{name}.c{k}"), &format!("(/ (- 0 {trace}) {k})"));
    }
    let change = |k: usize| {
        let product = format!("(* {name}.c{} {name}.c{k})", k - 1);
        (false, format!("(ite (< {product} 0) 1.0 (ite (> {product} 0) (- 1.0) 0.0))"))
    };
    let changes = style.sum(&(1..=size).map(change).collect::<Vec<_>>());
    Ok(code + &define(&format!("{name}.signature"), "Real", &changes))
}

pub(super) fn solutions(result: &Solutions) -> String {
    let style = Style::new(&result.parameters, &result.unknowns, Format::Smtlib);
    let mut code = opening(&style, result.parameters.iter().chain(&result.unknowns));
    let values = style
        .variables
        .iter()
        .zip(&result.at)
        .map(|(name, value)| format!("(= {name} {})", style.rational(value)));
    code += &define("point", "Bool", &style.connect(true, values.collect()));
    code += &Format::Smtlib.comment(&(words::verdict(result) + "."));
    for (i, solution) in result.listed().iter().flatten().enumerate() {
        let bounds = style.variables[style.parameters..].iter().zip(&solution.coordinates);
        let bounds = bounds.map(|(name, c)| {
            format!("(<= {} {name} {})", style.rational(&c.lower), style.rational(&c.upper))
        });
        code += &define(&format!("box.{}", i + 1), "Bool", &style.connect(true, bounds.collect()));
        code.extend(
            solution.stable.map(|stable| define(&format!("stable.{}", i + 1), "Bool", &stable.to_string())),
        );
    }
    code
}
