//! The exact answer at one point, with the solutions.
//!
//! Nothing here uses the parametric matrices, so it is right on the border too, and checks them in tests.

mod boxes;
pub(crate) mod decimal;
mod values;

use num_rational::BigRational;

use crate::classify::finite_algebra;
use crate::context::Context;
use crate::lmi;
use crate::polynomial::Poly;
use crate::quotient::{Algebra, Parametrization};
use crate::result::FORMAT;
use crate::{Error, ErrorKind, Options, Problem, Result, Solution, Solutions, Stage};
pub(crate) use values::Values;

/// More digits than this are refused.
const MOST_DIGITS: u32 = 10_000;

/// Solves the problem at one point, given in the order of [`Problem::parameters`].
///
/// ```
/// use rootscape::{BigRational, Options, Problem, solve};
///
/// let problem = Problem::parse("parameters: a\nunknowns: x\nx^2 = a\nx > 0")?;
/// let result = solve(&problem, &[BigRational::from_integer(2.into())], &Options::default())?;
/// assert_eq!(result.count, Some(1));
/// assert_eq!(result.solutions.unwrap()[0].coordinates[0].decimal, "1.41421356237310");
/// # Ok::<(), rootscape::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Input`] if the point has the wrong length, or [`Options::digits`] is not between 1 and
/// 10,000; [`ErrorKind::Unsupported`] if a matrix inequality has a side condition that is not affine;
/// [`ErrorKind::Limit`] and [`ErrorKind::Interrupted`] as their names say.
pub fn solve(problem: &Problem, point: &[BigRational], options: &Options) -> Result<Solutions> {
    let fixed = problem.at_point(point)?;
    if !(1..=MOST_DIGITS).contains(&options.digits) {
        return Err(Error::new(
            ErrorKind::Input,
            format!("the number of digits must be between 1 and {MOST_DIGITS}"),
        ));
    }
    let context = Context::for_problem(&fixed, options);
    let mut result = Solutions {
        format: FORMAT,
        parameters: problem.parameters.clone(),
        unknowns: problem.unknowns.clone(),
        at: point.to_vec(),
        in_domain: problem.domain().iter().all(|(poly, relation)| relation.holds(poly.sign_at(point))),
        finite: None,
        count: None,
        solutions: None,
        feasible: None,
        witness: None,
    };
    if !problem.matrices.is_empty() {
        lmi::check_side_conditions(problem)?;
        result.witness = lmi::witness(&fixed, options.digits, &context.enter(Stage::Solutions))?;
        result.feasible = Some(result.witness.is_some());
        return Ok(result);
    }
    result.solutions = if_finite(fixed.or_saturated(|system| {
        let algebra = finite_algebra(system, &context)?;
        real_solutions(
            system,
            &algebra,
            fixed.unknowns.len(),
            options.digits,
            &context.enter(Stage::Solutions),
        )
    }))?;
    result.count = result.solutions.as_ref().map(Vec::len);
    result.finite = Some(result.count.is_some());
    Ok(result)
}

/// `None` in place of the error that there are infinitely many solutions.
pub(crate) fn if_finite<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind == ErrorKind::InfinitelyMany => Ok(None),
        result => result.map(Some),
    }
}

/// Their first `unknowns` coordinates, which must tell them apart.
fn real_solutions(
    fixed: &Problem,
    algebra: &Algebra,
    unknowns: usize,
    digits: u32,
    context: &Context,
) -> Result<Vec<Solution>> {
    if algebra.basis.is_empty()
        || fixed.domain().iter().any(|(constant, relation)| !relation.holds(constant.sign_at(&[])))
    {
        return Ok(Vec::new());
    }
    let (inequalities, relations): (Vec<Poly>, Vec<_>) = fixed.inequalities().into_iter().unzip();
    let coordinates = (0..unknowns).map(|unknown| Poly::variable(fixed.unknowns.len(), unknown));
    let polys: Vec<Poly> = coordinates.chain(inequalities).collect();
    let parametrization = Parametrization::new(algebra, &polys, context)?;
    let mut values = Values::new(&parametrization, context);
    let accepted = values.roots_where(unknowns, &relations)?;
    boxes::disjoint_boxes(&mut values, accepted, unknowns, digits)
}
