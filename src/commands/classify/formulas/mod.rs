//! Builds the formulas that say where each answer holds.
//!
//! There are four kinds, which `docs/formulas.md` describes. Sums of signatures come straight from the
//! counter. Sign patterns of leading principal minors are the output of the papers' algorithms ([`jacobi`]).
//! Short formulas rest on the samples: if every component of the complement of some polynomials has a sample,
//! and samples with equal signs have equal answers, then those signs determine the answer. [`separate`] looks
//! for such polynomials, and [`minimise`] shortens the result. Cells compare the parameters with roots ([`roots`]).

mod candidates;
mod cells;
pub(crate) mod cover;
mod jacobi;
pub(crate) mod labels;
mod minimise;
mod roots;
mod samples;
mod separate;
mod zeros;

use std::sync::OnceLock;

use self::jacobi::Jacobi;
pub(crate) use self::samples::samples_off;
use crate::algebra::factor::{distinct, factors_of_all};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, ErrorKind, Result, Stage};
use crate::counting::{Counter, MOST_MATRICES, SamplePoints};
use crate::model::{Answer, Condition, Count, Formula, Formulas, Problem, ResultBuilder};
use crate::real::Relation;
use crate::real::sampling::{Budget, Decomposition, Space};
use crate::real::signs::conditions::Signs;

/// If the border takes more characters than this, about a page, no formula will be short enough to read, and
/// we do not search for one.
const READABLE_LENGTH: u64 = 3000;
/// Up to this many minors, Jacobi's rule still gives a formula that counts as short. The value is tuned.
const FEW_MINORS: usize = 6;
/// The minors may have more factors than their number, so a short formula lets a few more signs vary.
const FEW_FACTORS: usize = FEW_MINORS + 2;
/// With at most this many possible answers, the border's signs are recorded even if it is long, since they
/// then have a fair chance of determining the answer. The value is tuned.
const FEW_ANSWERS: usize = 3;
/// Without Hermite matrices, a sample with more solutions than this is too dear to search for separating
/// polynomials.
const FEW_SOLUTIONS: usize = 12;
/// Without samples, sign patterns are listed for at most this many polynomials, which gives 65,536 patterns.
const MOST_UNSAMPLED: usize = 16;
/// Many minors are constant or repeated, so there may be more of them than `MOST_UNSAMPLED`. Beyond this
/// generous number, we refuse without even computing them.
const MOST_UNSAMPLED_MINORS: usize = 16 * MOST_UNSAMPLED;
/// If sampling the minors takes more than this, about five seconds, we try listing their sign patterns first.
const SAMPLING_MINORS: Budget = Budget::steps(5e9);
/// Up to this total degree of the border's curves, all open cells of the plane take a few hundredths of a second.
const CHEAP_CELLS: u32 = 16;

/// Strict sign conditions that include all those taken on open sets of the domain, each with its answer.
struct SignTable {
    polys: Vec<Poly>,
    rows: Vec<(Signs, Answer)>,
}

/// Formulas, with the polynomials on whose zeros they may be wrong, other than those that the counter
/// excludes.
pub(crate) struct Description {
    pub formulas: Vec<Formula>,
    pub excluded: Vec<Poly>,
}

/// The problem, its counter and its samples, from which formulas are built.
pub(crate) struct FormulaInputs<'a> {
    pub problem: &'a Problem,
    pub counter: &'a dyn Counter,
    /// The samples, classed by their answer and by the signs of the polynomials that [`recorded_polynomials`]
    /// returns.
    pub sampled: &'a SamplePoints,
    /// Every answer that holds on an open set, and perhaps more.
    pub answers: Vec<Answer>,
    /// Whether further samples may be taken.
    pub may_sample: bool,
    pub context: Context,
    pub open_cells: OnceLock<Decomposition>,
}

/// About how many characters a polynomial takes: for each term, three for its sign and spaces, 0.3 for each
/// bit of its coefficient, and two for each variable.
fn printed_length(poly: &Poly) -> u64 {
    poly.terms().iter().map(|(monomial, c)| 3 + c.bits() * 3 / 10 + 2 * monomial.len() as u64).sum()
}

fn is_readable(space: &Space) -> bool {
    space.border.iter().map(printed_length).sum::<u64>() <= READABLE_LENGTH
}

/// The polynomials whose signs should be recorded at the first samples. These are the border's, if there is a
/// fair chance of a short formula, and otherwise none.
pub(crate) fn recorded_polynomials(counter: &dyn Counter, kind: Formulas) -> &[Poly] {
    let promising = is_readable(counter.space()) || counter.possible_answers().len() <= FEW_ANSWERS;
    if matches!(kind, Formulas::Auto | Formulas::Cells) && promising { &counter.space().border } else { &[] }
}

