//! Differential equations and reactions, their conservation laws, and the choices of a `Reading`.

use rootscape::{BigRational, ErrorKind, Options, Problem, Reading, solve};

use crate::properties::Random;
use crate::{assert_read, parse, refusal, summary};

fn whole(value: i64) -> BigRational {
    BigRational::from_integer(value.into())
}

#[test]
fn every_spelling_of_a_derivative_is_the_same_model() {
    let texts = [
        "x' = a - x^2\ny' = x - y",
        "x'(t) = a - x(t)^2; y'(t) = x(t) - y(t)",
        "dx/dt = a - x^2, dy/dt = x - y",
        "d[x]/dt = a - [x]^2\nd/dt y = x - y",
        "ẋ = a − x²\nẏ = x − y",
        "x' + x^2 = a\n2*y' = 2*x - 2*y",
        r"\dot x = a - x^2 \\ \dot{y} = x - y",
        r"\begin{aligned} \frac{dx}{dt} &= a - x^{2} \\ \frac{\mathrm{d}y}{\mathrm{d}t} &= x - y \end{aligned}",
        "dsolve({diff(x(t), t) = a - x(t)^2, D(y)(t) = x(t) - y(t), x(0) = 1, y(0) = 0}, {x(t), y(t)}, numeric);",
        "NDSolve[{x'[t] == a - x[t]^2, D[y[t], t] == x[t] - y[t], x[0] == 1, y[0] == 0}, {x, y}, {t, 0, 10}]",
        "t, a = symbols('t a')\nx, y = symbols('x y', cls=Function)\n\
         dsolve([Eq(x(t).diff(t), a - x(t)**2), Eq(Derivative(y(t), t), x(t) - y(t))])",
        "var('t a')\nx = function('x')(t)\ny = function('y')(t)\n\
         desolve_system([diff(x, t) == a - x^2, diff(y, t) == x - y], [x, y])",
        "syms x(t) y(t) a\ndsolve([diff(x, t) == a - x^2; diff(y) == x - y])",
        "desolve(['diff(x(t), t) = a - x(t)^2, 'diff(y(t), t) = x(t) - y(t)], [x(t), y(t)]);",
        "@parameters t a\n@variables x(t) y(t)\nD = Differential(t)\neqs = [D(x) ~ a - x^2, D(y) ~ x - y]",
    ];
    assert_read(&texts.map(|text| (text, "a | x, y | x' = -x^2 + a | y' = x - y")));
}

#[test]
fn a_quotient_of_names_is_no_derivative() {
    assert_read(&[
        ("parameters: dt\nunknowns: dx\ndx/dt = 1", "dt | dx | dx - dt = 0 | dt != 0"),
        ("unknowns: dx\ndx/dt = 2*a", "a, dt | dx | dx - 2*a*dt = 0 | dt != 0"),
        ("unknowns: v\nv = dx/dt, 2*dt > 1", "dt, dx | v | dt*v - dx = 0 | 2*dt - 1 > 0 | dt != 0"),
        ("unknowns: x\nd*(x - 1)/dt = 2", "d, dt | x | d*x - d - 2*dt = 0 | dt != 0"),
        ("unknowns: x\n(x - d)/dt = 2*x", "d, dt | x | 2*dt*x - x + d = 0 | dt != 0"),
        ("f := t^2 - a*t\nunknowns: t\ndiff(f, t) = 0", "a | t | 2*t - a = 0"),
    ]);
}

#[test]
fn reactions_have_mass_action_or_a_whole_rate() {
    assert_read(&[
        ("2X -> 0, k\n0 -> X, 1", "k | X | X' = -2*k*X^2 + 1 | X >= 0"),
        ("∅ → X, k\nX → ∅, 1", "k | X | X' = -X + k | X >= 0"),
        ("-> X, k; X -> , 1", "k | X | X' = -X + k | X >= 0"),
        ("2X <-> 3X, k, 1", "k | X | X' = -X^3 + k*X^2 | X >= 0"),
        ("make: 0 -> X; k\nX -> 0; X/(1 + X)", "k | X | X' = k - X/(X + 1) | X >= 0 | X + 1 != 0"),
        ("parameters: A\nA + X -> 2X, 1\n2X -> 0, 1/2", "A | X | X' = -X^2 + A*X | X >= 0 | A >= 0"),
    ]);
    assert!(parse("0 <-> X, 0,5").warnings()[0].message.contains("two constants"));
}

