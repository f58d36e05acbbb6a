//! Handing a formula to the cylindrical decomposition: the order of the variables, and the change of ring.

use std::rc::Rc;

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::Attempt;
use crate::algebra::polynomial::Poly;
use crate::arithmetic::sign;
use crate::base::Result;
use crate::real::cad::{
    Decomposition, Factors, Id, Mode, Predicate, Quantity, Signs, dearness, lifting_order, sorted,
};

/// A decomposition that was given up is resumed only with an allowance this many times as large.
const WORTH_ANOTHER_TRY: f64 = 1.5;

/// The decompositions of earlier turns, since different routes often end in the same one. Each is found by the
/// factors of its formula, the formula, and the number of free variables.
pub(super) type Memory = FxHashMap<(Vec<Rc<Poly>>, Predicate, usize), Past>;

pub(super) struct Past {
    /// With the projection factors found so far.
    decomposition: Decomposition,
    answer: Option<(Predicate, Vec<Id>)>,
    /// The allowance of the last try.
    refused: f64,
}

/// An atom in another ring, in which variable `v` becomes `target[v]`.
fn moved(
    quantity: &Quantity,
    mut signs: Signs,
    (from, to): (&Factors, &mut Factors),
    variables: usize,
    target: &[usize],
) -> Predicate {
    let mut orientation = 1;
    let mut image = |id: Id| {
        let poly = from.poly(id).renamed(variables, |variable| target[variable]);
        orientation *= sign(&poly.leading_coefficient());
        to.insert(poly.normalized())
    };
    let quantity = match *quantity {
        Quantity::Root { factor, variable, index } => {
            Quantity::Root { factor: image(factor), variable: target[variable], index }
        }
        Quantity::Product(ref ids) => {
            let product = Quantity::Product(sorted(ids.iter().map(|&id| image(id)).collect()));
            signs = signs.oriented(orientation);
            product
        }
    };
    Predicate::Atom(quantity, signs)
}

/// The most variables that are bound at once.
fn nesting(formula: &Predicate) -> usize {
    match formula {
        Predicate::Constant(_) | Predicate::Atom(..) => 0,
        Predicate::Junction(_, parts) => parts.iter().map(nesting).max().unwrap_or(0),
        Predicate::Quantified(_, variables, body) => variables.len() + nesting(body),
    }
}

