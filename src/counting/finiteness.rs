//! Counting needs finitely many complex solutions. This is where that is checked.

use crate::algebra::quotient::{Algebra, Quotient};
use crate::base::{Context, Error, ErrorKind, Result, Stage};
use crate::model::Problem;

/// The algebra of a problem's equations, or the error that names the free unknowns.
pub(crate) fn finite_algebra(problem: &Problem, context: &Context) -> Result<Algebra> {
    finite_algebra_within(u64::MAX, problem, context)
}

/// The same, but fails with [`ErrorKind::Limit`] if the parametric Gröbner basis takes more steps.
pub(super) fn finite_algebra_within(
    most_steps: u64,
    problem: &Problem,
    context: &Context,
) -> Result<Algebra> {
    let (parameters, unknowns) = (problem.parameters.len(), problem.unknowns.len());
    let free = match Quotient::within(
        most_steps,
        &problem.equations(),
        parameters,
        unknowns,
        &context.enter(Stage::Basis),
    )? {
        Quotient::Finite(algebra) => return Ok(algebra),
        Quotient::Infinite(free) => free,
    };
    let names = free.iter().map(|&unknown| &*problem.unknowns[unknown]).collect::<Vec<_>>().join(", ");
    let (verb, them) = if free.len() == 1 { ("is", "it a parameter") } else { ("are", "them parameters") };
    let scope = if parameters == 0 { "" } else { " for almost all parameter values" };
    // The auxiliary unknowns of roots and angles have no names that the user knows.
    if problem.written.is_some() {
        let message = format!(
            "the equations have infinitely many complex solutions{scope}, once roots are squared and each angle is a \
             point of a circle; add an equation, or state the sign of what is in each absolute value"
        );
        return Err(Error::new(ErrorKind::InfinitelyMany, message));
    }
    let message = format!(
        "the equations have infinitely many complex solutions{scope}: {names} {verb} free; add an equation, or make {them}"
    );
    Err(Error::new(ErrorKind::InfinitelyMany, message))
}

/// `None` in place of the error that there are infinitely many solutions.
pub(crate) fn if_finite<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind == ErrorKind::InfinitelyMany => Ok(None),
        result => result.map(Some),
    }
}
