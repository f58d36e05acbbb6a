//! The answer at every value of a problem's single parameter, as a list of points and open intervals.

use num_rational::BigRational;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{Answer, BifurcationKind, Coordinate, rational_text};

/// What is known on one piece of the parameter's line, or in one [`Case`](crate::Case).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Outcome {
    /// The exact answer.
    Answer(Answer),
    /// The piece is not in the domain.
    Outside,
    /// There are infinitely many solutions: complex ones on a [`Line`], and real ones in a case.
    Infinite,
    /// Not computed: see [`Endpoints`](crate::Endpoints) and [`Exceptions`](crate::Exceptions).
    Undecided,
}

impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let status = match self {
            Self::Answer(answer) => return answer.serialize(serializer),
            Self::Outside => "outside",
            Self::Infinite => "infinite",
            Self::Undecided => "undecided",
        };
        let mut map = serializer.serialize_map(Some(1))?;
        map.serialize_entry("status", status)?;
        map.end()
    }
}

/// A real algebraic value of the parameter.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LinePoint {
    /// Its irreducible polynomial, as an index into the result's.
    pub polynomial: usize,
    /// Which real root of that polynomial it is, counted from 1 in increasing order.
    pub root: usize,
    /// Bounds that hold no other root of the polynomial, and a decimal.
    #[serde(flatten)]
    pub value: Coordinate,
    /// What holds at this value.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// For a model, the reason why the answer changes here, if it does and the reason is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bifurcation: Option<BifurcationKind>,
}

/// An open interval between neighbouring points, or beyond the first or the last.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LineInterval {
    /// A simple rational in it.
    #[serde(serialize_with = "rational_text::one")]
    pub sample: BigRational,
    /// What holds throughout it.
    #[serde(flatten)]
    pub outcome: Outcome,
}

/// The real line, cut at every value where the answer may differ from its surroundings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Line {
    /// The values at which the line is cut, in increasing order.
    pub points: Vec<LinePoint>,
    /// One more than there are points: each point lies between the interval of its own index and the next.
    pub intervals: Vec<LineInterval>,
}
