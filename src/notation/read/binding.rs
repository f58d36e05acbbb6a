//! Giving each quantifier of a draft names that nothing else uses.

use rustc_hash::FxHashSet;

use super::limits::{MAX_NAMES, too_many_names};
use super::source::{Fault, Read};
use super::syntax::{Connective, Draft, Expr, Name, Node};
use crate::notation::greek::spelled_out;

/// Names are compared with their Greek letters spelled out, since `α` and `alpha` are one name.
pub(super) struct Bindings {
    /// Every name of the text, and the new ones.
    taken: FxHashSet<String>,
    free: FxHashSet<String>,
    /// Each bound name as it was written, and what it is called now.
    bound: Vec<(String, Name)>,
    /// The indices of those whose quantifiers are around the current place.
    scope: Vec<usize>,
}

impl Bindings {
    /// Renames the names that a second quantifier binds, and gives all bound names. They leave the list of unknowns.
    pub fn make_distinct(draft: &mut Draft) -> Read<Vec<Name>> {
        let declared =
            draft.parameters.iter().chain(&draft.unknowns).flatten().map(|name| name.text.as_str());
        let taken = draft
            .constraints
            .iter()
            .flat_map(Expr::descendants)
            .filter_map(Expr::name)
            .chain(declared)
            .map(spelled_out)
            .collect();
        let free = draft.parameters.iter().flatten().map(|name| spelled_out(&name.text)).collect();
        let mut bindings = Self { taken, free, bound: Vec::new(), scope: Vec::new() };
        for constraint in &mut draft.constraints {
            *constraint = bindings.renamed(constraint)?;
        }
        // Such a name is most often a slip, or a condition that was meant to be inside the quantifier.
        if let Some((_, name)) = bindings.bound.iter().find(|(written, _)| bindings.free.contains(written)) {
            let message = format!(
                "`{}` is also used outside this quantifier: put all that concerns it inside, or rename one of the two",
                name.text
            );
            return Err(Fault::input(message, name.span));
        }
        if let Some(unknowns) = &mut draft.unknowns {
            unknowns
                .retain(|name| bindings.bound.iter().all(|(written, _)| *written != spelled_out(&name.text)));
        }
        Ok(bindings.bound.into_iter().map(|(_, name)| name).collect())
    }

    fn renamed(&mut self, expr: &Expr) -> Read<Expr> {
        match (&expr.node, expr.children()) {
            (Node::Name(name), _) => Ok(self.in_scope(name, expr)),
            (Node::Logic(Connective::Exists | Connective::ForAll, _), [names, _]) => {
                let outside = self.scope.len();
                names.names()?.into_iter().try_for_each(|name| self.bind(name, outside))?;
                let renamed = expr.mapped(&mut |part| self.renamed(part));
                self.scope.truncate(outside);
                renamed
            }
            _ => expr.mapped(&mut |part| self.renamed(part)),
        }
    }

    #[inline(never)]
    fn in_scope(&mut self, name: &str, expr: &Expr) -> Expr {
        let written = spelled_out(name);
        match self.scope.iter().rev().map(|&k| &self.bound[k]).find(|(own, _)| *own == written) {
            Some((_, name)) => Expr::named(&name.text, expr.span),
            None => {
                self.free.insert(written);
                expr.clone()
            }
        }
    }

    /// The names of its own quantifier are in the scope from `start` on.
    #[inline(never)]
    fn bind(&mut self, mut name: Name, start: usize) -> Read<()> {
        if self.bound.len() == MAX_NAMES {
            return Err(too_many_names(name.span));
        }
        let written = spelled_out(&name.text);
        if self.scope[start..].iter().any(|&k| self.bound[k].0 == written) {
            return Err(Fault::input(format!("`{}` is listed twice", name.text), name.span));
        } else if self.bound.iter().any(|(own, _)| *own == written) {
            let mut numbered = (2..).map(|k| format!("{}_{k}", name.text));
            name.text = numbered.find(|text| self.taken.insert(spelled_out(text))).unwrap_or_default();
        }
        self.scope.push(self.bound.len());
        self.bound.push((written, name));
        Ok(())
    }
}
