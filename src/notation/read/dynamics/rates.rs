//! The right-hand sides, as sums of fractions.
//!
//! Terms with different denominators stay apart, so that a combination of right-hand sides in which a rate
//! cancels loses that rate's denominator too.

use super::Model;
use crate::notation::read::expansion::Expander;
use crate::notation::read::fraction::{Arithmetic, Fraction};
use crate::notation::read::source::Read;
use crate::notation::read::syntax::{Expr, Node};

/// A sum of nonzero fractions, no two of which have the same factors in their denominators.
pub(super) type Rate = Vec<Fraction>;

impl Expander<'_> {
    /// The derivative of each variable.
    pub(super) fn rates(&mut self, model: &Model) -> Read<Vec<Rate>> {
        let mut terms = vec![Vec::new(); model.variables.len()];
        for flow in &model.flows {
            let rate = self.rate(&flow.rate)?;
            for (variable, multiple) in &flow.changes {
                let multiple = self.rate(multiple)?;
                terms[*variable].extend(self.at(flow.rate.span).distributed(&rate, &multiple)?);
            }
        }
        terms.into_iter().map(|terms| self.arithmetic.grouped(terms)).collect()
    }

    fn rate(&mut self, expr: &Expr) -> Read<Rate> {
        let mut terms = Vec::new();
        match &expr.node {
            Node::Negative(inner) => terms.extend(self.rate(inner)?.into_iter().map(Fraction::negated)),
            Node::Sum(parts) => {
                for part in parts {
                    terms.extend(self.rate(part)?);
                }
            }
            Node::Product(factors) => {
                terms = self.rate(&factors[0])?;
                for factor in &factors[1..] {
                    let factor = self.rate(factor)?;
                    terms = self.at(expr.span).distributed(&terms, &factor)?;
                }
            }
            _ => terms.push(self.scalar(expr)?),
        }
        self.at(expr.span).grouped(terms)
    }
}

impl Arithmetic {
    #[inline(never)]
    fn distributed(&mut self, left: &[Fraction], right: &[Fraction]) -> Read<Vec<Fraction>> {
        let mut products = Vec::new();
        for a in left {
            for b in right {
                // Longer values are paid for as they are multiplied.
                let factors = a.denominator.factors.iter().chain(&b.denominator.factors);
                let terms: usize = factors.map(|(factor, _)| factor.terms().len()).sum();
                self.keep(terms + usize::from(left.len() * right.len() > 1), 0)?;
                products.push(self.product(a.clone(), b)?);
            }
        }
        Ok(products)
    }

    /// Adds up the terms that have the same denominator.
    #[inline(never)]
    fn grouped(&mut self, mut terms: Vec<Fraction>) -> Read<Rate> {
        loop {
            let mut groups: Vec<Vec<Fraction>> = Vec::new();
            for term in terms {
                let term = self.cancelled(term)?;
                self.spend(20 * groups.len() as u64)?;
                match groups.iter_mut().find(|group| group[0].denominator.factors == term.denominator.factors)
                {
                    Some(group) => group.push(term),
                    None if term.numerator.is_zero() => {}
                    None => groups.push(vec![term]),
                }
            }
            if groups.iter().all(|group| group.len() == 1) {
                return Ok(groups.into_iter().flatten().collect());
            }
            terms = groups.into_iter().map(|group| self.sum(group)).collect::<Read<_>>()?;
        }
    }

    /// The same fraction without the factors of its denominator that divide its numerator, and the rest in order.
    pub(super) fn cancelled(
        &mut self,
        Fraction { mut numerator, mut denominator }: Fraction,
    ) -> Read<Fraction> {
        for (factor, exponent) in &mut denominator.factors {
            while *exponent > 0
                && let Some(quotient) = self.quotient(&numerator, factor)?
            {
                (numerator, *exponent) = (quotient, *exponent - 1);
            }
        }
        denominator.factors.retain(|(_, exponent)| *exponent > 0);
        denominator.factors.sort();
        let content = self.content([&numerator])?;
        let common = self.gcd(&content, &denominator.scale)?;
        denominator.scale /= &common;
        Ok(Fraction { numerator: numerator.divided_by(&common), denominator })
    }
}
