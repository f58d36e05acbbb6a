//! Which parts of a classification a person is shown, and in what order.
//!
//! A result can say the same thing in several ways: by regions, by cases, by cells and by intervals. We choose the
//! one that a textbook would give. That is the intervals if there is one parameter, and otherwise the cases, which
//! have the border merged in. Regions and their exceptions remain for when the border is undecided, when the answer
//! includes stability, and when a kind of formula was asked for.

use super::numbers::threshold;
use super::style::Uses;
use super::{intervals, words};
use crate::algebra::polynomial::Univariate;
use crate::model::{
    Answer, Case, Classification, ClosedForm, Condition, Count, Formula, Outcome, Region, Selection,
};

/// So many comparisons take about three lines.
const MOST_COMPARISONS_IN_UNION: usize = 10;

/// One answer, with where it holds.
pub(super) struct Item<'a> {
    pub title: String,
    /// It is `None` for a selection.
    pub outcome: Option<Outcome>,
    /// The index of the region with this answer, whose sample goes with it.
    pub region: Option<usize>,
    /// It is `None` if the place has been given already.
    pub formula: Option<Formula>,
    /// Whether the formula claims nothing on some exceptions, which come later.
    pub has_exceptions: bool,
    pub forms: &'a [ClosedForm],
}

/// Where to look for the answer on the exceptions.
#[derive(Clone, Copy)]
pub(super) enum Elsewhere {
    /// In the intervals or the cases of the same text.
    Shown,
    /// It was tried, and looked costly.
    Undecided,
    NotAsked,
}

pub(super) enum Part<'a> {
    /// With a count, only the intervals that have it.
    Intervals(Option<Count>),
    Heading(&'static str),
    Item(Item<'a>),
    Exceptions(Vec<usize>, Elsewhere),
    Bifurcations,
}

impl Part<'_> {
    /// A condition that is no single answer's.
    fn condition(title: String, formula: Formula, has_exceptions: bool) -> Self {
        let (outcome, region, forms) = Default::default();
        Self::Item(Item { title, outcome, region, formula: Some(formula), has_exceptions, forms })
    }
}

/// The result for a typeset document, which lists regions, intervals and cases one after another. Cases that leave
/// the border undecided only repeat the regions. With at most two parameters, signatures that nobody asked for give way
/// to cells, or to the intervals and cases.
pub(super) fn without_needless_signatures(result: &Classification) -> Classification {
    let (outline, mut shown) = (Outline::new(result), result.clone());
    shown.cases = outline.cases.map(<[Case]>::to_vec);
    if !outline.keeps_regions && result.parameters.len() <= 2 {
        for (region, original) in shown.regions.iter_mut().zip(&result.regions) {
            region.formula = outline.readable(original).clone();
        }
        let is_covered = outline.has_intervals || outline.cases.is_some() && !words::has_stability(result);
        if is_covered && shown.regions.iter().any(|region| region.formula.has_signatures()) {
            shown.regions.clear();
        }
    }
    shown
}

/// The excluded polynomials, without those whose zeros one condition of the domain plainly rules out.
fn within_domain(result: &Classification, excluded: &[usize]) -> Vec<usize> {
    let poly = |index: usize| &result.polynomials[index].poly;
    let rules_out =
        |&Condition { polynomial, relation }: &Condition, index: usize| match threshold(poly(index)) {
            _ if polynomial == index => !relation.holds(0),
            Some((parameter, value)) if poly(polynomial).support() == [parameter] => {
                !relation.holds(Univariate::from_poly(poly(polynomial)).sign_at(&value))
            }
            _ => false,
        };
    excluded.iter().copied().filter(|&index| !result.domain.iter().any(|c| rules_out(c, index))).collect()
}

/// Whether a selection includes this outcome. Infinitely many are more than any number.
pub(super) fn is_selected(count: Count, outcome: Outcome) -> bool {
    match outcome {
        Outcome::Answer(answer) => count.accepts(answer),
        Outcome::Infinite => count.relation.holds(1),
        Outcome::Outside | Outcome::Undecided => false,
    }
}

