//! The critical-point method for `SamplePoints` (Le and Safey El Din, section 3, Theorem III and Corollary
//! 4).
//!
//! A connected component of `g₁⋯gₛ ≠ 0` is the union, as `ε` decreases to 0, of components of the closed sets
//! on which `|gᵢ| ≥ aᵢε` for all `i`. On such a set, a generic linear form attains its finite bounds at
//! critical points of its restriction to one of the smooth varieties `gᵢ = ±aᵢε`, where `i` runs over a
//! subset of the indices. So the form's finite bounds on the component are limits of critical values as
//! `ε → 0`.
//!
//! The paper picks a small `ε` and obtains algebraic points. We compute the limits instead, and take a
//! rational level of the form in each gap between them. These parallel hyperplanes meet every component. Each
//! is then sampled in one dimension less, which gives rational points directly.
//!
//! This file serves four or more parameters. For three, [`super::strata`] finds critical values far faster.
//!
//! The method is probabilistic: the form and the `aᵢ` must be generic, and are drawn at random.

use std::ops::ControlFlow;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::avoidance::Avoided;
use super::cells::{Cells, Sampler, Visitor};
use super::stack::Stack;
use super::{Allowance, Budget, Point, Space};
use crate::algebra::interpolation::rational_functions;
use crate::algebra::polynomial::{Poly, Univariate};
use crate::algebra::quotient::{Forms, Quotient};
use crate::arithmetic::lcm;
use crate::base::{Context, Error, Random, Result};

/// The size of the random coefficients. They fail to be generic only on a hypersurface, and by the
/// Schwartz–Zippel lemma they land on it with probability at most its degree over `2^GENERIC_BITS`.
const GENERIC_BITS: u32 = 30;

/// A tuned model of the steps for one critical system: a fixed part, and a multiple of the fourth power of
/// its number of solutions.
const STEPS_PER_SYSTEM: f64 = 1e6;
const STEPS_PER_FOURTH_POWER: f64 = 300.0;

/// [`Sampler::Cheaper`] never picks this method for more steps than this, about ten seconds. The value is
/// tuned.
const MOST_STEPS_IF_CHEAPER: f64 = 1e10;

/// Each projection is taken to square the total degree, and then to divide it by this tuned factor, because
/// homogeneous parts and common factors remove much of a resultant.
const PROJECTION_SAVING: f64 = 4.0;

/// Parallel hyperplanes that together meet every component.
pub(super) struct Hyperplanes {
    /// The space, in coordinates in which the generic linear form is the parameter `axis`.
    space: Space,
    axis: usize,
    /// The old coordinate on the axis is the new one plus these multiples of the others.
    shear: Vec<BigInt>,
    /// The value of the form on each hyperplane.
    heights: Vec<BigRational>,
    sampler: Sampler,
}

fn generic(random: &mut Random) -> BigInt {
    (1 + random.below(1 << GENERIC_BITS)).into()
}

/// The sets of indices below `count` with at most `most` members, and at least one.
fn subsets(count: usize, most: usize) -> Vec<Vec<usize>> {
    let mut all = vec![Vec::new()];
    for index in 0..count {
        let grown: Vec<Vec<usize>> =
            all.iter().filter(|set| set.len() < most).map(|set| [&set[..], &[index]].concat()).collect();
        all.extend(grown);
    }
    all.split_off(1)
}

/// Estimates the steps for all critical systems. The number of solutions of each is bounded as in the proof
/// of the paper's Theorem III.
fn cost(space: &Space) -> f64 {
    let (dimension, count) = (space.support().len(), space.border.len());
    let degree = f64::from(space.border.iter().map(Poly::degree).max().unwrap_or(1));
    let power = |base: f64, exponent: usize| (0..exponent).fold(1.0, |power, _| power * base);
    let binomial =
        |n: usize, k: usize| (0..k).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64);
    let of_size = |size: usize| {
        let solutions =
            binomial(dimension - 1, size - 1) * power(degree, size) * power(degree - 1.0, dimension - size);
        binomial(count, size)
            * power(2.0, size - 1)
            * (STEPS_PER_SYSTEM + STEPS_PER_FOURTH_POWER * power(solutions, 4))
    };
    (1..=dimension.min(count)).map(of_size).sum()
}

