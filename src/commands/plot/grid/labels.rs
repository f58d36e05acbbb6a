//! Places a label in each patch of one answer, as far from the curves as it can.
//!
//! Distances to the curves come from a chamfer distance transform on a coarser grid. The constants are tuned.

use std::collections::BTreeMap;

use super::{Grid, Node, Partition};
use crate::commands::plot::path::{Point, distance};
use crate::model::Answer;

/// Pixels between the places that are considered.
const SPACING: u32 = 4;
/// The least distance, in pixels, from a label to a curve.
const LEAST_ROOM: f64 = 6.0;
/// The same for a label that has a stable count too.
const LEAST_ROOM_FOR_TWO: f64 = 19.0;
/// Pixels of room that a label gives up to be one pixel nearer its patch's centroid.
const PULL: f64 = 0.12;
/// The chamfer length of a diagonal step, which approximates √2.
const DIAGONAL: f64 = 1.4;

impl Grid {
    /// Joins the components that have the same answer, and just one curve between them.
    fn patches(&self) -> Partition {
        let mut patches = Partition::new(self.answers.len());
        for (axis, line, crossing) in self.all_crossings() {
            let [before, after] = crossing.ends(axis, line);
            if self.answer(before) == self.answer(after) && self.crossings(before, 1 - axis).len() == 1 {
                patches.join(self.component(before), self.component(after));
            }
        }
        patches
    }

    /// Answers, and their places in nodes. `pitch` is the number of pixels between nodes.
    pub fn labels(&self, pitch: u32) -> Vec<(Answer, Point)> {
        let stride = (SPACING / pitch).max(1) as usize;
        let [width, height] = [0, 1].map(|axis| self.lines[axis].len().div_ceil(stride));
        let node = |k: usize| -> Node { [k / height * stride, k % height * stride] };
        let components: Vec<u32> = (0..width * height).map(|k| self.component(node(k))).collect();
        let answer = |component: u32| self.answers[component as usize];
        let inner = || (1..width - 1).flat_map(|i| i * height + 1..(i + 1) * height - 1);

        // Find the distance to the nearest other component, in one forward and one backward sweep.
        let mut room = vec![-1.0; components.len()];
        inner().for_each(|k| room[k] = f64::INFINITY);
        let mut relax = |k: usize, sense: isize| {
            for (offset, step) in [(1, 1.0), (height, 1.0), (height - 1, DIAGONAL), (height + 1, DIAGONAL)] {
                let other = k.wrapping_add_signed(sense * offset as isize);
                let (here, there) = (components[k], components[other]);
                room[k] = room[k].min(if here == there { room[other] + step } else { step / 2.0 });
            }
        };
        inner().for_each(|k| relax(k, -1));
        inner().rev().for_each(|k| relax(k, 1));

        let mut patches = self.patches();
        let spacing = f64::from(stride as u32 * pitch);
        let mut candidates = BTreeMap::<u32, Vec<(Point, f64)>>::new();
        let has_two = self.answers.iter().flatten().any(|answer| answer.stable().is_some());
        let least_room = if has_two { LEAST_ROOM_FOR_TWO } else { LEAST_ROOM };
        for k in inner().filter(|&k| room[k] * spacing >= least_room) {
            let candidate = (node(k).map(|k| k as f64), room[k] * stride as f64);
            candidates.entry(patches.representative(components[k])).or_default().push(candidate);
        }
        candidates.into_iter().filter_map(|(patch, places)| answer(patch).zip(roomiest(&places))).collect()
    }
}

fn roomiest(places: &[(Point, f64)]) -> Option<Point> {
    let centroid =
        [0, 1].map(|axis| places.iter().map(|(place, _)| place[axis]).sum::<f64>() / places.len() as f64);
    let merits = places.iter().map(|&(place, room)| (room - PULL * distance(place, centroid), place));
    merits.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, place)| place)
}
