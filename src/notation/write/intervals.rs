//! The table with which the answer for one parameter begins: intervals, their end points, and what holds on each.

use std::sync::Arc;

use super::account::Block;
use super::line::{Piece, merged};
use super::numbers::Key;
use super::outline::is_selected;
use super::prose::Prose;
use super::{join, words};
use crate::algebra::polynomial::Univariate;
use crate::model::{Answer, Classification, Count, LinePoint, Outcome};
use crate::real::roots::Root;

/// What holds at an end point, and whether [`Outcome::Infinite`] is about the real solutions. The line counts
/// complex ones, so the cases are asked wherever it has no answer.
fn at_point(result: &Classification, point: &LinePoint) -> (Outcome, bool) {
    let is_open = matches!(point.outcome, Outcome::Infinite | Outcome::Undecided);
    match is_open.then(|| result.outcome_at_root(point)).flatten() {
        Some(outcome) if outcome != Outcome::Undecided => (outcome, true),
        _ => (point.outcome, false),
    }
}

/// The pieces in the domain, each with whether its infinitely many solutions are real. With a count, those that are
/// known to have another are left out.
fn pieces(result: &Classification, count: Option<Count>) -> Vec<Piece<(Outcome, bool)>> {
    let Some(line) = &result.line else { return Vec::new() };
    let of_point = |point: &LinePoint| match at_point(result, point) {
        // Where there is no equilibrium, none is stable.
        (Outcome::Answer(Answer::Count(0)), _) if words::has_stability(result) => {
            (Outcome::Answer(Answer::Equilibria { count: 0, stable: 0 }), false)
        }
        (outcome, is_real) => (outcome, is_real && outcome == Outcome::Infinite),
    };
    let intervals = line.intervals.iter().map(|interval| (interval.outcome, false));
    let mut pieces = merged(intervals, line.points.iter().map(of_point));
    pieces.retain(|piece| match (piece.outcome, count) {
        ((outcome @ Outcome::Answer(_), _) | (outcome, true), Some(count)) => is_selected(count, outcome),
        ((outcome, _), _) => outcome != Outcome::Outside,
    });
    pieces
}

fn points(result: &Classification) -> &[LinePoint] {
    result.line.as_ref().map_or(&[], |line| &line.points)
}

fn key(point: &LinePoint) -> Key {
    (point.polynomial, point.root)
}

/// The numbers that the table mentions: the ends of its pieces, and the bifurcations in them.
pub(super) fn named_points(result: &Classification, count: Option<Count>) -> Vec<(Key, Root)> {
    let pieces = pieces(result, count);
    let is_named = |(k, point): &(usize, &LinePoint)| {
        pieces
            .iter()
            .any(|piece| piece.ends().any(|end| end == *k) || point.bifurcation.is_some() && piece.has(*k))
    };
    let root = |point: &LinePoint| {
        let (lower, upper) = (point.value.lower.clone(), point.value.upper.clone());
        let poly = Univariate::from_poly(&result.polynomials[point.polynomial].poly);
        let sign = poly.sign_at(&lower);
        if lower == upper {
            Root::rational(lower)
        } else {
            Root::isolated(Arc::new(poly), lower, upper, sign)
        }
    };
    points(result).iter().enumerate().filter(is_named).map(|(_, point)| (key(point), root(point))).collect()
}

pub(super) fn table(prose: &Prose<'_>, count: Option<Count>) -> Block {
    let (result, name) = (prose.result, &prose.style.variables[0]);
    let (pieces, points) = (pieces(result, count), points(result));
    let label = |k: usize| prose.numbers.label(key(&points[k])).unwrap_or_default();
    let sign = |closed: bool| if closed { "<=" } else { "<" };
    let row = |piece: &Piece<(Outcome, bool)>| {
        let is_point = piece.lower.is_some_and(|end| end.1) && piece.lower == piece.upper;
        let condition = match (piece.lower, piece.upper) {
            (Some((k, _)), _) if is_point => format!("${name} = {}$", label(k)),
            (Some((k, from)), Some((l, to))) => {
                format!("${} {} {name} {} {}$", label(k), sign(from), sign(to), label(l))
            }
            (Some((k, closed)), None) => format!("${name} {} {}$", sign(closed).replace('<', ">"), label(k)),
            (None, Some((k, closed))) => format!("${name} {} {}$", sign(closed), label(k)),
            (None, None) => format!("any ${name}$"),
        };
        let answer = match piece.outcome {
            (Outcome::Infinite, false) => words::INFINITELY_MANY_COMPLEX.into(),
            (outcome, _) => words::outcome(result, outcome),
        };
        let kind = |k: usize| {
            let kind = words::bifurcation(points[k].bifurcation?);
            Some(if is_point { kind.into() } else { format!("{kind} at ${}$", label(k)) })
        };
        vec![condition, answer, join((0..points.len()).filter(|&k| piece.has(k)).filter_map(kind), ", ")]
    };
    let heading = match count.map(words::asked) {
        None => format!("At every value of ${name}$"),
        Some(asked) if pieces.is_empty() => format!("{asked}: there is no such value of ${name}$"),
        Some(asked) => format!("{asked}: all such values of ${name}$"),
    };
    let is_count = result.regions.iter().all(|region| region.answer.count().is_some());
    let is_undecided = pieces.iter().any(|piece| piece.outcome.0 == Outcome::Undecided);
    let closing = is_undecided.then_some(match result.cases.is_none() && is_count {
        true => "The undecided values looked costly; `--endpoints all` counts there too.",
        false => "The undecided values looked costly; `--exceptions all` decides them.",
    });
    Block::Table { heading, rows: pieces.iter().map(row).collect(), closing }
}
