//! Proofs that a system's solutions stay away from infinity, or from the zeros of an unknown.
//!
//! Both rest on one observation. Suppose that a linear combination of the equations has terms of one sign
//! only. Then each of its terms must vanish; and if it also has terms that are bounded, each is bounded.
//! Conservation laws are such combinations. Treating the monomials as independent, a linear program finds one
//! whenever there is one.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::algebra::polynomial::Monomial;
use crate::base::{Context, Result};
use crate::counting::presolve::{KnownSigns, System};

/// A proof that an unknown cannot reach zero is given up after this many cases. Published models need a few
/// dozen.
const MOST_CASES: usize = 200;

/// What can be proved about limits of a compacted system's solutions, as the parameters tend to a point of
/// the domain.
pub(super) struct Confinement<'a> {
    system: &'a System,
    /// The signs of the parameters come from the domain alone, and stay strict in a limit. Those of the
    /// unknowns do not.
    parameter_signs: KnownSigns<'a>,
    unknown_signs: KnownSigns<'a>,
    /// The unknowns that are proved not to reach zero.
    unreachable: Vec<usize>,
}

impl<'a> Confinement<'a> {
    pub fn new(system: &'a System) -> Self {
        let on_unknowns =
            system.inequalities.iter().filter(|inequality| system.has_unknowns(&inequality.poly));
        Self {
            system,
            parameter_signs: KnownSigns::new(system.variables, &system.domain),
            unknown_signs: KnownSigns::new(system.variables, system.domain.iter().chain(on_unknowns)),
            unreachable: Vec::new(),
        }
    }

    /// The unknowns of a monomial, unless one of its parameters may vanish.
    fn unknowns_of(&self, monomial: &Monomial) -> Option<Vec<usize>> {
        let (parameters, unknowns): (Vec<usize>, Vec<usize>) =
            (0..monomial.len()).filter(|&v| monomial[v] > 0).partition(|&v| v < self.system.parameters);
        parameters.iter().all(|&v| !self.parameter_signs.of_variable(v).has(0)).then_some(unknowns)
    }

    /// Whether no solution escapes to infinity.
    pub fn is_bounded(&self, context: &Context) -> Result<bool> {
        let unknowns = self.system.parameters..self.system.variables;
        let (mut bounded, mut bounded_monomials) = (Vec::new(), Vec::new());
        while bounded.len() < unknowns.len() {
            let is_bounded = |m: &Monomial| {
                bounded_monomials.contains(m) || unknowns.clone().all(|v| m[v] == 0 || bounded.contains(&v))
            };
            let found = self.one_signed_combination(&|monomial| !is_bounded(monomial), context)?;
            if found.is_empty() {
                return Ok(false);
            }
            for monomial in found {
                if let Some(&[unknown]) = self
                    .unknowns_of(&monomial)
                    .as_deref()
                    .filter(|found| found.iter().all(|v| !bounded.contains(v)))
                {
                    bounded.push(unknown);
                }
                bounded_monomials.push(monomial);
            }
        }
        Ok(true)
    }

    /// Whether this unknown is nonzero in every finite limit of solutions.
    pub fn stays_nonzero(&mut self, unknown: usize, context: &Context) -> Result<bool> {
        // Each case is a set of unknowns that vanish, with further monomials that do.
        let mut cases = vec![(vec![unknown], Vec::new())];
        for _ in 0..MOST_CASES {
            let Some((zeros, mut vanishing)) = cases.pop() else {
                self.unreachable.push(unknown);
                return Ok(true);
            };
            let is_alive = |monomial: &Monomial| zeros.iter().all(|&v| monomial[v] == 0);
            let found = self.one_signed_combination(
                &|monomial| is_alive(monomial) && !vanishing.contains(monomial),
                context,
            )?;
            let is_stuck = found.is_empty();
            vanishing.extend(found);
            // One of the unknowns of each such monomial vanishes. If a monomial has none, the case is
            // impossible.
            let mut choices: Vec<Vec<usize>> = vanishing
                .iter()
                .filter(|monomial| is_alive(monomial))
                .filter_map(|monomial| self.unknowns_of(monomial))
                .collect();
            choices.iter_mut().for_each(|choice| choice.retain(|v| !self.unreachable.contains(v)));
            match choices.into_iter().min_by_key(Vec::len) {
                Some(choice) if choice.len() <= 1 || is_stuck => {
                    cases
                        .extend(choice.into_iter().map(|v| ([&zeros[..], &[v]].concat(), vanishing.clone())));
                }
                _ if is_stuck => return Ok(false),
                _ => cases.push((zeros, vanishing)),
            }
        }
        Ok(false)
    }

