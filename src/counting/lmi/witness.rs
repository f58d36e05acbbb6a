//! A feasible point of a problem without parameters.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::interior::{self, Decision};
use super::linear::{Invariants, mapped};
use super::pencil::Pencil;
use super::search::{Candidates, ObjectiveKind, Search};
use crate::algebra::factor::irreducible_factors;
use crate::algebra::polynomial::{Poly, Univariate};
use crate::algebra::quotient::{HermiteMatrices, Parametrization, Quotient};
use crate::arithmetic::rational::magnitude;
use crate::base::{Context, Error, Result};
use crate::model::{Coordinate, Problem, Witness};
use crate::real::roots::{Root, Values, Window, isolate};

/// A point whose coordinates are rational functions of one real algebraic number.
struct AlgebraicPoint {
    /// With one numerator for each unknown. Its denominator is not zero at this root.
    parametrization: Parametrization,
    root: Root,
}

pub(crate) fn is_feasible(fixed: &Problem, context: &Context) -> Result<bool> {
    Ok(feasible_point(fixed, context)?.is_some())
}

/// A solution of a problem without parameters, if it has one.
pub(crate) fn witness(fixed: &Problem, digits: u32, context: &Context) -> Result<Option<Witness>> {
    let Some(mut point) = feasible_point(fixed, context)? else { return Ok(None) };
    point.keep_own_factor(context)?;
    let (mut coordinates, mut minimal_polynomials) = (Vec::new(), Vec::new());
    for (unknown, name) in fixed.unknowns().iter().enumerate() {
        let minimal = point.minimal_polynomial(unknown, context)?;
        coordinates.push(point.coordinate(unknown, Univariate::from_poly(&minimal), digits, context)?);
        minimal_polynomials.push(minimal.to_text(std::slice::from_ref(name)));
    }
    let own = fixed.written.as_ref().map_or(fixed.matrices.len(), |written| written.matrices);
    let ranks = fixed.matrices[..own]
        .iter()
        .map(|matrix| point.rank(&matrix.rows, context))
        .collect::<Result<_>>()?;
    Ok(Some(Witness { coordinates, minimal_polynomials, ranks }))
}

fn feasible_point(fixed: &Problem, context: &Context) -> Result<Option<AlgebraicPoint>> {
    if fixed.domain().iter().any(|(constant, relation)| !relation.holds(constant.sign_at(&[]))) {
        return Ok(None);
    }
    let Some(pencil) = Pencil::new(fixed).reduced(&mut Vec::new(), context)? else { return Ok(None) };
    match interior::decide(&pencil, context)? {
        Some(Decision::Feasible(point)) => return Ok(Some(AlgebraicPoint::rational(&pencil, &point))),
        Some(Decision::Infeasible) => return Ok(None),
        None => {}
    }
    let mut found = None;
    let mut try_candidates = |candidates| {
        found = feasible_candidate(&candidates, context)?;
        Ok(found.is_some())
    };
    Search::new(ObjectiveKind::Simple, &mut try_candidates, context).faces(pencil)?;
    Ok(found)
}

fn feasible_candidate(candidates: &Candidates, context: &Context) -> Result<Option<AlgebraicPoint>> {
    let Candidates { algebra, tests, position } = candidates;
    let inequalities = || tests.iter().flat_map(|test| test.polys.iter().map(|poly| (poly, test.relation)));
    let polys: Vec<Poly> = position.iter().chain(inequalities().map(|(poly, _)| poly)).cloned().collect();
    let parametrization = Parametrization::new(algebra, &polys, context)?;
    let relations: Vec<_> = inequalities().map(|(_, relation)| relation).collect();
    let mut values = Values::new(parametrization, context);
    let roots = values.roots_where(position.len(), &relations)?;
    Ok(roots.into_iter().next().map(|root| {
        let Parametrization { eliminant, mut numerators, .. } = values.parametrization;
        numerators.truncate(position.len());
        let denominator = numerators.remove(0);
        AlgebraicPoint { parametrization: Parametrization { eliminant, denominator, numerators }, root }
    }))
}

