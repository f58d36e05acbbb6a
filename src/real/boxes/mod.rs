//! Proofs about the real solutions of equations and inequalities, by subdividing boxes.
//!
//! Space is made compact by a homogenising variable, which turns it into the faces of a cube. A face is
//! halved until the polynomials' bounds decide each piece. Nothing is eliminated, so further inequalities make
//! a proof easier, where they make a projection far dearer. In return it fails whenever the claim is only just
//! true, at infinity too. Strict inequalities are read as weak ones, and `≠` is ignored.
//!
//! [`is_empty`] shows that there is no solution, and [`Fibres`] that there are few above each point.

mod eliminant;
mod fibres;
mod piece;
mod taylor;
#[cfg(test)]
mod tests;

pub(crate) use self::eliminant::Eliminant;
pub(crate) use self::fibres::{Fibres, Verdict};
use self::piece::{Constraints, Piece};
use self::taylor::Face;
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};
use crate::real::Relation;
use crate::real::sampling::Budget;

/// A piece that is undecided after this many halvings for each variable most likely holds a solution.
const HALVINGS_PER_VARIABLE: usize = 12;

/// Whether it can be proved, within the budget, that no real point satisfies all the conditions.
pub(crate) fn is_empty(
    conditions: &[(Poly, Relation)],
    budget: &mut Budget,
    context: &Context,
) -> Result<bool> {
    // A variable that does not occur would give a solution at infinity.
    let variables = conditions.first().map_or(0, |(poly, _)| poly.variables());
    let used = Vec::from_iter((0..variables).filter(|&v| conditions.iter().any(|(poly, _)| poly.uses(v))));
    let renamed = |poly: &Poly| poly.renamed(used.len(), |v| used.partition_point(|&other| other < v));
    let conditions = conditions.iter().map(|(poly, relation)| (renamed(poly), *relation));
    let Some(constraints) = Constraints::new(used.len(), conditions) else { return Ok(false) };
    let faces = [Face::Finite].into_iter().chain(Face::outer(0..used.len()));
    are_excluded(&constraints, faces.map(|face| constraints.on(face)).collect(), budget, context)
}

/// Whether halving shows that none of the pieces holds a solution.
fn are_excluded(
    constraints: &Constraints,
    mut pieces: Vec<Piece>,
    budget: &mut Budget,
    context: &Context,
) -> Result<bool> {
    while let Some(mut piece) = pieces.pop() {
        context.check()?;
        if !budget.spend(constraints.steps(&piece)) {
            return Ok(false);
        } else if constraints.exclude(&mut piece) {
            continue;
        }
        let variables = piece.sides.len();
        let widest = constraints.widest(&piece, usize::MAX, 0..variables);
        let Some((variable, _)) = widest.filter(|_| piece.may_halve(HALVINGS_PER_VARIABLE * variables))
        else {
            return Ok(false);
        };
        // The half that is likelier to hold a solution comes first, so that a false claim fails soon.
        let likelier = constraints.leans_up(&piece, variable);
        pieces.extend([!likelier, likelier].map(|upper| constraints.half(&piece, variable, upper)));
    }
    Ok(true)
}
