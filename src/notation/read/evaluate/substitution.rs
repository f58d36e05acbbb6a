//! Putting values for symbols: `subs`, `eval`, `/.` and their like.

use rustc_hash::FxHashMap;

use super::{Evaluator, naming};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::Operand;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Expr, Form, Node};

impl Evaluator<'_> {
    pub(super) fn substitution(
        &mut self,
        operand: Operand,
        mut arguments: Vec<Expr>,
        span: Span,
    ) -> Read<Expr> {
        let value = arguments.remove(if operand == Operand::First { 0 } else { arguments.len() - 1 });
        let is_rule = |argument: &Expr| argument.items().iter().any(|item| sides(item).is_some());
        let mut rules = Vec::new();
        match (self.dialect, &arguments[..]) {
            // These put in the values that the symbols' names have now.
            (Dialect::Matlab | Dialect::Maxima, []) => return self.evaluate(&value),
            (Dialect::Python | Dialect::Matlab, [old, new]) if !is_rule(old) => {
                self.add_rule(old, new, &mut rules)?
            }
            (Dialect::Maxima, [new, old]) if operand == Operand::Last => {
                self.add_rule(old, new, &mut rules)?
            }
            _ => {
                for rule in arguments.iter().flat_map(Expr::items) {
                    let is_pair =
                        self.dialect != Dialect::Mathematica && rule.items().len() == 2 && !is_rule(rule);
                    let pair = is_pair.then(|| [&rule.children()[0], &rule.children()[1]]);
                    let Some([old, new]) = sides(rule).or(pair) else { return Err(self.misused(span)) };
                    let old = if rule.is(Form::Keyword) { self.evaluate(old)? } else { old.clone() };
                    self.add_rule(&old, new, &mut rules)?;
                }
            }
        }
        // Most languages apply the rules in turn, some of them in an order of their own.
        if rules.len() > 1 && !(self.dialect.language().binds_late && operand == Operand::First) {
            self.check_independent(&rules, span)?;
        }
        let result = self.substitute(&value, &rules)?;
        // Maxima's `ev` goes on to put in the values of all names.
        let has_value =
            |name: &str| self.environment.peek(name).is_some_and(|value| value.name() != Some(name));
        let evaluates = self.dialect == Dialect::Maxima && operand == Operand::First;
        if evaluates && result.descendants().filter_map(Expr::name).any(has_value) {
            return Err(self.refuse(span, "also puts in the values of other names: write subst(a = 1, e)"));
        }
        Ok(result)
    }

    fn add_rule(&mut self, old: &Expr, new: &Expr, rules: &mut Vec<(Expr, Expr)>) -> Read<()> {
        let is_pattern = self.dialect == Dialect::Mathematica
            && old.descendants().filter_map(Expr::name).any(|name| name.ends_with('_'));
        if old.is_list()
            && new.is_list()
            && old.children().len() == new.children().len()
            && self.dialect != Dialect::Mathematica
        {
            old.children()
                .iter()
                .zip(new.children())
                .try_for_each(|(old, new)| self.add_rule(old, new, rules))
        } else if naming::is_symbol(old)
            && !new.is_list()
            && !is_pattern
            && old.name().is_none_or(|name| {
                self.symbols.is_declared(name) || name.len() == 1 || self.dialect.builtin(name).is_none()
            })
        {
            rules.push((old.clone(), new.clone()));
            Ok(())
        } else {
            Err(self.refuse(old.span, "cannot be replaced: only a symbol can, and by one value"))
        }
    }

    fn check_independent(&self, rules: &[(Expr, Expr)], span: Span) -> Read<()> {
        let mut places = FxHashMap::default();
        let is_repeated =
            rules.iter().enumerate().any(|(i, (old, _))| places.insert(naming::key(old), i).is_some());
        let meets_another = |(i, (_, new)): (usize, &(Expr, Expr))| {
            naming::symbols_in([new])
                .iter()
                .any(|symbol| places.get(&naming::key(symbol)).is_some_and(|&place| place != i))
        };
        if is_repeated || rules.iter().enumerate().any(meets_another) {
            return Err(Fault::unsupported(
                "these replacements depend on their order: make them one at a time",
                span,
            ));
        }
        Ok(())
    }

    /// Replaces all the symbols at once. Of two rules for one symbol, the first counts.
    pub(super) fn substitute(&mut self, value: &Expr, rules: &[(Expr, Expr)]) -> Read<Expr> {
        let rules = rules.iter().rev().filter_map(|(old, new)| Some((naming::key(old)?, new))).collect();
        let result = self.replaced(value, &rules)?;
        self.refreshed(result)
    }

    fn replaced(&mut self, value: &Expr, rules: &FxHashMap<String, &Expr>) -> Read<Expr> {
        if let Some(new) = naming::key(value).and_then(|key| rules.get(&key)) {
            return self.environment.copy(new);
        }
        if matches!(value.node, Node::Form(Form::Closure(_), _)) {
            return Err(self.refuse(value.span, "is a function: replace in its value, as in f(x)"));
        }
        self.environment.descend(1, value.span)?;
        let result = value.mapped(&mut |part| self.replaced(part, rules));
        self.environment.ascend(1, result)
    }
}

/// What a rule, an equation or a keyword argument replaces, and by what.
pub(super) fn sides(rule: &Expr) -> Option<[&Expr; 2]> {
    match rule.parts(Form::Rule).or(rule.parts(Form::Keyword)) {
        Some([old, new]) => Some([old, new]),
        _ => rule.equation(),
    }
}
