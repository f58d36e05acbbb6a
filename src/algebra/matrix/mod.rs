//! Symmetric matrices of polynomials: rank, minors and signature.

mod elimination;
mod floating;
mod minors;
mod signature;
mod symmetric;

pub(crate) use elimination::{Pivots, determinant, pivots};
pub(crate) use floating::floating_signature;
pub(crate) use signature::{exact_signature, signature_of_rank};
pub(crate) use symmetric::Symmetric;
