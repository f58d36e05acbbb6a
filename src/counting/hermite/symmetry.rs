//! A bound on the count from changes of sign that permute the solutions.

use crate::algebra::polynomial::Poly;
use crate::real::Relation;

/// How many times fewer solutions can satisfy the inequalities than there are complex ones.
///
/// Suppose that changing the signs of some unknowns keeps each equation up to sign, and negates a strict
/// inequality. Then of a solution and its image at most one counts. Such changes form a group; this is the
/// number of different sets of strict inequalities that its members negate, a power of two.
pub(crate) fn sign_symmetries(
    parameters: usize,
    equations: &[Poly],
    inequalities: &[(Poly, Relation)],
) -> usize {
    if inequalities.first().is_none_or(|(poly, _)| poly.variables() - parameters > u64::BITS as usize) {
        return 1;
    }
    // A change of signs is a bit mask. It negates a term if it shares an odd number of bits with the term's
    // mask.
    let masks = |poly: &Poly| -> Vec<u64> {
        let mask = |exponents: &[u32]| {
            exponents.iter().rev().fold(0, |mask, exponent| mask << 1 | u64::from(exponent & 1))
        };
        poly.terms().iter().map(|(monomial, _)| mask(&monomial[parameters..])).collect()
    };
    let mut span = Span::default();
    for masks in equations.iter().map(masks) {
        for mask in &masks {
            span.insert(mask ^ masks[0]);
        }
    }
    // Among the inequalities that every such change keeps or negates, count the independent ones.
    let strict =
        inequalities.iter().filter(|(_, relation)| matches!(relation, Relation::Greater | Relation::Less));
    let pure: Vec<Vec<u64>> = strict
        .map(|(poly, _)| masks(poly))
        .filter(|masks| masks.iter().all(|mask| span.reduce(mask ^ masks[0]) == 0))
        .collect();
    1 << pure.iter().filter(|masks| span.insert(masks[0])).count().min(30)
}

/// A vector space over the field of two elements.
#[derive(Default)]
struct Span(Vec<u64>);

impl Span {
    fn reduce(&self, vector: u64) -> u64 {
        self.0.iter().fold(vector, |vector, basis| vector.min(vector ^ basis))
    }

    /// Whether the vector was new.
    fn insert(&mut self, vector: u64) -> bool {
        let rest = self.reduce(vector);
        self.0.extend((rest != 0).then_some(rest));
        rest != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Problem;

    #[test]
    fn counts_the_symmetries_that_break_inequalities() {
        let cases = [
            ("x^2 + y^2 = a\nx*y = 1\nx > 0\ny > 0", 2),
            ("x^2 + y^2 = a\nx^3 = x*y^2\nx > 0\ny < 0", 4),
            ("x^2 + y^2 = a\nx*y = 1\nx >= 0\nx*y > 0\ny > 1", 1),
            ("x^2 + y = a\ny^2 + x = 1\nx > 0", 1),
        ];
        for (system, expected) in cases {
            let problem = Problem::parse(&format!("parameters: a\nunknowns: x, y\n{system}")).unwrap();
            assert_eq!(
                sign_symmetries(1, &problem.equations(), &problem.inequalities()),
                expected,
                "{system}"
            );
        }
    }
}
