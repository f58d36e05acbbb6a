//! Four lanes with WebAssembly's simd128.

use std::arch::wasm32::*;

use super::Vector;
use crate::arithmetic::Field;

#[derive(Clone, Copy)]
pub(super) struct Simd128(v128);

impl Vector for Simd128 {
    const LANES: usize = 4;
    /// The low two lanes, and the high two.
    type Wide = (v128, v128);

    #[inline(always)]
    unsafe fn splat(value: u32) -> Self {
        // Where LLVM can tell that a factor is a splat, or the same in every round of a loop, it widens it
        // beforehand and multiplies in 64 bits. Engines emulate that product, which halves the speed of
        // the kernels. A zero that must be read each time hides both facts.
        static ZERO: v128 = u32x4(0, 0, 0, 0);
        // SAFETY: it comes from a reference.
        Self(v128_or(u32x4_splat(value), unsafe { std::ptr::read_volatile(&ZERO) }))
    }

    #[inline(always)]
    unsafe fn load(from: *const u32) -> Self {
        // SAFETY: the caller's promise; the load needs no alignment.
        unsafe { Self(v128_load(from.cast())) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u32) {
        // SAFETY: the caller's promise; the store needs no alignment.
        unsafe { v128_store(to.cast(), self.0) }
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        Self(u32x4_add(self.0, other.0))
    }

    #[inline(always)]
    fn wrapping_sub(self, other: Self) -> Self {
        Self(u32x4_sub(self.0, other.0))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(u32x4_min(self.0, other.0))
    }

    #[inline(always)]
    fn widening_mul(self, other: Self) -> Self::Wide {
        (u64x2_extmul_low_u32x4(self.0, other.0), u64x2_extmul_high_u32x4(self.0, other.0))
    }

    #[inline(always)]
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        (u64x2_add(a.0, b.0), u64x2_add(a.1, b.1))
    }

    #[inline(always)]
    fn reduce(wide: Self::Wide, negated_inverse: Self, prime: Self) -> Self {
        let multiplier = Self(u32x4_mul(u32x4_shuffle::<0, 2, 4, 6>(wide.0, wide.1), negated_inverse.0));
        let (low, high) = Self::add_wide(wide, multiplier.widening_mul(prime));
        Self(u32x4_shuffle::<1, 3, 5, 7>(low, high))
    }

    /// Shoup's product, which takes one widening multiplication where Montgomery's takes two.
    #[inline(always)]
    fn times(self, factor: u32, field: Field) -> Self {
        // `factor` stands for `plain`, and `ratio·p = plain·2³² − factor`. So `ratio / 2³²` is just below
        // `plain / p`, and `quotient` is at most one too small.
        let ratio = factor.wrapping_mul(field.negated_inverse);
        let plain = u32::reduce(factor.into(), field.negated_inverse, field.prime);
        // SAFETY: the module is compiled for simd128.
        let (low, high) = self.widening_mul(unsafe { Self::splat(ratio) });
        let quotient = u32x4_shuffle::<1, 3, 5, 7>(low, high);
        Self(u32x4_sub(u32x4_mul(self.0, u32x4_splat(plain)), u32x4_mul(quotient, u32x4_splat(field.prime))))
    }
}
