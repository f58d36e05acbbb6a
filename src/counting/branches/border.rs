//! The border of one branch: as little of its discriminant variety as is needed.
//!
//! The count can change only where two solutions meet, where one escapes to infinity, or where an
//! inequality's polynomial vanishes on one. The last two matter only if they can happen to a solution that
//! counts, which [`Confinement`] often rules out.

use super::confinement::Confinement;
use super::pose::Posed;
use crate::algebra::factor::{factors_of_all, irreducible_factors};
use crate::algebra::groebner::by_unknowns;
use crate::algebra::interpolation::{Program, Wire, square_free_decomposition};
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::{
    Algebra, Fibre, Forms, HermiteMatrices, Quotient, vertical_components_lie_in,
};
use crate::base::{Context, Error, Result, Stage, parallel};
use crate::counting::presolve::{Inequality, SignSet, System};

/// Irreducible polynomials in the parameters, by what happens to a branch's solutions on their zeros.
#[derive(Default)]
pub(super) struct Border {
    /// Solutions meet, and nothing else is known to happen. Each has its order in the discriminant.
    pub folds: Vec<(u32, Poly)>,
    /// A solution may begin or cease to count.
    pub exits: Vec<Poly>,
    /// Those exits at which just one solution takes one polynomial through zero, each with whether it counts
    /// there.
    pub simple_exits: Vec<(Poly, bool)>,
    /// The count is the same on both sides, but may differ on the zeros.
    pub avoided: Vec<Poly>,
    /// Nothing happens to the solutions that count, but Hermite matrices must not be read there.
    pub singular: Vec<Poly>,
    /// Whether a pole or a norm was left out of the border, so that a solution that does not count may change
    /// a sign.
    pub is_partial: bool,
    /// Whether the variety has no vertical component above the folds.
    pub folds_are_simple: bool,
}

/// A branch's algebra and border.
pub(super) struct Analysis {
    /// Of the deciding inequalities' polynomials.
    pub matrices: HermiteMatrices,
    /// Whether the matrices of the inequalities may be read, because all their norms are excluded.
    pub with_matrices: bool,
    pub is_bounded: bool,
    /// For each deciding inequality, whether its polynomial can tend to zero on solutions that count.
    pub reachable: Vec<bool>,
    pub border: Border,
}

/// `may_confine` allows poles and norms to be left out. `with_matrices` says whether the matrices of the
/// inequalities will be read, which needs all their norms.
pub(super) fn analyse(
    posed: &Posed,
    may_confine: bool,
    with_matrices: &dyn Fn(&Analysis) -> bool,
    context: &Context,
) -> Result<Analysis> {
    let (system, mut confinement) = (&posed.system, Confinement::new(&posed.unsaturated));
    let mut is_reachable = |inequality: &Inequality| match inequality.variable() {
        Some(variable) if may_confine && variable >= system.parameters => {
            confinement.stays_nonzero(variable, context).map(|stays| !stays)
        }
        _ => Ok(true),
    };
    let reachable = posed.deciding.iter().map(&mut is_reachable).collect::<Result<Vec<bool>>>()?;
    // The inverse of a polynomial is bounded only if the polynomial stays nonzero.
    let inverted =
        posed.inverted.iter().map(|poly| is_reachable(&Inequality::new(poly.clone(), SignSet::NONZERO)));
    let is_bounded = may_confine
        && !inverted.collect::<Result<Vec<bool>>>()?.contains(&true)
        && confinement.is_bounded(context)?;

    if posed.is_regular {
        let mut analysis = Analysis::new(posed, true, is_bounded, reachable.clone(), context)?;
        analysis.add_discriminant(posed, context)?;
        analysis.add_norms(posed, with_matrices(&analysis), context)?;
        if analysis.covers_vertical_components(system, context)? {
            return Ok(analysis);
        }
    }
    let mut analysis = Analysis::new(posed, false, false, reachable, context)?;
    analysis.border.exits = analysis.matrices.discriminant_factors(&context.enter(Stage::Border))?;
    analysis.border.avoided = analysis.matrices.algebra.leading_factors.clone();
    analysis.add_norms(posed, true, context)?;
    Ok(analysis)
}

