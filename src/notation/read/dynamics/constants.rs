//! Writing out a model's definitions, with some constants set to other values and some left free.

use num_rational::BigRational;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Definition, Flow, Model, Variable};
use crate::model::Constant;
use crate::notation::greek::spelled_out;
use crate::notation::read::expansion::Expander;
use crate::notation::read::lexer::is_keyword;
use crate::notation::read::limits::{MAX_DEPTH, MAX_NESTING, MAX_SUBSTITUTED, too_deep, too_many_symbols};
use crate::notation::read::names::Names;
use crate::notation::read::reading::Reading;
use crate::notation::read::source::{Fault, Read, Source, Span};
use crate::notation::read::syntax::{Draft, Expr, Form, Name, Node};
use crate::real::Relation;

/// Added to the name of a variable whose own name stands for its varied initial value.
const AT_EQUILIBRIUM: &str = "_eq";

/// What a name of the model is.
#[derive(Clone, Copy)]
enum Role<'a> {
    Variable(usize, &'a Variable),
    Defined(&'a Definition),
}

struct Resolver<'a> {
    source: &'a Source,
    reading: &'a Reading,
    /// Here and below, names have their Greek letters spelled out.
    roles: FxHashMap<String, Role<'a>>,
    varied: FxHashSet<String>,
    /// The name of each variable in the problem.
    unknowns: Vec<Name>,
    /// The names that have been met.
    used: FxHashSet<String>,
    /// Those that have been met in an exponent, so that they could not be varied.
    exponents: FxHashSet<String>,
    is_in_exponent: bool,
    /// The definitions that are being written out, each with whether that is at the start.
    path: Vec<(String, bool)>,
    depth: usize,
    symbols: usize,
}

/// What a node costs to copy, without its children.
fn own_size(expr: &Expr) -> usize {
    if expr.children().is_empty() { expr.size as usize } else { 1 }
}

impl<'a> Resolver<'a> {
    fn new(source: &'a Source, reading: &'a Reading, model: &'a Model) -> Read<Self> {
        let variables =
            model.variables.iter().enumerate().map(|(i, own)| (&own.name, Role::Variable(i, own)));
        let mut roles = FxHashMap::default();
        for (name, role) in
            variables.chain(model.definitions.iter().map(|own| (&own.name, Role::Defined(own))))
        {
            if roles.insert(spelled_out(&name.text), role).is_some() {
                return Err(Fault::input(format!("`{}` is given a value twice", name.text), name.span));
            }
        }
        let unknown = |Variable { name, .. }: &Variable| {
            let mut text = name.text.clone();
            // SBML allows ids such as `OR`.
            while is_keyword(&text) || text != name.text && roles.contains_key(&text) {
                text += AT_EQUILIBRIUM;
            }
            Name { text, span: name.span }
        };
        let unknowns = model.variables.iter().map(unknown).collect();
        let (varied, used, exponents, is_in_exponent, path, depth, symbols) = Default::default();
        Ok(Self {
            source,
            reading,
            roles,
            varied,
            unknowns,
            used,
            exponents,
            is_in_exponent,
            path,
            depth,
            symbols,
        })
    }

    /// The expression with no defined name left. At the start, a variable stands for its initial value.
    fn value(&mut self, expr: &Expr, at_start: bool) -> Read<Expr> {
        (self.depth, self.symbols) = (self.depth + 1, self.symbols + own_size(expr));
        let value = match expr.name() {
            _ if self.symbols > MAX_SUBSTITUTED => Err(too_many_symbols(expr.span)),
            _ if self.depth > MAX_DEPTH || self.path.len() > MAX_NESTING => Err(too_deep(expr.span)),
            Some(name) => self.name(name, expr.span, at_start),
            None if expr.is(Form::Initial) => self.value(&expr.children()[0], true),
            None => match &expr.node {
                Node::Power(parts) => self.power(parts, expr.span, at_start),
                _ => expr.mapped(&mut |part| self.value(part, at_start)),
            },
        };
        self.depth -= 1;
        value
    }

    #[inline(never)]
    fn power(&mut self, [base, exponent]: &[Expr; 2], span: Span, at_start: bool) -> Read<Expr> {
        let base = self.value(base, at_start)?;
        let was_in_exponent = std::mem::replace(&mut self.is_in_exponent, true);
        let exponent = self.value(exponent, at_start);
        self.is_in_exponent = was_in_exponent;
        Ok(base.power(exponent?, span))
    }

