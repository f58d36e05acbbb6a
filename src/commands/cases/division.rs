//! Parameter space divided into cells with one outcome each, and a short formula for each outcome.

use super::oracle::Oracle;
use super::{CHEAP_STEPS, CaseInputs, Parts, counted};
use crate::algebra::polynomial::Poly;
use crate::base::{Error, Result};
use crate::commands::classify::formulas::labels::{LabelTable, exported, in_levels};
use crate::commands::reduce::{separating, unless_too_large};
use crate::model::{Exceptions, Line, Outcome, ResultBuilder};
use crate::real::cad::{Cut, Decomposition, Id, Partition, Predicate, Quantity, Work, lifting_order, sorted};

/// What each round of shortening may take if nothing may stay undecided: a second or two.
const SHORTENING_STEPS: f64 = 1.5e9;

/// On a line, formulas are shortened only up to this degree of all their polynomials together. Beyond it, the roots
/// say more than signs would.
const MOST_DEGREE_ON_A_LINE: u32 = 16;

/// The label of the points outside the domain.
const OUTSIDE: usize = usize::MAX;

pub(super) struct Division<'a> {
    inputs: &'a CaseInputs<'a>,
    /// Its variables are the parameters in this order, and then the unknowns.
    ring: Decomposition,
    order: Vec<usize>,
    domain: Predicate,
    partition: Partition,
    /// The outcome of each label.
    outcomes: Vec<Outcome>,
}

fn label_of(outcome: Outcome, outcomes: &mut Vec<Outcome>) -> usize {
    if outcome == Outcome::Outside {
        return OUTSIDE;
    } else if !outcomes.contains(&outcome) {
        outcomes.push(outcome);
    }
    outcomes.iter().take_while(|&&known| known != outcome).count()
}

impl<'a> Division<'a> {
    /// Without cells so far.
    fn new(inputs: &'a CaseInputs<'a>, order: Vec<usize>) -> Result<Self> {
        let variables = order.len() + inputs.problem.unknowns.len();
        let (mut ring, mut domain) = (Decomposition::new(order.len(), variables), inputs.problem.domain());
        domain.iter_mut().for_each(|(poly, _)| *poly = in_levels(poly, &order, variables));
        let domain =
            ring.projection.factors.conjunction(&domain, &Work::new(&inputs.context, f64::INFINITY))?;
        Ok(Self { inputs, ring, order, domain, partition: Partition::Label(OUTSIDE), outcomes: Vec::new() })
    }

    /// Decomposes the domain within so many steps. With `only_on`, all is undecided off those polynomials' zeros.
    pub fn of_space(inputs: &'a CaseInputs<'a>, only_on: Option<&[Poly]>, steps: f64) -> Result<Self> {
        let (space, work) = (inputs.counter.space(), Work::new(&inputs.context, steps));
        let polys = Vec::from_iter(space.border.iter().chain(&space.avoided));
        let mut division =
            Self::new(inputs, lifting_order(&Vec::from_iter(0..space.parameters), &polys, false))?;
        let Self { ring, order, domain, outcomes, .. } = &mut division;
        let mut search = ring.search(&work);
        let mut oracle = Oracle::new(inputs, order, domain, only_on, &mut search)?;
        let partition = search.partition(&mut |search| {
            Ok(oracle.outcome(search)?.map(|(outcome, reasons)| (label_of(outcome, outcomes), reasons)))
        })?;
        Ok(Self { partition, ..division })
    }

    /// Takes the cells of a line. Its open questions are settled as far as so many steps allow.
    pub fn of_line(
        inputs: &'a CaseInputs<'a>,
        line: &mut Line,
        steps: f64,
        table: &ResultBuilder,
    ) -> Result<Self> {
        let (mut division, work) = (Self::new(inputs, vec![0])?, Work::new(&inputs.context, steps));
        let Self { ring, order, domain, outcomes, .. } = &mut division;
        // By default the line has already solved a system wherever that is cheap.
        let insists = steps.is_infinite() || !inputs.problem.matrices.is_empty();
        let (mut oracle, mut pieces) = (None, Vec::new());
        let mut piece = |outcome: Outcome, cut| {
            pieces.push((Partition::Label(label_of(counted(outcome), outcomes)), cut))
        };
        for (point, before) in line.points.iter_mut().zip(&line.intervals) {
            let poly = in_levels(table.poly(point.polynomial), order, ring.variables);
            let (factor, index) = (ring.projection.factors.insert(poly), point.root - 1);
            let mut outcome = point.outcome;
            if outcome == Outcome::Infinite || outcome == Outcome::Undecided && insists {
                let mut decide = || {
                    let mut search = ring.search(&work);
                    let known = oracle
                        .take()
                        .map_or_else(|| Oracle::new(inputs, order, domain, None, &mut search), Ok)?;
                    search.push_isolated(factor, index)?;
                    oracle.insert(known).outcome(&mut search)
                };
                let found =
                    if steps.is_infinite() { decide()? } else { unless_too_large(decide())?.flatten() };
                outcome = found.map_or(Outcome::Undecided, |(outcome, _)| outcome);
                if point.outcome == Outcome::Undecided {
                    point.outcome = outcome;
                }
            }
            piece(before.outcome, Some(Cut { factor, index, is_included: false }));
            piece(outcome, Some(Cut { factor, index, is_included: true }));
        }
        piece(line.intervals[line.points.len()].outcome, None);
        Ok(Self { partition: Partition::stack(pieces), ..division })
    }

