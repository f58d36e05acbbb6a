//! Results in every format, and stored results.

use rootscape::Classification;
use rootscape::notation::{Format, write_classification, write_region};
use serde_json::{Value, json};

use crate::parse;

/// A stored document of format 1, with every kind of formula. It must open in every later version.
const STORED: &str = include_str!("stored-1.json");

fn stored() -> Classification {
    Classification::from_json(STORED).unwrap()
}

fn written(format: Format) -> String {
    write_classification(None, &stored(), format).unwrap()
}

#[track_caller]
fn assert_lines(format: Format, lines: &[&str]) {
    let text = written(format);
    for line in lines {
        assert!(text.lines().any(|found| found.trim() == *line), "no line `{line}` in\n{text}");
    }
}

#[test]
fn an_account_of_presolve_is_kept_and_printed() {
    for (steps, printed) in [
        (vec![], "Presolve left the system as it is.\n\n"),
        (vec!["One step.".to_owned(), "Another.".into()], "Presolve\n  - One step.\n  - Another.\n\n"),
    ] {
        let mut result = stored();
        result.presolve = Some(steps);
        let json = write_classification(None, &result, Format::Json).unwrap();
        assert_eq!(Classification::from_json(&json).as_ref(), Ok(&result));
        let [text, plain] =
            [&result, &stored()].map(|result| write_classification(None, result, Format::Text));
        assert_eq!(text.unwrap(), printed.to_owned() + &plain.unwrap());
    }
}

#[test]
fn a_stored_result_opens_whole() {
    let value = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    assert_eq!(value(&written(Format::Json)), value(STORED));
}

#[test]
fn a_damaged_result_is_refused_by_field() {
    for (field, value, cause) in [
        ("format", json!(2), "later version"),
        ("parameters", json!(["a\")\nimport os #", "b"]), "`parameters`"),
        ("polynomials", json!(["c^2"]), "`polynomials`"),
        ("polynomials", json!(["lambda^4294967295*lambda"]), "`polynomials`"),
        ("matrices", json!([[[0, 1], [2, 0]]]), "`matrices`"),
        ("excluded", json!([99]), "`excluded`"),
        ("regions", json!([{"count": 1, "samples": [["1/0", "1"]], "formula": true}]), "`regions`"),
    ] {
        let mut document: Value = serde_json::from_str(STORED).unwrap();
        document[field] = value;
        let error = Classification::from_json(&document.to_string()).unwrap_err();
        assert!(error.message.contains(cause), "{field}: {error}");
    }
}

#[test]
fn text() {
    let expected = "\
Within the domain k_1 != 0

No real solution
  where    lambda^2 - 4*k_1 < 0
  or       k_1 > 0 and not (p1 <= 0 or lambda <= 0)
  such as  lambda = -1/2, k_1 = 1

2 real solutions
  where    (signature(H1) - 2*signature(H2))/2 = -1

Exceptions: nothing is claimed
  on the border, where lambda^2 - 4*k_1 = 0 or p1 = 0
Solving at a point gives the exact answer there too.

Here
  p1 = 27*lambda^4 - 18*lambda*k_1^2 + k_1^3 - 256
  H1 = [      2   lambda ]
       [ lambda      k_1 ]
  H2 = [ lambda ]
  and a signature is the number of positive eigenvalues minus the number of negative ones.

Incomplete: the formulas are right, but a region with no sample may be empty.
";
    assert_eq!(written(Format::Text), expected);
    assert_eq!(write_region(&stored(), 1).unwrap(), "(signature(H1) - 2*signature(H2))/2 = -1");
    assert_eq!(write_region(&stored(), 2), None);
}

#[test]
fn exports() {
    assert_lines(
        Format::Latex,
        &[
            r"\item 2 real solutions where $\frac{1}{2} \operatorname{sig}(H_{1}) - \operatorname{sig}(H_{2}) = -1$.",
            r"\item $H_{1} = \begin{pmatrix} 2 & \lambda \\ \lambda & k_{1} \end{pmatrix}$",
        ],
    );
    assert_lines(
        Format::Maple,
        &[
            "domain := k_1 <> 0:",
            "[0, Or(lambda^2 - 4*k_1 < 0, And(k_1 > 0, Not(Or(p1 <= 0, lambda <= 0)))), [[lambda = -1/2, k_1 = 1]]],",
        ],
    );
    assert_lines(
        Format::Mathematica,
        &[
            "(* k1 stands for k_1. *)",
            "{0, lambda^2 - 4*k1 < 0 || (k1 > 0 && Not[p1 <= 0 || lambda <= 0]), {{lambda -> -1/2, k1 -> 1}}},",
            "{2, 1/2*signature[H1] - signature[H2] == -1, {}}};",
        ],
    );
    assert_lines(
        Format::Sympy,
        &[
            "lambda_ = Symbol(\"lambda\", real=True)",
            "[2, Eq(Rational(1, 2)*signature(H1) - signature(H2), -1), []]]",
        ],
    );
    assert_lines(
        Format::Smtlib,
        &[
            "(define-fun border () Bool (or (= (+ (* lambda_ lambda_) (- (* 4 k_1))) 0) (= p1 0)))",
            "(define-fun count.2 () Bool (= (+ (* (/ 1 2) H1.signature) (- H2.signature)) (- 1)))",
        ],
    );
}

#[test]
fn escaped_names_stay_distinct_and_clear_of_the_language() {
    let names = ["x_1", "x1", "D", "γ", "if", "domain", "p1"];
    let product = format!("123456789*{}", names.join("*"));
    let document = json!({
        "format": 1, "parameters": names, "unknowns": [], "complete": true, "polynomials": [product],
        "matrices": [], "border": [0], "excluded": [0], "regions": [],
    });
    let result = Classification::from_json(&document.to_string()).unwrap();
    for (format, definition) in [
        (Format::Text, "q1 = 123456789*x_1*x1*D*γ*if*domain*p1"),
        (Format::Maple, "q1 := 123456789*x_1*x1*D_*gamma_*if_*domain_*p1:"),
        (Format::Mathematica, "q1 = 123456789*x1v*x1*vD*gamma*if*vdomain*p1;"),
        (Format::Sympy, "q1 = 123456789*x_1*x1*D*gamma*if_*domain_*p1"),
        (Format::Smtlib, "q1 () Real (* 123456789 x_1 x1 D gamma if_ domain_ p1)"),
        (Format::Latex, r"q_{1} = 123456789 x_{1} x_{1}{}' D \gamma \mathit{if} \mathit{domain} p_{1}"),
    ] {
        let text = write_classification(None, &result, format).unwrap();
        assert!(text.contains(definition), "{text}");
    }
}

#[test]
fn every_format_shows_the_problem_as_understood() {
    let problem = parse("x² + lambda x + k_1 = 0");
    for &format in Format::ALL {
        let text = write_classification(Some(&problem), &stored(), format).unwrap();
        assert!(text.contains("x^2 + lambda*x + k_1 = 0") && text.ends_with('\n'), "{text}");
        assert_eq!(format.to_string().parse(), Ok(format));
    }
}
