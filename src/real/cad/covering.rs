//! Covering the line over a sample with cells, on each of which an answer is known.
//!
//! A sample is chosen where the line is not yet covered, and the answer there comes with the factors that caused it.
//! These give the cell around the sample. Once the line is covered, only the factors that keep those cells
//! overlapping are projected (Ábrahám, Davenport, England and Kremer's cylindrical algebraic coverings). So an
//! equation is the only factor projected off its own zeros, as with an equational constraint.

use std::cmp::Ordering;

use super::partition::alternatives;
use super::sample::{Bound, Extent, Sample};
use super::{Cut, Id, Predicate, sorted};
use crate::base::Result;

/// An answer at the sample, and how far it reaches.
pub(super) struct Verdict<A = Predicate> {
    /// It may depend on the variables after the sample's, as a formula in them does.
    pub answer: A,
    /// The answer holds on every cell around the sample on which these factors are invariant.
    pub reasons: Vec<Id>,
    /// Whether it then holds on the cell's closure too (Bär, Nalbach, Ábrahám and Brown).
    pub is_closed: bool,
}

/// What a covering is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// A quantifier, which one cell with this truth value settles.
    Settle(bool),
    /// A formula for the whole line.
    Describe,
    /// A formula that need not be right on the sections.
    DescribeSectors,
}

/// How two neighbours among the cells meet.
#[derive(Clone, Copy, PartialEq)]
enum Seam {
    /// An interval is missing.
    Gap,
    /// Just their common end is missing.
    Puncture,
    /// They share an end, which one of them has.
    Touching,
    Overlapping,
}

pub(super) struct Cell<A> {
    pub extent: Extent,
    pub answer: A,
    is_closed: bool,
}

impl<A> Cell<A> {
    fn has_ends(&self) -> bool {
        self.is_closed || self.extent.is_section
    }
}

/// Cells over the sample, from left to right.
pub(super) struct Covering<A> {
    pub cells: Vec<Cell<A>>,
    /// Seam `k` lies before cell `k`.
    seams: Vec<Seam>,
    /// Whether there is just one cell, which made the rest of the line irrelevant.
    pub is_settled: bool,
}

/// The search of a decomposition, one cylinder at a time.
pub(crate) struct Search<'a> {
    pub(super) sample: Sample<'a>,
    /// So many of the first coordinates are all that their cells consist of. Nothing is projected onto those.
    pub(super) isolated: usize,
    /// Set when the search has found what it was for, so that no reasons are needed any more.
    pub(super) is_over: bool,
    /// The factors on whose sections [`Purpose::DescribeSectors`] claims nothing.
    pub(super) skipped: Vec<Id>,
    cells: usize,
}

