//! Rouillier's rational univariate representation of a system without parameters.

use num_bigint::BigInt;
use num_traits::One;

use super::{Algebra, Forms};
use crate::algebra::interpolation::{Circuit, Evaluator};
use crate::algebra::polynomial::{Monomial, Poly, Residues, Univariate};
use crate::arithmetic::{Field, Image, agreed, lcm, lift};
use crate::base::{Context, Error, Result};

/// The solutions as the roots of one polynomial. Real roots correspond to real solutions.
#[derive(Clone)]
pub(crate) struct Parametrization {
    /// Square-free, with one root for each distinct complex solution.
    pub eliminant: Univariate,
    /// Vanishes at no root.
    pub denominator: Univariate,
    /// Over the denominator, each gives the value of one of the chosen polynomials at a root.
    pub numerators: Vec<Univariate>,
}

impl Parametrization {
    /// Describes the values of `polys` on the solutions, of which there is at least one.
    pub fn new(algebra: &Algebra, polys: &[Poly], context: &Context) -> Result<Self> {
        let solutions = algebra.reduced_basis(context)?.len();
        let (unknowns, mut random) = (algebra.unknowns, context.random("separating form"));
        for attempt in 0..64 {
            // The last unknown gives the shortest coefficients; otherwise nearly every form separates.
            let weight = |v: usize| {
                if attempt == 0 { i64::from(v + 1 == unknowns) } else { random.within(2 << attempt.min(24)) }
            };
            let weights: Vec<i64> = (0..unknowns).map(weight).collect();
            let form = Poly::from_terms(
                unknowns,
                (0..unknowns).map(|v| (Monomial::variable(unknowns, v), weights[v].into())),
            );
            let traces = Traces::new(algebra, &form, polys, solutions, context)?;
            if agreed(context, |field, _| Ok(traces.image(field).map(|image| image[0].len())))?
                == solutions + 1
            {
                return traces.lift(context);
            }
        }
        Err(Error::internal("no linear form separates the solutions"))
    }
}

/// A circuit for the characteristic polynomial of a linear form `u`, and the traces of `g·uᵏ` for 1 and
/// each chosen `g`.
struct Traces {
    circuit: Circuit,
    dimension: usize,
    solutions: usize,
}

impl Traces {
    fn new(
        algebra: &Algebra,
        separator: &Poly,
        polys: &[Poly],
        solutions: usize,
        context: &Context,
    ) -> Result<Self> {
        let mut forms = Forms::new(algebra, context);
        let (trace, matrix) = (forms.trace()?, forms.multiplication_matrix(separator)?);
        let mut outputs = forms.characteristic_polynomial(&trace, &matrix);
        let mut weighted = vec![trace];
        for k in 1..solutions {
            weighted.push(forms.compose(&weighted[k - 1], &matrix));
        }
        for poly in [&Poly::constant(algebra.unknowns, 1)].into_iter().chain(polys) {
            let element = forms.multiples(poly, &algebra.basis[..1])?.remove(0);
            outputs.extend(weighted.iter().map(|form| forms.apply(form, &element)));
        }
        Ok(Self { circuit: forms.builder.finish(&outputs)?, dimension: algebra.basis.len(), solutions })
    }

    /// The eliminant, the denominator and the numerators. They are right if the first has full degree.
    fn image(&self, field: Field) -> Option<Vec<Residues>> {
        let values = Evaluator::new(field, &self.circuit).at(&[])?;
        let reversed = |values: &[u32]| values.iter().rev().copied().collect::<Vec<u32>>();
        let (characteristic, traces) = values.split_at(self.dimension + 1);
        let characteristic = reversed(characteristic);
        let repeated = field.gcd(characteristic.clone(), field.derivative(&characteristic));
        let eliminant = field.divide(characteristic, &repeated).0;
        // Σ g(x)/(T − u(x)) = Σ trace(g·uᵏ)/Tᵏ⁺¹, so the numerator is the polynomial part of this product.
        let numerator = |traces: &[u32]| {
            field.multiply(&eliminant, &reversed(traces)).into_iter().skip(self.solutions).collect()
        };
        Some([eliminant.clone()].into_iter().chain(traces.chunks(self.solutions).map(numerator)).collect())
    }

    fn lift(&self, context: &Context) -> Result<Parametrization> {
        let (_, groups) = lift(context, |field, _| {
            let groups = self.image(field).filter(|groups| groups[0].len() == self.solutions + 1);
            Ok(groups.map(|groups| Image { shape: groups.iter().map(Vec::len).collect::<Vec<_>>(), groups }))
        })?;
        let common = groups[1..].iter().fold(BigInt::one(), |common, group| lcm(&common, &group.denominator));
        let mut numerators = groups[1..].iter().map(|group| {
            let scale = &common / &group.denominator;
            Univariate::new(group.numerators.iter().map(|c| c * &scale).collect())
        });
        Ok(Parametrization {
            eliminant: Univariate::new(groups[0].numerators.clone()).normalized(),
            denominator: numerators.next().unwrap_or_default(),
            numerators: numerators.collect(),
        })
    }
}
