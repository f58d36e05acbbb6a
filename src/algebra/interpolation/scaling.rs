//! Scaling symmetries of polynomials that are known only on lines.
//!
//! A change of units that maps a model to itself makes its border homogeneous for some weights. One parameter
//! can then keep a fixed value during interpolation, because in each term its exponent follows from the
//! others. By Euler's identity, the logarithmic derivatives `x·∂f/f` satisfy the same affine relations as the
//! exponents do, so a few random points show them all.

use super::sparse::{OnLine, Terms};
use crate::arithmetic::Field;
use crate::base::Random;

/// A relation holds by chance at this many more points than it has coefficients less than once in 2⁵⁰ times.
const SPARE_POINTS: usize = 2;

/// The exponent of one axis, as a constant and then a coefficient for the exponent of each earlier axis.
pub(super) type ExponentRule = Vec<u32>;

/// For each of `count` polynomials and each axis, the rule for its exponent, if it has one. `None` on bad
/// luck.
pub(super) fn scalings(
    field: Field,
    variables: usize,
    axes: &[usize],
    count: usize,
    on_line: &OnLine,
    random: &mut Random,
) -> Option<Vec<Vec<Option<ExponentRule>>>> {
    let (points, ones) = (axes.len() + SPARE_POINTS, vec![field.one(); count]);
    // For each polynomial, a column of ones and then a column of logarithmic derivatives for each axis.
    let mut columns = vec![[vec![vec![field.one(); points]], vec![Vec::new(); axes.len()]].concat(); count];
    for _ in 0..points {
        let point = field.random_point(variables, random);
        for (k, &axis) in axes.iter().enumerate() {
            for (columns, line) in columns.iter_mut().zip(on_line(&point, axis, &ones)?) {
                let [value, slope] =
                    [&line, &field.derivative(&line)].map(|poly| field.evaluate(poly, point[axis]));
                columns[k + 1].push(field.mul(field.mul(point[axis], slope), field.inverse(value)));
            }
        }
    }
    Some(columns.into_iter().map(|columns| dependencies(field, columns).split_off(1)).collect())
}

/// Each column as a combination of the earlier ones, if it is one.
fn dependencies(field: Field, columns: Vec<Vec<u32>>) -> Vec<Option<Vec<u32>>> {
    let (height, width) = (columns[0].len(), columns.len());
    // Each vector is a combination of the columns, followed by its coefficients. It is -1 at its pivot.
    let mut echelon: Vec<(usize, Vec<u32>)> = Vec::new();
    let reduce = |(index, mut vector): (usize, Vec<u32>)| {
        vector.extend((0..width).map(|k| if k == index { field.one() } else { 0 }));
        for (pivot, earlier) in &echelon {
            let factor = vector[*pivot];
            field.add_products(&mut vector, &[(factor, &earlier[..])]);
        }
        let Some(pivot) = vector[..height].iter().position(|&entry| entry != 0) else {
            return Some(vector[height..height + index].iter().map(|&c| field.neg(c)).collect());
        };
        echelon.push((pivot, field.product(field.neg(field.inverse(vector[pivot])), &vector)));
        None
    };
    columns.into_iter().enumerate().map(reduce).collect()
}

/// Gives each term its exponent of the axis that a rule is for, which so far had the fixed `value`.
pub(super) fn restore(field: Field, terms: &mut Terms, rule: &ExponentRule, axes: &[usize], value: u32) {
    let inverse = field.inverse(value);
    for (monomial, c) in terms {
        let summands = rule[1..]
            .iter()
            .zip(axes)
            .map(|(&weight, &axis)| field.mul(weight, field.element(monomial[axis])));
        let exponent = field.value(summands.fold(rule[0], |sum, summand| field.add(sum, summand)));
        monomial[axes[rule.len() - 1]] = exponent;
        *c = field.mul(*c, field.pow(inverse, exponent));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::interpolation::newton::Newton;
    use crate::algebra::interpolation::{Evaluator, Identity, rational_functions};
    use crate::algebra::polynomial::{Monomial, Poly};
    use crate::base::Context;
    use crate::testing::poly;

    #[test]
    fn homogeneous_polynomials_are_recognised_and_restored() {
        let (mut random, field) = (Random::new(34), Field::new(1_073_741_789));
        for _ in 0..6 {
            // Two more variables make it homogeneous in two ways.
            let term = |(m, c): (Monomial, _)| {
                (m.iter().copied().chain([12 - m.degree(), 2 * m[0] + m[1]]).collect(), c)
            };
            let homogeneous =
                Poly::from_terms(6, poly(&mut random, 4, 12, 30).into_terms().into_iter().map(term));
            let program = Identity(&homogeneous);
            let (evaluator, newton) = (Evaluator::new(field, &program), Newton::new(field, 30));
            let on_line = |point: &[u32], axis: usize, _: &[u32]| {
                Some(vec![newton.interpolate(&evaluator.along_axis(point, axis, 30)?[0], point[axis])])
            };
            let found = scalings(field, 6, &[0, 1, 2, 3, 4, 5], 1, &on_line, &mut random).unwrap();
            assert_eq!(
                Vec::from_iter(found[0].iter().map(Option::is_some)),
                [false, false, false, false, true, true]
            );
            assert_eq!(
                rational_functions(&program, &[], &Context::default()).unwrap()[0].numerator,
                homogeneous
            );
        }
    }
}
