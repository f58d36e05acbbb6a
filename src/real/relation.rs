//! The six relations of order between real numbers, in which all conditions on signs are stated.

use std::fmt;

use serde::{Deserialize, Serialize};

/// How two real numbers compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Relation {
    /// `=`
    #[serde(rename = "=")]
    Equal,
    /// `!=`
    #[serde(rename = "!=")]
    NotEqual,
    /// `>`
    #[serde(rename = ">")]
    Greater,
    /// `>=`
    #[serde(rename = ">=")]
    GreaterOrEqual,
    /// `<`
    #[serde(rename = "<")]
    Less,
    /// `<=`
    #[serde(rename = "<=")]
    LessOrEqual,
}

impl Relation {
    /// Whether a number of this sign (-1, 0 or 1) stands in the relation to zero.
    pub(crate) fn holds(self, sign: i8) -> bool {
        match self {
            Self::Equal => sign == 0,
            Self::NotEqual => sign != 0,
            Self::Greater => sign > 0,
            Self::GreaterOrEqual => sign >= 0,
            Self::Less => sign < 0,
            Self::LessOrEqual => sign <= 0,
        }
    }

    /// The relation after both sides change sign.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Equal | Self::NotEqual => self,
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
        })
    }
}
