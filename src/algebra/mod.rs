//! Exact algebra over the integers and modulo primes, with no notion of order or of real numbers.
//!
//! Each module uses only those before it: [`polynomial`], [`interpolation`], [`factor`], [`matrix`],
//! [`groebner`], [`quotient`].

pub(crate) mod factor;
pub(crate) mod groebner;
pub(crate) mod interpolation;
pub(crate) mod matrix;
pub(crate) mod polynomial;
pub(crate) mod quotient;
