//! Answers in words: cases, intervals, cells, closed forms and stability.

use rootscape::notation::{Format, write_classification, write_expanded, write_solutions};
use rootscape::{Classification, Exceptions, Formulas, Options, classify, solve};
use serde_json::{Value, json};

use crate::parse;

const QUADRATIC: &str = "unknowns: x\na*x^2 + b*x + c = 0";
const QUINTIC: &str = "unknowns: x\nx^5 + a*x^2 + b*x + 1 = 0\nx > 0";
const LORENZ: &str = "parameters: r\nx' = 10*(y - x)\ny' = x*(r - z) - y\nz' = x*y - 8/3*z";
const BRUSSELATOR: &str = "parameters: a, b\nx' = a - (b + 1)*x + x^2*y\ny' = b*x - x^2*y\na > 0\nb > 0";

fn classified(problem: &str, choose: impl FnOnce(&mut Options)) -> Classification {
    let mut options = Options::default();
    choose(&mut options);
    classify(&parse(problem), &options).unwrap()
}

fn text(result: &Classification) -> String {
    write_classification(None, result, Format::Text).unwrap()
}

fn document(result: &Classification) -> Value {
    serde_json::from_str(&write_classification(None, result, Format::Json).unwrap()).unwrap()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no `{part}` in\n{text}");
    }
}

#[test]
fn the_border_is_merged_into_the_cases_and_they_have_their_solutions() {
    let text = text(&classified(QUADRATIC, |_| ()));
    assert_has(
        &text,
        &[
            "2 real solutions\n  where    a != 0 and b^2 - 4*a*c > 0\n",
            "  namely   x = (-b - sqrt(b^2 - 4*a*c))/(2*a)\n  and      x = (-b + sqrt(b^2 - 4*a*c))/(2*a)\n",
            "  if       a = 0\n  then     x = -c/b\n",
            "Infinitely many real solutions\n  where    a = 0 and b = 0 and c = 0\n",
        ],
    );
    assert!(!text.contains("xception"), "{text}");
}

#[test]
fn one_parameter_leads_with_its_intervals() {
    let expected = "\
At every value of a
  a < -1.08866…             1 real solution
  a = -1.08866…             2 real solutions
  -1.08866… < a < 1.08866…  3 real solutions
  a = 1.08866…              2 real solutions
  a > 1.08866…              1 real solution

Here
  -1.08866210790363…  is the 1st real root of 27*a^2 - 32
  1.08866210790363…   is the 2nd real root of 27*a^2 - 32
";
    assert_eq!(text(&classified("unknowns: x\nx^3 - 2*x = a", |_| ())), expected);
}

#[test]
fn close_end_points_get_the_digits_that_tell_them_apart() {
    let result = classified("unknowns: x\nx^3 = 1\na^2 > 2\n10^9*a^2 < 2*10^9 + 1\na > 0", |_| ());
    assert_has(&text(&result), &["1.41421356237… < a < 1.41421356272…"]);
}

#[test]
fn a_long_fraction_is_a_decimal_first() {
    let result = classified("unknowns: x\nx^2 = b\n23*a > 204750\n2*b < 1", |_| ());
    assert_has(&text(&result), &["a > 8902.17…", "b < 1/2", "8902.17391304347…  is 204750/23\n"]);
}

#[test]
fn roots_are_described_in_words_and_signatures_wait_to_be_asked_for() {
    let cells = text(&classified(QUINTIC, |_| ()));
    assert_has(&cells, &["b at the 1st root of p1", "The roots that b is compared with"]);
    assert!(!cells.contains("signature"), "{cells}");
    assert_has(
        &text(&classified(QUINTIC, |options| options.formulas = Formulas::Signatures)),
        &["signature(H1)"],
    );
}

#[test]
fn what_is_undecided_is_said() {
    let mut stored = document(&classified(QUINTIC, |options| options.exceptions = Exceptions::None));
    stored["cases"] = json!([{"status": "undecided", "formula": true}]);
    stored["stabilityOmitted"] = json!(true);
    assert_has(
        &text(&Classification::from_json(&stored.to_string()).unwrap()),
        &[
            "Undecided\n  on the border, where p1 = 0",
            "`--exceptions all`",
            "2 equilibria\n",
            "`--stability all`",
        ],
    );
}

#[test]
fn exceptions_outside_the_domain_are_left_out() {
    let result = classified("unknowns: x\nx^2 = b*(a^2 - 1)\na > 0\nb > 0", |options| {
        options.exceptions = Exceptions::None
    });
    assert_has(&text(&result), &["on the border, where a = 1\n"]);
}

#[test]
fn a_long_polynomial_is_described_until_it_is_asked_for() {
    let result = classified("unknowns: x\nx^3 = 1\n(a + 3*b + 7)^11 > 2", |options| {
        options.exceptions = Exceptions::None
    });
    assert_has(&text(&result), &["p1 has degree 11 and 78 terms\n", "`--expand`"]);
    assert_has(&write_expanded(None, &result), &["p1 = a^11 + 33*a^10*b", "+ 1977326741\n"]);
}

#[test]
fn stability_is_put_in_words() {
    assert_has(
        &text(&classified(LORENZ, |_| ())),
        &[
            "r < 1           1 stable equilibrium\n",
            "1 < r < 470/19  3 equilibria (2 stable)\n",
            "Hopf at 470/19",
        ],
    );
    assert_has(
        &text(&classified(BRUSSELATOR, |_| ())),
        &["1 stable equilibrium\n  where    a^2 - b + 1 > 0", "a^2 - b + 1 = 0  Hopf\n", "x = a, y = b/a"],
    );
    let at = solve(&parse(LORENZ), &["2".parse().unwrap()], &Options::default()).unwrap();
    assert_has(
        &write_solutions(None, &at, Format::Text).unwrap(),
        &["3 equilibria (2 stable)\n", "z = 1   stable\n", "z = 0   not stable\n"],
    );
}

#[test]
fn stored_cases_forms_and_stability_open_whole() {
    for problem in [QUADRATIC, QUINTIC, LORENZ, BRUSSELATOR, "unknowns: x, y\nx^2 = a\ny^2 = x + b"] {
        for formulas in [Formulas::Auto, Formulas::Signatures, Formulas::Cells] {
            let result = classified(problem, |options| options.formulas = formulas);
            assert_eq!(Classification::from_json(&document(&result).to_string()).unwrap(), result);
        }
    }
}

#[test]
fn a_damaged_closed_form_is_refused() {
    let whole = document(&classified(QUADRATIC, |_| ()));
    for (place, value) in [
        ("radicands/0", json!("sqrt(b)")),
        ("solutions/0/0/numerator", json!("exec(a)")),
        (
            "solutions/0/0/denominator",
            whole["cases"][2]["closedForms"][0]["solutions"][0][0]["numerator"].clone(),
        ),
        ("solutions/0", json!([])),
    ] {
        let mut damaged = whole.clone();
        *damaged.pointer_mut(&format!("/cases/2/closedForms/0/{place}")).unwrap() = value;
        assert!(
            Classification::from_json(&damaged.to_string()).unwrap_err().message.contains("`cases`"),
            "{place}"
        );
    }
}
