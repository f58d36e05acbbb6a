//! The result of the `signs` command: the signs that some polynomials take on the solutions of a system.

use num_rational::BigRational;
use serde::Serialize;

use super::{Polynomial, rational_text};

/// A sign condition, with a point of parameter space where some solutions take it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Realization {
    /// For each polynomial, -1, 0 or 1. On solutions that are not real, 1 means nonzero.
    pub signs: Vec<i8>,
    /// How many distinct solutions take these signs at the witness.
    pub count: usize,
    /// The parameters' values.
    #[serde(serialize_with = "rational_text::point")]
    pub witness: Vec<BigRational>,
}

/// The sign conditions that are realised at one point, or else over open sets of the domain.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SignConditions {
    pub(crate) format: u32,
    /// The parameters' names.
    pub parameters: Vec<String>,
    /// The unknowns' names.
    pub unknowns: Vec<String>,
    /// The polynomials of the inequalities that have an unknown, in order.
    pub polynomials: Vec<Polynomial>,
    /// The point, if one was given.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "rational_text::given_point")]
    pub at: Option<Vec<BigRational>>,
    /// Whether that point satisfies the inequalities on the parameters. If not, nothing is listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub in_domain: Option<bool>,
    /// Whether the equations have finitely many complex solutions. If not, nothing is listed.
    pub finite: bool,
    /// The sign conditions on real solutions, in increasing order.
    pub real: Vec<Realization>,
    /// The patterns of zeros on the other complex solutions, in increasing order.
    pub nonreal: Vec<Realization>,
    /// Without a point: the polynomials on whose zeros further conditions may be realised.
    pub excluded: Vec<Polynomial>,
    /// On request: polynomials in the parameters whose signs fix the conditions and their counts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minors: Option<Vec<Polynomial>>,
}
