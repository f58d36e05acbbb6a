//! Turning the answer into a result, with its witness.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Attempt;
use super::simplify::Facts;
use crate::algebra::polynomial::Poly;
use crate::base::{Error, Result};
use crate::model::{Assignment, Coordinate, FORMAT, Formula, Polynomial, Proposition, Reduction, Statement};
use crate::real::cad::{Mode, Predicate, Signs, sorted};

/// The polynomials and matrices of a result, each once.
#[derive(Default)]
pub(super) struct Tables {
    parameters: usize,
    polys: Vec<Poly>,
    indices: FxHashMap<Poly, usize>,
    matrices: Vec<Vec<Vec<usize>>>,
}

impl Tables {
    fn polynomial(&mut self, poly: &Poly) -> usize {
        *self.indices.entry(poly.clone()).or_insert_with(|| {
            self.polys.push(poly.renamed(self.parameters, |variable| variable));
            self.polys.len() - 1
        })
    }

    pub fn matrix(&mut self, rows: &[Vec<Poly>]) -> usize {
        let rows: Vec<Vec<usize>> =
            rows.iter().map(|row| row.iter().map(|entry| self.polynomial(entry)).collect()).collect();
        self.matrices.iter().position(|known| *known == rows).unwrap_or_else(|| {
            self.matrices.push(rows);
            self.matrices.len() - 1
        })
    }
}

impl Attempt<'_> {
    /// The witness or the counterexample, if there are no parameters and one point settles the outermost quantifier.
    pub fn values_that_settle(
        &mut self,
        statement: &Statement,
        answer: &Predicate,
        digits: u32,
    ) -> Result<Option<Vec<Assignment>>> {
        let is_settled = matches!(statement.proposition, Proposition::Quantified(mode, ..) if *answer == Predicate::Constant(mode.decisive()));
        if !is_settled || self.parameters > 0 || statement.outermost.is_empty() {
            return Ok(None);
        }
        // A digit is less than four bits, and the spare bits keep the last digit right.
        let bounds = self.witness(&statement.outermost, 4 * i64::from(digits) + 16)?;
        let bounds = bounds.ok_or_else(|| Error::internal("a true statement has no witness"))?;
        let assignment = |(&variable, (lower, upper)): (&usize, _)| Assignment {
            variable: statement.bound[variable].clone(),
            value: Coordinate::new(lower, upper, digits),
        };
        Ok(Some(statement.outermost.iter().zip(bounds).map(assignment).collect()))
    }

    /// The result. Any quantifier that is left in the answer has to be one that signatures can remove.
    pub fn export(
        &mut self,
        statement: &Statement,
        answer: &Predicate,
        values: Option<Vec<Assignment>>,
    ) -> Result<Reduction> {
        let mut tables = Tables { parameters: self.parameters, ..Tables::default() };
        let formula = self.formula(answer, &Facts::default(), &mut tables)?;
        let excluded = sorted(self.excluded.clone())
            .iter()
            .map(|&id| tables.polynomial(&self.factors.poly(id)))
            .collect();
        let names: Arc<[String]> = statement.parameters.clone().into();
        let (witness, counterexample) =
            if formula == Formula::Constant(true) { (values, None) } else { (None, values) };
        Ok(Reduction {
            format: FORMAT,
            parameters: statement.parameters.clone(),
            polynomials: tables
                .polys
                .into_iter()
                .map(|poly| Polynomial { poly, names: names.clone() })
                .collect(),
            matrices: tables.matrices,
            excluded,
            formula,
            witness,
            counterexample,
        })
    }

    /// A formula that is equivalent where the facts hold.
    pub fn formula(&mut self, predicate: &Predicate, facts: &Facts, tables: &mut Tables) -> Result<Formula> {
        Ok(match predicate {
            Predicate::Constant(value) => Formula::Constant(*value),
            Predicate::Junction(mode, parts) => {
                let known = self.among(*mode, parts, facts);
                // Short parts come first, and those in fewer and earlier parameters.
                let mut parts: Vec<&Predicate> = parts.iter().collect();
                parts.sort_by_cached_key(|part| {
                    let variables = part.free_variables(self.factors);
                    (part.atoms().len(), variables.len(), variables)
                });
                let parts = parts
                    .into_iter()
                    .map(|part| self.formula(part, &known, tables))
                    .collect::<Result<Vec<_>>>()?;
                if *mode == Mode::All { Formula::all(parts) } else { Formula::any(parts) }
            }
            Predicate::Quantified(Mode::Any, variables, body) => {
                self.by_signatures(variables[0], body, facts, tables)?
            }
            Predicate::Atom(quantity, signs) if !signs.includes(Signs::UNDEFINED) => {
                let one = Poly::constant(self.variables, 1);
                let product =
                    quantity.factors().iter().fold(one, |product, &id| &product * &self.factors.poly(id));
                Formula::comparing(quantity, *signs, tables.polynomial(&product))
            }
            Predicate::Atom(..) | Predicate::Quantified(..) => {
                Formula::Not(Box::new(self.formula(&predicate.negated(), facts, tables)?))
            }
        })
    }
}
