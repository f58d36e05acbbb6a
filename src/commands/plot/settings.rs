//! The settings of a picture, with names already resolved to indices and numbers to rationals.

use num_rational::BigRational;

use super::span::Span;

/// One or two parameters, by index, and the values of all the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Slice {
    pub axes: Vec<usize>,
    pub values: Vec<Option<BigRational>>,
}

pub(crate) struct Settings {
    pub slice: Slice,
    /// The range of each axis, or `None` to have it chosen.
    pub view: Vec<Option<Span>>,
    /// A point whose region the view should show.
    pub around: Option<Vec<BigRational>>,
    /// With one parameter, the unknown whose values the diagram shows.
    pub unknown: usize,
    /// The width and height, in pixels.
    pub size: [u32; 2],
    /// The pixels between neighbouring nodes of the grid.
    pub pitch: u32,
}
