//! A count of the memory in use, and a limit on it.
//!
//! [`Allocator`] reports every block that it takes from the system or gives back. The limit is enforced there
//! too, because one step of the algebra can allocate gigabytes between two looks at its monitor. An allocator
//! may not unwind, so a thread that passes the limit cannot return an error. Natively it sleeps for ever while
//! its supervisor prints what is known and ends the process. In WebAssembly it traps, and its workers are replaced.
//!
//! None of this happens in a program that does not install [`Allocator`].

mod allocator;

use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

pub use allocator::Allocator;

/// A thread adds to the shared count in steps of this size. That makes the atomic operation rare, and leaves
/// the count off by less than this for each thread.
const BATCH_BYTES: isize = 256 << 10;

/// In units of `UNIT_BYTES`.
static IN_USE: AtomicIsize = AtomicIsize::new(0);
static LIMIT: AtomicIsize = AtomicIsize::new(isize::MAX);
static SHORTAGE: OnceLock<Shortage> = OnceLock::new();

/// Counting in pairs of bytes lets a signed 32-bit number hold all of WebAssembly's 4 GB.
const UNIT_BYTES: usize = 2;

thread_local! {
    /// What this thread has allocated, less what it has freed, since it last added to `IN_USE`.
    static UNCOUNTED: Cell<isize> = const { Cell::new(0) };
    /// Whether a supervisor is ready for this thread to sleep for ever.
    static SUPERVISED: Cell<bool> = const { Cell::new(false) };
}

/// The bytes that the process holds through [`Allocator`].
pub fn in_use() -> u64 {
    IN_USE.load(Relaxed).max(0) as u64 * UNIT_BYTES as u64
}

/// Half of the memory of the machine, or of its container if that has less. The other half is for the system
/// allocator's own overhead and for other programs. It is `None` on a system that does not tell.
#[cfg(all(not(target_arch = "wasm32"), feature = "cli"))]
pub fn default_limit() -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    let machine = Some(system.total_memory()).filter(|&bytes| bytes > 0)?;
    Some(system.cgroup_limits().map_or(machine, |container| container.total_memory.min(machine)) / 2)
}

/// Sets the limit for the whole process, in bytes.
pub fn set_limit(bytes: Option<u64>) {
    let units = bytes.and_then(|bytes| isize::try_from(bytes / UNIT_BYTES as u64).ok());
    LIMIT.store(units.unwrap_or(isize::MAX), Relaxed);
}

/// Why a thread could not have more memory.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shortage {
    /// It would have passed the limit.
    Limit,
    /// The system refused.
    System,
}

/// What stopped the first thread, if any has been stopped.
pub fn shortage() -> Option<Shortage> {
    SHORTAGE.get().copied()
}

/// Says whether the limit may stop this thread for good, and returns the earlier setting. It must be `false`
/// while the thread holds a lock that its supervisor needs.
pub fn set_supervised(supervised: bool) -> bool {
    SUPERVISED.replace(supervised)
}

/// Counts a block's change of size, and says whether it may go ahead. Without `batched` it touches no
/// thread-local storage, unless the limit is passed.
#[inline]
fn admit(old_bytes: usize, new_bytes: usize, batched: bool) -> bool {
    let mut change = (new_bytes / UNIT_BYTES) as isize - (old_bytes / UNIT_BYTES) as isize;
    if batched {
        change += UNCOUNTED.get();
        if change.abs() < BATCH_BYTES / UNIT_BYTES as isize {
            UNCOUNTED.set(change);
            return true;
        }
        UNCOUNTED.set(0);
    }
    let total = IN_USE.fetch_add(change, Relaxed).saturating_add(change);
    new_bytes <= old_bytes || total <= LIMIT.load(Relaxed) || !stop(Shortage::Limit)
}

/// Ends this thread's work if something will report that. If it returns `true`, the allocation must fail.
#[cold]
fn stop(shortage: Shortage) -> bool {
    #[cfg(all(target_arch = "wasm32", feature = "bindings"))]
    super::wasm::host::out_of_memory(shortage == Shortage::Limit);
    if !cfg!(target_arch = "wasm32") && SUPERVISED.get() {
        SHORTAGE.get_or_init(|| shortage);
        // The other threads stop at their next batch, which leaves what memory there is to the supervisor.
        LIMIT.store(0, Relaxed);
        loop {
            std::thread::sleep(std::time::Duration::MAX);
        }
    }
    cfg!(target_arch = "wasm32")
}
