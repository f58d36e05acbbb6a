//! The current sample point, and the cell around it on which some factors are invariant.
//!
//! "Invariant" means that Lazard's valuation is constant, which implies a constant sign. If a factor's leading and
//! trailing coefficients and its discriminant are invariant on a connected cell, its roots over the cell are
//! continuous and do not meet (McCallum, Parusiński and Paunescu). The trailing coefficient is needed only where the
//! leading one vanishes (Brown and McCallum). An invariant resultant keeps the roots of two factors in order.

use std::cmp::Ordering;
use std::rc::Rc;

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::algebraic::Algebraic;
use super::number::{Number, Value};
use super::{Id, Projection, Quantity, Signs, Work, sorted};
use crate::algebra::polynomial::{Poly, Univariate};
use crate::base::{Error, Result};
use crate::real::roots::Root;

/// A root of a factor over the sample, which bounds cells of the next level.
#[derive(Clone)]
pub(super) struct Bound {
    pub factor: Id,
    pub index: usize,
    pub number: Number,
}

/// The part of the line over the sample on which some factors are invariant. A missing end is infinite.
pub(super) struct Extent {
    pub lower: Option<Bound>,
    pub upper: Option<Bound>,
    /// Whether it is one point, and so a section of the cylinder. Otherwise it is an open sector.
    pub is_section: bool,
    /// The factors of this level, each with whether it has a root below the sector, and whether one above.
    members: Vec<(Id, [bool; 2])>,
    /// Factors that have to be invariant on the cell underneath.
    inherited: Vec<Id>,
}

/// What is known over the first so many coordinates.
#[derive(Default)]
struct Known {
    signs: FxHashMap<Id, i8>,
    /// `None` for a factor that vanishes on the whole line.
    roots: FxHashMap<Id, Option<Rc<[Number]>>>,
}

/// A point that gains and loses its last coordinate as a decomposition is searched.
pub(super) struct Sample<'a> {
    pub projection: &'a mut Projection,
    pub algebraic: Algebraic<'a>,
    pub work: &'a Work,
    pub point: Vec<Number>,
    /// One more than the coordinates.
    known: Vec<Known>,
}

impl<'a> Sample<'a> {
    pub fn new(projection: &'a mut Projection, variables: usize, work: &'a Work) -> Self {
        let algebraic = Algebraic::new(variables, work);
        Self { projection, algebraic, work, point: Vec::new(), known: vec![Known::default()] }
    }

    pub fn push_rational(&mut self, value: BigRational) {
        self.point.push(Number::rational(value));
        self.known.push(Known::default());
    }

    pub fn push_root(&mut self, bound: &Bound) -> Result<()> {
        if bound.number.plain().is_some_and(|root| root.exact().is_none()) && !self.point.is_empty() {
            self.minimize(&bound.number)?;
        }
        self.point.push(bound.number.clone());
        self.known.push(Known::default());
        self.known[self.point.len()].signs.insert(bound.factor, 0);
        Ok(())
    }

    /// Gives a root its minimal polynomial. That shows rational roots, and shortens all work over the others.
    fn minimize(&mut self, number: &Number) -> Result<()> {
        let Some(root) = number.plain() else { return Ok(()) };
        let poly = root.poly().to_poly(self.algebraic.variables, 0);
        let ids = self.projection.factors.split(&poly, self.work)?;
        for &id in ids.iter().filter(|_| ids.len() > 1) {
            let factor = Univariate::from_poly(&self.projection.factors.poly(id));
            if root.is_root_of_divisor(&factor) {
                let sign = factor.sign_at(root.lower());
                number.value.replace(Value::Plain(match factor.linear_root() {
                    Some(value) => Root::rational(value),
                    None => Root::isolated(factor.into(), root.lower().clone(), root.upper().clone(), sign),
                }));
            }
        }
        Ok(())
    }

    pub fn pop(&mut self) {
        self.point.pop();
        self.known.pop();
    }

    /// Whether the sample has a coordinate for each variable of a quantity.
    pub fn determines(&self, quantity: &Quantity) -> bool {
        quantity.factors().iter().all(|&id| self.projection.factors.level(id) < self.point.len())
    }

