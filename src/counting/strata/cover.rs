//! Counting where the solutions are a finite cover of the free parameters, branched or not.
//!
//! Off the leading coefficients of a Gröbner basis, the quotient algebra is free and specialises. If its solutions are
//! simple almost everywhere, then they neither meet nor part along a cell on which the discriminant has a constant
//! valuation, and no inequality changes its sign on them if its norm has one too. Otherwise the discriminant and the
//! norms are guards as well.
//!
//! The count itself comes from a rational univariate representation along a random linear form. That is probabilistic:
//! the form must take distinct values on the solutions at the sample.

use crate::algebra::polynomial::{Monomial, Poly};
use crate::algebra::quotient::{Algebra, HermiteMatrices, ParametricParametrization, Quotient, with_inverse};
use crate::base::{Context, Result};
use crate::counting::presolve::System;
use crate::real::Relation;
use crate::real::cad::{Id, Search, sorted};

/// What a modular computation costs at the least, for its primes and checks: about a millisecond.
const LEAST_STEPS: f64 = 1e6;

/// With `D` solutions and `t` parameters, an interpolation takes about this many times `D^(t + 3)` steps. The value is
/// tuned.
const INTERPOLATION_STEPS: f64 = 200.0;

pub(super) struct Cover {
    /// In a ring of its own, with the free parameters, the sections' variables and then the unknowns.
    algebra: Algebra,
    /// The variable of the decomposition for each free parameter.
    free: Vec<usize>,
    inequalities: Vec<(Poly, Relation)>,
    leading: Vec<Id>,
    /// The factors of the discriminant and the norms, and whether they are guards. A lone point does without.
    border: Option<(Vec<Id>, bool)>,
    /// The eliminant, and the numerators of the sections' variables and of the inequalities. They are in the
    /// decomposition's ring, with the variable after the parameters for the linear form.
    representation: Vec<Poly>,
}

impl Cover {
    /// `None` if there are infinitely many complex solutions, even without those that a strict inequality forbids.
    pub fn new(system: &System, sections: &[Id], search: &mut Search<'_>) -> Result<Option<Self>> {
        let (work, relations) = (search.work(), system.relations());
        let turned: Vec<usize> = sections.iter().map(|&id| search.factors().level(id)).collect();
        let polys = || system.equations.iter().chain(relations.iter().map(|(poly, _)| poly));
        let is_free = |v: &usize| !turned.contains(v) && polys().any(|poly| poly.uses(*v));
        let free: Vec<usize> = (0..system.parameters).filter(is_free).collect();
        let order = [free.clone(), turned, system.unknowns()].concat();
        let place = |variable: usize| order.iter().position(|&own| own == variable).unwrap_or(0);

        let mut variables = order.len();
        let mut equations: Vec<Poly> =
            system.equations.iter().map(|poly| poly.renamed(variables, place)).collect();
        let mut strict =
            relations.iter().filter(|(poly, relation)| !relation.holds(0) && system.has_unknowns(poly));
        let algebra = loop {
            work.spend(LEAST_STEPS)?;
            let unknowns = variables - free.len();
            if let Quotient::Finite(algebra) =
                Quotient::within(work.left() as u64, &equations, free.len(), unknowns, &work.context)?
            {
                break algebra;
            }
            let Some((poly, _)) = strict.next() else { return Ok(None) };
            equations = with_inverse(&equations, &poly.renamed(variables, place), variables);
            variables += 1;
        };
        let inequalities =
            relations.iter().map(|(poly, relation)| (poly.renamed(variables, place), *relation));
        let leading = numbered(&algebra.leading_factors, &free, search);
        let (inequalities, representation) = (inequalities.collect(), Vec::new());
        Ok(Some(Self { algebra, free, inequalities, leading, border: None, representation }))
    }

