//! Searches for the common denominator of a group of rationals, as their residues modulo primes come in.
//!
//! A random integer combination of the numbers has their common denominator, except perhaps for a small
//! factor. So we try to reconstruct only a few combinations after each prime, instead of every number. A
//! factor that is missed turns up later, when the numerators are lifted.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::euclid::{SLACK_BITS, reconstruct};
use super::lattice::{FRACTIONS, Lattice, Progress};
use super::{Field, Numbers, balanced};
use crate::base::Random;

/// Below this many primes, or numbers in a group, the lattice costs more than the primes that it saves. The
/// value is tuned.
const LATTICE_FROM: usize = 24;

/// The random weights are at most `2^WEIGHT_BITS`. They lengthen the combination by as many bits.
const WEIGHT_BITS: u32 = 10;

/// This many products of a weight and a residue sum to less than `2^60`, which Montgomery's reduction
/// accepts.
const PRODUCTS_PER_SUM: usize = 1 << 20;

/// Once the lattice is running, Euclid's algorithm is only a fallback, and is tried again when the number of
/// primes has grown by one part in this many. The value is tuned.
const RETRY_GROWTH: usize = 4;

/// A denominator, and about how many bits the numerators have.
pub(super) type Guess = (BigInt, u64);

/// Whether `numerator / denominator` reduces to `element` in the field.
pub(super) fn confirms(field: Field, element: u32, numerator: &BigInt, denominator: &BigInt) -> bool {
    let denominator = field.residue(denominator);
    denominator != 0 && field.mul(element, denominator) == field.residue(numerator)
}

pub(super) struct DenominatorSearch {
    numbers: Numbers,
    weights: Vec<[u16; FRACTIONS]>,
    /// The first combination modulo the product of the first `combined` primes.
    residue: BigInt,
    modulus: BigInt,
    combined: usize,
    /// At how many primes Euclid's algorithm is next worth trying on it.
    next_try: usize,
    /// The lattice, with the number of primes that it has absorbed.
    lattice: Option<(Lattice, usize)>,
}

impl DenominatorSearch {
    pub fn new(numbers: Numbers, size: usize, random: &mut Random) -> Self {
        Self {
            numbers,
            weights: (0..size)
                .map(|_| std::array::from_fn(|_| 1 + (random.word() >> (64 - WEIGHT_BITS)) as u16))
                .collect(),
            residue: BigInt::zero(),
            modulus: BigInt::one(),
            combined: 0,
            next_try: 0,
            lattice: (numbers == Numbers::Rationals && size >= LATTICE_FROM).then(|| (Lattice::new(), 0)),
        }
    }

    fn combination(&self, which: usize, field: Field, group: &[u32]) -> u32 {
        let chunks = group.chunks(PRODUCTS_PER_SUM).zip(self.weights.chunks(PRODUCTS_PER_SUM));
        chunks.fold(0, |total, (group, weights)| {
            let sum: u64 = group.iter().zip(weights).map(|(&a, w)| u64::from(a) * u64::from(w[which])).sum();
            field.add(total, field.element(field.reduce(sum)))
        })
    }

    /// A guess that the last prime confirms, given the group's image in each field so far.
    pub fn guess<'a>(&mut self, fields: &[Field], image: impl Fn(usize) -> &'a [u32]) -> Option<Guess> {
        self.by_euclid(fields, &image).or_else(|| self.by_lattice(fields, &image))
    }

    /// Reconstructs one combination from all primes but the last, which checks it. This beats the lattice
    /// when numerator and denominator differ much in length.
    fn by_euclid<'a>(&mut self, fields: &[Field], image: &impl Fn(usize) -> &'a [u32]) -> Option<Guess> {
        let witness = fields.len() - 1;
        if witness < self.next_try {
            return None;
        }
        self.next_try = witness
            + if self.lattice.is_some() && witness > LATTICE_FROM { witness / RETRY_GROWTH } else { 0 };
        for (i, &field) in fields.iter().enumerate().take(witness).skip(self.combined) {
            let error = field.sub(self.combination(0, field, image(i)), field.residue(&self.residue));
            let digit = field.mul(error, field.inverse(field.residue(&self.modulus)));
            self.residue += &self.modulus * field.value(digit);
            self.modulus *= field.prime();
        }
        self.combined = witness;
        let expected = self.combination(0, fields[witness], image(witness));
        if self.numbers == Numbers::Integers {
            let value = balanced(self.residue.clone(), &self.modulus);
            let is_short = value.bits() + SLACK_BITS <= self.modulus.bits();
            return (is_short && fields[witness].residue(&value) == expected)
                .then(|| (BigInt::one(), value.bits()));
        }
        let found =
            reconstruct(&self.residue, &self.modulus, |n, d| confirms(fields[witness], expected, n, d));
        found.map(|(numerator, denominator)| (denominator, numerator.bits()))
    }

    fn by_lattice<'a>(&mut self, fields: &[Field], image: &impl Fn(usize) -> &'a [u32]) -> Option<Guess> {
        let (mut lattice, absorbed) = self.lattice.take_if(|_| fields.len() >= LATTICE_FROM)?;
        for (i, &field) in fields.iter().enumerate().skip(absorbed) {
            match lattice.absorb(field, std::array::from_fn(|which| self.combination(which, field, image(i))))
            {
                Progress::Nothing => {}
                Progress::Denominator(denominator, bits) => return Some((denominator, bits)),
                Progress::Stuck => return None,
            }
        }
        self.lattice = Some((lattice, fields.len()));
        None
    }
}
