//! The point of the border that is next to a click, and the exact answer there.
//!
//! Such a point is seldom rational. It is given by equations and by bounds that hold no other of their solutions. With
//! those as further constraints, and the parameters as further unknowns, the problem is solved like any other.

use num_rational::BigRational;
use num_traits::Signed;
use serde::Serialize;

use super::{Settings, SlicedProblem};
use crate::algebra::polynomial::{Poly, Univariate};
use crate::base::{Error, ErrorKind, Position, Range, Result};
use crate::commands::solve::solve;
use crate::counting::lmi::semidefiniteness;
use crate::model::{Constraint, Coordinate, Exceptions, Options, Problem, Solution, Solutions};
use crate::real::Relation;
use crate::real::cad::{Decomposition, Work};
use crate::real::roots::{Window, isolate};

/// Curves are not intersected if the product of their degrees is larger, since a click should not take seconds.
const MOST_CROSSINGS: u32 = 150;
/// The steps, each about a nanosecond, in which a matrix inequality must be decided.
const FEASIBILITY_STEPS: f64 = 2e9;

type Conditions = Vec<(Poly, Relation)>;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct BorderPoint {
    /// In the order of the axes.
    coordinates: Vec<Coordinate>,
    /// Whether curves cross here, or one is singular.
    is_corner: bool,
    /// The answer, without the point. It is left to `solve` if the point is rational.
    answer: Option<Solutions>,
}

/// A point of the border in the domain, in the order of the problem's parameters.
struct Candidate {
    coordinates: Vec<Coordinate>,
    /// They hold at this point, and at no other within its bounds.
    conditions: Conditions,
}

impl Candidate {
    fn is_rational(&self) -> bool {
        self.coordinates.iter().all(|value| value.lower == value.upper)
    }
}

/// The view is the box in which to look, and `around` the click. A corner is preferred to any other point.
pub(crate) fn border_point(
    problem: &Problem,
    settings: &Settings,
    options: &Options,
    kept: &mut Option<SlicedProblem>,
) -> Result<Option<BorderPoint>> {
    let sliced = super::sliced(problem, settings, options, kept)?;
    let place = |variable: usize| settings.slice.reordered(variable);
    let count = settings.view.len();
    let side = |variable: usize| {
        let (span, click) = (settings.view[place(variable)].as_ref()?, settings.around.as_ref()?);
        Some([span.low.clone(), click[place(variable)].clone(), span.high.clone()])
    };
    let sides = (0..count).map(side).collect::<Option<_>>();
    let sides =
        sides.ok_or_else(|| Error::new(ErrorKind::Input, "`view` and `around` must have every axis"))?;
    let search = Search { problem: &sliced.problem, sides, options };
    let curves: Vec<Poly> =
        sliced.curves[..sliced.borders].iter().map(|curve| curve.renamed(count, place)).collect();
    let corner = search.nearest(search.corners(&curves)?)?;
    let is_corner = corner.is_some();
    let point = if is_corner { corner } else { search.nearest(search.sections(&curves)?)? };
    let Some(point) = point else { return Ok(None) };
    let answer = (!point.is_rational()).then(|| answer_at(&point, &sliced.problem, options)).transpose()?;
    let coordinates = (0..count).map(|axis| point.coordinates[place(axis)].clone()).collect();
    Ok(Some(BorderPoint { coordinates, is_corner, answer }))
}

/// A positive multiple of a variable less a number.
fn less(variables: usize, variable: usize, value: &BigRational) -> Poly {
    Univariate::vanishing_at(value).to_poly(variables, variable)
}

/// The conditions that a variable lies between two numbers.
fn between(variables: usize, variable: usize, [low, high]: [&BigRational; 2]) -> Conditions {
    let [above, below] = [low, high].map(|end| less(variables, variable, end));
    if low == high {
        vec![(above, Relation::Equal)]
    } else {
        vec![(above, Relation::GreaterOrEqual), (below, Relation::LessOrEqual)]
    }
}

/// A problem with its parameters as its first unknowns, and with conditions on them. The ring stays as it is.
fn confined(problem: &Problem, conditions: &[(Poly, Relation)]) -> Problem {
    let (mut whole, count) = (problem.clone(), problem.parameters.len());
    if let Some(written) = &mut whole.written {
        written.unknowns.splice(..0, problem.parameters.clone());
        let sines = problem.unknowns().iter().enumerate().map(|(k, _)| Some(problem.sine_of(k)? + count));
        written.sines = std::iter::repeat_n(None, count).chain(sines).collect();
    }
    whole.unknowns.splice(..0, std::mem::take(&mut whole.parameters));
    let (variables, start) = (whole.unknowns.len(), Position { line: 1, column: 1 });
    whole.constraints.extend(conditions.iter().map(|(poly, relation)| Constraint {
        poly: poly.renamed(variables, |variable| variable),
        relation: *relation,
        range: Range { start, end: start },
    }));
    whole
}

