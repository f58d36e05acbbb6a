//! Evaluates polynomials at many rational points that share their first coordinates.
//!
//! Variables are substituted one at a time, and the partial results for the last point are kept. The samples
//! of a CAD come in runs that differ only in their last coordinates, so most of the work is shared.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::substitution::cleared_powers;
use super::{Monomial, Poly, Univariate};
use crate::arithmetic::{Ball, sign};

/// Polynomials laid out for substituting their variables one at a time, in a fixed order.
///
/// All members are scaled by the same positive number, so a matrix of them keeps its signature.
pub(crate) struct Family {
    coefficients: Vec<BigInt>,
    /// For each member, the length of its longest coefficient.
    bits: Vec<i64>,
    /// The coefficients, each over two to the power of its member's `bits`.
    rounded: Vec<Ball>,
    levels: Vec<Level>,
    /// The member of each value that is left after the last level.
    members: Vec<usize>,
}

/// The substitution of one variable.
struct Level {
    variable: usize,
    degree: u32,
    /// For each value: the power of the variable that it goes with, and the sum that it goes into.
    moves: Vec<(u32, u32)>,
    sums: usize,
}

impl Family {
    /// `order` lists at least the variables that occur.
    pub fn new<'a>(polys: impl IntoIterator<Item = &'a Poly>, order: &[usize]) -> Self {
        let polys: Vec<&Poly> = polys.into_iter().collect();
        let terms =
            || polys.iter().enumerate().flat_map(|(i, poly)| poly.terms().iter().map(move |term| (i, term)));
        let mut keys: Vec<(usize, Monomial)> =
            terms().map(|(i, (monomial, _))| (i, monomial.clone())).collect();
        let mut levels = Vec::new();
        for &variable in order {
            let (mut index, mut next) = (FxHashMap::default(), Vec::new());
            let destination = |(member, monomial): &(usize, Monomial)| {
                let sum = *index.entry((*member, monomial.with(variable, 0))).or_insert_with_key(|key| {
                    next.push(key.clone());
                    next.len() as u32 - 1
                });
                (monomial[variable], sum)
            };
            let moves: Vec<(u32, u32)> = keys.iter().map(destination).collect();
            let degree = moves.iter().map(|&(power, _)| power).max().unwrap_or(0);
            levels.push(Level { variable, degree, moves, sums: next.len() });
            keys = next;
        }
        let coefficients = terms().map(|(_, (_, c))| c.clone()).collect();
        let bits: Vec<i64> = polys.iter().map(|poly| poly.bits() as i64).collect();
        let rounded = terms().map(|(i, (_, c))| Ball::new(c, -bits[i])).collect();
        Self {
            coefficients,
            bits,
            rounded,
            levels,
            members: keys.into_iter().map(|(member, _)| member).collect(),
        }
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { family: self, path: Vec::new(), rounded_path: Vec::new() }
    }
}

/// Evaluates a family, and remembers the partial substitutions of the last point.
pub(crate) struct Cursor<'a> {
    family: &'a Family,
    path: Vec<(BigRational, Vec<BigInt>)>,
    rounded_path: Vec<(Ball, Vec<Ball>)>,
}

