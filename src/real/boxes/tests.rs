use num_traits::ToPrimitive;

use super::eliminant::ScaledEliminant;
use super::taylor::{Monomials, ROUNDING};
use super::*;
use crate::arithmetic::rational::dyadic;
use crate::base::Random;
use crate::model::Problem;
use crate::testing;

fn is_proved_empty(lines: &str) -> bool {
    let problem = Problem::parse(&format!("parameters: a\nunknowns: x, y, z\nz = 0\n{lines}")).unwrap();
    let conditions = Vec::from_iter(problem.constraints.iter().map(|c| (c.poly.clone(), c.relation)));
    is_empty(&conditions, &mut Budget::steps(1e7), &Context::default()).unwrap()
}

#[test]
fn contradictions_are_proved() {
    for lines in ["x^2 + y^2 + 1 = 0", "x^2 + y^2 < 1\nx + y > 3/2", "x^2 + y^2 = a^2\na^2 < 1\nx*y*a > 1"] {
        assert!(is_proved_empty(lines), "{lines}");
    }
}

#[test]
fn small_and_distant_solutions_are_not_lost() {
    for lines in [
        "(x - 1/7)^2 + (y - 3/11)^2 <= 0",
        "(3*x + 10^9)^2 + (y - 10^15)^2 < 1/10^30",
        "x*y = 1\nx > 0\nx < 1/10^40",
        "x^3 = a\na < -10^50",
        "x^2 + y^2 = 2\nx + y >= 2",
        "x^2 + y^2 < 1\nx != 0",
    ] {
        assert!(!is_proved_empty(lines), "{lines}");
    }
}

#[test]
fn conditions_with_a_planted_solution_are_never_empty() {
    let mut random = Random::new(3);
    for _ in 0..40 {
        let point = [0; 3].map(|_| Poly::constant(3, random.within(30)));
        let through_the_point = |k: usize| {
            let term = |v: usize| &(&Poly::variable(3, v) - &point[v]) * &testing::poly(&mut random, 3, 1, 4);
            let poly = (0..3).map(term).fold(Poly::zero(3), |sum, term| &sum + &term);
            (poly, [Relation::Equal, Relation::GreaterOrEqual, Relation::LessOrEqual][k % 3])
        };
        let conditions = Vec::from_iter((0..8).map(through_the_point));
        assert!(!is_empty(&conditions, &mut Budget::steps(1e7), &Context::default()).unwrap());
    }
}

#[test]
fn halving_stays_within_the_bound_on_rounding() {
    let (mut random, monomials) = (Random::new(4), Monomials::new(1, 16).unwrap());
    for _ in 0..20 {
        let poly = testing::poly(&mut random, 1, 16, 30);
        let sum: u64 = poly.terms().iter().map(|(_, c)| c.magnitude().to_u64().unwrap()).sum();
        let (mut rows, mut centre) = (monomials.row(&poly, 16, Face::Finite), dyadic(0.into(), 0));
        for depth in 1..=80 {
            let upper = random.below(2) == 0;
            rows = monomials.halved(&rows, 0, upper);
            centre += dyadic(if upper { 1 } else { -1 }.into(), -depth);
        }
        let value =
            poly.terms().iter().map(|(m, c)| centre.pow(m[0] as i32) * c).reduce(|a, b| a + b).unwrap();
        let exact = value.to_f64().unwrap() / (sum + 1).next_power_of_two() as f64;
        assert!(monomials.range(&rows).iter().all(|bound| (bound - exact).abs() < ROUNDING / 4.0));
    }
}

#[test]
fn an_eliminant_has_no_more_roots_than_its_bound_and_small_ones_are_told_apart() {
    let (mut random, monomials) = (Random::new(5), Monomials::new(1, 8).unwrap());
    for halvings in (0..8).cycle().take(24) {
        // Root `k` is `k + slope·t/100`, from -3 to 4, so the roots stay apart while `t` is within `[-1, 1]`.
        let mut coefficients = vec![Poly::constant(1, 1)];
        for k in -3..=4 {
            let slope = Poly::variable(1, 0).scaled(&random.within(3).into());
            let root = &Poly::constant(1, 100 * k) + &slope;
            let raised =
                [Poly::zero(1)].into_iter().chain(coefficients.iter().map(|c| c.scaled(&100.into())));
            let lowered = coefficients.iter().map(|c| c * &root).chain([Poly::zero(1)]);
            coefficients = raised.zip(lowered).map(|(a, b)| &a - &b).collect();
        }
        let exact = Eliminant { form: vec![1], coefficients };
        let scaled = ScaledEliminant::new(&exact, halvings + 3);
        let rows = (0..6).fold(scaled.rows(&monomials, Face::Finite), |rows, _| {
            monomials.halved(&rows, 0, random.below(2) == 0)
        });
        let most = |lower: f64, upper: f64| {
            scaled.most_roots(&monomials, &rows, [lower, upper].map(|end| end / f64::from(8 << halvings)))
        };
        for first in -3..=4 {
            let lower = f64::from(first) - 0.25;
            assert_eq!([most(lower, lower + 0.5), most(lower + 0.6, lower + 0.9)], [1, 0], "{halvings}");
            for last in first..=4 {
                assert!(most(lower, f64::from(last) + 0.25) > (last - first) as usize);
            }
        }
    }
}