pub(super) struct Outline<'a> {
    result: &'a Classification,
    has_intervals: bool,
    has_exceptions: bool,
    /// Whether the formulas of the regions are shown whatever else there is.
    keeps_regions: bool,
    /// The cases, if they decide every point and may be shown.
    cases: Option<&'a [Case]>,
    pub parts: Vec<Part<'a>>,
}

impl<'a> Outline<'a> {
    pub fn new(result: &'a Classification) -> Self {
        let allows_signatures = result.parameters.len() > 2 || result.formulas.is_some();
        let is_shown = |case: &Case| {
            case.outcome != Outcome::Undecided && (allows_signatures || !case.formula.has_signatures())
        };
        Self {
            result,
            has_intervals: result.line.as_ref().is_some_and(|line| !line.points.is_empty()),
            has_exceptions: !within_domain(result, &result.excluded).is_empty(),
            keeps_regions: result.formulas.is_some() || result.cases.is_none(),
            cases: result.cases.as_deref().filter(|cases| !cases.is_empty() && cases.iter().all(is_shown)),
            parts: Vec::new(),
        }
    }

    /// Adds every answer.
    pub fn add_answers(&mut self) {
        let result = self.result;
        if self.has_intervals {
            self.parts.push(Part::Intervals(None));
        }
        let only_intervals = self.has_intervals && !self.keeps_regions;
        let region_has_signatures = result.regions.iter().any(|region| region.formula.has_signatures());
        let reads_as_well = |cases: &&[Case]| {
            region_has_signatures || !cases.iter().any(|case| case.formula.has_signatures())
        };
        let merged =
            self.cases.filter(reads_as_well).filter(|_| !self.keeps_regions && !words::has_stability(result));
        if let Some(cases) = merged {
            self.add_cases(cases, !only_intervals, true);
        } else {
            for (index, region) in result.regions.iter().enumerate() {
                let formula = (!only_intervals).then(|| self.readable(region).clone());
                self.add_region(index, formula);
            }
            if !only_intervals {
                self.parts.push(Part::Exceptions(within_domain(result, &result.excluded), self.elsewhere()));
            }
            self.add_cases_after_regions();
        }
        if !self.has_intervals && result.bifurcations.as_ref().is_some_and(|found| !found.is_empty()) {
            self.parts.push(Part::Bifurcations);
        }
    }

    /// Adds the one condition of a selection.
    pub fn add_selection(&mut self, selection: &'a Selection) {
        if self.has_intervals {
            self.parts.push(Part::Intervals(Some(selection.count)));
            if !self.keeps_regions {
                return;
            }
        }
        let title = words::asked(selection.count);
        let chosen = self.cases.filter(|_| !self.has_intervals).map(|cases| {
            let chosen = cases.iter().filter(|case| is_selected(selection.count, case.outcome));
            chosen.map(|case| case.formula.clone()).collect::<Vec<_>>()
        });
        let is_unreadable =
            !self.keeps_regions && self.result.parameters.len() <= 2 && selection.formula.has_signatures();
        // If the union of the cases is long, the selection's own formula comes before it.
        let is_short = |chosen: &[Formula]| {
            chosen.len() <= 1 || chosen.iter().flat_map(Formula::atoms).count() <= MOST_COMPARISONS_IN_UNION
        };
        let is_alone =
            chosen.as_ref().is_some_and(|chosen| is_unreadable || is_short(chosen) && !self.keeps_regions);
        if !is_alone {
            let regions = self.result.regions.iter().filter(|region| selection.count.accepts(region.answer));
            let (formula, excluded) = match is_unreadable {
                true => {
                    (Formula::any(regions.map(|region| self.readable(region).clone())), &self.result.excluded)
                }
                false => (selection.formula.clone(), &selection.excluded),
            };
            let excluded = within_domain(self.result, excluded);
            self.parts.push(Part::condition(title.clone(), formula, !excluded.is_empty()));
            if excluded.is_empty() {
                return;
            }
            self.parts.push(Part::Exceptions(excluded, self.elsewhere()));
        }
        let title = if is_alone { title } else { title + ", the exceptions too" };
        self.parts.extend(chosen.map(|chosen| Part::condition(title, Formula::any(chosen), false)));
    }

