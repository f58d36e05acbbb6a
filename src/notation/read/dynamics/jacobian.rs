//! The Jacobian matrix within the conservation laws.
//!
//! The independent variables are coordinates on the plane that the laws cut out. Moving one of them at unit speed
//! moves the dependent variables as the laws dictate, and the auxiliary unknowns by the chain rule. A column of the
//! matrix is the derivative of the independent variables' rates along that motion.

use super::rates::Rate;
use super::rows::Echelon;
use crate::algebra::polynomial::Poly;
use crate::model::JacobianRow;
use crate::notation::read::auxiliary::Meaning;
use crate::notation::read::expansion::Expander;
use crate::notation::read::fraction::{Arithmetic, Fraction};
use crate::notation::read::source::Read;

/// The variables of the ring that move, each with its speed.
type Motion = Vec<(usize, Fraction)>;

impl Expander<'_> {
    /// `places` has each of the model's variables as a variable of the ring.
    pub(super) fn jacobian(
        &mut self,
        rates: &[Rate],
        laws: &Echelon,
        independent: &[usize],
        places: &[usize],
    ) -> Read<Vec<JacobianRow>> {
        let motions = independent.iter().map(|&variable| self.motion(variable, laws, places));
        let motions: Vec<Motion> = motions.collect::<Read<_>>()?;
        let (arithmetic, mut rows) = (&mut self.arithmetic, Vec::new());
        for &variable in independent {
            let entries = motions.iter().map(|motion| arithmetic.derivative(&rates[variable], motion));
            let entries: Vec<Fraction> = entries.collect::<Read<_>>()?;
            let common = arithmetic.common_denominator(&entries)?;
            let denominator =
                arithmetic.numerator_over(Poly::constant(arithmetic.variables, 1).into(), &common)?;
            let numerators = entries.into_iter().map(|entry| arithmetic.numerator_over(entry, &common));
            rows.push(JacobianRow { numerators: numerators.collect::<Read<_>>()?, denominator });
        }
        Ok(rows)
    }

    fn motion(&mut self, variable: usize, laws: &Echelon, places: &[usize]) -> Read<Motion> {
        let (arithmetic, first) = (&mut self.arithmetic, self.names.len());
        let variables = arithmetic.variables;
        let mut motion: Motion = vec![(places[variable], Poly::constant(variables, 1).into())];
        for (pivot, law) in laws.rows.iter().filter(|(_, law)| !law[variable].is_zero()) {
            motion.push((places[*pivot], arithmetic.ratio(-law[variable].clone(), law[*pivot].clone())?));
        }
        // An auxiliary unknown has only earlier ones inside it.
        for (own, auxiliary) in (first..).zip(&self.auxiliaries) {
            let unknown = |number: usize| Poly::variable(variables, number);
            let (inside, slope): (Fraction, Fraction) = match &auxiliary.meaning {
                Meaning::Root(index, radicand) => {
                    let below = unknown(own).pow(index - 1).scaled(&(*index).into());
                    (radicand.clone(), arithmetic.reciprocal(below.into())?)
                }
                Meaning::Absolute(poly) => {
                    (poly.clone().into(), arithmetic.ratio(unknown(own), poly.clone())?)
                }
                Meaning::Cosine(angle) => (unknown(*angle).into(), (-unknown(own + 1)).into()),
                Meaning::Sine(angle) => (unknown(*angle).into(), unknown(own - 1).into()),
            };
            let speed = arithmetic.derivative(&[inside], &motion)?;
            if !speed.numerator.is_zero() {
                motion.push((own, arithmetic.product(speed, &slope)?));
            }
        }
        Ok(motion)
    }
}

impl Arithmetic {
    fn ratio(&mut self, above: Poly, below: Poly) -> Read<Fraction> {
        let inverse = self.reciprocal(below.into())?;
        self.product(inverse, &above.into())
    }

    /// The derivative of a sum of fractions: `(p / Π qᵉ)' = p' / Π qᵉ - (p / Π qᵉ) Σ e q'/q`.
    fn derivative(&mut self, sum: &[Fraction], motion: &Motion) -> Read<Fraction> {
        let mut derivatives = Vec::new();
        for Fraction { numerator, denominator } in sum {
            let mut terms = Vec::new();
            for (variable, speed) in motion {
                self.spend(20 * numerator.terms().len() as u64)?;
                if numerator.uses(*variable) {
                    let partial = Fraction {
                        numerator: numerator.derivative(*variable),
                        denominator: denominator.clone(),
                    };
                    terms.push(self.product(partial, speed)?);
                }
                for (place, (factor, exponent)) in denominator.factors.iter().enumerate() {
                    if factor.uses(*variable) {
                        let slope = -factor.derivative(*variable).scaled(&(*exponent).into());
                        let mut partial = Fraction {
                            numerator: self.times(numerator, &slope)?,
                            denominator: denominator.clone(),
                        };
                        partial.denominator.factors[place].1 += 1;
                        terms.push(self.product(partial, speed)?);
                    }
                }
            }
            let derivative = self.sum(terms)?;
            derivatives.push(self.cancelled(derivative)?);
        }
        let derivative = self.sum(derivatives)?;
        self.cancelled(derivative)
    }
}
