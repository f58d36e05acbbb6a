//! Which cells of a cylindrical decomposition can be the first of their component.
//!
//! Follow a cell back to where the interval under it begins. If its floor and its ceiling stay apart there, it
//! runs on into an earlier cell, and needs no sample. They can close only if the resultant of their polynomials
//! vanishes there, or the discriminant if both are roots of one; or if a leading coefficient does. So a line has
//! a few new cells, however many polynomials cut it.

/// The indices of two polynomials, the lesser first. One paired with itself stands for two of its roots.
pub(super) type Pair = (usize, usize);

/// What can happen to the roots in the next variable, over the zeros of a projected polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Event {
    /// Any cell may be new.
    Any,
    /// Only the roots of these pairs can meet, and none escapes to infinity.
    Meetings(Vec<Pair>),
}

impl Event {
    /// Where both happen at once.
    pub fn with(self, other: &Self) -> Self {
        match (self, other) {
            (Self::Meetings(ours), Self::Meetings(theirs)) => Self::Meetings([&ours[..], theirs].concat()),
            _ => Self::Any,
        }
    }

    /// Whether a polynomial can have a root at the end of a new cell. No other root lies in such a cell, since
    /// it would be caught in the meeting.
    pub fn involves(&self, index: usize) -> bool {
        match self {
            Self::Any => true,
            Self::Meetings(pairs) => pairs.iter().any(|&(a, b)| a == index || b == index),
        }
    }

    /// Whether a cell between a root of one of `lower` and a root of one of `upper` may be new.
    pub fn opens(&self, lower: &[usize], upper: &[usize]) -> bool {
        let joins = |a: &usize, b: &usize| lower.contains(a) && upper.contains(b);
        match self {
            Self::Any => true,
            Self::Meetings(pairs) => pairs.iter().any(|(a, b)| joins(a, b) || joins(b, a)),
        }
    }
}
