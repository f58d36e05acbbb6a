//! A question about the number of solutions, such as "at least one", and the formula that answers it.

use std::fmt;
use std::str::FromStr;

use serde::Serialize;

use super::{Answer, Formula};
use crate::base::{Error, ErrorKind, Result};
use crate::real::Relation;

/// A question about the number of solutions. It reads from and displays as `3`, `>=1`, `!=0` and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Count {
    /// How the number of solutions compares with `value`.
    pub relation: Relation,
    /// The right-hand side.
    pub value: u32,
}

impl Count {
    pub(crate) fn accepts(self, answer: Answer) -> bool {
        answer.count().is_some_and(|count| self.relation.holds(count.cmp(&(self.value as usize)) as i8))
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.relation {
            Relation::Equal => write!(f, "{}", self.value),
            relation => write!(f, "{relation}{}", self.value),
        }
    }
}

impl FromStr for Count {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (symbol, number) = text.split_at(text.find(|c: char| c.is_ascii_digit()).unwrap_or(text.len()));
        let relation = match symbol.trim() {
            "" | "=" | "==" => Some(Relation::Equal),
            "!=" | "<>" | "≠" => Some(Relation::NotEqual),
            ">" => Some(Relation::Greater),
            ">=" | "≥" => Some(Relation::GreaterOrEqual),
            "<" => Some(Relation::Less),
            "<=" | "≤" => Some(Relation::LessOrEqual),
            _ => None,
        };
        relation.zip(number.trim().parse().ok()).map(|(relation, value)| Self { relation, value }).ok_or_else(
            || {
                let message =
                    format!("`{text}` is not a count: give a number such as 3, or a comparison such as >=1");
                Error::new(ErrorKind::Input, message)
            },
        )
    }
}

/// The answer to a [`Count`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Selection {
    /// The question.
    #[serde(flatten)]
    pub count: Count,
    /// Within the domain and off `excluded`, it holds exactly where the number of solutions is as asked.
    pub formula: Formula,
    /// The polynomials on whose zeros this formula claims nothing. They include the border.
    pub excluded: Vec<usize>,
}
