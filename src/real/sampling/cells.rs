//! The entry to sampling: chooses a method, and delivers a point of every connected component in batches.
//!
//! Weighted homogeneity first reduces the space to slices of lower dimension. Each slice is then sampled by
//! an open cylindrical algebraic decomposition (CAD) or by the critical-point method. A CAD that turns out costly
//! is taken in the orbit space, if the border has symmetries.

use std::ops::ControlFlow;

use super::critical::Hyperplanes;
use super::cylinders::Cylinders;
use super::orbit_space::OrbitSpace;
use super::slices::Fixed;
use super::{Allowance, Point, Space, strata};
use crate::base::{Context, Result, Stage};

/// Symmetries are looked for before an elimination of this many steps, about ten seconds. A cheaper decomposition is
/// left as it is, since its samples are shorter.
const WORTH_AN_ORBIT_SPACE: f64 = 1e10;

/// Takes a batch of samples, and says whether it wants more.
pub(super) type Visitor<'a> = dyn FnMut(Vec<Point>) -> Result<ControlFlow<()>> + 'a;

/// A way to prepare cylinders. It returns `None` if the allowance refuses the work.
type Project = fn(&Space, &mut dyn Allowance, &Context) -> Result<Option<Cylinders>>;

/// The ways to sample a space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sampler {
    /// Open cylindrical algebraic decomposition.
    Cylindrical,
    /// The critical-point method, wherever three or more parameters occur.
    CriticalPoints,
    /// Whichever of the two has the lower estimated cost.
    Cheaper,
}

/// What one of the two methods has prepared for one slice.
enum Plan {
    Cylinders(Cylinders),
    Hyperplanes(Hyperplanes),
    /// With the cylinders of that space.
    Orbits(Box<OrbitSpace>, Cylinders),
}

/// Allows what another allowance does, but calls a costly projection off if it finds symmetries.
struct UnlessSymmetric<'a> {
    inner: &'a mut dyn Allowance,
    /// Until it has been searched.
    space: Option<&'a Space>,
    orbits: Option<OrbitSpace>,
    context: &'a Context,
}

impl Allowance for UnlessSymmetric<'_> {
    fn allow(&mut self, steps: f64) -> Result<bool> {
        let is_allowed = self.inner.allow(steps)?;
        if let Some(space) = self.space.take_if(|_| is_allowed && steps >= WORTH_AN_ORBIT_SPACE) {
            self.orbits = OrbitSpace::of(space, self.context)?;
        }
        Ok(is_allowed && self.orbits.is_none())
    }
}

impl Plan {
    /// Projects the space by `project`, unless its orbit space turns out to be the better one to decompose.
    fn cylindrical(
        project: Project,
        space: &Space,
        allowance: &mut dyn Allowance,
        context: &Context,
    ) -> Result<Option<Self>> {
        let mut guard = UnlessSymmetric { inner: allowance, space: Some(space), orbits: None, context };
        let cylinders = project(space, &mut guard, context)?;
        let Some(orbits) = guard.orbits else { return Ok(cylinders.map(Self::Cylinders)) };
        let cylinders = Cylinders::new(&orbits.space, allowance, context)?;
        Ok(cylinders.map(|cylinders| Self::Orbits(Box::new(orbits), cylinders)))
    }
}

/// The result of the projection phase, from which the samples of a [`Space`] can be listed.
pub(crate) struct Cells {
    parameters: usize,
    slices: Vec<(Fixed, Plan)>,
}

impl Cells {
    /// Prepares an open CAD. Returns `None` if `allowance` refuses the projection.
    pub fn new(space: &Space, allowance: &mut dyn Allowance, context: &Context) -> Result<Option<Self>> {
        Self::by(Sampler::Cylindrical, space, allowance, context)
    }

    /// Prepares the method that `sampler` names. Returns `None` if `allowance` refuses the work.
    pub fn by(
        sampler: Sampler,
        space: &Space,
        allowance: &mut dyn Allowance,
        context: &Context,
    ) -> Result<Option<Self>> {
        let context = &context.enter(Stage::Projection);
        let mut slices = Vec::new();
        for fixed in space.homogeneous_slices(context)? {
            let slice = if fixed.is_empty() { space.clone() } else { space.slice(&fixed, context)? };
            if slice.is_plainly_empty() {
                continue;
            }
            // In the plane, the limits of the critical values are the roots of the discriminants and
            // resultants, so the critical-point method would only repeat the CAD.
            let plan = match (sampler, slice.support().len()) {
                (Sampler::CriticalPoints, 3) => {
                    Cylinders::of_strata(&slice, allowance, context)?.map(Plan::Cylinders)
                }
                (Sampler::Cheaper, 3) if strata::are_cheaper_than_cad(&slice) => {
                    Plan::cylindrical(Cylinders::of_strata, &slice, allowance, context)?
                }
                (Sampler::CriticalPoints | Sampler::Cheaper, 4..)
                    if sampler == Sampler::CriticalPoints || Hyperplanes::are_cheaper_than_cad(&slice) =>
                {
                    Hyperplanes::new(&slice, sampler, allowance, context)?.map(Plan::Hyperplanes)
                }
                _ => Plan::cylindrical(Cylinders::new, &slice, allowance, context)?,
            };
            let Some(plan) = plan else { return Ok(None) };
            slices.push((fixed, plan));
        }
        Ok(Some(Self { parameters: space.parameters, slices }))
    }

    /// An order of the parameters in which consecutive samples tend to share their first coordinates.
    pub fn order(&self) -> Vec<usize> {
        match self.slices.first() {
            Some((_, Plan::Cylinders(cylinders))) => cylinders.order().to_vec(),
            _ => (0..self.parameters).collect(),
        }
    }

    /// Passes `visit` a point of every component within the domain, a batch at a time, until it breaks.
    pub fn for_each_batch(
        &self,
        context: &Context,
        mut visit: impl FnMut(&[Point]) -> Result<ControlFlow<()>>,
    ) -> Result<ControlFlow<()>> {
        self.visit(&context.enter(Stage::Samples), &mut |points| visit(&points))
    }

    pub(super) fn visit(&self, context: &Context, visit: &mut Visitor) -> Result<ControlFlow<()>> {
        for (fixed, plan) in &self.slices {
            let mut complete = |mut points: Vec<Point>| {
                for point in &mut points {
                    fixed.iter().for_each(|(variable, value)| point[*variable] = value.clone());
                }
                visit(points)
            };
            let flow = match plan {
                Plan::Cylinders(cylinders) => cylinders.visit(context, &mut complete)?,
                Plan::Hyperplanes(hyperplanes) => hyperplanes.visit(context, &mut complete)?,
                Plan::Orbits(orbits, cylinders) => {
                    cylinders.visit(context, &mut |samples| orbits.visit(&samples, context, &mut complete))?
                }
            };
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}
