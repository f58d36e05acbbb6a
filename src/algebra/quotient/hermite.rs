//! Parametric Hermite matrices, and the polynomials on whose zeros their ranks can drop.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::{Algebra, Forms};
use crate::algebra::factor::factors_of_output;
use crate::algebra::interpolation::{
    CircuitBuilder, Evaluator, Program, Staged, Wire, poles, rational_functions,
};
use crate::algebra::matrix::{Symmetric, determinant, floating_signature, signature_of_rank};
use crate::algebra::polynomial::{Cursor, Family, Monomial, Poly};
use crate::arithmetic::agreed;
use crate::base::{Context, Result, Stage};
use num_bigint::BigInt;
use num_rational::BigRational;

/// Interpolating this many matrices together shares their normal forms, without filling the memory.
const MATRICES_AT_ONCE: usize = 8;

/// A product of the inequalities' polynomials: the index and the exponent of each factor, in order.
pub(crate) type Powers = Vec<(usize, u8)>;

/// The Hermite matrix of one product `g`, with its denominators cleared. Off the border its signature is
/// the Tarski query: the number of real solutions with `g > 0`, less the number with `g < 0`.
pub(crate) struct HermiteMatrix {
    pub matrix: Symmetric<Poly>,
    /// The number of distinct complex solutions with `g ≠ 0`, off the border.
    pub rank: usize,
    /// Whether [`Symmetric::is_odd`] shows that the signature is 0 everywhere.
    pub is_odd: bool,
}

impl HermiteMatrix {
    /// The entries, laid out for points that share their first coordinates in this order.
    pub fn family(&self, order: &[usize]) -> Family {
        Family::new(&self.matrix.entries, order)
    }

    /// The signature at a point, given a cursor on this matrix's family.
    pub fn tarski_query(&self, cursor: &mut Cursor, point: &[BigRational]) -> i64 {
        if self.is_odd {
            return 0;
        }
        let (order, layout) = (self.matrix.order(), &self.matrix.layout);
        let estimates = cursor.estimates(point);
        floating_signature(order, self.rank, &|i, j| estimates[layout[i][j]]).unwrap_or_else(|| {
            let values = cursor.values(point);
            signature_of_rank(order, self.rank, |i, j| &values[layout[i][j]])
        })
    }
}

/// The Hermite matrices of products of some polynomials, each computed when it is first asked for.
///
/// They are restricted to monomials that are a basis modulo the nilpotent elements, so the matrix of 1
/// is nonsingular even if the ideal is not radical.
///
/// The matrix of 1 is the output of Le and Safey El Din's Algorithm 2, `DRL-Matrix` (section 5.4), which
/// Gaillard and Safey El Din call `FirstHermiteMatrix` (section 4.2). The other matrices follow section 3.1
/// of the latter paper.
pub(crate) struct HermiteMatrices {
    pub algebra: Algebra,
    pub polys: Vec<Poly>,
    monomials: Vec<Monomial>,
    known: Mutex<BTreeMap<Powers, Arc<HermiteMatrix>>>,
}

impl HermiteMatrices {
    pub fn new(algebra: Algebra, polys: Vec<Poly>, context: &Context) -> Result<Self> {
        let monomials = if algebra.inverses > 0 {
            algebra.basis_without_inverses(context)?
        } else {
            algebra.reduced_basis(context)?
        };
        Ok(Self { algebra, polys, monomials, known: Mutex::default() })
    }

    /// The number of distinct complex solutions, off the border.
    pub fn solutions(&self) -> usize {
        self.monomials.len()
    }

    /// The matrices of these products.
    pub fn of(&self, products: &[Powers], context: &Context) -> Result<Vec<Arc<HermiteMatrix>>> {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let mut missing: Vec<&Powers> =
            products.iter().filter(|powers| !known().contains_key(*powers)).collect();
        missing.sort();
        missing.dedup();
        for batch in missing.chunks(MATRICES_AT_ONCE) {
            let matrices = self.interpolate(batch, context)?;
            known()
                .extend(batch.iter().map(|&powers| powers.clone()).zip(matrices.into_iter().map(Arc::new)));
        }
        Ok(products.iter().map(|powers| known()[powers].clone()).collect())
    }

    fn interpolate(&self, products: &[&Powers], context: &Context) -> Result<Vec<HermiteMatrix>> {
        let mut forms = Forms::new(&self.algebra, context);
        let trace = forms.trace()?;
        let mut multipliers = BTreeMap::new();
        let mut wired = Vec::new();
        for &powers in products {
            let mut form = trace.clone();
            for &(index, exponent) in powers {
                if let std::collections::btree_map::Entry::Vacant(slot) = multipliers.entry(index) {
                    slot.insert(forms.multiplication_matrix(&self.polys[index])?);
                }
                form = (0..exponent).fold(form, |form, _| forms.compose(&form, &multipliers[&index]));
            }
            wired.push(forms.bilinear(&form, &self.monomials)?);
        }
        let outputs: Vec<_> = wired.iter().flat_map(|matrix| matrix.entries.iter().copied()).collect();
        let known = &self.algebra.leading_factors;
        let mut functions = rational_functions(&forms.builder.finish(&outputs)?, known, context)?.into_iter();
        let finish = |wires: &Symmetric<_>| {
            let matrix =
                wires.with_entries(functions.by_ref().take(wires.entries.len()).collect()).cleared(known);
            let rank = matrix.generic_rank(self.algebra.parameters, context)?;
            Ok(HermiteMatrix { rank, is_odd: matrix.is_odd(), matrix })
        };
        wired.iter().map(finish).collect()
    }

