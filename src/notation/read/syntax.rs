//! What a dialect's reader delivers: expressions, and the names that were declared.

use super::source::{Fault, Read, Span};
use crate::real::Relation;

#[derive(Clone, Debug)]
pub(super) struct Expr {
    pub node: Node,
    pub span: Span,
}

/// Sums and products are flat, so that only nesting makes a tree deep.
#[derive(Clone, Debug)]
pub(super) enum Node {
    Number(Box<str>),
    Name(Box<str>),
    Text,
    Sum(Box<[Expr]>),
    Product(Box<[Expr]>),
    Negative(Box<Expr>),
    Reciprocal(Box<Expr>),
    /// The base and the exponent.
    Power(Box<[Expr; 2]>),
    /// A chain such as `0 < x <= 1`.
    Comparison(Box<Comparison>),
    /// Constraints that hold together, the rows of a matrix, or one expression in square brackets.
    List(Box<[Expr]>),
    /// A function's name, and then its arguments.
    Call(Box<[Expr]>),
}

#[derive(Clone, Debug)]
pub(super) struct Comparison {
    pub sides: Vec<Expr>,
    /// One fewer than the sides.
    pub relations: Vec<Relation>,
}

impl Expr {
    pub fn new(node: Node, span: Span) -> Self {
        Self { node, span }
    }

    pub fn negative(self, span: Span) -> Self {
        Self::new(Node::Negative(Box::new(self)), span)
    }

    pub fn reciprocal(self) -> Self {
        let span = self.span;
        Self::new(Node::Reciprocal(Box::new(self)), span)
    }

    pub fn comparison(sides: Vec<Self>, relations: Vec<Relation>, span: Span) -> Self {
        Self::new(Node::Comparison(Box::new(Comparison { sides, relations })), span)
    }

    pub fn compared_with_zero(self, relation: Relation) -> Self {
        let span = self.span;
        Self::comparison(vec![self, Self::new(Node::Number("0".into()), span)], vec![relation], span)
    }

    pub fn name(&self) -> Option<&str> {
        match &self.node {
            Node::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The function's name and the arguments, if this is a call.
    pub fn call(&self) -> Option<(&str, &[Self])> {
        let Node::Call(parts) = &self.node else { return None };
        Some((parts.first()?.name()?, &parts[1..]))
    }

    /// The items of a list; anything else is a list of one.
    pub fn items(&self) -> &[Self] {
        match &self.node {
            Node::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn children(&self) -> &[Self] {
        match &self.node {
            Node::Number(_) | Node::Name(_) | Node::Text => &[],
            Node::Sum(parts) | Node::Product(parts) | Node::List(parts) => parts,
            Node::Negative(part) | Node::Reciprocal(part) => std::slice::from_ref(part),
            Node::Power(parts) => &parts[..],
            Node::Comparison(comparison) => &comparison.sides,
            Node::Call(parts) => &parts[1..],
        }
    }

    /// This expression and all within it, in the order of the text.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().iter().rev());
            Some(next)
        })
    }

    /// The names in a list of names.
    pub fn names(&self) -> Read<Vec<Name>> {
        let name = |item: &Self| match item.name() {
            Some(text) => Ok(Name { text: text.into(), span: item.span }),
            None => Err(Fault::input("expected a name", item.span)),
        };
        self.items().iter().map(name).collect()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Name {
    pub text: String,
    pub span: Span,
}

/// A problem before its names are sorted out and its expressions expanded.
#[derive(Default)]
pub(super) struct Draft {
    pub parameters: Option<Vec<Name>>,
    pub unknowns: Option<Vec<Name>>,
    /// Names that were declared with no role.
    pub symbols: Vec<Name>,
    /// Signs that were given to names as they were declared.
    pub assumptions: Vec<(Name, Relation)>,
    /// Comparisons, bare expressions, and lists of either.
    pub constraints: Vec<Expr>,
}
