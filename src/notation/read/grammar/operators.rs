//! The operators that bind more loosely than a comparison: connectives, quantifiers, rules and functions.

use super::{Parser, shallow};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::limits::MAX_NAMES;
use crate::notation::read::source::{Read, Span};
use crate::notation::read::syntax::{Bracket, Connective, Expr, Form};
use crate::notation::read::token::Kind;

/// How tightly an operator binds, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Whole,
    /// `u // f`, `u |> f` and `u assuming c`.
    Afterthought,
    /// Mathematica's `body &`.
    PureFunction,
    Replacement,
    Arrow,
    Implies,
    Or,
    And,
    Not,
    Membership,
    Union,
    Comparison,
}

fn level_of(kind: &Kind) -> Option<Level> {
    Some(match kind {
        Kind::Sign("//" | "|>" | "assuming") => Level::Afterthought,
        Kind::Sign("&") => Level::PureFunction,
        Kind::Sign("/.") => Level::Replacement,
        Kind::Sign("->" | "=>") => Level::Arrow,
        Kind::Sign("implies") => Level::Implies,
        Kind::Or => Level::Or,
        Kind::And => Level::And,
        Kind::Sign("in" | "::") => Level::Membership,
        Kind::Sign("union") => Level::Union,
        _ => return None,
    })
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Read<Expr> {
        self.operators(Level::Whole)
    }

    /// At least one expression, with commas between. More than one make a bare list.
    pub fn sequence(&mut self) -> Read<Expr> {
        let start = self.peek(0).span;
        let mut items = vec![self.expression()?];
        while self.eat(&Kind::Comma) && !matches!(self.peek(0).kind, Kind::Stop | Kind::End | Kind::Define) {
            items.push(self.expression()?);
        }
        let is_one =
            items.len() == 1 && (self.behind(1).kind != Kind::Comma || self.dialect != Dialect::Python);
        Ok(if is_one { items.remove(0) } else { Expr::list(Bracket::Bare, items, self.since(start)) })
    }

    /// An expression of the operators that bind more tightly than `loosest`.
    fn operators(&mut self, loosest: Level) -> Read<Expr> {
        let start = self.peek(0).span;
        let is_prefixed = self.peek(0).kind == Kind::Not || self.quantifier().is_some();
        let mut left = if is_prefixed { self.prefixed() } else { self.comparison() }?;
        while let Some(level) =
            level_of(&self.peek(0).kind).filter(|&level| level > loosest && !self.ends_conjunction())
        {
            left = self.infix(left, level, start)?;
        }
        Ok(left)
    }

    /// Whether an `and` comes next that a formula ends with, as it may before a line of names.
    fn ends_conjunction(&self) -> bool {
        self.peek(0).kind == Kind::And
            && !self.dialect.is_program()
            && matches!(self.peek(1).kind, Kind::Stop | Kind::End)
    }

    /// The quantifier that comes next in the plain notation. With no colon, its word is just a name.
    fn quantifier(&self) -> Option<Connective> {
        let word = self.peek(0).word().filter(|_| !self.dialect.is_program())?;
        let all = [("exists", Connective::Exists), ("forall", Connective::ForAll)];
        let (_, connective) = all.into_iter().find(|(spelling, _)| spelling.eq_ignore_ascii_case(word))?;
        let is_listed = |i: &usize| matches!(self.peek(*i).kind, Kind::Word(_) | Kind::Comma);
        let length = (1..MAX_NAMES).take_while(is_listed).count();
        (length > 0 && self.peek(length + 1).kind == Kind::Colon).then_some(connective)
    }

    /// A negation, or a quantifier, which reaches as far right as it can.
    #[inline(never)]
    fn prefixed(&mut self) -> Read<Expr> {
        let quantifier = self.quantifier();
        let span = self.advance();
        let Some(quantifier) = quantifier else {
            return Ok(Expr::logic(
                Connective::Not,
                vec![self.nested(|parser| parser.operators(Level::Not))?],
                span,
            ));
        };
        let names = self.names_before_colon()?;
        Ok(Expr::logic(quantifier, vec![names, self.nested(Self::expression)?], span))
    }

    /// The list in `lambda x, y:` or `forall x, y:`, and its colon.
    pub(super) fn names_before_colon(&mut self) -> Read<Expr> {
        let (start, mut names) = (self.peek(0).span, Vec::new());
        while !self.eat(&Kind::Colon) {
            names.push(self.word()?);
            self.eat(&Kind::Comma);
        }
        Ok(Expr::list(Bracket::Round, names, self.since(start)))
    }

    /// Reads the operator that comes next, with its right side. A connective other than `and` is placed
    /// at its operator, since that is what a refusal points to.
    #[inline(never)]
    fn infix(&mut self, left: Expr, level: Level, start: Span) -> Read<Expr> {
        let kind = self.peek(0).kind.clone();
        let operator = self.advance();
        self.descend(operator)?;
        let mut parts = vec![left];
        match level {
            Level::PureFunction => {}
            // These two group to the right.
            Level::Arrow => parts.push(self.operators(Level::Replacement)?),
            Level::Implies => parts.push(self.operators(Level::Arrow)?),
            Level::Union => parts.push(self.operators(Level::Comparison)?),
            _ if kind == Kind::Sign("assuming") => parts.push(self.sequence()?),
            _ => parts.push(self.operators(level)?),
        }
        while matches!(level, Level::And | Level::Or) && !self.ends_conjunction() && self.eat(&kind) {
            parts.push(self.operators(level)?);
        }
        self.nesting -= 1;
        let span = self.since(start);
        shallow(match kind {
            Kind::And => Expr::logic(Connective::And, parts, span),
            Kind::Or => Expr::logic(Connective::Or, parts, operator),
            Kind::Sign("implies") => Expr::logic(Connective::Implies, parts, operator),
            Kind::Sign("//" | "|>") => Expr::form(Form::Call, parts.into_iter().rev().collect(), span),
            Kind::Sign("&") => {
                self.suffixes(Expr::form(Form::Lambda, vec![slots(&parts[0]), parts.remove(0)], span), start)?
            }
            Kind::Sign("->") => Expr::form(Form::Lambda, parts, span),
            Kind::Sign("=>") => Expr::form(Form::Rule, parts, span),
            Kind::Sign(name) => Expr::library_call(name, parts, span),
            _ => parts.remove(0),
        })
    }
}

/// The parameters `#1`, `#2` and so on of a pure function, up to the last that its body uses.
fn slots(body: &Expr) -> Expr {
    let own = body.walk(|part| !part.is(Form::Lambda));
    let last = own.filter_map(|part| part.name()?.strip_prefix('#')?.parse::<u8>().ok()).max().unwrap_or(1);
    Expr::list(
        Bracket::Round,
        (1..=last).map(|i| Expr::named(&format!("#{i}"), body.span)).collect(),
        body.span,
    )
}
