//! The outcome at one sample of a decomposition of parameter space, and the factors whose invariance keeps it.

use super::CaseInputs;
use crate::algebra::polynomial::Poly;
use crate::base::Result;
use crate::commands::classify::formulas::labels::in_levels;
use crate::counting::{STEPS_PER_SAMPLE, Stratum, lmi, may_vanish};
use crate::model::{Answer, Outcome, Problem};
use crate::real::Relation;
use crate::real::cad::{Id, Mode, Predicate, Search, lifting_order};

/// Beyond about this many complex solutions, the cost of counting at a point grows with the cube of their number.
const SMALL_SYSTEM: f64 = 6.0;

pub(super) struct Oracle<'a> {
    inputs: &'a CaseInputs<'a>,
    /// The parameters, in the order of lifting.
    order: &'a [usize],
    /// The problem with its parameters in that order.
    problem: Problem,
    domain: &'a Predicate,
    /// Off the zeros of these, the counter answers if it `is_asked`, and otherwise the outcome is undecided.
    excluded: Vec<Id>,
    is_asked: bool,
    /// How the other samples are decided. It is set up when the first of them is met.
    exact: Option<Exact>,
}

enum Exact {
    Count(Box<Stratum>),
    /// The statement that a matrix inequality has a solution.
    Feasibility(Predicate),
}

impl<'a> Oracle<'a> {
    /// With `only_on`, just the zeros of those polynomials are of interest.
    pub fn new(
        inputs: &'a CaseInputs<'a>,
        order: &'a [usize],
        domain: &'a Predicate,
        only_on: Option<&[Poly]>,
        search: &mut Search<'_>,
    ) -> Result<Self> {
        let (space, variables, work) = (inputs.counter.space(), search.variables(), search.work());
        let moved = |poly: &Poly| in_levels(poly, order, variables);
        let (irreducible, others) =
            only_on.map_or((&space.border[..], &space.avoided[..]), |polys| (polys, &[]));
        let [irreducible, others] = [irreducible, others].map(|polys| may_vanish(polys, space));
        let mut excluded = search.factors().split_all(&Vec::from_iter(others.iter().map(moved)), work)?;
        excluded.extend(irreducible.iter().map(|poly| search.factors().insert(moved(poly).normalized())));

        let mut problem = inputs.problem.clone();
        let entries = problem.matrices.iter_mut().flat_map(|matrix| matrix.rows.iter_mut().flatten());
        entries
            .chain(problem.constraints.iter_mut().map(|c| &mut c.poly))
            .for_each(|poly| *poly = moved(poly));
        Ok(Self { inputs, order, problem, domain, excluded, is_asked: only_on.is_none(), exact: None })
    }

    /// `None` if the sample needs more coordinates.
    pub fn outcome(&mut self, search: &mut Search<'_>) -> Result<Option<(Outcome, Vec<Id>)>> {
        if let Some(reasons) = search.refutation(self.domain)? {
            return Ok(Some((Outcome::Outside, reasons)));
        } else if search.depth() < self.order.len() {
            return Ok(None);
        }
        let (outcome, reasons) = match search.vanishing(&self.excluded)? {
            // The sum of signatures stands in wherever nothing vanishes, so the cell must not reach that far.
            Some(factor) if !self.is_asked => {
                self.exactly(search).map(|(own, more)| (own, [vec![factor], more].concat()))?
            }
            Some(_) => self.exactly(search)?,
            None if self.is_asked => (self.by_counter(search)?, self.excluded.clone()),
            None => (Outcome::Undecided, self.excluded.clone()),
        };
        Ok(Some((outcome, [reasons, search.truth(self.domain)?.1].concat())))
    }

    /// At a sample where no excluded factor vanishes.
    fn by_counter(&self, search: &Search<'_>) -> Result<Outcome> {
        let mut point = search.nearby();
        search.nearby().into_iter().zip(self.order).for_each(|(value, &parameter)| point[parameter] = value);
        let size = self.inputs.counter.complex_solutions() as f64 / SMALL_SYSTEM;
        search.work().spend(STEPS_PER_SAMPLE * (1.0 + size.powi(3)))?;
        Ok(Outcome::Answer(self.inputs.counter.answers_at(&[point], self.order, &self.inputs.context)?[0]))
    }

    fn exactly(&mut self, search: &mut Search<'_>) -> Result<(Outcome, Vec<Id>)> {
        let exact = match self.exact.take() {
            Some(exact) => exact,
            None if self.problem.matrices.is_empty() => {
                Exact::Count(Box::new(Stratum::new(&self.problem, self.inputs.options.presolve)))
            }
            None => Exact::Feasibility(feasibility(&self.problem, search)?),
        };
        match self.exact.insert(exact) {
            Exact::Count(stratum) => {
                let (count, reasons) = stratum.count(search)?;
                Ok((count.map_or(Outcome::Infinite, |count| Outcome::Answer(Answer::Count(count))), reasons))
            }
            Exact::Feasibility(statement) => {
                // The method for rational points is the quicker one, but its work is not counted.
                let is_allowed = !search.projects() && search.work().left().is_infinite();
                let (feasible, reasons) = match search.exact().filter(|_| is_allowed) {
                    Some(point) => {
                        (lmi::is_feasible(&self.problem.at_point(&point)?, &self.inputs.context)?, Vec::new())
                    }
                    None => search.truth(statement)?,
                };
                Ok((Outcome::Answer(Answer::Feasible(feasible)), reasons))
            }
        }
    }
}

/// The statement that some values of the unknowns satisfy the matrix inequalities and their side conditions.
fn feasibility(problem: &Problem, search: &mut Search<'_>) -> Result<Predicate> {
    let (work, first, variables) = (search.work(), problem.parameters.len(), search.variables());
    let mut conditions = problem.inequalities();
    conditions.extend(problem.equations().into_iter().map(|poly| (poly, Relation::Equal)));
    for matrix in &problem.matrices {
        let minors = lmi::semidefiniteness(&matrix.rows, work)?;
        conditions.extend(minors.into_iter().map(|poly| (poly, Relation::GreaterOrEqual)));
    }
    let unknowns = Vec::from_iter(first..variables);
    let order = lifting_order(&unknowns, &Vec::from_iter(conditions.iter().map(|(poly, _)| poly)), false);
    let order = [Vec::from_iter(0..first), order].concat();
    conditions.iter_mut().for_each(|(poly, _)| *poly = in_levels(poly, &order, variables));
    Ok(Predicate::quantified(Mode::Any, unknowns, search.factors().conjunction(&conditions, work)?))
}
