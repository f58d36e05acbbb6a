//! The extension module `rootscape._native`: the typed request, as text in and text out.
//!
//! `python/rootscape/_native.pyi` has its types. Everything that knows of Python objects is written in Python.

mod computation;
mod pools;
mod watch;

use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use rootscape::internal::Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// Dask pickles an error with the one that caused it, and finds this class again by its module's full name.
pyo3::create_exception!(rootscape._native, Failure, PyException, "Holds the library's error, as JSON.");

fn failure(error: &rootscape::Error) -> PyErr {
    Failure::new_err(serde_json::json!(error).to_string())
}

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;
    use rootscape::internal::{request, terminal};

    #[pymodule_export]
    use super::{Failure, computation::Computation};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The colours of pictures, as JSON.
    #[pymodule_export]
    const PALETTES: &str = include_str!("../../src/notation/svg/palette.json");

    #[pymodule_export]
    const MAX_INPUT_BYTES: usize = rootscape::notation::MAX_INPUT_BYTES;

    /// The commands and their flags, as JSON.
    #[pyfunction]
    fn describe() -> String {
        request::describe()
    }

    /// The text of a file, in any encoding that the command reads.
    #[pyfunction]
    fn decode(bytes: &[u8]) -> PyResult<String> {
        rootscape::notation::decode(bytes).map_err(|error| super::failure(&error))
    }

    /// Runs the `rootscape` command, and returns its exit code.
    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| terminal::main(arguments))
    }
}
