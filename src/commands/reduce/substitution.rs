//! Virtual substitution: the truth of a formula at a root of degree 1 or 2, just beside one, or at infinity, as a
//! formula without that variable (Weispfenning, *Quantifier elimination for real algebra: the quadratic case and
//! beyond*).

use rustc_hash::FxHashMap;

use super::Attempt;
use crate::algebra::polynomial::Poly;
use crate::base::Result;
use crate::real::cad::{Id, Predicate, Quantity, Signs};

/// `(numerator + branch·√radicand) / denominator`.
#[derive(Clone)]
pub(super) struct RootExpression {
    numerator: Poly,
    denominator: Poly,
    /// The radicand, and 1 or -1.
    radical: Option<(Poly, i8)>,
}

impl RootExpression {
    /// The root of `slope·x + constant`.
    pub fn linear(constant: &Poly, slope: &Poly) -> Self {
        Self { numerator: -constant.clone(), denominator: slope.clone(), radical: None }
    }

    /// The root of a quadratic at which its slope has the sign `branch`, or is zero.
    pub fn quadratic(coefficients: &[Poly], discriminant: &Poly, branch: i8) -> Self {
        let (numerator, denominator) = (-coefficients[1].clone(), coefficients[2].scaled(&2.into()));
        Self { numerator, denominator, radical: Some((discriminant.clone(), branch)) }
    }
}

/// What a variable is replaced by. A direction is 1 for the right, and -1 for the left.
#[derive(Clone)]
pub(super) enum TestPoint {
    At(RootExpression),
    /// Infinitely close to a root, in a direction.
    Beside(RootExpression, i8),
    Infinity(i8),
}

