//! Finds between which integers a polynomial's real roots lie. This is the inner loop of every picture.
//!
//! Descartes' rule of signs is applied to Bernstein coefficients in doubles, each with a bound on its error.
//! When a sign is uncertain, the polynomial is expanded again, exactly, about a nearer point. An interval
//! that is still uncertain when it is far narrower than a pixel goes to exact root isolation.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::algebra::polynomial::Univariate;
use crate::arithmetic::rational::dyadic;
use crate::base::{Context, Result};
use crate::commands::plot::axis_line::shares_of_roots;
use crate::commands::plot::span::Span;

/// Positions are multiples of `2^-FINE` grid steps, which is finer than a drawing can show.
pub(super) const FINE: u32 = 6;
/// Past this degree, binomial coefficients could amplify an underflow beyond `UNDERFLOW`.
const HIGHEST_FILTERED_DEGREE: usize = 400;
/// Bounds all errors from underflow, for coefficients that are scaled to at most 1.
const UNDERFLOW: f64 = 1e-180;
/// Each value passes through fewer than this many roundings for each coefficient: a few to convert and
/// evaluate it, and one for each of at most 20 halvings.
const ROUNDINGS_PER_COEFFICIENT: f64 = 32.0;
/// A root is reported within these shares of its unit interval, so that rounding never puts it on a node.
pub(super) const OFF_THE_NODES: [f64; 2] = [0.001, 0.999];

/// A value, and a bound on its error.
type Bounded = [f64; 2];

fn certain_sign([value, error]: Bounded) -> Option<bool> {
    (value.abs() > error + UNDERFLOW).then_some(value > 0.0)
}

/// `value · 2^exponent`, to within two roundings, for a result of at most 1.
fn scaled(value: &BigInt, exponent: i64) -> f64 {
    let digits = value.iter_u32_digits();
    let exponent = exponent + 32 * digits.len().saturating_sub(3) as i64;
    let top = digits.rev().take(3).fold(0.0, |top, digit| top * 4_294_967_296.0 + f64::from(digit));
    let size = top * f64::from_bits(((exponent.clamp(-1023, 0) + 1023) as u64) << 52);
    if value.is_negative() { -size } else { size }
}

/// A positive multiple of `poly(start + τ·2^width)`, as coefficients in `τ`.
struct Expansion {
    start: u32,
    width: u32,
    coefficients: Vec<Bounded>,
}

impl Expansion {
    fn new(poly: &Univariate, start: u32, width: u32) -> Self {
        let unit = i64::from(width) - i64::from(FINE);
        if start == 0 {
            return Self::rounded(poly.coefficients(), 1.0, unit, start, width);
        }
        // Expand poly(start·(1 + u)), which takes only additions, and then put u = τ·2^width/start.
        let twos = start.trailing_zeros().min(FINE);
        let degree = poly.degree();
        let mut power = BigInt::from(1);
        let mut shifted = Vec::with_capacity(degree + 1);
        for (k, c) in poly.coefficients().iter().enumerate() {
            shifted.push((c * &power) << ((FINE - twos) as usize * (degree - k)));
            power *= start >> twos;
        }
        for round in 0..degree {
            for k in (round..degree).rev() {
                let (low, high) = shifted.split_at_mut(k + 1);
                low[k] += &high[0];
            }
        }
        let log = start.ilog2();
        Self::rounded(
            &shifted,
            f64::from(1 << log) / f64::from(start),
            i64::from(width) - i64::from(log),
            start,
            width,
        )
    }

    /// From the exact coefficients in a variable that is `τ · ratio · 2^exponent`, with `1/2 < ratio ≤ 1`.
    fn rounded(exact: &[BigInt], ratio: f64, exponent: i64, start: u32, width: u32) -> Self {
        let terms = || exact.iter().zip((0..).map(|k| k * exponent));
        let largest = terms().filter(|(c, _)| !c.is_zero()).map(|(c, shift)| c.bits() as i64 + shift).max();
        let tolerance = ROUNDINGS_PER_COEFFICIENT * exact.len() as f64 * f64::EPSILON;
        let mut power = 1.0;
        let coefficient = |(c, shift)| {
            let value = scaled(c, shift - largest.unwrap_or(0)) * power;
            power *= ratio;
            [value, value.abs() * tolerance]
        };
        Self { start, width, coefficients: terms().map(coefficient).collect() }
    }

