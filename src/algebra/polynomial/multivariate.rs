//! Sparse polynomials in several variables: construction and inspection.

use std::fmt::Write;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Monomial;
use crate::arithmetic::gcd;

/// A polynomial over the integers: nonzero terms, largest monomial first.
///
/// The derived order puts polynomials of lower degree first, and makes lists canonical.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Poly {
    variables: usize,
    terms: Vec<(Monomial, BigInt)>,
}

impl Poly {
    pub fn zero(variables: usize) -> Self {
        Self { variables, terms: Vec::new() }
    }

    pub fn constant(variables: usize, value: impl Into<BigInt>) -> Self {
        Self::from_terms(variables, [(Monomial::one(variables), value.into())])
    }

    pub fn variable(variables: usize, index: usize) -> Self {
        Self::from_terms(variables, [(Monomial::variable(variables, index), BigInt::one())])
    }

    /// The sum of terms, which may come in any order, repeat or be zero.
    pub fn from_terms(variables: usize, terms: impl IntoIterator<Item = (Monomial, BigInt)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            if same {
                kept.1 += &later.1;
            }
            same
        });
        terms.retain(|(_, c)| !c.is_zero());
        Self { variables, terms }
    }

    /// The number of variables of the ring, used or not.
    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn terms(&self) -> &[(Monomial, BigInt)] {
        &self.terms
    }

    pub fn into_terms(self) -> Vec<(Monomial, BigInt)> {
        self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// True for zero too.
    pub fn is_constant(&self) -> bool {
        self.degree() == 0
    }

    /// The coefficient of the largest monomial; zero for zero.
    pub fn leading_coefficient(&self) -> BigInt {
        self.terms.first().map_or_else(BigInt::zero, |(_, c)| c.clone())
    }

    /// The total degree; 0 for zero.
    pub fn degree(&self) -> u32 {
        self.terms.first().map_or(0, |(m, _)| m.degree())
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.terms.iter().map(|(m, _)| m[variable]).max().unwrap_or(0)
    }

    pub fn uses(&self, variable: usize) -> bool {
        self.terms.iter().any(|(m, _)| m[variable] > 0)
    }

    /// The variables that occur.
    pub fn support(&self) -> Vec<usize> {
        (0..self.variables).filter(|&variable| self.uses(variable)).collect()
    }

    /// The length of the longest coefficient.
    pub fn bits(&self) -> u64 {
        self.terms.iter().map(|(_, c)| c.bits()).max().unwrap_or(0)
    }

    /// The positive gcd of the coefficients; zero for zero.
    pub fn content(&self) -> BigInt {
        self.terms.iter().fold(BigInt::zero(), |g, (_, c)| if g.is_one() { g } else { gcd(&g, c) })
    }

    /// Divided by its content, which keeps its sign everywhere.
    pub fn primitive(self) -> Self {
        let content = self.content();
        self.divided_by(&content)
    }

    /// Primitive with a positive leading coefficient: the one representative of its multiples.
    pub fn normalized(self) -> Self {
        if self.leading_coefficient().is_negative() { -self.primitive() } else { self.primitive() }
    }

    /// The quotient by a number that divides every coefficient.
    pub fn divided_by(mut self, divisor: &BigInt) -> Self {
        if !divisor.is_one() {
            self.terms.iter_mut().for_each(|(_, c)| *c /= divisor);
        }
        self
    }

    /// The expanded form, written with `+ - * ^`.
    pub fn to_text(&self, names: &[String]) -> String {
        let mut text = String::new();
        for (monomial, c) in &self.terms {
            text += match (text.is_empty(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let mut separator = "";
            if monomial.is_one() || !c.magnitude().is_one() {
                let _ = write!(text, "{}", c.magnitude());
                separator = "*";
            }
            for (name, &exponent) in names.iter().zip(monomial.iter()).filter(|(_, e)| **e > 0) {
                let _ = write!(text, "{separator}{name}");
                if exponent > 1 {
                    let _ = write!(text, "^{exponent}");
                }
                separator = "*";
            }
        }
        if text.is_empty() { "0".into() } else { text }
    }
}
