//! Dense polynomials in one variable over the integers.
//!
//! Root isolation mostly asks for the sign at a rational point. That is tried in truncated arithmetic with a
//! proven error bound, and computed exactly only if the bound leaves it uncertain.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Monomial, Poly, Residues, trimmed};
use crate::arithmetic::rational::{magnitude, reduced};
use crate::arithmetic::{Field, gcd, shifted, sign};

/// A sign is first tried with this many bits more than the degree, and the precision grows by the factor
/// below after each failure. These tuned values affect only speed.
const FIRST_PRECISION: u64 = 192;
const PRECISION_GROWTH: u64 = 3;

/// A truncated step costs a few times more for each word than an exact one. So truncation is tried only while
/// the exact value is this many times longer than the precision. The value is tuned.
const TRUNCATION_OVERHEAD: u64 = 6;

/// Coefficients, lowest first, with no zero at the end.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Univariate(Vec<BigInt>);

impl Univariate {
    pub fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.last().is_some_and(Zero::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// From a polynomial in which at most one variable occurs.
    pub fn from_poly(poly: &Poly) -> Self {
        let mut coefficients = vec![BigInt::zero(); poly.degree() as usize + 1];
        for (monomial, c) in poly.terms() {
            coefficients[monomial.degree() as usize] = c.clone();
        }
        Self::new(coefficients)
    }

    /// The primitive linear polynomial with this root.
    pub fn vanishing_at(root: &BigRational) -> Self {
        Self(vec![-root.numer(), root.denom().clone()]).normalized()
    }

    /// The root, if the degree is one.
    pub fn linear_root(&self) -> Option<BigRational> {
        let [constant, slope] = &self.0[..] else { return None };
        Some(reduced(&(-constant * slope.signum()), &slope.abs()))
    }

    pub fn to_poly(&self, variables: usize, variable: usize) -> Poly {
        let one = Monomial::one(variables);
        Poly::from_terms(variables, self.0.iter().zip(0..).map(|(c, k)| (one.with(variable, k), c.clone())))
    }

    pub fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading_coefficient(&self) -> &BigInt {
        self.0.last().unwrap_or(&BigInt::ZERO)
    }

    /// The length of the longest coefficient.
    pub fn bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// Primitive, with a positive leading coefficient.
    pub fn normalized(mut self) -> Self {
        let content = self.0.iter().fold(BigInt::zero(), |g, c| if g.is_one() { g } else { gcd(&g, c) });
        let divisor = content * self.leading_coefficient().signum();
        if !divisor.is_one() {
            self.0.iter_mut().for_each(|c| *c /= &divisor);
        }
        self
    }

    pub fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(k, c)| c * k).collect())
    }

    /// `a·self + b·other`.
    pub fn combination(&self, a: &BigInt, other: &Self, b: &BigInt) -> Self {
        let term =
            |poly: &Self, k: usize, factor: &BigInt| poly.0.get(k).map_or(BigInt::ZERO, |c| c * factor);
        Self::new(
            (0..self.0.len().max(other.0.len())).map(|k| term(self, k, a) + term(other, k, b)).collect(),
        )
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = vec![BigInt::zero(); self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            product[i..].iter_mut().zip(&other.0).for_each(|(sum, b)| *sum += a * b);
        }
        Self::new(product)
    }

    /// The quotient, if the nonzero `divisor` divides this polynomial over the integers.
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let mut rest = self.0.clone();
        let mut quotient = vec![BigInt::zero(); rest.len().saturating_sub(divisor.degree())];
        for k in (0..quotient.len()).rev() {
            let (c, remainder) = rest.pop()?.div_rem(divisor.leading_coefficient());
            if !remainder.is_zero() {
                return None;
            }
            rest[k..].iter_mut().zip(&divisor.0).for_each(|(r, d)| *r -= &c * d);
            quotient[k] = c;
        }
        rest.iter().all(Zero::is_zero).then_some(Self(quotient))
    }

    pub fn residues(&self, field: Field) -> Residues {
        trimmed(field.residues(&self.0))
    }

    /// The image modulo a prime, if that keeps the degree.
    pub fn faithful_residues(&self, field: Field) -> Option<Residues> {
        Some(self.residues(field)).filter(|residues| residues.len() == self.0.len())
    }

    /// An exponent `k` such that every root is smaller than `2^k` (Fujiwara's bound).
    pub fn root_bound(&self) -> i64 {
        let lead = self.leading_coefficient().bits() as i64;
        let lower_terms = self.0.iter().rev().zip(0..).skip(1).filter(|(c, _)| !c.is_zero());
        lower_terms.map(|(c, gap)| (c.bits() as i64 - lead + gap).div_euclid(gap)).max().unwrap_or(0) + 1
    }

    /// The value at a point, times the point's denominator to the degree.
    pub fn cleared_value(&self, at: &BigRational) -> BigInt {
        let twos = at.denom().trailing_zeros().unwrap_or(0);
        let odd = at.denom() >> twos;
        let (mut value, mut scale) = (BigInt::zero(), BigInt::one());
        for (c, k) in self.0.iter().rev().zip(0u64..) {
            value *= at.numer();
            if odd.is_one() {
                value += c << (k * twos);
            } else {
                value += c * &scale;
                scale *= at.denom();
            }
        }
        value
    }

    /// The sign at a point: from truncated arithmetic where its error bound allows, else exactly.
    pub fn sign_at(&self, at: &BigRational) -> i8 {
        let exact_bits = self.bits() + self.degree() as u64 * at.denom().bits().max(at.numer().bits());
        let mut precision = FIRST_PRECISION + self.degree() as u64;
        while TRUNCATION_OVERHEAD * precision < exact_bits && !at.is_zero() {
            if let Some(sign) = self.approximate_sign(at, precision) {
                return sign;
            }
            precision *= PRECISION_GROWTH;
        }
        sign(&self.cleared_value(at))
    }

    /// Horner's rule in fixed point, `precision` bits below the largest term.
    fn approximate_sign(&self, at: &BigRational, precision: u64) -> Option<i8> {
        // Write the point as 2^scale·u/v with 1/2 < |u/v| ≤ 1, so that no step amplifies earlier errors.
        let split = |scale: i64| (at.numer() << (-scale).max(0), at.denom() << scale.max(0));
        let guess = split(magnitude(at));
        let scale = magnitude(at) + i64::from(guess.0.magnitude() > guess.1.magnitude());
        let (u, v) = split(scale);
        let terms = || self.0.iter().enumerate().map(|(k, c)| (c, k as i64 * scale));
        let largest =
            terms().filter(|(c, _)| !c.is_zero()).map(|(c, shift)| c.bits() as i64 + shift).max()?;
        let twos = v.trailing_zeros().filter(|&twos| twos + 1 == v.bits());
        let mut value = BigInt::zero();
        for (c, shift) in terms().rev() {
            value *= &u;
            value = twos.map_or_else(|| &value / &v, |twos| &value >> twos);
            value += shifted(c, shift + precision as i64 - largest);
        }
        // Each step rounds twice, by less than one unit each time.
        (*value.magnitude() > (2 * self.0.len()).into()).then(|| sign(&value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;
    use crate::testing::{integer, rational};

    #[test]
    fn truncated_signs_agree_with_exact_ones_at_and_near_roots() {
        let mut random = Random::new(9);
        for closeness in (0..3000u32).step_by(40) {
            let root = rational(&mut random, 1000);
            let other = Univariate::new((0..12).map(|_| integer(&mut random, 9000)).collect());
            let poly = other.times(&Univariate::vanishing_at(&root));
            assert_eq!(poly.exact_quotient(&other), Some(Univariate::vanishing_at(&root)));
            assert_eq!(poly.sign_at(&root), 0);
            let near = root + rational(&mut random, 5) / (BigInt::one() << closeness);
            let value = poly.0.iter().rev().fold(BigRational::zero(), |sum, c| {
                BigRational::new_raw(
                    sum.numer() * near.numer() + c * sum.denom() * near.denom(),
                    sum.denom() * near.denom(),
                )
            });
            assert_eq!(poly.sign_at(&near), sign(value.numer()));
        }
    }
}
