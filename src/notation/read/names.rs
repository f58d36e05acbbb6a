//! Sorting the names into parameters and unknowns.

use rustc_hash::FxHashMap;

use super::dialect::Dialect;
use super::guess::{self, Usage};
use super::lexer::is_keyword;
use super::limits::{MAX_NAMES, too_many_names};
use super::source::{Fault, Read, Source, Span};
use super::syntax::{Draft, Expr, Function, Name, Node};
use super::unsupported;
use crate::model::Problem;
use crate::notation::greek;

/// Every name of a problem, numbered as it is met. Its roles are settled after expansion, since the
/// guess depends on the number of equations.
#[derive(Default)]
pub(super) struct Names {
    names: Vec<Name>,
    /// By spelling, so `α` and `alpha` are two keys with one number.
    numbers: FxHashMap<String, usize>,
    parameters: Option<Vec<usize>>,
    unknowns: Option<Vec<usize>>,
    /// How many names were declared with a role. They have the first numbers.
    declared: usize,
    /// The place of each name in msolve's list, where unknowns come first by custom.
    listed: Vec<usize>,
}

/// The numbers of the parameters and of the unknowns, each in order.
pub(super) struct Roles {
    pub parameters: Vec<usize>,
    pub unknowns: Vec<usize>,
}

impl Names {
    pub fn collect(source: &mut Source, dialect: Dialect, draft: &Draft) -> Read<Self> {
        let mut names = Self::default();
        names.parameters = draft.parameters.as_deref().map(|list| names.declare(list)).transpose()?;
        names.unknowns = draft.unknowns.as_deref().map(|list| names.declare(list)).transpose()?;
        names.declared = names.len();
        names.listed = vec![usize::MAX; names.len()];
        let closed = names.parameters.is_some() && names.unknowns.is_some();
        let symbols: FxHashMap<&str, usize> =
            draft.symbols.iter().map(|name| name.text.as_str()).zip(0..).collect();
        // The parts of the sine or cosine that is being passed. There, π is exact.
        let mut in_angle = 0usize;
        for expr in draft.expressions().flat_map(Expr::descendants) {
            if in_angle == 0 && matches!(expr.node, Node::Real(Function::Sin | Function::Cos, _)) {
                in_angle = expr.descendants().count();
            }
            let may_be_pi = in_angle > 0;
            in_angle = in_angle.saturating_sub(1);
            if let Some(name) = expr.name().filter(|name| names.find(name).is_none()) {
                if dialect.is_constant(name) && !symbols.contains_key(name) {
                    if may_be_pi && matches!(name, "pi" | "Pi" | "π") {
                        continue;
                    }
                    return Err(unsupported::constant(name, expr.span));
                }
                if closed {
                    let other =
                        if draft.model.is_some() { ", or give it a value" } else { " or the unknowns" };
                    let message = format!("`{name}` is not declared: add it to the parameters{other}");
                    return Err(Fault::input(message, expr.span));
                }
                names.add(Name { text: name.into(), span: expr.span })?;
                names.listed.push(
                    symbols.get(name).copied().filter(|_| dialect == Dialect::Msolve).unwrap_or(usize::MAX),
                );
            }
        }
        if !draft.is_sbml {
            names.flag_lookalikes(source, dialect, draft);
        }
        Ok(names)
    }

