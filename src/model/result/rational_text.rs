//! Rationals in JSON are strings such as `"-3/4"`, since JSON's numbers are not exact.

use num_rational::BigRational;
use serde::Serializer;

pub(crate) fn one<S: Serializer>(value: &BigRational, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

pub(crate) fn point<S: Serializer>(point: &[BigRational], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(point.iter().map(ToString::to_string))
}

pub(crate) fn given_point<S: Serializer>(
    at: &Option<Vec<BigRational>>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    point(at.as_deref().unwrap_or_default(), serializer)
}

pub(crate) fn points<S: Serializer>(points: &[Vec<BigRational>], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(points.iter().map(|p| p.iter().map(ToString::to_string).collect::<Vec<_>>()))
}
