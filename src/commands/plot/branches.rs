//! The branches of a diagram: exact solutions at points a few pixels apart, joined into lines.
//!
//! Within a band that no curve of the border cuts, the solutions move continuously, and so does the k-th
//! smallest value of an unknown. The same holds among the stable equilibria, and among the unstable ones, as
//! long as none changes its stability. So no solution has to be matched with one at the next point.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::path::{Point, add_line, distance};
use super::settings::Settings;
use super::sliced::SlicedProblem;
use super::span::{Span, approximate, exact, ten_to};
use crate::arithmetic::rational::simplest_between;
use crate::base::{Result, parallel};
use crate::commands::solve::solve;
use crate::model::Options;

/// Breakpoints are placed to this many bits of the view. Branches meet at a fold like a square root, so
/// closing them up to a pixel takes twice the bits of a pixel.
pub(super) const PLACE_BITS: i64 = 24;
/// The mean distance, in pixels, between the points at which the system is solved.
const SOLVE_SPACING: f64 = 5.0;
/// A band that is fewer pixels wide has no branch to show, and a change of stability is located as closely.
const NARROWEST: f64 = 0.5;
/// Values this near to the end of a band, as a share of the view, may be on their way to a pole.
const NEAR_THE_END: f64 = 0.03;
/// By default, an unknown over a logarithmic axis gets one too if its values differ by this factor.
const WIDE_RATIO: f64 = 1000.0;

/// What can be known of a solution's stability.
pub(super) const STABILITIES: [Option<bool>; 3] = [None, Some(false), Some(true)];

/// An unknown's values in the real solutions at one place.
pub(super) struct Fibre {
    pub share: f64,
    /// The distance to the nearest end of its band.
    clearance: f64,
    /// In increasing order, each with the stability of its solution.
    values: Vec<(BigRational, Option<bool>)>,
}

impl Fibre {
    pub fn new(
        sliced: &SlicedProblem,
        view: &Span,
        at: &BigRational,
        settings: &Settings,
        options: &Options,
    ) -> Result<Self> {
        let solutions = solve(&sliced.problem, std::slice::from_ref(at), options)?.solutions;
        let mut values: Vec<_> = (solutions.iter().flatten())
            .filter_map(|found| Some((found.coordinates.get(settings.unknown)?.lower.clone(), found.stable)))
            .collect();
        values.sort();
        Ok(Self { share: view.share_of(at), clearance: 0.0, values })
    }

    pub fn values(&self) -> impl Iterator<Item = &BigRational> {
        self.values.iter().map(|(value, _)| value)
    }

    pub fn values_with(&self, stability: Option<bool>) -> Vec<&BigRational> {
        self.values.iter().filter(|(_, own)| *own == stability).map(|(value, _)| value).collect()
    }

    /// Whether as many solutions are stable in another fibre, and as many unstable.
    pub fn is_as_stable_as(&self, other: &Self) -> bool {
        [Some(true), Some(false)].iter().all(|&s| self.values_with(s).len() == other.values_with(s).len())
    }
}

/// Solves across a band in which the count does not change, more densely towards its ends and wherever the
/// stability changes.
pub(super) fn fibres(
    sliced: &SlicedProblem,
    view: &Span,
    band: &Span,
    settings: &Settings,
    options: &Options,
) -> Result<Vec<Fibre>> {
    let [from, to] = [&band.low, &band.high].map(|end| view.share_of(end));
    let width = f64::from(settings.size[0]);
    let fibre_in = |part: &Span| {
        let at = simplest_between(Some(&part.low), Some(&part.high));
        let fibre = Fibre::new(sliced, view, &at, settings, options)?;
        Ok(Fibre { clearance: (fibre.share - from).min(to - fibre.share), ..fibre })
    };
    let around = |span: &Span, share: f64, radius: f64| {
        fibre_in(&Span::linear(span.value_at(share - radius), span.value_at(share + radius)))
    };

    let pixels = (to - from) * width;
    if pixels < NARROWEST {
        // One fibre tells which equilibria take part in the bifurcations at the two ends.
        return (sliced.is_model() && band.low < band.high).then(|| fibre_in(band)).into_iter().collect();
    }
    let steps = (pixels / SOLVE_SPACING) as u32 / settings.pitch + 6;
    let slack = 1.0 / f64::from(1 << PLACE_BITS) / (to - from);
    let mut fibres = parallel::map(steps as usize + 1, &|step| {
        let time = step as f64 / f64::from(steps);
        let eased = (time * time * (3.0 - 2.0 * time)).clamp(slack, 1.0 - slack);
        around(band, eased, 0.1 * eased.min(1.0 - eased).min(1.0 / f64::from(steps)))
    })?;

    // Stability changes within a band only if the border was computed without regard to it.
    let needs_middle = |pair: &[Fibre]| {
        !pair[0].is_as_stable_as(&pair[1]) && (pair[1].share - pair[0].share) * width > NARROWEST
    };
    while let Some(k) = fibres.windows(2).position(needs_middle) {
        let (left, right) = (fibres[k].share, fibres[k + 1].share);
        fibres.insert(k + 1, around(view, (left + right) / 2.0, 0.1 * (right - left))?);
    }
    Ok(fibres)
}

