//! Deciding the coincidences that intervals can only suspect: whether two polynomials over a point share a root.
//!
//! The degrees of their remainders are found modulo two primes (`conjugates`). With those known, Euclid's algorithm
//! never has to recognise a zero, so it can run on intervals. Where that fails, the gcd comes from subresultants, and so
//! from signs at a point with one coordinate less. No primitive element is ever formed.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::algebraic::{Algebraic, SUSPICIOUS_PRECISION};
use super::conjugates::{Conjugates, Place, Remainders, places};
use super::enclosure::{last_remainder, sign_at};
use super::number::{Number, enclose};
use super::subresultants::{Coefficients, assembled, pseudo_remainder, subresultants};
use crate::algebra::polynomial::{Poly, Univariate};
use crate::base::Result;

/// Degrees that may be wrong for the point are given up if this many bits do not confirm them. The value is tuned.
const MOST_PRECISION_IN_DOUBT: i64 = 4096;

/// Up to this product of the numbers of terms, subresultants are quicker than looking for primes. The value is tuned.
const FEW_TERMS: usize = 40;

/// What serves every point of a cylinder.
#[derive(Default)]
pub(super) struct Memory {
    chains: RefCell<FxHashMap<[Coefficients; 2], Rc<Vec<Coefficients>>>>,
    places: RefCell<FxHashMap<Arc<Univariate>, Vec<Place>>>,
}

fn terms(coefficients: &[Poly]) -> usize {
    coefficients.iter().map(|c| c.terms().len()).sum()
}