    /// Looks for a combination of the equations in which all the terms that `matter` have one sign, and
    /// returns their monomials. The list is empty if there is no such combination.
    ///
    /// By Stiemke's theorem there is one exactly if no positive values of the monomials satisfy the
    /// equations. We look for such values by the first phase of the simplex method. If it fails, its
    /// objective row is the combination.
    fn one_signed_combination(
        &self,
        matters: &dyn Fn(&Monomial) -> bool,
        context: &Context,
    ) -> Result<Vec<Monomial>> {
        let mut columns: BTreeMap<&Monomial, Vec<BigInt>> = BTreeMap::new();
        for (row, equation) in self.system.equations.iter().enumerate() {
            for (monomial, c) in equation.terms().iter().filter(|(monomial, _)| matters(monomial)) {
                let column = columns
                    .entry(monomial)
                    .or_insert_with(|| vec![BigInt::ZERO; self.system.equations.len()]);
                column[row] = c * self.unknown_signs.of_monomial(monomial).weak().unwrap_or(1);
            }
        }
        let row = |k: usize| columns.values().map(|column| column[k].clone()).collect();
        let mut tableau =
            Tableau { rows: (0..self.system.equations.len()).map(row).collect(), last_pivot: BigInt::one() };
        for (column, monomial) in columns.keys().enumerate() {
            if self.unknown_signs.of_monomial(monomial).weak().is_none() {
                tableau.eliminate(column);
            }
        }
        let combination = tableau.first_phase(context)?;
        Ok(columns
            .into_keys()
            .zip(combination)
            .filter(|(_, c)| !c.is_zero())
            .map(|(monomial, _)| monomial.clone())
            .collect())
    }
}

/// Homogeneous linear equations over the integers, pivoted without fractions (Bareiss; Edmonds).
struct Tableau {
    rows: Vec<Vec<BigInt>>,
    last_pivot: BigInt,
}

impl Tableau {
    fn pivot(&mut self, row: usize, column: usize) {
        let top = self.rows[row].clone();
        for (_, other) in self.rows.iter_mut().enumerate().filter(|(k, _)| *k != row) {
            let factor = other[column].clone();
            other.iter_mut().zip(&top).for_each(|(entry, above)| {
                *entry = (&*entry * &top[column] - &factor * above) / &self.last_pivot
            });
        }
        self.last_pivot = top[column].clone();
    }

    /// Spends one equation on a variable of unknown sign.
    fn eliminate(&mut self, column: usize) {
        if let Some(row) = self.rows.iter().position(|row| !row[column].is_zero()) {
            self.pivot(row, column);
            self.rows.remove(row);
        }
    }

    /// A nonzero combination of the rows with no positive entry, or nothing if they have a solution that is
    /// at least 1 in every variable. Bland's rule makes it end.
    fn first_phase(mut self, context: &Context) -> Result<Vec<BigInt>> {
        let width = self.rows.first().map_or(0, Vec::len);
        self.last_pivot = BigInt::one();
        // Each variable is 1 plus a new one. That gives a right-hand side, which is made nonnegative.
        for row in &mut self.rows {
            row.push(-row.iter().sum::<BigInt>());
            if row[width].is_negative() {
                row.iter_mut().for_each(|entry| *entry = -&*entry);
            }
        }
        let count = self.rows.len();
        self.rows.push((0..=width).map(|column| self.rows.iter().map(|row| &row[column]).sum()).collect());
        // The basic variable of each row. `None` is an artificial one, which leaves first.
        let mut basic: Vec<Option<usize>> = vec![None; count];
        while self.rows[count][width].is_positive() {
            context.check()?;
            let rows = &self.rows;
            let Some(column) = (0..width).find(|&column| rows[count][column].is_positive()) else {
                return Ok(rows[count][..width].to_vec());
            };
            let by_ratio = |&a: &usize, &b: &usize| {
                (&rows[a][width] * &rows[b][column], basic[a])
                    .cmp(&(&rows[b][width] * &rows[a][column], basic[b]))
            };
            let Some(row) = (0..count).filter(|&row| rows[row][column].is_positive()).min_by(by_ratio) else {
                break;
            };
            self.pivot(row, column);
            basic[row] = Some(column);
        }
        Ok(Vec::new())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Problem;

    /// Whether the solutions are bounded, and whether each of x, y and z stays nonzero.
    fn confined(constraints: &str) -> (bool, [bool; 3]) {
        let text = format!("parameters: a, b\nunknowns: x, y, z\nx > 0\ny > 0\nz > 0\n{constraints}");
        let (system, context) = (System::new(&Problem::parse(&text).unwrap()), Context::default());
        let mut confinement = Confinement::new(&system);
        (
            confinement.is_bounded(&context).unwrap(),
            [2, 3, 4].map(|v| confinement.stays_nonzero(v, &context).unwrap()),
        )
    }

    #[test]
    fn conservation_laws_confine_a_binding_reaction() {
        let binding = "x*y = z\nx + z = a\ny + z = b";
        assert_eq!(confined(&format!("{binding}\na > 0\nb > 0")), (true, [true; 3]));
        // Where a total may be zero, so may its species.
        assert_eq!(confined(&format!("{binding}\na > 0")), (true, [true, false, false]));
        assert_eq!(confined(binding), (true, [false; 3]));
    }

    #[test]
    fn a_hidden_law_is_found_and_a_missing_one_is_not_assumed() {
        assert!(confined("a - x*y - x + z = 0\nb - x*y - y + z = 0\nx*y - 2*z = 0").0);
        assert!(!confined("a*x = 1\ny = 1\nz = 1").0);
        assert!(!confined("x*y = 1\ny + z = a\nz = b").0);
        assert_eq!(confined("x*(1 - x - y) = 0\ny*(a*x - 1) = 0\nz = 1\na > 0").1, [false, false, true]);
    }
}
