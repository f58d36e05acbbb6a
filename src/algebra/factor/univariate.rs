//! Factorisation in one variable over the integers, after Zassenhaus.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::knapsack;
use super::modular::Frobenius;
use crate::algebra::polynomial::{Residues, Univariate};
use crate::arithmetic::{Field, Primes, balanced};
use crate::base::{Context, Error, Result, parallel};

/// Most irreducible polynomials are proved so by the factor degrees modulo this many primes.
const PATTERN_PRIMES: usize = 6;

/// Hensel lifting takes the square of the coefficients' length. So one more prime is tried first for each so
/// many bits, up to a number after which an irreducible polynomial has almost surely shown itself.
const BITS_PER_FURTHER_PRIME: u64 = 200;
const MOST_PATTERN_PRIMES: usize = 40;

/// Up to this many modular factors, trying all their subsets is quicker than lattice reduction.
const FEW_FACTORS: usize = 16;

/// The irreducible factors of a normalized square-free polynomial. The answer is certain.
pub(super) fn split(poly: Univariate, context: &Context) -> Result<Vec<Univariate>> {
    if poly.degree() <= 1 {
        return Ok(vec![poly]);
    }
    if poly.coefficients()[0].is_zero() {
        let rest = split(Univariate::new(poly.coefficients()[1..].to_vec()), context)?;
        return Ok([vec![Univariate::new(vec![0.into(), 1.into()])], rest].concat());
    }
    let mut primes = Primes::new(context.random("factorisation"));
    let images = std::iter::repeat_with(|| primes.draw().0).take(100).filter_map(|field| {
        poly.faithful_residues(field).filter(|image| field.is_square_free(image)).map(|image| (field, image))
    });
    // Bit d says that a factor of degree d is possible.
    let mut possible = (BigUint::one() << (poly.degree() + 1)) - 1u32;
    let mut candidates = Vec::new();
    for (field, image) in
        images.take(MOST_PATTERN_PRIMES.min(PATTERN_PRIMES + (poly.bits() / BITS_PER_FURTHER_PRIME) as usize))
    {
        let frobenius = Frobenius::new(field, field.monic(&image), context)?;
        let groups = frobenius.by_degree(context)?;
        let degrees = groups
            .iter()
            .flat_map(|(degree, group)| std::iter::repeat_n(*degree, (group.len() - 1) / degree));
        possible &= degrees.clone().fold(BigUint::one(), |sums, degree| &sums << degree | sums);
        if possible.count_ones() == 2 {
            return Ok(vec![poly]);
        }
        candidates.push((degrees.count(), frobenius, groups));
    }
    let fewest = candidates.into_iter().min_by_key(|candidate| candidate.0);
    let (_, frobenius, groups) =
        fewest.ok_or_else(|| Error::internal("a square-free part has a repeated factor"))?;
    let mut random = context.random("equal degrees");
    let factors: Vec<Residues> = groups
        .into_iter()
        .flat_map(|(degree, group)| frobenius.separate(group, degree, &mut random))
        .collect();
    let (factors, modulus) = hensel_lift(&poly, frobenius.field(), &factors, context)?;
    let pieces = Recombination { rest: poly, factors, modulus, possible }.in_pieces(context)?;
    Ok(pieces.into_iter().map(|piece| piece.run(context)).collect::<Result<Vec<_>>>()?.concat())
}

fn plain(field: Field, residues: &[u32]) -> Univariate {
    Univariate::new(residues.iter().map(|&c| field.value(c).into()).collect())
}

fn product_modulo<'a>(
    start: &BigInt,
    factors: impl Iterator<Item = &'a Univariate>,
    modulus: &BigInt,
) -> Univariate {
    factors.fold(Univariate::new(vec![start.clone()]), |product, factor| {
        Univariate::new(
            product.times(factor).coefficients().iter().map(|c| balanced(c.clone(), modulus)).collect(),
        )
    })
}

/// Monic factors modulo a power of the prime that is large enough to read off any true factor.
fn hensel_lift(
    poly: &Univariate,
    field: Field,
    factors: &[Residues],
    context: &Context,
) -> Result<(Vec<Univariate>, BigInt)> {
    // Mignotte: a factor, scaled to the same leading coefficient, is at most 2^degree times the norm.
    // The 64 more bits make the trace test sharp.
    let bits = poly.bits() + poly.degree() as u64 + u64::from(poly.degree().ilog2()) + 64;
    let (prime, mut modulus, mut digits) = (BigInt::from(field.prime()), BigInt::one(), 0);
    while modulus.bits() <= bits {
        (modulus, digits) = (modulus * &prime, digits + 1);
    }
    let inverse = poly
        .leading_coefficient()
        .modinv(&modulus)
        .ok_or_else(|| Error::internal("a prime divides the lead"))?;
    let monic =
        Univariate::new(poly.coefficients().iter().map(|c| (c * &inverse).mod_floor(&modulus)).collect());
    Ok((lift_factors(monic, field, factors, digits, context)?, modulus))
}