/// A range for the unknown that shows the branches, but does not follow them to a pole. Values that agree to the
/// `digits` that were computed are taken for one constant.
pub(super) fn vertical_view(bands: &[Vec<Fibre>], logarithmic: bool, digits: u32) -> Span {
    let span = |low: BigRational, high: BigRational| {
        let is_constant = (&high - &low) * ten_to(digits as i32) <= high.abs();
        let radius = match is_constant {
            false => exact(0.0),
            true if high.is_zero() => exact(1.0),
            true => high.abs() * exact(0.5),
        };
        Span { low: low - &radius, high: high + &radius, logarithmic }
    };
    let hull = |keep: &dyn Fn(&Fibre, &BigRational) -> bool| {
        let is_shown =
            |fibre: &Fibre, value: &BigRational| keep(fibre, value) && (!logarithmic || value.is_positive());
        let values =
            || bands.iter().flatten().flat_map(|f| f.values().filter(move |value| is_shown(f, value)));
        Some(span(values().min()?.clone(), values().max()?.clone()))
    };
    let bulk = hull(&|fibre, _| fibre.clearance > NEAR_THE_END).map(|span| span.scaled(2.5));
    let shown = hull(&|_, value| bulk.as_ref().is_none_or(|bulk| bulk.contains(value)));
    let plain = exact(if logarithmic { 1.0 } else { 0.0 });
    shown.map_or_else(|| span(plain.clone(), plain), |span| span.part(-0.1, 1.06))
}

/// Whether the unknown is positive on every branch, and spans decades.
pub(super) fn spans_decades(bands: &[Vec<Fibre>], digits: u32) -> bool {
    let mut all = bands.iter().flatten().flat_map(Fibre::values);
    all.all(Signed::is_positive) && vertical_view(bands, true, digits).ratio() > WIDE_RATIO
}

/// From fibres to pixels.
pub(super) struct Plane<'a> {
    pub vertical: &'a Span,
    /// The width, and the height above the number line.
    pub size: Point,
}

impl Plane<'_> {
    pub fn place(&self, fibre: &Fibre, value: &BigRational) -> Point {
        [fibre.share * self.size[0], (1.0 - self.vertical.share_of(value).clamp(-20.0, 20.0)) * self.size[1]]
    }

    /// The path of the branches that have one stability.
    ///
    /// An angle that passes ±π is not continuous. The sum of the values then jumps by 2π, and the branches break.
    pub fn branches(&self, bands: &[Vec<Fibre>], stability: Option<bool>, is_angle: bool) -> String {
        let mut lines: Vec<Vec<Point>> = Vec::new();
        let sum = |fibre: &Fibre| fibre.values().map(approximate).sum::<f64>();
        let is_continuous = |a: &Fibre, b: &Fibre| {
            a.is_as_stable_as(b) && (!is_angle || (sum(a) - sum(b)).abs() < std::f64::consts::PI)
        };
        for run in bands.iter().flat_map(|band| band.chunk_by(is_continuous)) {
            let values: Vec<_> = run.iter().map(|fibre| fibre.values_with(stability)).collect();
            let line =
                |k: usize| run.iter().zip(&values).map(|(f, values)| self.place(f, values[k])).collect();
            let new = (0..values.iter().map(Vec::len).min().unwrap_or(0)).map(line).collect();
            if stability == Some(false) { continue_dashes(&mut lines, new) } else { lines.extend(new) }
        }
        let mut path = String::new();
        lines.iter().for_each(|line| add_line(&mut path, line));
        path
    }
}

/// Adds lines that will be dashed. Dashes look solid if they start afresh too often, or lie over one another out of
/// step. So a line goes on from one that ends at its start, and of those that coincide only one is kept.
fn continue_dashes(lines: &mut Vec<Vec<Point>>, mut new: Vec<Vec<Point>>) {
    let is_near = |a: &Point, b: &Point| distance(*a, *b) < NARROWEST;
    new.dedup_by(|one, other| one.iter().zip(other).all(|(a, b)| is_near(a, b)));
    for line in new {
        match lines.iter_mut().find(|old| old.last().is_some_and(|end| is_near(end, &line[0]))) {
            Some(old) => old.extend(line),
            None => lines.push(line),
        }
    }
}