impl Hyperplanes {
    /// Whether this method is likely to be faster than a CAD. The projection of a CAD squares the total
    /// degree with each parameter, so this method wins on few polynomials of low degree in many parameters.
    pub fn are_cheaper_than_cad(space: &Space) -> bool {
        // Linear polynomials have linear resultants, so only the degree in excess of one counts.
        let excess = f64::from(space.border.iter().map(|poly| poly.degree() - 1).sum::<u32>());
        let cylinders =
            (2..space.support().len()).fold(excess, |degree, _| degree * degree / PROJECTION_SAVING);
        let steps = cost(space);
        steps < MOST_STEPS_IF_CHEAPER && steps < cylinders
    }

    /// Finds the hyperplanes. Returns `None` if `allowance` refuses the critical systems.
    pub fn new(
        space: &Space,
        sampler: Sampler,
        allowance: &mut dyn Allowance,
        context: &Context,
    ) -> Result<Option<Self>> {
        if !allowance.allow(cost(space))? {
            return Ok(None);
        }
        let (support, variables) = (space.support(), space.parameters);
        let (axis, mut random) = (support[0], context.salted([support.len() as u64]).random("generic form"));
        let shear: Vec<BigInt> = (0..variables)
            .map(|v| if support[1..].contains(&v) { generic(&mut random) } else { BigInt::zero() })
            .collect();
        let old = (0..variables).fold(Poly::variable(variables, axis), |sum, v| {
            &sum + &Poly::variable(variables, v).scaled(&shear[v])
        });
        let horner = |poly: &Poly| {
            poly.coefficients_in(axis).iter().rev().fold(Poly::zero(variables), |sum, c| &(&sum * &old) + c)
        };
        let space = space.mapped(&horner, context)?;

        let offsets: Vec<BigInt> = space.border.iter().map(|_| generic(&mut random)).collect();
        let (mut limits, subsets) = (Vec::new(), subsets(space.border.len(), support.len()));
        for (done, subset) in subsets.iter().enumerate() {
            context.report(done, Some(subsets.len()));
            // Flipping all the signs is the same as flipping that of ε, which leaves the limits as they are.
            // So the last sign stays fixed.
            for signs in 0..1u64 << (subset.len() - 1) {
                let offset = |k: usize| {
                    if signs >> k & 1 == 1 { -&offsets[subset[k]] } else { offsets[subset[k]].clone() }
                };
                let levels: Vec<(&Poly, BigInt)> =
                    (0..subset.len()).map(|k| (&space.border[subset[k]], offset(k))).collect();
                limits.push(
                    limit_values(&levels, &support, &mut random, context)?
                        .normalized()
                        .square_free(context)?,
                );
            }
        }
        limits.sort();
        limits.dedup();
        // No polynomial may vanish on a whole hyperplane.
        let avoided: Vec<Avoided> =
            space.border.iter().chain(&space.avoided).map(|poly| Avoided::new(poly, context)).collect();
        let points = Stack::new(&[axis], &[], &[], &avoided).between_roots(
            limits,
            &vec![BigRational::zero(); variables],
            context,
        )?;
        let heights = points.into_iter().map(|mut point| point.swap_remove(axis)).collect();
        Ok(Some(Self { space, axis, shear, heights, sampler }))
    }

