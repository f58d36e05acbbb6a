//! Pictures against `solve`, which shares none of their geometry and none of the parametric matrices.

mod models;

use super::*;
use crate::base::{ErrorKind, Random};
use crate::commands::plot::path::{Point, distance};
use crate::commands::plot::picture;
use crate::commands::plot::span::{self, Span};
use crate::commands::solve::solve;
use crate::model::Answer;
use crate::notation::parse_rational;
use num_rational::BigRational;

const QUADRATIC: &str = include_str!("../../../../examples/quadratic.txt");
const QUARTIC: &str = include_str!("../../../../examples/quartic.txt");
const THIN_BAND: &str = "parameters: a, b\nx^2 + (b - a^2)*(10^30*(b - a^2) - 1) = 0";

fn layout(flags: &[(&str, &str)]) -> Layout {
    let flag = |name| flags.iter().find(|flag| flag.0 == name).map(|flag| flag.1.to_owned());
    let size = flag("size").or(Some("240x200".into()));
    Layout {
        axes: flag("axes"),
        at: flag("at"),
        view: flag("view"),
        log: flag("log"),
        around: flag("around"),
        unknown: flag("unknown"),
        size,
        ..Layout::default()
    }
}

fn picture(text: &str, flags: &[(&str, &str)]) -> Result<Picture> {
    draw(&Problem::parse(text).unwrap(), &layout(flags), &Options::default(), &mut None)
}

fn polylines(path: &str) -> Vec<Vec<Point>> {
    let point = |text: &str| text.split_once(' ').map(|(x, y)| [x, y].map(|n| n.parse().unwrap())).unwrap();
    path.split('M').skip(1).map(|line| line.trim_end_matches('Z').split('L').map(point).collect()).collect()
}

fn covers(path: &str, [x, y]: Point) -> bool {
    let crossings = |polygon: &Vec<Point>| {
        let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
        sides
            .filter(|(a, b)| {
                (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
            })
            .count()
    };
    polylines(path).iter().map(crossings).sum::<usize>() % 2 == 1
}

/// The answers whose fills cover a place; `None` is the hatching.
fn painted(picture: &Picture, place: Point) -> Vec<Option<Answer>> {
    let layers =
        picture.fills.iter().map(|fill| (Some(fill.answer), &fill.path)).chain([(None, &picture.outside)]);
    layers.filter(|(_, path)| covers(path, place)).map(|(answer, _)| answer).collect()
}

fn span(axis: &picture::Axis) -> Span {
    let [low, high] = axis.range.clone().map(|end| parse_rational(&end).unwrap());
    Span { low, high, logarithmic: axis.logarithmic }
}

fn counts(picture: &Picture) -> Vec<Answer> {
    picture.fills.iter().map(|fill| fill.answer).collect()
}

fn assert_agrees_with_solve(text: &str, picture: &Picture) {
    let problem = Problem::parse(text).unwrap();
    let [width, height] = [picture.width, picture.height].map(f64::from);
    let truth = |[x, y]: Point| {
        let value = |name: &String| -> BigRational {
            match picture.slice.iter().find(|fixed| fixed.name == *name) {
                Some(fixed) => parse_rational(&fixed.value).unwrap(),
                None if *name == picture.horizontal.name => span(&picture.horizontal).value_at(x / width),
                None => span(&picture.vertical).value_at(1.0 - y / height),
            }
        };
        let point: Vec<_> = problem.parameters().iter().map(value).collect();
        let found = solve(&problem, &point, &Options { digits: 1, ..Options::default() }).unwrap();
        let answer =
            |count| found.stable.map_or(Answer::Count(count), |stable| Answer::Equilibria { count, stable });
        found.in_domain.then(|| answer(found.count.unwrap()))
    };
    let mut random = Random::new(3);
    let mut compared = 0;
    for _ in 0..60 {
        let place = [picture.width, picture.height].map(|side| f64::from(random.below(side)) + 0.5);
        // Within a pixel of a curve, the line that is drawn on it hides the fill.
        let around = [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]]
            .map(|[dx, dy]| [place[0] + dx, place[1] + dy]);
        if around.iter().all(|&near| painted(picture, near) == painted(picture, place)) {
            assert_eq!(painted(picture, place), [truth(place)], "at {place:?} in\n{text}");
            compared += 1;
        }
    }
    assert!(compared > 45, "only {compared} places were clear of the curves in\n{text}");
    for label in &picture.labels {
        assert_eq!(
            truth([label.x, label.y]),
            Some(label.answer),
            "the label at {} {} in\n{text}",
            label.x,
            label.y
        );
    }
}

#[test]
fn automatic_views_show_every_region_in_its_true_colour() {
    let examples: [(&str, &[usize]); 6] = [
        (QUADRATIC, &[0, 1, 2]),
        (include_str!("../../../../examples/kuramoto.txt"), &[0, 2, 4, 6]),
        (include_str!("../../../../examples/toggle-switch.txt"), &[1, 3]),
        (include_str!("../../../../examples/cuspidal-arm.txt"), &[0, 2, 4]),
        (include_str!("../../../../examples/duffing.txt"), &[1, 3]),
        ("parameters: a, b\n(x^2 - a + 3000)*(x^2 - 1000*b + 2) = 0", &[0, 2, 4]),
    ];
    for (text, expected) in examples {
        let picture = picture(text, &[]).unwrap();
        assert_eq!(
            counts(&picture),
            expected.iter().copied().map(Answer::Count).collect::<Vec<_>>(),
            "{text}"
        );
        assert_agrees_with_solve(text, &picture);
    }
}

