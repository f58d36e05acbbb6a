//! Runs a computation once for each way in which the signs that it asks for can fall.
//!
//! When a sign is not yet known, the computation goes on with one value that is possible, and the others are set
//! aside for later runs. A cylindrical decomposition says which values are possible, so no piece is empty.

use std::collections::BTreeMap;

use crate::algebra::polynomial::Poly;
use crate::arithmetic::sign;
use crate::base::{Error, ErrorKind, Result};
use crate::model::Problem;
use crate::real::cad::{Decomposition, Factors, Id, Predicate, Signs, Work};

/// The signs that some irreducible polynomials in the parameters have on a piece of the domain.
pub(super) type Facts = BTreeMap<Id, Signs>;

/// The error that ends one run without solutions.
pub(super) fn no_closed_form() -> Error {
    Error::new(ErrorKind::Limit, "the solutions have no short closed form")
}

pub(super) struct Branching<'a> {
    pub work: &'a Work,
    decomposition: Decomposition,
    domain: Predicate,
    /// What the current run has assumed.
    facts: Facts,
    /// The parts of the domain that no run has covered.
    pending: Vec<Facts>,
}

impl<'a> Branching<'a> {
    /// For a ring with so many variables, of which the problem's parameters are the first.
    pub fn new(problem: &Problem, variables: usize, work: &'a Work) -> Result<Self> {
        let mut decomposition = Decomposition::new(problem.parameters.len(), variables);
        let domain =
            problem.domain().into_iter().map(|(poly, relation)| (poly.renamed(variables, |k| k), relation));
        let domain = decomposition.projection.factors.conjunction(&Vec::from_iter(domain), work)?;
        Ok(Self { work, decomposition, domain, facts: Facts::new(), pending: vec![Facts::new()] })
    }

    /// Makes the next runs cover one piece, and nothing else.
    pub fn restart(&mut self, facts: &Facts) {
        self.pending = vec![facts.clone()];
    }

    /// Starts a run, unless the domain has been covered.
    pub fn next_piece(&mut self) -> bool {
        self.pending.pop().map(|facts| self.facts = facts).is_some()
    }

    pub fn facts(&self) -> &Facts {
        &self.facts
    }

    pub fn parameters(&self) -> usize {
        self.decomposition.free
    }

    pub fn variables(&self) -> usize {
        self.decomposition.variables
    }

    pub fn factors(&self) -> &Factors {
        &self.decomposition.projection.factors
    }

    /// The irreducible factors of any polynomial of the ring, with their multiplicities.
    pub fn factored(&mut self, poly: &Poly) -> Result<Vec<(Poly, u32)>> {
        let found = self.split(poly)?.into_iter();
        Ok(found.map(|(id, multiplicity)| (Poly::clone(&self.factors().poly(id)), multiplicity)).collect())
    }

    fn split(&mut self, poly: &Poly) -> Result<Vec<(Id, u32)>> {
        self.decomposition.projection.factors.split_with_multiplicities(poly, self.work)
    }

    /// The predicate that a polynomial in the parameters, of any ring, has one of these signs.
    pub fn comparison(&mut self, poly: &Poly, signs: Signs) -> Result<Predicate> {
        let poly = poly.renamed(self.variables(), |k| k);
        self.decomposition.projection.factors.compare(&[&poly], signs, self.work)
    }

    /// Whether some point of the domain satisfies the facts and a predicate.
    pub fn meet(&mut self, facts: &Facts, predicate: Predicate) -> Result<bool> {
        let known = facts.iter().map(|(&id, &signs)| Predicate::sign(id, signs));
        let all = Predicate::all([self.domain.clone(), predicate].into_iter().chain(known).collect());
        Ok(self.decomposition.satisfy(&all, 0, self.work)?.is_some())
    }

    /// Whether a polynomial in the parameters vanishes on the current piece.
    pub fn is_zero(&mut self, poly: &Poly) -> Result<bool> {
        let factors = self.split(poly)?;
        if poly.is_zero() || factors.iter().any(|(id, _)| self.facts.get(id) == Some(&Signs::ZERO)) {
            return Ok(true);
        }
        for (id, _) in factors {
            if self.choose(id, &[Signs::NONZERO, Signs::ZERO])? == Signs::ZERO {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The sign of a polynomial in the parameters on the current piece.
    pub fn sign(&mut self, poly: &Poly) -> Result<i8> {
        if self.is_zero(poly)? {
            return Ok(0);
        }
        let mut product = sign(&poly.leading_coefficient());
        for (id, multiplicity) in self.split(poly)? {
            if multiplicity % 2 == 1
                && self.choose(id, &[Signs::POSITIVE, Signs::NEGATIVE])? == Signs::NEGATIVE
            {
                product = -product;
            }
        }
        Ok(product)
    }

    /// Narrows the piece to the first of some disjoint sets of signs that a factor can have on it.
    fn choose(&mut self, id: Id, options: &[Signs]) -> Result<Signs> {
        let known = self.facts.get(&id).copied().unwrap_or(Signs::ANY);
        if options.iter().any(|option| option.includes(known)) {
            return Ok(known);
        }
        let mut possible = Vec::new();
        for &option in options {
            let mut facts = self.facts.clone();
            facts.insert(id, option & known);
            if self.meet(&facts, Predicate::Constant(true))? {
                possible.push(facts);
            }
        }
        possible.reverse();
        self.facts = possible.pop().ok_or_else(no_closed_form)?;
        self.pending.append(&mut possible);
        Ok(self.facts[&id])
    }
}
