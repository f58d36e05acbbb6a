//! The real solutions of a problem without parameters that has infinitely many complex ones.
//!
//! If the real ones are finite, a cylindrical decomposition gives a polynomial for the values that an unknown takes on
//! them. With enough of those as further equations, the complex solutions are finite too.

use super::{RealSolutions, Stratum, if_finite};
use crate::algebra::polynomial::Poly;
use crate::base::{Error, Result};
use crate::model::{Constraint, Presolve, Problem};
use crate::real::Relation;
use crate::real::cad::{Decomposition, Work, lifting_order, sorted};

/// The real solutions that satisfy every constraint, or `None` if there are infinitely many.
pub(crate) fn finite_real_part(
    fixed: &Problem,
    presolve: Presolve,
    work: &Work,
) -> Result<Option<RealSolutions>> {
    let unknowns = fixed.unknowns.len();
    let is_inside = fixed.domain().iter().all(|(constant, relation)| relation.holds(constant.sign_at(&[])));
    if !is_inside {
        return Ok(Some(RealSolutions::default()));
    }
    match Stratum::new(fixed, presolve).count(&mut Decomposition::new(0, unknowns).search(work))?.0 {
        None => return Ok(None),
        Some(0) => return Ok(Some(RealSolutions::default())),
        Some(_) => {}
    }
    let mut confined = fixed.clone();
    let mut order = lifting_order(&Vec::from_iter(0..unknowns), &Vec::from_iter(&fixed.equations()), false);
    for next in 0..unknowns {
        order[..=next].rotate_right(1);
        let poly = values_of_first(&confined, &order, work)?;
        confined.constraints.push(Constraint {
            poly,
            relation: Relation::Equal,
            range: fixed.constraints[0].range,
        });
        if let Some(found) = if_finite(RealSolutions::new(&confined, presolve, &work.context))? {
            return Ok(Some(found));
        }
    }
    Err(Error::internal("finitely many values of each unknown leave infinitely many solutions"))
}

/// A polynomial in the first unknown of an order that vanishes on the real solutions, which are finite.
fn values_of_first(fixed: &Problem, order: &[usize], work: &Work) -> Result<Poly> {
    let (unknowns, mut decomposition) = (order.len(), Decomposition::new(0, order.len()));
    let level = |unknown: usize| order.iter().position(|&own| own == unknown).unwrap_or(0);
    let conditions = fixed.constraints.iter().map(|c| (c.poly.renamed(unknowns, level), c.relation));
    let mut search = decomposition.search(work);
    let formula = search.factors().conjunction(&Vec::from_iter(conditions), work)?;
    let sections = search.sections(&formula, unknowns)?;
    let sections = sorted(sections.ok_or_else(|| Error::internal("two counts of real solutions differ"))?);
    let product = sections
        .iter()
        .fold(Poly::constant(unknowns, 1), |product, &id| &product * &search.factors().poly(id));
    Ok(product.renamed(unknowns, |level| order[level]))
}
