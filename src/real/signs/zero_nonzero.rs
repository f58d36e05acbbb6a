//! Algorithm Zero-nonzero Determination of Perrucci and Roy (section 2.2).
//!
//! It finds which of some polynomials vanish together on a finite set of complex points. Its only access to
//! the set is the *invertibility query* of a product of the polynomials: the number of points at which that
//! product is nonzero. As in sign determination, polynomials are added one by one, and only the conditions
//! that hold at some point are kept.

use std::collections::BTreeMap;

use crate::base::{Error, Result};

/// A zero-nonzero condition: for each polynomial, whether it is nonzero. Lists of patterns are kept in
/// lexicographic order.
pub(crate) type Pattern = Vec<bool>;

/// A product of polynomials, as their indices in increasing order.
pub(crate) type Product = Vec<usize>;

/// The invertibility queries: for each product, the number of points at which it is nonzero.
pub(crate) type Queries<'a> = dyn FnMut(&[Product]) -> Result<Vec<usize>> + 'a;

/// The paper's `comp(Σ)` (Definition 11): the polynomials that distinguish two patterns on which all earlier
/// polynomials agree.
fn compressed_indices(patterns: &[Pattern]) -> Vec<usize> {
    let first_difference = |pair: &[Pattern]| pair[0].iter().zip(&pair[1]).position(|(a, b)| a != b);
    let mut indices: Vec<usize> = patterns.windows(2).filter_map(first_difference).collect();
    indices.sort_unstable();
    indices.dedup();
    indices
}

fn restricted(patterns: &[Pattern], indices: &[usize]) -> Vec<Pattern> {
    patterns.iter().map(|pattern| indices.iter().map(|&k| pattern[k]).collect()).collect()
}

/// Patterns with their matrix `Info` (Definition 14), in which `None` is the paper's star.
struct Info<'a> {
    patterns: &'a [Pattern],
    marks: Vec<Vec<Option<bool>>>,
}

impl<'a> Info<'a> {
    /// Algorithm Get Info.
    fn new(patterns: &'a [Pattern]) -> Self {
        let width = patterns.first().map_or(0, Vec::len);
        let mut info = Self { patterns, marks: vec![vec![None; width]; patterns.len()] };
        info.mark(&Vec::from_iter(0..patterns.len()), width);
        info
    }

    /// Marks the rows that differ only in the last of the first `width` columns, and goes on to the left.
    fn mark(&mut self, rows: &[usize], width: usize) {
        let Some(last) = width.checked_sub(1).filter(|_| rows.len() > 1) else { return };
        for pair in
            rows.windows(2).filter(|pair| self.patterns[pair[0]][..last] == self.patterns[pair[1]][..last])
        {
            (self.marks[pair[0]][last], self.marks[pair[1]][last]) = (Some(false), Some(true));
        }
        let (ones, others) = self.split(rows, last);
        self.mark(&others, last);
        self.mark(&ones, last);
    }

    fn split(&self, rows: &[usize], column: usize) -> (Vec<usize>, Vec<usize>) {
        rows.iter().partition(|&&row| self.marks[row][column] == Some(true))
    }

    /// Algorithm Adapted Family. Returns `Ada(Σ)` (Definition 7): one product for each pattern, such that the
    /// queries of these products determine the patterns' counts.
    fn adapted_family(&self) -> Vec<Product> {
        self.marks.iter().map(|row| (0..row.len()).filter(|&k| row[k] == Some(true)).collect()).collect()
    }

    /// Algorithm Linear Solving. Turns the adapted family's queries into the patterns' counts, in place and
    /// by subtractions alone. Step 5(b) is done with the counts, as in the proof of Proposition 10.
    fn solve(&self, rows: &[usize], width: usize, values: &mut [i64]) {
        let Some(last) = width.checked_sub(1).filter(|_| rows.len() > 1) else { return };
        let (ones, others) = self.split(rows, last);
        self.solve(&others, last, values);
        let (zeros, stars): (Vec<usize>, Vec<usize>) =
            others.iter().partition(|&&row| self.marks[row][last].is_some());
        for &row in &ones {
            let is_nonzero =
                |star: usize| (0..width).all(|k| self.marks[row][k] != Some(true) || self.patterns[star][k]);
            values[row] -=
                stars.iter().filter(|&&star| is_nonzero(star)).map(|&star| values[star]).sum::<i64>();
        }
        self.solve(&ones, last, values);
        zeros.iter().zip(&ones).for_each(|(&zero, &one)| values[zero] -= values[one]);
    }
}

