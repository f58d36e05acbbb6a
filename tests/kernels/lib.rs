//! The vector kernels with their unit tests, and only what they need of the library. This compiles in
//! seconds for another processor: `npm test -- neon` runs it in an emulator, and `tests/wasm.rs` in a browser.

#![cfg(test)]
#![deny(warnings)]
#![allow(dead_code, unused_imports, reason = "their callers are left out")]

#[path = "../../src/base"]
pub(crate) mod base {
    mod random;

    pub(crate) use random::Random;
}

#[path = "../../src/arithmetic"]
pub(crate) mod arithmetic {
    mod field;
    mod simd;

    pub(crate) use field::Field;
}
