//! Keeping samples off hypersurfaces that need not be sampled around.

use num_rational::BigRational;

use crate::algebra::polynomial::{Monomial, Poly, Residues};
use crate::arithmetic::{Field, Primes};
use crate::base::Context;

/// A polynomial that must not vanish at any sample, known modulo one prime.
///
/// A value that is not zero modulo the prime is not zero. Coordinates that are still to be chosen are taken
/// from an anchor at which the polynomial does not vanish, so each one has acceptable values.
#[derive(Clone)]
pub(super) struct Avoided {
    field: Field,
    terms: Vec<(Monomial, u32)>,
    anchor: Vec<u32>,
}

impl Avoided {
    pub fn new(poly: &Poly, context: &Context) -> Self {
        let mut primes = Primes::new(context.random("avoidance"));
        loop {
            let field = primes.draw().0;
            let monomials = poly.terms().iter().map(|(monomial, _)| monomial.clone());
            let terms: Vec<_> = monomials.zip(field.residues(poly.terms().iter().map(|(_, c)| c))).collect();
            if terms.iter().any(|(_, c)| *c != 0) {
                return Self::anchored(field, terms, context);
            }
        }
    }

    /// From the nonzero image of a polynomial in one of the variables.
    pub fn univariate(
        field: Field,
        image: &[u32],
        variables: usize,
        variable: usize,
        context: &Context,
    ) -> Self {
        let terms = image.iter().zip(0..).map(|(&c, k)| (Monomial::one(variables).with(variable, k), c));
        Self::anchored(field, terms.collect(), context)
    }

    fn anchored(field: Field, terms: Vec<(Monomial, u32)>, context: &Context) -> Self {
        let (mut avoided, mut random) = (Self { field, terms, anchor: Vec::new() }, context.random("anchor"));
        loop {
            avoided.anchor = field.random_point(avoided.terms[0].0.len(), &mut random);
            if field.evaluate(&avoided.on_line(&avoided.anchor, 0), avoided.anchor[0]) != 0 {
                return avoided;
            }
        }
    }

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

    /// A test of values for `variable`, given accepted values of the `chosen` ones in `point`.
    pub fn test(
        &self,
        point: &[BigRational],
        chosen: &[usize],
        variable: usize,
    ) -> impl Fn(&BigRational) -> bool + Sync {
        let mut at = self.anchor.clone();
        chosen.iter().for_each(|&v| at[v] = self.residue(&point[v]).unwrap_or(0));
        let line = self.on_line(&at, variable);
        move |value| self.residue(value).is_some_and(|value| self.field.evaluate(&line, value) != 0)
    }
}
