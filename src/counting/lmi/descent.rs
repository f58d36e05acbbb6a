//! Finds finitely many candidates for a local minimum on any algebraic set, however singular.
//!
//! The paper assumes that the critical points are finitely many, which holds for generic matrices. This
//! module handles the other case. If a maximal set of independent unknowns is taken as parameters, the set is
//! a finite cover of their space. The minimum either lies over a hypersurface on which the cover degenerates,
//! or is a critical point on one of its sheets. Each case adds an equation among the independent unknowns, so
//! the dimension drops and the descent ends. `docs/matrix-inequalities.md` has the proof, as step 7.

use super::linear::{composed, resized};
use super::pencil::{Pencil, degree_in_unknowns};
use crate::algebra::factor::distinct;
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::{Algebra, HermiteMatrices, Quotient};
use crate::base::{Context, Error, Result};

/// The search for one particular point: the minimum of the objective, with ties broken by minimising each
/// unknown in turn.
pub(super) struct Descent<'a> {
    parameters: usize,
    /// The number of variables: those of the equations, and one more for the inverse of the pivots' product.
    variables: usize,
    objectives: Vec<Poly>,
    context: &'a Context,
}

/// An algebraic set as a finite cover. The ring of the base has the parameters, the free unknowns, and a last
/// variable for the objective's value.
struct Cover {
    /// The Hermite matrices of the fibre. Their one polynomial is the last variable minus the objective, so
    /// its norm is the objective's characteristic polynomial.
    matrices: HermiteMatrices,
    /// What each variable of the base stands for.
    images: Vec<Poly>,
}

impl<'a> Descent<'a> {
    /// For equations in this many unknowns, which begin with the pencil's.
    pub fn new(pencil: &Pencil, unknowns: usize, objective: &Poly, context: &'a Context) -> Self {
        let variables = pencil.parameters + unknowns + 1;
        let unknowns = (pencil.parameters..pencil.variables()).map(|v| Poly::variable(variables, v));
        let objectives = [resized(objective, variables)].into_iter().chain(unknowns).collect();
        Self { parameters: pencil.parameters, variables, objectives, context }
    }

    /// Returns zero-dimensional systems, one of which has the point as a solution. The `pivots` must be
    /// nonzero at the point, and wherever they are, the pencil's unknowns must determine the other unknowns.
    pub fn candidates<'b>(
        &self,
        equations: &[Poly],
        pivots: impl Iterator<Item = &'b Poly>,
        avoided: &mut Vec<Poly>,
    ) -> Result<Vec<Algebra>> {
        let inverse = Poly::variable(self.variables, self.variables - 1);
        let product = pivots.fold(inverse, |product, pivot| &product * &resized(pivot, self.variables));
        let mut equations: Vec<Poly> = equations.iter().map(|poly| resized(poly, self.variables)).collect();
        equations.push(&product - &Poly::constant(self.variables, 1));

        let (mut algebras, mut pending) = (Vec::new(), vec![(equations, 0)]);
        while let Some((equations, level)) = pending.pop() {
            match Quotient::new(&equations, self.parameters, self.variables - self.parameters, self.context)?
            {
                Quotient::Finite(algebra) => algebras.push(algebra),
                Quotient::Infinite(free) => {
                    let cover = self.cover(&equations, free, level)?;
                    for (cut, is_tie) in self.cuts(&cover, avoided)? {
                        let cut = cut.iter().map(|poly| composed(poly, &cover.images).normalized());
                        let equations = equations.iter().cloned().chain(cut).collect();
                        pending.push((equations, level + usize::from(is_tie)));
                    }
                }
            }
        }
        Ok(algebras)
    }

    /// Writes the set as a finite cover. It starts from the independent unknowns `free`, and adds more until
    /// the rest are algebraic over them. `level` selects the objective.
    fn cover(&self, equations: &[Poly], free: Vec<usize>, level: usize) -> Result<Cover> {
        let objective = self.objectives.get(level).ok_or_else(|| Error::internal("a tie is not broken"))?;
        let (mut base, mut free): (Vec<usize>, _) = ((0..self.parameters).collect(), free);
        let mut fibre: Vec<usize> = (self.parameters..self.variables).collect();
        loop {
            base.extend(free.iter().rev().map(|&unknown| fibre.remove(unknown)));
            let value = base.len();
            let mut places = vec![0; self.variables];
            base.iter()
                .zip(0..)
                .chain(fibre.iter().zip(value + 1..))
                .for_each(|(&v, place)| places[v] = place);
            let moved = |poly: &Poly| poly.renamed(self.variables + 1, |variable| places[variable]);
            let equations: Vec<Poly> = equations.iter().map(moved).collect();
            match Quotient::new(&equations, value + 1, fibre.len(), self.context)? {
                Quotient::Infinite(more) => free = more,
                Quotient::Finite(algebra) => {
                    let difference = &Poly::variable(self.variables + 1, value) - &moved(objective);
                    let images = base.iter().map(|&variable| Poly::variable(self.variables, variable));
                    return Ok(Cover {
                        matrices: HermiteMatrices::new(algebra, vec![difference], self.context)?,
                        images: images.chain([objective.clone()]).collect(),
                    });
                }
            }
        }
    }

    /// Returns systems in the ring of the base, one of which the point satisfies. Each comes with whether the
    /// objective is locally constant on it, in which case the next objective takes over.
    fn cuts(&self, cover: &Cover, avoided: &mut Vec<Poly>) -> Result<Vec<(Vec<Poly>, bool)>> {
        let (matrices, value) = (&cover.matrices, cover.images.len() - 1);
        let mut sheets = matrices.norm_factors(0, self.context)?;
        sheets.retain(|sheet| sheet.uses(value));
        let mut degeneracies = matrices.algebra.leading_factors.clone();
        // If the objective tells the points of a fibre apart, the set is smooth wherever its image is.
        if sheets.iter().map(|sheet| sheet.degree_in(value) as usize).sum::<usize>() < matrices.solutions() {
            degeneracies.extend(matrices.discriminant_factors(self.context)?);
        }
        let mut cuts = Vec::new();
        for degeneracy in distinct(degeneracies) {
            match degree_in_unknowns(&degeneracy, self.parameters) {
                0 => avoided.push(resized(&degeneracy, self.parameters)),
                _ => cuts.push((vec![degeneracy], false)),
            }
        }
        for sheet in sheets {
            let slopes = (self.parameters..value).filter(|&v| sheet.uses(v)).map(|v| sheet.derivative(v));
            let critical: Vec<Poly> = slopes.chain([sheet.clone()]).collect();
            let is_tie = critical.len() == 1;
            cuts.push((critical, is_tie));
        }
        Ok(cuts)
    }
}
