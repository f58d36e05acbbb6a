//! A program that uses every public item of the release's crate: each function, field, variant and trait.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::sync::{Arc, Mutex};

use rootscape::notation::{self, Format, MAX_INPUT_BYTES};
use rootscape::plot::{self, Layout};
use rootscape::{
    Answer, BigRational, Classification, Condition, Coordinate, Count, Endpoints, Error, ErrorKind, Formula,
    Formulas, Fraction, Hermite, HermiteMatrix, Line, LineInterval, LinePoint, Method, Monitor, Options,
    Outcome, Polynomial, Position, Problem, Progress, Range, Realization, Region, Relation, Result, Samples,
    Selection, SignConditions, Solution, Solutions, Stage, Warning, WeightedSignature, Witness, classify,
    hermite, signs, solve,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

const QUADRATIC: &str = "parameters: a, b\nunknowns: x\nx^2 + a*x + b = 0\nx > 0\n";

fn problem(text: &str) -> Problem {
    Problem::parse(text).unwrap()
}

fn point(values: &[i64]) -> Vec<BigRational> {
    values.iter().map(|&value| num_rational::BigRational::from_integer(value.into())).collect()
}

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

/// Fails to compile unless each type has the traits.
macro_rules! assert_traits {
    ([$($bounds:tt)*]: $($type:ty),+) => {
        const _: fn() = || {
            fn has<T: $($bounds)*>() {}
            $(has::<$type>();)+
        };
    };
}

assert_traits!([Clone + Debug + Eq + Serialize + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe]:
    Answer, Classification, Condition, Coordinate, Count, Endpoints, Error, ErrorKind, Format, Formula, Formulas,
    Fraction, Hermite, HermiteMatrix, Line, LineInterval, LinePoint, Method, Outcome, Polynomial, Position,
    Progress, Range, Realization, Region, Relation, Samples, Selection, SignConditions, Solution, Solutions,
    Stage, Warning, WeightedSignature, Witness);
assert_traits!([Clone + Debug + Send + Sync]: Layout, Options, Problem);
assert_traits!([UnwindSafe + RefUnwindSafe]: Layout, Problem);
assert_traits!([Copy]: Answer, Condition, Count, Endpoints, ErrorKind, Format, Formulas, Method, Outcome, Position,
    Progress, Range, Relation, Samples, Stage);
assert_traits!([Default]: Endpoints, Format, Formulas, Layout, Method, Options, Samples);
assert_traits!([DeserializeOwned]: Endpoints, Format, Formulas, Method, Position, Range, Relation, Samples, Warning);
assert_traits!([Display]: Count, Error, Format, Fraction, Polynomial, Problem, Relation, Stage, Warning);
assert_traits!([FromStr<Err = Error>]: Count, Format, Problem);
assert_traits!([Ord + Hash]: Answer, Condition, Relation);
assert_traits!([Ord]: Position);
assert_traits!([Eq]: Layout);
assert_traits!([std::error::Error]: Error);

#[test]
fn enums_keep_their_variants_and_spellings() {
    assert_eq!(
        json!([Formulas::Auto, Formulas::Signs, Formulas::Signatures]),
        json!(["auto", "signs", "signatures"])
    );
    assert_eq!(
        json!([Samples::Auto, Samples::Cells, Samples::CriticalPoints, Samples::None]),
        json!(["auto", "cells", "critical-points", "none"])
    );
    assert_eq!(json!([Method::Hermite, Method::Sturm]), json!(["hermite", "sturm"]));
    assert_eq!(json!([Endpoints::Auto, Endpoints::All, Endpoints::None]), json!(["auto", "all", "none"]));
    use ErrorKind::*;
    assert_eq!(
        json!([Input, Unsupported, InfinitelyMany, Limit, Interrupted, Internal]),
        json!(["input", "unsupported", "infinitely-many", "limit", "interrupted", "internal"])
    );
    use Stage::{Basis, Border, Counts, Matrices, Projection};
    assert_eq!(
        json!([Basis, Matrices, Border, Projection, Stage::Samples, Counts]),
        json!(["basis", "matrices", "border", "projection", "samples", "counts"])
    );
    assert_eq!(
        json!([Stage::Formulas, Stage::Solutions, Stage::Endpoints]),
        json!(["formulas", "solutions", "endpoints"])
    );
    assert_eq!(
        json!([
            Outcome::Answer(Answer::Feasible(true)),
            Outcome::Outside,
            Outcome::Infinite,
            Outcome::Undecided
        ]),
        json!([{"feasible": true}, {"status": "outside"}, {"status": "infinite"}, {"status": "undecided"}])
    );
    use Format::*;
    let formats = [Text, Json, Latex, Maple, Mathematica, Sympy, Smtlib];
    assert_eq!(
        formats.map(Format::name),
        ["text", "json", "latex", "maple", "mathematica", "sympy", "smtlib"]
    );
    assert!(
        formats
            .iter()
            .all(|format| Format::ALL.contains(format) && format.to_string().parse() == Ok(*format))
    );
}

/// `Relation` is exhaustive, so programs may match it with no wildcard.
fn symbol(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "=",
        Relation::NotEqual => "!=",
        Relation::Greater => ">",
        Relation::GreaterOrEqual => ">=",
        Relation::Less => "<",
        Relation::LessOrEqual => "<=",
    }
}

