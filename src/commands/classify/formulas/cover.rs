//! Weighted set cover, by greedy choices from several starts.

use std::cmp::Reverse;

/// How many first choices are tried.
const STARTS: usize = 12;

/// A set on offer.
pub(super) struct Offer {
    pub elements: Vec<usize>,
    /// Positive.
    pub cost: u64,
}

/// An offer with a bit for each element.
struct Packed<'a> {
    offer: &'a Offer,
    words: Vec<u64>,
}

impl<'a> Packed<'a> {
    fn new(offer: &'a Offer, elements: usize) -> Self {
        let mut words = vec![0; elements.div_ceil(64)];
        offer.elements.iter().for_each(|element| words[element / 64] |= 1 << (element % 64));
        Self { offer, words }
    }

    /// How many of its elements are not among the `covered` bits.
    fn gain(&self, covered: &[u64]) -> u64 {
        self.words.iter().zip(covered).map(|(own, covered)| u64::from((own & !covered).count_ones())).sum()
    }

    fn merit(&self, covered: &[u64]) -> u64 {
        (self.gain(covered) << 24) / self.offer.cost
    }
}

/// The indices of cheap offers that together have all of `0..elements`, none of them redundant. `None` if
/// some element is in no offer.
pub(super) fn cover(offers: &[Offer], elements: usize) -> Option<Vec<usize>> {
    if elements == 0 {
        return Some(Vec::new());
    }
    let packed: Vec<Packed> = offers.iter().map(|offer| Packed::new(offer, elements)).collect();
    let (nothing, mut starts) = (vec![0; elements.div_ceil(64)], Vec::from_iter(0..offers.len()));
    starts.sort_by_cached_key(|&k| Reverse(packed[k].merit(&nothing)));
    let covers: Option<Vec<Vec<usize>>> =
        starts.iter().take(STARTS).map(|&first| greedy(&packed, elements, first)).collect();
    covers?.into_iter().min_by_key(|chosen| chosen.iter().map(|&k| offers[k].cost).sum::<u64>())
}

fn greedy(offers: &[Packed], elements: usize, first: usize) -> Option<Vec<usize>> {
    let (mut covered, mut missing) = (vec![0; elements.div_ceil(64)], elements as u64);
    let (mut chosen, mut next) = (Vec::new(), first);
    loop {
        missing -= offers[next].gain(&covered);
        covered.iter_mut().zip(&offers[next].words).for_each(|(covered, own)| *covered |= own);
        chosen.push(next);
        if missing == 0 {
            break;
        }
        next = (0..offers.len()).min_by_key(|&k| Reverse(offers[k].merit(&covered)))?;
        if offers[next].merit(&covered) == 0 {
            return None;
        }
    }
    let (members, mut times) = (|k: usize| offers[k].offer.elements.iter(), vec![0; elements]);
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
        let offer = |elements: &[usize]| Offer { elements: elements.to_vec(), cost: 1 };
        let offers = [offer(&[0, 1, 3, 4]), offer(&[0, 1, 2]), offer(&[3, 4, 5]), offer(&[2]), offer(&[5])];
        assert_eq!(cover(&offers, 6), Some(vec![1, 2]));
        assert_eq!(cover(&offers, 7), None);
    }
}
