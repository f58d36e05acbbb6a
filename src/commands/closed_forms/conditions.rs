//! Short conditions that tell some groups of disjoint pieces apart. They may say anything elsewhere.

use std::cmp::Reverse;

use super::branching::Facts;
use crate::real::cad::{Factors, Signs};

/// A condition with more comparisons than this would be longer than the solutions that it introduces.
const MOST_COMPARISONS: usize = 6;

/// For each group, alternatives that cover its pieces and meet no other group's. `None` if they are not short.
pub(super) fn telling_apart(groups: &[Vec<&Facts>], factors: &Factors) -> Option<Vec<Vec<Facts>>> {
    let condition = |own: usize| {
        let others = groups.iter().enumerate().filter(|(group, _)| *group != own);
        let rivals: Vec<&Facts> = others.flat_map(|(_, pieces)| pieces.iter().copied()).collect();
        let alternatives =
            merged(groups[own].iter().map(|piece| weakened(piece, &rivals, factors)).collect());
        (alternatives.iter().map(Facts::len).sum::<usize>() <= MOST_COMPARISONS).then_some(alternatives)
    };
    (0..groups.len()).map(condition).collect()
}

fn signs(facts: &Facts, id: usize) -> Signs {
    facts.get(&id).copied().unwrap_or(Signs::ANY)
}

/// Leaves out the facts that are not needed to contradict the rivals, the most intricate first.
fn weakened(piece: &Facts, rivals: &[&Facts], factors: &Factors) -> Facts {
    let (mut facts, mut order) = (piece.clone(), Vec::from_iter(piece.keys().copied()));
    order.sort_by_key(|&id| Reverse(factors.size(id)));
    for id in order {
        let is_contradicted = |rival: &&Facts| {
            facts.iter().any(|(&other, &own)| other != id && own & signs(rival, other) == Signs::NONE)
        };
        if rivals.iter().all(is_contradicted) {
            facts.remove(&id);
        }
    }
    facts
}

/// The same union, after joining any two alternatives whose union is one.
fn merged(mut alternatives: Vec<Facts>) -> Vec<Facts> {
    let pairs = |count: usize| (0..count).flat_map(|j| (0..j).map(move |i| (i, j)));
    while let Some((i, j, both)) =
        pairs(alternatives.len()).find_map(|(i, j)| Some((i, j, union(&alternatives[i], &alternatives[j])?)))
    {
        alternatives[i] = both;
        alternatives.remove(j);
    }
    alternatives
}

/// The union of two conjunctions, if one includes the other or they differ in one factor.
fn union(a: &Facts, b: &Facts) -> Option<Facts> {
    let mut both: Facts = a.keys().chain(b.keys()).map(|&id| (id, signs(a, id) | signs(b, id))).collect();
    let is_whole = |own: &Facts| both.iter().all(|(&id, &all)| signs(own, id) == all);
    let differences = both.keys().filter(|&&id| signs(a, id) != signs(b, id)).count();
    let is_exact = is_whole(a) || is_whole(b) || differences == 1;
    both.retain(|_, all| *all != Signs::ANY);
    is_exact.then_some(both)
}
