//! The norms, over one branch of a model's equilibria, of the quantities that govern stability.
//!
//! A norm is the product of a quantity's values on all complex equilibria, and so a rational function of the
//! parameters. It is computed at points modulo primes, and the quantity itself is never expanded. Equilibria on
//! which a quantity vanishes identically are left out of its norm.

use super::equilibrium::characteristic;
use crate::algebra::factor::{factors_of_denominator, factors_of_output};
use crate::algebra::interpolation::{Program, degrees_and_orders};
use crate::algebra::matrix::routh_column;
use crate::algebra::polynomial::{Poly, Ring, Valuation};
use crate::algebra::quotient::{Function, GenericSolutions, PowerBasis, Quotient, Row};
use crate::base::{Context, Error, Random, Result, Stage};
use crate::counting::branches::pose_all;
use crate::counting::presolve::{Presolved, System};
use crate::model::{Dynamics, Problem};

/// A function on the equilibria.
#[derive(Clone, Copy)]
pub(super) enum Quantity<'a> {
    /// The determinant of the Jacobian matrix, which vanishes with an eigenvalue.
    Determinant,
    /// The last but one Hurwitz determinant, which vanishes with the sum of two eigenvalues.
    Hurwitz,
    /// A polynomial in the problem's variables.
    Polynomial(&'a Poly),
}

/// The complex equilibria of one branch of the presolved system.
pub(super) struct Norms<'a> {
    dynamics: &'a Dynamics,
    /// The branch with its substitutions, which lead back to all unknowns.
    origin: System,
    solutions: GenericSolutions,
    context: Context,
}

/// The equilibria at some parameter points.
struct Equilibria {
    ring: PowerBasis,
    variables: Valuation<Function>,
    /// The coefficients of the Jacobian matrix's characteristic polynomial.
    characteristic: Vec<Function>,
    /// Gives the same numbers at all points and primes.
    random: Random,
}

impl Equilibria {
    /// Divisions may remove equilibria from the ring, but only such as are never stable.
    fn value(&mut self, quantity: Quantity) -> Option<Function> {
        let order = self.characteristic.len() - 1;
        Some(match quantity {
            Quantity::Determinant => self.characteristic[order].clone(),
            Quantity::Polynomial(poly) => self.variables.of(&self.ring, poly),
            Quantity::Hurwitz => {
                let column = routh_column(&mut self.ring, &self.characteristic);
                let quotients = column.get(..order)?.iter().rev().skip(1);
                quotients.fold(self.one(), |product, quotient| self.ring.product(&product, quotient))
            }
        })
    }

    fn one(&self) -> Function {
        self.ring.integer(&1.into())
    }

    /// The norm of a random combination. Along a hypersurface, its order on each equilibrium is the least of
    /// those of the functions.
    fn norm_of_combination(&mut self, functions: &[&Function]) -> Option<Row> {
        let mut weight = || self.ring.integer(&(1 + self.random.below(u32::MAX)).into());
        let weights: Vec<Function> = functions.iter().map(|_| weight()).collect();
        let pairs: Vec<_> = weights.iter().zip(functions.iter().copied()).collect();
        self.ring.norm(&self.ring.sum_of_products(&pairs))
    }
}

impl<'a> Norms<'a> {
    pub fn of_each_branch(problem: &Problem, dynamics: &'a Dynamics, context: &Context) -> Result<Vec<Self>> {
        let (basis, mut branches) = (&context.enter(Stage::Basis), Vec::new());
        for posed in pose_all(&mut Presolved::new(System::new(problem), basis)?, basis)? {
            let System { equations, parameters, variables, .. } = &posed.system;
            let Quotient::Finite(algebra) =
                Quotient::traced(equations, *parameters, variables - parameters, basis)?
            else {
                return Err(Error::internal("a finite system has free unknowns"));
            };
            if !algebra.basis.is_empty() {
                let solutions = GenericSolutions::new(&algebra, basis)?;
                branches.push(Self {
                    dynamics,
                    origin: posed.origin,
                    solutions,
                    context: context.enter(Stage::Border),
                });
            }
        }
        Ok(branches)
    }

    /// The number of complex equilibria.
    pub fn solutions(&self) -> usize {
        self.solutions.count()
    }

