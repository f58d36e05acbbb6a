//! Lifts the results of computations modulo random primes to exact rationals.
//!
//! For all but finitely many primes, which are called *unlucky*, a computation modulo the prime gives the
//! image of the true result. Images are combined by Chinese remaindering and rational reconstruction, until a
//! prime that took no part in that confirms the result.
//!
//! This is where the library is probabilistic: `docs/algorithms.md` bounds the chance of an error.

use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use num_traits::One;

use super::denominator::{DenominatorSearch, confirms};
use super::euclid::{SLACK_BITS, reconstruct};
use super::remaindering::{Remaindering, balanced};
use super::{Field, Primes};
use crate::base::queue::{Demand, stream};
use crate::base::{Context, Error, Random, Result, parallel};

/// Unlucky primes are so rare that this many in a row can only be a bug.
const MOST_FAILURES: usize = 64;

/// Reconstruction is tried again after one more prime for this many already used. So it is tried less often as
/// it gets dearer, and few primes are wasted at the end. This and the next two values are tuned.
const PRIMES_PER_FURTHER_ONE: usize = 16;

/// After this many primes for each thread, the threads run ahead of the reconstruction. Most lifts need few
/// primes, so until then they wait rather than do work that is likely to be wasted.
const RUN_AHEAD_FROM: usize = 8;

/// The fewest numbers whose Chinese remaindering is worth handing to a thread.
const NUMBERS_PER_TASK: usize = 64;

/// Every prime exceeds `2^29`, so it adds at least this many bits to the modulus.
const BITS_PER_PRIME: usize = 29;

/// Numerators are first lifted with this many bits beyond their estimated length: the slack that accepts
/// them, and twice as much again in case the estimate is low or a factor of the denominator was missed.
const SPARE_BITS: u64 = 3 * SLACK_BITS;

/// The result of a computation modulo one prime.
pub(crate) struct Image<S> {
    /// The discrete part: degrees, supports. Images are combined only if their shapes are equal.
    pub shape: S,
    /// Lists of field elements. The numbers in one list should have a common denominator.
    pub groups: Vec<Vec<u32>>,
}

/// What is known of the numbers to be lifted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Numbers {
    Rationals,
    /// No denominator is searched for.
    Integers,
}

/// Rational numbers over their common, positive denominator.
#[derive(Clone, Debug)]
pub(crate) struct Fractions {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

/// Repeats `attempt` with random primes, and returns the first answer that two of them give. `attempt`
/// returns `None` if it notices that its prime or point is unlucky.
pub(crate) fn agreed<T: PartialEq + Send>(
    context: &Context,
    attempt: impl Fn(Field, &mut Random) -> Result<Option<T>> + Sync,
) -> Result<T> {
    let mut primes = Primes::new(context.random("agreement"));
    let mut answers = Vec::new();
    for _ in 0..MOST_FAILURES / 2 {
        let pair = [primes.draw(), primes.draw()];
        for answer in parallel::map(2, &|k| attempt(pair[k].0, &mut pair[k].1.clone()))?.into_iter().flatten()
        {
            if answers.contains(&answer) {
                return Ok(answer);
            }
            answers.push(answer);
        }
    }
    Err(Error::internal("no two primes agree"))
}

/// Computes images in parallel until every group is reconstructed, and confirmed by a further prime. `image`
/// returns `None` if it notices that its prime or point is unlucky.
pub(crate) fn lift<S: PartialEq + Send>(
    context: &Context,
    image: impl Fn(Field, &mut Random) -> Result<Option<Image<S>>> + Sync,
) -> Result<(S, Vec<Fractions>)> {
    lift_as(Numbers::Rationals, context, image)
}

/// Like [`lift`], but told whether the numbers are integers.
pub(crate) fn lift_as<S: PartialEq + Send>(
    numbers: Numbers,
    context: &Context,
    image: impl Fn(Field, &mut Random) -> Result<Option<Image<S>>> + Sync,
) -> Result<(S, Vec<Fractions>)> {
    let shapes = Mutex::new(Vec::new());
    let (number, groups) = lift_numbered(numbers, context, &|field, random| {
        Ok(image(field, random)?.map(|Image { shape, groups }| {
            let mut shapes = shapes.lock().unwrap_or_else(PoisonError::into_inner);
            let number = shapes.iter().position(|known| *known == shape).unwrap_or(shapes.len());
            if number == shapes.len() {
                shapes.push(shape);
            }
            Image { shape: number, groups }
        }))
    })?;
    Ok((shapes.into_inner().unwrap_or_else(PoisonError::into_inner).swap_remove(number), groups))
}

/// Computes an image whose shape is given by a number.
type ComputeImage<'a> = dyn Fn(Field, &mut Random) -> Result<Option<Image<usize>>> + Sync + 'a;

fn lift_numbered(
    numbers: Numbers,
    context: &Context,
    image: &ComputeImage,
) -> Result<(usize, Vec<Fractions>)> {
    let primes = Mutex::new((Primes::new(context.random("lifting")), Vec::new()));
    let compute = |number: usize| {
        context.check()?;
        let (field, mut random) = {
            let (primes, drawn) = &mut *primes.lock().unwrap_or_else(PoisonError::into_inner);
            drawn.extend((drawn.len()..=number).map(|_| primes.draw()));
            drawn[number].clone()
        };
        Ok(image(field, &mut random)?.map(|image| (field, image)))
    };
    let (mut lifts, mut lifted): (Vec<Lift>, _) = (Vec::new(), None);
    let (mut used, mut failures) = (0, 0);
    stream(demand_after(0), &compute, &mut |outcomes| {
        used += outcomes.len();
        for outcome in outcomes {
            failures = if outcome.is_some() { 0 } else { failures + 1 };
            let Some((field, Image { shape, groups })) = outcome else { continue };
            let index = lifts.iter().position(|lift| lift.shape == shape).unwrap_or_else(|| {
                lifts.push(Lift::new(shape));
                lifts.len() - 1
            });
            lifts[index].fields.push(field);
            lifts[index].images.push(groups);
        }
        if let Some(majority) = lifts.iter_mut().max_by_key(|lift| lift.fields.len())
            && majority.advance(numbers, context)?
        {
            lifted = Some((majority.shape, std::mem::take(&mut majority.finished)));
        }
        Ok((lifted.is_none() && failures < MOST_FAILURES).then(|| demand_after(used)))
    })?;
    lifted.ok_or_else(|| Error::internal("every prime is unlucky"))
}

/// The images to compute next, when this many have not sufficed.
fn demand_after(used: usize) -> Demand {
    let threads = rayon::current_num_threads();
    let run = (used / PRIMES_PER_FURTHER_ONE).max(1).next_multiple_of(threads);
    Demand { run, ahead: if used >= RUN_AHEAD_FROM * threads { run } else { 0 } }
}

/// The images of one shape, and the groups reconstructed from them so far.
struct Lift {
    shape: usize,
    fields: Vec<Field>,
    images: Vec<Vec<Vec<u32>>>,
    finished: Vec<Fractions>,
    /// The search for the denominator of the first unfinished group.
    search: Option<DenominatorSearch>,
}

impl Lift {
    fn new(shape: usize) -> Self {
        Self { shape, fields: Vec::new(), images: Vec::new(), finished: Vec::new(), search: None }
    }