impl Analysis {
    fn new(
        posed: &Posed,
        is_traced: bool,
        is_bounded: bool,
        reachable: Vec<bool>,
        context: &Context,
    ) -> Result<Self> {
        let System { equations, parameters, variables, .. } = &posed.system;
        let quotient = if is_traced { Quotient::traced } else { Quotient::new };
        let Quotient::Finite(mut algebra) =
            quotient(equations, *parameters, variables - parameters, &context.enter(Stage::Basis))?
        else {
            return Err(Error::internal("a finite system has free unknowns"));
        };
        algebra.inverses = if is_traced { posed.inverted.len() } else { 0 };
        let polys = posed.deciding.iter().map(|inequality| inequality.poly.clone()).collect();
        let matrices = HermiteMatrices::new(algebra, polys, &context.enter(Stage::Matrices))?;
        Ok(Self { matrices, with_matrices: true, is_bounded, reachable, border: Border::default() })
    }

    /// Sorts the poles, and the factors of the Hermite matrix's determinant. That is the discriminant times a
    /// square, which vanishes where the staircase fails to be a basis.
    fn add_discriminant(&mut self, posed: &Posed, context: &Context) -> Result<()> {
        let (algebra, border) = (&self.matrices.algebra, &mut self.border);
        if algebra.basis.is_empty() {
            return Ok(());
        }
        let determinant = self.matrices.determinant(context)?;
        let context = &context.enter(Stage::Border);
        let (factors, _) = factors_with_orders(&*determinant, algebra, context)?;

        let reachable = posed.deciding.iter().zip(&self.reachable).filter(|(_, reachable)| **reachable);
        let reachable: Vec<Poly> = reachable.map(|(inequality, _)| inequality.poly.clone()).collect();
        let fibre = |poly: &Poly, asked: &[Poly]| {
            Fibre::above_zeros_of(poly, &posed.system.equations, algebra.unknowns, asked, context)
        };
        for (order, factor) in factors {
            let is_whole = |fibre: Fibre| fibre.is_reduced && fibre.dimension == algebra.basis.len();
            if order % 2 == 0 && fibre(&factor, &[])?.is_some_and(is_whole) {
                border.singular.push(factor);
            } else {
                border.folds.push((order, factor));
            }
        }
        // A pole can hide a zero of the discriminant or of a norm, so the solutions that stay finite are
        // looked at.
        for pole in &algebra.leading_factors {
            let is_calm = |fibre: Fibre| fibre.is_reduced && !fibre.vanishing.contains(&true);
            let is_idle = self.is_bounded && fibre(pole, &reachable)?.is_some_and(is_calm);
            border.is_partial |= is_idle;
            if is_idle { &mut border.avoided } else { &mut border.exits }.push(pole.clone());
        }
        Ok(())
    }

    fn add_norms(&mut self, posed: &Posed, with_matrices: bool, context: &Context) -> Result<()> {
        self.with_matrices = with_matrices;
        let (algebra, context) = (&self.matrices.algebra, &context.enter(Stage::Border));
        let wanted: Vec<usize> = (0..posed.deciding.len())
            .filter(|&k| !algebra.basis.is_empty() && (with_matrices || self.reachable[k]))
            .collect();
        let norms = parallel::map(wanted.len(), &|k| {
            norm_factors(algebra, &posed.deciding[wanted[k]].poly, context)
        })?;
        for (&index, norm) in wanted.iter().zip(norms) {
            let signs = posed.deciding[index].signs;
            self.border.is_partial |= !self.reachable[index];
            if self.reachable[index] && signs != SignSet::NONZERO {
                let simple = norm.iter().filter(|(order, _)| *order == Some(1));
                self.border.simple_exits.extend(simple.map(|(_, factor)| (factor.clone(), signs.has(0))));
            }
            let list = match self.reachable[index] {
                false => &mut self.border.singular,
                true if signs == SignSet::NONZERO => &mut self.border.avoided,
                true => &mut self.border.exits,
            };
            list.extend(norm.into_iter().map(|(_, factor)| factor));
        }
        Ok(())
    }

