//! The values that a parametrization gives at the real roots of its eliminant.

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

    fn equals(&mut self, index: usize, value: &BigRational, root: &Root) -> Result<bool> {
        let Parametrization { eliminant, denominator, numerators } = &self.parametrization;
        let key = (index, value.clone());
        if !self.divisors.contains_key(&key) {
            let difference = numerators[index].combination(value.denom(), denominator, &-value.numer());
            self.divisors.insert(key.clone(), eliminant.gcd(&difference, &self.context)?);
        }
        Ok(root.is_root_of_divisor(&self.divisors[&key]))
    }

    /// An interval around a value, from a root that is known to `bits` bits after the point.
    fn enclose(&self, index: usize, root: &mut Root, bits: i64) -> Result<Option<Interval>> {
        root.narrow(-bits, &self.context)?;
        let at = root.enclosure(bits + 16);
        let [numerator, denominator] =
            [&self.parametrization.numerators[index], &self.parametrization.denominator]
                .map(|poly| at.image(poly.coefficients()));
        Ok(numerator.quotient(&denominator))
    }

    /// The sign of the `index`th polynomial at a root.
    pub fn sign(&mut self, index: usize, root: &mut Root) -> Result<i8> {
        let mut bits = 64;
        loop {
            if let Some(sign) = self.enclose(index, root, bits)?.and_then(|interval| interval.sign()) {
                return Ok(sign);
            } else if bits == 64 && self.equals(index, &BigRational::zero(), root)? {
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

    /// Bounds on a value that agree in their first `accuracy` bits. They are equal for a short rational.
    pub fn bounds(
        &mut self,
        index: usize,
        root: &mut Root,
        accuracy: i64,
    ) -> Result<(BigRational, BigRational)> {
        if self.sign(index, root)? == 0 {
            return Ok((BigRational::zero(), BigRational::zero()));
        }
        let mut bits = accuracy + 64;
        loop {
            let interval = self.enclose(index, root, bits)?.filter(|interval| interval.sign().is_some());
            bits *= 2;
            let Some((lower, upper)) = interval.map(|interval| interval.ends()) else { continue };
            let width = width_magnitude(&lower, &upper);
            if width + accuracy + 4 > magnitude(if lower.is_positive() { &lower } else { &upper }) {
                continue;
            }
            // A fraction far shorter than the interval calls for is no accident.
            let margin = dyadic(1.into(), width);
            let candidate = simplest_between(Some(&(&lower - &margin)), Some(&(&upper + margin)));
            let is_short = 2 * candidate.denom().bits() as i64 + 16 < -width;
            return Ok(if is_short && self.equals(index, &candidate, root)? {
                (candidate.clone(), candidate)
            } else {
                (lower, upper)
            });
        }
    }
}
