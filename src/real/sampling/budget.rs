//! Limits on the work that sampling may do.
//!
//! Work is estimated from degrees and sizes, and never read from a clock, so that a problem gets the same
//! answer on every machine.

use crate::base::Result;

/// Decides whether each costly piece of sampling may run. Work is counted in steps of roughly a nanosecond.
pub(crate) trait Allowance {
    /// Whether to go ahead with a piece of work that is estimated at so many steps.
    fn allow(&mut self, steps: f64) -> Result<bool>;
}

/// An allowance of a fixed number of steps in all.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Budget(f64);

impl Budget {
    pub const UNLIMITED: Self = Self(f64::INFINITY);

    pub const fn steps(steps: f64) -> Self {
        Self(steps)
    }

    pub fn covers(self, steps: f64) -> bool {
        steps <= self.0
    }

    /// Takes some steps off the budget, and returns whether the budget covered them.
    pub fn spend(&mut self, steps: f64) -> bool {
        self.0 -= steps;
        self.0 >= 0.0
    }
}

impl Allowance for Budget {
    fn allow(&mut self, steps: f64) -> Result<bool> {
        Ok(self.spend(steps))
    }
}
