use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::algebra::polynomial::{Monomial, Poly};
use crate::base::Random;
use crate::model::{Classification, ClosedForm, Options, Problem};
use crate::{classify, solve};

/// Doubles evaluate the forms. The points are small integers, so little is lost.
const TOLERANCE: f64 = 1e-7;

fn value(poly: &Poly, at: &[f64]) -> f64 {
    let term = |(monomial, c): &(Monomial, BigInt)| {
        monomial.iter().zip(at).map(|(&exponent, x)| x.powi(exponent as i32)).product::<f64>()
            * c.to_f64().unwrap()
    };
    poly.terms().iter().map(term).sum()
}

fn evaluated(form: &ClosedForm, point: &[BigRational]) -> Vec<Vec<f64>> {
    let mut at: Vec<f64> = point.iter().map(|x| x.to_f64().unwrap()).collect();
    for radicand in &form.radicands {
        at.push(value(&radicand.poly, &at).sqrt());
    }
    let quotient =
        |own: &crate::Fraction| value(&own.numerator.poly, &at) / value(&own.denominator.poly, &at);
    form.solutions.iter().map(|solution| solution.iter().map(quotient).collect()).collect()
}

/// Compares every form that applies at a point with `solve`, and says whether the case there has forms.
fn agrees_at(problem: &Problem, result: &Classification, point: &[BigRational]) -> bool {
    let outcome = result.outcome_at(point);
    let case = result.cases.iter().flatten().find(|case| Some(case.outcome) == outcome);
    let Some(case) = case.filter(|case| !case.closed_forms.is_empty()) else { return false };
    let sign = |index: usize| result.polynomials[index].poly.sign_at(point);
    let forms: Vec<_> =
        case.closed_forms.iter().filter(|form| form.formula.holds(&sign, &mut |_| 0)).collect();
    assert!(!forms.is_empty(), "{problem}\nno form at {point:?}");
    let solutions = solve(problem, point, &Options::default()).unwrap().solutions.unwrap();
    for values in forms.into_iter().map(|form| evaluated(form, point)) {
        assert_eq!(values.len(), solutions.len(), "{problem}\nat {point:?}");
        for solution in &solutions {
            let exact = || solution.coordinates.iter().map(|coordinate| coordinate.lower.to_f64().unwrap());
            let is_same = |own: &&Vec<f64>| own.iter().zip(exact()).all(|(a, b)| (a - b).abs() < TOLERANCE);
            assert_eq!(values.iter().filter(is_same).count(), 1, "{problem}\nat {point:?}: {values:?}");
        }
    }
    true
}

/// The result, and at how many points of a grid it has forms. Small integers often lie on the border.
fn checked(text: &str) -> (Classification, usize) {
    let problem = Problem::parse(text).unwrap();
    let result = classify(&problem, &Options::default()).unwrap();
    let (count, mut random) = (problem.parameters.len() as u32, Random::new(3));
    let points = (0..5u32.pow(count).min(60)).map(|cell| {
        let coordinate =
            |k| if count <= 2 { i64::from(cell / 5u32.pow(k) % 5) - 2 } else { random.within(2) };
        (0..count).map(coordinate).map(|n| BigRational::from_integer(n.into())).collect::<Vec<_>>()
    });
    let covered = points.filter(|point| agrees_at(&problem, &result, point)).count();
    (result, covered)
}

#[test]
fn textbook_systems_have_forms_in_every_case() {
    for text in [
        "unknowns: x\na*x^2 + b*x + c = 0",
        "unknowns: x\nx^2 + a*x + b = 0\nx > 0",
        "unknowns: x\na*x = b\nx >= 0",
        "unknowns: x\nx^2 = 2",
        "unknowns: x\nx^3 = a*x",
        "unknowns: x\nsqrt(x) = a",
        "unknowns: x, y\nx + y = a\nx*y = b",
        "unknowns: x, y\nx^2 + y^2 = 1\ny = a*x + b",
        "unknowns: x, y\nx^2 + y^2 = 1\n(x - a)^2 + y^2 = b",
        "unknowns: x, y\nx^2 = a\ny^2 = x + b",
        "unknowns: x, y\nx^2 = a\n(x + 1)*y = b",
        "unknowns: x, y\na*x + y = 1\nx + a*y = b",
        "parameters: a, b\nx' = a - (b + 1)*x + x^2*y\ny' = b*x - x^2*y\na > 0\nb > 0",
    ] {
        let (result, covered) = checked(text);
        assert!(covered > 0, "{text}");
        for case in result.cases.iter().flatten().filter(|case| super::short_count(case).is_some()) {
            assert!(!case.closed_forms.is_empty(), "{text}\n{:?}", case.outcome);
        }
    }
}

#[test]
fn one_form_serves_wherever_it_is_right() {
    let forms = |text: &str| {
        checked(text).0.cases.unwrap().iter().map(|case| case.closed_forms.len()).collect::<Vec<_>>()
    };
    assert_eq!(forms("unknowns: x\nx^2 = a\nx >= 0"), [0, 1]);
    assert_eq!(forms("unknowns: x, y\na*x + b*y = 1\nx + c*y = 0"), [0, 1]);
    // Neither -b/(2a) nor -c/b is defined wherever there is one solution.
    assert_eq!(forms("unknowns: x\na*x^2 + b*x + c = 0"), [0, 2, 1, 0]);
}

#[test]
fn a_case_has_no_form_unless_all_of_it_has() {
    // Where a = 0 the one solution is the origin, which no linear or quadratic step finds.
    for text in [
        "unknowns: x\nx^3 + a*x + b = 0",
        "unknowns: x, y\nx^2 + y^2 = 0\na*x = 0",
        "unknowns: t\nsin(t) = a",
    ] {
        assert_eq!(checked(text).1, 0, "{text}");
    }
}

#[test]
fn seeded_triangular_systems_agree_with_solve() {
    let (mut random, mut with_forms) = (Random::new(16), 0);
    for round in 0..30 {
        let mut pick = |words: &[&'static str]| words[random.below(words.len() as u32) as usize];
        let numbers = ["1", "1", "-1", "2", "0", "a", "b", "a - 1", "a + b"];
        let first =
            format!("({})*x^2 + ({})*x + {} = 0", pick(&["1", "1", "a"]), pick(&numbers), pick(&["a", "b"]));
        let second = format!(
            "({})*{} = {}",
            pick(&["1", "x", "a", "x - 1"]),
            pick(&["y", "y", "y^2"]),
            pick(&["x", "b", "1"])
        );
        let side = format!("{} {} 0", pick(&["x", "y", "x - y", "x - a"]), pick(&[">", ">=", "!=", "<"]));
        let text = format!(
            "parameters: a, b\nunknowns: x, y\n{first}\n{second}\n{}",
            if round % 3 == 0 { "" } else { &side }
        );
        if classify(
            &Problem::parse(&text).unwrap(),
            &Options { exceptions: crate::Exceptions::None, ..Options::default() },
        )
        .is_ok()
        {
            with_forms += usize::from(checked(&text).1 > 0);
        }
    }
    assert!(with_forms >= 20, "{with_forms}");
}
