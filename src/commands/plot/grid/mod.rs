//! The exact answer at every node of a grid.
//!
//! The curves' crossings with every row and column are found first. Nodes that are joined by edges with no
//! crossing lie in one connected component of the curves' complement, so one count serves them all.

mod axis;
mod curves;
mod labels;
mod outlines;
mod scan;
mod uneven;

use super::path::Point;
use super::sliced::SlicedProblem;
use super::span::Span;
use crate::base::{Context, Error, Result, parallel};
use crate::model::Answer;
use axis::{Centred, GridAxis};
pub(super) use curves::Stroke;

/// The offset of the nodes on each axis, as a share of a step. The values are arbitrary, but unequal and far
/// from simple fractions, so that curves such as `a = 0` and `a = b` miss the nodes.
const PHASES: [f64; 2] = [0.2929, 0.6823];
/// If a curve passes through a node, the grid is shifted and tried again, up to this many times. Each attempt
/// doubles the number of places where a node can fall.
const ATTEMPTS: u32 = 20;

/// A node's column, from the left, and row, from the bottom.
pub(super) type Node = [usize; 2];

/// Where a curve crosses a line of the grid, in nodes along that line. It is never a whole number.
#[derive(Clone, Copy)]
struct Crossing {
    place: f64,
    curve: usize,
}

impl Crossing {
    /// The nodes before and after it, on the line where `axis` has the value `line`.
    fn ends(&self, axis: usize, line: usize) -> [Node; 2] {
        [0, 1]
            .map(|k| self.place as usize + k)
            .map(|along| if axis == 0 { [line, along] } else { [along, line] })
    }
}

/// The crossings on each of the lines along which one axis is constant, in order.
type Crossings = Vec<Vec<Crossing>>;

pub(super) struct Grid {
    pub axes: [GridAxis; 2],
    /// The crossings on each column, and on each row, in order.
    lines: [Crossings; 2],
    /// Each node's component, column by column.
    components: Vec<u32>,
    /// Each component's answer; none outside the domain.
    answers: Vec<Option<Answer>>,
}

/// Disjoint sets of numbers, as a union-find structure.
struct Partition(Vec<u32>);

impl Partition {
    fn new(size: usize) -> Self {
        Self((0..size as u32).collect())
    }

    /// The least member of a number's set.
    fn representative(&mut self, mut member: u32) -> u32 {
        while self.0[member as usize] != member {
            let parent = self.0[member as usize];
            self.0[member as usize] = self.0[parent as usize];
            member = parent;
        }
        member
    }

    fn join(&mut self, a: u32, b: u32) {
        let (a, b) = (self.representative(a), self.representative(b));
        self.0[a.max(b) as usize] = a.min(b);
    }
}

/// The crossings on all lines along which `axis` is constant, or `None` if a curve passes through a node.
fn cross(
    curves: &[Centred],
    axes: &[GridAxis; 2],
    axis: usize,
    context: &Context,
) -> Result<Option<Crossings>> {
    let reach = axes[1 - axis].reach;
    let on_lines = |steps| {
        context.check()?;
        let mut lines = [Vec::new(), Vec::new()];
        for (curve, centred) in curves.iter().enumerate() {
            for (line, poly) in lines.iter_mut().zip(centred.on_lines(axis, steps)) {
                let Some(roots) = scan::roots(&poly, reach, context)? else { return Ok(None) };
                line.extend(roots.iter().map(|root| Crossing { place: root + f64::from(reach), curve }));
            }
        }
        lines.iter_mut().for_each(|line| line.sort_by(|a, b| a.place.total_cmp(&b.place)));
        Ok(Some(lines))
    };
    let pairs = parallel::map(axes[axis].reach as usize + 1, &|steps| on_lines(steps as _))?;
    let Some(pairs) = pairs.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
    let (before, after): (Vec<_>, Vec<_>) = pairs.into_iter().map(|[before, after]| (before, after)).unzip();
    Ok(Some(before.into_iter().skip(1).rev().chain(after).collect()))
}

