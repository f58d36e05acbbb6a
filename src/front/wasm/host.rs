//! Calls into JavaScript. Every worker of the pool has its own `rootscapeHost` and its own channel to the
//! caller, so any thread can report without going through another.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{Performance, console};

use crate::base::{Error, ErrorKind, Progress, Stage, Warning};
use crate::front::request::{Observer, Request, found_in_words};
use crate::model::{Answer, Classification, Monitor, Problem};
use crate::notation::{Format, write_classification, write_error, write_warning};

/// A thread reports a stage's progress at most this often: enough for a smooth bar, and too seldom to
/// flood the caller's thread with messages.
const PROGRESS_PERIOD_MS: f64 = 50.0;

#[wasm_bindgen(js_namespace = rootscapeHost)]
extern "C" {
    fn report(job: u32, event: JsValue);
    #[wasm_bindgen(js_name = shouldStop)]
    fn should_stop() -> bool;

    /// Gives the cause of the trap that follows.
    #[wasm_bindgen(js_name = outOfMemory)]
    pub(crate) fn out_of_memory(by_limit: bool);
}

#[wasm_bindgen]
extern "C" {
    /// The monotonic clock. It is a global in pages, in workers and in Node alike.
    #[wasm_bindgen(thread_local_v2, js_name = performance)]
    static CLOCK: Performance;
}

pub(super) fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_throw()
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
enum Event<'a> {
    Progress { stage: Stage, description: &'a str, done: usize, total: Option<usize> },
    Partial(&'a str),
    Found { answers: &'a [Answer], description: &'a str },
    Warning(&'a str),
    Advice(&'a str),
}

thread_local! {
    /// The last job that this thread worked on.
    static COUNTED: Cell<Option<u32>> = const { Cell::new(None) };
    /// This thread's last report of progress: the job, the stage and the time.
    static REPORTED: Cell<Option<(u32, Stage, f64)>> = const { Cell::new(None) };
}

/// Passes the events of one job on to JavaScript.
pub(super) struct Reporter {
    job: u32,
    /// The language of partial results, if they are wanted.
    partial_format: Option<Format>,
    /// The name of the input, if the caller is the command line, which wants everything ready to print.
    file: Option<String>,
    problem: OnceLock<Arc<Problem>>,
    busy_threads: AtomicUsize,
}

impl Reporter {
    pub fn new(job: u32, request: &Request, wants_partial: bool, file: Option<String>) -> Self {
        let format = if file.is_some() { request.format } else { Format::Json };
        let partial_format = (wants_partial && request.command.has_partial).then_some(format);
        Self { job, partial_format, file, problem: OnceLock::new(), busy_threads: AtomicUsize::new(0) }
    }

    fn send(&self, event: &Event<'_>) {
        report(self.job, to_js(event));
    }

    /// How many threads of the pool have polled or reported for this job, which they do only amid work.
    pub fn busy_threads(&self) -> usize {
        self.busy_threads.load(Ordering::Relaxed).max(1)
    }

    fn count_thread(&self) {
        if rayon::current_thread_index().is_some() && COUNTED.replace(Some(self.job)) != Some(self.job) {
            self.busy_threads.fetch_add(1, Ordering::Relaxed);
        }
    }

    /// For the command line, puts the place and an excerpt in the message: all that follows `error: `.
    ///
    /// For a program, a failed self-check also goes to the console, where it is seen even if the program
    /// swallows the error.
    pub fn explained(&self, error: Error, text: &str) -> Error {
        let Some(file) = &self.file else {
            if error.kind == ErrorKind::Internal {
                console::error_1(&format!("{error}\nThe input was:\n{text}").into());
            }
            return error;
        };
        let written = write_error(&error, file, text);
        Error { message: written.trim_start_matches("error: ").trim_end_matches('\n').into(), ..error }
    }
}

impl Monitor for Reporter {
    fn progress(&self, Progress { stage, done, total }: Progress) {
        self.count_thread();
        let now = CLOCK.with(Performance::now);
        let recent = |(job, last, time)| job == self.job && last == stage && now - time < PROGRESS_PERIOD_MS;
        if !REPORTED.get().is_some_and(recent) {
            REPORTED.set(Some((self.job, stage, now)));
            self.send(&Event::Progress { stage, description: &stage.to_string(), done, total });
        }
    }

    fn should_stop(&self) -> bool {
        self.count_thread();
        should_stop()
    }

    fn wants_partial(&self) -> bool {
        self.partial_format.is_some()
    }

    fn partial(&self, result: &Classification) {
        let Some(format) = self.partial_format else { return };
        match write_classification(self.problem.get().map(Arc::as_ref), result, format) {
            Ok(text) => self.send(&Event::Partial(&text)),
            Err(error) => self.advice(&format!("what is known so far cannot be written: {error}")),
        }
    }

    fn found(&self, answers: &[Answer]) {
        if !answers.is_empty() {
            self.send(&Event::Found { answers, description: &found_in_words(answers) });
        }
    }

    fn advice(&self, message: &str) {
        self.send(&Event::Advice(message));
    }
}

impl Observer for Reporter {
    fn warning(&self, warning: &Warning, text: &str) {
        if let Some(file) = &self.file {
            self.send(&Event::Warning(&write_warning(warning, file, text)));
        }
    }

    fn understood(&self, problem: &Arc<Problem>) {
        self.problem.get_or_init(|| problem.clone());
    }
}
