//! Quantifier elimination: from a statement to an equivalent formula in its parameters.
//!
//! Variables go first by substitution (`blocks`, `steps`, `substitution`), and what is left goes to a cylindrical
//! decomposition (`lifting`). The answer is then shortened with the truth values of cells (`shorten`, `minimise`).
//!
//! Substitution can turn an easy decomposition into a hopeless one, and the other way round. So several routes, which
//! differ in how far they substitute, take turns with a growing allowance of steps until one of them finishes.

mod blocks;
mod border;
mod export;
mod lifting;
pub(super) mod minimise;
mod shorten;
mod signatures;
mod simplify;
mod steps;
mod substitution;
#[cfg(test)]
mod tests;

use num_rational::BigRational;
use rustc_hash::FxHashMap;

pub(crate) use self::border::{border, holds_somewhere};
use self::lifting::Memory;
pub(super) use self::shorten::separating;
use self::simplify::Facts;
use crate::algebra::polynomial::Poly;
use crate::base::{ErrorKind, Result, Stage};
use crate::model::{Options, Proposition, Reduction, Statement};
use crate::real::cad::{Factors, Id, Predicate, Signs, Work};

/// The allowance of each route in the first round, about 30 ms. Most statements from textbooks need less.
const FIRST_STEPS: f64 = 3e7;

/// The factor by which the allowance grows. Less would repeat too much work, and more would wait too long on a bad route.
const GROWTH: f64 = 5.0;

/// Signatures are hard to read, so they wait until the other routes have had this many steps, about a second each.
const STEPS_BEFORE_SIGNATURES: f64 = 5e8;

/// With fewer parameters than this, a decomposition of one more variable is always within reach.
const PARAMETERS_FOR_SIGNATURES: usize = 3;

/// How far variables are substituted before the decomposition.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Route {
    /// Not at all.
    Decomposition,
    /// From linear equations, and from linear bounds that give no alternatives.
    Equations,
    /// Also wherever a variable is linear.
    Linear,
    /// Also wherever a variable is quadratic.
    Quadratic,
    /// The same, and then signatures in place of the decomposition, if they apply.
    Signatures,
}

/// The routes in the order of their turns. Each has whether it orders variables by sums of degrees, and its share of
/// the allowance.
const TURNS: [(Route, bool, f64); 6] = [
    (Route::Quadratic, false, 1.0),
    (Route::Equations, false, 1.0),
    (Route::Linear, true, 0.5),
    (Route::Equations, true, 0.3),
    (Route::Decomposition, false, 0.2),
    (Route::Signatures, false, 1.0),
];

/// One turn of one route.
struct Attempt<'a> {
    work: &'a Work,
    route: Route,
    by_sums: bool,
    generic: bool,
    parameters: usize,
    /// The number of variables of the ring.
    variables: usize,
    factors: &'a mut Factors,
    memory: &'a mut Memory,
    /// The factors that were assumed not to vanish.
    excluded: Vec<Id>,
    /// The variables that were eliminated on the way to the current branch, each with the formula that it had to satisfy.
    trail: Vec<(Vec<usize>, Predicate)>,
    /// For factors that differ only in their constant terms: see `Attempt::threshold`.
    thresholds: FxHashMap<Id, (usize, BigRational)>,
    nonconstant_parts: FxHashMap<Poly, usize>,
}

/// Eliminates the quantifiers of a statement.
///
/// ```
/// use rootscape::{BigRational, Options, Statement, reduce};
///
/// let statement = Statement::parse("parameters: b, c\nforall x: x^2 + b*x + c > 0")?;
/// let result = reduce(&statement, &Options::default())?;
/// assert_eq!(result.polynomials[0].to_string(), "b^2 - 4*c");
/// assert_eq!(result.holds_at(&[2, 1].map(|n| BigRational::from_integer(n.into()))), Some(false));
/// # Ok::<(), rootscape::Error>(())
/// ```
///
/// # Errors
///
/// If every route reaches a limit on size, or if the monitor stops the work.
pub fn reduce(statement: &Statement, options: &Options) -> Result<Reduction> {
    let context = options.context().salted(statement.fingerprint());
    let (mut shared, mut steps, mut turns) = (Default::default(), FIRST_STEPS, TURNS.to_vec());
    let mut next = 0;
    loop {
        let (route, by_sums, share) = turns[next];
        let share = if route == Route::Signatures && steps < STEPS_BEFORE_SIGNATURES { 0.0 } else { share };
        let work = Work::new(&context.enter(Stage::Elimination), steps * share);
        let outcome = Attempt {
            by_sums,
            ..Attempt::new([statement.parameters.len(), statement.bound.len()], route, &mut shared, &work)
        }
        .run(statement, options);
        match outcome {
            Err(error) if error.kind == ErrorKind::Limit && work.is_exhausted() => next += 1,
            // A larger allowance would not help this route.
            Err(error) if error.kind == ErrorKind::Limit && turns.len() > 1 => _ = turns.remove(next),
            outcome => return outcome,
        }
        if next == turns.len() {
            (next, steps) = (0, steps * GROWTH);
        }
    }
}

impl<'a> Attempt<'a> {
    /// For a ring with so many parameters and bound variables.
    fn new(
        [parameters, bound]: [usize; 2],
        route: Route,
        (factors, memory): &'a mut (Factors, Memory),
        work: &'a Work,
    ) -> Self {
        let (variables, by_sums, generic) = (parameters + bound, false, false);
        let (excluded, trail, thresholds, nonconstant_parts) = Default::default();
        Self {
            work,
            route,
            by_sums,
            generic,
            parameters,
            variables,
            factors,
            memory,
            excluded,
            trail,
            thresholds,
            nonconstant_parts,
        }
    }

    fn run(mut self, statement: &Statement, options: &Options) -> Result<Reduction> {
        self.generic = options.generic;
        let given = self.normal_form(&statement.proposition)?;
        let rest = self.eliminate(&given, &Facts::default())?;
        let rest = self.simplify(&rest, &Facts::default())?;
        if self.route == Route::Signatures
            && self.parameters >= PARAMETERS_FOR_SIGNATURES
            && signatures::applies_to(&rest)
        {
            return self.export(statement, &rest, None);
        }
        let order = self.lifting_order(&Vec::from_iter(0..self.parameters), &rest);
        let formula = self.decompose_parts(&rest, &[], &order)?;
        let formula = self.simplify(&formula, &Facts::default())?;
        let values = self.values_that_settle(statement, &formula, options.digits)?;
        self.work.context.enter(Stage::Formulas);
        let formula = self.shorten(formula, &order)?;
        self.export(statement, &formula, values)
    }

    /// The proposition over irreducible factors, with its negations moved into the atoms.
    fn normal_form(&mut self, proposition: &Proposition) -> Result<Predicate> {
        Ok(match proposition {
            Proposition::Comparison(poly, relation) => self.compare(&[poly], Signs::satisfying(*relation))?,
            Proposition::Not(part) => self.normal_form(part)?.negated(),
            Proposition::Junction(mode, parts) => Predicate::join(
                *mode,
                parts.iter().map(|part| self.normal_form(part)).collect::<Result<_>>()?,
            ),
            Proposition::Quantified(mode, variables, body) => {
                Predicate::quantified(*mode, variables.clone(), self.normal_form(body)?)
            }
        })
    }
}

/// `None` in place of the error that a limit on size was reached.
pub(super) fn unless_too_large<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.kind == ErrorKind::Limit => Ok(None),
        outcome => outcome.map(Some),
    }
}
