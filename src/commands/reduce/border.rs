//! What a picture needs of an answer in at most two parameters: where it can change, and its truth there.

use super::{Attempt, Route};
use crate::algebra::factor::distinct;
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, Result};
use crate::model::{Formula, Reduction};
use crate::real::Relation;
use crate::real::cad::{Mode, Predicate, Quantity, Signs, Work};

impl Attempt<'_> {
    /// A result's formula as a predicate. A parameter that is compared with roots goes to the end of the `order`.
    fn imported(
        &mut self,
        formula: &Formula,
        result: &Reduction,
        order: &mut Vec<usize>,
    ) -> Result<Predicate> {
        let mut all = |parts: &[Formula]| {
            parts.iter().map(|part| self.imported(part, result, order)).collect::<Result<Vec<_>>>()
        };
        Ok(match formula {
            Formula::Constant(value) => Predicate::Constant(*value),
            Formula::And(parts) => Predicate::join(Mode::All, all(parts)?),
            Formula::Or(parts) => Predicate::join(Mode::Any, all(parts)?),
            Formula::Not(part) => self.imported(part, result, order)?.negated(),
            Formula::Sign(atom) => {
                self.compare(&[&result.polynomials[atom.polynomial].poly], Signs::satisfying(atom.relation))?
            }
            Formula::Root(atom) => {
                let factor = self.factors.insert(result.polynomials[atom.polynomial].poly.clone());
                if self.factors.support(factor).len() > 1 {
                    order.sort_by_key(|&variable| variable == atom.parameter);
                }
                let root = Quantity::Root { factor, variable: atom.parameter, index: atom.root - 1 };
                Predicate::Atom(root, Signs::satisfying(atom.relation))
            }
            Formula::Signatures { .. } => {
                return Err(Error::internal("an answer in two parameters has signatures"));
            }
        })
    }
}

/// The irreducible polynomials off whose zeros the formula is locally constant.
pub(crate) fn border(result: &Reduction, context: &Context) -> Result<Vec<Poly>> {
    let (work, count) = (Work::new(context, f64::INFINITY), result.parameters.len());
    let (mut shared, mut order) = (Default::default(), Vec::from_iter(0..count));
    let mut attempt = Attempt::new([count, 0], Route::Decomposition, &mut shared, &work);
    let formula = attempt.imported(&result.formula, result, &mut order)?;
    let (mut decomposition, formula) = attempt.to_decomposition(&formula, &order);
    let (projection, mut ids) = (&mut decomposition.projection, formula.factors());
    for (quantity, _) in formula.atoms() {
        if let Quantity::Root { factor, .. } = quantity {
            ids.extend(projection.discriminant(*factor, &work)?);
        }
    }
    Ok(distinct(
        ids.iter()
            .map(|&id| projection.factors.poly(id).renamed(count, |level| order[level]).normalized())
            .collect(),
    ))
}

/// Whether the formula holds at some point that satisfies the constraints.
pub(crate) fn holds_somewhere(
    result: &Reduction,
    constraints: &[(Poly, Relation)],
    context: &Context,
) -> Result<bool> {
    let (work, count) = (Work::new(context, f64::INFINITY), result.parameters.len());
    let (mut shared, mut order) = (Default::default(), Vec::from_iter(0..count));
    let mut attempt = Attempt::new([count, 0], Route::Decomposition, &mut shared, &work);
    let mut parts = Vec::new();
    for (poly, relation) in constraints {
        parts.push(attempt.compare(&[poly], Signs::satisfying(*relation))?);
    }
    parts.push(attempt.imported(&result.formula, result, &mut order)?);
    let (mut decomposition, formula) = attempt.to_decomposition(&Predicate::all(parts), &order);
    Ok(decomposition.satisfy(&formula, 0, &work)?.is_some())
}
