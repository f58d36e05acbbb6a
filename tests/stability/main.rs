//! The stability of equilibria, through the public interface.
#![cfg(not(target_arch = "wasm32"))]

mod classical;
mod seeded;

use rootscape::{Answer, BigRational, Classification, Options, Problem, Solutions, Stability};

fn model(text: &str) -> Problem {
    Problem::parse(text).unwrap_or_else(|error| panic!("{error} in {text}"))
}

fn point(coordinates: &str) -> Vec<BigRational> {
    coordinates.split_whitespace().map(|value| value.parse().unwrap()).collect()
}

fn with(stability: Stability) -> Options {
    let mut options = Options::default();
    options.stability = stability;
    options
}

fn classify(problem: &Problem) -> Classification {
    rootscape::classify(problem, &with(Stability::All)).unwrap_or_else(|error| panic!("{error} in {problem}"))
}

fn solve(problem: &Problem, at: &[BigRational]) -> Solutions {
    rootscape::solve(problem, at, &Options::default()).unwrap()
}

fn equilibria(count: usize, stable: usize) -> Answer {
    Answer::Equilibria { count, stable }
}
