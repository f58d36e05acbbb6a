//! Auxiliary unknowns, which make roots, absolute values and angles polynomial.
//!
//! Each is a function of the user's names, and its constraints leave it exactly that one real value:
//! `r^n = u`, with `r >= 0` if `n` is even, for a root, and `r^2 = u^2` with `r >= 0` for `|u|`. An angle
//! modulo 2π is a point `(c, s)` with `c^2 + s^2 = 1`. So the real solutions correspond one to one.
//! `min` and `max` are `(u + v ∓ |u - v|)/2`, which needs no case for `u = v`.

mod angles;
mod domain;
mod moments;
mod turns;
mod written;

use num_bigint::BigInt;
use num_traits::Signed;

pub(super) use self::turns::drop_full_turns;
pub(super) use self::written::Layout;
use super::expansion::Expander;
use super::fraction::{Denominator, Fraction};
use super::limits::{MAX_AUXILIARIES, MAX_DEGREE, degree_too_high};
use super::source::{Fault, Read, Span};
use super::syntax::{Draft, Expr, Function, Node};
use crate::algebra::polynomial::Poly;

pub(super) struct Auxiliary {
    pub meaning: Meaning,
    pub span: Span,
    /// The numbers of the names that it depends on.
    pub names: Vec<usize>,
}

#[derive(Clone)]
pub(super) enum Meaning {
    /// The index, and the radicand.
    Root(u32, Fraction),
    Absolute(Poly),
    /// Of the name with this number. Its sine is the next auxiliary unknown.
    Cosine(usize),
    Sine(usize),
}

impl Meaning {
    /// The polynomials that it is made of.
    fn polys(&self) -> Vec<&Poly> {
        match self {
            Self::Root(_, radicand) => {
                let factors = radicand.denominator.factors.iter().map(|(factor, _)| factor);
                factors.chain([&radicand.numerator]).collect()
            }
            Self::Absolute(poly) => vec![poly],
            Self::Cosine(_) | Self::Sine(_) => Vec::new(),
        }
    }

    fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Root(m, a), Self::Root(n, b)) => {
                let (below, other) = (&a.denominator, &b.denominator);
                (m, &a.numerator, &below.scale, below.factors.len())
                    == (n, &b.numerator, &other.scale, other.factors.len())
                    && below.factors.iter().all(|factor| other.factors.contains(factor))
            }
            (Self::Absolute(a), Self::Absolute(b)) => a == b,
            (Self::Cosine(a), Self::Cosine(b)) | (Self::Sine(a), Self::Sine(b)) => a == b,
            _ => false,
        }
    }
}

/// How many auxiliary unknowns a draft can need, as the ring must be made before it is expanded.
pub(super) fn room_for(draft: &Draft) -> usize {
    let need = |part: &Expr| match &part.node {
        Node::Power(parts) => usize::from(parts[1].small_integer().is_none()),
        // A sine may need two for each of its names, and the roots of 2 and 3.
        Node::Real(Function::Sin | Function::Cos, _) => 2 * part.size as usize + 2,
        Node::Real(_, arguments) => arguments.len(),
        _ => 0,
    };
    draft
        .expressions()
        .flat_map(Expr::descendants)
        .map(need)
        .fold(0, usize::saturating_add)
        .min(MAX_AUXILIARIES)
}

