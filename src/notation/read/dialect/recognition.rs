//! Telling from a text's content which dialect it is in.

use super::{Dialect, maple, mathematica, msolve, plain, python, qepcad, redlog, smtlib};
use crate::notation::read::source::lines;
use crate::notation::read::{is_identifier, sbml};

/// A text without its comments, one trimmed line after another.
pub(super) struct Code(String);

/// The text without what stands between each opener and its closer.
fn without_comments(text: &str, opener: &str, closer: &str) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some((before, (_, after))) =
        rest.split_once(opener).and_then(|(a, b)| Some((a, b.split_once(closer)?)))
    {
        kept = kept + before + opener + " " + closer;
        rest = after;
    }
    kept + rest
}

impl Code {
    fn new(text: &str) -> Self {
        let code = lines(text).map(|line| {
            if line.contains("[#") || line.contains("#&") {
                line
            } else {
                line.split('#').next().unwrap_or_default()
            }
        });
        let code = code
            .map(str::trim)
            .filter(|line| !line.is_empty() && !line.starts_with('%') && !line.starts_with("//"));
        Self(without_comments(
            &without_comments(&code.collect::<Vec<_>>().join("\n"), "(*", "*)"),
            "/*",
            "*/",
        ))
    }

    pub fn has(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.0.contains(mark))
    }

    /// Whether one of the words stands in the text as a whole word, with `next` after it.
    pub fn has_word(&self, words: &str, next: &str) -> bool {
        words.split(' ').flat_map(|word| self.0.match_indices(word)).any(|(i, word)| {
            !self.0[..i].ends_with(|c: char| c.is_alphanumeric() || c == '_')
                && self.0[i + word.len()..].trim_start_matches(' ').starts_with(next)
        })
    }

    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.0.lines()
    }

    /// The pieces between line ends and semicolons, which are roughly the statements.
    fn statements(&self) -> impl Iterator<Item = &str> {
        self.0.split(['\n', ';']).map(|piece| piece.trim_start_matches(['>', ' ']))
    }

    fn has_command(&self, commands: &[&str]) -> bool {
        let is_followed_by_name =
            |rest: &str| rest.starts_with(' ') && rest.trim_start().starts_with(|c: char| c.is_alphabetic());
        self.statements().any(|line| {
            commands.iter().any(|command| line.strip_prefix(command).is_some_and(is_followed_by_name))
        })
    }

    /// Whether a statement starts with a name, or a name and its arguments, and then this sign alone.
    fn assigns_with(&self, sign: char) -> bool {
        self.statements().filter_map(|line| line.split_once(sign)).any(|(target, value)| {
            let target = target.trim();
            let name = target
                .split_once('(')
                .filter(|(_, rest)| sign == '=' && rest.ends_with(')'))
                .map_or(target, |(name, _)| name);
            is_identifier(name)
                && !value.starts_with('=')
                && !value.trim().is_empty()
                && !(sign == ':' && (name == "restart" || plain::is_heading(name)))
        })
    }

    /// Whether a line has the form `name = ... == ...`, which only a program has.
    pub fn assigns_an_equation(&self) -> bool {
        self.lines().filter_map(|line| line.split_once('=')).any(|(name, value)| {
            is_identifier(name.trim())
                && !value.starts_with('=')
                && value.split_once("==").is_some_and(|(left, _)| {
                    !left.contains(';') && (!left.contains(',') || left.trim_start().starts_with(['{', '[']))
                })
        })
    }

    fn is_julia(&self) -> bool {
        self.has(&["@var", "@syms", "@polyvar", "@parameters"])
            || self.has_word("polynomial_ring symbolic_solve", "(")
            || self.has_command(&["using"])
    }

    fn is_matlab(&self) -> bool {
        self.has_command(&["syms"])
            || self.has_word("vpasolve assumeAlso sym", "(") && !self.has_word("import", "")
            || self.has(&["'Real'", "\"Real\"", "'ReturnConditions'", "'MaxDegree'"])
    }

    fn is_maxima(&self) -> bool {
        let defines_a_name = self
            .statements()
            .filter_map(|line| line.split_once(":="))
            .any(|(name, _)| is_identifier(name.trim()));
        let has_own_signs =
            self.has(&["/*", "%pi", "%phi", "%e", "%i"]) || self.lines().any(|line| line.ends_with(")$"));
        self.has_word("algsys realroots allroots to_poly_solve ode2", "(")
            || self.has(&["'diff("]) && !self.has(&[":="])
            || self.has_word("desolve", "(") && !self.has(&["=="])
            || self.has_word("solve linsolve", "(")
                && !self.has(&["==", "Eq(", "import", "symbols(", "Symbol(", "var("])
                && (has_own_signs
                    || self.has_word("kill", "(")
                    || self.assigns_with(':') && !defines_a_name && !self.has_word("with", "("))
    }

    /// Whether it calls `solve`, as Maple does too, but in the manner of Python.
    fn solves_in_python(&self) -> bool {
        let has_own_signs =
            self.has(&["**", "True", ".solve("]) || self.has(&["=="]) && self.has_word("assume", "(");
        self.has_word("solve", "(")
            && !self.has(&[":=", " assuming "])
            && (has_own_signs || self.assigns_with('='))
    }
}

impl Dialect {
    /// Each test looks for something that the dialects after it never have.
    pub fn recognise(text: &str) -> Self {
        if sbml::recognise(text) {
            return Self::Sbml;
        } else if smtlib::recognise(text) {
            return Self::Smtlib;
        } else if qepcad::recognise(text) {
            return Self::Qepcad;
        }
        let code = Code::new(text);
        if msolve::recognise(&code.lines().take(2).collect::<Vec<_>>()) {
            Self::Msolve
        } else if redlog::recognise(&code) {
            Self::Redlog
        } else if code.is_julia() {
            Self::Julia
        } else if code.is_matlab() {
            Self::Matlab
        } else if code.is_maxima() {
            Self::Maxima
        } else if python::recognise(&code) || code.solves_in_python() {
            Self::Python
        } else if maple::recognise(&code) && !mathematica::has_head(&code) {
            Self::Maple
        } else if mathematica::recognise(&code) {
            Self::Mathematica
        } else if code.has(&["$"]) || code.0.split('\\').skip(1).any(|rest| !rest.starts_with('\n')) {
            Self::Latex
        } else {
            Self::Plain
        }
    }
}