    /// Reconstructs the groups that it can, and says whether that is all of them.
    fn advance(&mut self, numbers: Numbers, context: &Context) -> Result<bool> {
        let witness = self.fields.len() - 1;
        while witness > 0 && self.finished.len() < self.images[0].len() {
            context.check()?;
            let (group, images) = (self.finished.len(), &self.images);
            let search = self.search.get_or_insert_with(|| {
                DenominatorSearch::new(numbers, images[0][group].len(), &mut context.random("weights"))
            });
            let Some((denominator, bits)) = search.guess(&self.fields, |i| &images[i][group]) else {
                return Ok(false);
            };
            // With the denominator known, the numerators need no more primes than they are long.
            let few = witness.min((bits + SPARE_BITS) as usize / BITS_PER_PRIME + 1);
            let fractions = self.numerators(group, few, &denominator);
            let Some(fractions) = fractions.or_else(|| self.numerators(group, witness, &denominator)) else {
                return Ok(false);
            };
            self.finished.push(fractions);
            self.search = None;
        }
        Ok(witness > 0)
    }

    /// Reconstructs a group from its first `primes` images, and checks it against the last. `denominator` may
    /// lack small factors, which are found on the way.
    fn numerators(&self, group: usize, primes: usize, denominator: &BigInt) -> Option<Fractions> {
        let remaindering = Remaindering::new(&self.fields[..primes], denominator);
        let (field, witness) = (*self.fields.last()?, &self.images.last()?[group]);
        let combine = |k: usize| remaindering.combine(|i| self.images[i][group][k]);
        let scaled =
            parallel::map_runs(witness.len(), NUMBERS_PER_TASK, &|run| Ok(run.map(combine).collect()))
                .ok()?;

        let (modulus, scale) = (remaindering.modulus(), field.residue(denominator));
        let mut numerators: Vec<BigInt> = Vec::with_capacity(scaled.len());
        let mut missed = BigInt::one();
        for (value, &element) in scaled.into_iter().zip(witness) {
            let value = if missed.is_one() { value } else { balanced(value * &missed, modulus) };
            let expected = field.mul(field.mul(element, scale), field.residue(&missed));
            if value.bits() + SLACK_BITS <= modulus.bits() && field.residue(&value) == expected {
                numerators.push(value);
                continue;
            }
            let (numerator, more) = reconstruct(&value, modulus, |n, d| confirms(field, expected, n, d))?;
            numerators.iter_mut().for_each(|earlier| *earlier *= &more);
            numerators.push(numerator);
            missed *= more;
        }
        Some(Fractions { numerators, denominator: denominator * missed })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use num_traits::Signed;

    use super::*;
    use crate::testing::integer;

    #[test]
    fn recovers_fractions_despite_unlucky_primes() {
        let mut random = Random::new(5);
        for (top, bottom) in [(0, 0), (3, 1), (900, 4), (5, 700), (3000, 3000)] {
            let denominator = (integer(&mut random, bottom).abs() + 1u32) * 720u32;
            let numerators: Vec<BigInt> = (0..9).map(|k| integer(&mut random, top) * k).collect();
            let calls = AtomicUsize::new(0);
            let (shape, groups) = lift(&Context::default(), |field, _| {
                let scale = field.inverse(field.residue(&denominator));
                let group = numerators.iter().map(|n| field.mul(field.residue(n), scale)).collect();
                Ok(match calls.fetch_add(1, Ordering::Relaxed) {
                    0 => Some(Image { shape: "unlucky", groups: vec![vec![0; 9]] }),
                    2 => None,
                    _ => Some(Image { shape: "lucky", groups: vec![vec![], group] }),
                })
            })
            .unwrap();
            assert_eq!(shape, "lucky");
            assert_eq!(groups[1].numerators.len(), 9);
            for (found, true_numerator) in groups[1].numerators.iter().zip(&numerators) {
                assert_eq!(found * &denominator, true_numerator * &groups[1].denominator);
            }
        }
    }
}
