//! Dynamical models: from differential equations and reactions to the problem of their equilibria.
//!
//! 1. `extraction` takes the [`Model`] out of a draft. An SBML file gives one directly.
//! 2. `constants` writes out the definitions, and leaves the varied constants as names.
//! 3. `rates` expands the right-hand sides, and `laws` finds the linear relations among them.
//! 4. `equilibria` poses independent equations and the totals, and `jacobian` linearises within the laws.

mod constants;
mod equilibria;
mod extraction;
mod jacobian;
mod laws;
mod rates;
mod rows;

pub(super) use self::constants::{list_constants, write_out};
pub(super) use self::equilibria::Equilibria;
pub(super) use self::extraction::{extract, has_model};
use super::source::Read;
use super::syntax::{Expr, Name};

/// Autonomous differential equations of first order. A variable's derivative is what the flows add to it.
#[derive(Clone, Default)]
pub(super) struct Model {
    pub variables: Vec<Variable>,
    pub flows: Vec<Flow>,
    /// In any order. There are none once they are written out.
    pub definitions: Vec<Definition>,
    /// Values that must not depend on a variable, each with the complaint if it does.
    pub fixed: Vec<(Expr, String)>,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub name: Name,
    pub is_species: bool,
    /// All variables have one, or none has. A fault here counts only if a conservation law needs the value.
    pub initial: Option<Read<Expr>>,
}

/// A reaction, or the right-hand side of one differential equation.
#[derive(Clone)]
pub(super) struct Flow {
    pub rate: Expr,
    /// The number of each variable that it changes, and the multiple of the rate by which it does.
    pub changes: Vec<(usize, Expr)>,
}

/// A name that stands for a value.
#[derive(Clone)]
pub(super) struct Definition {
    pub name: Name,
    /// A fault here counts only if the name is used.
    pub value: Read<Expr>,
    /// Whether the model means it as a formula, and not as a constant that could have another value.
    pub is_rule: bool,
}

impl Model {
    /// The expressions that the equilibria may depend on.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        let changes = self.flows.iter().flat_map(|flow| &flow.changes).map(|(_, multiple)| multiple);
        let initial = self.variables.iter().filter_map(|variable| variable.initial.as_ref()?.as_ref().ok());
        self.flows.iter().map(|flow| &flow.rate).chain(changes).chain(initial)
    }
}
