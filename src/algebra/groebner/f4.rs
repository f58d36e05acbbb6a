//! Faugère's F4 modulo one prime, with the sugar strategy, recording its trace.

use rustc_hash::{FxHashMap, FxHashSet};

use super::order::{block_order, grevlex};
use super::pairs::Pairs;
use super::trace::{Accumulator, Reduction, Row, Trace, monic, ordered_terms};
use crate::algebra::polynomial::{Monomial, Poly};
use crate::arithmetic::Field;
use crate::base::{Context, Error, ErrorKind, Result};

/// Matrices with more entries than this in all would take gigabytes.
const MOST_ENTRIES: usize = 400_000_000;

/// Placing an entry in a matrix hashes a monomial, which takes about as long as this many products.
const STEPS_PER_ENTRY: u64 = 30;

/// Once the generic leading monomials are there, this much more work (in products) is spent on finding
/// elements with smaller leading coefficients, since their zeros must be excluded.
const POLISHING_WORK: u64 = 3_000_000;

pub(super) struct F4 {
    field: Field,
    /// The monomials of each polynomial in decreasing order, and its coefficients.
    supports: Vec<Vec<Monomial>>,
    polys: Vec<Vec<u32>>,
    /// The polynomial of each basis element.
    basis: Vec<usize>,
    pairs: Pairs,
    /// The equations that have not entered yet, with their degrees.
    waiting: Vec<(usize, u32)>,
    trace: Trace,
    entries: usize,
    work: u64,
    most_steps: u64,
}

/// The monomials of one step's matrix, in decreasing order, and the row that eliminates each.
struct Matrix {
    columns: Vec<Monomial>,
    pivots: Vec<Option<usize>>,
    to_reduce: Vec<usize>,
}

impl F4 {
    pub fn new(field: Field, parameters: usize, equations: &[Poly]) -> Self {
        let (supports, polys) =
            equations.iter().map(|equation| ordered_terms(equation, parameters, field)).unzip();
        let waiting = equations
            .iter()
            .enumerate()
            .filter(|(_, e)| !e.is_zero())
            .map(|(i, e)| (i, e.degree()))
            .collect();
        let trace = Trace::new(parameters);
        Self {
            field,
            supports,
            polys,
            basis: Vec::new(),
            pairs: Pairs::default(),
            waiting,
            trace,
            entries: 0,
            work: 0,
            most_steps: u64::MAX,
        }
    }

    /// Gives up with [`ErrorKind::Limit`] after about this many steps, each the cost of one product.
    pub fn within(self, most_steps: u64) -> Self {
        Self { most_steps, ..self }
    }

