//! The rules that look at factors and signs: square-free parts, factors of known sign, products, and
//! inequalities or equations that others imply. Each keeps the real solutions as they are.

use super::Presolver;
use super::signs::{Inequality, KnownSigns, SignSet};
use super::system::System;
use crate::algebra::factor::irreducible_factors;
use crate::algebra::interpolation::{Identity, is_square_free, square_free_parts};
use crate::algebra::polynomial::Poly;
use crate::base::Result;
use crate::real::Relation;

/// A polynomial with more terms or a higher degree than these is only split into square-free parts. It is
/// seldom a product, and proving so can take longer than counting its roots.
const MOST_TERMS: usize = 600;
const MOST_DEGREE: u32 = 48;

/// The factors of a system's equations, which can vanish and have an unknown.
pub(super) type Factored = Vec<Vec<Poly>>;

pub(super) fn product(factors: &[Poly]) -> Poly {
    factors[1..].iter().fold(factors[0].clone(), |product, factor| &product * factor)
}

impl Presolver<'_> {
    /// Normalized factors with their multiplicities. They are irreducible unless the polynomial is very
    /// large.
    pub(super) fn factors(&mut self, poly: &Poly) -> Result<Vec<(Poly, usize)>> {
        self.context.check()?;
        let poly = poly.clone().normalized();
        if let Some(known) = self.factorisations.get(&poly) {
            return Ok(known.clone());
        }
        let factors = match poly.split_monomial_factor() {
            (variables, rest) if rest.terms().len() > MOST_TERMS || rest.degree() > MOST_DEGREE => {
                match is_square_free(&rest, self.context) {
                    true => [variables, vec![rest]].concat(),
                    false => [variables, square_free_parts(&Identity(&rest), &[], self.context)?.0].concat(),
                }
            }
            _ => irreducible_factors(&poly, self.context)?,
        };
        let with_multiplicity = |factor: Poly| {
            let quotient = |poly: &Poly| poly.exact_quotient(&factor);
            let multiplicity =
                if factor == poly { 1 } else { std::iter::successors(quotient(&poly), quotient).count() };
            (factor, multiplicity)
        };
        let factors: Vec<_> = factors.into_iter().map(with_multiplicity).collect();
        self.factorisations.insert(poly, factors.clone());
        Ok(factors)
    }

    /// Divides each inequality by its factors of known sign, and drops those that the others imply. Returns
    /// false if one can never hold.
    pub(super) fn simplify_inequalities(&mut self, system: &mut System) -> Result<bool> {
        // Longer ones go first, so that the signs of variables are the last to be found redundant.
        system.inequalities.sort_by(|a, b| a.poly.cmp(&b.poly));
        for index in (0..system.inequalities.len()).rev() {
            let inequality = system.inequalities.remove(index);
            let Some(parts) = self.simplified(inequality, system)? else { return Ok(false) };
            for part in parts {
                match system.inequalities.iter_mut().find(|other| other.poly == part.poly) {
                    Some(other) => other.signs = other.signs.and(part.signs),
                    None => system.inequalities.push(part),
                }
            }
        }
        let is_equation = |inequality: &mut Inequality| inequality.signs == SignSet::ZERO;
        system
            .equations
            .extend(system.inequalities.extract_if(.., is_equation).map(|inequality| inequality.poly));
        Ok(system.inequalities.iter().all(|inequality| !inequality.signs.is_empty()))
    }

    /// Inequalities that say the same as this one, given the system's. `None` if it can never hold.
    fn simplified(&mut self, inequality: Inequality, system: &mut System) -> Result<Option<Vec<Inequality>>> {
        let Inequality { poly, mut signs } = inequality;
        let known = KnownSigns::new(system.variables, system.domain.iter().chain(&system.inequalities));
        let mut possible = known.of(&poly);
        let mut rest = Vec::new();
        if !possible.is_within(signs) && !poly.is_constant() {
            let factors = self.factors(&poly)?;
            let power = |(factor, multiplicity): &(Poly, usize)| {
                let one = known.of(factor);
                if multiplicity % 2 == 1 {
                    one
                } else {
                    one.times(one).and(SignSet::satisfying(Relation::GreaterOrEqual))
                }
            };
            possible = possible.and(factors.iter().map(power).fold(SignSet::only(1), SignSet::times));
            if !possible.is_within(signs) && !possible.and(signs).is_empty() {
                for factor in factors {
                    match power(&factor).strict() {
                        Some(sign) => signs = signs.times(SignSet::only(sign)),
                        None => rest.push(factor),
                    }
                }
                // What is known of the whole no longer applies to the rest.
                possible = SignSet::ANY;
            }
        }
        if possible.and(signs).is_empty() {
            return Ok(None);
        } else if possible.is_within(signs) {
            self.account.implied += 1;
            system.nonzero.extend(Some(poly).filter(|poly| !signs.has(0) && !poly.is_constant()));
            return Ok(Some(Vec::new()));
        } else if signs.has(0) {
            let powers: Vec<Poly> =
                rest.iter().map(|(factor, multiplicity)| factor.pow(2 - *multiplicity as u32 % 2)).collect();
            return Ok(Some(vec![Inequality::new(product(&powers), signs)]));
        }
        // A strict inequality needs its even powers only to be nonzero, and `≠` needs no more of any factor.
        let (odd, even): (Vec<_>, Vec<_>) =
            rest.into_iter().partition(|(_, power)| power % 2 == 1 && signs != SignSet::NONZERO);
        let mut parts: Vec<_> =
            even.into_iter().map(|(factor, _)| Inequality::new(factor, SignSet::NONZERO)).collect();
        if odd.is_empty() {
            return Ok(signs.has(1).then_some(parts));
        }
        parts.push(Inequality::new(
            product(&Vec::from_iter(odd.into_iter().map(|(factor, _)| factor))),
            signs,
        ));
        Ok(Some(parts))
    }

    /// Reduces each equation to the product of the distinct factors that matter, and returns those. A factor
    /// in the parameters alone is excluded. `None` if no factor of some equation matters.
    pub(super) fn simplify_equations(&mut self, system: &mut System) -> Result<Option<Factored>> {
        system.equations.retain(|equation| !equation.is_zero());
        let mut factored = Vec::new();
        for equation in std::mem::take(&mut system.equations) {
            let known = KnownSigns::new(system.variables, system.domain.iter().chain(&system.inequalities));
            let mut kept = Vec::new();
            let divides = |factor: &Poly, poly: &Poly| {
                poly.degree() >= factor.degree() && poly.exact_quotient(factor).is_some()
            };
            if !known.of(&equation).has(0) {
                return Ok(None);
            }
            for (factor, multiplicity) in self.factors(&equation)? {
                let strict = system.inequalities.iter().filter(|inequality| !inequality.signs.has(0));
                if !known.of(&factor).has(0)
                    || strict
                        .map(|inequality| &inequality.poly)
                        .chain(&system.nonzero)
                        .any(|poly| divides(&factor, poly))
                {
                    self.account.divided.insert(factor.clone());
                    system.nonzero.push(factor);
                } else if !system.has_unknowns(&factor) {
                    self.excluded.push(factor);
                } else {
                    self.account.repeated.extend((multiplicity > 1).then(|| factor.clone()));
                    kept.push(factor);
                }
            }
            if kept.is_empty() {
                return Ok(None);
            }
            system.equations.push(product(&kept));
            factored.push(kept);
        }
        if factored.len() > system.unknowns().len() {
            for index in dependent(&system.equations).into_iter().rev() {
                system.equations.remove(index);
                factored.remove(index);
                self.account.dependent += 1;
            }
        }
        Ok(Some(factored))
    }
}

