//! A whole open cylindrical decomposition, for callers that must name every cell and not just meet every
//! component.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::elimination::Elimination;
use super::event::Event;
use super::projection::{Projection, project};
use super::stack::{Sample, Stack};
use super::{Budget, Point, Space};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, Result};

/// The open cells of a space's domain. Above each cell of one level, the next level's polynomials have a
/// constant number of real roots, which are simple and keep their order.
pub(crate) struct Decomposition {
    /// The parameters, in the order of lifting.
    pub order: Vec<usize>,
    /// For each of them, the polynomials that cut the lines along it.
    pub polys: Vec<Vec<Poly>>,
    stacks: Vec<Stack>,
    /// What [`Self::delineating`] has returned, since each takes a discriminant.
    delineated: Mutex<BTreeMap<(usize, usize), Vec<Poly>>>,
}

impl Decomposition {
    pub fn new(space: &Space, context: &Context) -> Result<Self> {
        let projection = project(space, f64::INFINITY, &mut { Budget::UNLIMITED }, context)?;
        let Projection { levels, avoided } =
            projection.ok_or_else(|| Error::internal("an unlimited budget ran out"))?;
        let (order, polys): (Vec<usize>, Vec<Vec<Poly>>) =
            levels.into_iter().map(|level| (level.variable, level.polys)).unzip();
        let stack = |depth: usize| Stack::new(&order[..=depth], &polys[depth], &space.domain, &avoided);
        Ok(Self { stacks: (0..order.len()).map(stack).collect(), order, polys, delineated: Mutex::default() })
    }

    /// A sample of each cell above a point that has its first `depth` coordinates, in increasing order.
    pub fn above(&self, point: &Point, depth: usize, context: &Context) -> Result<Vec<Sample>> {
        self.stacks[depth].above(point, &Event::Any, context)
    }

    /// The polynomials off whose zeros the real roots of one polynomial of a level stay finite and apart.
    pub fn delineating(&self, depth: usize, index: usize, context: &Context) -> Result<Vec<Poly>> {
        let known = || self.delineated.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = known().get(&(depth, index)) {
            return Ok(found.clone());
        }
        let found = Elimination::new(&self.polys[depth][index..=index], self.order[depth]).run(context)?;
        let found = Vec::from_iter(found.into_keys());
        known().insert((depth, index), found.clone());
        Ok(found)
    }
}
