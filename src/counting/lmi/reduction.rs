//! Makes a pencil smaller by linear algebra alone, without changing whether it is feasible.
//!
//! Equations are substituted. A row with a zero on the diagonal must vanish in a semidefinite matrix, which
//! gives more equations. Blocks are split, and rows and unknowns that depend on the others are dropped.
//! Afterwards every direction changes some block, so the feasible set contains no line, which the search
//! relies on.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::linear::{complexity, mapped, resized, row_basis, submatrix};
use super::pencil::{Block, Pencil};
use crate::algebra::factor::irreducible_factors;
use crate::algebra::groebner::by_unknowns;
use crate::algebra::polynomial::Poly;
use crate::arithmetic::gcd;
use crate::base::{Context, Result};

impl Pencil {
    /// Returns a pencil without equations that is feasible exactly when this one is, and whose feasible set
    /// contains no line. Returns `None` if reduction shows that it is infeasible. Both claims hold off the
    /// polynomials that are added to `avoided`.
    pub fn reduced(mut self, avoided: &mut Vec<Poly>, context: &Context) -> Result<Option<Self>> {
        let parameters = self.parameters;
        let mut avoid = |poly: &Poly| avoided.push(resized(poly, parameters));
        loop {
            while let Some((equation, variable)) = self.simplest_pivot() {
                let equation = self.equations.swap_remove(equation);
                avoid(&equation.derivative(variable));
                self.eliminate(&equation, variable, context)?;
            }
            let conflicts = self.equations.iter().filter(|equation| !equation.is_zero());
            if let Some(conflict) = conflicts.min_by_key(|equation| complexity(equation)) {
                avoid(conflict);
                return Ok(None);
            } else if self.blocks.iter().any(Block::is_plainly_infeasible) {
                return Ok(None);
            }
            self.equations.clear();
            self.blocks = self.blocks.iter().flat_map(Block::components).collect();
            if !self.drop_rows_with_zero_diagonal() && !self.drop_constant_kernels(&mut avoid, context)? {
                break;
            }
        }
        self.blocks.retain(|block| block.rows.len() > 1 || !block.rows[0][0].is_constant());
        let (essential, minor) = self.essential_unknowns(&|_| true, context)?;
        minor.iter().for_each(avoid);
        self.restricted_to(&essential).rescaled(avoided, context).map(Some)
    }

    /// Lets each unknown absorb the factors that all its coefficients share.
    fn rescaled(mut self, avoided: &mut Vec<Poly>, context: &Context) -> Result<Self> {
        // Without parameters there is little to gain, and `position` would have to be rescaled too.
        for variable in
            (self.parameters..self.variables()).filter(|_| self.position.is_empty()).collect::<Vec<_>>()
        {
            let entries = self.blocks.iter().flat_map(|block| block.rows.iter().flatten());
            let slopes = entries.map(|entry| entry.derivative(variable)).collect();
            let slopes = without_content(slopes, self.parameters, avoided, context)?;
            let unknown = Poly::variable(self.variables(), variable);
            let entries = self.blocks.iter_mut().flat_map(|block| block.rows.iter_mut().flatten());
            for (entry, slope) in entries.zip(slopes) {
                *entry = &entry.coefficients_in(variable)[0] + &(&slope * &unknown);
            }
        }
        Ok(self)
    }

    /// The equation, and the variable of the unknown in it, with the simplest coefficient.
    fn simplest_pivot(&self) -> Option<(usize, usize)> {
        let unknowns = |equation| (self.parameters..self.variables()).map(move |v| (equation, v));
        let pivots = (0..self.equations.len()).flat_map(unknowns).filter(|&(e, v)| self.equations[e].uses(v));
        pivots.min_by_key(|&(equation, variable)| complexity(&self.equations[equation].derivative(variable)))
    }

    /// Solves an equation for one unknown, and substitutes.
    fn eliminate(&mut self, equation: &Poly, variable: usize, context: &Context) -> Result<()> {
        let pivot = equation.derivative(variable);
        let factors = irreducible_factors(&pivot, context)?;
        let squares: Vec<Poly> = factors.iter().map(|factor| factor.pow(2)).collect();
        let times_pivot = |poly: &Poly| &(&pivot * poly) - &(&poly.derivative(variable) * equation);
        for block in self.blocks.iter_mut().filter(|block| block.entries().any(|e| e.uses(variable))) {
            // The pivot's sign is unknown, and only a positive factor keeps a block semidefinite. So we clear
            // the denominator with the pivot's square.
            let order = block.rows.len();
            let entries = mapped(&block.rows, &|entry| &pivot * &times_pivot(entry)).concat();
            block.rows = without_common(entries, &squares).chunks(order).map(<[Poly]>::to_vec).collect();
        }
        for other in self.equations.iter_mut().filter(|other| other.uses(variable)) {
            *other = without_common(vec![times_pivot(other)], &factors).remove(0);
        }
        self.position = without_common(self.position.iter().map(times_pivot).collect(), &[]);
        Ok(())
    }