    /// The names of a problem that has been read, with the numbers of its variables.
    pub fn of(problem: &Problem) -> Read<Self> {
        let mut names = Self::default();
        for text in problem.parameters.iter().chain(&problem.unknowns) {
            names.add(Name { text: text.clone(), span: Default::default() })?;
        }
        Ok(names)
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    pub fn span(&self, number: usize) -> Span {
        self.names[number].span
    }

    pub fn texts(&self, numbers: &[usize]) -> Vec<String> {
        numbers.iter().map(|&i| self.names[i].text.clone()).collect()
    }

    /// The number of a name, which is remembered if this is a new spelling of it.
    fn find(&mut self, name: &str) -> Option<usize> {
        self.number(name).or_else(|| {
            let number = self.number(&greek::spelled_out(name))?;
            self.numbers.insert(name.into(), number);
            Some(number)
        })
    }

    fn add(&mut self, name: Name) -> Read<usize> {
        let number = self.len();
        if number == MAX_NAMES {
            return Err(too_many_names(name.span));
        }
        if is_keyword(&name.text) {
            return Err(Fault::input(
                format!("`{}` is a keyword, and cannot be a name", name.text),
                name.span,
            ));
        }
        self.numbers.insert(greek::spelled_out(&name.text), number);
        self.numbers.insert(name.text.clone(), number);
        self.names.push(name);
        Ok(number)
    }

    fn declare(&mut self, list: &[Name]) -> Read<Vec<usize>> {
        let declare = |name: &Name| match self.find(&name.text) {
            Some(_) => Err(Fault::input(format!("`{}` is declared twice", name.text), name.span)),
            None => self.add(name.clone()),
        };
        list.iter().map(declare).collect()
    }

    /// Warns of undeclared names that may be slips, and of `2e-3` where `e` is a name.
    fn flag_lookalikes(&self, source: &mut Source, dialect: Dialect, draft: &Draft) {
        let bare = |name: &Name| name.text.replace('_', "");
        for (i, name) in self.names.iter().enumerate().skip(self.declared) {
            let text = &name.text;
            if let Some(other) = self.names[..i].iter().find(|other| bare(other) == bare(name)) {
                source.warn(format!("`{text}` and `{}` are read as two names", other.text), name.span);
            }
            let is_unused = |other: &&Name| {
                let mut parts = draft.expressions().flat_map(Expr::descendants);
                other.text.eq_ignore_ascii_case(text) && parts.all(|part| part.name() != Some(&other.text))
            };
            if let Some(other) = self.names[..self.declared].iter().find(is_unused) {
                source.warn(
                    format!("`{text}` is not `{}`, which is declared but not used", other.text),
                    name.span,
                );
            }
            // A program reads `ax` as one name, whatever its writer meant.
            let mut halves = text.char_indices().skip(1).map(|(i, _)| text.split_at(i));
            let is_product = |(a, b): &(&str, &str)| {
                self.number(b).is_some() && (self.number(a).is_some() || text.len() == 2)
            };
            if let Some((a, b)) = halves.find(is_product).filter(|_| dialect.is_program()) {
                source.warn(format!("`{text}` is read as one name; write {a}*{b} for a product"), name.span);
            }
            // Copying from a PDF file turns x² into x2.
            if let Some(stem) = text.strip_suffix(['2', '3', '4'])
                && self.number(stem).is_some()
                && self.number(&format!("{stem}1")).is_none()
            {
                let power = format!("{stem}^{}", &text[stem.len()..]);
                source.warn(format!("`{text}` is read as a name; write {power} for a power"), name.span);
            }
        }
        let like_exponent =
            |name: &Name| matches!(name.text.trim_end_matches(|c: char| c.is_ascii_digit()), "e" | "E");
        if self.names.iter().any(like_exponent) {
            for expr in draft.expressions().flat_map(Expr::descendants) {
                if matches!(&expr.node, Node::Number(text) if text.contains('e')) {
                    let text = source.quote(expr.span);
                    source.warn(
                        format!("`{text}` is read as one number; write * before the name e"),
                        expr.span,
                    );
                }
            }
        }
    }

    /// The roles, given how the names occur in the equations and how many unknowns there should be; with a
    /// matrix inequality that is not known. If they are a guess, a warning comes with them.
    pub fn roles(
        &self,
        dialect: Dialect,
        usage: &[Usage],
        equations: Option<usize>,
    ) -> (Roles, Option<String>) {
        let others = |taken: &[usize]| {
            let mut rest: Vec<usize> = (0..self.len()).filter(|i| !taken.contains(i)).collect();
            rest.sort_by_cached_key(|&i| alphabetical(&self.names[i].text));
            rest
        };
        let likelihood =
            |number: usize| guess::likelihood(dialect, &self.names, number, usage, self.listed[number]);
        let is_customary = |number: &usize| guess::is_customary(&self.names[*number].text);
        let unknowns = match (&self.unknowns, &self.parameters) {
            (Some(unknowns), _) => unknowns.clone(),
            (None, Some(parameters)) => others(parameters),
            (None, None) => {
                let mut chosen = others(&[]);
                match equations {
                    Some(count) => {
                        chosen.retain(|&i| usage[i].degree > 0);
                        chosen.sort_by_cached_key(|&i| likelihood(i));
                        chosen.truncate(count);
                    }
                    None => chosen.retain(is_customary),
                }
                others(&others(&chosen))
            }
        };
        let parameters = self.parameters.clone().unwrap_or_else(|| others(&unknowns));
        let is_guess = self.unknowns.is_none() && self.parameters.is_none() && !parameters.is_empty();
        let is_doubtful = !unknowns.iter().all(is_customary) || parameters.iter().any(is_customary);
        let warning = is_guess.then(|| guess::warning(dialect, &self.texts(&unknowns), is_doubtful));
        (Roles { parameters, unknowns }, warning)
    }
}

/// Ignores case, and puts `k2` before `k10`.
fn alphabetical(name: &str) -> (String, usize, String) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (greek::spelled_out(stem).to_ascii_lowercase(), name.len() - stem.len(), name.to_owned())
}