#[test]
fn a_name_may_get_a_value_or_a_formula_on_any_line() {
    assert_read(&[
        ("x' = k*a - x^n\nk = 0.5, n = 2*m\nm = 1", "a | x | x' = -x^2 + a/2"),
        ("v = a*x^2\nx' = v - x", "a | x | x' = a*x^2 - x"),
        ("vary: k\nx' = k*b - x\nk = 3, b = 2*k", "k | x | x' = -x + 2*k^2 | k > 0"),
    ]);
    assert!(parse("x' = k - x\nK = 1").warnings()[0].message.contains("do not depend on it"));
}

#[test]
fn conservation_laws_get_their_totals_from_initial_values_or_equations() {
    let rates = "k, T | A, B | A' = -k*A + B | B' = k*A - B";
    assert_read(&[
        ("A <-> B, k, 1\nA(0) = T", &format!("{rates} | A + B - T = 0 | A >= 0 | B >= 0")),
        ("A' = B - k*A\nB' = k*A - B\nA + B = T", &format!("{rates} | A + B - T = 0")),
        ("x' = a*(y - x)\ny' = x - y\nx(0) = 1", "a | x, y | x' = -a*x + a*y | y' = x - y | x + a*y - 1 = 0"),
    ]);
    // This law rests on x/(1 + x) + 1/(1 + x) = 1.
    let hidden = "x' = x/(1 + x) - y\ny' = 1/(1 + x) + y - 1";
    assert!(refusal(hidden).message.starts_with("x + y is conserved"));
}

#[test]
fn what_is_no_autonomous_model_of_first_order_is_refused() {
    for (text, expected) in [
        ("x'' = a - x", "this derivative is not supported"),
        ("d^2x/dt^2 = a - x", "this derivative is not supported"),
        (r"\frac{d^{2}x}{dt^{2}} = a - x", "this derivative is not supported"),
        ("d(x*y)/dt = a*x", "this derivative is not supported"),
        ("d/dt (x*y) = a*x", "this derivative is not supported"),
        ("x' + y' = a - x", "one first derivative"),
        ("x' = a - x + t", "depends on time"),
        ("x' = a - x(t - 1)", "depends on time"),
        ("DSolve[x'[t] == t - x[t], x, t]", "depends on time"),
        ("x' = a - x\nx' = 1", "a second differential equation"),
        ("X -> 0, 1\nX' = 1", "both reactions and a differential equation"),
        ("unknowns: x, y\nx' = y - x", "`y` has no differential equation"),
        ("x' = a - x\na = 1, a = 2", "given a value twice"),
        ("x' = a - x\na = b, b = a", "in terms of itself"),
        ("A -> B", "needs one constant"),
        ("A <-> B, k", "needs two constants"),
        ("A <-> B, k, 1\nA = 2", "is unclear, as A is a species"),
        ("A <-> B, k, 1\nA(0) = 1\nA + B = 2", "give its total already"),
    ] {
        let error = refusal(text);
        assert!(error.message.contains(expected) && error.range.is_some(), "{text}: {error}");
    }
}

#[test]
fn a_reading_sets_varies_and_makes_positive() {
    let read = |text: &str, reading: Reading| Problem::parse_with(text, &reading).map(|own| summary(&own));
    let set = |name: &str, value: i64| Reading::default().set(name, whole(value));
    let vary = |name: &str| Reading::default().vary(name);
    let (quadratic, model) = ("x^2 + a*x + b = 0", "A <-> B, k, 1\nA(0) = 3, k = 2");
    for (text, reading, expected) in [
        (quadratic, set("a", -2), "b | x | x^2 - 2*x + b = 0"),
        (quadratic, set("a", 2).positive(), "b | x | x^2 + 2*x + b = 0 | x > 0 | b > 0"),
        ("unknowns: x\nx^n = α\nn > 0", set("n", 2).set("alpha", whole(4)), "| x | x^2 - 4 = 0"),
        (
            model,
            set("A", 5).positive(),
            "| A, B | A' = -2*A + B | B' = 2*A - B | A + B - 5 = 0 | A > 0 | B > 0",
        ),
        (
            model,
            vary("k").vary("A"),
            "k, A | A_eq, B | A_eq' = -k*A_eq + B | B' = k*A_eq - B | A_eq + B - A = 0 \
             | A_eq >= 0 | B >= 0 | k > 0 | A > 0",
        ),
    ] {
        assert_eq!(read(text, reading).unwrap(), expected);
    }
    for (text, reading, expected) in [
        (quadratic, set("x", 1), "it is not a parameter"),
        (quadratic, set("c", 1), "it is not a parameter"),
        (quadratic, set("a", 1).set("a", whole(2)), "set twice"),
        (quadratic, set("a", -1).positive(), "and be positive"),
        (quadratic, vary("a"), "only a model"),
        ("unknowns: x\nx = a, a > 0", set("a", 0), "fails at the values given"),
        (model, vary("K"), "but it has `k`"),
        (model, vary("k").vary("k"), "varied twice"),
    ] {
        let error = read(text, reading).unwrap_err();
        assert!(error.message.contains(expected) && error.kind == ErrorKind::Input, "{text}: {error}");
    }
}