struct Search<'a> {
    problem: &'a Problem,
    /// For each parameter, the box's lower end, the click and the upper end.
    sides: Vec<[BigRational; 3]>,
    options: &'a Options,
}

impl Search<'_> {
    /// Whether a polynomial vanishes on an edge or a middle line of the box. This only guides the search.
    fn passes(&self, poly: &Poly) -> Result<bool> {
        let context = &self.options.context();
        for (along, [low, _, high]) in self.sides.iter().enumerate() {
            let lines: Vec<Poly> = match self.sides.get(1 - along) {
                Some(values) => values.iter().map(|value| poly.substituted(1 - along, value)).collect(),
                None => vec![poly.clone()],
            };
            let window = Window { lower: Some(low.clone()), upper: Some(high.clone()) };
            for line in lines.iter().map(Univariate::from_poly) {
                if line.is_zero() || !isolate(line.square_free(context)?, &window, context)?.is_empty() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn passing<'p>(&self, curves: &'p [Poly]) -> Result<Vec<&'p Poly>> {
        curves
            .iter()
            .filter_map(|curve| self.passes(curve).map(|does| does.then_some(curve)).transpose())
            .collect()
    }

    /// The equations of the crossings and singular points that may lie in the box.
    fn corners(&self, curves: &[Poly]) -> Result<Vec<Vec<Poly>>> {
        if self.sides.len() < 2 {
            return Ok(Vec::new());
        }
        let (passing, mut systems) = (self.passing(curves)?, Vec::new());
        for (k, &first) in passing.iter().enumerate() {
            systems.extend(passing[..k].iter().map(|&second| vec![first.clone(), second.clone()]));
        }
        for curve in curves {
            let slopes = [0, 1].map(|variable| curve.derivative(variable));
            if self.passing(&slopes)?.len() == slopes.len() {
                systems.push([curve.clone()].into_iter().chain(slopes).collect());
            }
        }
        systems.retain(|system| system[0].degree() * system[1].degree() <= MOST_CROSSINGS);
        Ok(systems)
    }

    /// The equations of the points that are level with the click, or straight above or below it.
    fn sections(&self, curves: &[Poly]) -> Result<Vec<Vec<Poly>>> {
        let through = |curve: &Poly| match &self.sides[..] {
            [_] => vec![vec![curve.clone()]],
            sides => (0..2).map(|fixed| vec![curve.clone(), less(2, fixed, &sides[fixed][1])]).collect(),
        };
        Ok(self.passing(curves)?.into_iter().flat_map(through).collect())
    }

    /// Of the solutions of some systems in the box and the domain: a rational one if possible, and then the nearest.
    fn nearest(&self, systems: Vec<Vec<Poly>>) -> Result<Option<Candidate>> {
        let (space, count) = (Problem::unconstrained(self.problem.parameters.clone()), self.sides.len());
        let options = Options { exceptions: Exceptions::None, ..self.options.clone() };
        let mut inside = self.problem.domain();
        inside.extend(
            self.sides.iter().enumerate().flat_map(|(k, [low, _, high])| between(count, k, [low, high])),
        );
        let mut found = Vec::new();
        for equations in systems {
            let equations = equations.into_iter().map(|poly| (poly, Relation::Equal));
            let conditions: Conditions = equations.chain(inside.iter().cloned()).collect();
            let solutions =
                solve(&confined(&space, &conditions), &[], &options)?.solutions.unwrap_or_default();
            let candidate =
                |Solution { coordinates, .. }| Candidate { coordinates, conditions: conditions.clone() };
            found.extend(solutions.into_iter().map(candidate));
        }
        let distance = |point: &Candidate| -> BigRational {
            let share = |(value, [low, click, high]): (&Coordinate, &[BigRational; 3])| {
                (&value.lower - click).abs() / (high - low)
            };
            point.coordinates.iter().zip(&self.sides).map(share).sum()
        };
        Ok(found.into_iter().min_by_key(|point| (!point.is_rational(), distance(point))))
    }
}

fn answer_at(point: &Candidate, problem: &Problem, options: &Options) -> Result<Solutions> {
    let count = point.coordinates.len();
    let bounds = point
        .coordinates
        .iter()
        .enumerate()
        .flat_map(|(k, value)| between(count, k, [&value.lower, &value.upper]));
    let whole = confined(problem, &Vec::from_iter(point.conditions.iter().cloned().chain(bounds)));
    let mut answer = if problem.matrices.is_empty() {
        solve(&whole, &[], options)?
    } else {
        let empty = solve(&Problem::unconstrained(Vec::new()), &[], options)?;
        let feasible = Some(is_feasible(&whole, options)?);
        Solutions { feasible, finite: None, count: None, solutions: None, ..empty }
    };
    answer.unknowns = problem.unknowns().to_vec();
    answer.solutions.iter_mut().flatten().for_each(|solution| _ = solution.coordinates.drain(..count));
    Ok(answer)
}

