//! The arguments of Maple's two classifiers, which give constraints and roles by their places.

use super::solvers::Question;
use super::{Evaluator, naming};
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Expr, Form};
use crate::real::Relation;

fn add_each(list: &Expr, relation: Relation, question: &mut Question) {
    let constraint = |item: &Expr| {
        if item.is_condition() { item.clone() } else { item.clone().compared_with_zero(relation) }
    };
    question.constraints.extend(list.items().iter().map(constraint));
}

impl Evaluator<'_> {
    /// What follows the system in `(system, positive, nonzero, unknowns, parameters)`. The two lists of
    /// inequalities may be left out, and without `nonzero` so may the parameters.
    pub(super) fn cell_decomposition(&self, lists: &[Expr], question: &mut Question, span: Span) -> Read<()> {
        if let Some(other) = lists.iter().find(|list| !list.is_list() && !naming::is_symbol(list)) {
            return Err(self.refuse_argument(other));
        }
        let are_roles = |unknowns: &Expr, parameters: &Expr| {
            !unknowns.items().is_empty()
                && unknowns.items().iter().all(naming::is_symbol)
                && naming::keys_in([unknowns]).is_disjoint(&naming::keys_in([parameters]))
        };
        let (inequalities, unknowns, parameters) = match lists {
            [unknowns] => (&[][..], unknowns, None),
            [unknowns, parameters] if are_roles(unknowns, parameters) => {
                (&[][..], unknowns, Some(parameters))
            }
            [_, unknowns] => (&lists[..1], unknowns, None),
            [inequalities @ .., unknowns, parameters] if inequalities.len() <= 2 => {
                (inequalities, unknowns, Some(parameters))
            }
            _ => return Err(Fault::input("expected the arguments (system, unknowns, parameters)", span)),
        };
        for (list, relation) in inequalities.iter().zip([Relation::Greater, Relation::NotEqual]) {
            add_each(list, relation, question);
        }
        question.unknowns = Some(unknowns.items().to_vec());
        question.parameters = parameters.map(|list| list.items().to_vec()).or(question.parameters.take());
        Ok(())
    }

    /// `(F, N, P, H, d, count, PolynomialRing(names))`, where the last `d` names are the parameters. Every
    /// count is classified, whichever was asked for.
    pub(super) fn real_root_classification(
        &self,
        equations: &Expr,
        rest: &[Expr],
        question: &mut Question,
    ) -> Read<()> {
        let usage = || {
            let message =
                "expected RealRootClassification(F, N, P, H, d, count, R), with R := PolynomialRing([...])";
            Fault::input(message, equations.span)
        };
        let [nonnegative, positive, nonzero, parameters, _, ring, options @ ..] = rest else {
            return Err(usage());
        };
        if let Some(option) = options.iter().find(|option| !self.is_harmless(option)) {
            return Err(self.refuse_argument(option));
        }
        add_each(equations, Relation::Equal, question);
        add_each(nonnegative, Relation::GreaterOrEqual, question);
        add_each(positive, Relation::Greater, question);
        add_each(nonzero, Relation::NotEqual, question);
        let names = ring.parts(Form::Ring).ok_or_else(usage)?;
        let count = parameters.small_integer().and_then(|count| usize::try_from(count).ok());
        let (unknowns, parameters) =
            names.split_at(count.and_then(|count| names.len().checked_sub(count)).ok_or_else(usage)?);
        (question.unknowns, question.parameters) = (Some(unknowns.to_vec()), Some(parameters.to_vec()));
        Ok(())
    }
}
