//! Decides which cells of a CAD can be the first of their connected component. Only those need a sample.
//!
//! A cell lies over an interval, between two branches of roots: its floor and its ceiling. If these do not
//! meet over the lower end of the interval, the cell is connected to one further down, which already has a
//! sample. They can meet only if the resultant of their polynomials vanishes there, or the discriminant if
//! both are roots of one polynomial. A branch can also go to infinity, where a leading coefficient vanishes.
//!
//! We call a cell *new* if one of these may happen to it. As in the analysis of plane curves, what happens
//! over the end of the interval is called an *event*. Since an event usually involves one pair of
//! polynomials, a line has few new cells, however many polynomials cut it.

/// The indices of two polynomials, the lesser first. One paired with itself stands for two of its roots.
pub(super) type Pair = (usize, usize);

/// What can happen to the roots in the next variable, over the zeros of a projected polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Event {
    /// Nothing is known, so any cell may be new.
    Any,
    /// Only the roots of these pairs can meet, and none escapes to infinity.
    Meetings(Vec<Pair>),
    /// A new cell lies between two roots of these polynomials, which may have changed places since.
    Among(Vec<usize>),
}

impl Event {
    /// The event at a common zero of two projection factors.
    pub fn with(self, other: &Self) -> Self {
        match (self, other) {
            (Self::Meetings(ours), Self::Meetings(theirs)) => Self::Meetings([&ours[..], theirs].concat()),
            (Self::Among(ours), Self::Among(theirs)) => Self::Among([&ours[..], theirs].concat()),
            _ => Self::Any,
        }
    }

    /// The event for an interval over which roots of different polynomials may still cross.
    pub fn widened(&self) -> Self {
        match self {
            Self::Meetings(pairs) => Self::Among(pairs.iter().flat_map(|&(a, b)| [a, b]).collect()),
            other => other.clone(),
        }
    }

    /// Whether a root of this polynomial can bound a new cell. The other polynomials can be ignored: a root
    /// between two branches that meet would meet them too, and so would be part of the event.
    pub fn involves(&self, index: usize) -> bool {
        match self {
            Self::Any => true,
            Self::Meetings(pairs) => pairs.iter().any(|&(a, b)| a == index || b == index),
            Self::Among(indices) => indices.contains(&index),
        }
    }

    /// Whether a cell between a root of one of `lower` and a root of one of `upper` may be new.
    pub fn opens(&self, lower: &[usize], upper: &[usize]) -> bool {
        let joins = |a: &usize, b: &usize| lower.contains(a) && upper.contains(b);
        match self {
            Self::Any => true,
            Self::Meetings(pairs) => pairs.iter().any(|(a, b)| joins(a, b) || joins(b, a)),
            Self::Among(indices) => [lower, upper].iter().all(|end| end.iter().any(|k| indices.contains(k))),
        }
    }
}
