//! Solves a system by steps that are linear or quadratic, on one piece of the domain.
//!
//! Each step replaces the system by systems that have the same real solutions between them, at every point of the piece.

use std::collections::BTreeMap;
use std::ops::Range;

use super::branching::{Branching, no_closed_form};
use super::expressions::Expressions;
use super::radicals::{Quotient, Radicals};
use crate::algebra::polynomial::{Monomial, Poly};
use crate::base::Result;
use crate::model::Problem;
use crate::real::Relation;

#[derive(Clone)]
struct System {
    equations: Vec<Poly>,
    /// Each unknown, and then each inequality's polynomial, in terms of the unknowns that are left.
    values: Vec<Quotient>,
}

impl System {
    fn with(&self, index: usize, equation: Poly) -> Self {
        let mut changed = self.clone();
        changed.equations[index] = equation.primitive();
        changed
    }
}

/// The distinct real solutions that satisfy every constraint, in the user's own unknowns.
pub(super) fn solve(problem: &Problem, branching: &mut Branching<'_>) -> Result<Expressions> {
    let (parameters, count, variables) =
        (problem.parameters.len(), problem.unknowns.len(), branching.variables());
    let (unknowns, inequalities) = (parameters..parameters + count, problem.inequalities());
    let widened = |poly: &Poly| poly.renamed(variables, |k| k);
    let own = unknowns.clone().map(|unknown| Poly::variable(variables, unknown));
    let values = own.chain(inequalities.iter().map(|(poly, _)| widened(poly)));
    let values = values.map(|poly| [poly, Poly::constant(variables, 1)]).collect();
    let mut pending = vec![System { equations: problem.equations().iter().map(widened).collect(), values }];
    let (mut solver, mut found) = (Solver { radicals: Radicals::new(branching), unknowns }, Vec::new());
    while let Some(system) = pending.pop() {
        if !system.equations.is_empty() {
            pending.extend(solver.step(&system)?.into_iter().rev());
        } else if system.values.iter().any(|[above, _]| solver.has_unknown(above)) {
            return Err(no_closed_form());
        } else if solver.satisfies(&system.values[count..], &inequalities)?
            && !solver.radicals.is_among(&system.values[..count], &found)?
        {
            found.push(system.values);
        }
    }
    let shown: Vec<&[Quotient]> = found.iter().map(|values| &values[..problem.unknowns().len()]).collect();
    Ok(Expressions::new(&shown, &solver.radicals))
}

struct Solver<'a, 'b> {
    radicals: Radicals<'a, 'b>,
    /// The variables that are unknowns.
    unknowns: Range<usize>,
}

impl Solver<'_, '_> {
    fn has_unknown(&self, poly: &Poly) -> bool {
        self.unknowns.clone().any(|unknown| poly.uses(unknown))
    }

    fn step(&mut self, system: &System) -> Result<Vec<System>> {
        let equations = || system.equations.iter().enumerate();
        if let Some((index, number)) = equations().find(|(_, equation)| !self.has_unknown(equation)) {
            let mut rest = system.clone();
            rest.equations.remove(index);
            return Ok(Vec::from_iter(self.radicals.is_zero(number)?.then_some(rest)));
        }
        // Substituting a square would raise the degree of the other equations, so that waits.
        let linear = self.simplest_linear(system);
        if let Some((..=1, index, unknown)) = linear {
            return self.solved(system, index, unknown);
        }
        for (index, equation) in equations() {
            let factors = self.radicals.branching.factored(equation)?;
            if factors.iter().map(|(_, multiplicity)| multiplicity).sum::<u32>() > 1 {
                return Ok(factors.into_iter().map(|(factor, _)| system.with(index, factor)).collect());
            }
        }
        for (index, equation) in equations() {
            let mut own = self.unknowns.clone().filter(|&unknown| equation.uses(unknown));
            if let (Some(unknown), None) = (own.next(), own.next())
                && equation.degree_in(unknown) == 2
            {
                return self.solved(system, index, unknown);
            }
        }
        match linear {
            Some((_, index, unknown)) => self.solved(system, index, unknown),
            None => Ok(vec![self.reduced(system)?]),
        }
    }

    /// An equation that is linear in an unknown, with a coefficient that has no unknown: its degree in all the
    /// unknowns, its index, and that unknown. A constant coefficient is best, since it does not split the domain.
    fn simplest_linear(&self, system: &System) -> Option<(u32, usize, usize)> {
        let pairs =
            (0..system.equations.len()).flat_map(|index| self.unknowns.clone().map(move |k| (index, k)));
        let ranked = pairs.filter_map(|(index, unknown)| {
            let [rest, lead] = &system.equations[index].coefficients_in(unknown)[..] else { return None };
            let degree = self.terms(rest).last_key_value().map_or(0, |(leading, _)| leading.degree()).max(1);
            (!self.has_unknown(lead)).then(|| (degree, lead.degree(), rest.terms().len(), index, unknown))
        });
        ranked.min().map(|(degree, _, _, index, unknown)| (degree, index, unknown))
    }

