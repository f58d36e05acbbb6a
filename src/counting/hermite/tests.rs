//! The proofs by boxes and by symmetry, against the plain route.

use super::*;
use crate::algebra::matrix::exact_signature;
use crate::base::Random;
use crate::commands::classify::classify;
use crate::counting::finite_algebra;
use crate::model::{Exceptions, Formulas, Options, Samples};

/// A dense quadric in one unknown and two parameters, and inequalities of degree 1 that this slack loosens.
fn seeded(random: &mut Random, inequalities: usize, slack: u32) -> Problem {
    let mut poly = |monomials: &str| {
        Vec::from_iter(monomials.split(' ').map(|monomial| format!("({})*{monomial}", random.within(20))))
            .join(" + ")
    };
    let mut lines = vec![format!("21*x^2 + {} = 0", poly("x*a x*b a^2 a*b b^2 x a b 1"))];
    let relations = ["> -", ">= -", "< ", "<= "].iter().cycle().take(inequalities);
    lines.extend(relations.map(|relation| format!("x/2 + {} {relation}{slack}", poly("x a b 1"))));
    Problem::parse(&format!("parameters: a, b\nunknowns: x\n{}", lines.join("\n"))).unwrap()
}

fn plain_counts(problem: &Problem) -> Vec<Answer> {
    let (presolve, samples, formulas) = (Presolve::None, Samples::Cells, Formulas::Signatures);
    counts(
        problem,
        &Options { presolve, samples, formulas, exceptions: Exceptions::None, ..Options::default() },
    )
}

fn counts(problem: &Problem, options: &Options) -> Vec<Answer> {
    classify(problem, options).unwrap().regions.iter().map(|region| region.answer).collect()
}

#[test]
fn dropping_inequalities_changes_no_count() {
    let (mut random, context) = (Random::new(7), Context::default());
    let (mut dropped, mut unsolvable) = (0, 0);
    let options =
        Options { formulas: Formulas::Signatures, exceptions: Exceptions::None, ..Options::default() };
    for round in 0..8 {
        let problem = seeded(&mut random, 7, [0, 30][round % 2]);
        assert_eq!(counts(&problem, &options), plain_counts(&problem), "{round}");
        let Some(kept) = without_redundant(&problem, &context).unwrap() else {
            unsolvable += 1;
            continue;
        };
        dropped += problem.constraints.len() - kept.constraints.len();
        // The whole border's components tell apart every place where a dropped inequality could matter.
        let counter =
            |problem| HermiteCounter::new(problem, finite_algebra(problem, &context).unwrap(), &context);
        let (whole, part) = (counter(&problem).unwrap(), counter(&kept).unwrap());
        let cells = crate::real::sampling::Cells::new(&whole.space, &mut { Budget::UNLIMITED }, &context);
        let visited = cells.unwrap().unwrap().for_each_batch(&context, |points| {
            assert_eq!(
                part.answers_at(points, &[0, 1], &context)?,
                whole.answers_at(points, &[0, 1], &context)?
            );
            Ok(std::ops::ControlFlow::Continue(()))
        });
        assert!(visited.unwrap().is_continue());
    }
    assert!(dropped >= 4 && unsolvable >= 1, "{dropped}, {unsolvable}");
}

/// The solutions fill the plane of `x` and `y`, and the first inequalities cut a closed square out of it.
fn in_a_square(further: &str) -> Problem {
    let square = "x^2 + y = a\nx - y = b\nx >= 0\ny >= 0\nx <= 1\ny <= 1";
    Problem::parse(&format!("parameters: a, b\nunknowns: x, y\n{square}\n{further}")).unwrap()
}

#[test]
fn an_inequality_that_removes_one_solution_stays() {
    let kept = |further: &str| {
        without_redundant(&in_a_square(further), &Context::default()).unwrap().unwrap().inequalities().len()
    };
    for further in ["x + y < 21/10", "x^2 + y^2 != 3", "x + y > -1\n2*x + 2*y > -2"] {
        assert_eq!(kept(further), 4, "{further}");
    }
    for further in ["x + y < 2", "(x - 1/7)^2 + (y - 3/11)^2 > 0", "x != y", "x + y < 3/2\n2*x + 2*y < 3"] {
        assert!(kept(further) > 4, "{further}");
    }
}

#[test]
fn bounds_on_the_count_are_proved_just_when_they_hold() {
    let (mut random, context) = (Random::new(8), Context::default());
    let mut proved = 0;
    for round in 0..10 {
        let problem = seeded(&mut random, 3, 0);
        let most = plain_counts(&problem).last().unwrap().count().unwrap();
        let counter =
            HermiteCounter::new(&problem, finite_algebra(&problem, &context).unwrap(), &context).unwrap();
        let is_proved = |most| {
            matches!(counter.has_at_most(most, Budget::steps(2e7), &context).unwrap(), Verdict::Proved)
        };
        assert!(most == 0 || !is_proved(most - 1), "{round}");
        proved += usize::from(most == 1 && is_proved(1));
    }
    assert!(proved >= 1);
}

#[test]
fn a_thin_ring_with_more_solutions_is_not_ruled_out() {
    // Above a negative bound there are two roots, on a ring just inside the unit circle.
    let is_proved = |bound: &str| {
        let text = format!("parameters: a, b\nunknowns: x\nx^2 + a^2 + b^2 = 1\nx > {bound}");
        let (problem, context) = (Problem::parse(&text).unwrap(), Context::default());
        let counter =
            HermiteCounter::new(&problem, finite_algebra(&problem, &context).unwrap(), &context).unwrap();
        matches!(counter.has_at_most(1, Budget::steps(1e8), &context).unwrap(), Verdict::Proved)
    };
    assert!(is_proved("1/2"));
    assert!(!is_proved("-1/2") && !is_proved("-1/10^20"));
}

#[test]
fn the_queries_of_odd_polynomials_in_a_symmetric_system_are_their_signatures() {
    let (mut random, context) = (Random::new(9), Context::default());
    for _ in 0..5 {
        let [p, q, r] = [0; 3].map(|_| 1 + random.below(9));
        let lines = format!("x^2 + {p}*x*y = a\ny^2 - {q}*x*y + {r}*x^2 = b\nx > {r}*y\ny > 1");
        let problem = Problem::parse(&format!("parameters: a, b\nunknowns: x, y\n{lines}")).unwrap();
        let counter =
            HermiteCounter::new(&problem, finite_algebra(&problem, &context).unwrap(), &context).unwrap();
        let products = [vec![], vec![(0, 1)], vec![(1, 1)]];
        let matrices = counter.queries.matrices.of(&products, &context).unwrap();
        assert_eq!(matrices.iter().filter(|hermite| hermite.is_odd).count(), 1);
        for hermite in matrices.iter().cycle().take(30) {
            let point = [0; 2].map(|_| crate::testing::rational(&mut random, 50));
            let (family, matrix) = (hermite.family(&[0, 1]), &hermite.matrix);
            let values = family.cursor().values(&point);
            let (plain, _) = exact_signature(matrix.order(), |i, j| &values[matrix.layout[i][j]]);
            assert_eq!(hermite.tarski_query(&mut family.cursor(), &point), plain);
        }
    }
}
