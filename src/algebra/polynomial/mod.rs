//! Polynomials with integer coefficients, and their images modulo primes.
//!
//! [`Poly`] is sparse in several variables, [`Univariate`] is dense in one, and [`Residues`] is dense in one
//! over a prime field. Only signs and zeros matter to us, so rational coefficients are cleared by positive
//! factors.

mod cursor;
mod evaluation;
mod gcd;
mod monomial;
mod multivariate;
mod residues;
mod ring;
mod substitution;
mod univariate;

pub(crate) use cursor::{Cursor, Family};
pub(crate) use evaluation::{Intervals, Ring, Valuation};
pub(crate) use monomial::Monomial;
pub(crate) use multivariate::Poly;
pub(crate) use residues::{Residues, trimmed};
pub(crate) use substitution::cleared_powers;
pub(crate) use univariate::Univariate;
