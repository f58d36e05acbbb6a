//! Exact results from programs that can only be run at points, modulo primes.
//!
//! A [`Program`] computes rational functions of some polynomials. Running it along a random line tells
//! its degrees and poles; running it on a grid, for enough primes, then gives the functions themselves
//! ([`rational_functions`]) or only their square-free parts ([`square_free_parts`]).

mod circuit;
mod functions;
mod grid;
mod newton;
mod probe;
mod program;
mod square_free;

pub(crate) use circuit::{Circuit, CircuitBuilder, Wire};
pub(crate) use functions::{RationalFunction, rational_functions};
pub(crate) use grid::Grid;
pub(crate) use probe::poles;
pub(crate) use program::{Evaluator, Identity, Program};
pub(crate) use square_free::{chosen_square_free_parts, square_free_images, square_free_parts};
