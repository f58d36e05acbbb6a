//! Vector kernels over prime fields. The instruction set is chosen at run time on x86-64, and at
//! compile time on ARM and in WebAssembly.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod kernels;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
#[cfg(any(
    all(target_arch = "aarch64", target_feature = "neon"),
    all(target_arch = "wasm32", target_feature = "simd128")
))]
mod pair;
mod portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;

pub(crate) use kernels::{Factor, Gather, MOST_PRODUCTS, Products, Sweep};

use super::Field;

/// The operations that the kernels need on a vector of `u32`s.
///
/// A value of an implementing type may exist only on a processor that has its instructions: that is
/// why the constructors are unsafe and the rest is not.
pub(crate) trait Vector: Copy {
    const LANES: usize;
    /// One `u64` for each lane.
    type Wide: Copy;

    /// A splat that goes into `widening_mul`, or into `reduce` as the prime, must be made inside the loop:
    /// `simd128.rs` says why. On other processors the compiler moves it out again.
    ///
    /// # Safety
    /// The processor has this type's instructions.
    unsafe fn splat(value: u32) -> Self;
    /// # Safety
    /// As for `splat`, and `LANES` elements are readable.
    unsafe fn load(from: *const u32) -> Self;
    /// # Safety
    /// `LANES` elements are writable.
    unsafe fn store(self, to: *mut u32);

    fn wrapping_add(self, other: Self) -> Self;
    fn wrapping_sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn widening_mul(self, other: Self) -> Self::Wide;
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// Montgomery's reduction before its last subtraction:
    /// `(wide + (wide·negated_inverse mod 2³²)·prime) / 2³²`.
    fn reduce(wide: Self::Wide, negated_inverse: Self, prime: Self) -> Self;

    /// Each lane times one element, as a number below twice the prime.
    #[inline(always)]
    fn times(self, factor: u32, field: Field) -> Self {
        // SAFETY: a value of this type exists, so the processor has its instructions.
        let (factor, negated_inverse, prime) =
            unsafe { (Self::splat(factor), Self::splat(field.negated_inverse), Self::splat(field.prime)) };
        Self::reduce(factor.widening_mul(self), negated_inverse, prime)
    }
}

/// A loop over positions that can run at any vector width.
pub(crate) trait Kernel {
    /// Handles whole vectors from position `start` on, and returns where it stopped.
    ///
    /// # Safety
    /// The processor has the instructions of `V`.
    unsafe fn run<V: Vector>(&mut self, start: usize) -> usize;
}

/// Runs a kernel with the widest vectors at hand, and narrower ones on what is left.
#[inline]
pub(crate) fn dispatch(mut kernel: impl Kernel) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512f") {
        // SAFETY: just detected.
        return unsafe { avx512::run(&mut kernel) };
    } else if is_x86_feature_detected!("avx2") {
        // SAFETY: just detected.
        return unsafe { avx2::run(&mut kernel, 0) };
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    // SAFETY: the target has NEON.
    return unsafe { pair::run::<neon::Neon>(&mut kernel) };
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    // SAFETY: the module is compiled for simd128, and does not load without it.
    return unsafe { pair::run::<simd128::Simd128>(&mut kernel) };
    #[allow(unreachable_code, reason = "only some targets get this far")]
    portable::run(&mut kernel, 0);
}

/// Runs plain loops where the compiler may use the widest vectors at hand. Mark the closure, and what
/// it calls, `#[inline(always)]`.
#[inline]
pub(crate) fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512f") {
        // SAFETY: just detected.
        return unsafe { avx512::enabled(work) };
    } else if is_x86_feature_detected!("avx2") {
        // SAFETY: just detected.
        return unsafe { avx2::enabled(work) };
    }
    work()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;

    fn run_on(backend: usize, mut kernel: impl Kernel) {
        match backend {
            0 => portable::run(&mut kernel, 0),
            #[cfg(target_arch = "x86_64")]
            // SAFETY: detected in the guard.
            1 if is_x86_feature_detected!("avx2") => unsafe { avx2::run(&mut kernel, 0) },
            _ => dispatch(kernel),
        }
    }

    #[cfg_attr(not(target_arch = "wasm32"), test)]
    #[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
    fn every_backend_agrees_with_scalar_arithmetic() {
        // The largest and the least prime that are ever drawn, and a small one.
        [1_073_741_789, 536_870_923, 7].map(Field::new).into_iter().for_each(compare_backends);
    }

    fn compare_backends(field: Field) {
        let mut random = Random::new(2);
        for (backend, length) in (0..3).flat_map(|backend| (0..60).map(move |length| (backend, length))) {
            // Mostly the largest element, which is the worst case for lazy reduction.
            let mut element =
                || if random.below(4) == 0 { field.random(&mut random) } else { field.prime - 1 };
            let rows: Vec<Vec<u32>> = (0..25).map(|_| (0..length).map(|_| element()).collect()).collect();
            for count in 1..=MOST_PRODUCTS {
                let terms: Vec<(&[u32], &[u32])> = (0..count).map(|k| (&*rows[k], &*rows[k + 12])).collect();
                let mut out = rows[24].clone();
                run_on(backend, Products::new(field, &mut out, &terms, true));
                let sum =
                    |i: usize| terms.iter().fold(rows[24][i], |s, t| field.add(s, field.mul(t.0[i], t.1[i])));
                assert_eq!(out, (0..length).map(sum).collect::<Vec<_>>());
            }
            let pairs: Vec<(u32, u32)> = (0..30).map(|k| (k % 25, 7 * k % 25)).collect();
            let mut out = vec![1; length];
            run_on(backend, Gather::new(field, &mut out, &rows.concat(), &pairs));
            let product =
                |i: usize, &(a, b): &(u32, u32)| field.mul(rows[a as usize][i], rows[b as usize][i]);
            let sum = |i: usize| pairs.iter().fold(0, |sum, pair| field.add(sum, product(i, pair)));
            assert_eq!(out, (0..length).map(sum).collect::<Vec<_>>());
            for (stride, factor) in [(1, None), (3, Some(element())), (17, None), (1, Some(element()))] {
                let (mut actual, mut expected) = (rows[0].clone(), rows[0].clone());
                run_on(backend, Sweep::new(field, &mut actual, stride, factor));
                for i in stride..length {
                    let term = field.mul(factor.unwrap_or(field.one()), expected[i]);
                    expected[i - stride] = field.sub(expected[i - stride], term);
                }
                assert_eq!(actual, expected);
            }
        }
    }
}
