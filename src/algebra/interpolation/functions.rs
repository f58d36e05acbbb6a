//! Interpolating all outputs of a program exactly.

use num_bigint::BigInt;

use super::newton::Newton;
use super::probe::section;
use super::sparse::{self, Sparse};
use super::{Evaluator, Grid, Program};
use crate::algebra::polynomial::Poly;
use crate::arithmetic::{Field, Image, Rows, agreed, gcd, lcm, lift};
use crate::base::{Context, Random, Result};

/// This many points are evaluated between two checks for cancellation.
const POINTS_PER_CHECK: usize = 1024;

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

/// Integer polynomials without a common factor that are proportional to the functions.
pub(crate) fn cleared_together(mut functions: Vec<RationalFunction>, known: &[Poly]) -> Vec<Poly> {
    for k in 0..known.len() {
        let least =
            functions.iter().filter(|f| !f.numerator.is_zero()).map(|f| f.orders[k]).min().unwrap_or(0);
        functions.iter_mut().for_each(|function| function.orders[k] -= least);
    }
    let common = functions.iter().fold(BigInt::from(1), |common, f| lcm(&common, &f.denominator));
    let cleared: Vec<Poly> =
        functions.iter().map(|f| f.expanded(known).0.scaled(&(&common / &f.denominator))).collect();
    let content = cleared.iter().flat_map(Poly::terms).fold(BigInt::ZERO, |content, (_, c)| gcd(&content, c));
    cleared.into_iter().map(|poly| poly.divided_by(&content)).collect()
}

/// What has to be known before interpolating.
#[derive(PartialEq)]
pub(super) struct Bounds {
    /// For each output, the order of each known polynomial in it.
    pub orders: Vec<Vec<i32>>,
    /// The degrees of what is left: in total, and in each variable.
    pub total: u32,
    degrees: Vec<u32>,
}

impl Bounds {
    /// From the program's values on a few random lines. `None` on bad luck.
    pub fn learn(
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
        agreed(context, |field, random| Bounds::learn(program, known, field, random, context))?
    };
    let found = match sparsely(program, known, &bounds, context)? {
        Some(found) => found,
        None => densely(program, known, &bounds, context)?,
    };
    let function = |((numerator, denominator), orders)| RationalFunction { numerator, denominator, orders };
    Ok(found.into_iter().zip(bounds.orders).map(function).collect())
}

/// Each output without its known factors, over an integer. `None` if they have too many terms for this to
/// pay.
fn sparsely(
    program: &dyn Program,
    known: &[Poly],
    bounds: &Bounds,
    context: &Context,
) -> Result<Option<Vec<(Poly, BigInt)>>> {
    let Some(sparse) = Sparse::if_promising(&bounds.degrees, bounds.total) else { return Ok(None) };
    sparse::lifted(program.variables(), context, |field, random| {
        let evaluator = Evaluator::stripping(field, program, known, &bounds.orders);
        let newton = Newton::new(field, bounds.total as usize + 1);
        let on_line = |point: &[u32], axis: usize, _: &[u32]| {
            let values = evaluator.along_axis(point, axis, bounds.degrees[axis] as usize + 1)?;
            Some(values.iter().map(|row| newton.interpolate(row, point[axis])).collect())
        };
        sparse.interpolate(field, program.outputs(), &on_line, random, context)
    })
}

/// Each output without its known factors, over an integer, from its values on a whole grid.
fn densely(
    program: &dyn Program,
    known: &[Poly],
    bounds: &Bounds,
    context: &Context,
) -> Result<Vec<(Poly, BigInt)>> {
    let (variables, outputs) = (program.variables(), program.outputs());
    let grid = Grid::new(&bounds.degrees, bounds.total)?;
    let exponents = grid.exponents();
    let (supports, groups) = lift(context, |field, random| {
        let base = field.random_point(variables, random);
        let evaluator = Evaluator::stripping(field, program, known, &bounds.orders);
        let mut table = Rows::zeros(exponents.len(), outputs);
        for (chunk, start) in exponents.chunks(POINTS_PER_CHECK).zip((0..).step_by(POINTS_PER_CHECK)) {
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
    let functions = supports.iter().zip(groups).map(|(support, group)| {
        let monomials = support.iter().map(|&position| exponents[position as usize].clone());
        (Poly::from_terms(variables, monomials.zip(group.numerators)), group.denominator)
    });
    Ok(functions.collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::interpolation::CircuitBuilder;
    use crate::testing::poly;

    #[test]
    fn sparse_and_dense_interpolation_agree() {
        let (mut random, context) = (Random::new(31), Context::default());
        for variables in [5, 6, 7, 6, 5] {
            let mut builder = CircuitBuilder::new(variables);
            let factors: Vec<Poly> = (0..3).map(|_| poly(&mut random, variables, 9, 7)).collect();
            let wires: Vec<_> = factors.iter().map(|factor| builder.input(factor)).collect();
            let (product, seventh) = (builder.mul(wires[0], wires[1]), builder.constant(7));
            let inverse = builder.inverse(seventh);
            let outputs = [product, builder.mul(wires[2], inverse), builder.constant(0)];
            let circuit = builder.finish(&outputs).unwrap();
            let bounds =
                agreed(&context, |field, random| Bounds::learn(&circuit, &[], field, random, &context))
                    .unwrap();
            let found = sparsely(&circuit, &[], &bounds, &context).unwrap().expect("the outputs are sparse");
            assert_eq!(found, densely(&circuit, &[], &bounds, &context).unwrap());
            assert_eq!(found[0].0, &factors[0] * &factors[1]);
        }
    }
}
