//! Each rule of presolve against the plain route, on seeded systems that trigger it.
//!
//! The points are small integers and the coefficients are small too, so that many points lie on the border.

use rootscape::{
    Answer, BigRational, Classification, Endpoints, Formulas, Options, Outcome, Presolve, Problem, Samples,
    classify, solve,
};

use crate::properties::{self, Generator};

/// A small generator, so that the systems are the same everywhere.
struct Seeded(u64);

impl Seeded {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    /// Replaces `#` by a small positive number, `~` by a sign, and `{p|q}` by one of the choices.
    fn fill(&mut self, template: &str) -> String {
        let (mut text, mut rest) = (String::new(), template);
        while let Some(at) = rest.find(['#', '~', '{']) {
            let end = if rest[at..].starts_with('{') { at + rest[at..].find('}').unwrap() } else { at };
            let choices: Vec<&str> = match &rest[at..=at] {
                "#" => vec!["1", "1", "2", "3"],
                "~" => vec!["+", "-"],
                _ => rest[at + 1..end].split('|').collect(),
            };
            let choice = choices[self.below(choices.len())];
            text += &(rest[..at].to_owned() + &self.fill(choice));
            rest = &rest[end + 1..];
        }
        text + rest
    }
}

fn options(presolve: Presolve) -> Options {
    let mut options = Options::default();
    (options.presolve, options.explain, options.digits) = (presolve, true, 8);
    options
}

fn grid(parameters: usize) -> Vec<Vec<BigRational>> {
    let values: &[i32] = if parameters <= 2 { &[-2, -1, 0, 1, 2, 3, 7] } else { &[-1, 0, 1, 4] };
    (0..parameters).fold(vec![Vec::new()], |points, _| {
        let extended = |point: &Vec<BigRational>, value: i32| {
            [&point[..], &[BigRational::from_integer(value.into())]].concat()
        };
        points.iter().flat_map(|point| values.iter().map(move |&value| extended(point, value))).collect()
    })
}

/// What the comparisons have covered.
#[derive(Default)]
struct Coverage {
    steps: Vec<String>,
    claimed: usize,
    excluded: usize,
    with_solutions: usize,
}

/// Compares the presolved routes with the plain `solve`, at a grid and at the samples of both
/// classifications.
fn compare(text: &str, coverage: &mut Coverage) {
    compare_on(Problem::parse(text).unwrap(), text, coverage);
}

fn compare_on(problem: Problem, text: &str, coverage: &mut Coverage) {
    let Ok(plain) = classify(&problem, &options(Presolve::None)) else { return };
    let presolved =
        classify(&problem, &options(Presolve::All)).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let answers = |result: &Classification| Vec::from_iter(result.regions.iter().map(|region| region.answer));
    assert_eq!(answers(&presolved), answers(&plain), "{text}");
    let mut unsampled = options(Presolve::All);
    (unsampled.samples, unsampled.formulas) = (Samples::None, Formulas::Signatures);
    let unsampled = classify(&problem, &unsampled).unwrap();

    let samples = |result: &Classification| {
        Vec::from_iter(result.regions.iter().flat_map(|region| region.samples.clone()))
    };
    assert!(samples(&presolved).iter().all(|sample| presolved.answer_at(sample).is_some()), "{text}");
    for point in [grid(problem.parameters().len()), samples(&plain), samples(&presolved)].concat() {
        let [truth, found] = [Presolve::None, Presolve::All]
            .map(|presolve| solve(&problem, &point, &options(presolve)).unwrap());
        let decimals = |result: &rootscape::Solutions| {
            let solutions = result.solutions.iter().flatten();
            Vec::from_iter(
                solutions
                    .map(|solution| Vec::from_iter(solution.coordinates.iter().map(|c| c.decimal.clone()))),
            )
        };
        if truth.count.is_some() {
            assert_eq!(
                (found.count, decimals(&found)),
                (truth.count, decimals(&truth)),
                "at {point:?}\n{text}"
            );
        }
        // Presolve may divide out infinitely many complex solutions that are not real.
        let count = found.count.map(Answer::Count);
        for claim in [&presolved, &unsampled].map(|result| result.answer_at(&point)).into_iter().flatten() {
            assert_eq!(Some(claim), count, "at {point:?}\n{text}");
        }
        coverage.claimed += usize::from(presolved.answer_at(&point).is_some());
        coverage.excluded += usize::from(truth.in_domain && plain.answer_at(&point).is_none());
        coverage.with_solutions += usize::from(truth.count > Some(0));
    }
    coverage.steps.extend(presolved.presolve.unwrap());
}

