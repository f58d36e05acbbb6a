//! Finding out which answers occur, in the way that the options ask for.
//!
//! A sample in every component shows them all. But that can take very long, so before each costly step we
//! look for a shorter proof: a witness of every conceivable answer, a bound on the count that witnesses reach,
//! or a refutation of every solution.

mod witnesses;

use witnesses::Witnesses;

use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, Result, Stage};
use crate::counting::{Counter, STEPS_PER_SAMPLE, SamplePoints};
use crate::model::{Answer, Samples};
use crate::real::sampling::{Allowance, Budget, Cells, Sampler};

/// Sampling that is cheaper than this many steps, about a twentieth of a second, is simply done.
const CHEAP: f64 = 5e7;

/// From this many steps on, a few milliseconds, it is worth trying to show that there is never a solution.
const WORTH_REFUTING: f64 = 5e6;

/// The search for witnesses gets this share of the cost of each piece of sampling ahead, up to about half a
/// minute. The share is small because a problem that lacks some count gains nothing from it.
const SEARCH_SHARE: f64 = 0.02;
const LONGEST_SEARCH: f64 = 3e10;

/// From this many parameters on the cells are so many that the search goes on between their batches, with
/// this share of each batch's cost. Both values are tuned.
const MANY_PARAMETERS: usize = 4;
const LIFTING_SHARE: f64 = 0.5;

/// Witnesses end the sampling only if formulas without samples take at most this many matrices, which
/// is what six inequalities need.
const FEW_MATRICES: usize = 64;

/// Up to ten inequalities' matrices are taken if the sampling ahead costs more than they do, at about a
/// hundredth of a second each.
const MANY_MATRICES: usize = 1024;
const STEPS_PER_MATRIX: f64 = 1e7;

/// Beyond the plane, where each projection is far dearer than the last, boxes try to bound the count before a
/// piece of sampling of this many steps. They may take as many, up to about five minutes of one core.
const WORTH_BOUNDING: f64 = 2e8;
const LONGEST_BOUNDING: f64 = 3e11;

/// The search gets its share of their cost before them, and at least this, which finds the common counts.
const FIRST_SEARCH: f64 = 2e8;

/// Sample points with every answer that holds on an open set. `found` is shown incomplete ones on the way.
///
/// It is not exhaustive if, before all components were visited, every conceivable answer had a witness or all
/// but one were ruled out.
pub(crate) fn sample_regions(
    counter: &dyn Counter,
    recorded: &[Poly],
    samples: Samples,
    context: &Context,
    found: &dyn Fn(&SamplePoints) -> Result<()>,
) -> Result<SamplePoints> {
    let sampler = match samples {
        Samples::Cells => Sampler::Cylindrical,
        Samples::CriticalPoints => Sampler::CriticalPoints,
        _ => Sampler::Cheaper,
    };
    let has_cheap_formulas =
        counter.unsampled_size() <= FEW_MATRICES || counter.possible_answers().len() == 1;
    let may_end_early = sampler == Sampler::Cheaper && has_cheap_formulas;
    let may_refute = sampler == Sampler::Cheaper;
    let mut early = EarlyTermination {
        counter,
        context,
        found,
        is_allowed: sampler == Sampler::Cheaper,
        may_end_early,
        may_refute,
        witnesses: None,
        refuted: None,
    };
    let cells = Cells::by(sampler, counter.space(), &mut early, context)?;
    let may_end_early = early.may_end_early;
    match (cells, early.witnesses) {
        (Some(cells), None) => {
            SamplePoints::of_cells(&cells, counter, recorded, context, &mut |_, _| Ok(true))
        }
        (Some(cells), Some(mut witnesses)) => {
            let mut known = witnesses.sampled.samples_by_answer().len();
            let sampled =
                SamplePoints::of_cells(&cells, counter, recorded, context, &mut |sampled, next| {
                    witnesses.sampled.include_answers(sampled);
                    if may_end_early && counter.space().parameters >= MANY_PARAMETERS {
                        let budget = Budget::steps(next as f64 * STEPS_PER_SAMPLE * LIFTING_SHARE);
                        witnesses.search(budget, &context.enter(Stage::Samples), found)?;
                    }
                    let now = witnesses.sampled.samples_by_answer().len();
                    if std::mem::replace(&mut known, now) < now {
                        found(&witnesses.sampled)?;
                    }
                    Ok(!may_end_early || !witnesses.has_every_answer())
                })?;
            Ok(if sampled.exhaustive { sampled } else { witnesses.sampled })
        }
        (None, witnesses) => early
            .refuted
            .or(witnesses.map(|witnesses| witnesses.sampled))
            .ok_or_else(|| Error::internal("sampling stopped for no reason")),
    }
}

/// Looks for witnesses or a refutation before each costly piece of sampling, and calls that off if they make
/// it needless.
struct EarlyTermination<'a> {
    counter: &'a dyn Counter,
    context: &'a Context,
    found: &'a dyn Fn(&SamplePoints) -> Result<()>,
    /// Whether the options let any component go without a sample.
    is_allowed: bool,
    may_end_early: bool,
    may_refute: bool,
    witnesses: Option<Witnesses<'a>>,
    refuted: Option<SamplePoints>,
}

impl Allowance for EarlyTermination<'_> {
    fn allow(&mut self, steps: f64) -> Result<bool> {
        let Self { counter, context, .. } = *self;
        let matrices = counter.unsampled_size();
        self.may_end_early |=
            self.is_allowed && matrices <= MANY_MATRICES && steps >= matrices as f64 * STEPS_PER_MATRIX;
        if steps >= CHEAP {
            let witnesses = self.witnesses.get_or_insert_with(|| Witnesses::new(counter, context));
            let context = &context.enter(Stage::Samples);
            let mut search = (steps * SEARCH_SHARE).min(LONGEST_SEARCH);
            if self.may_end_early && counter.space().parameters > 2 && steps >= WORTH_BOUNDING {
                let bounding = steps.min(LONGEST_BOUNDING);
                let first = (bounding * SEARCH_SHARE).max(FIRST_SEARCH);
                witnesses.search(Budget::steps(first), context, self.found)?;
                witnesses.rule_out_more(Budget::steps(bounding), context, self.found)?;
                search -= first;
            }
            witnesses.search(Budget::steps(search), context, self.found)?;
            if self.may_end_early && witnesses.has_every_answer() {
                return Ok(false);
            }
            self.may_refute &= witnesses.sampled.classes.keys().all(|class| class.1 == Answer::Count(0));
        }
        if self.may_refute && steps >= WORTH_REFUTING {
            self.refuted = counter.refute(Budget::steps(steps), &context.enter(Stage::Samples))?;
        }
        context.enter(Stage::Projection);
        Ok(self.refuted.is_none())
    }
}