    fn check_size(&self) -> Result<()> {
        if self.entries > MOST_ENTRIES || self.work + STEPS_PER_ENTRY * self.entries as u64 > self.most_steps
        {
            let message = "the Gröbner basis is too large; give values to some parameters";
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(())
    }

    /// Handles all pairs and equations of the least sugar. False if there are none.
    pub fn step(&mut self, context: &Context) -> Result<bool> {
        let Some(sugar) = self.waiting.iter().map(|w| w.1).chain(self.pairs.least_sugar()).min() else {
            return Ok(false);
        };
        let mut matrix = self.build_matrix(sugar, context)?;
        self.trace.width = self.trace.width.max(matrix.columns.len());
        let mut dense = Accumulator::new(self.field, matrix.columns.len());
        let mut fresh = Vec::new();
        for row in std::mem::take(&mut matrix.to_reduce) {
            context.check()?;
            self.check_size()?;
            fresh.extend(self.reduce(row, &mut matrix, &mut dense));
        }
        // Reduce the new rows by each other, from the smallest up.
        fresh.sort_by_key(|&row| std::cmp::Reverse(self.trace.rows[row].columns[0]));
        for row in &mut fresh {
            context.check()?;
            let columns = &self.trace.rows[*row].columns;
            if columns[1..].iter().any(|&column| matrix.pivots[column as usize].is_some()) {
                matrix.pivots[columns[0] as usize] = None;
                *row = self.reduce(*row, &mut matrix, &mut dense).unwrap_or(*row);
            }
        }
        for &row in fresh.iter().rev() {
            let Row { poly, columns } = &self.trace.rows[row];
            let support: Vec<Monomial> =
                columns.iter().map(|&column| matrix.columns[column as usize].clone()).collect();
            self.pairs.insert(support[0].clone(), support.iter().map(Monomial::degree).fold(sugar, u32::max));
            self.supports[*poly] = support;
            self.basis.push(*poly);
        }
        Ok(true)
    }

    /// Symbolic preprocessing: the rows of this step, and a reducer for every monomial that has one.
    fn build_matrix(&mut self, sugar: u32, context: &Context) -> Result<Matrix> {
        // A row is a polynomial, the monomial that its lead is moved to, and whether it may be a pivot.
        let equations = self.waiting.extract_if(.., |waiting| waiting.1 == sugar);
        let mut rows: Vec<_> =
            equations.map(|(poly, _)| (poly, self.supports[poly][0].clone(), false)).collect();
        let (mut seen, mut covered) = (FxHashSet::default(), FxHashSet::default());
        for pair in self.pairs.take(sugar) {
            for element in
                pair.elements.into_iter().filter(|&element| seen.insert((element, pair.lcm.clone())))
            {
                rows.push((self.basis[element], pair.lcm.clone(), covered.insert(pair.lcm.clone())));
            }
        }
        // Reducers of least excess degree keep the parameters' degrees down.
        let heads = &self.pairs.heads;
        let mut reducers: Vec<usize> = (0..heads.len()).collect();
        reducers.sort_by_key(|&i| {
            (heads[i].sugar - heads[i].lead.degree(), heads[i].redundant, self.polys[self.basis[i]].len())
        });

        let first = self.trace.rows.len();
        let mut numbers: FxHashMap<Monomial, u32> = FxHashMap::default();
        let mut next = 0;
        while let Some((poly, lead, _)) = rows.get(next).cloned() {
            context.check()?;
            let shift = lead.over(&self.supports[poly][0]);
            let number = |monomial: &Monomial| {
                let count = numbers.len() as u32;
                *numbers.entry(monomial.times(&shift)).or_insert_with_key(|new| {
                    let reducer = reducers
                        .iter()
                        .find(|&&i| heads[i].lead.divides(new))
                        .filter(|_| !covered.contains(new));
                    rows.extend(reducer.map(|&i| (self.basis[i], new.clone(), true)));
                    count
                })
            };
            self.trace.rows.push(Row { poly, columns: self.supports[poly].iter().map(number).collect() });
            self.entries += self.supports[poly].len();
            self.check_size()?;
            next += 1;
        }

        let mut sorted: Vec<(Monomial, u32)> = numbers.into_iter().collect();
        sorted.sort_unstable_by(|a, b| block_order(self.trace.parameters, &b.0, &a.0));
        let mut column_of = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|((_, number), column)| column_of[*number as usize] = column);
        let columns = sorted.into_iter().map(|(monomial, _)| monomial).collect();
        let mut matrix = Matrix { columns, pivots: vec![None; column_of.len()], to_reduce: Vec::new() };
        for (index, (_, _, is_pivot)) in (first..).zip(rows) {
            let row = &mut self.trace.rows[index];
            row.columns.iter_mut().for_each(|number| *number = column_of[*number as usize]);
            if is_pivot {
                matrix.pivots[row.columns[0] as usize] = Some(index)
            } else {
                matrix.to_reduce.push(index)
            }
        }
        matrix.to_reduce.sort_by_key(|&row| std::cmp::Reverse(self.trace.rows[row].columns[0]));
        Ok(matrix)
    }