impl Attempt<'_> {
    /// The variables in the order of lifting. No heuristic is always good, so later rounds also try another.
    pub fn lifting_order(&self, variables: &[usize], formula: &Predicate) -> Vec<usize> {
        let polys: Vec<_> = formula.factors().into_iter().map(|id| self.factors.poly(id)).collect();
        lifting_order(variables, &Vec::from_iter(polys.iter().map(Rc::as_ref)), self.by_sums)
    }

    /// A decomposition that lifts the free variables in this order, and the formula in its ring.
    pub fn to_decomposition(&self, formula: &Predicate, order: &[usize]) -> (Decomposition, Predicate) {
        let variables = order.len() + nesting(formula);
        let mut decomposition = Decomposition::new(order.len(), variables);
        let mut levels = vec![0; self.variables];
        order.iter().enumerate().for_each(|(level, &variable)| levels[variable] = level);
        let formula = self.carried(formula, &mut levels, order.len(), &mut decomposition);
        (decomposition, formula)
    }

    fn carried(
        &self,
        formula: &Predicate,
        levels: &mut [usize],
        depth: usize,
        target: &mut Decomposition,
    ) -> Predicate {
        match formula {
            Predicate::Constant(_) => formula.clone(),
            Predicate::Atom(quantity, signs) => moved(
                quantity,
                *signs,
                (self.factors, &mut target.projection.factors),
                target.variables,
                levels,
            ),
            Predicate::Junction(mode, parts) => {
                let mut parts: Vec<_> =
                    parts.iter().map(|part| self.carried(part, levels, depth, target)).collect();
                parts.sort_by_cached_key(|part| dearness(part, &target.projection.factors));
                Predicate::Junction(*mode, parts)
            }
            Predicate::Quantified(mode, variables, body) => {
                let order = self.lifting_order(variables, body);
                order.iter().zip(depth..).for_each(|(&variable, level)| levels[variable] = level);
                let body = self.carried(body, levels, depth + order.len(), target);
                Predicate::Quantified(*mode, Vec::from_iter(depth..depth + order.len()), Box::new(body))
            }
        }
    }

    /// A formula without quantifiers, back in the statement's ring.
    pub fn brought_back(
        &mut self,
        formula: &Predicate,
        source: &Decomposition,
        order: &[usize],
    ) -> Predicate {
        match formula {
            Predicate::Atom(quantity, signs) => {
                moved(quantity, *signs, (&source.projection.factors, self.factors), self.variables, order)
            }
            Predicate::Junction(mode, parts) => Predicate::Junction(
                *mode,
                parts.iter().map(|part| self.brought_back(part, source, order)).collect(),
            ),
            _ => formula.clone(),
        }
    }

    /// An equivalent formula without quantifiers, from one decomposition. The `order` has all its free variables.
    pub fn decompose(&mut self, formula: &Predicate, order: &[usize]) -> Result<Predicate> {
        let used = formula.free_variables(self.factors);
        let order: Vec<usize> = order.iter().copied().filter(|variable| used.contains(variable)).collect();
        let (fresh, formula) = self.to_decomposition(formula, &order);
        let question = (
            formula.factors().into_iter().map(|id| fresh.projection.factors.poly(id)).collect(),
            formula,
            order.len(),
        );
        let mut past = self.memory.remove(&question).unwrap_or(Past {
            decomposition: fresh,
            answer: None,
            refused: 0.0,
        });
        let outcome = self.ask_again(&mut past, &question.1);
        let answer = outcome
            .map(|(answer, skipped)| self.bring_back_with(&answer, &skipped, &past.decomposition, &order));
        self.memory.insert(question, past);
        answer
    }

    /// Gives the earlier answer, or fails at once if the allowance is no larger than one that was too small.
    fn ask_again(&self, past: &mut Past, formula: &Predicate) -> Result<(Predicate, Vec<Id>)> {
        if let Some(answer) = &past.answer {
            return Ok(answer.clone());
        } else if self.work.left() < WORTH_ANOTHER_TRY * past.refused {
            self.work.spend(f64::INFINITY)?;
        }
        past.refused = self.work.left();
        Ok(past.answer.insert(past.decomposition.eliminate(formula, self.generic, self.work)?).clone())
    }

    fn bring_back_with(
        &mut self,
        answer: &Predicate,
        skipped: &[Id],
        decomposition: &Decomposition,
        order: &[usize],
    ) -> Predicate {
        for &id in skipped {
            let poly: Poly =
                decomposition.projection.factors.poly(id).renamed(self.variables, |level| order[level]);
            self.excluded.push(self.factors.insert(poly.normalized()));
        }
        self.brought_back(answer, decomposition, order)
    }

    /// Decomposes each outermost quantified part, but only where the atoms around it leave its truth of interest.
    pub fn decompose_parts(
        &mut self,
        formula: &Predicate,
        around: &[Predicate],
        order: &[usize],
    ) -> Result<Predicate> {
        match formula {
            Predicate::Quantified(..) => {
                let used = formula.free_variables(self.factors);
                let is_relevant =
                    |atom: &&Predicate| atom.free_variables(self.factors).iter().all(|v| used.contains(v));
                let parts = around.iter().filter(is_relevant).chain([formula]).cloned().collect();
                self.decompose(&Predicate::all(parts), order)
            }
            Predicate::Junction(mode, parts) if formula.has_quantifier() => {
                let atoms = parts.iter().filter(|part| matches!(part, Predicate::Atom(..)));
                let atoms = atoms.map(|atom| if *mode == Mode::All { atom.clone() } else { atom.negated() });
                let (mut around, mut done): (Vec<_>, _) =
                    (around.iter().cloned().chain(atoms).collect(), Vec::new());
                for part in parts {
                    let own = self.decompose_parts(part, &around, order)?;
                    // On a line, what is settled already is cheap to leave out.
                    if order.len() == 1 && !matches!(part, Predicate::Atom(..)) {
                        around.push(if *mode == Mode::All { own.clone() } else { own.negated() });
                    }
                    done.push(own);
                }
                Ok(Predicate::join(*mode, done))
            }
            _ => Ok(formula.clone()),
        }
    }

    /// Bounds on values of some variables of the outermost block, after that was found to have a solution. Each formula
    /// of the trail can be solved for its variable once the later ones hold, so the search hardly ever turns back.
    pub fn witness(
        &mut self,
        wanted: &[usize],
        accuracy: i64,
    ) -> Result<Option<Vec<(BigRational, BigRational)>>> {
        let formula = Predicate::all(self.trail.iter().map(|(_, formula)| formula.clone()).collect());
        let solved: Vec<usize> =
            self.trail.iter().rev().flat_map(|(variables, _)| variables).copied().collect();
        let others = [&formula.free_variables(self.factors), wanted].concat();
        let mut order = Vec::new();
        for variable in
            others.into_iter().filter(|variable| !solved.contains(variable)).chain(solved.iter().copied())
        {
            if !order.contains(&variable) {
                order.push(variable);
            }
        }
        let (mut decomposition, formula) = self.to_decomposition(&formula, &order);
        let point = decomposition.satisfy(&formula, accuracy, self.work)?;
        let position = |variable: &usize| order.iter().position(|own| own == variable);
        Ok(point.map(|point| wanted.iter().filter_map(position).map(|level| point[level].clone()).collect()))
    }
}
