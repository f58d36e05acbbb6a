//! Seeded random systems. `solve` shares neither matrices nor signatures with `classify`, so each checks the other.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use rootscape::{Endpoints, ErrorKind, Formulas, Method, Monitor, Outcome, Samples};

use super::*;

pub struct Generator(Xoshiro256PlusPlus);

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    /// Few terms with tiny coefficients, so that coincidences are common.
    pub fn poly(&mut self, names: &[&str], degree: usize) -> String {
        let term = |this: &mut Self| {
            let factors = (0..this.below(degree + 1).max(this.below(degree + 1)))
                .map(|_| names[this.below(names.len())]);
            let factors: String = factors.map(|name| format!("*{name}")).collect();
            format!("({}){factors}", [-2, -1, -1, 1, 1, 3][this.below(6)])
        };
        format!("({})", (0..2 + self.below(3)).map(|_| term(self)).collect::<Vec<_>>().join(" + "))
    }

    /// A system, often with repeated factors, an extra equation, or an inequality that shares a factor with it.
    pub fn problem(&mut self, parameters: usize, unknowns: usize) -> Problem {
        let (parameters, unknowns) = (&["a", "b", "c"][..parameters], &["x", "y"][..unknowns]);
        let names = [parameters, unknowns, unknowns].concat();
        let shared = self.poly(&names, 1);
        let mut lines = Vec::new();
        for _ in 0..unknowns.len() + usize::from(self.below(6) == 0) {
            let factor = [String::new(), String::new(), format!("*{shared}"), format!("*{shared}^2")]
                [self.below(4)]
            .clone();
            let factor = if lines.len() == 1 && unknowns.len() == 2 { String::new() } else { factor };
            lines.push(format!("{}{factor} = 0", self.poly(&names, 2)));
        }
        for _ in 0..self.below(5 - parameters.len()) {
            let poly = if self.below(4) == 0 { shared.clone() } else { self.poly(&names, 2) };
            lines.push(format!("{poly} {} 0", [">", ">=", "<", "<=", "!="][self.below(5)]));
        }
        problem(&parameters.join(", "), &unknowns.join(", "), &lines.join("\n"))
    }

    fn points(&mut self, dimension: usize) -> Vec<Vec<BigRational>> {
        let mut value = |k: usize| {
            BigRational::new(
                (self.below(5 + k) as i64 - 2 - k as i64 / 2).into(),
                (1 + self.below(1 + k / 4)).into(),
            )
        };
        (0..24).map(|k| (0..dimension).map(|_| value(k)).collect()).collect()
    }
}

/// `ROOTSCAPE_ROUNDS` asks for a longer run.
pub fn rounds() -> u64 {
    std::env::var("ROOTSCAPE_ROUNDS").map_or(150, |rounds| rounds.parse().unwrap())
}

#[test]
fn many_inequalities_give_the_counts_that_all_cells_give() {
    let mut never = 0;
    for round in 0..rounds() / 15 {
        let mut generator = Generator::new(round);
        let mut conic = |relation: &str| {
            let monomials = "1 x y a b x^2 x*y y^2 a*x b*y a^2 a*b b^2".split(' ');
            let terms: Vec<_> =
                monomials.map(|m| format!("({})*{m}", generator.below(19) as i64 - 9)).collect();
            format!("{} {relation} 0\n", terms.join(" + "))
        };
        let relations = ["=", "=", ">", ">=", "<", "<=", ">", "!=", ">"];
        let problem = problem("a, b", "x, y", &relations.map(&mut conic).concat());
        let result = classify(&problem);
        let by_cells = classify_with(&problem, |options| options.samples = Samples::Cells).unwrap();
        assert_eq!(counts(&result), counts(&by_cells), "{problem:?}");
        assert!(result.complete && check_promise(&problem, &result, &generator.points(2)) > 0);
        never += u64::from(counts(&result) == [0]);
    }
    assert!(0 < never && never < rounds() / 15);
}

