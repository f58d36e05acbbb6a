//! Reactions: `2X + Y -> Z, k` with mass action, and `X -> Y; rate` with the whole rate.

use crate::notation::read::grammar::Parser;
use crate::notation::read::source::{Fault, Read};
use crate::notation::read::syntax::{Bracket, Expr, Form, Node};
use crate::notation::read::token::{Gap, Kind, Token};

pub(in crate::notation::read) const ARROW: Kind = Kind::Sign("→");
pub(in crate::notation::read) const BOTH_WAYS: Kind = Kind::Sign("⇌");

pub(super) fn is_arrow(token: &Token) -> bool {
    token.kind == ARROW || token.kind == BOTH_WAYS
}

/// Whether a token can be part of one side of a reaction.
pub(super) fn is_in_side(token: &Token) -> bool {
    matches!(token.kind, Kind::Word(_) | Kind::Number(_) | Kind::Plus | Kind::Times | Kind::Over)
}

pub(super) fn comes_next(parser: &Parser<'_>) -> bool {
    (0..).map(|ahead| parser.peek(ahead)).find(|token| !is_in_side(token)).is_some_and(is_arrow)
}

pub(super) fn reaction(parser: &mut Parser<'_>) -> Read<Expr> {
    let reactants = side(parser)?;
    let is_reversible = parser.eat(&BOTH_WAYS);
    if !is_reversible {
        parser.expect(&ARROW, "`+` or an arrow")?;
    }
    let products = side(parser)?;
    let (start, next) = (reactants.span, parser.peek(1));
    let has_rate = parser.peek(0).kind == Kind::Stop && next.gap != Gap::Line && next.kind != Kind::Stop;
    let rate = if has_rate {
        parser.advance();
        parser.sum()?
    } else {
        let mut constants = Vec::new();
        while parser.eat(&Kind::Comma) {
            if !constants.is_empty() {
                flag_decimal_comma(parser);
            }
            constants.push(parser.sum()?);
        }
        let span = parser.since(start);
        match (&constants[..], is_reversible) {
            ([forward], false) => mass_action(forward, &reactants),
            ([forward, backward], true) => {
                let backward = mass_action(backward, &products).negative(span);
                Expr::sum(vec![mass_action(forward, &reactants), backward], span)
            }
            _ => {
                let constants = if is_reversible {
                    "two constants, as in A <-> B, k1, k2"
                } else {
                    "one constant, as in A -> B, k"
                };
                let message = format!("this reaction needs {constants}, or its whole rate after a semicolon");
                return Err(Fault::input(message, span));
            }
        }
    };
    Ok(Expr::form(Form::Reaction, vec![reactants, products, rate], parser.since(start)))
}

/// Warns if the comma that was just passed stands between two numbers with no space, as in `A <-> B, 0,5`.
fn flag_decimal_comma(parser: &mut Parser<'_>) {
    let (before, comma, after) = (parser.behind(2), parser.behind(1), parser.peek(0));
    let are_numbers = [before, after].iter().all(|token| matches!(token.kind, Kind::Number(_)));
    if are_numbers && comma.gap == Gap::None && after.gap == Gap::None {
        let span = before.span.to(after.span);
        let text = parser.source.quote(span);
        parser.source.warn(format!("`{text}` is read as two constants; a decimal has a point"), span);
    }
}

/// The constant times each species to the power of its multiple.
fn mass_action(constant: &Expr, side: &Expr) -> Expr {
    let power = |term: &Expr| term.children()[1].clone().power(term.children()[0].clone(), term.span);
    Expr::product(
        [constant.clone()].into_iter().chain(side.children().iter().map(power)).collect(),
        constant.span,
    )
}

/// A list of products, each of a multiple and a species.
fn side(parser: &mut Parser<'_>) -> Read<Expr> {
    let (start, mut terms) = (parser.peek(0).span, Vec::new());
    if parser.peek(0).kind == Kind::Number("0".into()) && !is_in_side(parser.peek(1)) {
        parser.advance();
    } else {
        while terms.is_empty() || parser.eat(&Kind::Plus) {
            let first = parser.peek(0).span;
            let multiple = multiple(parser)?;
            let species = parser.word().map_err(|_| parser.expected("a species, or 0 for none"))?;
            terms.push(Expr::product(vec![multiple, species], parser.since(first)));
        }
    }
    Ok(Expr::list(Bracket::Square, terms, parser.since(start)))
}

/// What stands before a species: nothing, `2`, `1/2`, or `f*`.
fn multiple(parser: &mut Parser<'_>) -> Read<Expr> {
    let (start, mut factors) = (parser.peek(0).span, Vec::from_iter(number(parser)?));
    if !factors.is_empty() {
        if parser.eat(&Kind::Over) {
            factors.push(number(parser)?.ok_or_else(|| parser.expected("a number"))?.reciprocal());
        }
        parser.eat(&Kind::Times);
    }
    if parser.peek(1).kind == Kind::Times {
        factors.push(parser.word()?);
        parser.advance();
    }
    Ok(if factors.len() == 1 { factors.remove(0) } else { Expr::product(factors, start) })
}

fn number(parser: &mut Parser<'_>) -> Read<Option<Expr>> {
    let Kind::Number(text) = parser.peek(0).kind.clone() else { return Ok(None) };
    let span = parser.advance();
    if text.contains('e') {
        let message = format!(
            "`{}` could be a number or have a species in it: write spaces",
            parser.source.quote(span)
        );
        return Err(Fault::input(message, span));
    }
    Ok(Some(Expr::new(Node::Number(text), span)))
}
