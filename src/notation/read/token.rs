//! The tokens that every dialect is reduced to.

use super::source::Span;
use crate::real::Relation;

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    Line,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// ASCII digits, with perhaps a point and an exponent after `e`.
    Number(Box<str>),
    Word(Box<str>),
    /// A quoted string, whose text is in the source.
    Text,
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    /// LaTeX's `\frac`.
    Fraction,
    Relation(Relation),
    /// `:=`, `->`, or `=` in a language that has `==`.
    Define,
    /// `(`, `[` or `{`.
    Open(char),
    /// Holds the bracket that it closes.
    Close(char),
    Comma,
    Colon,
    And,
    /// The end of a statement.
    Stop,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    pub gap: Gap,
}

impl Token {
    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn starts_operand(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Word(_) | Kind::Open(_) | Kind::Fraction)
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Word(_) | Kind::Close(_) | Kind::Text)
    }

    /// How the token changes the depth of brackets.
    pub fn depth_change(&self) -> isize {
        match self.kind {
            Kind::Open(_) => 1,
            Kind::Close(_) => -1,
            _ => 0,
        }
    }
}
