//! The projection phase of an open cylindrical algebraic decomposition (CAD).
//!
//! Over a connected set on which no leading coefficient, discriminant or pairwise resultant vanishes, the
//! real roots in the eliminated variable are continuous and keep their order: they are delineable (McCallum;
//! Strzeboński). Eliminating the variables one by one gives the projection factors of each level.
//!
//! To meet every component, it is enough to know the boundary of each component's projection. That boundary
//! does not depend on the order in which variables were eliminated. So if two orders are computed, a factor
//! that only one of them yields separates nothing, and samples merely have to avoid it. This is the open weak
//! CAD of Han, Dai, Hong and Xia.

use super::avoidance::Avoided;
use super::elimination::{Elimination, ProjectionFactors};
use super::event::Event;
use super::orthant::Orthant;
use super::{Allowance, Space};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};

/// From this many steps on, about a tenth of a second, an elimination is compared with another order. Below
/// that there is too little to save. The value is tuned.
pub(super) const WORTH_A_SECOND_ORDER: f64 = 1e8;

/// A second order is given up if one of its eliminations takes more steps than this, which is hours of work.
const MOST_STEPS_FOR_A_SECOND_ORDER: f64 = 1e13;

/// Past this many steps, a quarter of an hour at the least, the user is told that waiting may not help.
const HOPELESS_STEPS: f64 = 1e12;

/// The square-free projection factors that involve `variable`, and otherwise only variables that are lifted
/// before it.
pub(super) struct Level {
    pub variable: usize,
    pub polys: Vec<Poly>,
    /// For each polynomial, what happens over its zeros to the roots of the next level.
    pub events: Vec<Event>,
}

pub(super) struct Projection {
    /// In the order of lifting.
    pub levels: Vec<Level>,
    pub avoided: Vec<Avoided>,
}

/// Eliminates every variable from a space's border. Returns `None` if `allowance` refuses a step.
pub(super) fn project(
    space: &Space,
    worth_a_second_order: f64,
    allowance: &mut dyn Allowance,
    context: &Context,
) -> Result<Option<Projection>> {
    let mut projector =
        Projector { worth_a_second_order, orthant: Orthant::of(space), avoided: Vec::new(), context };
    projector.avoid(&space.avoided);
    let (mut polys, mut events_of) = (projector.pruned(space.border.clone()), ProjectionFactors::new());
    let mut remaining: Vec<usize> = (0..space.parameters).rev().collect();
    // Each eliminated variable, with all the polynomials before its elimination.
    let mut history: Vec<(usize, Vec<Poly>)> = Vec::new();
    let mut levels = Vec::new();
    while let Some(position) = cheapest(&polys, &remaining) {
        let (variable, before) = (remaining.remove(position), polys.len());
        polys = projector.shared_by_both_orders(polys, variable, &history)?;
        if polys.len() < before {
            // A cell can also begin over a dropped polynomial, so the events of the others no longer account
            // for all new cells.
            events_of.clear();
        }
        let elimination = Elimination::new(&polys, variable);
        if !allowance.allow(elimination.cost())? {
            return Ok(None);
        }
        warn_if_hopeless(elimination.cost(), &polys, context);
        let own: Vec<Poly> = polys.iter().filter(|poly| poly.uses(variable)).cloned().collect();
        let events = own.iter().map(|poly| events_of.remove(poly).unwrap_or(Event::Any)).collect();
        levels.insert(0, Level { variable, polys: own, events });
        events_of = projector.eliminate(&elimination, variable, history.last())?;
        let below = projector.pruned(events_of.keys().cloned().collect());
        history.push((variable, std::mem::replace(&mut polys, below)));
    }
    Ok(Some(Projection { levels, avoided: projector.avoided }))
}

/// The position of the variable to eliminate next. Resultants grow with the degrees in it, so small ones go first.
pub(super) fn cheapest(polys: &[Poly], variables: &[usize]) -> Option<usize> {
    let degrees = |i: usize| polys.iter().map(move |poly| poly.degree_in(variables[i]));
    (0..variables.len()).min_by_key(|&i| (degrees(i).sum::<u32>(), degrees(i).max()))
}

