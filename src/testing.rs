//! Random inputs and shorthands for the unit tests.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::polynomial::{Monomial, Poly};
use crate::base::Random;
use crate::model::{Constraint, Problem};

/// An integer of at most `bits` bits and either sign.
pub fn integer(random: &mut Random, bits: u32) -> BigInt {
    let words = (0..bits.div_ceil(64)).fold(BigInt::ZERO, |value, _| (value << 64) + random.word());
    let magnitude = words >> (bits.next_multiple_of(64) - bits);
    if random.below(2) == 0 { magnitude } else { -magnitude }
}

/// A fraction whose numerator and denominator are at most `bound`.
pub fn rational(random: &mut Random, bound: u32) -> BigRational {
    BigRational::new(random.within(bound).into(), (1 + random.below(bound)).into())
}

/// A sum of `terms` random terms of degree at most `degree`.
pub fn poly(random: &mut Random, variables: usize, degree: u32, terms: usize) -> Poly {
    let term = |_| {
        let mut monomial = Monomial::one(variables);
        for _ in 0..random.below(degree + 1).max(random.below(degree + 1)) {
            monomial[random.below(variables as u32) as usize] += 1;
        }
        (monomial, random.within(20).into())
    };
    Poly::from_terms(variables, (0..terms).map(term))
}

/// Reads a polynomial in the given comma-separated variables, up to a positive factor.
pub fn parse(variables: &str, text: &str) -> Poly {
    let problem = Problem::parse(&format!("parameters: {variables}\nunknowns:\n{text} > 0")).unwrap();
    let Constraint { poly, relation, .. } = problem.constraints[0].clone();
    if relation.holds(1) { poly } else { -poly }
}

/// The determinant by Laplace expansion.
pub fn determinant(rows: &[Vec<Poly>], variables: usize) -> Poly {
    let Some((top, rest)) = rows.split_first() else { return Poly::constant(variables, 1) };
    (0..top.len()).filter(|&j| !top[j].is_zero()).fold(Poly::zero(variables), |sum, j| {
        let minor: Vec<Vec<Poly>> = rest.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
        let term = &top[j] * &determinant(&minor, variables);
        if j % 2 == 0 { &sum + &term } else { &sum - &term }
    })
}
