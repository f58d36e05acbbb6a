//! Models whose bifurcations are known by hand.

use rootscape::BifurcationKind::{Boundary, BranchPoint, Fold, Hopf};
use rootscape::{Answer, BifurcationKind, Classification, ErrorKind, Formulas, Outcome, Stability};

use crate::{classify, equilibria, model, point, solve, with};

const BRUSSELATOR: &str = "parameters: a, b\nx' = a - (b + 1)*x + x^2*y\ny' = b*x - x^2*y\na > 0, b > 0";

fn bifurcations(result: &Classification) -> Vec<(String, BifurcationKind)> {
    let found = result.bifurcations.iter().flatten();
    found.map(|found| (result.polynomials[found.polynomial].to_string(), found.kind)).collect()
}

fn marks(text: &str, at: &str) -> Vec<Option<bool>> {
    solve(&model(text), &point(at)).solutions.unwrap().iter().map(|solution| solution.stable).collect()
}

/// The answer at each point of the line that has a bifurcation.
fn special_points(result: &Classification) -> Vec<(&str, BifurcationKind, Outcome)> {
    let points = result.line.iter().flat_map(|line| &line.points);
    points.filter_map(|point| Some((&*point.value.decimal, point.bifurcation?, point.outcome))).collect()
}

#[test]
fn the_brusselator_has_its_hopf_line() {
    let result = classify(&model(BRUSSELATOR));
    assert_eq!(bifurcations(&result), [("a^2 - b + 1".into(), Hopf)]);
    assert_eq!(result.answer_at(&point("2 49/10")), Some(equilibria(1, 1)));
    assert_eq!(result.answer_at(&point("2 51/10")), Some(equilibria(1, 0)));
    assert_eq!(Classification::from_json(&serde_json::to_string(&result).unwrap()).unwrap(), result);
}

#[test]
fn stability_is_exact_on_the_hopf_line_and_next_to_it() {
    let tiny = format!("1{}", "0".repeat(300));
    assert_eq!(marks(BRUSSELATOR, "2 5"), [Some(false)]);
    assert_eq!(marks(BRUSSELATOR, &format!("2 4{}/{tiny}", "9".repeat(300))), [Some(true)]);
    assert_eq!(marks(BRUSSELATOR, &format!("2 5{}1/{tiny}", "0".repeat(299))), [Some(false)]);
}

#[test]
fn lorenz_has_a_pitchfork_at_one_and_a_hopf_point_at_470_over_19() {
    let text = "parameters: rho\nx' = 10*(y - x)\ny' = rho*x - y - x*z\nz' = x*y - 8/3*z\nrho > 0";
    let result = classify(&model(text));
    assert_eq!(bifurcations(&result), [("rho - 1".into(), BranchPoint), ("19*rho - 470".into(), Hopf)]);
    let [pitchfork, hopf] = [equilibria(1, 0), equilibria(3, 0)].map(Outcome::Answer);
    assert_eq!(special_points(&result), [("1", BranchPoint, pitchfork), ("24.7368421052632", Hopf, hopf)]);
    assert_eq!(marks(text, "24"), [Some(true), Some(false), Some(true)]);
    // The two equilibria are irrational there.
    assert_eq!(marks(text, "470/19"), [Some(false); 3]);
}

#[test]
fn a_neutral_saddle_is_no_hopf_bifurcation() {
    // The trace vanishes at a = 0, but the eigenvalues are then 1 and -1.
    let result = classify(&model("parameters: a\nx' = y\ny' = x + a*y"));
    assert_eq!(bifurcations(&result), []);
    assert!(result.regions.iter().all(|region| region.answer == equilibria(1, 0)));
    assert_eq!(bifurcations(&classify(&model("parameters: a\nx' = y\ny' = -x + a*y"))), [("a".into(), Hopf)]);
}