impl<'a> FormulaInputs<'a> {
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
        Self {
            problem,
            counter,
            sampled,
            answers,
            may_sample,
            context: context.enter(Stage::Formulas),
            open_cells: OnceLock::new(),
        }
    }

    /// Every open cell of the domain. They are projected when they are first needed.
    fn open_cells(&self) -> Result<&Decomposition> {
        if let Some(cells) = self.open_cells.get() {
            return Ok(cells);
        }
        let cells = Decomposition::new(self.counter.space(), &self.context)?;
        Ok(self.open_cells.get_or_init(|| cells))
    }

    /// The groups by signs and roots, for people to read in place of signatures. `None` beyond the plane, or if that
    /// is costly and the caller does not `insist`.
    pub fn cells(
        &self,
        groups: &[Vec<Answer>],
        insist: bool,
        table: &mut ResultBuilder,
    ) -> Result<Option<Description>> {
        let space = self.counter.space();
        let degree: u32 = space.border.iter().map(Poly::degree).filter(|&degree| degree > 1).sum();
        let is_cheap = degree <= CHEAP_CELLS || self.open_cells.get().is_some();
        (space.parameters <= 2 && (insist || is_cheap))
            .then(|| roots::describe(self, groups, table))
            .transpose()
    }

    /// Returns a formula for each group of answers. Every answer must be in exactly one group.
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
            Formulas::Auto | Formulas::Cells => self.short(groups, table)?,
            Formulas::Signs => Some(self.determinantal(groups, table)?),
            Formulas::Signatures => None,
        };
        if let Some(description) = description {
            return Ok(description);
        }
        if kind == Formulas::Cells && self.counter.space().parameters > 0 {
            return roots::describe(self, groups, table);
        } else if !self.counter.has_formulas() {
            return cells::describe(self, groups, table);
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
        // Each case says that the same sum of signatures equals one count. That sum is the count, so a single
        // comparison can replace them all.
        if let Formula::Or(cases) = &description.formulas[0]
            && self.counter.has_formulas()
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

    /// The signs of the border at the first samples, if they were recorded and every component has a sample.
    fn border_signs(&self) -> Option<SignTable> {
        let border = &self.counter.space().border;
        let noted = self.sampled.classes.keys().all(|(signs, _)| signs.len() == border.len());
        (self.sampled.exhaustive && noted).then(|| SignTable::of(border.clone(), self.sampled))
    }

    /// Few conditions on irreducible polynomials, if those are cheap to find.
    fn short(&self, groups: &[Vec<Answer>], table: &mut ResultBuilder) -> Result<Option<Description>> {
        let mut signs = self.border_signs().filter(|signs| signs.separates(groups));
        let may_search = self.counter.has_formulas() || self.counter.complex_solutions() <= FEW_SOLUTIONS;
        if signs.is_none() && may_search && is_readable(self.counter.space()) {
            let jacobi = match Jacobi::new(self) {
                Err(error) if error.kind == ErrorKind::Limit => None,
                jacobi => Some(jacobi?),
            };
            if self.border_signs().is_some() {
                signs = separate::refine(self, groups, jacobi.as_ref())?;
            }
            if let Some(jacobi) = jacobi.filter(|jacobi| signs.is_none() && jacobi.order() <= FEW_MINORS) {
                signs = jacobi.minors()?.patterns_of_factors(self.border_signs(), FEW_FACTORS)?;
            }
        }
        Ok(signs.and_then(|signs| minimise::describe(&signs, groups, self.counter.space(), table)))
    }

    /// Describes the groups by whole sign patterns of leading principal minors.
    ///
    /// Sampling the complement of the minors gives the patterns that occur. This is the output of Le and
    /// Safey El Din's Algorithm 4, `RRC-Hermite` (section 6.2), and of Gaillard and Safey El Din's Algorithm
    /// 2, `Classification` (section 4.2). If that is too costly, we list every pattern that gives a possible
    /// answer, as in section 8.1 of the first paper and section 5 of the second.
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
        if !self.may_sample && jacobi.order() > MOST_UNSAMPLED_MINORS {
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

    /// Samples again with the irreducible `cuts` added to the border, and tabulates the signs of `recorded`.
    /// Returns `None` if that exceeds the budget.
    fn sample(
        &self,
        recorded: Vec<Poly>,
        cuts: &[Poly],
        budget: Budget,
    ) -> Result<Option<(SignTable, SamplePoints)>> {
        let mut space = self.counter.space().clone();
        space.border = distinct([&space.border, cuts].concat());
        space.avoided.retain(|poly| !cuts.contains(poly));
        let sampled = SamplePoints::take(&space, self.counter, &recorded, budget, &self.context)?;
        Ok(sampled.map(|sampled| (SignTable::of(recorded, &sampled), sampled)))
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

    /// Writes one conjunction for each row. A polynomial that has the same sign in all rows is left out. That
    /// is safe even on its zeros, where a point has the same answer, and the same other signs, as the points
    /// around it.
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
