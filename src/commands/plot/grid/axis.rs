//! The values along one axis of the grid, and polynomials in the coordinates of an evenly spaced grid.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::algebra::polynomial::{Poly, Univariate};
use crate::arithmetic::rational::{dyadic, floor_scaled, magnitude};
use crate::commands::plot::logarithm::{FRACTION_BITS, exp2, log2};
use crate::commands::plot::span::{Span, approximate, exact};

/// Nodes beyond each end of the view, so that outlines close out of sight.
const MARGIN: u32 = 3;
/// The bits in a step's mantissa. Few are used, because each one lengthens every coefficient by one bit for
/// each degree. Seven keep the step within a few percent of the one that was asked for.
const STEP_BITS: i64 = 7;
/// A node of a logarithmic axis is rounded to this many bits of its step. With fewer, a simple curve such as
/// `b = 3a` would pass through some node of most grids.
const NODE_BITS: u32 = 12;

/// The value that is `k` nodes from the middle one is `(centre + k·step) · 2^exponent`.
pub(super) struct Even {
    centre: BigInt,
    step: u32,
    exponent: i64,
}

enum Spacing {
    Even(Even),
    /// Short dyadic numbers, which are very nearly a geometric progression.
    Geometric(Vec<BigRational>),
}

/// It has the nodes `0..=2·reach`.
pub(crate) struct GridAxis {
    pub reach: u32,
    spacing: Spacing,
    /// The places of the first and last nodes, as shares of the view.
    ends: [f64; 2],
}

impl GridAxis {
    /// At least `steps` steps across the view. Each `attempt` gives other values, and `phase` (below 1)
    /// keeps those of two axes apart, so that simple curves such as `a = b` meet no node.
    pub(super) fn new(view: &Span, steps: u32, phase: f64, attempt: u32) -> Self {
        let (reach, spacing) = match view.octaves() {
            Some(octaves) => Self::geometric(view, octaves / f64::from(steps), steps, phase, attempt),
            None => Self::evenly(view, steps, phase, attempt),
        };
        let axis = Self { reach, spacing, ends: [0.0; 2] };
        Self { ends: [0, axis.nodes() - 1].map(|k| view.share_of(&axis.value(k))), ..axis }
    }

    /// `step` is in octaves.
    fn geometric(view: &Span, step: f64, steps: u32, phase: f64, attempt: u32) -> (u32, Spacing) {
        let (reach, middle) = (steps / 2 + MARGIN + 1, approximate(&view.value_at(0.5)));
        // The axes keep different numbers of bits, so that no node of one is a node of the other.
        let kept = NODE_BITS + (-log2(step)).max(0.0) as u32 + 2 * attempt + (2.0 * phase) as u32;
        let dropped = FRACTION_BITS.saturating_sub(kept);
        let node = |k: u32| {
            let value = middle * exp2((f64::from(k) - f64::from(reach) + phase) * step);
            exact(f64::from_bits((value.to_bits() >> dropped | 1) << dropped))
        };
        (reach, Spacing::Geometric((0..=2 * reach).map(node).collect()))
    }

    fn evenly(view: &Span, steps: u32, phase: f64, attempt: u32) -> (u32, Spacing) {
        let longest = view.length() / BigInt::from(steps);
        let exponent = magnitude(&longest) - STEP_BITS - i64::from(attempt);
        let step = (floor_scaled(&longest, -exponent).to_u32().unwrap_or(2) - 1) | 1;
        let middle = floor_scaled(&view.value_at(0.5), -exponent).div_floor(&step.into());
        let centre = middle * step + (f64::from(step) * phase) as u32;
        let half = floor_scaled(&view.length(), -exponent) / (2 * step);
        let reach = half.to_u32().unwrap_or(0) + MARGIN + 1;
        (reach, Spacing::Even(Even { centre, step, exponent }))
    }

    pub(super) fn even(&self) -> Option<&Even> {
        match &self.spacing {
            Spacing::Even(even) => Some(even),
            Spacing::Geometric(_) => None,
        }
    }

    pub fn nodes(&self) -> usize {
        2 * self.reach as usize + 1
    }

    pub fn value(&self, node: usize) -> BigRational {
        match &self.spacing {
            Spacing::Even(Even { centre, step, exponent }) => {
                dyadic(centre + (node as i64 - i64::from(self.reach)) * i64::from(*step), *exponent)
            }
            Spacing::Geometric(values) => values[node].clone(),
        }
    }

    /// The share of the view at a place that is measured in nodes.
    pub fn share(&self, place: f64) -> f64 {
        self.ends[0] + (self.ends[1] - self.ends[0]) * place / f64::from(2 * self.reach)
    }
}

impl Even {
    /// Rewrites coefficients in the parameter as coefficients in the number of steps from the centre, up to
    /// a positive factor that depends only on `degree`.
    fn substitute(&self, coefficients: &mut [BigInt], degree: usize) {
        for (k, c) in coefficients.iter_mut().enumerate() {
            *c <<= self.exponent.unsigned_abs() as usize * if self.exponent < 0 { degree - k } else { k };
        }
        let used = coefficients.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
        for round in 0..used {
            for k in (round..used).rev() {
                coefficients[k] += &coefficients[k + 1] * &self.centre;
            }
        }
        let mut power = BigInt::from(1);
        for c in &mut coefficients[..=used] {
            *c *= &power;
            power *= self.step;
        }
    }
}

fn transposed(table: &[Vec<BigInt>]) -> Vec<Vec<BigInt>> {
    (0..table[0].len()).map(|k| table.iter().map(|row| row[k].clone()).collect()).collect()
}

/// A curve in steps from the centre of the grid.
pub(super) struct Centred {
    /// For lines of constant x, and of constant y: each coefficient along the line, as a polynomial in the
    /// line's place.
    tables: [Vec<Univariate>; 2],
}

impl Centred {
    pub fn new(curve: &Poly, [x, y]: [&Even; 2]) -> Self {
        let degrees = [0, 1].map(|axis| curve.degree_in(axis) as usize);
        let mut table = vec![vec![BigInt::zero(); degrees[1] + 1]; degrees[0] + 1];
        for (monomial, c) in curve.terms() {
            table[monomial[0] as usize][monomial[1] as usize] = c.clone();
        }
        table.iter_mut().for_each(|row| y.substitute(row, degrees[1]));
        let mut table = transposed(&table);
        table.iter_mut().for_each(|row| x.substitute(row, degrees[0]));
        // Most of the powers of two that cleared the denominators are common to all coefficients.
        let twos = table.iter().flatten().filter_map(BigInt::trailing_zeros).min().unwrap_or(0);
        table.iter_mut().flatten().for_each(|c| *c >>= twos);
        let other = transposed(&table);
        Self { tables: [table, other].map(|rows| rows.into_iter().map(Univariate::new).collect()) }
    }

    /// The polynomials along the two lines where `axis` is `steps` before and after the centre. They differ
    /// only in the sign of their odd parts, so both cost no more than one.
    pub fn on_lines(&self, axis: usize, steps: u32) -> [Univariate; 2] {
        let part = |row: &Univariate, parity: usize| {
            row.coefficients().iter().skip(parity).step_by(2).rev().fold(BigInt::zero(), |mut sum, c| {
                sum *= steps * steps;
                sum += c;
                sum
            })
        };
        let values = |row| {
            let (even, odd) = (part(row, 0), part(row, 1) * steps);
            (&even - &odd, even + odd)
        };
        let (before, after) = self.tables[axis].iter().map(values).unzip();
        [before, after].map(Univariate::new)
    }
}