#[test]
fn folds_boundaries_and_branch_points_are_told_apart() {
    let kinds =
        |text: &str| Vec::from_iter(bifurcations(&classify(&model(text))).into_iter().map(|found| found.1));
    assert_eq!(kinds("parameters: r\nx' = r - x^2"), [Fold]);
    assert_eq!(kinds("parameters: r\nx' = r - (x^2 - 1)^2\nx > 0\nr < 1"), [Fold]);
    assert_eq!(kinds("parameters: r\nx' = r*x - x^2\nx >= 0"), [Boundary]);
    assert_eq!(kinds("parameters: r\nx' = r*x - x^3"), [BranchPoint]);
    // The branch that crosses violates the inequality on both sides, yet the other one loses its stability.
    assert_eq!(kinds("parameters: r\nx' = r*x - x^2\ny' = -x^2 - y\ny >= 0"), [BranchPoint]);
    // An equilibrium that comes from infinity is none of these.
    assert_eq!(kinds("parameters: r\nx' = 1 - r*x\nx > 0"), []);
}

#[test]
fn an_eigenvalue_may_change_its_sign_through_infinity() {
    let result = classify(&model("parameters: r\nx' = (1 - x)/(x - r)"));
    assert_eq!(result.answer_at(&point("0")), Some(equilibria(1, 1)));
    assert_eq!(result.answer_at(&point("2")), Some(equilibria(1, 0)));
    assert_eq!(bifurcations(&result), []);
}

#[test]
fn a_pole_on_one_equilibrium_does_not_hide_a_zero_on_another() {
    // The traces are r on the positive equilibrium and 1/r on the other, so their product is constant.
    let text = "parameters: r\nx' = y\ny' = 1 - x^2 + y*(r*(1 + x) + (1 - x))/(r*(1 - x) + (1 + x))\nx > 0";
    let result = classify(&model(text));
    assert_eq!(result.answer_at(&point("-1/2")), Some(equilibria(1, 1)));
    assert_eq!(result.answer_at(&point("1/2")), Some(equilibria(1, 0)));
}

#[test]
fn centres_and_multiple_equilibria_are_never_stable() {
    let answers =
        |text: &str| Vec::from_iter(classify(&model(text)).regions.iter().map(|region| region.answer));
    let lotka_volterra = "parameters: a, b\nx' = x*(a - y)\ny' = y*(x - b)\na > 0, b > 0";
    assert_eq!(answers(lotka_volterra), [equilibria(2, 0)]);
    assert_eq!(answers("parameters: a\nx' = -(x - a)^3"), [equilibria(1, 0)]);
    assert_eq!(
        answers("parameters: a\nx' = a*x^2*(x - 1)\ny' = x^2 - y"),
        [equilibria(2, 0), equilibria(2, 1)]
    );
}

#[test]
fn stability_is_within_the_conservation_laws() {
    let text = "parameters: k, T\nA <-> B, k, 1\nA(0) = T\nk > 0, T > 0";
    assert_eq!(marks(text, "2 3"), [Some(true)]);
    assert_eq!(solve(&model(text), &point("2 3")).stable, Some(1));
}

#[test]
fn an_equilibrium_without_a_jacobian_matrix_is_not_marked() {
    let text = "parameters: a\nx' = a*sqrt(x) - x\na > 0";
    assert_eq!(marks(text, "2"), [None, Some(true)]);
    assert_eq!(solve(&model(text), &point("2")).stable, None);
    let error = rootscape::classify(&model(text), &with(Stability::All)).unwrap_err();
    assert_eq!(error.kind, ErrorKind::Unsupported);
    assert!(rootscape::classify(&model(text), &with(Stability::Auto)).unwrap().stability_omitted);
}

#[test]
fn the_options_choose_whether_stability_is_counted() {
    let run = |stability, formulas| {
        let mut options = with(stability);
        options.formulas = formulas;
        rootscape::classify(&model(BRUSSELATOR), &options)
    };
    let [auto, none, signs] = [
        run(Stability::Auto, Formulas::Auto),
        run(Stability::None, Formulas::Auto),
        run(Stability::Auto, Formulas::Signs),
    ]
    .map(Result::unwrap);
    assert_eq!((auto.regions.len(), auto.stability_omitted), (2, false));
    assert_eq!((none.regions[0].answer, none.stability_omitted), (Answer::Count(1), false));
    assert_eq!((signs.regions[0].answer, signs.stability_omitted), (Answer::Count(1), true));
    assert_eq!(run(Stability::All, Formulas::Signs).unwrap_err().kind, ErrorKind::Unsupported);
}
