//! The stability of each equilibrium at one point of parameter space.
//!
//! An equilibrium is stable exactly if the first column of Routh's array is positive there. Interval arithmetic
//! decides the signs once it is precise enough, unless an entry is zero. An entry is zero at an algebraic point
//! exactly if the point's minimal polynomial divides it, which is tested modulo random primes. A nonzero
//! residue is a proof; a zero is believed when two primes agree.

use num_rational::BigRational;

use crate::algebra::factor::irreducible_factors;
use crate::algebra::matrix::{characteristic_polynomial, routh_column};
use crate::algebra::polynomial::{Intervals, Poly, Ring, Univariate, Valuation};
use crate::algebra::quotient::{Parametrization, PowerBasis};
use crate::arithmetic::rational::less;
use crate::arithmetic::{Field, Interval, agreed};
use crate::base::{Context, Error, Result};
use crate::counting::{RealSolutions, if_finite};
use crate::model::{Constraint, Dynamics, Presolve, Problem};
use crate::real::Relation;
use crate::real::roots::Root;

/// The bits after the point that are tried first. They double until they suffice.
const FIRST_BITS: i64 = 128;

/// If this many bits do not decide, it is likely that something is exactly zero, and worth testing.
const SUSPICIOUS_BITS: i64 = 4 * FIRST_BITS;

/// What is exactly zero at an equilibrium.
#[derive(Clone, Copy, PartialEq)]
enum Vanishing {
    Nothing,
    /// A Hurwitz determinant, so the equilibrium is not stable.
    Determinant,
    /// A denominator, so there is no Jacobian matrix.
    Denominator,
}

/// The characteristic polynomial of the Jacobian matrix, from its leading 1 down. `None` if the ring cannot
/// invert a denominator.
pub(super) fn characteristic<R: Ring>(
    dynamics: &Dynamics,
    ring: &mut R,
    values: &mut Valuation<R::Element>,
) -> Option<Vec<R::Element>> {
    let mut matrix = Vec::new();
    for row in &dynamics.jacobian {
        let denominator = values.of(ring, &row.denominator);
        let scale = ring.inverse(&denominator)?;
        matrix
            .push(row.numerators.iter().map(|entry| ring.product(&values.of(ring, entry), &scale)).collect());
    }
    Some(characteristic_polynomial(ring, &matrix))
}

/// Whether each solution of a model without parameters is stable. `None` for one without a Jacobian matrix.
pub(crate) fn stability_of_each(
    solutions: &mut RealSolutions,
    dynamics: &Dynamics,
    unknowns: usize,
    context: &Context,
) -> Result<Vec<Option<bool>>> {
    let count = solutions.count();
    let is_stable = |solution: usize| {
        let (parametrization, root) = solutions.algebraic_point(solution);
        Equilibrium { dynamics, parametrization, unknowns, root, context }.is_stable()
    };
    (0..count).map(is_stable).collect()
}

/// The number of equilibria that are marked stable, if all are marked.
pub(crate) fn count_stable(marks: &[Option<bool>]) -> Option<usize> {
    marks.iter().map(|mark| mark.map(usize::from)).sum()
}

/// For a model with one parameter, the number of stable equilibria above the roots of a polynomial, in each gap
/// between the `fences`. These are increasing rationals that separate the roots in the domain. `None` if the
/// equilibria are not finitely many, or not all have a Jacobian matrix.
pub(crate) fn stable_above(
    problem: &Problem,
    dynamics: &Dynamics,
    poly: &Poly,
    fences: &[BigRational],
    context: &Context,
) -> Result<Option<Vec<usize>>> {
    // The parameter becomes the first unknown, which leaves the ring as it is.
    let mut whole = problem.clone();
    whole.unknowns.splice(..0, std::mem::take(&mut whole.parameters));
    let Some(range) = whole.constraints.first().map(|constraint| constraint.range) else { return Ok(None) };
    let unknowns = whole.unknowns.len();
    whole.constraints.push(Constraint {
        poly: poly.renamed(unknowns, |v| v),
        relation: Relation::Equal,
        range,
    });
    let Some(mut solutions) = if_finite(RealSolutions::new(&whole, Presolve::Auto, context))? else {
        return Ok(None);
    };
    let mut counts = vec![0; fences.len() - 1];
    for (solution, mark) in stability_of_each(&mut solutions, dynamics, unknowns, context)?.iter().enumerate()
    {
        let Some(is_stable) = *mark else { return Ok(None) };
        let mut accuracy = FIRST_BITS;
        let fences_below = loop {
            let (lower, upper) = solutions.bounds(solution, 0, accuracy)?;
            let [first, second] = [lower, upper].map(|end| fences.partition_point(|fence| less(fence, &end)));
            if first == second {
                break first;
            }
            accuracy *= 2;
        };
        counts[fences_below - 1] += usize::from(is_stable);
    }
    Ok(Some(counts))
}

