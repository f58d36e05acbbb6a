//! The answer at every point of the domain, on the excluded polynomials too. `docs/cases.md` has the method.
//!
//! A cylindrical decomposition with cells of every dimension gives the formulas that are easiest to read, and is tried
//! first (`division`, `oracle`). With one parameter the line is such a decomposition already. Where it is too costly,
//! Hermite's signatures count on the discriminant too, and only the zeros of the leading coefficients are left over.

mod division;
mod oracle;

use self::division::Division;
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};
use crate::commands::reduce::unless_too_large;
use crate::counting::{Counter, ExactSum, MOST_MATRICES, counter_for, if_finite};
use crate::model::{
    Answer, Case, Condition, Exceptions, Formula, Line, Method, Options, Outcome, Presolve, Problem, Region,
    ResultBuilder, Samples, Stability,
};
use crate::real::Relation;

/// What a decomposition may take by default: about a tenth of a second, which is enough for a textbook's problems.
const CHEAP_STEPS: f64 = 1e8;

/// What it may take before signatures are used instead, if nothing may stay undecided: a few seconds. In the plane
/// people expect cells, which are worth a longer wait.
const STEPS_BEFORE_SIGNATURES: f64 = 2e9;
const STEPS_IN_THE_PLANE: f64 = 8e9;

/// By default a decomposition is not even tried unless the excluded polynomials, monomials apart, are small: in the
/// sum of their degrees, in that times the number of parameters, and in their terms. The values are tuned, so that
/// few attempts fail.
const MOST_DEGREE: usize = 13;
const MOST_DEGREE_IN_ALL: usize = 39;
const MOST_TERMS: usize = 48;

/// A system with more unknowns than this needs presolve, so it has neither cheap strata nor a cheap Gröbner basis.
const FEW_UNKNOWNS: usize = 6;

/// Outcomes with their formulas. An outcome may occur more than once.
type Parts = Vec<(Outcome, Formula)>;

/// What the stages before have found.
pub(crate) struct CaseInputs<'a> {
    pub problem: &'a Problem,
    /// Its answers have no stable counts.
    pub counter: &'a dyn Counter,
    pub regions: &'a [Region],
    pub options: &'a Options,
    pub context: Context,
}

