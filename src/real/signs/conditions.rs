//! Writes a function on a set of sign conditions as a polynomial in the signs.
//!
//! The sum, over the real solutions, of a product of signs is a Tarski query. So if the indicator function of
//! a sign condition is written as a polynomial in the signs, the number of solutions that satisfy the
//! condition is a linear combination of Tarski queries.
//!
//! There are `3^s` products of `s` signs, but a set `Σ` of conditions needs only as many as it has members.
//! They form the adapted family `Ada(Σ)` of Basu, Pollack and Roy (Gaillard and Safey El Din, section 4.1,
//! Definition 4.3 and Proposition 4.4). The paper solves a linear system with the matrix of signs
//! `Mat(Ada(Σ), Σ)`. We get the rows of its inverse by Newton interpolation, and never form the matrix.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::Zero;

use crate::algebra::quotient::Powers;

/// The sign, -1, 0 or 1, of each polynomial of a list.
pub(crate) type Signs = Vec<i8>;

/// A polynomial in the signs: the nonzero weight of each product.
pub(crate) type SignPolynomial = BTreeMap<Powers, BigRational>;

fn evaluate(polynomial: &SignPolynomial, signs: &[i8]) -> BigRational {
    let term = |(powers, weight): (&Powers, &BigRational)| match powers
        .iter()
        .map(|&(index, exponent)| signs[index].pow(exponent.into()))
        .product()
    {
        0 => None,
        1 => Some(weight.clone()),
        _ => Some(-weight),
    };
    polynomial.iter().filter_map(term).sum()
}

/// The polynomial, in the products of the adapted family, that takes the given value on each sign condition.
/// The conditions must be distinct.
pub(crate) fn interpolate(values: Vec<(&[i8], BigRational)>) -> SignPolynomial {
    let Some((first, value)) = values.first() else { return SignPolynomial::new() };
    if values.iter().all(|other| other.1 == *value) {
        return [(Powers::new(), value.clone())].into_iter().filter(|term| !term.1.is_zero()).collect();
    }
    // Newton interpolation in the last sign, whose coefficients are interpolated in the others.
    let last = first.len() - 1;
    let mut fibres: BTreeMap<&[i8], Vec<(i8, BigRational)>> = BTreeMap::new();
    for (signs, value) in values {
        fibres.entry(&signs[..last]).or_default().push((signs[last], value));
    }
    let mut result = SignPolynomial::new();
    for exponent in [2u8, 1, 0] {
        let nodes = usize::from(exponent) + 1;
        let long_enough = fibres.iter().filter(|(_, fibre)| fibre.len() >= nodes);
        let coefficient = interpolate(
            long_enough.map(|(prefix, fibre)| (*prefix, divided_difference(&fibre[..nodes]))).collect(),
        );
        if exponent > 0 && !coefficient.is_empty() {
            for (prefix, fibre) in &mut fibres {
                let here = evaluate(&coefficient, prefix);
                fibre
                    .iter_mut()
                    .for_each(|(sign, value)| *value -= &here * integer(sign.pow(exponent.into())));
            }
        }
        let factor = (exponent > 0).then_some((last, exponent));
        result.extend(
            coefficient
                .into_iter()
                .map(|(powers, weight)| (powers.into_iter().chain(factor).collect(), weight)),
        );
    }
    result
}

fn integer(value: i8) -> BigRational {
    BigRational::from_integer(value.into())
}

fn divided_difference(nodes: &[(i8, BigRational)]) -> BigRational {
    let spread =
        |sign: i8| nodes.iter().filter(|other| other.0 != sign).map(|other| sign - other.0).product();
    nodes.iter().map(|(sign, value)| value / integer(spread(*sign))).sum()
}

/// Expands a product of indicator functions, of which the `k`th depends only on the `k`th sign. Each is given
/// by its value on every sign that can occur.
pub(crate) fn product(factors: impl IntoIterator<Item = Vec<(i8, bool)>>) -> SignPolynomial {
    let mut result = SignPolynomial::from([(Powers::new(), integer(1))]);
    for (index, values) in factors.into_iter().enumerate() {
        let factor = interpolate(
            values
                .iter()
                .map(|(sign, value)| (std::slice::from_ref(sign), integer((*value).into())))
                .collect(),
        );
        let terms = result.iter().flat_map(|(powers, weight)| {
            factor.iter().map(move |(own, factor)| {
                (
                    powers
                        .iter()
                        .copied()
                        .chain(own.iter().map(|&(_, exponent)| (index, exponent)))
                        .collect(),
                    weight * factor,
                )
            })
        });
        result = terms.collect();
    }
    result
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::base::Random;

    #[test]
    fn interpolants_fit_with_few_short_products() {
        let mut random = Random::new(15);
        for round in 0..100 {
            let condition = |_| (0..round % 12).map(|_| random.within(1) as i8).collect();
            let conditions: BTreeSet<Signs> = (0..1 + round / 4).map(condition).collect();
            let values: Vec<_> =
                conditions.iter().map(|signs| (&signs[..], integer(random.within(3) as i8))).collect();
            let polynomial = interpolate(values.clone());
            assert!(values.iter().all(|(signs, value)| evaluate(&polynomial, signs) == *value));
            assert!(polynomial.len() <= conditions.len());
            assert!(polynomial.keys().all(|powers| 1 << powers.len() <= conditions.len()));
        }
    }
}
