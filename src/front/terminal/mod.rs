//! The `rootscape` command: files, supervision and exit codes around a request, which writes every result.

mod arguments;
mod files;
mod supervisor;
mod watch;

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::sync::Arc;

use self::arguments::Invocation;
use self::files::{Destination, tell};
use self::supervisor::{Cause, Outcome, supervise};
use self::watch::Watch;
use super::request::{Cache, Request};
use crate::base::{Error, ErrorKind};
use crate::notation::{self, Format, write_classification};

const ANSWERED: u8 = 0;
const FAILED: u8 = 1;
const BAD_INPUT: u8 = 2;
const LIMIT_REACHED: u8 = 3;

struct Failure {
    exit_code: u8,
    /// For standard error.
    text: String,
}

impl Failure {
    fn new(exit_code: u8, message: &str) -> Self {
        Self { exit_code, text: format!("error: {message}\n") }
    }

    fn of(error: &Error, file: &str, text: &str) -> Self {
        let exit_code = match error.kind {
            ErrorKind::Input | ErrorKind::Unsupported | ErrorKind::InfinitelyMany => BAD_INPUT,
            ErrorKind::Limit | ErrorKind::Interrupted => LIMIT_REACHED,
            ErrorKind::Internal => FAILED,
        };
        Self { exit_code, text: notation::write_error(error, file, text) }
    }

    fn note(&mut self, note: &str) {
        self.text += &format!("note: {note}\n");
    }
}

/// Reading is part of the supervised work, since standard input may never end.
fn read_and_answer(request: &Request, path: &Path, watch: Arc<Watch>) -> Result<String, Failure> {
    let file = &watch.file;
    let bytes =
        files::read(path).map_err(|e| Failure::new(BAD_INPUT, &format!("cannot read {file}: {e}")))?;
    let text = notation::decode(&bytes).map_err(|error| Failure::of(&error, file, ""))?;
    request
        .answer(&text, watch.clone(), &mut Cache::default())
        .map_err(|error| Failure::of(&error, file, &text))
}

/// Writes what is known of work that was stopped, and words the failure.
fn give_partial(cause: Cause, watch: &Watch, format: Format, to: &Destination) -> io::Result<Failure> {
    let message = format!("stopped by {} while {}", cause.in_words(), watch.activity());
    let mut failure = Failure::new(LIMIT_REACHED, &message);
    if let Cause::MemoryLimit(_) = cause {
        failure.note("--memory-limit raises the limit");
    }
    if let Some(found) = watch.found_so_far() {
        failure.note(&found);
    }
    if let Some((problem, partial)) = watch.take_partial() {
        match write_classification(Some(&problem), &partial, format) {
            // An incomplete result must not cost the user an earlier, perhaps complete one.
            Ok(text) if to.would_replace() => {
                Destination::Standard.write(&text)?;
                failure.note("the output file is left as it was, and what is known went to standard output");
            }
            Ok(text) => to.write(&text)?,
            Err(error) => failure.text += &notation::write_error(&error, "", ""),
        }
    }
    Ok(failure)
}

fn run(Invocation { request, file, output }: Invocation, watch: &Arc<Watch>) -> Result<(), Failure> {
    let unwritable = |error| {
        let name = output.as_ref().map_or("the result".into(), |path| path.display().to_string());
        Failure::new(FAILED, &format!("cannot write {name}: {error}"))
    };
    let destination = Destination::open(output.as_deref(), &file).map_err(unwritable)?;
    let (controls, format, observer) = (request.controls, request.format, watch.clone());
    let outcome = supervise(controls, watch, move || read_and_answer(&request, &file, observer))
        .map_err(|error| Failure::new(FAILED, &format!("cannot start threads: {error}")))?;
    match outcome {
        Outcome::Finished(text) => destination.write(&text?).map_err(unwritable),
        Outcome::Panicked => Err(Failure::new(FAILED, "the computation crashed; this is a bug in Rootscape")),
        Outcome::Stopped(cause) => Err(give_partial(cause, watch, format, &destination).map_err(unwritable)?),
    }
}

/// Runs a command line, whose first word is the program's name, and returns the exit code.
///
/// Work that was stopped may still be running, so the process should end right after.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let invocation = match arguments::read(arguments) {
        Ok(invocation) => invocation,
        Err(message) => {
            // If the stream is closed there is nobody to tell.
            let _ = message.print();
            return if message.use_stderr() { BAD_INPUT } else { ANSWERED };
        }
    };
    let watch = Arc::new(Watch::new(files::label(&invocation.file), invocation.request.command.has_partial));
    let wants_timings = invocation.request.controls.timings;
    let failure = run(invocation, &watch).err();
    if let Some(failure) = &failure {
        tell(&failure.text);
    }
    if wants_timings {
        tell(&watch.timings());
    }
    failure.map_or(ANSWERED, |failure| failure.exit_code)
}
