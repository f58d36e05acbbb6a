//! The dialects. Each file has one's own tokens, its commands, and its names for the library's functions.

mod julia;
mod latex;
mod maple;
mod mathematica;
mod matlab;
mod maxima;
mod models;
mod msolve;
mod plain;
mod python;
mod qepcad;
mod quantifiers;
mod reactions;
mod recognition;
mod redlog;
mod remarks;
mod smtlib;

pub(super) use self::models::{AT_START, PRIME};
pub(super) use self::plain::{is_heading, list_named};
pub(super) use self::quantifiers::{REALS, ends_with_bound_name};
pub(super) use self::reactions::{ARROW, BOTH_WAYS};
use super::grammar::{self, Parser};
use super::lexer::Lexer;
use super::library::{self, Builtin, Library, lists};
use super::source::{Read, Source};
use super::syntax::{Draft, Expr};
use super::token::Token;
use super::{characters, evaluate, sbml};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Plain,
    Latex,
    Maple,
    Mathematica,
    /// With SymPy, or as Sage.
    Python,
    Matlab,
    Maxima,
    Julia,
    Msolve,
    Smtlib,
    Redlog,
    Qepcad,
    Sbml,
}

/// How a language differs from the others. Lists of words have spaces between.
pub(super) struct Language {
    /// Whether a stored value is evaluated again at each use.
    pub binds_late: bool,
    /// The index of a list's first item.
    pub first_index: i64,
    /// Whether `name = value` is an assignment when it is a statement.
    pub assigns_with_equal: bool,
    /// Whether `name = value` names an argument when it is one.
    pub has_keyword_arguments: bool,
    pub keywords: &'static [&'static str],
    /// The keywords that open a block, which `end` closes.
    pub block_openers: &'static [&'static str],
    /// Gets the first look at each position of the text, and says whether it consumed something.
    pub tokens: fn(&mut Lexer<'_>) -> Read<bool>,
    /// Reads a statement that only this language has, if one comes next.
    pub command: fn(&mut Parser<'_>) -> Read<Option<Expr>>,
    pub library: Library,
    /// The names that hold the library's functions as members.
    pub modules: &'static str,
    /// The names that, undeclared, stand for something that is not a real algebraic number.
    pub constants: &'static str,
    /// The solvers' options that do not change the real solutions.
    pub options: &'static str,
    /// The name of the last statement's value.
    pub last_result: Option<&'static str>,
}

/// What formulas have, and what a language has unless it says otherwise.
const FORMULAS: Language = Language {
    binds_late: false,
    first_index: 1,
    assigns_with_equal: false,
    has_keyword_arguments: false,
    keywords: &[],
    block_openers: &[],
    tokens: |_| Ok(false),
    command: |_| Ok(None),
    library: &[],
    modules: "",
    constants: "",
    options: "",
    last_result: None,
};

impl Dialect {
    pub fn language(self) -> &'static Language {
        match self {
            Self::Maple => &maple::MAPLE,
            Self::Mathematica => &mathematica::MATHEMATICA,
            Self::Python => &python::PYTHON,
            Self::Matlab => &matlab::MATLAB,
            Self::Maxima => &maxima::MAXIMA,
            Self::Julia => &julia::JULIA,
            Self::Redlog => &redlog::REDLOG,
            Self::Plain | Self::Latex | Self::Msolve | Self::Smtlib | Self::Qepcad | Self::Sbml => &FORMULAS,
        }
    }

    /// Parses the whole text, and then evaluates it.
    pub fn read(self, source: &mut Source) -> Read<Draft> {
        let mut draft = Draft::default();
        if !matches!(self, Self::Smtlib | Self::Sbml) {
            characters::check_variants(source)?;
        }
        let statements = match self {
            Self::Sbml => return sbml::read(source),
            Self::Msolve => return msolve::read(source),
            Self::Qepcad => return qepcad::read(source),
            Self::Smtlib => return smtlib::read(source),
            Self::Plain | Self::Latex => {
                let tokens = if self == Self::Latex {
                    latex::tokens(source, &mut draft)
                } else {
                    self.tokens(source)
                }?;
                plain::statements(source, self, quantifiers::with_colons(tokens)?, &mut draft)?
            }
            _ => {
                let tokens = plain::take_declarations(source, self, self.tokens(source)?, &mut draft)?;
                grammar::program(source, self, tokens)?
            }
        };
        evaluate::run(source, self, statements, draft)
    }

    pub fn tokens(self, source: &Source) -> Read<Vec<Token>> {
        let tokens =
            Lexer::new(&source.chars, self).with_ids(&source.ids).run(&mut { self.language().tokens })?;
        Ok(if matches!(self, Self::Matlab | Self::Julia) { matlab::separate_entries(tokens) } else { tokens })
    }

    /// Whether it is the language of a computer algebra system.
    pub fn is_program(self) -> bool {
        !matches!(self, Self::Plain | Self::Latex | Self::Msolve | Self::Smtlib | Self::Qepcad | Self::Sbml)
    }

    /// Whether factors may stand side by side. In Maple and Python that is no valid input, but people type it.
    pub fn juxtaposes(self) -> bool {
        !matches!(self, Self::Matlab | Self::Maxima | Self::Julia)
    }

    /// The function of the library that has this name here.
    pub fn builtin(self, name: &str) -> Option<Builtin> {
        let own = library::find(self.language().library, name);
        let shared = || self.is_program().then(|| library::find(library::IN_PROGRAMS, name)).flatten();
        own.or_else(shared).or_else(|| library::in_formulas(name))
    }

    /// Whether a name that is not declared stands for something that is not a real algebraic number.
    pub fn is_constant(self, name: &str) -> bool {
        lists("pi Pi π infinity Infinity oo", name) || lists(self.language().constants, name)
    }
}
