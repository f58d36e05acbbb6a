//! A statement: polynomial comparisons, joined by connectives and quantifiers.

use num_rational::BigRational;

use crate::algebra::polynomial::Poly;
use crate::base::Warning;
use crate::real::Relation;
use crate::real::cad::Mode;

/// A statement about some parameters, in the first-order language of the real numbers.
///
/// All its polynomials live in one ring, whose variables are the parameters and then the bound variables.
#[derive(Clone, Debug)]
pub struct Statement {
    pub(crate) parameters: Vec<String>,
    /// Each is bound by exactly one quantifier. No two names of a statement are the same.
    pub(crate) bound: Vec<String>,
    /// The variables of the outermost quantifier that the user named, for which a witness is given.
    pub(crate) outermost: Vec<usize>,
    pub(crate) proposition: Proposition,
    pub(crate) warnings: Vec<Warning>,
}

/// A part of a statement.
#[derive(Clone, Debug)]
pub(crate) enum Proposition {
    /// A polynomial compared with zero.
    Comparison(Poly, Relation),
    Not(Box<Proposition>),
    Junction(Mode, Vec<Proposition>),
    Quantified(Mode, Vec<usize>, Box<Proposition>),
}

impl Proposition {
    /// The same proposition about other polynomials, with other numbers for its bound variables.
    pub fn mapped(&self, image: &dyn Fn(&Poly) -> Poly, place: &dyn Fn(usize) -> usize) -> Self {
        match self {
            Self::Comparison(poly, relation) => Self::Comparison(image(poly), *relation),
            Self::Not(part) => Self::Not(Box::new(part.mapped(image, place))),
            Self::Junction(mode, parts) => {
                Self::Junction(*mode, parts.iter().map(|part| part.mapped(image, place)).collect())
            }
            Self::Quantified(mode, variables, body) => Self::Quantified(
                *mode,
                variables.iter().copied().map(place).collect(),
                Box::new(body.mapped(image, place)),
            ),
        }
    }
}

impl Statement {
    /// The parameters' names, in the order that points use.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// The guesses that were made while reading the statement.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The statement about the remaining parameters, after those with a value are fixed.
    pub(crate) fn specialized(&self, values: &[Option<BigRational>]) -> Self {
        let is_kept = |variable: &usize| values.get(*variable).is_none_or(Option::is_none);
        let kept: Vec<usize> = (0..self.parameters.len() + self.bound.len()).filter(is_kept).collect();
        let place = |variable: usize| kept.partition_point(|&other| other < variable);
        let fix = |poly: &Poly| {
            let given =
                values.iter().enumerate().filter_map(|(variable, value)| Some((variable, value.as_ref()?)));
            given
                .fold(poly.clone(), |poly, (variable, value)| poly.substituted(variable, value))
                .renamed(kept.len(), place)
        };
        Self {
            parameters: kept.iter().filter_map(|&variable| self.parameters.get(variable).cloned()).collect(),
            outermost: self.outermost.iter().copied().map(place).collect(),
            proposition: self.proposition.mapped(&fix, &place),
            ..self.clone()
        }
    }

    /// The numbers in the statement, to mix into the seed. They are the same on every platform.
    pub(crate) fn fingerprint(&self) -> Vec<u64> {
        let (mut words, mut pending) = (Vec::new(), vec![&self.proposition]);
        while let Some(next) = pending.pop() {
            match next {
                Proposition::Comparison(poly, _) => {
                    for (monomial, c) in poly.terms() {
                        words.extend(monomial.iter().map(|&exponent| u64::from(exponent)));
                        words.extend([c.sign() as u64].into_iter().chain(c.iter_u64_digits()));
                    }
                }
                Proposition::Not(part) | Proposition::Quantified(_, _, part) => pending.push(part),
                Proposition::Junction(_, parts) => pending.extend(parts),
            }
        }
        words
    }
}
