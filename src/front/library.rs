//! The crate's functions that take text beside a problem. They read it, and call a command.

use crate::base::Result;
use crate::commands;
use crate::model::{Hermite, Options, Problem};

/// The Hermite matrices of some polynomials in the problem's variables, with their leading principal minors.
///
/// If `of` is empty, the polynomials are 1 and those of the inequalities.
///
/// ```
/// use rootscape::{Options, Problem, hermite};
///
/// let problem = Problem::parse("parameters: a, b\nunknowns: x\nx^2 + a*x + b = 0")?;
/// let result = hermite(&problem, &["1", "x"], &Options::default())?;
/// assert_eq!(result.matrices[0].minors[1].to_string(), "a^2 - 4*b");
/// assert_eq!(result.matrices[1].entries[0][0].to_string(), "-a");
/// # Ok::<(), rootscape::Error>(())
/// ```
///
/// # Errors
/// If a text is not a polynomial in the problem's variables, or the problem has a matrix inequality; and
/// those of [`classify`](crate::classify).
pub fn hermite(problem: &Problem, of: &[&str], options: &Options) -> Result<Hermite> {
    problem.refuse_matrices("Hermite matrices are those of equations")?;
    let polys = of.iter().map(|text| problem.parse_polynomial(text)).collect::<Result<_>>()?;
    commands::hermite::hermite(problem, polys, options)
}
