//! Real algebraic geometry: real roots, sign determination, and sample points in semi-algebraic sets.

pub(crate) mod boxes;
pub(crate) mod cad;
mod relation;
pub(crate) mod roots;
pub(crate) mod sampling;
pub(crate) mod signs;

pub use relation::Relation;
