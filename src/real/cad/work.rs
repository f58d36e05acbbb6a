//! Counting work, so that a route can be given up without looking at a clock.

use std::cell::Cell;

use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, ErrorKind, Result};

/// The steps that one operation on a term with a short coefficient takes, allocation included.
const TERM_STEPS: f64 = 150.0;

/// A context with an allowance of steps, each of roughly a nanosecond. Steps are estimated from sizes.
pub(crate) struct Work {
    pub context: Context,
    left: Cell<f64>,
}

impl Work {
    pub fn new(context: &Context, steps: f64) -> Self {
        Self { context: context.clone(), left: Cell::new(steps) }
    }

    /// Fails with [`ErrorKind::Limit`] if the allowance does not cover the steps, or if the caller has stopped.
    pub fn spend(&self, steps: f64) -> Result<()> {
        self.left.set(self.left.get() - steps);
        if self.is_exhausted() {
            return Err(Error::new(ErrorKind::Limit, "the statement is too large to decide"));
        }
        self.context.check()
    }

    /// Spends what so many multiplications of integers of these lengths take.
    pub fn spend_on_terms(&self, count: usize, first_bits: u64, second_bits: u64) -> Result<()> {
        self.spend(count as f64 * (TERM_STEPS + (first_bits / 64 + 1) as f64 * (second_bits / 64 + 4) as f64))
    }

    /// The product, once it is paid for.
    pub fn times(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.spend_on_terms(a.terms().len().saturating_mul(b.terms().len()) + 1, a.bits(), b.bits())?;
        Ok(a * b)
    }

    pub fn left(&self) -> f64 {
        self.left.get()
    }

    pub fn is_exhausted(&self) -> bool {
        self.left.get() < 0.0 || self.left.get().is_nan()
    }
}