    /// A factor that vanishes at the sample, and so keeps this cover from being used there.
    pub fn vanishing_guard(&mut self, search: &mut Search<'_>) -> Result<Option<Id>> {
        let found = search.vanishing(&self.leading)?;
        if found.is_some() || !search.projects() || self.algebra.basis.is_empty() || self.free.is_empty() {
            return Ok(found);
        }
        if self.border.is_none() {
            self.pay(search)?;
            let context = &search.work().context;
            let matrices = HermiteMatrices::new(self.algebra.clone(), Vec::new(), context)?;
            let mut factors = matrices.discriminant_factors(context)?;
            for (poly, _) in &self.inequalities {
                factors.extend(self.algebra.norm_factors(poly, context)?);
            }
            let has_multiple_solutions = matrices.solutions() < self.algebra.basis.len();
            self.border = Some((numbered(&factors, &self.free, search), has_multiple_solutions));
        }
        match &self.border {
            Some((guards, true)) => search.vanishing(guards),
            _ => Ok(None),
        }
    }

    /// The factors whose invariance keeps the count at a sample where no guard vanishes.
    pub fn reasons(&self) -> Vec<Id> {
        self.border.iter().flat_map(|(border, _)| border).chain(&self.leading).copied().collect()
    }

    /// The count at such a sample, which lies on the sections.
    pub fn count(&mut self, sections: &[Id], search: &mut Search<'_>) -> Result<usize> {
        if self.algebra.basis.is_empty() {
            return Ok(0);
        } else if self.representation.is_empty() {
            self.pay(search)?;
            let level = |variable: usize| self.free.get(variable).copied().unwrap_or(search.depth());
            let polys = self.parametrization(sections.len(), &search.work().context)?.polys;
            self.representation = polys.iter().map(|poly| poly.renamed(search.variables(), level)).collect();
        }
        let (eliminant, (coordinates, values)) =
            (&self.representation[0], self.representation[1..].split_at(sections.len()));
        // The cover also has the solutions above the other roots of each section's factor, which fences keep out.
        let (denominator, mut conditions) = (eliminant.derivative(search.depth()), Vec::new());
        for (&section, coordinate) in sections.iter().zip(coordinates) {
            for (fence, relation) in
                search.fences(section)?.into_iter().zip([Relation::Greater, Relation::Less])
            {
                let Some(fence) = fence else { continue };
                conditions
                    .push((&coordinate.scaled(fence.denom()) - &denominator.scaled(fence.numer()), relation));
            }
        }
        conditions
            .extend(values.iter().cloned().zip(self.inequalities.iter().map(|(_, relation)| *relation)));
        search.count_roots(eliminant, &conditions)
    }

    fn parametrization(&self, sections: usize, context: &Context) -> Result<ParametricParametrization> {
        let (first, variables) = (self.free.len(), self.free.len() + self.algebra.unknowns);
        let mut random = context.random("form on a stratum");
        let term = |variable| (Monomial::variable(variables, variable), random.within(1 << 30).into());
        let form = Poly::from_terms(variables, (first..variables).map(term));
        let coordinates = (first..first + sections).map(|variable| Poly::variable(variables, variable));
        let polys: Vec<Poly> =
            coordinates.chain(self.inequalities.iter().map(|(poly, _)| poly.clone())).collect();
        ParametricParametrization::along(&form, &self.algebra, &polys, context)
    }

    /// Pays for one interpolation of a polynomial for the equations, and one for each inequality.
    fn pay(&self, search: &Search<'_>) -> Result<()> {
        let size = (0..self.free.len() + 3).fold(1.0, |size, _| size * self.algebra.basis.len() as f64);
        search.work().spend((1 + self.inequalities.len()) as f64 * (LEAST_STEPS + INTERPOLATION_STEPS * size))
    }
}

/// The numbers of some irreducible polynomials in the free parameters.
fn numbered(polys: &[Poly], free: &[usize], search: &mut Search<'_>) -> Vec<Id> {
    let variables = search.variables();
    sorted(
        polys
            .iter()
            .map(|poly| search.factors().insert(poly.renamed(variables, |v| free[v]).normalized()))
            .collect(),
    )
}
