//! Counting the real solutions of a system of equations and inequalities with Hermite matrices.

mod refutation;
mod symmetry;

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use num_rational::BigRational;

use self::refutation::refute;
use self::symmetry::sign_symmetries;
use super::{Counter, SamplePoints, finite_algebra, space_of};
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::{HermiteMatrices, Powers};
use crate::base::{Context, Error, ErrorKind, Result, Stage, parallel};
use crate::counting::Crossing;
use crate::model::ResultBuilder;
use crate::model::{Answer, Formula, Problem, WeightedSignature};
use crate::real::Relation;
use crate::real::sampling::{Budget, Point, Space};
use crate::real::signs::conditions;
use crate::real::signs::conditions::{SignPolynomial, Signs};
use crate::real::signs::{Tally, determine_signs};

/// An inequality that matters off the border.
pub(super) struct Inequality {
    /// Into the matrices' polynomials.
    pub index: usize,
    pub relation: Relation,
    /// The irreducible factors of its norm.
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

pub(super) struct HermiteCounter {
    space: Space,
    pub matrices: HermiteMatrices,
    /// The part of the border that the equations alone have.
    pub discriminant: Vec<Poly>,
    /// One for each of the matrices' polynomials.
    relations: Vec<Relation>,
    /// Symmetries let at most one in this many solutions count.
    symmetries: usize,
    pub inequalities: Vec<Inequality>,
    /// The sign conditions of those inequalities that real solutions have been seen to take.
    realized: Mutex<BTreeSet<Signs>>,
}

impl HermiteCounter {
    pub fn new(problem: &Problem, context: &Context) -> Result<Self> {
        let algebra = finite_algebra(problem, context)?;
        let mut avoided = algebra.leading_factors.clone();
        let (polys, relations): (Vec<Poly>, Vec<Relation>) =
            problem.inequalities().into_iter().filter(|_| !algebra.basis.is_empty()).unzip();

        let context = context.enter(Stage::Matrices);
        let matrices = HermiteMatrices::new(algebra, polys, &context)?;
        let products: Vec<Powers> =
            (0..relations.len()).map(|index| vec![(index, 1)]).chain([Vec::new()]).collect();
        let ranks: Vec<usize> = matrices.of(&products, &context)?.iter().map(|matrix| matrix.rank).collect();

        let context = context.enter(Stage::Border);
        let norms = || parallel::map(relations.len(), &|index| matrices.norm_factors(index, &context));
        let (discriminant, norms) = parallel::join(|| matrices.discriminant_factors(&context), norms);
        let (discriminant, mut inequalities) = (discriminant?, Vec::new());
        let mut border = discriminant.clone();
        for (index, norm) in norms?.into_iter().enumerate() {
            // Such an inequality fails only on its norm's zeros, and the count is the same on both sides.
            if relations[index] == Relation::NotEqual && ranks[index] == matrices.solutions() {
                avoided.extend(norm);
            } else {
                border.extend_from_slice(&norm);
                inequalities.push(Inequality { index, relation: relations[index], norm });
            }
        }
        let symmetries = sign_symmetries(problem);
        let space = space_of(problem, border, avoided, &context)?;
        Ok(Self {
            space,
            matrices,
            discriminant,
            relations,
            symmetries,
            inequalities,
            realized: Mutex::default(),
        })
    }

    /// States, for each count, that the sum of `indicator` over the real solutions is that count.
    fn formulas(
        &self,
        indicator: SignPolynomial,
        answers: &[Answer],
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<Formula>> {
        let renumbered = |powers: &Powers| {
            powers.iter().map(|&(k, exponent)| (self.inequalities[k].index, exponent)).collect()
        };
        let matrices = self.matrices.of(&indicator.keys().map(renumbered).collect::<Vec<_>>(), context)?;
        let nonzero =
            matrices.iter().zip(indicator.into_values()).filter(|(matrix, _)| !matrix.matrix.is_odd());
        let terms: Vec<_> = nonzero
            .map(|(matrix, weight)| WeightedSignature { weight, matrix: table.matrix(&matrix.matrix) })
            .collect();
        Ok(answers.iter().map(|&answer| Formula::counting(&terms, Relation::Equal, answer)).collect())
    }
}

impl Counter for HermiteCounter {
    fn space(&self) -> &Space {
        &self.space
    }

    fn possible_answers(&self) -> Vec<Answer> {
        // Non-real solutions come in pairs.
        let step = if self.inequalities.is_empty() { 2 } else { 1 };
        let solutions = self.matrices.solutions();
        (solutions % step..=solutions / self.symmetries).step_by(step).map(Answer::Count).collect()
    }

    fn unsampled_size(&self) -> usize {
        2usize.saturating_pow(self.inequalities.len() as u32)
    }

    fn answers_at(&self, points: &[Point], order: &[usize], context: &Context) -> Result<Vec<Answer>> {
        let indices: Vec<usize> = self.inequalities.iter().map(|inequality| inequality.index).collect();
        let tallies = determine_signs(&self.matrices, &indices, points, order, context)?;
        let seen: BTreeSet<&Signs> = tallies.iter().flatten().map(|(signs, _)| signs).collect();
        self.realized.lock().unwrap_or_else(PoisonError::into_inner).extend(seen.into_iter().cloned());
        Ok(tallies.iter().map(|tally| Answer::Count(Inequality::count(&self.inequalities, tally))).collect())
    }

    fn refute(&self, budget: Budget, context: &Context) -> Result<Option<SamplePoints>> {
        refute(self, &self.space, budget, context)
    }

    fn sampled_formulas(
        &self,
        answers: &[Answer],
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<Formula>> {
        let realized = self.realized.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let value = |signs: &Signs| {
            BigRational::from_integer(u8::from(Inequality::all_hold(&self.inequalities, signs)).into())
        };
        let indicator =
            conditions::interpolate(realized.iter().map(|signs| (&signs[..], value(signs))).collect());
        self.formulas(indicator, answers, table, context)
    }

    fn unsampled_formulas(
        &self,
        answers: &[Answer],
        most_matrices: usize,
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<Formula>> {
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
        self.formulas(conditions::product(factors), answers, table, context)
    }

    fn crossings(&self, polys: &[Poly], context: &Context) -> Result<Vec<Crossing>> {
        Crossing::of_each(polys, &self.matrices, &self.relations, context)
    }
}