impl Cursor<'_> {
    /// The values after the first `depth` levels. `point` is indexed by variable.
    fn descend(&mut self, point: &[BigRational], depth: usize) -> &[BigInt] {
        let family = self.family;
        for (k, level) in family.levels[..depth].iter().enumerate() {
            let value = &point[level.variable];
            let same = |known: &BigRational| known.numer() == value.numer() && known.denom() == value.denom();
            if self.path.get(k).is_some_and(|(known, _)| level.degree == 0 || same(known)) {
                continue;
            }
            self.path.truncate(k);
            let values = self.path.last().map_or(&family.coefficients, |(_, values)| values);
            let powers = cleared_powers(value, level.degree);
            let mut sums = vec![BigInt::zero(); level.sums];
            for (value, &(power, sum)) in values.iter().zip(&level.moves) {
                sums[sum as usize] += value * &powers[power as usize];
            }
            self.path.push((value.clone(), sums));
        }
        depth.checked_sub(1).map_or(&family.coefficients, |last| &self.path[last].1)
    }

    /// The members' values at a point, all times one positive number.
    pub fn values(&mut self, point: &[BigRational]) -> Vec<BigInt> {
        let family = self.family;
        let mut values = vec![BigInt::zero(); family.bits.len()];
        for (value, &member) in self.descend(point, family.levels.len()).iter().zip(&family.members) {
            values[member] = value.clone();
        }
        values
    }

    /// The members' values at a point, each as a ball and the exponent of a power of two to multiply it by.
    pub fn estimates(&mut self, point: &[BigRational]) -> Vec<(Ball, i64)> {
        let family = self.family;
        for (k, level) in family.levels.iter().enumerate() {
            let value =
                if level.degree == 0 { Ball::ZERO } else { Ball::of_rational(&point[level.variable]) };
            if self.rounded_path.get(k).is_some_and(|(known, _)| *known == value) {
                continue;
            }
            self.rounded_path.truncate(k);
            let values = self.rounded_path.last().map_or(&family.rounded, |(_, values)| values);
            let mut powers = vec![Ball::ONE; level.degree as usize + 1];
            (1..powers.len()).for_each(|k| powers[k] = Ball::ZERO.plus_product(powers[k - 1], value));
            let mut sums = vec![Ball::ZERO; level.sums];
            for (&value, &(power, sum)) in values.iter().zip(&level.moves) {
                sums[sum as usize] = sums[sum as usize].plus_product(value, powers[power as usize]);
            }
            self.rounded_path.push((value, sums));
        }
        let mut estimates: Vec<_> = family.bits.iter().map(|&bits| (Ball::ZERO, bits)).collect();
        let values = self.rounded_path.last().map_or(&family.rounded, |(_, values)| values);
        values.iter().zip(&family.members).for_each(|(&value, &member)| estimates[member].0 = value);
        estimates
    }

    /// The members' signs at a point: from the estimates where those are certain, else exactly.
    pub fn signs(&mut self, point: &[BigRational]) -> Vec<i8> {
        let certain = self.estimates(point).iter().map(|(ball, _)| ball.sign()).collect::<Option<_>>();
        certain.unwrap_or_else(|| self.values(point).iter().map(sign).collect())
    }

    /// The members as polynomials in the last variable of the order, with the others taken from `point`.
    pub fn fibres(&mut self, point: &[BigRational]) -> Vec<Univariate> {
        let family = self.family;
        let depth = family.levels.len() - 1;
        let last = &family.levels[depth];
        let mut fibres = vec![vec![BigInt::zero(); last.degree as usize + 1]; family.bits.len()];
        for (value, &(power, sum)) in self.descend(point, depth).iter().zip(&last.moves) {
            fibres[family.members[sum as usize]][power as usize] = value.clone();
        }
        fibres.into_iter().map(Univariate::new).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::rational::dyadic;
    use crate::base::Random;
    use crate::testing::{integer, poly, rational};

    #[test]
    fn signs_are_right_on_and_near_zeros_and_at_any_scale() {
        let mut random = Random::new(22);
        for round in 0..120 {
            let root = rational(&mut random, 50);
            let factor =
                Univariate::vanishing_at(&root).to_poly(2, 1).scaled(&integer(&mut random, 20 * round));
            let member = &poly(&mut random, 2, 9, 20) * &factor;
            let family = Family::new([&member], &[0, 1]);
            let mut cursor = family.cursor();
            for scale in [0, 0, 40, -40, 600, -600] {
                let first = rational(&mut random, 9) * dyadic(1.into(), scale);
                for step in [-1, 0, 1] {
                    let point = [first.clone(), &root + dyadic(step.into(), -i64::from(round))];
                    assert_eq!(cursor.signs(&point), [member.sign_at(&point)], "{member:?} at {point:?}");
                }
            }
        }
    }
}
