//! Rouillier's rational univariate representation of a system's solutions.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::{Algebra, Forms};
use crate::algebra::interpolation::{Circuit, Evaluator, Wire, cleared_together, rational_functions};
use crate::algebra::polynomial::{Cursor, Family, Monomial, Poly, Residues, Univariate};
use crate::arithmetic::{Field, Image, agreed, lcm, lift};
use crate::base::{Context, Error, Result};

/// Nearly every linear form separates the solutions, so this many failures are a bug.
const MOST_FORMS: usize = 64;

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
        for attempt in 0..MOST_FORMS {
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
pub(super) struct Traces {
    pub circuit: Circuit,
    pub dimension: usize,
    pub solutions: usize,
}

impl Traces {
    pub fn new(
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
        for poly in [&Poly::constant(algebra.parameters + algebra.unknowns, 1)].into_iter().chain(polys) {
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

/// The same for a radical system with parameters: every coefficient is a polynomial in them.
///
/// It specialises off the algebra's poles wherever the eliminant stays square-free. That fails on the border,
/// and also where the linear form takes one value on two solutions.
pub(crate) struct ParametricParametrization {
    /// The eliminant and then the numerators, as polynomials in the parameters and one more variable.
    pub polys: Vec<Poly>,
}

impl ParametricParametrization {
    /// Describes the values of `polys` on the solutions, of which there is at least one.
    pub fn new(algebra: &Algebra, polys: &[Poly], context: &Context) -> Result<Self> {
        Self::along(&algebra.separating_form(context)?, algebra, polys, context)
    }

    /// The same for a given linear form and any system. The eliminant is the form's characteristic polynomial `χ`,
    /// and the numerator of `g` is `Σ g(x)·χ(T)/(T − form(x))` over the solutions `x`, with multiplicity.
    pub fn along(form: &Poly, algebra: &Algebra, polys: &[Poly], context: &Context) -> Result<Self> {
        let (order, one) = (algebra.basis.len(), &algebra.basis[..1]);
        let mut forms = Forms::new(algebra, context);
        let (trace, matrix) = (forms.trace()?, forms.multiplication_matrix(form)?);
        let characteristic = forms.characteristic_polynomial(&trace, &matrix);
        let mut weighted = vec![trace];
        for k in 1..order {
            weighted.push(forms.compose(&weighted[k - 1], &matrix));
        }
        // Each polynomial has its coefficients from the highest down. The numerators are those of
        // `Traces::image`.
        let mut outputs = characteristic.clone();
        for poly in polys {
            let element = forms.multiples(poly, one)?.remove(0);
            let traces: Vec<Wire> = weighted.iter().map(|form| forms.apply(form, &element)).collect();
            outputs.push(Wire::ZERO);
            for k in 0..order {
                outputs.push(forms.builder.sum((0..=k).map(|j| (characteristic[j], traces[k - j]))));
            }
        }
        let known = &algebra.leading_factors;
        let coefficients =
            cleared_together(rational_functions(&forms.builder.finish(&outputs)?, known, context)?, known);
        let assembled = |coefficients: &[Poly]| {
            let terms = coefficients.iter().rev().zip(0..).flat_map(|(coefficient, power)| {
                coefficient
                    .terms()
                    .iter()
                    .map(move |(m, c)| (m.iter().copied().chain([power]).collect(), c.clone()))
            });
            Poly::from_terms(algebra.parameters + 1, terms)
        };
        Ok(Self { polys: coefficients.chunks(order + 1).map(assembled).collect() })
    }

    /// The polynomials, laid out for points that share their first coordinates in this order.
    pub fn family(&self, order: &[usize]) -> Family {
        Family::new(&self.polys, &[order, &[order.len()]].concat())
    }

    /// The parametrization at a point, given a cursor on the family. `None` if it does not specialise there.
    pub fn at(
        &self,
        cursor: &mut Cursor,
        point: &[BigRational],
        context: &Context,
    ) -> Result<Option<Parametrization>> {
        let mut numerators = cursor.fibres(&[point, &[BigRational::default()]].concat());
        let eliminant = numerators.remove(0);
        let denominator = eliminant.derivative();
        let specialises = eliminant.degree() == self.polys[0].degree_in(point.len()) as usize
            && eliminant.gcd(&denominator, context)?.degree() == 0;
        Ok(specialises.then(|| Parametrization {
            eliminant: eliminant.normalized(),
            denominator,
            numerators,
        }))
    }
}

impl Algebra {
    /// A linear form that takes distinct values on the solutions of a radical system, for almost all
    /// parameter values.
    pub fn separating_form(&self, context: &Context) -> Result<Poly> {
        let (unknowns, variables) = (self.unknowns - self.inverses, self.parameters + self.unknowns);
        let mut random = context.random("eliminating form");
        for attempt in 0..unknowns + MOST_FORMS {
            // A lone unknown gives the shortest polynomial; otherwise nearly every form separates.
            let form = (0..unknowns).fold(Poly::zero(variables), |form, k| {
                let weight = match attempt.checked_sub(unknowns) {
                    None => i64::from(k == attempt),
                    Some(round) => random.within(2 << (round / 4)),
                };
                &form + &Poly::variable(variables, self.parameters + unknowns - 1 - k).scaled(&weight.into())
            });
            let circuit = self.characteristic_circuit(&form, context)?;
            let common_roots = agreed(context, |field, random| {
                let values = Evaluator::new(field, &circuit).at(&field.random_point(self.parameters, random));
                Ok(values.map(|values| field.gcd(values.clone(), field.derivative(&values)).len() - 1))
            })?;
            if common_roots == 0 {
                return Ok(form);
            }
        }
        Err(Error::internal("no linear form separates the solutions"))
    }

    fn characteristic_circuit(&self, poly: &Poly, context: &Context) -> Result<Circuit> {
        let mut forms = Forms::new(self, context);
        let (trace, matrix) = (forms.trace()?, forms.multiplication_matrix(poly)?);
        let mut coefficients = forms.characteristic_polynomial(&trace, &matrix);
        coefficients.reverse();
        forms.builder.finish(&coefficients)
    }

    /// The coefficients, lowest first and without a common factor, of the polynomial whose roots are the
    /// values of `poly` on the solutions.
    pub fn eliminant(&self, poly: &Poly, context: &Context) -> Result<Vec<Poly>> {
        let known = &self.leading_factors;
        Ok(cleared_together(
            rational_functions(&self.characteristic_circuit(poly, context)?, known, context)?,
            known,
        ))
    }
}
