//! Loops that make a list, a sum or a product: comprehensions, `Table`, `seq`, `add` and their like.

use super::{Evaluator, answer, lists};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::Operation;
use crate::notation::read::source::{Read, Span};
use crate::notation::read::syntax::{Bracket, Expr, Form, Node};

impl Evaluator<'_> {
    /// The whole numbers from the first of `ends` to the second.
    fn integers(&mut self, ends: [&Expr; 2], last_shift: i64, span: Span) -> Read<Vec<Expr>> {
        let [Some(first), Some(last)] = ends.map(Expr::small_integer) else {
            return Err(self.refuse(span, "needs whole numbers for its ends"));
        };
        self.environment.spend(usize::try_from((last - first).max(0)).unwrap_or(usize::MAX), span)?;
        Ok((first..=last + last_shift).map(|value| Expr::integer(value, span)).collect())
    }

    /// `a..b` stays a range in Maple. Elsewhere `a:b` is the list of its members.
    #[inline(never)]
    pub(super) fn range(&mut self, ends: &[Expr], span: Span) -> Read<Expr> {
        let range = Expr::form(Form::Range, self.evaluate_all(ends)?, span);
        if self.dialect == Dialect::Maple {
            Ok(range)
        } else {
            Ok(Expr::list(Bracket::Square, self.members(&range)?, span))
        }
    }

    /// Python's `range` and Mathematica's `Range`.
    pub(super) fn range_function(&mut self, ends: &[Expr], span: Span) -> Read<Expr> {
        let first = self.dialect.language().first_index;
        let members = match ends {
            [last] => self.integers([&Expr::integer(first, span), last], first - 1, span)?,
            [start, last] => self.integers([start, last], first - 1, span)?,
            _ => return Err(self.misused(span)),
        };
        Ok(Expr::list(Bracket::Square, members, span))
    }

    /// The values that a loop runs through.
    pub(super) fn members(&mut self, list: &Expr) -> Read<Vec<Expr>> {
        // A loop over a matrix takes its entries, in an order that differs between languages.
        let is_matrix = self.dialect != Dialect::Mathematica
            && matches!(list.node, Node::List(Bracket::Matrix, _))
            && list.children().iter().any(Expr::is_list);
        match list.parts(Form::Range) {
            Some([first, last]) => self.integers([first, last], 0, list.span),
            None if !is_matrix => self.items_of(list).map(<[Expr]>::to_vec),
            _ => Err(self.misused(list.span)),
        }
    }

    #[inline(never)]
    pub(super) fn comprehension(
        &mut self,
        body: &Expr,
        target: &Expr,
        list: &Expr,
        span: Span,
    ) -> Read<Expr> {
        let list = self.evaluate(list)?;
        if list.is(Form::Answer)
            && !body.descendants().filter_map(Expr::name).any(|name| self.may_solve(name))
        {
            return Ok(answer(span));
        }
        let members = self.members(&list)?;
        let items = self.values_of(body, target, members)?;
        self.list(Bracket::Square, items, span)
    }

    /// The body's value for each member. Where names bind late, stored values see the loop's variable too.
    fn values_of(&mut self, body: &Expr, target: &Expr, members: Vec<Expr>) -> Read<Vec<Expr>> {
        let global = target.name().filter(|_| self.dialect.language().binds_late);
        let outside = global.and_then(|name| self.environment.exchange(name, None));
        let mut values = Vec::new();
        for member in members {
            self.environment.spend((body.size + member.size) as usize, body.span)?;
            if let Some(name) = global {
                self.environment.exchange(name, None);
                if member.name() != global {
                    self.environment.define(name, member.clone());
                }
            }
            self.push_locals(target, member)?;
            values.push(self.evaluate(body)?);
            self.pop_locals(target);
        }
        if let Some(name) = global {
            self.environment.exchange(name, outside);
        }
        Ok(lists::spliced(values))
    }

    /// `Table[e, {i, 1, n}]`, `seq(e, i = 1..n)`, `makelist(e, i, 1, n)`, and the sums and products like them.
    #[inline(never)]
    pub(super) fn repeat(
        &mut self,
        operation: Option<Operation>,
        body: &Expr,
        loops: &[Expr],
        span: Span,
    ) -> Read<Expr> {
        let (target, bounds) = match (self.dialect, loops) {
            (Dialect::Maxima, [target, bounds @ ..]) => (target, bounds),
            (Dialect::Mathematica, [only]) if only.is_list() && only.children().len() > 1 => {
                (&only.children()[0], &only.children()[1..])
            }
            (Dialect::Maple, [only]) if only.equation().is_some() => {
                (&only.children()[0], &only.children()[1..])
            }
            _ => return Err(self.misused(span)),
        };
        let members = match &self.evaluate_all(bounds)?[..] {
            [list] if list.is_list() || list.is(Form::Range) => self.members(list)?,
            [last] if self.dialect != Dialect::Maple => {
                self.integers([&Expr::integer(1, span), last], 0, span)?
            }
            [first, last] if self.dialect != Dialect::Maple => self.integers([first, last], 0, span)?,
            _ => return Err(self.misused(span)),
        };
        let values = self.values_of(body, target, members)?;
        match operation {
            Some(Operation::Add) => self.spread(Expr::sum(values, span)),
            Some(Operation::Multiply) => self.spread(Expr::product(values, span)),
            None if self.dialect == Dialect::Maple => Ok(Expr::list(Bracket::Bare, values, span)),
            None => Ok(Expr::list(Bracket::Square, values, span)),
        }
    }
}