/// Gives the verdict at a sample that has just gained a coordinate.
pub(super) type Visit<'v, 'a, A = Predicate> = dyn FnMut(&mut Search<'a>) -> Result<Verdict<A>> + 'v;

/// Progress is reported after this many cells, which take some milliseconds.
const CELLS_PER_REPORT: usize = 256;

impl<'a> Search<'a> {
    pub(super) fn new(sample: Sample<'a>) -> Self {
        Self { sample, isolated: 0, is_over: false, skipped: Vec::new(), cells: 0 }
    }

    /// The verdict on the whole line over the sample.
    pub(super) fn cover(&mut self, purpose: Purpose, visit: &mut Visit<'_, 'a>) -> Result<Verdict> {
        let settles = |cell: &Cell<Predicate>| matches!(cell.answer, Predicate::Constant(value) if purpose == Purpose::Settle(value));
        let covering = self.fill(purpose != Purpose::DescribeSectors, &settles, visit)?;
        let Covering { cells, seams, is_settled } = &covering;
        if *is_settled {
            let reasons = self.reasons(cells)?;
            let is_closed = cells[0].is_closed && self.stays_finite(&cells[0].extent);
            return Ok(Verdict { answer: cells[0].answer.clone(), reasons, is_closed });
        }
        let punctures = cells.iter().zip(seams).filter(|(_, seam)| **seam == Seam::Puncture);
        self.skipped.extend(punctures.filter_map(|(cell, _)| Some(cell.extent.lower.as_ref()?.factor)));
        let answer = alternatives(self.runs(&covering), &self.sample.projection.factors);
        let is_closed = matches!(answer, Predicate::Constant(_)) && cells.iter().all(|cell| cell.is_closed);
        Ok(Verdict { answer, reasons: self.reasons(cells)?, is_closed })
    }

    /// Adds cells until one `settles` the question, or they cover the line. Unless the covering `is_exact`, single
    /// points may be left out.
    pub(super) fn fill<A>(
        &mut self,
        is_exact: bool,
        settles: &dyn Fn(&Cell<A>) -> bool,
        visit: &mut Visit<'_, 'a, A>,
    ) -> Result<Covering<A>> {
        // Sectors go first, because their samples are rational.
        let (mut cells, mut seams): (Vec<Cell<A>>, _) = (Vec::new(), vec![Seam::Gap]);
        let find = |seams: &[Seam], kind: Seam| seams.iter().position(|&seam| seam == kind);
        while let Some(k) =
            find(&seams, Seam::Gap).or_else(|| find(&seams, Seam::Puncture).filter(|_| is_exact))
        {
            let lower = k.checked_sub(1).and_then(|left| cells[left].extent.upper.as_ref());
            let upper = cells.get(k).and_then(|right| right.extent.lower.as_ref());
            let cell = match lower.zip(upper).filter(|_| seams[k] == Seam::Puncture) {
                Some((lower, upper)) => self.visit_root(self.lighter(lower, upper), visit)?,
                None => self.visit_gap(lower, upper, visit)?,
            };
            if settles(&cell) {
                return Ok(Covering { cells: vec![cell], seams: Vec::new(), is_settled: true });
            }
            self.insert(cell, k, &mut cells, &mut seams)?;
        }
        Ok(Covering { cells, seams, is_settled: false })
    }

    /// Whether the cell under the sample can be more than a point, and is still of interest.
    pub fn projects(&self) -> bool {
        self.isolated < self.sample.point.len() && !self.is_over
    }

    /// Whether the closure of a cell lies over the whole closure of the cell underneath. The roots of a polynomial with
    /// a constant leading coefficient cannot run off to infinity.
    fn stays_finite(&self, extent: &Extent) -> bool {
        let is_monic = |end: &Bound| {
            let coefficients =
                self.sample.projection.factors.poly(end.factor).coefficients_in(self.sample.point.len());
            coefficients[coefficients.len() - 1].is_constant()
        };
        let mut ends = extent.lower.iter().chain(&extent.upper).peekable();
        ends.peek().is_none() || ends.any(is_monic)
    }

    fn lighter<'b>(&self, a: &'b Bound, b: &'b Bound) -> &'b Bound {
        if self.sample.weight(b.factor) < self.sample.weight(a.factor) { b } else { a }
    }

    fn visit_and_pop<A>(&mut self, visit: &mut Visit<'_, 'a, A>) -> Result<Verdict<A>> {
        self.cells += 1;
        if self.cells.is_multiple_of(CELLS_PER_REPORT) {
            self.sample.work.context.report(self.cells, None);
        }
        self.sample.work.spend_on_terms(40, 0, 0)?;
        let verdict = visit(self)?;
        self.sample.pop();
        Ok(verdict)
    }

    fn visit_gap<A>(
        &mut self,
        lower: Option<&Bound>,
        upper: Option<&Bound>,
        visit: &mut Visit<'_, 'a, A>,
    ) -> Result<Cell<A>> {
        let [lower, upper] = [lower, upper].map(|end| end.map(|end| &end.number));
        let value = self.sample.algebraic.between(lower, upper, &self.sample.point)?;
        self.sample.push_rational(value.clone());
        let Verdict { answer, reasons, is_closed } = self.visit_and_pop(visit)?;
        let reasons = if self.is_over { &[] } else { &reasons[..] };
        Ok(Cell { extent: self.sample.extent(&value, reasons, self.projects())?, answer, is_closed })
    }

    fn visit_root<A>(&mut self, bound: &Bound, visit: &mut Visit<'_, 'a, A>) -> Result<Cell<A>> {
        let before = self.isolated;
        self.isolated += usize::from(before == self.sample.point.len());
        self.sample.push_root(bound)?;
        let Verdict { answer, reasons, is_closed } = self.visit_and_pop(visit)?;
        self.isolated = before;
        Ok(Cell { extent: self.sample.section(bound.clone(), &reasons, self.projects())?, answer, is_closed })
    }

    /// Puts a cell into a seam, and drops the neighbours that it contains.
    fn insert<A>(
        &self,
        cell: Cell<A>,
        seam: usize,
        cells: &mut Vec<Cell<A>>,
        seams: &mut Vec<Seam>,
    ) -> Result<()> {
        let reaches =
            |own: &Option<Bound>, other: &Cell<A>, end: &Option<Bound>, outward: Ordering| -> Result<bool> {
                let (Some(own), Some(end)) = (own, end) else { return Ok(own.is_none()) };
                let side = self.compare(own, end)?;
                Ok(side == outward || side.is_eq() && (cell.has_ends() || !other.has_ends()))
            };
        let (mut first, mut last) = (seam, seam);
        while first > 0
            && reaches(&cell.extent.lower, &cells[first - 1], &cells[first - 1].extent.lower, Ordering::Less)?
        {
            first -= 1;
        }
        while last < cells.len()
            && reaches(&cell.extent.upper, &cells[last], &cells[last].extent.upper, Ordering::Greater)?
        {
            last += 1;
        }
        let before = self.seam(first.checked_sub(1).map(|left| &cells[left]), Some(&cell))?;
        seams.splice(first..=last, [before, self.seam(Some(&cell), cells.get(last))?]);
        cells.splice(first..last, [cell]);
        Ok(())
    }

    fn compare(&self, a: &Bound, b: &Bound) -> Result<Ordering> {
        if a.factor == b.factor {
            return Ok(a.index.cmp(&b.index));
        }
        self.sample.algebraic.compare(&a.number, &b.number, &self.sample.point)
    }

    /// A missing cell stands for an end of the line.
    fn seam<A>(&self, left: Option<&Cell<A>>, right: Option<&Cell<A>>) -> Result<Seam> {
        let has_end = left.into_iter().chain(right).any(Cell::has_ends);
        Ok(match (left.map(|cell| &cell.extent.upper), right.map(|cell| &cell.extent.lower)) {
            (Some(None), _) | (_, Some(None)) => Seam::Overlapping,
            (Some(Some(upper)), Some(Some(lower))) => match self.compare(upper, lower)? {
                Ordering::Less => Seam::Gap,
                Ordering::Equal if has_end => Seam::Touching,
                Ordering::Equal => Seam::Puncture,
                Ordering::Greater => Seam::Overlapping,
            },
            _ => Seam::Gap,
        })
    }

    /// The factors whose invariance keeps each cell as it is, and each in touch with the next.
    pub(super) fn reasons<A>(&mut self, cells: &[Cell<A>]) -> Result<Vec<Id>> {
        let mut reasons = Vec::new();
        if self.projects() {
            for cell in cells {
                reasons.extend(self.sample.project(&cell.extent)?);
            }
            for pair in cells.windows(2) {
                if let Some((a, b)) = pair[0].extent.upper.as_ref().zip(pair[1].extent.lower.as_ref()) {
                    reasons.extend(self.sample.projection.resultant(a.factor, b.factor, self.sample.work)?);
                }
            }
        }
        Ok(sorted(reasons))
    }

    /// Each run of cells with the same answer, and where it ends.
    pub(super) fn runs<A: Clone + PartialEq>(&self, covering: &Covering<A>) -> Vec<(A, Option<Cut>)> {
        let (Covering { cells, seams, .. }, mut runs) = (covering, Vec::new());
        for (k, cell) in cells.iter().enumerate() {
            let next = cells.get(k + 1);
            if next.is_some_and(|next| next.answer == cell.answer) {
                continue;
            }
            let touching = next
                .and_then(|next| next.extent.lower.as_ref())
                .filter(|_| seams[k + 1] != Seam::Overlapping);
            let end =
                cell.extent.upper.as_ref().map(|own| touching.map_or(own, |other| self.lighter(own, other)));
            let cut =
                |end: &Bound| Cut { factor: end.factor, index: end.index, is_included: cell.has_ends() };
            runs.push((cell.answer.clone(), end.map(cut)));
        }
        runs
    }
}
