//! Disjoint rational boxes around real solutions.

use num_rational::BigRational;

use super::angle::angle;
use crate::arithmetic::rational::{dyadic, floor_scaled, less, magnitude};
use crate::base::Result;
use crate::counting::RealSolutions;
use crate::model::Decimal;
use crate::model::{Coordinate, Problem, Solution};

pub(super) type Bounds = (BigRational, BigRational);

/// The boxes of the solutions in the user's own unknowns, sorted. A model's solutions take their `stability`
/// along; for other problems it is empty.
pub(super) fn disjoint_boxes(
    solutions: &mut RealSolutions,
    stability: &[Option<bool>],
    problem: &Problem,
    digits: u32,
) -> Result<Vec<Solution>> {
    // 10/3 bits a digit, and some to spare for the rounding of the bounds and the decimal.
    let mut accuracy = i64::from(digits) * 10 / 3 + 16;
    let count = solutions.count();
    let boxes = loop {
        let enclose = |solution: usize| {
            let coordinate = |unknown: usize| {
                let mut bounds = solutions.bounds(solution, unknown, accuracy)?;
                if let Some(sine) = problem.sine_of(unknown) {
                    bounds = angle(&bounds, &solutions.bounds(solution, sine, accuracy)?, accuracy);
                }
                Ok(shortened(bounds, accuracy))
            };
            (0..problem.unknowns().len()).map(coordinate).collect()
        };
        let boxes = (0..count).map(enclose).collect::<Result<Vec<Vec<Bounds>>>>()?;
        let apart =
            |a: &[Bounds], b: &[Bounds]| a.iter().zip(b).any(|(a, b)| less(&a.1, &b.0) || less(&b.1, &a.0));
        if (0..boxes.len()).all(|i| (0..i).all(|j| apart(&boxes[i], &boxes[j]))) {
            break boxes;
        }
        accuracy *= 2;
    };
    // Sorting by rounded values treats coordinates that are equal, but known by different bounds, as equal.
    let key = |bounds: &Vec<Bounds>| {
        let rounded = bounds.iter().map(|(lower, _)| Decimal::new(lower, digits).value());
        rounded.chain(bounds.iter().map(|(lower, _)| lower.clone())).collect::<Vec<_>>()
    };
    let mut boxes: Vec<(usize, Vec<Bounds>)> = boxes.into_iter().enumerate().collect();
    boxes.sort_by_cached_key(|(_, bounds)| key(bounds));
    let coordinate = |(lower, upper): Bounds| Coordinate::new(lower, upper, digits);
    Ok(boxes
        .into_iter()
        .map(|(index, bounds)| Solution {
            coordinates: bounds.into_iter().map(coordinate).collect(),
            stable: stability.get(index).copied().flatten(),
        })
        .collect())
}

/// Rounds bounds outward to about `accuracy` significant bits.
fn shortened((lower, upper): Bounds, accuracy: i64) -> Bounds {
    if lower == upper {
        return (lower, upper);
    }
    let exponent = accuracy - magnitude(&lower);
    (dyadic(floor_scaled(&lower, exponent), -exponent), dyadic(-floor_scaled(&-upper, exponent), -exponent))
}