/// Each node's component, and one node of each component.
fn connect([columns, rows]: &[Crossings; 2]) -> (Vec<u32>, Vec<Node>) {
    let height = rows.len();
    // Start from the stretches of each column between its crossings.
    let (mut stretches, mut starts) = (Vec::with_capacity(columns.len() * height), Vec::new());
    for (i, column) in columns.iter().enumerate() {
        for end in column.iter().map(|crossing| crossing.place as usize + 1).chain([height]) {
            if stretches.len() < i * height + end {
                starts.push([i, stretches.len() - i * height]);
                stretches.resize(i * height + end, starts.len() as u32 - 1);
            }
        }
    }
    let mut cut = vec![false; stretches.len()];
    for (j, row) in rows.iter().enumerate() {
        row.iter().for_each(|crossing| cut[crossing.place as usize * height + j] = true);
    }
    let mut partition = Partition::new(starts.len());
    let mut last = (0, 0);
    for ((&left, &right), &cut) in stretches.iter().zip(&stretches[height..]).zip(&cut) {
        if (left, right) != last && !cut {
            partition.join(left, right);
            last = (left, right);
        }
    }
    let (mut numbers, mut nodes) = (Vec::with_capacity(starts.len()), Vec::new());
    for (stretch, start) in starts.into_iter().enumerate() {
        let representative = partition.representative(stretch as u32) as usize;
        numbers.push(if representative == stretch { nodes.len() as u32 } else { numbers[representative] });
        nodes.extend((representative == stretch).then_some(start));
    }
    stretches.iter_mut().for_each(|stretch| *stretch = numbers[*stretch as usize]);
    (stretches, nodes)
}

impl Grid {
    pub fn new(sliced: &SlicedProblem, view: [&Span; 2], steps: [u32; 2], context: &Context) -> Result<Self> {
        for attempt in 0..ATTEMPTS {
            let axes = [0, 1].map(|axis| GridAxis::new(view[axis], steps[axis], PHASES[axis], attempt));
            let centre =
                |(x, y)| parallel::map(sliced.curves.len(), &|k| Ok(Centred::new(&sliced.curves[k], [x, y])));
            let centred = axes[0].even().zip(axes[1].even()).map(centre).transpose()?;
            let cross = |axis| match &centred {
                Some(curves) => cross(curves, &axes, axis, context),
                None => uneven::cross(&sliced.curves, &axes, axis, context),
            };
            let Some(columns) = cross(0)? else { continue };
            let Some(rows) = cross(1)? else { continue };
            let lines = [columns, rows];
            let (components, nodes) = connect(&lines);
            let points: Vec<_> =
                nodes.iter().map(|&[i, j]| vec![axes[0].value(i), axes[1].value(j)]).collect();
            return Ok(Self { answers: sliced.answers(&points, 1, context)?, axes, lines, components });
        }
        Err(Error::internal("the border passes through a node of every grid that was tried"))
    }

    fn height(&self) -> usize {
        self.lines[1].len()
    }

    fn component(&self, [i, j]: Node) -> u32 {
        self.components[i * self.height() + j]
    }

    pub fn answer(&self, node: Node) -> Option<Answer> {
        self.answers[self.component(node) as usize]
    }

    /// The crossings on the edge that leaves a node in the direction of an axis.
    fn crossings(&self, node: Node, axis: usize) -> &[Crossing] {
        let line = &self.lines[1 - axis][node[1 - axis]];
        let before = |end: usize| line.partition_point(|crossing| crossing.place < end as f64);
        &line[before(node[axis])..before(node[axis] + 1)]
    }

    /// Each with the axis that is constant on its line, and that line.
    fn all_crossings(&self) -> impl Iterator<Item = (usize, usize, &Crossing)> {
        let lines = (0..2).flat_map(|axis| (0..self.lines[axis].len()).map(move |line| (axis, line)));
        lines.flat_map(|(axis, line)| {
            self.lines[axis][line].iter().map(move |crossing| (axis, line, crossing))
        })
    }

    /// A place in nodes, as shares of the view.
    pub fn shares(&self, place: Point) -> Point {
        [0, 1].map(|axis| self.axes[axis].share(place[axis]))
    }

    /// Every node, with its place as shares of the view.
    pub fn nodes(&self) -> impl Iterator<Item = (Node, Point)> {
        let nodes = (0..self.lines[0].len()).flat_map(|i| (0..self.height()).map(move |j| [i, j]));
        nodes.map(|node| (node, self.shares(node.map(|k| k as f64))))
    }
}
