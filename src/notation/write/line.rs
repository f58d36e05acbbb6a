//! The answer at every value of a lone parameter, as intervals with exact ends, in the exports.

use super::roots::Algebraic;
use super::style::Style;
use super::{Format, join, latex, smtlib, words};
use crate::model::{Classification, Line, LinePoint, Outcome};
use crate::real::Relation;

/// A longest stretch with one outcome. Each end is an index into the points, and whether it is included.
pub(super) struct Piece<T = Outcome> {
    pub lower: Option<(usize, bool)>,
    pub upper: Option<(usize, bool)>,
    pub outcome: T,
}

impl<T> Piece<T> {
    pub fn ends(&self) -> impl Iterator<Item = usize> {
        self.lower.into_iter().chain(self.upper).map(|end| end.0)
    }

    /// Whether the point with this index belongs to it.
    pub fn has(&self, point: usize) -> bool {
        self.lower.is_none_or(|(end, closed)| end < point || closed && end == point)
            && self.upper.is_none_or(|(end, closed)| point < end || closed && end == point)
    }
}

/// Joins the neighbours with equal outcomes, given those of a line's intervals and of the points between them.
pub(super) fn merged<T: PartialEq>(
    intervals: impl Iterator<Item = T>,
    mut points: impl Iterator<Item = T>,
) -> Vec<Piece<T>> {
    let mut pieces: Vec<Piece<T>> = Vec::new();
    let mut extend = |lower, upper, outcome: T| match pieces.last_mut() {
        Some(last) if last.outcome == outcome => last.upper = upper,
        _ => pieces.push(Piece { lower, upper, outcome }),
    };
    for (k, interval) in intervals.enumerate() {
        let point = points.next();
        extend(k.checked_sub(1).map(|k| (k, false)), point.as_ref().map(|_| (k, false)), interval);
        if let Some(point) = point {
            extend(Some((k, true)), Some((k, true)), point);
        }
    }
    pieces
}

/// The pieces in the domain; with a selection, without those that are known to have another count.
fn pieces(result: &Classification, line: &Line) -> Vec<Piece> {
    let intervals = line.intervals.iter().map(|interval| interval.outcome);
    let mut pieces = merged(intervals, line.points.iter().map(|point| point.outcome));
    pieces.retain(|piece| match (piece.outcome, &result.selection) {
        (Outcome::Answer(answer), Some(selection)) => selection.count.accepts(answer),
        (outcome, _) => outcome != Outcome::Outside,
    });
    pieces
}

struct Writer<'a> {
    result: &'a Classification,
    style: &'a Style,
    points: &'a [LinePoint],
    pieces: Vec<Piece>,
    /// The irrational ends, with their names.
    roots: Vec<(usize, String)>,
}

pub(super) fn write(result: &Classification, style: &Style) -> String {
    let Some(writer) = Writer::new(result, style) else { return String::new() };
    match style.format {
        Format::Latex => writer.latex(),
        Format::Smtlib => writer.smtlib(),
        _ => writer.program(),
    }
}

impl<'a> Writer<'a> {
    /// `None` if the result has no line, or one that only repeats the regions.
    fn new(result: &'a Classification, style: &'a Style) -> Option<Self> {
        let line = result.line.as_ref().filter(|line| !line.points.is_empty())?;
        let pieces = pieces(result, line);
        let mut ends: Vec<usize> = pieces.iter().flat_map(Piece::ends).collect();
        ends.dedup();
        ends.retain(|&k| line.points[k].value.lower != line.points[k].value.upper);
        let roots = ends.iter().copied().zip(style.series("rst", ends.len())).collect();
        Some(Self { result, style, points: &line.points, pieces, roots })
    }

    fn root(&self, point: usize) -> Option<&String> {
        self.roots.iter().find(|root| root.0 == point).map(|root| &root.1)
    }

    /// The comparison of the parameter with a point.
    fn against(&self, relation: Relation, point: usize) -> String {
        match self.root(point) {
            Some(name) => self.style.against_number(&self.style.variables[0], relation, name),
            None => self.style.comparison(&self.style.variables[0], relation, &self.value(point)),
        }
    }

    fn value(&self, point: usize) -> String {
        self.root(point).cloned().unwrap_or_else(|| self.style.rational(&self.points[point].value.lower))
    }