    /// Solves an equation of degree 1 or 2 for an unknown, or lowers its degree if its leading coefficient is zero.
    fn solved(&mut self, system: &System, index: usize, unknown: usize) -> Result<Vec<System>> {
        let equation = &system.equations[index];
        let (powers, degree) = (equation.coefficients_in(unknown), equation.degree_in(unknown));
        let lead = &powers[degree as usize];
        if self.radicals.is_zero(lead)? {
            let top = lead * &Poly::variable(lead.variables(), unknown).pow(degree);
            return Ok(vec![system.with(index, equation - &top)]);
        }
        let (numerators, denominator) = match &powers[..] {
            [c, b, a] => {
                let discriminant =
                    &self.radicals.times(b, b)? - &self.radicals.times(a, c)?.scaled(&4.into());
                let offsets = match self.radicals.sign(&discriminant)? {
                    1 => self.radicals.square_root(&discriminant).map(|root| vec![-root.clone(), root])?,
                    0 => vec![Poly::zero(a.variables())],
                    _ => Vec::new(),
                };
                // The smaller solution comes first, at least where the signs are as they are written.
                let is_reversed = crate::arithmetic::sign(&a.leading_coefficient()) < 0;
                let numerator = |offset: Poly| if is_reversed { &-offset - b } else { &offset - b };
                (offsets.into_iter().map(numerator).collect(), a + a)
            }
            _ => (vec![-powers[0].clone()], lead.clone()),
        };
        let mut rest = system.clone();
        rest.equations.remove(index);
        let substitute = |numerator: Poly| {
            let value = self.radicals.quotient(numerator, denominator.clone())?;
            self.substituted(&rest, unknown, &value)
        };
        numerators.into_iter().map(substitute).collect()
    }

    fn substituted(&mut self, system: &System, unknown: usize, value: &Quotient) -> Result<System> {
        let mut changed = system.clone();
        for equation in &mut changed.equations {
            let [above, _] = self.at(equation, unknown, value)?;
            *equation = above.primitive();
        }
        for own in changed.values.iter_mut().filter(|[above, _]| above.uses(unknown)) {
            let [above, below] = self.at(&own[0], unknown, value)?;
            *own = self.radicals.quotient(above, self.radicals.times(&below, &own[1])?)?;
        }
        Ok(changed)
    }

    /// A polynomial at a value of one unknown, by Horner's rule.
    fn at(&self, poly: &Poly, unknown: usize, [above, below]: &Quotient) -> Result<Quotient> {
        let mut powers = poly.coefficients_in(unknown);
        let (mut sum, mut scale) = (powers.remove(powers.len() - 1), Poly::constant(poly.variables(), 1));
        for coefficient in powers.iter().rev() {
            scale = self.radicals.times(&scale, below)?;
            sum = &self.radicals.times(&sum, above)? + &self.radicals.times(coefficient, &scale)?;
        }
        Ok([sum, scale])
    }

    /// Cancels a term of one equation against the leading term of another, as in subtracting two circles.
    fn reduced(&mut self, system: &System) -> Result<System> {
        let terms: Vec<_> = system.equations.iter().map(|equation| self.terms(equation)).collect();
        let alone = |monomial: Monomial| Poly::from_terms(monomial.len(), [(monomial, 1.into())]);
        let pairs = (0..terms.len()).flat_map(|i| (0..terms.len()).map(move |j| (i, j)));
        for (i, j) in pairs.filter(|(i, j)| i != j) {
            let Some((leading, lead)) = terms[i].last_key_value() else { continue };
            let Some((monomial, coefficient)) = terms[j].iter().rfind(|(own, _)| leading.divides(own)) else {
                continue;
            };
            let [divisor, dividend] = [i, j].map(|index| &system.equations[index]);
            if self.radicals.is_zero(lead)? {
                return Ok(system.with(i, divisor - &(lead * &alone(leading.clone()))));
            }
            let multiple = self.radicals.times(divisor, &(coefficient * &alone(monomial.over(leading))))?;
            return Ok(system.with(j, &self.radicals.times(dividend, lead)? - &multiple));
        }
        Err(no_closed_form())
    }

    /// The coefficient of each monomial in the unknowns.
    fn terms(&self, poly: &Poly) -> BTreeMap<Monomial, Poly> {
        let mut terms = BTreeMap::new();
        for (monomial, c) in poly.terms() {
            let number = self.unknowns.clone().fold(monomial.clone(), |rest, unknown| rest.with(unknown, 0));
            let sum = terms.entry(monomial.over(&number)).or_insert_with(|| Poly::zero(poly.variables()));
            *sum = &*sum + &Poly::from_terms(poly.variables(), [(number, c.clone())]);
        }
        terms
    }

    fn satisfies(&mut self, values: &[Quotient], inequalities: &[(Poly, Relation)]) -> Result<bool> {
        for ([above, below], &(_, relation)) in values.iter().zip(inequalities) {
            let holds = match relation {
                Relation::NotEqual => !self.radicals.is_zero(above)?,
                _ => relation.holds(self.radicals.sign(above)? * self.radicals.sign(below)?),
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
