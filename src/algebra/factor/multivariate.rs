//! Factorisation in several variables: factor on one line, and lift a factor from there.

use num_bigint::BigInt;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::{irreducible_factors, univariate};
use crate::algebra::interpolation::Grid;
use crate::algebra::polynomial::{Family, Monomial, Poly, Univariate, trimmed};
use crate::arithmetic::{Field, Image, Rows, lift};
use crate::base::{Context, Error, Result};

/// The irreducible factors of a normalized square-free polynomial. Every factor is tested by division,
/// and proved irreducible on a line.
pub(super) fn split(poly: Poly, context: &Context) -> Result<Vec<Poly>> {
    let (mut factors, mut rest) = poly.split_monomial_factor();
    for variable in rest.support() {
        if rest.uses(variable) {
            factors.extend(remove_content(&mut rest, variable, context)?);
        }
    }
    // Now every factor has all the variables that are left.
    let Some(main) = rest.support().into_iter().min_by_key(|&v| rest.degree_in(v)) else {
        return Ok(factors);
    };
    if rest.degree_in(main) == 1 {
        factors.push(rest);
    } else if rest.support().len() == 1 {
        let found = univariate::split(Univariate::from_poly(&rest), context)?;
        factors.extend(found.iter().map(|factor| factor.to_poly(rest.variables(), main)));
    } else {
        factors.extend(split_primitive(rest, main, context)?);
    }
    Ok(factors)
}

/// Divides out, and returns, the irreducible factors that lack a variable: they divide each coefficient.
fn remove_content(poly: &mut Poly, variable: usize, context: &Context) -> Result<Vec<Poly>> {
    let mut coefficients = poly.coefficients_in(variable);
    coefficients.retain(|c| !c.is_zero());
    coefficients.sort_by_key(|c| (c.terms().len(), c.degree()));
    let mut common = irreducible_factors(&coefficients[0], context)?;
    common.retain(|factor| coefficients[1..].iter().all(|c| c.exact_quotient(factor).is_some()));
    for factor in &common {
        while let Some(quotient) = poly.exact_quotient(factor) {
            *poly = quotient;
        }
    }
    Ok(common)
}

fn split_primitive(mut rest: Poly, main: usize, context: &Context) -> Result<Vec<Poly>> {
    let (mut factors, mut random) = (Vec::new(), context.random("line"));
    let order: Vec<usize> = (0..rest.variables()).filter(|&v| v != main).chain([main]).collect();
    // By Hilbert's irreducibility theorem, ever fewer lines mislead as the range grows.
    for attempt in 0..100 {
        let point: Vec<i64> = (0..rest.variables()).map(|_| random.within(200 << attempt.min(20))).collect();
        let rationals: Vec<BigRational> = point.iter().map(|&c| BigInt::from(c).into()).collect();
        let fibre = Family::new([&rest], &order).cursor().fibres(&rationals).remove(0).normalized();
        let fibre = fibre.square_free(context)?;
        if fibre.degree() != rest.degree_in(main) as usize {
            continue;
        }
        let mut pieces = univariate::split(fibre, context)?;
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.degree()));
        while pieces.len() > 1 {
            let mut factor =
                Lifting::new(&rest, main, &point)?.factor_through(&pieces[pieces.len() - 1], context)?;
            let quotient = match &mut factor {
                Some(factor) => remove_content(factor, main, context).map(|_| rest.exact_quotient(factor))?,
                None => None,
            };
            let Some(quotient) = quotient else { break };
            rest = quotient;
            factors.extend(factor);
            pieces.pop();
        }
        if pieces.len() == 1 {
            factors.push(rest);
            return Ok(factors);
        }
    }
    Err(Error::internal("no line shows the factors"))
}

/// Hensel lifting of a factorisation on a line to power series in the other variables.
struct Lifting<'a> {
    poly: &'a Poly,
    main: usize,
    point: &'a [i64],
    grid: Grid,
    positions: FxHashMap<Monomial, usize>,
}

impl<'a> Lifting<'a> {
    fn new(poly: &'a Poly, main: usize, point: &'a [i64]) -> Result<Self> {
        let degrees: Vec<u32> =
            (0..poly.variables()).map(|v| if v == main { 0 } else { poly.degree_in(v) }).collect();
        let grid =
            Grid::new(&degrees, poly.terms().iter().map(|(m, _)| m.degree() - m[main]).max().unwrap_or(0))?;
        let positions = grid.exponents().iter().cloned().zip(0..).collect();
        Ok(Self { poly, main, point, grid, positions })
    }