    /// A denominator vanishes identically only on complex solutions that are no equilibria of the model, or
    /// that have no Jacobian matrix. The ring loses those.
    fn equilibria(&self, mut ring: PowerBasis, compact: Vec<Function>) -> Option<Equilibria> {
        let mut variables = Valuation::new(vec![Function::new(); self.origin.variables]);
        for (variable, value) in (0..self.origin.parameters).chain(self.origin.unknowns()).zip(compact) {
            variables.variables[variable] = value;
        }
        for substitution in self.origin.substitutions.iter().rev() {
            let [above, below] =
                [&substitution.numerator, &substitution.denominator].map(|poly| variables.of(&ring, poly));
            let scale = ring.inverse(&below)?;
            variables.variables[substitution.unknown] = ring.product(&above, &scale);
        }
        let characteristic = characteristic(self.dynamics, &mut ring, &mut variables)?;
        Some(Equilibria { ring, variables, characteristic, random: self.context.random("combinations") })
    }

    fn program<'b>(
        &'b self,
        outputs: usize,
        rows: &'b (dyn Fn(&mut Equilibria) -> Option<Vec<Row>> + Sync),
    ) -> impl Program + 'b {
        self.solutions.program(outputs, Box::new(|ring, compact| rows(&mut self.equilibria(ring, compact)?)))
    }

    /// The irreducible polynomials along whose zeros an unknown or an eigenvalue of some equilibrium is
    /// unbounded. They include the poles of all the other norms.
    pub fn poles(&self) -> Result<Vec<Poly>> {
        let norm = |at: &mut Equilibria| {
            let functions =
                [&at.characteristic[..], &at.variables.variables[self.origin.parameters..]].concat();
            Some(vec![at.norm_of_combination(&Vec::from_iter(&functions))?])
        };
        factors_of_denominator(&self.program(1, &norm), &self.context)
    }

    fn norm(quantity: Quantity) -> impl Fn(&mut Equilibria) -> Option<Vec<Row>> {
        move |at| {
            let value = at.value(quantity)?;
            Some(vec![at.ring.norm(&value)?])
        }
    }

    /// The degree of a quantity's norm without the `known` factors, which are irreducible and include the poles.
    pub fn degree(&self, quantity: Quantity, known: &[Poly]) -> Result<usize> {
        Ok(degrees_and_orders(&self.program(1, &Self::norm(quantity)), known, &self.context)?[0].0)
    }

    /// The irreducible factors of the numerator of a quantity's norm.
    pub fn factors(&self, quantity: Quantity, known: &[Poly]) -> Result<Vec<Poly>> {
        factors_of_output(&self.program(1, &Self::norm(quantity)), known, &self.context)
    }

    /// For each known polynomial, the sum of the orders to which a quantity tends to zero along it, over all
    /// equilibria. A pole on one equilibrium cannot hide a zero on another here, since the norm of the quantity
    /// plus a random constant has just the poles.
    pub fn orders_of_zeros(&self, quantity: Quantity, known: &[Poly]) -> Result<Vec<u32>> {
        let norms = |at: &mut Equilibria| {
            let value = at.value(quantity)?;
            Some(vec![at.ring.norm(&value)?, at.norm_of_combination(&[&value, &at.one()])?])
        };
        let found = degrees_and_orders(&self.program(2, &norms), known, &self.context)?;
        Ok(found[0].1.iter().zip(&found[1].1).map(|(all, poles)| all.abs_diff(*poles)).collect())
    }

    /// For the known polynomial of this index, the number of equilibria on which the Jacobian's determinant
    /// tends to zero along it, and the sum of the orders of that, each capped at one.
    ///
    /// The order is a half at a fold, at least one where branches cross, and never less than a half.
    pub fn singular_equilibria(&self, index: usize, known: &[Poly]) -> Result<[u32; 2]> {
        let poly = self.origin.widened(&known[index]);
        let norms = |at: &mut Equilibria| {
            let (determinant, zero) =
                (at.value(Quantity::Determinant)?, at.value(Quantity::Polynomial(&poly))?);
            let (square, one) = (at.ring.product(&determinant, &determinant), at.one());
            let combinations =
                [[&square, &zero], [&square, &one], [&determinant, &zero], [&determinant, &one]];
            combinations.iter().map(|functions| at.norm_of_combination(functions)).collect()
        };
        let found = degrees_and_orders(&self.program(4, &norms), known, &self.context)?;
        Ok([0, 2].map(|k| found[k].1[index].abs_diff(found[k + 1].1[index])))
    }
}
