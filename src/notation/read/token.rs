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
    /// A quoted string, without its quotes.
    Text(Box<str>),
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    /// LaTeX's `\frac`.
    Fraction,
    Relation(Relation),
    /// `:=`, or whatever else assigns in the language.
    Define,
    /// `(`, `[` or `{`.
    Open(char),
    /// Holds the bracket that it closes.
    Close(char),
    Comma,
    Colon,
    And,
    Or,
    Not,
    /// One side of `|u|`.
    Bar,
    /// An operator or a keyword that only some languages have.
    Sign(&'static str),
    /// A character that means nothing to us. It is an error only in a statement that has to be understood.
    Stray(char),
    /// The end of a statement.
    Stop,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    pub gap: Gap,
    /// Whether it is `=`, which may also assign, and not another sign of equality.
    pub is_equal_sign: bool,
}

impl Token {
    pub fn new(kind: Kind, span: Span, gap: Gap) -> Self {
        Self { kind, span, gap, is_equal_sign: false }
    }

    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Word(word) => Some(word),
            _ => None,
        }
    }

    /// The text of a word or a sign.
    pub fn spelling(&self) -> Option<&str> {
        if let Kind::Sign(sign) = self.kind { Some(sign) } else { self.word() }
    }

    /// Whether it is `=`, and not `==`.
    pub fn is_single_equal(&self) -> bool {
        self.kind == Kind::Relation(Relation::Equal) && self.is_equal_sign
    }

    pub fn starts_operand(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Word(_) | Kind::Open(_) | Kind::Fraction)
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Word(_) | Kind::Close(_) | Kind::Text(_))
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
