//! Signs and bounds of polynomials at the real solutions of a zero-dimensional system.
//!
//! In a rational univariate representation, the solutions correspond to the roots of one polynomial, the
//! eliminant, and each value is a quotient of two polynomials at that root. Interval arithmetic decides the
//! sign of a nonzero value once the root is precise enough. It can never prove a value zero, so that is
//! decided by a gcd with the eliminant.

use num_rational::BigRational;
use num_traits::{Signed, Zero};
use rustc_hash::FxHashMap;

use crate::algebra::polynomial::Univariate;
use crate::algebra::quotient::Parametrization;
use crate::arithmetic::Interval;
use crate::arithmetic::rational::{dyadic, magnitude, simplest_between, width_magnitude};
use crate::base::{Context, Result};
use crate::real::Relation;
use crate::real::roots::{Root, Window, isolate};

/// The bits of a root that are first tried, beyond any accuracy that was asked for. They double until they
/// suffice, so this affects only speed, as do the guard bits.
const FIRST_BITS: i64 = 64;

/// Interval arithmetic carries this many more bits than the root has, so that rounding adds little width.
const GUARD_BITS: i64 = 16;

/// Bounds are made this many bits tighter than was asked, since their magnitudes are only known roughly.
const ACCURACY_MARGIN_BITS: i64 = 4;

/// An interval of width `2^-w` usually holds no fraction whose denominator has far fewer than `w/2` bits. If
/// twice its bits fall short of `w` by more than this, a fraction is worth an exact test for equality.
const SHORT_FRACTION_BITS: i64 = 16;

/// Bounds values by interval arithmetic, and decides equalities by gcds.
pub(crate) struct Values {
    pub parametrization: Parametrization,
    context: Context,
    /// For a polynomial's index and a rational, the divisor of the eliminant on whose roots the two are equal.
    divisors: FxHashMap<(usize, BigRational), Univariate>,
}

impl Values {
    pub fn new(parametrization: Parametrization, context: &Context) -> Self {
        Self { parametrization, context: context.clone(), divisors: FxHashMap::default() }
    }

    /// Whether the `index`th polynomial takes exactly this rational value at a root.
    fn equals(&mut self, index: usize, value: &BigRational, root: &Root) -> Result<bool> {
        let Parametrization { eliminant, denominator, numerators } = &self.parametrization;
        let key = (index, value.clone());
        if !self.divisors.contains_key(&key) {
            let difference = numerators[index].combination(value.denom(), denominator, &-value.numer());
            self.divisors.insert(key.clone(), eliminant.gcd(&difference, &self.context)?);
        }
        Ok(root.is_root_of_divisor(&self.divisors[&key]))
    }

    /// Refines a root to `bits` bits after the point, and returns an interval around the value there. Returns
    /// `None` if the interval for the denominator still contains zero.
    fn enclose(&self, index: usize, root: &mut Root, bits: i64) -> Result<Option<Interval>> {
        root.narrow(-bits, &self.context)?;
        let at = root.enclosure(bits + GUARD_BITS);
        let [numerator, denominator] =
            [&self.parametrization.numerators[index], &self.parametrization.denominator]
                .map(|poly| at.image(poly.coefficients()));
        Ok(numerator.quotient(&denominator))
    }

    /// The sign of the `index`th polynomial at a root.
    pub fn sign(&mut self, index: usize, root: &mut Root) -> Result<i8> {
        let mut bits = FIRST_BITS;
        loop {
            if let Some(sign) = self.enclose(index, root, bits)?.and_then(|interval| interval.sign()) {
                return Ok(sign);
            } else if bits == FIRST_BITS && self.equals(index, &BigRational::zero(), root)? {
                return Ok(0);
            }
            bits *= 2;
        }
    }

    /// The real roots, in increasing order, at which the polynomials from index `first` on satisfy their relations.
    pub fn roots_where(&mut self, first: usize, relations: &[Relation]) -> Result<Vec<Root>> {
        let mut accepted = Vec::new();
        'roots: for mut root in
            isolate(self.parametrization.eliminant.clone(), &Window::default(), &self.context)?
        {
            for (index, relation) in (first..).zip(relations) {
                if !relation.holds(self.sign(index, &mut root)?) {
                    continue 'roots;
                }
            }
            accepted.push(root);
        }
        Ok(accepted)
    }

    /// Returns bounds on a value that agree in their first `accuracy` bits. If the value is a rational with a
    /// short denominator, both bounds equal it.
    pub fn bounds(
        &mut self,
        index: usize,
        root: &mut Root,
        accuracy: i64,
    ) -> Result<(BigRational, BigRational)> {
        if self.sign(index, root)? == 0 {
            return Ok((BigRational::zero(), BigRational::zero()));
        }
        let mut bits = accuracy + FIRST_BITS;
        loop {
            let interval = self.enclose(index, root, bits)?.filter(|interval| interval.sign().is_some());
            bits *= 2;
            let Some((lower, upper)) = interval.map(|interval| interval.ends()) else { continue };
            let width = width_magnitude(&lower, &upper);
            if width + accuracy + ACCURACY_MARGIN_BITS
                > magnitude(if lower.is_positive() { &lower } else { &upper })
            {
                continue;
            }
            // The value may be rational. If so, it is probably the simplest fraction near the interval.
            let margin = dyadic(1.into(), width);
            let candidate = simplest_between(Some(&(&lower - &margin)), Some(&(&upper + margin)));
            let is_short = 2 * candidate.denom().bits() as i64 + SHORT_FRACTION_BITS < -width;
            return Ok(if is_short && self.equals(index, &candidate, root)? {
                (candidate.clone(), candidate)
            } else {
                (lower, upper)
            });
        }
    }
}
