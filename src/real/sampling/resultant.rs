//! Resultants of multivariate polynomials, by evaluation and interpolation modulo primes.
//!
//! At each evaluation point the resultant comes from Euclid's algorithm. If `r` is the remainder of `a` by
//! `b`, then `Res(a, b) = ±lc(b)^(deg a − deg r) · Res(b, r)`. Almost all points give remainders of the same
//! degrees, so many points run in step, one in each vector lane.

use crate::algebra::interpolation::Program;
use crate::algebra::polynomial::Poly;
use crate::arithmetic::{Field, Rows};

/// Caps a bound on a degree so that it fits a 32-bit `usize`. Interpolation refuses far smaller degrees.
const LARGEST_DEGREE_BOUND: u64 = 1 << 30;

/// How many evaluation points run in step. The value is tuned.
const POINTS_AT_ONCE: usize = 256;

/// A tuned model of a resultant's cost. It steers choices between methods, and never decides an answer.
mod cost {
    /// The largest square-free part has about a third of the resultant's degree.
    pub const DEGREE_RATIO: f64 = 3.0;
    /// The primes that even the shortest coefficients take.
    pub const LEAST_PRIMES: f64 = 6.0;
    /// The bits that each row of the Sylvester matrix adds, beyond those of its entries.
    pub const EXTRA_BITS_PER_ROW: u64 = 4;
    /// This is more than a prime's 30 bits, since only square-free parts are lifted.
    pub const BITS_PER_PRIME: f64 = 70.0;
    /// The steps on one line, modulo one prime: fixed, for each term, for each point, and for each product.
    pub const PER_LINE: f64 = 10_000.0;
    pub const PER_TERM: f64 = 3.0;
    pub const PER_POINT: f64 = 100.0;
    pub const PER_PRODUCT: f64 = 0.3;
}

/// The sizes of a polynomial that decide what its resultants cost.
pub(crate) struct Shape {
    /// The degree in the eliminated variable, the total degree in the others, and the total degree in all.
    degrees: [usize; 3],
    others: Vec<usize>,
    terms: usize,
    bits: u64,
}

impl Shape {
    pub fn of(poly: &Poly, variable: usize) -> Self {
        let height = poly.terms().iter().map(|(m, _)| m.degree() - m[variable]).max().unwrap_or(0);
        let degrees = [poly.degree_in(variable), height, poly.degree()].map(|degree| degree as usize);
        let others = poly.support().into_iter().filter(|&v| v != variable).collect();
        Self { degrees, others, terms: poly.terms().len(), bits: poly.bits() }
    }

    /// The smaller of Sylvester's and Bézout's bounds on the resultant's degree.
    fn degree_with(&self, other: &Self) -> usize {
        let (a, b) = (self.degrees.map(|d| d as u64), other.degrees.map(|d| d as u64));
        (a[0] * b[1] + a[1] * b[0]).min(a[2] * b[2]).min(LARGEST_DEGREE_BOUND) as usize
    }

    /// Estimates the steps that interpolating and lifting the resultant takes.
    pub fn cost_with(&self, other: &Self) -> f64 {
        let (m, n, degree) =
            (self.degrees[0] as f64, other.degrees[0] as f64, self.degree_with(other) as f64);
        let used = self.others.len() + other.others.iter().filter(|v| !self.others.contains(v)).count();
        let lines =
            (1..used).fold(1.0, |lines, k| lines * (degree / cost::DEGREE_RATIO + k as f64) / k as f64);
        let row_bits = |shape: &Self| (shape.bits + cost::EXTRA_BITS_PER_ROW) as f64;
        let primes = cost::LEAST_PRIMES + (row_bits(self) * n + row_bits(other) * m) / cost::BITS_PER_PRIME;
        let per_point = cost::PER_POINT + cost::PER_PRODUCT * (m * n + degree);
        primes
            * lines
            * (cost::PER_LINE + cost::PER_TERM * (self.terms + other.terms) as f64 + degree * per_point)
    }
}

/// The resultant of two polynomials in one of their variables, up to sign, as a program to interpolate.
pub(crate) struct Resultant {
    /// The coefficients of the first in that variable, then those of the second unless it is the derivative.
    coefficients: Vec<Poly>,
    degrees: [usize; 2],
    bound: usize,
}

