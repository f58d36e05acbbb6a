//! Bounds the roots that an eliminant has in an interval, above a whole box of parameters at once.
//!
//! By Descartes' rule, there are no more than its Bernstein coefficients have sign changes. Each of those is a
//! combination of the eliminant's coefficients, so it is a polynomial in the parameters that the box bounds.

use super::piece::{Side, add_multiple};
use super::taylor::{Face, Monomials, ROUNDING, size_in_bits};
use crate::algebra::polynomial::Poly;

/// A polynomial of which, for almost all parameters, a linear form's value at each solution is a root. Solutions
/// with the same value add to its multiplicity.
pub(crate) struct Eliminant {
    /// The coefficient of each unknown. They are not all 0.
    pub form: Vec<i32>,
    /// Polynomials in the parameters, from the constant term up.
    pub coefficients: Vec<Poly>,
}

impl Eliminant {
    /// In the parameters and the form together.
    pub(super) fn total_degree(&self) -> u32 {
        self.coefficients.iter().zip(0..).map(|(poly, power)| poly.degree() + power).max().unwrap_or(0)
    }
}

/// An eliminant of a form that has been scaled to stay within `[-1, 1]`.
pub(super) struct ScaledEliminant<'a> {
    exact: &'a Eliminant,
    form: Vec<f64>,
    /// The power of two that multiplies each coefficient's row. Scaling the rows one by one keeps the rounding
    /// errors of the high powers away from roots that are small.
    scales: Vec<f64>,
}

impl<'a> ScaledEliminant<'a> {
    /// For unknowns that have been halved so many times.
    pub fn new(exact: &'a Eliminant, halvings: u32) -> Self {
        let size = exact.form.iter().map(|c| c.unsigned_abs()).sum::<u32>().next_power_of_two();
        let shift = u64::from(size.ilog2() + halvings);
        let bits = || exact.coefficients.iter().zip(0..).map(|(poly, k)| size_in_bits(poly) + k * shift);
        let greatest = bits().max().unwrap_or(0);
        Self {
            exact,
            form: exact.form.iter().map(|&c| f64::from(c) / f64::from(size)).collect(),
            scales: bits().map(|bits| (bits..greatest).fold(1.0, |scale, _| scale / 2.0)).collect(),
        }
    }

    /// The rows of its coefficients on a face, one after another.
    pub fn rows(&self, monomials: &Monomials, face: Face) -> Vec<f64> {
        let degrees = (0..=self.exact.total_degree()).rev();
        let coefficients = self.exact.coefficients.iter().zip(degrees);
        coefficients.flat_map(|(poly, degree)| monomials.row(poly, degree, face)).collect()
    }

    /// An open interval that holds the form's values on a box of the unknowns.
    pub fn values(&self, sides: &[Side]) -> [f64; 2] {
        let terms = || self.form.iter().zip(sides);
        let centre: f64 = terms().map(|(c, side)| c * side.centre).sum();
        let radius = terms().map(|(c, side)| c.abs() * side.radius).sum::<f64>() + ROUNDING;
        [centre - radius, centre + radius]
    }

    /// A bound on its roots in an open interval. Its own signs are mostly in doubt near a root, but by Rolle's
    /// theorem it has at most one root more than its derivative.
    pub fn most_roots(&self, monomials: &Monomials, rows: &[f64], interval: [f64; 2]) -> usize {
        let mut scales = self.scales.clone();
        let (mut most, mut order) = (scales.len() - 1, 0);
        while order < most {
            let derivative = &rows[order * monomials.list.len()..];
            most = most.min(order + most_sign_changes(monomials, derivative, &scales[order..], interval));
            // These products are exact: the factorials of the degrees that occur fit in a double.
            scales[order..].iter_mut().zip(0..).for_each(|(scale, power)| *scale *= f64::from(power));
            order += 1;
        }
        most
    }
}

/// The most sign changes that the Bernstein coefficients on an interval can have.
fn most_sign_changes(monomials: &Monomials, rows: &[f64], scales: &[f64], interval: [f64; 2]) -> usize {
    let (length, degree) = (monomials.list.len(), scales.len() - 1);
    // No row's weight exceeds its scale times a power of the farther end. The last term covers underflow.
    let reach = interval[0].abs().max(interval[1].abs());
    let error = ROUNDING * scales.iter().rfold(0.0, |sum, scale| sum * reach + scale) + f64::MIN_POSITIVE;
    // The most changes so far, if the last sign is negative, and if it is positive.
    let mut changes = [Some(0), Some(0)];
    for index in 0..=degree {
        let (mut coefficient, powers) = (vec![0.0; length], bernstein_of_powers(degree, index, interval));
        for ((row, scale), power) in rows.chunks(length).zip(scales).zip(powers) {
            add_multiple(&mut coefficient, scale * power, row);
        }
        let [lower, upper] = monomials.range(&coefficient);
        let after = |sign: usize| changes[sign].max(changes[1 - sign].map(|n| n + usize::from(index > 0)));
        changes = [after(0).filter(|_| lower <= error), after(1).filter(|_| upper >= -error)];
    }
    changes[0].max(changes[1]).unwrap_or(degree)
}

/// One Bernstein coefficient of each power of the variable: the mean of all products of that many numbers out
/// of `index` copies of the upper end and `degree - index` of the lower.
fn bernstein_of_powers(degree: usize, index: usize, interval: [f64; 2]) -> Vec<f64> {
    let mut means = vec![0.0; degree + 1];
    means[0] = 1.0;
    for count in 1..=degree {
        let end = interval[usize::from(count <= index)];
        for power in (1..=count).rev() {
            let share = power as f64 / count as f64;
            means[power] = (1.0 - share) * means[power] + share * end * means[power - 1];
        }
    }
    means
}
