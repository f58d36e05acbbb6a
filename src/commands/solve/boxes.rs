//! Disjoint rational boxes around real solutions.

use num_rational::BigRational;

use crate::arithmetic::rational::{dyadic, floor_scaled, less, magnitude};
use crate::base::Result;
use crate::counting::RealSolutions;
use crate::model::Decimal;
use crate::model::{Coordinate, Solution};

type Bounds = (BigRational, BigRational);

/// The boxes of the first `unknowns` coordinates of each solution, sorted.
pub(super) fn disjoint_boxes(
    solutions: &mut RealSolutions,
    unknowns: usize,
    digits: u32,
) -> Result<Vec<Solution>> {
    // 10/3 bits a digit, and some to spare for the rounding of the bounds and the decimal.
    let mut accuracy = i64::from(digits) * 10 / 3 + 16;
    let count = solutions.count();
    let mut boxes = loop {
        let enclose = |solution: usize| {
            (0..unknowns).map(|k| Ok(shortened(solutions.bounds(solution, k, accuracy)?, accuracy))).collect()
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
    boxes.sort_by_cached_key(key);
    let coordinate = |(lower, upper): Bounds| Coordinate::new(lower, upper, digits);
    Ok(boxes
        .into_iter()
        .map(|bounds| Solution { coordinates: bounds.into_iter().map(coordinate).collect() })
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
