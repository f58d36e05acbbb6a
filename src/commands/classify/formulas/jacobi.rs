//! Turns formulas in signatures into sign conditions, by Jacobi's rule.
//!
//! Suppose that the leading principal minors of a symmetric matrix are nonzero up to its rank. In the
//! sequence that starts with 1 and continues with those minors, the number of permanences of sign minus the
//! number of variations is then the signature (Gaillard and Safey El Din, Lemma 4.8).

use super::{FormulaInputs, SignTable};
use crate::algebra::factor::{distinct, factors_of_all};
use crate::algebra::matrix::Symmetric;
use crate::algebra::polynomial::Poly;
use crate::arithmetic::sign;
use crate::base::{Result, parallel};
use crate::model::{Answer, Formula, ResultBuilder};
use crate::real::signs::conditions::Signs;

/// A minor is tried as a separating polynomial only if it is cheap and likely to be short: its degree is
/// about this at most, its order is at most the next constant, and it belongs to one of the first few
/// matrices. All three values are tuned.
const SMALL_DEGREE: u32 = 8;
const SMALL_ORDER: usize = 4;
const FEW_MATRICES: usize = 8;

/// A counter's formulas in signatures, with the polynomials and matrices that they refer to.
pub(super) struct Jacobi<'a> {
    inputs: &'a FormulaInputs<'a>,
    formulas: Vec<Formula>,
    /// The polynomials that the formulas compare with zero, each with the index by which they refer to it.
    compared: Vec<(usize, Poly)>,
    matrices: Vec<Symmetric<Poly>>,
}

/// The polynomials whose signs decide a counter's formulas.
pub(super) struct Minors<'a> {
    jacobi: &'a Jacobi<'a>,
    /// The leading principal minors of each matrix, up to its rank; then each compared polynomial alone.
    chains: Vec<Vec<Poly>>,
    /// The members of the chains that are not constant, normalized and without repeats.
    pub polys: Vec<Poly>,
    /// Their irreducible factors.
    pub factors: Vec<Poly>,
}

/// A minor's sign, as a constant sign times the product of the signs in some columns of a [`SignTable`].
struct Product(i8, Vec<usize>);

impl<'a> Jacobi<'a> {
    pub fn new(inputs: &'a FormulaInputs<'a>) -> Result<Self> {
        let mut table = ResultBuilder::new(inputs.problem, inputs.counter.space());
        let mut formulas = inputs.signatures(&mut table)?;
        let result = table.finish(Vec::new(), false);
        let poly = |&index: &usize| result.polynomials[index].poly.clone();
        let matrix = |rows: &Vec<Vec<usize>>| {
            let indices = Symmetric::from_fn(rows.len(), |i, j| rows[i][j]);
            indices.with_entries(indices.entries.iter().map(poly).collect())
        };
        let conditions = formulas.iter_mut().flat_map(Formula::conditions_mut);
        let mut compared: Vec<usize> = conditions.map(|condition| condition.polynomial).collect();
        compared.sort_unstable();
        compared.dedup();
        let compared = compared.iter().map(|index| (*index, poly(index))).collect();
        Ok(Self { inputs, formulas, compared, matrices: result.matrices.iter().map(matrix).collect() })
    }

    /// A bound on the number of minors.
    pub fn order(&self) -> usize {
        self.matrices.iter().map(Symmetric::order).sum()
    }

    /// The first minors of the first matrices, which cost next to nothing.
    pub fn small_minors(&self) -> Result<Vec<Poly>> {
        let mut minors = Vec::new();
        for matrix in self.matrices.iter().take(FEW_MATRICES) {
            let is_small =
                |&order: &usize| (0..order).map(|k| matrix.at(k, k).degree()).sum::<u32>() <= SMALL_DEGREE;
            // The determinant is left out, because its factors are already in the border.
            for order in (1..matrix.order().min(SMALL_ORDER + 1)).take_while(is_small) {
                minors.push(matrix.leading(order).determinant(&self.inputs.context)?);
            }
        }
        Ok(minors)
    }

    pub fn minors(&self) -> Result<Minors<'_>> {
        let context = &self.inputs.context;
        let mut chains =
            parallel::map(self.matrices.len(), &|k| self.matrices[k].nonzero_leading_minors(context))?;
        chains.extend(self.compared.iter().map(|(_, poly)| vec![poly.clone()]));
        let varying = chains.iter().flatten().filter(|minor| !minor.is_constant());
        let polys = distinct(varying.map(|minor| minor.clone().normalized()).collect());
        Ok(Minors { jacobi: self, factors: factors_of_all(&polys, context)?, chains, polys })
    }
}

