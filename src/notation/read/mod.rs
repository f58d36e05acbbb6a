//! Reading: a dialect turns text into a draft over one grammar, and assembly expands it into a problem.

mod ambiguity;
mod assembly;
mod characters;
mod definitions;
mod dialect;
mod encoding;
mod expansion;
mod fraction;
mod functions;
mod grammar;
mod lexer;
mod limits;
mod lines;
mod matrix;
mod names;
mod point;
mod polynomial;
mod source;
mod syntax;
mod token;
mod unsupported;
mod words;

use std::str::FromStr;

pub(super) use characters::is_identifier;
pub use encoding::decode;
pub use limits::MAX_INPUT_BYTES;
pub use point::parse_rational;
pub(super) use source::lines;

use self::dialect::Dialect;
use self::source::Source;
use crate::base::{Error, Result};
use crate::model::Problem;

fn source_of(text: &str) -> Result<Source> {
    if text.len() > MAX_INPUT_BYTES {
        return Err(limits::too_long().unplaced());
    }
    Ok(Source::new(text))
}

impl Problem {
    /// Reads a problem in any dialect of `docs/notation.md`, which is recognised from the content.
    ///
    /// Show the user [`Problem::warnings`], and the problem as it displays: that is how it was understood.
    ///
    /// ```
    /// let problem = rootscape::Problem::parse("unknowns: x\nx² + a x = -b, 0 < x")?;
    /// assert_eq!(problem.to_string(), "parameters: a, b\nunknowns: x\nx^2 + a*x + b = 0\nx > 0\n");
    /// # Ok::<(), rootscape::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is malformed, ambiguous, not polynomial, or beyond a limit.
    pub fn parse(text: &str) -> Result<Self> {
        let mut source = source_of(text)?;
        let dialect = Dialect::recognise(text);
        let problem =
            dialect.read(&mut source).and_then(|draft| assembly::assemble(&mut source, dialect, &draft));
        problem.map_err(|fault| source.error(fault))
    }

    /// Reads the bytes of a file: [`decode`], then [`Problem::parse`].
    ///
    /// # Errors
    ///
    /// Those of the two steps.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::parse(&decode(bytes)?)
    }
}

impl FromStr for Problem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}
