//! Cylindrical algebraic decomposition with cells of every dimension, built only as far as a formula needs it.
//!
//! [`Decomposition`] is the way in. It covers each line with cells (`covering`), finds the cell around a point and
//! projects it (`sample`, `projection`), and computes exactly at algebraic points (`algebraic`, `number`,
//! `coincidence`).
//! Callers with questions of their own get a [`Search`], whose sample they can examine (`probing`, `counting`), and
//! which divides space by their answers (`partition`).

mod algebraic;
mod coincidence;
mod conjugates;
mod counting;
mod covering;
mod enclosure;
mod factors;
mod number;
mod ordering;
mod partition;
mod predicate;
mod probing;
mod projection;
mod queries;
mod sample;
mod subresultants;
mod work;

pub(crate) use covering::Search;
pub(crate) use factors::{Factors, Id};
pub(crate) use ordering::{dearness, lifting_order};
pub(crate) use partition::{Cut, Partition};
pub(crate) use predicate::{Mode, Predicate, Quantity, Signs, sorted};
pub(crate) use projection::Projection;
pub(crate) use queries::{Decomposition, Row};
pub(crate) use subresultants::pseudo_remainder;
pub(crate) use work::Work;
