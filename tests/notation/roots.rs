//! Roots, absolute values and angles: counts and solutions in the user's own unknowns.

use rootscape::{Answer, BigRational, Options, Problem, classify, signs, solve};

use crate::properties::Random;
use crate::{assert_read, parse};

/// The decimals of all solutions at one point.
fn solutions(problem: &Problem, point: &str) -> Vec<Vec<f64>> {
    let result = solve(problem, &problem.parse_point(point).unwrap(), &Options::default()).unwrap();
    assert_eq!(result.unknowns, problem.unknowns());
    let decimals = |solution: &rootscape::Solution| {
        solution.coordinates.iter().map(|c| c.decimal.parse().unwrap()).collect()
    };
    result.solutions.unwrap_or_else(|| panic!("{problem}at {point}")).iter().map(decimals).collect()
}

#[test]
fn they_are_shown_as_they_were_written() {
    assert_read(&[
        ("√(x + a) = x", "a | x | x - sqrt(x + a) = 0"),
        (r"\sqrt[3]{x} = \left|a\right|", "a | x | cbrt(x) - abs(a) = 0"),
        ("x^2 + a = 2|x|", "a | x | x^2 - 2*abs(x) + a = 0"),
        ("sin^2 t = a cos t", "a | t | sin(t)^2 - a*cos(t) = 0"),
        ("Solve[Sin[t] == a && 0 <= t < 2 Pi, t]", "a | t | sin(t) - a = 0"),
        ("x = sqrt(9/4) + cos(pi/3) + |-2|", "| x | x - 4 = 0"),
        ("sqrt(x) - sqrt(x) + x^2 = a", "a | x | x^2 - a = 0 | x >= 0"),
    ]);
}

#[test]
fn an_inequality_on_parameters_is_part_of_the_domain() {
    assert_read(&[
        ("x = a, sqrt(a) > 2", "a | x | x - a = 0 | a - 4 > 0 | a >= 0"),
        ("x = a, sqrt(a) > -2", "a | x | x - a = 0 | a >= 0"),
        ("x = a, |a| <= b", "a, b | x | x - a = 0 | a - b <= 0 | a + b >= 0"),
        ("x = a, a > sqrt(2)", "a | x | x - a = 0 | a > 0 | a^2 - 2 > 0"),
    ]);
    let problem = parse("unknowns: x\nx = a, |a| > b");
    assert!(problem.warnings()[0].message.contains("cannot be part of the domain"));
    assert_eq!([solutions(&problem, "a=-2,b=1").len(), solutions(&problem, "a=1,b=2").len()], [1, 0]);
}

#[test]
fn the_solutions_are_where_the_function_changes_sign() {
    use std::f64::consts::PI;
    type Function = fn(f64, f64) -> f64;
    let cases: [(&str, Function, f64); 8] = [
        ("sqrt(x + 3) - x/2 - a", |x, a| (x + 3.0).sqrt() - x / 2.0 - a, 60.0),
        ("x^(2/3) - x/3 - a", |x, a| x.cbrt().powi(2) - x / 3.0 - a, 60.0),
        ("||x| - 1| - x/3 - a", |x, a| (x.abs() - 1.0).abs() - x / 3.0 - a, 60.0),
        (
            "max(x, x^2 - 1, 1/4) - min(2 x + a, 2 x + a, 3)",
            |x, a| x.max(x * x - 1.0).max(0.25) - (2.0 * x + a).min(3.0),
            60.0,
        ),
        ("|x/(x^2 + 1)| + x^2 - a", |x, a| (x / (x * x + 1.0)).abs() + x * x - a, 60.0),
        ("sqrt(1/(1 + x^2)) + sqrt(a) - x^2", |x, a| (1.0 / (1.0 + x * x)).sqrt() + a.sqrt() - x * x, 60.0),
        ("cos(3*x) + sin(x - pi/6) - a", |x, a| (3.0 * x).cos() + (x - PI / 6.0).sin() - a, PI),
        ("|sin(x)| + cos(3*pi/4 - x) - a", |x, a| x.sin().abs() + (0.75 * PI - x).cos() - a, PI),
    ];
    let (mut random, mut total) = (Random::new(1), 0);
    for (text, function, reach) in cases {
        let problem = parse(&format!("unknowns: x\n{text} = 0"));
        for _ in 0..4 {
            let above = 2 * random.below(14) as i32 - 7;
            let (a, point) = (f64::from(above) / 10.1, format!("a={above}/10.1"));
            let grid = |i: i32| reach * (f64::from(i) + 0.37) / 30_000.0;
            let crossings =
                (-30_000..30_000).filter(|&i| function(grid(i), a) * function(grid(i + 1), a) < 0.0);
            let (expected, found) = (crossings.map(grid).collect::<Vec<_>>(), solutions(&problem, &point));
            assert_eq!(found.len(), expected.len(), "{text} at {point}: {found:?}");
            assert!(
                found.iter().zip(&expected).all(|(x, near)| x.len() == 1 && (x[0] - near).abs() < 0.003),
                "{text}"
            );
            assert_eq!(solutions(&parse(&problem.to_string()), &point), found, "{problem}");
            total += found.len();
        }
    }
    assert!(total > 30, "{total}");
}

#[test]
fn an_angle_is_counted_once_around_the_circle() {
    let problem = parse("sin(t) = a");
    let found = solutions(&problem, "a=0").concat();
    assert!(
        found.len() == 2 && found[0] == 0.0 && (found[1] - std::f64::consts::PI).abs() < 1e-13,
        "{found:?}"
    );
    let result = classify(&problem, &Options::default()).unwrap();
    assert_eq!(result.unknowns, ["t"]);
    assert_eq!(
        result.regions.iter().map(|region| region.answer).collect::<Vec<_>>(),
        [0, 2].map(Answer::Count)
    );
}

#[test]
fn a_branch_that_the_system_rules_out_adds_no_curve() {
    assert_eq!(solutions(&parse("(x + |x|)*(x^2 - a) = 0, x > 0"), "a=4"), [[2.0]]);
    assert!(signs(&parse("sqrt(x) = a"), None, &Options::default()).is_err());
}

#[test]
fn a_matrix_may_hold_the_root_of_a_parameter() {
    // With x >= 1, the first needs a <= 1, and the second 1 - sqrt(a) >= sqrt(a).
    for (text, bound) in [
        ("[[1, sqrt(a)*x], [sqrt(a)*x, 2 - x]] >= 0, x >= 1", 8),
        ("[[1 - x, sqrt(a)], [sqrt(a), 1 - x]] >= 0, x >= sqrt(a)", 2),
    ] {
        let problem = parse(text);
        let result = classify(&problem, &Options::default()).unwrap();
        for eighths in [-3, 1, 3, 7, 9] {
            let (point, truth) =
                ([BigRational::new(eighths.into(), 8.into())], (0..=bound).contains(&eighths));
            let exact = solve(&problem, &point, &Options::default()).unwrap();
            assert_eq!(exact.feasible, Some(truth), "{text} at {eighths}/8");
            assert!(
                exact
                    .witness
                    .is_none_or(|witness| witness.coordinates.len() == 1 && witness.ranks.len() == 1)
            );
            let region =
                result.regions.iter().find(|region| region.answer == Answer::Feasible(truth)).unwrap();
            let is_feasible =
                |sample: &Vec<BigRational>| solve(&problem, sample, &Options::default()).unwrap().feasible;
            assert!(region.samples.iter().all(|sample| is_feasible(sample) == Some(truth)));
        }
    }
}
