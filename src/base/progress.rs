//! The stages of a computation, and reports of how far it has come.

use std::fmt;

use serde::Serialize;

/// A stage of the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stage {
    /// The Gröbner basis.
    Basis,
    /// Interpolation of the Hermite matrices.
    Matrices,
    /// The polynomials across which the answer can change.
    Border,
    /// Elimination of parameters from the border.
    Projection,
    /// Sample points.
    Samples,
    /// The answer at each sample.
    Counts,
    /// The regions' formulas.
    Formulas,
    /// The solutions at one point.
    Solutions,
    /// The answers at the excluded values of a lone parameter.
    Endpoints,
    /// The quantifiers of a statement. Its steps are the cells of a decomposition.
    Elimination,
    /// The answers on the excluded polynomials. Its steps are the cells of a decomposition.
    Cases,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Basis => "computing the Gröbner basis",
            Self::Matrices => "interpolating the Hermite matrices",
            Self::Border => "computing the border",
            Self::Projection => "projecting the border",
            Self::Samples => "finding sample points",
            Self::Counts => "counting solutions at the samples",
            Self::Formulas => "building formulas",
            Self::Solutions => "isolating the solutions",
            Self::Endpoints => "counting solutions at the endpoints",
            Self::Elimination => "eliminating quantifiers",
            Self::Cases => "counting solutions on the border",
        })
    }
}

/// How far a stage has come. Stages may recur.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Progress {
    /// The running stage.
    pub stage: Stage,
    /// Steps finished in it.
    pub done: usize,
    /// Steps in all, where that is known.
    pub total: Option<usize>,
}
