//! The languages of statements, the meaning of their words, and what is refused.

use rootscape::{ErrorKind, Statement};

use crate::{answer, is_true, parse};

const MANUAL: &str = include_str!("../../docs/statements.md");

#[test]
fn the_manuals_example_has_its_answer_in_every_language() {
    let blocks: Vec<&str> =
        MANUAL.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap().1).collect();
    let expected = blocks[1].split_once("where").unwrap().1.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(blocks.len(), 7);
    for text in blocks.iter().filter(|text| **text != blocks[1]) {
        assert_eq!(answer(text), expected, "{text}");
    }
}

#[test]
fn a_comparison_is_false_where_a_term_has_no_value() {
    let rows = MANUAL.lines().map(|line| line.split(" | ").collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|cells| matches!(cells.get(1), Some(&"true" | &"false"))).collect();
    assert_eq!(rows.len(), 3);
    for cells in rows {
        assert_eq!(is_true(cells[0].trim_matches(['|', ' ', '`'])).to_string(), cells[1], "{}", cells[0]);
    }
    assert!(!is_true("forall x: x/x = 1"));
    assert!(is_true("exists x: (1/x > 0 and 1/x < 0) or x = 0"));
    assert_eq!(answer("parameters: a\nnot 1/a > 0"), "a <= 0");
}

#[test]
fn roots_absolute_values_and_matrices_have_their_real_meaning() {
    assert!(is_true("forall x, y: |x + y| <= |x| + |y| and min(x, y) <= max(x, y)"));
    assert!(is_true("forall x: sqrt(x^2) = |x| and (x^3)^(1/3) = x"));
    assert!(!is_true("forall x: sqrt(x^2) = x"));
    assert_eq!(answer("parameters: a\nexists x: [[1, x, 0], [x, a, 0], [0, 0, x - 2]] >= 0"), "a - 4 >= 0");
}

#[test]
fn connectives_bind_as_the_manual_says() {
    assert!(is_true("forall x: x > 0 implies x < 0 implies x = 5"));
    assert!(is_true("forall x: x >= 0 or x < 0 and x < 1"));
    assert!(!is_true("exists x: not x > 0 and x > 1"));
    assert!(is_true("forall x: exists y: y > x and x = x"));
    assert!(!is_true("exists y: forall x: y > x"));
    assert!(is_true("(exists x: x > 1) and (exists x: x < 0 and not exists x: x^2 < 0)"));
}

#[test]
fn a_printed_quantifier_reaches_over_its_bracket() {
    for text in
        ["∀x (x > a) ⇒ a > 1", "(∀x)(x > a) ⇒ a > 1", r"\forall x \exists y \, (x y = 1) \implies a > 1"]
    {
        assert_eq!(answer(text), "True everywhere", "{text}");
    }
    assert_eq!(answer(r"\forall x \in \mathbb{R}: x > a \implies a > 1"), "a - 1 > 0");
    assert_eq!(answer(r"\forall x, y \in \mathbb{R}, x^2 + y^2 > a"), "a < 0");
}

#[test]
fn problems_and_scripts_are_statements() {
    assert_eq!(answer("parameters: a\nunknowns: x, y\nx^2 + y^2 < a"), "a > 0");
    assert_eq!(answer("x^2 = a"), "a >= 0");
    assert!(!is_true(
        "(declare-const x Real) (declare-const a Real) (assert (< (+ (* x x) (* a a)) 0)) (check-sat)"
    ));
    assert_eq!(
        answer("[]\n(a,x,y) 1 (E x)(A y)[ ~ [ y^2 < x ] /\\ a x = 1 ].\nassume [ a /= -1 ]\ngo\ngo"),
        "a < 0 and a + 1 != 0"
    );
    assert_eq!(
        answer("phi := EX({x, y}, x*Y = a and x neq 0 and y = 0)$ % comment\nresult := rlqe phi; end;"),
        "a = 0"
    );
    assert_eq!(
        answer("Reduce[Exists[x, Element[x, Reals], ForAll[y, y^2 + x > 0] && x < a], a, Reals]"),
        "a > 0"
    );
}

#[test]
fn a_statement_reads_back_as_it_displays() {
    for text in [
        "(exists x: x > a) implies not (forall x: |x| > 1/a or x = 2)",
        "unknowns: x\nx^2 < a\nforall y: y^2 > x",
    ] {
        let shown = parse(text).to_string();
        let again = parse(&shown);
        assert_eq!((again.to_string(), again.warnings().len()), (shown, 0));
    }
}

#[test]
fn what_cannot_be_read_is_refused_at_its_place() {
    for (text, cause) in [
        ("x > 0\nforall x: x^2 > a", "also used outside"),
        ("parameters: a\nforall a: a > 0", "also used outside"),
        (r"\forall x, a x^2 > 0", "put a colon"),
        ("exists x, x: x > 0", "listed twice"),
        ("forall t: sin(t) <= a", "sines and cosines"),
        ("rlset integers; rlqe ex(x, 2*x = a);", "could change the question"),
        ("rlset reals; rlqe ex(x, x > a equiv x > 0);", "`equiv`"),
        ("[]\n(a,x) 1 (F x)[ x > a ].", "`(E x)` or `(A x)`"),
        ("[]\n(a,x) 1 (E x)[ x > b ].", "not declared"),
        ("[]\n(a,x) 1 (E x)[ x > a ].\nmeasure-zero-error", "the command `measure`"),
    ] {
        let error = Statement::parse(text).unwrap_err();
        assert!(matches!(error.kind, ErrorKind::Input | ErrorKind::Unsupported), "{text}");
        assert!(error.message.contains(cause) && error.range.is_some(), "{text}: {error}");
    }
}
