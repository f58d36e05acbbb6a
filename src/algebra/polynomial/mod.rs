//! Polynomials with integer coefficients, and their images modulo primes.

mod cursor;
mod gcd;
mod monomial;
mod multivariate;
mod residues;
mod ring;
mod substitution;
mod univariate;

pub(crate) use cursor::{Cursor, Family};
pub(crate) use monomial::Monomial;
pub(crate) use multivariate::Poly;
pub(crate) use residues::{Residues, trimmed};
pub(crate) use univariate::Univariate;
