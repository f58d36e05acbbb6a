//! The one interface of the counting methods: where the answer can change, and how to find it at a point.

use super::SamplePoints;
use super::presolve::{Inequality, KnownSigns, SignSet};
use crate::algebra::factor::{distinct, factors_of_all};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};
use crate::counting::Crossing;
use crate::model::ResultBuilder;
use crate::model::{Answer, BifurcationKind, Formula, Problem, WeightedSignature};
use crate::real::boxes::Verdict;
use crate::real::sampling::{Budget, Point, Space};

/// Formulas without samples take 2^s matrices for s inequalities; no more than this are built.
pub(crate) const MOST_MATRICES: usize = 4096;

/// The count as a sum of signatures that is right on the border too.
pub(crate) struct ExactSum {
    pub terms: Vec<WeightedSignature>,
    /// A bound on the count.
    pub most: usize,
    /// The irreducible polynomials on whose zeros it may be wrong.
    pub excluded: Vec<Poly>,
}

/// Gives a problem's border, its answer at points off the border, and formulas for the answers.
///
/// The answer is constant on each connected component of the domain without the border.
pub(crate) trait Counter: Send + Sync {
    /// The domain and the border, with the further polynomials on whose zeros nothing is claimed.
    fn space(&self) -> &Space;

    /// Every answer that is conceivable off the border, in increasing order.
    fn possible_answers(&self) -> Vec<Answer>;

    /// About how many complex solutions there are, as a measure of what solving costs.
    fn complex_solutions(&self) -> usize {
        match self.possible_answers().last() {
            Some(&Answer::Count(most)) => most,
            _ => 0,
        }
    }

    /// Whether there are formulas of its own. If not, the regions must be described by their cells.
    fn has_formulas(&self) -> bool {
        true
    }

    /// What presolve did, in sentences.
    fn presolve_steps(&self) -> Vec<String> {
        Vec::new()
    }

    /// How many matrices [`Counter::unsampled_formulas`] takes, roughly.
    fn unsampled_size(&self) -> usize;

    /// The answers at points off the border. It is fastest when consecutive points share their first
    /// coordinates in `order`, which lists all parameters.
    fn answers_at(&self, points: &[Point], order: &[usize], context: &Context) -> Result<Vec<Answer>>;

    /// Samples of the least answer, if it can be shown within the budget, and without visiting every
    /// component, that there is no other.
    fn refute(&self, _budget: Budget, _context: &Context) -> Result<Option<SamplePoints>> {
        Ok(None)
    }

    /// Tries to prove within the budget, and without a projection, that no component has a greater count.
    fn has_at_most(&self, _most: usize, _budget: Budget, _context: &Context) -> Result<Verdict> {
        Ok(Verdict::Unknown)
    }

    /// A formula for each answer, which may rely on every component of the domain having been asked about.
    fn sampled_formulas(
        &self,
        answers: &[Answer],
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<Formula>> {
        self.unsampled_formulas(answers, MOST_MATRICES, table, context)
    }

    /// A formula for each answer that relies on no sample. Fails with [`Limit`](crate::ErrorKind::Limit) if
    /// that takes more than `most_matrices`.
    fn unsampled_formulas(
        &self,
        answers: &[Answer],
        most_matrices: usize,
        table: &mut ResultBuilder,
        context: &Context,
    ) -> Result<Vec<Formula>>;

    /// The count on the border too, if that takes no more than `most_matrices`.
    fn exact_sum(
        &self,
        _most_matrices: usize,
        _: &mut ResultBuilder,
        _: &Context,
    ) -> Result<Option<ExactSum>> {
        Ok(None)
    }

    /// Polynomials whose signs may tell apart components that the border's signs do not.
    fn separators(&self, _context: &Context) -> Result<Vec<Poly>> {
        Ok(Vec::new())
    }

    /// If the answers have stable counts, the counter whose answers have the counts alone.
    fn without_stability(&self) -> Option<&dyn Counter> {
        None
    }

    /// For a model with one parameter: the stable count at a root of a polynomial of the space, if the answers
    /// on its two sides imply it.
    fn stable_between(&self, _poly: &Poly, _sides: [Answer; 2]) -> Option<usize> {
        None
    }

    /// Whether [`Counter::bifurcation`] can name anything along a polynomial. If not, its sides need no answers.
    fn knows_bifurcation(&self, _poly: &Poly) -> bool {
        false
    }

    /// For a model: why the answer changes from one side of a border polynomial's zeros to the other, at a
    /// point where no other polynomial of the space vanishes. `None` if it does not change, or the reason is
    /// not known.
    fn bifurcation(&self, _poly: &Poly, _sides: [Answer; 2]) -> Option<BifurcationKind> {
        None
    }

    /// With one parameter: what happens at the roots of each irreducible factor of the space's polynomials.
    fn crossings(&self, polys: &[Poly], _context: &Context) -> Result<Vec<Crossing>> {
        Ok(vec![Crossing::Unknown; polys.len()])
    }
}

/// Those of some polynomials in the parameters that are not visibly nonzero throughout the domain.
pub(crate) fn may_vanish<'p>(polys: impl IntoIterator<Item = &'p Poly>, space: &Space) -> Vec<Poly> {
    let sides = || space.domain.iter().filter(|(side, _)| !side.is_constant());
    let domain =
        sides().map(|(side, relation)| Inequality::new(side.clone(), SignSet::satisfying(*relation)));
    let domain = Vec::from_iter(domain);
    let known = KnownSigns::new(space.parameters, &domain);
    let is_forbidden =
        |poly| sides().any(|(side, relation)| !relation.holds(0) && side.exact_quotient(poly).is_some());
    polys.into_iter().filter(|&poly| known.of(poly).has(0) && !is_forbidden(poly)).cloned().collect()
}

/// Adds the domain to the polynomials that a counter needs.
pub(crate) fn space_of(
    problem: &Problem,
    mut border: Vec<Poly>,
    avoided: Vec<Poly>,
    context: &Context,
) -> Result<Space> {
    let domain = problem.domain();
    border.extend(factors_of_all(domain.iter().map(|(poly, _)| poly), context)?);
    let (border, mut avoided) = (distinct(border), distinct(avoided));
    avoided.retain(|poly| !border.contains(poly));
    Ok(Space { parameters: problem.parameters.len(), domain, border, avoided })
}
