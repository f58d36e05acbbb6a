//! Gröbner bases of a system whose parameters have values.
//!
//! At almost all points F4 performs the same row operations. So its trace at one random point, written as a
//! circuit, computes the coefficients of the monic basis as rational functions of the parameters. This is the
//! evaluation scheme of Le and Safey El Din's section 5.4, with Traverso's traces in place of a new
//! computation at each point.

use num_bigint::BigInt;

use super::f4::F4;
use super::trace::Trace;
use super::{MOST_ATTEMPTS, Terms, by_unknowns};
use crate::algebra::interpolation::{CircuitBuilder, Wire};
use crate::algebra::polynomial::{Monomial, Poly};
use crate::arithmetic::{Field, Primes};
use crate::base::{Context, Error, Result};

/// A monic Gröbner basis whose coefficients are wires of a circuit in the parameters.
#[derive(Clone)]
pub(crate) struct WiredBasis {
    pub builder: CircuitBuilder,
    /// For each leading monomial, the combination of smaller monomials that equals it modulo the ideal.
    pub tails: Vec<Vec<(Wire, Monomial)>>,
}

/// Polynomials in the unknowns alone, after their first variables are given the values in `point`.
pub(crate) fn at_point(polys: &[Poly], point: &[u32]) -> Vec<Poly> {
    let term = |(monomial, c): &(Monomial, BigInt)| {
        let (parameters, unknowns) = monomial.split_at(point.len());
        let powers = point.iter().zip(parameters).filter(|(_, exponent)| **exponent > 0);
        (
            unknowns.into(),
            powers.fold(c.clone(), |c, (&value, &exponent)| c * BigInt::from(value).pow(exponent)),
        )
    };
    polys
        .iter()
        .map(|poly| Poly::from_terms(poly.variables() - point.len(), poly.terms().iter().map(term)))
        .collect()
}

/// A minimal basis of equations without parameters, whose integer coefficients are right only modulo the
/// prime.
pub(crate) fn basis_modulo(field: Field, equations: &[Poly], context: &Context) -> Result<Vec<Terms>> {
    let mut f4 = F4::new(field, 0, equations);
    while f4.step(context)? {}
    let term = |(monomial, &c): (&Monomial, &u32)| (monomial.clone(), Poly::constant(0, field.value(c)));
    Ok(f4
        .minimal_basis()
        .map(|(monomials, coefficients)| monomials.iter().zip(coefficients).map(term).collect())
        .collect())
}

/// The basis with the generic `leading` monomials, in their order.
pub(crate) fn wired_basis(
    equations: &[Poly],
    parameters: usize,
    leading: &[Monomial],
    context: &Context,
) -> Result<WiredBasis> {
    let generic: Vec<Terms> = equations.iter().map(|equation| by_unknowns(equation, parameters)).collect();
    let mut primes = Primes::new(context.random("specialised trace"));
    let mut draw = || {
        let (field, mut random) = primes.draw();
        let system = at_point(equations, &field.random_point(parameters, &mut random));
        system
            .iter()
            .zip(&generic)
            .all(|(poly, terms)| poly.terms().len() == terms.len())
            .then_some((field, system))
    };
    for _ in 0..MOST_ATTEMPTS {
        let (Some((field, system)), Some((other_field, other_system))) = (draw(), draw()) else { continue };
        let Some(trace) = F4::new(field, 0, &system).trace_to(leading, context)? else { continue };
        // A coefficient that vanished by accident while the trace was recorded shows at any other point.
        if trace.replay(other_field, &other_system, context)?.is_some() {
            return wired(&trace, &generic, parameters, context);
        }
    }
    Err(Error::internal("no point gives the generic Gröbner basis"))
}

/// Writes the trace's row operations into a circuit.
fn wired(trace: &Trace, equations: &[Terms], parameters: usize, context: &Context) -> Result<WiredBasis> {
    let mut builder = CircuitBuilder::new(parameters);
    // Every polynomial that the trace makes is scaled to start with -1, so that cancelling an entry is
    // adding.
    let mut polys: Vec<Vec<Wire>> =
        equations.iter().map(|terms| terms.iter().map(|(_, c)| builder.input(c)).collect()).collect();
    polys.resize(trace.poly_count().max(polys.len()), Vec::new());
    // For each column of the row that is being reduced, the products whose sum is its entry.
    let mut sums: Vec<Vec<(Wire, Wire)>> = vec![Vec::new(); trace.width];
    for reduction in &trace.reductions {
        context.check()?;
        builder.check_size()?;
        let (start, result) = (&trace.rows[reduction.start], &trace.rows[reduction.result]);
        for (&column, &wire) in start.columns.iter().zip(&polys[start.poly]) {
            sums[column as usize].push((Wire::ONE, wire));
        }
        for row in reduction.reducers.iter().map(|&row| &trace.rows[row]) {
            let entry = builder.sum(sums[row.columns[0] as usize].drain(..));
            for (&column, &wire) in row.columns.iter().zip(&polys[row.poly]).skip(1) {
                sums[column as usize].push((entry, wire));
            }
        }
        let entries: Vec<Wire> =
            result.columns.iter().map(|&column| builder.sum(sums[column as usize].drain(..))).collect();
        // The other columns cancel identically.
        sums[start.columns[0] as usize..].iter_mut().for_each(Vec::clear);
        let inverse = builder.inverse(entries[0]);
        let scale = builder.neg(inverse);
        polys[result.poly] = entries.into_iter().map(|entry| builder.mul(scale, entry)).collect();
    }
    let tail = |(&poly, support): (&usize, &Vec<Monomial>)| {
        polys[poly].iter().copied().zip(support.iter().cloned()).skip(1).collect()
    };
    Ok(WiredBasis { tails: trace.outputs.iter().zip(trace.supports()).map(tail).collect(), builder })
}
