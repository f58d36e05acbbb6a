//! The solutions above the real roots of an irreducible polynomial in the one parameter.

use num_rational::BigRational;

use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::{Parametrization, Quotient};
use crate::arithmetic::rational::less;
use crate::base::{Context, Error, ErrorKind, Result};
use crate::counting::if_finite;
use crate::model::Problem;
use crate::real::roots::Values;

/// The number of solutions whose parameter lies in each gap of the `fences`, which are increasing rationals
/// that separate the roots of `poly`. `None` if there are infinitely many complex solutions, which is then so
/// at every root, since the roots are conjugate.
pub(crate) fn counts(
    problem: &Problem,
    poly: &Poly,
    fences: &[BigRational],
    context: &Context,
) -> Result<Option<Vec<usize>>> {
    if_finite(problem.or_saturated(|problem| finite_counts(problem, poly, fences, context)))
}

fn finite_counts(
    problem: &Problem,
    poly: &Poly,
    fences: &[BigRational],
    context: &Context,
) -> Result<Vec<usize>> {
    // The parameter becomes one more unknown.
    let variables = 1 + problem.unknowns.len();
    let equations = [problem.equations(), vec![poly.renamed(variables, |v| v)]].concat();
    let Quotient::Finite(algebra) = Quotient::new(&equations, 0, variables, context)? else {
        return Err(Error::new(ErrorKind::InfinitelyMany, "a fibre is infinite"));
    };
    let mut counts = vec![0; fences.len() - 1];
    if algebra.basis.is_empty() {
        return Ok(counts);
    }
    let (mut polys, relations): (Vec<Poly>, Vec<_>) = problem.inequalities().into_iter().unzip();
    polys.push(Poly::variable(variables, 0));
    let parametrization = Parametrization::new(&algebra, &polys, context)?;
    let mut values = Values::new(parametrization, context);
    for mut root in values.roots_where(0, &relations)? {
        let mut accuracy = 32;
        let fences_below = loop {
            let (lower, upper) = values.bounds(relations.len(), &mut root, accuracy)?;
            let [first, second] =
                [lower, upper].map(|bound| fences.partition_point(|fence| less(fence, &bound)));
            if first == second {
                break first;
            }
            accuracy *= 2;
        };
        counts[fences_below - 1] += 1;
    }
    Ok(counts)
}
