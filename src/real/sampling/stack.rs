//! The samples on one line: a rational in each gap between the real roots of some polynomials.
//!
//! In a CAD, the cells above one cell of the level below form a *stack*, and these gaps are its sectors.

use num_rational::BigRational;

use super::Point;
use super::avoidance::Avoided;
use super::event::Event;
use crate::algebra::polynomial::{Family, Poly, Univariate};
use crate::arithmetic::sign;
use crate::base::{Context, Result};
use crate::real::Relation;
use crate::real::roots::{Arrangement, Window};

/// A point in a gap between roots.
pub(crate) struct Sample {
    pub point: Point,
    /// The indices of the polynomials that vanish where the gap begins.
    pub floor: Vec<usize>,
}

/// The polynomials that cut the lines along one variable, once the values of some others are chosen.
pub(super) struct Stack {
    chosen: Vec<usize>,
    variable: usize,
    polys: Vec<Family>,
    domain: Vec<(Family, Relation)>,
    avoided: Vec<Avoided>,
}

impl Stack {
    /// Prepares for lines along the last variable of `order`. It keeps the conditions of the `domain` that
    /// this variable's value decides, and the `avoided` polynomials in which the variable occurs.
    pub fn new(order: &[usize], polys: &[Poly], domain: &[(Poly, Relation)], avoided: &[Avoided]) -> Self {
        let (chosen, variable) = (order[..order.len() - 1].to_vec(), order[order.len() - 1]);
        let family = |poly: &Poly| Family::new([poly], order);
        let decided = |poly: &Poly| poly.uses(variable) && poly.support().iter().all(|v| order.contains(v));
        Self {
            chosen,
            variable,
            polys: polys.iter().map(family).collect(),
            domain: domain
                .iter()
                .filter(|(poly, _)| decided(poly))
                .map(|(poly, relation)| (family(poly), *relation))
                .collect(),
            avoided: avoided.iter().filter(|avoided| avoided.uses(variable)).cloned().collect(),
        }
    }

    /// The restrictions of the polynomials to the line through a point.
    pub fn fibres(&self, point: &Point) -> Vec<Univariate> {
        self.polys.iter().map(|family| fibre(family, point)).collect()
    }

    /// Samples those cells on the line through `point` that `event` may make new. The polynomials must be
    /// square-free on that line.
    pub fn above(&self, point: &Point, event: &Event, context: &Context) -> Result<Vec<Sample>> {
        let involved = |(index, family)| {
            if event.involves(index) { fibre(family, point) } else { Univariate::default() }
        };
        self.sample_new_cells(self.polys.iter().enumerate().map(involved).collect(), point, event, context)
    }

    /// A sample in every gap between the roots of some square-free polynomials.
    pub fn between_roots(
        &self,
        fibres: Vec<Univariate>,
        point: &Point,
        context: &Context,
    ) -> Result<Vec<Point>> {
        Ok(self
            .sample_new_cells(fibres, point, &Event::Any, context)?
            .into_iter()
            .map(|sample| sample.point)
            .collect())
    }

    /// Samples the gaps between the roots of `fibres` that lie in the domain and that `event` may make new.
    fn sample_new_cells(
        &self,
        fibres: Vec<Univariate>,
        point: &Point,
        event: &Event,
        context: &Context,
    ) -> Result<Vec<Sample>> {
        context.check()?;
        let domain: Vec<_> =
            self.domain.iter().map(|(family, relation)| (fibre(family, point), *relation)).collect();
        let window = window(&domain);
        let (has_lower_end, has_upper_end) = (window.lower.is_some(), window.upper.is_some());
        let arrangement = Arrangement::new(fibres, window, context)?;
        let roots = &arrangement.roots;
        let sources = |root: Option<usize>| root.and_then(|k| roots.get(k)).map_or(&[][..], |root| &root.1);
        // The window's ends are roots too. They were not isolated, so we do not know which polynomials vanish
        // there, and always keep the gaps next to them.
        let is_new = |&gap: &usize| {
            event.opens(sources(gap.checked_sub(1)), sources(Some(gap)))
                || has_lower_end && gap == 0
                || has_upper_end && gap == roots.len()
        };
        let gaps: Vec<usize> = (0..=roots.len()).filter(is_new).collect();

        let extended = |value: &BigRational| {
            let mut point = point.clone();
            point[self.variable] = value.clone();
            point
        };
        let tests: Vec<_> =
            self.avoided.iter().map(|avoided| avoided.test(point, &self.chosen, self.variable)).collect();
        // The roots of these polynomials were not isolated, so a sample could fall on one by accident.
        let uninvolved: Vec<&Family> =
            (0..self.polys.len()).filter(|&k| !event.involves(k)).map(|k| &self.polys[k]).collect();
        let values = arrangement.samples_in(&gaps, &|value| {
            let point = extended(value);
            tests.iter().all(|test| test(value))
                && uninvolved.iter().all(|family| family.cursor().signs(&point) != [0])
        })?;
        let is_inside =
            |value: &BigRational| domain.iter().all(|(poly, relation)| relation.holds(poly.sign_at(value)));
        let inside = values.iter().zip(gaps).filter(|(value, _)| is_inside(value));
        Ok(inside
            .map(|(value, gap)| Sample {
                point: extended(value),
                floor: sources(gap.checked_sub(1)).to_vec(),
            })
            .collect())
    }
}

fn fibre(family: &Family, point: &Point) -> Univariate {
    family.cursor().fibres(point).remove(0)
}

/// The interval that the linear conditions leave. No root outside it needs isolating.
fn window(conditions: &[(Univariate, Relation)]) -> Window {
    let mut window = Window::default();
    for (poly, relation) in conditions {
        let Some(root) = poly.linear_root() else { continue };
        let rising = sign(poly.leading_coefficient());
        if !relation.holds(-rising) {
            window.lower = window.lower.into_iter().chain([root]).max();
        } else if !relation.holds(rising) {
            window.upper = window.upper.into_iter().chain([root]).min();
        }
    }
    window
}
