//! Keeps samples off hypersurfaces that do not separate regions.
//!
//! Some polynomials must be nonzero at every sample, although we need no sample on each of their sides. They
//! stay out of the projection. Instead, each coordinate of a sample is tested against them modulo a prime.
//! The test is safe, because a value that is nonzero modulo a prime is nonzero.

use num_rational::BigRational;

use crate::algebra::polynomial::{Monomial, Poly, Residues};
use crate::arithmetic::{Field, Primes};
use crate::base::Context;

/// A polynomial that must not vanish at any sample, known modulo one prime.
///
/// A sample's coordinates are chosen one at a time. For the test, those still to be chosen are taken from
/// `generic_point`, where the polynomial is nonzero. By induction, the polynomial is then never identically
/// zero on the line along which the next coordinate is chosen.
#[derive(Clone)]
pub(super) struct Avoided {
    field: Field,
    terms: Vec<(Monomial, u32)>,
    generic_point: Vec<u32>,
}

impl Avoided {
    pub fn new(poly: &Poly, context: &Context) -> Self {
        let mut primes = Primes::new(context.random("avoidance"));
        loop {
            let field = primes.draw().0;
            let monomials = poly.terms().iter().map(|(monomial, _)| monomial.clone());
            let terms: Vec<_> = monomials.zip(field.residues(poly.terms().iter().map(|(_, c)| c))).collect();
            if terms.iter().any(|(_, c)| *c != 0) {
                return Self::with_generic_point(field, terms, context);
            }
        }
    }

    /// Takes a polynomial in `variable` alone, given by its nonzero `image` modulo the field's prime.
    pub fn univariate(
        field: Field,
        image: &[u32],
        variables: usize,
        variable: usize,
        context: &Context,
    ) -> Self {
        let terms = image.iter().zip(0..).map(|(&c, k)| (Monomial::one(variables).with(variable, k), c));
        Self::with_generic_point(field, terms.collect(), context)
    }

    /// Draws random points until the polynomial is nonzero at one.
    fn with_generic_point(field: Field, terms: Vec<(Monomial, u32)>, context: &Context) -> Self {
        let (mut avoided, mut random) =
            (Self { field, terms, generic_point: Vec::new() }, context.random("anchor"));
        loop {
            avoided.generic_point = field.random_point(avoided.terms[0].0.len(), &mut random);
            if field.evaluate(&avoided.on_line(&avoided.generic_point, 0), avoided.generic_point[0]) != 0 {
                return avoided;
            }
        }
    }

    /// The restriction of the polynomial to the line through `point` along `variable`.
    fn on_line(&self, point: &[u32], variable: usize) -> Residues {
        let degree = |v: usize| self.terms.iter().map(|(m, _)| m[v] as usize).max().unwrap_or(0);
        let others = (0..point.len()).filter(|&v| v != variable);
        let powers: Vec<_> = others.map(|v| (v, self.field.powers(point[v], degree(v) + 1))).collect();
        self.field.collect_powers(self.terms.iter().map(|(m, c)| (m, *c)), &powers, variable)
    }

    fn residue(&self, value: &BigRational) -> Option<u32> {
        let (field, denominator) = (self.field, self.field.residue(value.denom()));
        (denominator != 0).then(|| field.mul(field.residue(value.numer()), field.inverse(denominator)))
    }

    pub fn uses(&self, variable: usize) -> bool {
        self.terms.iter().any(|(monomial, _)| monomial[variable] > 0)
    }

    /// Returns a test that accepts a value for `variable` only if the polynomial can still be kept nonzero.
    /// The coordinates of `point` that are listed in `chosen` must have passed their own tests.
    pub fn test(
        &self,
        point: &[BigRational],
        chosen: &[usize],
        variable: usize,
    ) -> impl Fn(&BigRational) -> bool + Sync {
        let mut at = self.generic_point.clone();
        chosen.iter().for_each(|&v| at[v] = self.residue(&point[v]).unwrap_or(0));
        let line = self.on_line(&at, variable);
        move |value| self.residue(value).is_some_and(|value| self.field.evaluate(&line, value) != 0)
    }
}