/// Writes a formula as JSON by matching it, as a program that walks formulas does.
fn walked(formula: &Formula) -> serde_json::Value {
    match formula {
        Formula::Constant(value) => json!(value),
        Formula::And(parts) => json!({ "and": parts.iter().map(walked).collect::<Vec<_>>() }),
        Formula::Or(parts) => json!({ "or": parts.iter().map(walked).collect::<Vec<_>>() }),
        Formula::Not(part) => json!({ "not": walked(part) }),
        Formula::Sign(Condition { polynomial, relation }) => {
            json!({ "polynomial": polynomial, "relation": symbol(*relation) })
        }
        Formula::Signatures { terms, relation, value } => {
            let term = |WeightedSignature { weight, matrix }: &WeightedSignature| json!({ "weight": weight.to_string(), "matrix": matrix });
            let signatures: Vec<_> = terms.iter().map(term).collect();
            json!({ "signatures": signatures, "relation": symbol(*relation), "value": value })
        }
        other => panic!("regions have a new kind of formula: {other:?}"),
    }
}

#[test]
fn problems_are_read_with_their_warnings_and_errors() {
    let read = Problem::from_bytes(QUADRATIC.as_bytes()).unwrap();
    assert_eq!(
        (read.parameters(), read.unknowns()),
        (&["a".to_owned(), "b".into()][..], &["x".to_owned()][..])
    );
    assert_eq!(read.to_string(), QUADRATIC.parse::<Problem>().unwrap().to_string());
    assert_eq!(read.parse_point("b = 2, a = -3"), Ok(point(&[-3, 2])));
    assert_eq!(notation::parse_rational("-1.5e1"), Ok(point(&[-15]).remove(0)));
    assert_eq!(notation::decode(b"\xff\xfex\0"), Ok("x".into()));
    assert!(Problem::parse(&format!("x = a{}", " ".repeat(1_048_576 - 5))).is_ok());
    assert_eq!(notation::decode(&vec![b' '; MAX_INPUT_BYTES + 1]).unwrap_err().kind, ErrorKind::Limit);

    let at = |column| Position { line: 1, column };
    let guessed = problem("x^2 = ax + 1");
    let warning @ Warning { message, range, .. } = &guessed.warnings()[0];
    assert_eq!(*range, Some(Range { start: at(7), end: at(9) }));
    assert!(notation::write_warning(warning, "file", "").starts_with(&format!("warning: {message}")));

    let failed: Result<Problem> = Problem::parse("x + * 2");
    let error @ Error { kind, message, range, .. } = &failed.unwrap_err();
    assert_eq!((*kind, range.map(|range| range.start)), (ErrorKind::Input, Some(at(5))));
    assert!(notation::write_error(error, "file", "x + * 2").starts_with(&format!("error: {message}")));
}

