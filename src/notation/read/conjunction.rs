//! From a draft's conditions to the conjunction of comparisons that a problem is.
//!
//! Evaluation keeps every connective and quantifier. This is the one step that asks for less: it takes the
//! names under `exists` as the unknowns, turns `not` of a comparison round, and refuses the rest.

use rustc_hash::FxHashSet;

use super::limits::{MAX_NAMES, too_many_names};
use super::source::{Fault, Read, Source};
use super::syntax::{Bracket, Connective, Draft, Expr, Name, Node};
use super::unsupported;
use crate::notation::RELATIONS;
use crate::real::Relation;

/// Leaves only comparisons, bare expressions and lists of them among the constraints.
pub(super) fn flatten(source: &Source, draft: &mut Draft) -> Read<()> {
    let mut walk = Walk { source, bound: Vec::new(), scope: Vec::new(), free: FxHashSet::default() };
    for constraint in &mut draft.constraints {
        if constraint.descendants().any(|part| matches!(part.node, Node::Logic(..))) {
            *constraint = walk.conjunction(constraint)?;
        } else {
            walk.note_free_names(constraint);
        }
    }
    let Walk { bound, free, .. } = walk;
    let mut seen = FxHashSet::default();
    if let Some(name) = bound.iter().find(|name| free.contains(&name.text) || !seen.insert(&name.text)) {
        let message = format!(
            "`{}` is also used outside this quantifier: put all that concerns it inside, or rename one of the two",
            name.text
        );
        return Err(Fault::input(message, name.span));
    }
    if !bound.is_empty() {
        let unknowns = draft.unknowns.get_or_insert_default();
        let listed: FxHashSet<String> = unknowns.iter().map(|name| name.text.clone()).collect();
        unknowns.extend(bound.into_iter().filter(|name| !listed.contains(&name.text)));
    }
    Ok(())
}

struct Walk<'a> {
    source: &'a Source,
    /// The names of all the quantifiers so far.
    bound: Vec<Name>,
    /// Those of the quantifiers around the current place.
    scope: Vec<Name>,
    free: FxHashSet<String>,
}

impl Walk<'_> {
    fn note_free_names(&mut self, expr: &Expr) {
        for name in expr.descendants().filter_map(Expr::name) {
            if !self.free.contains(name) && self.scope.iter().all(|bound| bound.text != name) {
                self.free.insert(name.into());
            }
        }
    }

    fn conjunction(&mut self, expr: &Expr) -> Read<Expr> {
        match (&expr.node, expr.children()) {
            (Node::List(..), _) => expr.mapped(&mut |item| self.conjunction(item)),
            (Node::Logic(Connective::And, _), parts) => {
                let parts = parts.iter().map(|part| self.conjunction(part)).collect::<Read<_>>()?;
                Ok(Expr::list(Bracket::Bare, parts, expr.span))
            }
            (Node::Logic(Connective::Exists, _), [names, body]) => {
                let (names, outside) = (names.names()?, self.scope.len());
                self.bound.extend_from_slice(&names);
                if self.bound.len() > MAX_NAMES {
                    return Err(too_many_names(expr.span));
                }
                self.scope.extend(names);
                let body = self.conjunction(body);
                self.scope.truncate(outside);
                body
            }
            (Node::Logic(Connective::Not, _), [inner]) => {
                self.note_free_names(inner);
                opposite(inner).ok_or_else(|| unsupported::connective("not", expr.span))
            }
            (Node::Logic(Connective::ForAll, _), _) => {
                let message = "`forall` is not supported, as there are no solutions to count: \
                               write the equations for the points where the claim starts to fail";
                Err(Fault::unsupported(message, expr.span))
            }
            (Node::Logic(..), _) => Err(unsupported::connective(&self.source.quote(expr.span), expr.span)),
            _ => {
                self.note_free_names(expr);
                Ok(expr.clone())
            }
        }
    }
}

/// The comparison of two numbers that holds where this one fails.
fn opposite(expr: &Expr) -> Option<Expr> {
    let Node::Comparison(chain) = &expr.node else { return None };
    let [relation] = chain.relations[..] else { return None };
    let is_opposite = |other: &Relation| (-1..=1).all(|sign| other.holds(sign) != relation.holds(sign));
    let relations = RELATIONS.into_iter().filter(is_opposite).collect();
    let is_scalar = !expr.descendants().any(Expr::is_list);
    is_scalar.then(|| Expr::comparison(chain.sides.clone(), relations, expr.span))
}
