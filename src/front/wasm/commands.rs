//! The commands. To add one, add an arm to `on_problem`, a function to `pkg/src/index.ts` and a row to
//! `pkg/src/bin/arguments.ts`.

use std::cell::RefCell;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::flags::Flags;
use super::host::Job;
use crate::base::{Error, ErrorKind, Result, Warning};
use crate::commands::plot::SlicedProblem;
use crate::commands::{classify::classify, signs::signs, solve::solve};
use crate::front::{library::hermite, plot};
use crate::model::{Classification, Problem};
use crate::notation::{write_classification, write_hermite, write_signs, write_solutions};

/// The last problem, since the playground asks about one many times a second.
struct Kept {
    text: String,
    seed: u64,
    problem: Arc<Problem>,
    sliced: Option<SlicedProblem>,
}

thread_local! {
    static KEPT: RefCell<Option<Kept>> = const { RefCell::new(None) };
}

/// What a result's JSON says about its problem.
#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct Understood {
    parameters: Vec<String>,
    unknowns: Vec<String>,
    problem: Option<String>,
    warnings: Vec<Warning>,
}

fn json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(|error| Error::internal(&error.to_string()))
}

pub(super) fn reads_result(command: &str) -> bool {
    matches!(command, "evaluate" | "format")
}

pub(super) fn run(command: &str, text: &str, flags: Flags, job: &Arc<Job>) -> Result<String> {
    if reads_result(command) {
        on_result(command, text, flags)
    } else {
        on_problem(command, text, flags, job)
    }
}

fn on_problem(command: &str, text: &str, mut flags: Flags, job: &Arc<Job>) -> Result<String> {
    let mut options = flags.options()?;
    options.monitor = Some(job.clone());
    let mut kept = match KEPT.take().filter(|kept| kept.text == text && kept.seed == options.seed) {
        Some(kept) => kept,
        None => Kept {
            text: text.into(),
            seed: options.seed,
            problem: Problem::parse(text)?.into(),
            sliced: None,
        },
    };
    let (problem, sliced) = (&kept.problem, &mut kept.sliced);
    job.warn(problem.warnings(), text);
    let answer = || match command {
        "parse" => {
            flags.finish(command)?;
            let (parameters, unknowns) = (problem.parameters.clone(), problem.unknowns.clone());
            json(&Understood {
                parameters,
                unknowns,
                problem: Some(problem.to_string()),
                warnings: problem.warnings.clone(),
            })
        }
        "classify" => {
            let format = flags.format()?;
            options.count = flags.text("count").map(|text| text.parse()).transpose()?;
            options.endpoints = flags.choice("endpoints")?;
            flags.finish(command)?;
            job.write_partials(problem, format);
            write_classification(Some(problem), &classify(problem, &options)?, format)
        }
        "solve" => {
            let (format, at) = (flags.format()?, flags.text("at").unwrap_or_default());
            flags.finish(command)?;
            write_solutions(Some(problem), &solve(problem, &problem.parse_point(&at)?, &options)?, format)
        }
        "signs" => {
            let (format, at) = (flags.format()?, flags.text("at"));
            options.minors = flags.switch("minors")?;
            flags.finish(command)?;
            let point = at.map(|at| problem.parse_point(&at)).transpose()?;
            write_signs(Some(problem), &signs(problem, point.as_deref(), &options)?, format)
        }
        "hermite" => {
            let (format, of) = (flags.format()?, flags.list("of")?);
            flags.finish(command)?;
            let of: Vec<&str> = of.iter().map(String::as_str).collect();
            write_hermite(Some(problem), &hermite(problem, &of, &options)?, format)
        }
        "plot" | "draw" => {
            let layout = flags.layout()?;
            flags.finish(command)?;
            let picture = plot::draw(problem, &layout, &options, sliced)?;
            if command == "plot" { Ok(picture.to_svg(layout.dark)) } else { json(&picture) }
        }
        _ => Err(Error::new(ErrorKind::Input, format!("there is no command `{command}`"))),
    };
    let output = answer();
    KEPT.set(Some(kept));
    output
}

fn on_result(command: &str, text: &str, mut flags: Flags) -> Result<String> {
    let result = Classification::from_json(text)?;
    if command == "evaluate" {
        let at = flags.text("at").unwrap_or_default();
        flags.finish(command)?;
        let space = Problem {
            parameters: result.parameters.clone(),
            unknowns: Vec::new(),
            constraints: Vec::new(),
            matrices: Vec::new(),
            warnings: Vec::new(),
        };
        return json(&result.answer_at(&space.parse_point(&at)?));
    }
    let format = flags.format()?;
    flags.finish(command)?;
    let Understood { problem, warnings, .. } = serde_json::from_str(text).unwrap_or_default();
    let problem =
        problem.and_then(|text| Problem::parse(&text).ok()).map(|problem| Problem { warnings, ..problem });
    write_classification(problem.as_ref(), &result, format)
}
