//! How a caller follows a computation, and stops it.

use std::sync::Arc;

use super::{Answer, Classification};
use crate::base::{Controller, Progress};

/// Watches a computation. Its methods may be called from any thread, and should return quickly.
pub trait Monitor: Send + Sync {
    /// A stage has begun or advanced.
    fn progress(&self, _progress: Progress) {}

    /// Polled often; `true` ends the computation with [`Interrupted`](crate::ErrorKind::Interrupted).
    fn should_stop(&self) -> bool {
        false
    }

    /// Whether [`Monitor::partial`] is wanted. Early results take some extra work.
    fn wants_partial(&self) -> bool {
        false
    }

    /// A result that is right but not complete. Each one supersedes the last.
    fn partial(&self, _result: &Classification) {}

    /// The answers for which a sample has been found so far, in increasing order. Each list supersedes the last.
    fn found(&self, _answers: &[Answer]) {}

    /// Advice for the user, such as that the sampling ahead looks hopeless.
    fn advice(&self, _message: &str) {}
}

impl Controller for Arc<dyn Monitor> {
    fn progress(&self, progress: Progress) {
        Monitor::progress(&**self, progress);
    }

    fn should_stop(&self) -> bool {
        Monitor::should_stop(&**self)
    }

    fn advice(&self, message: &str) {
        Monitor::advice(&**self, message);
    }
}
