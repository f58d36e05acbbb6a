//! The coordinates of sample points: real algebraic numbers, each defined over the coordinates before it.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Work;
use super::enclosure::{Bracket, Enclosure, value};
use crate::algebra::polynomial::Poly;
use crate::arithmetic::rational::{dyadic, floor_scaled, less, width_magnitude};
use crate::base::Result;
use crate::real::roots::Root;

/// Bits that are carried beyond those asked for, against rounding.
const GUARD_BITS: i64 = 32;

/// The only root in an open interval of a polynomial whose coefficients depend on earlier coordinates. The root is
/// simple, the ends are no roots, and the leading coefficient does not vanish.
#[derive(Clone)]
pub(super) struct Extension {
    pub coefficients: Rc<Vec<Poly>>,
    pub lower: BigRational,
    pub upper: BigRational,
    /// Of the polynomial at the lower end.
    pub sign: i8,
}

#[derive(Clone)]
pub(super) enum Value {
    /// A root of a polynomial with integer coefficients.
    Plain(Root),
    Extension(Extension),
}

/// A real algebraic number. Its copies share one interval, which shrinks as more is asked.
#[derive(Clone)]
pub(super) struct Number {
    pub value: Rc<RefCell<Value>>,
    /// Further polynomials over the same base that it has turned out to be a root of. Their leading coefficients do not
    /// vanish.
    pub equations: Rc<RefCell<Vec<Rc<Vec<Poly>>>>>,
}

impl Number {
    pub fn new(value: Value) -> Self {
        Self { value: Rc::new(RefCell::new(value)), equations: Rc::default() }
    }

    pub fn simple_root(coefficients: &Rc<Vec<Poly>>, (lower, upper, sign): Bracket) -> Self {
        Self::new(Value::Extension(Extension { coefficients: coefficients.clone(), lower, upper, sign }))
    }

    /// Notes one more of its equations.
    pub fn satisfies(&self, coefficients: Rc<Vec<Poly>>) {
        if !self.equations.borrow().contains(&coefficients) {
            self.equations.borrow_mut().push(coefficients);
        }
    }

    pub fn rational(value: BigRational) -> Self {
        Self::new(Value::Plain(Root::rational(value)))
    }

    /// The value, if it has turned out to be rational.
    pub fn exact(&self) -> Option<BigRational> {
        match &*self.value.borrow() {
            Value::Plain(root) => root.exact().cloned(),
            Value::Extension(_) => None,
        }
    }

    /// The root, if its polynomial has integer coefficients.
    pub fn plain(&self) -> Option<Root> {
        match &*self.value.borrow() {
            Value::Plain(root) => Some(root.clone()),
            Value::Extension(_) => None,
        }
    }

    pub fn ends(&self) -> (BigRational, BigRational) {
        match &*self.value.borrow() {
            Value::Plain(root) => (root.lower().clone(), root.upper().clone()),
            Value::Extension(root) => (root.lower.clone(), root.upper.clone()),
        }
    }

    /// About `log₂` of the interval's width.
    pub fn width(&self) -> i64 {
        match &*self.value.borrow() {
            Value::Plain(root) => root.width(),
            Value::Extension(root) => width_magnitude(&root.lower, &root.upper),
        }
    }

    /// The coefficients of its polynomial, in a ring of so many variables.
    pub fn coefficients(&self, variables: usize) -> Rc<Vec<Poly>> {
        match &*self.value.borrow() {
            Value::Plain(root) => Rc::new(
                root.poly().coefficients().iter().map(|c| Poly::constant(variables, c.clone())).collect(),
            ),
            Value::Extension(root) => root.coefficients.clone(),
        }
    }

