//! Closed forms for the solutions of a case, where each step of a triangular system is linear or quadratic.
//!
//! The system is solved as it would be by hand (`triangular`), with fractions and square roots (`radicals`). Whenever
//! that needs the sign of a polynomial in the parameters, the domain is split (`branching`). This leaves pieces on each
//! of which one list of expressions gives all the solutions. A case consists of the pieces with its count, and only has
//! to tell those apart (`conditions`).

mod branching;
mod conditions;
mod expressions;
mod radicals;
#[cfg(test)]
mod tests;
mod triangular;

use self::branching::{Branching, Facts};
use self::expressions::Expressions;
use self::radicals::MOST_ROOTS;
use crate::algebra::polynomial::Poly;
use crate::base::{Context, ErrorKind, Result};
use crate::commands::reduce::unless_too_large;
use crate::model::{Answer, Case, ClosedForm, Condition, Formula, Outcome, Problem, ResultBuilder};
use crate::real::cad::{Predicate, Signs, Work};

/// All the work on one problem may take this many steps, about 30 ms. The textbook problems of the tests need less.
const STEPS: f64 = 3e7;
/// A system with more unknowns, parameters or terms than these is not tried, since its solutions will hardly be short.
const MOST_UNKNOWNS: usize = 4;
const MOST_PARAMETERS: usize = 8;
const MOST_TERMS: usize = 40;
/// A case is given no more solutions and no more forms than these, which then fit on a screen.
const MOST_SOLUTIONS: usize = 4;
const MOST_FORMS: usize = 4;

/// A part of the domain, with its solutions if they were found.
struct Piece {
    facts: Facts,
    solutions: Option<Expressions>,
}

/// Gives the cases their closed forms, where those are short and cheap to find.
pub(crate) fn add_closed_forms(
    cases: &mut [Case],
    problem: &Problem,
    table: &mut ResultBuilder,
    context: &Context,
) -> Result<()> {
    if !is_worth_trying(problem) || cases.iter().all(|case| short_count(case).is_none()) {
        return Ok(());
    }
    let work = Work::new(context, STEPS);
    unless_too_large(fill(cases, problem, table, &work)).map(drop)
}

fn is_worth_trying(problem: &Problem) -> bool {
    let unknowns = problem.unknowns().len();
    problem.matrices.is_empty()
        && unknowns > 0
        && problem.unknowns.len() <= MOST_UNKNOWNS
        && problem.parameters.len() <= MOST_PARAMETERS
        && problem.constraints.iter().map(|c| c.poly.terms().len()).sum::<usize>() <= MOST_TERMS
        && (0..unknowns).all(|unknown| problem.sine_of(unknown).is_none())
}

/// The number of solutions of a case, if there are some and they are few enough to list.
fn short_count(case: &Case) -> Option<usize> {
    match case.outcome {
        Outcome::Answer(Answer::Count(count @ 1..=MOST_SOLUTIONS)) => Some(count),
        _ => None,
    }
}

fn fill(cases: &mut [Case], problem: &Problem, table: &mut ResultBuilder, work: &Work) -> Result<()> {
    let variables = problem.parameters.len() + problem.unknowns.len() + MOST_ROOTS;
    let branching = &mut Branching::new(problem, variables, work)?;
    let Some(pieces) = pieces(problem, branching)? else { return Ok(()) };
    for case in cases {
        if let Some(count) = short_count(case)
            && is_solved(case, &pieces, table, branching)?
        {
            let groups = groups(count, &pieces, branching)?;
            case.closed_forms = forms(groups, problem, table, branching).unwrap_or_default();
        }
    }
    Ok(())
}

