//! The result of the `hermite` command: parametric Hermite matrices, with their basis and minors.

use std::fmt;

use serde::Serialize;

use super::Polynomial;

/// A quotient of polynomials with integer coefficients, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Fraction {
    /// The numerator, which carries the sign.
    pub numerator: Polynomial,
    /// The denominator, whose leading coefficient is positive.
    pub denominator: Polynomial,
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator.to_string().as_str() {
            "1" => self.numerator.fmt(f),
            denominator => write!(f, "({})/({denominator})", self.numerator),
        }
    }
}

/// The matrix of the quadratic form `(a, b) ↦ trace(g·a·b)` on the quotient algebra.
///
/// At a point, its rank is the number of distinct complex solutions with `g ≠ 0`. Its signature is the number
/// of real solutions with `g > 0`, less the number with `g < 0`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct HermiteMatrix {
    /// The polynomial `g`, in the parameters and unknowns. Its denominator is a number.
    pub polynomial: Fraction,
    /// The rank for almost all parameter values.
    pub rank: usize,
    /// The rows.
    pub entries: Vec<Vec<Fraction>>,
    /// The leading principal minors, from the first entry to the determinant. Some may be zero.
    pub minors: Vec<Fraction>,
}

/// The Hermite matrices of a system's equations.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Hermite {
    pub(crate) format: u32,
    /// The parameters' names.
    pub parameters: Vec<String>,
    /// The unknowns' names.
    pub unknowns: Vec<String>,
    /// The monomials under the staircase of the graded reverse lexicographic order, in increasing order.
    pub basis: Vec<Polynomial>,
    /// The irreducible factors of the non-specialisation polynomial. Off their zeros, a matrix evaluated at a
    /// point is the Hermite matrix of the system at that point.
    pub excluded: Vec<Polynomial>,
    /// The Hermite matrix of each polynomial that was asked for.
    pub matrices: Vec<HermiteMatrix>,
}
