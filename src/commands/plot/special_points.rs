//! The special points of a model's diagram: where equilibria appear, vanish or change their stability.
//!
//! The kind of a point comes from the counter, which has proved it. Here we only find its height, by comparing
//! the fibres just before and just after it.

use super::branches::{Fibre, Plane, STABILITIES};
use super::path::Point;
use super::picture::{Feature, Model};

/// What is known about the root between two bands.
pub(super) struct Joint {
    pub kind: Option<Feature>,
    /// The fibre at the root itself, if that is rational and the answer is the same on both sides.
    pub fibre: Option<Fibre>,
}

/// The places in the longer list that are left when each of the shorter one has taken its nearest.
fn unmatched(one: Vec<Point>, other: Vec<Point>) -> Vec<Point> {
    let (shorter, mut longer) = if one.len() < other.len() { (one, other) } else { (other, one) };
    for [_, y] in shorter {
        let gap = |k: usize| (longer[k][1] - y).abs();
        if let Some(nearest) = (0..longer.len()).min_by(|&a, &b| gap(a).total_cmp(&gap(b))) {
            longer.remove(nearest);
        }
    }
    longer
}

impl Plane<'_> {
    /// Marks the equilibria of these stabilities that have no counterpart in a neighbouring fibre.
    fn mark_changes(
        &self,
        sides: [&Fibre; 2],
        stabilities: &[Option<bool>],
        kind: Feature,
        model: &mut Model,
    ) {
        for &stability in stabilities {
            let [before, after] = sides.map(|fibre| {
                fibre.values_with(stability).into_iter().map(|value| self.place(fibre, value)).collect()
            });
            unmatched(before, after).into_iter().for_each(|place| model.mark(kind, place, self.size));
        }
    }

    pub fn mark_special_points(&self, bands: &[Vec<Fibre>], joints: &[Joint], model: &mut Model) {
        for (pair, joint) in bands.windows(2).zip(joints) {
            let (Some(before), Some(after)) = (pair[0].last(), pair[1].first()) else { continue };
            let keeps_count = before.values().count() == after.values().count();
            let unnamed = if keeps_count { Feature::StabilityChange } else { Feature::OtherChange };
            self.mark_changes([before, after], &STABILITIES, joint.kind.unwrap_or(unnamed), model);
            // Where two branches exchange their stability, only the root itself has fewer stable equilibria.
            if let Some(root) = joint.fibre.as_ref().filter(|root| !root.values_with(Some(false)).is_empty())
            {
                self.mark_changes([before, root], &[Some(true)], Feature::StabilityChange, model);
            }
        }
        for pair in bands.iter().flat_map(|band| band.windows(2)) {
            self.mark_changes([&pair[0], &pair[1]], &STABILITIES, Feature::StabilityChange, model);
        }
    }
}