/// The matrices are not affine in the former parameters, so a cylindrical decomposition decides.
fn is_feasible(whole: &Problem, options: &Options) -> Result<bool> {
    let work = &Work::new(&options.context_for(whole), FEASIBILITY_STEPS);
    let mut conditions: Conditions = whole.constraints.iter().map(|c| (c.poly.clone(), c.relation)).collect();
    for matrix in &whole.matrices {
        let minors = semidefiniteness(&matrix.rows, work)?;
        conditions.extend(minors.into_iter().map(|minor| (minor, Relation::GreaterOrEqual)));
    }
    let mut decomposition = Decomposition::new(whole.unknowns.len(), whole.unknowns.len());
    let formula = decomposition.projection.factors.conjunction(&conditions, work)?;
    Ok(decomposition.satisfy(&formula, 0, work)?.is_some())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::layout::Layout;

    /// What is found within a tenth of a click on the axes `a` and perhaps `b`.
    fn near(text: &str, click: &[(&str, f64)]) -> Option<BorderPoint> {
        let problem = Problem::parse(text).unwrap();
        let each = |item: fn(&str, f64) -> String| {
            Some(Vec::from_iter(click.iter().map(|&(name, x)| item(name, x))).join(","))
        };
        let layout = Layout {
            axes: each(|name, _| name.into()),
            around: each(|name, x| format!("{name}={x}")),
            view: each(|name, x| format!("{name}={:.3}..{:.3}", x - 0.1, x + 0.1)),
            ..Layout::default()
        };
        let options = Options { digits: 4, ..Options::default() };
        border_point(&problem, &Settings::read(&problem, &layout).unwrap(), &options, &mut None).unwrap()
    }

    fn decimals(values: &[Coordinate]) -> Vec<&str> {
        values.iter().map(|value| value.decimal.as_str()).collect()
    }

    const CUBIC: &str = "unknowns: x\nx^3 + a*x + b = 0";

    #[test]
    fn a_click_off_the_border_or_the_domain_finds_nothing() {
        assert!(near(CUBIC, &[("a", 1.0), ("b", 1.0)]).is_none());
        assert!(near(&format!("{CUBIC}\nb < 0"), &[("a", -1.0), ("b", 0.4)]).is_none());
    }

    #[test]
    fn a_curve_has_its_double_root_whichever_way_the_axes_lie() {
        let point = near(CUBIC, &[("b", 0.45), ("a", -1.0)]).unwrap();
        assert_eq!((decimals(&point.coordinates), point.is_corner), (vec!["0.3849", "-1"], false));
        let solutions = point.answer.unwrap().solutions.unwrap();
        let roots: Vec<_> = solutions.iter().map(|solution| decimals(&solution.coordinates)).collect();
        assert_eq!(roots, [["-1.155"], ["0.5774"]]);
    }

    #[test]
    fn cusps_and_crossings_come_before_curves() {
        let cusp = near(CUBIC, &[("a", -0.05), ("b", 0.02)]).unwrap();
        assert!(cusp.is_corner && cusp.answer.is_none() && decimals(&cusp.coordinates) == ["0", "0"]);
        // Each parabola has a double root of its own.
        let crossing =
            near("unknowns: x, y\nx^2 = a^2 - 2\ny^2 = b - a", &[("a", 1.45), ("b", 1.4)]).unwrap();
        assert!(crossing.is_corner && decimals(&crossing.coordinates) == ["1.414", "1.414"]);
        assert_eq!(crossing.answer.unwrap().count, Some(1));
    }

    #[test]
    fn models_angles_and_matrices_are_answered_at_irrational_points() {
        let answer = |text: &str, at: f64| near(text, &[("a", at)]).unwrap().answer.unwrap();
        let fold = answer("parameters: a\nx' = a + 2*x - x^3", 1.1);
        assert_eq!((fold.count, fold.stable), (Some(2), Some(1)));
        let tangent = answer("unknowns: t\nsin(t) + cos(t) = a", 1.4).solutions.unwrap();
        assert_eq!(Vec::from_iter(tangent.iter().map(|own| decimals(&own.coordinates))), [["0.7854"]]);
        assert_eq!(answer("parameters: a\n[[2, a], [a, 3]] >= 0", 2.5).feasible, Some(true));
        assert_eq!(answer("unknowns: x\n[[a^2 - 2, 1], [1, x]] >= 0", 1.4).feasible, Some(false));
    }
}
