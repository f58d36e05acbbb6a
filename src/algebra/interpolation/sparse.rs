//! Zippel's interpolation, whose cost depends on the number of terms that occur and not on how many could.
//!
//! The variables are freed one at a time, while the others keep random values. A monomial that is absent then
//! is absent for all values, except by bad luck. So each step needs one line along the new variable for each
//! monomial found so far. The lines pass through the powers of one random point, which makes the linear
//! system for the coefficients a transposed Vandermonde system. A variable that a [scaling
//! symmetry](super::scaling) fixes needs no step.

use num_bigint::BigInt;

use super::scaling::{restore, scalings};
use crate::algebra::polynomial::{Monomial, Poly, Residues, trimmed};
use crate::arithmetic::{Field, Image, Rows, lift};
use crate::base::{Context, Random, Result};

/// In fewer variables, or with fewer possible terms, the dense grid is quick whatever the polynomial.
const FEWEST_VARIABLES: usize = 4;
const FEWEST_POSSIBLE_TERMS: f64 = 2000.0;

/// Solving for `T` terms takes some `T²` products, and a point of the dense grid a few hundred. So the sparse
/// method is given up once `T²` exceeds this many times the size of the grid.
const PRODUCTS_PER_GRID_POINT: f64 = 50.0;

/// Among this many monomials, two take the same value modulo a prime of 30 bits in one attempt of three.
const MOST_TERMS: usize = 25_000;

/// Polynomials are evaluated at many nodes in blocks of this many coefficients, which the vector kernels sum
/// at once.
const BLOCK: usize = 48;

/// A polynomial modulo a prime, by its nonzero terms.
pub(super) type Terms = Vec<(Monomial, u32)>;

/// The black box: each polynomial on the line through a point along an axis. It is also told their values at
/// that point, in case it knows them only up to a factor. `None` on bad luck.
pub(super) type OnLine<'a> = dyn Fn(&[u32], usize, &[u32]) -> Option<Vec<Residues>> + 'a;

/// What one prime gives.
pub(super) enum Outcome {
    Found(Vec<Terms>),
    TooDense,
    Unlucky,
}

/// The order in which the variables are freed, and when to give up.
pub(super) struct Sparse {
    variables: usize,
    axes: Vec<usize>,
    most_terms: usize,
}

impl Sparse {
    /// `None` if, within these bounds on the degrees, there are too few possible terms for sparseness to
    /// matter.
    pub fn if_promising(degrees: &[u32], total: u32) -> Option<Self> {
        let mut axes: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] > 0).collect();
        if axes.len() < FEWEST_VARIABLES {
            return None;
        }
        // The last variable multiplies no later step's work, so it should be the one with the most exponents.
        axes.sort_by_key(|&v| degrees[v]);
        // Entry `d` counts the possible monomials of total degree at most `d`.
        let mut counts = vec![1.0; total as usize + 1];
        for &degree in degrees {
            counts = (0..counts.len())
                .map(|d| counts[d.saturating_sub(degree as usize)..=d].iter().sum())
                .collect();
        }
        let possible: f64 = counts[total as usize];
        let most_terms = ((PRODUCTS_PER_GRID_POINT * possible).sqrt() as usize).min(MOST_TERMS);
        (possible >= FEWEST_POSSIBLE_TERMS).then_some(Self { variables: degrees.len(), axes, most_terms })
    }

    /// Interpolates `count` polynomials. If the black box scales them, they are those with the value 1 at a
    /// random point.
    pub fn interpolate(
        &self,
        field: Field,
        count: usize,
        on_line: &OnLine,
        random: &mut Random,
        context: &Context,
    ) -> Result<Outcome> {
        let base = field.random_point(self.variables, random);
        let mut polys: Vec<Terms> = vec![vec![(Monomial::one(self.variables), field.one())]; count];
        let Some(scalings) = scalings(field, self.variables, &self.axes, count, on_line, random) else {
            return Ok(Outcome::Unlucky);
        };
        for (step, &axis) in self.axes.iter().enumerate() {
            if let Some(relations) = scalings.iter().map(|own| own[step].as_ref()).collect::<Option<Vec<_>>>()
            {
                for (terms, relation) in polys.iter_mut().zip(relations) {
                    restore(field, terms, relation, &self.axes, base[axis]);
                }
                continue;
            }
            let lines = polys.iter().map(Vec::len).max().unwrap_or(0);
            if lines > self.most_terms {
                return Ok(Outcome::TooDense);
            }
            let (freed, ratios) = (&self.axes[..step], field.random_point(self.variables, random));
            let node = |(m, _): &(Monomial, u32)| {
                freed.iter().fold(field.one(), |node, &v| field.mul(node, field.pow(ratios[v], m[v])))
            };
            let nodes: Vec<Vec<u32>> = polys.iter().map(|terms| terms.iter().map(node).collect()).collect();

            // The value of each term at the current point, and each polynomial on the lines so far.
            let mut summands: Vec<Vec<u32>> =
                polys.iter().map(|terms| terms.iter().map(|term| term.1).collect()).collect();
            let (mut point, mut restrictions) = (base.clone(), vec![Vec::new(); count]);
            freed.iter().for_each(|&v| point[v] = field.one());
            for line in 0..lines {
                context.check()?;
                freed.iter().for_each(|&v| point[v] = field.mul(point[v], ratios[v]));
                summands
                    .iter_mut()
                    .zip(&nodes)
                    .for_each(|(values, nodes)| *values = field.product(&nodes[..], values));
                let sum = |values: &Vec<u32>| {
                    (values.iter().map(|&v| u64::from(v)).sum::<u64>() % u64::from(field.prime())) as u32
                };
                let Some(found) = on_line(&point, axis, &Vec::from_iter(summands.iter().map(sum))) else {
                    return Ok(Outcome::Unlucky);
                };
                for (k, restriction) in found.into_iter().enumerate().filter(|(k, _)| line < nodes[*k].len())
                {
                    restrictions[k].push(restriction);
                }
            }
            for ((terms, nodes), restrictions) in polys.iter_mut().zip(&nodes).zip(&restrictions) {
                context.check()?;
                let Some(extended) = extended(field, terms, nodes, restrictions, axis) else {
                    return Ok(Outcome::Unlucky);
                };
                *terms = extended;
            }
        }
        Ok(Outcome::Found(polys))
    }
}

