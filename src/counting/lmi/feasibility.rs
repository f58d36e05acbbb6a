//! Feasibility as an answer of the classifier.

use super::border::Pieces;
use super::pencil::{Pencil, check_side_conditions};
use super::piece::{Piece, signs_at};
use super::search::ObjectiveKind;
use super::witness::is_feasible;
use crate::algebra::factor::{distinct, factors_of_all};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, ErrorKind, Result};
use crate::counting::{Counter, space_of};
use crate::model::{Answer, Formula, Problem, ResultBuilder};
use crate::real::Relation;
use crate::real::sampling::{Point, Space};

/// Tells where a problem with matrix inequalities has a solution.
pub(crate) struct Feasibility {
    space: Space,
    pieces: Vec<Piece>,
    /// Off the border, the zeros of these are where the pieces cannot be read.
    rank_drops: Vec<Poly>,
    /// The problem without its domain, to decide such points one by one.
    problem: Problem,
}

impl Feasibility {
    pub fn new(problem: &Problem, context: &Context) -> Result<Self> {
        check_side_conditions(problem)?;
        let pencil = Pencil::new(problem);
        let pieces = Pieces::new(&pencil, ObjectiveKind::Simple, context)?;
        let border = pieces.border(&pencil, context)?;
        let Pieces { pieces, mut avoided, .. } = pieces;
        let all = pieces.iter().flat_map(|piece| piece.border.iter().chain(&piece.rank_drops));
        let rank_drops = distinct(all.filter(|poly| !border.contains(poly)).cloned().collect());
        avoided.extend_from_slice(&rank_drops);
        let space = space_of(problem, border, avoided, context)?;
        let mut problem = problem.clone();
        problem.constraints.retain(|c| c.relation == Relation::Equal || pencil.has_unknowns(&c.poly));
        Ok(Self { space, pieces, rank_drops, problem })
    }
}

/// The conjunction or disjunction of formulas, with no needless nesting.
fn joined(all: bool, mut parts: Vec<Formula>) -> Formula {
    match parts.len() {
        0 => Formula::Constant(all),
        1 => parts.remove(0),
        _ if parts.contains(&Formula::Constant(!all)) => Formula::Constant(!all),
        _ if all => Formula::And(parts),
        _ => Formula::Or(parts),
    }
}

/// The samples do not part the pieces' own borders, so they allow no shorter sums of signatures.
impl Counter for Feasibility {
    fn space(&self) -> &Space {
        &self.space
    }

    fn possible_answers(&self) -> Vec<Answer> {
        let answers = [false, true].into_iter().filter(|&feasible| !feasible || !self.pieces.is_empty());
        answers.map(Answer::Feasible).collect()
    }

    fn unsampled_size(&self) -> usize {
        self.pieces.iter().map(Piece::size).fold(0, usize::saturating_add)
    }

    fn answers_at(&self, points: &[Point], order: &[usize], context: &Context) -> Result<Vec<Answer>> {
        let mut feasible = vec![false; points.len()];
        let mut open: Vec<usize> = (0..points.len()).collect();
        for poly in &self.rank_drops {
            let mut signs = signs_at(poly, points, &open, order, context)?.into_iter();
            for index in open.extract_if(.., |_| signs.next() == Some(0)) {
                feasible[index] = is_feasible(&self.problem.at_point(&points[index])?, context)?;
            }
        }
        for piece in &self.pieces {
            piece.holding(points, open.clone(), order, context)?.into_iter().for_each(|i| feasible[i] = true);
            open.retain(|&index| !feasible[index]);
        }
        Ok(feasible.into_iter().map(Answer::Feasible).collect())
    }

    fn unsampled_formulas(
        &self,
        answers: &[Answer],
        most_matrices: usize,
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<Formula>> {
        if self.unsampled_size() > most_matrices {
            let message = format!(
                "the formulas would take over {most_matrices} matrices; drop side conditions, or solve at a point"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let mut cases = Vec::new();
        for piece in &self.pieces {
            let case = joined(true, piece.formula(table, context)?);
            if !cases.contains(&case) {
                cases.push(case);
            }
        }
        let feasible = joined(false, cases);
        let formula = |answer: &Answer| match answer {
            Answer::Feasible(true) => feasible.clone(),
            _ => Formula::Not(Box::new(feasible.clone())),
        };
        Ok(answers.iter().map(formula).collect())
    }

    fn separators(&self, context: &Context) -> Result<Vec<Poly>> {
        let guards = self.pieces.iter().flat_map(|piece| &piece.guards).map(|guard| &guard.0);
        Ok(distinct([factors_of_all(guards, context)?, self.rank_drops.clone()].concat()))
    }
}
