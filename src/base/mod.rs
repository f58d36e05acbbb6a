//! What every layer needs: errors, seeded randomness, progress and cancellation, and parallel loops and queues.
//!
//! Nothing here knows of problems or results.

mod context;
mod error;
pub(crate) mod parallel;
mod progress;
pub(crate) mod queue;
mod random;

pub(crate) use context::{Context, Controller};
pub use error::{Error, ErrorKind, Position, Range, Result, Warning};
pub use progress::{Progress, Stage};
pub(crate) use random::Random;
