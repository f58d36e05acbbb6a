//! Polynomials whose coefficients are known only approximately, and Descartes' rule of signs for them.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Work;
use crate::arithmetic::rational::{dyadic, floor_scaled};
use crate::arithmetic::sign;
use crate::base::Result;

/// The numbers within `radius` of `middle`, in units that the user of the enclosure keeps track of.
#[derive(Clone, Debug, Default)]
pub(super) struct Enclosure {
    pub middle: BigInt,
    radius: BigInt,
}

impl Enclosure {
    pub fn exact(middle: BigInt) -> Self {
        Self { middle, radius: BigInt::zero() }
    }

    /// An interval, in units of `2^-precision`.
    pub fn around(lower: &BigRational, upper: &BigRational, precision: i64) -> Self {
        let (lower, upper) = (floor_scaled(lower, precision), floor_scaled(upper, precision));
        Self { radius: ((&upper - &lower) >> 1) + 2, middle: (lower + upper) >> 1 }
    }

    /// The product, where `other` is in units of `2^-precision`.
    pub fn times(&self, other: &Self, precision: i64) -> Self {
        let spread = self.middle.abs() * &other.radius + (other.middle.abs() + &other.radius) * &self.radius;
        Self { middle: (&self.middle * &other.middle) >> precision, radius: (spread >> precision) + 2 }
    }

    pub fn add_multiple(&mut self, other: &Self, factor: &BigInt) {
        self.middle += &other.middle * factor;
        self.radius += &other.radius * factor.abs();
    }

    fn add(&mut self, other: &Self) {
        self.middle += &other.middle;
        self.radius += &other.radius;
    }

    fn double(&mut self, times: usize) {
        self.middle <<= times;
        self.radius <<= times;
    }

    /// The sign of all its members, if they share one other than zero.
    pub fn sign(&self) -> Option<i8> {
        (self.middle.magnitude() > self.radius.magnitude()).then(|| sign(&self.middle))
    }
}

/// The value of a polynomial at `at / 2^precision`, in the units of its coefficients.
pub(super) fn value(coefficients: &[Enclosure], at: &BigInt, precision: i64) -> Enclosure {
    let size = at.abs();
    coefficients.iter().rev().fold(Enclosure::default(), |sum, coefficient| Enclosure {
        middle: ((sum.middle * at) >> precision) + &coefficient.middle,
        radius: ((sum.radius * &size) >> precision) + &coefficient.radius + 2,
    })
}

/// The sign of a polynomial at a rational, if so many bits after the point show it.
pub(super) fn sign_at(coefficients: &[Enclosure], at: &BigRational, precision: i64) -> Option<i8> {
    let (at, mut sum) = (Enclosure::around(at, at, precision), Enclosure::default());
    for coefficient in coefficients.iter().rev() {
        sum = sum.times(&at, precision);
        sum.add(coefficient);
    }
    sum.sign()
}

/// A multiple of the gcd of two polynomials, given the number of coefficients of each nonzero remainder in Euclid's
/// algorithm. `None` unless the enclosures show that no leading coefficient vanishes.
pub(super) fn last_remainder(
    mut a: Vec<Enclosure>,
    mut b: Vec<Enclosure>,
    lengths: &[usize],
) -> Option<Vec<Enclosure>> {
    for &length in lengths {
        // Each step multiplies by the leading coefficient, scaled to about 1.
        let lead = b.last().filter(|lead| lead.sign().is_some())?;
        let scale = lead.middle.bits() as i64;
        while a.len() >= b.len()
            && let Some(top) = a.pop()
        {
            a.iter_mut().for_each(|c| *c = c.times(lead, scale));
            for (c, other) in a.iter_mut().rev().zip(b.iter().rev().skip(1)) {
                c.add_multiple(&top.times(other, scale), &-BigInt::one());
            }
        }
        a.truncate(length);
        std::mem::swap(&mut a, &mut b);
    }
    b.last()?.sign().map(|_| b)
}

