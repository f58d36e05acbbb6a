//! Pictures of dynamical models, against bifurcations that are known in closed form.

use super::*;
use crate::commands::plot::picture::Feature;
use crate::commands::plot::span::approximate;
use crate::notation::read::Reading;

const BRUSSELATOR: &str = "parameters: a, b\nx' = a - (b + 1)*x + x^2*y\ny' = b*x - x^2*y\na > 0, b > 0";
const LORENZ: &str = "parameters: r\nx' = 10*(y - x)\ny' = r*x - y - x*z\nz' = x*y - 8/3*z";
/// Its equilibria have `k3 = X^3 - k1*X^2 + k4*X`.
const SCHLOGL: &str = "parameters: k1, k3, k4\n2X <-> 3X, k1, 1\n0 <-> X, k3, k4\nk1 > 0, k3 > 0, k4 > 0";
const TOGGLE: &str = "parameters: a, b\nu' = a/(1 + v^2) - u\nv' = b/(1 + u^2) - v\na > 0, b > 0";

/// From pixels to the values on the axes.
fn values(picture: &Picture, [x, y]: Point) -> Point {
    let height = f64::from(picture.height) - picture.diagram.as_ref().map_or(0.0, |own| own.line_height);
    let across = span(&picture.horizontal).value_at(x / f64::from(picture.width));
    [across, span(&picture.vertical).value_at(1.0 - y / height)].map(|value| approximate(&value))
}

/// The vertices of the lines of one kind, as values.
fn curve(picture: &Picture, kind: Feature) -> Vec<Point> {
    let curves = picture.model.iter().flat_map(|model| &model.curves).filter(|curve| curve.kind == kind);
    curves.flat_map(|curve| polylines(&curve.path).concat()).map(|place| values(picture, place)).collect()
}

fn assert_all(points: &[Point], holds: impl Fn(f64, f64) -> bool) {
    assert!(!points.is_empty() && points.iter().all(|&[x, y]| holds(x, y)), "{points:?}");
}

/// These must be all the special points.
fn assert_marks(picture: &Picture, expected: &[(Feature, Point)], tolerance: f64) {
    let points = picture.model.iter().flat_map(|model| &model.points);
    let found: Vec<_> = points.map(|point| (point.kind, values(picture, [point.x, point.y]))).collect();
    let is_found = |(kind, at): &(Feature, Point)| {
        found.iter().any(|(own, place)| own == kind && distance(*at, *place) < tolerance)
    };
    assert!(found.len() == expected.len() && expected.iter().all(is_found), "{found:?}");
}

#[test]
fn a_switch_has_two_folds_and_an_unstable_branch_between_them() {
    let picture = picture(SCHLOGL, &[("at", "k1=9/2,k4=6")]).unwrap();
    assert_marks(&picture, &[(Feature::Fold, [2.5, 1.0]), (Feature::Fold, [2.0, 2.0])], 0.01);
    let is_equilibrium = |k3: f64, x: f64| (x * x * x - 4.5 * x * x + 6.0 * x - k3).abs() < 0.01;
    let [stable, unstable] = [Feature::Stable, Feature::Unstable].map(|kind| curve(&picture, kind));
    assert_all(&stable, |k3, x| is_equilibrium(k3, x) && !(1.001..1.999).contains(&x));
    assert_all(&unstable, |k3, x| is_equilibrium(k3, x) && (0.999..2.001).contains(&x));
}

#[test]
fn lorenz_has_a_pitchfork_and_two_hopf_points() {
    let picture = picture(LORENZ, &[]).unwrap();
    let (r, x) = (470.0 / 19.0, (8.0f64 / 3.0 * 451.0 / 19.0).sqrt());
    let expected = [(Feature::BranchPoint, [1.0, 0.0]), (Feature::Hopf, [r, x]), (Feature::Hopf, [r, -x])];
    assert_marks(&picture, &expected, 0.02);
    assert_all(&curve(&picture, Feature::Stable), |at, x| at < r + 0.01 && (at < 1.01 || x.abs() > 0.01));
}

#[test]
fn an_epidemic_leaves_the_orthant_at_its_threshold() {
    let text = "parameters: b\nS' = 1 - b*S*I - S\nI' = b*S*I - 2*I\nS >= 0, I >= 0, b > 0";
    assert_marks(&picture(text, &[("unknown", "S")]).unwrap(), &[(Feature::Boundary, [2.0, 1.0])], 0.01);
}

#[test]
fn an_exchange_of_stability_is_marked_although_the_answer_stays() {
    let picture = picture("parameters: r\nx' = (r - x)*(x - 1)", &[]).unwrap();
    assert_marks(&picture, &[(Feature::StabilityChange, [1.0, 1.0])], 0.01);
}

#[test]
fn branches_have_their_stability_where_the_regions_have_none() {
    // The further variables are stable, and only make the model too large for stable counts by region.
    let text = format!("{BRUSSELATOR}\nz' = 2 - z - z^5\nw' = 2 - w - w^7");
    let picture = picture(&text, &[("at", "a=2"), ("unknown", "y")]).unwrap();
    assert_eq!(counts(&picture), [Answer::Count(1)]);
    assert_marks(&picture, &[(Feature::StabilityChange, [5.0, 2.5])], 0.05);
    assert_all(&curve(&picture, Feature::Stable), |b, _| b < 5.001);
    assert_all(&curve(&picture, Feature::Unstable), |b, _| b > 4.999);
}

