//! Sorts the real roots of several polynomials, and finds the simplest rational in each gap between them.
//!
//! Each polynomial's roots are isolated separately, and the lists are merged. Refining the intervals of two
//! distinct roots eventually separates them. Two roots are equal exactly when the gcd of their polynomials
//! changes sign on the intersection of their intervals.

use std::cmp::Ordering;
use std::sync::Arc;

use num_rational::BigRational;

use super::{Root, Window, isolate};
use crate::algebra::polynomial::Univariate;
use crate::arithmetic::rational::{less, simplest_between};
use crate::base::{Context, Result, parallel};

/// Most roots separate after a few bisections, which cost less than a gcd. Two that still overlap after this
/// many are tested for equality, and if they differ, are refined quadratically. The value is tuned.
const BISECTIONS_BEFORE_GCD: usize = 40;

/// The bits that the first round of quadratic refinement gains. The gain doubles every second round.
const FIRST_GAIN_BITS: i64 = 8;

/// The fewest gaps that are worth handing to a thread. The value is tuned.
const GAPS_PER_TASK: usize = 4;

/// The distinct roots within a window, in increasing order and with disjoint intervals.
pub(crate) struct Arrangement {
    /// Each root, with the indices of the polynomials that vanish at it.
    pub roots: Vec<(Root, Vec<usize>)>,
    window: Window,
}

impl Arrangement {
    /// The polynomials are square-free, but may share roots. Zero polynomials are passed over.
    pub fn new(polys: Vec<Univariate>, window: Window, context: &Context) -> Result<Self> {
        let lists = parallel::map(polys.len(), &|index| {
            let roots = isolate(polys[index].clone(), &window, context)?;
            Ok(roots.into_iter().map(|root| (root, vec![index])).collect())
        })?;
        Ok(Self { roots: merge_all(lists, context)?, window })
    }

    /// The simplest rational that is `acceptable` in each open interval into which the roots cut the window.
    /// Only finitely many values may be unacceptable.
    pub fn samples(&self, acceptable: impl Fn(&BigRational) -> bool + Sync) -> Result<Vec<BigRational>> {
        self.samples_in(&Vec::from_iter(0..=self.roots.len()), &acceptable)
    }

    /// Like [`Self::samples`], but only in the listed gaps. A gap's index is the number of roots below it.
    pub fn samples_in(
        &self,
        gaps: &[usize],
        acceptable: &(dyn Fn(&BigRational) -> bool + Sync),
    ) -> Result<Vec<BigRational>> {
        if self
            .window
            .lower
            .as_ref()
            .zip(self.window.upper.as_ref())
            .is_some_and(|(lower, upper)| !less(lower, upper))
        {
            return Ok(Vec::new());
        }
        let [lower, upper] =
            [&self.window.lower, &self.window.upper].map(|end| end.clone().map(Root::rational));
        let roots = self.roots.iter().map(|(root, _)| Some(root));
        let separators: Vec<Option<&Root>> =
            [lower.as_ref()].into_iter().chain(roots).chain([upper.as_ref()]).collect();
        let sample = |pair: &[Option<&Root>]| {
            let (mut left, mut right) = (pair[0].cloned(), pair[1].cloned());
            loop {
                let value = simplest_in_gap(&mut left, &mut right);
                if acceptable(&value) {
                    return value;
                }
                left = Some(Root::rational(value));
            }
        };
        parallel::map_runs(gaps.len(), GAPS_PER_TASK, &|run| {
            Ok(gaps[run].iter().map(|&gap| sample(&separators[gap..])).collect())
        })
    }
}

/// The simplest rational strictly between two roots. It depends on the roots alone, not on their intervals.
fn simplest_in_gap(left: &mut Option<Root>, right: &mut Option<Root>) -> BigRational {
    loop {
        let candidate = simplest_between(left.as_ref().map(Root::lower), right.as_ref().map(Root::upper));
        let mut overshot = [(&mut *left, Ordering::Less), (&mut *right, Ordering::Greater)].into_iter();
        let overshot = overshot.find_map(|(root, side)| {
            let root = root.as_mut()?;
            (root.compare_with(&candidate) != side).then_some(root)
        });
        match overshot {
            // Cutting the interval only at the candidates could converge slowly, as in 1/2, 1/3, 1/4, …
            Some(root) => root.bisect(),
            None => return candidate,
        }
    }
}

/// Roots in increasing order, each with the indices of the polynomials that vanish at it.
type Labelled = Vec<(Root, Vec<usize>)>;

