//! What a computation has reported so far. Its threads write here and Python reads, so they never need the GIL.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rootscape::internal::memory;
use rootscape::internal::request::{Observer, found_in_words};
use rootscape::{Answer, Classification, Monitor, Problem, Progress, Warning};

#[derive(Default)]
pub struct State {
    pub progress: Option<Progress>,
    /// The answers found so far, in words.
    pub found: Option<String>,
    /// Guesses and advice that Python has not yet taken.
    pub warnings: Vec<String>,
    pub problem: Option<Arc<Problem>>,
    pub partial: Option<Arc<Classification>>,
    /// Set when the work has ended. The outer error is a panic.
    pub outcome: Option<std::thread::Result<rootscape::Result<String>>>,
}

#[derive(Default)]
pub struct Watch {
    wants_partial: bool,
    memory_limit: Option<u64>,
    stopped: AtomicBool,
    out_of_memory: AtomicBool,
    state: Mutex<State>,
    ended: Condvar,
}

impl Watch {
    pub fn new(wants_partial: bool, memory_limit: Option<u64>) -> Self {
        Self { wants_partial, memory_limit, ..Self::default() }
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn stop(&self) {
        self.stopped.store(true, Relaxed);
    }

    /// The memory limit, if the computation has ever been seen above it.
    pub fn passed_limit(&self) -> Option<u64> {
        let limit = self.memory_limit?;
        if memory::in_use() > limit {
            self.out_of_memory.store(true, Relaxed);
        }
        self.out_of_memory.load(Relaxed).then_some(limit)
    }

    pub fn end(&self, outcome: std::thread::Result<rootscape::Result<String>>) {
        self.state().outcome = Some(outcome);
        self.ended.notify_all();
    }

    /// Whether the work ends within this time.
    pub fn ends_within(&self, time: Duration) -> bool {
        let waited = self.ended.wait_timeout_while(self.state(), time, |state| state.outcome.is_none());
        waited.unwrap_or_else(PoisonError::into_inner).0.outcome.is_some()
    }
}

impl Monitor for Watch {
    fn progress(&self, progress: Progress) {
        self.state().progress = Some(progress);
    }

    fn should_stop(&self) -> bool {
        self.stopped.load(Relaxed) || self.passed_limit().is_some()
    }

    fn wants_partial(&self) -> bool {
        self.wants_partial
    }

    fn partial(&self, result: &Classification) {
        let result = Arc::new(result.clone());
        self.state().partial = Some(result);
    }

    fn found(&self, answers: &[Answer]) {
        self.state().found = (!answers.is_empty()).then(|| found_in_words(answers));
    }

    fn advice(&self, message: &str) {
        self.state().warnings.push(message.into());
    }
}

impl Observer for Watch {
    fn warning(&self, warning: &Warning, _text: &str) {
        self.state().warnings.push(warning.to_string());
    }

    fn understood(&self, problem: &Arc<Problem>) {
        self.state().problem = Some(problem.clone());
    }
}
