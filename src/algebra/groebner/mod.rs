//! Gröbner bases over the field of rational functions in the parameters.
//!
//! The basis consists of polynomials of the ideal itself, so it specialises wherever its leading
//! coefficients do not vanish (Le and Safey El Din, Lemma 15). It comes from Faugère's F4 for a block
//! order, stopped once it shows the leading monomials that the system has at a random point.
//!
//! On sparse systems that computation can be far harder than the one at a point. [`wired_basis`] avoids it.

mod f4;
mod order;
mod pairs;
mod specialised;
mod trace;

use std::collections::BTreeMap;

use num_bigint::BigInt;

pub(crate) use order::grevlex;
pub(crate) use specialised::{WiredBasis, at_point, basis_modulo, wired_basis};

use crate::algebra::polynomial::{Monomial, Poly};
use crate::arithmetic::{Image, Primes, agreed, lift};
use crate::base::{Context, Error, Result};
use f4::F4;

/// A random prime and point are unlucky less than once in a thousand times, so this many failures are a bug.
const MOST_ATTEMPTS: usize = 16;

/// A polynomial in the unknowns: its monomials in decreasing order, each with a polynomial in the parameters.
pub(crate) type Terms = Vec<(Monomial, Poly)>;

/// Splits a polynomial whose first `parameters` variables are the parameters.
pub(crate) fn by_unknowns(poly: &Poly, parameters: usize) -> Terms {
    let mut parts: BTreeMap<Monomial, Vec<(Monomial, BigInt)>> = BTreeMap::new();
    for (monomial, c) in poly.terms() {
        let (inner, outer) = monomial.split_at(parameters);
        parts.entry(outer.into()).or_default().push((inner.into(), c.clone()));
    }
    let mut terms: Terms =
        parts.into_iter().map(|(m, part)| (m, Poly::from_terms(parameters, part))).collect();
    terms.sort_by(|a, b| grevlex(&b.0, &a.0));
    terms
}

/// The minimal generators of the leading monomials in the unknowns, for almost all parameter values.
pub(crate) fn generic_leading_monomials(
    equations: &[Poly],
    parameters: usize,
    context: &Context,
) -> Result<Vec<Monomial>> {
    agreed(context, |field, random| {
        let mut f4 = F4::new(field, 0, &at_point(equations, &field.random_point(parameters, random)));
        while f4.step(context)? {}
        Ok(Some(f4.leading_monomials()))
    })
}

/// For each of the generic `leading` monomials, a polynomial of the ideal that starts with it. Fails with
/// [`Limit`](crate::ErrorKind::Limit) if F4 takes more than `most_steps`.
///
/// This is `GrobnerBasis` followed by `ReduceGB` in Le and Safey El Din's Algorithm 2 (section 5.4).
pub(crate) fn basis(
    equations: &[Poly],
    parameters: usize,
    leading: &[Monomial],
    most_steps: u64,
    context: &Context,
) -> Result<Vec<Terms>> {
    let Some(variables) = equations.first().map(Poly::variables) else { return Ok(Vec::new()) };
    let mut primes = Primes::new(context.random("trace"));
    for _ in 0..MOST_ATTEMPTS {
        let Some(trace) =
            F4::new(primes.draw().0, parameters, equations).within(most_steps).trace_to(leading, context)?
        else {
            continue;
        };
        // A coefficient that vanished by accident while the trace was recorded shows at any other prime.
        if trace.replay(primes.draw().0, equations, context)?.is_none() {
            continue;
        }
        let image =
            |field| Ok(trace.replay(field, equations, context)?.map(|groups| Image { shape: (), groups }));
        let ((), groups) = lift(context, |field, _| image(field))?;
        let elements = trace.supports().iter().zip(groups).map(|(support, group)| {
            by_unknowns(
                &Poly::from_terms(variables, support.iter().cloned().zip(group.numerators)),
                parameters,
            )
        });
        return Ok(elements.collect());
    }
    Err(Error::internal("no prime gives the generic Gröbner basis"))
}
