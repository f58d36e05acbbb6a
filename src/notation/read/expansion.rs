//! From expressions to rational functions.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use rustc_hash::FxHashSet;

use super::auxiliary::Auxiliary;
use super::fraction::{Arithmetic, Fraction};
use super::limits::{MAX_DIGITS, degree_too_high, too_many_digits};
use super::names::Names;
use super::source::{Fault, Read, Source, Span};
use super::syntax::{Expr, Node};
use super::unsupported;
use crate::algebra::polynomial::Poly;

pub(super) struct Expander<'a> {
    pub source: &'a Source,
    pub names: &'a Names,
    pub arithmetic: Arithmetic,
    /// Everything that was divided by, even if it cancelled later.
    pub divisors: Vec<(Poly, Span)>,
    seen: FxHashSet<Poly>,
    /// Their variables come after those of the names.
    pub auxiliaries: Vec<Auxiliary>,
}

impl<'a> Expander<'a> {
    pub fn new(source: &'a Source, names: &'a Names) -> Self {
        Self::with_room(source, names, 0)
    }

    /// One whose ring has room for this many auxiliary unknowns.
    pub fn with_room(source: &'a Source, names: &'a Names, room: usize) -> Self {
        Self {
            source,
            names,
            arithmetic: Arithmetic::new(names.len() + room),
            auxiliaries: Vec::new(),
            divisors: Vec::new(),
            seen: FxHashSet::default(),
        }
    }

    /// What was divided by since the last call.
    pub fn take_divisors(&mut self) -> Vec<(Poly, Span)> {
        self.seen.clear();
        std::mem::take(&mut self.divisors)
    }

    /// The arithmetic, ready to blame `span`.
    pub fn at(&mut self, span: Span) -> &mut Arithmetic {
        self.arithmetic.span = span;
        &mut self.arithmetic
    }

    pub fn scalar(&mut self, expr: &Expr) -> Read<Fraction> {
        match &expr.node {
            Node::Sum(terms) => self.sum(terms, expr.span),
            Node::Product(factors) => self.product(factors, expr.span, Self::scalar),
            Node::Negative(inner) => self.scalar(inner).map(Fraction::negated),
            Node::Reciprocal(inner) => self.reciprocal(inner),
            Node::Power(parts) => self.power(parts, expr.span, false),
            Node::List(_, items) if items.len() == 1 => self.scalar(&items[0]),
            Node::Real(function, arguments) => self.real(*function, arguments, expr.span),
            _ => self.leaf(expr),
        }
    }

    fn leaf(&mut self, expr: &Expr) -> Read<Fraction> {
        let variables = self.arithmetic.variables;
        self.at(expr.span).spend(100 + 4 * variables as u64)?;
        let problem = match &expr.node {
            Node::Number(text) => return self.number(text, expr.span),
            Node::Name(name) => match self.names.number(name) {
                Some(number) => return Ok(Poly::variable(variables, number).into()),
                None => "is not a number",
            },
            Node::Comparison(_) | Node::Logic(..) => "is a constraint, where a value is needed",
            Node::List(..) => "is a list, where a value is needed (a decimal is written with a point)",
            Node::Form(..) => "calls a function that is not supported; write * for a product",
            _ => "is not a polynomial",
        };
        Err(Fault::input(format!("`{}` {problem}", self.source.quote(expr.span)), expr.span))
    }

    /// A decimal is the rational that it spells.
    fn number(&mut self, text: &str, span: Span) -> Read<Fraction> {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let exponent = exponent.parse::<i32>().ok().filter(|_| whole.len() + decimals.len() <= MAX_DIGITS);
        let shift = i64::from(exponent.ok_or_else(|| too_many_digits(span))?) - decimals.len() as i64;
        self.at(span).spend((text.len() as u64).pow(2) / 100)?;
        let digits: BigInt =
            [whole, decimals].concat().parse().map_err(|_| Fault::input("expected a number", span))?;
        let mut value = Fraction::from(Poly::constant(self.arithmetic.variables, digits));
        if shift != 0 {
            let scale = self.arithmetic.number_power(&10.into(), shift.unsigned_abs() as u32)?;
            if shift < 0 {
                value.denominator.scale = scale;
            } else {
                value = self
                    .arithmetic
                    .product(value, &Poly::constant(self.arithmetic.variables, scale).into())?;
            }
        }
        Ok(value)
    }

    fn sum(&mut self, terms: &[Expr], span: Span) -> Read<Fraction> {
        let mut values = Vec::new();
        for term in terms {
            let value = self.scalar(term)?;
            // Longer values were paid for when they were made.
            self.at(span).keep(1, value.numerator.bits().max(value.denominator.scale.bits()))?;
            values.push(value);
        }
        self.at(span).sum(values)
    }

    fn product(
        &mut self,
        factors: &[Expr],
        span: Span,
        value: fn(&mut Self, &Expr) -> Read<Fraction>,
    ) -> Read<Fraction> {
        let mut product = value(self, &factors[0])?;
        for factor in &factors[1..] {
            let factor = value(self, factor)?;
            product = self.at(span).product(product, &factor)?;
        }
        Ok(product)
    }

    /// Divides by each written factor apart, which keeps the conditions and the common denominators small.
    fn reciprocal(&mut self, expr: &Expr) -> Read<Fraction> {
        match &expr.node {
            Node::Product(factors) => self.product(factors, expr.span, Self::reciprocal),
            Node::Power(parts) => self.power(parts, expr.span, true),
            _ => self.scalar(expr).and_then(|value| self.inverted(value, expr.span)),
        }
    }

    fn inverted(&mut self, value: Fraction, span: Span) -> Read<Fraction> {
        if value.numerator.is_zero() {
            return Err(Fault::input("this divides by zero", span));
        }
        let inverse = self.at(span).reciprocal(value)?;
        for (factor, _) in &inverse.denominator.factors {
            self.arithmetic.keep(factor.terms().len(), factor.bits())?;
            if self.seen.insert(factor.clone()) {
                self.arithmetic.keep(2 * factor.terms().len(), factor.bits())?;
                self.divisors.push((factor.clone(), span));
            }
        }
        Ok(inverse)
    }

    fn power(&mut self, [base, exponent]: &[Expr; 2], span: Span, divide: bool) -> Read<Fraction> {
        let (exponent, index) = self.exponent(exponent)?;
        let mut value = self.scalar(base)?;
        if index > 1 {
            value = self.root(value, index, span)?;
        }
        if exponent < 0 {
            value = self.inverted(value, base.span)?;
        }
        if divide && exponent != 0 {
            value = self.inverted(value, base.span)?;
        }
        self.at(span).power(value, exponent.unsigned_abs())
    }

    /// The numerator and the denominator of an exponent.
    fn exponent(&mut self, exponent: &Expr) -> Read<(i32, i64)> {
        let span = exponent.span;
        let Some(value) = self.rational(exponent)? else {
            return Err(unsupported::symbolic_exponent(&self.source.quote(span), span));
        };
        value.numer().to_i32().zip(value.denom().to_i64()).ok_or_else(|| degree_too_high(span))
    }

    /// The value of an expression, if it is a number.
    pub fn rational(&mut self, expr: &Expr) -> Read<Option<BigRational>> {
        let value = self.scalar(expr)?;
        if !value.is_constant() {
            return Ok(None);
        }
        let (above, below) = (value.numerator.leading_coefficient(), value.denominator.scale);
        debug_assert!(below.is_positive());
        let common = self.at(expr.span).gcd(&above, &below)?;
        Ok(Some(BigRational::new_raw(above / &common, below / common)))
    }
}
