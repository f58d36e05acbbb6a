//! The three loops that all modular work comes down to, written once for every vector width.
//!
//! They reduce lazily: products are summed in 64 bits, and Montgomery's reduction is applied once to the sum.

use super::{Kernel, Vector};
use crate::arithmetic::Field;

/// Twelve products stay below `3p·2³²`, so Montgomery's reduction of their sum fits 64 bits.
pub(crate) const MOST_PRODUCTS: usize = 12;

/// A sum of this many products is below `p·2³²`, so it reduces to less than `2p`. A longer one needs a second
/// subtraction.
const PRODUCTS_PER_SUBTRACTION: usize = 4;

/// The left factor of a product: one element for all positions, or one for each.
pub(crate) trait Factor: Copy + Default {
    fn covers(self, length: usize) -> bool;

    /// # Safety
    /// The processor has the instructions of `V`, and this covers `position + V::LANES`.
    unsafe fn at<V: Vector>(self, position: usize) -> V;
}

impl Factor for u32 {
    #[inline(always)]
    fn covers(self, _: usize) -> bool {
        true
    }

    #[inline(always)]
    unsafe fn at<V: Vector>(self, _: usize) -> V {
        // SAFETY: the caller's promise.
        unsafe { V::splat(self) }
    }
}

impl Factor for &[u32] {
    #[inline(always)]
    fn covers(self, length: usize) -> bool {
        self.len() >= length
    }

    #[inline(always)]
    unsafe fn at<V: Vector>(self, position: usize) -> V {
        // SAFETY: the caller's promise.
        unsafe { V::load(self.as_ptr().add(position)) }
    }
}

/// Reduces a value below `2·bound` to one below `bound`, by a subtraction without a branch.
#[inline(always)]
fn fold<V: Vector>(value: V, bound: V) -> V {
    value.min(value.wrapping_sub(bound))
}

/// # Safety
/// The processor has the instructions of `V`, and both factors cover `position + V::LANES`.
#[inline(always)]
unsafe fn product<V: Vector, A: Factor>((a, b): (A, &[u32]), position: usize) -> V::Wide {
    // SAFETY: the caller's promise.
    unsafe { a.at::<V>(position).widening_mul(b.at(position)) }
}

/// `out = Σ a·b` or `out += Σ a·b`, position by position.
pub(crate) struct Products<'a, A> {
    field: Field,
    out: &'a mut [u32],
    terms: &'a [(A, &'a [u32])],
    accumulate: bool,
}

impl<'a, A: Factor> Products<'a, A> {
    #[inline]
    pub fn new(field: Field, out: &'a mut [u32], terms: &'a [(A, &'a [u32])], accumulate: bool) -> Self {
        assert!((1..=MOST_PRODUCTS).contains(&terms.len()));
        assert!(terms.iter().all(|(a, b)| a.covers(out.len()) && b.covers(out.len())));
        Self { field, out, terms, accumulate }
    }

    /// # Safety
    /// The processor has the instructions of `V`, and `terms` are this kernel's.
    #[inline(always)]
    unsafe fn sum<V: Vector>(&mut self, terms: &[(A, &[u32])], mut position: usize) -> usize {
        let (out, length, accumulate) = (self.out.as_mut_ptr(), self.out.len(), self.accumulate);
        // SAFETY: the loop's condition keeps every access below the length of `out`, and `new` checked
        // that every factor is as long.
        unsafe {
            let field = self.field;
            let (prime, negated_inverse) = (V::splat(field.prime), V::splat(field.negated_inverse));
            while position + V::LANES <= length {
                let mut wide = product::<V, A>(terms[0], position);
                if let [_, second, third] = *terms {
                    // This is Euclid's step. A build that optimises for size would leave it a loop.
                    wide = V::add_wide(wide, product::<V, A>(second, position));
                    wide = V::add_wide(wide, product::<V, A>(third, position));
                } else {
                    for &term in &terms[1..] {
                        wide = V::add_wide(wide, product::<V, A>(term, position));
                    }
                }
                let mut sum = V::reduce(wide, negated_inverse, V::splat(field.prime));
                if terms.len() > PRODUCTS_PER_SUBTRACTION {
                    sum = fold(sum, prime.wrapping_add(prime));
                }
                sum = fold(sum, prime);
                if accumulate {
                    sum = fold(sum.wrapping_add(V::load(out.add(position))), prime);
                }
                sum.store(out.add(position));
                position += V::LANES;
            }
        }
        position
    }
}

impl<A: Factor> Kernel for Products<'_, A> {
    #[inline(always)]
    unsafe fn run<V: Vector>(&mut self, start: usize) -> usize {
        // SAFETY: the caller's promise. Copying short lists lets the compiler unroll them into registers.
        unsafe {
            match *self.terms {
                [a] => self.sum::<V>(&[a], start),
                [a, b] => self.sum::<V>(&[a, b], start),
                [a, b, c] => self.sum::<V>(&[a, b, c], start),
                _ => self.sum::<V>(self.terms, start),
            }
        }
    }
}

/// `out = Σ a·b`, where each factor is a row of one table, given by its number. This is one gate of a
/// circuit.
///
/// [`Products`] could do the same, but for narrow rows making its slices takes longer than the arithmetic.
pub(crate) struct Gather<'a> {
    field: Field,
    out: &'a mut [u32],
    /// Rows as wide as `out`.
    table: &'a [u32],
    pairs: &'a [(u32, u32)],
}

