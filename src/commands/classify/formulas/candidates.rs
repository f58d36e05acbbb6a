//! Short polynomials that may tell apart components on which the border has the same signs.

use super::Evidence;
use super::jacobi::Jacobi;
use crate::algebra::factor::{distinct, factors_of_all};
use crate::algebra::polynomial::{Poly, Univariate};
use crate::base::Result;
use crate::real::sampling::Point;

/// Longer polynomials make neither short formulas nor cheap projections.
const MOST_TERMS: usize = 30;
const MOST_CANDIDATES: usize = 150;

fn is_short(poly: &Poly) -> bool {
    (1..=MOST_TERMS).contains(&poly.terms().len())
}

/// The candidates that do not depend on samples. They are not factored yet.
pub(super) fn from_algebra(evidence: &Evidence, jacobi: Option<&Jacobi>) -> Result<Vec<Poly>> {
    let space = evidence.counter.space();
    let variables: Vec<Poly> = (0..space.parameters).map(|v| Poly::variable(space.parameters, v)).collect();
    let mut polys = [&variables[..], &space.avoided].concat();
    for (k, a) in variables.iter().enumerate() {
        polys.extend(variables[..k].iter().flat_map(|b| [a + b, a - b]));
    }
    for poly in &space.border {
        for variable in poly.support() {
            // The border's trace on a coordinate hyperplane is often a square, which has just one sign.
            let coefficients = poly.coefficients_in(variable);
            polys.extend(factors_of_all(coefficients.first().filter(|c| is_short(c)), &evidence.context)?);
            polys.extend(coefficients);
            // By Thom's lemma, the derivatives' signs tell apart the gaps between a polynomial's roots.
            let derivative = |poly: &Poly| Some(poly.derivative(variable)).filter(|poly| poly.uses(variable));
            polys.extend(std::iter::successors(derivative(poly), derivative));
        }
    }
    polys.extend(evidence.counter.separators(&evidence.context)?);
    if let Some(jacobi) = jacobi {
        polys.extend(jacobi.small_minors()?);
    }
    polys.retain(is_short);
    let stripped = polys.iter().map(|poly| poly.split_monomial_factor().1.normalized());
    let mut polys = distinct(stripped.filter(|poly| !poly.is_constant()).chain(variables).collect());
    polys.truncate(MOST_CANDIDATES);
    Ok(polys)
}

/// On a line, the samples themselves separate: one lies between any two intervals with the same signs.
pub(super) fn from_samples<'a>(samples: impl Iterator<Item = &'a Point>) -> Vec<Poly> {
    let on_a_line = samples.filter(|point| point.len() == 1);
    distinct(on_a_line.map(|point| Univariate::vanishing_at(&point[0]).to_poly(1, 0)).collect())
}