    /// The factor that restricts to `piece`, times its cofactor's leading coefficient; or `None`, or
    /// some non-factor, if there is no such factor.
    fn factor_through(&self, piece: &Univariate, context: &Context) -> Result<Option<Poly>> {
        let width = piece.degree() + 1;
        let (support, mut groups) = lift(context, |field, _| {
            let Some(table) = self.image(field, piece, context)? else { return Ok(None) };
            let terms = table.iter().flatten().copied().zip(0usize..).filter(|(c, _)| *c != 0);
            let (coefficients, shape): (Vec<u32>, Vec<usize>) = terms.unzip();
            let is_polynomial = shape.iter().all(|k| self.monomial(*k, width).degree() <= self.poly.degree());
            Ok(Some(if is_polynomial {
                Image { shape, groups: vec![coefficients] }
            } else {
                Image { shape: Vec::new(), groups: Vec::new() }
            }))
        })?;
        let monomials = support.iter().map(|&k| self.monomial(k, width));
        Ok(groups.pop().map(|group| {
            Poly::from_terms(self.poly.variables(), monomials.zip(group.numerators)).normalized()
        }))
    }

    fn monomial(&self, index: usize, width: usize) -> Monomial {
        self.grid.exponents()[index / width].with(self.main, (index % width) as u32)
    }

    /// Solves `poly = monic·factor` term by term around the point. With the cofactor monic, the factor
    /// takes the whole leading coefficient, and so is a polynomial.
    fn image(&self, field: Field, piece: &Univariate, context: &Context) -> Result<Option<Rows>> {
        let exponents = self.grid.exponents();
        let mut errors = Rows::zeros(exponents.len(), self.poly.degree_in(self.main) as usize + 1);
        for (monomial, c) in self.poly.terms() {
            errors[self.positions[&monomial.with(self.main, 0)]][monomial[self.main] as usize] =
                field.residue(c);
        }
        let offset =
            |sign: i64| self.point.iter().map(|c| field.residue(&(c * sign).into())).collect::<Vec<_>>();
        self.grid.translate(field, &offset(-1), &mut errors);

        let (fibre, lead) = (errors[0].to_vec(), errors[0][errors.width() - 1]);
        let Some(piece) = piece.faithful_residues(field).filter(|_| lead != 0) else { return Ok(None) };
        let factor = field.product(lead, &field.monic(&piece));
        let monic = field.divide(fibre, &factor).0;
        let Some(inverse) = field.inverse_modulo(&factor, &monic) else { return Ok(None) };

        let mut result = Rows::zeros(exponents.len(), factor.len());
        result[0].copy_from_slice(&factor);
        // The nonzero terms found so far beyond the constant ones, with the monic ones negated.
        let (mut monic_terms, mut factor_terms): (Vec<(&Monomial, Vec<u32>)>, Vec<usize>) =
            (Vec::new(), Vec::new());
        for (position, exponent) in exponents.iter().enumerate().skip(1) {
            context.check()?;
            let mut error = errors[position].to_vec();
            let mut subtract = |a: &[u32], b: &[u32]| field.add_multiplied(&mut error, a, b);
            for &earlier in factor_terms.iter().filter(|&&k| exponents[k].divides(exponent)) {
                let complement = exponent.over(&exponents[earlier]);
                if let Ok(k) = monic_terms.binary_search_by(|term| term.0[..].cmp(&complement[..])) {
                    subtract(&monic_terms[k].1, &result[earlier]);
                }
            }
            let error = trimmed(error);
            let monic_term = field.remainder(field.multiply(&error, &inverse), &monic);
            let factor_term =
                field.divide(field.difference(&error, &field.multiply(&monic_term, &factor)), &monic).0;
            result[position][..factor_term.len()].copy_from_slice(&factor_term);
            factor_terms.extend((!factor_term.is_empty()).then_some(position));
            monic_terms
                .extend((!monic_term.is_empty()).then(|| (exponent, field.difference(&[], &monic_term))));
        }
        self.grid.translate(field, &offset(1), &mut result);
        Ok(Some(result))
    }
}
