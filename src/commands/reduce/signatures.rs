//! Eliminating one last variable of any degree by signatures, with no decomposition of the parameters.
//!
//! The solutions of a formula in one variable are a union of intervals. Such an interval is unbounded, or it has an
//! end that is a root in a weak atom, or it lies between roots of two factors `f` and `g` in strict atoms and so, by
//! Rolle's theorem, holds a critical point of `f·g`. Whether a root of some `p` satisfies sign conditions follows from
//! Tarski queries. Each query is the signature of a Bézout matrix, which is congruent to Hermite's (Basu, Pollack and
//! Roy, chapter 9). That holds wherever the leading coefficient of `p` is not zero, at multiple roots too.

use num_bigint::BigInt;

use super::Attempt;
use super::export::Tables;
use super::simplify::Facts;
use super::substitution::TestPoint;
use crate::algebra::polynomial::Poly;
use crate::base::Result;
use crate::model::{Formula, WeightedSignature};
use crate::real::Relation;
use crate::real::cad::{Id, Mode, Predicate, Quantity, Signs, pseudo_remainder, sorted};

/// The steps that each term of a matrix is charged, far more than it takes: somebody has to store and read it.
const STEPS_PER_WRITTEN_TERM: f64 = 2e4;

/// Whether every quantifier binds one variable, and encloses no other.
pub(super) fn applies_to(formula: &Predicate) -> bool {
    match formula {
        Predicate::Junction(_, parts) => parts.iter().all(applies_to),
        Predicate::Quantified(_, variables, body) => variables.len() == 1 && !body.has_quantifier(),
        _ => true,
    }
}

