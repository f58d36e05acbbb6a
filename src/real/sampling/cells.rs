//! Samples that meet every component of a space, delivered in batches.

use std::ops::ControlFlow;

use super::critical::Sections;
use super::cylinders::Cylinders;
use super::slices::Fixed;
use super::{Allowance, Point, Space};
use crate::base::{Context, Result, Stage};

/// Takes a batch of samples, and says whether it wants more.
pub(super) type Visitor<'a> = dyn FnMut(Vec<Point>) -> Result<ControlFlow<()>> + 'a;

/// The ways to sample a space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sampler {
    Cylindrical,
    CriticalPoints,
    /// Whichever promises to be cheaper.
    Cheaper,
}

enum Plan {
    Cylinders(Cylinders),
    Sections(Sections),
}

/// All that is needed to list the samples of a [`Space`].
pub(crate) struct Cells {
    parameters: usize,
    slices: Vec<(Fixed, Plan)>,
}

impl Cells {
    /// By open cylindrical decomposition. `None` if the projection is not allowed.
    pub fn new(space: &Space, allowance: &mut dyn Allowance, context: &Context) -> Result<Option<Self>> {
        Self::by(Sampler::Cylindrical, space, allowance, context)
    }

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
            // In the plane, the limits of the critical values are the roots of the discriminants and resultants.
            let by_sections = slice.support().len() > 2
                && match sampler {
                    Sampler::Cheaper => Sections::beat_cylinders(&slice),
                    _ => sampler == Sampler::CriticalPoints,
                };
            let plan = match by_sections {
                true => Sections::new(&slice, sampler, allowance, context)?.map(Plan::Sections),
                false => Cylinders::new(&slice, allowance, context)?.map(Plan::Cylinders),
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

    /// Shows `visit` a point of every component in the domain, a batch at a time, until it breaks.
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
                Plan::Sections(sections) => sections.visit(context, &mut complete)?,
            };
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}
