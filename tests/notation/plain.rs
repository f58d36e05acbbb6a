//! The plain notation, however it is typed or saved.

use rootscape::notation::parse_rational;
use rootscape::{BigRational, Problem};

use crate::{assert_read, parse, summary};

const QUADRATIC: &str = "a, b | x | x^2 + a*x + b = 0 | x > 0";

#[test]
fn one_problem_typed_in_many_ways() {
    let texts = [
        "# a comment\nparameters: a, b\nunknowns: x\nx^2 + a*x + b = 0 # another\nx > 0\n",
        "PARAMETERS : a b; Variables: x\nequations:\n  x**2 + a x + b == 0\nInequalities: 0 < x",
        "params: [a,\n  b]\nx(x + a) = -b AND x > 0.",
        "unknown: x\nx^2 + a*x + b, x > 0",
        "x² + ax + b = 0, x > 0",
        "𝑥² + 𝑎⋅𝑥 − (−𝑏) = 0 ∧ 𝑥 > 0",
        "x^2 +\n a*x\n + b\n = 0\nx > 0",
        "x^2 + a*x \\\n + b = 0 where x > 0",
        "{x^2 + a x + b == 0,\n x > 0}",
        "x.^2 + a.*x + b = 0 && x > 0",
        "f := x^2 + a*x\nf + b = 0; x > 0",
        "a, b ∈ ℝ\nx^2 + a*x + b = 0, x > 0, x ∈ R",
        "[x + a]x + b = 0,\u{a0}x\u{2009}>\u{200b}0",
        "0.5x^2 + a*x/2 + 5e-1b = 0\r\nx > 0\r\n",
        "x^2 + a*x + b = 0\rx > 0\r",
    ];
    assert_read(&texts.map(|text| (text, QUADRATIC)));
}

#[test]
fn numbers_are_exact_and_operators_bind_as_usual() {
    assert_read(&[
        ("0.1*x = 1.5e-05", "| x | 20000*x - 3 = 0"),
        ("x/2/3 = .25 + 1.E2", "| x | 2*x - 1203 = 0"),
        ("-x^2 + 2^3^2 = 0", "| x | x^2 - 512 = 0"),
        ("x - -1 - 2*-3 = 2^-1", "| x | 2*x + 13 = 0"),
        ("x^(4/2) = x^0 + ¾x", "| x | 4*x^2 - 3*x - 4 = 0"),
        ("2x^2y = 1, y = 3", "| x, y | 2*x^2*y - 1 = 0 | y - 3 = 0"),
        ("x¹² = 10⁻²", "| x | 100*x^12 - 1 = 0"),
    ]);
}

#[test]
fn relations_and_chains() {
    assert_read(&[
        ("x^2 = a, 0 < x ≤ 1", "a | x | x^2 - a = 0 | x > 0 | x - 1 <= 0"),
        (
            "x = a, x <> 1, x ≠ 2, x != 3, 4 ≥ x",
            "a | x | x - a = 0 | x - 1 != 0 | x - 2 != 0 | x - 3 != 0 | -x + 4 >= 0",
        ),
        ("x = y = a", "a | x, y | x - y = 0 | y - a = 0"),
        ("x = a\n-x > 1", "a | x | x - a = 0 | -x - 1 > 0"),
        ("parameters: a\nunknowns:\na > 0", "a |  | a > 0"),
    ]);
}

#[test]
fn denominators_are_nonzero_and_keep_their_sign() {
    assert_read(&[
        ("(x^2 - 1)/(x - 1) = 0", "| x | x^2 - 1 = 0 | x - 1 != 0"),
        ("x/x + x = a", "a | x | x^2 - a*x + x = 0 | x != 0"),
        ("x = a + 0/(x - 1)", "a | x | x^2 - a*x - x + a = 0 | x - 1 != 0"),
        ("x = a, 2/(1 - x) > 0", "a | x | x - a = 0 | -x + 1 > 0 | x - 1 != 0"),
        ("x = a, a/(x - 1)^2 >= 0", "a | x | x - a = 0 | a >= 0 | x - 1 != 0"),
        ("x = a, 1/(-2*a*x^2) < 0", "a | x | x - a = 0 | a > 0 | a != 0 | x != 0"),
        ("1/(1/x) = a", "a | x | x - a = 0 | x != 0"),
        ("x + (1/a)^0 = x^-1", "a | x | x^2 + x - 1 = 0 | a != 0 | x != 0"),
    ]);
}

#[test]
fn names() {
    assert_read(&[
        ("x[1] + x_{2} = a₁, x₁ = x_2*a[1]", "a_1 | x_1, x_2 | x_1 + x_2 - a_1 = 0 | x_1 - a_1*x_2 = 0"),
        ("αx² + βx = alpha", "α, β | x | α*x^2 + β*x - α = 0"),
        ("ax^2 + bx + c = 0", "a, b, c | x | a*x^2 + b*x + c = 0"),
        ("k1x + k_2x^2 = 1", "k1, k_2 | x | k_2*x^2 + k1*x - 1 = 0"),
        ("kon*x = koff*(1 - x)", "koff, kon | x | koff*x + kon*x - koff = 0"),
        ("parameters: a, b, ab\nab x = a + b", "a, b, ab | x | ab*x - a - b = 0"),
        ("parameters: mu\nunknowns: x\nmux^2 = 1", "mu | x | mu*x^2 - 1 = 0"),
        ("unknowns: from\nfrom - a = 0", "a | from | from - a = 0"),
        ("max*x*max = 1", "max | x | max^2*x - 1 = 0"),
    ]);
}

