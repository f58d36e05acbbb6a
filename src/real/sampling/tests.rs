//! The samplers against each other, and against random points.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::cylinders::Cylinders;
use super::projection::{Projection, project};
use super::*;
use crate::algebra::factor::factors_of_all;
use crate::arithmetic::sign;
use crate::base::{Context, Random};
use crate::testing::{parse, poly, rational};

pub(super) fn space(polys: &[Poly], domain: Vec<(Poly, Relation)>) -> Space {
    let border =
        factors_of_all(polys.iter().chain(domain.iter().map(|(poly, _)| poly)), &Context::default()).unwrap();
    Space { parameters: polys[0].variables(), domain, border, avoided: Vec::new() }
}

pub(super) fn conditions(space: &Space, points: &[Point]) -> BTreeSet<Vec<i8>> {
    points.iter().map(|point| space.border.iter().map(|poly| poly.sign_at(point)).collect()).collect()
}

pub(super) fn samples(sampler: Sampler, space: &Space) -> Vec<Point> {
    let (context, mut all) = (Context::default(), Vec::new());
    let cells = Cells::by(sampler, space, &mut { Budget::UNLIMITED }, &context).unwrap().unwrap();
    let flow = cells.for_each_batch(&context, |points| {
        all.extend_from_slice(points);
        Ok(ControlFlow::Continue(()))
    });
    assert!(flow.unwrap().is_continue());
    all
}

/// By a cylindrical decomposition of the whole space, with a second order from the given cost on.
fn cylindrical_samples(space: &Space, worth_a_second_order: f64) -> Vec<Point> {
    lifted(space, worth_a_second_order, usize::MAX)
}

/// The same, with only the new cells above all but a few points of each line.
fn lifted(space: &Space, worth_a_second_order: f64, in_full: usize) -> Vec<Point> {
    let projection = project(space, worth_a_second_order, &mut { Budget::UNLIMITED }, &Context::default());
    lifted_over(projection.unwrap().unwrap(), space, in_full)
}

/// By the critical values of the strata, without the whole planes that are added for their short samples.
fn samples_after_cuts(space: &Space) -> Vec<Point> {
    let projection = strata::project(space, &mut { Budget::UNLIMITED }, &Context::default());
    lifted_over(projection.unwrap().unwrap(), space, 0)
}

fn lifted_over(projection: Projection, space: &Space, in_full: usize) -> Vec<Point> {
    let (context, mut all) = (Context::default(), Vec::new());
    let flow = Cylinders::over(projection, space, in_full).visit(&context, &mut |points| {
        all.extend(points);
        Ok(ControlFlow::Continue(()))
    });
    assert!(flow.unwrap().is_continue());
    all
}

#[test]
fn critical_points_and_cylinders_meet_the_same_sign_conditions() {
    let mut random = Random::new(18);
    for round in 0..12 {
        let polys: Vec<Poly> =
            (0..3).map(|k| poly(&mut random, 3, if k + round % 2 < 2 { 2 } else { 1 }, 7)).collect();
        let space = space(&polys, Vec::new());
        let found = conditions(&space, &samples(Sampler::Cylindrical, &space));
        assert!(found.iter().flatten().all(|&sign| sign != 0));
        assert_eq!(conditions(&space, &samples(Sampler::CriticalPoints, &space)), found, "{polys:?}");
        let points: Vec<Point> =
            (0..100).map(|_| (0..3).map(|_| rational(&mut random, 1000)).collect()).collect();
        assert!(conditions(&space, &points).is_subset(&found));
    }
}

#[test]
fn lagrange_systems_and_cylinders_meet_the_same_sign_conditions() {
    let mut random = Random::new(21);
    let space = space(&[2, 2, 1].map(|degree| poly(&mut random, 4, degree, 7)), Vec::new());
    assert_eq!(space.support().len(), 4);
    let [critical, cylindrical] = [Sampler::CriticalPoints, Sampler::Cylindrical]
        .map(|sampler| conditions(&space, &samples(sampler, &space)));
    assert_eq!(critical, cylindrical);
}

