//! Proposes short polynomials that may separate components on which the border has the same signs.
//!
//! By Thom's lemma, the signs of a polynomial's derivatives distinguish the intervals between its roots, so
//! the border's derivatives are natural candidates. The list is only a heuristic: [`super::separate`] checks
//! each choice by sampling.

use super::FormulaInputs;
use super::jacobi::Jacobi;
use crate::algebra::factor::{distinct, factors_of_all};
use crate::algebra::polynomial::{Poly, Univariate};
use crate::base::Result;
use crate::real::sampling::Point;

/// A polynomial with more terms would give neither a short formula nor a cheap projection. The value is
/// tuned.
const MOST_TERMS: usize = 30;
/// Every candidate is evaluated at every sample, so the list is cut off at this tuned length.
const MOST_CANDIDATES: usize = 150;

fn is_short(poly: &Poly) -> bool {
    (1..=MOST_TERMS).contains(&poly.terms().len())
}

/// The candidates that do not depend on samples. They are not factored yet.
pub(super) fn from_algebra(inputs: &FormulaInputs, jacobi: Option<&Jacobi>) -> Result<Vec<Poly>> {
    let space = inputs.counter.space();
    let variables: Vec<Poly> = (0..space.parameters).map(|v| Poly::variable(space.parameters, v)).collect();
    let mut polys = [&variables[..], &space.avoided].concat();
    for (k, a) in variables.iter().enumerate() {
        polys.extend(variables[..k].iter().flat_map(|b| [a + b, a - b]));
    }
    for poly in &space.border {
        for variable in poly.support() {
            // The border's restriction to a coordinate hyperplane is often a square. That has only one sign,
            // so we take its factors.
            let coefficients = poly.coefficients_in(variable);
            polys.extend(factors_of_all(coefficients.first().filter(|c| is_short(c)), &inputs.context)?);
            polys.extend(coefficients);
            // By Thom's lemma, the derivatives' signs tell apart the gaps between a polynomial's roots.
            let derivative = |poly: &Poly| Some(poly.derivative(variable)).filter(|poly| poly.uses(variable));
            polys.extend(std::iter::successors(derivative(poly), derivative));
        }
    }
    polys.extend(inputs.counter.separators(&inputs.context)?);
    if let Some(jacobi) = jacobi {
        polys.extend(jacobi.small_minors()?);
    }
    polys.retain(is_short);
    let stripped = polys.iter().map(|poly| poly.split_monomial_factor().1.normalized());
    let mut polys = distinct(stripped.filter(|poly| !poly.is_constant()).chain(variables).collect());
    polys.truncate(MOST_CANDIDATES);
    Ok(polys)
}

/// With one parameter, the samples themselves give candidates `y − s`, since a sample lies between any two
/// intervals on which the border has the same signs.
pub(super) fn from_samples<'a>(samples: impl Iterator<Item = &'a Point>) -> Vec<Poly> {
    let on_a_line = samples.filter(|point| point.len() == 1);
    distinct(on_a_line.map(|point| Univariate::vanishing_at(&point[0]).to_poly(1, 0)).collect())
}
