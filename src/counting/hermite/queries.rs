//! The number of real solutions that satisfy some inequalities, as a weighted sum of Tarski queries.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use num_rational::BigRational;

use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::{HermiteMatrices, Powers};
use crate::base::{Context, Error, ErrorKind, Result};
use crate::model::{Answer, Formula, ResultBuilder, WeightedSignature};
use crate::real::Relation;
use crate::real::sampling::Point;
use crate::real::signs::conditions::{self, SignPolynomial, Signs};
use crate::real::signs::{Tally, determine_signs};

/// An inequality that matters off the border.
pub(crate) struct Inequality {
    /// Into the matrices' polynomials.
    pub index: usize,
    pub relation: Relation,
    /// The irreducible factors of its norm, if they are wanted for a refutation.
    pub norm: Vec<Poly>,
}

impl Inequality {
    /// Whether the signs of some inequalities' polynomials satisfy them.
    fn all_hold<'a>(inequalities: impl IntoIterator<Item = &'a Self>, signs: &[i8]) -> bool {
        inequalities.into_iter().zip(signs).all(|(inequality, &sign)| inequality.relation.holds(sign))
    }

    /// The number of solutions that satisfy them, from the tally of their signs.
    pub fn count<'a>(inequalities: impl IntoIterator<Item = &'a Self> + Clone, tally: &Tally) -> usize {
        tally.iter().filter(|(signs, _)| Self::all_hold(inequalities.clone(), signs)).map(|(_, n)| n).sum()
    }
}

/// Counts with the signatures of Hermite matrices, at points off the discriminant and the inequalities'
/// norms.
pub(crate) struct TarskiQueries {
    pub matrices: HermiteMatrices,
    pub inequalities: Vec<Inequality>,
    /// The sign conditions of those inequalities that real solutions have been seen to take.
    realized: Mutex<BTreeSet<Signs>>,
}

/// For each count, the statement that a sum of signatures equals it.
pub(crate) fn equal_to_each(sum: &[WeightedSignature], answers: &[Answer]) -> Vec<Formula> {
    answers.iter().map(|&answer| Formula::counting(sum, Relation::Equal, answer)).collect()
}

impl TarskiQueries {
    pub fn new(matrices: HermiteMatrices, inequalities: Vec<Inequality>) -> Self {
        Self { matrices, inequalities, realized: Mutex::default() }
    }

    pub fn counts_at(&self, points: &[Point], order: &[usize], context: &Context) -> Result<Vec<usize>> {
        let indices: Vec<usize> = self.inequalities.iter().map(|inequality| inequality.index).collect();
        let tallies = determine_signs(&self.matrices, &indices, points, order, context)?;
        let seen: BTreeSet<&Signs> = tallies.iter().flatten().map(|(signs, _)| signs).collect();
        self.realized.lock().unwrap_or_else(PoisonError::into_inner).extend(seen.into_iter().cloned());
        Ok(tallies.iter().map(|tally| Inequality::count(&self.inequalities, tally)).collect())
    }

    /// About how many matrices [`Self::unsampled_sum`] takes.
    pub fn unsampled_size(&self) -> usize {
        2usize.saturating_pow(self.inequalities.len() as u32)
    }

    /// The count, wherever the solutions take only sign conditions that [`Self::counts_at`] has seen.
    pub fn sampled_sum(
        &self,
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<WeightedSignature>> {
        let realized = self.realized.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let value = |signs: &Signs| {
            BigRational::from_integer(u8::from(Inequality::all_hold(&self.inequalities, signs)).into())
        };
        let indicator =
            conditions::interpolate(realized.iter().map(|signs| (&signs[..], value(signs))).collect());
        self.sum(indicator, table, context)
    }

    /// The count, whatever signs the solutions take.
    pub fn unsampled_sum(
        &self,
        most_matrices: usize,
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<WeightedSignature>> {
        let count = self.inequalities.len();
        if self.unsampled_size() > most_matrices {
            let message = format!(
                "without samples, {count} inequalities take 2^{count} matrices; let the space be sampled"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let singles: Vec<Powers> =
            self.inequalities.iter().map(|inequality| vec![(inequality.index, 1)]).collect();
        let factors = self.matrices.of(&singles, context)?.into_iter().zip(&self.inequalities).map(
            |(matrix, Inequality { relation, .. })| {
                let possible = |&sign: &i8| {
                    if sign == 0 { matrix.rank < self.matrices.solutions() } else { matrix.rank > 0 }
                };
                [-1, 0, 1].into_iter().filter(possible).map(|sign| (sign, relation.holds(sign))).collect()
            },
        );
        self.sum(conditions::product(factors), table, context)
    }

    /// The sum of `indicator` over the real solutions.
    fn sum(
        &self,
        indicator: SignPolynomial,
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<WeightedSignature>> {
        self.sum_over(indicator, &|k| self.inequalities[k].index, table, context)
    }

    /// The same for an indicator whose sign `k` is that of the matrices' polynomial `index(k)`.
    pub fn sum_over(
        &self,
        indicator: SignPolynomial,
        index: &dyn Fn(usize) -> usize,
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<WeightedSignature>> {
        let renumbered = |powers: &Powers| powers.iter().map(|&(k, exponent)| (index(k), exponent)).collect();
        let matrices = self.matrices.of(&indicator.keys().map(renumbered).collect::<Vec<_>>(), context)?;
        let nonzero = matrices.iter().zip(indicator.into_values()).filter(|(matrix, _)| !matrix.is_odd);
        Ok(nonzero
            .map(|(matrix, weight)| WeightedSignature { weight, matrix: table.matrix(&matrix.matrix) })
            .collect())
    }
}
