//! Exact arithmetic with square roots of polynomials in the parameters, on one piece of the domain.
//!
//! The last variables of the ring stand for the positive square roots of some radicands, each of which may have the
//! earlier roots in it. A *number* is a polynomial in the parameters and the roots, of degree at most 1 in each root.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::branching::{Branching, no_closed_form};
use crate::algebra::polynomial::Poly;
use crate::base::Result;

/// Enough for two quadratic steps: one root for the first, and one for each of its two values.
pub(super) const MOST_ROOTS: usize = 3;
/// The squares of the integers up to this are taken out from under a root. Any other that stays is harmless.
const LARGEST_TRIED: u32 = 100;

/// A numerator, and a denominator in the parameters alone that does not vanish on the piece.
pub(super) type Quotient = [Poly; 2];

pub(super) struct Radicals<'a, 'b> {
    pub branching: &'a mut Branching<'b>,
    /// They are positive on the piece.
    pub radicands: Vec<Poly>,
}

impl<'a, 'b> Radicals<'a, 'b> {
    pub fn new(branching: &'a mut Branching<'b>) -> Self {
        Self { branching, radicands: Vec::new() }
    }

    /// The variable that stands for a root.
    pub fn variable(&self, root: usize) -> usize {
        self.branching.variables() - MOST_ROOTS + root
    }

    /// The product, with the square of each root replaced by its radicand.
    pub fn times(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        let mut product = self.branching.work.times(a, b)?;
        for (root, radicand) in self.radicands.iter().enumerate().rev() {
            let variable = Poly::variable(a.variables(), self.variable(root));
            let mut powers = product.coefficients_in(self.variable(root));
            while powers.len() > 2
                && let Some(top) = powers.pop()
            {
                let below = powers.len() - 2;
                powers[below] = &powers[below] + &self.branching.work.times(&top, radicand)?;
            }
            product = powers.get(1).map_or_else(|| powers[0].clone(), |odd| &powers[0] + &(odd * &variable));
        }
        Ok(product)
    }

    /// For the number `a + b·√r`, where `√r` is the last root in it: `a`, `b` and the norm `a² − b²·r`. `None` if it has
    /// no root.
    fn parts(&self, number: &Poly) -> Result<Option<[Poly; 3]>> {
        let Some(root) = (0..self.radicands.len()).rfind(|&root| number.uses(self.variable(root))) else {
            return Ok(None);
        };
        let mut powers = number.coefficients_in(self.variable(root));
        let (b, a) = (powers.remove(1), powers.remove(0));
        let norm = &self.times(&a, &a)? - &self.times(&self.times(&b, &b)?, &self.radicands[root])?;
        Ok(Some([a, b, norm]))
    }

    pub fn sign(&mut self, number: &Poly) -> Result<i8> {
        let Some([a, b, norm]) = self.parts(number)? else { return self.branching.sign(number) };
        // The norm says which of the two terms is the larger.
        Ok(match self.sign(&norm)? {
            1 => self.sign(&a)?,
            -1 => self.sign(&b)?,
            _ => (self.sign(&a)? + self.sign(&b)?) / 2,
        })
    }

    pub fn is_zero(&mut self, number: &Poly) -> Result<bool> {
        let Some([.., norm]) = self.parts(number)? else { return self.branching.is_zero(number) };
        Ok(self.is_zero(&norm)? && self.sign(number)? == 0)
    }

    /// One of the two square roots of a positive number.
    pub fn square_root(&mut self, number: &Poly) -> Result<Poly> {
        let mut outside = Poly::constant(number.variables(), square_divisor(number.content()));
        for (factor, multiplicity) in self.branching.factored(number)? {
            outside = &outside * &factor.pow(multiplicity / 2);
        }
        let radicand = number.exact_quotient(&outside.pow(2)).ok_or_else(no_closed_form)?;
        if radicand.is_constant() && radicand.leading_coefficient().is_one() {
            return Ok(outside);
        }
        let root = self.positive_root(radicand)?;
        self.times(&outside, &root)
    }

    /// The variable that stands for the positive square root of a positive number.
    pub fn positive_root(&mut self, radicand: Poly) -> Result<Poly> {
        let root = self.radicands.iter().position(|known| *known == radicand).unwrap_or(self.radicands.len());
        if root == MOST_ROOTS {
            return Err(no_closed_form());
        } else if root == self.radicands.len() {
            self.radicands.push(radicand);
        }
        Ok(Poly::variable(self.branching.variables(), self.variable(root)))
    }

    /// Whether a solution is one of some others.
    pub fn is_among(&mut self, solution: &[Quotient], others: &[Vec<Quotient>]) -> Result<bool> {
        'others: for other in others {
            for ([a, b], [c, d]) in solution.iter().zip(other) {
                if !self.is_zero(&(&self.times(a, d)? - &self.times(c, b)?))? {
                    continue 'others;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// A polynomial over a number that is not zero, in lowest terms and without roots in the denominator.
    pub fn quotient(&mut self, mut above: Poly, mut below: Poly) -> Result<Quotient> {
        while let Some([a, _, norm]) = self.parts(&below)? {
            if self.is_zero(&norm)? {
                // The conjugate is zero, so the two terms are equal.
                below = &a + &a;
            } else {
                (above, below) = (self.times(&above, &(&(&a + &a) - &below))?, norm);
            }
        }
        for (factor, _) in self.branching.factored(&below)? {
            while let Some((bottom, top)) = below.exact_quotient(&factor).zip(above.exact_quotient(&factor)) {
                (above, below) = (top, bottom);
            }
        }
        let common = above.content().gcd(&below.content()) * below.leading_coefficient().signum();
        Ok([above.divided_by(&common), below.divided_by(&common)])
    }
}

/// An integer whose square divides a positive one.
fn square_divisor(mut number: BigInt) -> BigInt {
    let mut divisor = BigInt::one();
    for small in (2..=LARGEST_TRIED).map(BigInt::from) {
        while number.is_multiple_of(&small.pow(2)) {
            number /= small.pow(2);
            divisor *= &small;
        }
    }
    let root = number.sqrt();
    if root.pow(2) == number { divisor * root } else { divisor }
}
