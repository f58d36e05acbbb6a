//! Sines and cosines of whole combinations of angles, by multiplying points of the unit circle.

use num_rational::Rational64;
use num_traits::{CheckedAdd, CheckedMul, Zero};

use super::Meaning;
use crate::notation::read::expansion::Expander;
use crate::notation::read::fraction::Fraction;
use crate::notation::read::limits::{MAX_DEGREE, degree_too_high};
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Expr, Node};

/// A cosine and a sine.
type Rotation = [Fraction; 2];

impl Expander<'_> {
    /// Adds `scale` times a linear combination to the multiples of each name, and of π after them.
    fn add_multiples(&self, expr: &Expr, scale: Rational64, multiples: &mut [Rational64]) -> Option<()> {
        match (&expr.node, expr.children()) {
            (Node::Name(name), _) => {
                let multiple = &mut multiples[self.names.number(name).unwrap_or(self.names.len())];
                *multiple = multiple.checked_add(&scale).filter(|sum| i32::try_from(*sum.numer()).is_ok())?;
            }
            (Node::Negative(inner), _) => {
                self.add_multiples(inner, scale.checked_mul(&(-1).into())?, multiples)?
            }
            (Node::Sum(_), terms) | (Node::List(..), terms @ [_]) => {
                terms.iter().try_for_each(|term| self.add_multiples(term, scale, multiples))?;
            }
            (Node::Product(_), factors) if expr.has_names() => {
                let named = factors.iter().position(Expr::has_names)?;
                let mut numbers = factors[..named].iter().chain(&factors[named + 1..]);
                let scale =
                    numbers.try_fold(scale, |all, factor| all.checked_mul(&factor.small_rational()?))?;
                self.add_multiples(&factors[named], scale, multiples)?;
            }
            _ => expr.small_rational().filter(Rational64::is_zero).map(drop)?,
        }
        Some(())
    }

    /// The cosine and the sine of an angle.
    #[inline(never)]
    pub(super) fn rotation(&mut self, angle: &Expr, span: Span) -> Read<Rotation> {
        let refusal = |advice: &str| {
            Fault::unsupported(
                format!("the angle `{}` is not supported: {advice}", self.source.quote(angle.span)),
                span,
            )
        };
        let mut multiples = vec![Rational64::ZERO; self.names.len() + 1];
        self.arithmetic
            .spend(10 * u64::from(angle.size) * u64::from(angle.depth) + multiples.len() as u64)?;
        self.add_multiples(angle, Rational64::ONE, &mut multiples).ok_or_else(|| {
            refusal("write a sum of whole multiples of unknowns, and give the whole angle a name if it is something else")
        })?;
        let twelfths = multiples.pop().map(|turns| turns.checked_mul(&12.into())).unwrap_or_default();
        let twelfths = twelfths.filter(Rational64::is_integer).ok_or_else(|| {
            refusal("of π, only multiples of π/12 are exact, so write a decimal for the value")
        })?;
        if !multiples.iter().all(Rational64::is_integer) {
            return Err(refusal(
                "it must be a whole multiple of each unknown, so write t = 2*u for the half angle t/2",
            ));
        }
        let mut rotation = self.constant_rotation(twelfths.to_integer().rem_euclid(24), span)?;
        for (name, multiple) in
            multiples.iter().map(Rational64::to_integer).enumerate().filter(|(_, multiple)| *multiple != 0)
        {
            if multiple.abs() > i64::from(MAX_DEGREE) {
                return Err(degree_too_high(span));
            }
            let (cosine, sine) =
                (self.auxiliary(Meaning::Cosine(name), span)?, self.auxiliary(Meaning::Sine(name), span)?);
            let step = [cosine.into(), if multiple < 0 { -sine } else { sine }.into()];
            for _ in 0..multiple.abs() {
                rotation = self.turned(rotation, &step, span)?;
            }
        }
        Ok(rotation)
    }

    /// The rotation by this many twelfths of π: by π/4 if their number is odd, and then by a multiple of π/6.
    fn constant_rotation(&mut self, twelfths: i64, span: Span) -> Read<Rotation> {
        let sixths = (twelfths - 3 * (twelfths % 2)).rem_euclid(24) / 2;
        let mut half_root = |radicand: i64| {
            let mut root = self.root(self.integer(radicand), 2, span)?;
            root.denominator.scale *= 2;
            Ok(root)
        };
        // The cosines of 0, π/6 and π/3 are half the roots of 4, 3 and 1.
        let [cosine, sine] = [[4, 0], [3, 1], [1, 3]][sixths as usize % 3];
        let mut rotation = [half_root(cosine)?, half_root(sine)?];
        if twelfths % 2 == 1 {
            let diagonal = half_root(2)?;
            rotation = self.turned(rotation, &[diagonal.clone(), diagonal], span)?;
        }
        Ok((0..sixths / 3).fold(rotation, |[cosine, sine], _| [sine.negated(), cosine]))
    }

    fn turned(&mut self, [cosine, sine]: Rotation, [c, s]: &Rotation, span: Span) -> Read<Rotation> {
        let arithmetic = self.at(span);
        let real =
            vec![arithmetic.product(cosine.clone(), c)?, arithmetic.product(sine.clone(), s)?.negated()];
        let imaginary = vec![arithmetic.product(sine, c)?, arithmetic.product(cosine, s)?];
        Ok([arithmetic.sum(real)?, arithmetic.sum(imaginary)?])
    }
}
