//! Lists finite sets of candidates, one of which meets the feasible set if that is not empty.
//!
//! The feasible points of least rank fill whole connected components of the real determinantal variety of
//! that rank (Henrion, Naldi and Safey El Din; recalled in section 3.1 of the paper). So it is enough to find
//! a point on such a component. The search goes through the faces that the scalar inequalities cut out, and
//! on each face through the ranks of the other blocks. If a determinantal variety is finite, its points are
//! the candidates. Otherwise they are the critical points of an objective on it.
//!
//! This is the paper's `RealDet`, and together with the tests it is `SolveLMI` (section 3.3). Unlike those,
//! it does not assume that the matrix is generic.

use super::descent::Descent;
use super::incidence::Chart;
use super::linear::{Invariants, Matrix, minors, resized};
use super::objective::{Objective, Objectives};
use super::pencil::Pencil;
use super::reduction::without_content;
use crate::algebra::factor::irreducible_factors;
use crate::algebra::groebner::generic_leading_monomials;
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::{Algebra, Quotient};
use crate::arithmetic::sign;
use crate::base::{Context, Result};
use crate::real::Relation;

/// The largest weight in an objective. Small weights keep the formulas short, and large ones make it unlikely
/// that two searches agree by accident. Both values are tuned.
const SIMPLE_WEIGHTS: u32 = 4;
const GENERIC_WEIGHTS: u32 = 1000;

/// Inequalities that together make a block semidefinite. As a candidate moves with the parameters, the
/// outcome can change only where the block's rank does. That is where the last of the polynomials that is not
/// identically zero vanishes.
#[derive(Clone)]
pub(super) struct Test {
    pub polys: Vec<Poly>,
    pub relation: Relation,
}

impl Test {
    /// Sylvester's criterion for a definite matrix.
    pub fn definite(rows: &Matrix, context: &Context) -> Result<Self> {
        Ok(Self { polys: Invariants::new(rows, context)?.leading_minors, relation: Relation::Greater })
    }

    fn always_fails(&self) -> bool {
        let fails = |poly: &Poly| !self.relation.holds(sign(&poly.leading_coefficient()));
        self.polys.iter().any(|poly| poly.is_constant() && fails(poly))
    }
}

/// A nonempty finite set of complex points. Those that are real and pass the tests are feasible.
#[derive(Clone)]
pub(super) struct Candidates {
    /// The quotient algebra of the points. Its first unknowns are the pencil's.
    pub algebra: Algebra,
    pub tests: Vec<Test>,
    pub position: Vec<Poly>,
}

/// Receives each set of candidates, and returns true to end the search.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(Candidates) -> Result<bool>;

/// Which objectives a search takes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ObjectiveKind {
    /// Sparse objectives with small weights, which keep the formulas short.
    Simple,
    /// Dense objectives with large weights, which are unlikely to agree with the simple ones by accident.
    Generic,
}

/// One pass over a pencil. Each of its steps returns true if the visitor has ended it.
pub(super) struct Search<'a> {
    /// Polynomials in the parameters, on whose zeros the candidates prove nothing.
    pub avoided: Vec<Poly>,
    pub has_descended: bool,
    objective_kind: ObjectiveKind,
    visitor: Visitor<'a>,
    context: &'a Context,
}

/// The points where the first blocks have at most the given ranks.
#[derive(Clone, Default)]
struct Stratum {
    /// `None` for a block whose rank is left free.
    ranks: Vec<Option<usize>>,
    minors: Vec<Poly>,
}

impl<'a> Search<'a> {
    pub fn new(objective_kind: ObjectiveKind, visitor: Visitor<'a>, context: &'a Context) -> Self {
        Self { avoided: Vec::new(), has_descended: false, objective_kind, visitor, context }
    }

