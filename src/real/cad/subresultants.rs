//! Pseudo-division and subresultants in one variable, with polynomials as coefficients.
//!
//! Subresultants commute with giving values to the other variables, as long as neither leading coefficient
//! vanishes. The gcd at a point is then the subresultant of least degree whose own leading coefficient does not
//! vanish there (Basu, Pollack and Roy, chapter 8).

use super::Work;
use crate::algebra::polynomial::Poly;
use crate::base::{Error, Result};

/// The coefficients in one variable, lowest first. The last is not zero.
pub(super) type Coefficients = Vec<Poly>;

/// The polynomial with these coefficients, of which there is at least one.
pub(super) fn assembled(coefficients: &[Poly], variable: usize) -> Poly {
    let terms = coefficients.iter().zip(0..).flat_map(|(coefficient, exponent)| {
        coefficient.terms().iter().map(move |(monomial, c)| (monomial.with(variable, exponent), c.clone()))
    });
    Poly::from_terms(coefficients[0].variables(), terms)
}

/// The remainder of `a` by `b`, times the leading coefficient of `b` to the power `1 + deg a − deg b`.
pub(crate) fn pseudo_remainder(a: &[Poly], b: &[Poly], work: &Work) -> Result<Coefficients> {
    let (mut rest, lead, tail) = (a.to_vec(), &b[b.len() - 1], &b[..b.len() - 1]);
    while rest.len() >= b.len()
        && let Some(top) = rest.pop()
    {
        for coefficient in &mut rest {
            *coefficient = work.times(coefficient, lead)?;
        }
        for (coefficient, other) in rest.iter_mut().rev().zip(tail.iter().rev()) {
            *coefficient = &*coefficient - &work.times(&top, other)?;
        }
    }
    while rest.last().is_some_and(Poly::is_zero) {
        rest.pop();
    }
    Ok(rest)
}

/// `poly · factor^up / divisor^down`, which is known to be a polynomial.
fn rescaled(
    poly: &Poly,
    (factor, up): (&Poly, usize),
    (divisor, down): (&Poly, usize),
    work: &Work,
) -> Result<Poly> {
    let mut result = poly.clone();
    for _ in 0..up {
        result = work.times(&result, factor)?;
    }
    for _ in 0..down {
        work.spend_on_terms(result.terms().len() * divisor.terms().len(), result.bits(), divisor.bits())?;
        result = result
            .exact_quotient(divisor)
            .ok_or_else(|| Error::internal("a subresultant is no polynomial"))?;
    }
    Ok(result)
}

/// The subresultants that have their full degree, up to sign and by increasing degree, and then `b` itself.
/// The degree of `b` is positive, and at most that of `a`.
pub(super) fn subresultants(a: &[Poly], b: &[Poly], work: &Work) -> Result<Vec<Coefficients>> {
    let one = Poly::constant(a[0].variables(), 1);
    let (mut a, mut b, mut chain) = (a.to_vec(), b.to_vec(), Vec::new());
    // The leading coefficients of `a`, and of the subresultant of its degree.
    let (mut lead, mut principal) = (one.clone(), one.clone());
    while let Some(next_lead) = b.last().cloned() {
        let gap = a.len() - b.len();
        let regular = |c: &Poly| rescaled(c, (&next_lead, gap - 1), (&principal, gap - 1), work);
        chain.push(if chain.is_empty() {
            b.clone()
        } else {
            b.iter().map(regular).collect::<Result<_>>()?
        });
        if b.len() == 1 {
            break;
        }
        let divisor = rescaled(&lead, (&principal, gap), (&one, 0), work)?;
        let rest = pseudo_remainder(&a, &b, work)?;
        let rest = rest.iter().map(|c| rescaled(c, (&one, 0), (&divisor, 1), work)).collect::<Result<_>>()?;
        if gap > 0 {
            principal = rescaled(&one, (&next_lead, gap), (&principal, gap - 1), work)?;
        }
        (a, b, lead) = (b, rest, next_lead);
    }
    chain.reverse();
    Ok(chain)
}
