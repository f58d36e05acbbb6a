//! Terms: applications, `let`, and quantifiers.

use super::Reader;
use super::operators::apply;
use crate::notation::read::limits::{MAX_NESTING, too_deep};
use crate::notation::read::source::{Read, Span};
use crate::notation::read::syntax::{Bracket, Connective, Expr, Form, Name, Node};
use crate::real::Relation;

fn definition(name: &Name, value: Expr) -> Expr {
    Expr::comparison(vec![Expr::named(&name.text, name.span), value], vec![Relation::Equal], name.span)
}

fn with(definitions: Vec<Expr>, body: Expr) -> Expr {
    let span = body.span;
    Expr::form(Form::Let, vec![Expr::list(Bracket::Round, definitions, span), body], span)
}

impl Reader<'_> {
    pub(super) fn term(&mut self) -> Read<Expr> {
        if !self.eat('(') {
            return self.leaf();
        }
        let start = self.at - 1;
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(too_deep(Span::new(start, self.at)));
        }
        let operator = self.atom()?;
        let term = match operator.text.as_str() {
            "let" => self.binding(),
            "exists" => self.quantified(Connective::Exists, operator.span),
            "forall" => self.quantified(Connective::ForAll, operator.span),
            "!" => self.term().and_then(|term| self.skip_rest().map(|()| term)),
            _ => {
                let mut arguments = Vec::new();
                while self.peek() != Some(')') {
                    arguments.push(self.term()?);
                }
                apply(
                    &operator,
                    self.functions.contains(&operator.text),
                    arguments,
                    Span::new(start, self.at + 1),
                )
            }
        }?;
        self.nesting -= 1;
        self.expect(')').map(|()| term)
    }

    #[inline(never)]
    fn leaf(&mut self) -> Read<Expr> {
        let Name { text, span } = self.atom()?;
        let digits = text.strip_prefix('-').unwrap_or(&text);
        let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
        let is_quoted = matches!(self.chars[span.start as usize], '|' | '"');
        Ok(if text == "true" || text == "false" {
            Expr::logic(if text == "true" { Connective::And } else { Connective::Or }, Vec::new(), span)
        } else if digits.splitn(2, '.').all(is_digits) && !is_quoted {
            let number = Expr::new(Node::Number(digits.into()), span);
            if digits == text { number } else { number.negative(span) }
        } else {
            Expr::named(&text, span)
        })
    }

    /// The rest of a `let`.
    #[inline(never)]
    fn binding(&mut self) -> Read<Expr> {
        self.expect('(')?;
        let mut definitions = Vec::new();
        while self.eat('(') {
            let name = self.atom()?;
            definitions.push(definition(&name, self.term()?));
            self.expect(')')?;
        }
        self.expect(')')?;
        Ok(with(definitions, self.term()?))
    }

    /// The rest of a quantified formula. Its symbols get names of their own, so none is confused with another.
    #[inline(never)]
    fn quantified(&mut self, quantifier: Connective, span: Span) -> Read<Expr> {
        let (mut names, mut definitions) = (Vec::new(), Vec::new());
        for symbol in self.sorted_names(false)? {
            let name = Expr::form(
                Form::Quote,
                vec![Expr::named(&self.fresh_name(&symbol)?, symbol.span)],
                symbol.span,
            );
            definitions.push(definition(&symbol, name.clone()));
            names.push(name);
        }
        let body = with(definitions, self.term()?);
        Ok(Expr::logic(quantifier, vec![Expr::list(Bracket::Round, names, span), body], span))
    }
}
