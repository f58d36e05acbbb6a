//! The choice of a counting method. It is made from sizes, never from a clock.

use super::Counter;
use super::branches::PresolvedCounter;
use super::finiteness::finite_algebra_within;
use super::hermite::hermite_counter;
use super::lmi::Feasibility;
use super::presolve::{Presolved, System};
use super::stability::with_stability;
use super::sturm::SturmCounter;
use crate::base::{Context, ErrorKind, Result, Stage};
use crate::model::{Formulas, Method, Options, Presolve, Problem, Samples};

/// A parametric Gröbner basis is given up after this many steps, which take a few milliseconds.
const CHEAP_BASIS: u64 = 1_000_000;

/// A small system has at most this many unknowns, and as many parameters.
const FEW_VARIABLES: usize = 4;

/// With `D` complex solutions and `t` parameters, the border has terms roughly in proportion to `Dᵗ`. Up to
/// this value, the systems that we know take a second at most as they stand. The value is tuned.
const SMALL_BORDER: usize = 1500;

/// More signed unknowns than this take eight matrices or more at each sample, which is cheap only up to the
/// order below.
const FEW_SIGNS: usize = 2;
const SMALL_MATRIX: usize = 12;

/// Up to this Bézout number, solving at a point takes milliseconds however the system is posed.
const FEW_SOLUTIONS: u32 = 40;

/// Prepares the method that suits the problem, which includes computing the border.
pub(crate) fn counter_for(
    problem: &Problem,
    options: &Options,
    context: &Context,
) -> Result<Box<dyn Counter>> {
    with_stability(plain_counter_for(problem, options, context)?, problem, options, context)
}

fn plain_counter_for(problem: &Problem, options: &Options, context: &Context) -> Result<Box<dyn Counter>> {
    if options.method == Method::Sturm {
        return Ok(Box::new(SturmCounter::new(problem, context)?));
    } else if !problem.matrices.is_empty() {
        return Ok(Box::new(Feasibility::new(problem, context)?));
    }
    let in_any_case = || {
        Ok(as_it_stands(problem, options.presolve, u64::MAX, usize::MAX, context)?
            .expect("every algebra is accepted"))
    };
    if options.presolve == Presolve::None {
        return in_any_case();
    }
    let system = System::new(problem);
    let presolved = Presolved::new(system.clone(), &context.enter(Stage::Basis))?;
    if let Some(most_solutions) =
        most_solutions_as_it_stands(&system, &presolved).filter(|_| options.presolve == Presolve::Auto)
    {
        match as_it_stands(problem, options.presolve, CHEAP_BASIS, most_solutions, context) {
            Ok(Some(counter)) => return Ok(counter),
            Err(error) if error.kind != ErrorKind::Limit => return Err(error),
            _ => {}
        }
    }
    let needs_signatures = matches!(options.formulas, Formulas::Signs | Formulas::Signatures)
        || options.samples == Samples::None;
    match PresolvedCounter::new(problem, presolved, needs_signatures, context) {
        // The plain route names the free unknowns.
        Err(error) if error.kind == ErrorKind::InfinitelyMany => in_any_case(),
        counter => Ok(Box::new(counter?)),
    }
}

/// Hermite's method on the system as it stands. `None` if that has infinitely many complex solutions, more than
/// `most_solutions`, or a Gröbner basis that takes more than `most_steps`.
pub(crate) fn unsimplified_counter(
    problem: &Problem,
    most_steps: u64,
    most_solutions: usize,
    context: &Context,
) -> Result<Option<Box<dyn Counter>>> {
    match as_it_stands(problem, Presolve::None, most_steps, most_solutions, context) {
        Err(error) if matches!(error.kind, ErrorKind::Limit | ErrorKind::InfinitelyMany) => Ok(None),
        outcome => outcome,
    }
}

fn as_it_stands(
    problem: &Problem,
    presolve: Presolve,
    most_steps: u64,
    most_solutions: usize,
    context: &Context,
) -> Result<Option<Box<dyn Counter>>> {
    problem.or_saturated(|problem| {
        let algebra = finite_algebra_within(most_steps, problem, context)?;
        (algebra.basis.len() <= most_solutions)
            .then(|| hermite_counter(problem, algebra, presolve, context))
            .transpose()
    })
}

/// Up to how many complex solutions a system is counted as it stands, if at all.
///
/// That is so if presolve has nothing to offer, and also if the system is small. Its result then has the
/// border and the matrices of the papers, in the user's own terms.
fn most_solutions_as_it_stands(system: &System, presolved: &Presolved) -> Option<usize> {
    let (known, account, parameters) = (system.known_signs(), &presolved.account, system.parameters);
    let has_factors =
        account.splits + account.repeated.len() + account.divided.len() + presolved.excluded.len() > 0;
    let signs =
        system.unknowns().into_iter().filter(|&unknown| known.of_variable(unknown).weak().is_some()).count();
    if !has_factors && signs == 0 && account.substituted.is_empty() {
        return Some(usize::MAX);
    }
    // Beyond the plane, the resultants between a product's factors alone can make sampling hopeless.
    let is_small =
        system.unknowns().len().max(parameters) <= FEW_VARIABLES && (parameters <= 2 || !has_factors);
    let fits = |solutions: &usize| {
        solutions.pow(parameters.max(2) as u32) <= SMALL_BORDER
            && (signs <= FEW_SIGNS || *solutions <= SMALL_MATRIX)
    };
    is_small.then(|| (1..).take_while(fits).count())
}

/// Whether a problem without parameters is presolved before it is solved.
pub(super) fn presolve_pays_at_a_point(fixed: &Problem, presolve: Presolve) -> bool {
    let bezout_number = fixed
        .equations()
        .iter()
        .fold(1u32, |product, equation| product.saturating_mul(equation.degree().max(1)));
    presolve == Presolve::All
        || presolve == Presolve::Auto
            && (fixed.unknowns.len() > FEW_VARIABLES || bezout_number > FEW_SOLUTIONS)
}
