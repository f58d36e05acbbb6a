//! The parameter values at which one set of candidates contains a feasible point.
//!
//! This is the subroutine `Classification` of the paper's Algorithm 1. The number of real candidates that
//! pass their tests is a weighted sum of signatures of Hermite matrices (section 4.3, equation (2)), and the
//! piece holds where that number is positive.

use num_traits::Signed;

use super::linear::resized;
use super::pencil::degree_in_unknowns;
use super::search::Candidates;
use crate::algebra::factor::irreducible_factors;
use crate::algebra::polynomial::{Family, Poly};
use crate::algebra::quotient::{HermiteMatrices, Powers};
use crate::arithmetic::sign;
use crate::base::{Context, Result, parallel};
use crate::model::{Condition, Formula, ResultBuilder, WeightedSignature};
use crate::real::Relation;
use crate::real::sampling::Point;
use crate::real::signs::conditions::SignPolynomial;
use crate::real::signs::{conditions, determine_signs};

/// The fewest points at which signs are worth handing to a thread. The value is tuned.
const POINTS_PER_TASK: usize = 64;

/// A subset of parameter space: where all the guards hold, and some real candidate passes the tests.
pub(super) struct Piece {
    /// Conditions on the parameters alone.
    pub guards: Vec<(Poly, Relation)>,
    matrices: HermiteMatrices,
    /// The other inequalities: an index into the matrices' polynomials, and its relation.
    tests: Vec<(usize, Relation)>,
    /// The irreducible polynomials across which the piece can start or cease to hold.
    pub border: Vec<Poly>,
    /// Further polynomials on which one of the Hermite matrices loses rank. The piece does not change across
    /// them, but its signatures cannot be trusted on them.
    pub rank_drops: Vec<Poly>,
}

impl Piece {
    pub fn new(candidates: Candidates, context: &Context) -> Result<Self> {
        let Candidates { algebra, tests, .. } = candidates;
        let parameters = algebra.parameters;
        let polys = tests.iter().flat_map(|test| test.polys.clone()).collect();
        let matrices = HermiteMatrices::new(algebra, polys, context)?;
        let border = matrices.discriminant_factors(context)?;
        let mut piece =
            Self { guards: Vec::new(), matrices, tests: Vec::new(), border, rank_drops: Vec::new() };
        let mut end = 0;
        for test in &tests {
            end += test.polys.len();
            // A test's outcome changes only where the block's rank does. That shows in its last polynomial
            // that is not identically zero on a candidate, so only that one, and those after it, add to the
            // border.
            let mut sets_rank = true;
            for index in (end - test.polys.len()..end).rev() {
                let poly = &piece.matrices.polys[index];
                let (factors, can_vanish) = if degree_in_unknowns(poly, parameters) == 0 {
                    let guard = resized(poly, parameters);
                    let factors = if sets_rank { irreducible_factors(&guard, context)? } else { Vec::new() };
                    let is_zero = guard.is_zero();
                    piece.guards.push((guard, test.relation));
                    (factors, is_zero)
                } else {
                    piece.add_test(index, test.relation, context)?
                };
                if sets_rank { &mut piece.border } else { &mut piece.rank_drops }.extend(factors);
                sets_rank &= can_vanish && test.relation.holds(0);
            }
        }
        let is_trivial = |(poly, relation): &(Poly, Relation)| {
            poly.is_constant() && relation.holds(sign(&poly.leading_coefficient()))
        };
        piece.guards.retain(|guard| !is_trivial(guard));
        piece.guards.reverse();
        piece.tests.sort_unstable();
        Ok(piece)
    }

    /// Adds one inequality of a test. Returns the factors of its polynomial's norm, and whether that
    /// polynomial vanishes on some candidate for all parameter values.
    fn add_test(&mut self, index: usize, relation: Relation, context: &Context) -> Result<(Vec<Poly>, bool)> {
        let matrix = self.matrices.of(&[vec![(index, 1)]], context)?.remove(0);
        if self.matrices.solutions() == 1 || matrix.rank == 0 {
            // The one entry has the sign of the polynomial at every candidate.
            self.guards.push((matrix.matrix.entries[0].clone(), relation));
        } else {
            self.tests.push((index, relation));
        }
        Ok((self.matrices.norm_factors(index, context)?, matrix.rank < self.matrices.solutions()))
    }

