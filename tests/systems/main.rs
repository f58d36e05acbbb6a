//! Classifying and solving systems through the public interface.
#![cfg(not(target_arch = "wasm32"))]

mod cases;
mod degenerate;
mod formulas;
mod line;
mod papers;
mod presolve;
mod properties;
mod signs;
mod solutions;

use rootscape::{Answer, BigRational, Classification, Formula, Options, Problem, Solutions};

fn problem(parameters: &str, unknowns: &str, constraints: &str) -> Problem {
    Problem::parse(&format!("parameters: {parameters}\nunknowns: {unknowns}\n{constraints}")).unwrap()
}

fn point(coordinates: &str) -> Vec<BigRational> {
    coordinates.split_whitespace().map(|value| value.parse().unwrap()).collect()
}

fn classify(problem: &Problem) -> Classification {
    classify_with(problem, |_| ()).unwrap()
}

fn classify_with(problem: &Problem, choose: impl FnOnce(&mut Options)) -> rootscape::Result<Classification> {
    let mut options = Options::default();
    choose(&mut options);
    rootscape::classify(problem, &options)
}

/// How many sign conditions the formulas have in all; `None` if they have a signature.
fn conditions(result: &Classification) -> Option<usize> {
    fn within(formula: &Formula) -> Option<usize> {
        match formula {
            Formula::Constant(_) => Some(0),
            Formula::Sign(_) => Some(1),
            Formula::And(parts) | Formula::Or(parts) => parts.iter().map(within).sum(),
            Formula::Not(part) => within(part),
            _ => None,
        }
    }
    result.regions.iter().map(|region| within(&region.formula)).sum()
}

fn solve(problem: &Problem, at: &[BigRational]) -> Solutions {
    rootscape::solve(problem, at, &Options::default()).unwrap()
}

fn counts(result: &Classification) -> Vec<usize> {
    let count =
        |answer| if let Answer::Count(count) = answer { count } else { panic!("{answer:?} is no count") };
    result.regions.iter().map(|region| count(region.answer)).collect()
}

/// Checks the promise at the samples and at these points, against `solve`, and says at how many something was claimed.
fn check_promise(problem: &Problem, result: &Classification, points: &[Vec<BigRational>]) -> usize {
    for region in &result.regions {
        assert!(!result.complete || !region.samples.is_empty());
        for sample in &region.samples {
            assert_eq!(result.answer_at(sample), Some(region.answer), "{problem:?} at {sample:?}");
        }
    }
    let samples = result.regions.iter().flat_map(|region| &region.samples);
    let claimed: Vec<_> = samples.chain(points).filter_map(|at| Some((at, result.answer_at(at)?))).collect();
    for (at, answer) in &claimed {
        assert_eq!(solve(problem, at).count.map(Answer::Count), Some(*answer), "{problem:?} at {at:?}");
    }
    claimed.len()
}
