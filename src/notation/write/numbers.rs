//! Real algebraic numbers as people read them: the first decimals, with the exact definition given apart.
//!
//! Decimals are cut off, not rounded, so every digit before the `…` is a digit of the number.

use num_rational::BigRational;

use super::style::Style;
use super::words::ordinal;
use crate::algebra::polynomial::{Poly, Univariate};
use crate::base::Context;
use crate::model::{Classification, Decimal, RootCondition};
use crate::real::roots::{Root, Window, isolate};

/// Enough to place a number by eye. There are more if that is needed to tell two numbers apart.
const FEWEST_DIGITS: u32 = 6;
/// The digits in a definition, as many as the JSON has for an end point.
const DEFINITION_DIGITS: u32 = 15;
/// Numbers that share this many digits would not fit on a line. Their definitions still tell them apart.
const MOST_DIGITS: u32 = 48;
/// A fraction with no more characters is easier to read than its decimals.
const LONGEST_FRACTION: usize = 7;
/// An irrational number shows its digits after a few more bisections than it has bits. The limit is for a rational
/// root of a reducible polynomial, which no bisection need hit.
const MOST_BISECTIONS: usize = 4000;

/// The index of a polynomial in one parameter, and the number of one of its real roots, from 1.
pub(super) type Key = (usize, usize);

/// The number that a parameter is compared with. `None` if the root depends on other parameters, if there is no such
/// root, or if the polynomial has a multiple one.
pub(super) fn constant_root(result: &Classification, condition: &RootCondition) -> Option<Root> {
    let poly = &result.polynomials[condition.polynomial].poly;
    let poly = (poly.support() == [condition.parameter]).then(|| Univariate::from_poly(poly))?;
    let context = &Context::default();
    let simple = poly.clone().square_free(context).ok().filter(|simple| simple.degree() == poly.degree())?;
    isolate(simple, &Window::default(), context).ok()?.into_iter().nth(condition.root - 1)
}

/// If a polynomial is linear and has one variable: that variable, and the root.
pub(super) fn threshold(poly: &Poly) -> Option<(usize, BigRational)> {
    let [variable] = poly.support()[..] else { return None };
    Some((variable, Univariate::from_poly(poly).linear_root()?))
}

/// The numbers of one document, in increasing order.
pub(super) struct Numbers {
    roots: Vec<(Key, Root)>,
    labels: Vec<String>,
    digits: u32,
}

impl Numbers {
    pub fn new(mut roots: Vec<(Key, Root)>) -> Self {
        roots.sort_by_key(|(key, _)| *key);
        roots.dedup_by_key(|(key, _)| *key);
        let mut digits = FEWEST_DIGITS;
        loop {
            // Labelling narrows the bounds, so that they can be sorted.
            roots.iter_mut().for_each(|(_, root)| _ = decimals(root, digits));
            roots.sort_by(|a, b| a.1.lower().cmp(b.1.lower()));
            let labels: Vec<String> = roots.iter_mut().map(|(_, root)| label(root, digits)).collect();
            let is_ambiguous = labels.windows(2).any(|pair| pair[0] == pair[1] && pair[0].contains('…'));
            if !is_ambiguous || digits >= MOST_DIGITS {
                return Self { roots, labels, digits };
            }
            digits += 2;
        }
    }

    pub fn label(&self, key: Key) -> Option<&str> {
        self.roots.iter().position(|(known, _)| *known == key).map(|place| self.labels[place].as_str())
    }

    /// For each number that its label does not give exactly: more digits, and what it is.
    pub fn definitions(&self, style: &Style) -> Vec<Vec<String>> {
        let inexact = self.roots.iter().zip(&self.labels).filter(|(_, label)| label.contains('…'));
        let define = |(((polynomial, number), root), _): (&(Key, Root), _)| {
            let meaning = match root.exact() {
                Some(value) => format!("is ${value}$"),
                None => {
                    format!("is the {} real root of ${}$", ordinal(*number), style.references[*polynomial])
                }
            };
            vec![format!("${}$", decimals(&mut root.clone(), self.digits.max(DEFINITION_DIGITS))), meaning]
        };
        inexact.map(define).collect()
    }
}

fn label(root: &mut Root, digits: u32) -> String {
    match root.exact() {
        Some(value) if value.is_integer() || value.to_string().len() <= LONGEST_FRACTION => value.to_string(),
        _ => decimals(root, digits),
    }
}

/// So many significant digits, and `…` unless they are all.
fn decimals(root: &mut Root, digits: u32) -> String {
    for _ in 0..MOST_BISECTIONS {
        if Decimal::truncated(root.lower(), digits) == Decimal::truncated(root.upper(), digits) {
            break;
        }
        root.bisect();
    }
    let decimal = Decimal::truncated(root.lower(), digits);
    let is_whole = root.exact().is_some_and(|value| *value == decimal.value());
    let (text, dots) =
        if is_whole { (decimal.trimmed().to_string(), "") } else { (decimal.to_string(), "…") };
    match text.split_once('e') {
        Some((mantissa, power)) => format!("{mantissa}{dots}*10^{power}"),
        None => text + dots,
    }
}
