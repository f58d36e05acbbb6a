//! Substituting an unknown that some equation has linearly, with a coefficient of known sign.
//!
//! Where the coefficient is nonzero the equation gives the unknown's value, so the solutions with and without
//! it correspond one to one. An unknown of known sign is substituted only if its value visibly has that sign
//! too: otherwise a simple inequality would be traded for a long one.

use super::signs::{Inequality, SignSet};
use super::system::{Substitution, System};
use crate::algebra::polynomial::Poly;

/// No substitution is made that could give a polynomial more terms than this. Published models stay far below
/// it.
const MOST_TERMS: f64 = 3000.0;

/// How far substitution goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Coefficients have no unknown, and the system's degree does not grow. The Gröbner basis only gets
    /// easier.
    Polynomial,
    /// Any coefficient of known sign. Clearing such denominators raises degrees, and may add complex
    /// solutions.
    Rational,
}

/// Makes the substitution that promises the shortest polynomials. Returns its unknown, if there is one.
pub(super) fn substitute(system: &mut System, reach: Reach) -> Option<usize> {
    let mut candidates = candidates(system, reach);
    candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
    let degree = system.equations.iter().map(|equation| system.degree_in_unknowns(equation)).max()?;
    let keeps_degree = |substitution: &Substitution| {
        let raise = system.degree_in_unknowns(&substitution.numerator).saturating_sub(1);
        let mut terms = system.equations.iter().flat_map(Poly::terms);
        terms.all(|(m, _)| {
            m[system.parameters..].iter().sum::<u32>() + raise * m[substitution.unknown] <= degree
        })
    };
    let (_, index, substitution) = candidates
        .into_iter()
        .find(|(_, _, substitution)| reach == Reach::Rational || keeps_degree(substitution))?;

    system.equations.remove(index);
    system.equations.iter_mut().for_each(|equation| *equation = substitution.apply(equation));
    // The denominator is known to be positive without the unknown's own inequalities, so they can change.
    for inequality in
        system.inequalities.iter_mut().filter(|inequality| inequality.poly.uses(substitution.unknown))
    {
        *inequality = Inequality::new(substitution.apply(&inequality.poly), inequality.signs);
    }
    if reach == Reach::Polynomial {
        system.nonzero.iter_mut().for_each(|poly| *poly = substitution.apply(poly));
    }
    system.nonzero.extend(Some(substitution.denominator.clone()).filter(|poly| !poly.is_constant()));
    system.substitutions.push(substitution);
    system.substitutions.last().map(|substitution| substitution.unknown)
}

/// Each possible substitution, with an estimate of the terms that it leads to and the index of its equation.
fn candidates(system: &System, reach: Reach) -> Vec<(f64, usize, Substitution)> {
    let (known, mut found) = (system.known_signs(), Vec::new());
    for (index, equation) in system.equations.iter().enumerate() {
        for unknown in (system.parameters..system.variables).filter(|&v| equation.degree_in(v) == 1) {
            let [rest, coefficient] =
                <[Poly; 2]>::try_from(equation.coefficients_in(unknown)).expect("the degree is one");
            let Some(sign) = known.of(&coefficient).strict() else { continue };
            if reach == Reach::Polynomial && system.has_unknowns(&coefficient) {
                continue;
            }
            let (numerator, denominator) = if sign > 0 { (-rest, coefficient) } else { (rest, -coefficient) };
            let keeps_sign = known
                .of_variable(unknown)
                .weak()
                .is_none_or(|sign| !known.of(&numerator).and(SignSet::NONZERO).has(-sign));
            if !keeps_sign && system.has_unknowns(&numerator) {
                continue;
            }
            let substitution = Substitution { unknown, numerator, denominator };
            let others =
                system.equations.iter().enumerate().filter(|(k, _)| *k != index).map(|(_, other)| other);
            let changed = others
                .chain(system.inequalities.iter().map(|inequality| &inequality.poly))
                .filter(|poly| poly.uses(unknown));
            let (before, after) = changed.fold((0.0, 0.0), |(before, after), poly| {
                (before + poly.terms().len() as f64, after + terms_after(&substitution, poly))
            });
            if after <= MOST_TERMS {
                let degree = substitution.numerator.degree() + substitution.denominator.degree();
                // The degree breaks ties, and makes unknowns in a denominator a last resort.
                let cost = (1.0 + after - before)
                    * f64::from(1 + system.degree_in_unknowns(&substitution.denominator))
                    + f64::from(degree);
                found.push((cost, index, substitution));
            }
        }
    }
    found
}

/// A bound on the number of terms of a polynomial after a substitution.
fn terms_after(substitution: &Substitution, poly: &Poly) -> f64 {
    // A power of a sum has at most a binomial number of terms.
    let power = |poly: &Poly, exponent: u32| {
        let terms = poly.terms().len().max(1) as f64;
        (1..=exponent).map(f64::from).fold(1.0, |count, k| count * (terms + k - 1.0) / k)
    };
    let degree = poly.degree_in(substitution.unknown);
    let exponents = poly.terms().iter().map(|(monomial, _)| monomial[substitution.unknown]);
    exponents.map(|k| power(&substitution.numerator, k) * power(&substitution.denominator, degree - k)).sum()
}
