//! A cache of freed blocks for each thread, in front of the standard allocator.
//!
//! Big integers allocate at almost every operation. In WebAssembly that allocator has one lock, so without the
//! cache two workers are often slower than one. The command uses it too; the library leaves the choice to its user.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::{self, null_mut};

const ALIGN: usize = 8;
const SMALLEST: usize = 64;
const LARGEST: usize = 16 << 10;
/// Four sizes up to `SMALLEST`, and four in each doubling beyond it.
const CLASSES: usize = 4 * (1 + (LARGEST / SMALLEST).ilog2() as usize);
/// What one thread may hoard of each size.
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

fn checked(block: *mut u8) -> *mut u8 {
    #[cfg(all(target_arch = "wasm32", feature = "bindings"))]
    if block.is_null() {
        super::wasm::host::out_of_memory();
    }
    block
}

struct Caching;

#[global_allocator]
static ALLOCATOR: Caching = Caching;

// SAFETY: every block comes from `System` with the layout that `class_of` gives, which fits the request,
// and goes back with that same layout. A block on a free list belongs to that list alone.
unsafe impl GlobalAlloc for Caching {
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
        cached.unwrap_or_else(|| checked(unsafe { System.alloc(layout) }))
    }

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
            // SAFETY: `alloc` got this block from `System` with this layout.
            unsafe { System.dealloc(block, layout) };
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that the new size is valid at the old alignment.
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        match (class_of(layout).0, class_of(wanted).0) {
            // SAFETY: a block of no class came straight from `System` with the caller's layout.
            (None, None) => checked(unsafe { System.realloc(block, layout, size) }),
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
