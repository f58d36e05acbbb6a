//! From presolve's branches to systems with finitely many complex solutions and as few inequalities as
//! possible.

use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::Fibre;
use crate::base::{Context, Error, ErrorKind, Result};
use crate::counting::presolve::{Inequality, Presolved, System};

/// The border's cost grows like a high power of the number of complex solutions. Past this many, the user is
/// warned.
const MANY_SOLUTIONS: usize = 120;

/// A branch, ready for its algebra.
pub(crate) struct Posed {
    /// The branch as presolve left it, with the way back to all unknowns.
    pub origin: System,
    /// Compacted, and saturated where that removes solutions.
    pub system: System,
    /// The same before saturation. Its variables are the first of `system`.
    pub unsaturated: System,
    /// The polynomials by which it was saturated.
    pub inverted: Vec<Poly>,
    /// Whether there are as many equations as unknowns, and the solutions are simple for almost all parameter
    /// values.
    pub is_regular: bool,
    /// Inequalities that select the same solutions as the system's, among those that are simple.
    pub deciding: Vec<Inequality>,
}

/// Poses each branch. `presolved` is left with the record of all steps, and with no branch.
///
/// Substituting rational functions is tried on each branch. If that leaves one unknown, the result replaces
/// the branch. Otherwise its equations would be harder than the branch's own, and only its inequalities are
/// kept.
pub(crate) fn pose_all(presolved: &mut Presolved, context: &Context) -> Result<Vec<Posed>> {
    let mut posed = Vec::new();
    for branch in std::mem::take(&mut presolved.branches) {
        let mut further = Presolved::rationally(branch.clone(), context)?;
        match further.branches.pop() {
            Some(reduced) if reduced.unknowns().len() > 1 => {
                let mut own = Posed::new(branch.clone(), context)?;
                let before = own.deciding.len();
                if further.excluded.is_empty() {
                    own.take_inequalities(&branch, &reduced, context)?;
                }
                presolved.account.implied += before - own.deciding.len();
                posed.push(own);
            }
            reduced => {
                if let Some(reduced) = reduced {
                    further.include(Presolved::new(reduced, context)?);
                }
                for branch in std::mem::take(&mut further.branches) {
                    posed.push(Posed::new(branch, context)?);
                }
                presolved.include(further);
            }
        }
    }
    Ok(posed)
}

/// Removes complex solutions on which a strict inequality's polynomial vanishes, until there are none.
/// Returns the polynomials that were inverted, and the generic fibre that is left.
pub(crate) fn saturate(system: &mut System, context: &Context) -> Result<(Vec<Poly>, Fibre)> {
    let strict = system
        .inequalities
        .iter()
        .filter(|inequality| !inequality.signs.has(0) && system.has_unknowns(&inequality.poly));
    let mut candidates: Vec<Poly> = strict.map(|inequality| inequality.poly.clone()).collect();
    candidates.sort();
    let mut inverted = Vec::new();
    loop {
        let asked: Vec<Poly> = candidates.iter().map(|poly| system.widened(poly)).collect();
        let fibre = generic_fibre(system, &asked, context)?;
        if let Some(Fibre { dimension, .. }) = fibre.as_ref().filter(|fibre| fibre.dimension > MANY_SOLUTIONS)
            && inverted.is_empty()
            && system.parameters > 0
        {
            context.advise(&format!(
                "the equations have {dimension} complex solutions, so the border may take far longer than anyone will wait; \
                 fixing a parameter helps, and `solve` answers at a point"
            ));
        }
        let next = match &fibre {
            Some(fibre) => fibre.vanishing.iter().position(|&vanishes| vanishes),
            None => (!candidates.is_empty()).then_some(0),
        };
        let Some(next) = next else {
            let infinite =
                || Error::new(ErrorKind::InfinitelyMany, "a branch has infinitely many complex solutions");
            return Ok((inverted, fibre.ok_or_else(infinite)?));
        };
        inverted.push(candidates.remove(next));
        *system = system.saturated(&asked[next]);
    }
}

fn generic_fibre(system: &System, asked: &[Poly], context: &Context) -> Result<Option<Fibre>> {
    Fibre::generic(
        &system.equations,
        [system.parameters, system.variables - system.parameters],
        asked,
        context,
    )
}

impl Posed {
    fn new(origin: System, context: &Context) -> Result<Self> {
        let unsaturated = origin.compacted();
        let mut system = unsaturated.clone();
        let (inverted, fibre) = saturate(&mut system, context)?;
        let is_regular = fibre.is_reduced && system.equations.len() == system.variables - system.parameters;
        Ok(Self { deciding: system.inequalities.clone(), origin, system, unsaturated, inverted, is_regular })
    }

    /// Lets the inequalities that are left after rational substitutions decide, if they are fewer and may do
    /// so.
    ///
    /// They select the right solutions among those on which nothing vanishes that was divided by. If that
    /// holds for all solutions at almost every point, then strict inequalities select rightly at every simple
    /// solution, because it is a limit of such solutions.
    fn take_inequalities(&mut self, branch: &System, reduced: &System, context: &Context) -> Result<()> {
        let fewer = &reduced.inequalities;
        if !self.is_regular
            || fewer.len() >= self.deciding.len()
            || branch.inequalities.iter().any(|inequality| inequality.signs.has(0))
        {
            return Ok(());
        }
        let moved = |poly: &Poly| self.system.widened(&branch.compact(poly));
        let divisors: Vec<Poly> = reduced.nonzero[branch.nonzero.len()..].iter().map(moved).collect();
        if generic_fibre(&self.system, &divisors, context)?
            .is_some_and(|fibre| !fibre.vanishing.contains(&true))
        {
            self.deciding = fewer
                .iter()
                .map(|inequality| Inequality::new(moved(&inequality.poly), inequality.signs))
                .collect();
        }
        Ok(())
    }
}
