//! Giving values to variables, and moving polynomials between rings.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::{Monomial, Poly};
use crate::arithmetic::sign;

/// `numerator^k · denominator^(degree − k)` for `k` up to `degree`: the powers, with denominators cleared.
pub(crate) fn cleared_powers(value: &BigRational, degree: u32) -> Vec<BigInt> {
    let mut powers = vec![BigInt::one()];
    for k in 0..degree as usize {
        powers.push(&powers[k] * value.numer());
    }
    if !value.denom().is_one() {
        let mut scale = BigInt::one();
        for power in powers.iter_mut().rev().skip(1) {
            scale *= value.denom();
            *power *= &scale;
        }
    }
    powers
}

impl Poly {
    /// The same polynomial in a ring of `variables` variables, where variable `i` becomes `target(i)`.
    /// `target` is asked only about variables that occur.
    pub fn renamed(&self, variables: usize, target: impl Fn(usize) -> usize) -> Self {
        let terms = self.terms().iter().map(|(monomial, c)| {
            let mut image = Monomial::one(variables);
            for (i, &exponent) in monomial.iter().enumerate().filter(|(_, e)| **e > 0) {
                image[target(i)] += exponent;
            }
            (image, c.clone())
        });
        Self::from_terms(variables, terms)
    }

    /// The coefficients of the powers of one variable, lowest first, in the same ring.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Self> {
        let mut parts = vec![Vec::new(); self.degree_in(variable) as usize + 1];
        for (m, c) in self.terms() {
            parts[m[variable] as usize].push((m.with(variable, 0), c.clone()));
        }
        parts.into_iter().map(|terms| Self::from_terms(self.variables(), terms)).collect()
    }

    /// Sets one variable to `value` and multiplies by `denominator(value)^degree`, where `degree` is at
    /// least the degree in that variable. The ring stays the same.
    pub fn substituted_at_degree(&self, variable: usize, value: &BigRational, degree: u32) -> Self {
        let powers = cleared_powers(value, degree);
        let terms =
            self.terms().iter().map(|(m, c)| (m.with(variable, 0), c * &powers[m[variable] as usize]));
        Self::from_terms(self.variables(), terms)
    }

    /// A positive multiple of this polynomial with one variable set to `value`. The ring stays the same.
    pub fn substituted(&self, variable: usize, value: &BigRational) -> Self {
        self.substituted_at_degree(variable, value, self.degree_in(variable))
    }

    /// The sign of the value at a point: -1, 0 or 1.
    pub fn sign_at(&self, point: &[BigRational]) -> i8 {
        let value =
            point.iter().enumerate().fold(self.clone(), |poly, (i, value)| poly.substituted(i, value));
        sign(&value.leading_coefficient())
    }
}