#[test]
fn roles_follow_the_declared_list_or_else_convention() {
    let roles = |text: &str| {
        let problem = parse(text);
        (problem.parameters().join(" "), problem.unknowns().join(" "), problem.warnings().len())
    };
    assert_eq!(roles("unknowns: y, x\nk10*x + k2*y = B, x = a"), ("a B k2 k10".into(), "y x".into(), 0));
    assert_eq!(roles("parameters: b, a\nv + u = a, v = b"), ("b a".into(), "u v".into(), 0));
    assert_eq!(roles("z + y + x = a, y = 1"), ("a z".into(), "x y".into(), 1));
    assert_eq!(roles("t^2 + b*t + c = 0, x > 0"), ("b c x".into(), "t".into(), 1));
    assert_eq!(roles("[[x1, a], [a, y]] >= 0"), ("a".into(), "x1 y".into(), 1));
}

#[test]
fn every_guess_is_flagged() {
    for (text, reading, warning) in [
        ("ab + a + b = x", "x - a*b - a - b = 0", "`ab` is read as a*b"),
        ("Km + x = 1", "x + Km - 1 = 0", "`Km` is read as one name"),
        ("1/2x = 1", "x - 2 = 0", "`1/2x` is read as (1/2)"),
        ("x^1/2 = 1", "x - 2 = 0", "`^1/2`"),
        ("x = 1,5*y = 2", "5*y - 2 = 0", "comma in `1,5`"),
        ("x + y = 1, x, y > 0", "x > 0 | y > 0", "for each name"),
        ("x = a + b, 0 < a, b < 1", "a > 0 | b - 1 < 0", "one bound on each name"),
        ("x = 2e-1 + e", "5*x - 5*e - 1 = 0", "`2e-1` is read as one number"),
        ("algsys([U^2 - k], [u]);", "U^2 - k = 0", "`U` is not `u`"),
        ("x2 + x = 1", "x + x2 - 1 = 0", "write x^2"),
        ("x1 + x_1 = 1", "x1 + x_1 - 1 = 0", "two names"),
        ("x^2\n - a = 0", "x^2 - a = 0", "more of the line above"),
        ("x - 1\n-y + 2", "y - 2 = 0", "a new equation"),
        ("x = a, 0 < 2 x < 1", "2*x - 1 < 0", "`2 x` is read as a product"),
        ("Solve[x^2 + ax == 1, x]", "x^2 + ax - 1 = 0", "write a*x"),
        ("x = a\na := 1", "x - a = 0", "`a` is defined but not used"),
        ("x^12 = \\alpha", "x^12 - alpha = 0", "`12` is read whole"),
    ] {
        let problem = parse(text);
        assert!(summary(&problem).ends_with(reading), "{text}: {}", summary(&problem));
        assert!(
            problem.warnings().iter().any(|w| w.message.contains(warning)),
            "{text}: {:?}",
            problem.warnings()
        );
    }
}

#[test]
fn matrix_inequalities() {
    assert_read(&[
        ("[[1, x], [x, a]] >= 0", "a | x | [[1, x], [x, a]] >= 0"),
        ("[[x/2, 1],\n [1, a/3]] <= 0", "a | x | [[-3*x, -6], [-6, -2*a]] >= 0"),
        ("[[x, 0], [0, 1]] ⪰ a*[[0, 1], [1, 0]], x <= 1", "a | x | x - 1 <= 0 | [[x, -a], [-a, 1]] >= 0"),
        ("0 <= [[x]] <= [[a]]", "a | x | [[x]] >= 0 | [[-x + a]] >= 0"),
        ("[[x/a, 1], [1, 1]] >= 0", "a | x | a != 0 | [[a*x, a^2], [a^2, a^2]] >= 0"),
        ("A := [[2, 0], [0, 4]]\nA - x A/2 >= 0", "| x | [[-x + 2, 0], [0, -2*x + 4]] >= 0"),
    ]);
}

#[test]
fn files_in_any_encoding() {
    let text = "unknowns: x\r\nx² + a·x – (–b) = 0\r\nx\u{a0}> 0\r\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{text}");
    let windows = text.chars().map(|c| if c == '–' { 0x96 } else { c as u8 }).collect();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        windows,
    ] {
        assert_eq!(summary(&Problem::from_bytes(&bytes).unwrap()), QUADRATIC);
    }
    assert!(
        Problem::from_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
            .unwrap_err()
            .message
            .contains("not a text file")
    );
}

#[test]
fn points_and_numbers() {
    let ratio = |above: i32, below: i32| BigRational::new(above.into(), below.into());
    assert_eq!(parse_rational(" −1.5e-3 ").unwrap(), ratio(-3, 2000));
    assert_eq!(parse_rational("2^10/6").unwrap(), ratio(512, 3));
    for text in ["", "1,5", "1/0", "a", "1 2"] {
        assert!(parse_rational(text).is_err(), "{text}");
    }
    let problem = parse("parameters: α, k_1\nx = α + k_1");
    assert_eq!(problem.parse_point("k[1] = -0.25, alpha=1/3").unwrap(), [ratio(1, 3), ratio(-1, 4)]);
    for (text, cause) in [
        ("α=1", "needs a value for k_1"),
        ("α=1,k_1=2,α=3", "two values"),
        ("α=1,k_1=2,x=3", "`x` is not a parameter"),
        ("α=1,5,k_1=2", "found `5`"),
        ("α=k_1,k_1=2", "not a number"),
    ] {
        let error = problem.parse_point(text).unwrap_err();
        assert!(error.message.contains(cause), "{text}: {error}");
    }
    assert_eq!(parse("x = 1").parse_point("").unwrap(), []);
}
