//! Ring operations on polynomials in several variables.

use std::collections::BTreeMap;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::{Monomial, Poly};

impl Poly {
    pub fn scaled(&self, factor: &BigInt) -> Self {
        Self::from_terms(self.variables(), self.terms().iter().map(|(m, c)| (m.clone(), c * factor)))
    }

    pub fn pow(&self, exponent: u32) -> Self {
        if let [(monomial, c)] = self.terms() {
            let power = monomial.iter().map(|e| e * exponent).collect();
            return Self::from_terms(self.variables(), [(power, c.pow(exponent))]);
        }
        // For sparse polynomials, repeated multiplication beats squaring.
        (0..exponent).fold(Self::constant(self.variables(), 1), |power, _| &power * self)
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let terms = self.terms().iter().filter(|(m, _)| m[variable] > 0);
        Self::from_terms(
            self.variables(),
            terms.map(|(m, c)| (m.with(variable, m[variable] - 1), c * m[variable])),
        )
    }

    /// The variables that divide this polynomial, and the quotient by their highest powers that do.
    pub fn split_monomial_factor(&self) -> (Vec<Self>, Self) {
        let least = |variable: usize| self.terms().iter().map(|(m, _)| m[variable]).min().unwrap_or(0);
        let common: Monomial = (0..self.variables()).map(least).collect();
        let dividing =
            (0..self.variables()).filter(|&v| common[v] > 0).map(|v| Self::variable(self.variables(), v));
        let terms = self.terms().iter().map(|(m, c)| (m.over(&common), c.clone()));
        (dividing.collect(), Self::from_terms(self.variables(), terms))
    }

    /// The quotient, if `divisor` divides this polynomial over the integers.
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let ((lead, lead_coefficient), tail) = divisor.terms().split_first()?;
        let mut rest: BTreeMap<Monomial, BigInt> = self.terms().iter().cloned().collect();
        let mut quotient = Vec::new();
        while let Some((monomial, c)) = rest.pop_last() {
            if c.is_zero() {
                continue;
            }
            let (factor, remainder) = c.div_rem(lead_coefficient);
            if !lead.divides(&monomial) || !remainder.is_zero() {
                return None;
            }
            let shift = monomial.over(lead);
            for (m, d) in tail {
                *rest.entry(m.times(&shift)).or_default() -= &factor * d;
            }
            quotient.push((shift, factor));
        }
        Some(Self::from_terms(self.variables(), quotient))
    }
}

impl Neg for Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        Poly::from_terms(self.variables(), self.into_terms().into_iter().map(|(m, c)| (m, -c)))
    }
}

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: &Poly) -> Poly {
        Poly::from_terms(self.variables(), self.terms().iter().chain(other.terms()).cloned())
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: &Poly) -> Poly {
        let negated = other.terms().iter().map(|(m, c)| (m.clone(), -c));
        Poly::from_terms(self.variables(), self.terms().iter().cloned().chain(negated))
    }
}

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: &Poly) -> Poly {
        let mut sums: FxHashMap<Monomial, BigInt> = FxHashMap::default();
        for (m, c) in self.terms() {
            for (n, d) in other.terms() {
                *sums.entry(m.times(n)).or_default() += c * d;
            }
        }
        Poly::from_terms(self.variables(), sums)
    }
}
