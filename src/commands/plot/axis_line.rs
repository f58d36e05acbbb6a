//! A line parallel to an axis, with the exact points at which the picture's curves cross it.
//!
//! The answer is constant between consecutive crossings, so one count serves each gap.

use num_rational::BigRational;
use num_traits::Zero;

use super::sliced::SlicedProblem;
use super::span::Span;
use crate::algebra::polynomial::{Poly, Univariate};
use crate::arithmetic::rational::{dyadic, magnitude, width_magnitude};
use crate::arithmetic::sign;
use crate::base::{Context, Result};
use crate::model::Answer;
use crate::real::roots::{Arrangement, Root, Window, isolate};
use crate::real::sampling::Point;

/// The bits to which `refine_relatively` knows each root, relative to its size and to the gaps beside it.
const SHARP_BITS: i64 = 10;
/// Widths are only known roughly, so roots are refined this many bits further than was asked.
const GUARD_BITS: i64 = 3;
/// A line that lies inside a curve is moved by 2 to this power, which is too little to see in an ordinary
/// view.
const SHIFT_EXPONENT: i64 = -64;

fn window(span: Option<&Span>) -> Window {
    Window { lower: span.map(|span| span.low.clone()), upper: span.map(|span| span.high.clone()) }
}

/// The distinct roots of a nonzero polynomial in a span of length 1, as shares that are right to `bits`.
pub(super) fn shares_of_roots(
    poly: &Univariate,
    unit: &Span,
    bits: u32,
    context: &Context,
) -> Result<Vec<f64>> {
    let roots = isolate(poly.clone().square_free(context)?, &window(Some(unit)), context)?;
    let share = |mut root: Root| {
        root.narrow(-i64::from(bits) - GUARD_BITS, context)?;
        Ok(unit.share_of(root.lower()))
    };
    roots.into_iter().map(share).collect()
}

/// A line and its crossings, which are the roots of the curves on it. Gap `k` lies before root `k`, and one
/// more gap follows the last root.
pub(super) struct AxisLine {
    axis: usize,
    through: Point,
    /// The sign of each curve far along the line.
    far_signs: Vec<i8>,
    cuts: Arrangement,
}

impl AxisLine {
    /// The line along an axis through a point; or, if that lies within a curve, one just beside it.
    pub fn new(
        sliced: &SlicedProblem,
        axis: usize,
        through: &[BigRational],
        span: Option<&Span>,
        context: &Context,
    ) -> Result<Self> {
        let mut through = through.to_vec();
        let restricted = loop {
            let restrict = |curve: &Poly| match through.get(1 - axis) {
                Some(value) => Univariate::from_poly(&curve.substituted(1 - axis, value)),
                None => Univariate::from_poly(curve),
            };
            let restricted: Vec<_> = sliced.curves.iter().map(restrict).collect();
            if !restricted.iter().any(Univariate::is_zero) {
                break restricted;
            }
            through[1 - axis] += dyadic(1.into(), SHIFT_EXPONENT);
        };
        let far_signs = restricted.iter().map(|poly| sign(poly.leading_coefficient())).collect();
        let square_free =
            restricted.into_iter().map(|poly| poly.square_free(context)).collect::<Result<_>>()?;
        Ok(Self { axis, through, far_signs, cuts: Arrangement::new(square_free, window(span), context)? })
    }

    fn roots(&mut self) -> impl Iterator<Item = &mut Root> {
        self.cuts.roots.iter_mut().map(|(root, _)| root)
    }

    /// A lower bound on a root.
    pub fn root(&self, k: usize) -> &BigRational {
        self.cuts.roots[k].0.lower()
    }

    /// A root, if it is known to be rational.
    pub fn exact_root(&self, k: usize) -> Option<&BigRational> {
        self.cuts.roots[k].0.exact()
    }

    /// One of the curves that pass through a root.
    pub fn curve(&self, k: usize) -> usize {
        self.cuts.roots[k].1[0]
    }

    pub fn is_border(&self, k: usize, sliced: &SlicedProblem) -> bool {
        self.cuts.roots[k].1.iter().any(|&curve| curve < sliced.borders)
    }

    /// Whether a root is exactly this value.
    pub fn is_at(&self, k: usize, value: &BigRational) -> bool {
        self.cuts.roots[k].0.clone().compare_with(value).is_eq()
    }

    /// What is certainly within a gap, for a line that was cut to `span`.
    pub fn gap(&self, k: usize, span: &Span) -> Span {
        let before = k.checked_sub(1).map_or(&span.low, |k| self.cuts.roots[k].0.upper());
        let after = self.cuts.roots.get(k).map_or(&span.high, |(root, _)| root.lower());
        Span { low: before.clone(), high: after.clone(), logarithmic: span.logarithmic }
    }

    /// The gap that holds a value, or that ends at it.
    pub fn locate(&mut self, value: &BigRational) -> usize {
        self.roots().map(|root| root.compare_with(value)).filter(|order| order.is_lt()).count()
    }

    /// Whether two lines meet the curves in the same order, and with the same signs beyond.
    pub fn is_like(&self, other: &Self) -> bool {
        let [these, those] = [self, other].map(|line| line.cuts.roots.iter().map(|(_, curves)| curves));
        self.far_signs == other.far_signs && these.eq(those)
    }

    /// The answer in each gap.
    pub fn answers(&self, sliced: &SlicedProblem, context: &Context) -> Result<Vec<Option<Answer>>> {
        let point = |value| {
            let mut point = self.through.clone();
            point[self.axis] = value;
            point
        };
        let points: Vec<Point> = self.cuts.samples(|_| true)?.into_iter().map(point).collect();
        sliced.answers(&points, self.axis, context)
    }

    /// Narrows every root to about `2^width`.
    pub fn refine(&mut self, width: i64, context: &Context) -> Result<()> {
        self.roots().try_for_each(|root| root.narrow(width, context))
    }

    /// Narrows every root until its size, and the length of each gap, are known to a few digits.
    pub fn refine_relatively(&mut self, context: &Context) -> Result<()> {
        let narrow = |root: &mut Root| root.narrow(root.width().saturating_sub(SHARP_BITS), context);
        for root in self.roots() {
            root.compare_with(&BigRational::zero());
            while root.exact().is_none()
                && (root.lower().is_zero() || root.width() > magnitude(root.lower()) - SHARP_BITS)
            {
                narrow(root)?;
            }
        }
        for k in 1..self.cuts.roots.len() {
            let [(left, _), (right, _)] = &mut self.cuts.roots[k - 1..=k] else { continue };
            while left.upper() >= right.lower()
                || left.width().max(right.width()) > width_magnitude(left.upper(), right.lower()) - SHARP_BITS
            {
                narrow(left)?;
                narrow(right)?;
            }
        }
        Ok(())
    }
}
