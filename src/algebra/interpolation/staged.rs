//! Two programs in a row, in one variable, with an interpolation between them.
//!
//! The entries of a Hermite matrix are dear to evaluate but have a low degree. Its determinant has a high
//! degree, but is cheap once the entries are known. So modulo each prime the entries are interpolated from a
//! few points, and the determinant is evaluated from those polynomials. The entries, whose coefficients are
//! long, are never lifted.

use super::functions::Bounds;
use super::newton::Newton;
use super::program::{combine_powers, power_rows};
use super::{Circuit, CircuitBuilder, Evaluator, Program, Wire};
use crate::algebra::polynomial::{Poly, Univariate};
use crate::arithmetic::{Field, Rows, agreed};
use crate::base::{Context, Result};

/// So many points are taken at once that the first stage seldom runs twice for a prime.
const POINTS_AT_ONCE: usize = 4096;

/// The program whose outputs are those of a second stage, fed with the outputs of a first.
pub(crate) struct Staged<'a> {
    first: Circuit,
    known: &'a [Poly],
    bounds: Bounds,
    /// Its inputs are constants and placeholders.
    second: Circuit,
    variable: [Poly; 1],
}

/// The input of the second stage that stands for the `k`th value handed to it.
fn placeholder(k: usize) -> Poly {
    Poly::variable(1, 0).pow(1 + k as u32)
}

impl<'a> Staged<'a> {
    /// `second` builds one wire from those of the first stage's outputs, using no other input than constants.
    /// The `known` polynomials are irreducible and distinct, and include every pole of the first stage.
    pub fn new(
        first: Circuit,
        known: &'a [Poly],
        second: &dyn Fn(&mut CircuitBuilder, &[Wire]) -> Wire,
        context: &Context,
    ) -> Result<Self> {
        let bounds = agreed(context, |field, random| Bounds::learn(&first, known, field, random, context))?;
        // The second stage is handed each output without its known factors, and then each known polynomial.
        let mut builder = CircuitBuilder::new(1);
        let mut wires: Vec<Wire> =
            (0..first.outputs() + known.len()).map(|k| builder.input(&placeholder(k))).collect();
        for (k, factor) in wires.split_off(first.outputs()).into_iter().enumerate() {
            let mut powers = [vec![Wire::ONE, factor], vec![Wire::ONE, builder.inverse(factor)]];
            for (wire, orders) in wires.iter_mut().zip(&bounds.orders) {
                let (powers, exponent) =
                    (&mut powers[usize::from(orders[k] < 0)], orders[k].unsigned_abs() as usize);
                while powers.len() <= exponent {
                    powers.push(builder.mul(powers[powers.len() - 1], powers[1]));
                }
                *wire = builder.mul(*wire, powers[exponent]);
            }
        }
        let output = second(&mut builder, &wires);
        Ok(Self {
            second: builder.finish(&[output])?,
            first,
            known,
            bounds,
            variable: [Poly::variable(1, 0)],
        })
    }
}

impl Program for Staged<'_> {
    fn variables(&self) -> usize {
        1
    }

    fn inputs(&self) -> &[Poly] {
        &self.variable
    }

    fn outputs(&self) -> usize {
        1
    }

    fn lanes(&self) -> usize {
        POINTS_AT_ONCE
    }

    fn run(&self, field: Field, inputs: Rows) -> Option<Rows> {
        let (points, count) = (&inputs[0], self.bounds.total as usize + 1);
        let evaluator = Evaluator::stripping(field, &self.first, self.known, &self.bounds.orders);
        let (values, newton) = (evaluator.along_axis(&points[..1], 0, count)?, Newton::new(field, count));
        let mut handed: Vec<_> = values.iter().map(|row| newton.interpolate(row, points[0])).collect();
        handed.extend(self.known.iter().map(|poly| Univariate::from_poly(poly).residues(field)));
        let input = |poly: &Poly| match poly.degree() as usize {
            0 => vec![field.residue(&poly.leading_coefficient())],
            degree => handed[degree - 1].clone(),
        };
        let polys: Vec<_> = self.second.inputs().iter().map(input).collect();
        let degree = polys.iter().map(Vec::len).max().unwrap_or(1).saturating_sub(1);

        let (mut outputs, lanes) = (Rows::zeros(1, points.len()), self.second.lanes().next_multiple_of(16));
        for (chunk, out) in points.chunks(lanes).zip(outputs[0].chunks_mut(lanes)) {
            out.copy_from_slice(
                &self.second.run(field, combine_powers(field, &polys, &power_rows(field, chunk, degree)))?[0],
            );
        }
        Some(outputs)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::interpolation::rational_functions;
    use crate::base::Random;
    use crate::testing::{parse, poly};

    #[test]
    fn two_stages_give_what_one_circuit_does() {
        let (mut random, context) = (Random::new(33), Context::default());
        let known = [parse("a", "2*a - 3"), parse("a", "a^2 + 1")];
        let second = |builder: &mut CircuitBuilder, wires: &[Wire]| {
            let (square, five) = (builder.mul(wires[0], wires[0]), builder.constant(5));
            builder.sum([(square, wires[1]), (five, wires[2])])
        };
        for round in 0..12 {
            let mut builder = CircuitBuilder::new(1);
            let mut output = |k: u32| {
                let above = builder.input(&(&poly(&mut random, 1, 9, 5) * &known[0].pow((round + k) % 3)));
                let below = builder.input(&known[1].pow(k * round % 4));
                let inverse = builder.inverse(below);
                builder.mul(above, inverse)
            };
            let outputs = [0, 1, 2].map(&mut output);
            let staged = Staged::new(builder.finish(&outputs).unwrap(), &known, &second, &context).unwrap();
            let whole = second(&mut builder, &outputs);
            let value = |program: &dyn Program| {
                rational_functions(program, &known, &context).unwrap()[0].expanded(&known)
            };
            assert_eq!(value(&staged), value(&builder.finish(&[whole]).unwrap()));
        }
    }
}
