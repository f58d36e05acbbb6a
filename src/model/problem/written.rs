//! What relates a problem with auxiliary unknowns to the one that the user wrote.

use super::Problem;
use crate::base::{Error, ErrorKind, Range, Result};

/// The user's view of a problem with roots, absolute values or angles.
///
/// The ring starts with the user's unknowns, in which an angle is replaced by its cosine. The real solutions of
/// the two problems correspond one to one.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    pub unknowns: Vec<String>,
    /// For each of them that is an angle, the unknown of the ring that is its sine.
    pub sines: Vec<Option<usize>>,
    /// How many of the matrices are the user's. They come first.
    pub matrices: usize,
    /// The place of the first root or absolute value.
    pub root: Option<Range>,
    /// The constraints in the user's own terms, until a parameter is given a value.
    pub text: Option<String>,
}

impl Problem {
    /// If this unknown of the user's is an angle, the unknown of the ring that is its sine.
    pub(crate) fn sine_of(&self, unknown: usize) -> Option<usize> {
        *self.written.as_ref()?.sines.get(unknown)?
    }

    /// Fails if there is a root or an absolute value, as a result on all solutions of the equations would be
    /// about its other branches too.
    pub(crate) fn refuse_roots(&self, subject: &str) -> Result<()> {
        self.written.as_ref().and_then(|written| written.root).map_or(Ok(()), |range| {
            let message = format!(
                "{subject} concern all solutions of polynomial equations, so a root or an absolute value is not \
                 supported: write an unknown r for sqrt(u), with r^2 = u and r >= 0"
            );
            Err(Error::new(ErrorKind::Unsupported, message).at(range))
        })
    }
}
