//! The counter of a problem that is known to have no real solution anywhere in its domain.

use crate::base::{Context, Result};
use crate::counting::{Counter, space_of};
use crate::model::{Answer, Formula, Problem, ResultBuilder};
use crate::real::sampling::{Point, Space};

/// Its border is just the domain's.
pub(super) struct Unsolvable(Space);

impl Unsolvable {
    pub fn new(problem: &Problem, context: &Context) -> Result<Self> {
        space_of(problem, Vec::new(), Vec::new(), context).map(Self)
    }
}

impl Counter for Unsolvable {
    fn space(&self) -> &Space {
        &self.0
    }

    fn possible_answers(&self) -> Vec<Answer> {
        vec![Answer::Count(0)]
    }

    fn presolve_steps(&self) -> Vec<String> {
        vec!["The equations and inequalities contradict each other.".into()]
    }

    fn unsampled_size(&self) -> usize {
        0
    }

    fn answers_at(&self, points: &[Point], _: &[usize], _: &Context) -> Result<Vec<Answer>> {
        Ok(vec![Answer::Count(0); points.len()])
    }

    fn unsampled_formulas(
        &self,
        answers: &[Answer],
        _: usize,
        _: &mut ResultBuilder,
        _: &Context,
    ) -> Result<Vec<Formula>> {
        Ok(answers.iter().map(|&answer| Formula::Constant(answer == Answer::Count(0))).collect())
    }
}
