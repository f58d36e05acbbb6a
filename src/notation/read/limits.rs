//! The limits of reading. They count steps and never consult a clock, so every machine refuses the same texts.

use super::source::{Fault, Read, Span};

/// The most bytes that a problem may have.
pub const MAX_INPUT_BYTES: usize = 1 << 20;
/// Levels of brackets, exponents and definitions. It bounds the recursion of every reader.
pub(super) const MAX_NESTING: usize = 200;
/// Levels of an expression's tree. One level of brackets can hold five: a sum, a product, a reciprocal, a
/// negative and a power. It bounds the recursion of evaluation and expansion.
pub(super) const MAX_DEPTH: usize = 5 * MAX_NESTING + 10;
pub(super) const MAX_DEGREE: u32 = 10_000;
/// Decimal digits of a number, written or computed.
pub(super) const MAX_DIGITS: usize = 10_000;
pub(super) const MAX_BITS: u64 = 33_220;
pub(super) const MAX_NAMES: usize = 200;
/// Each root doubles the number of complex solutions at least, so more could never be counted.
pub(super) const MAX_AUXILIARIES: usize = 64;
const MAX_NAME_LENGTH: usize = 100;
/// Tools make the ids of SBML from whole descriptions, so they are longer than names.
pub(super) const MAX_ID_LENGTH: usize = 400;
/// Levels of XML elements: those of a formula, and more than any file has around it.
pub(super) const MAX_XML_DEPTH: usize = MAX_NESTING + 50;
const MAX_CONSTRAINTS: usize = 10_000;
/// Numbers, names and operators in the text.
const MAX_TOKENS: usize = 500_000;
/// Symbols that evaluation may write out: the uses of definitions, derivatives, loops and the like.
pub(super) const MAX_SUBSTITUTED: usize = 300_000;
/// More warnings than this would not be read.
pub(super) const MAX_WARNINGS: usize = 20;

/// Steps of expansion; one takes about a nanosecond.
const MAX_STEPS: u64 = 400_000_000;
/// Bytes of the polynomials that expansion holds.
const MAX_TERM_BYTES: u64 = 40_000_000;

pub(super) fn too_long() -> Fault {
    Fault::limit("the problem is longer than the limit of 1 MiB", None)
}

pub(super) fn too_deep(span: Span) -> Fault {
    Fault::limit(format!("this is nested deeper than the limit of {MAX_NESTING} levels"), span)
}

pub(super) fn too_many_symbols(span: Span) -> Fault {
    Fault::limit(format!("writing out the definitions passes the limit of {MAX_SUBSTITUTED} symbols"), span)
}

pub(super) fn too_many_digits(span: Span) -> Fault {
    Fault::limit(format!("a number here has more than the limit of {MAX_DIGITS} digits"), span)
}

pub(super) fn degree_too_high(span: Span) -> Fault {
    Fault::limit(format!("the degree here is above the limit of {MAX_DEGREE}"), span)
}

pub(super) fn too_many_names(span: Span) -> Fault {
    Fault::limit(format!("the problem has more than the limit of {MAX_NAMES} names"), span)
}

/// What expansion has used so far.
#[derive(Default)]
pub(super) struct Budget {
    steps: u64,
    bytes: u64,
}

impl Budget {
    pub fn free(&mut self, bytes: u64) {
        self.bytes = self.bytes.saturating_sub(bytes);
    }

    pub fn spend(&mut self, steps: u64, bytes: u64, span: Span) -> Read<()> {
        self.steps = self.steps.saturating_add(steps);
        self.bytes = self.bytes.saturating_add(bytes);
        if self.steps > MAX_STEPS || self.bytes > MAX_TERM_BYTES {
            let message = "multiplying this out passes the limit on expansion \
                           (about 300000 terms, or 3 million products of terms)";
            return Err(Fault::limit(message, span));
        }
        Ok(())
    }
}

pub(super) fn check_tokens(count: usize, span: Span) -> Read<()> {
    if count > MAX_TOKENS {
        return Err(Fault::limit(
            format!("the problem has more than the limit of {MAX_TOKENS} symbols"),
            span,
        ));
    }
    Ok(())
}

pub(super) fn check_constraints(count: usize, span: Option<Span>) -> Read<()> {
    if count > MAX_CONSTRAINTS {
        return Err(Fault::limit(
            format!("there are more than the limit of {MAX_CONSTRAINTS} constraints"),
            span,
        ));
    }
    Ok(())
}

pub(super) fn check_name(name: &str, span: Span) -> Read<()> {
    if name.chars().count() > MAX_NAME_LENGTH {
        let message = format!("this name is longer than the limit of {MAX_NAME_LENGTH} characters");
        return Err(Fault::limit(message, span));
    }
    Ok(())
}
