//! Rational functions, multiplied out within the limits.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use super::limits::{Budget, MAX_BITS, MAX_DEGREE, degree_too_high, too_many_digits};
use super::source::{Read, Span};
use crate::algebra::polynomial::{Monomial, Poly};

/// A factor that stays uncancelled only costs time later. The rates of published models are far below this.
const MOST_MONOMIALS_IN_DIVISION: u64 = 1024;

/// A positive number times powers of normalized polynomials. Keeping the factors apart lets a sum use
/// each of them once, and lets an inequality leave out the squares.
#[derive(Clone, Debug)]
pub(super) struct Denominator {
    pub scale: BigInt,
    pub factors: Vec<(Poly, u32)>,
}

impl Denominator {
    pub fn one() -> Self {
        Self { scale: BigInt::one(), factors: Vec::new() }
    }

    pub fn is_one(&self) -> bool {
        self.scale.is_one() && self.factors.is_empty()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Fraction {
    pub numerator: Poly,
    pub denominator: Denominator,
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Self {
        Self { numerator, denominator: Denominator::one() }
    }
}

impl Fraction {
    pub fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    pub fn is_constant(&self) -> bool {
        self.numerator.is_constant() && self.denominator.factors.is_empty()
    }
}

/// Arithmetic that pays for each step before taking it.
pub(super) struct Arithmetic {
    pub variables: usize,
    /// The text to blame if a limit is reached.
    pub span: Span,
    budget: Budget,
}

fn words(bits: u64) -> u64 {
    bits / 64 + 1
}

impl Arithmetic {
    pub fn new(variables: usize) -> Self {
        Self { variables, span: Span::default(), budget: Budget::default() }
    }

    pub fn spend(&mut self, steps: u64) -> Read<()> {
        self.budget.spend(steps, 0, self.span)
    }

    /// Pays for making, sorting and holding terms.
    pub fn keep(&mut self, terms: usize, bits: u64) -> Read<()> {
        if bits > MAX_BITS {
            return Err(too_many_digits(self.span));
        }
        let bytes = self.bytes(terms, bits);
        self.budget.spend(200 * terms as u64 + bytes, bytes, self.span)
    }

    fn bytes(&self, terms: usize, bits: u64) -> u64 {
        terms as u64 * (96 + 4 * self.variables as u64 + bits / 8)
    }

    /// Multiplies in place, and takes back what was paid for holding the old value.
    fn multiply(&mut self, poly: &mut Poly, factor: &Poly) -> Read<()> {
        let product = self.times(poly, factor)?;
        let old = std::mem::replace(poly, product);
        if old.terms().len() > 1 {
            self.budget.free(old.terms().iter().map(|(_, c)| self.bytes(1, c.bits())).sum());
        }
        Ok(())
    }

    fn number_product(&mut self, a: &BigInt, b: &BigInt) -> Read<BigInt> {
        self.spend(20 + 2 * words(a.bits()) * words(b.bits()))?;
        let product = a * b;
        if product.bits() > MAX_BITS { Err(too_many_digits(self.span)) } else { Ok(product) }
    }

    pub fn gcd(&mut self, a: &BigInt, b: &BigInt) -> Read<BigInt> {
        let (small, large) = if a.bits() < b.bits() { (a, b) } else { (b, a) };
        if small.is_zero() {
            return Ok(large.abs());
        }
        // One division first, since the binary algorithm is slow on numbers of unlike size.
        self.spend(40 + 4 * words(large.bits()) * words(small.bits()))?;
        let rest = large % small;
        if rest.is_zero() {
            return Ok(small.abs());
        }
        self.spend(small.bits() * (10 + words(small.bits())))?;
        Ok(small.gcd(&rest))
    }

    /// The positive gcd of all the coefficients; one if there are none.
    pub fn content<'p>(&mut self, polys: impl IntoIterator<Item = &'p Poly>) -> Read<BigInt> {
        let mut content = BigInt::zero();
        for (_, coefficient) in polys.into_iter().flat_map(Poly::terms) {
            content = self.gcd(&content, coefficient)?;
            if content.is_one() {
                break;
            }
        }
        Ok(content.max(BigInt::one()))
    }

    pub fn times(&mut self, a: &Poly, b: &Poly) -> Read<Poly> {
        if a.degree() + b.degree() > MAX_DEGREE {
            return Err(degree_too_high(self.span));
        }
        let step = 90 + 4 * self.variables as u64 + 2 * words(a.bits()) * words(b.bits());
        self.spend((a.terms().len() as u64 * b.terms().len() as u64).saturating_mul(step))?;
        if let ([(m, c)], [(n, d)]) = (a.terms(), b.terms()) {
            return Ok(Poly::from_terms(self.variables, [(m.times(n), self.number_product(c, d)?)]));
        }
        // Unlike `Poly`'s own product, this one stops as soon as the result grows too large.
        let mut sums: FxHashMap<Monomial, BigInt> = FxHashMap::default();
        for (m, c) in a.terms() {
            for (n, d) in b.terms() {
                let (before, sum) = (sums.len(), sums.entry(m.times(n)).or_default());
                let old_bits = sum.bits();
                *sum += c * d;
                let bits = sum.bits();
                self.keep(sums.len() - before, bits)?;
                self.budget.spend(
                    0,
                    if sums.len() == before { bits.saturating_sub(old_bits) / 8 } else { 0 },
                    self.span,
                )?;
            }
        }
        Ok(Poly::from_terms(self.variables, sums))
    }

    /// The quotient, if the division is exact and cheap.
    pub fn quotient(&mut self, poly: &Poly, divisor: &Poly) -> Read<Option<Poly>> {
        let fits = |variable: usize| divisor.degree_in(variable) <= poly.degree_in(variable);
        self.spend(((poly.terms().len() + divisor.terms().len()) * self.variables) as u64)?;
        if !poly.is_zero() && !(0..self.variables).all(fits) {
            return Ok(None);
        }
        // Long division may pass through every monomial within these degrees, so it is not tried if they are high.
        let degrees = divisor.support().into_iter().map(|variable| u64::from(poly.degree_in(variable)));
        if divisor.terms().len() > 1 && degrees.fold(1, u64::saturating_mul) > MOST_MONOMIALS_IN_DIVISION {
            return Ok(None);
        }
        self.spend((poly.terms().len() * divisor.terms().len() * (100 + 4 * self.variables)) as u64)?;
        Ok(poly.exact_quotient(divisor))
    }

    fn power_of(&mut self, base: &Poly, exponent: u32) -> Read<Poly> {
        if u64::from(base.degree()) * u64::from(exponent) > u64::from(MAX_DEGREE) {
            return Err(degree_too_high(self.span));
        }
        if base.terms().len() > 1 {
            let mut power = Poly::constant(self.variables, 1);
            return (0..exponent).try_for_each(|_| self.multiply(&mut power, base)).map(|()| power);
        }
        let coefficient = self.number_power(&base.leading_coefficient(), exponent)?;
        let monomial = base
            .terms()
            .first()
            .map_or(Monomial::one(self.variables), |(m, _)| m.iter().map(|e| e * exponent).collect());
        Ok(Poly::from_terms(self.variables, [(monomial, coefficient)]))
    }

    pub fn number_power(&mut self, base: &BigInt, exponent: u32) -> Read<BigInt> {
        if base.bits().saturating_sub(1) * u64::from(exponent) > MAX_BITS {
            return Err(too_many_digits(self.span));
        }
        let power = base.pow(exponent);
        self.spend(2 * words(power.bits()).pow(2))?;
        if power.bits() > MAX_BITS { Err(too_many_digits(self.span)) } else { Ok(power) }
    }

    /// Merges a factor into a denominator; `combine` gives the new exponent from the two.
    fn merge(
        &mut self,
        into: &mut Denominator,
        factor: &(Poly, u32),
        combine: fn(u32, u32) -> u32,
    ) -> Read<()> {
        self.spend(self.comparison_steps(into, &factor.0))?;
        match into.factors.iter_mut().find(|(poly, _)| *poly == factor.0) {
            Some((_, exponent)) => *exponent = combine(*exponent, factor.1),
            None => {
                self.keep(factor.0.terms().len(), factor.0.bits())?;
                into.factors.push(factor.clone());
            }
        }
        if into.factors.iter().any(|(_, exponent)| *exponent > MAX_DEGREE) {
            return Err(degree_too_high(self.span));
        }
        Ok(())
    }

    fn comparison_steps(&self, among: &Denominator, poly: &Poly) -> u64 {
        (among.factors.len() as u64 * poly.terms().len() as u64)
            * (10 + self.variables as u64 + words(poly.bits()))
    }

    pub fn product(&mut self, mut a: Fraction, b: &Fraction) -> Read<Fraction> {
        self.multiply(&mut a.numerator, &b.numerator)?;
        if !b.denominator.is_one() {
            a.denominator.scale = self.number_product(&a.denominator.scale, &b.denominator.scale)?;
            for factor in &b.denominator.factors {
                self.merge(&mut a.denominator, factor, |m, n| m + n)?;
            }
        }
        Ok(a)
    }

    pub fn power(&mut self, mut base: Fraction, exponent: u32) -> Read<Fraction> {
        base.numerator = self.power_of(&base.numerator, exponent)?;
        base.denominator.scale = self.number_power(&base.denominator.scale, exponent)?;
        for (_, multiplicity) in &mut base.denominator.factors {
            *multiplicity = multiplicity.saturating_mul(exponent);
            if *multiplicity > MAX_DEGREE {
                return Err(degree_too_high(self.span));
            }
        }
        base.denominator.factors.retain(|(_, multiplicity)| *multiplicity > 0);
        Ok(base)
    }

    /// The reciprocal of a fraction that is not zero.
    pub fn reciprocal(&mut self, value: Fraction) -> Read<Fraction> {
        let one = Fraction::from(Poly::constant(self.variables, 1));
        let above = self.numerator_over(one, &value.denominator)?;
        let negative = value.numerator.leading_coefficient().is_negative();
        let scale = self.content([&value.numerator])?;
        let below = value.numerator.divided_by(&if negative { -&scale } else { scale.clone() });
        let factors = if let [(monomial, _)] = below.terms() {
            let powers = monomial.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
            powers.map(|(i, &exponent)| (Poly::variable(self.variables, i), exponent)).collect()
        } else {
            vec![(below, 1)]
        };
        Ok(Fraction {
            numerator: if negative { -above } else { above },
            denominator: Denominator { scale, factors },
        })
    }

    /// A common multiple of the denominators: the least, if their factors are coprime.
    pub fn common_denominator<'f>(
        &mut self,
        values: impl IntoIterator<Item = &'f Fraction>,
    ) -> Read<Denominator> {
        let mut common = Denominator::one();
        for Fraction { denominator, .. } in values.into_iter().filter(|value| !value.denominator.is_one()) {
            let missing = &denominator.scale / self.gcd(&common.scale, &denominator.scale)?;
            common.scale = self.number_product(&common.scale, &missing)?;
            for factor in &denominator.factors {
                self.merge(&mut common, factor, u32::max)?;
            }
        }
        Ok(common)
    }

