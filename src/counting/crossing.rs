//! Reading the count at a root of the border off the counts on its two sides.

use crate::algebra::interpolation::rational_functions;
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::{HermiteMatrices, Powers};
use crate::base::{Context, Result};
use crate::model::Answer;
use crate::real::Relation;

/// What happens to the solutions at each root of an irreducible polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Crossing {
    Unknown,
    /// Solutions meet, no inequality's polynomial vanishes on any, and the discriminant has this order.
    Fold(usize),
    /// The solutions stay apart, and just one takes one polynomial through zero: whether it counts there.
    Boundary(bool),
}

impl Crossing {
    /// The crossing of each of some distinct irreducible polynomials, which include the discriminant's and
    /// the norms' factors. `relations` has one relation for each of the matrices' polynomials.
    pub fn of_each(
        polys: &[Poly],
        matrices: &HermiteMatrices,
        relations: &[Relation],
        context: &Context,
    ) -> Result<Vec<Self>> {
        let products: Vec<Powers> =
            (0..relations.len()).map(|k| vec![(k, 1)]).chain([Powers::new()]).collect();
        let mut orders = Vec::new();
        for matrix in matrices.of(&products, context)? {
            if matrix.rank < matrices.algebra.basis.len() {
                return Ok(vec![Self::Unknown; polys.len()]);
            }
            orders.push(
                rational_functions(&matrix.matrix.largest_minor(1, context)?, polys, context)?
                    .remove(0)
                    .orders,
            );
        }
        let crossing = |(k, poly): (usize, &Poly)| {
            // The determinant of a polynomial's matrix is the discriminant times the polynomial's norm.
            let discriminant = orders[relations.len()][k];
            let norms =
                relations.iter().zip(&orders).map(|(relation, own)| (*relation, own[k] - discriminant));
            match norms.filter(|norm| norm.1 != 0).collect::<Vec<_>>()[..] {
                _ if matrices.algebra.leading_factors.contains(poly) => Self::Unknown,
                [] => Self::Fold(discriminant.unsigned_abs() as usize),
                [(relation, 1)] if discriminant == 0 && relation != Relation::NotEqual => {
                    Self::Boundary(relation.holds(0))
                }
                _ => Self::Unknown,
            }
        };
        Ok(polys.iter().enumerate().map(crossing).collect())
    }

    /// The answer at a root, if those on its two sides imply it.
    pub fn between(self, left: Answer, right: Answer) -> Option<Answer> {
        let (left, right) = (left.count()?, right.count()?);
        match self {
            // No more eigenvalues of a Hermite matrix vanish than the order of its determinant. If there is
            // just one, or the jump shows that there are that many, each changes sign.
            Self::Fold(order) if order == 1 || left.abs_diff(right) == 2 * order => Some((left + right) / 2),
            Self::Boundary(counts) => Some(if counts { left.max(right) } else { left.min(right) }),
            _ => None,
        }
        .map(Answer::Count)
    }
}
