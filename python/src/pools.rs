//! Thread pools that outlive their computations.
//!
//! The allocator keeps freed blocks for each thread, and a thread that ended would take them with it. So a pool
//! is never shut down: it waits here for the next computation that wants as many threads.

use std::num::NonZero;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{process, thread};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// Enough for the deepest recursion. It is address space only: pages are mapped as they are reached.
const STACK_BYTES: usize = 64 << 20;

/// Threads for one computation at a time, so that a short one never queues behind a long one.
#[derive(Clone)]
pub struct Pool {
    pub threads: Arc<ThreadPool>,
    /// A forked child inherits the list of idle pools, but none of their threads.
    process: u32,
}

fn idle() -> MutexGuard<'static, Vec<Pool>> {
    static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pool {
    /// An idle pool or a new one, by default with a thread for each core.
    pub fn take(size: Option<usize>) -> Result<Self, ThreadPoolBuildError> {
        let size = size.unwrap_or_else(|| thread::available_parallelism().map_or(1, NonZero::get));
        let process = process::id();
        let fits = |pool: &mut Self| pool.process == process && pool.threads.current_num_threads() == size;
        if let Some(pool) = idle().extract_if(.., fits).next() {
            return Ok(pool);
        }
        let builder = ThreadPoolBuilder::new().num_threads(size).stack_size(STACK_BYTES);
        Ok(Self { threads: Arc::new(builder.build()?), process })
    }

    pub fn give_back(self) {
        idle().push(self);
    }
}
