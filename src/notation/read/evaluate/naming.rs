//! Symbols as values, and the names that they have in the problem. Distinct symbols never share one.
//!
//! A symbol is a name, or a name with indices such as `a[1]`, `x[t]` or `Subscript[a, 1]`. Two symbols that
//! are spelled alike, as in SymPy they can be, differ by a tag after [`TAG`].

use rustc_hash::{FxHashMap, FxHashSet};

use super::Evaluator;
use super::solvers::Question;
use crate::notation::greek;
use crate::notation::read::characters::{is_identifier, is_letter};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::lists;
use crate::notation::read::limits::check_name;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Draft, Expr, Form, Name, Node};
use crate::notation::read::unsupported;

pub(super) const TAG: char = '\'';
/// Mathematica's own functions of one or two letters. It starts all its names with a capital.
const SHORT_FUNCTIONS: &str = "D E I N O Re Im If Do Dt On Or In Up Pi";
/// An indexed name has no more parts than this, so that looking at one takes no time.
const MOST_PARTS: u32 = 32;

/// A constant of the library, which is not the program's own symbol of that name.
pub(super) fn constant(name: &str, span: Span) -> Expr {
    Expr::named(&format!("{name}{TAG}"), span)
}

/// A name without its tag.
pub(super) fn spelling(value: &Expr) -> Option<&str> {
    value.name()?.split(TAG).next()
}

pub(super) fn truth(value: &Expr) -> Option<bool> {
    match spelling(value)? {
        "True" | "true" => Some(true),
        "False" | "false" => Some(false),
        _ => None,
    }
}

pub(super) fn is_symbol(value: &Expr) -> bool {
    matches!(value.node, Node::Name(_) | Node::Form(Form::Call | Form::Index, _))
}

/// A text that only this symbol has. That of an indexed name starts with the name and `[`.
pub(super) fn key(value: &Expr) -> Option<String> {
    match &value.node {
        Node::Name(name) => Some(name.to_string()),
        Node::Form(form @ (Form::Call | Form::Index), parts) if value.size <= MOST_PARTS => {
            let index =
                |part: &Expr| part.small_integer().map(|number| number.to_string()).or_else(|| key(part));
            let indices = parts[1..].iter().map(index).collect::<Option<Vec<_>>>()?;
            Some(format!(
                "{}[{}]{}",
                key(&parts[0])?,
                indices.join(","),
                if *form == Form::Call { "()" } else { "" }
            ))
        }
        _ => None,
    }
}

/// The symbols in some values, each once, in the order of the text.
pub(super) fn symbols_in<'v>(values: impl IntoIterator<Item = &'v Expr>) -> Vec<Expr> {
    let mut seen = FxHashSet::default();
    let parts = values.into_iter().flat_map(|value| value.walk(|part| !is_symbol(part)));
    let is_pi = |part: &Expr| matches!(spelling(part), Some("pi" | "Pi" | "π"));
    parts.filter(|part| !is_pi(part) && key(part).is_some_and(|key| seen.insert(key))).cloned().collect()
}

pub(super) fn keys_in<'v>(values: impl IntoIterator<Item = &'v Expr>) -> FxHashSet<String> {
    symbols_in(values).iter().filter_map(key).collect()
}

/// Who has each name so far: the symbol's key, and where it was seen.
type Owners = FxHashMap<String, (String, Span)>;