    /// A formula for each outcome, within the domain.
    pub fn parts(mut self, table: &mut ResultBuilder) -> Result<Parts> {
        let factors = &self.ring.projection.factors;
        let formula = |label| self.partition.formula(label, OUTSIDE, factors);
        let mut formulas: Vec<Predicate> = (0..self.outcomes.len()).map(formula).collect();
        let degree: u32 = factors_of(&formulas).iter().map(|&id| factors.size(id).0).sum();
        if formulas.len() > 1 && (self.order.len() > 1 || degree <= MOST_DEGREE_ON_A_LINE) {
            unless_too_large(self.shorten(&mut formulas, table))?;
        }
        let formulas =
            formulas.iter().map(|own| exported(own, &self.ring.projection.factors, &self.order, table));
        Ok(self.outcomes.iter().copied().zip(formulas).collect())
    }

    /// Looks for formulas in the signs of the polynomials that the regions and the cells have. If roots remain, the
    /// polynomials that tend to tell them apart are added.
    fn shorten(&mut self, formulas: &mut [Predicate], table: &ResultBuilder) -> Result<()> {
        let CaseInputs { options, context, regions, counter, .. } = self.inputs;
        let steps = if options.exceptions == Exceptions::All { SHORTENING_STEPS } else { CHEAP_STEPS };
        let (work, variables) = (Work::new(context, steps), self.ring.variables);
        let (factors, used) = (&mut self.ring.projection.factors, factors_of(formulas));
        let moved = |poly: &Poly| in_levels(poly, &self.order, variables).normalized();
        let mut preferred =
            Vec::from_iter(counter.space().border.iter().map(|poly| factors.insert(moved(poly))));
        preferred.retain(|id| used.contains(id));
        // Formulas with stable counts or signatures have polynomials that mean nothing here.
        for region in
            regions.iter().filter(|own| own.answer.stable().is_none() && !own.formula.has_signatures())
        {
            for condition in region.formula.clone().conditions_mut() {
                preferred.extend(factors.split(&moved(table.poly(condition.polynomial)), &work)?);
            }
        }
        self.shorten_with(formulas, &preferred, &used, &work)?;

        let (work, atoms) = (Work::new(context, steps), formulas.iter().flat_map(Predicate::atoms));
        let roots = atoms.filter(|(quantity, _)| matches!(quantity, Quantity::Root { .. }));
        let rooted = sorted(roots.map(|(quantity, _)| quantity.factors()[0]).collect());
        if rooted.is_empty() {
            return Ok(());
        }
        let (used, more) = (factors_of(formulas), separating(&mut self.ring, &rooted, &work)?);
        self.shorten_with(formulas, &used, &more, &work)
    }

    fn shorten_with(
        &mut self,
        formulas: &mut [Predicate],
        preferred: &[Id],
        others: &[Id],
        work: &Work,
    ) -> Result<()> {
        let mut table = LabelTable::new(preferred, others, formulas, &self.ring.projection.factors);
        let (domain, parameters) = (&self.domain, self.order.len());
        self.ring.search(work).partition(&mut |search| {
            if let Some(reasons) = search.refutation(domain)? {
                return Ok(Some((OUTSIDE, reasons)));
            } else if search.depth() < parameters {
                return Ok(None);
            }
            // The formulas are disjoint, so the one that holds accounts for the label.
            for (label, formula) in formulas.iter().enumerate() {
                if let (true, reasons) = search.truth(formula)? {
                    table.rows.push((search.outcomes(&table.columns)?, label));
                    let others = [search.truth(domain)?.1, search.reasons_for_all(&table.columns)?];
                    return Ok(Some((0, [reasons, others.concat()].concat())));
                }
            }
            Err(Error::internal("a point of the domain is in no case"))
        })?;
        table.rows.sort();
        table.rows.dedup();
        table.shorten(formulas, &self.ring.projection.factors, work)
    }
}

fn factors_of(formulas: &[Predicate]) -> Vec<Id> {
    sorted(formulas.iter().flat_map(Predicate::factors).collect())
}