#[test]
fn critical_points_give_the_counts_that_all_cells_give() {
    let mut compared = 0;
    for round in 0..rounds() / 5 {
        let mut generator = Generator::new(round);
        let [first, second, inequality] = [(); 3].map(|()| generator.poly(&["a", "b", "c", "x", "y"], 2));
        let power = 1 + round % 2;
        let system =
            format!("(x^2 + a + {first})^{power} = 0\nx*y + b + {second} = 0\ny + c + {inequality} > 0");
        let problem = problem("a, b, c", "x, y", &system);
        let [result, by_cells] = [Samples::CriticalPoints, Samples::Cells]
            .map(|samples| classify_with(&problem, |options| options.samples = samples));
        let Ok(by_cells) = by_cells else { continue };
        let result = result.unwrap();
        assert_eq!(counts(&result), counts(&by_cells), "{problem:?}");
        assert!(result.complete && check_promise(&problem, &result, &generator.points(3)) > 0);
        compared += 1;
    }
    assert!(compared > rounds() / 10);
}

#[test]
fn formulas_agree_with_a_direct_count() {
    let mut claimed = 0;
    for round in 0..rounds() {
        let mut generator = Generator::new(round);
        let parameters = [1, 2, 2, 3][generator.below(4)];
        let unknowns = if parameters == 3 { 1 } else { 1 + generator.below(2) };
        let problem = generator.problem(parameters, unknowns);
        let points = generator.points(parameters);
        let mut options = Options::default();
        let result = match rootscape::classify(&problem, &options) {
            Err(error) if error.kind == ErrorKind::InfinitelyMany => continue,
            result => result.unwrap(),
        };
        claimed += check_promise(&problem, &result, &points);
        // The signature formulas hold whatever was sampled, so they also show an answer that sampling missed.
        (options.formulas, options.samples) = (Formulas::Signatures, Samples::None);
        let unsampled = rootscape::classify(&problem, &options).unwrap();
        for at in &points {
            let (answer, general) = (result.answer_at(at), unsampled.answer_at(at));
            assert!(answer.is_none() || general.is_none() || answer == general, "round {round} at {at:?}");
            assert!(
                general.is_none_or(|general| result.regions.iter().any(|region| region.answer == general)),
                "round {round}"
            );
        }
    }
    assert!(claimed as u64 > 10 * rounds());
}

/// Seeded problems in so many parameters, each with some points and its default classification.
fn cases(
    seeds: u64,
    parameters: &[usize],
) -> impl Iterator<Item = (Problem, Vec<Vec<BigRational>>, Classification)> {
    (seeds..seeds + rounds()).filter_map(move |seed| {
        let mut generator = Generator(Xoshiro256PlusPlus::seed_from_u64(seed));
        let parameters = parameters[generator.below(parameters.len())];
        let unknowns = if parameters == 3 { 1 } else { 1 + generator.below(2) };
        let problem = generator.problem(parameters, unknowns);
        match classify_with(&problem, |options| options.endpoints = Endpoints::All) {
            Err(error) if error.kind == ErrorKind::InfinitelyMany => None,
            result => Some((problem, generator.points(parameters), result.unwrap())),
        }
    })
}

#[test]
fn every_method_and_kind_of_formula_keeps_the_promise() {
    let choices: [fn(&mut Options); 4] = [
        |options| options.method = Method::Sturm,
        |options| options.formulas = Formulas::Signs,
        |options| options.formulas = Formulas::Signatures,
        |options| options.count = ">=2".parse().ok(),
    ];
    let mut compared = [0; 4];
    for (problem, points, usual) in cases(1 << 20, &[1, 1, 2]) {
        for (choose, compared) in choices.iter().zip(&mut compared) {
            let result = match classify_with(&problem, choose) {
                Err(error) if error.kind == ErrorKind::Unsupported => continue,
                result => result.unwrap(),
            };
            assert_eq!(counts(&result), counts(&usual), "{problem}");
            check_promise(&problem, &result, &points[..12]);
            for (at, selected) in points.iter().filter_map(|at| Some((at, result.is_selected(at)?))) {
                assert_eq!(Some(selected), solve(&problem, at).count.map(|count| count >= 2), "{problem}");
            }
            *compared += 1;
        }
    }
    assert!(compared.iter().all(|&compared| compared > rounds() / 10), "{compared:?}");
}

