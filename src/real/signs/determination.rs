//! Incremental sign determination at many points of parameter space at once.
//!
//! [`Determination::add`] is Algorithm 1, "One step of sign determination", of Gaillard and Safey El Din
//! (section 4.1), and [`determine_signs`] is the loop over the inequalities in their Algorithm 2,
//! `Classification` (section 4.2). Each Tarski query is the signature of a Hermite matrix at a point.
//!
//! Polynomials are added one by one, and only the sign conditions that some real solution satisfies are kept.
//! So a polynomial costs at most two Tarski queries for each real solution. The paper keeps one set of
//! conditions for all points, and samples again after each polynomial. We are given the points beforehand,
//! and keep a separate, smaller set at each.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use crate::algebra::quotient::{HermiteMatrices, Powers};
use crate::arithmetic::lcm;
use crate::base::{Context, Error, Result, parallel};
use crate::real::sampling::Point;
use crate::real::signs::conditions::{Signs, interpolate};

/// A thread takes enough points for their matrices to have about this many rows in all, so that small
/// signatures are not handed out one by one. The value is tuned.
const ROWS_PER_TASK: usize = 64;

/// The sign conditions on the real solutions at one point, in increasing order, each with its number of solutions.
pub(crate) type Tally = Vec<(Signs, usize)>;

/// Each sign of one polynomial, with its number of solutions.
pub(crate) type BySign = [(i8, i64); 3];

/// For each point, the sign conditions that the polynomials with these indices take on the real solutions.
/// The points must lie off the border.
pub(crate) fn determine_signs(
    matrices: &HermiteMatrices,
    indices: &[usize],
    points: &[Point],
    order: &[usize],
    context: &Context,
) -> Result<Vec<Tally>> {
    let mut determination = Determination::new(matrices, points, order, context)?;
    indices.iter().try_for_each(|&index| determination.add(index))?;
    Ok(determination.tallies)
}

fn tally(counts: impl IntoIterator<Item = (Signs, i64)>) -> Result<Tally> {
    let checked = |(signs, count)| {
        Ok((signs, usize::try_from(count).map_err(|_| Error::internal("a count is negative"))?))
    };
    counts.into_iter().filter(|(_, count)| *count != 0).map(checked).collect()
}

/// The numbers of solutions at which a polynomial `g` has the signs -1, 0 and 1, from the Tarski queries of
/// 1, `g` and `g²`.
fn counts_by_sign([total, first, second]: [i64; 3]) -> BySign {
    [(-1, (second - first) / 2), (0, total - second), (1, (second + first) / 2)]
}

/// The sign conditions of the polynomials that have been added so far.
pub(crate) struct Determination<'a> {
    queries: Queries<'a>,
    added: Vec<usize>,
    /// One for each point. A point with an empty tally costs nothing more.
    pub tallies: Vec<Tally>,
}

impl<'a> Determination<'a> {
    pub fn new(
        matrices: &'a HermiteMatrices,
        points: &'a [Point],
        order: &'a [usize],
        context: &'a Context,
    ) -> Result<Self> {
        let mut queries = Queries { matrices, points, order, context, values: BTreeMap::new() };
        queries.ask([(Powers::new(), (0..points.len()).collect())].into())?;
        let start = |point: usize| tally([(Signs::new(), queries.value(&[], point))]);
        let tallies = (0..points.len()).map(start).collect::<Result<_>>()?;
        Ok(Self { queries, added: Vec::new(), tallies })
    }

    /// For each point whose tally is not empty, how many solutions give one polynomial each sign.
    pub fn counts_alone(&mut self, index: usize) -> Result<Vec<(usize, BySign)>> {
        let queries = &mut self.queries;
        let alive: Vec<usize> =
            (0..self.tallies.len()).filter(|&point| !self.tallies[point].is_empty()).collect();
        // The rank of the Hermite matrix of `g` is the number of distinct solutions with `g ≠ 0`. If that is
        // all of them, the query of `g²` equals that of 1.
        let can_vanish =
            queries.matrices.of(&[vec![(index, 1)]], queries.context)?[0].rank < queries.matrices.solutions();
        let square: &[(usize, u8)] = if can_vanish { &[(index, 2)] } else { &[] };
        queries.ask([(vec![(index, 1)], alive.clone()), (square.to_vec(), alive.clone())].into())?;
        let sums = |point: usize| [&[][..], &[(index, 1)], square].map(|powers| queries.value(powers, point));
        Ok(alive.into_iter().map(|point| (point, counts_by_sign(sums(point)))).collect())
    }

