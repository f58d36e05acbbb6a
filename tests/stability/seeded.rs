//! Seeded models, on which the regions, the line and `solve` are compared with plainer routes.

use rootscape::{BigRational, Endpoints, Outcome, Problem, Stability};

use crate::{classify, equilibria, model, solve, with};

/// A small generator, so that the models are the same everywhere.
struct Seeded(u64);

impl Seeded {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    /// Each derivative has a linear term of its own, and two more.
    fn model(&mut self, unknowns: &[&str], parameters: &[&str]) -> String {
        let mut text = format!("parameters: {}\n", parameters.join(", "));
        for (k, unknown) in unknowns.iter().enumerate() {
            let mut term = |coefficient: &str| {
                let shape = self.pick(&["1", "X", "X", "X*Y", "X*Y", "X^2", "1/(1 + X)"]);
                let shape = shape.replace('X', self.pick(unknowns)).replace('Y', self.pick(unknowns));
                format!(" {} {coefficient}*{shape}", self.pick(&["+", "-"]))
            };
            let (first, second) = (term(parameters[k % parameters.len()]), term("2"));
            text += &format!("{unknown}' = -{unknown}{first}{second}\n");
        }
        text + self.pick(&["", "x >= 0", "x > 0, y >= 0"])
    }
}

fn is_counted(problem: &Problem) -> bool {
    rootscape::classify(problem, &with(Stability::None)).is_ok()
}

fn half(number: i32) -> BigRational {
    BigRational::new(number.into(), 2.into())
}

#[test]
fn regions_agree_with_solving() {
    let (mut seeded, mut compared, mut varying) = (Seeded(1), 0, 0);
    for round in 0..16 {
        let text = seeded.model(&["x", "y", "z"][..2 + round % 4 / 3], &["a", "b"]);
        let problem = model(&text);
        if !is_counted(&problem) {
            continue;
        }
        let result = classify(&problem);
        for _ in 0..25 {
            let at = [(); 2].map(|()| half(seeded.below(25) as i32 - 12));
            if let Some(answer) = result.answer_at(&at) {
                let solved = solve(&problem, &at);
                assert_eq!(
                    (answer.count(), answer.stable()),
                    (solved.count, solved.stable),
                    "{text} at {at:?}"
                );
                compared += 1;
            }
        }
        varying +=
            usize::from(result.regions.windows(2).any(|two| two[0].answer.count() == two[1].answer.count()));
    }
    assert!(compared > 200 && varying > 5, "{compared} points, {varying} models");
}

#[test]
fn rational_endpoints_agree_with_solving() {
    let (mut seeded, mut compared) = (Seeded(2), 0);
    let mut options = with(Stability::All);
    options.endpoints = Endpoints::All;
    for _ in 0..40 {
        let text = seeded.model(&["x", "y"], &["a"]);
        let problem = model(&text);
        if !is_counted(&problem) {
            continue;
        }
        for point in rootscape::classify(&problem, &options).unwrap().line.unwrap().points {
            let solved = solve(&problem, std::slice::from_ref(&point.value.lower));
            if let (true, Some(true), Some(count), Some(stable)) =
                (point.value.lower == point.value.upper, solved.finite, solved.count, solved.stable)
            {
                assert_eq!(point.outcome, Outcome::Answer(equilibria(count, stable)), "{text} at {point:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 40, "{compared}");
}

/// A linear model is built from its eigenvalues, and hidden by shears.
#[test]
fn linear_models_are_stable_exactly_if_their_eigenvalues_are() {
    let (mut seeded, mut seen) = (Seeded(3), [0; 3]);
    for round in 0..60 {
        let order = 1 + round % 7;
        let (mut matrix, mut rightmost, mut k) = (vec![vec![0i64; order]; order], i64::MIN, 0);
        while k < order {
            let (is_pair, real) = (k + 1 < order && seeded.below(2) == 0, 1 - seeded.below(6) as i64);
            // A zero eigenvalue would make a conservation law.
            let real = if real == 0 && !is_pair { -1 } else { real };
            (matrix[k][k], rightmost) = (real, rightmost.max(real));
            if is_pair {
                (matrix[k][k + 1], matrix[k + 1][k], matrix[k + 1][k + 1]) = (3, -2, real);
            }
            k += 1 + usize::from(is_pair);
        }
        for _ in 0..2 * order {
            let [i, j] = [(); 2].map(|()| seeded.below(order));
            if i != j {
                matrix[i] = matrix[i].iter().zip(&matrix[j]).map(|(a, b)| a + b).collect();
                matrix.iter_mut().for_each(|row| row[j] -= row[i]);
            }
        }
        let equation = |(i, row): (usize, &Vec<i64>)| {
            let terms: String =
                row.iter().enumerate().map(|(j, entry)| format!(" + ({entry})*x{j}")).collect();
            format!("x{i}' = 1/3{terms}\n")
        };
        let text: String = matrix.iter().enumerate().map(equation).collect();
        assert_eq!(solve(&model(&text), &[]).stable, Some(usize::from(rightmost < 0)), "{text}");
        seen[(rightmost.signum() + 1) as usize] += 1;
    }
    assert!(seen.iter().all(|&count| count >= 3), "{seen:?}");
}
