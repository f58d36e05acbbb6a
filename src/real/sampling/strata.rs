//! The critical-point method in three parameters, with resultants in place of Lagrange systems.
//!
//! A component can begin only at a critical value of the first coordinate `x` on a *stratum*: one surface,
//! the intersection of two, or that of three. So `s` surfaces need about `s³` eliminations, where a
//! cylindrical algebraic decomposition (CAD) needs `s⁴`. Resultants need no perturbation and no generic
//! coordinates, however singular the surfaces are. They also yield some values that are not critical, which
//! cost a few samples.
//!
//! Eliminating `z` gives irreducible *curves* in the plane of `x` and `y`. A curve has the *origin* `(i, j)`
//! if it divides the resultant of those surfaces, or the discriminant if `i = j`. It is *vertical* if it
//! divides a leading coefficient, or is a surface without `z`. We cut the `x`-axis
//!
//! - where a curve is singular, turns back or goes to infinity;
//! - where two curves meet, if one is vertical or has an origin that lies within an origin of the other;
//! - where curves of origins `(i, j)`, `(i, k)` and `(j, k)` all meet, unless they are one curve.
//!
//! Above the gap after a cut, only the cells between the curves that take part in that cut are sampled. The
//! first gap, and one after a curve goes to infinity, get a whole plane.
//!
//! # Why no component is missed
//!
//! Let `z` be infinite too, and take a point `p`. Its curves are those through its projection that have an
//! origin among the surfaces through `p`, or all of them if one is vertical. Call `p` *regular* if it has at
//! most one curve, and that is a graph over `x` there.
//!
//! 1. Near a regular point, the surfaces through it are delineable on each side of the curve, and both sides
//!    reach to smaller and larger `x`. So a component with that point in its closure does too.
//! 2. At any other point, each of its curves `R` takes part in a cut. If `R` is alone, or some curve is
//!    vertical, that is plain. Otherwise suppose it does not. It then has an origin `(i, j)` with `i ≠ j`,
//!    by the second rule. For each surface `k` through `p`, curves of origins `(i, k)` and `(j, k)` pass
//!    there too, and by the third rule they are `R`. Repeating this from `(i, k)` shows that `R` is alone.
//! 3. Let a component begin at `x = a`. By 1, all points of its closure there are irregular, so `a` is a cut,
//!    and the component meets every plane in the next gap. It is bounded in `y`, unless a curve goes to
//!    infinity at `a`, since the cells beyond all curves would continue past `a`.
//! 4. In such a plane, the component's cells change only at *edges*, where roots in `z` merge in its closure,
//!    or over vertical curves. Each can be followed back to `a` through regular points: merged roots stay
//!    merged along a smooth discriminant (McCallum), and no curve crosses a vertical one. By 2, its curve takes
//!    part in the cut. So those curves alone delineate the component.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::avoidance::Avoided;
use super::elimination::{Elimination, ProjectionFactors};
use super::event::Event;
use super::orthant::Orthant;
use super::projection::{Level, Projection, cheapest, warn_if_hopeless};
use super::resultant::{Resultant, Shape};
use super::{Allowance, Space};
use crate::algebra::interpolation::common_roots;
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result, parallel};

/// The strata are preferred only if a CAD's estimate is so many times theirs, because a CAD can save by a
/// second order and by pruning curves. The value is tuned.
const LEAST_GAIN: f64 = 1.5;

/// A CAD whose estimate is below this takes about a tenth of a second, and is simply done. The value is tuned.
const SMALL_CAD: f64 = 2e5;

/// Whether the strata of a space with three parameters are likely to be faster than a CAD. The work for two
/// curves is taken to be the product of their squared degrees.
pub(super) fn are_cheaper_than_cad(space: &Space) -> bool {
    let orthant = Orthant::of(space);
    let surfaces = space.border.iter().filter(|poly| !orthant.keeps_sign(poly));
    let degrees: Vec<f64> = surfaces.map(|poly| f64::from(poly.degree())).collect();
    let weight = |i: usize, j: usize| {
        let degree = degrees[i] * (degrees[j] - f64::from(i == j));
        degree * degree
    };
    let (mut curves, mut strata) = (0.0, 0.0);
    for i in 0..degrees.len() {
        for j in 0..=i {
            curves += weight(i, j);
            let within = if i == j { 0.0 } else { weight(i, i) + weight(j, j) };
            strata += weight(i, j) * (weight(i, j) + within);
            // The border is sorted by degree, and the smallest curve of three is paired with the others.
            let triples = (0..j).filter(|_| j < i).map(|k| weight(j, k) * (weight(i, j) + weight(i, k)));
            strata += triples.sum::<f64>();
        }
    }
    let cad = curves * curves / 2.0;
    cad > SMALL_CAD && cad > LEAST_GAIN * strata
}