/// Asserts that the routes agree on systems of these shapes, and that most of them made presolve say these
/// words.
fn check(rounds: usize, words: &str, templates: &[&str]) {
    let (mut seeded, mut coverage) = (Seeded(words.len() as u64), Coverage::default());
    let rounds = rounds * properties::rounds() as usize / 150;
    for round in 0..rounds {
        compare(&seeded.fill(templates[round % templates.len()]), &mut coverage);
    }
    let Coverage { steps, claimed, excluded, with_solutions } = coverage;
    let triggered = steps.iter().filter(|step| step.contains(words)).count();
    assert!(2 * triggered >= rounds, "`{words}` only {triggered} times in {rounds}");
    assert!(
        claimed > 4 * rounds && 2 * excluded > rounds && with_solutions > rounds,
        "{claimed} {excluded} {with_solutions}"
    );
}

#[test]
fn square_free_parts() {
    check(
        10,
        "Repeated factors",
        &[
            "parameters: a, b\nunknowns: x\n(x^2 ~ a*x ~ #*b)^2*(x ~ a) = 0\n(x ~ #)^2*(x - b) {>|>=|!=} 0",
            "parameters: a, b\nunknowns: x, y\n(x^2 ~ #*y ~ a)^2 = 0\n(b ~ 1)*(x*y ~ b) = 0",
        ],
    );
}

#[test]
fn factors_of_known_sign() {
    check(
        12,
        "divided out",
        &[
            "parameters: a, b\nunknowns: x, y\nx*(# - x ~ a*y) = 0\ny*(b*x - # ~ y^2) = 0\nx > 0\ny {>|>=|<} 0",
            "parameters: a, b\nunknowns: x\n(x^2 + a)*(x + b)*(x^2 ~ a*x ~ b) = 0\na {>|>=} 0\nb {>|<|!=} 0\nx {> 0|>= 1|< 0}",
            "parameters: a, b\nunknowns: x\n(x - a)*(x^3 ~ b*x ~ #) = 0\n(x - a)*(x^2 + 1)*(x ~ #) {>|<|!=} 0",
        ],
    );
}

#[test]
fn products_split_into_disjoint_systems() {
    check(
        12,
        "disjoint cases",
        &[
            "parameters: a, b\nunknowns: x, y\n(x ~ a)*(x*y ~ #) = 0\n(y^2 ~ b)*(x ~ y) = 0\nx ~ y ~ # {>|>=|!=} 0",
            "parameters: a, b\nunknowns: x, y\nx*(a - x ~ #*y) = 0\ny*(b ~ x - y) = 0\nx >= 0\ny >= 0",
            "parameters: a, b\nunknowns: x, y\nx*(a*x ~ y ~ 1) = 0\nx*y = b*y^2 ~ #*y\n(x ~ 1)*y = 0",
        ],
    );
}

#[test]
fn linear_unknowns() {
    check(
        12,
        "substituted",
        &[
            "parameters: a, b\nunknowns: x, y, z\n#*z = x*y ~ a\ny ~ #*x = b\nz ~ x^2 = #\nx {>|>=} 0",
            "parameters: a, b\nunknowns: x, y\n(# + x^2)*y = a + #*x\n(b + x)*y ~ x = #\nx {>|>=} 0\ny {>|>=} 0\na > 0",
            "parameters: a, b\nunknowns: x, y\na*y = x ~ b\nx*y ~ #*x = 1\na {>|<|>=} 0\ny {> 1|< 0|!= 0}",
        ],
    );
}

#[test]
fn implied_inequalities_and_equations() {
    check(
        8,
        "inequalities imply",
        &[
            "parameters: a, b\nunknowns: x, y\nx^2 ~ y = a\ny^2 ~ x = b\nx {>|>=} #\nx {>|>=} 0\ny {>|>=} 0\nx*y + a^2 {>|>=|!=} 0",
        ],
    );
    check(
        4,
        "equations imply",
        &[
            "parameters: a, b\nunknowns: x, y\nx^2 + y^2 = a\nx*y = b\n{(x + y)^2 = a + 2*b|(x - y)^2 = a - 2*b}\nx {>|>=} ~#",
        ],
    );
}

const POSITIVE: &str = "x > 0\ny > 0\nz > 0\nw > 0";