    /// Searches the whole pencil. Each scalar inequality is either an equation at some feasible point, which
    /// is a smaller problem, or is positive at all of them.
    pub fn faces(&mut self, pencil: Pencil) -> Result<bool> {
        let Some(mut pencil) = pencil.reduced(&mut self.avoided, self.context)? else { return Ok(false) };
        for index in 0..pencil.blocks.len() {
            let block = &pencil.blocks[index];
            if block.rows.len() > 1 || block.inactive || pencil.is_fixed(block) {
                continue;
            }
            // Suppose that some direction changes only inactive blocks. Moving along it from a feasible point
            // would bring one of them to zero, and that face has been searched already.
            if pencil.has_constant_direction(&|other| !pencil.blocks[other].inactive, self.context)? {
                return Ok(false);
            }
            let face = Pencil { equations: block.rows[0].clone(), ..pencil.clone() };
            if self.faces(face)? {
                return Ok(true);
            }
            pencil.blocks[index].inactive = true;
        }
        if pencil.unknowns == 0 {
            return self.finite(&pencil, &Stratum::default()).map(|stop| stop == Some(true));
        }
        self.strata(&pencil, Stratum::default())
    }

    /// Goes through the ranks of the next block, on a stratum with infinitely many complex points.
    fn strata(&mut self, pencil: &Pencil, above: Stratum) -> Result<bool> {
        let Some(block) = pencil.blocks.get(above.ranks.len()) else {
            return self.critical_points(pencil, &above.ranks);
        };
        let below = |rank: Option<usize>, minors: &[Poly]| Stratum {
            ranks: [&above.ranks[..], &[rank]].concat(),
            minors: [&above.minors[..], minors].concat(),
        };
        if self.strata(pencil, below(None, &[]))? {
            return Ok(true);
        } else if block.inactive || pencil.is_fixed(block) {
            return Ok(false);
        }
        for rank in (0..block.rows.len()).rev() {
            let minors = minors(&block.rows, rank + 1, true, self.context)?;
            if minors.is_empty() {
                continue;
            }
            let stratum = below(Some(rank), &minors);
            // A finite stratum contains all those of lower rank, so they need no search of their own.
            if let Some(stop) = self.finite(pencil, &stratum)? {
                return Ok(stop);
            } else if self.strata(pencil, stratum)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes all points of a stratum as candidates. Returns `None` if there are infinitely many.
    fn finite(&mut self, pencil: &Pencil, stratum: &Stratum) -> Result<Option<bool>> {
        let systems = match &stratum.minors[..] {
            // Taken one at a time, the factors have smaller matrices, and their resultants stay out of the
            // border.
            [minor] if pencil.unknowns == 1 => {
                irreducible_factors(minor, self.context)?.into_iter().map(|factor| vec![factor]).collect()
            }
            minors => vec![minors.to_vec()],
        };
        let mut algebras = Vec::new();
        for equations in systems {
            match self.quotient(equations, pencil.parameters, pencil.unknowns)? {
                Quotient::Finite(algebra) => algebras.push(algebra),
                Quotient::Infinite(_) => return Ok(None),
            }
        }
        let rank = |index: usize| stratum.ranks.get(index).copied().flatten();
        let tests = (0..pencil.blocks.len()).map(|index| self.test(pencil, index, rank(index)));
        self.visit(pencil, algebras, &tests.collect::<Result<Vec<_>>>()?).map(Some)
    }

    /// The test of a block that is known to have at most this rank: the signs of its characteristic polynomial.
    fn test(&self, pencil: &Pencil, index: usize, rank: Option<usize>) -> Result<Test> {
        let block = &pencil.blocks[index];
        if block.inactive || pencil.is_fixed(block) {
            return Test::definite(&block.rows, self.context);
        }
        let mut polys = Invariants::new(&block.rows, self.context)?.characteristic;
        polys.truncate(rank.unwrap_or(usize::MAX));
        Ok(Test { polys, relation: Relation::GreaterOrEqual })
    }

    /// Candidates for the case that these are the least ranks of a feasible point.
    fn critical_points(&mut self, pencil: &Pencil, ranks: &[Option<usize>]) -> Result<bool> {
        // If some direction changes none of the ranked blocks, the stratum contains a whole line through that
        // point. The line would be feasible, but the feasible set contains none.
        if pencil.has_constant_direction(&|index| ranks[index].is_some(), self.context)? {
            return Ok(false);
        }
        let mut charts = Vec::new();
        for chart in Chart::all(pencil, ranks)? {
            let tests = chart.tests(self.context)?;
            if !tests.iter().any(Test::always_fails) {
                charts.push((chart, tests));
            }
        }
        let Objective { form: objective, avoided } = self.objective(pencil, ranks, &charts)?;
        self.avoided.extend(avoided);
        let free = (0..ranks.len()).filter(|&index| ranks[index].is_none());
        let free_tests = free.map(|index| self.test(pencil, index, None)).collect::<Result<Vec<_>>>()?;
        for (chart, tests) in &charts {
            let (equations, unknowns) = chart.critical_system(&objective, self.context)?;
            let algebras = match self.quotient(equations.clone(), pencil.parameters, unknowns)? {
                Quotient::Finite(algebra) => vec![algebra],
                Quotient::Infinite(_) => {
                    self.has_descended = true;
                    let pivots = tests.iter().filter_map(|test| test.polys.last());
                    let descent = Descent::new(pencil, unknowns, &objective, self.context);
                    descent.candidates(&equations, pivots, &mut self.avoided)?
                }
            };
            if self.visit(pencil, algebras, &[&tests[..], &free_tests].concat())? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The sparse objective, unless a generic one leaves fewer charts with infinitely many critical points.
    fn objective(
        &self,
        pencil: &Pencil,
        ranks: &[Option<usize>],
        charts: &[(Chart, Vec<Test>)],
    ) -> Result<Objective> {
        let spread =
            if self.objective_kind == ObjectiveKind::Simple { SIMPLE_WEIGHTS } else { GENERIC_WEIGHTS };
        let mut objectives = Objectives::new(pencil, ranks, spread, self.context);
        let generic = objectives.generic(self.context)?;
        if self.objective_kind == ObjectiveKind::Generic {
            return Ok(generic);
        }
        let infinite_charts = |objective: &Objective| {
            charts.iter().try_fold(0, |count, (chart, _)| {
                let (equations, unknowns) = chart.critical_system(&objective.form, self.context)?;
                let leads = generic_leading_monomials(&equations, pencil.parameters, self.context)?;
                let is_bounded = |unknown: usize| leads.iter().any(|lead| lead[unknown] == lead.degree());
                Ok(count + usize::from(!(0..unknowns).all(is_bounded)))
            })
        };
        let sparse = objectives.sparse(self.context)?;
        let count = infinite_charts(&sparse)?;
        Ok(if count > 0 && infinite_charts(&generic)? < count { generic } else { sparse })
    }

    /// The quotient algebra of some equations. Factors without unknowns would only slow the Gröbner basis
    /// down, so they are divided out and avoided.
    fn quotient(&mut self, equations: Vec<Poly>, parameters: usize, unknowns: usize) -> Result<Quotient> {
        let (mut stripped, mut contents) = (Vec::new(), Vec::new());
        for equation in equations {
            stripped.extend(without_content(vec![equation], parameters, &mut contents, self.context)?);
        }
        let quotient = Quotient::new(&stripped, parameters, unknowns, self.context)?;
        if let Quotient::Finite(_) = quotient {
            self.avoided.extend(contents);
        }
        Ok(quotient)
    }

    fn visit(&mut self, pencil: &Pencil, algebras: Vec<Algebra>, tests: &[Test]) -> Result<bool> {
        for algebra in algebras {
            self.avoided.extend_from_slice(&algebra.leading_factors);
            if algebra.basis.is_empty() || tests.iter().any(Test::always_fails) {
                continue;
            }
            let variables = algebra.parameters + algebra.unknowns;
            let lifted = |polys: &[Poly]| polys.iter().map(|poly| resized(poly, variables)).collect();
            let tests = tests.iter().map(|test| Test { polys: lifted(&test.polys), ..*test }).collect();
            if (self.visitor)(Candidates { algebra, tests, position: lifted(&pencil.position) })? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
