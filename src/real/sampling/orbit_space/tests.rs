//! Samples by orbits against those of the plain decomposition.

use std::collections::BTreeSet;

use super::super::tests::{conditions, samples, space};
use super::super::{Budget, Cells, Sampler};
use super::*;
use crate::base::Random;
use crate::testing::{parse, poly};

/// The order of the group that is found, and the samples.
fn by_orbits(space: &Space) -> (usize, Vec<Point>) {
    let (context, mut all) = (&Context::default(), Vec::new());
    let orbits = OrbitSpace::of(space, context).unwrap().unwrap();
    let cells = Cells::new(&orbits.space, &mut { Budget::UNLIMITED }, context).unwrap().unwrap();
    let flow = cells.for_each_batch(context, |batch| {
        orbits.visit(batch, context, &mut |points| {
            all.extend(points);
            Ok(ControlFlow::Continue(()))
        })
    });
    assert!(flow.unwrap().is_continue());
    (orbits.group.order(), all)
}

/// A polynomial with others put in place of its variables.
fn composed(outer: &Poly, inner: &[Poly]) -> Poly {
    outer.terms().iter().fold(Poly::zero(3), |sum, (monomial, c)| {
        let powers = inner.iter().zip(monomial.iter()).map(|(poly, &power)| poly.pow(power));
        &sum + &powers.fold(Poly::constant(3, c.clone()), |product, power| &product * &power)
    })
}

#[test]
fn orbits_lose_no_sign_condition() {
    // Each kind of symmetry, by its order and by invariants or by the images of the coordinates.
    let kinds: [(usize, &[[&str; 3]]); 7] = [
        (2, &[["x", "y", "z"], ["y", "x", "z"]]),
        (2, &[["x", "y", "z"], ["-x", "y", "z"]]),
        (2, &[["x", "y", "z"], ["-x - y - z", "y", "z"]]),
        (6, &[["x + y + z", "x*y + x*z + y*z", "x*y*z"]]),
        (8, &[["x^2 + y^2", "x*y*x*y", "z"]]),
        (4, &[["x^2", "y + z", "y*z"]]),
        (48, &[["(x + y)^2 + (x + z)^2 + (y + z)^2", "(x + y)^4 + (x + z)^4 + (y + z)^4", "0"]]),
    ];
    let mut random = Random::new(31);
    for round in 0..21 {
        let (order, images) = kinds[round % kinds.len()];
        let degree = if images.len() > 1 { 2 } else { 1 };
        let outer = [poly(&mut random, 3, degree, 12), poly(&mut random, 3, 1, 12)];
        let inner = images.iter().map(|texts| texts.map(|text| parse("x, y, z", text)));
        let polys: Vec<Poly> =
            inner.flat_map(|inner| outer.each_ref().map(|poly| composed(poly, &inner))).collect();
        // No domain, one that the group need not preserve, and the positive orthant.
        let domain = match round / kinds.len() {
            2 if order < 48 && images[images.len() - 1][0] != "-x - y - z" => {
                (0..3).map(|v| (Poly::variable(3, v), Relation::Greater)).collect()
            }
            0 => Vec::new(),
            _ => vec![(polys[1].clone(), Relation::Less)],
        };
        let avoided = ["x - 1", "x + 2*y", "z"].map(|text| parse("x, y, z", text)).to_vec();
        let space = Space { avoided, ..space(&polys, domain) };
        let (found, points) = by_orbits(&space);
        assert!(found >= order, "{found} for {polys:?}");
        for point in &points {
            assert!(space.avoided.iter().all(|poly| poly.sign_at(point) != 0));
            assert!(space.domain.iter().all(|(poly, relation)| relation.holds(poly.sign_at(point))));
        }
        assert_eq!(
            conditions(&space, &points),
            conditions(&space, &samples(Sampler::Cylindrical, &space)),
            "{space:?}"
        );
    }
}

#[test]
fn tiny_components_with_equal_signs_are_all_met() {
    // One irreducible surface, which is eight tiny ovals around (±1, ±2, 1/3) and (±2, ±1, 1/3).
    let ovals = parse("x, y, z", "(x^2 + y^2 - 5)^2 + (x^2*y^2 - 4)^2 + (z - 1/3)^2 - 1/10^12");
    let (order, points) = by_orbits(&space(std::slice::from_ref(&ovals), Vec::new()));
    let inside = points.iter().filter(|point| ovals.sign_at(point) < 0);
    let centres: BTreeSet<_> = inside.map(|point| [point[0].round(), point[1].round()]).collect();
    assert_eq!((order, centres.len()), (8, 8));
}

#[test]
fn a_border_that_is_nearly_symmetric_has_no_orbit_space() {
    for text in ["x^3 + y^3 + x*y + x/10^30 - 1", "x^4 + y^3 + x^2*y + x/10^30 - 1"] {
        let space = space(&[parse("x, y", text)], Vec::new());
        assert!(OrbitSpace::of(&space, &Context::default()).unwrap().is_none());
    }
}