    /// A program for the determinant of the matrix of 1, up to powers of the poles. The algebra must be
    /// radical.
    pub fn determinant(&self, context: &Context) -> Result<Box<dyn Program + '_>> {
        if self.algebra.parameters != 1 {
            let matrix = self.of(&[Vec::new()], &context.enter(Stage::Matrices))?.remove(0);
            return Ok(Box::new(matrix.matrix.largest_minor(self.algebra.parameters, context)?));
        }
        let mut forms = Forms::new(&self.algebra, context);
        let trace = forms.trace()?;
        let matrix = forms.bilinear(&trace, &self.monomials)?;
        let pivots = matrix.generic_pivots(&forms.builder, context)?;
        let second = |builder: &mut CircuitBuilder, entries: &[Wire]| {
            determinant(builder, &matrix.with_entries(entries.to_vec()), &pivots)
        };
        Ok(Box::new(Staged::new(
            forms.builder.finish(&matrix.entries)?,
            &self.algebra.leading_factors,
            &second,
            context,
        )?))
    }

    /// The irreducible polynomials off which the distinct complex solutions stay finite and apart.
    ///
    /// These take the place of `w_∞` and of the output of `CleanFactors` in Le and Safey El Din's Algorithm
    /// 3. We keep irreducible factors, where the paper keeps square-free products.
    pub fn discriminant_factors(&self, context: &Context) -> Result<Vec<Poly>> {
        let known = &self.algebra.leading_factors;
        let mut forms = Forms::new(&self.algebra, context);
        let constants = forms.structure_constants()?;
        let mut factors = poles(&forms.builder.finish(&constants)?, known, context)?;
        let minor =
            self.of(&[Vec::new()], context)?[0].matrix.largest_minor(self.algebra.parameters, context)?;
        factors.extend(factors_of_output(&minor, known, context)?);
        Ok(factors)
    }

    /// The irreducible polynomials off which, with the discriminant's, one polynomial keeps its sign on
    /// each solution: the factors of the product of its values where it does not vanish identically.
    pub fn norm_factors(&self, index: usize, context: &Context) -> Result<Vec<Poly>> {
        self.algebra.norm_factors(&self.polys[index], context)
    }
}

impl Algebra {
    /// See [`HermiteMatrices::norm_factors`].
    pub fn norm_factors(&self, poly: &Poly, context: &Context) -> Result<Vec<Poly>> {
        let mut forms = Forms::new(self, context);
        let (trace, matrix) = (forms.trace()?, forms.multiplication_matrix(poly)?);
        let coefficients = forms.characteristic_polynomial(&trace, &matrix);
        let circuit = forms.builder.finish(&coefficients)?;
        let last_nonzero = agreed(context, |field, random| {
            let values = Evaluator::new(field, &circuit).at(&field.random_point(self.parameters, random));
            Ok(values.and_then(|values| values.iter().rposition(|&value| value != 0)))
        })?;
        factors_of_output(
            &forms.builder.finish(&coefficients[last_nonzero..=last_nonzero])?,
            &self.leading_factors,
            context,
        )
    }

    /// The Hermite matrix of `poly / divisor` on the whole staircase.
    pub fn hermite_wires(&self, forms: &mut Forms, poly: &Poly, divisor: &BigInt) -> Result<Symmetric<Wire>> {
        let (trace, multiplication) = (forms.trace()?, forms.multiplication_matrix(poly)?);
        let divisor = forms.builder.constant(divisor.clone());
        let scale = forms.builder.inverse(divisor);
        let mut form = forms.compose(&trace, &multiplication);
        form.iter_mut().for_each(|value| *value = forms.builder.mul(scale, *value));
        forms.bilinear(&form, &self.basis)
    }

    /// The first monomials of the staircase that are a basis modulo the nilpotent elements: one for each
    /// distinct complex solution.
    pub fn reduced_basis(&self, context: &Context) -> Result<Vec<Monomial>> {
        let mut forms = Forms::new(self, context);
        let trace = forms.trace()?;
        let pivots = forms.bilinear(&trace, &self.basis)?.generic_pivots(&forms.builder, context)?;
        Ok(pivots.columns.iter().map(|&column| self.basis[column].clone()).collect())
    }
}
