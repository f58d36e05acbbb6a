//! Counting the real solutions of a system, as it stands, with Hermite matrices.
//!
//! Off the discriminant and the inequalities' norms, no solution meets another, escapes to infinity or
//! changes a sign. So the count is constant on each component of the rest (Gaillard and Safey El Din, section
//! 4.2).

mod ceiling;
mod queries;
mod redundancy;
mod refutation;
mod symmetry;
#[cfg(test)]
mod tests;
mod unsolvable;

pub(super) use self::queries::{Inequality, TarskiQueries, equal_to_each};
use self::redundancy::{conditions, without_redundant};
use self::refutation::refute;
pub(super) use self::symmetry::sign_symmetries;
use self::unsolvable::Unsolvable;
use super::presolve::Account;
use super::{Counter, Crossing, ExactSum, SamplePoints, space_of};
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::{Algebra, HermiteMatrices, Powers};
use crate::base::{Context, Result, Stage, parallel};
use crate::model::{Answer, Formula, Presolve, Problem, ResultBuilder};
use crate::real::Relation;
use crate::real::boxes::Verdict;
use crate::real::sampling::{Budget, Point, Space};
use crate::real::signs;

pub(super) struct HermiteCounter {
    space: Space,
    pub queries: TarskiQueries,
    /// The part of the border that the equations alone have.
    pub discriminant: Vec<Poly>,
    /// One for each of the matrices' polynomials.
    relations: Vec<Relation>,
    /// Symmetries let at most one in this many solutions count.
    symmetries: usize,
    /// The equations, the inequalities and the domain.
    conditions: Vec<(Poly, Relation)>,
    presolve_steps: Vec<String>,
}

/// The counter of a problem whose equations have this algebra. Presolve may only drop inequalities.
pub(super) fn hermite_counter(
    problem: &Problem,
    algebra: Algebra,
    presolve: Presolve,
    context: &Context,
) -> Result<Box<dyn Counter>> {
    if presolve == Presolve::None || algebra.basis.is_empty() {
        return Ok(Box::new(HermiteCounter::new(problem, algebra, context)?));
    }
    let Some(kept) = without_redundant(problem, context)? else {
        return Ok(Box::new(Unsolvable::new(problem, context)?));
    };
    let account =
        Account { implied: problem.constraints.len() - kept.constraints.len(), ..Account::default() };
    let presolve_steps = account.sentences(&[]);
    Ok(Box::new(HermiteCounter { presolve_steps, ..HermiteCounter::new(&kept, algebra, context)? }))
}

impl HermiteCounter {
    /// The algebra is that of the problem's equations.
    pub fn new(problem: &Problem, algebra: Algebra, context: &Context) -> Result<Self> {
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
        let symmetries =
            sign_symmetries(problem.parameters.len(), &problem.equations(), &problem.inequalities());
        let space = space_of(problem, border, avoided, &context)?;
        Ok(Self {
            space,
            queries: TarskiQueries::new(matrices, inequalities),
            discriminant,
            relations,
            symmetries,
            conditions: conditions(&problem.constraints),
            presolve_steps: Vec::new(),
        })
    }
}

impl Counter for HermiteCounter {
    fn space(&self) -> &Space {
        &self.space
    }

    fn possible_answers(&self) -> Vec<Answer> {
        // Non-real solutions come in pairs.
        let step = if self.queries.inequalities.is_empty() { 2 } else { 1 };
        let solutions = self.queries.matrices.solutions();
        (solutions % step..=solutions / self.symmetries).step_by(step).map(Answer::Count).collect()
    }

    fn presolve_steps(&self) -> Vec<String> {
        self.presolve_steps.clone()
    }

    fn unsampled_size(&self) -> usize {
        self.queries.unsampled_size()
    }

    fn answers_at(&self, points: &[Point], order: &[usize], context: &Context) -> Result<Vec<Answer>> {
        Ok(self.queries.counts_at(points, order, context)?.into_iter().map(Answer::Count).collect())
    }

    fn refute(&self, budget: Budget, context: &Context) -> Result<Option<SamplePoints>> {
        refute(self, &self.space, budget, context)
    }

    fn has_at_most(&self, most: usize, budget: Budget, context: &Context) -> Result<Verdict> {
        ceiling::at_most(self, most, budget, context)
    }

    fn sampled_formulas(
        &self,
        answers: &[Answer],
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<Formula>> {
        Ok(equal_to_each(&self.queries.sampled_sum(table, context)?, answers))
    }

    fn unsampled_formulas(
        &self,
        answers: &[Answer],
        most_matrices: usize,
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<Formula>> {
        Ok(equal_to_each(&self.queries.unsampled_sum(most_matrices, table, context)?, answers))
    }

    /// Hermite's theorem needs neither simple solutions nor nonzero inequalities, only a basis of the algebra.
    fn exact_sum(
        &self,
        most_matrices: usize,
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Option<ExactSum>> {
        let (matrices, algebra) = (&self.queries.matrices, &self.queries.matrices.algebra);
        // The indicator of `≥` has three terms, and that of any other relation at most two.
        let terms_of = |relation: &Relation| 2 + usize::from(relation.holds(0));
        let size = self.relations.iter().map(terms_of).fold(1, usize::saturating_mul);
        if algebra.basis.is_empty() || matrices.solutions() < algebra.basis.len() || size > most_matrices {
            return Ok(None);
        }
        let indicator = |relation: &Relation| (-1..=1).map(|sign| (sign, relation.holds(sign))).collect();
        let indicator = signs::conditions::product(self.relations.iter().map(indicator));
        let terms = self.queries.sum_over(indicator, &|index| index, table, context)?;
        Ok(Some(ExactSum { terms, most: algebra.basis.len(), excluded: algebra.leading_factors.clone() }))
    }

    fn crossings(&self, polys: &[Poly], context: &Context) -> Result<Vec<Crossing>> {
        Crossing::of_each(polys, &self.queries.matrices, &self.relations, context)
    }
}
