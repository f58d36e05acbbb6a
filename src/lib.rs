//! Exact real root classification of parametric polynomial systems.
//!
//! Read a [`Problem`], then ask [`classify`] for the regions of parameter space on which it has 0, 1, 2, … real
//! solutions, or [`solve`] for the solutions at one point. [`signs`] and [`hermite`] give the building blocks.
//! [`reduce`] eliminates the quantifiers of a [`Statement`].
//!
//! ```
//! use rootscape::{Answer, BigRational, Options, Problem, classify, solve};
//!
//! let problem = Problem::parse("parameters: a, b\nunknowns: x\nx^2 + a*x + b = 0\nx > 0")?;
//! let point = [-3, 2].map(|n| BigRational::from_integer(n.into()));
//! assert_eq!(classify(&problem, &Options::default())?.answer_at(&point), Some(Answer::Count(2)));
//! assert_eq!(solve(&problem, &point, &Options::default())?.count, Some(2));
//! # Ok::<(), rootscape::Error>(())
//! ```
//!
//! No answer rests on unchecked floating point. The modular steps are probabilistic, with a chance of error that
//! `docs/algorithms.md` bounds.

// The layers, from the lowest up. Each uses only those before it, which `tests/layers.rs` enforces.
mod base;

mod arithmetic;

mod algebra;

mod real;

mod model;

mod counting;

mod commands;

pub mod notation;

mod front;

#[cfg(test)]
mod testing;

pub use base::{Error, ErrorKind, Position, Progress, Range, Result, Stage, Warning};
pub use commands::classify::classify;
pub use commands::reduce::reduce;
pub use commands::signs::signs;
pub use commands::solve::solve;
#[doc(hidden)]
pub use front::internal;
pub use front::library::hermite;
pub use front::plot;
#[cfg(all(target_arch = "wasm32", feature = "bindings"))]
#[doc(hidden)]
pub use front::wasm;
pub use model::{
    Answer, Assignment, Bifurcation, BifurcationKind, Case, Classification, ClosedForm, Condition,
    Coordinate, Count, Endpoints, Exceptions, Formula, Formulas, Fraction, Hermite, HermiteMatrix, Line,
    LineInterval, LinePoint, Method, Monitor, Options, Outcome, Polynomial, Presolve, Problem, Realization,
    Reduction, Region, RootCondition, Samples, Selection, SignConditions, Solution, Solutions, Stability,
    Statement, WeightedSignature, Witness,
};
pub use notation::read::Reading;
pub use num_rational::BigRational;
pub use real::Relation;
