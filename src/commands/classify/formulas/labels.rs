//! Formulas for the labels of a partition into cells: shortening them with a table of signs, and exporting them.

use crate::algebra::polynomial::Poly;
use crate::arithmetic::sign;
use crate::base::Result;
use crate::commands::reduce::minimise::minimise;
use crate::model::{Formula, ResultBuilder};
use crate::real::cad::{Factors, Id, Mode, Predicate, Quantity, Row, Signs, Work};

/// What reading an atom costs, in terms of a polynomial. A root in one variable is read as a decimal. The values are
/// a matter of taste.
const SIGN_EFFORT: usize = 10;
const NUMBER_EFFORT: usize = 20;
const ROOT_EFFORT: usize = 40;

/// A polynomial with more terms than this is read as a name.
const MOST_TERMS_READ: usize = 30;

/// The outcomes of some quantities on every cell that matters, each with the cell's label.
pub(crate) struct LabelTable {
    /// Signs, the preferred ones first, and then roots.
    pub columns: Vec<Quantity>,
    preferred: usize,
    pub rows: Vec<(Vec<Signs>, usize)>,
}

impl LabelTable {
    /// A table without rows, for the signs of some factors and the roots in some formulas.
    pub fn new(preferred: &[Id], others: &[Id], formulas: &[Predicate], factors: &Factors) -> Self {
        let mut ids = [preferred, others].concat();
        ids.sort_by_key(|&id| (!preferred.contains(&id), factors.size(id), id));
        ids.dedup();
        let atoms = formulas.iter().flat_map(Predicate::atoms).map(|(quantity, _)| quantity.clone());
        let mut roots: Vec<Quantity> =
            atoms.filter(|quantity| matches!(quantity, Quantity::Root { .. })).collect();
        roots.sort();
        roots.dedup();
        Self {
            preferred: ids.iter().filter(|id| preferred.contains(id)).count(),
            columns: ids.into_iter().map(|id| Quantity::Product(vec![id])).chain(roots).collect(),
            rows: Vec::new(),
        }
    }

    /// Replaces the formula of each label, which is its index, if the table gives one that is easier to read.
    pub fn shorten(&self, formulas: &mut [Predicate], factors: &Factors, work: &Work) -> Result<()> {
        let signs = self.columns.iter().filter(|column| matches!(column, Quantity::Product(_))).count();
        formulas.iter_mut().for_each(|formula| *formula = self.tightened(formula));
        // Fewer columns often give the better formula, since the search is greedy and blind to their sizes.
        let mut widths = vec![self.preferred, signs, self.columns.len()];
        widths.dedup();
        for width in widths {
            for (label, formula) in formulas.iter_mut().enumerate().filter(|(_, own)| !own.atoms().is_empty())
            {
                work.spend((self.rows.len() * width * 100) as f64)?;
                let rows: Vec<Row> =
                    self.rows.iter().map(|row| (row.0[..width].to_vec(), row.1 == label)).collect();
                let found = minimise(&self.columns[..width], &rows, work)?;
                let found = found.map(|found| self.eased(found, label, factors, work)).transpose()?;
                if let Some(found) = found.filter(|found| effort(found, factors) < effort(formula, factors)) {
                    *formula = short_parts_first(found);
                }
            }
        }
        Ok(())
    }

    /// The formula of a label, with each atom traded for the one that is easiest to read among those that do its job,
    /// and with no more signs than it needs: `a = 0 and b ≠ 0` for `a = 0 and b² − 4ac > 0`.
    fn eased(
        &self,
        mut formula: Predicate,
        label: usize,
        factors: &Factors,
        work: &Work,
    ) -> Result<Predicate> {
        for position in (0..formula.atoms().len()).rev() {
            work.spend((self.rows.len() * (20 * formula.atoms().len() + 4) * self.columns.len()) as f64)?;
            let with = |atom: &Predicate| replaced(&formula, &mut (position as isize), atom);
            let [without, within] = [false, true].map(|value| with(&Predicate::Constant(value)));
            let decided =
                self.rows.iter().filter(|row| self.holds(&without, &row.0) != self.holds(&within, &row.0));
            let (wanted, unwanted): (Vec<_>, Vec<_>) = decided.partition(|row| row.1 == label);
            let (quantity, signs) = formula.atoms()[position];
            let rivals = self.columns.iter().enumerate().filter_map(|(k, column)| {
                let [yes, no] = [&wanted, &unwanted]
                    .map(|rows| rows.iter().fold(Signs::NONE, |seen, row| seen | row.0[k]));
                let is_plain = !yes.includes(Signs::UNDEFINED) && yes != Signs::ANY;
                (is_plain && yes & no == Signs::NONE).then(|| Predicate::atom(column.clone(), yes))
            });
            let constant = unwanted.is_empty().then_some(Predicate::Constant(true));
            let all = constant.into_iter().chain(rivals).chain([Predicate::Atom(quantity.clone(), signs)]);
            formula =
                with(&all.min_by_key(|atom| effort(atom, factors)).unwrap_or(Predicate::Constant(false)));
        }
        Ok(formula.with_signs(&|_, signs| signs))
    }

