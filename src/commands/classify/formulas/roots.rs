//! Formulas that compare each parameter with roots of polynomials, from an open cylindrical decomposition.
//!
//! For each group of answers, neighbouring cells are joined unless they differ in whether they belong to it. The signs
//! and roots on all cells then often give a shorter formula still.
//!
//! The formulas are right on every open cell. All their comparisons, and the true answer, are locally constant off
//! the polynomials that get excluded, so they are right on the other cells too.

use num_rational::BigRational;

use super::labels::{LabelTable, exported, in_levels, in_parameters};
use super::{Description, FormulaInputs, group_of};
use crate::algebra::factor::distinct;
use crate::base::{Result, parallel};
use crate::commands::reduce::unless_too_large;
use crate::model::{Answer, ResultBuilder};
use crate::real::cad::{self, Id, Partition, Predicate, Quantity, Search, Signs, Work, sorted};
use crate::real::sampling::{Decomposition, Point};

/// What may be spent on shortening the formulas: about a fifth of a second.
const SHORTENING_STEPS: f64 = 2e8;

/// A polynomial in one variable is factored up to this degree, so that a root has a short definition. Beyond it,
/// factoring would take longer than the decomposition.
const MOST_FACTORED_DEGREE: u32 = 60;

/// Beyond this degree, the roots of a polynomial in one variable say more than its sign does.
const MOST_SIGNED_DEGREE: u32 = 2;

/// The cells of this many stacks are counted together, since laying out a matrix costs as much as many signatures.
const STACKS_AT_ONCE: usize = 64;

/// The label of the points outside the domain.
const OUTSIDE: usize = usize::MAX;

/// An open cell of the domain.
struct Cell {
    /// The last coordinate of its sample.
    value: BigRational,
    /// Those polynomials of its level that vanish where it begins.
    floor: Vec<usize>,
    above: Above,
}

enum Above {
    /// The index of a group of answers.
    Label(usize),
    Cells(Vec<Cell>),
}

/// A formula for each group of answers.
pub(super) fn describe(
    inputs: &FormulaInputs,
    groups: &[Vec<Answer>],
    table: &mut ResultBuilder,
) -> Result<Description> {
    let (open, context) = (inputs.open_cells()?, &inputs.context);
    let (order, count) = (&open.order, open.order.len());
    let cells = cells_above(inputs, groups, &[vec![BigRational::default(); count]], 0)?.remove(0);
    let (mut ring, unlimited) = (cad::Decomposition::new(count, count), Work::new(context, f64::INFINITY));
    let partition = partition(&cells, open, &mut ring.search(&unlimited))?;
    let formula = |group| {
        let formula = partition.formula(group, OUTSIDE, &ring.projection.factors);
        formula.with_signs(&|_, signs| signs.without(Signs::ZERO))
    };
    let mut formulas: Vec<Predicate> = (0..groups.len()).map(formula).collect();
    unless_too_large(shorten(&mut formulas, &cells, &mut ring, &Work::new(context, SHORTENING_STEPS)))?;

    let (factors, mut excluded) = (&ring.projection.factors, Vec::new());
    for (quantity, _) in formulas.iter().flat_map(Predicate::atoms) {
        let (id, is_root) = (quantity.factors()[0], matches!(quantity, Quantity::Root { .. }));
        let (poly, level) = (in_parameters(&factors.poly(id), order).normalized(), factors.level(id));
        if let Some(index) =
            open.polys[level].iter().position(|own| own.clone().normalized() == poly).filter(|_| is_root)
        {
            excluded.extend(open.delineating(level, index, context)?);
        }
        excluded.push(poly);
    }
    let formulas = formulas.iter().map(|formula| exported(formula, factors, order, table)).collect();
    Ok(Description { formulas, excluded: distinct(excluded) })
}