    pub fn sign(&mut self, id: Id) -> Result<i8> {
        let length = self.projection.factors.level(id) + 1;
        if let Some(&sign) = self.known[length].signs.get(&id) {
            return Ok(sign);
        }
        let sign = self.algebraic.sign(&self.projection.factors.poly(id), &self.point[..length])?;
        self.known[length].signs.insert(id, sign);
        Ok(sign)
    }

    fn any_vanishes(&mut self, ids: &[Id]) -> Result<bool> {
        ids.iter().try_fold(false, |found, &id| Ok(found || self.sign(id)? == 0))
    }

    /// The one outcome of comparing a quantity that the sample determines.
    pub fn outcome(&mut self, quantity: &Quantity) -> Result<Signs> {
        match *quantity {
            Quantity::Product(ref ids) => {
                Ok(Signs::of(ids.iter().try_fold(1, |sign, &id| self.sign(id).map(|own| own * sign))?))
            }
            Quantity::Root { factor, variable, index } => {
                let Some(root) = self.roots(factor)?.and_then(|roots| roots.get(index).cloned()) else {
                    return Ok(Signs::UNDEFINED);
                };
                Ok(Signs::of(
                    self.algebraic.compare(&self.point[variable], &root, &self.point[..variable])? as i8
                ))
            }
        }
    }

    /// The real roots of a factor in its last variable. `None` if it vanishes for every value of that.
    pub fn roots(&mut self, id: Id) -> Result<Option<Rc<[Number]>>> {
        let level = self.projection.factors.level(id);
        if !self.known[level].roots.contains_key(&id) {
            let base = &self.point[..level];
            let coefficients = self.algebraic.trimmed(&self.projection.factors.poly(id), base)?;
            let roots =
                (!coefficients.is_empty()).then(|| self.algebraic.roots(coefficients, base)).transpose()?;
            self.known[level].roots.insert(id, roots.map(Rc::from));
        }
        Ok(self.known[level].roots[&id].clone())
    }

    /// The factors whose invariance keeps the roots of this one continuous and apart.
    pub fn delineating(&mut self, id: Id) -> Result<Vec<Id>> {
        let mut needed = self.projection.discriminant(id, self.work)?;
        // With two variables, an irreducible polynomial vanishes on no whole line.
        if self.projection.factors.support(id).len() > 2 {
            let leading = self.projection.leading(id, self.work)?;
            if self.any_vanishes(&leading)? {
                needed.extend(self.projection.trailing(id, self.work)?);
            }
        }
        Ok(needed)
    }

    /// Whether a polynomial vanishes identically once the first so many coordinates are put in.
    fn is_nullified(&self, poly: &Poly, length: usize) -> Result<bool> {
        let mut coefficients = vec![poly.clone()];
        for variable in length..poly.variables() {
            coefficients = coefficients.iter().flat_map(|c| c.coefficients_in(variable)).collect();
        }
        coefficients
            .iter()
            .try_fold(true, |all, c| Ok(all && self.algebraic.sign(c, &self.point[..length])? == 0))
    }

    /// Lazard's evaluation: the first derivative, in lexicographic order, that does not vanish on the whole line.
    /// Its roots are where the valuation of the factor jumps.
    fn residue(&mut self, id: Id) -> Result<Vec<Id>> {
        let mut poly = (*self.projection.factors.poly(id)).clone();
        for variable in 0..self.point.len() {
            while self.is_nullified(&poly, variable + 1)? {
                poly = poly.derivative(variable);
            }
        }
        self.projection.factors.split(&poly, self.work)
    }

    /// Sorts factors into those of the next level that can bound a cell, and those that are left to lower levels.
    fn members(&mut self, factors: &[Id], projects: bool) -> Result<(Vec<Id>, Vec<Id>)> {
        let (mut members, mut inherited, mut pending) = (Vec::new(), Vec::new(), factors.to_vec());
        while let Some(id) = pending.pop() {
            if self.projection.factors.level(id) < self.point.len() {
                inherited.push(id);
            } else if self.projection.factors.support(id).len() > 2
                && self.algebraic.trimmed(&self.projection.factors.poly(id), &self.point)?.is_empty()
            {
                pending.extend(self.residue(id)?);
                inherited.extend(if projects { self.delineating(id)? } else { Vec::new() });
            } else {
                members.push(id);
            }
        }
        let mut members = sorted(members);
        members.sort_by_key(|&id| self.weight(id));
        Ok((members, inherited))
    }

