//! Sorting a problem's constraints by their role, and giving values to parameters.

use num_rational::BigRational;
use num_traits::Signed;

use super::{Constraint, Dynamics, JacobianRow, MatrixInequality, Problem, Written};
use crate::algebra::polynomial::Poly;
use crate::base::{Error, ErrorKind, Result};
use crate::real::Relation;

impl Problem {
    fn has_unknowns(&self, poly: &Poly) -> bool {
        (self.parameters.len()..poly.variables()).any(|variable| poly.uses(variable))
    }

    /// Whether a constraint is an inequality that has an unknown.
    pub(crate) fn restricts_unknowns(&self, constraint: &Constraint) -> bool {
        constraint.relation != Relation::Equal && self.has_unknowns(&constraint.poly)
    }

    /// Fails, for this reason, if there is a matrix inequality.
    pub(crate) fn refuse_matrices(&self, reason: &str) -> Result<()> {
        self.matrices.first().map_or(Ok(()), |matrix| {
            Err(Error::new(ErrorKind::Unsupported, format!("{reason}, but this is a matrix inequality"))
                .at(matrix.range))
        })
    }

    pub(crate) fn equations(&self) -> Vec<Poly> {
        self.constraints.iter().filter(|c| c.relation == Relation::Equal).map(|c| c.poly.clone()).collect()
    }

    /// The inequalities that have an unknown.
    pub(crate) fn inequalities(&self) -> Vec<(Poly, Relation)> {
        let chosen = self.constraints.iter().filter(|c| self.restricts_unknowns(c));
        chosen.map(|c| (c.poly.clone(), c.relation)).collect()
    }

    /// The inequalities that have no unknown, as polynomials in the parameters alone.
    pub(crate) fn domain(&self) -> Vec<(Poly, Relation)> {
        let chosen =
            self.constraints.iter().filter(|c| c.relation != Relation::Equal && !self.has_unknowns(&c.poly));
        chosen.map(|c| (c.poly.renamed(self.parameters.len(), |variable| variable), c.relation)).collect()
    }

    /// The problem in the remaining parameters, after those with a value are fixed.
    pub(crate) fn specialized(&self, values: &[Option<BigRational>]) -> Self {
        let kept: Vec<usize> = (0..self.parameters.len() + self.unknowns.len())
            .filter(|&variable| values.get(variable).is_none_or(Option::is_none))
            .collect();
        // Polynomials fixed together are scaled alike, which keeps a matrix's definiteness.
        let fix = |polys: &[&Poly], poly: &Poly| {
            let given =
                values.iter().enumerate().filter_map(|(variable, value)| Some((variable, value.as_ref()?)));
            let fixed = given.fold(poly.clone(), |poly, (variable, value)| {
                poly.substituted_at_degree(
                    variable,
                    value,
                    polys.iter().map(|p| p.degree_in(variable)).max().unwrap_or(0),
                )
            });
            fixed.renamed(kept.len(), |variable| kept.partition_point(|&k| k < variable))
        };
        let constraint =
            |c: &Constraint| Constraint { poly: fix(&[&c.poly], &c.poly).primitive(), ..c.clone() };
        let matrix = |m: &MatrixInequality| {
            let entries: Vec<&Poly> = m.rows.iter().flatten().collect();
            let rows = m.rows.iter().map(|row| row.iter().map(|entry| fix(&entries, entry)).collect());
            MatrixInequality { rows: rows.collect(), range: m.range }
        };
        let row = |row: &JacobianRow| row.mapped(|entry| fix(&row.polys(), entry));
        let dynamics =
            |dynamics: &Dynamics| Dynamics { jacobian: dynamics.jacobian.iter().map(row).collect() };
        Self {
            dynamics: self.dynamics.as_ref().map(dynamics),
            differential: None,
            parameters: kept.iter().filter_map(|&variable| self.parameters.get(variable).cloned()).collect(),
            constraints: self.constraints.iter().map(constraint).collect(),
            matrices: self.matrices.iter().map(matrix).collect(),
            written: self.written.clone().map(|written| Written { text: None, ..written }),
            ..self.clone()
        }
    }

    /// The problem without parameters at one point.
    pub(crate) fn at_point(&self, point: &[BigRational]) -> Result<Self> {
        if point.len() != self.parameters.len() || point.iter().any(|value| !value.denom().is_positive()) {
            let message =
                format!("the point needs one number for each parameter ({})", self.parameters.join(", "));
            return Err(Error::new(ErrorKind::Input, message));
        }
        Ok(self.specialized(&point.iter().cloned().map(Some).collect::<Vec<_>>()))
    }

    /// The numbers that define the problem, to mix into the seed. They are the same on every platform.
    pub(crate) fn fingerprint(&self) -> impl Iterator<Item = u64> {
        let entries = self.matrices.iter().flat_map(|matrix| matrix.rows.iter().flatten());
        self.constraints.iter().map(|c| &c.poly).chain(entries).flat_map(Poly::terms).flat_map(
            |(monomial, c)| {
                monomial
                    .iter()
                    .map(|&exponent| u64::from(exponent))
                    .chain([c.sign() as u64])
                    .chain(c.iter_u64_digits())
            },
        )
    }
}