    /// Adds the sign of the polynomial `next` to the conditions.
    pub fn add(&mut self, next: usize) -> Result<()> {
        let counts = self.counts_alone(next)?;
        let Self { queries, added: earlier, tallies } = self;
        // Points with the same conditions, and the same signs of the new polynomial, need the same queries.
        let mut groups: BTreeMap<(Vec<Signs>, Signs), Vec<usize>> = BTreeMap::new();
        for (point, counts) in counts {
            let signs: Signs =
                counts.iter().filter(|(_, count)| *count != 0).map(|(sign, _)| *sign).collect();
            match signs[..] {
                [sign] => tallies[point].iter_mut().for_each(|(condition, _)| condition.push(sign)),
                _ => groups
                    .entry((tallies[point].iter().map(|entry| entry.0.clone()).collect(), signs))
                    .or_default()
                    .push(point),
            }
        }
        let mut requests: BTreeMap<Powers, Vec<usize>> = BTreeMap::new();
        let mut plans = Vec::new();
        for ((conditions, signs), points) in &groups {
            queries.context.check()?;
            let plan = |exponent: u8| indicators(conditions, earlier, (next, exponent));
            let (first, second) = (plan(1)?, (signs.len() == 3).then(|| plan(2)).transpose()?);
            let needed: std::collections::BTreeSet<&Powers> = first
                .iter()
                .chain(second.iter().flatten())
                .flat_map(|sum| sum.terms.iter().map(|term| &term.0))
                .collect();
            needed.into_iter().for_each(|powers| requests.entry(powers.clone()).or_default().extend(points));
            plans.push((first, second));
        }
        queries.ask(requests)?;

        for (((_, signs), points), (first, second)) in groups.iter().zip(&plans) {
            for &point in points {
                let split = tallies[point].iter().enumerate().flat_map(|(k, (condition, total))| {
                    let (total, first) = (*total as i64, first[k].at(queries, point));
                    // With only two signs, the square is a linear function of the sign.
                    let known_square = if signs.contains(&0) { first.abs() } else { total };
                    let second = second.as_ref().map_or(known_square, |second| second[k].at(queries, point));
                    counts_by_sign([total, first, second])
                        .map(|(sign, count)| ([&condition[..], &[sign]].concat(), count))
                });
                tallies[point] = tally(split)?;
            }
        }
        earlier.push(next);
        Ok(())
    }
}

/// A combination of Tarski queries whose value is an integer.
struct QuerySum {
    terms: Vec<(Powers, i64)>,
    denominator: i64,
}

impl QuerySum {
    fn at(&self, queries: &Queries, point: usize) -> i64 {
        self.terms.iter().map(|(powers, weight)| weight * queries.value(powers, point)).sum::<i64>()
            / self.denominator
    }
}

/// For each condition, the combination of Tarski queries that sums the sign of `factor`, a power of one
/// polynomial, over the solutions that satisfy the condition.
fn indicators(conditions: &[Signs], earlier: &[usize], factor: (usize, u8)) -> Result<Vec<QuerySum>> {
    let indicator = |chosen: &Signs| {
        let value = |signs: &Signs| BigRational::from_integer(u8::from(signs == chosen).into());
        let polynomial = interpolate(conditions.iter().map(|signs| (&signs[..], value(signs))).collect());
        let denominator =
            polynomial.values().fold(BigInt::one(), |common, weight| lcm(&common, weight.denom()));
        let term = |(powers, weight): (Powers, BigRational)| {
            let mut powers: Powers =
                powers.into_iter().map(|(k, exponent)| (earlier[k], exponent)).chain([factor]).collect();
            powers.sort_unstable();
            Some((powers, (weight * &denominator).to_integer().to_i32()?.into()))
        };
        Some(QuerySum {
            terms: polynomial.into_iter().map(term).collect::<Option<_>>()?,
            denominator: denominator.to_i64()?,
        })
    };
    conditions
        .iter()
        .map(indicator)
        .collect::<Option<_>>()
        .ok_or_else(|| Error::internal("a weight is too large"))
}

/// The Tarski queries made so far, by product and point.
struct Queries<'a> {
    matrices: &'a HermiteMatrices,
    points: &'a [Point],
    order: &'a [usize],
    context: &'a Context,
    values: BTreeMap<Powers, Vec<Option<i32>>>,
}

impl Queries<'_> {
    fn ask(&mut self, requests: BTreeMap<Powers, Vec<usize>>) -> Result<()> {
        let matrices = self.matrices.of(&requests.keys().cloned().collect::<Vec<_>>(), self.context)?;
        for ((powers, mut wanted), matrix) in requests.into_iter().zip(matrices) {
            let values = self.values.entry(powers).or_insert_with(|| vec![None; self.points.len()]);
            wanted.retain(|&point| values[point].is_none());
            wanted.sort_unstable();
            let family = matrix.family(self.order);
            let signatures =
                parallel::map_runs(wanted.len(), 1 + ROWS_PER_TASK / matrix.rank.max(1), &|run| {
                    let mut cursor = family.cursor();
                    let query = |&point: &usize| {
                        self.context.check().map(|()| matrix.tarski_query(&mut cursor, &self.points[point]))
                    };
                    wanted[run].iter().map(query).collect()
                })?;
            for (&point, signature) in wanted.iter().zip(signatures) {
                values[point] = Some(signature as i32);
            }
        }
        Ok(())
    }

    fn value(&self, powers: &[(usize, u8)], point: usize) -> i64 {
        self.values[powers][point].expect("a query is asked before it is read").into()
    }
}
