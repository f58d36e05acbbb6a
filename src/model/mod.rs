//! Problems, options and results, as plain data.

mod monitor;
mod options;
mod problem;
mod result;
mod statement;

pub use monitor::Monitor;
pub use options::{Endpoints, Exceptions, Formulas, Method, Options, Presolve, Samples, Stability};
pub use problem::*;
pub use result::*;
pub(crate) use statement::Proposition;
pub use statement::Statement;
