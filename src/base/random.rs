//! Seeded random numbers. Every random choice of the library is drawn from here, so that runs can be
//! repeated.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

/// A random stream that is the same on every platform.
#[derive(Clone)]
pub(crate) struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: u32) -> u32 {
        (self.word() % u64::from(bound)) as u32
    }

    /// A number in `-bound..=bound`.
    pub fn within(&mut self, bound: u32) -> i64 {
        (self.word() % (2 * u64::from(bound) + 1)) as i64 - i64::from(bound)
    }
}
