//! The one grammar, which turns the tokens of every language but SMT-LIB into syntax trees.
//!
//! It gives no name a meaning: that is left to evaluation. From loosest to tightest:
//!
//! ```text
//! statement  = sequence [ assignment statement ]                    in statements.rs
//! expression = comparison { operator comparison }                   in operators.rs
//! comparison = range { relation range }                             here
//! range      = sum [ ".." sum ]
//! sum        = product { ("+" | "-") product }
//! product    = factor { ["*" | "/"] factor }
//! factor     = { "+" | "-" } operand [ "^" factor ]
//! operand    = primary { call | index | member }                    in operands.rs
//! ```

mod ambiguity;
mod formulas;
mod lines;
mod operands;
mod operators;
mod statements;

use rustc_hash::FxHashSet;

pub(super) use self::statements::{Statement, program};
use super::dialect::Dialect;
use super::limits::{MAX_DEPTH, MAX_NESTING, too_deep};
use super::source::{Fault, Read, Source, Span};
use super::syntax::{Expr, Form, Node};
use super::token::{Kind, Token};
use super::unsupported;
use crate::real::Relation;

pub(super) struct Parser<'a> {
    pub source: &'a mut Source,
    pub dialect: Dialect,
    /// Ends with [`Kind::End`].
    tokens: Vec<Token>,
    at: usize,
    /// The place of the [`Kind::End`] beyond which nothing is read.
    end: usize,
    /// How many brackets and exponents are open.
    nesting: usize,
    /// Whether the innermost bracket is a `|`, so that the next `|` closes it.
    in_bars: bool,
    /// The names defined as functions so far. After other short names, a bracket starts a product.
    functions: FxHashSet<String>,
}

