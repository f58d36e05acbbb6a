//! Removing the solutions on which a strict inequality's polynomial vanishes, by new equations.

use crate::algebra::polynomial::Poly;
use crate::base::{ErrorKind, Result};
use crate::model::{Constraint, Problem};
use crate::real::Relation;

impl Problem {
    /// Does some work that needs finitely many complex solutions. If there are more, it is tried again on
    /// the saturated problem, whose first unknowns are the same. If there still are, the first error stands.
    pub(crate) fn or_saturated<T>(&self, work: impl Fn(&Self) -> Result<T>) -> Result<T> {
        work(self).or_else(|first| {
            let saturated = (first.kind == ErrorKind::InfinitelyMany).then(|| self.saturated()).flatten();
            match saturated.as_ref().map(work) {
                Some(Err(again)) if again.kind == ErrorKind::InfinitelyMany => Err(first),
                Some(result) => result,
                None => Err(first),
            }
        })
    }

    /// The problem with one more unknown and equation for each polynomial that must not vanish, which say
    /// that it has an inverse. The real solutions correspond one to one, but a curve of solutions that the
    /// inequalities forbid, such as one inside a denominator's zeros, is gone. `None` if there are no such
    /// polynomials.
    fn saturated(&self) -> Option<Self> {
        let nonzero = self.inequalities().into_iter().filter(|(_, relation)| !relation.holds(0));
        let nonzero: Vec<Poly> = nonzero.map(|(poly, _)| poly).collect();
        let (before, range) = (nonzero.first()?.variables(), self.constraints[0].range);
        let variables = before + nonzero.len();
        let widened = |poly: &Poly| poly.renamed(variables, |variable| variable);
        let inverses = nonzero.iter().zip(before..).map(|(poly, inverse)| {
            let product = &widened(poly) * &Poly::variable(variables, inverse);
            Constraint { poly: &product - &Poly::constant(variables, 1), relation: Relation::Equal, range }
        });
        let constraints = self.constraints.iter().map(|c| Constraint { poly: widened(&c.poly), ..c.clone() });
        let mut saturated = Self { constraints: constraints.chain(inverses).collect(), ..self.clone() };
        saturated.unknowns.resize(variables - self.parameters.len(), String::new());
        Some(saturated)
    }
}
