//! Finds where the curves cross the lines of a grid whose nodes are not evenly spaced.
//!
//! Each line's roots are isolated exactly, and then compared with its nodes.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::axis::GridAxis;
use super::scan::{FINE, OFF_THE_NODES};
use super::{Crossing, Crossings};
use crate::algebra::polynomial::{Poly, Univariate, cleared_powers};
use crate::arithmetic::rational::width_magnitude;
use crate::base::{Context, Result, parallel};
use crate::commands::plot::span::approximate;
use crate::real::roots::{Root, Window, isolate};

/// Nodes that differ by this share of their size still leave four digits for a place between them.
const CLOSE_NODES: f64 = 1e-12;

/// A positive multiple of a curve's polynomial on the line where `axis` has a value.
fn restricted(curve: &Poly, axis: usize, value: &BigRational) -> Univariate {
    let powers = cleared_powers(value, curve.degree_in(axis));
    let mut coefficients = vec![BigInt::zero(); curve.degree_in(1 - axis) as usize + 1];
    for (monomial, c) in curve.terms() {
        coefficients[monomial[1 - axis] as usize] += c * &powers[monomial[axis] as usize];
    }
    Univariate::new(coefficients)
}

/// The place, in nodes, of a root between the first and the last of them; or `None` if it is one of them.
fn place(mut root: Root, nodes: &[BigRational]) -> Option<f64> {
    let before = nodes.partition_point(|node| root.compare_with(node).is_gt()) - 1;
    let (low, high) = (&nodes[before], &nodes[before + 1]);
    if root.compare_with(high).is_eq() {
        return None;
    }
    while root.width() > width_magnitude(low, high) - i64::from(FINE) {
        root.bisect();
    }
    let [low, high, lower, upper] = [low, high, root.lower(), root.upper()].map(approximate);
    // In a deep zoom doubles cannot tell the nodes apart, and only their differences are rounded.
    let share = if high - low > CLOSE_NODES * high.abs() {
        ((lower + upper) / 2.0 - low) / (high - low)
    } else {
        approximate(&((root.lower() - &nodes[before]) / (&nodes[before + 1] - &nodes[before])))
    };
    Some(before as f64 + share.clamp(OFF_THE_NODES[0], OFF_THE_NODES[1]))
}

/// The crossings on all lines along which `axis` is constant, or `None` if a curve passes through a node.
pub(super) fn cross(
    curves: &[Poly],
    axes: &[GridAxis; 2],
    axis: usize,
    context: &Context,
) -> Result<Option<Crossings>> {
    let along = &axes[1 - axis];
    let nodes: Vec<BigRational> = (0..along.nodes()).map(|node| along.value(node)).collect();
    let ends = [&nodes[0], &nodes[nodes.len() - 1]];
    let window = Window { lower: Some(ends[0].clone()), upper: Some(ends[1].clone()) };
    let on_line = |line: usize| {
        context.check()?;
        let (value, mut crossings) = (axes[axis].value(line), Vec::new());
        for (curve, poly) in curves.iter().enumerate() {
            let poly = restricted(poly, axis, &value);
            if poly.is_zero() || ends.iter().any(|end| poly.sign_at(end) == 0) {
                return Ok(None);
            }
            for root in isolate(poly.square_free(context)?, &window, context)? {
                let Some(place) = place(root, &nodes) else { return Ok(None) };
                crossings.push(Crossing { place, curve });
            }
        }
        crossings.sort_by(|a, b| a.place.total_cmp(&b.place));
        Ok(Some(crossings))
    };
    Ok(parallel::map(axes[axis].nodes(), &on_line)?.into_iter().collect())
}