/// Refuses a tree that a loop has made too deep to walk.
fn shallow(expr: Expr) -> Read<Expr> {
    if expr.depth as usize > MAX_DEPTH { Err(too_deep(expr.span)) } else { Ok(expr) }
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a mut Source, dialect: Dialect, tokens: Vec<Token>) -> Self {
        let end = tokens.len() - 1;
        Self {
            source,
            dialect,
            tokens,
            at: 0,
            end,
            nesting: 0,
            in_bars: false,
            functions: FxHashSet::default(),
        }
    }

    /// A parser for a text in which a line break may end a statement.
    pub fn by_lines(source: &'a mut Source, dialect: Dialect, tokens: Vec<Token>) -> Read<Self> {
        let tokens = lines::separate(source, dialect, tokens)?;
        Ok(Self::new(source, dialect, tokens))
    }

    pub fn peek(&self, ahead: usize) -> &Token {
        &self.tokens[(self.at + ahead).min(self.end)]
    }

    /// The token `back` places before the next one.
    pub fn behind(&self, back: usize) -> &Token {
        &self.tokens[self.at.saturating_sub(back)]
    }

    pub fn advance(&mut self) -> Span {
        let span = self.peek(0).span;
        self.at = (self.at + 1).min(self.end);
        span
    }

    pub fn eat(&mut self, kind: &Kind) -> bool {
        let found = self.peek(0).kind == *kind;
        if found {
            self.advance();
        }
        found
    }

    /// Passes the word or sign with this spelling, if it comes next.
    pub fn eat_word(&mut self, spelling: &str) -> bool {
        let found = self.peek(0).spelling() == Some(spelling);
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, kind: &Kind, what: &str) -> Read<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// The name that must come next.
    pub fn word(&mut self) -> Read<Expr> {
        let name = self.peek(0).word().ok_or_else(|| self.expected("a name"))?.into();
        Ok(Expr::new(Node::Name(name), self.advance()))
    }

    /// From `start` to the last token read.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.behind(1).span)
    }

    pub fn expected(&self, what: &str) -> Fault {
        let token = self.peek(0);
        let found = match token.kind {
            Kind::Stray(c) => return unsupported::character(c, token.span),
            Kind::End => "the text ends".to_owned(),
            _ if token.span.start == token.span.end => "the line ends".to_owned(),
            _ => format!("found `{}`", self.source.quote(token.span)),
        };
        Fault::input(format!("expected {what}, but {found}"), token.span)
    }

    fn descend(&mut self, span: Span) -> Read<()> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING { Err(too_deep(span)) } else { Ok(()) }
    }

    /// Reads something one level deeper, which the last token has opened.
    fn nested(&mut self, part: fn(&mut Self) -> Read<Expr>) -> Read<Expr> {
        self.descend(self.behind(1).span)?;
        let inner = part(self);
        self.nesting -= 1;
        inner
    }

    pub fn comparison(&mut self) -> Read<Expr> {
        let start = self.peek(0).span;
        let first = self.range()?;
        if matches!(self.peek(0).kind, Kind::Relation(_)) { self.chain(first, start) } else { Ok(first) }
    }

    /// The rest of a comparison whose first side has been read.
    pub fn chain(&mut self, first: Expr, start: Span) -> Read<Expr> {
        let (mut sides, mut relations): (_, Vec<Relation>) = (vec![first], Vec::new());
        let mut middle = self.at;
        while let Kind::Relation(relation) = self.peek(0).kind {
            if let Some(&before) = relations.last() {
                ambiguity::chain(self.source, before, &self.tokens[middle..=self.at], relation)?;
            }
            self.advance();
            middle = self.at;
            relations.push(relation);
            sides.push(self.range()?);
        }
        Ok(Expr::comparison(sides, relations, self.since(start)))
    }

    fn range(&mut self) -> Read<Expr> {
        let first = self.sum()?;
        if self.peek(0).kind == Kind::Sign("..") { self.rest_of_range(first) } else { Ok(first) }
    }

    #[inline(never)]
    fn rest_of_range(&mut self, first: Expr) -> Read<Expr> {
        let mut parts = vec![first];
        while self.eat_word("..") {
            parts.push(self.sum()?);
        }
        let span = self.since(parts[0].span);
        Ok(Expr::form(Form::Range, parts, span))
    }

    /// The sign between two terms is read with the second, as part of its first factor.
    pub fn sum(&mut self) -> Read<Expr> {
        let start = self.peek(0).span;
        let mut terms = vec![self.product()?];
        while matches!(self.peek(0).kind, Kind::Plus | Kind::Minus) {
            terms.push(self.product()?);
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { Expr::sum(terms, self.since(start)) })
    }

    fn product(&mut self) -> Read<Expr> {
        let start = self.peek(0).span;
        let mut factors = vec![self.factor()?];
        loop {
            let joint = self.at;
            if self.eat(&Kind::Over) {
                ambiguity::quotient(self, &factors)?;
            } else if self.peek(0).starts_operand() || self.starts_formula() {
                ambiguity::juxtaposition(self, &factors)?;
            } else if !self.eat(&Kind::Times) && !self.eat_word("dot product") {
                break;
            }
            let factor = self.factor()?;
            self.multiply(&mut factors, joint, factor)?;
        }
        Ok(if factors.len() == 1 { factors.remove(0) } else { Expr::product(factors, self.since(start)) })
    }

    /// Adds a factor, which the token at `joint` joins to the others.
    #[inline(never)]
    fn multiply(&self, factors: &mut Vec<Expr>, joint: usize, factor: Expr) -> Read<()> {
        let factor = match self.tokens[joint].kind {
            Kind::Over => factor.reciprocal(),
            Kind::Sign("dot product") => {
                let left = factors.pop().filter(|left| !matches!(left.node, Node::Reciprocal(_)));
                let left =
                    left.ok_or_else(|| Fault::input("put brackets round this product", factor.span))?;
                let span = left.span.to(factor.span);
                shallow(Expr::library_call(".", vec![left, factor], span))?
            }
            _ => factor,
        };
        factors.push(factor);
        Ok(())
    }

    fn factor(&mut self) -> Read<Expr> {
        let (start, mut negative) = (self.peek(0).span, false);
        while matches!(self.peek(0).kind, Kind::Plus | Kind::Minus) {
            negative ^= self.peek(0).kind == Kind::Minus;
            self.advance();
        }
        let base = self.peek(0).span;
        let mut value = self.operand()?;
        if self.eat(&Kind::Caret) {
            let exponent = self.nested(Self::factor)?;
            ambiguity::tower(self, &exponent)?;
            value = value.power(exponent, self.since(base));
        }
        Ok(if negative { value.negative(self.since(start)) } else { value })
    }
}
