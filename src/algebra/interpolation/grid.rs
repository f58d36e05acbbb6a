//! Interpolation in several variables, on exactly as many points as there are possible terms.

use rustc_hash::FxHashMap;

use super::newton::{Newton, expand};
use crate::algebra::polynomial::Monomial;
use crate::arithmetic::{Field, Rows};
use crate::base::{Error, ErrorKind, Result};

/// No polynomial with more possible terms than this is interpolated.
const MOST_TERMS: usize = 20_000_000;

/// The exponent vectors within bounds on each degree and on the total, in lexicographic order.
///
/// They double as evaluation points: an exponent vector is an offset from a base point. The set is closed
/// under lowering an exponent, so Newton interpolation can go one variable at a time.
pub(crate) struct Grid {
    exponents: Vec<Monomial>,
    /// For each variable, the runs of positions that differ in that exponent only.
    lines: Vec<Vec<Vec<u32>>>,
    longest: usize,
}

impl Grid {
    pub fn new(degrees: &[u32], total: u32) -> Result<Self> {
        let mut exponents = vec![Monomial::one(degrees.len())];
        for (variable, &degree) in degrees.iter().enumerate() {
            let room = |m: &Monomial| degree.min(total - m.degree());
            if exponents.iter().map(|m| u64::from(room(m)) + 1).sum::<u64>() > MOST_TERMS as u64 {
                let message = format!(
                    "a polynomial of degree {total} in {} parameters may have more than {MOST_TERMS} terms; \
                     give values to some parameters",
                    degrees.iter().filter(|&&d| d > 0).count()
                );
                return Err(Error::new(ErrorKind::Limit, message));
            }
            exponents = exponents.iter().flat_map(|m| (0..=room(m)).map(|k| m.with(variable, k))).collect();
        }
        let lines_along = |variable: usize| {
            let mut lines: FxHashMap<Monomial, Vec<u32>> = FxHashMap::default();
            for (m, position) in exponents.iter().zip(0..).filter(|_| degrees[variable] > 0) {
                lines.entry(m.with(variable, 0)).or_default().push(position);
            }
            lines.into_values().filter(|line| line.len() > 1).collect()
        };
        let lines = (0..degrees.len()).map(lines_along).collect();
        Ok(Self { exponents, lines, longest: degrees.iter().max().map_or(1, |&d| d as usize + 1) })
    }

    pub fn exponents(&self) -> &[Monomial] {
        &self.exponents
    }

    /// Applies `transform(variable, rows of one line)` along every line of every variable.
    fn along_lines(&self, table: &mut Rows, transform: impl Fn(usize, &mut [u32])) {
        let mut buffer = Vec::new();
        for (variable, lines) in self.lines.iter().enumerate() {
            for line in lines {
                buffer.clear();
                line.iter().for_each(|&position| buffer.extend_from_slice(&table[position as usize]));
                transform(variable, &mut buffer);
                for (&position, row) in line.iter().zip(buffer.chunks_exact(table.width())) {
                    table[position as usize].copy_from_slice(row);
                }
            }
        }
    }

    /// Turns a row of values for each point `base + exponents` into a row of coefficients for each monomial.
    pub fn interpolate(&self, field: Field, base: &[u32], table: &mut Rows) {
        let (newton, width) = (Newton::new(field, self.longest), table.width());
        self.along_lines(table, |_, line| newton.divide_differences(line, width));
        self.along_lines(table, |variable, line| expand(field, line, width, base[variable], field.one()));
    }

    /// Substitutes `y − offset` for `y` in polynomials given by a row of coefficients for each monomial.
    pub fn translate(&self, field: Field, offset: &[u32], table: &mut Rows) {
        let width = table.width();
        self.along_lines(table, |variable, line| expand(field, line, width, offset[variable], 0));
    }
}