    fn bernstein(&self) -> Vec<Bounded> {
        let degree = self.coefficients.len() - 1;
        let mut weight = 1.0;
        let mut sums = self.coefficients.clone();
        for (k, sum) in sums.iter_mut().enumerate().skip(1) {
            weight *= k as f64 / (degree + 1 - k) as f64;
            *sum = sum.map(|part| part * weight);
        }
        for round in 0..degree {
            for k in (round..degree).rev() {
                sums[k + 1] = [sums[k + 1][0] + sums[k][0], sums[k + 1][1] + sums[k][1]];
            }
        }
        sums
    }

    fn value_at(&self, place: u32) -> Bounded {
        let at = f64::from(place - self.start) / f64::from(1 << self.width);
        self.coefficients.iter().rev().fold([0.0; 2], |sum, c| [sum[0] * at + c[0], sum[1] * at + c[1]])
    }
}

/// The polynomial on the places from `start` to `start + 2^width`.
struct Piece {
    start: u32,
    width: u32,
    bernstein: Vec<Bounded>,
    source: Rc<Expansion>,
}

impl Piece {
    fn new(poly: &Univariate, start: u32, width: u32) -> Self {
        let source = Rc::new(Expansion::new(poly, start, width));
        Self { start, width, bernstein: source.bernstein(), source }
    }

    /// De Casteljau's rule. Its weights are positive, so it carries the error bounds too.
    fn halves(self) -> [Self; 2] {
        let Self { start, width, bernstein: mut right, source } = self;
        let mut left = Vec::with_capacity(right.len());
        for remaining in (0..right.len()).rev() {
            left.push(right[0]);
            for k in 0..remaining {
                right[k] = [(right[k][0] + right[k + 1][0]) * 0.5, (right[k][1] + right[k + 1][1]) * 0.5];
            }
        }
        let half = |start, bernstein| Self { start, width: width - 1, bernstein, source: source.clone() };
        [half(start, left), half(start + (1 << (width - 1)), right)]
    }

    /// The changes among the certain signs, and whether all signs are certain.
    fn variations(&self) -> (usize, bool) {
        let (mut changes, mut known, mut last) = (0, 0, None);
        for sign in self.bernstein.iter().filter_map(|&c| certain_sign(c)) {
            changes += usize::from(last.replace(sign) == Some(!sign));
            known += 1;
        }
        (changes, known == self.bernstein.len())
    }

    /// The place just below the one root, or an `Err` with a place that is exactly the root.
    fn locate(&self, poly: &Univariate) -> std::result::Result<u32, u32> {
        let positive_below = self.bernstein[0][0] > 0.0;
        (0..self.width).rev().try_fold(self.start, |below, width| {
            let middle = below + (1 << width);
            let positive = certain_sign(self.source.value_at(middle)).or_else(|| {
                let sign = poly.sign_at(&dyadic(middle.into(), -i64::from(FINE)));
                (sign != 0).then_some(sign > 0)
            });
            Ok(if positive.ok_or(middle)? == positive_below { middle } else { below })
        })
    }
}

/// The roots that doubles can settle in `(0, reach)`, and the unit intervals that they cannot.
fn filter(poly: &Univariate, reach: u32) -> (Vec<f64>, Vec<u32>) {
    if poly.degree() > HIGHEST_FILTERED_DEGREE {
        return (Vec::new(), (0..reach).collect());
    }
    let (mut roots, mut doubtful) = (Vec::new(), Vec::new());
    let mut pieces = vec![Piece::new(poly, 0, reach.next_power_of_two().ilog2() + FINE)];
    while let Some(piece) = pieces.pop() {
        match piece.variations() {
            _ if piece.start >> FINE >= reach => {}
            (0, true) => {}
            (1, true) => match piece.locate(poly) {
                Ok(below) => roots.push((f64::from(below) + 0.5) / f64::from(1 << FINE)),
                Err(root) => doubtful.extend([(root - 1) >> FINE, root >> FINE]),
            },
            (0 | 1, false) if piece.source.start != piece.start => {
                pieces.push(Piece::new(poly, piece.start, piece.width))
            }
            _ if piece.width == 0 => doubtful.push(piece.start >> FINE),
            _ => pieces.extend(piece.halves()),
        }
    }
    doubtful.retain(|&unit| unit < reach);
    doubtful.sort_unstable();
    doubtful.dedup();
    roots.retain(|&root| root < f64::from(reach) && doubtful.binary_search(&(root as u32)).is_err());
    (roots, doubtful)
}

