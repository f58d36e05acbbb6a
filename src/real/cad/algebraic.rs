//! Exact signs, roots and comparisons at a point with algebraic coordinates.
//!
//! Intervals are tried first, and settle all that is not a coincidence. A suspected zero is then decided by a gcd
//! with the polynomial of the last coordinate involved. That gcd comes from subresultants, and so from signs at a
//! point with one coordinate less. No primitive element is ever formed.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::Work;
use super::enclosure::{Bracket, brackets, quotient};
use super::number::{Extension, Number, Value, enclose};
use super::subresultants::{Coefficients, assembled, pseudo_remainder, subresultants};
use crate::algebra::polynomial::{Poly, Univariate};
use crate::arithmetic::rational::{less, simplest_between};
use crate::arithmetic::sign;
use crate::base::Result;
use crate::real::roots::{Root, Window, isolate};

/// The bits after the point with which every question is first tried.
const FIRST_PRECISION: i64 = 64;

/// What this many bits cannot tell from zero is tested exactly, which costs far more than the bits do.
const SUSPICIOUS_PRECISION: i64 = 128;

/// Arithmetic at points. It remembers subresultants, which serve every point of a cylinder.
pub(super) struct Algebraic<'a> {
    pub work: &'a Work,
    pub variables: usize,
    chains: RefCell<FxHashMap<[Coefficients; 2], Rc<Vec<Coefficients>>>>,
}

impl<'a> Algebraic<'a> {
    pub fn new(variables: usize, work: &'a Work) -> Self {
        Self { work, variables, chains: RefCell::default() }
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
                if self.vanishes(&poly, &point[last], &point[..last])? {
                    return Ok(0);
                }
                may_vanish = false;
            }
            precision *= 2;
        }
    }

    /// The exact test, for a polynomial whose last variable has the value `number`.
    fn vanishes(&self, poly: &Poly, number: &Number, base: &[Number]) -> Result<bool> {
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
        if poly.exact_quotient(&assembled(&own, base.len()).primitive()).is_some() {
            return Ok(true);
        }
        let divisor = self.gcd(&own, &self.trimmed(poly, base)?, base)?;
        Ok(divisor.len() == own.len() || self.changes_sign(&divisor, number.ends(), base)?)
    }

    /// Whether a polynomial that vanishes at neither end of an interval has different signs there.
    fn changes_sign(&self, poly: &[Poly], ends: (BigRational, BigRational), base: &[Number]) -> Result<bool> {
        if poly.len() == 1 {
            return Ok(false);
        }
        Ok(self.sign_off_roots(poly, &ends.0, base)? != self.sign_off_roots(poly, &ends.1, base)?)
    }

    fn sign_off_roots(&self, poly: &[Poly], at: &BigRational, base: &[Number]) -> Result<i8> {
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
        let known = self.chains.borrow().get(&pair).cloned();
        let chain = match known {
            Some(chain) => chain,
            None => Rc::new(subresultants(&pair[0], &pair[1], self.work)?),
        };
        self.chains.borrow_mut().insert(pair, chain.clone());
        for member in &chain[..chain.len() - 1] {
            if self.sign(&member[member.len() - 1], base)? != 0 {
                return Ok(member.clone());
            }
        }
        Ok(b.to_vec())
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
        let extension = |own: &Rc<Coefficients>, (lower, upper, sign): Bracket| {
            Number::new(Value::Extension(Extension { coefficients: own.clone(), lower, upper, sign }))
        };
        let own = Rc::new(coefficients);
        if let Some(found) = brackets(&enclose(&own, base, FIRST_PRECISION, self.work)?, 0, self.work)? {
            return Ok(found.into_iter().map(|bracket| extension(&own, bracket)).collect());
        }
        // The multiple roots are those of the gcd with the derivative. Dividing by that leaves every root once.
        let repeated = self.gcd(&own, &poly.derivative(base.len()).coefficients_in(base.len()), base)?;
        let found = self.brackets_of_quotient(&own, &repeated, base)?;
        let (mut multiple, mut roots) = (self.roots(repeated, base)?.into_iter().peekable(), Vec::new());
        for (lower, upper, _) in found {
            match multiple.peek() {
                Some(next) if self.compare_with(next, &upper, base)?.is_lt() => roots.extend(multiple.next()),
                _ => {
                    let sign = self.sign_off_roots(&own, &lower, base)?;
                    roots.push(extension(&own, (lower, upper, sign)));
                }
            }
        }
        Ok(roots)
    }

    /// Brackets for the real roots of a square-free quotient, which is formed only approximately.
    fn brackets_of_quotient(&self, poly: &[Poly], divisor: &[Poly], base: &[Number]) -> Result<Vec<Bracket>> {
        let (mut precision, mut attempt) = (SUSPICIOUS_PRECISION, 1);
        loop {
            let divisor = enclose(divisor, base, precision, self.work)?;
            if divisor[divisor.len() - 1].sign().is_some()
                && let Some(found) = brackets(
                    &quotient(enclose(poly, base, precision, self.work)?, &divisor),
                    attempt,
                    self.work,
                )?
            {
                return Ok(found);
            }
            (precision, attempt) = (2 * precision, attempt + 1);
        }
    }

    /// How a number over the base compares with a rational. Its interval keeps what is learnt.
    pub fn compare_with(&self, number: &Number, value: &BigRational, base: &[Number]) -> Result<Ordering> {
        let mut own = number.0.borrow_mut();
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
        while !Rc::ptr_eq(&a.0, &b.0) {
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
                if self.changes_sign(&self.common_divisor(a, b, base)?, overlap, base)? {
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

    fn common_divisor(&self, a: &Number, b: &Number, base: &[Number]) -> Result<Coefficients> {
        let Some((a, b)) = a.plain().zip(b.plain()) else {
            return self.gcd(&a.coefficients(self.variables), &b.coefficients(self.variables), base);
        };
        self.work.spend_on_terms(200 + a.poly().degree() * b.poly().degree(), 0, 0)?;
        let divisor = a.poly().gcd(b.poly(), &self.work.context)?;
        Ok(divisor.to_poly(self.variables, 0).coefficients_in(0))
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