    /// Of two factors with a common root, the lighter one makes the cheaper bound.
    pub fn weight(&self, id: Id) -> (u32, u32, usize) {
        let poly = self.projection.factors.poly(id);
        (poly.degree_in(self.projection.factors.level(id)), poly.degree(), poly.terms().len())
    }

    /// The section through a root. Unless it `projects`, nothing is asked of the cell underneath.
    pub fn section(&mut self, bound: Bound, factors: &[Id], projects: bool) -> Result<Extent> {
        let (members, inherited) = self.members(if projects { factors } else { &[] }, projects)?;
        let members = members.into_iter().map(|id| (id, [false; 2])).collect();
        Ok(Extent { lower: Some(bound.clone()), upper: Some(bound), is_section: true, members, inherited })
    }

    /// The largest interval around a value of the next coordinate on which the factors are invariant.
    pub fn extent(&mut self, value: &BigRational, factors: &[Id], projects: bool) -> Result<Extent> {
        let (ids, inherited) = self.members(factors, projects)?;
        let mut extent =
            Extent { lower: None, upper: None, is_section: false, members: Vec::new(), inherited };
        for factor in ids {
            let roots = self.roots(factor)?.ok_or_else(|| Error::internal("a bound vanishes identically"))?;
            let bound = |index: usize| Some(Bound { factor, index, number: roots.get(index)?.clone() });
            let mut below = 0;
            while let Some(root) = roots.get(below) {
                match self.algebraic.compare_with(root, value, &self.point)? {
                    Ordering::Less => below += 1,
                    Ordering::Greater => break,
                    Ordering::Equal => {
                        return self.section(
                            Bound { factor, index: below, number: root.clone() },
                            factors,
                            projects,
                        );
                    }
                }
            }
            extent.members.push((factor, [below > 0, below < roots.len()]));
            let lower = (&mut extent.lower, below.checked_sub(1).and_then(bound), Ordering::Greater);
            for (end, rival, nearer) in [lower, (&mut extent.upper, bound(below), Ordering::Less)] {
                let Some(rival) = rival else { continue };
                let compare = |end: &Bound| self.algebraic.compare(&rival.number, &end.number, &self.point);
                if end.as_ref().map(compare).transpose()?.is_none_or(|side| side == nearer) {
                    *end = Some(rival);
                }
            }
        }
        Ok(extent)
    }

    /// The factors of lower levels on whose cell the extent becomes a cell, with its own factors invariant.
    pub fn project(&mut self, extent: &Extent) -> Result<Vec<Id>> {
        let mut needed = extent.inherited.clone();
        if let Some(bound) = extent.lower.as_ref().filter(|_| extent.is_section) {
            needed.extend(self.delineating(bound.factor)?);
            for &(id, _) in extent.members.iter().filter(|(id, _)| *id != bound.factor) {
                let resultant = self.projection.resultant(id, bound.factor, self.work)?;
                // Where the resultant has no zero, the factor has none on the section, whatever its roots do.
                if self.any_vanishes(&resultant)? {
                    needed.extend(self.delineating(id)?);
                }
                needed.extend(resultant);
            }
            return Ok(needed);
        }
        for &(id, has_roots) in &extent.members {
            needed.extend(self.delineating(id)?);
            for (end, has_root) in [&extent.lower, &extent.upper].into_iter().zip(has_roots) {
                if let Some(end) = end.as_ref().filter(|end| has_root && end.factor != id) {
                    needed.extend(self.projection.resultant(id, end.factor, self.work)?);
                }
            }
        }
        if let Some((lower, upper)) = extent.lower.as_ref().zip(extent.upper.as_ref()) {
            needed.extend(self.projection.resultant(lower.factor, upper.factor, self.work)?);
        }
        Ok(needed)
    }
}
