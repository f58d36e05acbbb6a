//! Factorisation over the rationals.

mod knapsack;
mod modular;
mod multivariate;
mod univariate;

pub(crate) use modular::root_modulo;

use crate::algebra::interpolation::{
    Identity, Program, denominator_parts, is_square_free, square_free_parts,
};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};

/// The distinct irreducible factors of a polynomial, normalized and sorted. Constants and zero have none.
pub(crate) fn irreducible_factors(poly: &Poly, context: &Context) -> Result<Vec<Poly>> {
    if poly.degree() == 1 {
        return Ok(vec![poly.clone().normalized()]);
    }
    let (variables, rest) = poly.split_monomial_factor();
    let mut factors = match is_square_free(&rest, context) {
        true => multivariate::split(rest.normalized(), context)?,
        false => factors_of_output(&Identity(&rest), &[], context)?,
    };
    factors.extend(variables);
    Ok(distinct(factors))
}

/// The distinct irreducible factors of several polynomials.
pub(crate) fn factors_of_all<'a>(
    polys: impl IntoIterator<Item = &'a Poly>,
    context: &Context,
) -> Result<Vec<Poly>> {
    let factors = distinct(polys.into_iter().map(|poly| poly.clone().normalized()).collect());
    let factors =
        factors.iter().map(|poly| irreducible_factors(poly, context)).collect::<Result<Vec<_>>>()?;
    Ok(distinct(factors.concat()))
}

/// The distinct irreducible factors of the numerator of a program's one output. The `known` polynomials
/// are irreducible and distinct, and include every pole.
pub(crate) fn factors_of_output(
    program: &dyn Program,
    known: &[Poly],
    context: &Context,
) -> Result<Vec<Poly>> {
    let (parts, mut factors) = square_free_parts(program, known, context)?;
    for part in parts {
        factors.extend(multivariate::split(part, context)?);
    }
    Ok(distinct(factors))
}

/// The distinct irreducible factors of the denominator of a program's one output, which is not zero.
pub(crate) fn factors_of_denominator(program: &dyn Program, context: &Context) -> Result<Vec<Poly>> {
    factors_of_all(&denominator_parts(program, context)?, context)
}

/// Sorted, without repeats.
pub(crate) fn distinct(mut polys: Vec<Poly>) -> Vec<Poly> {
    polys.sort();
    polys.dedup();
    polys
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;
    use crate::testing::{parse, poly};

    fn assert_factors(variables: &str, factors: &[(&str, u32)]) {
        let polys: Vec<Poly> = factors.iter().map(|(text, _)| parse(variables, text).normalized()).collect();
        let powers = polys.iter().zip(factors).map(|(poly, (_, exponent))| poly.pow(*exponent));
        let product = powers.fold(parse(variables, "-6"), |product, power| &product * &power);
        assert_eq!(irreducible_factors(&product, &Context::default()).unwrap(), distinct(polys));
    }

    #[test]
    fn polynomials_that_split_modulo_every_prime() {
        let swinnerton_dyer = "x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576";
        assert_factors(
            "x",
            &[(swinnerton_dyer, 1), ("x^4 + 1", 1), ("x^4 - 10*x^2 + 1", 1), ("3*x - 2", 4), ("x", 2)],
        );
        assert_factors("x, y", &[("x^4 + y^4", 1), ("x^2 + y^2", 1), ("x - y", 1), ("x + y", 1)]);
    }

    #[test]
    fn many_small_factors_that_split_further_modulo_every_prime() {
        // There is one cyclotomic factor for each divisor of the exponent, and a shift hides their
        // sparseness.
        for (text, factors) in [("x^360 - 1", 24), ("(x + 1)^120 - 1", 16), ("(2*x)^168 - 3^168", 16)] {
            let poly = parse("x", text);
            let found = irreducible_factors(&poly, &Context::default()).unwrap();
            assert_eq!(found.len(), factors, "{text}");
            assert_eq!(found.iter().fold(parse("x", "1"), |product, factor| &product * factor), poly);
        }
    }

    #[test]
    fn contents_and_leading_coefficients() {
        assert_factors(
            "a, b, c",
            &[("a*b - c", 1), ("a*c^2 + b", 1), ("b + 1", 1), ("a^2 + c", 3), ("c", 5)],
        );
        assert_factors("a, b, c, d", &[("a*b*c - 1", 1), ("a*b*c + 1", 1), ("(a + b)*c^2 + a - b", 1)]);
    }

    #[test]
    fn random_products() {
        let mut random = Random::new(10);
        for round in 0..60 {
            let variables = 1 + round % 4;
            // Linear in one variable, with a constant coefficient there or as the rest, is irreducible.
            let mut irreducible = |k: usize| {
                let x = Poly::variable(variables, k % variables);
                let other = poly(&mut random, variables, 3, 5).coefficients_in(k % variables).remove(0);
                let one = Poly::constant(variables, 1);
                (if k.is_multiple_of(2) { &x + &other } else { &(&x * &other) + &one }).normalized()
            };
            let factors: Vec<Poly> = (0..4).map(&mut irreducible).filter(|f| !f.is_constant()).collect();
            let product = factors.iter().fold(factors[0].pow(round as u32 % 3), |product, f| &product * f);
            assert_eq!(irreducible_factors(&product, &Context::default()).unwrap(), distinct(factors));
        }
    }
}
