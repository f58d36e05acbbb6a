//! A table of irreducible polynomials, so that formulas and projections can refer to them by number.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::{Mode, Predicate, Quantity, Signs, Work, dearness, sorted};
use crate::algebra::factor::irreducible_factors;
use crate::algebra::polynomial::{Poly, Univariate};
use crate::arithmetic::sign;
use crate::base::Result;
use crate::real::Relation;

/// The number of a factor in its table.
pub(crate) type Id = usize;

/// The steps that the modular factorisation takes on the smallest input.
const FACTORING_STEPS: f64 = 1e5;

/// Values on a line that tests irreducibility are at most this large. Few lines that far out mislead.
const LINE_RANGE: u32 = 500;

/// Distinct normalized irreducible polynomials of one ring.
#[derive(Default)]
pub(crate) struct Factors {
    entries: Vec<(Rc<Poly>, Vec<usize>)>,
    ids: FxHashMap<Rc<Poly>, Id>,
    products: FxHashMap<Poly, Vec<Id>>,
}

impl Factors {
    pub fn poly(&self, id: Id) -> Rc<Poly> {
        self.entries[id].0.clone()
    }

    /// The variables that occur in a factor, in increasing order.
    pub fn support(&self, id: Id) -> &[usize] {
        &self.entries[id].1
    }

    /// The last variable of a factor.
    pub fn level(&self, id: Id) -> usize {
        self.support(id).last().copied().unwrap_or(0)
    }

    /// The degree and the number of terms, by which factors are ordered from simple to intricate.
    pub fn size(&self, id: Id) -> (u32, usize) {
        (self.entries[id].0.degree(), self.entries[id].0.terms().len())
    }

    /// The number of a normalized irreducible polynomial.
    pub fn insert(&mut self, poly: Poly) -> Id {
        if let Some(&id) = self.ids.get(&poly) {
            return id;
        }
        let poly = Rc::new(poly);
        self.entries.push((poly.clone(), poly.support()));
        self.ids.insert(poly, self.entries.len() - 1);
        self.entries.len() - 1
    }

    /// The distinct irreducible factors, in increasing order. Constants and zero have none.
    pub fn split(&mut self, poly: &Poly, work: &Work) -> Result<Vec<Id>> {
        if poly.is_constant() {
            return Ok(Vec::new());
        }
        work.spend_on_terms(4 * poly.terms().len(), poly.bits(), 0)?;
        let poly = poly.clone().normalized();
        if let Some(&id) = self.ids.get(&poly) {
            return Ok(vec![id]);
        } else if let Some(ids) = self.products.get(&poly) {
            return Ok(ids.clone());
        }
        let (variables, rest) = poly.split_monomial_factor();
        let ids = if variables.is_empty() {
            self.split_anew(rest, work)?
        } else {
            let mut ids = self.split(&rest, work)?;
            ids.extend(variables.into_iter().map(|variable| self.insert(variable)));
            ids
        };
        let ids = sorted(ids);
        if !self.ids.contains_key(&poly) {
            self.products.insert(poly, ids.clone());
        }
        Ok(ids)
    }

    /// The distinct irreducible factors of several polynomials, in increasing order.
    pub fn split_all(&mut self, polys: &[Poly], work: &Work) -> Result<Vec<Id>> {
        polys.iter().try_fold(Vec::new(), |all, poly| Ok([all, self.split(poly, work)?].concat())).map(sorted)
    }

    /// The factors, each with its multiplicity.
    pub fn split_with_multiplicities(&mut self, poly: &Poly, work: &Work) -> Result<Vec<(Id, u32)>> {
        let ids = self.split(poly, work)?;
        if ids.iter().map(|&id| self.poly(id).degree()).sum::<u32>() == poly.degree() {
            return Ok(ids.into_iter().map(|id| (id, 1)).collect());
        }
        let mut rest = poly.clone();
        ids.into_iter().map(|id| Ok((id, divide_out(&mut rest, &self.poly(id), work)?))).collect()
    }

    /// The formula that says that a product of polynomials has one of these signs.
    pub fn compare(&mut self, polys: &[&Poly], mut signs: Signs, work: &Work) -> Result<Predicate> {
        if polys.iter().any(|poly| poly.is_zero()) {
            return Ok(Predicate::Constant(signs.includes(Signs::ZERO)));
        }
        let mut powers: BTreeMap<Id, u32> = BTreeMap::new();
        for poly in polys {
            signs = signs.oriented(sign(&poly.leading_coefficient()));
            for (id, multiplicity) in self.split_with_multiplicities(poly, work)? {
                *powers.entry(id).or_default() += multiplicity;
            }
        }
        // A factor of even multiplicity matters only where it vanishes.
        let (mode, even) =
            if signs.includes(Signs::ZERO) { (Mode::Any, Signs::ZERO) } else { (Mode::All, Signs::NONZERO) };
        let (mut parts, mut odd) = (Vec::new(), Vec::new());
        for (id, multiplicity) in powers {
            if multiplicity % 2 == 0 || signs == even {
                parts.push(Predicate::sign(id, even));
            } else {
                odd.push(id);
            }
        }
        parts.push(Predicate::atom(Quantity::Product(odd), signs));
        Ok(Predicate::join(mode, parts))
    }

