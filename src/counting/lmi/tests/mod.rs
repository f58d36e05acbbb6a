//! Formulas and witnesses on random pencils, against a decision that shares none of their method.

mod pencils;
mod reference;

use num_rational::BigRational;

use crate::base::Random;
use crate::commands::classify::classify;
use crate::commands::solve::solve;
use crate::model::{Answer, Formulas, Options, Problem, Samples};
use crate::testing::rational;
use pencils::{FAMILIES, Family};

/// How the compared points of one family turned out.
#[derive(Default, Debug)]
struct Tally {
    by_formula: [usize; 2],
    excluded: usize,
}

fn compare(text: &str, options: &Options, random: &mut Random, tally: &mut Tally) {
    let problem = Problem::parse(text).unwrap();
    let result = classify(&problem, options).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let samples = result.regions.iter().filter_map(|region| region.samples.first().cloned());
    // Small integers are often on the border.
    let mut point = |k: u32| match k % 2 {
        0 => problem.parameters.iter().map(|_| BigRational::from_integer(random.within(2).into())).collect(),
        _ => problem.parameters.iter().map(|_| rational(random, 9)).collect::<Vec<_>>(),
    };
    let ends = result.line.iter().flat_map(|line| &line.points).map(|end| &end.value);
    let ends = ends.filter(|end| end.lower == end.upper).map(|end| vec![end.lower.clone()]).take(2);
    for point in (0..4).map(&mut point).chain(samples).chain(ends) {
        let truth = reference::is_feasible(&problem.at_point(&point).unwrap());
        let solved = solve(&problem, &point, options).unwrap();
        assert_eq!(solved.feasible, Some(truth), "solve at {point:?}\n{text}");
        match result.answer_at(&point) {
            Some(answer) => {
                assert_eq!(answer, Answer::Feasible(truth), "formulas at {point:?}\n{text}");
                tally.by_formula[usize::from(truth)] += 1;
            }
            None => tally.excluded += 1,
        }
    }
}

#[test]
fn random_pencils_agree_with_the_nearest_point() {
    let forms = [
        (Formulas::Signatures, Samples::None),
        (Formulas::Auto, Samples::Auto),
        (Formulas::Signatures, Samples::Cells),
        (Formulas::Signs, Samples::Auto),
    ];
    for (seed, &(name, family)) in (0..).zip(FAMILIES) {
        let (mut random, mut tally) = (Random::new(seed), Tally::default());
        for round in 0..12 {
            let (formulas, samples) = forms[round % 4];
            let parameters = if formulas == Formulas::Signs || round % 3 == 0 { 1 } else { 2 };
            let text = Family::problem(family, parameters, 2 - usize::from(round % 5 == 4), &mut random);
            let options = Options { formulas, samples, seed: round as u64, ..Options::default() };
            compare(&text, &options, &mut random, &mut tally);
        }
        // The comparison means little unless both answers, and points without a formula, came up.
        assert!(tally.by_formula.iter().all(|&count| count >= 3) && tally.excluded > 0, "{name}: {tally:?}");
    }
}

/// With more unknowns there is no reference, but the same feasible set can be written in two ways:
/// `A(x) ⪰ 0` has a solution exactly when `A(x) − z·vvᵀ ⪰ 0` has one with `z` between 0 and 5.
#[test]
fn slack_unknowns_change_no_answer() {
    let mut random = Random::new(77);
    let mut seen = [0; 2];
    for &(_, family) in FAMILIES.iter().cycle().take(2 * FAMILIES.len()) {
        let plain = Problem::parse(&Family::problem(family, 1, 2, &mut random)).unwrap();
        let slack = pencils::with_slack(&plain, &mut random);

        let result = classify(&slack, &Options::default()).unwrap_or_else(|error| panic!("{error}\n{slack}"));
        for point in (0..3).map(|_| [rational(&mut random, 9)]) {
            let truth = reference::is_feasible(&plain.at_point(&point).unwrap());
            let solved = solve(&slack, &point, &Options::default()).unwrap();
            assert_eq!(solved.feasible, Some(truth), "solve at {point:?}\n{slack}");
            if let Some(answer) = result.answer_at(&point) {
                assert_eq!(answer, Answer::Feasible(truth), "formulas at {point:?}\n{slack}");
                seen[usize::from(truth)] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&count| count >= 10), "{seen:?}");
}