    /// Whether a guard is a constant that fails.
    pub fn never_holds(&self) -> bool {
        self.guards.iter().any(|(poly, _)| poly.is_constant())
    }

    /// Keeps those `indices` into `points` at which the piece holds. No point may lie on its border, or where
    /// one of its Hermite matrices loses rank.
    pub fn holding(
        &self,
        points: &[Point],
        mut indices: Vec<usize>,
        order: &[usize],
        context: &Context,
    ) -> Result<Vec<usize>> {
        for (guard, relation) in &self.guards {
            let signs = signs_at(guard, points, &indices, order, context)?;
            indices =
                indices.iter().zip(signs).filter(|(_, s)| relation.holds(*s)).map(|(i, _)| *i).collect();
        }
        if indices.is_empty() || self.matrices.solutions() == 1 {
            return Ok(indices);
        }
        let chosen: Vec<Point> = indices.iter().map(|&index| points[index].clone()).collect();
        let (polys, relations): (Vec<usize>, Vec<Relation>) = self.tests.iter().copied().unzip();
        let passes = |signs: &[i8]| relations.iter().zip(signs).all(|(relation, &sign)| relation.holds(sign));
        let tallies = determine_signs(&self.matrices, &polys, &chosen, order, context)?;
        let held = indices.into_iter().zip(tallies).filter(|(_, tally)| tally.iter().any(|t| passes(&t.0)));
        Ok(held.map(|(index, _)| index).collect())
    }

    /// How many matrices [`Piece::formula`] takes, roughly.
    pub fn size(&self) -> usize {
        if self.matrices.solutions() == 1 { 0 } else { 2usize.saturating_pow(self.tests.len() as u32) }
    }

    /// The weight of each Tarski query in the number of real candidates that pass the tests.
    fn count(&self, context: &Context) -> Result<SignPolynomial> {
        let singles: Vec<Powers> = self.tests.iter().map(|&(index, _)| vec![(index, 1)]).collect();
        let matrices = self.matrices.of(&singles, context)?;
        let factors = matrices.iter().zip(&self.tests).map(|(matrix, (_, relation))| {
            let signs = [-1, 0, 1].into_iter().filter(|&s| s != 0 || matrix.rank < self.matrices.solutions());
            signs.map(|sign| (sign, relation.holds(sign))).collect()
        });
        let renumbered = |powers: Powers| powers.into_iter().map(|(k, e)| (self.tests[k].0, e)).collect();
        Ok(conditions::product(factors).into_iter().map(|(powers, w)| (renumbered(powers), w)).collect())
    }

    /// The conjuncts of the formula: the guards, and equation (2) of the paper.
    pub fn formula(&self, table: &mut ResultBuilder, context: &Context) -> Result<Vec<Formula>> {
        let mut parts = Vec::new();
        for (guard, relation) in &self.guards {
            let relation =
                if guard.leading_coefficient().is_negative() { relation.mirrored() } else { *relation };
            let polynomial = table.polynomial(&guard.clone().normalized());
            let part = Formula::Sign(Condition { polynomial, relation });
            if !parts.contains(&part) {
                parts.push(part);
            }
        }
        if self.matrices.solutions() > 1 {
            let (products, weights): (Vec<Powers>, Vec<_>) = self.count(context)?.into_iter().unzip();
            let matrices = self.matrices.of(&products, context)?;
            let nonzero = matrices.iter().zip(weights).filter(|(matrix, _)| matrix.rank > 0);
            let terms =
                nonzero.map(|(m, weight)| WeightedSignature { weight, matrix: table.matrix(&m.matrix) });
            parts.push(Formula::Signatures { terms: terms.collect(), relation: Relation::Greater, value: 0 });
        }
        Ok(parts)
    }
}

/// The signs of a polynomial at some of the points.
pub(super) fn signs_at(
    poly: &Poly,
    points: &[Point],
    indices: &[usize],
    order: &[usize],
    context: &Context,
) -> Result<Vec<i8>> {
    let family = Family::new([poly], order);
    parallel::map_runs(indices.len(), POINTS_PER_TASK, &|run| {
        let mut cursor = family.cursor();
        indices[run]
            .iter()
            .map(|&index| context.check().map(|()| sign(&cursor.values(&points[index])[0])))
            .collect()
    })
}
