//! The number of real solutions at any sample of a cylindrical decomposition, and how far that number reaches.
//!
//! Each way of counting has *guards*: polynomials in the parameters on whose zeros it fails. If one vanishes at the
//! sample, it becomes an equation and removes one parameter, as in a comprehensive Gröbner system. Only the strata that
//! hold a sample are ever worked out. `docs/cases.md` has the argument.

mod cover;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use self::cover::Cover;
use super::presolve::{Inequality, Presolved, Substitution, System};
use crate::algebra::polynomial::Poly;
use crate::arithmetic::sign;
use crate::base::Result;
use crate::model::{Presolve, Problem};
use crate::real::Relation;
use crate::real::cad::{Id, Predicate, Search, lifting_order};

/// What presolving is charged for each term of the equations: about ten microseconds.
const PRESOLVE_STEPS: f64 = 1e4;

/// A system over the common zeros of some polynomials in the parameters.
pub(crate) struct Stratum {
    /// It is compacted, and its parameters are the decomposition's.
    system: System,
    /// Factors that are among the equations. The last variable of each is no longer a parameter, but an unknown.
    sections: Vec<Id>,
    /// Whether presolve is used at all, and whether this system has yet to go through it.
    uses_presolve: bool,
    is_raw: bool,
    plan: Option<Plan>,
    /// The strata on which one more factor vanishes.
    below: BTreeMap<Id, Stratum>,
}

enum Plan {
    /// The sum over presolve's branches, with its guards.
    Branches(Vec<Id>, Vec<Stratum>),
    Cover(Box<Cover>),
    /// Decomposing the unknowns too. That needs no guard, and is the only way with infinitely many complex solutions.
    /// The factors are those on whose zeros a lone unknown's equations have a lower degree, and less to project.
    Lifting(Predicate, Vec<Id>),
}

impl Stratum {
    /// The whole domain of a problem without matrices. The search's ring needs at least the problem's variables.
    pub fn new(problem: &Problem, presolve: Presolve) -> Self {
        // Presolve would take a weak condition of the domain to be strict, so it is not told of those.
        let mut strict = problem.clone();
        strict.constraints.retain(|constraint| {
            constraint.relation == Relation::Equal
                || !constraint.relation.holds(0)
                || problem.restricts_unknowns(constraint)
        });
        Self::of(System::new(&strict), Vec::new(), presolve != Presolve::None, true)
    }

    fn of(system: System, sections: Vec<Id>, uses_presolve: bool, is_raw: bool) -> Self {
        Self { system, sections, uses_presolve, is_raw, plan: None, below: BTreeMap::new() }
    }

    /// The number of real solutions at a sample of the stratum, or `None` for infinitely many. It is the same on every
    /// cell of the domain around the sample on which the factors that come with it are invariant.
    pub fn count(&mut self, search: &mut Search<'_>) -> Result<(Option<usize>, Vec<Id>)> {
        let plan = match self.plan.take() {
            Some(plan) => plan,
            None => self.make_plan(search)?,
        };
        let guard = match self.plan.insert(plan) {
            Plan::Lifting(formula, leading) => match search.vanishing(leading)? {
                Some(guard) => guard,
                None => return search.count(formula, self.system.variables),
            },
            Plan::Cover(cover) => match cover.vanishing_guard(search)? {
                Some(guard) => guard,
                None => return Ok((Some(cover.count(&self.sections, search)?), cover.reasons())),
            },
            Plan::Branches(guards, branches) => match search.vanishing(guards)? {
                Some(guard) => guard,
                None => return sum(guards, branches, search),
            },
        };
        self.count_on(guard, search)
    }

    fn make_plan(&self, search: &mut Search<'_>) -> Result<Plan> {
        if self.system.unknowns().len() > 1 {
            if self.uses_presolve && self.is_raw && self.sections.is_empty() {
                return self.branches(search);
            } else if let Some(cover) = Cover::new(&self.system, &self.sections, search)? {
                return Ok(Plan::Cover(Box::new(cover)));
            }
        }
        let System { parameters, equations, .. } = &self.system;
        let order = lifting_order(&self.system.unknowns(), &Vec::from_iter(equations), false);
        let level = |variable: usize| {
            order.iter().position(|&own| own == variable).map_or(variable, |k| parameters + k)
        };
        let conditions =
            equations.iter().map(|poly| (poly.clone(), Relation::Equal)).chain(self.system.relations());
        let conditions =
            conditions.map(|(poly, relation)| (poly.renamed(search.variables(), level), relation));
        let (conditions, work) = (Vec::from_iter(conditions), search.work());
        let mut leading = Vec::new();
        for equation in equations.iter().filter(|poly| order.len() == 1 && poly.uses(*parameters)) {
            let lead = equation.coefficients_in(*parameters).pop();
            leading.extend(lead.map(|lead| lead.renamed(search.variables(), |v| v)));
        }
        let mut leading = search.factors().split_all(&leading, work)?;
        leading.retain(|&id| solved(&search.factors().poly(id)).is_some());
        Ok(Plan::Lifting(search.factors().conjunction(&conditions, work)?, leading))
    }

