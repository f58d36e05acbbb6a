//! From comparisons of expressions to polynomial constraints.

use super::expansion::Expander;
use super::fraction::Fraction;
use super::limits::check_constraints;
use super::matrix::Pencil;
use super::source::{Fault, Read, Source, Span};
use super::syntax::{Expr, Node};
use crate::algebra::polynomial::Poly;
use crate::arithmetic::sign;
use crate::real::Relation;

/// The constraints, in the ring of the names as they were met and then the auxiliary unknowns.
#[derive(Default)]
pub(super) struct System {
    pub scalars: Vec<(Poly, Relation, Span)>,
    pub pencils: Vec<Pencil>,
}

impl System {
    pub fn check_count(&self, span: Option<Span>) -> Read<()> {
        check_constraints(self.scalars.len() + self.pencils.len(), span)
    }

    /// Adds a comparison, a bare expression, or a list of them.
    pub fn add(&mut self, expander: &mut Expander<'_>, expr: &Expr) -> Read<()> {
        match &expr.node {
            Node::List(_, items) => {
                let is_row = |item: &Expr| matches!(&item.node, Node::List(_, row) if row.len() == items.len() && row.iter().all(|e| !matches!(e.node, Node::Comparison(_))));
                if items.len() > 1 && items.iter().all(is_row) {
                    return Err(Fault::input("a matrix needs a relation: write `>= 0` after it", expr.span));
                }
                items.iter().try_for_each(|item| self.add(expander, item))
            }
            Node::Comparison(chain) => {
                let mut links = chain.sides.windows(2).zip(&chain.relations);
                links.try_for_each(|(sides, &relation)| {
                    self.compare(expander, &sides[0], relation, &sides[1], expr.span)
                })
            }
            _ if !expr.has_names() => {
                expander.scalar(expr)?;
                let message = format!("`{}` alone is not a constraint", expander.source.quote(expr.span));
                Err(Fault::input(message, expr.span))
            }
            _ => {
                let zero = Expr::new(Node::Number("0".into()), expr.span);
                self.compare(expander, expr, Relation::Equal, &zero, expr.span)
            }
        }
    }

    fn compare(
        &mut self,
        expander: &mut Expander<'_>,
        left: &Expr,
        relation: Relation,
        right: &Expr,
        span: Span,
    ) -> Read<()> {
        expander.at(span);
        if expander.is_matrix(left)? || expander.is_matrix(right)? {
            self.pencils.push(expander.pencil(left, relation, right, span)?);
            return self.check_count(Some(span));
        }
        // `{f, g} == {0, 0}` and `{x, y} > 0` hold item by item, which `!=` would not.
        if let items @ [first, _, ..] = left.items()
            && relation != Relation::NotEqual
            && first.has_names()
            && (right.items().len() == items.len() || matches!(right.node, Node::Number(_)))
        {
            let mut pairs = items.iter().zip(right.items().iter().cycle());
            return pairs.try_for_each(|(left, right)| self.compare(expander, left, relation, right, span));
        }
        let (left, right) = (expander.scalar(left)?, expander.scalar(right)?);
        // `0 < x` is about x.
        let (sides, relation) = match left.numerator.is_zero() && !right.numerator.is_zero() {
            true => (vec![left, right], relation.mirrored()),
            false => (vec![left, right.negated()], relation),
        };
        let difference = expander.at(span).sum(sides)?;
        self.push(expander, difference, relation, span)
    }

    /// Adds `difference relation 0`, where the denominator is known not to vanish.
    pub fn push(
        &mut self,
        expander: &mut Expander<'_>,
        difference: Fraction,
        relation: Relation,
        span: Span,
    ) -> Read<()> {
        let arithmetic = expander.at(span);
        let mut poly = difference.numerator;
        if !matches!(relation, Relation::Equal | Relation::NotEqual) {
            // Where it is defined, p/q has the sign of p*q.
            for (factor, _) in difference.denominator.factors.iter().filter(|(_, exponent)| exponent % 2 == 1)
            {
                poly = arithmetic.times(&poly, factor)?;
            }
        }
        arithmetic.keep(poly.terms().len().min(2), poly.bits())?;
        let content = arithmetic.content([&poly])?;
        self.scalars.push((poly.divided_by(&content), relation, span));
        self.check_count(Some(span))
    }

    /// Drops the inequalities between numbers that hold, and refuses those that fail.
    pub fn drop_decided(&mut self, source: &Source) -> Read<()> {
        let is_decided = |(poly, relation, _): &mut (Poly, Relation, Span)| {
            poly.is_constant() && *relation != Relation::Equal
        };
        for (poly, relation, span) in self.scalars.extract_if(.., is_decided) {
            if !relation.holds(sign(&poly.leading_coefficient())) {
                return Err(Fault::input(
                    format!("`{}` fails at the values given", source.quote(span)),
                    span,
                ));
            }
        }
        Ok(())
    }

    pub fn equations(&self) -> impl Iterator<Item = &Poly> {
        self.scalars.iter().filter(|(_, relation, _)| *relation == Relation::Equal).map(|(poly, ..)| poly)
    }

    pub fn polys(&self) -> impl Iterator<Item = &Poly> {
        let entries = self.pencils.iter().flat_map(|pencil| &pencil.entries).map(|(poly, _)| poly);
        self.scalars.iter().map(|(poly, ..)| poly).chain(entries)
    }
}
