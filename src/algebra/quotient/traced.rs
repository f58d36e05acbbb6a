//! The quotient algebra without a parametric Gröbner basis.
//!
//! Its normal forms come from a circuit that replays the basis of a specialised system, so it describes the
//! *horizontal* components of the variety: those that cover parameter space. Traces and norms are then rational
//! functions whose poles lie where a solution escapes to infinity (the set of non-properness). Off those
//! poles and the zeros of the Hermite matrix's determinant, the staircase is a basis of the horizontal
//! components' fibre. Whether there are other components is for
//! [`vertical_components_lie_in`](super::vertical_components_lie_in) to say.

use super::points::random_affine_form;
use super::{Algebra, Forms, Quotient, Rules};
use crate::algebra::factor::factors_of_denominator;
use crate::algebra::groebner;
use crate::algebra::polynomial::{Monomial, Poly};
use crate::base::{Context, Result};

impl Quotient {
    /// Like [`Quotient::new`], but the algebra's `leading_factors` are the poles of its traces and norms.
    pub fn traced(equations: &[Poly], parameters: usize, unknowns: usize, context: &Context) -> Result<Self> {
        let leading = groebner::generic_leading_monomials(equations, parameters, context)?;
        let mut quotient = Self::under(leading, parameters, unknowns)?;
        if let Self::Finite(algebra) = &mut quotient
            && !algebra.leading.is_empty()
            && !algebra.basis.is_empty()
        {
            algebra.rules =
                Rules::Wired(groebner::wired_basis(equations, parameters, &algebra.leading, context)?);
            algebra.leading_factors = algebra.non_properness(context)?;
        }
        Ok(quotient)
    }
}

impl Algebra {
    /// The first monomials without the inverses that are a basis. There are enough, because an inverse in an
    /// algebra of finite dimension is a polynomial in what it inverts.
    pub(super) fn basis_without_inverses(&self, context: &Context) -> Result<Vec<Monomial>> {
        let (mut forms, one) =
            (Forms::new(self, context), Poly::constant(self.parameters + self.unknowns, 1));
        let (mut chosen, mut newest) = (Vec::new(), vec![Monomial::one(self.unknowns)]);
        while chosen.len() < self.basis.len() && !newest.is_empty() {
            let (before, candidates) = (chosen.len(), [chosen, newest].concat());
            let columns = forms.multiples(&one, &candidates)?;
            chosen = forms.pivots(&columns)?.1.columns.into_iter().map(|k| candidates[k].clone()).collect();
            let raised = |m: &Monomial| {
                Vec::from_iter((0..self.unknowns - self.inverses).map(|v| m.with(v, m[v] + 1)))
            };
            newest = chosen[before..].iter().flat_map(raised).collect();
            newest.sort_by(|a, b| groebner::grevlex(a, b));
            newest.dedup();
        }
        Ok(chosen)
    }

    /// The irreducible polynomials along whose zeros some solution escapes to infinity.
    ///
    /// There a generic affine form has a pole on each escaping solution, and neither a pole nor a zero on the
    /// others. So these are the factors of its norm's denominator.
    fn non_properness(&self, context: &Context) -> Result<Vec<Poly>> {
        if self.parameters == 0 {
            return Ok(Vec::new());
        }
        let form = random_affine_form(
            self.parameters + self.unknowns,
            self.parameters,
            &mut context.random("affine form"),
        );
        let mut forms = Forms::new(self, context);
        let norm = forms.norm(&form)?;
        factors_of_denominator(&forms.builder.finish(&[norm])?, context)
    }
}
