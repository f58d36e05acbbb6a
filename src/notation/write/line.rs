//! The answer at every value of a lone parameter, as intervals with exact ends.

use serde::Serialize;

use super::style::Style;
use super::{Format, join, latex, smtlib, text};
use crate::algebra::polynomial::Univariate;
use crate::model::{Answer, Classification, Line, LinePoint, Outcome};
use crate::real::Relation;

/// A longest stretch with one outcome. Each end is an index into the points, and whether it is included.
struct Piece {
    lower: Option<(usize, bool)>,
    upper: Option<(usize, bool)>,
    outcome: Outcome,
}

/// The pieces in the domain; with a selection, without those that are known to have another count.
fn pieces(result: &Classification, line: &Line) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    let mut extend = |lower, upper, outcome: Outcome| match pieces.last_mut() {
        Some(last) if last.outcome == outcome => last.upper = upper,
        _ => pieces.push(Piece { lower, upper, outcome }),
    };
    for (k, interval) in line.intervals.iter().enumerate() {
        let point = line.points.get(k);
        extend(k.checked_sub(1).map(|k| (k, false)), point.map(|_| (k, false)), interval.outcome);
        if let Some(point) = point {
            extend(Some((k, true)), Some((k, true)), point.outcome);
        }
    }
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

/// The pieces of the line as the text format words them, for a page to typeset.
#[derive(Serialize)]
pub(super) struct Table {
    heading: String,
    /// A condition on the parameter, and what holds there. It is `None` for the whole line.
    rows: Vec<(Option<String>, String)>,
    /// The irrational ends by their indices among the points, with their names.
    roots: Vec<(usize, String)>,
}

pub(super) fn table(result: &Classification, style: &Style) -> Option<Table> {
    let writer = Writer::new(result, style)?;
    let row = |piece: &Piece| {
        (piece.lower.or(piece.upper).map(|_| writer.condition(piece)), in_words(piece.outcome))
    };
    let rows = writer.pieces.iter().map(row).collect();
    Some(Table { heading: writer.heading(&style.variables[0]), rows, roots: writer.roots })
}

pub(super) fn write(result: &Classification, style: &Style) -> String {
    let Some(writer) = Writer::new(result, style) else { return String::new() };
    match style.format {
        Format::Text | Format::Json => writer.text(),
        Format::Latex => writer.latex(),
        Format::Smtlib => writer.smtlib(),
        Format::Maple | Format::Mathematica | Format::Sympy => writer.program(),
    }
}

pub(super) fn in_words(outcome: Outcome) -> String {
    match outcome {
        Outcome::Answer(answer) => text::answer(answer),
        Outcome::Infinite => "Infinitely many complex solutions".into(),
        Outcome::Outside | Outcome::Undecided => "Undecided".into(),
    }
}

fn in_a_word(outcome: Outcome) -> String {
    match outcome {
        Outcome::Answer(answer) => smtlib::name(answer),
        Outcome::Infinite => "infinite".into(),
        Outcome::Outside | Outcome::Undecided => "undecided".into(),
    }
}

