//! The answer at every point. `solve` puts in the parameters' values first, so it checks the cases on the border too.

use rootscape::{Endpoints, Exceptions, Formulas, Method, Outcome, Presolve};

use super::properties::{Generator, rounds};
use super::*;

fn everywhere(problem: &Problem, choose: impl FnOnce(&mut Options)) -> rootscape::Result<Classification> {
    classify_with(problem, |options| {
        options.exceptions = Exceptions::All;
        choose(options);
    })
}

fn truth(problem: &Problem, at: &[BigRational]) -> Option<Outcome> {
    let found = solve(problem, at);
    found.in_domain.then(|| match (found.count, found.feasible) {
        (Some(count), _) => Outcome::Answer(Answer::Count(count)),
        (_, Some(feasible)) => Outcome::Answer(Answer::Feasible(feasible)),
        _ => {
            assert_eq!(found.finite_real, Some(false));
            Outcome::Infinite
        }
    })
}

/// Checks that just the true case holds at each point, and says how many of them are excluded from the regions.
fn check_cases(problem: &Problem, result: &Classification, points: &[Vec<BigRational>]) -> usize {
    let mut reversed = result.clone();
    reversed.cases.as_mut().unwrap().reverse();
    let is_excluded = |at: &&Vec<BigRational>| {
        let truth = truth(problem, at);
        assert_eq!([result.outcome_at(at), reversed.outcome_at(at)], [truth; 2], "{problem:?} at {at:?}");
        truth.is_some() && result.answer_at(at).is_none()
    };
    points.iter().filter(is_excluded).count()
}

fn grid(dimension: usize) -> Vec<Vec<BigRational>> {
    let values = point(if dimension < 3 { "-2 -1 -1/4 0 1/2 1 2" } else { "-1 0 1 2" });
    let coordinate = |cell: usize, k: usize| values[cell / values.len().pow(k as u32) % values.len()].clone();
    (0..values.len().pow(dimension as u32))
        .map(|cell| (0..dimension).map(|k| coordinate(cell, k)).collect())
        .collect()
}

/// The value and the derivative of a polynomial, whose coefficients begin with the lowest.
fn value_and_slope(coefficients: &[i64], at: i64) -> [i64; 2] {
    coefficients.iter().rev().fold([0, 0], |[value, slope], c| [value * at + c, slope * at + value])
}

fn written(coefficients: &[i64]) -> String {
    let terms: Vec<String> = coefficients.iter().enumerate().map(|(k, c)| format!("({c})*x^{k}")).collect();
    format!("({})", terms.join(" + "))
}

/// The family `f + a·u + b·v` has a double root at `r` where two linear equations hold, so its discriminant has many
/// rational points. At the origin `f` has two accidents at once, so that curves cross or have a cusp.
#[test]
fn cases_agree_with_solving_on_curves_and_their_crossings() {
    for seed in 0..8 {
        let mut random = Generator::new(seed);
        let mut small = || random.below(5) as i64 - 2;
        let (r, [u, v]) = (small(), [vec![small(), 1, small(), seed as i64 % 2], vec![3, small(), 1]]);
        let edge = r + 1;
        let roots = [vec![r, r, r + 2, r + 2], vec![r, r, r], vec![r, r, edge], vec![edge, edge]];
        let f = roots[seed as usize % 4].iter().fold(vec![1], |f: Vec<i64>, root| {
            (0..=f.len())
                .map(|k| f.get(k.wrapping_sub(1)).unwrap_or(&0) - root * f.get(k).unwrap_or(&0))
                .collect()
        });
        let family = format!("{} + a*{} + b*{} = 0", written(&f), written(&u), written(&v));
        let side = format!("x {} {edge}", ["<=", "<", "!="][seed as usize % 3]);
        let problem = match seed / 4 {
            0 => problem("a, b", "x", &format!("{family}\n{side}")),
            _ => problem("a, b", "x, y", &format!("{family}\ny^2 = x + 2\n{side}")),
        };
        let mut points = vec![point("0 0")];
        for root in -3..=3 {
            let [f, u, v] = [&f, &u, &v].map(|poly| value_and_slope(poly, root));
            let minor = |p: [i64; 2], q: [i64; 2]| p[0] * q[1] - p[1] * q[0];
            if minor(u, v) != 0 {
                let over = |top: i64| BigRational::new(top.into(), minor(u, v).into());
                points.push(vec![over(minor(v, f)), over(minor(f, u))]);
            }
        }
        let result = everywhere(&problem, |options| options.presolve = Presolve::None).unwrap();
        assert_eq!(check_cases(&problem, &result, &points), points.len(), "{problem:?}");
        check_cases(&problem, &result, &grid(2));
    }
}

