//! The words around formulas: what joins formulas, what labels them, and what could change their meaning.

use crate::notation::read::library::lists;

/// Words that only lead up to a formula, or stand between two that hold together.
const FILLERS: &str = "a and consider equation equations find following given of real roots s.t. solution solutions \
    solve subject such system that the to we where with for have";
/// Words that would change the problem, so a remark must not have them.
const MEANINGFUL: &str = "all any some every exists no not non or either if iff unless otherwise else except when \
    integer integers natural rational complex positive negative nonnegative nonpositive nonzero zero constant \
    constants parameter parameters unknown unknowns variable variables distinct double mod modulo minimize minimise \
    maximize maximise min max case implies definite semidefinite fixed greater less";

fn words(text: &str) -> impl Iterator<Item = String> {
    let words =
        text.split(|c: char| c.is_whitespace() || ",:;()~\\-".contains(c)).filter(|word| !word.is_empty());
    words.map(|word| if word == "s.t." { word } else { word.trim_end_matches('.') }.to_lowercase())
}

pub(super) fn is_filler(text: &str) -> bool {
    words(text).all(|word| word.is_empty() || lists(FILLERS, &word))
}

/// Whether a text can be a label or a remark, such as `Circle` or `(mass balance)`.
pub(super) fn is_remark(text: &str) -> bool {
    let is_idle = |word: String| {
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        stem.chars().all(char::is_alphabetic) && !lists(MEANINGFUL, stem)
    };
    words(text).all(is_idle)
}