    /// `value` times a multiple of its denominator.
    pub fn numerator_over(&mut self, value: Fraction, multiple: &Denominator) -> Read<Poly> {
        let Fraction { mut numerator, denominator } = value;
        if multiple.scale != denominator.scale {
            self.spend(4 * words(multiple.scale.bits()) * words(denominator.scale.bits()))?;
            self.multiply(
                &mut numerator,
                &Poly::constant(self.variables, &multiple.scale / &denominator.scale),
            )?;
        }
        for (factor, wanted) in &multiple.factors {
            self.spend(self.comparison_steps(&denominator, factor))?;
            let present = denominator.factors.iter().find(|(poly, _)| poly == factor).map_or(0, |(_, n)| *n);
            for _ in present..*wanted {
                self.spend(100)?;
                self.multiply(&mut numerator, factor)?;
            }
        }
        Ok(numerator)
    }

    pub fn sum(&mut self, terms: Vec<Fraction>) -> Read<Fraction> {
        let denominator = self.common_denominator(&terms)?;
        let mut all = Vec::new();
        for term in terms {
            let numerator = self.numerator_over(term, &denominator)?;
            self.spend(numerator.terms().len() as u64 * (100 + 4 * self.variables as u64))?;
            if !denominator.is_one() {
                self.keep(numerator.terms().len(), numerator.bits())?;
            }
            all.extend(numerator.into_terms());
        }
        Ok(Fraction { numerator: Poly::from_terms(self.variables, all), denominator })
    }
}
