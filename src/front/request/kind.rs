//! The kinds of value that a flag can take, and the check that a text is such a value.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use bytesize::ByteSize;
use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned};
use serde::{Serialize, Serializer};

use crate::model::Count;

/// Starting takes a few megabytes, so a smaller limit is a slip, such as `8` for `8G`.
const LEAST_MEMORY: ByteSize = ByteSize::mb(16);

/// What a flag's value is. Every value arrives as text, and each binding gives a kind a type of its own.
#[derive(Clone, Copy, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Kind {
    /// `true` or `false`. On a command line it has no value.
    Switch,
    /// One of some words, in either case.
    Choice {
        /// Lists the words.
        #[serde(serialize_with = "called")]
        words: fn() -> &'static [&'static str],
    },
    /// A whole number in a range.
    Whole {
        /// The smallest value.
        least: u64,
        /// The largest value.
        most: u64,
    },
    /// A positive number of seconds.
    Seconds,
    /// An amount of memory, such as `8G`.
    Bytes,
    /// A number of solutions, or a comparison with one, such as `>=1`.
    Count,
    /// Values of parameters, such as `a=1/2,b=-3`.
    Point,
    /// Names with commas between them.
    Names,
    /// A range for each of some parameters, such as `a=-2..2,b=0..5`.
    Ranges,
    /// A width and a height, such as `800x600`.
    Size,
    /// A polynomial in the problem's variables.
    Polynomial,
    /// Any other text.
    Text,
    /// The name of a file.
    Path,
}

fn called<S: Serializer>(words: &fn() -> &'static [&'static str], serializer: S) -> Result<S::Ok, S::Error> {
    words().serialize(serializer)
}

impl Kind {
    /// The choice among the variants of an enum, spelled as in JSON.
    pub(super) const fn choice<T: DeserializeOwned>() -> Self {
        Self::Choice { words: variants::<T> }
    }

    /// Fails with what was expected. Values that name variables are checked later, against the problem.
    pub fn check(self, text: &str) -> Result<(), String> {
        let value = Value(text);
        let (is_valid, expected) = match self {
            Self::Switch => (value.parsed::<bool>().is_some(), "true or false".into()),
            Self::Choice { words } => (
                words().iter().any(|word| word.eq_ignore_ascii_case(text)),
                format!("one of `{}`", words().join("`, `")),
            ),
            Self::Whole { least, most } => (
                value.parsed().is_some_and(|number| (least..=most).contains(&number)),
                format!("a whole number from {least} to {most}"),
            ),
            Self::Seconds => (value.seconds().is_some(), "a positive number of seconds".into()),
            Self::Bytes => (
                value.bytes().is_some_and(|bytes| bytes >= LEAST_MEMORY.as_u64()),
                format!("at least {}, with a unit as in 500M or 8G", LEAST_MEMORY.display().si()),
            ),
            Self::Count => {
                (value.parsed::<Count>().is_some(), "a number such as 3, or a comparison such as >=1".into())
            }
            _ => return Ok(()),
        };
        if is_valid { Ok(()) } else { Err(format!("expected {expected}")) }
    }
}

/// The text of a flag. Once it has passed [`Kind::check`], the reading that fits its kind succeeds.
#[derive(Clone, Copy)]
pub(super) struct Value<'a>(pub &'a str);

impl Value<'_> {
    pub fn parsed<T: FromStr>(self) -> Option<T> {
        self.0.parse().ok()
    }

    pub fn get<T: FromStr + Default>(self) -> T {
        self.parsed().unwrap_or_default()
    }

    pub fn choice<T: DeserializeOwned + Default>(self) -> T {
        T::deserialize(StrDeserializer::<Expected>::new(&self.0.to_ascii_lowercase())).unwrap_or_default()
    }

    pub fn seconds(self) -> Option<Duration> {
        Duration::try_from_secs_f64(self.parsed()?).ok().filter(|time| !time.is_zero())
    }

    pub fn bytes(self) -> Option<u64> {
        self.parsed::<ByteSize>().map(|size| size.as_u64())
    }
}

/// The names of an enum's variants. Serde lists them in the error for a name that is none of them.
fn variants<T: DeserializeOwned>() -> &'static [&'static str] {
    T::deserialize(StrDeserializer::<Expected>::new("")).err().map_or(&[], |expected| expected.0)
}

/// A deserialisation error that keeps only the names that would have been accepted.
#[derive(Debug)]
struct Expected(&'static [&'static str]);

impl de::Error for Expected {
    fn custom<T: fmt::Display>(_: T) -> Self {
        Self(&[])
    }

    fn unknown_variant(_: &str, expected: &'static [&'static str]) -> Self {
        Self(expected)
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected one of {}", self.0.join(", "))
    }
}

impl std::error::Error for Expected {}
