//! Giving names values, and taking them away.

use super::{Evaluator, naming, nothing};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::lists;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Expr, Form, Node};

/// Settings that make a session compute something else than real solutions.
const HARMFUL_SETTINGS: &str = "modulus $Pre $Post $PreRead";
/// What stands for every name, after `Clear`, `clear` or `kill`.
const EVERY_NAME: &str = "Global`* `* all values variables -all";

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn assign(&mut self, target: &Expr, value: &Expr) -> Read<Expr> {
        if let Some([name, parameters @ ..]) = target.parts(Form::Call)
            && self.defines_function(name, parameters)
        {
            return self.define_function(name, parameters, value, false);
        }
        // Symbols are named after the variables that receive them.
        self.symbols.receivers = (target.items().to_vec(), value.span);
        let result = self.evaluate(value)?;
        self.bind(target, result.clone())?;
        // Two names now hold one list, so appending to it would have to change both.
        if let Some(binding) = target.name().and_then(|name| self.environment.global(name)) {
            binding.is_shared =
                !matches!(value.node, Node::List(..) | Node::Sum(_) | Node::Form(Form::Comprehension, _));
        }
        Ok(result)
    }

    /// Mathematica's `:=`, which stores the right side as it is written.
    #[inline(never)]
    pub(super) fn delay(&mut self, target: &Expr, value: &Expr) -> Read<Expr> {
        match target.parts(Form::Call) {
            Some([name, parameters @ ..]) if self.defines_function(name, parameters) => {
                self.define_function(name, parameters, value, true)?;
            }
            _ => self.bind(target, value.clone())?,
        }
        Ok(nothing(target.span))
    }

    /// Whether `name(parameters)` on the left of an assignment defines a function, and not one of its values.
    fn defines_function(&self, name: &Expr, parameters: &[Expr]) -> bool {
        let is_pattern = |part: &Expr| part.name().is_some_and(|name| name.contains('_'));
        let is_list = name.name().and_then(|name| self.environment.peek(name)).is_some_and(Expr::is_list);
        match self.dialect {
            Dialect::Mathematica => parameters.iter().flat_map(Expr::descendants).any(is_pattern),
            _ => !is_list && parameters.iter().all(Expr::has_names),
        }
    }

    pub(super) fn bind(&mut self, target: &Expr, value: Expr) -> Read<()> {
        let span = target.span;
        match (&target.node, target.children()) {
            (Node::Name(name), _) => self.bind_name(name, value, span),
            (Node::List(..), targets) => {
                let values = unpacked(targets.len(), value, span)?;
                targets.iter().zip(values).try_for_each(|(target, value)| self.bind(target, value))
            }
            (Node::Form(Form::Call | Form::Index, _), [head, indices @ ..])
                if self.dialect.language().binds_late =>
            {
                let mut parts = self.evaluate_all(indices)?;
                parts.insert(0, head.clone());
                let has_value = head.name().and_then(|name| self.environment.peek(name)).is_some();
                match naming::key(&target.with_children(parts)).filter(|_| !has_value) {
                    Some(key) => self.bind_name(&key, value, span),
                    None => Err(self.changes_in_place(span)),
                }
            }
            (Node::Form(Form::Index, _), [head, index]) if self.dialect == Dialect::Maxima => {
                let symbol = target.with_children(vec![self.evaluate(head)?, self.evaluate(index)?]);
                let key = naming::key(&symbol).ok_or_else(|| self.changes_in_place(span))?;
                self.bind_name(&key, value, span)
            }
            (Node::Form(..), _) => Err(self.changes_in_place(span)),
            _ => Err(Fault::input("only a name can be given a value", span)),
        }
    }

    fn changes_in_place(&self, span: Span) -> Fault {
        self.refuse(span, "cannot be given a value: give it a name of its own, or define the whole at once")
    }

    fn bind_name(&mut self, name: &str, value: Expr, span: Span) -> Read<()> {
        if lists(HARMFUL_SETTINGS, name) && (name.starts_with('$') || self.dialect == Dialect::Maxima) {
            return Err(self.refuse(span, "is a setting that changes the problem: remove it"));
        }
        if self.symbols.in_function {
            self.environment.push_local(name, value);
        } else if self.dialect.language().binds_late && naming::key(&value).as_deref() == Some(name) {
            self.environment.exchange(name, None);
            self.forget_about(&[value])?;
        } else {
            if !self.dialect.is_program() {
                self.check_order(name, &value, span)?;
            }
            self.environment.define(name, value);
        }
        Ok(())
    }

    /// A formula has no rule of binding to say whether a definition reaches back into an earlier one.
    fn check_order(&mut self, name: &str, value: &Expr, span: Span) -> Read<()> {
        if self.dialect == Dialect::Smtlib {
            return match self.environment.peek(name) {
                Some(_) => Err(Fault::input("this symbol is declared twice", span)),
                None => Ok(()),
            };
        }
        let is_used = self.symbols.in_definitions.contains(name)
            || value.is_list() && self.stands_in_constraint(name)?;
        if is_used && self.environment.peek(name).is_none() {
            return Err(Fault::input(
                format!("`{name}` is used before this definition: move the definition up"),
                span,
            ));
        }
        self.symbols.in_definitions.extend(value.descendants().filter_map(Expr::name).map(str::to_owned));
        Ok(())
    }

    /// `Clear`, `unassign`, `del`, `clear` and `kill`, whose arguments are not evaluated.
    pub(super) fn clear(&mut self, arguments: &[Expr], span: Span) -> Read<Expr> {
        let forgets = matches!(self.dialect, Dialect::Maple | Dialect::Maxima);
        if arguments.is_empty() && self.dialect == Dialect::Matlab {
            self.environment.clear(|_| true, span)?;
        }
        for argument in arguments.iter().flat_map(Expr::items) {
            let argument = argument.parts(Form::Quote).map_or(argument, |quoted| &quoted[0]);
            let key =
                argument.text().map(str::to_owned).or_else(|| naming::key(argument)).unwrap_or_default();
            if lists(EVERY_NAME, &key) && (argument.text().is_some() || self.dialect == Dialect::Maxima) {
                self.environment.clear(|name| !name.starts_with('$'), span)?;
                if forgets && key == "all" {
                    self.assumptions = Default::default();
                }
            } else if key.is_empty() || key.contains(['*', '`', '@', '-']) {
                return Err(self.refuse(argument.span, "is not a name: list the names to clear"));
            } else {
                let is_its = |name: &str| {
                    name.strip_prefix(&key).is_some_and(|rest| rest.is_empty() || rest.starts_with('['))
                };
                self.environment.clear(is_its, span)?;
                if forgets {
                    self.forget_about(std::slice::from_ref(argument))?;
                }
            }
        }
        Ok(nothing(span))
    }

    pub(super) fn restart(&mut self, span: Span) -> Read<Expr> {
        self.environment.clear(|_| true, span)?;
        let of_time = std::mem::take(&mut self.symbols.of_time);
        (self.assumptions, self.symbols, self.loose) = Default::default();
        self.symbols.of_time = of_time;
        Ok(nothing(span))
    }
}

/// The values for `count` targets.
pub(super) fn unpacked(count: usize, value: Expr, span: Span) -> Read<Vec<Expr>> {
    match value.node {
        Node::Form(Form::Answer, _) => Ok(vec![value; count]),
        Node::List(_, items) if items.len() == count => Ok(items.into()),
        _ if count == 1 && !value.is_list() => Ok(vec![value]),
        _ => Err(Fault::input(format!("these {count} names need a list of {count} values"), span)),
    }
}
