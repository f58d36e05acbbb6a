//! What happens to a model's equilibria on the border.

use serde::{Deserialize, Serialize};

/// The reason why the equilibria change across a piece of the border.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum BifurcationKind {
    /// Two equilibria meet and vanish.
    Fold,
    /// A pair of eigenvalues crosses the imaginary axis away from zero, and an equilibrium changes its
    /// stability.
    Hopf,
    /// An equilibrium leaves the set that the inequalities allow, which is usually the positive orthant.
    Boundary,
    /// Branches of equilibria cross, as in a transcritical or a pitchfork bifurcation.
    BranchPoint,
}

/// A polynomial of the border, and what happens on a piece of its zeros across which the answer changes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Bifurcation {
    /// An index into the result's polynomials.
    pub polynomial: usize,
    /// What happens there.
    pub kind: BifurcationKind,
}
