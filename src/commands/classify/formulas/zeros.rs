//! Keeping formulas right on the zeros of the polynomials that were added to the border.
//!
//! If the added polynomials that vanish at a point have independent gradients there, then every pattern of
//! their signs occurs next to it, with the point's own answer. So a formula stays right if it reads zero as
//! negative. Other added polynomials have to be excluded.

use std::collections::BTreeSet;

use super::minimise::{Bits, columns, members};
use crate::algebra::polynomial::Poly;
use crate::model::Formula;
use crate::real::Relation;

/// Whether the derivative in this variable is nonzero on the zeros of an irreducible polynomial.
pub(super) fn is_regular_in(poly: &Poly, variable: usize) -> bool {
    poly.uses(variable) && (poly.support() == [variable] || poly.derivative(variable).is_constant())
}

/// Some of the `added` irreducible polynomials whose Jacobian is triangular wherever several vanish.
pub(super) fn harmless(polys: &[Poly], added: &[usize]) -> Bits {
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

/// Makes a formula that is true on just these rows right on the zeros of the `harmless` columns too, with
/// `<=` only where `<` will not do.
pub(super) fn relax(formula: &mut Formula, rows: &[Bits], harmless: Bits) {
    let used = columns(formula);
    // The sign conditions that can occur, as the positive columns and the zero ones.
    let mut possible: BTreeSet<(Bits, Bits)> = rows.iter().map(|row| (row & used, 0)).collect();
    for bit in members(harmless & used).map(|k| 1 << k) {
        let on_both_sides = |&&(positive, zero): &&(Bits, Bits)| {
            positive & bit == 0 && possible.contains(&(positive | bit, zero))
        };
        let between: Vec<_> =
            possible.iter().filter(on_both_sides).map(|&(positive, zero)| (positive, zero | bit)).collect();
        possible.extend(between);
    }
    let mut weakened = Vec::new();
    for (position, condition) in formula.conditions_mut().into_iter().enumerate() {
        if condition.relation == Relation::Less && harmless >> condition.polynomial & 1 == 1 {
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
    fn tangent_and_singular_hypersurfaces_are_not_harmless() {
        let kept = |texts: &[&str]| {
            let polys: Vec<Poly> = texts.iter().map(|text| parse("a, b", text)).collect();
            harmless(&polys, &Vec::from_iter(0..polys.len()))
        };
        assert_eq!(kept(&["a", "a^2 - 2", "a^2 - 4*b"]), 0b111);
        assert_eq!(kept(&["b", "a^2 - 4*b"]), 0b01);
        assert_eq!(kept(&["a^3 - b^2"]), 0);
        assert_eq!(kept(&["a", "b", "a + b"]).count_ones(), 2);
    }
}
