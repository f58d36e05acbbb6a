//! Sign determination: which signs some polynomials take on a finite set, found from Tarski queries alone.

pub(crate) mod conditions;
mod determination;
pub(crate) mod zero_nonzero;

pub(crate) use determination::{BySign, Determination, Tally, determine_signs};