#[test]
fn classify_gives_regions() {
    for formulas in [Formulas::Auto, Formulas::Signs, Formulas::Signatures] {
        let count = Count { relation: Relation::GreaterOrEqual, value: 1 };
        let chosen = options(|o| {
            (o.formulas, o.samples, o.count, o.seed) = (formulas, Samples::Cells, Some(count), 7u64)
        });
        let result = classify(&problem(&format!("{QUADRATIC}b < 9")), &chosen).unwrap();
        let Classification { parameters, unknowns, complete, polynomials, domain, border, excluded, .. } =
            &result;
        assert_eq!(json!([parameters, unknowns, complete]), json!([["a", "b"], ["x"], true]));
        let discriminant = polynomials.iter().position(|poly| poly.to_string() == "a^2 - 4*b").unwrap();
        assert_eq!(polynomials[discriminant].degree(), 2u32);
        assert!(border.contains(&discriminant) && excluded.contains(&discriminant));
        assert_eq!(polynomials[domain[0].polynomial].degree(), 1);
        let matrices: &Vec<Vec<Vec<usize>>> = &result.matrices;
        assert!(formulas != Formulas::Signatures || !matrices.is_empty());

        assert_eq!(result.regions.len(), 3);
        for (k, Region { answer, samples, formula, .. }) in result.regions.iter().enumerate() {
            assert_eq!((*answer, result.answer_at(&samples[0])), (Answer::Count(k), Some(Answer::Count(k))));
            assert_eq!(walked(formula), json!(formula));
            assert!(notation::write_region(&result, k).is_some_and(|text| !text.is_empty()));
        }
        let Selection { count: asked, formula, excluded, .. } = result.selection.as_ref().unwrap();
        assert_eq!((Ok(*asked), walked(formula)), (">=1".parse(), json!(formula)));
        assert!(excluded.contains(&discriminant));
        assert_eq!([[-3, 2], [3, 2]].map(|at| result.is_selected(&point(&at))), [Some(true), Some(false)]);
        let stored = notation::write_classification(None, &result, Format::Json).unwrap();
        assert_eq!(Classification::from_json(&stored), Ok(result));
    }
}

#[test]
fn one_parameter_gives_a_line() {
    let chosen = options(|o| (o.method, o.endpoints) = (Method::Sturm, Endpoints::All));
    let result = classify(&problem("parameters: a\nx^2 = a - 2"), &chosen).unwrap();
    let Line { points, intervals, .. } = result.line.as_ref().unwrap();
    let [LinePoint { polynomial, root, value, outcome, .. }] = &points[..] else { panic!("{points:?}") };
    assert_eq!((result.polynomials[*polynomial].to_string(), *root), ("a - 2".into(), 1usize));
    assert_eq!((&value.lower, *outcome), (&point(&[2])[0], Outcome::Answer(Answer::Count(1))));
    let LineInterval { sample, outcome, .. } = &intervals[1];
    assert!(*sample > value.upper && *outcome == Outcome::Answer(Answer::Count(2)));
}

#[test]
fn solve_gives_solutions_or_a_witness() {
    let quadratic = problem(QUADRATIC);
    let result = solve(&quadratic, &point(&[0, -2]), &options(|o| o.digits = 8u32)).unwrap();
    let Solutions { parameters, unknowns, at, in_domain, finite, count, solutions, .. } = &result;
    assert_eq!(
        json!([parameters, unknowns, in_domain, finite, count]),
        json!([["a", "b"], ["x"], true, true, 1])
    );
    assert_eq!(*at, point(&[0, -2]));
    let Solution { coordinates, .. } = &solutions.as_ref().unwrap()[0];
    let Coordinate { lower, upper, decimal, .. } = &coordinates[0];
    assert!(decimal == "1.4142136" && lower * lower < point(&[2])[0] && upper * upper > point(&[2])[0]);
    assert!(notation::write_solutions(Some(&quadratic), &result, Format::Text).unwrap().contains(decimal));

    let only_root = problem("parameters: a\nunknowns: x\n[[1, x], [x, a]] >= 0\nx >= 2");
    let Solutions { feasible, witness, .. } = solve(&only_root, &point(&[4]), &Options::default()).unwrap();
    let Witness { coordinates, minimal_polynomials, ranks, .. } = witness.unwrap();
    assert_eq!(
        json!([feasible, coordinates[0].decimal, minimal_polynomials, ranks]),
        json!([true, "2", ["x - 2"], [1]])
    );
}

