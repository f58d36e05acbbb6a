//! Real roots of polynomials in one variable: isolating them, comparing them, and evaluating at them.

mod arrangement;
mod bernstein;
mod isolation;
mod root;
mod values;

pub(crate) use arrangement::Arrangement;
pub(crate) use isolation::{Window, isolate};
pub(crate) use root::Root;
pub(crate) use values::Values;
