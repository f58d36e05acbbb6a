//! Functions that are another way to write an operator, such as `Eq(x, 1)` and `Rational[1, 2]`.

use super::dialect::Dialect;
use super::limits::check_name;
use super::source::{Fault, Read, Source, Span};
use super::syntax::{Expr, Node};
use super::unsupported;
use crate::real::Relation;

fn relation(name: &str) -> Option<Relation> {
    Some(match name {
        "Eq" | "Equal" => Relation::Equal,
        "Ne" | "Unequal" => Relation::NotEqual,
        "Gt" | "Greater" => Relation::Greater,
        "Ge" | "GreaterEqual" => Relation::GreaterOrEqual,
        "Lt" | "Less" => Relation::Less,
        "Le" | "LessEqual" => Relation::LessOrEqual,
        _ => return None,
    })
}

/// Whether `name(...)` is a call even where it could be a product.
pub(super) fn is_known(name: &str, dialect: Dialect) -> bool {
    unsupported::function(name, "", Span::default()).is_some()
        || matches!(name, "Matrix" | "matrix" | "Rational" | "pow")
        || (dialect == Dialect::Sympy && name == "S")
}

/// The expression that a call stands for. Calls that mean nothing here are kept, for the dialect.
pub(super) fn apply(source: &Source, function: Expr, mut arguments: Vec<Expr>, span: Span) -> Read<Expr> {
    let name = function.name().unwrap_or_default();
    let argument = arguments.first().map(|first| source.quote(first.span)).unwrap_or_default();
    if let Some(fault) = unsupported::function(name, &argument, span) {
        return Err(fault);
    }
    if let (Some(relation), 2) = (relation(name), arguments.len()) {
        return Ok(Expr::comparison(arguments, vec![relation], span));
    }
    let node = match (name, arguments.len()) {
        ("Eq", 1) => return Ok(arguments.remove(0).compared_with_zero(Relation::Equal)),
        ("And", _) => Node::List(arguments.into()),
        ("Plus" | "Add", 1..) => Node::Sum(arguments.into()),
        ("Times" | "Mul", 1..) => Node::Product(arguments.into()),
        ("Power" | "Pow" | "pow", 2) => Node::Power(Box::new([arguments.remove(0), arguments.remove(0)])),
        ("Rational" | "Fraction", 2) => {
            Node::Product([arguments.remove(0), arguments.remove(0).reciprocal()].into())
        }
        (
            "S" | "Integer" | "Rational" | "Matrix" | "matrix" | "expand" | "Expand" | "factor" | "Factor",
            1,
        ) => arguments.remove(0).node,
        ("Poly", 1..) | ("op", 1) => arguments.remove(0).node,
        ("Element", 2) if arguments[1].name() == Some("Reals") => Node::List([].into()),
        ("Or" | "Xor" | "Not" | "Implies", _) => return Err(unsupported::connective(name, span)),
        ("Subscript", 2..) => Node::Name(subscripted(&arguments)?.into()),
        ("PositiveSemidefiniteMatrixQ", 1) => {
            return Ok(arguments.remove(0).compared_with_zero(Relation::GreaterOrEqual));
        }
        _ => Node::Call(std::iter::once(function).chain(arguments).collect()),
    };
    Ok(Expr::new(node, span))
}

fn subscripted(arguments: &[Expr]) -> Read<String> {
    let mut name = String::new();
    for argument in arguments {
        let part = match &argument.node {
            Node::Name(part) => part,
            Node::Number(part) if !name.is_empty() && part.bytes().all(|b| b.is_ascii_digit()) => part,
            _ => return Err(Fault::input("a subscript must be made of letters and digits", argument.span)),
        };
        name = if name.is_empty() { part.to_string() } else { name + "_" + part };
        check_name(&name, argument.span)?;
    }
    Ok(name)
}
