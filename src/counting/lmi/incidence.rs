//! Incidence varieties, which pair a point with the kernel of its matrix, and the critical points on them.
//!
//! The points at which a matrix has at most a given rank form a determinantal variety, which is singular in
//! general. The paper replaces it by the incidence varieties `A(x)·U = 0` (section 2.3), which are smooth for
//! generic `A` (Lemma 2.3).
//!
//! [`Chart::critical_system`] takes the place of the paper's `PolarVarieties` (section 3.2). That returns a
//! Lagrange system for each dimension. We need only one system, because our objective attains its minimum,
//! and we write it with minors instead of multipliers.

use super::linear::{MOST_CHOICES, Matrix, dot, mapped, minors, resized, submatrix, subsets, too_large};
use super::pencil::Pencil;
use super::search::Test;
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};

/// The part of a stratum on which the first columns that span each block's range are the given pivots.
///
/// A semidefinite matrix is definite on its pivot rows and columns, and its kernel has a unique basis in
/// echelon form.
pub(super) struct Chart<'a> {
    pencil: &'a Pencil,
    /// Each block whose rank the stratum fixes, with its pivot columns.
    pivots: Vec<(&'a Matrix, Vec<usize>)>,
}

impl<'a> Chart<'a> {
    /// The charts into which a stratum is partitioned, starting with the dense one.
    pub fn all(pencil: &'a Pencil, ranks: &[Option<usize>]) -> Result<Vec<Self>> {
        let mut choices = vec![Vec::new()];
        for (block, rank) in pencil.blocks.iter().zip(ranks) {
            let Some(rank) = *rank else { continue };
            let subsets = subsets(block.rows.len(), rank)?;
            if choices.len() * subsets.len() > MOST_CHOICES {
                return Err(too_large());
            }
            let extended = choices.iter().flat_map(|earlier: &Vec<_>| {
                subsets.iter().map(|subset| [&earlier[..], &[(&block.rows, subset.clone())]].concat())
            });
            choices = extended.collect();
        }
        Ok(choices.into_iter().map(|pivots| Self { pencil, pivots }).collect())
    }

    /// On the incidence variety, these hold exactly where the blocks are semidefinite of the stratum's ranks.
    pub fn tests(&self, context: &Context) -> Result<Vec<Test>> {
        let test = |(rows, pivots): &(&Matrix, Vec<usize>)| submatrix(rows, pivots, pivots);
        self.pivots.iter().map(|block| Test::definite(&test(block), context)).collect()
    }

    /// Returns equations that hold at every local extremum of the objective on the stratum, and their number
    /// of unknowns. Those are the pencil's unknowns, followed by the free entries of the kernels.
    ///
    /// Let `U` be a basis of the kernel. The rank is constant to first order in the directions `v` with
    /// `Uᵀ·A(v)·U = 0`. Either these linear forms in `v` are dependent, or the stratum is smooth and the
    /// objective lies in their span. In both cases the forms and the objective together are dependent.
    pub fn critical_system(&self, objective: &Poly, context: &Context) -> Result<(Vec<Poly>, usize)> {
        let (unknowns, mut next) = (self.pencil.parameters..self.pencil.variables(), self.pencil.variables());
        let free_entries = |(rows, pivots): &(&Matrix, Vec<usize>)| {
            (0..rows.len()).filter(|j| !pivots.contains(j)).map(|j| pivots.partition_point(|&i| i < j)).sum()
        };
        let variables = next + self.pivots.iter().map::<usize, _>(free_entries).sum::<usize>();
        let gradient = |form: &Poly| unknowns.clone().map(|v| form.derivative(v)).collect::<Vec<_>>();
        let (mut equations, mut normals) = (Vec::new(), vec![gradient(&resized(objective, variables))]);
        for (rows, pivots) in &self.pivots {
            let (rows, mut kernel) = (mapped(rows, &|entry| resized(entry, variables)), Vec::new());
            for j in (0..rows.len()).filter(|j| !pivots.contains(j)) {
                let mut vector = vec![Poly::zero(variables); rows.len()];
                vector[j] = Poly::constant(variables, 1);
                for &i in pivots.iter().filter(|&&i| i < j) {
                    vector[i] = Poly::variable(variables, next);
                    next += 1;
                }
                let image: Vec<Poly> = rows.iter().map(|row| dot(row, &vector)).collect();
                kernel.push(vector);
                normals.extend(kernel.iter().map(|vector| gradient(&dot(vector, &image))));
                equations.extend(image);
            }
        }
        if normals.len() <= unknowns.len() {
            equations.extend(minors(&normals, normals.len(), false, context)?);
        }
        Ok((equations, variables - self.pencil.parameters))
    }
}