/// Replaces `p(x)` by `p(x + 1)`.
fn shift_by_one(coefficients: &mut [Enclosure]) {
    for start in 0..coefficients.len() {
        for k in (start + 1..coefficients.len()).rev() {
            let (low, high) = coefficients.split_at_mut(k);
            low[k - 1].add(&high[0]);
        }
    }
}

/// The most changes of sign that the coefficients can have, if the first has this sign.
fn most_variations(coefficients: &[Enclosure], mut last: i8) -> usize {
    let changes = |coefficient: &&Enclosure| {
        let next = coefficient.sign().unwrap_or(-last);
        std::mem::replace(&mut last, next) != next
    };
    coefficients[1..].iter().filter(changes).count()
}

/// The ends of an interval around one simple root, and the sign at the lower one.
pub(super) type Bracket = (BigRational, BigRational, i8);

/// The search starts from an interval whose ends have this many bits, so that bisection seldom lands on a root.
/// Each further attempt doubles them, or two close roots of which one is dyadic would never be parted.
const OFFSET_BITS: usize = 12;

/// Brackets for all real roots, in increasing order. `None` if the coefficients are too rough, as they always are
/// when a real root is multiple. Each `attempt` bisects at other points.
pub(super) fn brackets(
    coefficients: &[Enclosure],
    attempt: u32,
    work: &Work,
) -> Result<Option<Vec<Bracket>>> {
    let (degree, lead) = (coefficients.len() - 1, &coefficients[coefficients.len() - 1]);
    if lead.sign().is_none() {
        return Ok(None);
    }
    // Fujiwara's bound: the roots are smaller than 2^bound.
    let least = (lead.middle.abs() - &lead.radius).bits() as i64;
    let excess =
        |(c, gap): (&Enclosure, i64)| ((c.middle.abs() + &c.radius).bits() as i64 - least + gap) / gap;
    let bound = coefficients.iter().rev().zip(0..).skip(1).map(excess).max().unwrap_or(0).max(0) + 1;
    // Substitute x = 2^bound·(4t − 1 − offset), with 0 < offset < 1, so that the roots have 0 < t < 1.
    let bits = OFFSET_BITS << attempt;
    let start = -(BigInt::from((1 << OFFSET_BITS) + 1237) << (bits - OFFSET_BITS) | BigInt::one());
    let mut whole = coefficients.to_vec();
    whole.iter_mut().enumerate().for_each(|(k, c)| c.double(bound as usize * k + bits * (degree - k)));
    for first in 0..degree {
        for k in (first..degree).rev() {
            let (low, high) = whole.split_at_mut(k + 1);
            low[k].add_multiple(&high[0], &start);
        }
    }
    whole.iter_mut().enumerate().for_each(|(k, c)| c.double((bits + 2) * k));
    let end = |index: &BigInt, depth: usize| {
        dyadic((&start << depth) + (index << (bits + 2)), bound - (bits + depth) as i64)
    };
    let (mut found, mut pending) = (Vec::new(), vec![(BigInt::zero(), 0, whole)]);
    while let Some((index, depth, mut poly)) = pending.pop() {
        work.spend((degree * degree + 40) as f64 * (30 + poly[0].middle.bits() / 32) as f64)?;
        let mut test: Vec<Enclosure> = poly.iter().rev().cloned().collect();
        shift_by_one(&mut test);
        let Some((at_upper, at_lower)) = test[0].sign().zip(test[degree].sign()) else { return Ok(None) };
        match most_variations(&test, at_upper) {
            0 => {}
            1 => found.push((end(&index, depth), end(&(index + BigInt::one()), depth), at_lower)),
            _ => {
                poly.iter_mut().enumerate().for_each(|(k, c)| c.double(degree - k));
                let mut right = poly.clone();
                shift_by_one(&mut right);
                pending.extend([(&index * 2 + 1, depth + 1, right), (index * 2, depth + 1, poly)]);
            }
        }
    }
    Ok(Some(found))
}
