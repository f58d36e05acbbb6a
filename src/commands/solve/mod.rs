//! The exact answer at one point, with the solutions.
//!
//! Nothing here uses the parametric matrices, so it is right on the border too, and checks them in tests.

mod angle;
mod boxes;

use num_rational::BigRational;

use crate::base::{Context, Error, ErrorKind, Result, Stage};
use crate::commands::reduce::unless_too_large;
use crate::counting::lmi;
use crate::counting::{RealSolutions, count_stable, finite_real_part, if_finite, stability_of_each};
use crate::model::{Exceptions, FORMAT, Options, Problem, Solutions, Stability};
use crate::real::cad::Work;

/// More digits than this are refused.
const MOST_DIGITS: u32 = 10_000;

/// What may be spent by default on the real solutions among infinitely many complex ones: about a second.
const REAL_PART_STEPS: f64 = 1e9;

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
    let context = options.context_for(&fixed);
    let mut result = Solutions {
        format: FORMAT,
        parameters: problem.parameters.clone(),
        unknowns: problem.unknowns().to_vec(),
        at: point.to_vec(),
        in_domain: problem.domain().iter().all(|(poly, relation)| relation.holds(poly.sign_at(point))),
        finite: None,
        finite_real: None,
        count: None,
        stable: None,
        solutions: None,
        feasible: None,
        witness: None,
        presolve: options.explain.then(Vec::new),
    };
    if !problem.matrices.is_empty() {
        lmi::check_side_conditions(problem)?;
        result.witness = lmi::witness(&fixed, options.digits, &context.enter(Stage::Solutions))?;
        result.feasible = Some(result.witness.is_some());
        return Ok(result);
    }
    let mut found = if_finite(RealSolutions::new(&fixed, options.presolve, &context))?;
    if let (Some(steps), Some(found)) = (&mut result.presolve, &found) {
        steps.clone_from(&found.presolve);
    }
    result.finite = Some(found.is_some());
    if found.is_none() {
        let real = among_infinitely_many(&fixed, options, &context)?;
        result.finite_real = real.as_ref().map(Option::is_some);
        found = real.flatten();
    }
    if let Some(mut found) = found {
        let dynamics = fixed.dynamics.as_ref().filter(|_| options.stability != Stability::None);
        let marks = dynamics.map(|own| stability_of_each(&mut found, own, fixed.unknowns.len(), &context));
        let marks = marks.transpose()?;
        result.stable = marks.as_deref().and_then(count_stable);
        let marks = &marks.unwrap_or_default();
        result.solutions = Some(boxes::disjoint_boxes(&mut found, marks, &fixed, options.digits)?);
    }
    result.count = result.solutions.as_ref().map(Vec::len);
    Ok(result)
}

/// The real solutions among infinitely many complex ones, if they are finite. The outer `None` says that the options
/// did not allow the work.
fn among_infinitely_many(
    fixed: &Problem,
    options: &Options,
    context: &Context,
) -> Result<Option<Option<RealSolutions>>> {
    let within = |steps| {
        finite_real_part(fixed, options.presolve, &Work::new(&context.enter(Stage::Solutions), steps))
    };
    match options.exceptions {
        Exceptions::Auto => unless_too_large(within(REAL_PART_STEPS)),
        Exceptions::All => within(f64::INFINITY).map(Some),
        Exceptions::None => Ok(None),
    }
}
