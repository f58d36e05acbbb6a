//! The one expression grammar.
//!
//! ```text
//! conjunction = comparison { "and" comparison }
//! comparison  = sum { relation sum }
//! sum         = product { ("+" | "-") product }
//! product     = factor { ["*" | "/"] factor }
//! factor      = { "+" | "-" } primary [ "^" factor ]
//! primary     = number | name | call | "\frac" primary primary | bracket { conjunction "," } bracket
//! ```

use super::definitions::Definitions;
use super::dialect::Dialect;
use super::source::{Fault, Read, Source, Span};
use super::syntax::{Expr, Node};
use super::token::{Gap, Kind, Token};
use super::{ambiguity, functions};
use crate::real::Relation;

pub(super) struct Parser<'a> {
    pub source: &'a mut Source,
    pub dialect: Dialect,
    pub definitions: Definitions,
    /// Ends with [`Kind::End`].
    tokens: Vec<Token>,
    at: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a mut Source, dialect: Dialect, tokens: Vec<Token>) -> Self {
        Self { source, dialect, definitions: Definitions::default(), tokens, at: 0 }
    }

    pub fn peek(&self, ahead: usize) -> &Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    /// The token `back` places before the next one.
    pub fn behind(&self, back: usize) -> &Token {
        &self.tokens[self.at.saturating_sub(back)]
    }

    pub fn advance(&mut self) -> Span {
        let span = self.peek(0).span;
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        span
    }

    pub fn eat(&mut self, kind: &Kind) -> bool {
        let found = self.peek(0).kind == *kind;
        if found {
            self.advance();
        }
        found
    }

    /// From `start` to the last token read.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.behind(1).span)
    }

    pub fn expected(&self, what: &str) -> Fault {
        let token = self.peek(0);
        let found = match token.kind {
            Kind::End => "the text ends".to_owned(),
            _ if token.span.start == token.span.end => "the line ends".to_owned(),
            _ => format!("found `{}`", self.source.quote(token.span)),
        };
        Fault::input(format!("expected {what}, but {found}"), token.span)
    }

    /// Moves to the next statement, and says whether there is one.
    pub fn next_statement(&mut self) -> bool {
        while self.eat(&Kind::Stop) {}
        self.peek(0).kind != Kind::End
    }

    pub fn end_statement(&mut self) -> Read<()> {
        match self.peek(0).kind {
            Kind::Stop | Kind::End => Ok(()),
            Kind::Close(_) => Err(Fault::input("this bracket was never opened", self.peek(0).span)),
            _ => Err(self.expected("an operator or the end of the constraint")),
        }
    }

    /// Reads `name := value` if that comes next, and gives what [`Definitions::define`] takes.
    pub fn assignment(&mut self) -> Read<Option<(String, Expr, usize)>> {
        let (Some(name), Kind::Define) = (self.peek(0).word(), &self.peek(1).kind) else { return Ok(None) };
        let name = name.to_owned();
        self.at += 2;
        let begun = self.definitions.begin();
        let mut values = self.sequence()?;
        let span = self.since(values[0].span);
        let value =
            if values.len() == 1 { values.remove(0) } else { Expr::new(Node::List(values.into()), span) };
        Ok(Some((name, value, self.definitions.end(begun))))
    }

    /// At least one conjunction, with commas between.
    pub fn sequence(&mut self) -> Read<Vec<Expr>> {
        let mut items = vec![self.conjunction()?];
        while self.eat(&Kind::Comma) && !matches!(self.peek(0).kind, Kind::Stop | Kind::End) {
            items.push(self.conjunction()?);
        }
        Ok(items)
    }

    pub fn conjunction(&mut self) -> Read<Expr> {
        self.joined(Self::comparison, |parser| parser.eat(&Kind::And), Node::List)
    }

    /// Parts for as long as `more` says so; a single part stands for itself.
    fn joined(
        &mut self,
        part: fn(&mut Self) -> Read<Expr>,
        more: fn(&mut Self) -> bool,
        node: fn(Box<[Expr]>) -> Node,
    ) -> Read<Expr> {
        let start = self.peek(0).span;
        let first = part(self)?;
        if !more(self) {
            return Ok(first);
        }
        let mut parts = vec![first, part(self)?];
        while more(self) {
            parts.push(part(self)?);
        }
        Ok(Expr::new(node(parts.into()), self.since(start)))
    }

    pub fn comparison(&mut self) -> Read<Expr> {
        let start = self.peek(0).span;
        let first = self.sum()?;
        if matches!(self.peek(0).kind, Kind::Relation(_)) { self.chain(first, start) } else { Ok(first) }
    }

    fn chain(&mut self, first: Expr, start: Span) -> Read<Expr> {
        let (mut sides, mut relations): (_, Vec<Relation>) = (vec![first], Vec::new());
        let mut middle = self.at;
        while let Kind::Relation(relation) = self.peek(0).kind {
            if let Some(&before) = relations.last() {
                ambiguity::chain(self.source, before, &self.tokens[middle..=self.at], relation)?;
            }
            self.advance();
            middle = self.at;
            relations.push(relation);
            sides.push(self.sum()?);
        }
        Ok(Expr::comparison(sides, relations, self.since(start)))
    }

    /// The sign between two terms is read with the second, as part of its first factor.
    pub fn sum(&mut self) -> Read<Expr> {
        self.joined(
            Self::product,
            |parser| matches!(parser.peek(0).kind, Kind::Plus | Kind::Minus),
            Node::Sum,
        )
    }

    fn product(&mut self) -> Read<Expr> {
        let start = self.peek(0).span;
        let mut factors = vec![self.factor()?];
        loop {
            if self.eat(&Kind::Over) {
                ambiguity::quotient(self);
                factors.push(self.factor()?.reciprocal());
            } else if self.eat(&Kind::Times) {
                factors.push(self.factor()?);
            } else if self.peek(0).starts_operand() {
                ambiguity::juxtaposition(self, &factors)?;
                factors.push(self.factor()?);
            } else if factors.len() == 1 {
                return Ok(factors.remove(0));
            } else {
                return Ok(Expr::new(Node::Product(factors.into()), self.since(start)));
            }
        }
    }

    fn factor(&mut self) -> Read<Expr> {
        let (start, mut negative) = (self.peek(0).span, false);
        while matches!(self.peek(0).kind, Kind::Plus | Kind::Minus) {
            negative ^= self.peek(0).kind == Kind::Minus;
            self.advance();
        }
        let base = self.peek(0).span;
        let mut value = self.primary()?;
        if self.eat(&Kind::Caret) {
            self.definitions.descend(self.behind(1).span)?;
            let exponent = self.factor()?;
            self.definitions.ascend();
            value = Expr::new(Node::Power(Box::new([value, exponent])), self.since(base));
        }
        Ok(if negative { value.negative(self.since(start)) } else { value })
    }

    fn primary(&mut self) -> Read<Expr> {
        let node = match &self.peek(0).kind {
            Kind::Open(_) => return self.group(),
            Kind::Word(_) => return self.name(),
            Kind::Fraction => return self.fraction(),
            Kind::Number(text) => Node::Number(text.clone()),
            Kind::Text => Node::Text,
            _ => return Err(self.expected("a number, a name or a bracket")),
        };
        Ok(Expr::new(node, self.advance()))
    }

    fn fraction(&mut self) -> Read<Expr> {
        let start = self.advance();
        self.definitions.descend(start)?;
        let above = self.primary()?;
        if matches!(&self.peek(0).kind, Kind::Number(digits) if digits.len() > 1) {
            return Err(self.expected("a denominator in braces"));
        }
        let parts = [above, self.primary()?.reciprocal()];
        self.definitions.ascend();
        Ok(Expr::new(Node::Product(parts.into()), self.since(start)))
    }

    fn group(&mut self) -> Read<Expr> {
        let (start, round) = (self.peek(0).span, self.peek(0).kind == Kind::Open('('));
        let mut items = self.bracketed()?;
        let single = round && items.len() == 1;
        Ok(Expr::new(if single { items.remove(0).node } else { Node::List(items.into()) }, self.since(start)))
    }

    /// The items between the opening bracket that comes next and its partner.
    fn bracketed(&mut self) -> Read<Vec<Expr>> {
        let Kind::Open(bracket) = self.peek(0).kind else { return Err(self.expected("a bracket")) };
        let open = self.advance();
        self.definitions.descend(open)?;
        let mut items = Vec::new();
        while !self.eat(&Kind::Close(bracket)) {
            let is_rule = self.peek(1).kind == Kind::Define;
            items.push(if is_rule { self.rule() } else { self.conjunction() }?);
            if !self.eat(&Kind::Comma) && self.peek(0).kind != Kind::Close(bracket) {
                return Err(self.unclosed(open));
            }
        }
        self.definitions.ascend();
        Ok(items)
    }

    /// An option `name -> value`, in the form that `name = value` has.
    fn rule(&mut self) -> Read<Expr> {
        let name = self.primary()?;
        self.advance();
        let value = self.conjunction()?;
        let span = self.since(name.span);
        Ok(Expr::comparison(vec![name, value], vec![Relation::Equal], span))
    }

    fn unclosed(&self, open: Span) -> Fault {
        let (opener, next) = (self.source.quote(open), self.peek(0));
        match next.kind {
            Kind::Close(_) => {
                Fault::input(format!("`{opener}` is closed by `{}`", self.source.quote(next.span)), next.span)
            }
            Kind::End => Fault::input(format!("this `{opener}` is never closed"), open),
            _ => self.expected(&format!("a comma or the end of `{opener}`")),
        }
    }

    fn name(&mut self) -> Read<Expr> {
        let name: Box<str> = self.peek(0).word().unwrap_or_default().into();
        let span = self.advance();
        let next = self.peek(0);
        let is_call = match next.kind {
            Kind::Open(bracket) if bracket != '{' => {
                functions::is_known(&name, self.dialect)
                    || (next.gap == Gap::None && self.dialect.calls_with(bracket, &name))
            }
            _ => false,
        };
        if is_call {
            let arguments = self.bracketed()?;
            return functions::apply(
                self.source,
                Expr::new(Node::Name(name), span),
                arguments,
                span.to(self.tokens[self.at - 1].span),
            );
        }
        Ok(self.definitions.get(&name, span)?.unwrap_or(Expr::new(Node::Name(name), span)))
    }
}
