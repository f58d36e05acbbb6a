//! The projection phase of an open cylindrical decomposition.
//!
//! Where no leading coefficient, discriminant or pairwise resultant vanishes, the real roots in the
//! eliminated variable are continuous and keep their order (McCallum; Strzeboński).
//!
//! To meet every component it is enough to know where the components' shadows end. That does not depend on
//! the order in which variables were eliminated, so a polynomial that only one order yields need not be
//! sampled around, only avoided (Han, Dai, Hong and Xia's open weak decomposition).

use super::avoidance::Avoided;
use super::elimination::{Elimination, Shadow};
use super::event::Event;
use super::orthant::Orthant;
use super::{Allowance, Space};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};

/// From this many steps on, an elimination is worth checking against another order.
pub(super) const WORTH_A_SECOND_ORDER: f64 = 1e8;

/// No other order is tried that takes more steps than this.
const DEAREST_SECOND_ORDER: f64 = 1e13;

/// Past this many steps, a quarter of an hour at the least, the user is told that waiting may not help.
const HOPELESS: f64 = 1e12;

/// The square-free polynomials in one variable and earlier ones.
pub(super) struct Level {
    pub variable: usize,
    pub polys: Vec<Poly>,
    /// What happens in the next level over the zeros of each.
    pub events: Vec<Event>,
}

pub(super) struct Projection {
    /// In the order of lifting.
    pub levels: Vec<Level>,
    pub avoided: Vec<Avoided>,
}

/// Eliminates every variable from a space's border. `None` if that is not allowed.
pub(super) fn project(
    space: &Space,
    worth_a_second_order: f64,
    allowance: &mut dyn Allowance,
    context: &Context,
) -> Result<Option<Projection>> {
    let mut projector =
        Projector { worth_a_second_order, orthant: Orthant::of(space), avoided: Vec::new(), context };
    projector.avoid(&space.avoided);
    let (mut polys, mut shadow) = (projector.pruned(space.border.clone()), Shadow::new());
    let mut remaining: Vec<usize> = (0..space.parameters).rev().collect();
    // Each eliminated variable, with all the polynomials before its elimination.
    let mut history: Vec<(usize, Vec<Poly>)> = Vec::new();
    let mut levels = Vec::new();
    while let Some(position) = cheapest(&polys, &remaining) {
        let (variable, before) = (remaining.remove(position), polys.len());
        polys = projector.shared_by_both_orders(polys, variable, &history)?;
        if polys.len() < before {
            // Cells also begin over the dropped polynomials, so the others' events do not tell all.
            shadow.clear();
        }
        let elimination = Elimination::new(&polys, variable);
        if !allowance.allow(elimination.cost())? {
            return Ok(None);
        }
        warn_if_hopeless(elimination.cost(), &polys, context);
        let own: Vec<Poly> = polys.iter().filter(|poly| poly.uses(variable)).cloned().collect();
        let events = own.iter().map(|poly| shadow.remove(poly).unwrap_or(Event::Any)).collect();
        levels.insert(0, Level { variable, polys: own, events });
        shadow = projector.eliminate(&elimination, variable, history.last())?;
        let below = projector.pruned(shadow.keys().cloned().collect());
        history.push((variable, std::mem::replace(&mut polys, below)));
    }
    Ok(Some(Projection { levels, avoided: projector.avoided }))
}

/// The position of the variable to eliminate next. Resultants grow with the degrees in it, so small ones go first.
fn cheapest(polys: &[Poly], variables: &[usize]) -> Option<usize> {
    let degrees = |i: usize| polys.iter().map(move |poly| poly.degree_in(variables[i]));
    (0..variables.len()).min_by_key(|&i| (degrees(i).sum::<u32>(), degrees(i).max()))
}

fn warn_if_hopeless(steps: f64, polys: &[Poly], context: &Context) {
    if steps > HOPELESS {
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

    /// Without the polynomials that plainly cut nothing off the domain.
    fn pruned(&mut self, polys: Vec<Poly>) -> Vec<Poly> {
        let (idle, cutting): (Vec<Poly>, Vec<Poly>) =
            polys.into_iter().partition(|poly| self.orthant.keeps_sign(poly));
        self.avoid(&idle);
        cutting
    }

    /// Before a costly elimination, drops the polynomials that the last two do not yield the other way round.
    fn shared_by_both_orders(
        &mut self,
        polys: Vec<Poly>,
        next: usize,
        history: &[(usize, Vec<Poly>)],
    ) -> Result<Vec<Poly>> {
        let [.., (first, before), (second, _)] = history else { return Ok(polys) };
        let steps = Elimination::new(&polys, next).cost();
        // Any cost at all means two variables or more, so the polynomials are irreducible.
        if steps <= self.worth_a_second_order || before.iter().all(|poly| !poly.uses(*first)) {
            return Ok(polys);
        }
        let Some(other) = self.in_order(before, &[*second, *first], steps)? else { return Ok(polys) };
        let (shared, dropped): (Vec<Poly>, Vec<Poly>) =
            polys.into_iter().partition(|poly| other.contains(poly));
        self.avoid(&dropped);
        Ok(shared)
    }

    /// Runs an elimination. If it is costly and the last, only what it shares with the other order is kept.
    fn eliminate(
        &mut self,
        elimination: &Elimination,
        variable: usize,
        previous: Option<&(usize, Vec<Poly>)>,
    ) -> Result<Shadow> {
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

    /// What eliminating some variables leaves, unless one of them costs more than `steps`.
    fn in_order(&self, polys: &[Poly], variables: &[usize], steps: f64) -> Result<Option<Vec<Poly>>> {
        let mut polys = polys.to_vec();
        for &variable in variables {
            let elimination = Elimination::new(&polys, variable);
            if elimination.cost() > steps.clamp(WORTH_A_SECOND_ORDER, DEAREST_SECOND_ORDER) {
                return Ok(None);
            }
            polys = elimination.run_irreducible(self.context)?.into_keys().collect();
        }
        Ok(Some(polys))
    }
}
