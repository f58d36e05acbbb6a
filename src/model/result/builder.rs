//! Assembling a classification, in which everything refers to polynomials by index.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::algebra::matrix::Symmetric;
use crate::algebra::polynomial::Poly;
use crate::model::{Classification, Condition, FORMAT, Polynomial, Problem, Region};
use crate::real::sampling::Space;

/// A classification that is still taking polynomials and matrices.
pub(crate) struct ResultBuilder {
    result: Classification,
    names: Arc<[String]>,
    indices: FxHashMap<Poly, usize>,
}

impl ResultBuilder {
    /// Starts with the border, so that its polynomials come first.
    pub fn new(problem: &Problem, space: &Space) -> Self {
        let result = Classification {
            format: FORMAT,
            parameters: problem.parameters.clone(),
            unknowns: problem.unknowns().to_vec(),
            complete: false,
            polynomials: Vec::new(),
            matrices: Vec::new(),
            domain: Vec::new(),
            border: Vec::new(),
            excluded: Vec::new(),
            regions: Vec::new(),
            cases: None,
            formulas: None,
            bifurcations: None,
            stability_omitted: false,
            selection: None,
            line: None,
            presolve: None,
        };
        let mut table =
            Self { result, names: problem.parameters.clone().into(), indices: FxHashMap::default() };
        table.result.border = space.border.iter().map(|poly| table.polynomial(poly)).collect();
        space.border.iter().chain(&space.avoided).for_each(|poly| table.exclude(poly));
        for (poly, relation) in &space.domain {
            let flips = crate::arithmetic::sign(&poly.leading_coefficient()) < 0;
            let polynomial = table.polynomial(&poly.clone().normalized());
            table.result.domain.push(Condition {
                polynomial,
                relation: if flips { relation.mirrored() } else { *relation },
            });
        }
        table
    }

    pub fn polynomial(&mut self, poly: &Poly) -> usize {
        *self.indices.entry(poly.clone()).or_insert_with(|| {
            self.result.polynomials.push(Polynomial { poly: poly.clone(), names: self.names.clone() });
            self.result.polynomials.len() - 1
        })
    }

    /// The polynomial with this index.
    pub fn poly(&self, index: usize) -> &Poly {
        &self.result.polynomials[index].poly
    }

    /// The polynomials on whose zeros nothing is claimed so far.
    pub fn excluded(&self) -> Vec<Poly> {
        self.result.excluded.iter().map(|&index| self.poly(index).clone()).collect()
    }

    /// Claims nothing on the zeros of a polynomial.
    pub fn exclude(&mut self, poly: &Poly) {
        self.result.excluded = self.excluded_with(std::slice::from_ref(poly));
    }

    /// The polynomials that are excluded so far, and then any others of these.
    pub fn excluded_with(&mut self, polys: &[Poly]) -> Vec<usize> {
        let mut excluded = self.result.excluded.clone();
        for index in polys.iter().map(|poly| self.polynomial(poly)) {
            if !excluded.contains(&index) {
                excluded.push(index);
            }
        }
        excluded
    }

    pub fn matrix(&mut self, matrix: &Symmetric<Poly>) -> usize {
        let entries: Vec<usize> = matrix.entries.iter().map(|entry| self.polynomial(entry)).collect();
        let rows = matrix.rows_of(&entries);
        self.result.matrices.iter().position(|known| *known == rows).unwrap_or_else(|| {
            self.result.matrices.push(rows);
            self.result.matrices.len() - 1
        })
    }

    pub fn finish(self, regions: Vec<Region>, complete: bool) -> Classification {
        Classification { regions, complete, ..self.result }
    }
}
