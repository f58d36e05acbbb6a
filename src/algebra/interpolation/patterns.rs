//! The degrees and multiplicities of the square-free parts of a program's one output, and those parts on a
//! line.

use super::newton::{Newton, expand};
use super::probe::{SPARE_VALUES, fraction, section};
use super::{Evaluator, Program};
use crate::algebra::polynomial::{Poly, Residues};
use crate::arithmetic::Field;
use crate::base::{Context, Random, Result};

/// The multiplicities that occur on a line, each with the degree of its part.
pub(super) type Pattern = Vec<(u32, u32)>;

fn pattern(parts: &[(u32, Residues)]) -> Pattern {
    parts.iter().map(|(multiplicity, part)| (*multiplicity, part.len() as u32 - 1)).collect()
}

/// The number of values that determine a polynomial with this pattern.
fn values_for(pattern: &Pattern) -> usize {
    1 + pattern.iter().map(|&(multiplicity, degree)| (multiplicity * degree) as usize).sum::<usize>()
}

/// What has to be known before the parts are interpolated.
#[derive(PartialEq)]
pub(super) struct Patterns {
    /// The order of each known polynomial in the output.
    pub orders: Vec<Vec<i32>>,
    /// On a line in general position.
    pub total: Pattern,
    /// On lines along each axis.
    pub axes: Vec<Pattern>,
    /// If the parts are those of the output's denominator, the number of values that determine the fraction.
    fraction_values: Option<usize>,
}

impl Patterns {
    /// Those of the output without its `known` factors, which include every pole. `None` on bad luck.
    pub fn of_numerator(
        program: &dyn Program,
        known: &[Poly],
        field: Field,
        random: &mut Random,
        context: &Context,
    ) -> Result<Option<Self>> {
        let section = section(program, known, field, random, context)?;
        let Some(section) = section.filter(|section| !section.rests[0].is_empty()) else { return Ok(None) };
        let total = pattern(&field.square_free_parts(&section.rests[0]));
        Ok(Self { orders: section.orders, total, axes: Vec::new(), fraction_values: None }
            .with_axes(program, known, field, random))
    }

    /// Those of the output's denominator. `None` on bad luck.
    pub fn of_denominator(
        program: &dyn Program,
        field: Field,
        random: &mut Random,
        context: &Context,
    ) -> Result<Option<Self>> {
        let Some((numerator, denominator)) = fraction(program, field, random, context)? else {
            return Ok(None);
        };
        let total = pattern(&field.square_free_parts(&denominator));
        let fraction_values = Some(numerator.len() + denominator.len() + SPARE_VALUES);
        Ok(Self { orders: Vec::new(), total, axes: Vec::new(), fraction_values }.with_axes(
            program,
            &[],
            field,
            random,
        ))
    }

    fn with_axes(
        mut self,
        program: &dyn Program,
        known: &[Poly],
        field: Field,
        random: &mut Random,
    ) -> Option<Self> {
        let lines = AxisLines::new(field, program, known, &self);
        let base = field.random_point(program.variables(), random);
        let used: Vec<bool> =
            (0..base.len()).map(|v| program.inputs().iter().any(|input| input.uses(v))).collect();
        let along = |axis: usize| match (used[axis], used.iter().filter(|&&used| used).count()) {
            (false, _) => Some(Vec::new()),
            (true, 1) => Some(self.total.clone()),
            _ => lines.parts(&base, axis).map(|parts| pattern(&parts)),
        };
        self.axes = (0..base.len()).map(along).collect::<Option<_>>()?;
        Some(self)
    }

    /// The variables that occur.
    pub fn used_axes(&self) -> Vec<usize> {
        (0..self.axes.len()).filter(|&v| !self.axes[v].is_empty()).collect()
    }

    /// The number of values that determine the output along an axis.
    fn values_along(&self, axis: usize) -> usize {
        self.fraction_values.unwrap_or_else(|| values_for(self.axes.get(axis).unwrap_or(&self.total)))
    }
}

/// The output on lines parallel to the axes, modulo one prime.
pub(super) struct AxisLines<'a> {
    patterns: &'a Patterns,
    evaluator: Evaluator<'a>,
    newton: Newton,
}

impl<'a> AxisLines<'a> {
    pub fn new(field: Field, program: &'a dyn Program, known: &'a [Poly], patterns: &'a Patterns) -> Self {
        let most = (0..program.variables()).map(|axis| patterns.values_along(axis)).max().unwrap_or(1);
        Self {
            patterns,
            evaluator: Evaluator::stripping(field, program, known, &patterns.orders),
            newton: Newton::new(field, most),
        }
    }

    /// The polynomial that the patterns describe, on the line through `point` along `axis`.
    pub fn restriction(&self, point: &[u32], axis: usize) -> Option<Residues> {
        let (field, count) = (self.evaluator.field, self.patterns.values_along(axis));
        let through =
            self.newton.interpolate(&self.evaluator.along_axis(point, axis, count)?[0], point[axis]);
        if self.patterns.fraction_values.is_none() {
            return Some(through);
        }
        let mut nodes = [vec![0; count], vec![field.one()]].concat();
        expand(field, &mut nodes, 1, point[axis], field.one());
        Some(field.euclid_until(&nodes, &through, |a, b| a.len() > b.len() + SPARE_VALUES)?.1)
    }

    /// Its monic square-free parts, with their multiplicities.
    pub fn parts(&self, point: &[u32], axis: usize) -> Option<Vec<(u32, Residues)>> {
        let restricted = self.restriction(point, axis)?;
        (!restricted.is_empty()).then(|| self.evaluator.field.square_free_parts(&restricted))
    }

    /// The parts that `patterns.total` lists, scaled to have the given values at the point.
    pub fn scaled_parts(&self, point: &[u32], axis: usize, values: &[u32]) -> Option<Vec<Residues>> {
        let field = self.evaluator.field;
        let parts = self.parts(point, axis).filter(|parts| pattern(parts) == self.patterns.axes[axis])?;
        let scale = |(&(multiplicity, _), &value): (&(u32, u32), &u32)| {
            let Some((_, part)) = parts.iter().find(|part| part.0 == multiplicity) else {
                return Some(vec![value]);
            };
            let here = field.evaluate(part, point[axis]);
            (here != 0 && value != 0).then(|| field.product(field.mul(value, field.inverse(here)), part))
        };
        self.patterns.total.iter().zip(values).map(scale).collect()
    }
}
