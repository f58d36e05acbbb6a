//! Reading. A text passes down these stages once:
//!
//! 1. `dialect` recognises the language, and with `lexer` and `grammar` parses the whole text.
//! 2. `evaluate` runs its statements in order. The result is a draft: conditions over plain names, which may
//!    hold any connective or quantifier.
//! 3. `conjunction` keeps the drafts that are one system, and refuses the others.
//! 4. `assembly` expands the system into polynomials, and settles which names are the unknowns. Roots,
//!    absolute values and angles become `auxiliary` unknowns there.
//!
//! A model of `dynamics` is taken out of the draft after the third stage, and gives `assembly` its equations.
//! An `sbml` file gives such a model at once.
//!
//! A quantified statement shares the first two stages. Then `binding` and `statement` take the place of the others.

mod assembly;
mod auxiliary;
mod binding;
mod characters;
mod conjunction;
mod dialect;
mod dynamics;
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
mod reading;
mod sbml;
mod source;
mod statement;
mod syntax;
mod system;
mod token;
mod unsupported;
mod words;

use std::str::FromStr;

pub(super) use characters::{is_id, is_identifier};
pub use encoding::decode;
pub use limits::MAX_INPUT_BYTES;
pub use point::parse_rational;
pub use reading::Reading;
pub(super) use source::lines;

use self::dialect::Dialect;
use self::source::{Read, Source};
use self::syntax::{Draft, Name};
use crate::base::{Error, Result, Warning};
use crate::model::{Problem, Statement};

fn source_of(text: &str) -> Result<Source> {
    if text.len() > MAX_INPUT_BYTES {
        return Err(limits::too_long().unplaced());
    }
    Ok(Source::new(text))
}

/// The first two stages, and then `finish`.
fn read<T>(
    text: &str,
    reading: &Reading,
    finish: fn(&mut Source, Dialect, Draft, &Reading) -> Read<T>,
) -> Result<T> {
    let mut source = source_of(text)?;
    source.ids = lexer::declared_ids(text);
    let dialect = Dialect::recognise(text);
    let draft = reading.check().and_then(|()| dialect.read(&mut source));
    draft.and_then(|draft| finish(&mut source, dialect, draft, reading)).map_err(|fault| source.error(fault))
}

fn problem(source: &mut Source, dialect: Dialect, mut draft: Draft, reading: &Reading) -> Read<Problem> {
    conjunction::flatten(source, &mut draft)?;
    let mut constants = Vec::new();
    if dynamics::has_model(&draft) {
        if draft.model.is_none() {
            dynamics::extract(source, &mut draft)?;
        }
        constants = dynamics::write_out(source, &mut draft, reading)?;
    } else {
        settle_guess(source, &mut draft, reading, |source, draft| {
            let problem = problem(source, dialect, draft, &Reading::default())?;
            Ok((problem.parameters, problem.warnings))
        });
        reading.fix_parameters(&mut draft)?;
    }
    auxiliary::drop_full_turns(source, &mut draft)?;
    assembly::assemble(source, dialect, &draft, reading, constants)
}

fn statement(source: &mut Source, dialect: Dialect, mut draft: Draft, reading: &Reading) -> Read<Statement> {
    if dynamics::has_model(&draft) {
        return problem(source, dialect, draft, reading).map(statement::of_model);
    }
    settle_guess(source, &mut draft, reading, |source, draft| {
        let statement = statement::assemble(source, dialect, draft, false)?;
        Ok((statement.parameters, statement.warnings))
    });
    reading.fix_parameters(&mut draft)?;
    statement::assemble(source, dialect, draft, reading.positive)
}

/// Declares the parameters that `guess` finds in the draft as it stands, so that setting one does not change
/// which names are the unknowns. A text that can only be read with the values is left as it is.
fn settle_guess(
    source: &mut Source,
    draft: &mut Draft,
    reading: &Reading,
    guess: impl Fn(&mut Source, Draft) -> Read<(Vec<String>, Vec<Warning>)>,
) {
    if !reading.set.is_empty()
        && draft.parameters.is_none()
        && draft.unknowns.is_none()
        && let Ok((parameters, warnings)) = guess(source, draft.clone())
    {
        source.restore_warnings(warnings);
        draft.parameters =
            Some(parameters.into_iter().map(|text| Name { text, span: Default::default() }).collect());
    }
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
        Self::parse_with(text, &Reading::default())
    }

    /// Like [`Problem::parse`], with parameters set, a model's constants varied, or everything positive.
    ///
    /// # Errors
    ///
    /// Those of [`Problem::parse`], and if a name cannot be set or varied.
    pub fn parse_with(text: &str, reading: &Reading) -> Result<Self> {
        read(text, reading, problem)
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
        Self::parse_with(text, &Reading::default())
    }

    /// Like [`Problem::parse_with`]. If everything is positive, the quantifiers run over positive numbers too.
    ///
    /// # Errors
    ///
    /// Those of [`Statement::parse`], and if a name cannot be set or varied.
    pub fn parse_with(text: &str, reading: &Reading) -> Result<Self> {
        read(text, reading, statement)
    }
}

impl FromStr for Statement {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}
