//! What release b9f2149 promised. These tests stay for good: add to them, and never change or remove one.
//!
//! They pin meaning and shape, so that added fields, flags and variants break none of them. Each passes against
//! that release itself. `program.mts` and `playground.json` here are run by `tests/web/release.spec.ts`.

#![cfg(not(target_arch = "wasm32"))]

mod library;
#[cfg(feature = "cli")]
mod runs;
