//! Every command, declared once: its name, help and flags, and the call that answers it.

use serde::Serialize;

use super::flags::*;
use super::statements::pointing_to_reduce;
use super::{Job, statements, stored};
use crate::base::{Error, ErrorKind, Result, Warning};
use crate::commands::plot::border_point::border_point;
use crate::commands::plot::{Picture, Settings};
use crate::commands::{classify::classify, signs::signs, solve::solve};
use crate::front::{library::hermite, plot};
use crate::model::{Constant, Formulas, Options, Problem, Samples};
use crate::notation::layout::Layout;
use crate::notation::{Format, write_classification_at, write_hermite, write_signs, write_solutions};

/// One thing that a caller can ask for.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Command {
    /// As on the command line.
    pub name: &'static str,
    /// One sentence, without its full stop.
    pub about: &'static str,
    /// Its own flags. It takes the [`CONTROLS`] too.
    pub flags: &'static [Flag],
    /// Flags that the first npm package accepted without offering them. Programs may still pass them.
    #[serde(skip)]
    pub(super) unlisted: &'static [Flag],
    /// Whether the command line has it. The others are only functions of the bindings.
    pub in_terminal: bool,
    /// Whether its input is a result in JSON, which may be far longer than any problem.
    pub reads_result: bool,
    /// Whether it can give a partial classification when it is stopped.
    pub has_partial: bool,
    #[serde(skip)]
    pub(super) answer: fn(&mut Job<'_>) -> Result<String>,
}

