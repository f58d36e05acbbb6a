//! Evaluating polynomials in any commutative ring, such as that of intervals or of functions on a finite set.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::{Monomial, Poly};
use crate::arithmetic::Interval;

/// A commutative ring, or enclosures of the elements of one.
pub(crate) trait Ring {
    type Element: Clone;

    fn integer(&self, value: &BigInt) -> Self::Element;

    fn sum_of_products(&self, pairs: &[(&Self::Element, &Self::Element)]) -> Self::Element;

    /// `None` if the element cannot be inverted.
    fn inverse(&mut self, element: &Self::Element) -> Option<Self::Element>;

    fn product(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.sum_of_products(&[(a, b)])
    }

    fn negated(&self, element: &Self::Element) -> Self::Element {
        self.product(&self.integer(&BigInt::from(-1)), element)
    }
}

/// Intervals with this many bits after the point.
pub(crate) struct Intervals(pub i64);

impl Ring for Intervals {
    type Element = Interval;

    fn integer(&self, value: &BigInt) -> Interval {
        Interval::of_integer(value, self.0)
    }

    fn sum_of_products(&self, pairs: &[(&Interval, &Interval)]) -> Interval {
        Interval::sum_of_products(pairs, self.0)
    }

    fn inverse(&mut self, element: &Interval) -> Option<Interval> {
        self.integer(&BigInt::from(1)).quotient(element)
    }
}

/// A value for each variable. It remembers the values of monomials, which related polynomials share.
pub(crate) struct Valuation<E> {
    pub variables: Vec<E>,
    monomials: FxHashMap<Monomial, E>,
}

impl<E: Clone> Valuation<E> {
    pub fn new(variables: Vec<E>) -> Self {
        Self { variables, monomials: FxHashMap::default() }
    }

    pub fn of(&mut self, ring: &impl Ring<Element = E>, poly: &Poly) -> E {
        poly.terms().iter().for_each(|(monomial, _)| self.remember(ring, monomial));
        let coefficients: Vec<E> = poly.terms().iter().map(|(_, c)| ring.integer(c)).collect();
        let monomials = poly.terms().iter().map(|(monomial, _)| &self.monomials[monomial]);
        ring.sum_of_products(&Vec::from_iter(coefficients.iter().zip(monomials)))
    }

    /// Builds a monomial from its last variable to its first. Parameters come first in a ring, so terms that
    /// differ only in them share the costly part.
    fn remember(&mut self, ring: &impl Ring<Element = E>, monomial: &Monomial) {
        let mut partial = Monomial::one(monomial.len());
        self.monomials.entry(partial.clone()).or_insert_with(|| ring.integer(&BigInt::from(1)));
        for variable in (0..monomial.len()).rev() {
            for exponent in 1..=monomial[variable] {
                let next = partial.with(variable, exponent);
                if !self.monomials.contains_key(&next) {
                    let value = ring.product(&self.variables[variable], &self.monomials[&partial]);
                    self.monomials.insert(next.clone(), value);
                }
                partial = next;
            }
        }
    }
}
