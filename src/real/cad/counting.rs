//! Counting the real solutions above a sample, which may be infinitely many.
//!
//! In a covering of the next variable's line, a sector with a solution above it has infinitely many. If there is no
//! such sector, the counts above the sections add up.

use super::covering::{Cell, Covering, Verdict};
use super::{Id, Predicate, Search};
use crate::algebra::polynomial::Poly;
use crate::base::Result;
use crate::real::Relation;

/// A number of solutions, or `None` for infinitely many.
type Count = Option<usize>;

impl Search<'_> {
    /// The number of ways to extend the sample to `length` coordinates that satisfy a formula without quantifiers, and
    /// the factors whose invariance keeps that number.
    pub fn count(&mut self, formula: &Predicate, length: usize) -> Result<(Count, Vec<Id>)> {
        if self.glance(formula)?.is_some() {
            let (holds, reasons) = self.truth(formula)?;
            return Ok((if holds { (self.depth() == length).then_some(1) } else { Some(0) }, reasons));
        }
        let Covering { cells, is_settled, .. } = self.cover_solutions(formula, length)?;
        let total = if is_settled { None } else { cells.iter().map(|cell| cell.answer).sum() };
        Ok((total, self.reasons(&cells)?))
    }

    /// Factors among whose roots is the next coordinate of every such extension. `None` if there are infinitely many.
    pub fn sections(&mut self, formula: &Predicate, length: usize) -> Result<Option<Vec<Id>>> {
        let Covering { cells, is_settled, .. } = self.cover_solutions(formula, length)?;
        let occupied = cells.iter().filter(|cell| cell.answer != Some(0));
        Ok((!is_settled)
            .then(|| occupied.filter_map(|cell| Some(cell.extent.lower.as_ref()?.factor)).collect()))
    }

    fn cover_solutions(&mut self, formula: &Predicate, length: usize) -> Result<Covering<Count>> {
        let has_many =
            |cell: &Cell<Count>| cell.answer.is_none_or(|count| count > 0 && !cell.extent.is_section);
        self.fill(true, &has_many, &mut |search| {
            let (answer, reasons) = search.count(formula, length)?;
            Ok(Verdict { answer, reasons, is_closed: false })
        })
    }

    /// The number of distinct real roots in the next variable of a polynomial `χ`, which is not zero over the sample,
    /// at which some quotients `N/χ′` satisfy their relations. At a multiple root, each quotient means its limit,
    /// which has to be finite.
    pub fn count_roots(&mut self, eliminant: &Poly, numerators: &[(Poly, Relation)]) -> Result<usize> {
        let (algebraic, base, variable) = (&self.sample.algebraic, &self.sample.point, self.depth());
        let roots = algebraic.roots(algebraic.trimmed(eliminant, base)?, base)?;
        if numerators.is_empty() {
            return Ok(roots.len());
        }
        let mut count = 0;
        'roots: for root in roots {
            // By l'Hôpital's rule, both sides are differentiated until the denominator does not vanish.
            let (point, mut denominator) = ([base, &[root][..]].concat(), eliminant.derivative(variable));
            let mut order = 0;
            let orientation = loop {
                match algebraic.sign(&denominator, &point)? {
                    0 => (denominator, order) = (denominator.derivative(variable), order + 1),
                    sign => break sign,
                }
            };
            for (numerator, relation) in numerators {
                let derived = (0..order).fold(numerator.clone(), |poly, _| poly.derivative(variable));
                if !relation.holds(orientation * algebraic.sign(&derived, &point)?) {
                    continue 'roots;
                }
            }
            count += 1;
        }
        Ok(count)
    }
}
