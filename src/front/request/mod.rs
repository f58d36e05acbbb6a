//! The one typed request behind the command, the npm package and the other bindings.
//!
//! A front end passes the name of a command and its flags as text to [`Request::new`], and the input to
//! [`Request::answer`], which returns the text to print. Commands are declared in `commands.rs` and flags in
//! `flags.rs`. No front end lists either for itself: each reads these tables, or the JSON of [`describe`].

mod commands;
mod flags;
mod job;
mod kind;
mod statements;
mod stored;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::time::Duration;

pub use commands::{COMMANDS, Command};
pub use flags::{CONTROLS, Flag};
use job::Job;
pub use job::{Cache, Observer};
pub use kind::Kind;
use kind::Value;

use crate::base::{Error, ErrorKind, Result};
use crate::model::{Answer, Options};
use crate::notation::layout::Layout;
use crate::notation::presentation::phrases;
use crate::notation::read::Reading;
use crate::notation::{Format, Length};

/// Who is asking.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Caller {
    /// A command line. It has the flags about files and printing, and gets text by default.
    Terminal,
    /// A function of a binding. It gets JSON by default.
    Program,
}

/// How the front end should run the work. Nothing here changes a result.
#[derive(Clone, Copy, Default)]
pub struct Controls {
    /// By default, all cores.
    pub threads: Option<usize>,
    /// By default, none.
    pub timeout: Option<Duration>,
    /// In bytes. The default depends on the machine.
    pub memory_limit: Option<u64>,
    /// Whether to print the time of each stage.
    pub timings: bool,
}

/// A command with checked flags.
#[derive(Clone)]
pub struct Request {
    /// What is asked.
    pub command: &'static Command,
    /// The language of the answer.
    pub format: Format,
    /// What the front end has to enforce.
    pub controls: Controls,
    options: Options,
    layout: Layout,
    length: Length,
    /// Each `--at` and each `--of`. They name variables, so they are read once the problem is.
    at: Vec<String>,
    of: Vec<String>,
    /// Each `--set` and each `--vary`, and whether there is `--positive`.
    set: Vec<String>,
    vary: Vec<String>,
    is_positive: bool,
    /// Whether a picture is of a statement.
    is_statement: bool,
}

fn refusal(message: String) -> Error {
    Error::new(ErrorKind::Input, message)
}

impl Request {
    /// Each flag is a name and a value, spelled as on the command line. A switch is `true` or `false`, and a
    /// flag that repeats comes once for each value.
    ///
    /// # Errors
    ///
    /// If there is no such command, if it has no such flag, or if a value is not of its flag's kind.
    pub fn new(caller: Caller, command: &str, flags: &[(String, String)]) -> Result<Self> {
        let command = COMMANDS
            .iter()
            .find(|known| known.name == command)
            .ok_or_else(|| refusal(format!("there is no command `{command}`")))?;
        let mut request = Self::with_defaults(caller, command);
        let mut given: Vec<&str> = Vec::new();
        for (name, text) in flags {
            let flag = (command.flags.iter().chain(command.unlisted).chain(CONTROLS))
                .find(|flag| flag.is_called(name) && (caller == Caller::Terminal || !flag.terminal_only))
                .ok_or_else(|| refusal(format!("`{}` has no option `{name}`", command.name)))?;
            if given.contains(&flag.name) && !flag.repeats {
                return Err(refusal(format!("`{name}` is given more than once")));
            }
            given.push(flag.name);
            flag.kind
                .check(text)
                .map_err(|cause| refusal(format!("`{name}` cannot be `{text}`: {cause}")))?;
            (flag.set)(&mut request, Value(text));
        }
        if given.contains(&flags::JSON.name) && given.contains(&flags::FORMAT.name) {
            return Err(refusal("--json cannot be used with --format".into()));
        }
        Ok(request)
    }

    fn with_defaults(caller: Caller, command: &'static Command) -> Self {
        let (format, controls, options, layout, at, of, is_statement) = Default::default();
        let (set, vary, is_positive, length) = Default::default();
        let mut request = Self {
            command,
            format,
            controls,
            options,
            layout,
            length,
            at,
            of,
            set,
            vary,
            is_positive,
            is_statement,
        };
        for flag in command.flags {
            if let Some(default) = flag.default {
                (flag.set)(&mut request, Value(default));
            }
        }
        if caller == Caller::Program {
            request.format = Format::Json;
        }
        request
    }

    /// Runs the command on the current rayon pool, and gives its output. The [`Controls`] are left to the caller.
    ///
    /// # Errors
    ///
    /// Those of reading `text`, and those of the command.
    pub fn answer(&self, text: &str, observer: Arc<dyn Observer>, cache: &mut Cache) -> Result<String> {
        (self.command.answer)(&mut Job::new(self, text, observer, cache))
    }

    fn reading(&self) -> Result<Reading> {
        Reading::from_flags(&self.set, &self.vary, self.is_positive)
    }

    /// All that was given with `--at`, as one text.
    fn point(&self) -> Option<String> {
        (!self.at.is_empty()).then(|| self.at.join(";"))
    }
}

/// The tables as JSON, `{"commands": [...], "controls": [...], "phrases": {...}}`, for the front ends in other languages.
pub fn describe() -> String {
    serde_json::json!({ "commands": COMMANDS, "controls": CONTROLS, "phrases": phrases() }).to_string()
}

/// The answers of [`Monitor::found`](crate::Monitor::found) in words, as every front end shows them.
pub fn found_in_words(answers: &[Answer]) -> String {
    let word = |answer: &Answer| match answer {
        Answer::Count(count) => count.to_string(),
        Answer::Equilibria { count, stable } => format!("{count} ({stable} stable)"),
        Answer::Feasible(true) => "feasible".into(),
        Answer::Feasible(false) => "infeasible".into(),
    };
    let what =
        if answers.first().is_some_and(|answer| answer.count().is_some()) { "counts" } else { "answers" };
    format!("{what} found so far: {}", answers.iter().map(word).collect::<Vec<_>>().join(", "))
}
