//! The questions that a user can ask of a problem. Each module is one command, from a problem to its result.

mod cases;
pub(crate) mod classify;
mod closed_forms;
pub(crate) mod hermite;
pub(crate) mod plot;
pub(crate) mod reduce;
pub(crate) mod signs;
pub(crate) mod solve;
