//! The questions that a decomposition answers: a formula without quantifiers, a table of signs, and a witness.
//!
//! Variables are numbered in the order of lifting. The free ones come first, and those of each quantifier follow
//! directly on those of the quantifiers around it.

use num_rational::BigRational;
use num_traits::Zero;

use super::covering::{Purpose, Search, Verdict};
use super::sample::Sample;
use super::{Id, Mode, Predicate, Projection, Quantity, Signs, Work, sorted};
use crate::algebra::polynomial::Poly;
use crate::arithmetic::rational::magnitude;
use crate::base::{Error, Result};

/// The outcomes of some quantities on one cell, and the truth of a formula there.
pub(crate) type Row = (Vec<Signs>, bool);

/// The truth of a formula, and the atoms that settle it.
type Settled<'f> = (bool, Vec<(&'f Quantity, Signs)>);

/// A ring whose variables are in the order of lifting, and its projection factors.
pub(crate) struct Decomposition {
    pub projection: Projection,
    /// How many of the variables are free.
    pub free: usize,
    pub variables: usize,
}

impl Decomposition {
    /// A ring without factors so far.
    pub fn new(free: usize, variables: usize) -> Self {
        Self { projection: Projection::default(), free, variables }
    }

    /// A search whose sample has no coordinate yet.
    pub fn search<'a>(&'a mut self, work: &'a Work) -> Search<'a> {
        Search::new(Sample::new(&mut self.projection, self.variables, work))
    }

    /// An equivalent formula without quantifiers. If it may be `generic`, it claims nothing on the zeros of the
    /// factors that come with it.
    pub fn eliminate(
        &mut self,
        formula: &Predicate,
        generic: bool,
        work: &Work,
    ) -> Result<(Predicate, Vec<Id>)> {
        let (free, purpose) = (self.free, if generic { Purpose::DescribeSectors } else { Purpose::Describe });
        let mut search = self.search(work);
        let verdict = search.descend(formula, free, purpose, &mut |search| search.decide(formula))?;
        Ok((verdict.answer, sorted(search.skipped)))
    }

    /// The distinct rows that occur anywhere, for a formula without quantifiers.
    pub fn tabulate(&mut self, formula: &Predicate, columns: &[Quantity], work: &Work) -> Result<Vec<Row>> {
        let (mut rows, free) = (Vec::new(), self.free);
        self.search(work).visit_all(free, &mut |search| {
            let Verdict { answer, mut reasons, .. } = search.decide(formula)?;
            let mut outcomes = Vec::new();
            for column in columns {
                outcomes.push(search.sample.outcome(column)?);
                reasons.extend(search.reasons_for(column)?);
            }
            rows.push((outcomes, answer == Predicate::Constant(true)));
            Ok(Verdict { answer: Predicate::Constant(true), reasons: sorted(reasons), is_closed: false })
        })?;
        rows.sort();
        rows.dedup();
        Ok(rows)
    }

    /// Values of the free variables that make a formula true, if there are any. Each is given by bounds that agree
    /// in their first `accuracy` bits.
    pub fn satisfy(
        &mut self,
        formula: &Predicate,
        accuracy: i64,
        work: &Work,
    ) -> Result<Option<Vec<(BigRational, BigRational)>>> {
        let (free, mut found) = (self.free, None);
        self.search(work).descend(formula, free, Purpose::Settle(true), &mut |search| {
            let verdict = search.decide(formula)?;
            if verdict.answer == Predicate::Constant(true) {
                found = Some(search.bounds(free, accuracy)?);
                search.is_over = true;
            }
            Ok(verdict)
        })?;
        Ok(found)
    }
}

impl<'a> Search<'a> {
    /// Covers each level until the sample has `length` coordinates, or settles the formula. Then `last` is asked.
    fn descend(
        &mut self,
        formula: &Predicate,
        length: usize,
        purpose: Purpose,
        last: &mut dyn FnMut(&mut Self) -> Result<Verdict>,
    ) -> Result<Verdict> {
        if self.sample.point.len() == length || self.glance(formula)?.is_some() {
            return last(self);
        }
        self.cover(purpose, &mut |search| search.descend(formula, length, purpose, last))
    }

