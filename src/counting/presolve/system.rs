//! A system of equations and inequalities, in the form that presolve works on.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::signs::{Inequality, KnownSigns, SignSet};
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::with_inverse;
use crate::model::Problem;
use crate::real::Relation;

/// `denominator · unknown = numerator`, where the denominator is positive on the solutions.
#[derive(Clone)]
pub(crate) struct Substitution {
    pub unknown: usize,
    pub numerator: Poly,
    pub denominator: Poly,
}

impl Substitution {
    /// A polynomial without the unknown, which equals `poly` times the denominator to the degree of `poly` in
    /// it.
    pub fn apply(&self, poly: &Poly) -> Poly {
        let mut coefficients = poly.coefficients_in(self.unknown);
        let (mut sum, mut scale) =
            (coefficients.pop().unwrap_or_else(|| poly.clone()), Poly::constant(poly.variables(), 1));
        for coefficient in coefficients.iter().rev() {
            scale = &scale * &self.denominator;
            sum = &(&sum * &self.numerator) + &(coefficient * &scale);
        }
        sum
    }
}

/// Its variables are the parameters and then the unknowns. Its real solutions are those of the equations that
/// satisfy the inequalities.
#[derive(Clone)]
pub(crate) struct System {
    pub parameters: usize,
    pub variables: usize,
    pub equations: Vec<Poly>,
    pub inequalities: Vec<Inequality>,
    /// What holds at every point of parameter space about which anything is claimed.
    pub domain: Vec<Inequality>,
    /// Polynomials that were relied on to be nonzero, because the inequalities imply it.
    pub nonzero: Vec<Poly>,
    /// The way back to the unknowns that no longer occur, in the order in which they went.
    pub substitutions: Vec<Substitution>,
}

impl System {
    /// The problem's domain is taken to be strict, since its boundary is excluded anyway.
    pub fn new(problem: &Problem) -> Self {
        let (parameters, variables) =
            (problem.parameters.len(), problem.parameters.len() + problem.unknowns.len());
        let inequalities = problem.inequalities().into_iter();
        let domain = problem.domain().into_iter().filter(|(poly, _)| !poly.is_constant());
        let strict = |(poly, relation): (Poly, _)| {
            Inequality::new(
                poly.renamed(variables, |v| v),
                SignSet::satisfying(relation).and(SignSet::NONZERO),
            )
        };
        Self {
            parameters,
            variables,
            equations: problem.equations(),
            inequalities: inequalities
                .map(|(poly, relation)| Inequality::new(poly, SignSet::satisfying(relation)))
                .collect(),
            domain: domain.map(strict).collect(),
            nonzero: Vec::new(),
            substitutions: Vec::new(),
        }
    }

    /// The unknowns that have not been substituted.
    pub fn unknowns(&self) -> Vec<usize> {
        (self.parameters..self.variables)
            .filter(|&v| self.substitutions.iter().all(|s| s.unknown != v))
            .collect()
    }

    pub fn degree_in_unknowns(&self, poly: &Poly) -> u32 {
        poly.terms().iter().map(|(monomial, _)| monomial[self.parameters..].iter().sum()).max().unwrap_or(0)
    }

    pub fn has_unknowns(&self, poly: &Poly) -> bool {
        self.degree_in_unknowns(poly) > 0
    }

    pub fn known_signs(&self) -> KnownSigns<'_> {
        KnownSigns::new(self.variables, self.domain.iter().chain(&self.inequalities))
    }

    pub fn relations(&self) -> Vec<(Poly, Relation)> {
        self.inequalities
            .iter()
            .map(|inequality| (inequality.poly.clone(), inequality.signs.relation()))
            .collect()
    }

    /// Every unknown, as a polynomial in those that are left over a positive number. All substitutions must
    /// have had constant denominators.
    pub fn way_back(&self) -> Vec<(Poly, BigInt)> {
        let substituted = |(poly, divisor): (Poly, BigInt), substitution: &Substitution| {
            let scale =
                substitution.denominator.leading_coefficient().pow(poly.degree_in(substitution.unknown));
            (substitution.apply(&poly), divisor * scale)
        };
        let value = |unknown| {
            self.substitutions.iter().fold((Poly::variable(self.variables, unknown), 1.into()), substituted)
        };
        (self.parameters..self.variables).map(value).collect()
    }

    /// A polynomial without substituted unknowns, in the ring of [`Self::compacted`].
    pub fn compact(&self, poly: &Poly) -> Poly {
        let unknowns = self.unknowns();
        let target = |v: usize| v.min(self.parameters) + unknowns.partition_point(|&unknown| unknown < v);
        poly.renamed(self.parameters + unknowns.len(), target)
    }

    /// The same system in a ring without the substituted unknowns.
    pub fn compacted(&self) -> Self {
        let is_left = |poly: &&Poly| self.substitutions.iter().all(|s| !poly.uses(s.unknown));
        let mut compacted =
            self.mapped(self.parameters, self.parameters + self.unknowns().len(), &|poly| self.compact(poly));
        compacted.nonzero = self.nonzero.iter().filter(is_left).map(|poly| self.compact(poly)).collect();
        compacted
    }

    /// The system without parameters at one point of the domain. It must be compacted.
    pub fn at(&self, point: &[BigRational]) -> Self {
        let unknowns = self.variables - self.parameters;
        let fixed = |poly: &Poly| {
            let fibre =
                point.iter().enumerate().fold(poly.clone(), |poly, (v, value)| poly.substituted(v, value));
            fibre.renamed(unknowns, |v| v - self.parameters)
        };
        Self { domain: Vec::new(), ..self.mapped(0, unknowns, &fixed) }
    }

    /// A polynomial in the first variables, as one in all.
    pub fn widened(&self, poly: &Poly) -> Poly {
        poly.renamed(self.variables, |v| v)
    }

    /// The system without the complex solutions on which `poly` vanishes. It must be compacted, and gains an
    /// unknown.
    pub fn saturated(&self, poly: &Poly) -> Self {
        let widened = |poly: &Poly| poly.renamed(self.variables + 1, |v| v);
        let mut saturated = self.mapped(self.parameters, self.variables + 1, &widened);
        saturated.nonzero = self.nonzero.iter().map(widened).collect();
        saturated.equations = with_inverse(&self.equations, poly, self.variables);
        saturated
    }

    fn mapped(&self, parameters: usize, variables: usize, map: &dyn Fn(&Poly) -> Poly) -> Self {
        let all = |inequalities: &[Inequality]| {
            inequalities.iter().map(|known| Inequality::new(map(&known.poly), known.signs)).collect()
        };
        Self {
            parameters,
            variables,
            equations: self.equations.iter().map(map).collect(),
            inequalities: all(&self.inequalities),
            domain: all(&self.domain),
            nonzero: Vec::new(),
            substitutions: Vec::new(),
        }
    }
}
