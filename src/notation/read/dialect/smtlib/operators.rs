//! The operators of SMT-LIB's theories of the Booleans and the reals.

use crate::notation::RELATIONS;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Connective, Expr, Form, Function, Name, Node};
use crate::notation::read::unsupported;
use crate::real::Relation;

/// `distinct` makes a constraint of each pair, so this many arguments give over a hundred.
const MOST_DISTINCT: usize = 16;

/// Here a bare expression is no equation.
pub(super) fn check_formula(expr: &Expr) -> Read<()> {
    let parts = expr.walk(|part| matches!(part.node, Node::Logic(..)));
    match parts.filter(|part| !part.is_condition() && !part.is_list()).min_by_key(|part| part.span.start) {
        Some(term) => Err(Fault::input("expected a comparison or a conjunction", term.span)),
        None => Ok(()),
    }
}

/// The term for an operator, or for a function that the script defines.
#[inline(never)]
pub(super) fn apply(operator: &Name, is_defined: bool, mut arguments: Vec<Expr>, span: Span) -> Read<Expr> {
    let (name, count) = (operator.text.as_str(), arguments.len());
    if is_defined {
        arguments.insert(0, Expr::named(name, operator.span));
        return Ok(Expr::form(Form::Call, arguments, span));
    }
    let relation = RELATIONS.into_iter().find(|relation| relation.to_string() == name);
    if let (Some(relation), 2..) =
        (relation.filter(|&relation| relation != Relation::NotEqual || count == 2), count)
    {
        return Ok(Expr::comparison(arguments, vec![relation; count - 1], span));
    }
    let all_but_first = |arguments: Vec<Expr>, change: fn(Expr) -> Expr| {
        arguments
            .into_iter()
            .enumerate()
            .map(|(i, argument)| if i == 0 { argument } else { change(argument) })
            .collect()
    };
    let negative = |expr: Expr| {
        let span = expr.span;
        expr.negative(span)
    };
    Ok(match (name, count) {
        ("to_real", 1) => arguments.remove(0),
        ("-", 1) => arguments.remove(0).negative(span),
        ("+", 1..) => Expr::sum(arguments, span),
        ("*", 1..) => Expr::product(arguments, span),
        ("-", 2..) => Expr::sum(all_but_first(arguments, negative), span),
        ("/", 2..) => Expr::product(all_but_first(arguments, Expr::reciprocal), span),
        ("^" | "pow", 2) => arguments.remove(0).power(arguments.remove(0), span),
        ("sqrt", 1) => arguments.remove(0).root(Expr::integer(2, span), span),
        ("abs", 1) => Expr::real(Function::Abs, arguments, span),
        ("sin", 1) => Expr::real(Function::Sin, arguments, span),
        ("cos", 1) => Expr::real(Function::Cos, arguments, span),
        ("distinct", 2) => Expr::comparison(arguments, vec![Relation::NotEqual], span),
        ("distinct", 3..=MOST_DISTINCT)
            if arguments.iter().all(|argument| argument.size as usize <= MOST_DISTINCT) =>
        {
            let pairs = (0..count).flat_map(|i| (i + 1..count).map(move |j| (i, j)));
            let differ = |(i, j): (usize, usize)| {
                Expr::comparison(
                    vec![arguments[i].clone(), arguments[j].clone()],
                    vec![Relation::NotEqual],
                    span,
                )
            };
            Expr::logic(Connective::And, pairs.map(differ).collect(), span)
        }
        ("and", _) => Expr::logic(Connective::And, arguments, span),
        ("or", _) => Expr::logic(Connective::Or, arguments, operator.span),
        ("not", 1) => Expr::logic(Connective::Not, arguments, operator.span),
        ("=>", 2) => Expr::logic(Connective::Implies, arguments, operator.span),
        ("xor" | "=>" | "ite", _) => return Err(unsupported::connective(name, operator.span)),
        _ => {
            let message =
                format!("`{name:.40}` is not supported with these arguments: define it, or write its value");
            return Err(Fault::unsupported(message, operator.span));
        }
    })
}
