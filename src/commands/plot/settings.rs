//! What to draw, as the geometry needs it.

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
    /// For each axis.
    pub view: Vec<Option<Span>>,
    pub around: Option<Vec<BigRational>>,
    pub unknown: usize,
    pub size: [u32; 2],
    pub pitch: u32,
}
