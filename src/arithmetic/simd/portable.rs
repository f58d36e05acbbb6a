//! One lane at a time: the fallback, and the tail of every vector loop.

use super::{Kernel, Vector};

#[inline(always)]
pub(super) fn run(kernel: &mut impl Kernel, start: usize) {
    // SAFETY: every processor has scalar instructions.
    unsafe { kernel.run::<u32>(start) };
}

impl Vector for u32 {
    const LANES: usize = 1;
    type Wide = u64;

    #[inline(always)]
    unsafe fn splat(value: u32) -> Self {
        value
    }

    #[inline(always)]
    unsafe fn load(from: *const u32) -> Self {
        // SAFETY: the caller's promise.
        unsafe { *from }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u32) {
        // SAFETY: the caller's promise.
        unsafe { *to = self }
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        u32::wrapping_add(self, other)
    }

    #[inline(always)]
    fn wrapping_sub(self, other: Self) -> Self {
        u32::wrapping_sub(self, other)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Ord::min(self, other)
    }

    #[inline(always)]
    fn widening_mul(self, other: Self) -> u64 {
        u64::from(self) * u64::from(other)
    }

    #[inline(always)]
    fn add_wide(a: u64, b: u64) -> u64 {
        a + b
    }

    #[inline(always)]
    fn reduce(wide: u64, negated_inverse: Self, prime: Self) -> Self {
        ((wide + u64::from((wide as u32).wrapping_mul(negated_inverse)) * u64::from(prime)) >> 32) as u32
    }
}
