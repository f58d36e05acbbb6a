//! Sixteen lanes with AVX-512.

use std::arch::x86_64::*;

use super::{Kernel, Vector};

#[target_feature(enable = "avx512f")]
pub(super) fn run(kernel: &mut impl Kernel) {
    // SAFETY: this function runs only with AVX-512.
    let rest = unsafe { kernel.run::<Avx512>(0) };
    super::avx2::run(kernel, rest);
}

#[target_feature(enable = "avx512f")]
pub(super) fn enabled<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[derive(Clone, Copy)]
struct Avx512(__m512i);

impl Vector for Avx512 {
    const LANES: usize = 16;
    /// The even lanes, and the odd ones.
    type Wide = (__m512i, __m512i);

    #[inline(always)]
    unsafe fn splat(value: u32) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Self(_mm512_set1_epi32(value as i32)) }
    }

    #[inline(always)]
    unsafe fn load(from: *const u32) -> Self {
        // SAFETY: the caller's promise; the load needs no alignment.
        unsafe { Self(_mm512_loadu_si512(from.cast())) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u32) {
        // SAFETY: the caller's promise; the store needs no alignment.
        unsafe { _mm512_storeu_si512(to.cast(), self.0) }
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        // SAFETY: a value of this type exists, so the processor has AVX-512.
        unsafe { Self(_mm512_add_epi32(self.0, other.0)) }
    }

    #[inline(always)]
    fn wrapping_sub(self, other: Self) -> Self {
        // SAFETY: a value of this type exists, so the processor has AVX-512.
        unsafe { Self(_mm512_sub_epi32(self.0, other.0)) }
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        // SAFETY: a value of this type exists, so the processor has AVX-512.
        unsafe { Self(_mm512_min_epu32(self.0, other.0)) }
    }

    #[inline(always)]
    fn widening_mul(self, other: Self) -> Self::Wide {
        // SAFETY: a value of this type exists, so the processor has AVX-512.
        unsafe {
            let (a, b) = (_mm512_srli_epi64::<32>(self.0), _mm512_srli_epi64::<32>(other.0));
            (_mm512_mul_epu32(self.0, other.0), _mm512_mul_epu32(a, b))
        }
    }

    #[inline(always)]
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        // SAFETY: a value of this type exists, so the processor has AVX-512.
        unsafe { (_mm512_add_epi64(a.0, b.0), _mm512_add_epi64(a.1, b.1)) }
    }

    #[inline(always)]
    fn reduce((even, odd): Self::Wide, negated_inverse: Self, prime: Self) -> Self {
        // SAFETY: a value of this type exists, so the processor has AVX-512.
        unsafe {
            let even =
                _mm512_add_epi64(even, _mm512_mul_epu32(_mm512_mul_epu32(even, negated_inverse.0), prime.0));
            let odd =
                _mm512_add_epi64(odd, _mm512_mul_epu32(_mm512_mul_epu32(odd, negated_inverse.0), prime.0));
            Self(_mm512_mask_shuffle_epi32::<0xF5>(odd, 0x5555, even))
        }
    }
}
