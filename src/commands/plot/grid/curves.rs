//! Joins the points where curves cross the grid into polylines, as in marching squares.
//!
//! This decides only how the lines look, and never an answer.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Grid, Node};
use crate::base::{Context, Result};
use crate::commands::plot::axis_line::AxisLine;
use crate::commands::plot::path::{Point, distance};
use crate::commands::plot::sliced::SlicedProblem;
use crate::commands::plot::span::Span;
use crate::model::{Answer, BifurcationKind};

/// How a stretch of a curve is drawn, from least to most prominent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stroke {
    /// Outside the domain, or where a statement is as on both sides.
    Hidden,
    /// The answer is the same on both sides.
    Faint,
    /// Where a statement is false, beside points where it is true.
    Dashed,
    /// The answer changes. For a statement: where it is true, beside points where it is false.
    Strong,
    /// The domain of a model ends.
    Edge,
    /// For a model, it is known what happens.
    Bifurcation(BifurcationKind),
}

/// A stretch whose stroke is unknown, with no known neighbour, may hide a thin region, so it is drawn strong.
/// If it has at most this many vertices, it would be a mere speck, and is drawn faint. The value is tuned.
const LONGEST_SPECK: usize = 16;

struct Vertex {
    place: Point,
    curve: usize,
    /// Unknown on an edge that is crossed more than once, since there is no node in between.
    stroke: Option<Stroke>,
    links: SmallVec<[usize; 2]>,
}

/// A vertex as seen from one grid cell: its curve and that cell, its distance around the cell's boundary, and
/// its index.
type Incidence = ((usize, [usize; 2]), f64, usize);

impl Grid {
    /// For a statement, the stroke of a curve on an edge that nothing else crosses.
    fn stroke_by_truth(
        &self,
        sliced: &SlicedProblem,
        curve: usize,
        nodes: [Node; 2],
        context: &Context,
    ) -> Result<Stroke> {
        let ends = [0, 1].map(|axis| nodes.map(|node| self.axes[axis].value(node[axis])));
        Ok(match sliced.truth_on(curve, &ends, context)? {
            truth if nodes.iter().all(|&node| self.answer(node) == truth.map(Answer::Feasible)) => {
                Stroke::Hidden
            }
            Some(false) => Stroke::Dashed,
            _ => Stroke::Strong,
        })
    }

    fn vertices(&self, sliced: &SlicedProblem, context: &Context) -> Result<(Vec<Vertex>, Vec<Incidence>)> {
        let (mut vertices, mut incidences, mut known) = (Vec::new(), Vec::new(), FxHashMap::default());
        for (axis, line, crossing) in self.all_crossings() {
            let [before, after] = crossing.ends(axis, line);
            let stroke = match (self.answer(before), self.answer(after)) {
                (None, None) => Some(Stroke::Hidden),
                _ if self.crossings(before, 1 - axis).len() > 1 => None,
                _ if sliced.is_statement() => {
                    // The two components fix the other curves' signs, so one exact test serves all such edges.
                    let key = (crossing.curve, self.component(before), self.component(after));
                    let stroke = known.get(&key).map_or_else(
                        || self.stroke_by_truth(sliced, crossing.curve, [before, after], context),
                        |&stroke| Ok(stroke),
                    )?;
                    known.insert(key, stroke);
                    Some(stroke)
                }
                (one, other) if sliced.is_model() => {
                    let key = (crossing.curve, self.component(before), self.component(after));
                    Some(
                        *known
                            .entry(key)
                            .or_insert_with(|| model_stroke(sliced, crossing.curve, [one, other])),
                    )
                }
                (one, other) => Some(if one == other { Stroke::Faint } else { Stroke::Strong }),
            };
            // A cell is named after its top right node, and its rim runs anticlockwise from the bottom left.
            let mut beyond = after;
            beyond[axis] += 1;
            let rest = crossing.place.fract();
            let rims = if axis == 0 { [1.0 + rest, 4.0 - rest] } else { [3.0 - rest, rest] };
            for (cell, rim) in [after, beyond].into_iter().zip(rims) {
                incidences.push(((crossing.curve, cell), rim, vertices.len()));
            }
            let mut place = [line as f64; 2];
            place[1 - axis] = crossing.place;
            vertices.push(Vertex { place, curve: crossing.curve, stroke, links: SmallVec::new() });
        }
        Ok((vertices, incidences))
    }

    /// For a model, the stroke at a vertex on an edge that is crossed more than once, from the answers between the
    /// crossings. A Hopf curve stays unknown, since it may end anywhere on such a stretch.
    fn stroke_within(
        &self,
        sliced: &SlicedProblem,
        vertex: &Vertex,
        context: &Context,
    ) -> Result<Option<Stroke>> {
        let along = usize::from(vertex.place[0].fract() == 0.0);
        let start = [0, 1].map(|axis| self.axes[axis].value(vertex.place[axis] as usize));
        let edge =
            Span::linear(start[along].clone(), self.axes[along].value(vertex.place[along] as usize + 1));
        let line = AxisLine::new(sliced, along, &start, Some(&edge), context)?;
        let answers = line.answers(sliced, context)?;
        let own = (0..answers.len() - 1).filter(|&k| line.curve(k) == vertex.curve);
        let stroke = own.map(|k| model_stroke(sliced, vertex.curve, [answers[k], answers[k + 1]])).max();
        Ok(stroke.filter(|&stroke| stroke != Stroke::Bifurcation(BifurcationKind::Hopf)))
    }