    /// Adds where a statement is true.
    pub fn add_truth(&mut self, formula: &Formula) {
        self.parts.push(Part::condition("The statement is true".into(), formula.clone(), false));
    }

    fn readable(&self, region: &'a Region) -> &'a Formula {
        region.cells.as_ref().filter(|_| self.result.formulas.is_none()).unwrap_or(&region.formula)
    }

    fn elsewhere(&self) -> Elsewhere {
        let is_undecided = self.result.cases.iter().flatten().any(|case| case.outcome == Outcome::Undecided);
        match (self.has_intervals || self.cases.is_some(), is_undecided) {
            (true, _) => Elsewhere::Shown,
            (false, true) => Elsewhere::Undecided,
            (false, false) => Elsewhere::NotAsked,
        }
    }

    fn add_region(&mut self, index: usize, formula: Option<Formula>) {
        let (result, answer) = (self.result, self.result.regions[index].answer);
        // Off the exceptions, a region lies in the case of its count. Cases that are shown keep their forms.
        let count = answer.count().map(|count| Outcome::Answer(Answer::Count(count)));
        let case = result.cases.iter().flatten().find(|case| Some(case.outcome) == count);
        let has_own = formula.is_some() && (self.cases.is_none() || !self.has_exceptions);
        self.parts.push(Part::Item(Item {
            title: words::outcome(result, Outcome::Answer(answer)),
            outcome: Some(Outcome::Answer(answer)),
            region: Some(index),
            formula,
            has_exceptions: self.has_exceptions,
            forms: case.filter(|_| has_own).map_or(&[], |case| &case.closed_forms),
        }));
    }

    /// What the cases add to regions: the exceptions unless the intervals have them, and the closed forms.
    fn add_cases_after_regions(&mut self) {
        let Some(cases) = self.cases.filter(|_| self.has_exceptions) else { return };
        if !self.has_intervals {
            let heading = match words::has_stability(self.result) {
                true => "The number of equilibria at every point, the exceptions too",
                false => "At every point, the exceptions too",
            };
            self.parts.push(Part::Heading(heading));
        }
        self.add_cases(cases, !self.has_intervals, false);
    }

    fn add_cases(&mut self, cases: &'a [Case], with_formulas: bool, with_samples: bool) {
        for case in cases {
            let region =
                self.result.regions.iter().position(|region| Outcome::Answer(region.answer) == case.outcome);
            self.parts.push(Part::Item(Item {
                title: words::outcome(self.result, case.outcome),
                outcome: Some(case.outcome),
                region: region.filter(|_| with_samples),
                formula: with_formulas.then(|| case.formula.clone()),
                has_exceptions: false,
                forms: &case.closed_forms,
            }));
        }
    }

    /// The polynomials, matrices and roots that the parts mention.
    pub fn uses(&self) -> Uses {
        let (result, mut uses) = (self.result, Uses::default());
        uses.polynomials.extend(result.domain.iter().map(|condition| condition.polynomial));
        for part in &self.parts {
            match part {
                Part::Intervals(count) => {
                    let ends = intervals::named_points(result, *count).into_iter();
                    uses.polynomials.extend(ends.filter(|end| end.1.exact().is_none()).map(|(key, _)| key.0));
                }
                Part::Heading(_) => {}
                Part::Item(item) => {
                    let conditions = item.forms.iter().map(|form| &form.formula);
                    item.formula.iter().chain(conditions).for_each(|formula| uses.add_formula(formula));
                }
                Part::Exceptions(excluded, _) => uses.polynomials.extend(excluded),
                Part::Bifurcations => {
                    uses.polynomials
                        .extend(result.bifurcations.iter().flatten().map(|found| found.polynomial));
                }
            }
        }
        uses
    }
}
