//! Applies one field operation to many values at once.
//!
//! Evaluation and interpolation repeat the same computation at many points. Each point gets one position, or
//! *lane*, in a row of values, and each operation on rows runs in the vector kernels of [`super::simd`].

use std::ops::{Index, IndexMut};

use super::Field;
use super::simd::{Factor, Gather, MOST_PRODUCTS, Products, Sweep, dispatch};

/// A table of field elements. Most often a row is one quantity, and a column one evaluation point.
pub(crate) struct Rows {
    width: usize,
    data: Vec<u32>,
    /// Where the first row starts: on a cache line, so that no vector straddles two.
    start: usize,
}

/// The number of elements in a cache line of 64 bytes.
const LINE: usize = 16;

impl Rows {
    pub fn zeros(count: usize, width: usize) -> Self {
        let mut data = vec![0; count * width + LINE];
        let start = data.as_ptr().align_offset(4 * LINE).min(LINE);
        data.truncate(start + count * width);
        Self { width, data, start }
    }

    pub fn from_fn(count: usize, width: usize, mut entry: impl FnMut(usize, usize) -> u32) -> Self {
        let mut rows = Self::zeros(count, width);
        for row in 0..count {
            rows[row].iter_mut().enumerate().for_each(|(column, slot)| *slot = entry(row, column));
        }
        rows
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, u32> {
        self.data[self.start..].chunks_exact(self.width)
    }

    pub fn iter_mut(&mut self) -> std::slice::ChunksExactMut<'_, u32> {
        self.data[self.start..].chunks_exact_mut(self.width)
    }

    /// One row to write, and a way to read those before it.
    #[inline]
    pub fn split<'a>(&'a mut self, row: usize) -> (impl Fn(usize) -> &'a [u32], &'a mut [u32]) {
        let width = self.width;
        let (before, rest) = self.data[self.start..].split_at_mut(row * width);
        let before = &*before;
        (move |earlier| &before[earlier * width..][..width], &mut rest[..width])
    }
}

impl Index<usize> for Rows {
    type Output = [u32];

    #[inline]
    fn index(&self, row: usize) -> &[u32] {
        &self.data[self.start + row * self.width..][..self.width]
    }
}

impl IndexMut<usize> for Rows {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [u32] {
        &mut self.data[self.start + row * self.width..][..self.width]
    }
}

impl Field {
    /// `out = Σ a·b` for one to twelve terms, where `a` is an element or a row and `b` is a row.
    #[inline]
    pub fn set_products<A: Factor>(self, out: &mut [u32], terms: &[(A, &[u32])]) {
        dispatch(Products::new(self, out, terms, false));
    }

    /// `out += Σ a·b` for one to twelve terms.
    #[inline]
    pub fn add_products<A: Factor>(self, out: &mut [u32], terms: &[(A, &[u32])]) {
        dispatch(Products::new(self, out, terms, true));
    }

    /// `out = Σ a·b` for any number of terms.
    pub fn set_sum<'a, A: Factor>(self, out: &mut [u32], terms: impl IntoIterator<Item = (A, &'a [u32])>) {
        let mut group = [(A::default(), &[][..]); MOST_PRODUCTS];
        let (mut count, mut started) = (0, false);
        for term in terms {
            if count == MOST_PRODUCTS {
                dispatch(Products::new(self, out, &group, started));
                (count, started) = (0, true);
            }
            group[count] = term;
            count += 1;
        }
        if count == 0 { out.fill(0) } else { dispatch(Products::new(self, out, &group[..count], started)) }
    }

    /// Sets one row of a table to a sum of products of earlier rows, which are given by their numbers.
    #[inline]
    pub fn set_gathered(self, table: &mut Rows, row: usize, pairs: &[(u32, u32)]) {
        let (earlier, rest) = table.data[table.start..].split_at_mut(row * table.width);
        dispatch(Gather::new(self, &mut rest[..table.width], earlier, pairs));
    }

    /// The row `a·b`.
    pub fn product<A: Factor>(self, a: A, b: &[u32]) -> Vec<u32> {
        let mut out = vec![0; b.len()];
        self.set_products(&mut out, &[(a, b)]);
        out
    }

    /// Each element to the same power.
    pub fn pow_row(self, row: &[u32], exponent: u32) -> Vec<u32> {
        match exponent {
            0 => vec![self.one(); row.len()],
            1 => row.to_vec(),
            _ => {
                let half = self.pow_row(row, exponent / 2);
                let square = self.product(&*half, &half);
                if exponent % 2 == 1 { self.product(row, &square) } else { square }
            }
        }
    }

    /// The inverse of each element, from one inversion and three products each (Montgomery's trick).
    /// `None` if an element is zero.
    pub fn inverse_row(self, row: &[u32]) -> Option<Vec<u32>> {
        if row.len() <= 1 {
            return row.iter().map(|&a| (a != 0).then(|| self.inverse(a))).collect();
        }
        let half = row.len() / 2;
        let (left, right, odd) = (&row[..half], &row[half..2 * half], &row[2 * half..]);
        let mut pairs = self.product(left, right);
        pairs.extend(odd);
        let inverses = self.inverse_row(&pairs)?;
        let mut out = vec![0; row.len()];
        self.set_products(&mut out[..half], &[(right, &inverses)]);
        self.set_products(&mut out[half..2 * half], &[(left, &inverses)]);
        out[2 * half..].copy_from_slice(&inverses[half..]);
        Some(out)
    }

    /// `values[i] −= values[i + stride]`, for increasing `i`.
    #[inline]
    pub fn take_differences(self, values: &mut [u32], stride: usize) {
        dispatch(Sweep::new(self, values, stride, None));
    }

    /// `values[i] −= factor·values[i + stride]`, for increasing `i`.
    #[inline]
    pub fn sweep(self, values: &mut [u32], stride: usize, factor: u32) {
        dispatch(Sweep::new(self, values, stride, Some(factor)));
    }
}
