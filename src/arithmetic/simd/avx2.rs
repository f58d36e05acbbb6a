//! Eight lanes with AVX2.

use std::arch::x86_64::*;

use super::{Kernel, Vector};

#[target_feature(enable = "avx2")]
pub(super) fn run(kernel: &mut impl Kernel, start: usize) {
    // SAFETY: this function runs only with AVX2.
    let rest = unsafe { kernel.run::<Avx2>(start) };
    super::portable::run(kernel, rest);
}

#[target_feature(enable = "avx2")]
pub(super) fn enabled<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[derive(Clone, Copy)]
struct Avx2(__m256i);

impl Vector for Avx2 {
    const LANES: usize = 8;
    /// The even lanes, and the odd ones.
    type Wide = (__m256i, __m256i);

    #[inline(always)]
    unsafe fn splat(value: u32) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Self(_mm256_set1_epi32(value as i32)) }
    }

    #[inline(always)]
    unsafe fn load(from: *const u32) -> Self {
        // SAFETY: the caller's promise; the load needs no alignment.
        unsafe { Self(_mm256_loadu_si256(from.cast())) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u32) {
        // SAFETY: the caller's promise; the store needs no alignment.
        unsafe { _mm256_storeu_si256(to.cast(), self.0) }
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        // SAFETY: a value of this type exists, so the processor has AVX2.
        unsafe { Self(_mm256_add_epi32(self.0, other.0)) }
    }

    #[inline(always)]
    fn wrapping_sub(self, other: Self) -> Self {
        // SAFETY: a value of this type exists, so the processor has AVX2.
        unsafe { Self(_mm256_sub_epi32(self.0, other.0)) }
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        // SAFETY: a value of this type exists, so the processor has AVX2.
        unsafe { Self(_mm256_min_epu32(self.0, other.0)) }
    }

    #[inline(always)]
    fn widening_mul(self, other: Self) -> Self::Wide {
        // SAFETY: a value of this type exists, so the processor has AVX2.
        unsafe {
            let (a, b) = (_mm256_srli_epi64::<32>(self.0), _mm256_srli_epi64::<32>(other.0));
            (_mm256_mul_epu32(self.0, other.0), _mm256_mul_epu32(a, b))
        }
    }

    #[inline(always)]
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        // SAFETY: a value of this type exists, so the processor has AVX2.
        unsafe { (_mm256_add_epi64(a.0, b.0), _mm256_add_epi64(a.1, b.1)) }
    }

    #[inline(always)]
    fn reduce((even, odd): Self::Wide, negated_inverse: Self, prime: Self) -> Self {
        // SAFETY: a value of this type exists, so the processor has AVX2.
        unsafe {
            let even =
                _mm256_add_epi64(even, _mm256_mul_epu32(_mm256_mul_epu32(even, negated_inverse.0), prime.0));
            let odd =
                _mm256_add_epi64(odd, _mm256_mul_epu32(_mm256_mul_epu32(odd, negated_inverse.0), prime.0));
            Self(_mm256_blend_epi32::<0xAA>(_mm256_srli_epi64::<32>(even), odd))
        }
    }
}
