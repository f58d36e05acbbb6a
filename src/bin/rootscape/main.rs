//! The `rootscape` command: files, flags and exit codes around the library, which writes every result.

#[path = "../../front/allocator.rs"]
mod allocator;
mod arguments;
mod files;
mod supervisor;
mod watch;

use std::process::ExitCode;
use std::sync::{Arc, OnceLock};

use clap::Parser;
use rootscape::notation::{self, write_classification, write_hermite, write_signs, write_solutions};
use rootscape::{Error, ErrorKind, Options, Problem};

use crate::arguments::{Arguments, Command, Common};
use crate::files::{Destination, tell};
use crate::supervisor::{Outcome, supervise};
use crate::watch::Watch;

const FAILED: u8 = 1;
const BAD_INPUT: u8 = 2;
const LIMIT_REACHED: u8 = 3;

/// The exit code, and the text for standard error.
struct Failure(u8, String);

impl Failure {
    fn new(code: u8, message: &str) -> Self {
        Self(code, format!("error: {message}\n"))
    }

    fn of(error: &Error, file: &str, text: &str) -> Self {
        let code = match error.kind {
            ErrorKind::Input | ErrorKind::Unsupported | ErrorKind::InfinitelyMany => BAD_INPUT,
            ErrorKind::Limit | ErrorKind::Interrupted => LIMIT_REACHED,
            _ => FAILED,
        };
        Self(code, notation::write_error(error, file, text))
    }
}

/// The text that a command answers with.
fn answer(command: &Command, problem: &Problem, mut options: Options) -> rootscape::Result<String> {
    match command {
        Command::Classify { count, endpoints, language, .. } => {
            (options.count, options.endpoints) = (*count, *endpoints);
            write_classification(Some(problem), &rootscape::classify(problem, &options)?, language.format())
        }
        Command::Solve { at, digits, language, .. } => {
            options.digits = *digits;
            let point = problem.parse_point(&at.join(";"))?;
            write_solutions(Some(problem), &rootscape::solve(problem, &point, &options)?, language.format())
        }
        Command::Signs { at, minors, language, .. } => {
            options.minors = *minors;
            let point = (!at.is_empty()).then(|| problem.parse_point(&at.join(";"))).transpose()?;
            write_signs(
                Some(problem),
                &rootscape::signs(problem, point.as_deref(), &options)?,
                language.format(),
            )
        }
        Command::Hermite { of, language, .. } => {
            let of: Vec<&str> = of.iter().map(String::as_str).collect();
            write_hermite(Some(problem), &rootscape::hermite(problem, &of, &options)?, language.format())
        }
        Command::Plot { picture, .. } => rootscape::plot::svg(problem, &picture.layout(), &options),
    }
}

/// Reads the problem, and reports the guesses that this took. It also gives the text, for later errors.
fn load(common: &Common) -> Result<(Problem, String), Failure> {
    let file = files::label(&common.file);
    let bytes = files::read(&common.file)
        .map_err(|e| Failure::new(BAD_INPUT, &format!("cannot read {file}: {e}")))?;
    let text = notation::decode(&bytes).map_err(|error| Failure::of(&error, &file, ""))?;
    let problem = Problem::parse(&text).map_err(|error| Failure::of(&error, &file, &text))?;
    problem.warnings().iter().for_each(|warning| tell(&notation::write_warning(warning, &file, &text)));
    Ok((problem, text))
}

fn run(command: &'static Command, watch: &Arc<Watch>) -> Result<(), Failure> {
    // Reading is supervised too, since standard input may never end.
    static PROBLEM: OnceLock<Problem> = OnceLock::new();
    let common = command.common();
    let output = common.output.as_deref();
    let unwritable = |error| {
        let name = output.map_or("the result".into(), |path| path.display().to_string());
        Failure::new(FAILED, &format!("cannot write {name}: {error}"))
    };
    let destination = Destination::open(output, &common.file).map_err(unwritable)?;
    let mut options = common.options();
    options.monitor = Some(watch.clone());
    let work = move || {
        let (problem, text) = load(common)?;
        let answer = answer(command, PROBLEM.get_or_init(|| problem), options);
        answer.map_err(|error| Failure::of(&error, &files::label(&common.file), &text))
    };
    match supervise(common, watch, work)
        .map_err(|e| Failure::new(FAILED, &format!("cannot start threads: {e}")))?
    {
        Outcome::Finished(text) => destination.write(&text?).map_err(unwritable),
        Outcome::Panicked => Err(Failure::new(FAILED, "the computation crashed; this is a bug in Rootscape")),
        Outcome::Stopped(cause) => {
            let activity = PROBLEM.get().map_or("reading the problem".into(), |_| watch.activity());
            let mut failure = Failure::new(LIMIT_REACHED, &format!("stopped by {cause} while {activity}"));
            if let (Command::Classify { language, .. }, Some(partial)) = (command, watch.take_partial()) {
                match write_classification(PROBLEM.get(), &partial, language.format()) {
                    // An incomplete result must not cost the user an earlier, perhaps complete one.
                    Ok(text) if destination.would_replace() => {
                        Destination::Standard.write(&text).map_err(unwritable)?;
                        failure.1 += "note: the output file is left as it was, and what is known went to standard output\n";
                    }
                    Ok(text) => destination.write(&text).map_err(unwritable)?,
                    Err(error) => failure.1 += &notation::write_error(&error, "", ""),
                }
            }
            Err(failure)
        }
    }
}

fn main() -> ExitCode {
    // The work may outlive this function, so what it borrows is never freed.
    let command = &*Box::leak(Box::new(Arguments::parse().command));
    let watch = Arc::new(Watch::new(matches!(command, Command::Classify { .. })));
    let Failure(code, message) = run(command, &watch).err().unwrap_or(Failure(0, String::new()));
    tell(&message);
    if command.common().timings {
        tell(&watch.timings());
    }
    ExitCode::from(code)
}
