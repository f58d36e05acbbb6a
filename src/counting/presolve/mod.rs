//! Presolve: posing a system so that its algebra is as small as it really is.
//!
//! The system is replaced by disjoint *branches*, whose real solutions together correspond one to one to its
//! own. The rules of [`factors`] and [`linear`] are applied until none applies. `docs/presolve.md` has the
//! proofs.

mod account;
mod factors;
mod linear;
mod signs;
mod system;

use rustc_hash::FxHashMap;

pub(crate) use self::account::{Account, counted};
use self::linear::{Reach, substitute};
pub(crate) use self::signs::{Inequality, KnownSigns, SignSet};
pub(crate) use self::system::{Substitution, System};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};

/// Products are no longer split once there are this many branches. Six species that may each die out make 64.
const MOST_BRANCHES: usize = 64;

/// A system as disjoint branches.
pub(crate) struct Presolved {
    pub branches: Vec<System>,
    /// Polynomials in the parameters alone, on whose zeros the system may have more solutions than the
    /// branches.
    pub excluded: Vec<Poly>,
    pub account: Account,
}

/// The state that the rules share.
struct Presolver<'a> {
    context: &'a Context,
    factorisations: FxHashMap<Poly, Vec<(Poly, usize)>>,
    excluded: Vec<Poly>,
    account: Account,
}

impl<'a> Presolver<'a> {
    fn new(context: &'a Context) -> Self {
        Self {
            context,
            factorisations: FxHashMap::default(),
            excluded: Vec::new(),
            account: Account::default(),
        }
    }

    /// Applies the rules until none applies. Branches that turn out to have no solution are left out.
    fn run(&mut self, system: System, reach: Reach, most_branches: usize) -> Result<Vec<System>> {
        let (mut pending, mut finished) = (vec![system], Vec::new());
        while let Some(mut system) = pending.pop() {
            if !self.simplify_inequalities(&mut system)? {
                continue;
            }
            let Some(factored) = self.simplify_equations(&mut system)? else { continue };
            let may_split = pending.len() + finished.len() + 1 < most_branches;
            if let Some(halves) = factors::split(&system, &factored).filter(|_| may_split) {
                self.account.splits += 1;
                pending.extend(halves.into_iter().rev());
            } else if let Some(unknown) = substitute(&mut system, reach) {
                self.account.substituted.insert(unknown);
                pending.push(system);
            } else {
                finished.push(system);
            }
        }
        Ok(finished)
    }
}

impl Presolved {
    /// Unknowns are replaced only by polynomials in the others, so the way back needs no division by an
    /// unknown.
    pub fn new(system: System, context: &Context) -> Result<Self> {
        Self::by(Reach::Polynomial, MOST_BRANCHES, system, context)
    }

    /// Goes on with one branch, and substitutes rational functions too. It is split no further.
    pub fn rationally(branch: System, context: &Context) -> Result<Self> {
        Self::by(Reach::Rational, 1, branch, context)
    }

    fn by(reach: Reach, most_branches: usize, system: System, context: &Context) -> Result<Self> {
        let (parameters, mut presolver) = (system.parameters, Presolver::new(context));
        let branches = presolver.run(system, reach, most_branches)?;
        let excluded = presolver.excluded.iter().map(|poly| poly.renamed(parameters, |v| v)).collect();
        Ok(Self { branches, excluded, account: presolver.account })
    }

    /// Takes over the branches and the record of a further presolve.
    pub fn include(&mut self, other: Self) {
        self.branches.extend(other.branches);
        self.excluded.extend(other.excluded);
        self.account.include(other.account);
    }
}