/// A domain of one point leaves one case, and with the parameters as unknowns `solve` can count there.
#[test]
fn cases_agree_with_solving_at_irrational_crossings() {
    let pinned = [("a^3 - a - 1", "b^2 - a - 2"), ("a^2 - 2", "a*b - b - 1"), ("a^2 - 2", "b^2 - 2")];
    for seed in 0..12 {
        let (mut random, (first, second)) = (Generator::new(seed), pinned[seed as usize % 3]);
        let [u, v] = [0, 1].map(|_| random.poly(&["x"], 1));
        let fibre = ["(x - a)^2*(x - b)", "(x - b)^3", "(x - a)*(x + b)", "(x - b)^2"][seed as usize % 4];
        let other = ["y = x", "y^2 = x - a"][random.below(2)];
        let system = format!("{fibre} + ({first})*{u} + ({second})*{v} = 0\n{other}\nx >= a\na > 0\nb > 0");
        let domain = format!("({first})^2 <= 0\n({second})^2 <= 0");
        let cases =
            everywhere(&problem("a, b", "x, y", &format!("{system}\n{domain}")), |_| ()).unwrap().cases;
        let fixed = problem("", "a, b, x, y", &format!("{system}\n{first} = 0\n{second} = 0"));
        let outcomes = Vec::from_iter(cases.unwrap().iter().map(|case| case.outcome));
        assert_eq!(outcomes, [truth(&fixed, &[]).unwrap()], "{system}");
    }
}

#[test]
fn random_systems_have_true_cases_on_every_route() {
    let mut excluded = 0;
    for seed in 0..rounds() / 3 {
        let (parameters, unknowns) = [(1, 1), (2, 1), (1, 2)][seed as usize % 3];
        let problem = Generator::new(seed).problem(parameters, unknowns);
        let Ok(result) = everywhere(&problem, |options| match seed % 4 {
            0 => options.presolve = Presolve::All,
            1 => options.endpoints = Endpoints::None,
            2 => options.formulas = Formulas::Cells,
            _ => (options.presolve, options.endpoints) = (Presolve::None, Endpoints::None),
        })
        .inspect_err(|error| assert_eq!(error.kind, rootscape::ErrorKind::InfinitelyMany)) else {
            continue;
        };
        excluded += check_cases(&problem, &result, &grid(parameters));
    }
    assert!(excluded > 100, "{excluded}");
}

#[test]
fn the_default_decides_small_problems_of_every_kind() {
    for (parameters, unknowns, constraints) in [
        ("a, b, c", "x, y", "x^2 + y^2 = 1\na*x + b*y = c"),
        ("a, b", "x, y", "x^2 + y^2 = a\nb*(x - y) = 0"),
        ("a, b", "x", "sqrt(x + a) = x + b"),
        ("a, b", "x", "|x - 1| + a*x = b\nb >= 0"),
        ("a, b", "x", "(a*x + 1)/(x - b) = 1"),
        ("a, b", "t", "a*sin(t) + b*cos(t) = 1"),
        ("a, b", "x", "[[a, x], [x, b]] >= 0\nx >= 1"),
        ("a, b", "x", "x' = a*x - x^3 + b*x^2\nx >= 0"),
    ] {
        let problem = problem(parameters, unknowns, constraints);
        let points = grid(problem.parameters().len());
        assert!(check_cases(&problem, &classify(&problem), &points) > 0, "{constraints}");
    }
    let cubic = problem("a, b", "x", "a*x^3 + x = b");
    let result = classify_with(&cubic, |options| options.method = Method::Sturm).unwrap();
    assert!(check_cases(&cubic, &result, &grid(2)) > 0);
}

