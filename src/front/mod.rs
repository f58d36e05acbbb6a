//! The thin ends through which people and programs reach the commands.

#[cfg(all(target_arch = "wasm32", feature = "bindings"))]
mod allocator;
pub(crate) mod library;
pub mod plot;
#[cfg(all(target_arch = "wasm32", feature = "bindings"))]
pub mod wasm;