impl Resultant {
    pub fn new(a: &Poly, b: &Poly, variable: usize) -> Self {
        let (a, b) = if a.degree_in(variable) >= b.degree_in(variable) { (a, b) } else { (b, a) };
        let [first, second] = [a, b].map(|poly| poly.coefficients_in(variable));
        let bound = Shape::of(a, variable).degree_with(&Shape::of(b, variable));
        Self { degrees: [first.len() - 1, second.len() - 1], coefficients: [first, second].concat(), bound }
    }

    /// The resultant of a polynomial and its derivative, which is the discriminant times the leading
    /// coefficient.
    pub fn with_derivative(poly: &Poly, variable: usize) -> Self {
        let mut resultant = Self::new(poly, &poly.derivative(variable), variable);
        resultant.coefficients.truncate(resultant.degrees[0] + 1);
        resultant
    }

    /// The resultant in each lane. Returns `None` unless the remainders have the same degrees in all lanes.
    fn in_lanes(&self, field: Field, inputs: &Rows) -> Option<Vec<u32>> {
        let [m, n] = self.degrees;
        let mut table = Rows::zeros(m + n + 2 + SCRATCH_ROWS, inputs.width());
        let mut a: Vec<Row> = table.iter_mut().collect();
        a.iter_mut().zip(inputs.iter()).for_each(|(row, input)| row.copy_from_slice(input));
        let (scratch, mut b) = (a.split_off(m + n + 2), a.split_off(m + 1));
        if self.coefficients.len() == m + 1 {
            (0..=n).for_each(|k| field.set_products(b[k], &[(field.element(k as u32 + 1), &*a[k + 1])]));
        }
        euclid(field, a, b, scratch.try_into().ok()?)
    }
}

impl Program for Resultant {
    fn variables(&self) -> usize {
        self.coefficients[0].variables()
    }

    fn inputs(&self) -> &[Poly] {
        &self.coefficients
    }

    fn outputs(&self) -> usize {
        1
    }

    fn lanes(&self) -> usize {
        POINTS_AT_ONCE
    }

    fn degree_bound(&self) -> Option<usize> {
        Some(self.bound)
    }

    fn is_integral(&self) -> bool {
        true
    }

    fn run(&self, field: Field, inputs: Rows) -> Option<Rows> {
        let values = self.in_lanes(field, &inputs).or_else(|| {
            // A remainder lost its leading term at some points only: take them one by one.
            let column = |lane: usize| Rows::from_fn(self.coefficients.len(), 1, |row, _| inputs[row][lane]);
            (0..inputs.width()).map(|lane| Some(self.in_lanes(field, &column(lane))?[0])).collect()
        })?;
        Some(Rows::from_fn(1, values.len(), |_, lane| values[lane]))
    }
}

/// One coefficient's value in each lane.
type Row<'a> = &'a mut [u32];

/// The working rows that [`euclid`] needs besides the coefficients.
const SCRATCH_ROWS: usize = 7;

/// Updates rows by writing to a spare one and trading places with it.
struct Updater<'a> {
    field: Field,
    spare: Row<'a>,
}

impl<'a> Updater<'a> {
    /// `row = factor·row + Σ a·b`, for up to two further terms.
    #[inline(always)]
    fn update(&mut self, row: &mut Row<'a>, factor: &[u32], others: &[(&[u32], &[u32])]) {
        let mut terms = [(factor, &**row); 3];
        terms[1..=others.len()].copy_from_slice(others);
        self.field.set_products(self.spare, &terms[..=others.len()]);
        std::mem::swap(row, &mut self.spare);
    }

    fn times_power(&mut self, row: &mut Row<'a>, base: &[u32], exponent: usize) {
        match exponent {
            1 => self.update(row, base, &[]),
            _ => self.update(row, &self.field.pow_row(base, exponent as u32), &[]),
        }
    }
}

