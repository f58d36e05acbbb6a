//! Finds short formulas for a table of signs, by two-level Boolean minimisation.
//!
//! A sign condition that is not in the table does not occur, so a formula may be true or false on it. We
//! generate prime implicants for each row, choose a cheap cover among them, and factor out common conditions.
//! The same is done for the complement, and the shorter result wins. It is always correct on the table, but
//! it need not be the shortest.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::cover::{WeightedSet, cover};
use super::zeros::{relax, transversal};
use super::{Description, SignTable, printed_length, strictly};
use crate::algebra::polynomial::Poly;
use crate::model::{Answer, Formula, ResultBuilder};
use crate::real::sampling::Space;

/// A set of columns. A row of the table is stored as the set of its positive columns.
pub(super) type Bits = u128;

/// Larger tables are not minimised, since the work grows with the square of the rows. The value is tuned.
const MOST_ROWS: usize = 512;
/// About how many prime implicants are generated for each row. There can be exponentially many, so the search
/// stops at this tuned number.
const TERMS_PER_ROW: usize = 24;

/// The tuned cost of one condition in a formula, and the extra cost if its polynomial would have to be
/// excluded. The logarithm of the polynomial's length is added to these. So a formula with fewer conditions
/// is preferred, then one whose polynomials are excluded anyway, and then one with shorter polynomials.
const CONDITION_COST: u64 = 64;
const NEW_POLYNOMIAL_COST: u64 = 8;

/// The conjunction that these columns have these signs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Term {
    columns: Bits,
    signs: Bits,
}

pub(super) fn members(bits: Bits) -> impl Iterator<Item = usize> {
    (0..(Bits::BITS - bits.leading_zeros()) as usize).filter(move |k| bits >> k & 1 == 1)
}

/// A formula for each group, from signs that separate the groups. `None` if the table is too large.
pub(super) fn describe(
    signs: &SignTable,
    groups: &[Vec<Answer>],
    space: &Space,
    table: &mut ResultBuilder,
) -> Option<Description> {
    if signs.polys.len() > Bits::BITS as usize || signs.rows.len() > MOST_ROWS {
        return None;
    }
    let is_new = |poly: &Poly| !space.border.contains(poly) && !space.avoided.contains(poly);
    let cost = |poly: &Poly| {
        CONDITION_COST
            + NEW_POLYNOMIAL_COST * u64::from(is_new(poly))
            + u64::from(printed_length(poly).ilog2())
    };
    let costs: Vec<u64> = signs.polys.iter().map(cost).collect();
    let rows = |group: &[Answer], inside: bool| -> Vec<Bits> {
        let chosen = signs.rows.iter().filter(|row| group.contains(&row.1) == inside);
        chosen.map(|row| row.0.iter().rev().fold(0, |bits, &sign| bits << 1 | Bits::from(sign > 0))).collect()
    };
    let mut formulas: Vec<Formula> = groups
        .iter()
        .map(|group| shortest(&rows(group, true), &rows(group, false), &costs))
        .collect::<Option<_>>()?;

    let used = formulas.iter_mut().fold(0, |used, formula| used | columns(formula));
    let added: Vec<usize> = members(used).filter(|&k| is_new(&signs.polys[k])).collect();
    let kept = transversal(&signs.polys, &added);
    for (formula, group) in formulas.iter_mut().zip(groups) {
        relax(formula, &rows(group, true), kept);
        for condition in formula.conditions_mut() {
            condition.polynomial = table.polynomial(&signs.polys[condition.polynomial]);
        }
    }
    let excluded = added.iter().filter(|&k| kept >> k & 1 == 0).map(|&k| signs.polys[k].clone()).collect();
    Some(Description { formulas, excluded })
}

pub(super) fn columns(formula: &mut Formula) -> Bits {
    formula.conditions_mut().iter().fold(0, |used, condition| used | 1 << condition.polynomial)
}

/// A formula on the columns that is true on the `inside` rows, and false on the others.
fn shortest(inside: &[Bits], outside: &[Bits], costs: &[u64]) -> Option<Formula> {
    let cost =
        |formula: &mut Formula| formula.conditions_mut().iter().map(|c| costs[c.polynomial]).sum::<u64>();
    let mut direct = nested(&disjunction(inside, outside, costs)?, false);
    let mut dual = nested(&disjunction(outside, inside, costs)?, true);
    Some(if cost(&mut dual) < cost(&mut direct) { dual } else { direct })
}

