//! Bounds that give an angle one full turn, as `0 <= t < 2*pi` does. They say nothing, since an angle is
//! counted modulo 2π anyway.

use num_rational::Rational64;
use num_traits::CheckedMul;
use rustc_hash::FxHashSet;

use crate::notation::read::source::{Read, Source};
use crate::notation::read::syntax::{Bracket, Draft, Expr, Function, Node};
use crate::real::Relation;

/// The number that π is multiplied by, if the expression is such a multiple.
fn multiple_of_pi(expr: &Expr) -> Option<Rational64> {
    match (&expr.node, expr.children()) {
        (Node::Name(name), _) => matches!(&**name, "pi" | "Pi" | "π").then_some(Rational64::ONE),
        (Node::Negative(inner), _) => multiple_of_pi(inner)?.checked_mul(&(-1).into()),
        (Node::Product(_), factors) if factors.iter().filter(|factor| factor.has_names()).count() == 1 => {
            let value = |factor: &Expr| {
                if factor.has_names() { multiple_of_pi(factor) } else { factor.small_rational() }
            };
            factors.iter().try_fold(Rational64::ONE, |all, factor| all.checked_mul(&value(factor)?))
        }
        _ => expr.small_rational().filter(|value| *value == Rational64::ZERO),
    }
}

/// The name that a chain bounds by 0 and 2π, or by -π and π, with just one of the two ends.
fn turning_name(expr: &Expr) -> Option<&str> {
    let (Node::Comparison(chain), [lower, name, upper]) = (&expr.node, expr.children()) else { return None };
    let is_half_open = matches!(
        chain.relations[..],
        [Relation::Less, Relation::LessOrEqual] | [Relation::LessOrEqual, Relation::Less]
    );
    let ends = [multiple_of_pi(lower)?, multiple_of_pi(upper)?];
    name.name()
        .filter(|_| is_half_open && [[0, 2], [-1, 1]].iter().any(|turn| turn.map(Rational64::from) == ends))
}

fn without(expr: &Expr, angles: &FxHashSet<String>, source: &mut Source) -> Read<Expr> {
    match turning_name(expr).filter(|name| angles.contains(*name)) {
        Some(name) => {
            source.warn(
                format!("`{name}` is an angle, so it is counted modulo 2π and given between -π and π"),
                expr.span,
            );
            Ok(Expr::list(Bracket::Bare, Vec::new(), expr.span))
        }
        None if expr.is_list() => expr.mapped(&mut |item| without(item, angles, source)),
        None => Ok(expr.clone()),
    }
}

pub(in crate::notation::read) fn drop_full_turns(source: &mut Source, draft: &mut Draft) -> Read<()> {
    let is_circular = |part: &Expr| matches!(part.node, Node::Real(Function::Sin | Function::Cos, _));
    let parts = draft.expressions().flat_map(|constraint| constraint.walk(|part| !is_circular(part)));
    let inside = parts.filter(|part| is_circular(part)).flat_map(Expr::descendants);
    let angles: FxHashSet<String> = inside.filter_map(Expr::name).map(str::to_owned).collect();
    let mut declared = draft.parameters.iter().chain(&draft.unknowns).flatten().chain(&draft.symbols);
    if angles.is_empty() || declared.any(|name| multiple_of_pi(&Expr::named(&name.text, name.span)).is_some())
    {
        return Ok(());
    }
    for constraint in &mut draft.constraints {
        *constraint = without(constraint, &angles, source)?;
    }
    Ok(())
}