impl Expander<'_> {
    /// The variable of the auxiliary unknown with this meaning.
    fn auxiliary(&mut self, meaning: Meaning, span: Span) -> Read<Poly> {
        let (first, variables) = (self.names.len(), self.arithmetic.variables);
        let terms: usize = meaning.polys().iter().map(|poly| poly.terms().len()).sum();
        let steps = terms * variables * (1 + self.auxiliaries.len());
        self.at(span).spend(steps as u64)?;
        let known = self.auxiliaries.iter().position(|auxiliary| auxiliary.meaning.is_same(&meaning));
        let variable = first + known.unwrap_or(self.auxiliaries.len());
        if variable == variables {
            return Err(match self.auxiliaries.len() {
                0 => Fault::input(format!("`{}` is not rational", self.source.quote(span)), span),
                _ => Fault::limit(
                    format!(
                        "there are more than the limit of {MAX_AUXILIARIES} roots, absolute values, sines and cosines"
                    ),
                    span,
                ),
            });
        }
        if known.is_none() {
            let names = match meaning {
                Meaning::Cosine(name) | Meaning::Sine(name) => vec![name],
                _ => (0..first)
                    .filter(|&name| meaning.polys().iter().any(|poly| self.depends(poly, name)))
                    .collect(),
            };
            self.auxiliaries.push(Auxiliary { meaning, span, names });
        }
        Ok(Poly::variable(variables, variable))
    }

    /// Whether a polynomial has a name in it, directly or within an auxiliary unknown.
    pub fn depends(&self, poly: &Poly, name: usize) -> bool {
        let mut numbered = self.auxiliaries.iter().zip(self.names.len()..);
        poly.uses(name)
            || numbered.any(|(auxiliary, variable)| auxiliary.names.contains(&name) && poly.uses(variable))
    }

    pub fn is_angle(&self, name: usize) -> bool {
        self.auxiliaries.iter().any(|auxiliary| auxiliary.meaning.is_same(&Meaning::Sine(name)))
    }

    fn integer(&self, value: impl Into<BigInt>) -> Fraction {
        Poly::constant(self.arithmetic.variables, value).into()
    }

    /// The real root with this index.
    #[inline(never)]
    pub fn root(&mut self, mut radicand: Fraction, index: i64, span: Span) -> Read<Fraction> {
        let index = u32::try_from(index)
            .ok()
            .filter(|&index| index <= MAX_DEGREE)
            .ok_or_else(|| degree_too_high(span))?;
        let content = self.at(span).content([&radicand.numerator])?;
        let common = self.arithmetic.gcd(&content, &radicand.denominator.scale)?;
        radicand.numerator = radicand.numerator.divided_by(&common);
        radicand.denominator.scale /= common;
        if radicand.is_constant() {
            let (above, below) = (radicand.numerator.leading_coefficient(), &radicand.denominator.scale);
            if above.is_negative() && index % 2 == 0 {
                return Err(Fault::unsupported("this root of a negative number is not real", span));
            }
            self.arithmetic.spend((above.bits() + below.bits()).pow(2) / 16)?;
            let (top, bottom) = (above.nth_root(index), below.nth_root(index));
            if top.pow(index) == above && (bottom.pow(index) == *below || radicand.numerator.is_zero()) {
                return Ok(Fraction {
                    denominator: Denominator { scale: bottom, factors: Vec::new() },
                    ..self.integer(top)
                });
            }
        }
        self.auxiliary(Meaning::Root(index, radicand), span).map(Fraction::from)
    }

    /// `|p/q|` is `|p q|/q^2`, in which only the factors of `q` with an odd exponent are needed.
    fn absolute(
        &mut self,
        Fraction { mut numerator, mut denominator }: Fraction,
        span: Span,
    ) -> Read<Fraction> {
        for (factor, exponent) in denominator.factors.iter_mut().filter(|(_, exponent)| exponent % 2 == 1) {
            numerator = self.at(span).times(&numerator, factor)?;
            *exponent += 1;
        }
        let numerator = if numerator.leading_coefficient().is_negative() { -numerator } else { numerator };
        if numerator.is_constant() {
            return Ok(Fraction { numerator, denominator });
        }
        let content = self.at(span).content([&numerator])?;
        let variable = self.auxiliary(Meaning::Absolute(numerator.divided_by(&content)), span)?;
        Ok(Fraction { numerator: variable.scaled(&content), denominator })
    }

    #[inline(never)]
    pub fn real(&mut self, function: Function, arguments: &[Expr], span: Span) -> Read<Fraction> {
        if matches!(function, Function::Sin | Function::Cos) {
            let [cosine, sine] = self.rotation(&arguments[0], span)?;
            return Ok(if function == Function::Sin { sine } else { cosine });
        }
        let mut value = self.scalar(&arguments[0])?;
        for argument in &arguments[1..] {
            let next = self.scalar(argument)?;
            value = self.extreme(function, value, next, span)?;
        }
        if function == Function::Abs { self.absolute(value, span) } else { Ok(value) }
    }

    /// The least or the greatest of two values.
    #[inline(never)]
    fn extreme(&mut self, function: Function, a: Fraction, b: Fraction, span: Span) -> Read<Fraction> {
        let difference = self.at(span).sum(vec![a.clone(), b.clone().negated()])?;
        let distance = self.absolute(difference, span)?;
        let distance = if function == Function::Min { distance.negated() } else { distance };
        let mut value = self.at(span).sum(vec![a, b, distance])?;
        value.denominator.scale *= 2;
        Ok(value)
    }
}
