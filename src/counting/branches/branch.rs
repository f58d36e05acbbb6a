//! One branch of a presolved system: its border, and its count at points off the border.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::border::{Analysis, Border, analyse};
use super::bounds::descartes;
use super::pose::Posed;
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::ParametricParametrization;
use crate::base::{Context, Result, Stage, parallel};
use crate::counting::fibre::count_solutions;
use crate::counting::hermite::{self, TarskiQueries, sign_symmetries};
use crate::counting::presolve::{Inequality, SignSet};
use crate::real::Relation;
use crate::real::roots::Values;
use crate::real::sampling::Point;

/// With two parameters, Hermite matrices are used for up to this many solutions and inequalities. Beyond
/// that, their entries make longer formulas than the cells do.
const FEW_SOLUTIONS: usize = 12;
const FEW_INEQUALITIES: usize = 3;

/// With more parameters there are too many cells, and the matrices are used up to this many inequalities: the
/// most whose formulas need no samples, so that witnesses can end the search.
const MOST_INEQUALITIES: usize = 6;

/// From this many parameters on, sampling is dear enough to pay for Descartes' rule.
const MANY_PARAMETERS: usize = 3;

/// At most this many counts are remembered, which take a few tens of megabytes.
const MOST_REMEMBERED: usize = 100_000;

/// How the solutions that count are told from the others at a point.
pub(super) enum Evaluation {
    /// By signatures: quickest at many points, and they give formulas. But `s` inequalities take `2^s`
    /// matrices.
    Signatures(Box<TarskiQueries>),
    /// By one parametrization, which gives the signs of any number of polynomials at once.
    Parametrization(ParametricParametrization, Vec<Relation>),
}

pub(super) struct Branch {
    posed: Posed,
    pub border: Border,
    pub evaluation: Evaluation,
    /// The number of complex solutions, and a bound on the number that count.
    pub solutions: usize,
    pub most: usize,
    /// Whether every real solution counts, off the excluded set.
    pub counts_all: bool,
    /// How many inequalities needed no norm in the border.
    pub unreachable: usize,
    pub is_bounded: bool,
    /// Counts from the parametrization, since formulas and endpoints ask again about the samples.
    counted: Mutex<FxHashMap<Point, usize>>,
}

/// The number of inequalities that each double the matrices of a formula without samples.
fn signs_to_decide(posed: &Posed) -> usize {
    posed.deciding.iter().filter(|inequality| inequality.signs != SignSet::NONZERO).count()
}

/// Whether a branch is counted by signatures, when there is a choice.
fn prefers_signatures(posed: &Posed, analysis: &Analysis) -> bool {
    let inequalities = signs_to_decide(posed);
    match posed.system.parameters {
        // If all norms are in the border, the samples show which few matrices are needed.
        MANY_PARAMETERS.. => {
            inequalities <= MOST_INEQUALITIES
                || !analysis.border.is_partial && !analysis.reachable.contains(&false)
        }
        // On a line there are few samples, and the cells make plain sign conditions.
        0 | 1 => false,
        2 => {
            inequalities == 0
                || analysis.matrices.solutions() <= FEW_SOLUTIONS && inequalities <= FEW_INEQUALITIES
        }
    }
}

impl Branch {
    /// `None` if the branch has no complex solution. Its border is then added to `empty`.
    pub fn new(
        posed: Posed,
        needs_signatures: bool,
        empty: &mut Vec<Poly>,
        context: &Context,
    ) -> Result<Option<Self>> {
        let with_matrices = |analysis: &Analysis| needs_signatures || prefers_signatures(&posed, analysis);
        // Formulas of many inequalities are affordable only if samples show their signs, which takes the
        // whole border.
        let may_confine = !needs_signatures || signs_to_decide(&posed) <= MOST_INEQUALITIES;
        let analysis = analyse(&posed, may_confine, &with_matrices, context)?;
        let Analysis { matrices, is_bounded, reachable, mut border, with_matrices, .. } = analysis;
        let (algebra, solutions, context) =
            (&matrices.algebra, matrices.solutions(), &context.enter(Stage::Matrices));
        if solutions == 0 {
            empty.extend(border.exits.into_iter().chain(border.avoided));
            return Ok(None);
        }
        let mut most = solutions
            / sign_symmetries(algebra.parameters, &posed.system.equations, &posed.system.relations());
        if algebra.parameters >= MANY_PARAMETERS {
            most = most.min(descartes(&posed, algebra, context)?);
        }
        // Saturation has left no solution on which a `≠` fails identically, so it fails only on its excluded
        // norm.
        let matters = |(_, inequality): &(usize, &Inequality)| inequality.signs != SignSet::NONZERO;
        let deciding: Vec<(usize, &Inequality)> = posed.deciding.iter().enumerate().filter(matters).collect();
        let unreachable = deciding.iter().filter(|(index, _)| !reachable[*index]).count();
        let evaluation = if with_matrices {
            let inequality = |&(index, own): &(usize, &Inequality)| hermite::Inequality {
                index,
                relation: own.signs.relation(),
                norm: Vec::new(),
            };
            Evaluation::Signatures(Box::new(TarskiQueries::new(
                matrices,
                deciding.iter().map(inequality).collect(),
            )))
        } else {
            border.singular.clear();
            let (polys, relations): (Vec<Poly>, _) =
                deciding.iter().map(|(_, own)| (own.poly.clone(), own.signs.relation())).unzip();
            Evaluation::Parametrization(ParametricParametrization::new(algebra, &polys, context)?, relations)
        };
        let counts_all = deciding.is_empty();
        Ok(Some(Self {
            posed,
            border,
            evaluation,
            solutions,
            most,
            counts_all,
            unreachable,
            is_bounded,
            counted: Mutex::default(),
        }))
    }

    /// The counts at points of the domain that are not excluded.
    pub fn counts_at(&self, points: &[Point], order: &[usize], context: &Context) -> Result<Vec<usize>> {
        let (parametric, relations) = match &self.evaluation {
            Evaluation::Signatures(queries) => return queries.counts_at(points, order, context),
            Evaluation::Parametrization(parametric, relations) => (parametric, relations),
        };
        let family = parametric.family(order);
        let counted = || self.counted.lock().unwrap_or_else(PoisonError::into_inner);
        parallel::map_runs(points.len(), 1, &|run| {
            let mut cursor = family.cursor();
            let count = |point: &Point| {
                if let Some(&count) = counted().get(point) {
                    return Ok(count);
                }
                let count = match parametric.at(&mut cursor, point, context)? {
                    Some(parametrization) => {
                        Values::new(parametrization, context).roots_where(0, relations)?.len()
                    }
                    None => count_solutions(self.posed.system.at(point), context)?,
                };
                if counted().len() < MOST_REMEMBERED {
                    counted().insert(point.clone(), count);
                }
                Ok(count)
            };
            points[run].iter().map(count).collect()
        })
    }
}
