//! Places where a person could mean either of two things. Each is refused, or read with a warning.

use super::Parser;
use crate::notation::read::dialect::Dialect;
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Expr, Form, Function, Node};
use crate::notation::read::token::{Gap, Kind, Token};
use crate::notation::read::unsupported;
use crate::real::Relation;

fn is_number(expr: &Expr) -> bool {
    match &expr.node {
        Node::Negative(inner) | Node::Reciprocal(inner) => matches!(inner.node, Node::Number(_)),
        node => matches!(node, Node::Number(_)),
    }
}

/// Judges the product of `factors` with the operand that comes next, with no operator between.
pub(super) fn juxtaposition(parser: &mut Parser<'_>, factors: &[Expr]) -> Read<()> {
    let (last, next) = (parser.behind(1).clone(), parser.peek(0).clone());
    let both = last.span.to(next.span);
    // As in `log x` and `sin^-1(x)`.
    let parts = factors.iter().rev().take(1).flat_map(|factor| factor.walk(|part| !part.is(Form::Call)));
    if let Some(first) = parts.take(3).find(|part| part.name().is_some())
        && let Some(fault) = unsupported::function(first.name().unwrap_or_default(), "", first.span)
    {
        return Err(fault);
    }
    let is_absolute = |factor: &Expr| {
        factor.descendants().take(2).any(|part| matches!(part.node, Node::Real(Function::Abs, _)))
    };
    if next.kind == Kind::Bar && last.kind != Kind::Bar && factors.iter().rev().take(4).any(is_absolute) {
        return Err(Fault::input("it is unclear which bars belong together: write abs(u) for |u|", both));
    }
    // Julia multiplies after a number, and does so before any other operation.
    let is_coefficient = parser.dialect == Dialect::Julia
        && next.gap == Gap::None
        && matches!(last.kind, Kind::Number(_) | Kind::Close('('))
        && !factors.last().is_some_and(|factor| {
            factor.descendants().take(2).any(|part| matches!(part.node, Node::Reciprocal(_) | Node::Power(_)))
                && matches!(last.kind, Kind::Number(_))
                || matches!(factor.node, Node::Reciprocal(_))
        });
    if !parser.dialect.juxtaposes() && !is_coefficient {
        let message = format!("an operator is missing in `{}`", parser.source.quote(both));
        return Err(Fault::input(message, both));
    }
    if parser.dialect == Dialect::Mathematica {
        return Ok(());
    }
    if next.gap == Gap::Line {
        let message = "an operator, a comma or a closing bracket is missing before this line";
        return Err(Fault::input(message, next.span));
    }
    if matches!(next.kind, Kind::Number(_)) {
        let message = format!("an operator is missing in `{}`", parser.source.quote(both));
        return Err(Fault::input(message, both));
    }
    let lone = matches!(parser.peek(1).kind, Kind::Word(_) | Kind::Number(_))
        && matches!(parser.peek(2).kind, Kind::Close(_) | Kind::Comma);
    let bracket = matches!(next.kind, Kind::Open(_)) && parser.source.quote(next.span) != "{";
    if last.word().is_some() && bracket && next.gap == Gap::None && lone {
        let span = last.span.to(parser.peek(2).span);
        let message = format!(
            "`{}` could be a function's value or a product: write * for a product, \
             or the function's formula in its place",
            parser.source.quote(span)
        );
        return Err(Fault::input(message, span));
    }
    match factors {
        [.., above, below @ Expr { node: Node::Reciprocal(_), .. }] => {
            let text = parser.source.quote(above.span.to(next.span));
            if !is_number(above) || !is_number(below) {
                let message =
                    format!("in `{text}` it is unclear where the denominator ends: write u/(v*w) or (u/v)*w");
                return Err(Fault::input(message, above.span.to(next.span)));
            }
            let fraction = parser.source.quote(above.span.to(below.span));
            let message = format!(
                "`{text}` is read as ({fraction}) times what follows; use brackets for a longer denominator"
            );
            parser.source.warn(message, above.span.to(next.span));
        }
        [.., whole] if is_number(whole) && next.kind == Kind::Fraction && is_numeric_fraction(parser) => {
            let message = "this could be a mixed number or a product: write + or * before the fraction";
            return Err(Fault::input(message, both));
        }
        _ => {}
    }
    Ok(())
}

fn is_numeric_fraction(parser: &Parser<'_>) -> bool {
    let parts = (1..7).map(|ahead| &parser.peek(ahead).kind);
    let parts = parts.filter(|kind| !matches!(kind, Kind::Open(_) | Kind::Close(_)));
    parts.take(2).all(|kind| matches!(kind, Kind::Number(_)))
}

/// Judges a quotient, just after its `/`.
pub(super) fn quotient(parser: &mut Parser<'_>, factors: &[Expr]) -> Read<()> {
    let bar = parser.behind(1).span;
    if matches!(factors, [.., Expr { node: Node::Reciprocal(_), .. }]) && parser.source.holds(bar, "//") {
        return Err(Fault::input("put brackets round this fraction, as `//` binds before `/`", bar));
    }
    // Nobody writes the exponent 1 on purpose.
    if parser.behind(3).kind == Kind::Caret && parser.behind(2).kind == Kind::Number("1".into()) {
        let span = parser.behind(3).span.to(parser.peek(0).span);
        let message = format!("`{}` is read as the first power and a division", parser.source.quote(span));
        parser.source.warn(message, span);
    }
    Ok(())
}

/// Refuses `a^b^c` in MATLAB, which alone groups it to the left.
pub(super) fn tower(parser: &Parser<'_>, exponent: &Expr) -> Read<()> {
    let is_power = exponent.descendants().take(2).any(|part| matches!(part.node, Node::Power(_)));
    let is_bracketed =
        parser.source.quote(exponent.span).starts_with('(') && parser.behind(1).kind == Kind::Close('(');
    if parser.dialect == Dialect::Matlab && is_power && !is_bracketed {
        return Err(Fault::input("a power of a power is unclear: write (a^b)^c or a^(b^c)", exponent.span));
    }
    Ok(())
}

/// Judges a link of a chain. `middle` is the side between the two relations, and then the second one.
pub(super) fn chain(source: &mut Source, before: Relation, middle: &[Token], after: Relation) -> Read<()> {
    let direction = |relation: Relation| i8::from(relation.holds(1)) - i8::from(relation.holds(-1));
    let span = middle[middle.len() - 1].span;
    if [before, after].contains(&Relation::NotEqual) || direction(before) * direction(after) < 0 {
        let message = format!("a chain of `{before}` and `{after}` is unclear: write separate constraints");
        return Err(Fault::input(message, span));
    }
    // `x > 0 y > 0` is more likely two constraints than a chain around the product `0 y`.
    let spaced =
        |pair: &&[Token]| pair[0].ends_operand() && pair[1].starts_operand() && pair[1].gap != Gap::None;
    if let Some(pair) = middle.windows(2).find(spaced) {
        let span = pair[0].span.to(pair[1].span);
        let text = source.quote(span);
        if pair[0].kind == Kind::Number("0".into()) || before == Relation::Equal {
            let message =
                format!("`{text}` could be a product or the start of a new constraint: write * or a comma");
            return Err(Fault::input(message, span));
        }
        source.warn(format!("`{text}` is read as a product; put a comma between two constraints"), span);
    }
    Ok(())
}