/// Prime implicants that cover the `inside` rows.
fn disjunction(inside: &[Bits], outside: &[Bits], costs: &[u64]) -> Option<Vec<Term>> {
    let mut terms = BTreeSet::new();
    for &row in inside {
        // To exclude an outside row, a conjunction of this row's signs must use a column in which the two
        // differ. So the prime implicants are the minimal transversals of these differences.
        let mut differences: Vec<Bits> = outside.iter().map(|other| row ^ other).collect();
        differences.sort_by_key(|difference| difference.count_ones());
        let mut minimal: Vec<Bits> = Vec::new();
        for difference in differences {
            if minimal.iter().all(|smaller| smaller & !difference != 0) {
                minimal.push(difference);
            }
        }
        let mut found = Vec::new();
        transversals(&minimal, 0, 0, TERMS_PER_ROW, &mut found);
        terms.extend(found.into_iter().map(|columns| Term { columns, signs: row & columns }));
    }
    let terms = Vec::from_iter(terms);
    let set = |term: &Term| WeightedSet {
        elements: (0..inside.len()).filter(|&i| inside[i] & term.columns == term.signs).collect(),
        cost: 1 + members(term.columns).map(|k| costs[k]).sum::<u64>(),
    };
    Some(cover(&Vec::from_iter(terms.iter().map(set)), inside.len())?.into_iter().map(|k| terms[k]).collect())
}

/// Finds about `quota` minimal sets of columns that meet each of `sets`, starting from `chosen` and
/// without the `barred` columns.
fn transversals(sets: &[Bits], chosen: Bits, mut barred: Bits, quota: usize, found: &mut Vec<Bits>) {
    let missed = || sets.iter().filter(|&set| set & chosen == 0);
    let Some(&next) = missed().next() else {
        let meets_all = |columns: Bits| sets.iter().all(|set| set & columns != 0);
        let trim =
            |columns: Bits, k: usize| if meets_all(columns ^ 1 << k) { columns ^ 1 << k } else { columns };
        return found.push(members(chosen).fold(chosen, trim));
    };
    let mut choices: Vec<usize> = members(next & !barred).collect();
    choices.sort_by_cached_key(|&k| Reverse(missed().filter(|&set| set >> k & 1 == 1).count()));
    choices.truncate(quota);
    for &k in &choices {
        transversals(sets, chosen | 1 << k, barred, quota.div_ceil(choices.len()), found);
        barred |= 1 << k;
    }
}

/// The disjunction of the terms, or its negation, with the commonest conditions factored out.
fn nested(terms: &[Term], negated: bool) -> Formula {
    let join = |conjunction: bool, parts: [Formula; 2]| {
        if conjunction == negated { Formula::any(parts) } else { Formula::all(parts) }
    };
    let has = |term: &Term, (k, positive): (usize, bool)| {
        term.columns >> k & 1 == 1 && (term.signs >> k & 1 == 1) == positive
    };
    let conditions =
        terms.iter().flat_map(|term| members(term.columns).map(|k| (k, term.signs >> k & 1 == 1)));
    let commonest =
        conditions.min_by_key(|&condition| Reverse(terms.iter().filter(|t| has(t, condition)).count()));
    let Some(condition) = commonest.filter(|_| terms.iter().all(|term| term.columns != 0)) else {
        return Formula::Constant(terms.is_empty() == negated);
    };
    let (mut with, without): (Vec<Term>, Vec<Term>) = terms.iter().partition(|term| has(term, condition));
    with.iter_mut().for_each(|term| term.columns ^= 1 << condition.0);
    let first = join(true, [strictly(condition.0, condition.1 != negated), nested(&with, negated)]);
    join(false, [first, nested(&without, negated)])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;

    fn holds(formula: &Formula, row: Bits) -> bool {
        formula.holds(&|k| if row >> k & 1 == 1 { 1 } else { -1 }, &mut |_| 0)
    }

    #[test]
    fn formulas_fit_random_tables() {
        let mut random = Random::new(21);
        for round in 0..200 {
            let rows: BTreeSet<Bits> =
                (0..round / 3).map(|_| random.below(2 << (round % 10)).into()).collect();
            let (inside, outside): (Vec<Bits>, Vec<Bits>) = rows.iter().partition(|_| random.below(2) == 0);
            let formula = shortest(&inside, &outside, &[1; 10]).unwrap();
            assert!(rows.iter().all(|row| holds(&formula, *row) == inside.contains(row)), "{formula:?}");
        }
    }

    #[test]
    fn a_product_of_sums_is_not_expanded() {
        let (inside, outside): (Vec<Bits>, Vec<Bits>) =
            (0..64).partition(|row| [3, 12, 48].iter().all(|pair| row & pair != 0));
        assert_eq!(shortest(&inside, &outside, &[1; 6]).unwrap().conditions_mut().len(), 6);
    }
}
