//! The list of solutions that was found on one piece: how long it is, and where else it is right.

use super::branching::{Branching, Facts};
use super::radicals::{Quotient, Radicals};
use crate::algebra::polynomial::Poly;
use crate::base::Result;

/// A value with more terms than this, those under its roots included, or with longer coefficients, is not short.
const MOST_TERMS: usize = 16;
const MOST_BITS: u64 = 40;

/// Solutions, in a ring that has only the parameters and the roots that they use.
#[derive(PartialEq)]
pub(super) struct Expressions {
    pub radicands: Vec<Poly>,
    pub solutions: Vec<Vec<Quotient>>,
}

impl Expressions {
    /// Solutions that have no unknown left, taken out of the computation that found them.
    pub fn new(solutions: &[&[Quotient]], radicals: &Radicals<'_, '_>) -> Self {
        let parameters = radicals.branching.parameters();
        let mut used: Vec<usize> = Vec::new();
        for root in (0..radicals.radicands.len()).rev() {
            let values = solutions.iter().flat_map(|solution| solution.iter().map(|[above, _]| above));
            if values
                .chain(used.iter().map(|&outer| &radicals.radicands[outer]))
                .any(|poly| poly.uses(radicals.variable(root)))
            {
                used.insert(0, root);
            }
        }
        let place = |variable: usize| {
            used.iter()
                .position(|&root| radicals.variable(root) == variable)
                .map_or(variable, |k| parameters + k)
        };
        let moved = |poly: &Poly| poly.renamed(parameters + used.len(), place);
        let solution =
            |values: &&[Quotient]| values.iter().map(|value| value.each_ref().map(moved)).collect();
        Self {
            radicands: used.iter().map(|&root| moved(&radicals.radicands[root])).collect(),
            solutions: solutions.iter().map(solution).collect(),
        }
    }

    /// Whether these are defined on all of a piece, and are there the distinct solutions that it has.
    pub fn agrees_with(&self, own: &Self, piece: &Facts, branching: &mut Branching<'_>) -> Result<bool> {
        branching.restart(piece);
        while branching.next_piece() {
            let radicals = &mut Radicals::new(branching);
            let (Some(these), Some(known)) = (self.values(radicals)?, own.values(radicals)?) else {
                return Ok(false);
            };
            for solution in &known {
                if !radicals.is_among(solution, &these)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The solutions as numbers on the current piece. `None` if a radicand is negative there, or a denominator zero.
    fn values(&self, radicals: &mut Radicals<'_, '_>) -> Result<Option<Vec<Vec<Quotient>>>> {
        let (parameters, variables) = (radicals.branching.parameters(), radicals.branching.variables());
        let mut images: Vec<Poly> = (0..parameters).map(|k| Poly::variable(variables, k)).collect();
        for radicand in &self.radicands {
            let radicand = image(radicand, &images, radicals)?;
            images.push(match radicals.sign(&radicand)? {
                1 => radicals.positive_root(radicand)?,
                0 => Poly::zero(variables),
                _ => return Ok(None),
            });
        }
        let value = |[above, below]: &Quotient| {
            Ok([image(above, &images, radicals)?, image(below, &images, radicals)?])
        };
        let solutions = self.solutions.iter().map(|solution| solution.iter().map(value).collect());
        let solutions: Vec<Vec<Quotient>> = solutions.collect::<Result<_>>()?;
        for [_, below] in solutions.iter().flatten() {
            if radicals.is_zero(below)? {
                return Ok(None);
            }
        }
        Ok(Some(solutions))
    }

    pub fn is_short(&self) -> bool {
        let is_short = |[above, below]: &Quotient| {
            let first_root = above.variables() - self.radicands.len();
            self.written_terms(above, first_root) + below.terms().len() <= MOST_TERMS
        };
        let mut polys = self.solutions.iter().flatten().flatten().chain(&self.radicands);
        polys.all(|poly| poly.bits() <= MOST_BITS) && self.solutions.iter().flatten().all(is_short)
    }

    /// A root is written out in each term that has it.
    fn written_terms(&self, poly: &Poly, first_root: usize) -> usize {
        let under = |exponents: &[u32]| {
            let used = self.radicands.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
            used.map(|(radicand, _)| self.written_terms(radicand, first_root)).sum::<usize>()
        };
        poly.terms().iter().map(|(monomial, _)| 1 + under(&monomial[first_root..])).sum()
    }
}

/// A polynomial with a number in place of each variable that it has.
fn image(poly: &Poly, images: &[Poly], radicals: &Radicals<'_, '_>) -> Result<Poly> {
    let variables = radicals.branching.variables();
    poly.terms().iter().try_fold(Poly::zero(variables), |sum, (monomial, c)| {
        let mut factors =
            images.iter().zip(monomial.iter()).flat_map(|(image, &power)| (0..power).map(move |_| image));
        Ok(&sum
            + &factors
                .try_fold(Poly::constant(variables, c.clone()), |term, next| radicals.times(&term, next))?)
    })
}
