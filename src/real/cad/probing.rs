//! What callers can learn of a search's sample, and how they can choose it themselves.

use num_rational::BigRational;

use super::sample::Bound;
use super::{Cut, Factors, Id, Predicate, Quantity, Search, Signs, Work};
use crate::arithmetic::rational::simplest_between;
use crate::base::{Error, Result};

impl<'a> Search<'a> {
    pub fn factors(&mut self) -> &mut Factors {
        &mut self.sample.projection.factors
    }

    pub fn work(&self) -> &'a Work {
        self.sample.work
    }

    /// The number of variables of the ring.
    pub fn variables(&self) -> usize {
        self.sample.algebraic.variables
    }

    /// The number of coordinates that the sample has.
    pub fn depth(&self) -> usize {
        self.sample.point.len()
    }

    pub fn push(&mut self, value: BigRational) {
        self.sample.push_rational(value);
    }

    pub fn pop(&mut self) {
        self.sample.pop();
    }

    /// Gives a sample without coordinates its first: a root of a factor, which is a cell by itself.
    pub fn push_isolated(&mut self, factor: Id, index: usize) -> Result<()> {
        let root = self.sample.roots(factor)?.and_then(|roots| roots.get(index).cloned());
        let number = root.ok_or_else(|| Error::internal("a root is missing"))?;
        self.isolated = 1;
        self.sample.push_root(&Bound { factor, index, number })
    }

    /// The simplest of some factors that vanishes at the sample.
    pub fn vanishing(&mut self, ids: &[Id]) -> Result<Option<Id>> {
        let mut ids = ids.to_vec();
        ids.sort_by_key(|&id| self.sample.projection.factors.size(id));
        for id in ids {
            if self.sample.sign(id)? == 0 {
                return Ok(Some(id));
            }
        }
        Ok(None)
    }

    /// The sample, if it is known to be rational.
    pub fn exact(&self) -> Option<Vec<BigRational>> {
        self.sample.point.iter().map(|number| number.exact()).collect()
    }

    /// A rational point in the sample's box. A nonzero sign is always found on the whole box, so the segment to this
    /// point meets the zeros of no factor that has been seen not to vanish.
    pub fn nearby(&self) -> Vec<BigRational> {
        let ends = self.sample.point.iter().map(|number| number.ends());
        let inside = |(lower, upper): (BigRational, BigRational)| {
            if lower == upper { lower } else { simplest_between(Some(&lower), Some(&upper)) }
        };
        ends.map(inside).collect()
    }

    /// The truth of a formula whose free variables all have values, and the factors whose invariance keeps it.
    pub fn truth(&mut self, formula: &Predicate) -> Result<(bool, Vec<Id>)> {
        let verdict = self.decide(formula)?;
        Ok((verdict.answer == Predicate::Constant(true), verdict.reasons))
    }

    /// If the coordinates so far make a formula false, the factors whose invariance keeps it so.
    pub fn refutation(&mut self, formula: &Predicate) -> Result<Option<Vec<Id>>> {
        let is_false = self.glance(formula)?.is_some_and(|(truth, _)| !truth);
        is_false.then(|| Ok(self.decide(formula)?.reasons)).transpose()
    }

    pub fn outcomes(&mut self, quantities: &[Quantity]) -> Result<Vec<Signs>> {
        quantities.iter().map(|quantity| self.sample.outcome(quantity)).collect()
    }

    /// The factors whose invariance keeps the outcomes of some quantities.
    pub fn reasons_for_all(&mut self, quantities: &[Quantity]) -> Result<Vec<Id>> {
        quantities
            .iter()
            .try_fold(Vec::new(), |all, quantity| Ok([all, self.reasons_for(quantity)?].concat()))
    }

    /// The factors of the leading coefficient of a factor in its last variable.
    pub fn leading(&mut self, id: Id) -> Result<Vec<Id>> {
        self.sample.projection.leading(id, self.sample.work)
    }

    /// The factors whose invariance keeps the roots of this one continuous and apart.
    pub fn delineating(&mut self, id: Id) -> Result<Vec<Id>> {
        self.sample.delineating(id)
    }

    /// The last root of some factors of the next level that lies below a value of its variable.
    pub fn floor(&mut self, value: &BigRational, ids: &[Id]) -> Result<Option<Cut>> {
        let lower = self.sample.extent(value, ids, false)?.lower;
        Ok(lower.map(|Bound { factor, index, .. }| Cut { factor, index, is_included: false }))
    }

    /// For a factor that vanishes at the sample while its leading coefficient does not: rationals below and above the
    /// coordinate of its last variable that leave out its other real roots. None is needed where there is no root.
    pub fn fences(&mut self, id: Id) -> Result<[Option<BigRational>; 2]> {
        let (level, roots) =
            (self.sample.projection.factors.level(id), self.sample.roots(id)?.unwrap_or_default());
        let (algebraic, base) = (&self.sample.algebraic, &self.sample.point[..level]);
        for (k, root) in roots.iter().enumerate() {
            if algebraic.compare(root, &self.sample.point[level], base)?.is_eq() {
                let before = |k: usize| {
                    let has_both = k > 0 && k < roots.len();
                    has_both.then(|| algebraic.between(roots.get(k - 1), roots.get(k), base)).transpose()
                };
                return Ok([before(k)?, before(k + 1)?]);
            }
        }
        Err(Error::internal("a sample is not on its section"))
    }
}
