//! A statement without its quantifiers.

use num_rational::BigRational;
use serde::Serialize;

use super::{Coordinate, Formula, Polynomial, RootCondition};

/// The value of one quantified variable.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Assignment {
    /// The variable's name.
    pub variable: String,
    /// Its value.
    #[serde(flatten)]
    pub value: Coordinate,
}

/// A formula in the parameters that holds exactly where a statement does, unless an excluded polynomial vanishes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Reduction {
    pub(crate) format: u32,
    /// The parameters' names.
    pub parameters: Vec<String>,
    /// The polynomials that the other fields refer to by index.
    pub polynomials: Vec<Polynomial>,
    /// Symmetric matrices that the formula refers to by index, as rows of indices of polynomials.
    pub matrices: Vec<Vec<Vec<usize>>>,
    /// The polynomials on whose zeros nothing is claimed. There are none without
    /// [`Options::generic`](crate::Options::generic).
    pub excluded: Vec<usize>,
    /// The formula. With no parameters it is a constant.
    pub formula: Formula,
    /// With no parameters, values that make a statement true which starts with `exists`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Vec<Assignment>>,
    /// With no parameters, values that make a statement false which starts with `forall`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<Vec<Assignment>>,
}

impl Reduction {
    /// Whether the statement holds at a point, by the formula. `None` on an excluded polynomial, or if the point does
    /// not have one coordinate for each parameter.
    pub fn holds_at(&self, point: &[BigRational]) -> Option<bool> {
        let sign = |index: usize| self.polynomials[index].poly.sign_at(point);
        if point.len() != self.parameters.len() || self.excluded.iter().any(|&index| sign(index) == 0) {
            return None;
        }
        let mut signature =
            |matrix: usize| super::evaluation::signature_at(&self.matrices[matrix], &self.polynomials, point);
        let root = |root: &RootCondition| root.holds_at(&self.polynomials, point);
        Some(self.formula.holds_with_roots(&sign, &mut signature, &root))
    }
}