/// A real solution, as a root of its parametrization's eliminant.
struct Equilibrium<'a> {
    dynamics: &'a Dynamics,
    /// Its first numerators are those of the unknowns.
    parametrization: &'a Parametrization,
    unknowns: usize,
    root: &'a mut Root,
    context: &'a Context,
}

impl Equilibrium<'_> {
    fn is_stable(&mut self) -> Result<Option<bool>> {
        let mut bits = FIRST_BITS;
        loop {
            self.context.check()?;
            self.root.narrow(-bits, self.context)?;
            if let Some(is_stable) = self.by_intervals(bits) {
                return Ok(Some(is_stable));
            }
            if bits == SUSPICIOUS_BITS {
                match self.vanishing()? {
                    Vanishing::Determinant => return Ok(Some(false)),
                    Vanishing::Denominator => return Ok(None),
                    Vanishing::Nothing => {}
                }
            }
            bits *= 2;
        }
    }

    /// `None` if this precision does not decide.
    fn by_intervals(&self, bits: i64) -> Option<bool> {
        let (ring, at) = (&mut Intervals(bits), self.root.enclosure(bits));
        let denominator = at.image(self.parametrization.denominator.coefficients());
        let coordinate = |numerator: &Univariate| at.image(numerator.coefficients()).quotient(&denominator);
        let coordinates = self.parametrization.numerators[..self.unknowns].iter().map(coordinate);
        let coefficients =
            characteristic(self.dynamics, ring, &mut Valuation::new(coordinates.collect::<Option<_>>()?))?;
        let column = routh_column(ring, &coefficients);
        let signs: Vec<Option<i8>> = coefficients.iter().chain(&column).map(Interval::sign).collect();
        // A column that ended early has an entry without a sign.
        if signs.contains(&Some(-1)) { Some(false) } else { (!signs.contains(&None)).then_some(true) }
    }

    fn vanishing(&self) -> Result<Vanishing> {
        let factors = irreducible_factors(&self.parametrization.eliminant.to_poly(1, 0), self.context)?;
        let minimal = (factors.iter().map(Univariate::from_poly))
            .find(|factor| self.root.is_root_of_divisor(factor))
            .ok_or_else(|| Error::internal("a root belongs to no factor"))?;
        agreed(self.context, |field, _| Ok(self.vanishing_modulo(field, &minimal)))
    }

    /// A value is zero at all conjugates of the equilibrium or at none. `None` if the prime is unlucky.
    fn vanishing_modulo(&self, field: Field, minimal: &Univariate) -> Option<Vanishing> {
        let ring = &mut PowerBasis::on_roots(field, minimal)?;
        let scale = ring.inverse(&ring.function(&self.parametrization.denominator))?;
        if ring.solutions() < minimal.degree() {
            return None;
        }
        let numerators = self.parametrization.numerators[..self.unknowns].iter();
        let coordinates =
            numerators.map(|numerator| ring.product(&ring.function(numerator), &scale)).collect();
        let coefficients = characteristic(self.dynamics, ring, &mut Valuation::new(coordinates))?;
        if ring.solutions() == 0 {
            return Some(Vanishing::Denominator);
        }
        let is_zero = routh_column(ring, &coefficients).iter().any(Vec::is_empty);
        Some(if is_zero || ring.solutions() == 0 { Vanishing::Determinant } else { Vanishing::Nothing })
    }
}
