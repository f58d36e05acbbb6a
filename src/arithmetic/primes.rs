//! Draws random primes of 30 bits.
//!
//! A computation has only finitely many unlucky primes, so one drawn at random is very likely to be lucky.
//! The test of primality itself is deterministic.

use rustc_hash::FxHashSet;

use super::Field;
use crate::base::Random;

/// An endless supply of distinct primes, uniform among the 26 million between 2²⁹ and 2³⁰.
pub(crate) struct Primes {
    random: Random,
    used: FxHashSet<u32>,
}

impl Primes {
    pub fn new(random: Random) -> Self {
        Self { random, used: FxHashSet::default() }
    }

    /// The next field, and a random stream for the work done in it.
    pub fn draw(&mut self) -> (Field, Random) {
        loop {
            let candidate = self.random.below(1 << 29) | 1 << 29 | 1;
            if is_prime(candidate) && self.used.insert(candidate) {
                return (Field::new(candidate), Random::new(self.random.word()));
            }
        }
    }
}

/// Tests an odd number between 61 and 2³⁰. No composite below 2³² passes the Miller–Rabin test to all of the
/// bases 2, 7 and 61 (Jaeschke). Trial division first rejects most composites more cheaply.
fn is_prime(n: u32) -> bool {
    if [3, 5, 7, 11, 13, 17, 19, 23].iter().any(|&small| n.is_multiple_of(small)) {
        return false;
    }
    let ring = Field::new(n);
    let twos = (n - 1).trailing_zeros();
    [2, 7, 61].into_iter().all(|base| {
        let start = ring.pow(ring.element(base), (n - 1) >> twos);
        let mut squares = std::iter::successors(Some(start), |&x| Some(ring.mul(x, x))).take(twos as usize);
        start == ring.one() || squares.any(|x| x == ring.neg(ring.one()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        // 25326001 is a strong pseudoprime to the bases 2, 3 and 5.
        for n in ((1 << 29) + 1..(1 << 29) + 2000).step_by(2).chain([25_326_001]) {
            assert_eq!(is_prime(n), (3..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
    }
}
