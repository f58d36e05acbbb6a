//! Giving values to parameters: to use weighted homogeneity, and to descend into fibres.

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

    /// The space with each polynomial replaced by its nonzero image, and the border factored anew.
    pub(super) fn mapped(&self, map: &dyn Fn(&Poly) -> Poly, context: &Context) -> Result<Self> {
        Ok(Self {
            parameters: self.parameters,
            domain: self.domain.iter().map(|(poly, relation)| (map(poly), *relation)).collect(),
            border: factors_of_all(&self.border.iter().map(map).collect::<Vec<_>>(), context)?,
            avoided: self.avoided.iter().map(map).filter(|poly| !poly.is_constant()).collect(),
        })
    }

    /// The space in which some parameters have values, on which no polynomial vanishes identically.
    pub(super) fn slice(&self, fixed: &[(usize, BigRational)], context: &Context) -> Result<Self> {
        self.mapped(
            &|poly| {
                fixed.iter().fold(poly.clone(), |poly, (variable, value)| poly.substituted(*variable, value))
            },
            context,
        )
    }

    /// Slices that together meet every component.
    ///
    /// If all polynomials are homogeneous for some weights, scaling by positive numbers with those weights
    /// moves each component onto itself. That takes as many parameters to ±1 as there are independent weights.
    pub(super) fn homogeneous_slices(&self, context: &Context) -> Result<Vec<Fixed>> {
        let (mut variables, mut slices) = (self.support(), vec![Fixed::new()]);
        if variables.len() <= 2 {
            return Ok(slices);
        }
        // The last columns are the likeliest to be free, and those of high degree the best to be rid of.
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