/// Euclid's algorithm on coefficients given lowest first, with pseudo-remainders and one inversion at the end.
fn euclid<'a>(
    field: Field,
    mut a: Vec<Row<'a>>,
    mut b: Vec<Row<'a>>,
    mut scratch: [Row<'a>; SCRATCH_ROWS],
) -> Option<Vec<u32>> {
    scratch.iter_mut().for_each(|row| row.fill(field.one()));
    // The result is ±numerator / (denominator·owed^deg b) times the resultant of the current pair. A leading
    // coefficient of `b` that is zero makes the denominator zero.
    let [spare, mut numerator, mut denominator, mut owed, mut scale, mut high, low] = scratch;
    let (mut rows, mut negate, minus_one) = (Updater { field, spare }, false, field.neg(field.one()));
    while b.len() > 1 {
        let (m, n) = (a.len() - 1, b.len() - 1);
        let lead = &*b[n];
        if m == n + 1 {
            // The usual case, in one pass: the negated quotient is high·x + low.
            field.set_products(scale, &[(lead, lead)]);
            field.set_products(high, &[(minus_one, &*a[m])]);
            rows.update(&mut a[n], lead, &[(high, b[n - 1])]);
            field.set_products(low, &[(minus_one, &*a[n])]);
            rows.update(&mut high, lead, &[]);
            rows.update(&mut a[0], scale, &[(low, b[0])]);
            (1..n).for_each(|k| rows.update(&mut a[k], scale, &[(low, b[k]), (high, b[k - 1])]));
        } else {
            scale.fill(field.one());
            rows.times_power(&mut scale, lead, m - n + 1);
            for shift in (0..=m - n).rev() {
                field.set_products(high, &[(minus_one, &*a[shift + n])]);
                (0..shift).for_each(|k| rows.update(&mut a[k], lead, &[]));
                (0..n).for_each(|k| rows.update(&mut a[shift + k], lead, &[(high, b[k])]));
            }
        }
        let rest = (0..n).rfind(|&k| a[k].iter().any(|&value| value != 0)).unwrap_or(0);
        a.truncate(rest + 1);
        let (base, exponent) = if rest + 1 == n { (&*scale, 1) } else { (lead, m - rest) };
        rows.times_power(&mut numerator, base, exponent);
        rows.update(&mut owed, scale, &[]);
        rows.times_power(&mut denominator, owed, n - rest);
        negate ^= m * n % 2 == 1;
        std::mem::swap(&mut a, &mut b);
    }
    rows.times_power(&mut numerator, b[0], a.len() - 1);
    let value = field.product(&*numerator, &field.inverse_row(denominator)?);
    Some(if negate { field.product(minus_one, &value) } else { value })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::factor::{factors_of_output, irreducible_factors};
    use crate::algebra::interpolation::rational_functions;
    use crate::base::{Context, Random};
    use crate::testing::{determinant, poly};

    fn sylvester(a: &Poly, b: &Poly) -> Poly {
        let [a, b] = [a, b].map(|poly| poly.coefficients_in(0));
        let (order, zero) = (a.len() + b.len() - 2, Poly::zero(a[0].variables()));
        let row = |poly: &[Poly], shift: usize| {
            (0..order)
                .map(|k| k.checked_sub(shift).and_then(|k| poly.get(k)).unwrap_or(&zero).clone())
                .collect()
        };
        let rows: Vec<Vec<Poly>> =
            (0..b.len() - 1).map(|k| row(&a, k)).chain((0..a.len() - 1).map(|k| row(&b, k))).collect();
        determinant(&rows, zero.variables())
    }

    #[test]
    fn agrees_with_the_sylvester_determinant() {
        let (mut random, context) = (Random::new(16), Context::default());
        for round in 0..90 {
            let [a, b] = [(); 2].map(|()| poly(&mut random, 2 + round % 2, 4, 3 + round % 9));
            let (program, expected) = match round % 3 {
                0 if a.degree_in(0) > 1 => {
                    (Resultant::with_derivative(&a, 0), sylvester(&a, &a.derivative(0)))
                }
                _ if a.uses(0) && b.uses(0) => (Resultant::new(&a, &b, 0), sylvester(&a, &b)),
                _ => continue,
            };
            let found = rational_functions(&program, &[], &context).unwrap().remove(0);
            let expected = expected.scaled(&found.denominator);
            assert!(found.numerator == expected || -found.numerator == expected, "{a:?}, {b:?}");
            if !expected.is_zero() {
                assert_eq!(
                    factors_of_output(&program, &[], &context),
                    irreducible_factors(&expected, &context)
                );
            }
        }
    }
}
