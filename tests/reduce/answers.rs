//! Answers that are known from the literature, witnesses, and stopping.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rootscape::notation::{Format, write_reduction};
use rootscape::{BigRational, ErrorKind, Monitor, Options, reduce};

use crate::{answer, is_true, parse, reduced};

fn comparisons(text: &str) -> usize {
    serde_json::to_string(&reduced(text).formula).unwrap().matches("relation").count()
}

#[test]
fn the_examples_have_their_published_answers() {
    let scheme = include_str!("../../examples/statements/stable-scheme.txt");
    let ellipse = include_str!("../../examples/statements/ellipse-in-circle.txt");
    let quartic = include_str!("../../examples/statements/quartic-nonnegative.txt");
    let discriminant = "256*r^3 - 128*p^2*r^2 + 144*p*q^2*r + 16*p^4*r - 27*q^4 - 4*p^3*q^2";
    for (text, published, length) in [
        (scheme, "d > 0 and c^2 <= 2*d and 2*d <= 1".to_owned(), 3),
        (
            ellipse,
            "a > 0 and b > 0 and |c| <= 1 - a and (b^2 <= a or b^2*c^2 <= (b^2 - a^2)*(1 - b^2))".to_owned(),
            6,
        ),
        (
            quartic,
            format!(
                "{discriminant} >= 0 and (27*q^2 + 8*p^3 > 0 or 48*r^2 - 16*p^2*r + 9*p*q^2 + p^4 >= 0 and 6*r >= p^2)"
            ),
            4,
        ),
    ] {
        let ours = write_reduction(None, &reduced(text), Format::Mathematica).unwrap();
        let ours = ours.replace("selection =", "ours =").replace("excluded = False;", "");
        let names = parse(text).parameters().join(", ");
        let published = published.replace(" and ", " && ").replace(" or ", " || ").replace("|c|", "Abs[c]");
        let claim = format!(
            "{ours} Resolve[ForAll[{{{names}}}, Implies[ours, {published}] && Implies[{published}, ours]], Reals]"
        );
        assert!(is_true(&claim), "{claim}");
        assert!(comparisons(text) <= length, "{}", answer(text));
    }
}

#[test]
fn vanishing_leading_coefficients_are_covered() {
    assert_eq!(answer("exists x: a*x + b = 0"), "a != 0 or b = 0");
    assert_eq!(answer("exists u, v: x = u*v and y = v and z = u^2"), "z >= 0 and y^2*z - x^2 = 0");
}

#[test]
fn signs_take_the_place_of_a_root_where_they_can() {
    assert_eq!(comparisons("forall x, y: x^2 + y^2 <= 1 implies x + y <= a"), 2);
}

#[test]
fn a_generic_answer_lists_what_it_leaves_out() {
    let mut options = Options::default();
    options.generic = true;
    let result = reduce(&parse("exists x: a*x + b = 0"), &options).unwrap();
    let at = |a: i32| result.holds_at(&[a, 1].map(|n| BigRational::from_integer(n.into())));
    assert_eq!((at(0), at(2)), (None, Some(true)));
}

#[test]
fn witnesses_may_be_irrational() {
    let result = reduced("exists x, y: x^2 = 2 and y^3 = x + 1 and x > 0");
    let values: Vec<_> = result
        .witness
        .unwrap()
        .into_iter()
        .map(|own| (own.variable, own.value.decimal[..10].to_owned()))
        .collect();
    assert_eq!(values, [("x".into(), "1.41421356".into()), ("y".into(), "1.34150376".into())]);
    assert_eq!(answer("forall x: (3*x - 1)^2 > 0"), "False counterexample x = 1/3");
}

#[test]
fn one_root_is_told_from_its_conjugates() {
    let text = "exists x: x^7 - 7*x + 3 = 0 and x^2 < 1 and a > x and a < x + 1/1000";
    let result = reduced(text);
    let at =
        |thousandths: i32| result.holds_at(&[BigRational::new(thousandths.into(), 1000.into())]).unwrap();
    assert_eq!(Vec::from_iter((-2000..2000).filter(|&k| at(k))), [429]);
}

#[test]
fn the_monitor_stops_a_long_run() {
    struct Impatient(AtomicUsize);
    impl Monitor for Impatient {
        fn should_stop(&self) -> bool {
            self.0.fetch_add(1, Ordering::Relaxed) > 2000
        }
    }
    let mut options = Options::default();
    options.monitor = Some(Arc::new(Impatient(AtomicUsize::new(0))));
    let statement = parse("forall x, y: x^6 + y^6 + a*x^3*y + b*x*y^4 + c*x*y + d > 0");
    assert_eq!(reduce(&statement, &options).unwrap_err().kind, ErrorKind::Interrupted);
}
