//! Keeps formulas right on the zeros of the polynomials that were added to the border.
//!
//! The answer does not change across an added polynomial, so we would rather not exclude its zeros. Suppose
//! that the added polynomials that vanish at a point have independent gradients there. Then every pattern of
//! their signs occurs arbitrarily near the point, with the point's own answer. So a formula stays right if it
//! treats zero as negative. Added polynomials for which we cannot show this are excluded.

use std::collections::BTreeSet;

use super::minimise::{Bits, columns, members};
use crate::algebra::polynomial::Poly;
use crate::model::Formula;
use crate::real::Relation;

/// Whether the derivative in this variable is nonzero on the zeros of an irreducible polynomial.
pub(super) fn is_regular_in(poly: &Poly, variable: usize) -> bool {
    poly.uses(variable) && (poly.support() == [variable] || poly.derivative(variable).is_constant())
}

/// Chooses some of the `added` irreducible polynomials that meet transversally. Wherever several of them
/// vanish, their Jacobian matrix is triangular with a nonzero diagonal, so their gradients are independent.
pub(super) fn transversal(polys: &[Poly], added: &[usize]) -> Bits {
    let (mut rest, mut kept) = (added.to_vec(), 0);
    while !rest.is_empty() {
        let has_own_variable = |&k: &usize| {
            (0..polys[k].variables()).any(|v| {
                // Two irreducible polynomials in one variable alone never vanish together.
                let apart = |j: usize| polys[j].support() == [v] && polys[k].support() == [v];
                is_regular_in(&polys[k], v) && rest.iter().all(|&j| j == k || !polys[j].uses(v) || apart(j))
            })
        };
        match rest.iter().position(has_own_variable) {
            Some(position) => kept |= 1 << rest.remove(position),
            None => {
                let largest = rest.iter().copied().max_by_key(|&k| &polys[k]);
                rest.retain(|&k| Some(k) != largest);
            }
        }
    }
    kept
}

/// Takes a formula that is true on just these rows, and makes it right on the zeros of the `transversal`
/// columns too. It turns `<` into `<=` only where that is needed.
pub(super) fn relax(formula: &mut Formula, rows: &[Bits], transversal: Bits) {
    let used = columns(formula);
    // The sign conditions that can occur, as the positive columns and the zero ones.
    let mut possible: BTreeSet<(Bits, Bits)> = rows.iter().map(|row| (row & used, 0)).collect();
    for bit in members(transversal & used).map(|k| 1 << k) {
        let on_both_sides = |&&(positive, zero): &&(Bits, Bits)| {
            positive & bit == 0 && possible.contains(&(positive | bit, zero))
        };
        let between: Vec<_> =
            possible.iter().filter(on_both_sides).map(|&(positive, zero)| (positive, zero | bit)).collect();
        possible.extend(between);
    }
    let mut weakened = Vec::new();
    for (position, condition) in formula.conditions_mut().into_iter().enumerate() {
        if condition.relation == Relation::Less && transversal >> condition.polynomial & 1 == 1 {
            condition.relation = Relation::LessOrEqual;
            weakened.push(position);
        }
    }
    // There is no negation, so a stricter condition cannot make the formula true anywhere new.
    for position in weakened {
        formula.conditions_mut()[position].relation = Relation::Less;
        let holds = |&(positive, zero): &(Bits, Bits)| {
            formula.holds(&|k| 2 * (positive >> k & 1) as i8 + (zero >> k & 1) as i8 - 1, &mut |_| 0)
        };
        if !possible.iter().all(holds) {
            formula.conditions_mut()[position].relation = Relation::LessOrEqual;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parse;

    #[test]
    fn tangent_and_singular_hypersurfaces_are_not_transversal() {
        let kept = |texts: &[&str]| {
            let polys: Vec<Poly> = texts.iter().map(|text| parse("a, b", text)).collect();
            transversal(&polys, &Vec::from_iter(0..polys.len()))
        };
        assert_eq!(kept(&["a", "a^2 - 2", "a^2 - 4*b"]), 0b111);
        assert_eq!(kept(&["b", "a^2 - 4*b"]), 0b01);
        assert_eq!(kept(&["a^3 - b^2"]), 0);
        assert_eq!(kept(&["a", "b", "a + b"]).count_ones(), 2);
    }
}