impl<'a> Writer<'a> {
    /// `None` if the result has no line, or one that only repeats the regions.
    fn new(result: &'a Classification, style: &'a Style) -> Option<Self> {
        let line = result.line.as_ref().filter(|line| !line.points.is_empty())?;
        let pieces = pieces(result, line);
        let mut ends: Vec<usize> =
            pieces.iter().flat_map(|p| [p.lower, p.upper]).flatten().map(|end| end.0).collect();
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
            Some(name) if self.style.format == Format::Smtlib => {
                self.style.comparison(&format!("{name}.side"), relation, "0")
            }
            _ => self.style.comparison(&self.style.variables[0], relation, &self.value(point)),
        }
    }

    fn value(&self, point: usize) -> String {
        self.root(point).cloned().unwrap_or_else(|| self.style.rational(&self.points[point].value.lower))
    }

    fn condition(&self, piece: &Piece) -> String {
        let below = |closed: bool| if closed { Relation::LessOrEqual } else { Relation::Less };
        let is_prose = matches!(self.style.format, Format::Text | Format::Latex);
        match (piece.lower, piece.upper) {
            (Some(lower), Some(upper)) if lower.0 == upper.0 => self.against(Relation::Equal, lower.0),
            (Some(lower), Some(upper)) if is_prose => self.style.comparison(
                &self.value(lower.0),
                below(lower.1),
                &self.against(below(upper.1), upper.0),
            ),
            (None, None) if self.style.format == Format::Text => format!("any {}", self.style.variables[0]),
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

    fn text(&self) -> String {
        let rows = self.pieces.iter().map(|piece| vec![self.condition(piece), in_words(piece.outcome)]);
        let mut text =
            format!("{}\n{}", self.heading(&self.style.variables[0]), text::table(&Vec::from_iter(rows)));
        let root = |(k, name): &(usize, String)| {
            let LinePoint { polynomial, root, value, .. } = &self.points[*k];
            vec![
                format!("{name} ≈ {}", value.decimal),
                format!("is real root {root} of {}", self.style.references[*polynomial]),
            ]
        };
        if !self.roots.is_empty() {
            text += &format!("with\n{}", text::table(&Vec::from_iter(self.roots.iter().map(root))));
        }
        let is_count = self.result.regions.iter().all(|region| matches!(region.answer, Answer::Count(_)));
        if is_count && self.pieces.iter().any(|piece| piece.outcome == Outcome::Undecided) {
            text += "The undecided values looked costly; `--endpoints all` counts there too.\n";
        }
        text
    }

    fn latex(&self) -> String {
        let piece = |piece: &Piece| format!("{} where ${}$.", in_words(piece.outcome), self.condition(piece));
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
        let root = |(k, name): &(usize, String)| {
            let LinePoint { polynomial, root, value, .. } = &self.points[*k];
            let poly = style.polynomial(&self.result.polynomials[*polynomial].poly);
            let exact = match style.format {
                Format::Maple => format!("RootOf({poly}, {parameter}, {} .. {})", value.lower, value.upper),
                Format::Mathematica => format!("Root[Function[{parameter}, {poly}], {root}]"),
                _ => format!("CRootOf({poly}, {})", root - 1),
            };
            style.assign(name, &exact)
        };
        let piece = |piece: &Piece| {
            let outcome = match piece.outcome {
                Outcome::Answer(answer) => style.answer(answer),
                other => format!("\"{}\"", in_a_word(other)),
            };
            style.list([outcome, style.symbolic(self.condition(piece))])
        };
        let imports = if style.format == Format::Sympy && !self.roots.is_empty() {
            "from sympy import CRootOf\n"
        } else {
            ""
        };
        style.format.comment(&format!("{}.", self.heading(parameter)))
            + imports
            + &join(self.roots.iter().map(root), "")
            + &style.assign("intervals", &style.column(self.pieces.iter().map(piece)))
    }

    /// SMT-LIB has no algebraic numbers, so `NAME.side` is a number with the sign of the parameter less a root.
    fn smtlib(&self) -> String {
        let (style, parameter) = (self.style, &self.style.variables[0]);
        let mut code = style.format.comment(&format!("{}.", self.heading(parameter)));
        for (k, name) in &self.roots {
            let LinePoint { polynomial, value, .. } = &self.points[*k];
            let rises =
                Univariate::from_poly(&self.result.polynomials[*polynomial].poly).sign_at(&value.upper) > 0;
            let near = style.sum(&[(!rises, style.references[*polynomial].clone())]);
            let [lower, upper] = [&value.lower, &value.upper].map(|end| style.rational(end));
            let side =
                format!("(ite (<= {parameter} {lower}) (- 1.0) (ite (>= {parameter} {upper}) 1.0 {near}))");
            code += &smtlib::define(&format!("{name}.side"), "Real", &side);
        }
        for (k, Piece { outcome, .. }) in self.pieces.iter().enumerate() {
            if self.pieces[..k].iter().all(|earlier| earlier.outcome != *outcome) {
                let alike = self.pieces.iter().filter(|piece| piece.outcome == *outcome);
                let condition = style.connect(false, alike.map(|piece| self.condition(piece)).collect());
                code += &smtlib::define(&format!("line.{}", in_a_word(*outcome)), "Bool", &condition);
            }
        }
        code
    }
}
