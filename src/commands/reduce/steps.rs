//! The steps that remove one existential variable from a conjunction without a decomposition, cheapest first.

use super::simplify::Facts;
use super::substitution::{RootExpression, TestPoint};
use super::{Attempt, Route};
use crate::algebra::polynomial::Poly;
use crate::base::Result;
use crate::real::cad::{Id, Mode, Predicate, Quantity, Signs, pseudo_remainder};

/// One of the alternatives into which a step turns a formula. It is worked out only if the search comes to it.
pub(super) enum Branch {
    Ready(Predicate),
    /// The formula at a test point, under the guard that makes the point exist.
    At(TestPoint, Predicate),
}

pub(super) enum Step {
    /// The formula has a solution in this variable exactly if some branch has.
    Eliminate(usize, Vec<Branch>),
    /// The formula is the disjunction of these.
    Split(Vec<Predicate>),
    /// This power of the variable can take its place.
    Deflate(usize, u32),
}

/// An equation that can be solved for a variable.
struct Pivot {
    variable: usize,
    coefficients: Vec<Poly>,
    /// The position among the conjuncts of the one that it stands for.
    position: usize,
    /// 0 for a constant leading coefficient, 1 for another that cannot vanish, and 2 for one that can.
    risk: u8,
    growth: usize,
}

/// The factor of an equation.
fn equation(formula: &Predicate) -> Option<Id> {
    match formula {
        Predicate::Atom(Quantity::Product(ids), Signs::ZERO) if ids.len() == 1 => Some(ids[0]),
        _ => None,
    }
}

