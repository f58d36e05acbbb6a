//! What names stand for, and the limits on evaluation. Each use of a name is a copy of its value.

use rustc_hash::FxHashMap;

use crate::notation::read::limits::{MAX_DEPTH, MAX_NESTING, MAX_SUBSTITUTED, too_deep, too_many_symbols};
use crate::notation::read::source::{Read, Span};
use crate::notation::read::syntax::Expr;

pub(super) struct Binding {
    pub value: Expr,
    /// The length of the longest chain of definitions that it rests on.
    nesting: usize,
    pub is_used: bool,
    /// Whether another name may hold the same list.
    pub is_shared: bool,
}

/// For each local name its values, the innermost last.
pub(super) type Locals = FxHashMap<String, Vec<Expr>>;

#[derive(Default)]
pub(super) struct Environment {
    globals: FxHashMap<String, Binding>,
    locals: Locals,
    /// How many symbols evaluation has written out.
    spent: usize,
    /// How far evaluation has recursed.
    depth: usize,
    /// The longest chain of definitions that the current statement has used.
    nesting: usize,
}

impl Environment {
    pub fn descend(&mut self, levels: usize, span: Span) -> Read<()> {
        self.depth += levels;
        if self.depth > MAX_DEPTH { Err(too_deep(span)) } else { Ok(()) }
    }

    /// Passes a value up, unless it is too deep to walk.
    pub fn ascend(&mut self, levels: usize, value: Read<Expr>) -> Read<Expr> {
        self.depth -= levels;
        value.and_then(|value| self.fits(value))
    }

    /// A walk over a value starts from the depth that evaluation has reached, so the two count together.
    pub fn fits(&self, value: Expr) -> Read<Expr> {
        if self.depth + value.depth as usize > MAX_DEPTH { Err(too_deep(value.span)) } else { Ok(value) }
    }

    pub fn spend(&mut self, symbols: usize, span: Span) -> Read<()> {
        self.spent = self.spent.saturating_add(symbols);
        if self.spent > MAX_SUBSTITUTED {
            return Err(too_many_symbols(span));
        }
        Ok(())
    }

    /// A copy that has been paid for.
    pub fn copy(&mut self, value: &Expr) -> Read<Expr> {
        self.spend(value.size as usize, value.span)?;
        Ok(value.clone())
    }

    pub fn start_statement(&mut self) {
        self.nesting = 0;
    }

    /// A copy of what a name stands for, and whether the name is local.
    pub fn get(&mut self, name: &str, span: Span) -> Read<Option<(Expr, bool)>> {
        let Some(size) = self.peek(name).map(|value| value.size) else { return Ok(None) };
        self.spend(size as usize, span)?;
        let is_local = self.is_local(name);
        if let Some(binding) = self.globals.get_mut(name).filter(|_| !is_local) {
            binding.is_used = true;
            self.nesting = self.nesting.max(binding.nesting + 1);
        }
        if self.nesting > MAX_NESTING {
            return Err(too_deep(span));
        }
        Ok(self.peek(name).map(|value| (value.clone(), is_local)))
    }

    /// What a name stands for. This does not count as a use.
    pub fn peek(&self, name: &str) -> Option<&Expr> {
        let local = self.locals.get(name).and_then(|values| values.last());
        local.or_else(|| self.globals.get(name).map(|binding| &binding.value))
    }

    pub fn is_local(&self, name: &str) -> bool {
        self.locals.get(name).is_some_and(|values| !values.is_empty())
    }

    pub fn define(&mut self, name: &str, value: Expr) {
        self.globals
            .insert(name.into(), Binding { value, nesting: self.nesting, is_used: false, is_shared: true });
    }

    pub fn global(&mut self, name: &str) -> Option<&mut Binding> {
        self.globals.get_mut(name)
    }

    /// Puts a binding, or none, in the place of a name's own, which is returned.
    pub fn exchange(&mut self, name: &str, binding: Option<Binding>) -> Option<Binding> {
        match binding {
            Some(binding) => self.globals.insert(name.into(), binding),
            None => self.globals.remove(name),
        }
    }

    /// Removes the global names that `is_cleared` accepts.
    pub fn clear(&mut self, is_cleared: impl Fn(&str) -> bool, span: Span) -> Read<()> {
        self.spend(self.globals.len(), span)?;
        self.globals.retain(|name, _| !is_cleared(name));
        self.globals.shrink_to_fit();
        Ok(())
    }

    /// Whether some indexed name with this stem has a value, as `f[0]` may have.
    pub fn has_entries(&mut self, stem: &str, span: Span) -> Read<bool> {
        self.spend(self.globals.len(), span)?;
        Ok(self.globals.keys().any(|name| name.strip_prefix(stem).is_some_and(|rest| rest.starts_with('['))))
    }

    pub fn push_local(&mut self, name: &str, value: Expr) {
        self.locals.entry(name.into()).or_default().push(value);
    }

    pub fn pop_local(&mut self, name: &str) {
        self.locals.get_mut(name).and_then(Vec::pop);
    }

    pub fn hide_locals(&mut self) -> Locals {
        std::mem::take(&mut self.locals)
    }

    pub fn restore_locals(&mut self, locals: Locals) {
        self.locals = locals;
    }

    /// The definitions that nothing has used, in the order of the text.
    pub fn unused(&self) -> Vec<(String, Expr)> {
        let unused = self.globals.iter().filter(|(_, binding)| !binding.is_used);
        let mut unused: Vec<_> =
            unused.map(|(name, binding)| (name.clone(), binding.value.clone())).collect();
        unused.sort_unstable_by(|a, b| (a.1.span.start, &a.0).cmp(&(b.1.span.start, &b.0)));
        unused
    }
}
