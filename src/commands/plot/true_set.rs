//! The picture of where a statement is true. Its boundary is solid where it belongs to that set, and else dashed.

use num_rational::BigRational;

use super::settings::Slice;
use super::sliced::{SlicedProblem, Source};
use crate::algebra::polynomial::{Poly, Univariate};
use crate::base::{Context, Result};
use crate::commands::reduce::{border, holds_somewhere, reduce};
use crate::model::{Options, Problem, Statement};
use crate::real::Relation;

impl SlicedProblem {
    /// The other parameters are fixed first, which is far cheaper than fixing them in the answer.
    pub(super) fn of_statement(whole: &Statement, slice: &Slice, options: &Options) -> Result<Self> {
        let result =
            reduce(&whole.specialized(&slice.values), &Options { generic: false, ..options.clone() })?;
        let (curves, problem) =
            (border(&result, &options.context())?, Problem::unconstrained(result.parameters.clone()));
        Ok(Self::assembled(&whole.parameters, slice, problem, [&curves, &[]], Source::Statement(result)))
    }

    pub(super) fn is_statement(&self) -> bool {
        matches!(self.source, Source::Statement(_))
    }

    /// For a statement, its truth where a curve crosses a closed box with these ends on each axis. The box must hold
    /// just one point of the curve.
    pub(super) fn truth_on(
        &self,
        curve: usize,
        ends: &[[BigRational; 2]],
        context: &Context,
    ) -> Result<Option<bool>> {
        let Source::Statement(result) = &self.source else { return Ok(None) };
        let mut constraints: Vec<(Poly, Relation)> = vec![(self.curves[curve].clone(), Relation::Equal)];
        for (axis, pair) in ends.iter().enumerate() {
            let beyond = pair.iter().map(|end| Univariate::vanishing_at(end).to_poly(ends.len(), axis));
            constraints.extend(beyond.zip([Relation::GreaterOrEqual, Relation::LessOrEqual]));
        }
        for (poly, _) in &mut constraints {
            *poly = poly.renamed(ends.len(), |axis| self.slice.reordered(axis));
        }
        holds_somewhere(result, &constraints, context).map(Some)
    }
}