pub(super) const fn command(
    name: &'static str,
    about: &'static str,
    flags: &'static [Flag],
    answer: fn(&mut Job<'_>) -> Result<String>,
) -> Command {
    let unlisted = &[];
    Command {
        name,
        about,
        flags,
        unlisted,
        in_terminal: true,
        reads_result: false,
        has_partial: false,
        answer,
    }
}

/// In the order of the help.
pub const COMMANDS: &[Command] = &[
    CLASSIFY,
    SOLVE,
    statements::REDUCE,
    SIGNS,
    HERMITE,
    PLOT,
    DRAW,
    SOLVE_ON_BORDER,
    PARSE,
    statements::PARSE_STATEMENT,
    statements::PRESENT_STATEMENT,
    stored::EVALUATE,
    stored::REFORMAT,
    stored::PRESENT,
    stored::NAME_INEQUALITIES,
];

const CLASSIFY: Command = Command {
    unlisted: &[DIGITS],
    has_partial: true,
    ..command(
        "classify",
        "Find the regions of parameter space, and the number of solutions on each",
        &[
            VARY, SET, POSITIVE, COUNT, STABILITY, EXCEPTIONS, ENDPOINTS, FORMULAS, SAMPLES, METHOD,
            PRESOLVE, EXPLAIN, SEED, EXPAND, FORMAT, JSON,
        ],
        |job| {
            let problem =
                job.problem().map_err(|error| pointing_to_reduce(error, ErrorKind::Unsupported, job.text))?;
            let result = classify(&problem, &for_reader(&job.options, &problem, job.request.format))
                .map_err(|error| pointing_to_reduce(error, ErrorKind::InfinitelyMany, job.text))?;
            write_classification_at(job.request.length, Some(&problem), &result, job.request.format)
        },
    )
};

/// With at most two parameters, people are shown cells in place of signatures, unless they ask for those.
fn for_reader(options: &Options, problem: &Problem, format: Format) -> Options {
    let takes_cells = matches!(format, Format::Text | Format::Latex)
        && problem.parameters().len() <= 2
        && options.formulas == Formulas::Auto
        && options.samples != Samples::None;
    Options { formulas: if takes_cells { Formulas::Cells } else { options.formulas }, ..options.clone() }
}

const SOLVE: Command = command(
    "solve",
    "Give the exact answer and the solutions at one point, on the border too",
    &[
        VARY, SET, POSITIVE, AT, DIGITS, STABILITY, EXCEPTIONS, FORMULAS, SAMPLES, METHOD, PRESOLVE, EXPLAIN,
        SEED, FORMAT, JSON,
    ],
    |job| {
        let problem = job.problem()?;
        let point = problem.parse_point(&job.request.point().unwrap_or_default())?;
        write_solutions(Some(&problem), &solve(&problem, &point, &job.options)?, job.request.format)
    },
);

const SIGNS: Command = Command {
    unlisted: &[DIGITS],
    ..command(
        "signs",
        "List the signs that the inequalities' polynomials take on the solutions",
        &[VARY, SET, POSITIVE, AT_OR_EVERYWHERE, MINORS, FORMULAS, SAMPLES, METHOD, SEED, FORMAT, JSON],
        |job| {
            let problem = job.problem()?;
            let point = job.request.point().map(|text| problem.parse_point(&text)).transpose()?;
            write_signs(Some(&problem), &signs(&problem, point.as_deref(), &job.options)?, job.request.format)
        },
    )
};

const HERMITE: Command = Command {
    unlisted: &[DIGITS],
    ..command(
        "hermite",
        "Give the basis, Hermite matrices and their leading principal minors",
        &[VARY, SET, POSITIVE, OF, FORMULAS, SAMPLES, METHOD, SEED, FORMAT, JSON],
        |job| {
            let problem = job.problem()?;
            let of: Vec<&str> = job.request.of.iter().map(String::as_str).collect();
            write_hermite(Some(&problem), &hermite(&problem, &of, &job.options)?, job.request.format)
        },
    )
};

const PLOT: Command = Command {
    unlisted: &[DIGITS, PITCH],
    ..command(
        "plot",
        "Draw the regions as an SVG picture",
        &[
            VARY,
            SET,
            POSITIVE,
            AXES,
            AT_OFF_AXES,
            VIEW,
            LOG,
            AROUND,
            STABILITY,
            UNKNOWN,
            SIZE,
            DARK,
            STATEMENT,
            FORMULAS,
            SAMPLES,
            METHOD,
            PRESOLVE,
            SEED,
        ],
        |job| Ok(picture(job)?.to_svg(job.request.layout.dark)),
    )
};

const DRAW: Command = Command {
    unlisted: &[DARK, DIGITS, FORMULAS, SAMPLES, METHOD],
    in_terminal: false,
    ..command(
        "draw",
        "Give the geometry of the picture: its paths, labels and ticks",
        &[
            VARY,
            SET,
            POSITIVE,
            AXES,
            AT_OFF_AXES,
            VIEW,
            LOG,
            AROUND,
            UNKNOWN,
            SIZE,
            PITCH,
            STATEMENT,
            STABILITY,
            PRESOLVE,
            SEED,
        ],
        |job| json(&picture(job)?),
    )
};

const SOLVE_ON_BORDER: Command = Command {
    in_terminal: false,
    ..command(
        "solve-on-border",
        "Find the point of the border in a small view that is next to `around`, and give the exact answer there",
        &[VARY, SET, POSITIVE, AXES, AT_OFF_AXES, VIEW, AROUND, DIGITS, SEED],
        |job| {
            let (problem, options) = (job.problem()?, job.options.clone());
            let layout = Layout { at: job.request.point(), ..job.request.layout.clone() };
            json(&border_point(&problem, &Settings::read(&problem, &layout)?, &options, job.last_slice())?)
        },
    )
};

const PARSE: Command = Command {
    unlisted: &[DIGITS, FORMULAS, SAMPLES, METHOD],
    in_terminal: false,
    ..command(
        "parse",
        "Read a problem, and give it as it was understood",
        &[VARY, SET, POSITIVE, SEED],
        |job| {
            let problem = job.problem()?;
            json(&Understood {
                parameters: problem.parameters(),
                unknowns: problem.unknowns(),
                problem: problem.to_string(),
                warnings: problem.warnings(),
                model: problem.dynamics.is_some(),
                constants: problem.constants.iter().map(ListedConstant::of).collect(),
            })
        },
    )
};

/// What every result's JSON says about its problem.
#[derive(Serialize)]
struct Understood<'a> {
    parameters: &'a [String],
    unknowns: &'a [String],
    problem: String,
    warnings: &'a [Warning],
    /// Whether it is a dynamical model. Only `parse` gives it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    model: bool,
    /// What `--vary` can free. Only `parse` gives it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    constants: Vec<ListedConstant<'a>>,
}

#[derive(Serialize)]
struct ListedConstant<'a> {
    name: &'a str,
    value: String,
    initial: bool,
}

impl<'a> ListedConstant<'a> {
    fn of(Constant { name, value, variable }: &'a Constant) -> Self {
        Self { name, value: value.to_string(), initial: variable.is_some() }
    }
}

fn picture(job: &mut Job<'_>) -> Result<Picture> {
    let layout = Layout { at: job.request.point(), ..job.request.layout.clone() };
    let options = job.options.clone();
    if job.request.is_statement {
        let statement = job.statement()?;
        return plot::draw_statement(&statement, &layout, &options, job.last_slice());
    }
    let problem = job.problem()?;
    plot::draw(&problem, &layout, &options, job.last_slice())
}

pub(super) fn json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(|error| Error::internal(&error.to_string()))
}