    /// Reduces a row by all pivots. Anything left becomes a monic polynomial and a pivot: its row is
    /// returned.
    fn reduce(&mut self, start: usize, matrix: &mut Matrix, dense: &mut Accumulator) -> Option<usize> {
        let (field, rows) = (self.field, &self.trace.rows);
        dense.add(field.one(), &rows[start].columns, &self.polys[rows[start].poly]);
        let (mut reducers, mut columns, mut coefficients) = (Vec::new(), Vec::new(), Vec::new());
        for column in rows[start].columns[0] as usize..matrix.columns.len() {
            match (dense.take(column), matrix.pivots[column]) {
                (0, _) => {}
                (entry, Some(pivot)) => {
                    dense.eliminate(entry, &rows[pivot], &self.polys);
                    self.work += rows[pivot].columns.len() as u64;
                    reducers.push(pivot);
                }
                (entry, None) => {
                    columns.push(column as u32);
                    coefficients.push(entry);
                }
            }
        }
        let result = rows.len();
        matrix.pivots[*columns.first()? as usize] = Some(result);
        self.entries += columns.len() + reducers.len();
        self.trace.rows.push(Row { poly: self.polys.len(), columns });
        self.trace.reductions.push(Reduction { start, reducers, result });
        self.polys.push(monic(field, &coefficients));
        self.supports.push(Vec::new());
        Some(result)
    }

    /// The minimal leading monomials in the unknowns so far, in increasing order.
    pub fn leading_monomials(&self) -> Vec<Monomial> {
        let mut leads: Vec<Monomial> =
            self.pairs.heads.iter().map(|h| h.lead[self.trace.parameters..].into()).collect();
        leads.sort_by(|a, b| grevlex(a, b));
        let mut minimal: Vec<Monomial> = Vec::new();
        for lead in leads {
            if !minimal.iter().any(|smaller| smaller.divides(&lead)) {
                minimal.push(lead);
            }
        }
        minimal
    }

    /// For each of these monomials in the unknowns, the element with the least leading coefficient on it.
    fn elements_for(&self, leading: &[Monomial]) -> Option<Vec<usize>> {
        let (heads, parameters) = (&self.pairs.heads, self.trace.parameters);
        let least = |lead: &Monomial| {
            let matching = (0..heads.len()).filter(|&i| heads[i].lead[parameters..] == lead[..]);
            matching.min_by(|&i, &j| block_order(parameters, &heads[i].lead, &heads[j].lead))
        };
        leading.iter().map(least).collect()
    }

    /// Without parameters, and once no step is left: a minimal basis, as the monomials and coefficients of
    /// each element.
    pub fn minimal_basis(&self) -> impl Iterator<Item = (&[Monomial], &[u32])> {
        let elements = self.elements_for(&self.leading_monomials()).unwrap_or_default();
        elements
            .into_iter()
            .map(|element| self.basis[element])
            .map(|poly| (&*self.supports[poly], &*self.polys[poly]))
    }

    /// Runs until the basis has these leading monomials in the unknowns. `None` if it ends with others.
    pub fn trace_to(mut self, leading: &[Monomial], context: &Context) -> Result<Option<Trace>> {
        let mut budget = u64::MAX;
        while self.work <= budget && self.step(context)? {
            let Some(elements) = self.elements_for(leading) else { continue };
            let lead_of = |&i: &usize| &self.pairs.heads[i].lead[..self.trace.parameters];
            if elements.iter().flat_map(lead_of).all(|&exponent| exponent == 0) {
                break;
            }
            budget = budget.min(self.work + POLISHING_WORK);
        }
        let elements = self.elements_for(leading).filter(|_| self.leading_monomials() == leading);
        let output = |element: usize| (self.basis[element], self.supports[self.basis[element]].clone());
        let outputs = elements.map(|elements| elements.into_iter().map(output).collect());
        Ok(outputs.map(|outputs| self.trace.leading_to(outputs)))
    }
}