#[test]
fn slices_take_their_axes_in_any_order() {
    for flags in [
        [("axes", "r,q"), ("at", "p=-2")],
        [("axes", "p,r"), ("at", "q=1/3")],
        [("axes", "r"), ("at", "p=-2,q=1/2")],
    ] {
        let picture = picture(QUARTIC, &flags).unwrap();
        assert_eq!(picture.horizontal.name, flags[0].1[..1]);
        assert_eq!(counts(&picture), [0, 2, 4].map(Answer::Count));
        assert_agrees_with_solve(QUARTIC, &picture);
    }
}

#[test]
fn a_band_far_thinner_than_doubles_is_found_and_drawn() {
    let picture = picture(THIN_BAND, &[("around", "a=1,b=1+10^-31")]).unwrap();
    assert_eq!(counts(&picture), [0, 2].map(Answer::Count));
    assert!(picture.labels.iter().any(|label| label.answer == Answer::Count(2)));
    assert_agrees_with_solve(THIN_BAND, &picture);
}

#[test]
fn the_boundary_lies_on_the_curve() {
    let picture =
        picture("parameters: a, b\nx^2 + a^2 + b^2 = 1", &[("view", "a=-1.2..1.2,b=-1..1")]).unwrap();
    let points = polylines(&picture.boundary).concat();
    assert!(points.len() > 50);
    assert!(points.iter().all(|&point| (distance(point, [120.0, 100.0]) - 100.0).abs() < 0.03));
}

#[test]
fn logarithmic_axes_make_a_power_law_straight() {
    let text = "parameters: a, b\nx^2 + a*x + b = 0";
    let picture = picture(text, &[("log", "a,b"), ("view", "a=1e-3..1e3,b=1e-6..1e4")]).unwrap();
    let ticks: Vec<_> =
        picture.horizontal.ticks.iter().map(|tick| (tick.place, tick.label.as_str())).collect();
    assert_eq!(ticks, [(40.0, "0.01"), (120.0, "1"), (200.0, "100")]);
    // A decade is 40 pixels across and 20 up, so b = a²/4 is a diagonal.
    let points = polylines(&picture.boundary).concat();
    assert!(
        points.len() >= 2 && points.iter().all(|[x, y]| (x + y - 200.0 - 20.0 * 4f64.log10()).abs() < 0.05)
    );
    assert_agrees_with_solve(text, &picture);
}

#[test]
fn one_logarithmic_axis_serves_at_any_depth_of_zoom() {
    let picture = |view| picture(THIN_BAND, &[("log", "a"), ("view", view)]).unwrap();
    for view in ["a=1-1e-30..1+1e-30,b=1-1e-30..1+2e-30", "a=1e-17..1e-14,b=-1e-30..3e-30"] {
        assert_eq!(counts(&picture(view)), [0, 2].map(Answer::Count));
        assert_agrees_with_solve(THIN_BAND, &picture(view));
    }
}

#[test]
fn a_diagram_has_breakpoints_and_branches() {
    let picture = picture("parameters: a\nx^2 + a^2 = 2\na > -1", &[("view", "a=-2..2")]).unwrap();
    let diagram = picture.diagram.as_ref().unwrap();
    let breakpoints: Vec<_> =
        diagram.breakpoints.iter().map(|tick| (tick.place, tick.label.as_str())).collect();
    assert_eq!(breakpoints, [(60.0, "−1"), (204.85, "≈1.414")]);
    let branches = polylines(&diagram.branches);
    assert_eq!(branches.len(), 2);
    for [x, y] in branches.concat() {
        let value =
            span::approximate(&span(&picture.vertical).value_at(1.0 - y / (200.0 - diagram.line_height)));
        assert!((distance([x / 60.0 - 2.0, value], [0.0; 2]) - 2f64.sqrt()).abs() < 1e-3);
    }
}

#[test]
fn bad_layouts_are_refused_by_name() {
    for (flags, cause) in [
        (&[("axes", "a,c")][..], "`c`"),
        (&[("axes", "a,a")], "two different"),
        (&[("axes", "a,b"), ("at", "a=1")], "`a` is an axis"),
        (&[("at", "a=1,b=2")], "free to vary"),
        (&[("view", "a=2..1")], "low to high"),
        (&[("view", "a=1")], "range such as"),
        (&[("around", "a=1")], "a value for each"),
        (&[("log", "x")], "`log` names `x`"),
        (&[("log", "b"), ("view", "b=0..1")], "`b` is logarithmic"),
        (&[("log", "a"), ("around", "a=-1,b=1")], "`around` must be positive"),
        (&[("size", "10x99999")], "WIDTHxHEIGHT"),
    ] {
        let error = picture(QUADRATIC, flags).unwrap_err();
        assert!(error.kind == ErrorKind::Input && error.message.contains(cause), "{flags:?}: {error}");
    }
}

#[test]
fn names_stay_text_in_the_svg() {
    let mut picture = picture(QUADRATIC, &[]).unwrap();
    picture.horizontal.name = "<script>&".into();
    assert!(picture.to_svg(false).contains("&lt;script&gt;&amp;"));
}