fn positive_roots(poly: &Univariate, reach: u32, context: &Context) -> Result<Option<Vec<f64>>> {
    let (mut roots, doubtful) = filter(poly, reach);
    for unit in doubtful {
        let [low, high] = [unit, unit + 1].map(|end| BigRational::from_integer(end.into()));
        if poly.sign_at(&low) == 0 || poly.sign_at(&high) == 0 {
            return Ok(None);
        }
        let shares = shares_of_roots(poly, &Span::linear(low, high), FINE, context)?;
        roots.extend(
            shares.iter().map(|share| f64::from(unit) + share.clamp(OFF_THE_NODES[0], OFF_THE_NODES[1])),
        );
    }
    Ok(Some(roots))
}

/// The distinct roots between `-reach` and `reach`, in no order, or `None` if one is an integer. Each is
/// between the right two integers, and within `2^-FINE` of its place.
pub(super) fn roots(poly: &Univariate, reach: u32, context: &Context) -> Result<Option<Vec<f64>>> {
    if poly.degree() == 0 {
        return Ok((!poly.is_zero()).then(Vec::new));
    }
    let alternating =
        poly.coefficients().iter().enumerate().map(|(k, c)| if k % 2 == 0 { c.clone() } else { -c });
    let below = positive_roots(&Univariate::new(alternating.collect()), reach, context)?;
    let above = positive_roots(poly, reach, context)?;
    Ok(below.zip(above).map(|(below, above)| below.iter().map(|root| -root).chain(above).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;
    use crate::commands::plot::span::approximate;

    fn with_roots(roots: &[BigRational]) -> Univariate {
        roots
            .iter()
            .fold(Univariate::new(vec![1.into()]), |poly, root| poly.times(&Univariate::vanishing_at(root)))
    }

    #[test]
    fn planted_roots_are_found_in_clusters_and_beside_integers() {
        let mut random = Random::new(1);
        for round in 0..150 {
            let mut planted = Vec::new();
            for _ in 0..=round % 14 {
                let whole = BigRational::from_integer(random.within(340).into());
                for _ in 0..=random.below(3) {
                    let depth = [1, 7, 12, 200][random.below(4) as usize];
                    planted.push(&whole + dyadic((2 * random.within(20) + 1).into(), -depth));
                }
            }
            // A pair of complex roots that doubles cannot tell from a real one.
            let near_miss = with_roots(&[dyadic(77.into(), -3), dyadic(77.into(), -3)]);
            let near_miss = near_miss.combination(&(BigInt::from(1) << 300), &with_roots(&[]), &1.into());
            let mut found =
                roots(&with_roots(&planted).times(&near_miss), 300, &Context::default()).unwrap().unwrap();
            found.sort_by(f64::total_cmp);
            planted.retain(|root| root.abs() < BigRational::from_integer(300.into()));
            planted.sort();
            planted.dedup();
            assert_eq!(found.len(), planted.len(), "{planted:?}");
            for (found, planted) in found.iter().zip(&planted) {
                assert_eq!(found.floor(), approximate(&planted.floor()));
                assert!((found - approximate(planted)).abs() <= 1.0 / 64.0);
            }
        }
    }

    #[test]
    fn a_root_at_an_integer_is_reported() {
        for integer in [-300, -128, 0, 1, 37, 256, 300] {
            let poly = with_roots(&[BigRational::from_integer(integer.into()), dyadic(5.into(), -2)]);
            assert_eq!(roots(&poly, 300, &Context::default()).unwrap(), None, "{integer}");
        }
    }
}