impl Attempt<'_> {
    /// The best step that the route allows. The facts include the atoms of the conjunction.
    pub fn choose_step(
        &mut self,
        variables: &[usize],
        body: &Predicate,
        facts: &Facts,
    ) -> Result<Option<Step>> {
        if self.route == Route::Decomposition {
            return Ok(None);
        }
        let (parts, is_open) = (body.parts(Mode::All), !body.has_quantifier());
        let linear = self.pivot(variables, body, 1, facts)?;
        if let Some(pivot) = linear.as_ref().filter(|pivot| pivot.risk == 0) {
            return self.solve(pivot, parts).map(Some);
        }
        for &variable in variables.iter().filter(|_| is_open) {
            if let Some(rest) = self.combine_bounds(variable, parts, facts)? {
                return Ok(Some(Step::Eliminate(variable, vec![Branch::Ready(rest)])));
            }
        }
        if let Some(step) = self.deflation(variables, body, facts) {
            return Ok(Some(step));
        } else if let Some(step) =
            self.split(variables, parts).filter(|_| linear.as_ref().is_none_or(|p| p.risk > 1))
        {
            return Ok(Some(step));
        } else if let Some(pivot) =
            linear.map_or_else(|| self.remainder_pivot(variables, body, facts), |p| Ok(Some(p)))?
        {
            return self.solve(&pivot, parts).map(Some);
        } else if self.route == Route::Equations || !is_open {
            return Ok(None);
        } else if let Some(step) = self.test_points(variables, body, 1, facts)? {
            return Ok(Some(step));
        } else if self.route == Route::Linear {
            return Ok(None);
        } else if let Some(pivot) = self.pivot(variables, body, 2, facts)? {
            return self.solve(&pivot, parts).map(Some);
        }
        self.test_points(variables, body, 2, facts)
    }

    fn rated(
        &mut self,
        variable: usize,
        coefficients: Vec<Poly>,
        position: usize,
        ids: &[Id],
        facts: &Facts,
    ) -> Result<Pivot> {
        let lead = &coefficients[coefficients.len() - 1];
        let risk = if lead.is_constant() {
            0
        } else {
            1 + u8::from(self.possible_signs(lead, facts)?.includes(Signs::ZERO))
        };
        let size: usize = coefficients.iter().map(|c| c.terms().len() * (1 + c.degree() as usize)).sum();
        let uses: usize =
            ids.iter().map(|&id| self.factors.poly(id).degree_in(variable).pow(2) as usize).sum();
        Ok(Pivot { variable, coefficients, position, risk, growth: size * uses })
    }

    /// The best equation among the conjuncts that has this degree in one of the variables.
    fn pivot(
        &mut self,
        variables: &[usize],
        body: &Predicate,
        degree: u32,
        facts: &Facts,
    ) -> Result<Option<Pivot>> {
        let (mut pivots, ids) = (Vec::new(), body.factors());
        for (position, part) in body.parts(Mode::All).iter().enumerate() {
            let Some(poly) = equation(part).map(|id| self.factors.poly(id)) else { continue };
            for &variable in variables.iter().filter(|&&variable| poly.degree_in(variable) == degree) {
                pivots.push(self.rated(variable, poly.coefficients_in(variable), position, &ids, facts)?);
            }
        }
        Ok(pivots.into_iter().min_by_key(|pivot| (pivot.risk, pivot.growth)))
    }

    /// The best linear equation that is the remainder of one equation by a quadratic one, as for two circles.
    fn remainder_pivot(
        &mut self,
        variables: &[usize],
        body: &Predicate,
        facts: &Facts,
    ) -> Result<Option<Pivot>> {
        let Some(divisor) = self.pivot(variables, body, 2, facts)?.filter(|pivot| pivot.risk < 2) else {
            return Ok(None);
        };
        let (mut pivots, ids, variable) = (Vec::new(), body.factors(), divisor.variable);
        for (position, part) in
            body.parts(Mode::All).iter().enumerate().filter(|(k, _)| *k != divisor.position)
        {
            let Some(poly) = equation(part).map(|id| self.factors.poly(id)) else { continue };
            let rest = pseudo_remainder(&poly.coefficients_in(variable), &divisor.coefficients, self.work)?;
            if rest.len() == 2 {
                pivots.push(self.rated(variable, rest, position, &ids, facts)?);
            }
        }
        Ok(pivots.into_iter().min_by_key(|pivot| (pivot.risk, pivot.growth)))
    }

    /// The roots of an equation, and the case that all its coefficients vanish.
    fn solve(&mut self, pivot: &Pivot, parts: &[Predicate]) -> Result<Step> {
        let roots = self.roots(&pivot.coefficients, Signs::NONZERO)?;
        let mut branches: Vec<Branch> =
            roots.into_iter().map(|(root, guard)| Branch::At(TestPoint::At(root), guard)).collect();
        if pivot.risk == 2 {
            let mut rest = parts.to_vec();
            rest.remove(pivot.position);
            for coefficient in &pivot.coefficients {
                rest.push(self.compare(&[coefficient], Signs::ZERO)?);
            }
            branches.push(Branch::Ready(Predicate::all(rest)));
        }
        Ok(Step::Eliminate(pivot.variable, branches))
    }

    /// The roots of a polynomial of degree 1 or 2 at which its slope has one of these signs, or is zero. Each comes
    /// with the condition under which it is such a root.
    fn roots(&mut self, coefficients: &[Poly], slopes: Signs) -> Result<Vec<(RootExpression, Predicate)>> {
        let (mut roots, mut guard) = (Vec::new(), vec![self.compare(&[&coefficients[1]], slopes)?]);
        if let [c, b, a] = coefficients {
            let discriminant = &self.work.times(b, b)? - &self.work.times(a, c)?.scaled(&4.into());
            let exists = vec![
                self.compare(&[a], Signs::NONZERO)?,
                self.compare(&[&discriminant], Signs::NONNEGATIVE)?,
            ];
            for branch in [1, -1].into_iter().filter(|&branch| slopes.includes(Signs::of(branch))) {
                roots.push((
                    RootExpression::quadratic(coefficients, &discriminant, branch),
                    Predicate::all(exists.clone()),
                ));
            }
            guard.push(self.compare(&[a], Signs::ZERO)?);
        }
        roots.push((RootExpression::linear(&coefficients[0], &coefficients[1]), Predicate::all(guard)));
        Ok(roots)
    }

    /// Fourier and Motzkin's step: each lower bound lies below each upper one. It applies if the variable occurs only
    /// in such bounds, and their pairs are not many more than they.
    fn combine_bounds(
        &mut self,
        variable: usize,
        parts: &[Predicate],
        facts: &Facts,
    ) -> Result<Option<Predicate>> {
        let (mut rest, mut lower, mut upper) = (Vec::new(), Vec::new(), Vec::new());
        for part in parts {
            let (ids, signs) = match part {
                _ if !part.free_variables(self.factors).contains(&variable) => {
                    rest.push(part.clone());
                    continue;
                }
                Predicate::Atom(Quantity::Product(ids), signs) if ids.len() == 1 => (ids, *signs),
                _ => return Ok(None),
            };
            let Some(side) = signs.without(Signs::ZERO).strict() else { return Ok(None) };
            // The atom says that `constant + slope·x` is positive, or not negative.
            let poly = self.factors.poly(ids[0]).scaled(&side.into());
            let Ok([constant, slope]) = <[Poly; 2]>::try_from(poly.coefficients_in(variable)) else {
                return Ok(None);
            };
            lower.push((constant, slope, signs.includes(Signs::ZERO)));
        }
        // A slope lacks the variable, so what the facts say of it comes from atoms that stay.
        for bound in std::mem::take(&mut lower) {
            match self.possible_signs(&bound.1, facts)?.strict() {
                Some(1) => lower.push(bound),
                Some(_) => upper.push(bound),
                None => return Ok(None),
            }
        }
        if lower.len() * upper.len() > 2 * (lower.len() + upper.len()) {
            return Ok(None);
        }
        for (a, b) in lower.iter().flat_map(|a| upper.iter().map(move |b| (a, b))) {
            let room = &self.work.times(&a.1, &b.0)? - &self.work.times(&b.1, &a.0)?;
            rest.push(self.compare(&[&room], if a.2 && b.2 { Signs::NONNEGATIVE } else { Signs::POSITIVE })?);
        }
        Ok(Some(Predicate::all(rest)))
    }

    /// A variable that occurs only through one of its powers, apart from its own sign if that is not negative.
    fn deflation(&self, variables: &[usize], body: &Predicate, facts: &Facts) -> Option<Step> {
        let polys: Vec<_> = body.factors().into_iter().map(|id| self.factors.poly(id)).collect();
        variables.iter().find_map(|&variable| {
            let keeps_sign = Signs::NONNEGATIVE.includes(facts.variable(variable));
            let others = polys.iter().filter(|poly| !keeps_sign || poly.terms().len() > 1);
            let power =
                others.flat_map(|poly| poly.terms()).map(|term| term.0[variable]).fold(0, num_integer::gcd);
            (power > 1).then_some(Step::Deflate(variable, power))
        })
    }

    /// Distributes over a disjunction each of whose alternatives has an equation, or none of the variables.
    fn split(&self, variables: &[usize], parts: &[Predicate]) -> Option<Step> {
        let used = |part: &Predicate| {
            part.free_variables(self.factors).iter().filter(|v| variables.contains(v)).count()
        };
        let helps = |case: &Predicate| {
            used(case) == 0 || case.parts(Mode::All).iter().any(|part| equation(part).is_some())
        };
        let useful = |&k: &usize| matches!(&parts[k], Predicate::Junction(Mode::Any, cases) if cases.iter().all(helps));
        let chosen = (0..parts.len()).filter(useful).min_by_key(|&k| used(&parts[k]))?;
        let with = |case: &Predicate| {
            Predicate::all([&parts[..chosen], std::slice::from_ref(case), &parts[chosen + 1..]].concat())
        };
        Some(Step::Split(parts[chosen].parts(Mode::Any).iter().map(with).collect()))
    }

    /// For the best variable of at most this degree: infinity, and the points at which an atom turns true as the
    /// variable comes from there. If the formula has a solution, it has one of these.
    fn test_points(
        &mut self,
        variables: &[usize],
        body: &Predicate,
        degree: u32,
        facts: &Facts,
    ) -> Result<Option<Step>> {
        let (ids, mut best): (_, Option<([usize; 2], Step)>) = (body.factors(), None);
        for &variable in variables {
            let degrees: Vec<u32> = ids.iter().map(|&id| self.factors.poly(id).degree_in(variable)).collect();
            if degrees.iter().any(|&own| own > degree) {
                continue;
            }
            let polys =
                ids.iter().zip(&degrees).filter(|(_, own)| **own > 0).map(|(&id, _)| self.factors.poly(id));
            let size: usize = polys.map(|poly| poly.terms().len() * poly.degree() as usize).sum();
            for direction in [1, -1] {
                let branches = self.entries(variable, direction, body, facts)?;
                let cost = [branches.len() * size, branches.len()];
                if best.as_ref().is_none_or(|best| cost < best.0) {
                    best = Some((cost, Step::Eliminate(variable, branches)));
                }
            }
        }
        Ok(best.map(|(_, step)| step))
    }

    /// The test points for a variable that moves in a direction.
    fn entries(
        &mut self,
        variable: usize,
        direction: i8,
        body: &Predicate,
        facts: &Facts,
    ) -> Result<Vec<Branch>> {
        // For each factor, and for weak and strict atoms apart, the slopes with which a root of it matters.
        let mut wanted: std::collections::BTreeMap<(Id, bool), Signs> = std::collections::BTreeMap::new();
        for (quantity, signs) in body.atoms() {
            let rising = signs.without(Signs::ZERO).strict().filter(|_| quantity.factors().len() == 1);
            for &id in quantity.factors().iter().filter(|&&id| self.factors.support(id).contains(&variable)) {
                let slopes = wanted.entry((id, signs.includes(Signs::ZERO))).or_insert(Signs::NONE);
                *slopes = *slopes | rising.map_or(Signs::NONZERO, |sign| Signs::of(sign * direction));
            }
        }
        let mut branches = vec![Branch::At(TestPoint::Infinity(-direction), Predicate::Constant(true))];
        for ((id, is_weak), slopes) in wanted {
            for (root, guard) in self.roots(&self.factors.poly(id).coefficients_in(variable), slopes)? {
                if self.simplify(&guard, facts)? != Predicate::Constant(false) {
                    branches.push(Branch::At(
                        if is_weak { TestPoint::At(root) } else { TestPoint::Beside(root, direction) },
                        guard,
                    ));
                }
            }
        }
        Ok(branches)
    }
}
