//! Calls into JavaScript. Every worker of the pool has its own `rootscapeHost` and its own channel to the
//! caller, so any thread can report without going through another.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::base::{Error, Progress, Stage, Warning};
use crate::model::{Classification, Monitor, Problem};
use crate::notation::{Format, write_classification, write_error, write_warning};

const PROGRESS_PERIOD_MS: f64 = 50.0;

#[wasm_bindgen(js_namespace = rootscapeHost)]
extern "C" {
    fn report(job: u32, event: JsValue);
    #[wasm_bindgen(js_name = shouldStop)]
    fn should_stop() -> bool;

    #[wasm_bindgen(js_name = outOfMemory)]
    pub(crate) fn out_of_memory();
}

pub(super) fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_throw()
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
enum Event<'a> {
    Progress { stage: Stage, description: &'a str, done: usize, total: Option<usize> },
    Partial(&'a str),
    Warning(&'a str),
    Advice(&'a str),
}

thread_local! {
    /// The last job that this thread worked on.
    static COUNTED: Cell<Option<u32>> = const { Cell::new(None) };
    /// This thread's last report of progress: the job, the stage and the time.
    static REPORTED: Cell<Option<(u32, Stage, f64)>> = const { Cell::new(None) };
}

pub(super) struct Job {
    id: u32,
    wants_partial: bool,
    /// The problem's file, if the caller is the command, which wants everything ready to print.
    file: Option<String>,
    partials: OnceLock<(Arc<Problem>, Format)>,
    busy_threads: AtomicUsize,
}

impl Job {
    pub fn new(id: u32, wants_partial: bool, file: Option<String>) -> Self {
        Self { id, wants_partial, file, partials: OnceLock::new(), busy_threads: AtomicUsize::new(0) }
    }

    fn send(&self, event: &Event<'_>) {
        report(self.id, to_js(event));
    }

    /// How many threads of the pool have polled or reported for this job, which they do only amid work.
    pub fn busy_threads(&self) -> usize {
        self.busy_threads.load(Ordering::Relaxed).max(1)
    }

    fn count_thread(&self) {
        if rayon::current_thread_index().is_some() && COUNTED.replace(Some(self.id)) != Some(self.id) {
            self.busy_threads.fetch_add(1, Ordering::Relaxed);
        }
    }

    pub fn write_partials(&self, problem: &Arc<Problem>, format: Format) {
        if self.wants_partial {
            self.partials
                .get_or_init(|| (problem.clone(), if self.file.is_some() { format } else { Format::Json }));
        }
    }

    pub fn warn(&self, warnings: &[Warning], text: &str) {
        if let Some(file) = &self.file {
            warnings
                .iter()
                .for_each(|warning| self.send(&Event::Warning(&write_warning(warning, file, text))));
        }
    }

    /// For the command, puts the place and an excerpt in the message: all that follows `error: `.
    pub fn explained(&self, error: Error, text: &str) -> Error {
        let Some(file) = &self.file else { return error };
        let written = write_error(&error, file, text);
        Error { message: written.trim_start_matches("error: ").trim_end_matches('\n').into(), ..error }
    }
}

impl Monitor for Job {
    fn progress(&self, Progress { stage, done, total }: Progress) {
        self.count_thread();
        let now = js_sys::Date::now();
        let recent = |(job, last, time)| job == self.id && last == stage && now - time < PROGRESS_PERIOD_MS;
        if !REPORTED.get().is_some_and(recent) {
            REPORTED.set(Some((self.id, stage, now)));
            self.send(&Event::Progress { stage, description: &stage.to_string(), done, total });
        }
    }

    fn should_stop(&self) -> bool {
        self.count_thread();
        should_stop()
    }

    fn wants_partial(&self) -> bool {
        self.partials.get().is_some()
    }

    fn partial(&self, result: &Classification) {
        let Some((problem, format)) = self.partials.get() else { return };
        match write_classification(Some(problem), result, *format) {
            Ok(text) => self.send(&Event::Partial(&text)),
            Err(error) => self.advice(&format!("what is known so far cannot be written: {error}")),
        }
    }

    fn advice(&self, message: &str) {
        self.send(&Event::Advice(message));
    }
}