    #[inline(never)]
    fn name(&mut self, name: &str, span: Span, at_start: bool) -> Read<Expr> {
        let key = spelled_out(name);
        self.used.insert(key.clone());
        if self.is_in_exponent {
            self.exponents.insert(key.clone());
        }
        let role = self.roles.get(&key).copied();
        if let (Some(Role::Variable(number, _)), false) = (role, at_start) {
            return Ok(Expr::named(&self.unknowns[number].text, span));
        } else if let Some(value) = self.reading.value_of(name, span) {
            return Ok(value);
        }
        let value = match role.filter(|_| !self.varied.contains(&key)) {
            None => return Ok(Expr::named(name, span)),
            Some(Role::Defined(definition)) => &definition.value,
            Some(Role::Variable(_, variable)) => variable.initial.as_ref().ok_or_else(|| {
                Fault::input(format!("`{name}` has no initial value: give one, as in {name}(0) = 1"), span)
            })?,
        };
        let step = (key, at_start);
        if self.path.contains(&step) {
            return Err(Fault::input(format!("`{name}` is defined in terms of itself"), span));
        }
        self.path.push(step);
        let value = value.as_ref().map_err(Fault::clone).and_then(|value| self.value(value, at_start));
        self.path.pop();
        value
    }

    fn at_start(&mut self, name: &Name) -> Read<Expr> {
        self.value(&Expr::named(&name.text, name.span), true)
    }

    fn has_variable(&self, value: &Expr) -> bool {
        let mut names = value.descendants().filter_map(Expr::name);
        names.any(|name| self.unknowns.iter().any(|unknown| unknown.text == name))
    }

    /// The name as the model has it, if it is that of a constant or an initial value.
    fn constant(&mut self, name: &str, verb: &str) -> Read<Name> {
        let complaint = match self.roles.get(&spelled_out(name)).copied() {
            Some(Role::Variable(_, Variable { initial: None, .. })) => {
                "it is a variable with no initial value".into()
            }
            Some(Role::Variable(_, variable)) => return Ok(variable.name.clone()),
            Some(Role::Defined(Definition { name, value, is_rule })) => {
                let value = value.as_ref().ok().and_then(|value| self.value(value, false).ok());
                if !is_rule && !value.is_some_and(|value| self.has_variable(&value)) {
                    return Ok(name.clone());
                }
                "a rule gives its value".into()
            }
            None => {
                let is_like = |known: &&String| {
                    known.rsplit('.').next().is_some_and(|last| last.eq_ignore_ascii_case(name))
                };
                let hint =
                    self.roles.keys().filter(is_like).min().map(|known| format!(", but it has `{known}`"));
                format!("the model gives no value to this name{}", hint.unwrap_or_default())
            }
        };
        Err(Fault::input(format!("`{name:.100}` cannot be {verb}: {complaint}"), None))
    }

    /// Leaves these names free, unless they are set, and gives them as the model has them.
    fn vary(&mut self, wanted: &[String], taken: &FxHashSet<String>) -> Read<Vec<Name>> {
        let mut varied = Vec::new();
        for name in wanted.iter().filter(|name| !self.reading.sets(name)) {
            let name = self.constant(name, "varied")?;
            let key = spelled_out(&name.text);
            if let Some(&Role::Variable(number, _)) = self.roles.get(&key) {
                let text = &mut self.unknowns[number].text;
                while self.roles.contains_key(&spelled_out(text)) || taken.contains(&spelled_out(text)) {
                    *text += AT_EQUILIBRIUM;
                }
            }
            if !self.varied.insert(key) {
                return Err(Fault::input(format!("`{}` is to be varied twice", name.text), None));
            }
            varied.push(name);
        }
        Ok(varied)
    }

    fn model(&mut self, model: &Model) -> Read<Model> {
        let mut written = Model::default();
        for Flow { rate, changes } in &model.flows {
            let changes =
                changes.iter().map(|(number, multiple)| Ok((*number, self.value(multiple, false)?)));
            let changes = changes.collect::<Read<_>>()?;
            written.flows.push(Flow { rate: self.value(rate, false)?, changes });
        }
        for (expr, complaint) in &model.fixed {
            if self.value(expr, false).map(|value| self.has_variable(&value))? {
                let text = expr.name().map_or_else(|| self.source.quote(expr.span), str::to_owned);
                return Err(Fault::unsupported(format!("`{text}` {complaint}"), expr.span));
            }
        }
        for (variable, name) in model.variables.iter().zip(self.unknowns.clone()) {
            let initial = variable.initial.as_ref().map(|_| self.at_start(&variable.name));
            written.variables.push(Variable { name, is_species: variable.is_species, initial });
        }
        Ok(written)
    }

