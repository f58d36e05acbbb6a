//! Counting the stable equilibria of a dynamical model.
//!
//! Off the border of the count, the equilibria move continuously, and so do their eigenvalues. One becomes or
//! ceases to be stable only where an eigenvalue is zero or a pair of them is imaginary. So two more norms
//! complete the border, and each sample is decided at its own solutions. `docs/stability.md` has the proofs.

mod degeneracy;
mod equilibrium;
mod limits;
mod norms;

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use self::degeneracy::Degeneracy;
pub(crate) use self::equilibrium::{count_stable, stability_of_each, stable_above};
use self::limits::Limits;
use self::norms::{Norms, Quantity};
use super::{Counter, Crossing, RealSolutions};
use crate::algebra::factor::{distinct, factors_of_all};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, ErrorKind, Result, Stage, parallel};
use crate::model::{
    Answer, BifurcationKind, Dynamics, Formula, Formulas, Options, Presolve, Problem, ResultBuilder, Samples,
    Stability,
};
use crate::real::sampling::{Point, Space};

/// At most this many answers are remembered, which take a few tens of megabytes.
const MOST_REMEMBERED: usize = 100_000;

/// Adds the stable counts to a model's counter, as far as the options ask for them.
pub(super) fn with_stability(
    plain: Box<dyn Counter>,
    problem: &Problem,
    options: &Options,
    context: &Context,
) -> Result<Box<dyn Counter>> {
    // The stable count has neither Hermite matrices nor formulas that need no samples.
    let is_possible = options.samples != Samples::None && options.formulas != Formulas::Signs;
    let (dynamics, limits) = match (&problem.dynamics, options.stability) {
        (Some(dynamics), Stability::All) => (dynamics, Limits::NONE),
        (Some(dynamics), Stability::Auto) if is_possible => {
            (dynamics, Limits::cheap(problem.parameters.len()))
        }
        _ => return Ok(plain),
    };
    if options.formulas == Formulas::Signs {
        return Err(no_matrices());
    }
    let is_optional = |error: &Error| {
        options.stability == Stability::Auto
            && matches!(error.kind, ErrorKind::Limit | ErrorKind::Unsupported)
    };
    let border = match StabilityBorder::new(&*plain, problem, dynamics, limits, context) {
        Err(error) if is_optional(&error) => return Ok(plain),
        border => border?,
    };
    let (problem, presolve) = (problem.clone(), options.presolve);
    let counter = StabilityCounter { plain, border, problem, presolve, answers: Mutex::default() };
    match limits.check_samples(&counter, context) {
        Err(error) if is_optional(&error) => Ok(counter.plain),
        checked => checked.map(|()| Box::new(counter) as Box<dyn Counter>),
    }
}

fn no_matrices() -> Error {
    let message =
        "stable counts have no Hermite matrices or minors; ask for other formulas, or for no stability";
    Error::new(ErrorKind::Unsupported, message)
}

/// The border of the stable count, with what happens along each of its polynomials.
struct StabilityBorder {
    space: Space,
    degeneracies: FxHashMap<Poly, Degeneracy>,
}

impl StabilityBorder {
    fn new(
        plain: &dyn Counter,
        problem: &Problem,
        dynamics: &Dynamics,
        limits: Limits,
        context: &Context,
    ) -> Result<Self> {
        let mut space = plain.space().clone();
        if space.parameters == 0 {
            return Ok(Self { space, degeneracies: FxHashMap::default() });
        }
        limits.check_size(dynamics.jacobian.len(), plain.complex_solutions())?;
        limits.check_degree(space.border.iter().map(|poly| poly.degree() as usize).max().unwrap_or(0))?;
        let branches = Norms::of_each_branch(problem, dynamics, context)?;
        let context = &context.enter(Stage::Border);
        limits.check_size(dynamics.jacobian.len(), branches.iter().map(Norms::solutions).sum())?;
        let excluded = [space.border.clone(), factors_of_all(&space.avoided, context)?].concat();
        let poles = branches.iter().map(Norms::poles).collect::<Result<Vec<_>>>()?.concat();

        let mut polys = distinct([&excluded[..], &poles].concat());
        for quantity in [Quantity::Hurwitz, Quantity::Determinant] {
            for branch in &branches {
                if limits != Limits::NONE {
                    limits.check_degree(branch.degree(quantity, &polys)?)?;
                }
                polys = distinct([branch.factors(quantity, &polys)?, polys].concat());
            }
        }

        let mut degeneracies = FxHashMap::default();
        for (poly, mut degeneracy) in polys.iter().zip(Degeneracy::of_each(&polys, &branches, problem)?) {
            // Off the excluded set, the equilibria that count are bounded and no rate's denominator vanishes on
            // them. But a root can have an unbounded derivative anywhere.
            degeneracy.is_pole =
                poles.contains(poly) && (excluded.contains(poly) || problem.written.is_some());
            if degeneracy.affects_stability() {
                space.border.push(poly.clone());
            }
            degeneracies.insert(poly.clone(), degeneracy);
        }
        space.border = distinct(space.border);
        space.avoided.retain(|poly| !space.border.contains(poly));
        Ok(Self { space, degeneracies })
    }
}

