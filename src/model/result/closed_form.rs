//! Solutions that are written with fractions and square roots.

use std::sync::Arc;

use serde::Serialize;

use super::{Formula, Fraction, Polynomial};
use crate::algebra::polynomial::Poly;

/// All the solutions of a [`Case`](crate::Case), wherever in it a condition holds.
///
/// There no denominator vanishes, no radicand is negative, and the solutions are distinct.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ClosedForm {
    /// The condition, by signs of polynomials.
    pub formula: Formula,
    /// What stands under each square root. It is a polynomial in the parameters and the earlier square roots, which
    /// display as `sqrt(…)`.
    pub radicands: Vec<Polynomial>,
    /// For each solution, the value of each unknown. A numerator is a polynomial in the parameters and the square
    /// roots, and a denominator one in the parameters.
    pub solutions: Vec<Vec<Fraction>>,
}

impl ClosedForm {
    /// From polynomials whose variables are the parameters and then the square roots. A value is a numerator and a
    /// denominator.
    pub(crate) fn new(
        parameters: &[String],
        formula: Formula,
        radicands: Vec<Poly>,
        solutions: Vec<Vec<[Poly; 2]>>,
    ) -> Self {
        let mut names = parameters.to_vec();
        for radicand in &radicands {
            names.push(format!("sqrt({})", radicand.to_text(&names)));
        }
        let names: Arc<[String]> = names.into();
        let named = |poly: Poly| Polynomial { poly, names: names.clone() };
        let fraction =
            |[above, below]: [Poly; 2]| Fraction { numerator: named(above), denominator: named(below) };
        Self {
            formula,
            radicands: radicands.into_iter().map(named).collect(),
            solutions: solutions
                .into_iter()
                .map(|values| values.into_iter().map(fraction).collect())
                .collect(),
        }
    }
}
