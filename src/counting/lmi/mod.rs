//! Parametric linear matrix inequalities, after Naldi, Safey El Din, Taylor and Wang.
//!
//! The whole is their Algorithm 1, `ParametricSolveLMI` (section 4.1), and at a point their `SolveLMI` (section 3.3).
//!
//! A [`search`] lists systems with finitely many solutions, one of which is feasible if any point is.
//! [`Feasibility`] counts the feasible ones with Hermite matrices; [`witness()`] finds one at a point.
//! `docs/matrix-inequalities.md` proves that this misses nothing, however degenerate the matrices are.

mod border;
mod conditions;
mod descent;
mod feasibility;
mod incidence;
mod interior;
mod linear;
mod objective;
mod pencil;
mod piece;
mod reduction;
mod search;
#[cfg(test)]
mod tests;
mod witness;

pub(crate) use conditions::semidefiniteness;
pub(crate) use feasibility::Feasibility;
pub(crate) use pencil::check_side_conditions;
pub(crate) use witness::{is_feasible, witness};