    /// In a semidefinite matrix, a row with a zero on the diagonal is zero. Turns such rows into equations,
    /// and returns whether there were any.
    fn drop_rows_with_zero_diagonal(&mut self) -> bool {
        let before = self.equations.len();
        for block in &mut self.blocks {
            let (vanishing, kept): (Vec<usize>, _) =
                (0..block.rows.len()).partition(|&i| block.rows[i][i].is_zero());
            self.equations.extend(vanishing.iter().flat_map(|&i| block.rows[i].clone()));
            block.rows = submatrix(&block.rows, &kept, &kept);
        }
        self.equations.len() > before
    }

    /// Drops the rows, and their columns, that are the same combination of others for all values of the
    /// unknowns. Returns whether there were any.
    fn drop_constant_kernels(&mut self, avoid: &mut dyn FnMut(&Poly), context: &Context) -> Result<bool> {
        let (mut changed, unknowns) = (false, self.parameters..self.variables());
        for index in 0..self.blocks.len() {
            let (block, fixed) = (&self.blocks[index], self.is_fixed(&self.blocks[index]));
            let coefficients = |entry: &Poly| {
                let constant = by_unknowns(entry, self.parameters).pop().filter(|term| term.0.is_one());
                let constant = constant.map_or(Poly::zero(self.parameters), |term| term.1);
                let slopes = unknowns.clone().map(|v| resized(&entry.derivative(v), self.parameters));
                slopes.chain([constant]).collect::<Vec<_>>()
            };
            let stacked = block.rows.iter().map(|row| row.iter().flat_map(coefficients).collect());
            let (kept, minor) = row_basis(stacked.collect(), context)?;
            let smaller = kept.len() < block.rows.len();
            // Off its determinant, a block without unknowns is semidefinite only if it is definite.
            minor.iter().filter(|_| smaller || fixed).for_each(&mut *avoid);
            self.blocks[index].rows = submatrix(&block.rows, &kept, &kept);
            changed |= smaller;
        }
        Ok(changed)
    }

    /// Sets all other unknowns to zero, and numbers these afresh.
    fn restricted_to(&self, kept: &[usize]) -> Self {
        let variables: Vec<usize> =
            (0..self.parameters).chain(kept.iter().map(|unknown| self.parameters + unknown)).collect();
        let restricted = |poly: &Poly| {
            let terms = poly.terms().iter().filter_map(|(monomial, c)| {
                let image: crate::algebra::polynomial::Monomial =
                    variables.iter().map(|&v| monomial[v]).collect();
                (image.degree() == monomial.degree()).then(|| (image, c.clone()))
            });
            Poly::from_terms(variables.len(), terms)
        };
        Self { unknowns: kept.len(), ..self.mapped(&restricted) }
    }
}

impl Block {
    fn is_plainly_infeasible(&self) -> bool {
        self.rows.iter().enumerate().any(|(i, row)| {
            let negative = row[i].is_constant() && row[i].leading_coefficient().is_negative();
            negative || (self.inactive && row[i].is_zero())
        })
    }

    /// Splits the block into the diagonal blocks that a permutation of its rows and columns reveals.
    fn components(&self) -> Vec<Self> {
        let (mut unseen, mut blocks): (Vec<usize>, _) = ((0..self.rows.len()).collect(), Vec::new());
        while !unseen.is_empty() {
            let mut component = vec![unseen.remove(0)];
            while let Some(position) =
                unseen.iter().position(|&i| component.iter().any(|&j| !self.rows[i][j].is_zero()))
            {
                component.push(unseen.remove(position));
            }
            component.sort_unstable();
            blocks
                .push(Self { rows: submatrix(&self.rows, &component, &component), inactive: self.inactive });
        }
        blocks
    }
}

/// Divides polynomials by all common factors that have no unknown, and adds those to `avoided`.
pub(super) fn without_content(
    polys: Vec<Poly>,
    parameters: usize,
    avoided: &mut Vec<Poly>,
    context: &Context,
) -> Result<Vec<Poly>> {
    let coefficients = polys.iter().flat_map(|poly| by_unknowns(poly, parameters)).map(|term| term.1);
    let Some(simplest) = coefficients.min_by_key(complexity) else { return Ok(polys) };
    let mut divisors = Vec::new();
    for factor in irreducible_factors(&simplest, context)? {
        let divisor = resized(&factor, polys[0].variables());
        if polys.iter().all(|poly| poly.exact_quotient(&divisor).is_some()) {
            avoided.push(factor);
            divisors.push(divisor);
        }
    }
    Ok(without_common(polys, &divisors))
}

/// Divides polynomials by their common positive integer factor, and by each divisor as often as all allow.
fn without_common(mut polys: Vec<Poly>, divisors: &[Poly]) -> Vec<Poly> {
    let content = polys.iter().fold(BigInt::zero(), |common, poly| gcd(&common, &poly.content()));
    if content.is_zero() {
        return polys;
    }
    for divisor in divisors {
        while let Some(quotients) = polys.iter().map(|poly| poly.exact_quotient(divisor)).collect() {
            polys = quotients;
        }
    }
    polys.into_iter().map(|poly| poly.divided_by(&content)).collect()
}