/// The patterns that `s` polynomials take on a set of `r` points, each with its number of points. It asks
/// about at most `1 + s·r` products, none of more than `1 + log₂ r` polynomials (Theorem 21).
pub(crate) fn determine(polynomials: usize, queries: &mut Queries) -> Result<Vec<(Pattern, usize)>> {
    let mut known: BTreeMap<Product, i64> = BTreeMap::new();
    let mut ask = |products: &[Product]| -> Result<Vec<i64>> {
        let new: Vec<Product> =
            products.iter().filter(|&product| !known.contains_key(product)).cloned().collect();
        let answers = queries(&new)?;
        known.extend(new.into_iter().zip(answers.into_iter().map(|answer| answer as i64)));
        Ok(products.iter().map(|product| known[product]).collect())
    };
    let points = ask(&[Product::new()])?[0];
    if points == 0 {
        return Ok(Vec::new());
    }
    let (mut patterns, mut counts) = (vec![Pattern::new()], vec![points]);
    for next in 0..polynomials {
        let nonzero = ask(&[vec![next]])?[0];
        if nonzero == 0 || nonzero == points {
            patterns.iter_mut().for_each(|pattern| pattern.push(nonzero > 0));
            continue;
        }
        let indices = [compressed_indices(&patterns), vec![next]].concat();
        let both = |pattern: &Pattern| [false, true].map(|last| [&pattern[..], &[last]].concat());
        let candidates: Vec<Pattern> = patterns.iter().flat_map(both).collect();
        let compressed = restricted(&candidates, &indices);
        let info = Info::new(&compressed);
        let renumbered = |product: &Product| product.iter().map(|&k| indices[k]).collect();
        let mut values = ask(&Vec::from_iter(info.adapted_family().iter().map(renumbered)))?;
        info.solve(&Vec::from_iter(0..values.len()), indices.len(), &mut values);
        (patterns, counts) = candidates.into_iter().zip(values).filter(|(_, count)| *count != 0).unzip();
    }
    let checked = |(pattern, count)| {
        Ok((pattern, usize::try_from(count).map_err(|_| Error::internal("a count is negative"))?))
    };
    patterns.into_iter().zip(counts).map(checked).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;

    fn patterns(text: &str) -> Vec<Pattern> {
        text.split(' ').map(|word| word.chars().map(|c| c == '1').collect()).collect()
    }

    const EXAMPLE: &str = "10110 10111 11011 11100 11101";

    #[test]
    fn example_12_compression() {
        let indices = compressed_indices(&patterns(EXAMPLE));
        assert_eq!(indices, [2, 3, 5].map(|k| k - 1));
        assert_eq!(restricted(&patterns(EXAMPLE), &indices), patterns("010 011 101 110 111"));
    }

    #[test]
    fn example_15_info_matrix() {
        let symbol = |mark: &Option<bool>| mark.map_or('*', |one| if one { '1' } else { '0' });
        let rows: Vec<String> =
            Info::new(&patterns(EXAMPLE)).marks.iter().map(|row| row.iter().map(symbol).collect()).collect();
        assert_eq!(rows, ["*0**0", "*0**1", "*10**", "**1*0", "*1**1"]);
    }

    #[test]
    fn example_17_adapted_family() {
        let family = Info::new(&patterns(EXAMPLE)).adapted_family();
        let from_one: Vec<Product> =
            family.iter().map(|product| product.iter().map(|k| k + 1).collect()).collect();
        assert_eq!(from_one, [vec![], vec![5], vec![2], vec![3], vec![2, 5]]);
    }

    #[test]
    fn random_sets_take_at_most_one_plus_s_r_short_queries() {
        let mut random = Random::new(23);
        for round in 0..300 {
            let (s, r, sparsity) = (round % 41, round % 23, 2 + round as u32 % 5);
            let points: Vec<Pattern> =
                (0..r).map(|_| (0..s).map(|_| random.below(sparsity) > 0).collect()).collect();
            let mut asked: Vec<Product> = Vec::new();
            let found = determine(s, &mut |products| {
                asked.extend_from_slice(products);
                Ok(products
                    .iter()
                    .map(|p| points.iter().filter(|point| p.iter().all(|&k| point[k])).count())
                    .collect())
            });
            let mut expected: BTreeMap<Pattern, usize> = BTreeMap::new();
            points.iter().for_each(|point| *expected.entry(point.clone()).or_default() += 1);
            assert_eq!(found.unwrap(), Vec::from_iter(expected), "{points:?}");
            assert!(asked.len() <= 1 + s * r, "{points:?}");
            assert!(asked.iter().all(|product| product.len() as u32 <= usize::BITS - r.leading_zeros()));
        }
    }
}