pub(super) fn warn_if_hopeless(steps: f64, polys: &[Poly], context: &Context) {
    if steps > HOPELESS_STEPS {
        context.advise(&format!(
            "sampling looks hopeless: {} polynomials of degree up to {}, with coefficients of up to {} bits, are still \
             to be projected; fix a parameter, narrow the domain, or ask for formulas only with `--samples none`",
            polys.len(),
            polys.iter().map(Poly::degree).max().unwrap_or(0),
            polys.iter().map(Poly::bits).max().unwrap_or(0),
        ));
    }
}

struct Projector<'a> {
    worth_a_second_order: f64,
    orthant: Orthant,
    avoided: Vec<Avoided>,
    context: &'a Context,
}

impl Projector<'_> {
    fn avoid(&mut self, polys: &[Poly]) {
        self.avoided.extend(polys.iter().map(|poly| Avoided::new(poly, self.context)));
    }

    /// Removes the polynomials that keep their sign on the domain's orthant. Samples still avoid them.
    fn pruned(&mut self, polys: Vec<Poly>) -> Vec<Poly> {
        let (of_one_sign, cutting): (Vec<Poly>, Vec<Poly>) =
            polys.into_iter().partition(|poly| self.orthant.keeps_sign(poly));
        self.avoid(&of_one_sign);
        cutting
    }

    /// Before a costly elimination, repeats the last two in the opposite order, and keeps only the factors
    /// that both orders yield.
    fn shared_by_both_orders(
        &mut self,
        polys: Vec<Poly>,
        next: usize,
        history: &[(usize, Vec<Poly>)],
    ) -> Result<Vec<Poly>> {
        let [.., (first, before), (second, _)] = history else { return Ok(polys) };
        let steps = Elimination::new(&polys, next).cost();
        // A nonzero cost means that two or more variables remain. The polynomials are then irreducible, so
        // common factors can be found by comparing them.
        if steps <= self.worth_a_second_order || before.iter().all(|poly| !poly.uses(*first)) {
            return Ok(polys);
        }
        let Some(other) = self.in_order(before, &[*second, *first], steps)? else { return Ok(polys) };
        let (shared, dropped): (Vec<Poly>, Vec<Poly>) =
            polys.into_iter().partition(|poly| other.contains(poly));
        self.avoid(&dropped);
        Ok(shared)
    }

    /// Runs an elimination. If it is costly and leaves one variable, it is compared with the opposite order
    /// of the last two, and only the roots that both orders yield are kept.
    fn eliminate(
        &mut self,
        elimination: &Elimination,
        variable: usize,
        previous: Option<&(usize, Vec<Poly>)>,
    ) -> Result<ProjectionFactors> {
        if let Some((first, before)) = previous
            && elimination.cost() >= self.worth_a_second_order
            && elimination.left().len() == 1
            && Elimination::new(before, *first).left().len() == 2
            && before.iter().any(|poly| poly.uses(*first))
            && let Some(other) = self.in_order(before, &[variable], elimination.cost())?
        {
            let (kept, dropped) = elimination.shared_with(&Elimination::new(&other, *first), self.context)?;
            self.avoided.extend(dropped);
            return Ok(kept.into_iter().map(|poly| (poly, Event::Any)).collect());
        }
        elimination.run(self.context)
    }

    /// The projection factors after eliminating `variables` in that order. Returns `None` if a step would
    /// cost more than `steps`, the work that it is meant to save, within the limits on a second order.
    fn in_order(&self, polys: &[Poly], variables: &[usize], steps: f64) -> Result<Option<Vec<Poly>>> {
        let mut polys = polys.to_vec();
        for &variable in variables {
            let elimination = Elimination::new(&polys, variable);
            if elimination.cost() > steps.clamp(WORTH_A_SECOND_ORDER, MOST_STEPS_FOR_A_SECOND_ORDER) {
                return Ok(None);
            }
            polys = elimination.run_irreducible(self.context)?.into_keys().collect();
        }
        Ok(Some(polys))
    }
}