#[test]
fn the_mapk_cycle_has_three_equilibria_at_its_published_values() {
    let problem = parse(include_str!("../../examples/models/mapk-cycle.txt"));
    let count = |kinase| solve(&problem, &[whole(kinase)], &Options::default()).unwrap().count;
    assert_eq!([30, 50, 60].map(count), [Some(1), Some(3), Some(1)]);
}

fn rank(mut rows: Vec<Vec<i64>>) -> usize {
    let Some(row) = rows.pop() else { return 0 };
    let Some(pivot) = row.iter().position(|&entry| entry != 0) else { return rank(rows) };
    let reduced = |other: &Vec<i64>| {
        let combined: Vec<i64> =
            other.iter().zip(&row).map(|(a, b)| a * row[pivot] - b * other[pivot]).collect();
        let content = combined.iter().fold(0, |all, &entry| num_integer::gcd(all, entry)).max(1);
        combined.into_iter().map(|entry| entry / content).collect()
    };
    1 + rank(rows.iter().map(reduced).collect())
}

/// The coefficients of `S0` to `S5` in a line such as `S0 + 2*S3 - 7 = 0`, and then its constant.
fn coefficients(line: &str) -> Vec<i64> {
    let mut all = vec![0; SPECIES + 1];
    for term in line.trim_end_matches(" = 0").replace(" - ", " + -").split(" + ") {
        let (multiple, place) =
            term.split_once('S').map_or((term, SPECIES), |(a, b)| (a, b.parse().unwrap()));
        all[place] = match multiple.trim_end_matches('*') {
            "" => 1,
            "-" => -1,
            digits => digits.parse().unwrap(),
        };
    }
    all
}

const SPECIES: usize = 6;

/// With a constant of its own in each rate, the laws are exactly the left kernel of the stoichiometric matrix,
/// provided that the rates are independent functions.
#[test]
fn the_laws_of_random_networks_are_the_kernel_of_the_stoichiometric_matrix() {
    let (mut random, mut laws_seen) = (Random::new(15), 0);
    for _ in 0..60 {
        let (mut text, mut changes) = (String::new(), Vec::new());
        for reaction in 0..1 + random.below(SPECIES) {
            let mut side =
                || (0..SPECIES).map(|_| random.below(5).saturating_sub(2) as i64).collect::<Vec<_>>();
            let (reactants, products) = (side(), side());
            // Every species is named, with the multiple 0 if it takes no part.
            let written = |side: &[i64]| {
                side.iter().enumerate().map(|(i, n)| format!("{n} S{i}")).collect::<Vec<_>>().join(" + ")
            };
            let below = ["1", "(1 + S0)", "(K + S1*S2)"][random.below(3)];
            let rate = format!("k{reaction}*S{reaction}^{}/{below}", reaction + 2);
            text += &format!("{} -> {}; {rate}\n", written(&reactants), written(&products));
            changes.push(products.iter().zip(&reactants).map(|(p, r)| p - r).collect::<Vec<i64>>());
        }
        let start: Vec<i64> = (0..SPECIES).map(|_| random.below(9) as i64).chain([1]).collect();
        text.extend((0..SPECIES).map(|i| format!("S{i}(0) = {}\n", start[i])));

        let shown = parse(&text).to_string();
        let is_law = |line: &&str| line.ends_with(" = 0") && !line.contains('\'');
        let laws: Vec<Vec<i64>> = shown.lines().filter(is_law).map(coefficients).collect();
        for vector in changes.iter().chain([&start]) {
            let is_orthogonal = |law: &Vec<i64>| law.iter().zip(vector).map(|(a, b)| a * b).sum::<i64>() == 0;
            assert!(laws.iter().all(is_orthogonal), "{text}\n{shown}");
        }
        laws_seen += laws.len();
        assert_eq!([laws.len(), rank(laws)], [SPECIES - rank(changes); 2], "{text}\n{shown}");
    }
    assert!(laws_seen > 100);
}