/// A merge sort that joins equal roots into one.
fn merge_all(mut lists: Vec<Labelled>, context: &Context) -> Result<Labelled> {
    if lists.len() <= 1 {
        return Ok(lists.pop().unwrap_or_default());
    }
    let later = lists.split_off(lists.len() / 2);
    let (first, second) = parallel::join(|| merge_all(lists, context), || merge_all(later, context));
    let (mut first, mut second) = (first?.into_iter().peekable(), second?.into_iter().peekable());
    let (mut merged, mut comparer) = (Vec::new(), Comparer { context, divisors: Vec::new() });
    while let (Some(a), Some(b)) = (first.peek_mut(), second.peek_mut()) {
        match comparer.order(&mut a.0, &mut b.0)? {
            Ordering::Less => merged.extend(first.next()),
            Ordering::Greater => merged.extend(second.next()),
            Ordering::Equal => {
                a.1.append(&mut b.1);
                second.next();
            }
        }
    }
    merged.extend(first.chain(second));
    Ok(merged)
}

/// Compares roots, and remembers the gcds of their polynomials.
struct Comparer<'a> {
    context: &'a Context,
    divisors: Vec<([Arc<Univariate>; 2], Univariate)>,
}

impl Comparer<'_> {
    /// Compares two roots. If they differ, their intervals are disjoint afterwards.
    fn order(&mut self, a: &mut Root, b: &mut Root) -> Result<Ordering> {
        let mut round = 0;
        loop {
            if let Some(value) = b.exact() {
                return Ok(a.compare_with(value));
            } else if let Some(value) = a.exact() {
                return Ok(b.compare_with(value).reverse());
            } else if !less(b.lower(), a.upper()) {
                return Ok(Ordering::Less);
            } else if !less(a.lower(), b.upper()) {
                return Ok(Ordering::Greater);
            } else if round == BISECTIONS_BEFORE_GCD && self.are_equal(a, b)? {
                return Ok(Ordering::Equal);
            }
            let wider = if a.width() > b.width() { &mut *a } else { &mut *b };
            match round.checked_sub(BISECTIONS_BEFORE_GCD) {
                None => wider.bisect(),
                Some(extra) => {
                    wider.narrow(wider.width() - (FIRST_GAIN_BITS << (extra / 2)), self.context)?
                }
            }
            round += 1;
        }
    }

    /// Whether the gcd of the two polynomials changes sign on the intersection of two overlapping intervals.
    fn are_equal(&mut self, a: &Root, b: &Root) -> Result<bool> {
        let same = |polys: &[Arc<Univariate>; 2]| {
            Arc::ptr_eq(&polys[0], a.poly()) && Arc::ptr_eq(&polys[1], b.poly())
        };
        if !self.divisors.iter().any(|(polys, _)| same(polys)) {
            self.divisors.push(([a.poly().clone(), b.poly().clone()], a.poly().gcd(b.poly(), self.context)?));
        }
        let (lower, upper) = (a.lower().max(b.lower()), a.upper().min(b.upper()));
        Ok(self.divisors.iter().any(|(polys, gcd)| same(polys) && gcd.sign_at(lower) != gcd.sign_at(upper)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parse;

    #[test]
    fn shared_and_close_roots_are_told_apart() {
        let polys = ["(x^2 - 2)*(x - 1)", "(x^2 - 2)*(x^2 - 3)", "10^60*x^2 - 2*10^60 - 1", "3*x - 3"];
        let polys = polys.iter().map(|text| Univariate::from_poly(&parse("x", text))).collect();
        let window = Window { lower: Some(BigRational::from_integer(0.into())), upper: None };
        let arrangement = Arrangement::new(polys, window, &Context::default()).unwrap();
        let sources: Vec<_> = arrangement.roots.iter().map(|(_, sources)| sources.clone()).collect();
        assert_eq!(sources, [vec![0, 3], vec![0, 1], vec![2], vec![1]]);
        let samples = arrangement.samples(|value| value.to_string() != "2").unwrap();
        let texts = samples.iter().map(ToString::to_string).collect::<Vec<_>>();
        assert_eq!([&texts[..2], &texts[3..]].concat(), ["1/2", "4/3", "3/2", "3"]);
        let excess = &samples[2] * &samples[2] - BigRational::from_integer(2.into());
        assert!(
            excess > BigRational::from_integer(0.into())
                && excess.recip() > num_bigint::BigInt::from(10).pow(60).into()
        );
    }
}