    /// The truth on a row of a formula whose quantities are all columns.
    fn holds(&self, formula: &Predicate, row: &[Signs]) -> bool {
        match formula {
            Predicate::Atom(quantity, signs) => {
                self.columns.iter().zip(row).any(|(column, &own)| signs.includes(own) && column == quantity)
            }
            Predicate::Junction(Mode::All, parts) => parts.iter().all(|part| self.holds(part, row)),
            Predicate::Junction(Mode::Any, parts) => parts.iter().any(|part| self.holds(part, row)),
            _ => *formula == Predicate::Constant(true),
        }
    }

    /// The formula without the outcomes that never occur: `a = 0` for `a ≤ 0` if the domain has `a ≥ 0`.
    fn tightened(&self, formula: &Predicate) -> Predicate {
        formula.with_signs(&|quantity, signs| match self.columns.iter().position(|column| column == quantity)
        {
            Some(k) => signs & self.rows.iter().fold(Signs::NONE, |seen, row| seen | row.0[k]),
            None => signs,
        })
    }
}

/// The formula with another in place of the atom that has `before` atoms in front of it. Nothing is simplified.
fn replaced(formula: &Predicate, before: &mut isize, other: &Predicate) -> Predicate {
    match formula {
        Predicate::Junction(mode, parts) => {
            Predicate::Junction(*mode, parts.iter().map(|part| replaced(part, before, other)).collect())
        }
        Predicate::Atom(..) => {
            *before -= 1;
            if *before == -1 { other } else { formula }.clone()
        }
        _ => formula.clone(),
    }
}

fn effort(formula: &Predicate, factors: &Factors) -> usize {
    let own = |(quantity, signs): (&Quantity, Signs)| {
        let terms: usize = quantity.factors().iter().map(|&id| factors.size(id).1.min(MOST_TERMS_READ)).sum();
        match *quantity {
            Quantity::Product(_) => SIGN_EFFORT + terms,
            Quantity::Root { factor, .. } if factors.support(factor).len() == 1 => NUMBER_EFFORT,
            // "Or there is no such root" is a second thought.
            Quantity::Root { .. } => {
                (1 + usize::from(signs.includes(Signs::UNDEFINED))) * ROOT_EFFORT + terms
            }
        }
    };
    formula.atoms().into_iter().map(own).sum()
}

fn short_parts_first(formula: Predicate) -> Predicate {
    let Predicate::Junction(mode, parts) = formula else { return formula };
    let mut parts: Vec<Predicate> = parts.into_iter().map(short_parts_first).collect();
    parts.sort_by_cached_key(|part| part.atoms().len());
    Predicate::Junction(mode, parts)
}

/// A polynomial of a decomposition as one in the parameters, which it lifts in this order.
pub(crate) fn in_parameters(poly: &Poly, order: &[usize]) -> Poly {
    poly.renamed(order.len(), |level| order[level])
}

/// The opposite change of ring, into one with so many variables. The other variables keep their numbers.
pub(crate) fn in_levels(poly: &Poly, order: &[usize], variables: usize) -> Poly {
    poly.renamed(variables, |variable| order.iter().position(|&own| own == variable).unwrap_or(variable))
}

/// A formula without quantifiers as part of a result.
pub(crate) fn exported(
    formula: &Predicate,
    factors: &Factors,
    order: &[usize],
    table: &mut ResultBuilder,
) -> Formula {
    match formula {
        Predicate::Junction(Mode::Any, parts) => {
            Formula::any(parts.iter().map(|part| exported(part, factors, order, table)))
        }
        Predicate::Junction(Mode::All, parts) => {
            // Conditions on fewer and earlier parameters come first, as the later ones depend on them.
            let mut parts: Vec<&Predicate> = parts.iter().collect();
            parts.sort_by_cached_key(|part| {
                let mut used =
                    Vec::from_iter(part.free_variables(factors).into_iter().map(|level| order[level]));
                used.sort_unstable();
                (matches!(part, Predicate::Junction(..)), used.len(), used)
            });
            Formula::all(parts.into_iter().map(|part| exported(part, factors, order, table)))
        }
        Predicate::Atom(_, signs) if signs.includes(Signs::UNDEFINED) => {
            Formula::Not(Box::new(exported(&formula.negated(), factors, order, table)))
        }
        Predicate::Atom(quantity, signs) => {
            let own = quantity.factors().iter().map(|&id| in_parameters(&factors.poly(id), order));
            let product = own.fold(Poly::constant(order.len(), 1), |product, factor| &product * &factor);
            let (quantity, signs) = match *quantity {
                Quantity::Root { factor, variable, index } => {
                    (Quantity::Root { factor, variable: order[variable], index }, *signs)
                }
                Quantity::Product(_) => {
                    (quantity.clone(), signs.oriented(sign(&product.leading_coefficient())))
                }
            };
            Formula::comparing(&quantity, signs, table.polynomial(&product.normalized()))
        }
        Predicate::Constant(_) | Predicate::Quantified(..) => {
            Formula::Constant(*formula == Predicate::Constant(true))
        }
    }
}
