//! Factorisation over a prime field, after Cantor and Zassenhaus.

use crate::algebra::polynomial::{Residues, trimmed};
use crate::arithmetic::{Field, Rows};
use crate::base::{Context, Random, Result};

/// The ring of polynomials modulo a monic square-free one, with its Frobenius map.
pub(super) struct Frobenius {
    field: Field,
    modulus: Residues,
    /// The `p`th power of each power of the variable.
    images: Rows,
}

fn power(field: Field, base: &[u32], exponent: u32, modulus: &[u32]) -> Residues {
    (0..=exponent.ilog2()).rev().fold(vec![field.one()], |power, bit| {
        let square = field.remainder(field.multiply(&power, &power), modulus);
        if exponent >> bit & 1 == 1 {
            field.remainder(field.multiply(&square, base), modulus)
        } else {
            square
        }
    })
}

impl Frobenius {
    pub fn new(field: Field, modulus: Residues, context: &Context) -> Result<Self> {
        let degree = modulus.len() - 1;
        let step = power(field, &[0, field.one()], field.prime(), &modulus);
        let (mut images, mut image) = (Rows::zeros(degree, degree), vec![field.one()]);
        for k in 0..degree {
            context.check()?;
            images[k][..image.len()].copy_from_slice(&image);
            image = field.remainder(field.multiply(&image, &step), &modulus);
        }
        Ok(Self { field, modulus, images })
    }

    pub fn field(&self) -> Field {
        self.field
    }

    fn apply(&self, poly: &[u32]) -> Residues {
        let mut image = vec![0; self.images.width()];
        self.field.set_sum(&mut image, poly.iter().copied().zip(self.images.iter()));
        trimmed(image)
    }

    /// For each degree that occurs, the product of the irreducible factors that have it.
    pub fn by_degree(&self, context: &Context) -> Result<Vec<(usize, Residues)>> {
        let field = self.field;
        let variable = [0, field.one()];
        let (mut rest, mut conjugate, mut groups) = (self.modulus.clone(), variable.to_vec(), Vec::new());
        let mut degree = 1;
        while 2 * degree < rest.len() {
            context.check()?;
            conjugate = self.apply(&conjugate);
            let group = field.gcd(rest.clone(), field.difference(&conjugate, &variable));
            if group.len() > 1 {
                rest = field.divide(rest, &group).0;
                groups.push((degree, group));
            }
            degree += 1;
        }
        if rest.len() > 1 {
            groups.push((rest.len() - 1, rest));
        }
        Ok(groups)
    }

    /// Splits a product of irreducible factors of one degree.
    pub fn separate(&self, group: Residues, degree: usize, random: &mut Random) -> Vec<Residues> {
        let field = self.field;
        let (mut pending, mut factors) = (vec![group], Vec::new());
        while let Some(group) = pending.pop() {
            if group.len() == degree + 1 {
                factors.push(group);
                continue;
            }
            // The trace of a random element lies in the prime field modulo each factor, and is a square
            // modulo about half of them.
            let element = trimmed(field.random_point(group.len() - 1, random));
            let conjugates = std::iter::successors(Some(element), |c| Some(self.apply(c))).take(degree);
            let trace =
                field.remainder(conjugates.fold(Vec::new(), |sum, c| field.difference(&sum, &c)), &group);
            let character = power(field, &trace, field.prime() / 2, &group);
            let part = field.gcd(group.clone(), field.difference(&character, &[field.one()]));
            let cofactor = field.divide(group, &part).0;
            pending.extend([part, cofactor].into_iter().filter(|half| half.len() > 1));
        }
        factors
    }
}

/// Some root of a polynomial in the prime field, if it has one and is not zero.
pub(crate) fn root_modulo(field: Field, poly: &[u32], random: &mut Random) -> Option<u32> {
    if poly.len() < 2 {
        return None;
    }
    let variable = [0, field.one()];
    let mut linear =
        field.gcd(poly.to_vec(), field.difference(&power(field, &variable, field.prime(), poly), &variable));
    // A random shift makes about half of the roots squares.
    while linear.len() > 2 {
        let character = power(field, &[field.random(random), field.one()], field.prime() / 2, &linear);
        let part = field.gcd(linear.clone(), field.difference(&character, &[field.one()]));
        if part.len() > 1 {
            linear = part;
        }
    }
    (linear.len() == 2).then(|| field.neg(linear[0]))
}