#[test]
fn strata_lose_no_sign_condition() {
    let (mut random, mut compared) = (Random::new(22), 0);
    let rounds = std::env::var("ROOTSCAPE_ROUNDS").map_or(60, |rounds| rounds.parse().unwrap());
    for round in 0..rounds {
        // Few terms with coefficients ±1 make singular points, vertical lines and asymptotes.
        let mut surface = |degree: u32| {
            let terms = poly(&mut random, 3, degree, 3 + round % 4).into_terms().into_iter();
            Poly::from_terms(3, terms.map(|(m, c)| (m, if round % 5 == 0 { c } else { sign(&c).into() })))
        };
        let degrees = [&[3, 2, 2, 1][..], &[2, 2, 1, 1, 1, 1], &[4, 3]][round % 3];
        let mut polys: Vec<Poly> = degrees.iter().map(|&degree| surface(degree)).collect();
        if round % 2 == 0 {
            // Three surfaces through one curve.
            polys.push(&polys[degrees.len() - 1] + &polys[degrees.len() - 2]);
        }
        let sides = [(Poly::variable(3, round % 3), Relation::Less), (surface(1), Relation::Greater)];
        let space = space(&polys, sides[..round / 7 % 3].to_vec());
        if space.support().len() == 3 && !space.is_plainly_empty() {
            let expected = conditions(&space, &lifted(&space, f64::INFINITY, 0));
            assert_eq!(conditions(&space, &samples_after_cuts(&space)), expected, "{space:?}");
            compared += 1;
        }
    }
    assert!(2 * compared > rounds);
}

#[test]
fn strata_meet_components_that_have_equal_signs() {
    // One surface with eight ovals, around (±1, ±1, ±1), and a plane that halves four of them.
    let polys = ["10*(x^2 - 1)^2 + 10*(y^2 - 1)^2 + 10*(z^2 - 1)^2 - 1", "50*x + z - 50*y"];
    let [ovals, plane] = polys.map(|text| parse("x, y, z", text));
    let points = samples_after_cuts(&space(&[ovals.clone(), plane.clone()], Vec::new()));
    let octant = |point: &Point| Vec::from_iter(point.iter().map(|value| sign(value.numer())));
    let inside = points.iter().filter(|point| ovals.sign_at(point) < 0);
    assert_eq!(BTreeSet::from_iter(inside.map(|point| (octant(point), plane.sign_at(point)))).len(), 12);
}

#[test]
fn strata_are_chosen_for_many_surfaces_only() {
    let mut random = Random::new(23);
    let polys: Vec<Poly> = (0..10).map(|_| poly(&mut random, 3, 4, 12)).collect();
    assert!(strata::are_cheaper_than_cad(&space(&polys, Vec::new())));
    assert!(!strata::are_cheaper_than_cad(&space(&polys[..2], Vec::new())));
}

#[test]
fn a_second_order_loses_no_sign_condition() {
    let mut random = Random::new(19);
    let mut counts = [0, 0];
    for round in 0..16 {
        let variables = 3 + round % 2;
        let polys: Vec<Poly> =
            (0..3).map(|k| poly(&mut random, variables, if k < 2 { 2 } else { 1 }, 6)).collect();
        let space = space(&polys, Vec::new());
        let [all, few] = [f64::INFINITY, 0.0].map(|threshold| cylindrical_samples(&space, threshold));
        assert_eq!(conditions(&space, &few), conditions(&space, &all), "{polys:?}");
        counts = [counts[0] + all.len(), counts[1] + few.len()];
    }
    assert!(counts[1] < counts[0]);
}

