//! Restricts a space to fixed values of some parameters.
//!
//! The critical-point method restricts to its hyperplanes. Both methods use weighted homogeneity, which lets
//! some parameters be fixed at ±1 without missing a component.

use num_rational::BigRational;

use super::Space;
use super::orthant::Orthant;
use crate::algebra::factor::factors_of_all;
use crate::algebra::matrix::pivots;
use crate::algebra::polynomial::Poly;
use crate::arithmetic::{agreed, sign};
use crate::base::{Context, Result};

/// Values for some parameters.
pub(super) type Fixed = Vec<(usize, BigRational)>;

impl Space {
    /// Whether some condition of the domain is constant, and false.
    pub fn is_plainly_empty(&self) -> bool {
        self.domain
            .iter()
            .any(|(poly, relation)| poly.is_constant() && !relation.holds(sign(&poly.leading_coefficient())))
    }

    /// The parameters that occur in the border.
    pub(super) fn support(&self) -> Vec<usize> {
        (0..self.parameters).filter(|&v| self.border.iter().any(|poly| poly.uses(v))).collect()
    }

    /// Applies `map` to every polynomial, and factors the border again. No image may be zero.
    pub(super) fn mapped(&self, map: &dyn Fn(&Poly) -> Poly, context: &Context) -> Result<Self> {
        Ok(Self {
            parameters: self.parameters,
            domain: self.domain.iter().map(|(poly, relation)| (map(poly), *relation)).collect(),
            border: factors_of_all(&self.border.iter().map(map).collect::<Vec<_>>(), context)?,
            avoided: self.avoided.iter().map(map).filter(|poly| !poly.is_constant()).collect(),
        })
    }

    /// Substitutes values for some parameters. No polynomial may become identically zero.
    pub(super) fn slice(&self, fixed: &[(usize, BigRational)], context: &Context) -> Result<Self> {
        self.mapped(
            &|poly| {
                fixed.iter().fold(poly.clone(), |poly, (variable, value)| poly.substituted(*variable, value))
            },
            context,
        )
    }

    /// Returns slices that together meet every component.
    ///
    /// Suppose that all polynomials are homogeneous for some weights `w`. The scaling `yᵢ ↦ λ^wᵢ·yᵢ` with
    /// `λ > 0` then maps each component onto itself, so it can bring one parameter to ±1. The weights are the
    /// kernel of the matrix of differences between exponent vectors, and each column without a pivot gives
    /// one such parameter. At least two parameters are always left free.
    pub(super) fn homogeneous_slices(&self, context: &Context) -> Result<Vec<Fixed>> {
        let (mut variables, mut slices) = (self.support(), vec![Fixed::new()]);
        if variables.len() <= 2 {
            return Ok(slices);
        }
        // Late columns are the likeliest to have no pivot, and fixing a parameter of high degree saves most.
        variables.sort_by_key(|&v| self.border.iter().map(|poly| poly.degree_in(v)).sum::<u32>());
        let bound = agreed(context, |field, _| {
            let differences = self.border.iter().chain(&self.avoided).flat_map(|poly| {
                let (first, variables) = (&poly.terms()[0].0, &variables);
                let difference =
                    move |m: &[u32], v: usize| field.sub(field.element(m[v]), field.element(first[v]));
                poly.terms()[1..]
                    .iter()
                    .map(move |(m, _)| variables.iter().map(|&v| difference(m, v)).collect())
            });
            Ok(Some(pivots(field, differences.collect()).columns))
        })?;
        let orthant = Orthant::of(self);
        for variable in (0..variables.len())
            .rev()
            .filter(|k| !bound.contains(k))
            .map(|k| variables[k])
            .take(variables.len() - 2)
        {
            let values = orthant
                .signs(variable)
                .into_iter()
                .map(|sign| (variable, BigRational::from_integer(sign.into())));
            slices = values
                .flat_map(|value| {
                    slices.iter().map(move |slice| [&slice[..], std::slice::from_ref(&value)].concat())
                })
                .collect();
        }
        Ok(slices)
    }
}