/// With this border, the decomposition is given up at once if signatures are asked for.
#[test]
fn signatures_count_on_the_discriminant_and_cells_do_the_rest() {
    let problem = problem("a, b, c", "x", "a*(x^7 + b*x^4 + c*x^3 + x) + x^2 + b*x + c = 0\nx >= -1");
    let result = everywhere(&problem, |options| options.formulas = Formulas::Signatures).unwrap();
    assert!(serde_json::to_string(&result.cases).unwrap().contains("signatures"));
    assert!(check_cases(&problem, &result, &grid(3)) > 16);
}

#[test]
fn a_costly_border_stays_undecided_by_default_and_none_omits_the_cases() {
    let problem = problem("a, b, c, d, e", "x", "x^6 + a*x^5 + b*x^4 + c*x^3 + d*x^2 + e*x = 0\nx > 0");
    let choose = |options: &mut Options| options.samples = rootscape::Samples::None;
    let result = classify_with(&problem, choose).unwrap();
    assert_eq!(result.outcome_at(&point("1 1 1 1 0")), Some(Outcome::Undecided));
    assert_eq!(result.outcome_at(&point("1 1 1 1 -1")), Some(Outcome::Answer(Answer::Count(1))));
    let plain = classify_with(&super::problem("a", "x", "x^2 = a"), |o| o.exceptions = Exceptions::None);
    assert_eq!(plain.unwrap().cases, None);
}

#[test]
fn the_general_quadratic_has_a_textbook_s_conditions() {
    let result = classify(&problem("a, b, c", "x", "a*x^2 + b*x + c = 0"));
    let atoms =
        |case: &rootscape::Case| serde_json::to_string(&case.formula).unwrap().matches("relation").count();
    assert_eq!(Vec::from_iter(result.cases.unwrap().iter().map(atoms)), [4, 4, 2, 3]);
}

#[test]
fn a_matrix_inequality_is_decided_at_irrational_ends() {
    let ends = |text: &str| {
        let line = classify(&Problem::parse(text).unwrap()).line.unwrap();
        let irrational = line.points.into_iter().filter(|point| point.value.lower != point.value.upper);
        Vec::from_iter(irrational.map(|point| point.outcome))
    };
    let feasible = |answer| [Outcome::Answer(Answer::Feasible(answer)); 2];
    assert_eq!(ends("parameters: s\nunknowns:\n[[2, s], [s, 3]] >= 0"), feasible(true));
    assert_eq!(ends("parameters: s\nunknowns: x\n[[x, 1], [1, 6 - s^2]] >= 0"), feasible(false));
}

#[test]
fn solve_finds_the_real_solutions_among_infinitely_many_complex_ones() {
    let circles = problem("a", "x, y", "(x^2 - 2)^2 + (y - x)^2 = a");
    let answer = |at: &str| {
        let found = solve(&circles, &point(at));
        (found.finite, found.finite_real, found.count)
    };
    let expected = [(Some(true), Some(0)), (Some(true), Some(2)), (Some(false), None)];
    assert_eq!(["-1", "0", "1"].map(answer), expected.map(|(real, count)| (Some(false), real, count)));
    let solutions = solve(&circles, &point("0")).solutions.unwrap();
    assert_eq!(solutions[1].coordinates[1].decimal, "1.41421356237310");
}

#[test]
fn cells_describe_the_same_regions_as_signatures() {
    let problem = problem("a, b", "x", "x^6 - 5*x^4 + a*x^3 + 4*x^2 + b*x + a*b = 1\nx > -1");
    let cells = classify_with(&problem, |options| options.formulas = Formulas::Cells).unwrap();
    let regions = serde_json::to_string(&cells.regions).unwrap();
    assert!(regions.contains("root") && !regions.contains("signatures"));
    assert!(check_promise(&problem, &cells, &grid(2)) > 30);
}
