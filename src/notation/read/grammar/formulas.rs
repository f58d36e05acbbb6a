//! Operands as mathematics prints them: `\frac{a}{b}`, `|u|`, `√u`, and `sin² x`.

use super::Parser;
use crate::notation::read::library;
use crate::notation::read::source::{Fault, Read};
use crate::notation::read::syntax::{Expr, Form, Function};
use crate::notation::read::token::{Gap, Kind, Token};

/// The tokens of a matrix's name, with a dozen arguments.
const MAX_TARGET_LENGTH: usize = 26;

impl Parser<'_> {
    #[inline(never)]
    pub(super) fn fraction(&mut self) -> Read<Expr> {
        let start = self.advance();
        let above = self.nested(Self::primary)?;
        if matches!(&self.peek(0).kind, Kind::Number(digits) if digits.len() > 1) {
            return Err(self.expected("a denominator in braces"));
        }
        let below = self.nested(Self::primary)?;
        Ok(Expr::product(vec![above, below.reciprocal()], self.since(start)))
    }

    /// Reads `A =` or `A(x) =`, if that comes next and the side after it has a matrix in it.
    pub fn matrix_name(&mut self) -> Read<Option<Expr>> {
        let is_target = |i: &usize| {
            matches!(self.peek(*i).kind, Kind::Word(_) | Kind::Comma | Kind::Open('(') | Kind::Close('('))
        };
        let length = (0..MAX_TARGET_LENGTH).take_while(is_target).count();
        if self.peek(0).word().is_none() || !self.peek(length).is_single_equal() {
            return Ok(None);
        }
        let is_inside = |i: &usize| {
            !matches!(self.peek(*i).kind, Kind::Relation(_) | Kind::Stop | Kind::End | Kind::Comma)
        };
        let starts_matrix = |i: usize| [i, i + 1].iter().all(|&i| self.peek(i).kind == Kind::Open('['));
        let is_determinant =
            |i: usize| self.peek(i).word().is_some_and(|word| word.eq_ignore_ascii_case("det"));
        let has_matrix =
            (length + 1..).take_while(is_inside).take_while(|&i| !is_determinant(i)).any(starts_matrix);
        if !has_matrix || length > 1 && !self.starts_definition(Token::is_single_equal) {
            return Ok(None);
        }
        let target = self.operand()?;
        self.advance();
        Ok(Some(target))
    }

    /// Whether a factor comes next that starts with a bar or a radical sign.
    pub(super) fn starts_formula(&self) -> bool {
        match self.peek(0).kind {
            Kind::Bar => !self.in_bars,
            Kind::Sign("√" | "∛" | "\\sqrt") => true,
            _ => false,
        }
    }

    /// Whether a function comes next that has no bracket right after it, as in `sin x` and `cos^2(x)`.
    pub(super) fn applies_function(&self) -> bool {
        let is_function = self.peek(0).word().is_some_and(library::needs_no_brackets);
        if !is_function || self.dialect.is_program() {
            return false;
        }
        let argument = match (&self.peek(1).kind, &self.peek(2).kind, &self.peek(3).kind, &self.peek(4).kind)
        {
            (Kind::Caret, Kind::Number(_), ..) => 3,
            (Kind::Caret, Kind::Open(_), Kind::Number(_), Kind::Close(_)) => 5,
            (Kind::Open(_), ..) => return false,
            _ => 1,
        };
        self.peek(argument).starts_operand()
    }

    #[inline(never)]
    pub(super) fn formula(&mut self) -> Read<Expr> {
        let (start, kind) = (self.peek(0).span, self.peek(0).kind.clone());
        if matches!(kind, Kind::Word(_)) {
            return self.unbracketed_call();
        }
        self.advance();
        let index = match kind {
            Kind::Bar => {
                let in_bars = std::mem::replace(&mut self.in_bars, true);
                let inside = self.nested(Self::sum)?;
                self.expect(&Kind::Bar, "the `|` that ends the absolute value")?;
                self.in_bars = in_bars;
                return Ok(Expr::real(Function::Abs, vec![inside], self.since(start)));
            }
            Kind::Sign("\\sqrt") if self.peek(0).kind == Kind::Open('[') => self.group()?,
            _ => Expr::integer(if kind == Kind::Sign("∛") { 3 } else { 2 }, start),
        };
        let is_bracketed = matches!(self.peek(0).kind, Kind::Open(_));
        let radicand = self.nested(Self::primary)?;
        let goes_on = self.peek(0).starts_operand() && self.peek(0).gap == Gap::None;
        if !is_bracketed && (goes_on || self.peek(0).kind == Kind::Caret) {
            let message = "it is unclear where this root ends: put brackets round what is under it";
            return Err(Fault::input(message, start.to(self.peek(0).span)));
        }
        Ok(radicand.root(index, self.since(start)))
    }

    /// With no bracket, the argument is one name, with perhaps a number before it.
    fn unbracketed_call(&mut self) -> Read<Expr> {
        let function = self.word()?;
        let start = function.span;
        let exponent = self.eat(&Kind::Caret).then(|| self.primary()).transpose()?;
        let argument = if matches!(self.peek(0).kind, Kind::Open(_) | Kind::Fraction) {
            self.primary()?
        } else {
            let multiple =
                matches!(self.peek(0).kind, Kind::Number(_)).then(|| self.primary()).transpose()?;
            let factors = multiple.into_iter().chain([self.word()?]).collect();
            let next = self.peek(0);
            let goes_on = next.starts_operand() && !next.word().is_some_and(library::needs_no_brackets);
            if goes_on || matches!(next.kind, Kind::Caret | Kind::Over) {
                let message = "it is unclear where this argument ends: put brackets round it";
                return Err(Fault::input(message, start.to(next.span)));
            }
            Expr::product(factors, self.since(start))
        };
        let span = self.since(start);
        let call = Expr::form(Form::Call, vec![function, argument], span);
        Ok(exponent.into_iter().fold(call, |base, exponent| base.power(exponent, span)))
    }
}