/// The cells above each of some points with `depth` coordinates.
fn cells_above(
    inputs: &FormulaInputs,
    groups: &[Vec<Answer>],
    bases: &[Point],
    depth: usize,
) -> Result<Vec<Vec<Cell>>> {
    let (open, context) = (inputs.open_cells()?, &inputs.context);
    let stacks = parallel::map(bases.len(), &|k| open.above(&bases[k], depth, context))?;
    let points: Vec<Point> = stacks.iter().flatten().map(|sample| sample.point.clone()).collect();
    let mut above = Vec::new();
    if depth + 1 == open.order.len() {
        let label = |answer| Above::Label(group_of(groups, answer).unwrap_or(groups.len()));
        above.extend(inputs.counter.answers_at(&points, &open.order, context)?.into_iter().map(label));
    } else {
        for bases in points.chunks(STACKS_AT_ONCE) {
            above.extend(cells_above(inputs, groups, bases, depth + 1)?.into_iter().map(Above::Cells));
        }
    }
    let mut above = above.into_iter();
    let stacks = stacks.into_iter().map(|samples| {
        let cells = samples.into_iter().zip(&mut above).map(|(mut sample, above)| Cell {
            value: sample.point.swap_remove(open.order[depth]),
            floor: sample.floor,
            above,
        });
        cells.collect()
    });
    Ok(stacks.collect())
}

/// The partition above the sample of a search. A root is named only where something changes across it.
fn partition(cells: &[Cell], open: &Decomposition, search: &mut Search<'_>) -> Result<Partition> {
    let mut pieces: Vec<(Partition, _)> = Vec::new();
    for cell in cells {
        let own = match &cell.above {
            Above::Label(label) => Partition::Label(*label),
            Above::Cells(cells) => {
                search.push(cell.value.clone());
                let own = partition(cells, open, search)?;
                search.pop();
                own
            }
        };
        if own == Partition::Label(OUTSIDE) || pieces.last().is_some_and(|last| last.0 == own) {
            continue;
        } else if let Some(last) = pieces.last_mut() {
            let ids = floor_factors(cell, open, search)?;
            last.1 = search.floor(&cell.value, &ids)?;
        }
        pieces.push((own, None));
    }
    Ok(if pieces.is_empty() { Partition::Label(OUTSIDE) } else { Partition::stack(pieces) })
}

/// Factors of which one vanishes where a cell begins.
fn floor_factors(cell: &Cell, open: &Decomposition, search: &mut Search<'_>) -> Result<Vec<Id>> {
    let (depth, work) = (search.depth(), search.work());
    let Some(poly) = cell.floor.iter().map(|&index| &open.polys[depth][index]).min() else {
        return Ok(Vec::new());
    };
    let poly = in_levels(poly, &open.order, search.variables()).normalized();
    if depth == 0 && poly.degree() <= MOST_FACTORED_DEGREE {
        return search.factors().split(&poly, work);
    }
    Ok(vec![search.factors().insert(poly)])
}

fn shorten(
    formulas: &mut [Predicate],
    cells: &[Cell],
    ring: &mut cad::Decomposition,
    work: &Work,
) -> Result<()> {
    let factors = &ring.projection.factors;
    let mut ids = sorted(formulas.iter().flat_map(Predicate::factors).collect());
    ids.retain(|&id| factors.support(id).len() > 1 || factors.size(id).0 <= MOST_SIGNED_DEGREE);
    let mut table = LabelTable::new(&ids, &[], formulas, factors);
    tabulate(cells, &mut table, &mut ring.search(work))?;
    table.rows.sort();
    table.rows.dedup();
    table.shorten(formulas, &ring.projection.factors, work)
}

/// Adds a row for each cell of the last level.
fn tabulate(cells: &[Cell], table: &mut LabelTable, search: &mut Search<'_>) -> Result<()> {
    for cell in cells {
        search.push(cell.value.clone());
        match &cell.above {
            Above::Label(label) => table.rows.push((search.outcomes(&table.columns)?, *label)),
            Above::Cells(cells) => tabulate(cells, table, search)?,
        }
        search.pop();
    }
    Ok(())
}
