//! Chooses round values for the ticks of an axis, and their labels, at any depth of zoom.
//!
//! Ticks are multiples of 1, 2 or 5 times a power of ten. If their labels would be too long, they show the
//! offset from an origin, which is written once beside the axis's name. A logarithmic axis that is long enough
//! has its ticks at the same few digits in each decade.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::path::tidy;
use super::picture::{Axis, Tick};
use super::span::{Span, decade, ten_to};

/// The most characters that fit in the margin beside the vertical axis.
const LONGEST_LABEL: usize = 6;
/// An origin stands in the axis's title, where there is room for more characters before it needs an exponent.
const LONGEST_ORIGIN: usize = 12;
/// An origin is a multiple of this many units of the ticks' last digit, so that offsets have few digits.
const ORIGIN_UNITS: i32 = 100;
/// About the least pixels between ticks. Labels are wider than they are tall, so they need more room across.
const SPACING_ACROSS: f64 = 64.0;
const SPACING_UP: f64 = 48.0;
/// A shorter logarithmic axis might hold only one of the values 1, 2 and 5, so it gets evenly spaced values.
const FEWEST_DECADES: f64 = 0.75;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Across,
    Up,
}

/// `digits · 10^exponent` without needless zeros; with an exponent if that is needed to stay short.
pub(super) fn decimal(digits: &BigInt, exponent: i32, longest: usize) -> String {
    let text = digits.magnitude().to_string();
    let significant = text.trim_end_matches('0');
    if significant.is_empty() {
        return "0".into();
    }
    let point = text.len() as i32 + exponent;
    let plain = match usize::try_from(point) {
        Ok(point) if point >= significant.len() => format!("{significant:0<point$}"),
        Ok(point) if point > 0 => format!("{}.{}", &significant[..point], &significant[point..]),
        _ => format!("0.{}{significant}", "0".repeat(point.unsigned_abs() as usize)),
    };
    let (first, rest) = significant.split_at(1);
    let scientific = format!("{first}{}{rest}e{}", if rest.is_empty() { "" } else { "." }, point - 1);
    let shown = if plain.len() > longest && scientific.len() < plain.len() { scientific } else { plain };
    format!("{}{shown}", if digits.is_negative() { "-" } else { "" }).replace('-', "−")
}

/// Values with their labels.
type Marks = Vec<(BigRational, String)>;

/// About `most` marks at most, on a logarithmic axis that spans so many decades.
fn by_decades(span: &Span, decades: f64, most: u32) -> Marks {
    let room = f64::from(most) / decades;
    // The ticks at 1 and 2 are 0.3 decades apart, and those at 1 and 3 nearly half a decade.
    let digits: &[u32] = match room {
        2.8.. => &[1, 2, 5],
        1.9.. => &[1, 3],
        _ => &[1],
    };
    let stride = (1.0 / room).ceil() as i32;
    let exponents = (decade(&span.low)..=decade(&span.high)).filter(|exponent| exponent % stride == 0);
    let mark =
        |digit: BigInt, exponent| (ten_to(exponent) * &digit, decimal(&digit, exponent, LONGEST_LABEL));
    let marks = exponents.flat_map(|exponent| digits.iter().map(move |&digit| mark(digit.into(), exponent)));
    marks.filter(|(value, _)| (&span.low..=&span.high).contains(&value)).collect()
}

/// Evenly spaced values, and the origin of their labels if they need one.
fn by_steps(span: &Span, most: u32) -> (Marks, Option<String>) {
    let least = span.length_at(&span.high) / BigInt::from(most);
    let exponent = decade(&least);
    let unit = ten_to(exponent);
    let step = [1, 2, 5].into_iter().find(|&m| &unit * BigInt::from(m) >= least).unwrap_or(10);

    let first = (&span.low / &unit / BigInt::from(step)).ceil().to_integer();
    let value = |digits: &BigInt| BigRational::from_integer(digits.clone()) * &unit;
    let multiples: Vec<BigInt> =
        (0..).map(|k| (&first + k) * step).take_while(|m| value(m) <= span.high).collect();

    let too_long = |m: &BigInt| decimal(&m.abs(), exponent, LONGEST_LABEL).chars().count() > LONGEST_LABEL;
    let origin = if multiples.iter().any(too_long) {
        &first * step / ORIGIN_UNITS * ORIGIN_UNITS
    } else {
        BigInt::zero()
    };
    let mark = |multiple: &BigInt| {
        let difference = multiple - &origin;
        let plus = if !origin.is_zero() && difference.is_positive() { "+" } else { "" };
        (value(multiple), format!("{plus}{}", decimal(&difference, exponent, LONGEST_LABEL)))
    };
    (
        multiples.iter().map(mark).collect(),
        (!origin.is_zero()).then(|| decimal(&origin, exponent, LONGEST_ORIGIN)),
    )
}

pub(super) fn axis(name: &str, span: &Span, pixels: f64, direction: Direction) -> Axis {
    let spacing = if direction == Direction::Across { SPACING_ACROSS } else { SPACING_UP };
    let most = (pixels / spacing).max(2.0) as u32;
    let (marks, origin) = match span.octaves().map(|octaves| octaves * std::f64::consts::LOG10_2) {
        Some(decades) if decades >= FEWEST_DECADES => (by_decades(span, decades, most), None),
        _ => by_steps(span, most),
    };
    let tick = |(value, label)| {
        let share = span.share_of(&value);
        Tick { place: tidy(pixels * if direction == Direction::Across { share } else { 1.0 - share }), label }
    };
    Axis {
        name: name.into(),
        range: [span.low.to_string(), span.high.to_string()],
        ticks: marks.into_iter().map(tick).collect(),
        origin,
        logarithmic: span.logarithmic,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::parse_rational;

    fn labels(low: &str, high: &str) -> (Option<String>, String) {
        let span = Span::linear(parse_rational(low).unwrap(), parse_rational(high).unwrap());
        let axis = axis("a", &span, 320.0, Direction::Across);
        (axis.origin, axis.ticks.iter().map(|tick| tick.label.as_str()).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn labels_stay_short_at_every_scale() {
        assert_eq!(labels("-1.1", "1.1"), (None, "−1 −0.5 0 0.5 1".into()));
        assert_eq!(labels("0", "4000"), (None, "0 1000 2000 3000 4000".into()));
        assert_eq!(labels("-1e-30", "1.4e-30"), (None, "−1e−30 −5e−31 0 5e−31 1e−30".into()));
        assert_eq!(
            labels("1.41935481", "1.41935485"),
            (Some("1.4193548".into()), "+1e−8 +2e−8 +3e−8 +4e−8 +5e−8".into())
        );
    }
}
