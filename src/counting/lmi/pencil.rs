//! Writes a problem as a pencil: one block-diagonal matrix that is affine in the unknowns.
//!
//! A block-diagonal matrix is semidefinite exactly if each block is. So several matrix inequalities make one,
//! and a scalar inequality is a block of order 1.

use super::linear::{Matrix, mapped, resized, row_basis};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, ErrorKind, Result};
use crate::model::Problem;
use crate::real::Relation;

/// One diagonal block, which must be positive semidefinite.
#[derive(Clone)]
pub(super) struct Block {
    pub rows: Matrix,
    /// Whether this block of order 1 may be assumed positive, because the search has already covered the face
    /// on which it vanishes.
    pub inactive: bool,
}

impl Block {
    pub fn new(rows: Matrix) -> Self {
        Self { rows, inactive: false }
    }

    /// The entries on and below the diagonal.
    pub fn entries(&self) -> impl Iterator<Item = &Poly> {
        self.rows.iter().enumerate().flat_map(|(i, row)| &row[..=i])
    }
}

/// Blocks and equations that are affine in the unknowns. The ring has the parameters, then the unknowns.
#[derive(Clone)]
pub(super) struct Pencil {
    pub parameters: usize,
    pub unknowns: usize,
    pub blocks: Vec<Block>,
    pub equations: Vec<Poly>,
    /// The way back to the problem's unknowns: a common denominator, then the numerator of each. It is needed
    /// only for witnesses, so it is empty if there are parameters.
    pub position: Vec<Poly>,
}

/// Refuses the constraints on unknowns that would leave the feasible set not convex.
pub(crate) fn check_side_conditions(problem: &Problem) -> Result<()> {
    for constraint in &problem.constraints {
        let message = match degree_in_unknowns(&constraint.poly, problem.parameters.len()) {
            2.. => {
                "beside a matrix inequality, a constraint must be affine in the unknowns: \
                 write a convex one as a matrix, such as [[1, x], [x, 1]] >= 0 for x^2 <= 1"
            }
            1 if constraint.relation == Relation::NotEqual => {
                "beside a matrix inequality, an unknown cannot be in a `!=` or a denominator: \
                 ask about `>` and `<` separately"
            }
            _ => continue,
        };
        return Err(Error::new(ErrorKind::Unsupported, message).at(constraint.range));
    }
    Ok(())
}

pub(super) fn degree_in_unknowns(poly: &Poly, parameters: usize) -> u32 {
    poly.terms().iter().map(|(monomial, _)| monomial[parameters..].iter().sum()).max().unwrap_or(0)
}

impl Pencil {
    /// The pencil of all constraints but the domain. The problem must have passed [`check_side_conditions`].
    pub fn new(problem: &Problem) -> Self {
        let (parameters, unknowns) = (problem.parameters.len(), problem.unknowns.len());
        let variables = parameters + unknowns;
        let coordinates = (0..unknowns).map(|unknown| Poly::variable(variables, parameters + unknown));
        let position = [Poly::constant(variables, 1)].into_iter().chain(coordinates);
        let mut pencil = Self {
            parameters,
            unknowns,
            blocks: problem.matrices.iter().map(|matrix| Block::new(matrix.rows.clone())).collect(),
            equations: problem.equations(),
            position: position.filter(|_| parameters == 0).collect(),
        };
        let mut positive = Vec::new();
        for (poly, relation) in problem.inequalities() {
            let poly = if relation.holds(1) { poly } else { -poly };
            match relation.holds(0) {
                true => pencil.blocks.push(Block::new(vec![vec![poly]])),
                false => positive.push(poly),
            }
        }
        if positive.is_empty() { pencil } else { pencil.with_positive(positive) }
    }

    /// Adds the strict inequalities `p > 0`. In homogeneous coordinates, any solution can be scaled up until
    /// each `p`, and the new coordinate, is at least 1. Asking for that keeps the feasible set closed.
    fn with_positive(self, mut positive: Vec<Poly>) -> Self {
        let last = self.variables();
        let homogenized = |poly: &Poly| {
            let terms = resized(poly, last + 1).into_terms().into_iter().map(|(monomial, c)| {
                (monomial.with(last, 1 - monomial[self.parameters..].iter().sum::<u32>()), c)
            });
            Poly::from_terms(last + 1, terms)
        };
        let mut cone = Self { unknowns: self.unknowns + 1, ..self.mapped(&homogenized) };
        positive.push(Poly::constant(last, 1));
        let margin = |poly: &Poly| &homogenized(poly) - &Poly::constant(last + 1, 1);
        cone.blocks.extend(positive.iter().map(|poly| Block::new(vec![vec![margin(poly)]])));
        cone
    }

    pub fn variables(&self) -> usize {
        self.parameters + self.unknowns
    }

    pub fn has_unknowns(&self, poly: &Poly) -> bool {
        degree_in_unknowns(poly, self.parameters) > 0
    }

    /// Whether a block depends on the parameters alone.
    pub fn is_fixed(&self, block: &Block) -> bool {
        !block.entries().any(|entry| self.has_unknowns(entry))
    }

    /// The pencil with every polynomial replaced by its image.
    pub fn mapped(&self, image: &dyn Fn(&Poly) -> Poly) -> Self {
        let block = |block: &Block| Block { rows: mapped(&block.rows, image), inactive: block.inactive };
        Self {
            blocks: self.blocks.iter().map(block).collect(),
            equations: self.equations.iter().map(image).collect(),
            position: self.position.iter().map(image).collect(),
            ..*self
        }
    }

    /// Returns unknowns that suffice to give the chosen blocks all their values, and a minor off whose zeros
    /// that holds.
    pub fn essential_unknowns(
        &self,
        chosen: &dyn Fn(usize) -> bool,
        context: &Context,
    ) -> Result<(Vec<usize>, Option<Poly>)> {
        let blocks = || self.blocks.iter().enumerate().filter(|(index, _)| chosen(*index));
        let slopes = |variable: usize| {
            blocks().flat_map(|(_, block)| block.entries()).map(|entry| entry.derivative(variable)).collect()
        };
        row_basis((self.parameters..self.variables()).map(slopes).collect(), context)
    }

    /// Whether some direction leaves the chosen blocks unchanged, for all parameter values.
    pub fn has_constant_direction(&self, chosen: &dyn Fn(usize) -> bool, context: &Context) -> Result<bool> {
        Ok(self.essential_unknowns(chosen, context)?.0.len() < self.unknowns)
    }
}
