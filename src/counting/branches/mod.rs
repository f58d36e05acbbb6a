//! Counting a presolved system, as the sum of the counts of its branches.
//!
//! This is the route for real models. It needs no parametric Gröbner basis, and keeps out of the border
//! whatever provably cannot happen to a solution that counts. `docs/presolve.md` has the proofs.

mod border;
mod bounds;
mod branch;
mod confinement;
mod pose;

use std::ops::ControlFlow;

use self::branch::{Branch, Evaluation};
pub(super) use self::pose::{pose_all, saturate};
use super::hermite::{TarskiQueries, equal_to_each};
use super::presolve::{KnownSigns, Presolved, System, counted};
use super::{Counter, Crossing, MOST_MATRICES, space_of};
use crate::algebra::factor::factors_of_all;
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, ErrorKind, Result, Stage};
use crate::model::{Answer, BifurcationKind, Formula, Problem, ResultBuilder};
use crate::real::sampling::{Budget, Cells, Point, Space};

/// What may be spent on finding one point of a domain with linear sides: about a tenth of a second.
const FINDING_A_POINT: Budget = Budget::steps(1e8);

pub(super) struct PresolvedCounter {
    space: Space,
    branches: Vec<Branch>,
    /// The polynomials on whose zeros there may be solutions that belong to no branch.
    excluded: Vec<Poly>,
    /// The parity of the count, if it is the same throughout the domain.
    parity: Option<usize>,
    steps: Vec<String>,
}

impl PresolvedCounter {
    /// `needs_signatures` says that formulas must be made of Hermite matrices, however many that takes.
    pub fn new(
        problem: &Problem,
        mut presolved: Presolved,
        needs_signatures: bool,
        context: &Context,
    ) -> Result<Self> {
        let posed = pose_all(&mut presolved, &context.enter(Stage::Basis))?;
        let mut excluded = factors_of_all(&presolved.excluded, context)?;
        let mut branches = Vec::new();
        for posed in posed {
            branches.extend(Branch::new(posed, needs_signatures, &mut excluded, context)?);
        }
        let borders = || branches.iter().map(|branch| &branch.border);
        let border = borders().flat_map(|own| own.folds.iter().map(|(_, fold)| fold).chain(&own.exits));
        let avoided = borders().flat_map(|own| own.avoided.iter().chain(&own.singular)).chain(&excluded);
        let space = space_of(problem, border.cloned().collect(), avoided.cloned().collect(), context)?;

        let mut steps = presolved.account.sentences(&[&problem.parameters[..], &problem.unknowns].concat());
        let unreachable: usize = branches.iter().map(|branch| branch.unreachable).sum();
        if unreachable > 0 {
            let which = counted(
                unreachable,
                "unknown cannot reach zero, so its sign adds",
                "unknowns cannot reach zero, so their signs add",
            );
            steps.push(format!("{which} nothing to the border."));
        }
        if !branches.is_empty() && branches.iter().all(|branch| branch.is_bounded) && unreachable > 0 {
            steps.push("The solutions are bounded, so none is lost at infinity.".into());
        }
        let mut counter = Self { space, branches, excluded, parity: None, steps };
        counter.parity = counter.constant_parity(&System::new(problem), context)?;
        Ok(counter)
    }

