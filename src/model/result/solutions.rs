//! The answer at one point of parameter space.

use super::Decimal;
use num_rational::BigRational;
use serde::Serialize;

use super::rational_text;

/// The value of one unknown in a real solution.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Coordinate {
    /// A lower bound, equal to `upper` when the value is known to be this rational.
    #[serde(serialize_with = "rational_text::one")]
    pub lower: BigRational,
    /// An upper bound.
    #[serde(serialize_with = "rational_text::one")]
    pub upper: BigRational,
    /// The value to the requested number of significant digits, off by less than one in the last.
    pub decimal: String,
}

/// A box that holds one real solution, and meets the box of no other.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// One coordinate for each unknown. An angle is in radians, above -π and at most π.
    pub coordinates: Vec<Coordinate>,
    /// For an equilibrium of a model: whether every eigenvalue of the Jacobian matrix, within the conservation
    /// laws, has a negative real part. It is missing where the right-hand sides have no derivative.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stable: Option<bool>,
}

/// A point that satisfies the matrix inequalities and their side conditions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Witness {
    /// One coordinate for each unknown. The bounds are equal exactly when it is rational.
    pub coordinates: Vec<Coordinate>,
    /// For each unknown, the irreducible polynomial in it whose only root within the bounds is its value.
    pub minimal_polynomials: Vec<String>,
    /// The rank here of each of the problem's matrices.
    pub ranks: Vec<usize>,
}

/// The exact answer at one point.
///
/// A system has `finite`, and if that or `finite_real` is true, `count` and `solutions`. A problem with a matrix
/// inequality has `feasible`, and if that is true a `witness`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Solutions {
    pub(crate) format: u32,
    /// The parameters' names.
    pub parameters: Vec<String>,
    /// The unknowns' names.
    pub unknowns: Vec<String>,
    /// The point.
    #[serde(serialize_with = "rational_text::point")]
    pub at: Vec<BigRational>,
    /// Whether the point satisfies the inequalities on the parameters. If not, nothing is a solution.
    pub in_domain: bool,
    /// Whether the equations have finitely many complex solutions here, apart from those on which the
    /// polynomial of a strict inequality vanishes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub finite: Option<bool>,
    /// If the complex solutions are not finite: whether the real ones that satisfy every constraint are. It is
    /// missing if [`Options::exceptions`](crate::Options::exceptions) did not allow the work.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub finite_real: Option<bool>,
    /// The number of distinct real solutions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<usize>,
    /// For a model, how many of the equilibria are stable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stable: Option<usize>,
    /// The real solutions, in increasing order of their coordinates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solutions: Option<Vec<Solution>>,
    /// Whether some values of the unknowns satisfy the matrix inequalities and their side conditions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub feasible: Option<bool>,
    /// Such values.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
    /// With [`Options::explain`](crate::Options::explain), what presolve did, one sentence for each step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub presolve: Option<Vec<String>>,
}

impl Coordinate {
    /// From bounds that agree to more than `digits` digits.
    pub(crate) fn new(lower: BigRational, upper: BigRational, digits: u32) -> Self {
        let decimal = Decimal::new(&lower, digits);
        let decimal = if lower == upper && decimal.value() == lower { decimal.trimmed() } else { decimal };
        Self { decimal: decimal.to_string(), lower, upper }
    }
}
