//! What degenerates along each polynomial of a model's border, and the bifurcation that this proves.
//!
//! The norms cannot tell which equilibrium degenerates: it may be complex, or violate an inequality. So a
//! bifurcation is named only where the answer changes, and nothing else that happens there could explain it.

use super::norms::{Norms, Quantity};
use crate::algebra::polynomial::Poly;
use crate::base::Result;
use crate::model::{Answer, BifurcationKind, Problem};

/// The kind of singularity is looked into only along polynomials of at most this many terms. Longer ones are
/// simple folds in practice, which their order shows.
const FEW_TERMS: usize = 200;

/// How equilibria with a zero eigenvalue meet.
#[derive(Clone, Copy, Default, PartialEq)]
enum Meeting {
    /// All in folds.
    Folds,
    /// All on branches that cross.
    Crossings,
    #[default]
    Unknown,
}

/// Orders of vanishing along one irreducible polynomial, summed over the complex equilibria.
#[derive(Clone, Copy, Default)]
pub(super) struct Degeneracy {
    /// Of the Jacobian matrix's determinant.
    determinant: u32,
    /// Of the last but one Hurwitz determinant.
    hurwitz: u32,
    /// Of the inequalities' polynomials.
    inequalities: u32,
    /// Whether an equilibrium that counts may be unbounded there, or have unbounded eigenvalues.
    pub is_pole: bool,
    meeting: Meeting,
}

impl Degeneracy {
    /// For each of some irreducible polynomials, which include all poles.
    pub fn of_each(polys: &[Poly], branches: &[Norms], problem: &Problem) -> Result<Vec<Self>> {
        let mut each = vec![Self::default(); polys.len()];
        let mut add = |quantity: Quantity, field: fn(&mut Self) -> &mut u32| -> Result<()> {
            for branch in branches {
                let orders = branch.orders_of_zeros(quantity, polys)?;
                each.iter_mut().zip(orders).for_each(|(own, order)| *field(own) += order);
            }
            Ok(())
        };
        add(Quantity::Determinant, |own| &mut own.determinant)?;
        add(Quantity::Hurwitz, |own| &mut own.hurwitz)?;
        for (poly, _) in problem.inequalities() {
            add(Quantity::Polynomial(&poly), |own| &mut own.inequalities)?;
        }
        let sides: Vec<Poly> = problem.domain().into_iter().map(|(poly, _)| poly.normalized()).collect();
        for (index, (own, poly)) in each.iter_mut().zip(polys).enumerate() {
            if own.determinant > 1 && poly.terms().len() <= FEW_TERMS && !sides.contains(poly) {
                own.meeting = Meeting::along(index, own.determinant, polys, branches)?;
            }
        }
        Ok(each)
    }

    /// Whether the stability of an equilibrium that counts on both sides can change.
    pub fn affects_stability(self) -> bool {
        self.determinant + self.hurwitz > 0 || self.is_pole
    }

    /// The reason for a difference between the answers on the two sides, if there is only one.
    pub fn bifurcation(self, [left, right]: [Answer; 2]) -> Option<BifurcationKind> {
        let change = left.count()?.abs_diff(right.count()?);
        // An order of one belongs to a single fold, which changes the count if it changes anything, or to a
        // single branch, which another crosses.
        let meets = |meeting: Meeting| self.determinant == 1 || self.meeting == meeting;
        match self {
            _ if left == right || self.is_pole => None,
            Self { inequalities: 1.., .. } if change > 0 => {
                (self.determinant == 0 || change % 2 == 1).then_some(BifurcationKind::Boundary)
            }
            _ if change > 0 && meets(Meeting::Folds) => Some(BifurcationKind::Fold),
            Self { determinant: 1.., hurwitz, .. } if meets(Meeting::Crossings) => {
                (change > 0 || hurwitz == 0).then_some(BifurcationKind::BranchPoint)
            }
            Self { determinant: 0, inequalities: 0, hurwitz: 1.., .. } => Some(BifurcationKind::Hopf),
            _ => None,
        }
    }

    /// With one parameter, the number of stable equilibria at a root, if those on its two sides imply it.
    ///
    /// Those that are stable at the root are stable on both sides. Any other that is stable on one side takes
    /// up an order of vanishing, and two if it is stable on both.
    pub fn stable_between(self, [left, right]: [Answer; 2]) -> Option<usize> {
        let (left, right, order) = (left.stable()?, right.stable()?, self.determinant + self.hurwitz);
        let is_implied =
            !self.is_pole && self.inequalities == 0 && order as usize <= left.abs_diff(right) + 1;
        is_implied.then_some(left.min(right))
    }
}

impl Meeting {
    /// `order` is that of the determinant along the polynomial of this index.
    fn along(index: usize, order: u32, polys: &[Poly], branches: &[Norms]) -> Result<Self> {
        let (mut singular, mut capped) = (0, 0);
        for branch in branches {
            let [count, orders] = branch.singular_equilibria(index, polys)?;
            (singular, capped) = (singular + count, capped + orders);
        }
        Ok(match singular {
            _ if singular == 2 * order => Self::Folds,
            _ if singular == capped => Self::Crossings,
            _ => Self::Unknown,
        })
    }
}
