//! An algebraic point modulo a prime, which shows what vanishes there without any growth of coefficients.
//!
//! The point is replaced by a finite set of points over the closure of a prime field, among which is an image of the
//! point itself. What vanishes on the whole set is taken to vanish at the point. That is probabilistic, since the prime
//! could divide the norm of a nonzero value, so callers ask two primes.

use num_bigint::BigInt;

use super::Work;
use super::number::Number;
use crate::algebra::factor::root_modulo;
use crate::algebra::polynomial::{Poly, Residues, Ring, Univariate, Valuation, trimmed};
use crate::arithmetic::{Field, Primes};
use crate::base::Result;

/// Looking for a root modulo a prime takes about this many steps, times the square of the degree plus a constant.
const ROOT_STEPS: f64 = 40.0;

/// A prime field, and a root in it of the minimal polynomial of a point's first irrational coordinate.
pub(super) type Place = (Field, u32);

/// Two places of an irreducible polynomial. At least one prime in as many as its degree has one (Chebotarev).
pub(super) fn places(minimal: &Univariate, work: &Work) -> Result<Vec<Place>> {
    let (mut primes, mut found) = (Primes::new(work.context.random("places")), Vec::new());
    while found.len() < 2 {
        work.spend(ROOT_STEPS * (minimal.degree() as f64 + 20.0).powi(2))?;
        let (field, mut random) = primes.draw();
        let root = minimal.faithful_residues(field).and_then(|poly| root_modulo(field, &poly, &mut random));
        found.extend(root.map(|root| (field, root)));
    }
    Ok(found)
}

/// The course of Euclid's algorithm on two polynomials over the point.
#[derive(PartialEq)]
pub(super) struct Remainders {
    /// The number of coefficients of each nonzero remainder.
    pub lengths: Vec<usize>,
    /// If false, they are right only if no remainder's leading coefficient vanishes at the point.
    pub are_certain: bool,
}

/// Points that are parametrised by the roots of one square-free polynomial. It is the ring of functions on them.
#[derive(Clone)]
pub(super) struct Conjugates {
    field: Field,
    modulus: Residues,
    /// `None` for a coordinate that would need a second such polynomial.
    coordinates: Vec<Option<Residues>>,
}

impl Ring for Conjugates {
    type Element = Residues;

    fn integer(&self, value: &BigInt) -> Residues {
        trimmed(vec![self.field.residue(value)])
    }

    fn sum_of_products(&self, pairs: &[(&Residues, &Residues)]) -> Residues {
        let mut sum = vec![0; pairs.iter().map(|(a, b)| a.len() + b.len()).max().unwrap_or(0)];
        pairs.iter().for_each(|(a, b)| self.field.add_multiplied(&mut sum, a, b));
        self.field.remainder(trimmed(sum), &self.modulus)
    }

    /// The points at which the element vanishes are dropped first. `None` if those are all.
    fn inverse(&mut self, element: &Residues) -> Option<Residues> {
        while let common @ [_, _, ..] = &self.field.gcd(self.modulus.clone(), element.clone())[..] {
            if common.len() == self.modulus.len() {
                return None;
            }
            self.modulus = self.field.divide(self.modulus.clone(), common).0;
        }
        self.field.inverse_modulo(element, &self.modulus)
    }
}

impl Conjugates {
    /// The place belongs to the first irrational coordinate, if that has integer coefficients.
    pub fn new(point: &[Number], (field, root): Place, variables: usize) -> Self {
        let mut found = Self { field, modulus: vec![0, field.one()], coordinates: Vec::new() };
        let first = point.iter().position(|number| number.exact().is_none());
        for (level, number) in point.iter().enumerate() {
            let mut next = found.clone();
            let coordinate = match number.exact() {
                Some(value) => next.quotient(&found.integer(value.numer()), &found.integer(value.denom())),
                None if first == Some(level) && number.plain().is_some() => Some(trimmed(vec![root])),
                None => next.adjoin(number, variables),
            };
            if coordinate.is_some() {
                found = next;
            }
            found.coordinates.push(coordinate);
        }
        found
    }

