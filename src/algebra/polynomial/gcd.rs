//! Greatest common divisors of integer polynomials in one variable, by the modular method.
//!
//! Modulo a prime that keeps the leading coefficient, the gcd has at least its true degree. So a lifted
//! candidate of that degree that divides both polynomials is the gcd, and the result is certain.

use super::Univariate;
use crate::arithmetic::{Field, Image, Primes, lift};
use crate::base::{Context, Result};

impl Univariate {
    /// The gcd, primitive and with a positive leading coefficient.
    pub fn gcd(&self, other: &Self, context: &Context) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(self.max(other).clone().normalized());
        }
        let image = |field: Field| Some(field.gcd(self.faithful_residues(field)?, other.residues(field)));
        // Most pairs are coprime, which a single prime proves.
        if image(Primes::new(context.random("coprime")).draw().0).is_some_and(|gcd| gcd.len() == 1) {
            return Ok(Self::new(vec![1.into()]));
        }
        let mut context = context.clone();
        loop {
            let (_, mut groups) = lift(&context, |field, _| {
                Ok(image(field).map(|gcd| Image { shape: gcd.len(), groups: vec![gcd] }))
            })?;
            let gcd = Self::new(groups.remove(0).numerators).normalized();
            if self.exact_quotient(&gcd).is_some() && other.exact_quotient(&gcd).is_some() {
                return Ok(gcd);
            }
            context = context.salted([1]);
        }
    }

    /// The polynomial with the same roots, each once. Zero stays zero.
    pub fn square_free(self, context: &Context) -> Result<Self> {
        if self.degree() <= 1 {
            return Ok(self);
        }
        let repeated = self.gcd(&self.derivative(), context)?;
        Ok(if repeated.degree() == 0 { self } else { self.exact_quotient(&repeated).unwrap_or(self) })
    }
}
