//! Ruling out the counts above some number, with boxes instead of a projection.

use super::HermiteCounter;
use super::redundancy::MOST_VARIABLES;
use crate::algebra::interpolation::{cleared_together, rational_functions};
use crate::algebra::polynomial::{Monomial, Poly};
use crate::algebra::quotient::{Algebra, Forms};
use crate::base::{Context, Result};
use crate::real::boxes::{Eliminant, Fibres, Verdict};
use crate::real::sampling::Budget;

/// The eliminants of more solutions than this lose too much of a double's precision.
const MOST_SOLUTIONS: usize = 12;

/// Tries to prove that no open set of parameters has more than `most` solutions.
pub(super) fn at_most(
    system: &HermiteCounter,
    most: usize,
    mut budget: Budget,
    context: &Context,
) -> Result<Verdict> {
    let (matrices, algebra) = (&system.queries.matrices, &system.queries.matrices.algebra);
    // The eliminants would count a multiple solution many times.
    if algebra.parameters + algebra.unknowns > MOST_VARIABLES
        || algebra.basis.len() > matrices.solutions().min(MOST_SOLUTIONS)
    {
        return Ok(Verdict::Unknown);
    }
    let eliminants =
        forms(algebra).map(|form| eliminant(algebra, form, context)).collect::<Result<Vec<_>>>()?;
    match Fibres::new(algebra.parameters, &system.conditions, &eliminants, &mut budget, context)? {
        Some(fibres) => fibres.have_at_most(most, budget, context),
        None => Ok(Verdict::Unknown),
    }
}

/// The unknowns, and then forms with the coefficients `1, k, k², …` for `k = 1, -1, 2, …`. Each confuses two
/// solutions on a hypersurface, so one more form than there are parameters mostly leaves no point where all do.
fn forms(algebra: &Algebra) -> impl Iterator<Item = Vec<i32>> {
    let unknowns = algebra.unknowns;
    let units = (0..unknowns).map(move |k| (0..unknowns).map(|other| i32::from(other == k)).collect());
    let mixed =
        (1..).flat_map(|k: i32| [k, -k]).map(move |k| (0..unknowns as u32).map(|e| k.pow(e)).collect());
    units.chain(mixed).take(if unknowns <= 1 { unknowns } else { unknowns.max(algebra.parameters + 1) })
}

/// The characteristic polynomial of a linear form, without its denominators.
fn eliminant(algebra: &Algebra, form: Vec<i32>, context: &Context) -> Result<Eliminant> {
    let (variables, known) = (algebra.parameters + algebra.unknowns, &algebra.leading_factors);
    let terms =
        form.iter().zip(algebra.parameters..).map(|(&c, v)| (Monomial::variable(variables, v), c.into()));
    let mut forms = Forms::new(algebra, context);
    let (trace, matrix) = (forms.trace()?, forms.multiplication_matrix(&Poly::from_terms(variables, terms))?);
    let mut outputs = forms.characteristic_polynomial(&trace, &matrix);
    outputs.reverse();
    let functions = rational_functions(&forms.builder.finish(&outputs)?, known, context)?;
    Ok(Eliminant { form, coefficients: cleared_together(functions, known) })
}
