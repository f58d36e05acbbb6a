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
use crate::counting::{Counter, ExactSum, MOST_MATRICES, may_vanish, unsimplified_counter};
use crate::model::{
    Answer, Case, Condition, Exceptions, Formula, Formulas, Line, Options, Outcome, Problem, Region,
    ResultBuilder, Samples,
};
use crate::real::Relation;

/// What a decomposition may take by default: about a tenth of a second, which is enough for a textbook's problems.
const CHEAP_STEPS: f64 = 1e8;

/// What it may take before signatures are used instead, if nothing may stay undecided: a few seconds. In the plane
/// people expect cells, which are worth a longer wait.
const STEPS_BEFORE_SIGNATURES: f64 = 2e9;
const STEPS_IN_THE_PLANE: f64 = 8e9;

/// By default a decomposition is not even tried unless the excluded polynomials, monomials apart, are small: in the
/// sum of their degrees times the number of parameters, and in their terms. The values are tuned, so that few attempts
/// fail.
const MOST_DEGREE_IN_ALL: usize = 40;
const MOST_TERMS: usize = 48;

/// A presolved system is counted again as it stands, for its signatures, only if its Gröbner basis takes about a second
/// at most, and its matrices are no larger than those of the benchmarks.
const MOST_BASIS_STEPS: u64 = 300_000_000;
const MOST_SOLUTIONS: usize = 40;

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
            (_, None) if may_vanish(&table.excluded(), self.counter.space()).is_empty() => self.by_regions(),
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
        // If the regions have signatures and there is no inequality, their one matrix counts on the discriminant too.
        let has_matrix = self.regions.iter().any(|region| region.formula.has_signatures());
        let (mut parts, excluded) = match self.counter.exact_sum(has_matrix.into(), table, &self.context)? {
            Some(sum) => (by_signatures(&sum), sum.excluded),
            None => (self.by_regions(), table.excluded()),
        };
        let [nonzero, zero] = self.off_and_on(&excluded, table);
        parts.iter_mut().for_each(|part| part.1 = Formula::all([nonzero.clone(), part.1.clone()]));
        parts.push((Outcome::Undecided, zero));
        Ok(parts)
    }

    /// They are right off the excluded polynomials.
    fn by_regions(&self) -> Parts {
        let part = |region: &Region| (counted(Outcome::Answer(region.answer)), region.formula.clone());
        let mut parts: Parts = self.regions.iter().map(part).collect();
        if parts.iter().all(|part| part.0 == parts[0].0) {
            parts.iter_mut().for_each(|part| part.1 = Formula::Constant(true));
        }
        parts
    }

    fn everywhere(&self, table: &mut ResultBuilder) -> Result<Parts> {
        let Self { problem, options, .. } = self;
        if problem.matrices.is_empty() && options.formulas != Formulas::Cells {
            let steps = match options.formulas {
                Formulas::Signatures => CHEAP_STEPS,
                _ if problem.parameters.len() <= 2 => STEPS_IN_THE_PLANE,
                _ => STEPS_BEFORE_SIGNATURES,
            };
            if let Some(division) = unless_too_large(Division::of_space(self, None, steps))? {
                return division.parts(table);
            } else if let Some(sum) = self.exact_sum(table)? {
                let [nonzero, _] = self.off_and_on(&sum.excluded, table);
                let mut parts = Division::of_space(self, Some(&sum.excluded), f64::INFINITY)?.parts(table)?;
                parts.retain(|part| part.0 != Outcome::Undecided);
                let guarded = |(outcome, formula)| (outcome, Formula::all([nonzero.clone(), formula]));
                return Ok(by_signatures(&sum).into_iter().map(guarded).chain(parts).collect());
            }
        }
        Division::of_space(self, None, f64::INFINITY)?.parts(table)
    }

    /// The signatures of the counter, or if it has none that are right on the border, of the system as it stands.
    fn exact_sum(&self, table: &mut ResultBuilder) -> Result<Option<ExactSum>> {
        let Self { problem, counter, context, .. } = self;
        match counter.exact_sum(MOST_MATRICES, table, context)? {
            None => unsimplified_counter(problem, MOST_BASIS_STEPS, MOST_SOLUTIONS, context)?
                .map_or(Ok(None), |counter| counter.exact_sum(MOST_MATRICES, table, context)),
            found => Ok(found),
        }
    }

    fn is_small(&self) -> bool {
        let space = self.counter.space();
        let mut polys = may_vanish(space.border.iter().chain(&space.avoided), space);
        polys.retain(|poly| poly.terms().len() > 1);
        let degree: usize = polys.iter().map(|poly| poly.degree() as usize).sum();
        degree * space.parameters <= MOST_DEGREE_IN_ALL
            && polys.iter().map(|poly| poly.terms().len()).sum::<usize>() <= MOST_TERMS
    }

    /// The formulas that none of some polynomials vanishes, and that one does, within the domain.
    fn off_and_on(&self, polys: &[Poly], table: &mut ResultBuilder) -> [Formula; 2] {
        let polys = may_vanish(polys, self.counter.space());
        let indices: Vec<usize> = polys.iter().map(|poly| table.polynomial(poly)).collect();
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