impl CaseInputs<'_> {
    /// The cases, unless none are wanted. The line gains the answers that are found at its undecided points.
    pub fn cases(&self, line: Option<&mut Line>, table: &mut ResultBuilder) -> Result<Option<Vec<Case>>> {
        let parts = match (self.options.exceptions, line) {
            (Exceptions::None, _) => return Ok(None),
            (Exceptions::Auto, Some(line)) => {
                Division::of_line(self, line, CHEAP_STEPS, table)?.parts(table)?
            }
            (Exceptions::All, Some(line)) => {
                Division::of_line(self, line, f64::INFINITY, table)?.parts(table)?
            }
            (Exceptions::Auto, None) => self.where_cheap(table)?,
            (Exceptions::All, None) => self.everywhere(table)?,
        };
        let mut outcomes: Vec<Outcome> = parts.iter().map(|part| part.0).collect();
        outcomes.sort();
        outcomes.dedup();
        let case = |outcome: Outcome| {
            let own = parts.iter().filter(|part| part.0 == outcome).map(|part| part.1.clone());
            Case { outcome, formula: Formula::any(own), closed_forms: Vec::new() }
        };
        Ok(Some(
            outcomes.into_iter().map(case).filter(|case| case.formula != Formula::Constant(false)).collect(),
        ))
    }

    fn where_cheap(&self, table: &mut ResultBuilder) -> Result<Parts> {
        if self.options.samples != Samples::None
            && self.is_small()
            && let Some(division) = unless_too_large(Division::of_space(self, None, CHEAP_STEPS))?
        {
            return division.parts(table);
        }
        // Without inequalities the one matrix is at hand.
        let (mut parts, excluded) = match self.counter.exact_sum(1, table, &self.context)? {
            Some(sum) => (by_signatures(&sum), sum.excluded),
            None => {
                let part =
                    |region: &Region| (counted(Outcome::Answer(region.answer)), region.formula.clone());
                (self.regions.iter().map(part).collect(), table.excluded())
            }
        };
        let [nonzero, zero] = self.off_and_on(&excluded, table);
        parts.iter_mut().for_each(|part| part.1 = Formula::all([nonzero.clone(), part.1.clone()]));
        parts.push((Outcome::Undecided, zero));
        Ok(parts)
    }

    fn everywhere(&self, table: &mut ResultBuilder) -> Result<Parts> {
        let Self { problem, options, context, .. } = self;
        let steps = if problem.parameters.len() <= 2 { STEPS_IN_THE_PLANE } else { STEPS_BEFORE_SIGNATURES };
        if problem.matrices.is_empty() && problem.unknowns.len() <= FEW_UNKNOWNS {
            if let Some(division) = unless_too_large(Division::of_space(self, None, steps))? {
                return division.parts(table);
            }
            let (method, presolve, stability) = (Method::Hermite, Presolve::None, Stability::None);
            let plain = Options { method, presolve, stability, ..(*options).clone() };
            // Presolve may have removed complex solutions that the plain route refuses to count.
            if let Some(counter) =
                unless_too_large(if_finite(counter_for(problem, &plain, context)))?.flatten()
                && let Some(sum) = counter.exact_sum(MOST_MATRICES, table, context)?
            {
                let [nonzero, _] = self.off_and_on(&sum.excluded, table);
                let mut parts = Division::of_space(self, Some(&sum.excluded), f64::INFINITY)?.parts(table)?;
                parts.retain(|part| part.0 != Outcome::Undecided);
                let guarded = |(outcome, formula)| (outcome, Formula::all([nonzero.clone(), formula]));
                return Ok(by_signatures(&sum).into_iter().map(guarded).chain(parts).collect());
            }
        }
        Division::of_space(self, None, f64::INFINITY)?.parts(table)
    }

    fn is_small(&self) -> bool {
        let space = self.counter.space();
        let polys = || space.border.iter().chain(&space.avoided).filter(|poly| poly.terms().len() > 1);
        let degree: usize = polys().map(|poly| poly.degree() as usize).sum();
        self.problem.unknowns.len() <= FEW_UNKNOWNS
            && degree <= MOST_DEGREE
            && degree * space.parameters <= MOST_DEGREE_IN_ALL
            && polys().map(|poly| poly.terms().len()).sum::<usize>() <= MOST_TERMS
    }

    /// The formulas that none of some polynomials vanishes, and that one does, within the domain.
    fn off_and_on(&self, polys: &[Poly], table: &mut ResultBuilder) -> [Formula; 2] {
        let strict = || self.counter.space().domain.iter().filter(|(_, relation)| !relation.holds(0));
        let can_vanish = |poly: &&Poly| strict().all(|(side, _)| side.exact_quotient(poly).is_none());
        let indices: Vec<usize> =
            polys.iter().filter(can_vanish).map(|poly| table.polynomial(poly)).collect();
        let each = |relation| {
            indices.iter().map(move |&polynomial| Formula::Sign(Condition { polynomial, relation }))
        };
        [Formula::all(each(Relation::NotEqual)), Formula::any(each(Relation::Equal))]
    }
}

/// Every count up to the number of complex solutions, though some may not occur.
fn by_signatures(sum: &ExactSum) -> Parts {
    let part = |answer| (Outcome::Answer(answer), Formula::counting(&sum.terms, Relation::Equal, answer));
    (0..=sum.most).map(Answer::Count).map(part).collect()
}

/// The outcome without its stable count.
fn counted(outcome: Outcome) -> Outcome {
    match outcome {
        Outcome::Answer(Answer::Equilibria { count, .. }) => Outcome::Answer(Answer::Count(count)),
        other => other,
    }
}
