//! Seeded programs in each language, whose meaning is worked out beside them by the language's rule of binding.

use rootscape::Problem;

use crate::properties::Random;
use crate::{parse, summary};

/// The spellings of a language. In each, `N` stands for a name and `V` for a value.
struct Language {
    opening: &'static str,
    assignment: &'static str,
    comment: &'static str,
    /// Takes the value of `b` away, if the language can.
    clear: Option<&'static str>,
    solve: &'static str,
    binds_late: bool,
    unknown_statement: &'static str,
    unknown_value: &'static str,
}

const PYTHON: Language = Language {
    opening: "from sympy import *\nx, a, b = symbols('x a b')",
    assignment: "N = V",
    comment: "# b = 9",
    clear: Some("b = Symbol('b')"),
    solve: "solve(V, x)",
    binds_late: false,
    unknown_statement: "frob(b)",
    unknown_value: "frob(x)",
};
const MAPLE: Language = Language {
    opening: "restart;",
    assignment: "N := V:",
    comment: "(* b := 9; *)",
    clear: Some("b := 'b':"),
    solve: "solve(V = 0, x);",
    binds_late: true,
    unknown_statement: "frob(b);",
    ..PYTHON
};
const LANGUAGES: [Language; 9] = [
    PYTHON,
    MAPLE,
    Language {
        opening: "ClearAll[x, a, b]",
        assignment: "N = V;",
        comment: "(* b = 9; (* nested *) *)",
        clear: Some("Clear[b]"),
        solve: "Solve[V == 0, x, Reals]",
        unknown_statement: "Frob[b]",
        unknown_value: "Frob[x]",
        ..MAPLE
    },
    Language { opening: "var('x a b')", clear: Some("var('b')"), solve: "solve(V == 0, x)", ..PYTHON },
    Language {
        opening: "syms x a b",
        comment: "% b = 9",
        clear: Some("syms b"),
        solve: "solve(V == 0, x)",
        ..PYTHON
    },
    Language {
        opening: "kill(all)$",
        assignment: "N: V$",
        comment: "/* b: 9; */",
        clear: Some("kill(b)$"),
        solve: "algsys([V], [x]);",
        binds_late: false,
        ..MAPLE
    },
    Language { opening: "@variables x a b", comment: "#= b = 9 =#", clear: Some("@variables b"), ..PYTHON },
    Language {
        opening: "unknowns: x\nb := 1",
        assignment: "N := V",
        clear: None,
        solve: "V = 0",
        unknown_statement: "erf(b)",
        unknown_value: "erf(x)",
        ..PYTHON
    },
    Language {
        opening: "unknowns: x\nb \\coloneqq 1",
        assignment: "N \\coloneqq V",
        comment: "% b := 9",
        clear: None,
        solve: "V = 0",
        unknown_statement: "\\frob",
        unknown_value: "\\frob{x}",
        ..PYTHON
    },
];

/// A polynomial in x, a and b, which may use the first `definitions` of f and g.
fn polynomial(random: &mut Random, definitions: usize) -> String {
    let mut term = || {
        let mut name = || ["x", "a", "b", "f", "g"][random.below(3 + definitions)];
        let product = format!("{}*{}", name(), name());
        format!("{}*{product}", 1 + random.below(5))
    };
    format!("{} - {} + b", term(), term())
}

