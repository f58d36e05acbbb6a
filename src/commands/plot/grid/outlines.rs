//! Traces the outlines of the parts of the grid that share an answer.
//!
//! We walk around each part, keeping it on the left, and put a vertex where the nearest curve crosses each
//! edge that leaves it.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{Grid, Node};
use crate::commands::plot::path::Point;
use crate::model::Answer;

/// Right, up, left and down.
const DIRECTIONS: [[isize; 2]; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
const RIGHT: usize = 0;
const UP: usize = 1;
const DOWN: usize = 3;

/// A node, and a direction in which its neighbour has another answer or is missing.
type Side = (Node, usize);

impl Grid {
    fn neighbour(&self, node: Node, direction: usize) -> Option<Node> {
        let moved = |axis: usize| {
            node[axis].checked_add_signed(DIRECTIONS[direction][axis]).filter(|&k| k < self.lines[axis].len())
        };
        Some([moved(0)?, moved(1)?])
    }

    /// The first crossing beyond a side.
    fn limit(&self, (node, direction): Side) -> Point {
        let axis = direction % 2;
        let crossing = self.neighbour(node, direction).and_then(|other| match direction {
            RIGHT | UP => self.crossings(node, axis).first(),
            _ => self.crossings(other, axis).last(),
        });
        let mut place = node.map(|k| k as f64);
        place[axis] = crossing.map_or(place[axis], |crossing| crossing.place);
        place
    }

    /// The next side, going anticlockwise around the answer's nodes.
    fn following(&self, (node, outwards): Side) -> Side {
        let onwards = (outwards + 1) % 4;
        let alike = |from, direction| {
            self.neighbour(from, direction).filter(|&to| self.answer(to) == self.answer(node))
        };
        match alike(node, onwards) {
            None => (node, onwards),
            Some(next) => {
                alike(next, outwards).map_or((next, outwards), |corner| (corner, (onwards + 2) % 4))
            }
        }
    }

    /// For each answer, closed polygons to fill by the even-odd rule. Places are in nodes.
    pub fn outlines(&self) -> BTreeMap<Option<Answer>, Vec<Vec<Point>>> {
        let mut outlines = BTreeMap::<_, Vec<_>>::new();
        let mut seen = FxHashSet::default();
        // Every outline has a side that faces down, at the foot of a column or just above a crossing.
        for (i, column) in self.lines[0].iter().enumerate() {
            for j in column.iter().map(|crossing| crossing.place as usize + 1).chain([0]) {
                let answer = self.answer([i, j]);
                if j > 0 && self.answer([i, j - 1]) == answer {
                    continue;
                }
                let (mut side, mut polygon) = (([i, j], DOWN), Vec::new());
                while side.1 != DOWN || seen.insert(side.0) {
                    polygon.push(self.limit(side));
                    side = self.following(side);
                }
                if !polygon.is_empty() {
                    outlines.entry(answer).or_default().push(polygon);
                }
            }
        }
        outlines
    }
}
