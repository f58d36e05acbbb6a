//! Shortening an answer with the truth values of cells. Each stage is given up if it would take too many steps.

use super::minimise::{length, minimise};
use super::simplify::Facts;
use super::{Attempt, unless_too_large};
use crate::base::Result;
use crate::real::cad::{Decomposition, Id, Predicate, Quantity, Signs, Work, sorted};

/// The steps that a stage may take for each atom that it could save. A long answer is worth a longer wait.
const STEPS_PER_ATOM: f64 = 1.5e7;

/// The most steps that a stage may take: about a second.
const MOST_STEPS: f64 = 1e9;

/// No formula of up to this length is worth a search for more polynomials.
const SHORT_ENOUGH: usize = 2;

impl Attempt<'_> {
    /// An equivalent formula that is no longer. Roots in it are those of this order of the parameters.
    pub fn shorten(&mut self, formula: Predicate, order: &[usize]) -> Result<Predicate> {
        let used = formula.free_variables(self.factors);
        let has_roots = length(&formula) > formula.atoms().len();
        let order = match has_roots {
            true => order.iter().copied().filter(|variable| used.contains(variable)).collect(),
            false => self.lifting_order(&used, &formula),
        };
        if order.is_empty() {
            return Ok(formula);
        }
        let (mut decomposition, given) = self.to_decomposition(&formula, &order);
        let context = self.work.context.clone();
        let allowance =
            |best: &Predicate| Work::new(&context, MOST_STEPS.min(STEPS_PER_ATOM * length(best) as f64));
        // The cells on which the formula keeps its truth show which polynomials bound the true set.
        let cells = unless_too_large(decomposition.eliminate(&given, false, &allowance(&given)))?;
        let Some((cells, _)) = cells else { return Ok(formula) };
        let mut best = if length(&cells) < length(&given) { cells.clone() } else { given.clone() };
        let mut ids = if has_roots || cells.factors().len() < given.factors().len() {
            cells.factors()
        } else {
            given.factors()
        };
        for stage in 0..4 {
            let (work, before) = (allowance(&best), ids.clone());
            let more = match stage {
                0 => Ok(Vec::new()),
                1 => Ok([
                    cells.factors(),
                    if given.factors().len() <= 2 * ids.len() { given.factors() } else { Vec::new() },
                ]
                .concat()),
                _ => {
                    ids = sorted([best.factors(), if stage == 2 { ids } else { Vec::new() }].concat());
                    separating(&mut decomposition, &best.factors(), &work)
                }
            };
            let Some(more) = unless_too_large(more)? else { break };
            ids = sorted([ids, more].concat());
            if stage > 0 && (ids.iter().all(|id| before.contains(id)) || length(&best) <= SHORT_ENOUGH) {
                continue;
            }
            match unless_too_large(from_table(&mut decomposition, &best, &ids, &work))? {
                Some(Some(found)) if length(&found) <= length(&best) => best = found,
                None if stage == 0 => break,
                _ => {}
            }
        }
        let best = self.brought_back(&best, &decomposition, &order);
        let tidied = self.simplify(&best, &Facts::default())?;
        Ok(if length(&tidied) < length(&best) { tidied } else { best })
    }
}

/// Polynomials whose signs tend to tell apart the roots of some factors: derivatives, by Thom's lemma, and leading
/// coefficients and discriminants.
pub(crate) fn separating(decomposition: &mut Decomposition, ids: &[Id], work: &Work) -> Result<Vec<Id>> {
    let (projection, mut found) = (&mut decomposition.projection, Vec::new());
    for &id in ids {
        let (mut poly, variable) = ((*projection.factors.poly(id)).clone(), projection.factors.level(id));
        found.extend(projection.discriminant(id, work)?);
        while poly.degree_in(variable) > 1 {
            poly = poly.derivative(variable);
            found.extend(projection.factors.split(&poly, work)?);
        }
    }
    Ok(found)
}

/// A formula in the signs of some factors if they suffice, and else in those and the atoms of the given formula.
fn from_table(
    decomposition: &mut Decomposition,
    formula: &Predicate,
    ids: &[Id],
    work: &Work,
) -> Result<Option<Predicate>> {
    let (factors, mut ids) = (&decomposition.projection.factors, ids.to_vec());
    ids.sort_by_key(|&id| factors.size(id));
    let mut columns: Vec<Quantity> = ids.iter().map(|&id| Quantity::Product(vec![id])).collect();
    let mut atoms: Vec<(&Quantity, Signs)> = formula.atoms();
    atoms.retain(|(quantity, _)| quantity.factors().iter().all(|id| ids.contains(id)));
    atoms.sort();
    let mut signs = columns.len();
    for (quantity, _) in atoms {
        if !columns.contains(quantity) {
            columns.push(quantity.clone());
            signs += usize::from(matches!(quantity, Quantity::Product(_)));
        }
    }
    let rows = decomposition.tabulate(formula, &columns, work)?;
    match minimise(&columns[..signs], &rows, work)? {
        None if signs < columns.len() => minimise(&columns, &rows, work),
        found => Ok(found),
    }
}