impl<'a> Gather<'a> {
    #[inline]
    pub fn new(field: Field, out: &'a mut [u32], table: &'a [u32], pairs: &'a [(u32, u32)]) -> Self {
        let last = pairs.iter().fold(0, |last, &(a, b)| last.max(a).max(b));
        assert!((u64::from(last) + 1) * out.len() as u64 <= table.len() as u64);
        Self { field, out, table, pairs }
    }
}

impl Kernel for Gather<'_> {
    #[inline(always)]
    unsafe fn run<V: Vector>(&mut self, mut position: usize) -> usize {
        let (table, width) = (self.table.as_ptr(), self.out.len());
        // SAFETY: the loop's condition keeps every access within a row, and `new` checked that all rows
        // exist.
        unsafe {
            let field = self.field;
            let (prime, negated_inverse) = (V::splat(field.prime), V::splat(field.negated_inverse));
            while position + V::LANES <= width {
                let mut sum = V::splat(0);
                for group in self.pairs.chunks(MOST_PRODUCTS) {
                    let mut wide = V::splat(0).widening_mul(V::splat(0));
                    for &(a, b) in group {
                        let left = V::load(table.add(a as usize * width + position));
                        wide = V::add_wide(
                            wide,
                            left.widening_mul(V::load(table.add(b as usize * width + position))),
                        );
                    }
                    let part = fold(
                        V::reduce(wide, negated_inverse, V::splat(field.prime)),
                        prime.wrapping_add(prime),
                    );
                    sum = fold(sum.wrapping_add(fold(part, prime)), prime);
                }
                sum.store(self.out.as_mut_ptr().add(position));
                position += V::LANES;
            }
        }
        position
    }
}

/// `values[i] −= factor·values[i + stride]` for increasing `i`. No factor means one.
pub(crate) struct Sweep<'a> {
    field: Field,
    values: &'a mut [u32],
    stride: usize,
    factor: Option<u32>,
}

impl<'a> Sweep<'a> {
    #[inline]
    pub fn new(field: Field, values: &'a mut [u32], stride: usize, factor: Option<u32>) -> Self {
        Self { field, values, stride, factor }
    }
}

impl Kernel for Sweep<'_> {
    #[inline(always)]
    unsafe fn run<V: Vector>(&mut self, mut position: usize) -> usize {
        let (values, stride, factor) = (self.values.as_mut_ptr(), self.stride, self.factor);
        let length = self.values.len().saturating_sub(stride);
        // SAFETY: the loop's condition keeps `position + stride + LANES` within the slice.
        unsafe {
            let field = self.field;
            let prime = V::splat(field.prime);
            while position + V::LANES <= length {
                let mut term = V::load(values.add(position + stride));
                if let Some(factor) = factor {
                    term = fold(term.times(factor, field), prime);
                }
                let difference = V::load(values.add(position)).wrapping_sub(term);
                difference.min(difference.wrapping_add(prime)).store(values.add(position));
                position += V::LANES;
            }
        }
        position
    }
}