impl Attempt<'_> {
    /// A formula for `exists variable: body`.
    pub fn by_signatures(
        &mut self,
        variable: usize,
        body: &Predicate,
        facts: &Facts,
        tables: &mut Tables,
    ) -> Result<Formula> {
        let (mut cases, parts) = (Vec::new(), body.parts(Mode::All));
        let equations = parts.iter().filter_map(|part| match part {
            Predicate::Atom(Quantity::Product(ids), Signs::ZERO) if ids.len() == 1 => Some(ids[0]),
            _ => None,
        });
        let degree = |id: &Id| self.factors.poly(*id).degree_in(variable);
        if let Some(id) = equations.filter(|id| degree(id) > 0).min_by_key(degree) {
            let coefficients = self.factors.poly(id).coefficients_in(variable);
            let on_zeros = self.on_zeros_of(id, body, facts)?;
            cases.push(self.at_some_root(&coefficients, variable, &on_zeros, facts, tables)?);
            let mut rest: Vec<Predicate> =
                parts.iter().filter(|part| **part != Predicate::sign(id, Signs::ZERO)).cloned().collect();
            for coefficient in &coefficients {
                rest.push(self.compare(&[coefficient], Signs::ZERO)?);
            }
            let rest = self.simplify(&Predicate::all(rest), facts)?;
            cases.push(self.by_signatures(variable, &rest, facts, tables)?);
            return Ok(Formula::any(cases));
        }
        let ends = [-1, 1].map(|direction| self.substituted(body, variable, &TestPoint::Infinity(direction)));
        let ends = self.simplify(&Predicate::any(ends.into_iter().collect::<Result<_>>()?), facts)?;
        cases.push(self.formula(&ends, facts, tables)?);
        let [weak, strict] = [true, false].map(|is_weak| {
            let atoms = body.atoms().into_iter().filter(|(_, signs)| signs.includes(Signs::ZERO) == is_weak);
            let ids = atoms.flat_map(|(quantity, _)| quantity.factors()).copied();
            sorted(ids.filter(|&id| self.factors.support(id).contains(&variable)).collect())
        });
        for id in weak {
            let (coefficients, rest) =
                (self.factors.poly(id).coefficients_in(variable), self.on_zeros_of(id, body, facts)?);
            cases.push(self.at_some_root(&coefficients, variable, &rest, facts, tables)?);
        }
        for (k, &first) in strict.iter().enumerate() {
            for &second in &strict[k..] {
                let (f, g) = (self.factors.poly(first), self.factors.poly(second));
                let slope = if first == second {
                    f.derivative(variable)
                } else {
                    self.work.times(&f, &g)?.derivative(variable)
                };
                cases.push(self.at_some_root(
                    &slope.coefficients_in(variable),
                    variable,
                    body,
                    facts,
                    tables,
                )?);
            }
        }
        Ok(Formula::any(cases))
    }

    fn on_zeros_of(&mut self, id: Id, body: &Predicate, facts: &Facts) -> Result<Predicate> {
        let mut facts = facts.clone();
        self.assume(&Predicate::sign(id, Signs::ZERO), &mut facts);
        self.simplify(body, &facts)
    }

    /// A formula that says that a polynomial is not zero, and has a root at which the body holds.
    fn at_some_root(
        &mut self,
        poly: &[Poly],
        variable: usize,
        body: &Predicate,
        facts: &Facts,
        tables: &mut Tables,
    ) -> Result<Formula> {
        let [lower @ .., _, lead] = poly else { return Ok(Formula::Constant(false)) };
        let is_regular = self.compare(&[lead], Signs::NONZERO)?;
        let (is_regular, mut cases) = (self.simplify(&is_regular, facts)?, Vec::new());
        if is_regular != Predicate::Constant(false) {
            let count = self.counted(poly, variable, body.parts(Mode::All), facts, tables)?;
            cases.push(Formula::all([self.formula(&is_regular, facts, tables)?, count]));
        }
        if is_regular != Predicate::Constant(true) {
            let count = self.at_some_root(&poly[..=lower.len()], variable, body, facts, tables)?;
            cases.push(Formula::all([self.formula(&is_regular.negated(), facts, tables)?, count]));
        }
        Ok(Formula::any(cases))
    }

    /// The same for a conjunction, where the leading coefficient is not zero.
    fn counted(
        &mut self,
        poly: &[Poly],
        variable: usize,
        parts: &[Predicate],
        facts: &Facts,
        tables: &mut Tables,
    ) -> Result<Formula> {
        let (inside, outside): (Vec<Predicate>, Vec<Predicate>) =
            parts.iter().cloned().partition(|part| part.free_variables(self.factors).contains(&variable));
        let outside = self.formula(&Predicate::all(outside), facts, tables)?;
        if outside == Formula::Constant(false) {
            return Ok(outside);
        } else if let Some(k) = inside.iter().position(|part| matches!(part, Predicate::Junction(..))) {
            let mut cases = Vec::new();
            for case in inside[k].parts(Mode::Any) {
                let parts = Predicate::all([&inside[..k], case.parts(Mode::All), &inside[k + 1..]].concat());
                let parts = self.simplify(&parts, facts)?;
                cases.push(self.counted(poly, variable, parts.parts(Mode::All), facts, tables)?);
            }
            return Ok(Formula::all([outside, Formula::any(cases)]));
        }
        // Each root gets a weight that is positive if the atoms hold there, and zero if not. It is a sum of signs of
        // products, each of which is kept as its product with the derivative, reduced modulo the polynomial.
        let derivative = poly.iter().enumerate().skip(1).map(|(k, c)| c.scaled(&k.into())).collect();
        let mut queries: Vec<(i8, Vec<Poly>)> = vec![(1, derivative)];
        for (quantity, signs) in Predicate::all(inside).atoms() {
            let mut next = Vec::new();
            for (sign, mut query) in queries {
                for (power, weight) in weights(signs).into_iter().enumerate() {
                    for &id in quantity.factors().iter().filter(|_| power > 0) {
                        query = self.product_modulo(
                            &query,
                            &self.factors.poly(id).coefficients_in(variable),
                            poly,
                        )?;
                    }
                    next.extend((weight != 0).then(|| (sign * weight, query.clone())));
                }
            }
            queries = next;
        }
        let mut terms = Vec::new();
        for (sign, query) in queries {
            let matrix = tables.matrix(&self.bezout_matrix(poly, query)?);
            terms.push(WeightedSignature { weight: BigInt::from(sign).into(), matrix });
        }
        Ok(Formula::all([outside, Formula::Signatures { terms, relation: Relation::Greater, value: 0 }]))
    }

    /// A positive multiple of the remainder of a product.
    fn product_modulo(&self, a: &[Poly], b: &[Poly], modulus: &[Poly]) -> Result<Vec<Poly>> {
        let mut product = vec![Poly::zero(self.variables); a.len() + b.len() - 1];
        for (i, first) in a.iter().enumerate() {
            for (j, second) in b.iter().enumerate() {
                product[i + j] = &product[i + j] + &self.work.times(first, second)?;
            }
        }
        // An even number of steps of pseudo-division multiplies by a square.
        if product.len() >= modulus.len() && (product.len() - modulus.len()).is_multiple_of(2) {
            product.push(Poly::zero(self.variables));
        }
        pseudo_remainder(&product, modulus, self.work)
    }

    /// The coefficients of `(p(x)·q(y) − p(y)·q(x)) / (x − y)`, whose signature is the Cauchy index of `q/p`.
    fn bezout_matrix(&self, p: &[Poly], mut q: Vec<Poly>) -> Result<Vec<Vec<Poly>>> {
        let (size, zero) = (p.len() - 1, Poly::zero(self.variables));
        q.resize(p.len(), zero.clone());
        let mut rows = vec![vec![zero; size]; size];
        for (i, j) in (0..size).flat_map(|i| (i..size).map(move |j| (i, j))) {
            let own = &self.work.times(&p[j + 1], &q[i])? - &self.work.times(&p[i], &q[j + 1])?;
            rows[i][j] = if i > 0 && j + 1 < size { &own + &rows[i - 1][j + 1] } else { own };
            rows[j][i] = rows[i][j].clone();
            self.work.spend(STEPS_PER_WRITTEN_TERM * rows[i][j].terms().len() as f64)?;
        }
        Ok(rows)
    }
}

/// The coefficients of a polynomial in a sign that is positive on these signs, and zero on the others.
fn weights(signs: Signs) -> Vec<i8> {
    match signs {
        Signs::POSITIVE => vec![0, 1, 1],
        Signs::NEGATIVE => vec![0, -1, 1],
        Signs::NONNEGATIVE => vec![1, 1],
        Signs::NONPOSITIVE => vec![1, -1],
        Signs::NONZERO => vec![0, 0, 1],
        _ => vec![1, 0, -1],
    }
}
