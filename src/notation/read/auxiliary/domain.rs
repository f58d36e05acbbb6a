//! Taking auxiliary unknowns out where they are not needed.
//!
//! An inequality with no unknown belongs to the domain, which is a conjunction of polynomial inequalities in the
//! parameters. So `sqrt(a) > 1` must become `a > 1`. Where squaring would need an `or`, as in `sqrt(a) > b`,
//! the inequality stays with the system, and there are no solutions where it fails.

use num_traits::Signed;

use super::Meaning;
use crate::algebra::polynomial::Poly;
use crate::notation::read::expansion::Expander;
use crate::notation::read::fraction::Fraction;
use crate::notation::read::source::{Read, Span};
use crate::notation::read::system::System;
use crate::real::Relation;

impl Expander<'_> {
    /// Rewrites the system, and says which auxiliary unknowns it or a model's rates still have. The last is looked at first, since
    /// only later ones can have it inside.
    pub fn prune(&mut self, system: &mut System, unknowns: &[usize], rates: &[&Poly]) -> Read<Vec<bool>> {
        let mut is_kept = vec![true; self.auxiliaries.len()];
        for number in (0..is_kept.len()).rev() {
            let (variable, span) = (self.names.len() + number, self.auxiliaries[number].span);
            let (index, radicand) = match self.auxiliaries[number].meaning.clone() {
                Meaning::Root(index, radicand) => (Some(index), radicand),
                Meaning::Absolute(poly) => (None, poly.into()),
                Meaning::Cosine(_) | Meaning::Sine(_) => continue,
            };
            for (poly, relation, span) in std::mem::take(&mut system.scalars) {
                self.at(span).spend((poly.terms().len() * poly.variables()) as u64)?;
                let is_domain = relation != Relation::Equal
                    && poly.uses(variable)
                    && !unknowns.iter().any(|&unknown| self.depends(&poly, unknown));
                let rewritten = if is_domain {
                    self.without_root(&poly, relation, variable, index, &radicand)?
                } else {
                    None
                };
                match rewritten {
                    Some(conditions) => conditions.into_iter().try_for_each(|(value, relation)| {
                        self.add_unless_true(system, value, relation, span)
                    })?,
                    None => system.scalars.push((poly, relation, span)),
                }
            }
            let later = self.auxiliaries.iter().zip(&is_kept).filter(|(_, is_kept)| **is_kept);
            is_kept[number] = system
                .polys()
                .chain(rates.iter().copied())
                .chain(later.flat_map(|(auxiliary, _)| auxiliary.meaning.polys()))
                .any(|poly| poly.uses(variable));
            // A root that has cancelled must still exist.
            if !is_kept[number] && index.is_some_and(|index| index % 2 == 0) {
                self.add_unless_true(system, radicand, Relation::GreaterOrEqual, span)?;
            }
        }
        Ok(is_kept)
    }

    /// The place of an inequality with no unknown that still has a root in it.
    pub fn outside_domain(&self, system: &System, unknowns: &[usize]) -> Option<Span> {
        let has_root = |poly: &Poly| (self.names.len()..poly.variables()).any(|variable| poly.uses(variable));
        let is_outside = |(poly, relation, _): &&(Poly, Relation, Span)| {
            !matches!(relation, Relation::Equal | Relation::NotEqual)
                && has_root(poly)
                && !unknowns.iter().any(|&unknown| self.depends(poly, unknown))
        };
        system.scalars.iter().find(is_outside).map(|(.., span)| *span)
    }

    fn add_unless_true(
        &mut self,
        system: &mut System,
        value: Fraction,
        relation: Relation,
        span: Span,
    ) -> Read<()> {
        let sign = value.numerator.leading_coefficient().signum().try_into().unwrap_or(0);
        if value.is_constant() && relation.holds(sign) {
            Ok(())
        } else {
            system.push(self, value, relation, span)
        }
    }

    /// Conditions that say what `poly relation 0` says, without the root `variable`, if there are such. The root
    /// has an index, or is the absolute value of the radicand.
    fn without_root(
        &mut self,
        poly: &Poly,
        relation: Relation,
        variable: usize,
        index: Option<u32>,
        radicand: &Fraction,
    ) -> Read<Option<Vec<(Fraction, Relation)>>> {
        let Ok([rest, slope]) = <[Poly; 2]>::try_from(poly.coefficients_in(variable)) else {
            return Ok(None);
        };
        if !slope.is_constant() {
            return Ok(None);
        }
        // Now `slope * root relation bound`, with a positive slope.
        let is_flipped = slope.leading_coefficient().is_negative();
        let (slope, relation, bound) =
            if is_flipped { (-slope, relation.mirrored(), rest) } else { (slope, relation, -rest) };
        let is_upper = !relation.holds(1);
        let arithmetic = &mut self.arithmetic;
        if is_upper && index.is_none() {
            let scaled = arithmetic.product(radicand.clone(), &slope.into())?;
            let mut below =
                |side: Fraction| Ok((arithmetic.sum(vec![side, (-bound.clone()).into()])?, relation));
            return Ok(Some(vec![below(scaled.clone())?, below(scaled.negated())?]));
        }
        let exponent = index.unwrap_or(2);
        let inside =
            if index.is_some() { radicand.clone() } else { arithmetic.power(radicand.clone(), 2)? };
        let scale = arithmetic.power(slope.into(), exponent)?;
        let sides = vec![
            arithmetic.product(inside, &scale)?,
            arithmetic.power(bound.clone().into(), exponent)?.negated(),
        ];
        let powers = (arithmetic.sum(sides)?, relation);
        let exists = (radicand.clone(), Relation::GreaterOrEqual);
        Ok(Some(match (exponent % 2, is_upper, bound.is_constant()) {
            (1, ..) => vec![powers],
            (_, true, _) => vec![exists, (bound.into(), relation.mirrored()), powers],
            (_, false, true) if bound.leading_coefficient().is_negative() => {
                Vec::from_iter(index.map(|_| exists))
            }
            (_, false, true) => vec![powers],
            (_, false, false) => return Ok(None),
        }))
    }
}