#[test]
fn signs_and_hermite_give_the_building_blocks() {
    let quadratic = problem(QUADRATIC);
    let result = signs(&quadratic, Some(&point(&[-1, 0])), &Options::default()).unwrap();
    let SignConditions { parameters, unknowns, polynomials, in_domain, finite, nonreal, .. } = &result;
    assert_eq!(
        json!([parameters, unknowns, polynomials, in_domain, finite, nonreal]),
        json!([["a", "b"], ["x"], ["x"], true, true, []])
    );
    let Realization { signs: realised, count, witness, .. } = &result.real[1];
    assert_eq!((&realised[..], *count, Some(witness)), (&[1i8][..], 1usize, result.at.as_ref()));
    assert!(notation::write_signs(None, &result, Format::Text).unwrap().contains("On the real solutions"));
    let SignConditions { excluded, minors, .. } =
        signs(&quadratic, None, &options(|o| o.minors = true)).unwrap();
    assert!(!excluded.is_empty() && minors.is_some_and(|minors: Vec<Polynomial>| !minors.is_empty()));

    let result = hermite(&quadratic, &["x/2"], &Options::default()).unwrap();
    let Hermite { parameters, unknowns, basis, excluded, matrices, .. } = &result;
    assert_eq!(json!([parameters, unknowns, basis, excluded]), json!([["a", "b"], ["x"], ["1", "x"], []]));
    let HermiteMatrix { polynomial, rank, entries, minors, .. } = &matrices[0];
    let Fraction { numerator, denominator, .. } = &entries[0][0];
    assert_eq!(
        json!([polynomial.to_string(), rank, numerator, denominator]),
        json!(["(x)/(2)", 2, "-a", "2"])
    );
    assert_eq!(minors[0], entries[0][0]);
    assert!(notation::write_hermite(None, &result, Format::Latex).unwrap().contains("pmatrix"));
}

#[test]
fn plot_draws_every_part_of_a_layout() {
    let changes: [fn(&mut Layout); 7] = [
        |layout| layout.axes = Some("b,a".into()),
        |layout| layout.at = Some("a=1".into()),
        |layout| layout.view = Some("a=0..1,b=0..1".into()),
        |layout| layout.around = Some("a=-30,b=1".into()),
        |layout| layout.size = Some("80x64".into()),
        |layout| layout.dark = true,
        |layout| (layout.at, layout.unknown) = (Some("b=1".into()), Some("x".into())),
    ];
    let draw = |change: fn(&mut Layout)| {
        let mut layout = Layout::default();
        layout.size = Some("64x64".into());
        change(&mut layout);
        plot::svg(&problem(QUADRATIC), &layout, &Options::default()).unwrap()
    };
    let plain = draw(|_| {});
    assert!(plain.starts_with("<svg") && changes.into_iter().all(|change| draw(change) != plain));
}

#[derive(Default)]
struct Log {
    stops: bool,
    stages: Mutex<Vec<Stage>>,
    partials: Mutex<Vec<Classification>>,
}

impl Monitor for Log {
    fn progress(&self, Progress { stage, done, total, .. }: Progress) {
        assert!(total.is_none_or(|total: usize| done <= total));
        self.stages.lock().unwrap().push(stage);
    }

    fn should_stop(&self) -> bool {
        self.stops
    }

    fn wants_partial(&self) -> bool {
        true
    }

    fn partial(&self, result: &Classification) {
        self.partials.lock().unwrap().push(result.clone());
    }

    fn advice(&self, message: &str) {
        panic!("a quadratic needs no advice: {message}");
    }
}

#[test]
fn a_monitor_follows_and_stops_the_work() {
    struct Silent;
    impl Monitor for Silent {}
    let run =
        |monitor: Arc<dyn Monitor>| classify(&problem(QUADRATIC), &options(|o| o.monitor = Some(monitor)));
    let log = Arc::new(Log::default());
    assert_eq!(run(log.clone()), run(Arc::new(Silent)));
    assert!(log.stages.lock().unwrap().contains(&Stage::Border));
    assert!(log.partials.lock().unwrap().iter().any(|partial| !partial.complete));
    assert_eq!(
        run(Arc::new(Log { stops: true, ..Log::default() })).unwrap_err().kind,
        ErrorKind::Interrupted
    );
}
