//! Formulas that tell the answers apart: short sign conditions, the papers' sign patterns of minors, or
//! signatures.

mod candidates;
mod cover;
mod jacobi;
mod minimise;
mod samples;
mod separate;
mod zeros;

use self::jacobi::Jacobi;
pub(crate) use self::samples::samples_off;
use crate::algebra::factor::{distinct, factors_of_all};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, ErrorKind, Result, Stage};
use crate::counting::{Counter, MOST_MATRICES, SamplePoints};
use crate::model::{Answer, Condition, Count, Formula, Formulas, Problem, ResultBuilder};
use crate::real::Relation;
use crate::real::sampling::{Budget, Space};
use crate::real::signs::conditions::Signs;

/// A border of more digits than this, about a page, is not read by anyone; nor would short formulas be.
const READABLE_DIGITS: u64 = 3000;
/// Jacobi's rule counts as short up to this many minors.
const FEW_MINORS: usize = 6;
/// Sign patterns are listed, without sampling, for at most this many polynomials.
const MOST_UNSAMPLED: usize = 16;
/// Past this, listing sign patterns is preferred to sampling them.
const SAMPLING_MINORS: Budget = Budget::steps(5e9);

/// Strict sign conditions that include all those taken on open sets of the domain, each with its answer.
struct SignTable {
    polys: Vec<Poly>,
    rows: Vec<(Signs, Answer)>,
}

/// Formulas, and the polynomials on whose zeros they may be wrong, besides the counter's.
pub(crate) struct Description {
    pub formulas: Vec<Formula>,
    pub excluded: Vec<Poly>,
}

/// What formulas are built from.
pub(crate) struct Evidence<'a> {
    pub problem: &'a Problem,
    pub counter: &'a dyn Counter,
    /// Its signs are those of [`watched`].
    pub sampled: &'a SamplePoints,
    /// Every answer that holds on an open set, and perhaps more.
    pub answers: Vec<Answer>,
    /// Whether further samples may be taken.
    pub may_sample: bool,
    pub context: Context,
}

/// About how many characters a polynomial takes.
fn digits(poly: &Poly) -> u64 {
    poly.terms().iter().map(|(monomial, c)| 3 + c.bits() * 3 / 10 + 2 * monomial.len() as u64).sum()
}

fn is_readable(space: &Space) -> bool {
    space.border.iter().map(digits).sum::<u64>() <= READABLE_DIGITS
}

/// The polynomials whose signs the first sampled should note: the border, if there is a fair chance that
/// this pays.
pub(crate) fn watched(counter: &dyn Counter, kind: Formulas) -> &[Poly] {
    let promising = is_readable(counter.space()) || counter.possible_answers().len() <= 3;
    if kind == Formulas::Auto && promising { &counter.space().border } else { &[] }
}

impl<'a> Evidence<'a> {
    /// Begins the stage of formulas. Without sampling, every conceivable answer gets one.
    pub fn new(
        problem: &'a Problem,
        counter: &'a dyn Counter,
        sampled: &'a SamplePoints,
        may_sample: bool,
        context: &Context,
    ) -> Self {
        let answers = match may_sample {
            true => sampled.samples_by_answer().into_keys().collect(),
            false => counter.possible_answers(),
        };
        Self { problem, counter, sampled, answers, may_sample, context: context.enter(Stage::Formulas) }
    }

    /// A formula for each group of answers. The groups share no answer, and leave none out.
    pub fn describe(
        &self,
        groups: &[Vec<Answer>],
        kind: Formulas,
        table: &mut ResultBuilder,
    ) -> Result<Description> {
        if groups.iter().filter(|group| !group.is_empty()).count() <= 1 {
            let formulas = groups.iter().map(|group| Formula::Constant(!group.is_empty())).collect();
            return Ok(Description { formulas, excluded: Vec::new() });
        }
        let description = match kind {
            Formulas::Auto => self.short(groups, table)?,
            Formulas::Signs => Some(self.determinantal(groups, table)?),
            Formulas::Signatures => None,
        };
        if let Some(description) = description {
            return Ok(description);
        }
        let each = self.signatures(table)?;
        let union = |group: &Vec<Answer>| {
            let members = self.answers.iter().zip(&each).filter(|(answer, _)| group.contains(answer));
            Formula::any(members.map(|(_, formula)| formula.clone()))
        };
        Ok(Description { formulas: groups.iter().map(union).collect(), excluded: Vec::new() })
    }

    /// A formula for the counts that are asked about, and one for the others.
    pub fn select(&self, count: Count, kind: Formulas, table: &mut ResultBuilder) -> Result<Description> {
        let (chosen, others) = self.answers.iter().partition(|&&answer| count.accepts(answer));
        let mut description = self.describe(&[chosen, others], kind, table)?;
        // A sum of signatures that equals each count is the count, so one comparison does.
        if let Formula::Or(cases) = &description.formulas[0]
            && let [Formula::Signatures { terms, .. }, ..] = &cases[..]
        {
            description.formulas[0] =
                Formula::counting(terms, count.relation, Answer::Count(count.value as usize));
        }
        Ok(description)
    }

    /// The counter's own formula for each answer.
    fn signatures(&self, table: &mut ResultBuilder) -> Result<Vec<Formula>> {
        let counter = self.counter;
        if self.sampled.exhaustive {
            counter.sampled_formulas(&self.answers, table, &self.context)
        } else {
            counter.unsampled_formulas(&self.answers, MOST_MATRICES, table, &self.context)
        }
    }

