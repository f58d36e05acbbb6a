//! Limits on sampling that depend on sizes alone, never on a clock.

use crate::base::Result;

/// Is asked before each costly piece of sampling. Work is counted in steps of roughly a nanosecond.
pub(crate) trait Allowance {
    /// Whether to go ahead with so many steps.
    fn allow(&mut self, steps: f64) -> Result<bool>;
}

/// A fixed number of steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Budget(f64);

impl Budget {
    pub const UNLIMITED: Self = Self(f64::INFINITY);

    pub const fn steps(steps: f64) -> Self {
        Self(steps)
    }

    /// Takes some steps off the budget. False if that overdraws it.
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