impl AlgebraicPoint {
    /// From homogeneous coordinates in a reduced pencil.
    fn rational(pencil: &Pencil, point: &[BigInt]) -> Self {
        let point: Vec<Univariate> = point.iter().map(|value| Univariate::new(vec![value.clone()])).collect();
        let mut numerators: Vec<_> =
            pencil.position.iter().map(|p| affine_value(p, &point[0], &point[1..])).collect();
        let (eliminant, denominator) = (Univariate::vanishing_at(&BigRational::zero()), numerators.remove(0));
        let parametrization = Parametrization { eliminant, denominator, numerators };
        Self { parametrization, root: Root::rational(BigRational::zero()) }
    }

    /// Makes the eliminant irreducible.
    fn keep_own_factor(&mut self, context: &Context) -> Result<()> {
        let factors = irreducible_factors(&self.parametrization.eliminant.to_poly(1, 0), context)?;
        let own =
            factors.iter().map(Univariate::from_poly).find(|factor| self.root.is_root_of_divisor(factor));
        self.parametrization.eliminant = own.ok_or_else(|| Error::internal("a root is in no factor"))?;
        Ok(())
    }

    /// The one irreducible factor of the norm of `denominator·X − numerator`.
    fn minimal_polynomial(&self, unknown: usize, context: &Context) -> Result<Poly> {
        let Parametrization { eliminant, denominator, numerators } = &self.parametrization;
        let linear =
            &(&Poly::variable(2, 0) * &denominator.to_poly(2, 1)) - &numerators[unknown].to_poly(2, 1);
        let factors = match Quotient::new(&[eliminant.to_poly(2, 1)], 1, 1, context)? {
            Quotient::Finite(field) => {
                HermiteMatrices::new(field, vec![linear], context)?.norm_factors(0, context)?
            }
            Quotient::Infinite(_) => Vec::new(),
        };
        factors.into_iter().next().ok_or_else(|| Error::internal("a coordinate has no minimal polynomial"))
    }

    /// Bounds on one coordinate, between which its minimal polynomial has no other root.
    fn coordinate(
        &mut self,
        unknown: usize,
        minimal: Univariate,
        digits: u32,
        context: &Context,
    ) -> Result<Coordinate> {
        if let Some(value) = minimal.linear_root() {
            return Ok(Coordinate::new(value.clone(), value, digits));
        }
        let mut roots = isolate(minimal, &Window::default(), context)?;
        let mut values = Values::new(self.parametrization.clone(), context);
        let mut accuracy = 16;
        while roots.len() > 1 {
            let (lower, upper) = values.bounds(unknown, &mut self.root, accuracy)?;
            roots.retain_mut(|root| root.compare_with(&lower).is_gt() && root.compare_with(&upper).is_lt());
            accuracy *= 2;
        }
        let mut root = roots.pop().ok_or_else(|| Error::internal("a coordinate is not real"))?;
        // 10/3 bits a digit, and some to spare for the rounding of the decimal.
        let accuracy = i64::from(digits) * 10 / 3 + 16;
        while root.lower().is_zero() || root.width() + accuracy > magnitude(root.lower()) {
            root.narrow(root.width() - accuracy, context)?;
        }
        Ok(Coordinate::new(root.lower().clone(), root.upper().clone(), digits))
    }

    /// The number of nonzero eigenvalues of one of the problem's matrices here.
    fn rank(&self, rows: &[Vec<Poly>], context: &Context) -> Result<usize> {
        let Parametrization { eliminant, denominator, numerators } = &self.parametrization;
        let value = |entry: &Poly| affine_value(entry, denominator, numerators).to_poly(1, 0);
        let characteristic = Invariants::new(&mapped(rows, &value), context)?.characteristic;
        let is_nonzero = |poly: &Poly| Univariate::from_poly(poly).exact_quotient(eliminant).is_none();
        Ok(characteristic.iter().rposition(is_nonzero).map_or(0, |last| last + 1))
    }
}

/// The value of an affine polynomial at some fractions, times their common denominator.
fn affine_value(poly: &Poly, denominator: &Univariate, numerators: &[Univariate]) -> Univariate {
    poly.terms().iter().fold(Univariate::default(), |sum, (monomial, c)| {
        let unknown = monomial.iter().position(|&exponent| exponent > 0);
        sum.combination(&1.into(), unknown.map_or(denominator, |unknown| &numerators[unknown]), c)
    })
}