/// The lines of a program, and its equation with every definition written out.
fn program(language: &Language, random: &mut Random) -> (Vec<String>, String) {
    let assign = |name: &str, value: &str| language.assignment.replace('N', name).replace('V', value);
    let mut lines = vec![language.opening.to_owned()];
    let mut b = if language.clear.is_some() { "b" } else { "1" }.to_owned();
    let (mut f, mut g) = (String::new(), String::new());
    let written_out = |text: &str, f: &str, g: &str, b: &str| {
        let value = |c: char| match c {
            'f' => format!("({})", if language.binds_late { f.replace('b', b) } else { f.to_owned() }),
            'g' => format!("({})", if language.binds_late { g.replace('b', b) } else { g.to_owned() }),
            'b' => b.to_owned(),
            _ => c.to_string(),
        };
        text.chars().map(value).collect::<String>()
    };
    for step in 0..8 {
        match (step, random.below(5), language.clear) {
            (0, ..) | (2.., 0, _) => {
                let value = polynomial(random, 0);
                lines.push(assign("f", &value));
                f = written_out(&value, &f, &g, &b);
            }
            (1, ..) | (_, 1, _) => {
                let value = polynomial(random, 1);
                lines.push(assign("g", &value));
                g = written_out(&value, &f, &g, &b);
            }
            (_, 2, Some(clear)) => {
                lines.push(clear.to_owned());
                b = "b".to_owned();
            }
            (_, 3, _) => lines.push(language.comment.to_owned()),
            _ => {
                b = (2 + random.below(7)).to_string();
                lines.push(assign("b", &b));
            }
        }
    }
    let equation = format!("x^9 + f + {}", polynomial(random, 2));
    lines.push(language.solve.replace('V', &equation));
    (lines, written_out(&equation, &f, &g, &b))
}

/// The same in SMT-LIB, where levels take the place of redefinitions.
fn smtlib(random: &mut Random) -> (Vec<String>, String) {
    let mut lines = vec!["(declare-const x Real) (declare-const a Real)".to_owned()];
    let mut value = 0;
    for level in 0..=random.below(3) {
        value = 1 + random.below(9);
        lines.extend((level > 0).then(|| "(assert (> x f)) (pop 1) ; (assert false)".to_owned()));
        lines.push(format!("(push 1) (define-fun f () Real (* {value} a))"));
    }
    let inner = 1 + random.below(9);
    lines.push(format!("(assert (= (* x x) (+ f (let ((a {inner}) (g a)) (* a g f)))))"));
    (lines, format!("x^2 - {value}*a - {inner}*a*{value}*a"))
}

#[test]
fn a_program_gives_the_problem_that_it_computes() {
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let mut programs: Vec<_> = LANGUAGES.iter().map(|language| program(language, &mut random)).collect();
        programs.push(smtlib(&mut random));
        for (lines, equation) in programs {
            let (text, expected) = (lines.join("\n"), parse(&format!("unknowns: x\n{equation} = 0")));
            assert_eq!(summary(&parse(&text)), summary(&expected), "{text}");
        }
    }
}

/// Checks that a statement is refused before each line and after the last, and a value before each operand.
fn assert_noticed(
    lines: &[String],
    statement: &str,
    value: &str,
    is_comment: impl Fn(&str) -> bool,
) -> usize {
    let mut texts = Vec::new();
    for place in 0..=lines.len() {
        texts.push([&lines[..place], &[statement.to_owned()], &lines[place..]].concat());
    }
    for (place, line) in lines.iter().enumerate().skip(1).filter(|(_, line)| !is_comment(line)) {
        for (at, _) in line.match_indices(['*', '+']) {
            let mut changed = lines.to_vec();
            changed[place].insert_str(at + 1, value);
            texts.push(changed);
        }
    }
    for text in texts.iter().map(|lines| lines.join("\n")) {
        assert!(Problem::parse(&text).is_err_and(|error| error.range.is_some()), "{text}");
    }
    texts.len()
}

#[test]
fn an_unknown_construct_is_refused_wherever_it_stands() {
    let mut count = 0;
    for seed in 0..5 {
        let mut random = Random::new(seed);
        for language in &LANGUAGES {
            let (lines, value) = (program(language, &mut random).0, format!(" {}*", language.unknown_value));
            count +=
                assert_noticed(&lines, language.unknown_statement, &value, |line| line == language.comment);
        }
        count += assert_noticed(&smtlib(&mut random).0, "(frob x)", " (frob x)", |_| false);
    }
    assert!(count > 1000, "{count}");
}
