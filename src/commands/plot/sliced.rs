//! One slice of a problem, with all the algebra that its pictures need.

use std::sync::OnceLock;

use num_rational::BigRational;

use super::picture::Fixed;
use super::settings::Slice;
use crate::algebra::polynomial::Poly;
use crate::arithmetic::sign;
use crate::base::{Context, Result};
use crate::counting::{Counter, Cusps, counter_for};
use crate::model::{Answer, BifurcationKind, Options, Problem, Reduction, Stability};
use crate::real::sampling::Point;

/// Points and curves here have their variables in the order of the axes.
pub(crate) struct SlicedProblem {
    pub(super) slice: Slice,
    pub(super) names: Vec<String>,
    pub(super) fixed: Vec<Fixed>,
    /// The problem with the other parameters fixed.
    pub(super) problem: Problem,
    /// The border's polynomials, and then the other excluded ones.
    pub(super) curves: Vec<Poly>,
    /// How many of the curves are the border's.
    pub(super) borders: usize,
    pub(super) source: Source,
    /// The option under which the source was made.
    pub(super) stability: Stability,
    /// Those of a model with two parameters, once a picture has needed them.
    pub(super) cusps: OnceLock<Cusps>,
}

/// What gives the answer at a point.
pub(super) enum Source {
    Counter(Box<dyn Counter>),
    /// Where the statement is true, the answer is "feasible".
    Statement(Reduction),
}

impl Slice {
    /// Converts a variable between the problem's order and that of the axes, either way.
    pub(super) fn reordered(&self, variable: usize) -> usize {
        if self.axes.is_sorted() { variable } else { 1 - variable }
    }
}

impl SlicedProblem {
    pub(super) fn new(whole: &Problem, slice: &Slice, options: &Options, context: &Context) -> Result<Self> {
        let problem = whole.specialized(&slice.values);
        // A picture needs no formula, so of the options only these bear on the method.
        let options =
            Options { presolve: options.presolve, stability: options.stability, ..Options::default() };
        let counter = counter_for(&problem, &options, context)?;
        let space = counter.space().clone();
        let curves = [&space.border[..], &space.avoided];
        let sliced = Self::assembled(&whole.parameters, slice, problem, curves, Source::Counter(counter));
        Ok(Self { stability: options.stability, ..sliced })
    }

    /// From the names of all parameters, and the polynomials of the slice.
    pub(super) fn assembled(
        parameters: &[String],
        slice: &Slice,
        problem: Problem,
        [border, avoided]: [&[Poly]; 2],
        source: Source,
    ) -> Self {
        let fixed = |(name, value): (&String, &Option<BigRational>)| {
            Some(Fixed { name: name.clone(), value: value.as_ref()?.to_string() })
        };
        let curves = border.iter().chain(avoided);
        Self {
            slice: slice.clone(),
            names: slice.axes.iter().map(|&axis| parameters[axis].clone()).collect(),
            fixed: parameters.iter().zip(&slice.values).filter_map(fixed).collect(),
            curves: curves.map(|curve| curve.renamed(slice.axes.len(), |k| slice.reordered(k))).collect(),
            borders: border.len(),
            problem,
            source,
            stability: Stability::default(),
            cusps: OnceLock::new(),
        }
    }

    pub(super) fn is_model(&self) -> bool {
        self.problem.dynamics.is_some()
    }

    /// Whether this is a model whose regions have no stable counts, only because those would be costly.
    pub(super) fn omits_stability(&self) -> bool {
        let Source::Counter(counter) = &self.source else { return false };
        self.is_model() && self.stability != Stability::None && counter.without_stability().is_none()
    }

    pub(super) fn may_have_three_solutions(&self) -> bool {
        matches!(&self.source, Source::Counter(counter) if counter.complex_solutions() >= 3)
    }

    /// Whether an inequality keeps an axis's parameter from being negative.
    pub(super) fn is_positive(&self, axis: usize) -> bool {
        self.problem.domain().iter().any(|(poly, relation)| {
            poly.terms().len() == 1
                && poly.degree() == 1
                && poly.uses(self.slice.reordered(axis))
                && !relation.holds(-sign(&poly.leading_coefficient()))
        })
    }

    /// For a model, what is proved to happen on a stretch of a curve with these answers on its two sides.
    pub(super) fn bifurcation(&self, curve: usize, sides: [Option<Answer>; 2]) -> Option<BifurcationKind> {
        let Source::Counter(counter) = &self.source else { return None };
        let space = counter.space();
        let poly = space.border.iter().chain(&space.avoided).nth(curve).filter(|_| self.is_model())?;
        counter.bifurcation(poly, [sides[0]?, sides[1]?])
    }

    /// The answers at points that lie on no curve; none outside the domain. It is fastest when consecutive
    /// points differ only along the axis `varying`.
    pub(super) fn answers(
        &self,
        points: &[Point],
        varying: usize,
        context: &Context,
    ) -> Result<Vec<Option<Answer>>> {
        let reordered =
            |point: &Point| (0..point.len()).map(|k| point[self.slice.reordered(k)].clone()).collect();
        let points: Vec<Point> = points.iter().map(reordered).collect();
        let counter = match &self.source {
            Source::Counter(counter) => counter,
            Source::Statement(result) => {
                return Ok(points.iter().map(|point| result.holds_at(point).map(Answer::Feasible)).collect());
            }
        };
        let in_domain = |point: &Point| {
            counter.space().domain.iter().all(|(poly, relation)| relation.holds(poly.sign_at(point)))
        };
        let inside: Vec<bool> = points.iter().map(in_domain).collect();
        let asked: Vec<Point> =
            points.into_iter().zip(&inside).filter(|(_, inside)| **inside).map(|(point, _)| point).collect();
        let mut order: Vec<usize> = (0..self.names.len()).collect();
        order.sort_by_key(|&variable| variable == self.slice.reordered(varying));
        let found =
            if asked.is_empty() { Vec::new() } else { counter.answers_at(&asked, &order, context)? };
        let mut found = found.into_iter();
        Ok(inside.into_iter().map(|inside| if inside { found.next() } else { None }).collect())
    }
}