    /// Samples each hyperplane in turn, and maps its points back to the original coordinates.
    pub fn visit(&self, context: &Context, visit: &mut Visitor) -> Result<ControlFlow<()>> {
        for height in &self.heights {
            let slice = self.space.slice(&[(self.axis, height.clone())], context)?;
            let cells = Cells::by(self.sampler, &slice, &mut { Budget::UNLIMITED }, context)?;
            let cells = cells.ok_or_else(|| Error::internal("an unlimited budget ran out"))?;
            let unshear = |mut point: Point| {
                point[self.axis] =
                    point.iter().zip(&self.shear).map(|(value, factor)| value * factor).sum::<BigRational>()
                        + height;
                point
            };
            if cells
                .visit(context, &mut |points| visit(points.into_iter().map(unshear).collect()))?
                .is_break()
            {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}

/// Returns a polynomial whose roots are the finite limits, as `ε → 0`, of the critical values of the first
/// variable of `support`, on the variety where `g = aε` for each pair `(g, a)` of `levels`.
///
/// The critical points solve the paper's Lagrange system, which is zero-dimensional over `Q(ε)`. Their values
/// are the roots of the characteristic polynomial of multiplication by that variable.
fn limit_values(
    levels: &[(&Poly, BigInt)],
    support: &[usize],
    random: &mut Random,
    context: &Context,
) -> Result<Univariate> {
    // The ring has ε, the variables of the support, and a Lagrange multiplier for each polynomial if needed.
    let multipliers = if levels.len() == 1 || levels.len() == support.len() { 0 } else { levels.len() };
    let variables = 1 + support.len() + multipliers;
    let variable = |index: usize| Poly::variable(variables, index);
    let polys: Vec<Poly> = levels
        .iter()
        .map(|(poly, _)| poly.renamed(variables, |v| 1 + support.partition_point(|&s| s < v)))
        .collect();
    let mut equations: Vec<Poly> =
        polys.iter().zip(levels).map(|(poly, (_, offset))| poly - &variable(0).scaled(offset)).collect();
    if levels.len() < support.len() {
        let weight = |k: usize| {
            if multipliers == 0 { Poly::constant(variables, 1) } else { variable(1 + support.len() + k) }
        };
        let combination = |term: &mut dyn FnMut(usize) -> Poly| {
            (0..polys.len()).fold(Poly::zero(variables), |sum, k| &sum + &(&weight(k) * &term(k)))
        };
        equations.extend((2..=support.len()).map(|v| combination(&mut |k| polys[k].derivative(v))));
        if multipliers > 0 {
            equations.push(
                &combination(&mut |_| Poly::constant(variables, generic(random)))
                    - &Poly::constant(variables, 1),
            );
        }
    }
    let Quotient::Finite(algebra) = Quotient::new(&equations, 1, variables - 1, context)? else {
        return Err(Error::internal("a generic form has infinitely many critical points"));
    };
    let mut forms = Forms::new(&algebra, context);
    let (trace, matrix) = (forms.trace()?, forms.multiplication_matrix(&variable(1))?);
    let coefficients = forms.characteristic_polynomial(&trace, &matrix);
    let epsilon = Poly::variable(1, 0);
    let known: Vec<Poly> = algebra
        .leading_factors
        .iter()
        .filter(|&factor| *factor != epsilon)
        .chain([&epsilon])
        .cloned()
        .collect();
    let coefficients = rational_functions(&forms.builder.finish(&coefficients)?, &known, context)?;

    // Divide the characteristic polynomial by the least power of ε in it, and set ε = 0. The roots that stay
    // bounded tend to the roots of the result.
    let at_zero = |poly: &Poly| BigRational::from(poly.coefficients_in(0)[0].leading_coefficient());
    let order =
        |k: usize| (!coefficients[k].numerator.is_zero()).then(|| coefficients[k].orders[known.len() - 1]);
    let least = (0..coefficients.len()).filter_map(order).min();
    let value = |k: usize| {
        let others = known
            .iter()
            .zip(&coefficients[k].orders)
            .take(known.len() - 1)
            .map(|(factor, &order)| at_zero(factor).pow(order));
        others.fold(at_zero(&coefficients[k].numerator) / &coefficients[k].denominator, |product, factor| {
            product * factor
        })
    };
    let values: Vec<BigRational> = (0..coefficients.len())
        .rev()
        .map(|k| if order(k) == least { value(k) } else { BigRational::zero() })
        .collect();
    let common = values.iter().fold(BigInt::one(), |common, value| lcm(&common, value.denom()));
    Ok(Univariate::new(values.iter().map(|value| value.numer() * (&common / value.denom())).collect()))
}
