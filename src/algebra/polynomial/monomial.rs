//! Monomials as vectors of exponents, in graded lexicographic order.

use std::cmp::Ordering;
use std::ops::{Deref, DerefMut};

use smallvec::{SmallVec, smallvec};

/// Monomials in up to this many variables need no allocation. The value is tuned.
const INLINE_VARIABLES: usize = 6;

/// One exponent for each variable. Ordered by total degree, then lexicographically.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(SmallVec<[u32; INLINE_VARIABLES]>);

impl Monomial {
    pub fn one(variables: usize) -> Self {
        Self(smallvec![0; variables])
    }

    pub fn variable(variables: usize, index: usize) -> Self {
        Self::one(variables).with(index, 1)
    }

    /// This monomial with one exponent replaced.
    pub fn with(&self, index: usize, exponent: u32) -> Self {
        let mut result = self.clone();
        result[index] = exponent;
        result
    }

    pub fn degree(&self) -> u32 {
        self.iter().sum()
    }

    pub fn is_one(&self) -> bool {
        self.iter().all(|&e| e == 0)
    }

    pub fn times(&self, other: &Self) -> Self {
        self.iter().zip(other.iter()).map(|(a, b)| a + b).collect()
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.iter().zip(other.iter()).all(|(a, b)| a <= b)
    }

    /// The quotient by a monomial that divides this one.
    pub fn over(&self, divisor: &Self) -> Self {
        self.iter().zip(divisor.iter()).map(|(a, b)| a - b).collect()
    }

    pub fn lcm(&self, other: &Self) -> Self {
        self.iter().zip(other.iter()).map(|(a, b)| *a.max(b)).collect()
    }
}

impl Deref for Monomial {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.0
    }
}

impl DerefMut for Monomial {
    fn deref_mut(&mut self) -> &mut [u32] {
        &mut self.0
    }
}

impl From<&[u32]> for Monomial {
    fn from(exponents: &[u32]) -> Self {
        Self(SmallVec::from_slice(exponents))
    }
}

impl FromIterator<u32> for Monomial {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        Self(exponents.into_iter().collect())
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        self.degree().cmp(&other.degree()).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
