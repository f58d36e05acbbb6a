//! A first attempt at a signature, in ball arithmetic.
//!
//! Symmetric elimination is a congruence, so by Sylvester's law of inertia the signature is the sum of the
//! pivots' signs. If every pivot's ball excludes zero, that sum is certain.

use crate::arithmetic::Ball;

/// Finds powers of two by which to divide each row and its column, so that the entries have similar sizes.
/// Returns their exponents, and the bits of the longest entry afterwards. `bits(i, j)` gives the bits of an
/// entry, or `None` if it is zero.
pub(super) fn balance(order: usize, bits: &dyn Fn(usize, usize) -> Option<i64>) -> (Vec<i64>, i64) {
    let row_bits = |i: usize| bits(i, i).or_else(|| (0..order).filter_map(|j| bits(i, j)).max());
    let scales: Vec<i64> = (0..order).map(|i| row_bits(i).unwrap_or(0) / 2).collect();
    let places = (0..order).flat_map(|i| (0..=i).map(move |j| (i, j)));
    let top = places.filter_map(|(i, j)| Some(bits(i, j)? - scales[i] - scales[j])).max().unwrap_or(0);
    (scales, top)
}

/// The signature of a matrix of rank at most `rank`, or `None` if the sign of one of `rank` diagonal pivots
/// is uncertain. Each entry is given as a ball and the exponent of a power of two that multiplies it.
pub(crate) fn floating_signature(
    order: usize,
    rank: usize,
    entry: &dyn Fn(usize, usize) -> (Ball, i64),
) -> Option<i64> {
    let place = |i: usize, j: usize| i.max(j) * (i.max(j) + 1) / 2 + i.min(j);
    let mut entries = Vec::with_capacity(place(order, 0));
    (0..order).for_each(|i| entries.extend((0..=i).map(|j| entry(i, j))));
    let (scales, top) = balance(order, &|i, j| {
        let (ball, exponent) = entries[place(i, j)];
        (ball != Ball::ZERO).then(|| ball.bits() + exponent)
    });
    let mut balls = Vec::with_capacity(entries.len());
    for i in 0..order {
        let row = entries[place(i, 0)..=place(i, i)].iter().zip(&scales);
        balls.extend(row.map(|((ball, exponent), scale)| ball.scaled(exponent - top - scales[i] - scale)));
    }
    let (mut rest, mut signature): (Vec<usize>, i64) = ((0..order).collect(), 0);
    for _ in 0..rank {
        let clearance = |k: usize| balls[place(rest[k], rest[k])].clearance();
        let k = rest.remove((0..rest.len()).max_by(|&a, &b| clearance(a).total_cmp(&clearance(b)))?);
        let pivot = balls[place(k, k)];
        signature += i64::from(pivot.sign()?);
        for (count, &i) in rest.iter().enumerate() {
            let ratio = balls[place(i, k)].over(pivot).negated();
            rest[..=count].iter().for_each(|&j| {
                balls[place(i, j)] = balls[place(i, j)].plus_product(ratio, balls[place(j, k)])
            });
        }
    }
    Some(signature)
}
