//! Gauss-Jordan elimination without fractions, on rows of integers or of polynomials in the parameters.

use num_traits::Signed;

use crate::algebra::polynomial::Poly;
use crate::notation::read::fraction::Arithmetic;
use crate::notation::read::source::Read;

pub(super) type Row = Vec<Poly>;

/// Independent rows, each with a pivot: a column in which all the others are zero.
#[derive(Clone, Default)]
pub(super) struct Echelon {
    pub rows: Vec<(usize, Row)>,
}

pub(super) fn support(row: &Row) -> impl Iterator<Item = usize> {
    (0..row.len()).filter(|&column| !row[column].is_zero())
}

impl Echelon {
    /// Adds a row, and says whether it is independent of the others. Its pivot is an entry of least degree, and
    /// among those of least `cost`.
    pub fn insert(&mut self, arithmetic: &mut Arithmetic, mut row: Row, cost: &[usize]) -> Read<bool> {
        for (pivot, other) in &self.rows {
            if !row[*pivot].is_zero() {
                row = arithmetic.eliminated(&row, other, *pivot)?;
            }
        }
        let pivot = support(&row).min_by_key(|&column| (row[column].degree(), cost.get(column)));
        let Some(pivot) = pivot else { return Ok(false) };
        let row = arithmetic.simplified(row, &[])?;
        for (_, other) in self.rows.iter_mut().filter(|(_, other)| !other[pivot].is_zero()) {
            *other = arithmetic.eliminated(other, &row, pivot)?;
        }
        self.rows.push((pivot, row));
        Ok(true)
    }

    /// A basis of the vectors that are orthogonal to the rows. Its pivots are the other columns.
    pub fn kernel(&self, arithmetic: &mut Arithmetic, columns: usize) -> Read<Self> {
        let mut kernel = Self::default();
        for free in (0..columns).filter(|column| self.rows.iter().all(|(pivot, _)| pivot != column)) {
            let mut vector = vec![Poly::zero(arithmetic.variables); columns];
            vector[free] = Poly::constant(arithmetic.variables, 1);
            for (pivot, row) in self.rows.iter().filter(|(_, row)| !row[free].is_zero()) {
                let entry = -arithmetic.times(&row[free], &vector[free])?;
                for old in vector.iter_mut().filter(|old| !old.is_zero()) {
                    *old = arithmetic.times(old, &row[*pivot])?;
                }
                vector[*pivot] = entry;
                vector = arithmetic.simplified(vector, &[&row[*pivot]])?;
            }
            kernel.rows.push((free, vector));
        }
        Ok(kernel)
    }
}

impl Arithmetic {
    /// The combination of two rows that is zero in this column.
    fn eliminated(&mut self, row: &Row, other: &Row, column: usize) -> Read<Row> {
        self.spend(10 * row.len() as u64)?;
        let mut combination = Vec::with_capacity(row.len());
        for (a, b) in row.iter().zip(other) {
            combination.push(match a.is_zero() && b.is_zero() {
                true => a.clone(),
                false => &self.times(a, &other[column])? - &self.times(b, &row[column])?,
            });
        }
        self.simplified(combination, &[&other[column], &row[column]])
    }

    /// The row without common factors, as far as they are numbers, names, its shortest entry or the `suspects`.
    fn simplified(&mut self, mut row: Row, suspects: &[&Poly]) -> Read<Row> {
        let shortest = support(&row).map(|column| &row[column]).min_by_key(|entry| entry.terms().len());
        let mut divisors = Vec::new();
        for suspect in suspects.iter().copied().chain(shortest).filter(|suspect| !suspect.is_constant()) {
            let (names, rest) = suspect.split_monomial_factor();
            divisors.extend(names.into_iter().chain([rest.normalized()]));
        }
        for divisor in divisors.iter().filter(|divisor| !divisor.is_constant()) {
            while support(&row).next().is_some() {
                let quotients = row.iter().map(|entry| self.quotient(entry, divisor));
                let Some(quotients) = quotients.collect::<Read<Option<Row>>>()? else { break };
                row = quotients;
            }
        }
        let content = self.content(&row)?;
        Ok(row.into_iter().map(|entry| entry.divided_by(&content)).collect())
    }

    /// Adds multiples of rows to others for as long as that lowers their cost. The rows span the same space at
    /// all values of the parameters.
    pub(super) fn thin(&mut self, rows: &mut [Row], cost: &dyn Fn(&Row) -> (usize, usize)) -> Read<()> {
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for (i, j) in
                (0..rows.len().pow(2)).map(|pair| (pair / rows.len(), pair % rows.len())).collect::<Vec<_>>()
            {
                self.spend(rows[i].len() as u64)?;
                let is_shared =
                    |&column: &usize| i != j && !rows[j][column].is_zero() && rows[j][column].is_constant();
                for column in support(&rows[i]).filter(is_shared).take(COLUMNS_TRIED).collect::<Vec<_>>() {
                    let combination = self.eliminated(&rows[i], &rows[j], column)?;
                    if cost(&combination) < cost(&rows[i]) {
                        (rows[i], is_settled) = (combination, false);
                        break;
                    }
                }
            }
        }
        Ok(())
    }
}

/// Two rows that share many columns mostly share one rate, which each of these columns cancels alike.
const COLUMNS_TRIED: usize = 4;

/// How many entries have the rarer sign, and how many are not zero.
pub(super) fn mixed_signs(row: &Row) -> (usize, usize) {
    let negative = row.iter().filter(|entry| entry.leading_coefficient().is_negative()).count();
    let nonzero = support(row).count();
    (negative.min(nonzero - negative), nonzero)
}
