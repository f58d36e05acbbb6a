//! Feasibility in at most two unknowns, without ranks, kernels or characteristic polynomials.
//!
//! The set is where all principal minors are nonnegative. Its point nearest to a fixed one is that point
//! itself, or on two of the minors' irreducible curves, or critical for the distance on one.

use super::super::linear::{resized, submatrix, subsets};
use crate::algebra::factor::factors_of_all;
use crate::algebra::polynomial::Poly;
use crate::base::Context;
use crate::commands::solve::solve;
use crate::model::{Constraint, Options, Problem};
use crate::real::Relation;
use crate::testing::{determinant, parse};

/// For a problem without parameters or strict inequalities.
pub fn is_feasible(fixed: &Problem) -> bool {
    let range = fixed.matrices[0].range;
    let constraint = |poly: &Poly, relation| Constraint { poly: resized(poly, 2), relation, range };
    let mut constraints: Vec<_> = fixed.constraints.iter().map(|c| constraint(&c.poly, c.relation)).collect();
    for matrix in &fixed.matrices {
        let order = matrix.rows.len();
        for rows in (1..=order).flat_map(|count| subsets(order, count).unwrap()) {
            let minor = determinant(&submatrix(&matrix.rows, &rows, &rows), fixed.unknowns.len());
            constraints.push(constraint(&minor, Relation::GreaterOrEqual));
        }
    }
    let curves = factors_of_all(constraints.iter().map(|c| &c.poly), &Context::default()).unwrap();
    let [dx, dy] = ["101*x - 37", "101*y + 53"].map(|text| parse("x, y", text));
    let mut systems = vec![[dx.clone(), dy.clone()]];
    for (k, curve) in curves.iter().enumerate() {
        systems.push([curve.clone(), &(&dx * &curve.derivative(1)) - &(&dy * &curve.derivative(0))]);
        systems.extend(curves[..k].iter().map(|other| [curve.clone(), other.clone()]));
    }
    systems.iter().any(|equations| {
        let equations = equations.iter().map(|poly| constraint(poly, Relation::Equal));
        let system = Problem {
            unknowns: vec!["x".into(), "y".into()],
            constraints: equations.chain(constraints.iter().cloned()).collect(),
            matrices: Vec::new(),
            ..fixed.clone()
        };
        solve(&system, &[], &Options::default()).unwrap().count.unwrap() > 0
    })
}
