//! Reading problems as people write them, and writing results as they need them.
//!
//! [`Problem::parse`](crate::Problem::parse) reads every dialect of `docs/notation.md`. The functions here
//! decode files, read numbers, and write results and messages exactly as the `rootscape` command does.

mod greek;
pub(crate) mod layout;
pub(crate) mod read;
mod stored;
mod svg;
mod write;

pub use read::{MAX_INPUT_BYTES, decode, parse_rational};
pub use write::{
    Format, write_classification, write_error, write_expanded, write_hermite, write_reduction, write_region,
    write_signs, write_solutions, write_warning,
};
pub(crate) use write::{Length, presentation, write_classification_at, write_reduction_at};

use crate::real::Relation;

const RELATIONS: [Relation; 6] = [
    Relation::Equal,
    Relation::NotEqual,
    Relation::Greater,
    Relation::GreaterOrEqual,
    Relation::Less,
    Relation::LessOrEqual,
];
