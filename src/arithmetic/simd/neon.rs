//! Four lanes with NEON. This file is compiled only for targets on which every processor has it.

use std::arch::aarch64::*;

use super::Vector;

#[derive(Clone, Copy)]
pub(super) struct Neon(uint32x4_t);

impl Vector for Neon {
    const LANES: usize = 4;
    /// The low two lanes, and the high two.
    type Wide = (uint64x2_t, uint64x2_t);

    #[inline(always)]
    unsafe fn splat(value: u32) -> Self {
        // SAFETY: the target has NEON.
        unsafe { Self(vdupq_n_u32(value)) }
    }

    #[inline(always)]
    unsafe fn load(from: *const u32) -> Self {
        // SAFETY: the caller's promise; the load needs only the alignment of an element.
        unsafe { Self(vld1q_u32(from)) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u32) {
        // SAFETY: the caller's promise; the store needs only the alignment of an element.
        unsafe { vst1q_u32(to, self.0) }
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        unsafe { Self(vaddq_u32(self.0, other.0)) }
    }

    #[inline(always)]
    fn wrapping_sub(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        unsafe { Self(vsubq_u32(self.0, other.0)) }
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        unsafe { Self(vminq_u32(self.0, other.0)) }
    }

    #[inline(always)]
    fn widening_mul(self, other: Self) -> Self::Wide {
        // SAFETY: the target has NEON.
        unsafe { (vmull_u32(vget_low_u32(self.0), vget_low_u32(other.0)), vmull_high_u32(self.0, other.0)) }
    }

    #[inline(always)]
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        // SAFETY: the target has NEON.
        unsafe { (vaddq_u64(a.0, b.0), vaddq_u64(a.1, b.1)) }
    }

    #[inline(always)]
    fn reduce(wide: Self::Wide, negated_inverse: Self, prime: Self) -> Self {
        // SAFETY: the target has NEON.
        unsafe {
            let low_words = vmovn_high_u64(vmovn_u64(wide.0), wide.1);
            let multiplier = Self(vmulq_u32(low_words, negated_inverse.0));
            let (low, high) = Self::add_wide(wide, multiplier.widening_mul(prime));
            Self(vshrn_high_n_u64::<32>(vshrn_n_u64::<32>(low), high))
        }
    }
}