    /// Polylines, each with its curve and its stroke. Places are in nodes.
    pub fn curves(
        &self,
        sliced: &SlicedProblem,
        context: &Context,
    ) -> Result<Vec<(usize, Stroke, Vec<Point>)>> {
        let (mut vertices, mut incidences) = self.vertices(sliced, context)?;
        incidences.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        for cell in incidences.chunk_by(|a, b| a.0 == b.0) {
            link(&mut vertices, cell);
        }
        let mut polylines = Vec::new();
        // Open chains are taken from their ends, which leaves the closed ones.
        for links in [1, 2] {
            for start in 0..vertices.len() {
                if vertices[start].links.len() == links {
                    let chain = take_chain(&mut vertices, start);
                    let chain: Vec<&Vertex> = chain.iter().map(|&k| &vertices[k]).collect();
                    let look_closely = |vertex: &Vertex| {
                        if sliced.is_model() { self.stroke_within(sliced, vertex, context) } else { Ok(None) }
                    };
                    polylines.extend(split(&chain, sliced.is_statement(), &look_closely)?);
                }
            }
        }
        Ok(polylines)
    }
}

/// The stroke of a model's curve between two answers.
fn model_stroke(sliced: &SlicedProblem, curve: usize, sides: [Option<Answer>; 2]) -> Stroke {
    match sides {
        [None, None] => Stroke::Hidden,
        [None, _] | [_, None] => Stroke::Edge,
        [one, other] if one == other => Stroke::Faint,
        _ => sliced.bifurcation(curve, sides).map_or(Stroke::Strong, Stroke::Bifurcation),
    }
}

/// Joins the vertices on a cell's boundary in pairs, by segments that do not cross. It takes the pairing with
/// the greatest total length, which leaves no gaps where two branches run side by side.
fn link(vertices: &mut [Vertex], rim: &[Incidence]) {
    let size = rim.len();
    let pairs = |turn: usize| {
        (0..size / 2).map(move |k| (rim[(turn + k) % size].2, rim[(turn + size - 1 - k) % size].2))
    };
    let length = |turn| pairs(turn).map(|(a, b)| distance(vertices[a].place, vertices[b].place)).sum::<f64>();
    let best = (0..size).max_by(|&a, &b| length(a).total_cmp(&length(b))).unwrap_or(0);
    for (a, b) in pairs(best) {
        vertices[a].links.push(b);
        vertices[b].links.push(a);
    }
}

fn take_chain(vertices: &mut [Vertex], start: usize) -> Vec<usize> {
    let (mut chain, mut at) = (vec![start], start);
    while let Some(next) = vertices[at].links.pop() {
        if let Some(back) = vertices[next].links.iter().position(|&k| k == at) {
            vertices[next].links.remove(back);
        }
        chain.push(next);
        at = next;
    }
    chain
}

/// Cuts a chain where its stroke changes. An unknown stretch takes the more prominent stroke beside it.
/// For a statement a solid line is a claim, so a stretch with nothing to go by is faint.
/// A Hopf curve ends where it touches a fold, and its polynomial goes on, so only a speck inherits that kind.
fn split(
    chain: &[&Vertex],
    is_statement: bool,
    look_closely: &dyn Fn(&Vertex) -> Result<Option<Stroke>>,
) -> Result<Vec<(usize, Stroke, Vec<Point>)>> {
    let mut polylines: Vec<(usize, Stroke, Vec<Point>)> = Vec::new();
    let mut start = 0usize;
    for run in chain.chunk_by(|a, b| a.stroke == b.stroke) {
        let before = start.checked_sub(1).map(|k| chain[k]);
        start += run.len();
        let beside = before.iter().chain(chain.get(start)).filter_map(|vertex| vertex.stroke).max();
        let is_inherited = |stroke: &Stroke| match stroke {
            Stroke::Hidden => is_statement,
            Stroke::Bifurcation(BifurcationKind::Hopf) => run.len() <= LONGEST_SPECK,
            _ => true,
        };
        let stroke = match run[0].stroke.or(beside.filter(is_inherited)) {
            Some(stroke) => stroke,
            None if run.len() <= LONGEST_SPECK || is_statement => Stroke::Faint,
            None => look_closely(run[run.len() / 2])?.unwrap_or(Stroke::Strong),
        };
        let places = run.iter().map(|vertex| vertex.place);
        match polylines.last_mut() {
            Some((_, last, points)) if *last == stroke => points.extend(places),
            _ => polylines.push((
                run[0].curve,
                stroke,
                before.map(|v| v.place).into_iter().chain(places).collect(),
            )),
        }
    }
    Ok(polylines)
}
