//! Real root classification: the pipeline from a problem to its regions.

mod atlas;
mod census;
mod determination;
mod refutation;
mod survey;
mod system;
mod table;

pub(crate) use atlas::{Atlas, MOST_MATRICES, Oracle, space_of};
pub(crate) use census::Census;
pub(crate) use determination::determine_signs;
use survey::survey;
pub(crate) use system::finite_algebra;
pub(crate) use table::Table;

use crate::context::Context;
use crate::formulas::{Description, Evidence, samples_off, watched};
use crate::line::line;
use crate::{
    Answer, Classification, Count, Endpoints, Formula, Formulas, Method, Options, Problem, Region, Result,
    Samples, Selection, Stage, sturm,
};

/// Early results have formulas only if those take at most this many matrices.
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
/// [`InfinitelyMany`](crate::ErrorKind::InfinitelyMany) if the equations leave some unknowns free for almost all parameter
/// values; [`Limit`](crate::ErrorKind::Limit) and [`Interrupted`](crate::ErrorKind::Interrupted) as their names say.
pub fn classify(problem: &Problem, options: &Options) -> Result<Classification> {
    if options.count.is_some() {
        problem.refuse_matrices("only the solutions of equations are counted")?;
    }
    let context = Context::for_problem(problem, options);
    let atlas = match options.method {
        Method::Hermite => Atlas::new(problem, &context)?,
        Method::Sturm => sturm::atlas(problem, &context)?,
    };
    classify_atlas(problem, &atlas, options, &context)
}

/// The rest of the pipeline, once the matrices and the border are there.
pub(crate) fn classify_atlas(
    problem: &Problem,
    atlas: &Atlas,
    options: &Options,
    context: &Context,
) -> Result<Classification> {
    let report = |census: &Census| match context.monitor().filter(|monitor| monitor.wants_partial()) {
        Some(monitor) => early_result(problem, atlas, census, context).map(|result| monitor.partial(&result)),
        None => Ok(()),
    };
    let may_sample = options.samples != Samples::None;
    let mut census = Census::default();
    if may_sample {
        report(&census)?;
        census = survey(atlas, watched(atlas, options.formulas), options.samples, context, &report)?;
    }
    let context = &context.enter(Stage::Formulas);
    let answers = match may_sample {
        true => census.samples_by_answer().into_keys().collect(),
        false => atlas.oracle.possible_answers(),
    };
    let evidence = Evidence { problem, atlas, census: &census, answers: &answers, may_sample, context };
    let mut table = Table::new(problem, &atlas.space);
    let selection =
        options.count.map(|count| selection(&evidence, count, options.formulas, &mut table)).transpose()?;
    let regions = regions(&evidence, options.formulas, &mut table)?;
    let has_line = may_sample && problem.parameters.len() == 1 && options.endpoints != Endpoints::None;
    let line = has_line
        .then(|| line(problem, atlas, options, &mut table, &context.enter(Stage::Endpoints)))
        .transpose()?;
    Ok(Classification { selection, line, ..table.finish(regions, may_sample) })
}

/// A region for every answer that is conceivable, with the samples found so far and formulas that need none.
fn early_result(
    problem: &Problem,
    atlas: &Atlas,
    census: &Census,
    context: &Context,
) -> Result<Classification> {
    let mut table = Table::new(problem, &atlas.space);
    if atlas.oracle.unsampled_size() > EARLY_MATRICES {
        return Ok(table.finish(Vec::new(), false));
    }
    let census = &Census { exhaustive: false, classes: census.classes.clone() };
    let answers = &atlas.oracle.possible_answers();
    let evidence = Evidence { problem, atlas, census, answers, may_sample: false, context };
    let regions = regions(&evidence, Formulas::Signatures, &mut table)?;
    Ok(table.finish(regions, false))
}

/// Joins the answers with their formulas and samples.
fn regions(evidence: &Evidence, kind: Formulas, table: &mut Table) -> Result<Vec<Region>> {
    let each_alone: Vec<Vec<Answer>> = evidence.answers.iter().map(|&answer| vec![answer]).collect();
    let Description { formulas, excluded } = evidence.describe(&each_alone, kind, table)?;
    excluded.iter().for_each(|poly| table.exclude(poly));
    let mut samples = evidence.census.samples_by_answer();
    let region = |(&answer, formula): (&Answer, Formula)| {
        let samples = samples.remove(&answer).unwrap_or_default();
        let samples = samples_off(&excluded, samples, answer, evidence.atlas, evidence.context)?;
        Ok(Region { answer, samples, formula })
    };
    let described = evidence.answers.iter().zip(formulas);
    described.filter(|(_, formula)| *formula != Formula::Constant(false)).map(region).collect()
}

/// The condition for some counts. It comes before the regions, whose formulas may need more excluded.
fn selection(evidence: &Evidence, count: Count, kind: Formulas, table: &mut Table) -> Result<Selection> {
    let Description { mut formulas, excluded } = evidence.select(count, kind, table)?;
    Ok(Selection { count, formula: formulas.remove(0), excluded: table.excluded_with(&excluded) })
}