struct StabilityCounter {
    /// Counts the equilibria, whether they are stable or not.
    plain: Box<dyn Counter>,
    border: StabilityBorder,
    problem: Problem,
    presolve: Presolve,
    /// Formulas and endpoints ask again about the samples.
    answers: Mutex<FxHashMap<Point, Answer>>,
}

impl StabilityCounter {
    fn answer_at(&self, point: &Point, context: &Context) -> Result<Answer> {
        let answers = || self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&answer) = answers().get(point) {
            return Ok(answer);
        }
        let fixed = self.problem.at_point(point)?;
        let dynamics = fixed.dynamics.as_ref().ok_or_else(|| Error::internal("a model lost its dynamics"))?;
        let mut solutions = RealSolutions::new(&fixed, self.presolve, context)?;
        let marks = stability_of_each(&mut solutions, dynamics, fixed.unknowns.len(), context)?;
        let stable = count_stable(&marks).ok_or_else(|| {
            let message = "the right-hand sides have no derivative at an equilibrium, for a whole region of \
                           parameter values, so stability is not defined there; ask for no stability";
            Error::new(ErrorKind::Unsupported, message)
        })?;
        let answer = Answer::Equilibria { count: marks.len(), stable };
        if answers().len() < MOST_REMEMBERED {
            answers().insert(point.clone(), answer);
        }
        Ok(answer)
    }
}

impl Counter for StabilityCounter {
    fn space(&self) -> &Space {
        &self.border.space
    }

    fn possible_answers(&self) -> Vec<Answer> {
        let counts = self.plain.possible_answers().into_iter().filter_map(Answer::count);
        counts.flat_map(|count| (0..=count).map(move |stable| Answer::Equilibria { count, stable })).collect()
    }

    fn complex_solutions(&self) -> usize {
        self.plain.complex_solutions()
    }

    fn has_formulas(&self) -> bool {
        false
    }

    fn presolve_steps(&self) -> Vec<String> {
        self.plain.presolve_steps()
    }

    fn unsampled_size(&self) -> usize {
        usize::MAX
    }

    fn answers_at(&self, points: &[Point], _: &[usize], context: &Context) -> Result<Vec<Answer>> {
        parallel::map(points.len(), &|k| self.answer_at(&points[k], context))
    }

    fn unsampled_formulas(
        &self,
        _: &[Answer],
        _: usize,
        _: &mut ResultBuilder,
        _: &Context,
    ) -> Result<Vec<Formula>> {
        Err(Error::new(ErrorKind::Limit, no_matrices().message))
    }

    fn separators(&self, context: &Context) -> Result<Vec<Poly>> {
        self.plain.separators(context)
    }

    fn without_stability(&self) -> Option<&dyn Counter> {
        Some(&*self.plain)
    }

    fn knows_bifurcation(&self, poly: &Poly) -> bool {
        self.border.degeneracies.get(poly).is_some_and(|degeneracy| !degeneracy.is_pole)
    }

    fn bifurcation(&self, poly: &Poly, sides: [Answer; 2]) -> Option<BifurcationKind> {
        self.border.degeneracies.get(poly)?.bifurcation(sides)
    }

    fn stable_between(&self, poly: &Poly, sides: [Answer; 2]) -> Option<usize> {
        self.border.degeneracies.get(poly)?.stable_between(sides)
    }

    /// The count does not change at the roots of a polynomial that only stability added.
    fn crossings(&self, polys: &[Poly], context: &Context) -> Result<Vec<Crossing>> {
        let Space { border, avoided, .. } = self.plain.space();
        let own = distinct([border.clone(), factors_of_all(avoided, context)?].concat());
        let crossings = self.plain.crossings(&own, context)?;
        let crossing = |poly: &Poly| own.binary_search(poly).map_or(Crossing::Fold(0), |k| crossings[k]);
        Ok(polys.iter().map(crossing).collect())
    }
}