    fn quotient(&mut self, numerator: &Residues, denominator: &Residues) -> Option<Residues> {
        self.inverse(denominator).map(|inverse| self.product(numerator, &inverse))
    }

    /// The next coordinate, as a common root of all the polynomials that it is known to satisfy.
    fn adjoin(&mut self, number: &Number, variables: usize) -> Option<Residues> {
        let own = self.monic(&number.coefficients(variables))?;
        let mut common = own.clone();
        for other in number.equations.borrow().iter() {
            let mut narrowed = self.clone();
            if common.len() > 2
                && let Some(other) = narrowed.monic(other)
                && let Some((divisor, remainders)) = narrowed.euclid(other, common.clone())
                && remainders.are_certain
            {
                (*self, common) = (narrowed, divisor);
            }
        }
        if let [constant, _] = &common[..] {
            return Some(self.negated(constant));
        } else if self.modulus.len() != 2 || common.len() < 2 {
            return None;
        }
        // So far there is one point, whose coordinates are constants. The number is a simple root of its own polynomial.
        let (field, at) = (self.field, self.field.neg(self.modulus[0]));
        let values = |poly: &[Residues]| Vec::from_iter(poly.iter().map(|c| field.evaluate(c, at)));
        self.coordinates.iter_mut().flatten().for_each(|c| *c = trimmed(vec![field.evaluate(c, at)]));
        self.modulus = values(&common);
        self.inverse(&field.derivative(&values(&own)))?;
        Some(vec![0, field.one()])
    }

    /// `None` if they need a coordinate that is missing.
    fn values(&self, polys: &[Poly]) -> Option<Vec<Residues>> {
        let mut missing = self.coordinates.iter().enumerate().filter(|(_, own)| own.is_none());
        if missing.any(|(variable, _)| polys.iter().any(|poly| poly.uses(variable))) {
            return None;
        }
        let mut valuation =
            Valuation::new(self.coordinates.iter().map(|own| own.clone().unwrap_or_default()).collect());
        Some(polys.iter().map(|poly| valuation.of(self, poly)).collect())
    }

    /// Whether a polynomial in the coordinates vanishes at every point.
    pub fn all_satisfy(&self, poly: &Poly) -> bool {
        self.values(std::slice::from_ref(poly)).is_some_and(|values| values[0].is_empty())
    }

    /// The image of a polynomial over the point, divided by its leading coefficient, which does not vanish there.
    fn monic(&mut self, coefficients: &[Poly]) -> Option<Vec<Residues>> {
        self.divided_by_lead(&self.values(coefficients)?)
    }

    fn divided_by_lead(&mut self, poly: &[Residues]) -> Option<Vec<Residues>> {
        let inverse = self.inverse(poly.last()?)?;
        Some(poly.iter().map(|c| self.product(c, &inverse)).collect())
    }

    /// The remainders of two polynomials whose leading coefficients do not vanish at the point.
    pub fn remainders(mut self, a: &[Poly], b: &[Poly]) -> Option<Remainders> {
        let (a, b) = (self.monic(a)?, self.monic(b)?);
        Some(self.euclid(a, b)?.1)
    }

    /// The gcd of two monic polynomials. Where the points differ in a remainder's degree, those with the highest stay.
    fn euclid(&mut self, mut a: Vec<Residues>, mut b: Vec<Residues>) -> Option<(Vec<Residues>, Remainders)> {
        let (points, mut lengths) = (self.modulus.len(), Vec::new());
        loop {
            while a.len() >= b.len()
                && let Some(top) = a.pop()
            {
                for (c, other) in a.iter_mut().rev().zip(b.iter().rev().skip(1)) {
                    *c = self.field.difference(c, &self.product(&top, other));
                }
            }
            while a.last().is_some_and(|lead| self.field.remainder(lead.clone(), &self.modulus).is_empty()) {
                a.pop();
            }
            if a.is_empty() {
                return Some((b, Remainders { lengths, are_certain: self.modulus.len() == points }));
            }
            lengths.push(a.len());
            (a, b) = (b, self.divided_by_lead(&a)?);
        }
    }
}
