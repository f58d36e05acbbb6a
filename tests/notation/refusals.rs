//! What is refused, with which cause and where.

use rootscape::notation::write_error;
use rootscape::{ErrorKind, Problem};

use crate::refusal;

/// Each case is a text, its `line:column`, and a part of the message.
#[track_caller]
fn assert_refused(kind: ErrorKind, cases: &[(&str, &str, &str)]) {
    let mut failures = String::new();
    for (text, place, cause) in cases {
        let found = Problem::parse(text).map(|problem| problem.to_string());
        let right = found.as_ref().is_err_and(|error| {
            let start = error.range.map(|range| format!("{}:{}", range.start.line, range.start.column));
            error.kind == kind && start.unwrap_or_default() == *place && error.message.contains(cause)
        });
        if !right {
            failures += &format!("\n{text}\n  expected {place} {cause}\n  found    {found:?}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn malformed_text() {
    assert_refused(
        ErrorKind::Input,
        &[
            ("# nothing", "", "no equation"),
            ("x = 1\r\nα² + * 2", "2:6", "found `*`"),
            ("x^2 + (a*x = 0", "1:7", "never closed"),
            ("x + 1) = 0", "1:6", "never opened"),
            ("(x + 1] = 0", "1:7", "closed by `]`"),
            ("x^2 =", "1:6", "the text ends"),
            ("x = 1/(a - a)", "1:7", "divides by zero"),
            ("x = 1 ? 2", "1:7", "`?`"),
            ("x'' = a - x", "1:1", "first derivatives"),
            ("parameters: a\nunknowns: x\nx = a + c", "3:9", "`c` is not declared"),
            ("parameters: a, x\nunknowns: x\nx = a", "2:11", "declared twice"),
            ("unknows: x\nx = a", "1:1", "not a heading"),
            ("x,a\n0\nx-b", "3:3", "`b` is not among"),
            ("(assert (= x 1))", "1:12", "`x` is not declared"),
            ("\\begin{cases} x = 1", "1:1", "never ended"),
            ("x = \\foo", "1:5", "`\\foo`"),
            ("solve(x = a, x); solve(x = b, x);", "1:18", "second problem"),
        ],
    );
}

#[test]
fn two_plausible_readings() {
    assert_refused(
        ErrorKind::Input,
        &[
            ("a*x + b + ab = 0", "1:11", "`ab` could be a*b"),
            ("x^2 = 1,5", "1:7", "`1,5` could be a decimal"),
            ("x^2 + 1,5x = a", "1:7", "`1,5` could be a decimal"),
            ("(1,5)*x = a", "1:1", "a decimal is written with a point"),
            ("|2|x| - 1| = a", "1:4", "which bars belong together"),
            ("sin x y = a", "1:1", "where this argument ends"),
            ("√2x = a", "1:1", "where this root ends"),
            ("x^2 + φ*x + ϕ = 0", "1:13", "one name or two"),
            ("f := x^2 + b\nb := 1\nf = 0", "2:1", "used before this definition"),
            ("a/2x = 1", "1:1", "where the denominator ends"),
            ("1/x(x + 1) = a", "1:1", "where the denominator ends"),
            ("x = 1 000", "1:5", "operator is missing in `1 000`"),
            ("x = 2½", "1:5", "mixed number"),
            ("f(x) = x^2 - a", "1:1", "`f(x)` could be a function"),
            ("x = a y = b", "1:5", "start of a new constraint"),
            ("x = a, x > 0 a > 0", "1:12", "start of a new constraint"),
            ("x = a, 0 < x > 1", "1:14", "chain of `<` and `>`"),
            ("x = a, 0 < x, a", "1:8", "a relation of its own"),
            ("x^2 = a\n-b", "2:1", "could continue"),
            ("[x - a\n y - b]", "2:2", "missing before this line"),
        ],
    );
}

#[test]
fn what_is_not_polynomial_comes_with_a_rewrite() {
    assert_refused(
        ErrorKind::Unsupported,
        &[
            ("exp(t) = a", "1:1", "a new name w for exp(t), and add w > 0"),
            ("a log x = 1", "1:3", "a new name for log(u)"),
            ("sinx = a", "1:1", "`sin`"),
            ("x = sin(x) + a", "1:5", "both inside and outside"),
            ("unknowns: x\nx = cos(a)", "2:5", "m = tan(a/2)"),
            ("sin(t/2) = a", "1:1", "t = 2*u"),
            ("sin(t^2) = a", "1:1", "whole multiples"),
            ("x = sqrt(-2)", "1:5", "not real"),
            ("[[1, sqrt(x)], [sqrt(x), a]] >= 0", "1:6", "affine"),
            ("x^n = a", "1:3", "exponent `n`"),
            ("x = 1 OR x = a", "1:7", "f*g = 0"),
            ("x == 1 || x == a", "1:8", "f*g = 0"),
            ("(declare-const x Real) (assert (or (= x 1) (= x 2)))", "1:33", "f*g = 0"),
            ("x^2 + a > 0", "1:1", "no equation"),
            ("x = 2π", "1:6", "constant `π`"),
            ("solve(x^2 = I, x);", "1:13", "constant `I`"),
            ("Solve[x^2 == a, x, Integers]", "1:20", "`Integers`"),
            ("fsolve(x^2 = 2, x = 0..1);", "1:17", "`x = 0..1`"),
            ("n = Symbol('n', integer=True)", "1:17", "`integer=True`"),
            ("x\n65521\nx^2-1", "2:1", "characteristic 0"),
            ("(declare-const n Int)", "1:18", "Real"),
            ("[[1, x], [x, a]] > 0", "1:1", "strict"),
        ],
    );
}

#[test]
fn faulty_matrices_name_the_entry() {
    assert_refused(
        ErrorKind::Input,
        &[
            ("[[1, x], [x]] >= 0", "1:10", "not square: row 2"),
            ("[[1, x],\n [a, 1]] >= 0", "2:3", "entry (2, 1) differs from entry (1, 2), `x`"),
            ("[[1, x], [x, a*x*y]] >= 0", "1:14", "entry (2, 2) of the matrix is not affine"),
            ("[[1, 0], [0, 1/x]] >= 0", "1:14", "entry (2, 2) of the matrix is not affine"),
            ("[[1, x], [x, a]] >= [[1]]", "1:1", "different sizes"),
            ("[[1, x], [x, a]] >= 1", "1:21", "identity"),
            ("[[1, x], [x, a]]", "1:1", "needs a relation"),
        ],
    );
}

#[test]
fn the_excerpt_points_at_the_fault() {
    let text = "unknowns: x\n\tx² + exp(x) = a\n";
    let shown = write_error(&refusal(text), "p.txt", text);
    assert!(
        shown.ends_with("\n --> p.txt, line 2, column 7\n2 |  x² + exp(x) = a\n  |       ^^^^^^\n"),
        "{shown}"
    );

    let long = format!("{}\u{1b}[2J{}", "x + ".repeat(1000), " + x".repeat(1000));
    let shown = write_error(&refusal(&long), "p.txt", &long);
    assert!(shown.len() < 400 && !shown.contains('\u{1b}') && shown.contains("U+001B"), "{shown}");
}

#[test]
fn a_package_without_a_command_is_no_name() {
    assert_refused(ErrorKind::Input, &[("RootFinding[Parametric][é;", "1:1", "name of a command")]);
}
