//! Each route against the plain decomposition, on seeded statements. Their coefficients are small, so that many of
//! the points that are tried lie on the border, or make a leading coefficient vanish.

use num_rational::BigRational;

use super::{Attempt, Route, unless_too_large};
use crate::algebra::polynomial::{Monomial, Poly};
use crate::base::{Context, Random};
use crate::model::{Formula, Options, Proposition, Reduction, Statement};
use crate::real::Relation;
use crate::real::cad::{Mode, Work};

const RELATIONS: [Relation; 7] = [
    Relation::Equal,
    Relation::Equal,
    Relation::NotEqual,
    Relation::Greater,
    Relation::GreaterOrEqual,
    Relation::Less,
    Relation::LessOrEqual,
];

/// The sizes of a family of random statements. The degree is that in each bound variable.
#[derive(Clone, Copy)]
struct Shape {
    parameters: usize,
    bound: usize,
    degree: u32,
}

fn comparison(random: &mut Random, Shape { parameters, bound, degree }: Shape) -> Proposition {
    let terms = 2 + random.below(3);
    let term = |_| {
        let mut monomial = Monomial::one(parameters + bound);
        monomial[parameters + random.below(bound as u32) as usize] = random.below(degree + 1);
        let other = random.below(1 + (parameters + bound) as u32) as usize;
        if other < parameters + bound && monomial[other] == 0 {
            monomial[other] = 1;
        }
        (monomial, [-2, -1, 1, 1, 2][random.below(5) as usize].into())
    };
    let poly = Poly::from_terms(parameters + bound, (0..terms).map(term));
    Proposition::Comparison(poly, RELATIONS[random.below(7) as usize])
}

fn statement(random: &mut Random, shape: Shape) -> Statement {
    let mode = |random: &mut Random| if random.below(2) == 0 { Mode::All } else { Mode::Any };
    let mut proposition = comparison(random, shape);
    for _ in 0..1 + random.below(2) {
        proposition = Proposition::Junction(mode(random), vec![proposition, comparison(random, shape)]);
    }
    for variable in (shape.parameters..shape.parameters + shape.bound).rev() {
        // Nearly always, `exists` of a disjunction is true and `forall` of a conjunction is false.
        let own = if let Proposition::Junction(inner, _) = proposition { inner.dual() } else { mode(random) };
        proposition = Proposition::Quantified(own, vec![variable], Box::new(proposition));
    }
    let names = |stem: &str, count: usize| (0..count).map(|k| format!("{stem}{k}")).collect();
    let (parameters, bound) = (names("a", shape.parameters), names("x", shape.bound));
    Statement { parameters, bound, outermost: vec![shape.parameters], proposition, warnings: Vec::new() }
}

/// `None` if the route needs more than a fraction of a second.
fn by_route(statement: &Statement, route: Route, generic: bool) -> Option<Reduction> {
    let (work, options) = (Work::new(&Context::default(), 1e8), Options { generic, ..Options::default() });
    let outcome = Attempt::new(
        [statement.parameters.len(), statement.bound.len()],
        route,
        &mut Default::default(),
        &work,
    )
    .run(statement, &options);
    unless_too_large(outcome).unwrap()
}

/// The truth at a point, by the plain decomposition of the bound variables alone.
fn truth_at(statement: &Statement, point: &[BigRational]) -> Option<bool> {
    let fixed = statement.specialized(&point.iter().cloned().map(Some).collect::<Vec<_>>());
    Some(by_route(&fixed, Route::Decomposition, false)?.formula == Formula::Constant(true))
}

/// Checks a route on some statements, and gives those of its results that are not constant.
fn check(route: Route, generic: bool, shape: Shape, seed: u64) -> Vec<Reduction> {
    let (mut random, mut results) = (Random::new(seed), Vec::new());
    for _ in 0..40 {
        let statement = statement(&mut random, shape);
        let Some(result) = by_route(&statement, route, generic) else { continue };
        assert!(generic || result.excluded.is_empty());
        for _ in 0..16 {
            let coordinate = |_| BigRational::new(random.within(2).into(), (1 + random.below(3) / 2).into());
            let point: Vec<BigRational> = (0..shape.parameters).map(coordinate).collect();
            if let Some((claimed, truth)) = result.holds_at(&point).zip(truth_at(&statement, &point)) {
                assert_eq!(claimed, truth, "{route:?} at {point:?} on\n{statement}");
            }
        }
        results.extend(Some(result).filter(|result| !matches!(result.formula, Formula::Constant(_))));
    }
    assert!(results.len() >= 10, "only {} answers depend on the parameters", results.len());
    results
}

#[test]
fn the_decomposition_is_right_all_over_its_cells() {
    check(Route::Decomposition, false, Shape { parameters: 2, bound: 1, degree: 3 }, 1);
    check(Route::Decomposition, false, Shape { parameters: 2, bound: 2, degree: 2 }, 2);
    check(Route::Decomposition, false, Shape { parameters: 3, bound: 1, degree: 2 }, 3);
}

#[test]
fn solving_equations_agrees_with_the_decomposition() {
    check(Route::Equations, false, Shape { parameters: 2, bound: 2, degree: 2 }, 4);
}

#[test]
fn virtual_substitution_agrees_with_the_decomposition() {
    check(Route::Linear, false, Shape { parameters: 2, bound: 2, degree: 1 }, 5);
    check(Route::Quadratic, false, Shape { parameters: 2, bound: 1, degree: 2 }, 6);
    check(Route::Quadratic, false, Shape { parameters: 1, bound: 2, degree: 2 }, 7);
}

#[test]
fn signatures_agree_with_the_decomposition() {
    let results = check(Route::Signatures, false, Shape { parameters: 3, bound: 1, degree: 4 }, 8);
    assert!(results.iter().filter(|result| !result.matrices.is_empty()).count() >= 10);
}

#[test]
fn generic_answers_are_right_off_their_exceptions() {
    for (route, seed) in [(Route::Quadratic, 9), (Route::Decomposition, 10)] {
        let results = check(route, true, Shape { parameters: 2, bound: 1, degree: 2 }, seed);
        assert!(results.iter().any(|result| !result.excluded.is_empty()));
    }
}

#[test]
fn rational_witnesses_and_counterexamples_settle_their_statements() {
    let (mut random, mut checked) = (Random::new(11), 0);
    for round in 0..120 {
        let closed = statement(&mut random, Shape { parameters: 0, bound: 2 + round % 2, degree: 2 });
        let Some(result) = by_route(&closed, Route::Quadratic, false) else { continue };
        let Proposition::Quantified(mode, _, body) = &closed.proposition else { unreachable!() };
        let values = if mode.decisive() { &result.witness } else { &result.counterexample };
        assert_eq!(values.is_some(), result.formula == Formula::Constant(mode.decisive()), "{closed}");
        if let Some(first) =
            values.as_ref().map(|values| &values[0].value).filter(|value| value.lower == value.upper)
        {
            let (parameters, bound) = (closed.bound[..1].to_vec(), closed.bound[1..].to_vec());
            let open = Statement {
                parameters,
                bound,
                outermost: Vec::new(),
                proposition: (**body).clone(),
                warnings: Vec::new(),
            };
            assert_eq!(
                truth_at(&open, std::slice::from_ref(&first.lower)),
                Some(mode.decisive()),
                "{closed}"
            );
            checked += 1;
        }
    }
    assert!(checked >= 30, "{checked}");
}
