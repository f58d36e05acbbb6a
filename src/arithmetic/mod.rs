//! Arithmetic on numbers: prime fields with their vector kernels, lifting from residues back to rationals,
//! and intervals with rigorous bounds.
//!
//! Exact algebra over the rationals suffers from huge intermediate numbers. So nearly all of it runs modulo
//! random primes ([`Field`]), and only the results are lifted ([`lift`]). Signs are tried first in [`Ball`]
//! or [`Interval`] arithmetic, which either proves a sign or reports that it cannot.

mod ball;
mod denominator;
mod euclid;
mod field;
mod interval;
mod lanes;
mod lattice;
mod lifting;
mod primes;
pub(crate) mod rational;
mod remaindering;
mod simd;

pub(crate) use ball::Ball;
pub(crate) use euclid::{gcd, lcm};
pub(crate) use field::Field;
pub(crate) use interval::Interval;
pub(crate) use lanes::Rows;
pub(crate) use lifting::{Image, Numbers, agreed, lift, lift_as};
pub(crate) use primes::Primes;
pub(crate) use remaindering::balanced;
pub(crate) use simd::vectorized;

use num_bigint::{BigInt, Sign};

/// -1, 0 or 1.
pub(crate) fn sign(value: &BigInt) -> i8 {
    match value.sign() {
        Sign::Minus => -1,
        Sign::NoSign => 0,
        Sign::Plus => 1,
    }
}

/// `value · 2^exponent`, rounded down.
pub(crate) fn shifted(value: &BigInt, exponent: i64) -> BigInt {
    if exponent >= 0 { value << exponent } else { value >> -exponent }
}
