//! Real root classification: the pipeline from a problem to its regions.
//!
//! Finding a sample and a count for each region is Le and Safey El Din's Algorithm 3, `Weak-RRC-Hermite`
//! (section 6.1). With formulas it is their Algorithm 4, `RRC-Hermite` (section 6.2). With inequalities it is
//! Gaillard and Safey El Din's Algorithm 2, `Classification` (section 4.2). We sample around one minor and
//! the inequalities' norms, and turn to all the leading principal minors only for formulas that need them.

mod bifurcations;
pub(super) mod formulas;
mod line;
mod sampling;

use std::sync::OnceLock;

use self::bifurcations::add_bifurcations;
use self::formulas::{Description, FormulaInputs, recorded_polynomials, samples_off};
use self::line::line;
use self::sampling::sample_regions;
use crate::base::{Context, Result, Stage};
use crate::commands::cases::CaseInputs;
use crate::commands::closed_forms::add_closed_forms;
use crate::counting::{Counter, SamplePoints, counter_for};
use crate::model::{
    Answer, Classification, Count, Endpoints, Exceptions, Formula, Formulas, Line, Options, Problem, Region,
    ResultBuilder, Samples, Selection,
};

/// Early results have formulas only if those take at most this many matrices, so that showing them
/// does not hold up the sampling.
const EARLY_MATRICES: usize = 8;

/// Finds the regions of parameter space, and the answer on each.
///
/// ```
/// use rootscape::{Answer, Options, Problem, classify};
///
/// let problem = Problem::parse("parameters: a, b\nunknowns: x\nx^2 + a*x + b = 0\nx > 0")?;
/// let result = classify(&problem, &Options::default())?;
/// let answers: Vec<Answer> = result.regions.iter().map(|region| region.answer).collect();
/// assert_eq!(answers, [0, 1, 2].map(Answer::Count));
/// # Ok::<(), rootscape::Error>(())
/// ```
///
/// # Errors
/// [`InfinitelyMany`](crate::ErrorKind::InfinitelyMany) if the equations leave some unknowns free for almost
/// all parameter values; [`Limit`](crate::ErrorKind::Limit) and
/// [`Interrupted`](crate::ErrorKind::Interrupted) as their names say.
pub fn classify(problem: &Problem, options: &Options) -> Result<Classification> {
    if options.count.is_some() {
        problem.refuse_matrices("only the solutions of equations are counted")?;
    }
    let context = &options.context_for(problem);
    let counter = &*counter_for(problem, options, context)?;
    let sampled = &sample_points(problem, counter, options, context)?;
    let inputs = FormulaInputs::new(problem, counter, sampled, options.samples != Samples::None, context);
    let mut table = ResultBuilder::new(problem, counter.space());
    let selection =
        options.count.map(|count| selection(&inputs, count, options.formulas, &mut table)).transpose()?;
    let regions = regions(&inputs, options.formulas, options.exceptions, &mut table)?;
    let mut line = endpoints(problem, counter, options, &mut table, context)?;
    let plain = counter.without_stability().unwrap_or(counter);
    let mut cases = CaseInputs {
        problem,
        counter: plain,
        regions: &regions,
        options,
        context: context.enter(Stage::Cases),
    }
    .cases(line.as_mut(), &mut table)?;
    add_closed_forms(cases.as_deref_mut().unwrap_or_default(), problem, &mut table, context)?;
    let presolve = options.explain.then(|| counter.presolve_steps());
    // The text prefers the cases to the regions, unless the regions' kind of formula was chosen.
    let formulas = Some(options.formulas)
        .filter(|kind| cases.is_some() && matches!(kind, Formulas::Signs | Formulas::Signatures));
    let mut result = Classification {
        cases,
        formulas,
        selection,
        line,
        presolve,
        ..table.finish(regions, inputs.may_sample)
    };
    add_bifurcations(&mut result, problem, counter, options, context)?;
    Ok(result)
}

