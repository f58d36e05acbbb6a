//! Sign determination: which signs some polynomials take on a finite set, found without computing its points.
//!
//! The real points are handled through Tarski queries (Gaillard and Safey El Din, section 4). For the complex
//! points we can only ask which polynomials vanish, through invertibility queries (Perrucci and Roy, section
//! 2).

pub(crate) mod conditions;
mod determination;
pub(crate) mod zero_nonzero;

pub(crate) use determination::{BySign, Determination, Tally, determine_signs};