    /// Whether every vertical component is excluded, or has no solution that counts.
    fn covers_vertical_components(&mut self, system: &System, context: &Context) -> Result<bool> {
        // With one unknown, an infinite fibre lies where the leading coefficient vanishes, and the whole
        // equation with it.
        if system.equations.len() <= 1 || system.parameters == 0 {
            let leading = system
                .equations
                .iter()
                .filter(|_| system.parameters > 0)
                .map(|equation| by_unknowns(equation, system.parameters).remove(0).1);
            self.border.avoided.extend(factors_of_all(&Vec::from_iter(leading), context)?);
            self.border.folds_are_simple = true;
            return Ok(true);
        }
        let Border { folds, exits, avoided, .. } = &self.border;
        let strict =
            system.domain.iter().chain(&system.inequalities).filter(|inequality| !inequality.signs.has(0));
        let mut allowed: Vec<Poly> =
            strict.map(|inequality| inequality.poly.clone()).chain(system.nonzero.iter().cloned()).collect();
        allowed.extend(exits.iter().chain(avoided).map(|poly| system.widened(poly)));
        let folds: Vec<Poly> = folds.iter().map(|(_, poly)| system.widened(poly)).collect();
        let needed = vertical_components_lie_in(
            &[&allowed[..], &folds].concat(),
            &system.equations,
            system.parameters,
            &context.enter(Stage::Basis),
        )?;
        self.border.folds_are_simple = needed.is_some_and(|needed| needed <= allowed.len());
        Ok(needed.is_some())
    }
}

/// Irreducible polynomials, each with the exponent to which it divides another.
type Factorisation = Vec<(u32, Poly)>;

/// The factors of a program's one output that are not poles of the algebra, and then the poles that divide
/// it.
fn factors_with_orders(
    program: &dyn Program,
    algebra: &Algebra,
    context: &Context,
) -> Result<(Factorisation, Vec<Poly>)> {
    let (parts, dividing) = square_free_decomposition(program, &algebra.leading_factors, context)?;
    let factors = parallel::map(parts.len(), &|k| irreducible_factors(&parts[k].1, context))?;
    let ordered = parts
        .iter()
        .zip(factors)
        .flat_map(|((order, _), factors)| factors.into_iter().map(|factor| (*order, factor)));
    Ok((ordered.collect(), dividing))
}

/// The factors of the product of a polynomial's values, over the solutions on which it does not vanish
/// identically. Each has its order, where that is known.
fn norm_factors(algebra: &Algebra, poly: &Poly, context: &Context) -> Result<Vec<(Option<u32>, Poly)>> {
    let unordered = |factors: Vec<Poly>| factors.into_iter().map(|factor| (None, factor));
    if (algebra.parameters..poly.variables()).all(|v| !poly.uses(v)) {
        return Ok(unordered(factors_of_all([&poly.renamed(algebra.parameters, |v| v)], context)?).collect());
    }
    let mut forms = Forms::new(algebra, context);
    let norm = forms.norm(poly)?;
    if norm == Wire::ZERO {
        return Ok(unordered(algebra.norm_factors(poly, context)?).collect());
    }
    let (factors, dividing) = factors_with_orders(&forms.builder.finish(&[norm])?, algebra, context)?;
    Ok(factors.into_iter().map(|(order, factor)| (Some(order), factor)).chain(unordered(dividing)).collect())
}
