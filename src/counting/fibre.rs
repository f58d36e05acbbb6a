//! The real solutions of a problem without parameters, from rational univariate representations.
//!
//! Nothing here uses the parametric matrices, so it is right on the border too.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::branches::saturate;
use super::finite_algebra;
use super::presolve::{Presolved, System};
use super::route::presolve_pays_at_a_point;
use crate::algebra::polynomial::{Poly, Univariate};
use crate::algebra::quotient::{Algebra, Parametrization, Quotient};
use crate::arithmetic::lcm;
use crate::base::{Context, Error, Result, Stage};
use crate::model::{Presolve, Problem};
use crate::real::Relation;
use crate::real::roots::{Root, Values};

/// The real solutions that satisfy every constraint, as algebraic points that can be refined at will.
#[derive(Default)]
pub(crate) struct RealSolutions {
    /// The coordinates, in each branch that has complex solutions.
    branches: Vec<Values>,
    /// Each solution's branch, and its root of that branch's eliminant.
    roots: Vec<(usize, Root)>,
    /// What presolve did, in sentences.
    pub presolve: Vec<String>,
}

impl RealSolutions {
    /// Fails with [`InfinitelyMany`](crate::ErrorKind::InfinitelyMany) unless the complex solutions are
    /// finite.
    pub fn new(fixed: &Problem, presolve: Presolve, context: &Context) -> Result<Self> {
        let is_inside =
            fixed.domain().iter().all(|(constant, relation)| relation.holds(constant.sign_at(&[])));
        if is_inside && presolve_pays_at_a_point(fixed, presolve) {
            let presolved = Presolved::new(System::new(fixed), &context.enter(Stage::Basis))?;
            let mut found =
                Self { presolve: presolved.account.sentences(&fixed.unknowns), ..Self::default() };
            presolved.branches.iter().try_for_each(|branch| found.add_branch(branch, context))?;
            return Ok(found);
        }
        fixed.or_saturated(|system| {
            let (algebra, mut found) = (finite_algebra(system, context)?, Self::default());
            let coordinate = |unknown| (Poly::variable(system.unknowns.len(), unknown), BigInt::one());
            if is_inside {
                found.add(
                    &algebra,
                    (0..fixed.unknowns.len()).map(coordinate).collect(),
                    system.inequalities(),
                    context,
                )?;
            }
            Ok(found)
        })
    }

    fn add_branch(&mut self, branch: &System, context: &Context) -> Result<()> {
        let mut system = branch.compacted();
        let algebra = saturated_algebra(&mut system, context)?;
        let way_back = branch
            .way_back()
            .into_iter()
            .map(|(poly, divisor)| (system.widened(&branch.compact(&poly)), divisor));
        self.add(&algebra, way_back.collect(), system.relations(), context)
    }

    /// Adds the solutions of an algebra that satisfy some inequalities. Each coordinate is a polynomial over
    /// a positive number.
    fn add(
        &mut self,
        algebra: &Algebra,
        coordinates: Vec<(Poly, BigInt)>,
        inequalities: Vec<(Poly, Relation)>,
        context: &Context,
    ) -> Result<()> {
        if algebra.basis.is_empty() {
            return Ok(());
        }
        let context = &context.enter(Stage::Solutions);
        let common = coordinates.iter().fold(BigInt::one(), |common, (_, divisor)| lcm(&common, divisor));
        let (inequalities, relations): (Vec<Poly>, Vec<_>) = inequalities.into_iter().unzip();
        let scaled = coordinates.iter().map(|(poly, divisor)| poly.scaled(&(&common / divisor)));
        let mut parametrization =
            Parametrization::new(algebra, &Vec::from_iter(scaled.chain(inequalities)), context)?;
        parametrization.denominator = parametrization.denominator.times(&Univariate::new(vec![common]));
        let mut values = Values::new(parametrization, context);
        let roots = values.roots_where(coordinates.len(), &relations)?;
        self.roots.extend(roots.into_iter().map(|root| (self.branches.len(), root)));
        self.branches.push(values);
        Ok(())
    }

    pub fn count(&self) -> usize {
        self.roots.len()
    }

    /// One solution, as a root of the eliminant of a parametrization whose first numerators are the unknowns'.
    pub fn algebraic_point(&mut self, solution: usize) -> (&Parametrization, &mut Root) {
        let (branch, root) = &mut self.roots[solution];
        (&self.branches[*branch].parametrization, root)
    }

    /// Bounds on one coordinate of one solution, which have its sign and agree in their first `accuracy`
    /// bits. They are equal if the coordinate is zero, or another short rational.
    pub fn bounds(
        &mut self,
        solution: usize,
        unknown: usize,
        accuracy: i64,
    ) -> Result<(BigRational, BigRational)> {
        let (branch, root) = &mut self.roots[solution];
        self.branches[*branch].bounds(unknown, root, accuracy)
    }
}

/// The algebra of a compacted system without parameters, which is saturated first if it has infinitely many
/// solutions.
fn saturated_algebra(system: &mut System, context: &Context) -> Result<Algebra> {
    let quotient = |system: &System| {
        Quotient::traced(&system.equations, 0, system.variables, &context.enter(Stage::Basis))
    };
    if let Quotient::Finite(algebra) = quotient(system)? {
        return Ok(algebra);
    }
    saturate(system, context)?;
    match quotient(system)? {
        Quotient::Finite(algebra) => Ok(algebra),
        Quotient::Infinite(_) => Err(Error::internal("a finite system has free unknowns")),
    }
}

/// The number of real solutions of a compacted system without parameters.
pub(super) fn count_solutions(mut system: System, context: &Context) -> Result<usize> {
    let (algebra, mut found) = (saturated_algebra(&mut system, context)?, RealSolutions::default());
    found.add(&algebra, Vec::new(), system.relations(), context)?;
    Ok(found.count())
}