#[test]
fn the_line_agrees_with_a_direct_count_at_every_rational_point() {
    let mut endpoints = 0;
    for (problem, points, result) in cases(2 << 20, &[1]) {
        let line = result.line.unwrap();
        assert!(line.points.iter().all(|point| point.outcome != Outcome::Undecided), "{problem}");
        let rational = line.points.iter().filter(|point| point.value.lower == point.value.upper);
        for at in rational.map(|point| vec![point.value.lower.clone()]).chain(points) {
            let below = line.points.partition_point(|point| point.value.upper < at[0]);
            let met = line.points.get(below).filter(|point| point.value.lower <= at[0]);
            let found = solve(&problem, &at);
            let expected = match found.count {
                _ if !found.in_domain => Outcome::Outside,
                // On the line, "infinite" is said of the complex solutions, however few of them are real.
                _ if found.finite == Some(false) => Outcome::Infinite,
                count => Outcome::Answer(Answer::Count(count.unwrap())),
            };
            assert_eq!(
                met.map_or(line.intervals[below].outcome, |point| point.outcome),
                expected,
                "{problem} at {at:?}"
            );
            endpoints += u64::from(met.is_some());
        }
    }
    assert!(endpoints > rounds());
}

fn two_conics() -> Problem {
    let equations = "3*x^2 - 7*x*y + 2*y^2 + a*x - 5*b*y + a*b - 4 = 0\n5*x^2 + x*y - 6*y^2 - b*x + 3*a*y + a^2 - 2*b = 0";
    problem("a, b", "x, y", &format!("{equations}\nx^2 + a*y > b\nx - y + 2*a*b < 3"))
}

#[test]
fn results_depend_on_neither_threads_nor_luck() {
    let on_threads = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| serde_json::to_string(&classify(&two_conics())).unwrap())
    };
    assert_eq!(on_threads(1), on_threads(2));
    assert_eq!(on_threads(1), on_threads(5));
    let mut options = Options::default();
    options.seed = 12345;
    let (reseeded, usual) = (rootscape::classify(&two_conics(), &options).unwrap(), classify(&two_conics()));
    assert_eq!(counts(&reseeded), counts(&usual));
    assert_eq!(reseeded.polynomials[..usual.border.len()], usual.polynomials[..usual.border.len()]);
}

#[test]
fn a_monitor_can_stop_the_work_at_any_time() {
    struct StopAfter(AtomicUsize);
    impl Monitor for StopAfter {
        fn should_stop(&self) -> bool {
            self.0.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(1)).is_err()
        }
    }
    for polls in [0, 10, 100, 1000] {
        let mut options = Options::default();
        options.monitor = Some(Arc::new(StopAfter(polls.into())));
        assert_eq!(rootscape::classify(&two_conics(), &options).unwrap_err().kind, ErrorKind::Interrupted);
    }
}

/// This space is costly to sample in full, but every conceivable count turns up on a few lines.
#[test]
fn witnesses_can_prove_a_result_complete() {
    let equations = "x^2 + 3*y^2 - 2*x*y + a*x + b*y + c*a - 7 = 0\nx^3 - 2*y^3 + c*x*y - b*x + 5*a*y + b*c - a^2 + 1 = 0";
    let problem = problem("a, b, c", "x, y", equations);
    let result = classify(&problem);
    assert!(result.complete);
    assert_eq!(counts(&result), [0, 2, 4, 6]);
    check_promise(&problem, &result, &["1 2 3", "-5 1/2 0"].map(point));
}
