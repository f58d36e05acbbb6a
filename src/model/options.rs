//! The choices that a caller can make.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Count, Monitor, Problem};
use crate::base::{Context, Controller};

/// The kind of formula that describes a region.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Formulas {
    /// Short sign conditions where they are cheap to find, signatures otherwise.
    #[default]
    Auto,
    /// Sign conditions on leading principal minors of the Hermite matrices.
    Signs,
    /// Sums of signatures of the Hermite matrices.
    Signatures,
    /// Short sign conditions where they are cheap to find, and otherwise cells: each parameter is compared with
    /// roots of polynomials. There are no signatures.
    Cells,
}

/// How parameter space is sampled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Samples {
    /// The cheapest way that proves the result complete.
    #[default]
    Auto,
    /// Points in the cells of an open cylindrical decomposition.
    Cells,
    /// Points next to the critical points of projections of the border.
    CriticalPoints,
    /// No samples: the formulas are right, but some regions may be empty.
    None,
}

/// How solutions are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// By signatures of Hermite matrices.
    #[default]
    Hermite,
    /// By subresultants of an eliminating polynomial; for equations only.
    Sturm,
}

/// Whether a system is simplified before its solutions are counted. The answers do not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Presolve {
    /// Unless the system is cheap to count as it stands.
    #[default]
    Auto,
    /// Wherever a rule applies.
    All,
    /// Never.
    None,
}

/// How far a classification with one parameter goes to find the answer at the excluded values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Endpoints {
    /// Wherever that is cheap; the other values are marked undecided.
    #[default]
    Auto,
    /// At any cost. The irrational ends of a matrix inequality are left to [`Exceptions`].
    All,
    /// Not at all: the result has no [`Line`](crate::Line).
    None,
}

/// How far a computation goes to find the answer where the usual methods claim nothing: on the excluded
/// polynomials, and where there are infinitely many complex solutions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Exceptions {
    /// Wherever that is cheap; the other points are marked undecided.
    #[default]
    Auto,
    /// At any cost. Nothing stays undecided.
    All,
    /// Not at all: a classification has no [`Case`](crate::Case).
    None,
}

/// Whether the stable equilibria of a dynamical model are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stability {
    /// Always at a point, and by region unless that would be costly.
    #[default]
    Auto,
    /// At any cost.
    All,
    /// Never.
    None,
}

/// Options of every computation. Start from [`Options::default`] and set fields.
///
/// Work runs on the current rayon pool, and results do not depend on its size.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// The kind of formulas.
    pub formulas: Formulas,
    /// The sampling method.
    pub samples: Samples,
    /// The counting method.
    pub method: Method,
    /// Whether the system is simplified first.
    pub presolve: Presolve,
    /// Whether the stable equilibria of a model are counted.
    pub stability: Stability,
    /// Asks for an account of what presolve did, in [`Classification::presolve`](crate::Classification::presolve).
    pub explain: bool,
    /// Asks [`classify`](crate::classify) for the one condition under which the number of solutions is this.
    pub count: Option<Count>,
    /// The effort at the excluded values of a lone parameter.
    pub endpoints: Endpoints,
    /// The effort at the points about which the regions claim nothing.
    pub exceptions: Exceptions,
    /// Asks [`signs`](crate::signs) for the family of minors that fixes its result.
    pub minors: bool,
    /// Lets [`reduce`](crate::reduce) leave out some hypersurfaces, which it then lists, for speed.
    pub generic: bool,
    /// Seeds every random choice, together with the problem itself.
    pub seed: u64,
    /// Significant digits in the decimals of solutions.
    pub digits: u32,
    /// Receives progress, and can stop the work.
    pub monitor: Option<Arc<dyn Monitor>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            formulas: Formulas::default(),
            samples: Samples::default(),
            method: Method::default(),
            presolve: Presolve::default(),
            stability: Stability::default(),
            explain: false,
            count: None,
            endpoints: Endpoints::default(),
            exceptions: Exceptions::default(),
            minors: false,
            generic: false,
            seed: 0,
            digits: 15,
            monitor: None,
        }
    }
}

impl Options {
    /// The context in which the algorithms run with these options.
    pub(crate) fn context(&self) -> Context {
        let controller = self.monitor.clone().map(|monitor| Arc::new(monitor) as Arc<dyn Controller>);
        Context::new(self.seed, controller)
    }

    /// Mixes the problem into the seed, so that no input can be built around the primes used on it.
    pub(crate) fn context_for(&self, problem: &Problem) -> Context {
        self.context().salted(problem.fingerprint())
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("formulas", &self.formulas)
            .field("samples", &self.samples)
            .field("method", &self.method)
            .field("presolve", &self.presolve)
            .field("stability", &self.stability)
            .field("explain", &self.explain)
            .field("count", &self.count)
            .field("endpoints", &self.endpoints)
            .field("exceptions", &self.exceptions)
            .field("minors", &self.minors)
            .field("generic", &self.generic)
            .field("seed", &self.seed)
            .field("digits", &self.digits)
            .finish_non_exhaustive()
    }
}
