//! Users' own functions, and local names.

use std::rc::Rc;

use super::assignments::unpacked;
use super::{Evaluator, naming, nothing};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::Builtin;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Expr, Form, Node};

/// What may follow the `_` of a pattern in Mathematica and still match a symbol.
const PATTERN_HEADS: [&str; 2] = ["", "Symbol"];

pub(super) struct Closure {
    parameters: Vec<Expr>,
    body: Body,
    /// Whether calling it may call a solver.
    solves: bool,
}

enum Body {
    /// Evaluated at each call, with the values that these names had when the function was made.
    Program(Expr, Vec<(String, Expr)>),
    /// A value, in which the arguments are put for the parameters.
    Formula(Expr),
}

impl Evaluator<'_> {
    fn closure(&mut self, closure: Closure, span: Span) -> Expr {
        self.closures.push(Rc::new(closure));
        Expr::form(Form::Closure(self.closures.len() as u32 - 1), Vec::new(), span)
    }

    pub(super) fn closure_of(&self, value: &Expr) -> Option<Rc<Closure>> {
        match value.node {
            Node::Form(Form::Closure(number), _) => self.closures.get(number as usize).cloned(),
            _ => None,
        }
    }

    /// Whether a word is a solver, or a function that may call one.
    pub(super) fn may_solve(&self, word: &str) -> bool {
        let value = self.environment.peek(word);
        let name = value.and_then(|value| value.parts(Form::Builtin)).and_then(|parts| parts[0].name());
        matches!(self.dialect.builtin(name.unwrap_or(word)), Some(Builtin::Solver(_)))
            || value.and_then(|value| self.closure_of(value)).is_some_and(|closure| closure.solves)
    }

    #[inline(never)]
    pub(super) fn lambda(&mut self, parameters: &[Expr], body: &Expr, span: Span) -> Read<Expr> {
        self.environment.spend(body.size as usize + parameters.len(), span)?;
        // The other languages look a global name up when the function is called.
        let captures_globals = self.dialect == Dialect::Matlab || !self.dialect.is_program();
        let (mut captured, mut solves) = (Vec::new(), false);
        for name in body.descendants().filter_map(Expr::name) {
            solves |= name.len() > 2 && self.may_solve(name);
            if captures_globals || self.environment.is_local(name) {
                let value = self.environment.get(name, span)?.map(|(value, _)| value);
                if value.is_none() && parameters.iter().all(|parameter| parameter.name() != Some(name)) {
                    self.symbols.in_definitions.insert(name.into());
                }
                captured.extend(value.map(|value| (name.to_owned(), value)));
            }
        }
        let parameters = parameters.iter().map(|parameter| self.parameter(parameter)).collect::<Read<_>>()?;
        Ok(self.closure(Closure { parameters, body: Body::Program(body.clone(), captured), solves }, span))
    }

    /// A parameter as a name, or as a list of them.
    fn parameter(&self, parameter: &Expr) -> Read<Expr> {
        match &parameter.node {
            Node::Name(_) => Ok(parameter.clone()),
            Node::List(..) => parameter.mapped(&mut |item| self.parameter(item)),
            _ => {
                Err(self
                    .refuse(parameter.span, "is not supported as a function's parameter: write just a name"))
            }
        }
    }

    /// The name in one of Mathematica's patterns, such as `x_`.
    fn pattern(&self, pattern: &Expr) -> Read<Expr> {
        match pattern.name().and_then(|name| name.split_once('_')) {
            Some((name, head)) if PATTERN_HEADS.contains(&head) => Ok(Expr::named(name, pattern.span)),
            _ if pattern.is_list() => pattern.mapped(&mut |item| self.pattern(item)),
            _ => {
                Err(self
                    .refuse(pattern.span, "is not supported as a pattern: write a name and _, as in f[x_]"))
            }
        }
    }

    /// `name(parameters) = body`.
    pub(super) fn define_function(
        &mut self,
        name: &Expr,
        parameters: &[Expr],
        body: &Expr,
        is_delayed: bool,
    ) -> Read<Expr> {
        let span = name.span.to(body.span);
        let function = match self.dialect {
            Dialect::Mathematica
                if self.environment.has_entries(name.name().unwrap_or_default(), span)? =>
            {
                return Err(
                    self.refuse(name.span, "is defined by cases: write out the values that are needed")
                );
            }
            Dialect::Mathematica => {
                let parameters =
                    parameters.iter().map(|pattern| self.pattern(pattern)).collect::<Read<Vec<_>>>()?;
                let body = if is_delayed { body.clone() } else { self.evaluate(body)? };
                self.lambda(&parameters, &body, span)?
            }
            // In Sage this also makes the parameters symbols.
            Dialect::Python | Dialect::Matlab => {
                for parameter in parameters {
                    if !naming::is_symbol(&self.evaluate(parameter)?) {
                        return Err(self
                            .refuse(parameter.span, "is not a symbol here: give the parameter a new name"));
                    }
                }
                let (parameters, value) = (self.evaluate_all(parameters)?, self.evaluate(body)?);
                self.formula(parameters, value, span)?
            }
            _ => self.lambda(parameters, body, span)?,
        };
        self.bind(name, function)?;
        Ok(nothing(span))
    }

    /// The function that puts its arguments for some symbols in a value.
    pub(super) fn formula(&mut self, parameters: Vec<Expr>, value: Expr, span: Span) -> Read<Expr> {
        match parameters.iter().find(|parameter| !naming::is_symbol(parameter)) {
            Some(other) => {
                Err(self.refuse(other.span, "is not a symbol, so it cannot be a function's parameter"))
            }
            None => Ok(self.closure(Closure { parameters, body: Body::Formula(value), solves: false }, span)),
        }
    }

    /// In Sage and MATLAB, a function that was defined by a formula also stands for that formula.
    pub(super) fn formula_of(&mut self, value: Expr) -> Read<Expr> {
        match self.closure_of(&value).as_deref() {
            Some(Closure { body: Body::Formula(formula), .. }) if !self.dialect.language().binds_late => {
                self.environment.copy(formula)
            }
            _ => Ok(value),
        }
    }

    #[inline(never)]
    pub(super) fn call_closure(&mut self, closure: &Closure, arguments: Vec<Expr>, span: Span) -> Read<Expr> {
        let count = closure.parameters.len();
        if arguments.len() != count {
            let message =
                format!("the function has {count} parameters, but gets {} arguments", arguments.len());
            return Err(Fault::input(message, span));
        }
        match &closure.body {
            Body::Formula(formula) => {
                let rules: Vec<_> = closure.parameters.iter().cloned().zip(arguments).collect();
                self.environment.spend(formula.size as usize, span)?;
                self.substitute(formula, &rules)
            }
            Body::Program(body, captured) => {
                self.environment.spend(body.size as usize + count, span)?;
                let outside = self.environment.hide_locals();
                for (name, value) in captured {
                    let value = self.environment.copy(value)?;
                    self.environment.push_local(name, value);
                }
                for (parameter, argument) in closure.parameters.iter().zip(arguments) {
                    self.push_locals(parameter, argument)?;
                }
                let value = self.evaluate(body);
                self.environment.restore_locals(outside);
                value
            }
        }
    }

    /// Gives local values to a name, or to a list of them.
    pub(super) fn push_locals(&mut self, target: &Expr, value: Expr) -> Read<()> {
        match &target.node {
            _ if value.is(Form::Keyword) => {
                return Err(self.refuse(value.span, "names its argument: give it by its place"));
            }
            Node::Name(name) => self.environment.push_local(name, value),
            Node::List(_, targets) => {
                for (target, value) in targets.iter().zip(unpacked(targets.len(), value, target.span)?) {
                    self.push_locals(target, value)?;
                }
            }
            _ => return Err(Fault::input("expected a name", target.span)),
        }
        Ok(())
    }

    pub(super) fn pop_locals(&mut self, target: &Expr) {
        target.descendants().filter_map(Expr::name).for_each(|name| self.environment.pop_local(name));
    }

    /// The body of a function. Its assignments are local, and end with the call.
    #[inline(never)]
    pub(super) fn block(&mut self, statements: &[Expr], span: Span) -> Read<Expr> {
        let outside = std::mem::replace(&mut self.symbols.in_function, true);
        let mut value = nothing(span);
        for (i, statement) in statements.iter().enumerate() {
            value = self.evaluate(statement)?;
            let is_idle = value.text().is_some() || value.is(Form::Nothing) || value.is(Form::Answer);
            if i + 1 < statements.len() && !statement.is(Form::Assign) && !is_idle {
                return Err(self.refuse(statement.span, "has no effect: make it an assignment, or remove it"));
            }
        }
        self.symbols.in_function = outside;
        Ok(value)
    }

    /// A body with local names, given as equations. Their values do not see each other.
    #[inline(never)]
    pub(super) fn with(&mut self, definitions: &Expr, body: &Expr) -> Read<Expr> {
        let (mut names, mut values) = (Vec::new(), Vec::new());
        for definition in definitions.items() {
            let Some([name, value]) = definition.equation() else {
                return Err(self.refuse(definition.span, "needs a value, as in With[{a = 1}, ...]"));
            };
            names.push(name);
            values.push(self.evaluate(value)?);
        }
        for (name, value) in names.iter().zip(values) {
            self.push_locals(name, value)?;
        }
        let value = self.evaluate(body);
        names.into_iter().for_each(|name| self.pop_locals(name));
        value
    }
}
