//! What computations return. Serializing these types gives the JSON of `docs/json.md`.

mod bifurcation;
mod builder;
mod classification;
mod closed_form;
mod decimal;
mod evaluation;
mod formula;
mod hermite;
mod line;
pub(crate) mod rational_text;
mod reduction;
mod selection;
mod sign_conditions;
mod solutions;

pub use bifurcation::{Bifurcation, BifurcationKind};
pub(crate) use builder::ResultBuilder;
pub use classification::{Answer, Case, Classification, Polynomial, Region};
pub use closed_form::ClosedForm;
pub(crate) use decimal::Decimal;
pub use formula::{Condition, Formula, RootCondition, WeightedSignature};
pub use hermite::{Fraction, Hermite, HermiteMatrix};
pub use line::{Line, LineInterval, LinePoint, Outcome};
pub use reduction::{Assignment, Reduction};
pub use selection::{Count, Selection};
pub use sign_conditions::{Realization, SignConditions};
pub use solutions::{Coordinate, Solution, Solutions, Witness};

/// The version of the JSON documents.
pub(crate) const FORMAT: u32 = 1;