    /// The signs of the border in the first sampled, if it noted them in every component.
    fn border_signs(&self) -> Option<SignTable> {
        let border = &self.counter.space().border;
        let noted = self.sampled.classes.keys().all(|(signs, _)| signs.len() == border.len());
        (self.sampled.exhaustive && noted).then(|| SignTable::of(border.clone(), self.sampled))
    }

    /// Few conditions on irreducible polynomials, if those are cheap to find.
    fn short(&self, groups: &[Vec<Answer>], table: &mut ResultBuilder) -> Result<Option<Description>> {
        let mut signs = self.border_signs().filter(|signs| signs.separates(groups));
        if signs.is_none() && is_readable(self.counter.space()) {
            let jacobi = match Jacobi::new(self) {
                Err(error) if error.kind == ErrorKind::Limit => None,
                jacobi => Some(jacobi?),
            };
            if self.border_signs().is_some() {
                signs = separate::refine(self, groups, jacobi.as_ref())?;
            }
            if let Some(jacobi) = jacobi.filter(|jacobi| signs.is_none() && jacobi.order() <= FEW_MINORS) {
                signs = jacobi.minors()?.patterns_of_factors(self.border_signs(), FEW_MINORS + 2)?;
            }
        }
        Ok(signs.and_then(|signs| minimise::describe(&signs, groups, self.counter.space(), table)))
    }

    /// Whole sign patterns of leading principal minors: those that occur, by Gaillard and Safey El Din's
    /// Algorithm 2, or else all that give a possible answer, by their section 5.
    fn determinantal(&self, groups: &[Vec<Answer>], table: &mut ResultBuilder) -> Result<Description> {
        let jacobi = Jacobi::new(self)?;
        let too_many = || {
            let message = format!(
                "without samples, {} minors have too many sign patterns to list; let the space be sampled, or \
                 ask for signatures",
                jacobi.order()
            );
            Error::new(ErrorKind::Limit, message)
        };
        if !self.may_sample && jacobi.order() > 16 * MOST_UNSAMPLED {
            return Err(too_many());
        }
        let minors = jacobi.minors()?;
        let sampled = |budget: Budget| self.sample(minors.polys.clone(), &minors.factors, budget);
        let listed = || match minors.factors.len() < minors.polys.len() {
            true => minors.patterns_of_factors(None, MOST_UNSAMPLED),
            false => minors.patterns(MOST_UNSAMPLED),
        };
        let mut signs = if self.may_sample { sampled(SAMPLING_MINORS)?.map(|found| found.0) } else { None };
        if signs.is_none() {
            signs = listed()?;
        }
        if signs.is_none() && self.may_sample {
            signs = sampled(Budget::UNLIMITED)?.map(|found| found.0);
        }
        signs.ok_or_else(too_many)?.spelled_out(groups, table, &self.context)
    }

    /// The signs that `watched` take once the irreducible `cuts` are added to the border.
    fn sample(
        &self,
        watched: Vec<Poly>,
        cuts: &[Poly],
        budget: Budget,
    ) -> Result<Option<(SignTable, SamplePoints)>> {
        let mut space = self.counter.space().clone();
        space.border = distinct([&space.border, cuts].concat());
        space.avoided.retain(|poly| !cuts.contains(poly));
        let sampled = SamplePoints::take(&space, self.counter, &watched, budget, &self.context)?;
        Ok(sampled.map(|sampled| (SignTable::of(watched, &sampled), sampled)))
    }
}

fn group_of(groups: &[Vec<Answer>], answer: Answer) -> Option<usize> {
    groups.iter().position(|group| group.contains(&answer))
}

fn strictly(polynomial: usize, positive: bool) -> Formula {
    Formula::Sign(Condition {
        polynomial,
        relation: if positive { Relation::Greater } else { Relation::Less },
    })
}

impl SignTable {
    fn of(polys: Vec<Poly>, sampled: &SamplePoints) -> Self {
        Self { polys, rows: sampled.classes.keys().cloned().collect() }
    }

    /// Whether the signs determine the group. Equal signs are in consecutive rows.
    fn separates(&self, groups: &[Vec<Answer>]) -> bool {
        let mut pairs = self.rows.iter().zip(self.rows.iter().skip(1));
        pairs.all(|(a, b)| a.0 != b.0 || group_of(groups, a.1) == group_of(groups, b.1))
    }

    /// One conjunction for each row. A polynomial with one sign in all rows is left out: even a point on its
    /// zeros has the answer, and the other signs, of the points around it.
    fn spelled_out(
        &self,
        groups: &[Vec<Answer>],
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Description> {
        let varies = |&k: &usize| self.rows.iter().any(|row| row.0[k] != self.rows[0].0[k]);
        let columns: Vec<(usize, usize)> =
            (0..self.polys.len()).filter(varies).map(|k| (k, table.polynomial(&self.polys[k]))).collect();
        let pattern =
            |signs: &Signs| Formula::all(columns.iter().map(|&(k, index)| strictly(index, signs[k] > 0)));
        let formula = |group: &Vec<Answer>| {
            Formula::any(self.rows.iter().filter(|row| group.contains(&row.1)).map(|row| pattern(&row.0)))
        };
        let excluded = factors_of_all(columns.iter().map(|&(k, _)| &self.polys[k]), context)?;
        Ok(Description { formulas: groups.iter().map(formula).collect(), excluded })
    }
}