#[test]
fn the_hopf_curve_of_the_brusselator_is_a_parabola() {
    let picture = picture(BRUSSELATOR, &[("view", "a=0..2,b=0..5")]).unwrap();
    assert_all(&curve(&picture, Feature::Hopf), |a, b| (b - 1.0 - a * a).abs() < 0.01);
    assert_marks(&picture, &[], 0.0);
    assert_agrees_with_solve(BRUSSELATOR, &picture);
}

#[test]
fn a_saddle_with_zero_trace_is_no_hopf_point() {
    // The eigenvalues have the sum a and the product -b.
    let picture =
        picture("parameters: a, b\nx' = y\ny' = b*x + a*y", &[("view", "a=-1..1,b=-1..1")]).unwrap();
    assert_all(&curve(&picture, Feature::Hopf), |a, b| a.abs() < 0.01 && b < 0.02);
}

#[test]
fn cusps_are_marked_and_a_crossing_of_folds_is_not() {
    let cusps = |text, flags: &[(&str, &str)], places: &[Point]| {
        let expected: Vec<_> = places.iter().map(|&place| (Feature::Cusp, place)).collect();
        assert_marks(&picture(text, flags).unwrap(), &expected, 0.005);
    };
    cusps(TOGGLE, &[], &[[2.0, 2.0]]);
    cusps(SCHLOGL, &[("axes", "k4,k3"), ("at", "k1=3")], &[[3.0, 1.0]]);
    // The folds of this swallowtail cross at a = 0, b = 1.
    let (quartic, a) = ("parameters: a, b\nx' = x^4 - 2*x^2 + a*x + b", 8.0 / 27f64.sqrt());
    let view = [("view", "a=-2..2,b=-1..2")];
    cusps(quartic, &view, &[[a, -1.0 / 3.0], [-a, -1.0 / 3.0]]);
    cusps(&format!("{quartic}\nx >= 0"), &view, &[[a, -1.0 / 3.0]]);
}

#[test]
fn a_wide_range_is_logarithmic_only_for_a_model() {
    let view = ("view", "a=0.1..1000,b=1..50");
    let scales = |picture: &Picture| [picture.horizontal.logarithmic, picture.vertical.logarithmic];
    let model = picture(TOGGLE, &[view]).unwrap();
    assert_eq!(scales(&model), [true, false]);
    assert_agrees_with_solve(TOGGLE, &model);
    assert_eq!(scales(&picture(TOGGLE, &[view, ("log", "none")]).unwrap()), [false, false]);
    assert_eq!(scales(&picture(QUADRATIC, &[view]).unwrap()), [false, false]);
}

#[test]
fn the_first_view_shows_a_narrow_switch_and_the_published_value() {
    let problem = |vary: &str| {
        let text = "A <-> 2A, k, 1\nA + B <-> C, 1, 1\nC <-> B, 1, 0.2\nB(0) = T\nk = 8.5\nT = 30";
        Problem::parse_with(text, &Reading::from_flags(&[], &[vary.into()], false).unwrap()).unwrap()
    };
    let picture =
        |vary, flags: &[_]| draw(&problem(vary), &layout(flags), &Options::default(), &mut None).unwrap();
    let published = |picture: &Picture| {
        let mut points = picture.model.iter().flat_map(|model| &model.points);
        points.find(|point| point.kind == Feature::Published).map(|point| values(picture, [point.x, point.y]))
    };
    let is_bistable = |label: &picture::Label| label.answer == Answer::Equilibria { count: 3, stable: 2 };
    let (diagram, map) = (picture("k", &[]), picture("k,T", &[("size", "480x400")]));
    assert!(diagram.labels.iter().any(is_bistable) && map.labels.iter().any(is_bistable));
    assert!((published(&diagram).unwrap()[0] - 8.5).abs() < 1e-3);
    assert!(distance(published(&map).unwrap(), [8.5, 30.0]) < 0.01);
    assert!(published(&picture("k,T", &[("axes", "k")])).is_some());
    assert!(published(&picture("k,T", &[("at", "T=31")])).is_none());
}

#[test]
fn curves_that_share_their_pixels_keep_their_kinds() {
    let kinds = |text: &str| {
        let model = picture(text, &[("view", "a=-1..1,b=-1..1")]).unwrap().model.unwrap();
        model.curves.iter().map(|curve| curve.kind).collect::<Vec<_>>()
    };
    let band = "(b - a/3)*(10^9*(b - a/3) - 1)";
    assert_eq!(kinds(&format!("parameters: a, b\nx' = x^2 + {band}")), [Feature::Fold]);
    // With this inequality, the equilibria in the band do not count, and nothing changes on its sides.
    assert_eq!(kinds(&format!("parameters: a, b\nx' = x^2 + {band}\nx^2 + 1 < a")), []);
}

#[test]
fn a_constant_unknown_is_shown_on_its_own_scale() {
    let picture = picture("parameters: a\nx' = 2 - 10^6*x^2\ny' = a*x - y\nx > 0", &[]).unwrap();
    let [low, high] = picture.vertical.range.map(|end| approximate(&parse_rational(&end).unwrap()));
    assert!((0.0..0.001).contains(&low) && (0.002..0.003).contains(&high), "{low} {high}");
}