impl Algebraic<'_> {
    /// The exact test, for a polynomial that has the last coordinate of a point, and none that is known to be rational.
    pub fn vanishes(&self, poly: &Poly, point: &[Number]) -> Result<bool> {
        let (number, base) = (&point[point.len() - 1], &point[..point.len() - 1]);
        if let Some(value) = number.exact() {
            return Ok(self.sign(&poly.substituted(base.len(), &value), base)? == 0);
        } else if let Some(root) = number.plain().filter(|_| poly.support().len() == 1) {
            let poly = Univariate::from_poly(poly);
            self.work.spend_on_terms(
                poly.degree() * root.poly().degree() / 2,
                poly.bits(),
                root.poly().bits(),
            )?;
            return Ok(poly.exact_quotient(root.poly()).is_some()
                || root.is_root_of_divisor(&poly.gcd(root.poly(), &self.work.context)?));
        }
        let own = number.coefficients(self.variables);
        if poly.exact_quotient(&assembled(&own, base.len()).primitive()).is_some()
            || terms(&own) * poly.terms().len() > FEW_TERMS
                && base.iter().any(|earlier| earlier.exact().is_none())
                && self.conjugates(point, poly.terms().len())?.iter().all(|own| own.all_satisfy(poly))
        {
            return Ok(true);
        }
        let other = self.trimmed(poly, base)?;
        let is_root = other.is_empty() || self.share_root(&own, &other, number.ends(), base)?;
        if is_root && !other.is_empty() {
            number.satisfies(Rc::new(other));
        }
        Ok(is_root)
    }

    /// Whether two numbers over a base are equal, given the ends of the common part of their intervals.
    pub fn coincide(
        &self,
        [a, b]: [&Number; 2],
        overlap: (BigRational, BigRational),
        base: &[Number],
    ) -> Result<bool> {
        if let Some((a, b)) = a.plain().zip(b.plain()) {
            self.work.spend_on_terms(200 + a.poly().degree() * b.poly().degree(), 0, 0)?;
            let divisor = a.poly().gcd(b.poly(), &self.work.context)?;
            return Ok(divisor.sign_at(&overlap.0) != divisor.sign_at(&overlap.1));
        }
        let [first, second] = [a, b].map(|number| number.coefficients(self.variables));
        let are_equal = self.share_root(&first, &second, overlap, base)?;
        if are_equal {
            a.satisfies(second);
            b.satisfies(first);
        }
        Ok(are_equal)
    }

    /// Whether primes show that two trimmed polynomials have no common root over the base.
    pub fn are_coprime(&self, a: &[Poly], b: &[Poly], base: &[Number]) -> Result<bool> {
        Ok(self.remainders(a, b, base)?.is_some_and(|own| own.are_certain && own.lengths.last() == Some(&1)))
    }

    /// Whether two trimmed polynomials have a common root in an interval. Their gcd must have at most one root there,
    /// which is simple, and none at the ends.
    fn share_root(
        &self,
        a: &[Poly],
        b: &[Poly],
        ends: (BigRational, BigRational),
        base: &[Number],
    ) -> Result<bool> {
        if terms(a) * terms(b) > FEW_TERMS
            && let Some(answer) = self.share_root_by_primes(a, b, &ends, base)?
        {
            return Ok(answer);
        }
        self.share_root_by_subresultants(a, b, &ends, base)
    }

    /// `None` if the primes leave it open.
    fn share_root_by_primes(
        &self,
        a: &[Poly],
        b: &[Poly],
        (lower, upper): &(BigRational, BigRational),
        base: &[Number],
    ) -> Result<Option<bool>> {
        let Some(Remainders { lengths, are_certain }) = self.remainders(a, b, base)? else { return Ok(None) };
        if are_certain && lengths.last() == Some(&1) {
            return Ok(Some(false));
        }
        let mut precision = SUSPICIOUS_PRECISION;
        while are_certain || precision <= MOST_PRECISION_IN_DOUBT {
            let (a, b) = (enclose(a, base, precision, self.work)?, enclose(b, base, precision, self.work)?);
            let bits = a[a.len() - 1].middle.bits().max(precision as u64);
            self.work.spend_on_terms(10 * a.len() * b.len(), bits, bits)?;
            if let Some(divisor) = last_remainder(a, b, &lengths)
                && let Some(first) = sign_at(&divisor, lower, precision)
                && let Some(second) = sign_at(&divisor, upper, precision)
            {
                return Ok(Some(first != second));
            }
            precision *= 2;
        }
        Ok(None)
    }

    fn share_root_by_subresultants(
        &self,
        a: &[Poly],
        b: &[Poly],
        (lower, upper): &(BigRational, BigRational),
        base: &[Number],
    ) -> Result<bool> {
        let divisor = self.gcd(a, b, base)?;
        Ok(divisor.len() > 1
            && self.sign_off_roots(&divisor, lower, base)? != self.sign_off_roots(&divisor, upper, base)?)
    }

    /// The course of Euclid's algorithm, if two primes agree on it.
    fn remainders(&self, a: &[Poly], b: &[Poly], base: &[Number]) -> Result<Option<Remainders>> {
        let images = self.conjugates(base, terms(a) + terms(b) + a.len() * b.len())?;
        let mut found: Vec<_> = images.into_iter().map(|own| own.remainders(a, b)).collect();
        Ok(found.pop().filter(|last| found[0] == *last).flatten())
    }

    /// A point modulo two primes, at which so many terms will be evaluated. If its first irrational coordinate has
    /// integer coefficients, they must be those of its minimal polynomial.
    fn conjugates(&self, point: &[Number], evaluated: usize) -> Result<Vec<Conjugates>> {
        let own: usize = point.iter().skip(1).map(|number| terms(&number.coefficients(self.variables))).sum();
        self.work.spend_on_terms(100 + 6 * (own + evaluated), 0, 0)?;
        let first = point.iter().find(|number| number.exact().is_none()).and_then(Number::plain);
        let any = || Arc::new(Univariate::vanishing_at(&BigRational::default()));
        let (minimal, mut known) =
            (first.map_or_else(any, |root| root.poly().clone()), self.memory.places.borrow_mut());
        if !known.contains_key(&minimal) {
            known.insert(minimal.clone(), places(&minimal, self.work)?);
        }
        Ok(known[&minimal].iter().map(|&place| Conjugates::new(point, place, self.variables)).collect())
    }

    /// A multiple with the same roots over the base, and low degrees in the coordinates that have integer polynomials.
    fn reduced(&self, coefficients: &[Poly], base: &[Number]) -> Result<Coefficients> {
        let mut poly = assembled(coefficients, base.len());
        for (variable, number) in base.iter().enumerate() {
            // Reduction lengthens the coefficients, so it pays only where it at least halves the degree.
            if number
                .plain()
                .is_some_and(|root| 2 * root.poly().degree() <= poly.degree_in(variable) as usize + 1)
            {
                let modulus = number.coefficients(self.variables);
                poly = assembled(
                    &pseudo_remainder(&poly.coefficients_in(variable), &modulus, self.work)?,
                    variable,
                );
            }
        }
        Ok(poly.primitive().coefficients_in(base.len()))
    }

    /// The gcd over the base of two trimmed polynomials, of which the first is not zero.
    fn gcd(&self, a: &[Poly], b: &[Poly], base: &[Number]) -> Result<Coefficients> {
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if b.len() <= 1 {
            return Ok(if b.is_empty() { a } else { b }.to_vec());
        }
        let mut pair = [self.reduced(a, base)?, self.reduced(b, base)?];
        if a.len() == b.len() {
            pair.sort();
        }
        let known = self.memory.chains.borrow().get(&pair).cloned();
        let chain = match known {
            Some(chain) => chain,
            None => Rc::new(subresultants(&pair[0], &pair[1], self.work)?),
        };
        self.memory.chains.borrow_mut().insert(pair, chain.clone());
        for member in &chain[..chain.len() - 1] {
            if self.sign(&member[member.len() - 1], base)? != 0 {
                return Ok(member.clone());
            }
        }
        Ok(b.to_vec())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{Context, Random};
    use crate::real::cad::Work;
    use crate::testing::{parse, poly};

    /// The two polynomials have a common factor over the point, and over no rational one.
    #[test]
    fn primes_and_subresultants_find_the_same_common_roots() {
        let work = Work::new(&Context::default(), f64::INFINITY);
        let (algebraic, mut random, mut answers) = (Algebraic::new(3, &work), Random::new(5), [0, 0]);
        let tower = ["a^3 - 3*a + 1", "(b^2 - a - 2)*(b - a)^2"].map(|text| parse("a, b, x", text));
        for round in 0..24 {
            let mut base = Vec::new();
            for equation in &tower {
                let roots = algebraic.roots(algebraic.trimmed(equation, &base).unwrap(), &base).unwrap();
                base.push(roots[random.below(roots.len() as u32) as usize].clone());
            }
            let shared = &parse("a, b, x", "x") - &poly(&mut random, 2, 1, 2).renamed(3, |v| v);
            let [a, b] = [0, 1].map(|k| {
                let own = &parse("a, b, x", "x^2") + &poly(&mut random, 3, 1, 3);
                algebraic.trimmed(&(&(&shared * &own) + &tower[(round + k) % 2]), &base).unwrap()
            });
            for root in algebraic.roots(a, &base).unwrap() {
                let (own, ends) = (root.coefficients(3), root.ends());
                let plain = algebraic.share_root_by_subresultants(&own, &b, &ends, &base).unwrap();
                assert_eq!(algebraic.share_root_by_primes(&own, &b, &ends, &base).unwrap(), Some(plain));
                answers[usize::from(plain)] += 1;
            }
        }
        assert!(answers[0] > 10 && answers[1] >= 24, "{answers:?}");
    }

    /// Bisection reaches zero before it has parted the two small roots.
    #[test]
    fn a_dyadic_root_next_to_another_is_isolated() {
        let work = Work::new(&Context::default(), 1e8);
        let algebraic = Algebraic::new(2, &work);
        let over = |text: &str, base: &[Number]| {
            algebraic.roots(algebraic.trimmed(&parse("a, x", text), base).unwrap(), base).unwrap()
        };
        assert_eq!(over("x*(10^9*x - a)*(x - 10^9*a)", &over("a^2 - 2", &[])[..1]).len(), 3);
    }
}
