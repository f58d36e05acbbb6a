//! Bernstein coefficients in fixed point with an error bound, and de Casteljau's subdivision.
//!
//! By Descartes' rule of signs, the number of sign variations in a polynomial's Bernstein coefficients on an
//! interval is at least its number of roots there, and has the same parity. De Casteljau's algorithm finds
//! the coefficients on both halves of the interval by repeatedly averaging neighbours.
//!
//! Averaging only adds and halves. So we cut the long coefficients into signed digits, and add each digit
//! position separately in vector lanes. The digits have spare bits, so carries and halvings are needed only
//! once in several passes.

use num_bigint::{BigInt, Sign};
use num_traits::One;

use crate::arithmetic::{shifted, vectorized};

/// The bits of one digit. Digits are *balanced*: they lie between `-HALF_DIGIT` and `HALF_DIGIT`.
const DIGIT_BITS: u32 = 48;
/// A pass of additions at most doubles a digit, so an `i64` has room for `64 − DIGIT_BITS` passes.
const PASSES: u32 = 16;
const HALF_DIGIT: i64 = 1 << (DIGIT_BITS - 1);
/// The number of `i64` in the widest vector. Rows are padded so that loops run over whole vectors.
const LANES: usize = 8;

/// The first coefficients are rounded twice, by a shift and by a division, and each loses less than one.
const INITIAL_ERROR: i64 = 2;
/// The values at an interval's ends must exceed the error bound by this factor, or precision is raised. Under
/// subdivision the inner coefficients approach those at the ends, so with a margin their signs become
/// certain.
const END_MARGIN: i64 = 16;

/// What the coefficients' signs say about the roots in the interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DescartesTest {
    NoRoot,
    /// There is exactly one root, and the polynomial has this sign at the lower end.
    OneRoot(i8),
    /// The signs allow more than one root.
    Subdivide,
    /// The value at the lower (`false`) or upper (`true`) end is too small to tell from the error.
    Imprecise(bool),
}

/// The coefficients of a polynomial on an interval, up to a positive factor.
pub(super) struct Bernstein {
    count: usize,
    /// The lowest digit of every coefficient, padded to `stride()` entries, then every second digit, and so
    /// on. Each such row is called a plane.
    digits: Vec<i64>,
    /// No coefficient is off by more than this.
    error: i64,
}

/// The Bernstein coefficients of `p(2^scale·t/(1 − t))·(1 − t)^degree` on `0 ≤ t ≤ 1`, an interval that
/// covers all positive arguments of `p`. The `k`th is `aₖ·2^(k·scale)` divided by `binomial(degree, k)`. They
/// are scaled so that the first and the last have at least `precision` bits.
pub(super) fn on_half_line(coefficients: &[BigInt], scale: i64, precision: u64) -> Bernstein {
    let (count, degree) = (coefficients.len(), coefficients.len() - 1);
    let ends =
        (coefficients[0].bits() as i64).min(coefficients[degree].bits() as i64 + degree as i64 * scale);
    let mut binomial = BigInt::one();
    let value = |(k, c): (usize, &BigInt)| {
        let value = shifted(c, k as i64 * scale + precision as i64 - ends) / &binomial;
        binomial = &binomial * (degree - k) / (k + 1);
        value
    };
    let values: Vec<BigInt> = coefficients.iter().enumerate().map(value).collect();
    let planes =
        (values.iter().map(BigInt::bits).max().unwrap_or(0) + 2).div_ceil(DIGIT_BITS.into()) as usize;
    let mut result = Bernstein { count, digits: Vec::new(), error: INITIAL_ERROR };
    let stride = result.stride();
    result.digits = vec![0; planes * stride];
    for (k, value) in values.iter().enumerate() {
        let sign = if value.sign() == Sign::Minus { -1 } else { 1 };
        let (mut words, mut buffer, mut filled, mut carry) = (value.iter_u64_digits(), 0u128, 0, 0);
        for plane in 0..planes {
            if filled < DIGIT_BITS {
                buffer |= u128::from(words.next().unwrap_or(0)) << filled;
                filled += 64;
            }
            let digit = sign * (buffer as i64 & ((1 << DIGIT_BITS) - 1)) + carry;
            carry = (digit + HALF_DIGIT) >> DIGIT_BITS;
            result.digits[plane * stride + k] = digit - (carry << DIGIT_BITS);
            (buffer, filled) = (buffer >> DIGIT_BITS, filled - DIGIT_BITS);
        }
    }
    result
}

