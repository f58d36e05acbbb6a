//! Projection factors, each computed when a cell first needs it.

use rustc_hash::FxHashMap;

use super::subresultants::subresultants;
use super::{Factors, Id, Work, sorted};
use crate::algebra::interpolation::square_free_parts;
use crate::algebra::polynomial::Poly;
use crate::base::{Error, Result};
use crate::real::sampling::{Resultant, Shape};

/// Below this product of the numbers of terms, and up to a quadratic, pseudo-division beats interpolation.
const FEW_TERMS: usize = 150;

/// The factors of one ring, whose variables are in the order of lifting, with the resultants found so far.
#[derive(Default)]
pub(crate) struct Projection {
    pub factors: Factors,
    /// A factor paired with itself stands for its discriminant.
    resultants: FxHashMap<(Id, Id), Vec<Id>>,
}

impl Projection {
    /// The factors of the leading coefficient in the last variable.
    pub fn leading(&mut self, id: Id, work: &Work) -> Result<Vec<Id>> {
        let coefficients = self.factors.poly(id).coefficients_in(self.factors.level(id));
        self.factors.split(&coefficients[coefficients.len() - 1], work)
    }

    /// The factors of the constant term in the last variable.
    pub(super) fn trailing(&mut self, id: Id, work: &Work) -> Result<Vec<Id>> {
        self.factors.split(&self.factors.poly(id).coefficients_in(self.factors.level(id))[0], work)
    }

    /// The factors of the leading coefficient and the discriminant, in the last variable.
    pub fn discriminant(&mut self, id: Id, work: &Work) -> Result<Vec<Id>> {
        self.resultant(id, id, work)
    }

    /// The factors of the resultant of two factors in their common last variable.
    pub(super) fn resultant(&mut self, a: Id, b: Id, work: &Work) -> Result<Vec<Id>> {
        let key = (a.min(b), a.max(b));
        if !self.resultants.contains_key(&key) {
            let found = self.eliminate(a, b, work)?;
            self.resultants.insert(key, sorted(found));
        }
        Ok(self.resultants[&key].clone())
    }

    fn eliminate(&mut self, a: Id, b: Id, work: &Work) -> Result<Vec<Id>> {
        let (variable, first) = (self.factors.level(a), self.factors.poly(a));
        let support = sorted([self.factors.support(a), self.factors.support(b)].concat());
        if support.len() == 1 {
            return Ok(Vec::new());
        } else if a == b && first.degree_in(variable) == 1 {
            return self.leading(a, work);
        }
        let second = if a == b { first.derivative(variable) } else { (*self.factors.poly(b)).clone() };
        let mut pair = [first.coefficients_in(variable), second.coefficients_in(variable)];
        pair.sort_by_key(Vec::len);
        let terms = first.terms().len() * second.terms().len();
        if pair[0].len() == 2 || pair[0].len() == 3 && terms < FEW_TERMS {
            let chain = subresultants(&pair[1], &pair[0], work)?;
            let [resultant] = &chain[0][..] else {
                return Err(Error::internal("two factors share a divisor"));
            };
            return self.factors.split(resultant, work);
        }
        work.spend(Shape::of(&first, variable).cost_with(&Shape::of(&second, variable)))?;
        // Interpolation pays for every variable of the ring, used or not.
        let compact =
            |poly: &Poly| poly.renamed(support.len(), |v| support.partition_point(|&used| used < v));
        let leading = sorted([self.leading(a, work)?, self.leading(b, work)?].concat());
        let known: Vec<Poly> = leading.iter().map(|&id| compact(&self.factors.poly(id))).collect();
        let program = match a == b {
            true => Resultant::with_derivative(&compact(&first), support.len() - 1),
            false => Resultant::new(&compact(&first), &compact(&second), support.len() - 1),
        };
        let ((parts, dividing), mut found) =
            (square_free_parts(&program, &known, &work.context)?, Vec::new());
        for part in parts.iter().chain(&dividing) {
            found.extend(self.factors.split(&part.renamed(first.variables(), |v| support[v]), work)?);
        }
        Ok(found)
    }
}
