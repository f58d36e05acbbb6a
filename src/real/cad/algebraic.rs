//! Exact signs, roots and comparisons at a point with algebraic coordinates.
//!
//! Intervals are tried first, and settle all that is not a coincidence. Those are left to `coincidence`.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Work;
use super::coincidence::Memory;
use super::enclosure::brackets;
use super::number::{Number, Value, enclose};
use super::subresultants::{Coefficients, assembled};
use crate::algebra::polynomial::{Poly, Univariate};
use crate::arithmetic::rational::{less, simplest_between};
use crate::arithmetic::sign;
use crate::base::Result;
use crate::real::roots::{Root, Window, isolate};

/// The bits after the point with which every question is first tried.
const FIRST_PRECISION: i64 = 64;

/// What this many bits cannot tell from zero is tested exactly, which costs far more than the bits do.
pub(super) const SUSPICIOUS_PRECISION: i64 = 128;

/// Arithmetic at points.
pub(super) struct Algebraic<'a> {
    pub work: &'a Work,
    pub variables: usize,
    pub memory: Memory,
}

impl<'a> Algebraic<'a> {
    pub fn new(variables: usize, work: &'a Work) -> Self {
        Self { work, variables, memory: Memory::default() }
    }

    /// A positive multiple of a polynomial, with the point's rational coordinates put in.
    pub fn specialized(&self, poly: &Poly, point: &[Number]) -> Result<Poly> {
        let mut result = poly.clone();
        for (variable, number) in point.iter().enumerate() {
            if let Some(value) = number.exact().filter(|_| result.uses(variable)) {
                let bits = u64::from(result.degree_in(variable)) * value.denom().bits();
                self.work.spend_on_terms(2 * result.terms().len() + 4, result.bits(), bits)?;
                result = result.substituted(variable, &value);
            }
        }
        Ok(result)
    }

    /// The sign of a polynomial in the point's variables.
    pub fn sign(&self, poly: &Poly, point: &[Number]) -> Result<i8> {
        self.sign_of(poly, point, true)
    }

    fn sign_of(&self, poly: &Poly, point: &[Number], mut may_vanish: bool) -> Result<i8> {
        let poly = self.specialized(poly, point)?;
        let support = poly.support();
        let Some(&last) = support.last() else { return Ok(sign(&poly.leading_coefficient())) };
        let mut precision = FIRST_PRECISION;
        loop {
            if let Some(sign) = enclose(std::slice::from_ref(&poly), point, precision, self.work)?[0].sign() {
                return Ok(sign);
            } else if may_vanish && (precision >= SUSPICIOUS_PRECISION || last == 0) {
                if self.vanishes(&poly, &point[..=last])? {
                    return Ok(0);
                }
                may_vanish = false;
            }
            precision *= 2;
        }
    }

    /// The sign of a polynomial over the base, at a value that is known not to be a root.
    pub fn sign_off_roots(&self, poly: &[Poly], at: &BigRational, base: &[Number]) -> Result<i8> {
        self.sign_of(&assembled(poly, base.len()).substituted(base.len(), at), base, false)
    }

    /// The coefficients in the variable after the base, without the leading ones that vanish on it.
    pub fn trimmed(&self, poly: &Poly, base: &[Number]) -> Result<Coefficients> {
        let mut coefficients = self.specialized(poly, base)?.primitive().coefficients_in(base.len());
        while let Some(lead) = coefficients.last()
            && self.sign(lead, base)? == 0
        {
            coefficients.pop();
        }
        Ok(coefficients)
    }

    /// The distinct real roots over the base, in increasing order, of a trimmed polynomial that is not zero.
    pub fn roots(&self, coefficients: Coefficients, base: &[Number]) -> Result<Vec<Number>> {
        if coefficients.len() == 1 {
            return Ok(Vec::new());
        }
        let poly = assembled(&coefficients, base.len());
        if coefficients.iter().all(Poly::is_constant) {
            let (poly, context) = (Univariate::from_poly(&poly).normalized(), &self.work.context);
            self.work.spend_on_terms((poly.degree() + 4).pow(2) * 3, poly.bits(), 0)?;
            let roots = isolate(poly.square_free(context)?, &Window::default(), context)?;
            return Ok(roots.into_iter().map(|root| Number::new(Value::Plain(root))).collect());
        }
        let (own, slope) = (Rc::new(coefficients), poly.derivative(base.len()).coefficients_in(base.len()));
        let (mut precision, mut attempt) = (FIRST_PRECISION, 0);
        loop {
            if let Some(found) = brackets(&enclose(&own, base, precision, self.work)?, attempt, self.work)? {
                return Ok(found.into_iter().map(|bracket| Number::simple_root(&own, bracket)).collect());
            } else if attempt == 0 && own.len() > 2 && !self.are_coprime(&own, &slope, base)? {
                return self.roots_by_rolle(&own, self.roots(slope, base)?, base);
            }
            (precision, attempt) = (2 * precision, attempt + 1);
        }
    }

