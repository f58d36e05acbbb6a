//! The row operations of a Gröbner computation, recorded at one prime to be replayed at others.

use super::order::block_order;
use crate::algebra::polynomial::{Monomial, Poly};
use crate::arithmetic::Field;
use crate::base::{Context, Result};

/// A multiple of a polynomial, as a row of a matrix.
pub(super) struct Row {
    /// Polynomials are numbered as they are made, starting with the equations.
    pub poly: usize,
    /// The column of each term, in increasing order.
    pub columns: Vec<u32>,
}

/// One row, less multiples of others, makes the next polynomial. All three fields index rows.
pub(super) struct Reduction {
    pub start: usize,
    pub reducers: Vec<usize>,
    pub result: usize,
}

/// A dense row whose entries are reduced only when they are read.
pub(super) struct Accumulator {
    field: Field,
    sums: Vec<u64>,
}

impl Accumulator {
    pub fn new(field: Field, width: usize) -> Self {
        Self { field, sums: vec![0; width] }
    }

    pub fn add(&mut self, factor: u32, columns: &[u32], coefficients: &[u32]) {
        let bound = u64::from(self.field.prime()) << 32;
        for (&column, &c) in columns.iter().zip(coefficients) {
            let sum = self.sums[column as usize] + u64::from(factor) * u64::from(c);
            self.sums[column as usize] = sum.min(sum.wrapping_sub(bound));
        }
    }

    /// Reads an entry, and clears it.
    #[inline]
    pub fn take(&mut self, column: usize) -> u32 {
        match std::mem::take(&mut self.sums[column]) {
            0 => 0,
            sum => self.field.reduce(sum),
        }
    }

    /// Cancels an entry that was just taken, with a monic row that starts at its column.
    pub fn eliminate(&mut self, entry: u32, row: &Row, polys: &[Vec<u32>]) {
        self.add(self.field.neg(entry), &row.columns[1..], &polys[row.poly][1..]);
    }
}

/// Coefficients, largest monomial first, scaled to start with one.
pub(super) fn monic(field: Field, coefficients: &[u32]) -> Vec<u32> {
    field.product(field.inverse(coefficients[0]), coefficients)
}

/// An equation's monomials in decreasing block order, and its coefficients modulo a prime.
pub(super) fn ordered_terms(equation: &Poly, parameters: usize, field: Field) -> (Vec<Monomial>, Vec<u32>) {
    let mut terms: Vec<_> = equation.terms().iter().map(|(m, c)| (m.clone(), field.residue(c))).collect();
    terms.sort_by(|a, b| block_order(parameters, &b.0, &a.0));
    terms.into_iter().unzip()
}

/// The reductions that lead from the equations to some chosen polynomials.
pub(super) struct Trace {
    pub parameters: usize,
    pub rows: Vec<Row>,
    pub reductions: Vec<Reduction>,
    /// The widest matrix.
    pub width: usize,
    /// The chosen polynomials.
    pub outputs: Vec<usize>,
    supports: Vec<Vec<Monomial>>,
}

impl Trace {
    pub fn new(parameters: usize) -> Self {
        Self {
            parameters,
            rows: Vec::new(),
            reductions: Vec::new(),
            width: 0,
            outputs: Vec::new(),
            supports: Vec::new(),
        }
    }

    /// Keeps only what these polynomials, given with their monomials, depend on.
    pub fn leading_to(mut self, outputs: Vec<(usize, Vec<Monomial>)>) -> Self {
        (self.outputs, self.supports) = outputs.into_iter().unzip();
        let mut needed = vec![false; self.poly_count()];
        let mut used = vec![false; self.rows.len()];
        self.outputs.iter().for_each(|&poly| needed[poly] = true);
        for reduction in self.reductions.iter().rev() {
            if needed[self.rows[reduction.result].poly] {
                for &row in reduction.reducers.iter().chain([&reduction.start, &reduction.result]) {
                    (needed[self.rows[row].poly], used[row]) = (true, true);
                }
            }
        }
        self.reductions.retain(|reduction| needed[self.rows[reduction.result].poly]);
        self.rows
            .iter_mut()
            .zip(used)
            .filter(|(_, used)| !used)
            .for_each(|(row, _)| row.columns = Vec::new());
        self
    }

    pub fn poly_count(&self) -> usize {
        self.rows.iter().map(|row| row.poly + 1).max().unwrap_or(0)
    }

    pub fn supports(&self) -> &[Vec<Monomial>] {
        &self.supports
    }

    /// The coefficients of the chosen polynomials modulo a prime. `None` if the trace does not fit it.
    pub fn replay(
        &self,
        field: Field,
        equations: &[Poly],
        context: &Context,
    ) -> Result<Option<Vec<Vec<u32>>>> {
        let mut polys: Vec<Vec<u32>> =
            equations.iter().map(|e| ordered_terms(e, self.parameters, field).1).collect();
        polys.resize(self.poly_count().max(polys.len()), Vec::new());
        let mut dense = Accumulator::new(field, self.width);
        for reduction in &self.reductions {
            context.check()?;
            let (start, result) = (&self.rows[reduction.start], &self.rows[reduction.result]);
            dense.add(field.one(), &start.columns, &polys[start.poly]);
            let mut end = start.columns.last().copied();
            for row in reduction.reducers.iter().map(|&row| &self.rows[row]) {
                let entry = dense.take(row.columns[0] as usize);
                dense.eliminate(entry, row, &polys);
                end = end.max(row.columns.last().copied());
            }
            let coefficients: Vec<u32> =
                result.columns.iter().map(|&column| dense.take(column as usize)).collect();
            let mut touched = start.columns[0] as usize..=end.unwrap_or(0) as usize;
            if coefficients[0] == 0 || touched.any(|column| dense.take(column) != 0) {
                return Ok(None);
            }
            polys[result.poly] = monic(field, &coefficients);
        }
        Ok(Some(self.outputs.iter().map(|&poly| polys[poly].clone()).collect()))
    }
}
