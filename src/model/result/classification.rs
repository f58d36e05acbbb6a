//! The regions of parameter space.

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{Bifurcation, ClosedForm, Condition, Formula, Line, Outcome, Selection, rational_text};
use crate::algebra::polynomial::Poly;
use crate::model::Formulas;

/// A polynomial in the parameters, with integer coefficients. It displays in expanded form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    pub(crate) poly: Poly,
    pub(crate) names: Arc<[String]>,
}

impl Polynomial {
    /// The total degree.
    pub fn degree(&self) -> u32 {
        self.poly.degree()
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.poly.to_text(&self.names))
    }
}

impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// What holds throughout a region.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Answer {
    /// The number of distinct real solutions.
    Count(usize),
    /// Whether a matrix inequality has a solution.
    Feasible(bool),
    /// The equilibria of a dynamical model, when their stability is asked for.
    Equilibria {
        /// The number of equilibria.
        count: usize,
        /// How many of them are stable.
        stable: usize,
    },
}

impl Answer {
    /// The number of real solutions, unless the answer is about a matrix inequality.
    pub fn count(self) -> Option<usize> {
        match self {
            Self::Count(count) | Self::Equilibria { count, .. } => Some(count),
            Self::Feasible(_) => None,
        }
    }

    /// The number of stable equilibria, if the answer has it.
    pub fn stable(self) -> Option<usize> {
        match self {
            Self::Equilibria { stable, .. } => Some(stable),
            Self::Count(_) | Self::Feasible(_) => None,
        }
    }
}

impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(1 + usize::from(self.stable().is_some())))?;
        match self {
            Self::Count(count) => map.serialize_entry("count", count)?,
            Self::Feasible(feasible) => map.serialize_entry("feasible", feasible)?,
            Self::Equilibria { count, stable } => {
                map.serialize_entry("count", count)?;
                map.serialize_entry("stable", stable)?;
            }
        }
        map.end()
    }
}

/// All the points of the domain that share an answer. It need not be connected.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Region {
    /// The answer here.
    #[serde(flatten)]
    pub answer: Answer,
    /// Points of the region that are not excluded, simplest first.
    #[serde(serialize_with = "rational_text::points")]
    pub samples: Vec<Vec<BigRational>>,
    /// Tells this region from the others, within the domain and off the excluded set.
    pub formula: Formula,
    /// With at most two parameters, if `formula` has signatures: the same condition by signs and roots, unless
    /// [`Options::exceptions`](crate::Options::exceptions) does not allow the work.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cells: Option<Formula>,
}

/// All the points of the domain that share an outcome, excluded or not.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Case {
    /// What holds here. [`Outcome::Infinite`] means infinitely many real solutions that satisfy every constraint.
    /// The answer for a dynamical model is its count alone.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// Tells this case from the others, within the domain. It may compare parameters with roots.
    pub formula: Formula,
    /// The solutions, if they have a short form. Unless the list is empty, the condition of one or more of its
    /// members holds at each point of the case.
    #[serde(rename = "closedForms", skip_serializing_if = "Vec::is_empty")]
    pub closed_forms: Vec<ClosedForm>,
}

/// The answer for almost all parameter values.
///
/// At every point of the domain where no excluded polynomial vanishes, exactly one region's formula
/// holds, and that region's answer is the true one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Classification {
    pub(crate) format: u32,
    /// The parameters' names.
    pub parameters: Vec<String>,
    /// The unknowns' names.
    pub unknowns: Vec<String>,
    /// Whether the regions are exactly the answers that hold on some open set, each with a sample.
    pub complete: bool,
    /// The polynomials that everything else refers to by index.
    pub polynomials: Vec<Polynomial>,
    /// Symmetric matrices, as rows of polynomial indices.
    pub matrices: Vec<Vec<Vec<usize>>>,
    /// The conditions that define the classified part of parameter space.
    pub domain: Vec<Condition>,
    /// The irreducible polynomials across which the answer can change.
    pub border: Vec<usize>,
    /// The polynomials on whose zeros nothing is claimed. They include the border.
    pub excluded: Vec<usize>,
    /// One region for each answer, in increasing order.
    pub regions: Vec<Region>,
    /// At every point of the domain, excluded or not, exactly one case's formula holds, and its outcome is true.
    /// The answers come in increasing order, then the infinite case, then the undecided one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cases: Option<Vec<Case>>,
    /// If there are cases, and signs or signatures were asked for: which. The text then shows the regions too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) formulas: Option<Formulas>,
    /// For a model: the bifurcations that were found on the border. With several parameters, some may be missing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bifurcations: Option<Vec<Bifurcation>>,
    /// Whether [`Stability::Auto`](crate::Stability::Auto) left a model's stable counts out, as too costly.
    #[serde(rename = "stabilityOmitted", skip_serializing_if = "std::ops::Not::not")]
    pub stability_omitted: bool,
    /// The condition that [`Options::count`](crate::Options::count) asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub selection: Option<Selection>,
    /// With one parameter, the answer at the excluded values too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<Line>,
    /// With [`Options::explain`](crate::Options::explain), what presolve did, one sentence for each step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub presolve: Option<Vec<String>>,
}
