//! Real roots of polynomials in one variable: isolating them, comparing them, and evaluating at them.
//!
//! A root is held as a square-free polynomial with an isolating interval, found by Descartes' rule of signs.
//! Refining intervals proves that two numbers differ, and a gcd proves that they are equal, so nothing here
//! depends on a tolerance.

mod arrangement;
mod bernstein;
mod isolation;
mod root;
mod values;

pub(crate) use arrangement::Arrangement;
pub(crate) use isolation::{Window, isolate};
pub(crate) use root::Root;
pub(crate) use values::Values;
