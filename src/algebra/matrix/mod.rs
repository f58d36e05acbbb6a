//! Symmetric matrices of polynomials: their rank, minors and signature. Also the stability of square matrices.
//!
//! The signature is the number of positive eigenvalues minus the number of negative ones. For a Hermite
//! matrix it counts real solutions, and the rank counts complex ones.

mod bezout;
mod elimination;
mod floating;
mod hurwitz;
mod minors;
mod signature;
mod symmetric;

pub(crate) use elimination::{Pivots, determinant, minor, pivots};
pub(crate) use floating::floating_signature;
pub(crate) use hurwitz::{characteristic_polynomial, routh_column};
pub(crate) use signature::{exact_signature, signature_of_rank};
pub(crate) use symmetric::Symmetric;