/// Divides the first `count` numbers by `2^PASSES`, rounding down, and balances their digits again.
#[inline(always)]
fn rescale(digits: &mut [i64], stride: usize, count: usize, carries: &mut [i64]) {
    let count = count.next_multiple_of(LANES);
    let carries = &mut carries[..count];
    carries.fill(0);
    let mut planes = digits.chunks_exact_mut(stride).peekable();
    while let Some(plane) = planes.next() {
        let Some(above) = planes.peek() else {
            return plane
                .iter_mut()
                .zip(&*carries)
                .for_each(|(digit, carry)| *digit = (*digit >> PASSES) + carry);
        };
        for ((digit, carry), above) in plane.iter_mut().zip(&mut *carries).zip(&**above) {
            let sum = (*digit >> PASSES) + ((above & ((1 << PASSES) - 1)) << (DIGIT_BITS - PASSES)) + *carry;
            *carry = (sum + HALF_DIGIT) >> DIGIT_BITS;
            *digit = sum - (*carry << DIGIT_BITS);
        }
    }
}

impl Bernstein {
    fn stride(&self) -> usize {
        self.count.next_multiple_of(LANES) + LANES
    }

    /// The coefficients on the two halves of the interval.
    pub fn split(self) -> [Self; 2] {
        vectorized(
            #[inline(always)]
            || self.de_casteljau(),
        )
    }

    #[inline(always)]
    fn de_casteljau(mut self) -> [Self; 2] {
        let (stride, degree) = (self.stride(), self.count - 1);
        // The halves collect the first and last entry of each row of the triangle, times 2^PASSES.
        let (mut left, mut right) = (vec![0; self.digits.len()], vec![0; self.digits.len()]);
        let mut carries = vec![0; stride];
        for done in (0..degree).step_by(PASSES as usize) {
            if done > 0 {
                rescale(&mut self.digits, stride, self.count - done, &mut carries);
            }
            let halves = left.chunks_exact_mut(stride).zip(right.chunks_exact_mut(stride));
            for (row, (left, right)) in self.digits.chunks_exact_mut(stride).zip(halves) {
                (left[done], right[degree - done]) = (row[0] << PASSES, row[degree - done] << PASSES);
                for pass in 1..=(degree - done).min(PASSES as usize) {
                    let last = degree - done - pass;
                    let row = &mut row[..(last + 1).next_multiple_of(LANES) + 1];
                    for i in 0..row.len() - 1 {
                        row[i] = row[i].wrapping_add(row[i + 1]);
                    }
                    let shift = PASSES as usize - pass;
                    (left[done + pass], right[last]) = (row[0] << shift, row[last] << shift);
                }
            }
        }
        // Averages do not amplify errors, and each rescaling adds less than one.
        let error = self.error + degree.div_ceil(PASSES as usize) as i64;
        rescale(&mut left, stride, self.count, &mut carries);
        rescale(&mut right, stride, self.count, &mut carries);
        [left, right].map(|digits| Self { count: self.count, digits, error }.shortened())
    }

    /// Drops leading zero digits, as long as the next ones leave room for a carry.
    fn shortened(mut self) -> Self {
        let stride = self.stride();
        while self.digits.len() > stride {
            let (below, top) = self.digits[self.digits.len() - 2 * stride..].split_at(stride);
            if top.iter().any(|&digit| digit != 0) || below.iter().any(|digit| digit.abs() >= HALF_DIGIT / 2)
            {
                break;
            }
            self.digits.truncate(self.digits.len() - stride);
        }
        self
    }

    /// One coefficient if it fits in its lowest digit, and otherwise a large number of the same sign.
    fn clamped(&self, index: usize) -> i64 {
        let mut higher = self.digits[index..].iter().step_by(self.stride()).skip(1).rev();
        higher
            .find(|&&digit| digit != 0)
            .map_or(self.digits[index], |digit| digit.signum() * (HALF_DIGIT / 2))
    }

    /// Applies Descartes' rule of signs. The outcome holds for every polynomial within the error bound.
    pub fn descartes_test(&self) -> DescartesTest {
        let (first, last) = (self.clamped(0), self.clamped(self.count - 1));
        if first.abs().min(last.abs()) <= END_MARGIN * self.error {
            return DescartesTest::Imprecise(last.abs() < first.abs());
        }
        let (mut positive, mut variations, mut uncertain_signs) = (first > 0, 0, 0);
        for value in (1..self.count).map(|index| self.clamped(index)) {
            if value.abs() <= self.error {
                uncertain_signs += 1;
                continue;
            }
            let changes = (value > 0) != positive;
            variations += usize::from(changes);
            // One uncertain sign between two opposite signs gives one variation, whichever way it falls.
            if variations > 1 || uncertain_signs > usize::from(changes) {
                return DescartesTest::Subdivide;
            }
            (positive, uncertain_signs) = (value > 0, 0);
        }
        if variations == 0 { DescartesTest::NoRoot } else { DescartesTest::OneRoot(first.signum() as i8) }
    }
}