impl Minors<'_> {
    /// Every sign pattern of the minors that gives a possible answer. `None` if more than `most` signs vary.
    pub fn patterns(&self, most: usize) -> Result<Option<SignTable>> {
        let column =
            |minor: &Poly| Vec::from_iter(self.polys.binary_search(&minor.clone().normalized()).ok());
        self.list(self.polys.clone(), &column, None, most)
    }

    /// Like [`Self::patterns`], but for the minors' irreducible factors. If a `known` table is given, only
    /// the patterns that extend one of its rows, with the same answer, are listed.
    pub fn patterns_of_factors(&self, known: Option<SignTable>, most: usize) -> Result<Option<SignTable>> {
        let mut polys = known.as_ref().map_or_else(Vec::new, |known| known.polys.clone());
        let is_odd = |factor: &Poly, minor: &Poly| {
            let quotient = |poly: &Poly| poly.exact_quotient(factor).filter(|_| !poly.is_zero());
            std::iter::successors(quotient(minor), quotient).count() % 2 == 1
        };
        // A factor of even multiplicity decides nothing, so its zeros need not be excluded either.
        for factor in &self.factors {
            if !polys.contains(factor) && self.polys.iter().any(|minor| is_odd(factor, minor)) {
                polys.push(factor.clone());
            }
        }
        let columns = |minor: &Poly| (0..polys.len()).filter(|&k| is_odd(&polys[k], minor)).collect();
        self.list(polys.clone(), &columns, known, most)
    }

    /// `columns` gives the polynomials whose product has a minor's sign, up to that of its leading
    /// coefficient.
    fn list(
        &self,
        polys: Vec<Poly>,
        columns: &dyn Fn(&Poly) -> Vec<usize>,
        known: Option<SignTable>,
        most: usize,
    ) -> Result<Option<SignTable>> {
        let product = |minor: &Poly| Product(sign(&minor.leading_coefficient()), columns(minor));
        let chains: Vec<Vec<Product>> =
            self.chains.iter().map(|chain| chain.iter().map(product).collect()).collect();
        // Zero marks a sign that is free.
        let starts: Vec<(Signs, Option<Answer>)> = match known {
            Some(known) => known.rows.into_iter().map(|(signs, answer)| (signs, Some(answer))).collect(),
            None => vec![(polys.iter().map(|poly| self.sign_in_domain(poly)).collect(), None)],
        };
        let mut rows = Vec::new();
        for (mut signs, expected) in starts {
            signs.resize(polys.len(), 0);
            let free: Vec<usize> = (0..polys.len()).filter(|&k| signs[k] == 0).collect();
            if free.len() > most {
                return Ok(None);
            }
            for pattern in 0..1u32 << free.len() {
                self.jacobi.inputs.context.check()?;
                free.iter()
                    .zip(0..)
                    .for_each(|(&k, bit)| signs[k] = if pattern >> bit & 1 == 0 { 1 } else { -1 });
                let answer =
                    self.answer(&chains, &signs).filter(|&found| expected.is_none_or(|a| a == found));
                rows.extend(answer.map(|answer| (signs.clone(), answer)));
            }
        }
        Ok(Some(SignTable { polys, rows }))
    }

    /// The sign that a condition of the domain gives a normalized polynomial, or zero.
    fn sign_in_domain(&self, poly: &Poly) -> i8 {
        let mut domain = self.jacobi.inputs.counter.space().domain.iter();
        domain.find(|(bound, _)| bound.clone().normalized() == *poly).map_or(0, |(bound, relation)| {
            sign(&bound.leading_coefficient()) * (i8::from(relation.holds(1)) - i8::from(relation.holds(-1)))
        })
    }

    fn answer(&self, chains: &[Vec<Product>], signs: &[i8]) -> Option<Answer> {
        let Jacobi { inputs, formulas, compared, matrices } = self.jacobi;
        let value = |product: &Product| product.1.iter().fold(product.0, |sign, &k| sign * signs[k]);
        let mut signature = |matrix: usize| {
            let step = |(sum, last): (i64, i8), minor: i8| (sum + i64::from(last * minor), minor);
            chains[matrix].iter().map(value).fold((0, 1), step).0
        };
        let sign =
            |index: usize| value(&chains[matrices.len() + compared.partition_point(|c| c.0 < index)][0]);
        formulas.iter().position(|formula| formula.holds(&sign, &mut signature)).map(|k| inputs.answers[k])
    }
}
