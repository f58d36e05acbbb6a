//! Finding out which answers occur, in the way that the options ask for.

mod witnesses;

use witnesses::Witnesses;

use super::{Atlas, Census};
use crate::context::Context;
use crate::polynomial::Poly;
use crate::sampling::{Allowance, Budget, Cells, Sampler};
use crate::{Answer, Error, Result, Samples, Stage};

/// Sampling that is cheaper than this many steps is simply done.
const CHEAP: f64 = 5e7;

/// From this many steps on, it is worth trying to show that there is never a solution.
const WORTH_REFUTING: f64 = 5e6;

/// The search for witnesses gets this share of the cost of each piece of sampling ahead, up to a limit.
const SEARCH_SHARE: f64 = 0.02;
const LONGEST_SEARCH: f64 = 3e10;

/// Witnesses end the sampling only if formulas without samples take at most this many matrices.
const FEW_MATRICES: usize = 64;

/// A census with every answer that holds on an open set. `found` is shown incomplete ones on the way.
///
/// It is not exhaustive if, before all components were visited, every conceivable answer had a witness or all but
/// one were ruled out.
pub(crate) fn survey(
    atlas: &Atlas,
    watched: &[Poly],
    samples: Samples,
    context: &Context,
    found: &dyn Fn(&Census) -> Result<()>,
) -> Result<Census> {
    let sampler = match samples {
        Samples::Cells => Sampler::Cylindrical,
        Samples::CriticalPoints => Sampler::CriticalPoints,
        _ => Sampler::Cheaper,
    };
    let may_end_early = sampler == Sampler::Cheaper && atlas.oracle.unsampled_size() <= FEW_MATRICES;
    let may_refute = sampler == Sampler::Cheaper;
    let mut scout =
        Scout { atlas, context, found, may_end_early, may_refute, witnesses: None, refuted: None };
    let cells = Cells::by(sampler, &atlas.space, &mut scout, context)?;
    let possible = atlas.oracle.possible_answers().len();
    match (cells, scout.witnesses) {
        (Some(cells), None) => {
            Census::of_cells(&cells, &*atlas.oracle, watched, context, &mut |_, _| Ok(true))
        }
        (Some(cells), Some(mut witnesses)) => {
            let mut known = witnesses.census.samples_by_answer().len();
            let census = Census::of_cells(&cells, &*atlas.oracle, watched, context, &mut |census, _| {
                witnesses.census.include_answers(census);
                let now = witnesses.census.samples_by_answer().len();
                if std::mem::replace(&mut known, now) < now {
                    found(&witnesses.census)?;
                }
                Ok(!may_end_early || now < possible)
            })?;
            Ok(if census.exhaustive { census } else { witnesses.census })
        }
        (None, witnesses) => scout
            .refuted
            .or(witnesses.map(|witnesses| witnesses.census))
            .ok_or_else(|| Error::internal("sampling stopped for no reason")),
    }
}

/// Looks for witnesses or a refutation before each costly piece of sampling, and calls that off if they make it
/// needless.
struct Scout<'a> {
    atlas: &'a Atlas,
    context: &'a Context,
    found: &'a dyn Fn(&Census) -> Result<()>,
    may_end_early: bool,
    may_refute: bool,
    witnesses: Option<Witnesses<'a>>,
    refuted: Option<Census>,
}

impl Allowance for Scout<'_> {
    fn allow(&mut self, steps: f64) -> Result<bool> {
        let Self { atlas, context, .. } = *self;
        if steps >= CHEAP {
            let witnesses = self.witnesses.get_or_insert_with(|| Witnesses::new(atlas, context));
            let budget = Budget::steps((steps * SEARCH_SHARE).min(LONGEST_SEARCH));
            witnesses.search(budget, &context.enter(Stage::Samples), self.found)?;
            if self.may_end_early && witnesses.has_every_answer() {
                return Ok(false);
            }
            self.may_refute &= witnesses.census.classes.keys().all(|class| class.1 == Answer::Count(0));
        }
        if self.may_refute && steps >= WORTH_REFUTING {
            self.refuted =
                atlas.oracle.refute(&atlas.space, Budget::steps(steps), &context.enter(Stage::Samples))?;
        }
        context.enter(Stage::Projection);
        Ok(self.refuted.is_none())
    }
}