/// Pieces that divide the domain. `None` if the first, which is open, has no closed form.
fn pieces(problem: &Problem, branching: &mut Branching<'_>) -> Result<Option<Vec<Piece>>> {
    let mut pieces = Vec::new();
    while branching.next_piece() {
        let solutions = match triangular::solve(problem, branching) {
            Err(error) if error.kind == ErrorKind::Limit && !branching.work.is_exhausted() => None,
            outcome => Some(outcome?),
        };
        if solutions.is_none() && pieces.is_empty() {
            return Ok(None);
        }
        pieces.push(Piece { facts: branching.facts().clone(), solutions });
    }
    Ok(Some(pieces))
}

/// Whether a case is proved to miss all the pieces whose solutions were not found.
fn is_solved(
    case: &Case,
    pieces: &[Piece],
    table: &ResultBuilder,
    branching: &mut Branching<'_>,
) -> Result<bool> {
    for piece in pieces.iter().filter(|piece| piece.solutions.is_none()) {
        let case = enclosing(&case.formula, table, branching)?;
        if branching.meet(&piece.facts, case)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A predicate that holds wherever a formula does. It keeps the sign conditions, and takes the rest to be true.
fn enclosing(formula: &Formula, table: &ResultBuilder, branching: &mut Branching<'_>) -> Result<Predicate> {
    let mut each =
        |parts: &[Formula]| parts.iter().map(|part| enclosing(part, table, branching)).collect::<Result<_>>();
    match formula {
        Formula::And(parts) => each(parts).map(Predicate::all),
        Formula::Or(parts) => each(parts).map(Predicate::any),
        Formula::Sign(atom) => {
            branching.comparison(table.poly(atom.polynomial), Signs::satisfying(atom.relation))
        }
        _ => Ok(Predicate::Constant(true)),
    }
}

/// Lists of solutions, each with the pieces on which it is right.
type Groups<'a> = Vec<(&'a Expressions, Vec<&'a Facts>)>;

/// Gathers the pieces with so many solutions. Those with fewer equations come first, since their lists are often right
/// on their border too.
fn groups<'a>(count: usize, pieces: &'a [Piece], branching: &mut Branching<'_>) -> Result<Groups<'a>> {
    let mut ordered = Vec::from_iter(pieces);
    ordered.sort_by_key(|piece| piece.facts.values().filter(|&&signs| signs == Signs::ZERO).count());
    let mut groups = Groups::new();
    'pieces: for Piece { facts, solutions } in ordered {
        let Some(own) = solutions.as_ref().filter(|own| own.solutions.len() == count) else { continue };
        for (list, places) in &mut groups {
            if *list == own || unless_too_large(list.agrees_with(own, facts, branching))? == Some(true) {
                places.push(facts);
                continue 'pieces;
            }
        }
        groups.push((own, vec![facts]));
    }
    Ok(groups)
}

/// One form for each group. `None` if they would not be short.
fn forms(
    groups: Groups<'_>,
    problem: &Problem,
    table: &mut ResultBuilder,
    branching: &Branching<'_>,
) -> Option<Vec<ClosedForm>> {
    let (lists, places): (Vec<_>, Vec<_>) = groups.into_iter().unzip();
    if lists.len() > MOST_FORMS || !lists.iter().all(|list| list.is_short()) {
        return None;
    }
    let conditions = conditions::telling_apart(&places, branching.factors())?;
    let mut atom = |poly: &Poly, signs: Signs| {
        let polynomial = table.polynomial(&poly.renamed(problem.parameters.len(), |variable| variable));
        signs
            .relation()
            .map_or(Formula::Constant(true), |relation| Formula::Sign(Condition { polynomial, relation }))
    };
    let form = |(list, alternatives): (&Expressions, Vec<Facts>)| {
        let all = |facts: &Facts| {
            Formula::all(facts.iter().map(|(&id, &signs)| atom(&branching.factors().poly(id), signs)))
        };
        let formula = Formula::any(alternatives.iter().map(all));
        ClosedForm::new(&problem.parameters, formula, list.radicands.clone(), list.solutions.clone())
    };
    Some(lists.into_iter().zip(conditions).map(form).collect())
}
