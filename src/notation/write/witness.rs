//! The answer of a matrix inequality at a point.

use super::join;
use crate::model::{Solution, Solutions, Witness};

impl Solutions {
    /// The points that a document lists: all solutions of a system, or the witness if there is one.
    pub(super) fn listed(&self) -> Option<Vec<Solution>> {
        let witness = self
            .witness
            .iter()
            .map(|witness| Solution { coordinates: witness.coordinates.clone(), stable: None });
        self.solutions.clone().or(self.feasible.map(|_| witness.collect()))
    }
}

impl Witness {
    pub(super) fn verdict(&self) -> String {
        let ranks = join(self.ranks.iter().map(usize::to_string), ", ");
        let subject = if self.ranks.len() == 1 { "the matrix has rank" } else { "the matrices have ranks" };
        let place = if self.coordinates.is_empty() { "" } else { " at this witness" };
        format!("Feasible: {subject} {ranks}{place}")
    }

    /// A line for each irrational coordinate, which says what it is exactly.
    pub(super) fn equations(&self) -> String {
        let irrational =
            self.coordinates.iter().zip(&self.minimal_polynomials).filter(|(c, _)| c.lower != c.upper);
        join(irrational.map(|(_, polynomial)| format!("  where {polynomial} = 0\n")), "")
    }
}