#[test]
fn new_cells_alone_lose_no_sign_condition() {
    let (mut random, mut counts) = (Random::new(20), [0, 0]);
    for round in 0..90 {
        let (variables, degrees) = match round % 6 {
            0 => (3, &[2, 2, 1, 1][..]),
            1 => (4, &[2, 1, 1, 1][..]),
            _ => (2, &[4, 3, 2, 2, 1, 1][..]),
        };
        // Few terms make tangencies, asymptotes and crossings of many curves at once.
        let polys: Vec<Poly> =
            degrees.iter().map(|&d| poly(&mut random, variables, d, 2 + round % 7)).collect();
        let sides = [
            (polys[degrees.len() - 1].clone(), Relation::Greater),
            (Poly::variable(variables, round % 2), Relation::Less),
        ];
        let space = space(&polys, sides[..round / 6 % 3].to_vec());
        let all = cylindrical_samples(&space, f64::INFINITY);
        for threshold in [f64::INFINITY, 0.0] {
            let few = lifted(&space, threshold, 0);
            assert_eq!(conditions(&space, &few), conditions(&space, &all), "{space:?}");
            counts = [counts[0] + all.len(), counts[1] + few.len()];
        }
    }
    assert!(2 * counts[1] < counts[0], "{counts:?}");
}

#[test]
fn new_cells_alone_meet_components_that_have_equal_signs() {
    // One curve with four ovals, around (±1, ±1), and a disc that cuts one of them.
    let polys = ["10*(x^2 - 1)^2 + 10*(y^2 - 1)^2 - 1", "400*(x - 1)^2 + 400*(y - 9/8)^2 - 1"];
    let space = space(&polys.map(|text| parse("x, y", text)), Vec::new());
    let (oval, axes) = (parse("x, y", polys[0]), ["x", "y"].map(|text| parse("x, y", text)));
    let inside = lifted(&space, f64::INFINITY, 0).into_iter().filter(|point| oval.sign_at(point) < 0);
    let quadrants: BTreeSet<_> =
        inside.map(|point| axes.each_ref().map(|axis| axis.sign_at(&point))).collect();
    assert_eq!(quadrants.len(), 4);
}

#[test]
fn tiny_components_are_met() {
    // Two balls of radius 1/1000 with one sign condition, and a surface that only approaches a plane.
    let balls = "((x - 5)^2 + (y - 7)^2 + (z + 3)^2 - 1/1000000)*((x + 1)^2 + y^2 + (z - 2)^2 - 1/1000000)";
    let space = space(&[parse("x, y, z", balls), parse("x, y, z", "x*y - 1")], Vec::new());
    for points in [samples(Sampler::CriticalPoints, &space), cylindrical_samples(&space, 0.0)] {
        assert_eq!(conditions(&space, &points).len(), 4);
    }
}

#[test]
fn homogeneity_and_the_domain_lose_no_sign_condition() {
    let variables = "a, b, c, d";
    let polys =
        ["b^2 - 4*a*c", "a*d - b*c", "b^3 - 27*a^2*d", "a*c + b^2"].map(|text| parse(variables, text));
    for domain in
        [vec![], vec![("a", Relation::Greater), ("-c", Relation::LessOrEqual)], vec![("d", Relation::Less)]]
    {
        let space = space(
            &polys,
            domain.iter().map(|(text, relation)| (parse(variables, text), *relation)).collect(),
        );
        let inside =
            |point: &Point| space.domain.iter().all(|(poly, relation)| relation.holds(poly.sign_at(point)));
        let mut all = cylindrical_samples(&Space { domain: Vec::new(), ..space.clone() }, f64::INFINITY);
        all.retain(inside);
        let few = samples(Sampler::Cylindrical, &space);
        assert!(few.iter().all(inside));
        assert_eq!(conditions(&space, &few), conditions(&space, &all));
    }
}

#[test]
fn samples_stay_off_avoided_polynomials() {
    let avoided = ["x", "x - 1", "y + x + 1", "y - 1"].map(|text| parse("x, y", text)).to_vec();
    let space = Space { avoided, ..space(&[parse("x, y", "y")], Vec::new()) };
    let points = samples(Sampler::Cylindrical, &space);
    assert_eq!(points.len(), 2);
    assert!(points.iter().all(|point| space.avoided.iter().all(|poly| poly.sign_at(point) != 0)));
}
