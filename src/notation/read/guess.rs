//! Guessing the unknowns when none are declared, by the customs of mathematical writing.

use super::dialect::Dialect;
use super::syntax::Name;
use crate::notation::greek;

const CUSTOMARY: &str = "x y z";
/// The letters that are taken next. The first six are seldom anything but unknowns.
const LATE: &str = "X Y Z u v w t s r q p";
const SELDOM_COEFFICIENTS: usize = 6;
/// Letters that are coefficients, to whatever power they are raised.
const COEFFICIENTS: &str = "a b c d k";
/// The order in which MATLAB's `solve` takes its unknowns.
const NEAREST_TO_X: &str =
    "x y w z v u t s r q p o n m l k j i h g f e d c b a X Y W Z V U T S R Q P O N M L K J I H G F E D C B A";

/// How a name occurs in the equations.
pub(super) struct Usage {
    /// Its highest power, which is 1 if it only occurs inside a root or a sine.
    pub degree: u32,
    pub is_angle: bool,
}

/// The place in a list of a name's letter, with any index left off.
fn rank(letters: &str, name: &str) -> Option<usize> {
    let stem =
        greek::spelled_out(name.split(|c: char| c == '_' || c.is_ascii_digit()).next().unwrap_or_default());
    letters.split(' ').position(|letter| letter == stem)
}

pub(super) fn is_customary(name: &str) -> bool {
    rank(CUSTOMARY, name).is_some()
}

/// Sorts the likeliest unknown first: angles, x, y and z, then as the text lists them, and then late letters.
/// A name goes before those if the equations are written as polynomials in it, as `λ^3 + p*λ + q` is.
pub(super) fn likelihood(
    dialect: Dialect,
    names: &[Name],
    number: usize,
    usage: &[Usage],
    listed: usize,
) -> [usize; 5] {
    let (name, degree) = (&names[number].text, usage[number].degree);
    let place = |letters: &str| rank(letters, name).unwrap_or(usize::MAX);
    let leads = usage.iter().enumerate().all(|(other, usage)| other == number || usage.degree < degree);
    let is_eigenvalue = rank("lambda", name).is_some();
    let late = match place(LATE) {
        _ if leads && is_eigenvalue => 0,
        place if place < SELDOM_COEFFICIENTS => 1 + place,
        _ if leads && rank(COEFFICIENTS, name).is_none() => 1 + SELDOM_COEFFICIENTS,
        place => place.saturating_add(2),
    };
    let first = if dialect == Dialect::Matlab {
        rank(NEAREST_TO_X, name.get(..1).unwrap_or_default()).unwrap_or(usize::MAX)
    } else {
        place(CUSTOMARY)
    };
    let last = if is_eigenvalue { 0 } else { 1 + usize::from(rank(COEFFICIENTS, name).is_some()) };
    [usize::from(!usage[number].is_angle), first, listed, late, last]
}

/// Says what was guessed. Unless that is just the text's x, y and z, it also says how to choose otherwise.
pub(super) fn warning(dialect: Dialect, unknowns: &[String], is_doubtful: bool) -> String {
    let guess = match unknowns {
        [] => "no unknowns are declared, so every name is taken as a parameter".to_owned(),
        [one] => format!("no unknowns are declared, so {one} is taken as the unknown"),
        many => format!("no unknowns are declared, so {} are taken as the unknowns", many.join(", ")),
    };
    let advice = match dialect {
        _ if !is_doubtful => return guess,
        Dialect::Smtlib => "bind the unknowns with `exists`",
        Dialect::Msolve => "list the unknowns first, and call no parameter x, y or z",
        _ => "start the text with a line `unknowns:` and their names",
    };
    format!("{guess}; this is a guess: to change it, {advice}")
}