    /// The conjunction of some comparisons with zero, with the parts in order of preference as reasons.
    pub fn conjunction(&mut self, conditions: &[(Poly, Relation)], work: &Work) -> Result<Predicate> {
        let mut parts = Vec::new();
        for (poly, relation) in conditions {
            parts.extend_from_slice(
                self.compare(&[poly], Signs::satisfying(*relation), work)?.parts(Mode::All),
            );
        }
        parts.sort();
        parts.dedup();
        parts.sort_by_cached_key(|part| dearness(part, self));
        Ok(Predicate::all(parts))
    }

    /// The general algorithm interpolates on a dense grid. Most polynomials here are sparse and of low degree in
    /// some variable, and are done with once their content in that variable is removed.
    fn split_anew(&mut self, mut poly: Poly, work: &Work) -> Result<Vec<Id>> {
        let support = poly.support();
        let main = support.iter().copied().min_by_key(|&variable| poly.degree_in(variable)).unwrap_or(0);
        let mut coefficients = poly.coefficients_in(main);
        coefficients.retain(|coefficient| !coefficient.is_zero());
        coefficients.sort_by_key(|coefficient| (coefficient.terms().len(), coefficient.degree()));
        let mut content = self.split(&coefficients[0], work)?;
        content.retain(|&id| coefficients[1..].iter().all(|c| c.exact_quotient(&self.poly(id)).is_some()));
        if !content.is_empty() {
            for &id in &content {
                divide_out(&mut poly, &self.poly(id), work)?;
            }
            return Ok([content, self.split(&poly, work)?].concat());
        } else if poly.degree_in(main) == 1 || is_irreducible_on_a_line(&poly, main, work)? {
            return Ok(vec![self.insert(poly)]);
        }
        // Factoring on a line takes about the cube of the degree.
        work.spend(f64::from(poly.degree_in(main)).powi(3) * 5.0)?;
        let grid: f64 = support.iter().map(|&variable| f64::from(poly.degree_in(variable) + 1)).product();
        work.spend(
            FACTORING_STEPS + grid * (f64::from(poly.degree()) + 20.0) * (poly.bits() + 60) as f64 / 4.0,
        )?;
        let compact = poly.renamed(support.len(), |variable| support.partition_point(|&v| v < variable));
        let found = irreducible_factors(&compact, &work.context)?;
        Ok(found.iter().map(|factor| self.insert(factor.renamed(poly.variables(), |v| support[v]))).collect())
    }
}

/// Divides by a factor as often as possible, and says how often that was.
fn divide_out(poly: &mut Poly, factor: &Poly, work: &Work) -> Result<u32> {
    let mut times = 0;
    while let Some(quotient) = poly.exact_quotient(factor) {
        work.spend_on_terms(2 * quotient.terms().len() * factor.terms().len(), poly.bits(), factor.bits())?;
        (*poly, times) = (quotient, times + 1);
    }
    Ok(times)
}

/// A proof, if true, that a polynomial without content in its main variable is irreducible.
fn is_irreducible_on_a_line(poly: &Poly, main: usize, work: &Work) -> Result<bool> {
    let (mut random, mut line) = (work.context.random("irreducible on a line"), poly.clone());
    let others: Vec<usize> = poly.support().into_iter().filter(|&variable| variable != main).collect();
    for &variable in &others {
        line = line.substituted(variable, &BigInt::from(random.within(LINE_RANGE)).into());
    }
    let line = Univariate::from_poly(&line);
    if line.degree() != poly.degree_in(main) as usize {
        return Ok(false);
    } else if let [c, b, a] = line.coefficients() {
        let discriminant: BigInt = b * b - a * c * 4;
        return Ok(discriminant.is_negative() || discriminant.sqrt().pow(2) != discriminant);
    } else if others.is_empty() {
        return Ok(false);
    }
    work.spend(FACTORING_STEPS + (line.degree() as f64).powi(3) * 5.0)?;
    let factors = irreducible_factors(&line.to_poly(1, 0), &work.context)?;
    Ok(factors.first().is_some_and(|factor| factor.degree() as usize == line.degree()))
}