/// Rewrites an atom, given its factors that have the variable, its other factors, and its signs.
pub(super) type Rewrite<'r, 'a> = dyn FnMut(&mut Attempt<'a>, &[Id], &[Id], Signs) -> Result<Predicate> + 'r;

impl<'a> Attempt<'a> {
    /// The formula with each atom that has the variable rewritten.
    pub fn rewritten(
        &mut self,
        formula: &Predicate,
        variable: usize,
        rewrite: &mut Rewrite<'_, 'a>,
    ) -> Result<Predicate> {
        Ok(match formula {
            Predicate::Atom(Quantity::Product(ids), signs) => {
                let (with, without): (Vec<Id>, Vec<Id>) =
                    ids.iter().partition(|&&id| self.factors.support(id).contains(&variable));
                if with.is_empty() { formula.clone() } else { rewrite(self, &with, &without, *signs)? }
            }
            Predicate::Junction(mode, parts) => {
                let mut done = Vec::new();
                for part in parts {
                    done.push(self.rewritten(part, variable, rewrite)?);
                    if done.last() == Some(&Predicate::Constant(mode.decisive())) {
                        break;
                    }
                }
                Predicate::join(*mode, done)
            }
            Predicate::Quantified(mode, variables, body) => {
                Predicate::quantified(*mode, variables.clone(), self.rewritten(body, variable, rewrite)?)
            }
            // Roots are compared only with parameters.
            Predicate::Constant(_) | Predicate::Atom(Quantity::Root { .. }, _) => formula.clone(),
        })
    }

    /// The truth of a formula at a test point, wherever the denominator is not zero and the radicand not negative.
    pub fn substituted(
        &mut self,
        formula: &Predicate,
        variable: usize,
        point: &TestPoint,
    ) -> Result<Predicate> {
        let mut known: FxHashMap<(Vec<Id>, Signs), Predicate> = FxHashMap::default();
        self.rewritten(formula, variable, &mut |this, with, without, signs| {
            let key = ([with, without].concat(), signs);
            if !known.contains_key(&key) {
                known.insert(key.clone(), this.product_at(with, without, signs, variable, point)?);
            }
            Ok(known[&key].clone())
        })
    }

    fn product_at(
        &mut self,
        with: &[Id],
        without: &[Id],
        signs: Signs,
        variable: usize,
        point: &TestPoint,
    ) -> Result<Predicate> {
        if let TestPoint::At(root @ RootExpression { radical: None, .. }) = point {
            let mut polys: Vec<Poly> = without.iter().map(|&id| (*self.factors.poly(id)).clone()).collect();
            for &id in with {
                let (value, _, scale) = self.value_at(&self.factors.poly(id), variable, root)?;
                polys.extend([value, scale]);
            }
            return self.compare_where_nonzero(&polys, &root.denominator, signs);
        }
        let Some((&first, rest)) = with.split_first() else {
            return Ok(Predicate::atom(Quantity::Product(without.to_vec()), signs));
        };
        let poly = self.factors.poly(first);
        if rest.is_empty() && without.is_empty() {
            return self.sign_at(&poly, signs, variable, point);
        } else if signs.includes(Signs::ZERO) {
            return Ok(self.product_at(with, without, Signs::ANY.without(signs), variable, point)?.negated());
        }
        let mut cases = Vec::new();
        for sign in [-1, 1] {
            let own = self.sign_at(&poly, Signs::of(sign), variable, point)?;
            cases.push(Predicate::all(vec![
                own,
                self.product_at(rest, without, signs.oriented(sign), variable, point)?,
            ]));
        }
        Ok(Predicate::any(cases))
    }

    /// Compares a product, at points where `nonzero` does not vanish.
    fn compare_where_nonzero(&mut self, polys: &[Poly], nonzero: &Poly, signs: Signs) -> Result<Predicate> {
        let formula = self.compare(&polys.iter().collect::<Vec<_>>(), signs)?;
        let ids = self.factors.split(nonzero, self.work)?;
        let settled = |part: &Predicate| match part {
            Predicate::Atom(Quantity::Product(own), signs @ (Signs::ZERO | Signs::NONZERO))
                if own.iter().all(|id| ids.contains(id)) =>
            {
                Predicate::Constant(*signs == Signs::NONZERO)
            }
            _ => part.clone(),
        };
        Ok(match &formula {
            Predicate::Junction(mode, parts) => Predicate::join(*mode, parts.iter().map(settled).collect()),
            _ => settled(&formula),
        })
    }

    /// `(a, b, scale)`, such that the value at a root has the sign of `(a + b·√radicand)·scale`.
    fn value_at(&self, poly: &Poly, variable: usize, root: &RootExpression) -> Result<(Poly, Poly, Poly)> {
        let (mut coefficients, work) = (poly.coefficients_in(variable), self.work);
        let (zero, one) = (Poly::zero(self.variables), Poly::constant(self.variables, 1));
        let scale = if coefficients.len().is_multiple_of(2) { root.denominator.clone() } else { one.clone() };
        let (mut a, mut b, mut power) = (coefficients.pop().unwrap_or_else(|| zero.clone()), zero, one);
        for coefficient in coefficients.iter().rev() {
            power = work.times(&power, &root.denominator)?;
            let mut next = &work.times(&a, &root.numerator)? + &work.times(coefficient, &power)?;
            if let Some((radicand, branch)) = &root.radical {
                next = &next + &work.times(&b, radicand)?.scaled(&(*branch).into());
                b = &work.times(&b, &root.numerator)? + &a.scaled(&(*branch).into());
            }
            a = next;
        }
        Ok((a, b, scale))
    }

    fn sign_at(
        &mut self,
        poly: &Poly,
        signs: Signs,
        variable: usize,
        point: &TestPoint,
    ) -> Result<Predicate> {
        if !poly.uses(variable) {
            return self.compare(&[poly], signs);
        } else if signs == Signs::NONZERO || signs.includes(Signs::ZERO) && signs != Signs::ZERO {
            return Ok(self.sign_at(poly, Signs::ANY.without(signs), variable, point)?.negated());
        }
        // What is left is `=`, `<` or `>`.
        let coefficients = poly.coefficients_in(variable);
        let (first, is_zero, next) = match point {
            TestPoint::At(root) => return self.sign_at_root(poly, signs, variable, root),
            _ if signs == Signs::ZERO => {
                let zeros = coefficients.iter().map(|coefficient| self.compare(&[coefficient], Signs::ZERO));
                return Ok(Predicate::all(zeros.collect::<Result<_>>()?));
            }
            TestPoint::Beside(root, direction) => (
                self.sign_at_root(poly, signs, variable, root)?,
                self.sign_at_root(poly, Signs::ZERO, variable, root)?,
                poly.derivative(variable).scaled(&(*direction).into()),
            ),
            TestPoint::Infinity(direction) => {
                let (degree, lead) = (poly.degree_in(variable), &coefficients[coefficients.len() - 1]);
                let lower_terms = poly.terms().iter().filter(|term| term.0[variable] < degree).cloned();
                (
                    self.compare(&[lead], signs.oriented(direction.pow(degree % 2)))?,
                    self.compare(&[lead], Signs::ZERO)?,
                    Poly::from_terms(self.variables, lower_terms),
                )
            }
        };
        if is_zero == Predicate::Constant(false) {
            return Ok(first);
        }
        Ok(Predicate::any(vec![
            first,
            Predicate::all(vec![is_zero, self.sign_at(&next, signs, variable, point)?]),
        ]))
    }

    /// For `=`, `<` or `>`.
    fn sign_at_root(
        &mut self,
        poly: &Poly,
        signs: Signs,
        variable: usize,
        root: &RootExpression,
    ) -> Result<Predicate> {
        let (a, b, scale) = self.value_at(poly, variable, root)?;
        let compare = |this: &mut Self, polys: &[Poly], signs| {
            this.compare_where_nonzero(polys, &root.denominator, signs)
        };
        let Some((radicand, _)) = root.radical.as_ref().filter(|_| !b.is_zero()) else {
            return compare(self, &[a, scale], signs);
        };
        let norm = [&self.work.times(&a, &a)? - &self.work.times(&self.work.times(&b, &b)?, radicand)?];
        if signs == Signs::ZERO {
            return Ok(Predicate::all(vec![
                compare(self, &[a, b], Signs::NONPOSITIVE)?,
                compare(self, &norm, signs)?,
            ]));
        }
        // The sum has the sign of `a` if the norm is positive, and that of `b` if it is negative.
        let by_a = compare(self, &[a, scale.clone()], signs)?;
        let by_b = compare(self, &[b, scale], signs | Signs::ZERO)?;
        Ok(Predicate::any(vec![
            Predicate::all(vec![by_a.clone(), compare(self, &norm, Signs::POSITIVE)?]),
            Predicate::all(vec![by_b, Predicate::any(vec![by_a, compare(self, &norm, Signs::NEGATIVE)?])]),
        ]))
    }

    /// The formula with each exponent `e` of a variable replaced by `exponent(e)`.
    pub fn with_exponents(
        &mut self,
        formula: &Predicate,
        variable: usize,
        exponent: &dyn Fn(u32) -> u32,
    ) -> Result<Predicate> {
        self.rewritten(formula, variable, &mut |this, with, without, signs| {
            let image = |&id: &Id| {
                let poly = this.factors.poly(id);
                let terms =
                    poly.terms().iter().map(|(m, c)| (m.with(variable, exponent(m[variable])), c.clone()));
                Poly::from_terms(this.variables, terms)
            };
            let polys: Vec<Poly> = with.iter().chain(without).map(image).collect();
            this.compare(&polys.iter().collect::<Vec<_>>(), signs)
        })
    }
}