    fn condition(&self, piece: &Piece) -> String {
        let below = |closed: bool| if closed { Relation::LessOrEqual } else { Relation::Less };
        match (piece.lower, piece.upper) {
            (Some(lower), Some(upper)) if lower.0 == upper.0 => self.against(Relation::Equal, lower.0),
            (Some(lower), Some(upper)) if self.style.format == Format::Latex => self.style.comparison(
                &self.value(lower.0),
                below(lower.1),
                &self.against(below(upper.1), upper.0),
            ),
            (lower, upper) => {
                let lower = lower.map(|(point, closed)| self.against(below(closed).mirrored(), point));
                let upper = upper.map(|(point, closed)| self.against(below(closed), point));
                self.style.connect(true, lower.into_iter().chain(upper).collect())
            }
        }
    }

    fn heading(&self, parameter: &str) -> String {
        match (&self.result.selection, self.pieces.is_empty()) {
            (None, _) => format!("At every value of {parameter}, the exceptions too"),
            (Some(_), false) => format!("All such values of {parameter}, the exceptions too"),
            (Some(_), true) => format!("There is no such value of {parameter}, even among the exceptions"),
        }
    }

    /// The definitions of the irrational ends.
    fn definitions(&self) -> String {
        let define = |(k, name): &(usize, String)| {
            let LinePoint { polynomial, root, value, .. } = &self.points[*k];
            let (poly, variable) = (&self.result.polynomials[*polynomial].poly, &self.style.variables[0]);
            let reference = &self.style.references[*polynomial];
            let root =
                Algebraic { poly, reference, variable, number: *root, bounds: [&value.lower, &value.upper] };
            self.style.define_number(name, &root)
        };
        join(self.roots.iter().map(define), "")
    }

    fn latex(&self) -> String {
        let piece = |piece: &Piece| {
            let answer = match piece.outcome {
                Outcome::Infinite => words::INFINITELY_MANY_COMPLEX.into(),
                outcome => words::outcome(self.result, outcome),
            };
            let ends = piece.ends().next().filter(|_| piece.lower == piece.upper);
            let kind = ends.and_then(|k| self.points[k].bifurcation).map(words::bifurcation);
            let kind = kind.map(|kind| format!(" ({kind})")).unwrap_or_default();
            format!("{answer} where ${}${kind}.", self.condition(piece))
        };
        let root = |(k, name): &(usize, String)| {
            let LinePoint { polynomial, root, value, .. } = &self.points[*k];
            format!(
                "${name} \\approx {}$ is real root {root} of ${}$.",
                latex::decimal(&value.decimal),
                self.style.references[*polynomial]
            )
        };
        let heading = self.heading(&format!("${}$", self.style.variables[0]));
        let end = if self.pieces.is_empty() { '.' } else { ':' };
        format!(
            "{heading}{end}\n{}",
            latex::items(self.pieces.iter().map(piece).chain(self.roots.iter().map(root)))
        )
    }

    fn program(&self) -> String {
        let (style, parameter) = (self.style, &self.style.variables[0]);
        let piece =
            |piece: &Piece| style.list([style.outcome(piece.outcome), style.symbolic(self.condition(piece))]);
        let imports = if style.format == Format::Sympy && !self.roots.is_empty() {
            "from sympy import CRootOf\n"
        } else {
            ""
        };
        style.format.comment(&format!("{}.", self.heading(parameter)))
            + imports
            + &self.definitions()
            + &style.assign("intervals", &style.column(self.pieces.iter().map(piece)))
    }

    fn smtlib(&self) -> String {
        let (style, parameter) = (self.style, &self.style.variables[0]);
        let mut code = style.format.comment(&format!("{}.", self.heading(parameter)));
        code += &self.definitions();
        for (k, Piece { outcome, .. }) in self.pieces.iter().enumerate() {
            if self.pieces[..k].iter().all(|earlier| earlier.outcome != *outcome) {
                let alike = self.pieces.iter().filter(|piece| piece.outcome == *outcome);
                let condition = style.connect(false, alike.map(|piece| self.condition(piece)).collect());
                code += &smtlib::define(&format!("line.{}", smtlib::name(*outcome)), "Bool", &condition);
            }
        }
        code
    }
}
