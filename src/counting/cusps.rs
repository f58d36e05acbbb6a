//! The cusps of a system with two parameters: the isolated points at which three solutions merge.
//!
//! A solution of n equations in n unknowns is multiple where their Jacobian determinant vanishes. Its
//! multiplicity is at least three exactly if the gradient of that determinant also fails to raise the Jacobian
//! matrix to rank n. These conditions are solved with the parameters as two more unknowns. So a crossing of two
//! folds, at which two different pairs merge, is never found, nor a merger of solutions that do not count.

use num_rational::BigRational;

use super::presolve::{Presolved, SignSet, System};
use super::{RealSolutions, if_finite};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Range, Result};
use crate::model::{Constraint, Presolve, Problem};
use crate::real::Relation;

/// The determinants are expanded by minors, so they must be small. Presolve seldom leaves more unknowns.
const MOST_UNKNOWNS: usize = 3;
/// The budget: the product of the degrees of the equations, which bounds the number of complex solutions, and the
/// terms in all the conditions. The values are tuned, so that the search takes a second at most on our models.
const MOST_SOLUTIONS: u32 = 40;
const MOST_TERMS: usize = 1500;

fn determinant(rows: &[&[Poly]]) -> Poly {
    let column = rows[0].len() - rows.len();
    if let [row] = rows {
        return row[column].clone();
    }
    let term = |k: usize| &rows[k][column] * &determinant(&[&rows[..k], &rows[k + 1..]].concat());
    (0..rows.len()).rev().fold(Poly::zero(rows[0][0].variables()), |sum, k| &term(k) - &sum)
}

/// The equations of the solutions of multiplicity three or more, for a compacted and square system.
fn triple_conditions(system: &System) -> Vec<Poly> {
    let gradient =
        |poly: &Poly| Vec::from_iter((system.parameters..system.variables).map(|v| poly.derivative(v)));
    let gradients: Vec<Vec<Poly>> = system.equations.iter().map(gradient).collect();
    let jacobian: Vec<&[Poly]> = gradients.iter().map(Vec::as_slice).collect();
    let fold = determinant(&jacobian);
    let across = gradient(&fold);
    let minor = |k: usize| determinant(&[&jacobian[..k], &[&across[..]], &jacobian[k + 1..]].concat());
    let conditions = system.equations.iter().cloned().chain([fold]).chain((0..jacobian.len()).map(minor));
    conditions.filter(|poly| !poly.is_zero()).map(Poly::primitive).collect()
}

/// The problem without parameters whose solutions are a branch's cusps, unless it is beyond the budget.
fn cusp_problem(system: &System, range: Range) -> Option<Problem> {
    let unknowns = system.variables - system.parameters;
    let degrees = system.equations.iter().map(|equation| system.degree_in_unknowns(equation));
    if system.equations.len() != unknowns
        || unknowns > MOST_UNKNOWNS
        || degrees.fold(1, u32::saturating_mul) > MOST_SOLUTIONS
    {
        return None;
    }
    let conditions = triple_conditions(system);
    if conditions.iter().map(|poly| poly.terms().len()).sum::<usize>() > MOST_TERMS {
        return None;
    }
    let inside = (system.inequalities.iter().chain(&system.domain))
        .map(|inequality| (inequality.poly.clone(), inequality.signs.relation()));
    let all = conditions.into_iter().map(|poly| (poly, Relation::Equal)).chain(inside);
    Some(Problem {
        unknowns: vec![String::new(); system.variables],
        constraints: all.map(|(poly, relation)| Constraint { poly, relation, range }).collect(),
        ..Problem::unconstrained(Vec::new())
    })
}

/// The cusps of a problem.
pub(crate) struct Cusps {
    /// The parameters at each, right to [`Cusps::ACCURACY`] leading bits.
    pub points: Vec<[BigRational; 2]>,
    /// False if some branch was beyond the budget, or has infinitely many complex solutions of multiplicity three.
    pub is_complete: bool,
}

impl Cusps {
    /// Enough for a view that is 10⁻³⁰ wide.
    pub const ACCURACY: i64 = 128;

    pub fn new(problem: &Problem, context: &Context) -> Result<Self> {
        let mut cusps = Self { points: Vec::new(), is_complete: true };
        // Presolve's substitutions are invertible near each solution that counts, so they keep its multiplicity.
        for mut branch in Presolved::new(System::new(problem), context)?.branches {
            // Where an inequality of the branch is tight, some of the three solutions would not count.
            branch.inequalities.iter_mut().for_each(|own| own.signs = own.signs.and(SignSet::NONZERO));
            for reduced in Presolved::rationally(branch, context)?.branches {
                if !reduced.unknowns().is_empty() {
                    cusps.add_those_of(&reduced.compacted(), problem.constraints[0].range, context)?;
                }
            }
        }
        Ok(cusps)
    }

    fn add_those_of(&mut self, system: &System, range: Range, context: &Context) -> Result<()> {
        let solve = |problem| if_finite(RealSolutions::new(&problem, Presolve::All, context));
        let Some(mut found) = cusp_problem(system, range).map_or(Ok(None), solve)? else {
            self.is_complete = false;
            return Ok(());
        };
        for cusp in 0..found.count() {
            let [first, second] = [0, 1].map(|parameter| found.bounds(cusp, parameter, Self::ACCURACY));
            self.points.push([first?.0, second?.0]);
        }
        Ok(())
    }
}