    /// The roots of a polynomial, given those of its derivative. The multiple ones are among those, and between two
    /// neighbours there is a simple one exactly if the sign changes.
    fn roots_by_rolle(
        &self,
        own: &Rc<Coefficients>,
        critical: Vec<Number>,
        base: &[Number],
    ) -> Result<Vec<Number>> {
        let (poly, far_right) = (assembled(own, base.len()), self.sign(&own[own.len() - 1], base)?);
        let far_left = if own.len() % 2 == 1 { far_right } else { -far_right };
        let outwards = |start: BigRational, direction: i32, wanted: i8| -> Result<BigRational> {
            let mut distance = BigInt::from(1);
            loop {
                let at = &start + &distance * direction;
                if self.sign(&poly.substituted(base.len(), &at), base)? == wanted {
                    return Ok(at);
                }
                distance = &distance * &distance * 2;
            }
        };
        // A sign other than zero holds on the whole interval of a critical point, so that has no root.
        let (mut roots, mut before, mut lower) = (Vec::new(), far_left, None);
        for number in critical {
            let sign = self.sign(&poly, &[base, std::slice::from_ref(&number)].concat())?;
            let (start, end) = number.ends();
            if sign == 0 {
                number.satisfies(own.clone());
                roots.push(number);
            } else if sign == -before {
                let lower = lower.map_or_else(|| outwards(start.clone(), -1, before), Ok)?;
                roots.push(Number::simple_root(own, (lower, start, before)));
            }
            (before, lower) = (sign, Some(end));
        }
        if before == -far_right {
            let lower = lower.map_or_else(|| outwards(BigRational::default(), -1, before), Ok)?;
            roots.push(Number::simple_root(own, (lower.clone(), outwards(lower, 1, far_right)?, before)));
        }
        Ok(roots)
    }

    /// How a number over the base compares with a rational. Its interval keeps what is learnt.
    pub fn compare_with(&self, number: &Number, value: &BigRational, base: &[Number]) -> Result<Ordering> {
        let mut own = number.value.borrow_mut();
        let root = match &mut *own {
            Value::Plain(root) => {
                self.work.spend_on_terms(2 + root.poly().degree() / 4, root.poly().bits(), 0)?;
                return Ok(root.compare_with(value));
            }
            Value::Extension(root) if !less(&root.lower, value) => return Ok(Ordering::Greater),
            Value::Extension(root) if !less(value, &root.upper) => return Ok(Ordering::Less),
            Value::Extension(root) => root,
        };
        let there = assembled(&root.coefficients, base.len()).substituted(base.len(), value);
        let side = (self.sign(&there, base)? * root.sign).cmp(&0);
        match side {
            Ordering::Greater => root.lower = value.clone(),
            Ordering::Less => root.upper = value.clone(),
            Ordering::Equal => *own = Value::Plain(Root::rational(value.clone())),
        }
        Ok(side)
    }

    /// How two numbers over the same base compare.
    pub fn compare(&self, a: &Number, b: &Number, base: &[Number]) -> Result<Ordering> {
        let (mut bits, mut may_be_equal) = (4, true);
        while !Rc::ptr_eq(&a.value, &b.value) {
            if let Some(value) = b.exact() {
                return self.compare_with(a, &value, base);
            } else if let Some(value) = a.exact() {
                return Ok(self.compare_with(b, &value, base)?.reverse());
            }
            self.work.spend_on_terms(6, 0, 0)?;
            let (first, second) = (a.ends(), b.ends());
            if !less(&second.0, &first.1) {
                return Ok(Ordering::Less);
            } else if !less(&first.0, &second.1) {
                return Ok(Ordering::Greater);
            } else if may_be_equal && bits > FIRST_PRECISION {
                let larger = |x: BigRational, y: BigRational| if less(&x, &y) { (x, y) } else { (y, x) };
                let overlap = (larger(first.0, second.0).1, larger(first.1, second.1).0);
                if self.coincide([a, b], overlap, base)? {
                    break;
                }
                may_be_equal = false;
            }
            a.narrow(-bits, base, self.work)?;
            b.narrow(-bits, base, self.work)?;
            bits *= if may_be_equal { 4 } else { 2 };
        }
        Ok(Ordering::Equal)
    }

    /// The simplest rational strictly between two numbers over the base. A missing one is infinite.
    pub fn between(
        &self,
        lower: Option<&Number>,
        upper: Option<&Number>,
        base: &[Number],
    ) -> Result<BigRational> {
        'candidates: loop {
            let outer = (lower.map(|number| number.ends().0), upper.map(|number| number.ends().1));
            let candidate = simplest_between(outer.0.as_ref(), outer.1.as_ref());
            for (number, side) in [(lower, Ordering::Less), (upper, Ordering::Greater)] {
                if let Some(number) = number
                    && self.compare_with(number, &candidate, base)? != side
                {
                    // Candidates alone can creep: 1/2, 1/3, 1/4, …
                    number.narrow(number.width().saturating_sub(4), base, self.work)?;
                    continue 'candidates;
                }
            }
            return Ok(candidate);
        }
    }
}
