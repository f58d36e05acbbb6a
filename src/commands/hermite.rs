//! Hermite matrices as the papers define them: on the whole staircase, with their denominators.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::algebra::interpolation::{Circuit, rational_functions};
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::Forms;
use crate::base::{Result, Stage, parallel};
use crate::counting::finite_algebra;
use crate::model::{FORMAT, Fraction, Hermite, HermiteMatrix, Options, Polynomial, Problem};

/// The Hermite matrices of some polynomials, each with a divisor, and their leading principal minors.
/// If there are none, those of 1 and of the inequalities.
pub(crate) fn hermite(
    problem: &Problem,
    mut polys: Vec<(Poly, BigInt)>,
    options: &Options,
) -> Result<Hermite> {
    problem.refuse_roots("Hermite matrices")?;
    let variables: Arc<[String]> = [&problem.parameters[..], &problem.unknowns].concat().into();
    if polys.is_empty() {
        polys.push((Poly::constant(variables.len(), 1), 1.into()));
        polys.extend(problem.inequalities().into_iter().map(|(poly, _)| (poly, 1.into())));
    }
    let context = options.context_for(problem);
    let algebra = finite_algebra(problem, &context)?;
    let context = context.enter(Stage::Matrices);

    // The parameters come first, so these names serve both rings.
    let named = |poly: Poly| Polynomial { poly, names: variables.clone() };
    let fraction = |(above, below)| Fraction { numerator: named(above), denominator: named(below) };
    let fractions = |circuit: &Circuit| -> Result<Vec<Fraction>> {
        let functions = rational_functions(circuit, &algebra.leading_factors, &context)?;
        Ok(functions.iter().map(|function| fraction(function.expanded(&algebra.leading_factors))).collect())
    };
    let matrix = |(poly, divisor): (Poly, BigInt)| {
        let mut forms = Forms::new(&algebra, &context);
        let wires = algebra.hermite_wires(&mut forms, &poly, &divisor)?;
        let mut circuits = vec![forms.builder.finish(&wires.entries)?];
        for order in 1..=wires.order() {
            let minor = wires.leading(order).determinant(&mut forms.builder, &context)?;
            circuits.push(forms.builder.finish(&[minor])?);
        }
        let values = parallel::map(circuits.len(), &|k| fractions(&circuits[k]))?;
        Ok(HermiteMatrix {
            polynomial: fraction((poly, Poly::constant(variables.len(), divisor))),
            rank: wires.generic_pivots(&forms.builder, &context)?.columns.len(),
            entries: wires.rows_of(&values[0]),
            minors: values[1..].concat(),
        })
    };
    let monomial = |monomial: &crate::algebra::polynomial::Monomial| {
        let poly = Poly::from_terms(algebra.unknowns, [(monomial.clone(), 1.into())]);
        named(poly.renamed(variables.len(), |unknown| algebra.parameters + unknown))
    };
    Ok(Hermite {
        format: FORMAT,
        parameters: problem.parameters.clone(),
        unknowns: problem.unknowns.clone(),
        basis: algebra.basis.iter().map(monomial).collect(),
        excluded: algebra.leading_factors.iter().cloned().map(named).collect(),
        matrices: polys.into_iter().map(matrix).collect::<Result<_>>()?,
    })
}
