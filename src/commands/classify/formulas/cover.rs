//! Weighted set cover: chooses cheap sets whose union is everything.
//!
//! The problem is NP-hard, so we use the greedy heuristic, which repeatedly takes the set with the most new
//! elements for its cost. It is run from several first choices. A poor cover only makes a formula longer.

use std::cmp::Reverse;

/// How many of the best sets are tried as the first choice. The value is tuned.
const STARTS: usize = 12;

/// The ratio of new elements to cost is compared as an integer, with this many bits after the point.
const RATIO_BITS: u32 = 24;

/// A set that a cover may use.
pub(crate) struct WeightedSet {
    pub elements: Vec<usize>,
    /// The cost of using the set, which must be positive.
    pub cost: u64,
}

/// A set, with its elements also stored as bits.
struct Packed<'a> {
    set: &'a WeightedSet,
    words: Vec<u64>,
}

impl<'a> Packed<'a> {
    fn new(set: &'a WeightedSet, elements: usize) -> Self {
        let mut words = vec![0; elements.div_ceil(64)];
        set.elements.iter().for_each(|element| words[element / 64] |= 1 << (element % 64));
        Self { set, words }
    }

    /// How many of its elements are not among the `covered` bits.
    fn gain(&self, covered: &[u64]) -> u64 {
        self.words.iter().zip(covered).map(|(own, covered)| u64::from((own & !covered).count_ones())).sum()
    }

    fn gain_per_cost(&self, covered: &[u64]) -> u64 {
        (self.gain(covered) << RATIO_BITS) / self.set.cost
    }
}

/// Returns the indices of cheap sets whose union is `0..elements`, none of them redundant. Returns `None` if
/// some element is in no set.
pub(crate) fn cover(sets: &[WeightedSet], elements: usize) -> Option<Vec<usize>> {
    if elements == 0 {
        return Some(Vec::new());
    }
    let packed: Vec<Packed> = sets.iter().map(|set| Packed::new(set, elements)).collect();
    let (nothing, mut starts) = (vec![0; elements.div_ceil(64)], Vec::from_iter(0..sets.len()));
    starts.sort_by_cached_key(|&k| Reverse(packed[k].gain_per_cost(&nothing)));
    let covers: Option<Vec<Vec<usize>>> =
        starts.iter().take(STARTS).map(|&first| greedy(&packed, elements, first)).collect();
    covers?.into_iter().min_by_key(|chosen| chosen.iter().map(|&k| sets[k].cost).sum::<u64>())
}

fn greedy(sets: &[Packed], elements: usize, first: usize) -> Option<Vec<usize>> {
    let (mut covered, mut missing) = (vec![0; elements.div_ceil(64)], elements as u64);
    let (mut chosen, mut next) = (Vec::new(), first);
    loop {
        missing -= sets[next].gain(&covered);
        covered.iter_mut().zip(&sets[next].words).for_each(|(covered, own)| *covered |= own);
        chosen.push(next);
        if missing == 0 {
            break;
        }
        next = (0..sets.len()).min_by_key(|&k| Reverse(sets[k].gain_per_cost(&covered)))?;
        if sets[next].gain_per_cost(&covered) == 0 {
            return None;
        }
    }
    let (members, mut times) = (|k: usize| sets[k].set.elements.iter(), vec![0; elements]);
    chosen.iter().flat_map(|&k| members(k)).for_each(|&element| times[element] += 1);
    chosen.retain(|&k| {
        let needed = members(k).any(|&element| times[element] == 1);
        members(k).for_each(|&element| times[element] -= u32::from(!needed));
        needed
    });
    chosen.sort_unstable();
    Some(chosen)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_set_is_passed_over_when_it_does_not_pay() {
        let set = |elements: &[usize]| WeightedSet { elements: elements.to_vec(), cost: 1 };
        let sets = [set(&[0, 1, 3, 4]), set(&[0, 1, 2]), set(&[3, 4, 5]), set(&[2]), set(&[5])];
        assert_eq!(cover(&sets, 6), Some(vec![1, 2]));
        assert_eq!(cover(&sets, 7), None);
    }
}