impl Evaluator<'_> {
    /// A call of something that is no function. It is a symbol, such as `x[t]`, if it cannot be a function of
    /// the language that is missing from our library.
    pub(super) fn undefined_call(&mut self, function: &Expr, arguments: Vec<Expr>, span: Span) -> Read<Expr> {
        let name = function.name().unwrap_or_default();
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit()).chars().count();
        let of_time = matches!(&arguments[..], [time] if spelling(time) == Some("t"));
        let is_symbol = match self.dialect {
            _ if unsupported::is_function(name) || !is_symbol(function) || arguments.is_empty() => false,
            _ if self.symbols.of_time.contains(name) && !self.dialect.is_constant(name) => true,
            Dialect::Mathematica => {
                !name.starts_with(|c: char| c.is_ascii_uppercase() || c == '$')
                    || letters <= 2 && !lists(SHORT_FUNCTIONS, name) && !name.starts_with('$')
            }
            Dialect::Maple | Dialect::Maxima => {
                of_time && (letters == 1 || function.is(Form::Index) || lists("theta phi omega rho", name))
            }
            // After `syms x(t)`, both `x` and `x(t)` are the one symbol.
            _ if function.is(Form::Call)
                && function.children()[1..].iter().map(key).eq(arguments.iter().map(key)) =>
            {
                return Ok(function.clone());
            }
            _ if super::models::time_of(function).is_some() && super::models::is_start(&arguments) => {
                return Ok(Expr::form(Form::Call, [&function.children()[..1], &arguments].concat(), span));
            }
            _ => self.symbols.is_function(name),
        };
        if !is_symbol {
            return Err(self.unknown_function(function, &arguments, span));
        }
        self.indexed_symbol(Expr::form(Form::Call, [vec![function.clone()], arguments].concat(), span))
    }

    pub(super) fn subscript(&mut self, mut arguments: Vec<Expr>, span: Span) -> Read<Expr> {
        arguments.insert(0, Expr::named("Subscript", span));
        self.indexed_symbol(Expr::form(Form::Call, arguments, span))
    }

    /// An indexed name, or the value that it has been given.
    pub(super) fn indexed_symbol(&mut self, symbol: Expr) -> Read<Expr> {
        let Some(key) = key(&symbol) else { return Ok(symbol) };
        Ok(self.lookup(&key, symbol.span)?.unwrap_or(symbol))
    }

    /// The name of a symbol in the problem: its letters and digits, with `_` before each index.
    pub(super) fn name_of(&self, symbol: &Expr) -> Read<Name> {
        let span = symbol.span;
        let is_index =
            |part: &Expr| is_symbol(part) || part.small_integer().is_some_and(|number| number >= 0);
        if !is_symbol(symbol) {
            return Err(Fault::input(
                format!("expected a name, but `{}` has a value", self.source.quote(span)),
                span,
            ));
        }
        let mut parts: Vec<&Expr> =
            symbol.walk(is_symbol).filter(|part| !matches!(part.node, Node::Form(..))).collect();
        if key(symbol).is_none() || !symbol.walk(is_symbol).all(is_index) {
            return Err(self.refuse(
                span,
                "is not a known function, and as a name it needs letters or digits for its index",
            ));
        }
        // A function of time is called by its own name.
        if symbol.is(Form::Call) && parts.len() > 1 && parts[0].name() != Some("Subscript") {
            parts.pop_if(|last| spelling(last) == Some("t"));
        }
        parts.retain(|part| symbol.name().is_some() || part.name() != Some("Subscript"));
        let text = |part: &&Expr| {
            spelling(part).map_or_else(|| part.small_integer().unwrap_or(0).to_string(), str::to_owned)
        };
        let written = parts.iter().map(text).collect::<Vec<_>>().join("_");
        let is_pattern = self.dialect == Dialect::Mathematica && written.ends_with('_');
        if written.starts_with(['%', '$', '#']) || is_pattern {
            return Err(self.refuse(span, "has no value here: write what it stands for"));
        }
        let words =
            written.split(|c: char| !is_letter(c) && !c.is_ascii_digit()).filter(|word| !word.is_empty());
        let mut text = words.collect::<Vec<_>>().join("_");
        if self.dialect == Dialect::Mathematica && self.source.quote(span).contains("\\[") {
            text = greek::spelled_out(&text);
        }
        check_name(&text, span)?;
        if is_identifier(&text) {
            Ok(Name { text, span })
        } else {
            Err(self.refuse(span, "needs a name that starts with a letter"))
        }
    }

    /// The value with a plain name in the place of each symbol.
    fn with_names(&self, value: &Expr, owners: &mut Owners) -> Read<Expr> {
        match value.node {
            _ if is_symbol(value) => self.claim(value, owners),
            Node::Form(Form::Keyword | Form::Rule, _) => {
                Err(self.refuse(value.span, "is not a constraint: write an equation"))
            }
            _ if value.is_construct() => Err(self.refuse(value.span, "is not a number or a constraint")),
            _ => value.mapped(&mut |part| self.with_names(part, owners)),
        }
    }

    /// Whether a name is one of Maxima's constants, or one of Sage's in a program that declares its symbols.
    fn is_constant(&self, name: &str) -> bool {
        let is_undeclared =
            self.dialect == Dialect::Python && self.symbols.has_any() && !self.symbols.is_declared(name);
        name.strip_prefix('%').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
            || is_undeclared && lists("e i", name)
    }

    /// Gives a symbol its name, unless another has it.
    #[inline(never)]
    fn claim(&self, symbol: &Expr, owners: &mut Owners) -> Read<Expr> {
        let span = symbol.span;
        if let Some(name) = symbol.name().filter(|name| self.is_constant(name)) {
            return Err(unsupported::constant(name, span));
        }
        let (name, key) = (self.name_of(symbol)?, key(symbol).unwrap_or_default());
        let (owner, place) =
            owners.entry(greek::spelled_out(&name.text)).or_insert_with(|| (key.clone(), span));
        if *owner != key {
            let (this, that) = (self.source.quote(span), self.source.quote(*place));
            let line = self.source.range(*place).start.line;
            let message = format!(
                "`{this}` is not the same symbol as `{that}` of line {line}, but both would be called {}: \
                 rename one, or declare it only once",
                name.text
            );
            return Err(Fault::input(message, span));
        }
        Ok(Expr::named(&name.text, span))
    }

    /// The draft of a program's question.
    pub(super) fn named(&mut self, question: Question, mut draft: Draft) -> Read<Draft> {
        let symbols = symbols_in(&question.constraints);
        // An index that is also an unknown, or may be taken for one, makes a function of it.
        let varying = question.unknowns.as_ref().map_or_else(|| keys_in(&symbols), keys_in);
        for symbol in symbols.iter().filter(|symbol| symbol.name().is_none()) {
            let indices =
                &symbol.children()[1 + usize::from(symbol.children()[0].name() == Some("Subscript"))..];
            if symbol.is(Form::Call)
                && symbol.children()[0].name() != Some("Subscript")
                && !keys_in(indices).is_disjoint(&varying)
            {
                return Err(self.unknown_function(&symbol.children()[0], indices, symbol.span));
            }
        }
        let mut owners = Owners::default();
        for (listed, names) in
            [(&question.parameters, &mut draft.parameters), (&question.unknowns, &mut draft.unknowns)]
        {
            for symbol in listed.iter().flatten() {
                self.name_of(symbol)?;
                names.get_or_insert_default().extend(self.claim(symbol, &mut owners)?.names()?);
            }
            if listed.is_some() {
                names.get_or_insert_default();
            }
        }
        for constraint in &question.constraints {
            draft.constraints.push(self.with_names(constraint, &mut owners)?);
        }
        let is_own = |symbol: &&Expr| symbol.name().is_none_or(|name| self.symbols.is_declared(name));
        let all = question.constraints.iter().flat_map(|value| value.walk(|part| !is_symbol(part)));
        let mut seen = FxHashSet::default();
        for symbol in
            all.filter(|part| is_symbol(part)).filter(is_own).filter(|symbol| seen.insert(key(symbol)))
        {
            draft.symbols.push(self.name_of(symbol)?);
        }
        Ok(draft)
    }
}
