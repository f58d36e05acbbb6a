//! What is known of signs without solving anything: the signs of variables, and of polynomials whose terms
//! agree.

use crate::algebra::polynomial::{Monomial, Poly};
use crate::arithmetic::sign;
use crate::real::Relation;

/// A set of the signs -1, 0 and 1, one bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SignSet(u8);

impl SignSet {
    pub const ANY: Self = Self(0b111);
    pub const NONZERO: Self = Self(0b101);
    pub const ZERO: Self = Self(0b010);

    fn of(signs: impl IntoIterator<Item = i8>) -> Self {
        Self(signs.into_iter().fold(0, |bits, sign| bits | 1 << (sign + 1)))
    }

    pub fn only(sign: i8) -> Self {
        Self::of([sign])
    }

    pub fn satisfying(relation: Relation) -> Self {
        Self::of([-1, 0, 1].into_iter().filter(|&sign| relation.holds(sign)))
    }

    /// The relation that just these signs satisfy. The set is neither empty nor everything.
    pub fn relation(self) -> Relation {
        use Relation::*;
        let all = [Less, LessOrEqual, NotEqual, GreaterOrEqual, Greater];
        all.into_iter().find(|&relation| Self::satisfying(relation) == self).unwrap_or(Equal)
    }

    pub fn has(self, sign: i8) -> bool {
        self.0 >> (sign + 1) & 1 == 1
    }

    fn members(self) -> impl Iterator<Item = i8> {
        (-1..=1).filter(move |&sign| self.has(sign))
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn is_within(self, other: Self) -> bool {
        self.and(other) == self
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn times(self, other: Self) -> Self {
        Self::of(self.members().flat_map(|a| other.members().map(move |b| a * b)))
    }

    fn plus(self, other: Self) -> Self {
        let sum = |a: i8, b: i8| (-1..=1).filter(move |&sum| a * b < 0 || sum == (a + b).signum());
        Self::of(self.members().flat_map(|a| other.members().flat_map(move |b| sum(a, b))))
    }

    /// The sign, if just one of -1 and 1 is possible. Zero may be possible too.
    pub fn weak(self) -> Option<i8> {
        (self.has(1) != self.has(-1)).then_some(if self.has(1) { 1 } else { -1 })
    }

    /// The sign, if it is certain and not zero.
    pub fn strict(self) -> Option<i8> {
        self.weak().filter(|_| !self.has(0))
    }
}

/// The statement that a polynomial has one of some signs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Inequality {
    pub poly: Poly,
    pub signs: SignSet,
}

impl Inequality {
    /// The same statement about the normalized polynomial.
    pub fn new(poly: Poly, signs: SignSet) -> Self {
        let scale = if sign(&poly.leading_coefficient()) < 0 { -1 } else { 1 };
        Self { poly: poly.normalized(), signs: signs.times(SignSet::only(scale)) }
    }

    /// The variable, if the polynomial is one.
    pub fn variable(&self) -> Option<usize> {
        match self.poly.terms() {
            [(monomial, _)] if monomial.degree() == 1 => monomial.iter().position(|&exponent| exponent == 1),
            _ => None,
        }
    }
}

/// What some inequalities show at a glance.
pub(crate) struct KnownSigns<'a> {
    variables: Vec<SignSet>,
    inequalities: Vec<&'a Inequality>,
}

impl<'a> KnownSigns<'a> {
    pub fn new(variables: usize, inequalities: impl IntoIterator<Item = &'a Inequality>) -> Self {
        let mut known = Self {
            variables: vec![SignSet::ANY; variables],
            inequalities: inequalities.into_iter().collect(),
        };
        for Inequality { poly, signs } in
            known.inequalities.iter().filter(|inequality| inequality.poly.degree() == 1)
        {
            // The variable is a positive multiple of the polynomial less its constant term.
            let [variable] = poly.support()[..] else { continue };
            let constant = poly.terms().get(1).map_or(0, |(_, c)| sign(c));
            known.variables[variable] = known.variables[variable].and(signs.plus(SignSet::only(-constant)));
        }
        known
    }

    pub fn of_variable(&self, variable: usize) -> SignSet {
        self.variables[variable]
    }

    pub fn of_monomial(&self, monomial: &Monomial) -> SignSet {
        let power = |(&exponent, signs): (&u32, &SignSet)| {
            SignSet::of(signs.members().map(|sign| sign.pow(2 - exponent % 2)))
        };
        let powers = monomial.iter().zip(&self.variables).filter(|(exponent, _)| **exponent > 0).map(power);
        powers.fold(SignSet::only(1), SignSet::times)
    }

    /// The signs that a polynomial can have, judged from its terms and from the inequalities on a multiple of
    /// it.
    pub fn of(&self, poly: &Poly) -> SignSet {
        let term = |(monomial, c): &(Monomial, _)| self.of_monomial(monomial).times(SignSet::only(sign(c)));
        let mut signs = poly.terms().iter().map(term).fold(SignSet::ZERO, SignSet::plus);
        for known in self.inequalities.iter().filter(|known| known.poly.terms().len() == poly.terms().len()) {
            if !poly.is_zero() && known.poly == poly.clone().normalized() {
                signs = signs.and(known.signs.times(SignSet::only(sign(&poly.leading_coefficient()))));
            }
        }
        signs
    }
}
