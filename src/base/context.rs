//! What travels through a long computation: the seed, progress reports and cancellation.

use std::sync::Arc;

use super::{Error, ErrorKind, Progress, Random, Result, Stage};

/// What the algorithms need of whoever started them. It knows no problem and no result.
pub(crate) trait Controller: Send + Sync {
    /// A stage has begun or advanced.
    fn progress(&self, progress: Progress);

    /// Whether the computation should end now.
    fn should_stop(&self) -> bool;

    /// Passes on advice for the user.
    fn advice(&self, message: &str);
}

/// The seed and the controller of one computation, and the stage that it is in.
#[derive(Clone)]
pub(crate) struct Context {
    seed: u64,
    stage: Stage,
    controller: Option<Arc<dyn Controller>>,
}

impl Default for Context {
    fn default() -> Self {
        Self::new(0, None)
    }
}

impl Context {
    pub fn new(seed: u64, controller: Option<Arc<dyn Controller>>) -> Self {
        Self { seed, stage: Stage::Basis, controller }
    }

    /// Mixes data into the seed.
    pub fn salted(&self, words: impl IntoIterator<Item = u64>) -> Self {
        let mix = |seed: u64, word: u64| Random::new(seed ^ word).word();
        Self { seed: words.into_iter().fold(self.seed, mix), ..self.clone() }
    }

    /// A random stream that depends only on the seed and on `purpose`, never on timing.
    pub fn random(&self, purpose: &str) -> Random {
        Random::new(self.salted(purpose.bytes().map(u64::from)).seed)
    }

    /// Announces a stage, and returns the context to run it in.
    pub fn enter(&self, stage: Stage) -> Self {
        let inner = Self { stage, ..self.clone() };
        inner.report(0, None);
        inner
    }

    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// Says how many steps of the stage are done, and of how many if that is known.
    pub fn report(&self, done: usize, total: Option<usize>) {
        if let Some(controller) = &self.controller {
            controller.progress(Progress { stage: self.stage, done, total });
        }
    }

    /// Tells the user something that may save them a long wait.
    pub fn advise(&self, message: &str) {
        if let Some(controller) = &self.controller {
            controller.advice(message);
        }
    }

    /// Fails if the caller has asked to stop.
    pub fn check(&self) -> Result<()> {
        if self.controller.as_ref().is_some_and(|controller| controller.should_stop()) {
            return Err(Error::new(ErrorKind::Interrupted, format!("stopped while {}", self.stage)));
        }
        Ok(())
    }
}
