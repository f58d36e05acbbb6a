//! The thin ends through which people and programs reach the commands.
//!
//! Rust programs call functions. Every other caller names a command and its flags, which become a
//! [`request::Request`]; the terminal and the bindings add only input, output and supervision to it.

pub(crate) mod library;
pub mod memory;
pub mod plot;
pub mod request;
#[cfg(all(not(target_arch = "wasm32"), feature = "cli"))]
pub mod terminal;
#[cfg(all(target_arch = "wasm32", feature = "bindings"))]
pub mod wasm;

/// What this repository's command and bindings need from the crate.
///
/// **It is no part of the API**, and may change or vanish in any release.
pub mod internal {
    pub use crate::front::memory::{self, Allocator};
    pub use crate::front::request;
    #[cfg(all(not(target_arch = "wasm32"), feature = "cli"))]
    pub use crate::front::terminal;
}
