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
    /// Whether the horizontal and the vertical axis are logarithmic, or `None` to have that chosen. A range in
    /// `view` has its scale already.
    pub logarithmic: Option<[bool; 2]>,
    /// The published value of each axis's parameter, where a model has one.
    pub published: Vec<Option<BigRational>>,
    /// Whether the other parameters have their published values, so that the published point lies in the slice.
    pub is_published_slice: bool,
    /// A point whose region the view should show.
    pub around: Option<Vec<BigRational>>,
    /// With one parameter, the unknown whose values the diagram shows.
    pub unknown: usize,
    /// The width and height, in pixels.
    pub size: [u32; 2],
    /// The pixels between neighbouring nodes of the grid.
    pub pitch: u32,
}

impl Settings {
    /// The picture's width over its height.
    pub(super) fn aspect(&self) -> f64 {
        f64::from(self.size[0]) / f64::from(self.size[1])
    }

    /// The published point on the axes, if it lies in the slice.
    pub(super) fn published_point(&self) -> Option<Vec<&BigRational>> {
        self.published.iter().map(Option::as_ref).collect::<Option<_>>().filter(|_| self.is_published_slice)
    }
}
