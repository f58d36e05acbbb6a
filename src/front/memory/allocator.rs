//! A cache of freed blocks for each thread, in front of the standard allocator.
//!
//! Big integers allocate at almost every operation. In WebAssembly that allocator has one lock, so without the
//! cache two workers are often slower than one. The command uses it too; the library leaves the choice to its user.
//! Only blocks that come from the system are counted towards the memory limit, so a reused one costs no counting.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::{self, null_mut};

use super::{Shortage, admit, stop};

/// The alignment of every cached block: enough for the digits of big integers, and for an address.
const ALIGN: usize = 8;
/// Up to this size the classes are evenly spaced, so that each block has room for an address.
const SMALLEST: usize = 64;
/// A larger block is not cached: filling it takes far longer than allocating it.
const LARGEST: usize = 16 << 10;
/// Four sizes up to `SMALLEST`, and four in each doubling beyond it.
const CLASSES: usize = 4 * (1 + (LARGEST / SMALLEST).ilog2() as usize);
/// What one thread may keep of each size. It bounds the idle memory of a thread at about 9 MB.
const BYTES_PER_CLASS: usize = 256 << 10;

/// Free blocks of one size. Each starts with the address of the next.
struct FreeList {
    head: Cell<*mut u8>,
    bytes: Cell<usize>,
}

/// A new thread allocates its thread-local storage before it has any. This alignment, which that storage
/// inherits, makes the request bypass the cache.
#[repr(align(16))]
struct Cache([FreeList; CLASSES]);

thread_local! {
    static CACHE: Cache =
        const { Cache([const { FreeList { head: Cell::new(null_mut()), bytes: Cell::new(0) } }; CLASSES]) };
}

/// The class that serves a request, if any, and the layout of its block.
#[inline]
fn class_of(layout: Layout) -> (Option<usize>, Layout) {
    if layout.size() > LARGEST || layout.align() > ALIGN {
        return (None, layout);
    }
    let last = layout.size().saturating_sub(1);
    let doublings = (last | SMALLEST).ilog2() - SMALLEST.ilog2();
    let step = SMALLEST.ilog2() - 2 + doublings;
    // SAFETY: the alignment is a power of two, and the size is at most `LARGEST`.
    let block = unsafe { Layout::from_size_align_unchecked(((last >> step) + 1) << step, ALIGN) };
    (Some(4 * doublings as usize + (last >> step)), block)
}

/// Whether a block's size may go through this thread's share of the count. In WebAssembly, a block with a
/// large alignment may be the thread-local storage itself.
#[inline]
fn is_batched(layout: Layout) -> bool {
    !cfg!(target_arch = "wasm32") || layout.align() <= ALIGN
}

/// Counts a block that goes from `old_bytes` to the size of `layout`, and gets it from the system by `request`.
#[inline]
fn counted(old_bytes: usize, layout: Layout, request: impl FnOnce() -> *mut u8) -> *mut u8 {
    if !admit(old_bytes, layout.size(), is_batched(layout)) {
        return null_mut();
    }
    let block = request();
    if block.is_null() {
        admit(layout.size(), old_bytes, is_batched(layout));
        stop(Shortage::System);
    }
    block
}

/// The global allocator of the command and the bindings.
pub struct Allocator;

// SAFETY: every block comes from `System` with the layout that `class_of` gives, which fits the request,
// and goes back with that same layout. A block on a free list belongs to that list alone.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (class, layout) = class_of(layout);
        let reuse = |list: &FreeList| {
            let block = ptr::NonNull::new(list.head.get())?.as_ptr();
            // SAFETY: `dealloc` wrote the next block's address at the start of this one.
            list.head.set(unsafe { block.cast::<*mut u8>().read() });
            list.bytes.set(list.bytes.get() - layout.size());
            Some(block)
        };
        let cached = class.and_then(|class| CACHE.with(|cache| reuse(&cache.0[class])));
        // SAFETY: the size is at least the caller's, which is not zero.
        cached.unwrap_or_else(|| counted(0, layout, || unsafe { System.alloc(layout) }))
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let (class, layout) = class_of(layout);
        let keep = |list: &FreeList| {
            let has_room = list.bytes.get() < BYTES_PER_CLASS;
            if has_room {
                // SAFETY: the caller has given the block up, and it is large and aligned enough for an address.
                unsafe { block.cast::<*mut u8>().write(list.head.replace(block)) };
                list.bytes.set(list.bytes.get() + layout.size());
            }
            has_room
        };
        if !class.is_some_and(|class| CACHE.with(|cache| keep(&cache.0[class]))) {
            admit(layout.size(), 0, is_batched(layout));
            // SAFETY: `alloc` got this block from `System` with this layout.
            unsafe { System.dealloc(block, layout) };
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that the new size is valid at the old alignment.
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        match (class_of(layout).0, class_of(wanted).0) {
            // SAFETY: a block of no class came straight from `System` with the caller's layout.
            (None, None) => counted(layout.size(), wanted, || unsafe { System.realloc(block, layout, size) }),
            (old, new) if old == new => block,
            // SAFETY: both blocks are live and distinct, and each holds the bytes that are copied.
            _ => unsafe {
                let moved = self.alloc(wanted);
                if !moved.is_null() {
                    ptr::copy_nonoverlapping(block, moved, layout.size().min(size));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }
}
