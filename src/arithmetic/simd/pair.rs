//! Two vectors as one of twice the width. A loop over them pays half as often for its counters, its pointers
//! and its splats, which counts where vectors are narrow.

use super::{Kernel, Vector, portable};
use crate::arithmetic::Field;

/// Runs a kernel on pairs of vectors, then on one vector, and then on single elements.
///
/// # Safety
/// The processor has the instructions of `V`.
#[inline(always)]
pub(super) unsafe fn run<V: Vector>(kernel: &mut impl Kernel) {
    // SAFETY: the caller's promise.
    let rest = unsafe {
        let rest = kernel.run::<Pair<V>>(0);
        kernel.run::<V>(rest)
    };
    portable::run(kernel, rest);
}

#[derive(Clone, Copy)]
struct Pair<V>(V, V);

impl<V: Vector> Vector for Pair<V> {
    const LANES: usize = 2 * V::LANES;
    type Wide = (V::Wide, V::Wide);

    #[inline(always)]
    unsafe fn splat(value: u32) -> Self {
        // SAFETY: the caller's promise.
        let half = unsafe { V::splat(value) };
        Self(half, half)
    }

    #[inline(always)]
    unsafe fn load(from: *const u32) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Self(V::load(from), V::load(from.add(V::LANES))) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u32) {
        // SAFETY: the caller's promise.
        unsafe {
            self.0.store(to);
            self.1.store(to.add(V::LANES));
        }
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0), self.1.wrapping_add(other.1))
    }

    #[inline(always)]
    fn wrapping_sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0), self.1.wrapping_sub(other.1))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.min(other.1))
    }

    #[inline(always)]
    fn widening_mul(self, other: Self) -> Self::Wide {
        (self.0.widening_mul(other.0), self.1.widening_mul(other.1))
    }

    #[inline(always)]
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        (V::add_wide(a.0, b.0), V::add_wide(a.1, b.1))
    }

    #[inline(always)]
    fn reduce(wide: Self::Wide, negated_inverse: Self, prime: Self) -> Self {
        Self(V::reduce(wide.0, negated_inverse.0, prime.0), V::reduce(wide.1, negated_inverse.1, prime.1))
    }

    #[inline(always)]
    fn times(self, factor: u32, field: Field) -> Self {
        Self(self.0.times(factor, field), self.1.times(factor, field))
    }
}
