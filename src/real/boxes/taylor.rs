//! Polynomials on a box, as doubles in coordinates in which the box is the cube `[-1, 1]ⁿ`.
//!
//! A polynomial is scaled once, so that the absolute values of its coefficients sum to at most 1. Passing to
//! half of the box puts `(x ± 1)/2` for `x`, which increases neither that sum nor the sum of the errors made so
//! far. So one constant, [`ROUNDING`], bounds the error on every box.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::algebra::polynomial::{Monomial, Poly};

/// The limits within which [`ROUNDING`] holds. They are beyond what a subdivision can afford.
pub(super) const MOST_HALVINGS: usize = 255;
pub(super) const MOST_TERMS: usize = 1024;
const MOST_DEGREE: u32 = 16;

/// A bound on the error of a polynomial's value, or of a combination whose weights sum to 1 in absolute value.
///
/// In units of 2⁻⁵³, the conversion adds at most 3 and each of 256 halvings at most `MOST_DEGREE + 2`.
/// Combining and then bounding add `MOST_TERMS + 1` each. That is under 2¹³ units, and this is 2¹⁵.
pub(super) const ROUNDING: f64 = 1.0 / (1u64 << 38) as f64;

/// Coefficients are cut off at this many binary places, so that `MOST_TERMS` of them lose 2⁻⁵³ at most.
const PLACES: u32 = 63;

/// A face of the cube around the origin, after a homogenising variable `h ≥ 0` has been added. Every point of
/// space is a positive multiple of a point on one of them.
#[derive(Clone, Copy)]
pub(super) enum Face {
    /// `h` is 1.
    Finite,
    /// This variable is 1 or -1, and `h` takes its place among the coordinates.
    Outer { variable: usize, is_negative: bool },
}

impl Face {
    /// The two faces of each of these variables.
    pub fn outer(variables: Range<usize>) -> impl Iterator<Item = Self> {
        variables.flat_map(|variable| [false, true].map(|is_negative| Self::Outer { variable, is_negative }))
    }
}

/// The length of the sum of the coefficients' absolute values.
pub(super) fn size_in_bits(poly: &Poly) -> u64 {
    poly.terms().iter().map(|(_, c)| c.abs()).sum::<BigInt>().bits()
}

/// What the coefficient of one monomial adds to another's in the upper half of a box, and in the lower.
struct Transfer {
    from: usize,
    to: usize,
    weights: [f64; 2],
}

/// All monomials up to some degree, in lexicographic order from 1 up. A polynomial is a row with a coefficient for each.
pub(super) struct Monomials {
    pub list: Vec<Monomial>,
    /// The least value of each on the cube. The greatest is 1.
    pub least: Vec<f64>,
    /// For each variable.
    transfers: Vec<Vec<Transfer>>,
}

impl Monomials {
    /// Returns `None` if they are beyond the limits.
    pub fn new(variables: usize, degree: u32) -> Option<Self> {
        let mut list = vec![Monomial::one(variables)];
        for variable in 0..variables {
            if degree > MOST_DEGREE || list.len() > MOST_TERMS {
                return None;
            }
            let multiples = |m: Monomial| (0..=degree - m.degree()).map(move |e| m.with(variable, e));
            list = list.into_iter().flat_map(multiples).collect();
        }
        let least = |m: &Monomial| match m.iter().all(|exponent| exponent % 2 == 0) {
            true => f64::from(m.is_one()),
            false => -1.0,
        };
        let mut monomials = Self { least: list.iter().map(least).collect(), list, transfers: Vec::new() };
        monomials.transfers = (0..variables).map(|variable| monomials.transfers_in(variable)).collect();
        (monomials.list.len() <= MOST_TERMS).then_some(monomials)
    }

    /// The binomial theorem. Its weights are exact as doubles.
    fn transfers_in(&self, variable: usize) -> Vec<Transfer> {
        let mut transfers = Vec::new();
        for (from, monomial) in self.list.iter().enumerate() {
            let exponent = monomial[variable];
            let mut weight = 1.0 / f64::from(1 << exponent);
            for lower in 0..=exponent {
                let mirrored = if (exponent - lower) % 2 == 0 { weight } else { -weight };
                let to = self.index(&monomial.with(variable, lower));
                transfers.push(Transfer { from, to, weights: [weight, mirrored] });
                weight = weight * f64::from(exponent - lower) / f64::from(lower + 1);
            }
        }
        transfers
    }

    pub fn index(&self, monomial: &Monomial) -> usize {
        self.list.partition_point(|other| other[..] < monomial[..])
    }

    /// A polynomial on a face, homogenised to this degree and divided by two to its [`size_in_bits`].
    pub fn row(&self, poly: &Poly, degree: u32, face: Face) -> Vec<f64> {
        let (mut row, bits) = (vec![0.0; self.list.len()], size_in_bits(poly));
        for (monomial, c) in poly.terms() {
            let digits = ((c << PLACES) >> bits).to_i64().expect("a term is less than 2 to the sum's length");
            let value = digits as f64 / (1u64 << PLACES) as f64;
            match face {
                Face::Finite => row[self.index(monomial)] = value,
                Face::Outer { variable, is_negative } => {
                    let index = self.index(&monomial.with(variable, degree - monomial.degree()));
                    row[index] = if is_negative && monomial[variable] % 2 == 1 { -value } else { value };
                }
            }
        }
        match face {
            Face::Finite => row,
            Face::Outer { variable, .. } => self.halved(&row, variable, true),
        }
    }

    /// The rows on the upper or the lower half of their box.
    pub fn halved(&self, rows: &[f64], variable: usize, upper: bool) -> Vec<f64> {
        let mut halved = vec![0.0; rows.len()];
        for (new, old) in halved.chunks_mut(self.list.len()).zip(rows.chunks(self.list.len())) {
            for Transfer { from, to, weights } in &self.transfers[variable] {
                new[*to] += weights[usize::from(!upper)] * old[*from];
            }
        }
        halved
    }

    /// Bounds on a row's values from below and above, but for [`ROUNDING`].
    pub fn range(&self, row: &[f64]) -> [f64; 2] {
        let (mut lower, mut upper) = (0.0, 0.0);
        for (&c, least) in row.iter().zip(&self.least) {
            let other = c * least;
            lower += if c < other { c } else { other };
            upper += if c < other { other } else { c };
        }
        [lower, upper]
    }
}