/// Lifts the factors of a monic polynomial to so many digits in base `p`: first the products of their two
/// halves, and then each half in the same way. The error is kept up to date, so a digit costs only products
/// of a long and a short number.
fn lift_factors(
    poly: Univariate,
    field: Field,
    factors: &[Residues],
    digits: usize,
    context: &Context,
) -> Result<Vec<Univariate>> {
    if factors.len() == 1 {
        return Ok(vec![poly]);
    }
    let halves = <[_; 2]>::from(factors.split_at(factors.len() / 2));
    let images = halves
        .map(|half| half.iter().fold(vec![field.one()], |product, factor| field.multiply(&product, factor)));
    let inverse = field
        .inverse_modulo(&images[1], &images[0])
        .ok_or_else(|| Error::internal("factors share a root"))?;
    let [mut first, mut second] = [&images[0], &images[1]].map(|image| plain(field, image));
    let (one, prime) = (BigInt::one(), BigInt::from(field.prime()));
    let lowered =
        |error: Univariate| Univariate::new(error.coefficients().iter().map(|c| c / &prime).collect());
    // The polynomial less the product of the halves, divided by the modulus.
    let (mut error, mut modulus) =
        (lowered(poly.combination(&one, &first.times(&second), &-&one)), prime.clone());
    for _ in 1..digits {
        context.check()?;
        let residues = error.residues(field);
        let digit = field.remainder(field.multiply(&residues, &inverse), &images[0]);
        let other =
            field.divide(field.difference(&residues, &field.multiply(&digit, &images[1])), &images[0]).0;
        let [digit, other] = [digit, other].map(|digit| plain(field, &digit));
        first = first.combination(&one, &digit, &modulus);
        let gain = digit.times(&second).combination(&one, &other.times(&first), &one);
        second = second.combination(&one, &other, &modulus);
        (error, modulus) = (lowered(error.combination(&one, &gain, &-&one)), modulus * &prime);
    }
    let lifted =
        parallel::map(2, &|k| lift_factors([&first, &second][k].clone(), field, halves[k], digits, context))?;
    Ok(lifted.concat())
}

/// The search for the subsets of modular factors whose products are true factors.
struct Recombination {
    rest: Univariate,
    factors: Vec<Univariate>,
    modulus: BigInt,
    possible: BigUint,
}

/// Steps to the next subset of `0..count` of the same size, in lexicographic order.
fn advance(subset: &mut [usize], count: usize) -> bool {
    let size = subset.len();
    let Some(i) = (0..size).rev().find(|&i| subset[i] + size - i < count) else { return false };
    let start = subset[i] + 1;
    subset[i..].iter_mut().zip(start..).for_each(|(slot, value)| *slot = value);
    true
}

impl Recombination {
    /// Splits off the true factors that are cheap to find, each with its own modular factors. The search
    /// through subsets then proves each piece irreducible, or splits it further.
    fn in_pieces(mut self, context: &Context) -> Result<Vec<Self>> {
        if self.factors.len() <= FEW_FACTORS {
            return Ok(vec![self]);
        }
        let sets = knapsack::propose(&self.rest, &self.factors, &self.modulus, context)?.unwrap_or_default();
        let (mut pieces, mut taken) = (Vec::new(), vec![false; self.factors.len()]);
        for set in sets.iter().skip(1) {
            let factors: Vec<Univariate> = set.iter().map(|&i| self.factors[i].clone()).collect();
            let product =
                product_modulo(self.rest.leading_coefficient(), factors.iter(), &self.modulus).normalized();
            if let Some(quotient) = self.rest.exact_quotient(&product) {
                self.rest = quotient;
                set.iter().for_each(|&i| taken[i] = true);
                pieces.push(Self {
                    rest: product,
                    factors,
                    modulus: self.modulus.clone(),
                    possible: self.possible.clone(),
                });
            }
        }
        let mut taken = taken.into_iter();
        self.factors.retain(|_| taken.next() == Some(false));
        pieces.push(self);
        Ok(pieces)
    }

    fn run(mut self, context: &Context) -> Result<Vec<Univariate>> {
        let (mut found, mut size) = (Vec::new(), 1);
        while 2 * size <= self.factors.len() {
            match self.take_factor(size, context)? {
                Some(factor) => found.push(factor),
                None => size += 1,
            }
        }
        found.push(self.rest);
        Ok(found)
    }

    /// Finds and removes a true factor made of `size` modular ones.
    fn take_factor(&mut self, size: usize, context: &Context) -> Result<Option<Univariate>> {
        let (lead, modulus) = (self.rest.leading_coefficient(), &self.modulus);
        // Second coefficients add up under products, and a true factor's is tiny beside the modulus.
        let fraction = |f: &Univariate| {
            (((lead * &f.coefficients()[f.degree() - 1]).mod_floor(modulus) << 64u32) / modulus).to_u64()
        };
        let traces: Vec<u64> = self.factors.iter().map(|f| fraction(f).unwrap_or(0)).collect();
        let constant = lead * &self.rest.coefficients()[0];
        let mut subset: Vec<usize> = (0..size).collect();
        for tried in 0u64.. {
            if tried % 4096 == 0 {
                context.check()?;
            }
            let trace = subset.iter().fold(0u64, |sum, &i| sum.wrapping_add(traces[i]));
            let chosen = || subset.iter().map(|&i| &self.factors[i]);
            if (trace as i64).unsigned_abs() < 1 << 24
                && self.possible.bit(chosen().map(|f| f.degree() as u64).sum())
            {
                let last = chosen().fold(lead.clone(), |c, f| balanced(c * &f.coefficients()[0], modulus));
                if !last.is_zero() && constant.is_multiple_of(&last) {
                    let candidate = product_modulo(lead, chosen(), modulus).normalized();
                    if let Some(quotient) = self.rest.exact_quotient(&candidate) {
                        self.rest = quotient;
                        subset.iter().rev().for_each(|&i| drop(self.factors.remove(i)));
                        return Ok(Some(candidate));
                    }
                }
            }
            if !advance(&mut subset, self.factors.len()) {
                break;
            }
        }
        Ok(None)
    }
}