    /// Shrinks the interval until [`Number::width`] is at most `width`. The `base` is the coordinates before it.
    pub fn narrow(&self, width: i64, base: &[Self], work: &Work) -> Result<()> {
        if self.width() <= width {
            return Ok(());
        }
        match &mut *self.value.borrow_mut() {
            Value::Plain(root) => {
                let bits = width.unsigned_abs();
                work.spend_on_terms(20 * (root.poly().degree() + 8), root.poly().bits() + bits, bits)?;
                root.narrow(width, &work.context)
            }
            Value::Extension(root) => root.narrow(width, base, work),
        }
    }
}

/// The values of polynomials at a point, in units of `2^-precision`.
pub(super) fn enclose(
    polys: &[Poly],
    point: &[Number],
    precision: i64,
    work: &Work,
) -> Result<Vec<Enclosure>> {
    let one = Enclosure::exact(BigInt::one() << precision);
    let mut powers = Vec::new();
    for (variable, number) in point.iter().enumerate() {
        let mut own: Vec<Enclosure> = Vec::new();
        let degree = polys.iter().map(|poly| poly.degree_in(variable)).max().unwrap_or(0) as usize;
        if degree > 0 {
            number.narrow(-precision, &point[..variable], work)?;
            work.spend_on_terms(4 * degree + 8, precision as u64, precision as u64)?;
            let (lower, upper) = number.ends();
            own.push(Enclosure::around(&lower, &upper, precision));
            (1..degree).for_each(|k| own.push(own[k - 1].times(&own[0], precision)));
        }
        powers.push(own);
    }
    let enclose_one = |poly: &Poly| {
        work.spend_on_terms(2 * poly.terms().len(), poly.bits() + precision as u64, precision as u64)?;
        let mut sum = Enclosure::default();
        for (monomial, c) in poly.terms() {
            let used = monomial.iter().zip(&powers).filter(|(exponent, _)| **exponent > 0);
            let mut used = used.map(|(&exponent, own)| &own[exponent as usize - 1]);
            let first = used.next().unwrap_or(&one).clone();
            sum.add_multiple(&used.fold(first, |product, power| product.times(power, precision)), c);
        }
        Ok(sum)
    };
    polys.iter().map(enclose_one).collect()
}

impl Extension {
    /// Abbott's quadratic refinement: a secant guesses the root, and signs on both sides of the guess decide.
    fn narrow(&mut self, width: i64, base: &[Number], work: &Work) -> Result<()> {
        let mut precision = (-width).max(0) + 2 * GUARD_BITS;
        let mut coefficients = enclose(&self.coefficients, base, precision, work)?;
        let mut gain = 2;
        while let before = width_magnitude(&self.lower, &self.upper)
            && before > width
        {
            let bits = coefficients[0].middle.bits();
            work.spend_on_terms(10 * coefficients.len() + 20, bits, precision as u64)?;
            let [lower, upper] = [&self.lower, &self.upper].map(|end| floor_scaled(end, precision));
            let [start, end] = [&lower, &upper].map(|at| value(&coefficients, at, precision).middle);
            let (span, fall) = (&upper - &lower, &start - end);
            // With the least gain, the two trials cut the interval at 3/8 and 5/8.
            let guess = if gain == 2 || fall.is_zero() { &span >> 1 } else { &span * start / fall } + lower;
            let margin = span >> (gain.min(before - width + 2) + 1);
            let mut is_rough = false;
            for trial in [&guess - &margin, guess + margin] {
                let at = dyadic(trial.clone(), -precision);
                if less(&self.lower, &at) && less(&at, &self.upper) {
                    match value(&coefficients, &trial, precision).sign() {
                        Some(sign) if sign == self.sign => self.lower = at,
                        Some(_) => self.upper = at,
                        None => is_rough = true,
                    }
                }
            }
            let gained = before - width_magnitude(&self.lower, &self.upper);
            if is_rough && gain == 2 {
                precision *= 2;
                coefficients = enclose(&self.coefficients, base, precision, work)?;
            }
            gain = if !is_rough && (gain == 2 || gained + 1 >= gain) { 2 * gain } else { (gain / 2).max(2) };
        }
        Ok(())
    }
}
