//! Interpolating all outputs of a program exactly.

use num_bigint::BigInt;

use super::newton::Newton;
use super::probe::section;
use super::{Evaluator, Grid, Program};
use crate::algebra::polynomial::Poly;
use crate::arithmetic::{Field, Image, Rows, agreed, lift};
use crate::base::{Context, Random, Result};

/// `numerator / denominator` times powers of some known polynomials, none of which divides `numerator`.
#[derive(Clone, Debug)]
pub(crate) struct RationalFunction {
    pub numerator: Poly,
    /// Positive.
    pub denominator: BigInt,
    /// The exponent of each known polynomial.
    pub orders: Vec<i32>,
}

impl RationalFunction {
    /// The numerator and the denominator, with the powers of the `known` polynomials multiplied in.
    pub fn expanded(&self, known: &[Poly]) -> (Poly, Poly) {
        let mut parts =
            [self.numerator.clone(), Poly::constant(self.numerator.variables(), self.denominator.clone())];
        for (factor, &order) in known.iter().zip(&self.orders).filter(|_| !self.numerator.is_zero()) {
            let part = &mut parts[usize::from(order < 0)];
            *part = &*part * &factor.pow(order.unsigned_abs());
        }
        parts.into()
    }
}

/// What has to be known before interpolating.
#[derive(PartialEq)]
struct Bounds {
    orders: Vec<Vec<i32>>,
    total: u32,
    degrees: Vec<u32>,
}

fn learn(
    program: &dyn Program,
    known: &[Poly],
    field: Field,
    random: &mut Random,
    context: &Context,
) -> Result<Option<Bounds>> {
    let Some(section) = section(program, known, field, random, context)? else { return Ok(None) };
    let count = section.rests.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let (evaluator, newton) =
        (Evaluator::stripping(field, program, known, &section.orders), Newton::new(field, count));
    let base = field.random_point(program.variables(), random);
    let degree_along = |axis: usize| {
        let values = evaluator.along_axis(&base, axis, count)?;
        Some(
            values
                .iter()
                .map(|row| newton.interpolate(row, base[axis]).len().saturating_sub(1) as u32)
                .max()
                .unwrap_or(0),
        )
    };
    let total = count as u32 - 1;
    let degrees =
        if base.len() == 1 { Some(vec![total]) } else { (0..base.len()).map(degree_along).collect() };
    Ok(degrees.map(|degrees| Bounds { orders: section.orders.clone(), total, degrees }))
}

/// The outputs of a program. The `known` polynomials are irreducible and distinct, and include every pole.
pub(crate) fn rational_functions(
    program: &dyn Program,
    known: &[Poly],
    context: &Context,
) -> Result<Vec<RationalFunction>> {
    let (variables, outputs) = (program.variables(), program.outputs());
    if outputs == 0 {
        return Ok(Vec::new());
    }
    let bounds = if variables == 0 {
        Bounds { orders: vec![Vec::new(); outputs], total: 0, degrees: Vec::new() }
    } else {
        agreed(context, |field, random| learn(program, known, field, random, context))?
    };
    let grid = Grid::new(&bounds.degrees, bounds.total)?;
    let exponents = grid.exponents();
    let (supports, groups) = lift(context, |field, random| {
        let base = field.random_point(variables, random);
        let evaluator = Evaluator::stripping(field, program, known, &bounds.orders);
        let mut table = Rows::zeros(exponents.len(), outputs);
        for (chunk, start) in exponents.chunks(1024).zip((0..).step_by(1024)) {
            context.check()?;
            let coordinate = |v: usize, k: usize| field.add(base[v], field.element(chunk[k][v]));
            let Some(values) = evaluator.at_points(chunk.len(), coordinate) else { return Ok(None) };
            for (output, row) in values.iter().enumerate() {
                row.iter().enumerate().for_each(|(k, &value)| table[start + k][output] = value);
            }
        }
        grid.interpolate(field, &base, &mut table);
        let terms =
            |output: usize| table.iter().map(|row| row[output]).zip(0u32..).filter(|(c, _)| *c != 0).unzip();
        let (groups, shape): (Vec<Vec<u32>>, Vec<Vec<u32>>) = (0..outputs).map(terms).unzip();
        Ok(Some(Image { shape, groups }))
    })?;
    let functions = supports.iter().zip(groups).zip(&bounds.orders).map(|((support, group), orders)| {
        let monomials = support.iter().map(|&position| exponents[position as usize].clone());
        let numerator = Poly::from_terms(variables, monomials.zip(group.numerators));
        RationalFunction { numerator, denominator: group.denominator, orders: orders.clone() }
    });
    Ok(functions.collect())
}