#[test]
fn unknowns_that_cannot_reach_zero() {
    let network = |laws: &str| {
        format!(
            "parameters: a, b\nunknowns: x, y, z, w\n{laws}\n{POSITIVE}\n{{a > 0|a >= 0|a > 0}}\n{{b > 0|b > 0|b > -1}}"
        )
    };
    check(
        12,
        "cannot reach zero",
        &[
            &network("x*y = #*z\nx*z = #*w\nx + z + 2*w = a\ny + z + w = b"),
            &network("x*y^2 = #*z + x*w\nx*y = #*w\nx + z + w = a\ny + 2*z + w*x = b"),
            &network("#*x*w = z*y\nx^2 = #*y*w\nx + y + x*z = a\nz + w + y*w = b"),
        ],
    );
}

/// Many inequalities leave no room for matrices, so the regions are described by their cells.
#[test]
fn formulas_from_cells() {
    let signs = "x ~ # > 0\nx ~ y < #\ny {>|>=} ~#\nx*y < 5";
    check(
        6,
        "divided out",
        &[&format!(
            "parameters: a, b\nunknowns: x, y\n(1 + x^2)*(x^2 ~ y^2 ~ #*y - a) = 0\nx*y ~ x = b\n{signs}"
        )],
    );
}

/// With three parameters, Descartes' rule and parity limit the counts that are looked for.
#[test]
fn bounds_on_the_count() {
    check(
        8,
        "divided out",
        &[
            "parameters: a, b, c\nunknowns: x\nx*(x^4 ~ a*x^3 ~ #*x^2 ~ b*x ~ c) = 0\nx {>|<} 0\na >= 0\n{b >= 0|b < 1}\n{c > 0|c > -1|c != 0}",
        ],
    );
}

/// Solutions that exist only over special parameters must be excluded, although no pole betrays them.
#[test]
fn vertical_components() {
    let mut seeded = Seeded(5);
    for _ in 0..8 {
        let template = "parameters: a, b\nunknowns: x, y\n(a - #)*(x^2 - 2) + (b ~ 1)*y^2 = 0\n(a - #)*y^2 ~ (b ~ 1)*(x^2 - 2) = (a - #)*{0|x|1}";
        compare(&seeded.fill(template), &mut Coverage::default());
        // The difference of the equations vanishes for a = 2, where the first leaves a curve.
        let template =
            "parameters: a, b\nunknowns: x, y\nx^2 ~ y^2 = b\nx^2 - b + (a - 2)*(x*y ~ #) + {y^2|-y^2} = 0";
        compare(&seeded.fill(template), &mut Coverage::default());
    }
}

/// With one parameter, the answers that are read off at the endpoints are those of solving there.
#[test]
fn endpoints_agree() {
    let (mut seeded, mut compared) = (Seeded(6), 0);
    for _ in 0..12 {
        let text = seeded.fill("parameters: a\nunknowns: x, y\ny*(x^3 ~ #*x*y ~ a*x ~ 1) = 0\nx^2 ~ #*y^2 ~ y = a\nx {>|>=} 0\ny {>|>=|!=} 0");
        let problem = Problem::parse(&text).unwrap();
        let [plain, presolved] = [Presolve::None, Presolve::All].map(|presolve| {
            let mut options = options(presolve);
            options.endpoints = Endpoints::All;
            classify(&problem, &options).unwrap().line.unwrap()
        });
        for point in &plain.points {
            // A value that presolve does not exclude lies in one of its intervals.
            let outcome =
                match presolved.points.iter().find(|other| other.value.decimal == point.value.decimal) {
                    Some(other) => other.outcome,
                    None => {
                        presolved.intervals
                            [presolved.points.partition_point(|other| other.value.lower < point.value.lower)]
                        .outcome
                    }
                };
            assert!(
                outcome == point.outcome || point.outcome == Outcome::Infinite,
                "at {}\n{text}",
                point.value.decimal
            );
            compared += 1;
        }
    }
    assert!(compared > 24, "{compared}");
}

/// The generator's systems are often not radical, not square, or have inequalities that vanish on whole
/// components.
#[test]
fn degenerate_random_systems() {
    let mut coverage = Coverage::default();
    for round in 0..properties::rounds() / 5 {
        let problem = Generator::new(round).problem(1 + round as usize % 2, 1 + round as usize / 2 % 2);
        compare_on(problem.clone(), &format!("{problem:?}"), &mut coverage);
    }
    assert!(coverage.steps.len() > 20 && coverage.claimed > 100, "{}", coverage.claimed);
}
