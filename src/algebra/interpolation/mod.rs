//! Exact results from programs that can only be run at points, modulo primes.
//!
//! A [`Program`] computes rational functions of some polynomials. Running it along a random line tells
//! its degrees and poles; running it on a grid, for enough primes, then gives the functions themselves
//! ([`rational_functions`]) or only their square-free parts ([`square_free_parts`]).
//! With many variables and few terms, lines chosen as in [`sparse`] take the grid's place.

mod circuit;
mod common;
mod functions;
mod grid;
mod newton;
mod patterns;
mod probe;
mod program;
mod scaling;
mod sparse;
mod square_free;
mod staged;

pub(crate) use circuit::{Circuit, CircuitBuilder, Wire};
pub(crate) use common::common_roots;
pub(crate) use functions::{RationalFunction, cleared_together, rational_functions};
pub(crate) use grid::Grid;
pub(crate) use probe::{degrees_and_orders, is_square_free, poles};
pub(crate) use program::{Evaluator, Identity, Program};
pub(crate) use square_free::{
    chosen_square_free_parts, denominator_parts, square_free_decomposition, square_free_images,
    square_free_parts,
};
pub(crate) use staged::Staged;
