//! Adds polynomials to the border until their signs determine the answer.
//!
//! We choose polynomials that separate the samples seen so far, which is a set cover problem. That proves
//! nothing about other points, so the refined arrangement is then sampled in full. If two of its samples
//! still have equal signs and different answers, the new samples join the old ones for the next round.

use std::collections::{BTreeMap, BTreeSet};

use super::cover::{WeightedSet, cover};
use super::jacobi::Jacobi;
use super::zeros::is_regular_in;
use super::{FormulaInputs, SignTable, candidates, group_of, printed_length};
use crate::algebra::factor::factors_of_all;
use crate::algebra::polynomial::{Family, Poly};
use crate::base::Result;
use crate::counting::SamplePoints;
use crate::model::Answer;
use crate::real::sampling::{Budget, Point};
use crate::real::signs::conditions::Signs;

/// The most rounds of choosing and sampling, and the work that each may take, about 30 ms. These tuned limits
/// keep the search cheap. When it fails, the result has signature formulas.
const ROUNDS: usize = 6;
const EACH_ROUND: Budget = Budget::steps(3e7);
/// With more than one parameter, more separators than this would not fit the budget.
const MOST_SEPARATORS: usize = 4;
/// The search gives up if more pairs of samples than this need separating, since each is an element of the
/// set cover problem. The value is tuned.
const MOST_PAIRS: usize = 4000;

/// The tuned cost of a separating polynomial, in characters that are added to its length: a fixed part, which
/// is doubled if its zeros will have to be excluded, and a part for each degree, which slows the projection.
const SEPARATOR_COST: u64 = 60;
const EXCLUDED_SEPARATOR_COST: u64 = 2 * SEPARATOR_COST;
const COST_PER_DEGREE: u64 = 10;

/// Samples with their groups, by the signs of the border.
type Samples = BTreeMap<Signs, BTreeSet<(Option<usize>, Point)>>;

/// A table that separates the groups, if one is found within the budget.
pub(super) fn refine(
    inputs: &FormulaInputs,
    groups: &[Vec<Answer>],
    jacobi: Option<&Jacobi>,
) -> Result<Option<SignTable>> {
    let space = inputs.counter.space();
    let (fixed, mut samples) = (candidates::from_algebra(inputs, jacobi)?, Samples::new());
    let note = |samples: &mut Samples, sampled: &SamplePoints| {
        for ((signs, answer), points) in &sampled.classes {
            let labelled = points.iter().map(|point| (group_of(groups, *answer), point.clone()));
            samples.entry(signs[..space.border.len()].to_vec()).or_default().extend(labelled);
        }
    };
    note(&mut samples, inputs.sampled);
    for _ in 0..ROUNDS {
        let points = samples.values().flatten().map(|sample| &sample.1);
        let candidates = [&fixed[..], &candidates::from_samples(points)].concat();
        let Some(chosen) = choose(&candidates, &samples, space.parameters) else { break };
        let mut cuts = factors_of_all(chosen.iter().map(|&k| &candidates[k]), &inputs.context)?;
        cuts.retain(|poly| !space.border.contains(poly));
        let recorded = [&space.border[..], &cuts].concat();
        let Some((signs, sampled)) = inputs.sample(recorded, &cuts, EACH_ROUND)? else { break };
        if signs.separates(groups) {
            return Ok(Some(signs));
        }
        note(&mut samples, &sampled);
    }
    Ok(None)
}

/// Chooses a few candidates that separate every two samples that are in different groups but give the border
/// the same signs.
fn choose(candidates: &[Poly], samples: &Samples, parameters: usize) -> Option<Vec<usize>> {
    let family = Family::new(candidates, &Vec::from_iter(0..parameters));
    let mut sets: Vec<WeightedSet> =
        candidates.iter().map(|poly| WeightedSet { elements: Vec::new(), cost: cost(poly) }).collect();
    let (mut cursor, mut pairs) = (family.cursor(), 0);
    for class in samples.values().filter(|class| class.first().map(|s| s.0) != class.last().map(|s| s.0)) {
        let mut earlier: Vec<(Option<usize>, Signs)> = Vec::new();
        for (group, point) in class {
            // Candidates often vanish at the simple samples, so each falls back on exact arithmetic by
            // itself.
            let estimates = cursor.estimates(point).into_iter().zip(candidates);
            let signs: Signs = estimates
                .map(|((ball, _), poly)| ball.sign().unwrap_or_else(|| poly.sign_at(point)))
                .collect();
            for (_, other) in earlier.iter().filter(|other| other.0 != *group) {
                // A sample on a candidate's zeros stands for both sides, so zero separates nothing.
                let opposite = sets.iter_mut().zip(signs.iter().zip(other)).filter(|(_, (a, b))| *a * *b < 0);
                opposite.for_each(|(set, _)| set.elements.push(pairs));
                pairs += 1;
            }
            if pairs > MOST_PAIRS {
                return None;
            }
            earlier.push((*group, signs));
        }
    }
    cover(&sets, pairs).filter(|chosen| parameters == 1 || chosen.len() <= MOST_SEPARATORS)
}

/// Favours polynomials that are short, of low degree, and need not be excluded.
fn cost(poly: &Poly) -> u64 {
    let regular = (0..poly.variables()).any(|variable| is_regular_in(poly, variable));
    (if regular { SEPARATOR_COST } else { EXCLUDED_SEPARATOR_COST })
        + COST_PER_DEGREE * u64::from(poly.degree())
        + printed_length(poly)
}
