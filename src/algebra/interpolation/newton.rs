//! Newton interpolation in one variable, at nodes `start, start + 1, …`.
//!
//! Every routine works on `width` interleaved polynomials at once.

use crate::algebra::polynomial::{Residues, trimmed};
use crate::arithmetic::Field;

/// Interpolation with up to a fixed number of nodes.
pub(super) struct Newton {
    field: Field,
    inverse_factorials: Vec<u32>,
}

impl Newton {
    pub fn new(field: Field, nodes: usize) -> Self {
        let factorial =
            (1..=nodes as u32).fold(field.one(), |product, k| field.mul(product, field.element(k)));
        let mut inverse_factorials = vec![field.inverse(factorial); nodes + 1];
        for k in (0..nodes).rev() {
            inverse_factorials[k] = field.mul(inverse_factorials[k + 1], field.element(k as u32 + 1));
        }
        Self { field, inverse_factorials }
    }

    /// From values to coefficients in Newton's basis. Equal steps make these plain differences.
    pub fn divide_differences(&self, values: &mut [u32], width: usize) {
        values.reverse();
        for end in (2 * width..=values.len()).rev().step_by(width) {
            self.field.take_differences(&mut values[..end], width);
        }
        values.reverse();
        for (row, &scale) in values.chunks_exact_mut(width).zip(&self.inverse_factorials).skip(2) {
            row.iter_mut().for_each(|value| *value = self.field.mul(*value, scale));
        }
    }

    /// The polynomial through values at consecutive nodes.
    pub fn interpolate(&self, values: &[u32], start: u32) -> Residues {
        let mut coefficients = values.to_vec();
        self.divide_differences(&mut coefficients, 1);
        let mut coefficients = trimmed(coefficients);
        expand(self.field, &mut coefficients, 1, start, self.field.one());
        coefficients
    }
}

/// From Newton's basis on the nodes `start + k·step` to powers. With no step, this substitutes
/// `x − start` for `x`.
pub(super) fn expand(field: Field, coefficients: &mut [u32], width: usize, start: u32, step: u32) {
    for k in (0..(coefficients.len() / width).saturating_sub(1)).rev() {
        let node = field.add(start, field.mul(step, field.element(k as u32)));
        field.sweep(&mut coefficients[k * width..], width, node);
    }
}
