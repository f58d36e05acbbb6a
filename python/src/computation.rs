//! A request that runs on other threads, while Python waits for it in short steps.
//!
//! Between two steps Python handles signals, so neither Ctrl-C nor a timeout waits for the algebra to notice.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use rootscape::internal::memory;
use rootscape::internal::request::{Cache, Caller, Request};
use rootscape::notation::{Format, write_classification};

use crate::failure;
use crate::pools::Pool;
use crate::watch::Watch;

/// Asking the system takes longer than a small problem does.
static DEFAULT_MEMORY_LIMIT: LazyLock<Option<u64>> = LazyLock::new(memory::default_limit);

#[pyclass(frozen, module = "rootscape._native")]
pub struct Computation {
    watch: Arc<Watch>,
    /// In seconds. It is Python's to enforce.
    #[pyo3(get)]
    timeout: Option<f64>,
}

#[pymethods]
impl Computation {
    /// Checks the flags, and starts the work.
    #[new]
    fn new(command: &str, text: String, flags: Vec<(String, String)>) -> PyResult<Self> {
        let request = Request::new(Caller::Program, command, &flags).map_err(|error| failure(&error))?;
        let controls = request.controls;
        let memory_limit = controls.memory_limit.or(*DEFAULT_MEMORY_LIMIT);
        let watch = Arc::new(Watch::new(request.command.has_partial, memory_limit));
        let pool = Pool::take(controls.threads)
            .map_err(|error| PyOSError::new_err(format!("cannot start threads: {error}")))?;
        let observer = watch.clone();
        pool.threads.clone().spawn(move || {
            let answer = || request.answer(&text, observer.clone(), &mut Cache::default());
            let outcome = catch_unwind(AssertUnwindSafe(answer));
            pool.give_back();
            observer.end(outcome);
        });
        Ok(Self { watch, timeout: controls.timeout.map(|time| time.as_secs_f64()) })
    }

    /// Waits without the GIL, and says whether the work has ended.
    fn wait(&self, py: Python<'_>, seconds: f64) -> bool {
        py.detach(|| self.watch.ends_within(Duration::try_from_secs_f64(seconds).unwrap_or_default()))
    }

    /// Asks the threads to stop, and does not wait for them.
    fn stop(&self) {
        self.watch.stop();
    }

    /// The running stage in words, its steps done and in all, and the answers found so far in words.
    fn progress(&self) -> (String, usize, Option<usize>, Option<String>) {
        let state = self.watch.state();
        let idle = if state.problem.is_some() { "starting" } else { "reading the input" };
        let (stage, done, total) =
            state.progress.map_or((idle.into(), 0, None), |now| (now.stage.to_string(), now.done, now.total));
        (stage, done, total, state.found.clone())
    }

    fn take_warnings(&self) -> Vec<String> {
        std::mem::take(&mut self.watch.state().warnings)
    }

    /// The memory limit in bytes, if it has been passed.
    fn passed_limit(&self) -> Option<u64> {
        self.watch.passed_limit()
    }

    /// The latest partial classification, as JSON.
    fn partial(&self, py: Python<'_>) -> Option<String> {
        py.detach(|| {
            let state = self.watch.state();
            let (problem, partial) = state.problem.clone().zip(state.partial.clone())?;
            drop(state);
            write_classification(Some(&problem), &partial, Format::Json).ok()
        })
    }

    /// The output of work that has ended, or `None` if it panicked.
    fn take_output(&self) -> PyResult<Option<String>> {
        let outcome = self.watch.state().outcome.take();
        outcome.and_then(Result::ok).transpose().map_err(|error| failure(&error))
    }
}

/// Nobody can ask for the output any more.
impl Drop for Computation {
    fn drop(&mut self) {
        self.watch.stop();
    }
}
