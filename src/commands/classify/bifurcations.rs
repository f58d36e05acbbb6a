//! Names the bifurcations on a model's border, and adds stable counts at the ends of a line's intervals.

use crate::algebra::polynomial::{Family, Poly, Univariate};
use crate::base::{Context, ErrorKind, Result, Stage};
use crate::counting::{Counter, stable_above};
use crate::model::{
    Answer, Bifurcation, BifurcationKind, Classification, Endpoints, Line, Options, Outcome, Problem,
    Stability,
};
use crate::real::roots::{Arrangement, Window};
use crate::real::sampling::{Lines, Point};

/// By default, a model is solved at the roots of a polynomial only if there are at most this many complex
/// equilibria above them all, or the root is rational.
const MOST_SOLUTIONS: usize = 48;

/// Completes the classification of a model. That of any other problem stays as it is.
pub(super) fn add_bifurcations(
    result: &mut Classification,
    problem: &Problem,
    counter: &dyn Counter,
    options: &Options,
    context: &Context,
) -> Result<()> {
    if problem.dynamics.is_none() || options.stability == Stability::None {
        return Ok(());
    }
    result.stability_omitted = counter.without_stability().is_none();
    let context = &context.enter(Stage::Samples);
    let polys: Vec<Poly> = result.polynomials.iter().map(|polynomial| polynomial.poly.clone()).collect();
    let mut found: Vec<(usize, BifurcationKind)> = Vec::new();
    if let Some(line) = &mut result.line {
        for (point, sides) in line.points.iter_mut().zip(line.intervals.windows(2)) {
            let [Outcome::Answer(left), Outcome::Answer(right)] = [sides[0].outcome, sides[1].outcome] else {
                continue;
            };
            point.bifurcation = counter.bifurcation(&polys[point.polynomial], [left, right]);
            found.extend(point.bifurcation.map(|kind| (point.polynomial, kind)));
            if let Outcome::Answer(Answer::Count(count)) = point.outcome
                && let Some(stable) = counter.stable_between(&polys[point.polynomial], [left, right])
            {
                point.outcome = Outcome::Answer(Answer::Equilibria { count, stable });
            }
        }
        if !result.stability_omitted {
            solve_at_endpoints(line, &polys, problem, counter, options, context)?;
        }
    } else {
        for sample in result.regions.iter().flat_map(|region| &region.samples) {
            for axis in 0..sample.len() {
                cross_border(sample, axis, counter, &mut found, context)?;
            }
        }
        found.iter_mut().for_each(|(index, _)| *index = result.border[*index]);
    }
    found.sort_unstable();
    found.dedup();
    result.bifurcations =
        Some(found.into_iter().map(|(polynomial, kind)| Bifurcation { polynomial, kind }).collect());
    Ok(())
}

/// Finds the stable counts that the neighbouring intervals did not imply, where the options allow the cost.
fn solve_at_endpoints(
    line: &mut Line,
    polys: &[Poly],
    problem: &Problem,
    counter: &dyn Counter,
    options: &Options,
    context: &Context,
) -> Result<()> {
    let Some(dynamics) = &problem.dynamics else { return Ok(()) };
    let fences: Vec<_> = line.intervals.iter().map(|interval| interval.sample.clone()).collect();
    for (index, poly) in polys.iter().enumerate() {
        let mut open = Vec::new();
        for (gap, point) in line.points.iter_mut().enumerate().filter(|(_, point)| point.polynomial == index)
        {
            if let Outcome::Answer(Answer::Count(count)) = point.outcome {
                open.push((gap, count, &mut point.outcome));
            }
        }
        let is_cheap =
            poly.degree() == 1 || poly.degree() as usize * counter.complex_solutions() <= MOST_SOLUTIONS;
        if open.is_empty() || !is_cheap && options.endpoints != Endpoints::All {
            continue;
        }
        let stable = match stable_above(problem, dynamics, poly, &fences, context) {
            Err(error) if error.kind == ErrorKind::Limit => None,
            stable => stable?,
        };
        let Some(stable) = stable else { continue };
        for (gap, count, outcome) in open {
            *outcome = Outcome::Answer(Answer::Equilibria { count, stable: stable[gap] });
        }
    }
    Ok(())
}

/// Follows the line through a sample along an axis, and notes the bifurcations where it crosses one of the
/// border's polynomials alone, by their indices in the border. Polynomials that are noted already are passed.
fn cross_border(
    sample: &Point,
    axis: usize,
    counter: &dyn Counter,
    found: &mut Vec<(usize, BifurcationKind)>,
    context: &Context,
) -> Result<()> {
    let (space, order) = (counter.space(), Lines::order(sample.len(), axis));
    let polys = [&space.border[..], &space.avoided].concat();
    let fibres = Family::new(&polys, &order).cursor().fibres(sample);
    let square_free: Vec<Univariate> =
        fibres.iter().map(|fibre| fibre.clone().square_free(context)).collect::<Result<_>>()?;
    // A multiple root may be a singular point of the border, where more happens than on the rest of it.
    if fibres.iter().zip(&square_free).any(|(fibre, part)| fibre.degree() > part.degree()) {
        return Ok(());
    }
    let arrangement = Arrangement::new(square_free, Window::default(), context)?;
    let values = arrangement.samples(|_| true)?;
    let point = |gap: usize| [&sample[..axis], &values[gap..=gap], &sample[axis + 1..]].concat();
    let is_inside =
        |point: &Point| space.domain.iter().all(|(poly, relation)| relation.holds(poly.sign_at(point)));
    for (gap, (_, sources)) in arrangement.roots.iter().enumerate() {
        let (&[index], sides) = (&sources[..], [point(gap), point(gap + 1)]) else { continue };
        if index < space.border.len()
            && counter.knows_bifurcation(&polys[index])
            && found.iter().all(|known| known.0 != index)
            && sides.iter().all(is_inside)
        {
            let answers = counter.answers_at(&sides, &order, context)?;
            found.extend(
                counter.bifurcation(&polys[index], [answers[0], answers[1]]).map(|kind| (index, kind)),
            );
        }
    }
    Ok(())
}
