//! Runs the work on other threads, so that a timeout, Ctrl-C or the memory limit never waits for the algebra
//! to notice.

use std::hint::black_box;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use bytesize::ByteSize;

use super::watch::Watch;
use crate::front::memory;
use crate::front::request::Controls;

/// Enough for the deepest recursion. It is address space only: pages are mapped as they are reached.
const STACK_BYTES: usize = 64 << 20;
/// Address space that is held back and never touched. If the system refuses the work more memory, as under
/// `ulimit -v`, giving this up leaves room to write what is known.
const RESERVE_BYTES: usize = 64 << 20;
/// How often the supervisor wakes: often enough for the spinner to look smooth and Ctrl-C to feel immediate.
const TICK: Duration = Duration::from_millis(80);
/// Work that ends sooner shows no progress bar, which would only flicker.
const PROGRESS_DELAY: Duration = Duration::from_millis(400);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// What ended the work early.
#[derive(Clone, Copy)]
pub enum Cause {
    Timeout,
    CtrlC,
    /// With the limit in bytes.
    MemoryLimit(u64),
    /// The system refused memory before the limit was reached.
    OutOfMemory,
}

impl Cause {
    /// To follow "stopped by".
    pub fn in_words(self) -> String {
        match self {
            Self::Timeout => "the timeout".into(),
            Self::CtrlC => "Ctrl-C".into(),
            Self::MemoryLimit(bytes) => format!("the memory limit of {}", ByteSize(bytes).display().si()),
            Self::OutOfMemory => "a lack of memory".into(),
        }
    }
}

pub enum Outcome<T> {
    Finished(T),
    /// The threads are not joined: they end with the process.
    Stopped(Cause),
    Panicked,
}

pub fn supervise<T: Send + 'static>(
    controls: Controls,
    watch: &Watch,
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<Outcome<T>> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(controls.threads.unwrap_or(0))
        .stack_size(STACK_BYTES)
        .start_handler(|_| _ = memory::set_supervised(true))
        .build()
        .map_err(io::Error::other)?;
    // Without a handler Ctrl-C still ends the process, only with no partial result.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(super::LIMIT_REACHED.into());
        }
    });
    let mut reserve = Vec::<u8>::new();
    let _ = black_box(&mut reserve).try_reserve_exact(RESERVE_BYTES);
    let limit = controls.memory_limit.or_else(memory::default_limit);
    memory::set_limit(limit.map(|limit| limit.saturating_add(reserve.capacity() as u64)));

    let (sender, receiver) = mpsc::channel();
    pool.spawn(move || {
        let outcome = catch_unwind(AssertUnwindSafe(work)).map_or(Outcome::Panicked, Outcome::Finished);
        memory::set_supervised(false);
        let _ = sender.send(outcome);
    });
    let outcome = loop {
        let left = controls.timeout.map_or(TICK, |timeout| timeout.saturating_sub(watch.started.elapsed()));
        match receiver.recv_timeout(left.min(TICK)) {
            Ok(outcome) => break outcome,
            Err(RecvTimeoutError::Disconnected) => break Outcome::Panicked,
            Err(_) if INTERRUPTED.load(Ordering::Relaxed) => break Outcome::Stopped(Cause::CtrlC),
            Err(_) if left.is_zero() => break Outcome::Stopped(Cause::Timeout),
            Err(_) => match (memory::shortage(), limit) {
                (Some(memory::Shortage::Limit), Some(limit)) => {
                    break Outcome::Stopped(Cause::MemoryLimit(limit));
                }
                (Some(_), _) => break Outcome::Stopped(Cause::OutOfMemory),
                (None, _) if watch.started.elapsed() > PROGRESS_DELAY => watch.draw(),
                (None, _) => {}
            },
        }
    };
    drop(reserve);
    watch.erase();
    Ok(outcome)
}