    /// The constants that have been used and the initial values, where the model makes them rational numbers.
    fn published(mut self, model: &Model, varied: &[Name]) -> Vec<Constant> {
        let used = |name: &Name| {
            self.used.contains(&spelled_out(&name.text)) || varied.iter().any(|own| own.text == name.text)
        };
        let constants = model.definitions.iter().filter(|own| !own.is_rule && used(&own.name));
        let mut all: Vec<(&Name, Option<usize>)> = constants.map(|own| (&own.name, None)).collect();
        all.extend(model.variables.iter().enumerate().map(|(number, own)| (&own.name, Some(number))));
        all.retain(|(name, _)| !self.exponents.contains(&spelled_out(&name.text)));
        (self.varied, self.symbols) = Default::default();
        let no_names = Names::default();
        let mut expander = Expander::new(self.source, &no_names);
        let mut number = |name: &Name, at_start: bool| -> Option<BigRational> {
            expander.rational(&self.value(&Expr::named(&name.text, name.span), at_start).ok()?).ok()?
        };
        let constant = |(name, variable): (&Name, Option<usize>)| {
            Some(Constant { name: name.text.clone(), value: number(name, variable.is_some())?, variable })
        };
        all.into_iter().filter_map(constant).collect()
    }
}

/// Leaves a model with no definition, both lists of names settled as far as they are known, and the signs of its
/// species and of what is varied among the constraints. Gives the values that could be varied.
pub(in crate::notation::read) fn write_out(
    source: &mut Source,
    draft: &mut Draft,
    reading: &Reading,
) -> Read<Vec<Constant>> {
    let definitions = draft.model.iter().flat_map(|model| &model.definitions).flat_map(|own| &own.value);
    let names = draft.expressions().chain(definitions).flat_map(Expr::descendants).filter_map(Expr::name);
    let declared = draft.parameters.iter().flatten().map(|name| name.text.as_str());
    let taken: FxHashSet<String> = names.chain(declared).map(spelled_out).collect();
    let model = draft.model.take().unwrap_or_default();
    let mut resolver = Resolver::new(source, reading, &model)?;
    for (name, _) in &reading.set {
        if resolver.roles.contains_key(&spelled_out(name)) || !taken.contains(&spelled_out(name)) {
            resolver.constant(name, "set")?;
        }
    }
    let listed: Vec<String> = draft.varied.iter().map(|name| name.text.clone()).collect();
    let varied = resolver.vary(if reading.vary.is_empty() { &listed } else { &reading.vary }, &taken)?;
    resolver.used.clear();
    let written = resolver.model(&model)?;

    let sign = |name: &Name, relation| Expr::named(&name.text, name.span).compared_with_zero(relation);
    let species = written.variables.iter().filter(|variable| variable.is_species && !reading.positive);
    let mut constraints: Vec<Expr> = species.map(|own| sign(&own.name, Relation::GreaterOrEqual)).collect();
    for constraint in &draft.constraints {
        constraints.push(resolver.value(constraint, false)?);
    }
    constraints.extend(varied.iter().map(|name| sign(name, Relation::Greater)));

    let place = |variable: &Variable| {
        let mut declared = draft.unknowns.iter().flatten();
        declared
            .position(|name| spelled_out(&name.text) == spelled_out(&variable.name.text))
            .unwrap_or(usize::MAX)
    };
    let mut order: Vec<usize> = (0..model.variables.len()).collect();
    order.sort_by_cached_key(|&number| place(&model.variables[number]));
    draft.unknowns = Some(order.into_iter().map(|number| written.variables[number].name.clone()).collect());
    if let Some(parameters) = &mut draft.parameters {
        parameters.retain(|name| !reading.sets(&name.text));
        parameters.extend_from_slice(&varied);
    }

    let is_unused = |name: &&Name| !resolver.used.contains(&spelled_out(&name.text));
    // An SBML file often has values that nothing uses. Only a formula that could not be read is worth a word.
    let is_watched = |own: &&Definition| !draft.is_sbml || own.is_rule && own.value.is_err();
    let watched = model.definitions.iter().filter(is_watched).map(|own| &own.name).chain(&varied);
    let unused: Vec<Name> = watched.filter(is_unused).cloned().collect();
    let constants = resolver.published(&model, &varied);
    for Name { text, span } in unused {
        source.warn(format!("`{text}` is given a value, but the equilibria do not depend on it"), span);
    }
    draft.symbols.extend_from_slice(&varied);
    (draft.constraints, draft.varied, draft.model) = (constraints, varied, Some(written));
    Ok(constants)
}

/// Tells the reader of a model with no parameter what could be one.
pub(in crate::notation::read) fn list_constants(source: &mut Source, constants: &[Constant]) {
    let list = |is_initial: bool, what: &str| {
        let chosen = constants.iter().filter(|constant| constant.variable.is_some() == is_initial);
        let names: Vec<&str> = chosen.map(|constant| constant.name.as_str()).collect();
        (!names.is_empty()).then(|| format!("{what} {}", names.join(", ")))
    };
    let lists: Vec<String> =
        [list(false, "the constants"), list(true, "the initial values of")].into_iter().flatten().collect();
    if !lists.is_empty() {
        let message =
            format!("the model is taken at its published values; --vary can free {}", lists.join("; and "));
        source.warn(message, None);
    }
}
