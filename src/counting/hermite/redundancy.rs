//! Dropping the inequalities that the other conditions imply, before their norms enter the border.
//!
//! The proofs hold at every point of the domain, and not just at almost all. So what is left has exactly the
//! same real solutions, also where a dropped inequality's norm vanishes.

use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};
use crate::model::{Constraint, Problem};
use crate::real::Relation;
use crate::real::boxes::is_empty;
use crate::real::sampling::Budget;

/// Fewer inequalities are cheap to keep, and the result then has the norm of each, as in the papers.
const FEWEST: usize = 5;

/// Boxes in more variables than this are too many.
pub(super) const MOST_VARIABLES: usize = 7;

/// What one proof may take. An inequality costs hundredths of a second in the plane, and seconds beyond it.
const STEPS_IN_THE_PLANE: f64 = 2e7;
const STEPS_IN_SPACE: f64 = 3e8;

/// The problem without the inequalities that are proved redundant, or `None` if it is proved to have no real
/// solution at all.
pub(super) fn without_redundant(problem: &Problem, context: &Context) -> Result<Option<Problem>> {
    let (mut kept, parameters) = (problem.clone(), problem.parameters.len());
    // On a line there is no projection, so an inequality costs less than its proof.
    if parameters < 2
        || parameters + problem.unknowns.len() > MOST_VARIABLES
        || problem.inequalities().len() < FEWEST
    {
        return Ok(Some(kept));
    }
    let budget = Budget::steps(if parameters == 2 { STEPS_IN_THE_PLANE } else { STEPS_IN_SPACE });
    if contradict(conditions(&problem.constraints), budget, context)? {
        return Ok(None);
    }
    for (index, constraint) in problem.constraints.iter().enumerate().rev() {
        if problem.restricts_unknowns(constraint) {
            let mut violated = conditions(&kept.constraints);
            violated[index].1 = match constraint.relation {
                Relation::NotEqual => Relation::Equal,
                // The proofs read it as the weak inequality.
                relation => relation.mirrored(),
            };
            if contradict(violated, budget, context)? {
                kept.constraints.remove(index);
            }
        }
    }
    Ok(Some(kept))
}

pub(super) fn conditions(constraints: &[Constraint]) -> Vec<(Poly, Relation)> {
    constraints.iter().map(|constraint| (constraint.poly.clone(), constraint.relation)).collect()
}

/// Whether some conditions are proved to contradict each other. Variables that no inequality confines spoil
/// the proof at infinity, so it is tried again without the equations that have them.
fn contradict(mut conditions: Vec<(Poly, Relation)>, mut budget: Budget, context: &Context) -> Result<bool> {
    if is_empty(&conditions, &mut { budget }, context)? {
        return Ok(true);
    }
    let inequalities = conditions.iter().filter(|(_, relation)| *relation != Relation::Equal);
    let (confined, before) =
        (Vec::from_iter(inequalities.flat_map(|(poly, _)| poly.support())), conditions.len());
    conditions.retain(|(poly, _)| poly.support().iter().all(|variable| confined.contains(variable)));
    Ok(conditions.len() < before && is_empty(&conditions, &mut budget, context)?)
}