/// The polynomials that are linear combinations of earlier ones, by Gaussian elimination on their leading
/// terms.
fn dependent(polys: &[Poly]) -> Vec<usize> {
    let mut echelon: Vec<Poly> = Vec::new();
    let is_dependent = |&index: &usize| {
        let mut rest = polys[index].clone();
        while let Some((lead, c)) = rest.terms().first() {
            let Some(pivot) = echelon.iter().find(|pivot| pivot.terms()[0].0 == *lead) else {
                echelon.push(rest);
                return false;
            };
            rest = (&rest.scaled(&pivot.leading_coefficient()) - &pivot.scaled(c)).primitive();
        }
        true
    };
    (0..polys.len()).filter(is_dependent).collect()
}

/// Two systems with no solution in common, in place of one with an equation that is a product: in the first
/// its smallest factor vanishes, and in the second it does not.
pub(super) fn split(system: &System, factored: &Factored) -> Option<[System; 2]> {
    let (index, factors) = factored
        .iter()
        .enumerate()
        .filter(|(_, factors)| factors.len() > 1)
        .min_by_key(|(_, factors)| &factors[0])?;
    let [mut vanishing, mut other] = [system.clone(), system.clone()];
    vanishing.equations[index] = factors[0].clone();
    other.equations[index] = product(&factors[1..]);
    other.inequalities.push(Inequality::new(factors[0].clone(), SignSet::NONZERO));
    Some([vanishing, other])
}