/// Finds the curves and the cuts of a space with three parameters. Returns `None` if `allowance` refuses.
pub(super) fn project(
    space: &Space,
    allowance: &mut dyn Allowance,
    context: &Context,
) -> Result<Option<Projection>> {
    let orthant = Orthant::of(space);
    let (of_one_sign, surfaces): (Vec<Poly>, Vec<Poly>) =
        space.border.iter().cloned().partition(|poly| orthant.keeps_sign(poly));
    let avoided = space.avoided.iter().chain(&of_one_sign).map(|poly| Avoided::new(poly, context)).collect();
    let mut remaining: Vec<usize> = space.support().into_iter().rev().collect();
    let mut next = |polys: &[Poly]| remaining.remove(cheapest(polys, &remaining).unwrap_or(0));

    let z = next(&surfaces);
    let elimination = Elimination::new(&surfaces, z);
    if !allowance.allow(elimination.cost())? {
        return Ok(None);
    }
    let curves = elimination.run_irreducible(context)?;
    let y = next(&Vec::from_iter(curves.keys().cloned()));
    let x = next(&[]);
    let Some(cuts) = cuts(&curves, surfaces.len(), [x, y], allowance, context)? else { return Ok(None) };

    let surfaces = surfaces.into_iter().map(|poly| (poly, Event::Any)).collect();
    let unused = (0..space.parameters).filter(|v| ![x, y, z].contains(v)).map(|v| (v, Vec::new()));
    let level = |(variable, polys): (usize, Vec<(Poly, Event)>)| {
        let (polys, events) = polys.into_iter().filter(|(poly, _)| poly.uses(variable)).unzip();
        Level { variable, polys, events }
    };
    let used = [(x, Vec::from_iter(cuts)), (y, Vec::from_iter(curves)), (z, surfaces)];
    Ok(Some(Projection { levels: unused.chain(used).map(level).collect(), avoided }))
}

/// Square-free polynomials in `x` whose roots are the cuts, each with the curves that take part.
fn cuts(
    curves: &ProjectionFactors,
    surfaces: usize,
    [x, y]: [usize; 2],
    allowance: &mut dyn Allowance,
    context: &Context,
) -> Result<Option<ProjectionFactors>> {
    // Events count only the curves in which `y` occurs, so those go first.
    let (with_y, without): (Vec<_>, Vec<_>) = curves.iter().partition(|(poly, _)| poly.uses(y));
    let Meetings { pairs, triples } =
        Meetings::of(&Vec::from_iter(with_y.iter().map(|curve| curve.1)), surfaces);
    let polys: Vec<Poly> = with_y.iter().chain(&without).map(|curve| curve.0.clone()).collect();
    let elimination = Elimination::new(&polys, y).only(&pairs);
    let shapes: Vec<Shape> = polys.iter().map(|poly| Shape::of(poly, y)).collect();
    let of_triple =
        |&[a, b, c]: &[usize; 3]| shapes[a].cost_with(&shapes[b]) + shapes[a].cost_with(&shapes[c]);
    let steps = elimination.cost() + triples.iter().map(of_triple).sum::<f64>();
    if !allowance.allow(steps)? {
        return Ok(None);
    }
    warn_if_hopeless(steps, &polys, context);

    let mut cuts = elimination.run(context)?;
    for event in cuts.values_mut() {
        *event = event.widened();
    }
    let done = AtomicUsize::new(0);
    let common = parallel::map(triples.len(), &|index| {
        let [a, b, c] = triples[index].map(|curve| &polys[curve]);
        context.report(done.fetch_add(1, Ordering::Relaxed), Some(triples.len()));
        common_roots([&Resultant::new(a, b, y), &Resultant::new(a, c, y)], x, context)
    })?;
    for (roots, triple) in common.into_iter().zip(triples).filter(|(roots, _)| roots.degree() > 0) {
        let (poly, event) = (roots.to_poly(polys[0].variables(), x), Event::Among(triple.into()));
        let event = cuts.remove(&poly).iter().fold(event, Event::with);
        cuts.insert(poly, event);
    }
    Ok(Some(cuts))
}

/// The sets of curves whose common points can be the projections of critical points.
struct Meetings {
    /// A symmetric table, in which the diagonal stands for the points where a curve meets itself.
    pairs: Vec<Vec<bool>>,
    /// Each in increasing order, so that the curve of least degree is first.
    triples: Vec<[usize; 3]>,
}

impl Meetings {
    /// Takes what happens over each curve, which names its origins unless it is vertical.
    fn of(events: &[&Event], surfaces: usize) -> Self {
        let mut pairs = vec![vec![false; events.len()]; events.len()];
        let mut pair = |a: usize, b: usize| (pairs[a][b], pairs[b][a]) = (true, true);
        let mut of_origin = vec![vec![Vec::new(); surfaces]; surfaces];
        for (curve, event) in events.iter().enumerate() {
            match event {
                Event::Meetings(origins) => origins.iter().for_each(|&(i, j)| of_origin[i][j].push(curve)),
                _ => (0..events.len()).for_each(|other| pair(curve, other)),
            }
        }
        let of = |i: usize, j: usize| of_origin[i][j].iter().copied();
        let mut triples = Vec::new();
        for (i, j) in (0..surfaces).flat_map(|j| (0..=j).map(move |i| (i, j))) {
            for a in of(i, j) {
                of(i, i).chain(of(i, j)).chain(of(j, j)).for_each(|b| pair(a, b));
                for k in (j + 1..surfaces).filter(|_| i < j) {
                    for mut triple in of(i, k).flat_map(|b| of(j, k).map(move |c| [a, b, c])) {
                        triple.sort_unstable();
                        match triple {
                            [a, b, c] if a == b || b == c => pair(a, c),
                            _ => triples.push(triple),
                        }
                    }
                }
            }
        }
        // Two pairs already cut wherever all three meet, and all three then take part.
        triples
            .retain(|&[a, b, c]| u8::from(pairs[a][b]) + u8::from(pairs[a][c]) + u8::from(pairs[b][c]) < 2);
        Self { pairs, triples }
    }
}