    fn branches(&self, search: &mut Search<'_>) -> Result<Plan> {
        let work = search.work();
        work.spend(
            PRESOLVE_STEPS
                * self.system.equations.iter().map(|poly| poly.terms().len()).sum::<usize>() as f64,
        )?;
        let Presolved { mut branches, mut excluded, .. } =
            Presolved::new(self.system.clone(), &work.context)?;
        for branch in std::mem::take(&mut branches) {
            // Rational substitutions pay only if they leave one unknown.
            let further = Presolved::rationally(branch.clone(), &work.context)?;
            if further.branches.iter().all(|reduced| reduced.unknowns().len() <= 1) {
                branches.extend(further.branches);
                excluded.extend(further.excluded);
            } else {
                branches.push(branch);
            }
        }
        let excluded = Vec::from_iter(excluded.iter().map(|poly| poly.renamed(search.variables(), |v| v)));
        let strata = branches.iter().map(|branch| Self::of(branch.compacted(), Vec::new(), true, false));
        Ok(Plan::Branches(search.factors().split_all(&excluded, work)?, strata.collect()))
    }

    /// Counts in the stratum on which a guard vanishes too.
    fn count_on(&mut self, mut guard: Id, search: &mut Search<'_>) -> Result<(Option<usize>, Vec<Id>)> {
        // A section needs a leading coefficient that does not vanish. If it does, its factor is the better guard.
        while solved(&search.factors().poly(guard)).is_none()
            && let leading = search.leading(guard)?
            && let Some(simpler) = search.vanishing(&leading)?
        {
            guard = simpler;
        }
        let poly = search.factors().poly(guard).renamed(self.system.variables, |v| v);
        let substitution = solved(&poly);
        let below = match self.below.entry(guard) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => {
                let (mut system, mut sections) = (self.system.clone(), self.sections.clone());
                system.nonzero.clear();
                match &substitution {
                    Some(substitution) => substitute(&mut system, substitution),
                    None => {
                        system.equations.push(poly);
                        sections.push(guard);
                    }
                }
                slot.insert(Self::of(system, sections, self.uses_presolve, true))
            }
        };
        let (count, mut reasons) = below.count(search)?;
        reasons.push(guard);
        if substitution.is_none() && search.projects() {
            reasons.extend(search.delineating(guard)?);
        }
        Ok((count, reasons))
    }
}

fn sum(guards: &[Id], branches: &mut [Stratum], search: &mut Search<'_>) -> Result<(Option<usize>, Vec<Id>)> {
    let (mut total, mut reasons) = (0, guards.to_vec());
    for branch in branches {
        match branch.count(search)? {
            (None, own) => return Ok((None, [guards, &own].concat())),
            (Some(count), own) => (total, reasons) = (total + count, [reasons, own].concat()),
        }
    }
    Ok((Some(total), reasons))
}

/// The zeros of a polynomial as a graph, if it is linear with a constant coefficient in some variable.
fn solved(poly: &Poly) -> Option<Substitution> {
    poly.support().into_iter().rev().find_map(|variable| {
        let [rest, slope] = <[Poly; 2]>::try_from(poly.coefficients_in(variable)).ok()?;
        let (numerator, denominator) =
            if sign(&slope.leading_coefficient()) > 0 { (-rest, slope) } else { (rest, -slope) };
        denominator.is_constant().then_some(Substitution { unknown: variable, numerator, denominator })
    })
}

/// Replaces a parameter. An inequality that becomes a false constant leaves the equation `1 = 0`.
fn substitute(system: &mut System, substitution: &Substitution) {
    let mut fails = false;
    for inequalities in [&mut system.inequalities, &mut system.domain] {
        for Inequality { poly, signs } in std::mem::take(inequalities) {
            match substitution.apply(&poly) {
                poly if poly.is_constant() => fails |= !signs.has(sign(&poly.leading_coefficient())),
                poly => inequalities.push(Inequality::new(poly, signs)),
            }
        }
    }
    let equations = system.equations.iter().map(|poly| substitution.apply(poly).primitive());
    let contradiction = fails.then(|| Poly::constant(system.variables, 1));
    system.equations = equations.filter(|poly| !poly.is_zero()).chain(contradiction).collect();
}