    /// Solutions appear in pairs at a fold. So if a convex domain meets no other part of the border, one
    /// sample gives the parity of every count.
    fn constant_parity(&self, system: &System, context: &Context) -> Result<Option<usize>> {
        if self.branches.iter().all(|branch| branch.counts_all) {
            return Ok(Some(self.complex_solutions() % 2));
        }
        let known = KnownSigns::new(system.variables, &system.domain);
        let mut exits = self.branches.iter().flat_map(|branch| &branch.border.exits);
        let is_convex =
            system.domain.iter().all(|side| side.poly.degree() == 1 && side.signs.strict().is_some());
        if !is_convex || exits.any(|exit| known.of(&system.widened(exit)).has(0)) {
            return Ok(None);
        }
        let sides = factors_of_all(self.space.domain.iter().map(|(poly, _)| poly), context)?;
        let others = self.space.border.iter().chain(&self.space.avoided).filter(|poly| !sides.contains(poly));
        let uncut = Space { avoided: others.cloned().collect(), border: sides, ..self.space.clone() };
        let (mut parity, mut budget) = (None, FINDING_A_POINT);
        if let Some(cells) = Cells::new(&uncut, &mut budget, context)? {
            let _ = cells.for_each_batch(context, |points| {
                parity = self
                    .counts_at(&points[..points.len().min(1)], &cells.order(), context)?
                    .pop()
                    .map(|count| count % 2);
                Ok(if parity.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
            })?;
        }
        Ok(parity)
    }

    fn counts_at(&self, points: &[Point], order: &[usize], context: &Context) -> Result<Vec<usize>> {
        let mut totals = vec![0; points.len()];
        for branch in &self.branches {
            totals
                .iter_mut()
                .zip(branch.counts_at(points, order, context)?)
                .for_each(|(total, count)| *total += count);
        }
        Ok(totals)
    }

    /// The Hermite matrices of each branch, if all have them.
    fn queries(&self) -> Option<Vec<&TarskiQueries>> {
        let queries = self.branches.iter().map(|branch| match &branch.evaluation {
            Evaluation::Signatures(queries) => Some(&**queries),
            Evaluation::Parametrization(..) => None,
        });
        queries.collect()
    }

    /// Each count as a sum of signatures. With `is_sampled`, every component of the domain has been asked
    /// about.
    fn formulas(
        &self,
        answers: &[Answer],
        is_sampled: bool,
        most_matrices: usize,
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<Formula>> {
        let too_many =
            || Error::new(ErrorKind::Limit, "the Hermite matrices of so many inequalities were not prepared");
        let mut sum = Vec::new();
        for (branch, queries) in self.branches.iter().zip(self.queries().ok_or_else(too_many)?) {
            sum.extend(match is_sampled && !branch.border.is_partial {
                true => queries.sampled_sum(table, context)?,
                false => queries.unsampled_sum(most_matrices, table, context)?,
            });
        }
        Ok(equal_to_each(&sum, answers))
    }

    /// What happens at the roots of an irreducible polynomial, if just one thing does.
    fn crossing(&self, poly: &Poly) -> Crossing {
        let (mut folds, mut exits, mut simple_exits) = (0, 0, Vec::new());
        for border in self.branches.iter().map(|branch| &branch.border) {
            if !border.folds_are_simple || border.avoided.contains(poly) {
                return Crossing::Unknown;
            }
            folds += border
                .folds
                .iter()
                .filter(|(_, fold)| fold == poly)
                .map(|(order, _)| *order as usize)
                .sum::<usize>();
            exits += border.exits.iter().filter(|exit| *exit == poly).count();
            simple_exits.extend(border.simple_exits.iter().filter(|(exit, _)| exit == poly));
        }
        // Presolve has relied on the domain's polynomials being nonzero.
        let is_side = self.space.domain.iter().any(|(side, _)| side.exact_quotient(poly).is_some());
        match (folds, exits, &simple_exits[..]) {
            _ if is_side || self.excluded.contains(poly) => Crossing::Unknown,
            (order, 0, _) => Crossing::Fold(order),
            (0, 1, [(_, counts)]) => Crossing::Boundary(*counts),
            _ => Crossing::Unknown,
        }
    }
}

impl Counter for PresolvedCounter {
    fn space(&self) -> &Space {
        &self.space
    }

    fn possible_answers(&self) -> Vec<Answer> {
        let most: usize = self.branches.iter().map(|branch| branch.most).sum();
        let least: usize =
            self.branches.iter().filter(|branch| branch.counts_all).map(|branch| branch.solutions % 2).sum();
        (least..=most)
            .filter(|count| self.parity.is_none_or(|parity| count % 2 == parity))
            .map(Answer::Count)
            .collect()
    }

    fn complex_solutions(&self) -> usize {
        self.branches.iter().map(|branch| branch.solutions).sum()
    }

    fn has_formulas(&self) -> bool {
        self.queries().is_some()
    }

    fn presolve_steps(&self) -> Vec<String> {
        self.steps.clone()
    }

    fn unsampled_size(&self) -> usize {
        let sizes = self.queries().map(|queries| queries.into_iter().map(TarskiQueries::unsampled_size));
        sizes.map_or(usize::MAX, |sizes| sizes.max().unwrap_or(1))
    }

    fn answers_at(&self, points: &[Point], order: &[usize], context: &Context) -> Result<Vec<Answer>> {
        Ok(self.counts_at(points, order, context)?.into_iter().map(Answer::Count).collect())
    }

    fn sampled_formulas(
        &self,
        answers: &[Answer],
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<Formula>> {
        self.formulas(answers, true, MOST_MATRICES, table, context)
    }

    fn unsampled_formulas(
        &self,
        answers: &[Answer],
        most_matrices: usize,
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<Formula>> {
        self.formulas(answers, false, most_matrices, table, context)
    }

    fn knows_bifurcation(&self, poly: &Poly) -> bool {
        matches!(self.crossing(poly), Crossing::Fold(1) | Crossing::Boundary(_))
    }

    fn bifurcation(&self, poly: &Poly, [left, right]: [Answer; 2]) -> Option<BifurcationKind> {
        match self.crossing(poly) {
            _ if left == right => None,
            Crossing::Fold(1) => Some(BifurcationKind::Fold),
            Crossing::Boundary(_) => Some(BifurcationKind::Boundary),
            _ => None,
        }
    }

    fn crossings(&self, polys: &[Poly], _: &Context) -> Result<Vec<Crossing>> {
        Ok(polys.iter().map(|poly| self.crossing(poly)).collect())
    }
}