/// The terms once `axis` is free too. `None` if two monomials share a node.
///
/// If `vⱼ = Σ c·nodeʲ` for `j ≥ 1`, then `Σ vⱼ/zʲ = Σ c·node/(z − node)`, and each `c` is read off a residue.
fn extended(
    field: Field,
    terms: &Terms,
    nodes: &[u32],
    restrictions: &[Residues],
    axis: usize,
) -> Option<Terms> {
    if terms.is_empty() {
        return Some(Vec::new());
    }
    let master = nodes
        .iter()
        .fold(vec![field.one()], |product, &node| field.multiply(&[field.neg(node), field.one()], &product));
    let mut powers = Rows::zeros(BLOCK + 1, nodes.len());
    powers[0].fill(field.one());
    for k in 1..=BLOCK {
        let (earlier, out) = powers.split(k);
        field.set_products(out, &[(earlier(k - 1), nodes)]);
    }
    let at_nodes = |poly: &[u32]| {
        poly.chunks(BLOCK).rev().fold(vec![0; nodes.len()], |higher, block| {
            let mut values = vec![0; nodes.len()];
            field.set_sum(&mut values, block.iter().copied().zip(powers.iter()));
            field.add_products(&mut values, &[(&higher[..], &powers[BLOCK])]);
            values
        })
    };
    let scales = field.inverse_row(&field.product(nodes, &at_nodes(&field.derivative(&master))))?;
    let mut found = Vec::new();
    for power in 0..restrictions.iter().map(Vec::len).max().unwrap_or(0) {
        let series =
            trimmed(restrictions.iter().rev().map(|line| line.get(power).copied().unwrap_or(0)).collect());
        let numerator: Residues = field.multiply(&master, &series).into_iter().skip(nodes.len()).collect();
        let coefficients =
            terms.iter().zip(field.product(&scales[..], &at_nodes(&numerator))).filter(|(_, c)| *c != 0);
        found.extend(coefficients.map(|((monomial, _), c)| (monomial.with(axis, power as u32), c)));
    }
    Some(found)
}

/// Lifts the polynomials of each prime to integer ones over a denominator. `None` if they are too dense.
pub(super) fn lifted(
    variables: usize,
    context: &Context,
    image: impl Fn(Field, &mut Random) -> Result<Outcome> + Sync,
) -> Result<Option<Vec<(Poly, BigInt)>>> {
    let (supports, groups) = lift(context, |field, random| {
        Ok(match image(field, random)? {
            Outcome::Unlucky => None,
            Outcome::TooDense => Some(Image { shape: None, groups: Vec::new() }),
            Outcome::Found(polys) => {
                let (supports, groups): (Vec<Vec<Monomial>>, _) =
                    polys.into_iter().map(|terms| terms.into_iter().unzip()).unzip();
                Some(Image { shape: Some(supports), groups })
            }
        })
    })?;
    Ok(supports.map(|supports| {
        let pairs = supports.into_iter().zip(groups);
        pairs
            .map(|(support, group)| {
                (Poly::from_terms(variables, support.into_iter().zip(group.numerators)), group.denominator)
            })
            .collect()
    }))
}