/// A sample of every answer that holds on an open set. The monitor is shown early results on the way.
fn sample_points(
    problem: &Problem,
    counter: &dyn Counter,
    options: &Options,
    context: &Context,
) -> Result<SamplePoints> {
    if options.samples == Samples::None {
        return Ok(SamplePoints::default());
    }
    let report = |sampled: &SamplePoints| {
        let Some(monitor) = &options.monitor else { return Ok(()) };
        monitor.found(&Vec::from_iter(sampled.samples_by_answer().into_keys()));
        if monitor.wants_partial() {
            monitor.partial(&early_result(problem, counter, sampled, context)?);
        }
        Ok(())
    };
    report(&SamplePoints::default())?;
    sample_regions(
        counter,
        recorded_polynomials(counter, options.formulas),
        options.samples,
        context,
        &report,
    )
}

/// With one parameter, the intervals between the excluded values, and the answers at those values.
fn endpoints(
    problem: &Problem,
    counter: &dyn Counter,
    options: &Options,
    table: &mut ResultBuilder,
    context: &Context,
) -> Result<Option<Line>> {
    let is_wanted = options.samples != Samples::None
        && problem.parameters.len() == 1
        && options.endpoints != Endpoints::None;
    is_wanted.then(|| line(problem, counter, options, table, &context.enter(Stage::Endpoints))).transpose()
}

/// A region for every answer that is conceivable, with the samples found so far and formulas that need none.
fn early_result(
    problem: &Problem,
    counter: &dyn Counter,
    sampled: &SamplePoints,
    context: &Context,
) -> Result<Classification> {
    let mut table = ResultBuilder::new(problem, counter.space());
    if counter.unsampled_size() > EARLY_MATRICES {
        return Ok(table.finish(Vec::new(), false));
    }
    let sampled = &SamplePoints { exhaustive: false, classes: sampled.classes.clone() };
    let (answers, context, open_cells) = (counter.possible_answers(), context.clone(), OnceLock::new());
    let inputs = FormulaInputs { problem, counter, sampled, answers, may_sample: false, context, open_cells };
    let regions = regions(&inputs, Formulas::Signatures, Exceptions::None, &mut table)?;
    Ok(table.finish(regions, false))
}

/// Joins the answers with their formulas and samples.
fn regions(
    inputs: &FormulaInputs,
    kind: Formulas,
    exceptions: Exceptions,
    table: &mut ResultBuilder,
) -> Result<Vec<Region>> {
    let each_alone: Vec<Vec<Answer>> = inputs.answers.iter().map(|&answer| vec![answer]).collect();
    let Description { formulas, mut excluded } = inputs.describe(&each_alone, kind, table)?;
    let mut cells = vec![None; formulas.len()];
    if kind == Formulas::Auto
        && exceptions != Exceptions::None
        && inputs.may_sample
        && formulas.iter().any(Formula::has_signatures)
        && let Some(readable) = inputs.cells(&each_alone, exceptions == Exceptions::All, table)?
    {
        cells = readable.formulas.into_iter().map(Some).collect();
        excluded.extend(readable.excluded);
    }
    excluded.iter().for_each(|poly| table.exclude(poly));
    let mut samples = inputs.sampled.samples_by_answer();
    let region = |((&answer, formula), cells): ((&Answer, Formula), Option<Formula>)| {
        let samples = samples.remove(&answer).unwrap_or_default();
        let samples = samples_off(&excluded, samples, answer, inputs.counter, &inputs.context)?;
        Ok(Region { answer, samples, cells: cells.filter(|_| formula.has_signatures()), formula })
    };
    let described = inputs.answers.iter().zip(formulas).zip(cells);
    described.filter(|((_, formula), _)| *formula != Formula::Constant(false)).map(region).collect()
}

/// The condition for some counts. It comes before the regions, whose formulas may need more excluded.
fn selection(
    inputs: &FormulaInputs,
    count: Count,
    kind: Formulas,
    table: &mut ResultBuilder,
) -> Result<Selection> {
    let Description { mut formulas, excluded } = inputs.select(count, kind, table)?;
    Ok(Selection { count, formula: formulas.remove(0), excluded: table.excluded_with(&excluded) })
}