    fn visit_all(
        &mut self,
        length: usize,
        last: &mut dyn FnMut(&mut Self) -> Result<Verdict>,
    ) -> Result<Verdict> {
        if self.sample.point.len() == length {
            return last(self);
        }
        self.cover(Purpose::Describe, &mut |search| search.visit_all(length, last))
    }

    /// The truth of a formula that the sample settles, or whose free variables all have values.
    pub(super) fn decide(&mut self, formula: &Predicate) -> Result<Verdict> {
        if let Some((value, atoms)) = self.glance(formula)? {
            let (mut reasons, mut is_closed) = (Vec::new(), true);
            for (quantity, signs) in atoms {
                reasons.extend(self.reasons_for(quantity)?);
                is_closed &= matches!(quantity, Quantity::Product(_)) && signs.includes(Signs::ZERO) == value;
            }
            return Ok(Verdict { answer: Predicate::Constant(value), reasons: sorted(reasons), is_closed });
        }
        match formula {
            Predicate::Junction(mode, parts) => {
                let (mut reasons, mut is_closed) = (Vec::new(), true);
                for part in parts {
                    let verdict = self.decide(part)?;
                    if verdict.answer == Predicate::Constant(mode.decisive()) {
                        return Ok(verdict);
                    }
                    reasons.extend(verdict.reasons);
                    is_closed &= verdict.is_closed;
                }
                Ok(Verdict {
                    answer: Predicate::Constant(!mode.decisive()),
                    reasons: sorted(reasons),
                    is_closed,
                })
            }
            Predicate::Quantified(mode, variables, body) => {
                let length = self.sample.point.len() + variables.len();
                self.descend(body, length, Purpose::Settle(mode.decisive()), &mut |search| {
                    search.decide(body)
                })
            }
            _ => Err(Error::internal("a variable has no value")),
        }
    }

    /// The truth of a formula if the atoms that the sample determines settle it, and the atoms that do so. Of the
    /// parts that settle a junction the first is taken, so they should be in order of preference.
    pub(super) fn glance<'f>(&mut self, formula: &'f Predicate) -> Result<Option<Settled<'f>>> {
        self.sample.work.spend(40.0)?;
        match formula {
            Predicate::Constant(value) => Ok(Some((*value, Vec::new()))),
            Predicate::Atom(quantity, _) if !self.sample.determines(quantity) => Ok(None),
            Predicate::Atom(quantity, signs) => {
                Ok(Some((signs.includes(self.sample.outcome(quantity)?), vec![(quantity, *signs)])))
            }
            Predicate::Quantified(_, _, body) => self.glance(body),
            Predicate::Junction(mode, parts) => {
                let mut all = Some(Vec::new());
                for part in parts {
                    match (self.glance(part)?, &mut all) {
                        (Some((value, atoms)), _) if value == Mode::decisive(*mode) => {
                            return Ok(Some((value, atoms)));
                        }
                        (Some((_, atoms)), Some(all)) => all.extend(atoms),
                        _ => all = None,
                    }
                }
                Ok(all.map(|atoms| (!mode.decisive(), atoms)))
            }
        }
    }

    /// The factors whose invariance keeps the outcome of a quantity.
    pub(super) fn reasons_for(&mut self, quantity: &Quantity) -> Result<Vec<Id>> {
        let mut reasons = quantity.factors().to_vec();
        if let Quantity::Root { factor, .. } = *quantity {
            reasons.extend(self.sample.delineating(factor)?);
        }
        Ok(reasons)
    }

    /// Bounds on the sample's coordinates, and zeros after them up to `length`.
    fn bounds(&self, length: usize, accuracy: i64) -> Result<Vec<(BigRational, BigRational)>> {
        let Sample { point, algebraic, work, .. } = &self.sample;
        let mut bounds = vec![(BigRational::zero(), BigRational::zero()); length];
        for (variable, number) in point.iter().enumerate() {
            if algebraic.sign(&Poly::variable(algebraic.variables, variable), point)? != 0 {
                while number.exact().is_none() && number.width() > magnitude(&number.ends().0) - accuracy {
                    number.narrow(magnitude(&number.ends().0) - accuracy, &point[..variable], work)?;
                }
                bounds[variable] = number.ends();
            }
        }
        Ok(bounds)
    }
}
