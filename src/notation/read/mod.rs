//! Reading. A text passes down these stages once:
//!
//! 1. `dialect` recognises the language, and with `lexer` and `grammar` parses the whole text.
//! 2. `evaluate` runs its statements in order. The result is a draft: conditions over plain names, which may
//!    hold any connective or quantifier.
//! 3. `conjunction` keeps the drafts that are one system, and refuses the others.
//! 4. `assembly` expands the system into polynomials, and settles which names are the unknowns. Roots,
//!    absolute values and angles become `auxiliary` unknowns there.
//!
//! A quantified statement shares the first two stages. Then `binding` and `statement` take the place of the others.

mod assembly;
mod auxiliary;
mod binding;
mod characters;
mod conjunction;
mod dialect;
mod encoding;
mod evaluate;
mod expansion;
mod fraction;
mod grammar;
mod guess;
mod lexer;
mod library;
mod limits;
mod matrix;
mod names;
mod point;
mod polynomial;
mod source;
mod statement;
mod syntax;
mod system;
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
use crate::model::{Problem, Statement};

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
        let problem = dialect.read(&mut source).and_then(|mut draft| {
            conjunction::flatten(&source, &mut draft)?;
            auxiliary::drop_full_turns(&mut source, &mut draft)?;
            assembly::assemble(&mut source, dialect, &draft)
        });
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

impl Statement {
    /// Reads a statement in any language of `docs/statements.md`. Every problem is a statement too.
    ///
    /// Show the user [`Statement::warnings`], and the statement as it displays: that is how it was understood.
    ///
    /// ```
    /// let statement = rootscape::Statement::parse("Resolve[ForAll[x, x^2 > a], Reals]")?;
    /// assert_eq!(statement.to_string(), "parameters: a\nforall x: x^2 - a > 0\n");
    /// # Ok::<(), rootscape::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is malformed, ambiguous, not algebraic, or beyond a limit.
    pub fn parse(text: &str) -> Result<Self> {
        let mut source = source_of(text)?;
        let dialect = Dialect::recognise(text);
        let statement =
            dialect.read(&mut source).and_then(|draft| statement::assemble(&mut source, dialect, draft));
        statement.map_err(|fault| source.error(fault))
    }
}

impl FromStr for Statement {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}
