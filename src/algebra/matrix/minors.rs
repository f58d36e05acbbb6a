//! Principal minors of symmetric matrices of polynomials.
//!
//! By Jacobi's rule, the signs of the leading principal minors determine the signature, provided that none of
//! them vanishes up to the rank. A generic congruence ensures that (Gaillard and Safey El Din, Lemma 4.7).

use super::{Symmetric, determinant};
use crate::algebra::interpolation::{CircuitBuilder, Wire, rational_functions};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Error, Result, parallel};

/// The search for a congruence gives up after this many random shears for each row. Almost any shear of the
/// right rows works, so only a bug can reach this limit.
const SHEARS_PER_ROW: u32 = 64;

impl<T: Clone> Symmetric<T> {
    /// The submatrix on these rows and the same columns.
    pub fn principal(&self, rows: &[usize]) -> Self {
        let places = Symmetric::from_fn(rows.len(), |i, j| self.layout[rows[i]][rows[j]]);
        places.with_entries(places.entries.iter().map(|&entry| self.entries[entry].clone()).collect())
    }

    pub fn leading(&self, order: usize) -> Self {
        self.principal(&Vec::from_iter(0..order))
    }
}

impl Symmetric<Wire> {
    /// The determinant, which is [`Wire::ZERO`] if it vanishes identically.
    pub fn determinant(&self, builder: &mut CircuitBuilder, context: &Context) -> Result<Wire> {
        let pivots = self.generic_pivots(builder, context)?;
        Ok(if pivots.rows.len() < self.order() { Wire::ZERO } else { determinant(builder, self, &pivots) })
    }
}

impl Symmetric<Poly> {
    fn variables(&self) -> usize {
        self.entries.first().map_or(0, Poly::variables)
    }

    pub fn determinant(&self, context: &Context) -> Result<Poly> {
        if self.order() == 1 {
            return Ok(self.at(0, 0).clone());
        }
        let (mut builder, wires) = self.wired(self.variables());
        let wire = wires.determinant(&mut builder, context)?;
        if wire == Wire::ZERO {
            return Ok(Poly::zero(self.variables()));
        }
        Ok(rational_functions(&builder.finish(&[wire])?, &[], context)?.remove(0).numerator)
    }

    /// The leading principal minors up to the generic rank, none of them identically zero.
    ///
    /// This is `LeadingPrincipalMinors` of Le and Safey El Din (Algorithm 4) and `LeadPrincMinors` of
    /// Gaillard and Safey El Din (section 4.2). Both papers first apply a dense random congruence. We change
    /// the basis only where a minor would vanish identically, which keeps the minors short.
    pub fn nonzero_leading_minors(&self, context: &Context) -> Result<Vec<Poly>> {
        let rank = self.generic_rank(self.variables(), context)?;
        let (mut matrix, mut random) = (self.clone(), context.random("congruence"));
        for k in 0..rank {
            // Changing one basis vector at a time, by the nearest ones first, keeps the minors short.
            let mut others = (k + 1..self.order()).cycle().zip(1..SHEARS_PER_ROW * self.order() as u32);
            while matrix.leading(k + 1).generic_rank(self.variables(), context)? <= k {
                let (other, attempt) =
                    others.next().ok_or_else(|| Error::internal("no congruence was found"))?;
                matrix = matrix.sheared(k, other, 1 + random.below(attempt + 1));
            }
        }
        parallel::map(rank, &|k| matrix.leading(k + 1).determinant(context))
    }

    /// The same form, after a multiple of the basis vector `source` is added to the basis vector `target`.
    fn sheared(&self, target: usize, source: usize, factor: u32) -> Self {
        let plus = |a: &Poly, b: &Poly| a + &b.scaled(&factor.into());
        let by_rows = |i: usize, j: usize| {
            if i == target { plus(self.at(i, j), self.at(source, j)) } else { self.at(i, j).clone() }
        };
        Symmetric::from_fn(self.order(), |i, j| {
            if j == target { plus(&by_rows(i, j), &by_rows(i, source)) } else { by_rows(i, j) }
        })
    }

    /// Whether changing the signs of some basis vectors negates the matrix, so that its signature is zero
    /// everywhere. A symmetry `x ↦ −x` of the equations does that to the Hermite matrix of an odd polynomial.
    pub fn is_odd(&self) -> bool {
        // Such signs exist exactly if the graph of the nonzero entries is bipartite, so we try to colour it.
        let mut sides: Vec<Option<bool>> = vec![None; self.order()];
        for start in 0..self.order() {
            let mut pending = vec![(start, sides[start].unwrap_or(false))];
            while let Some((i, side)) = pending.pop() {
                match sides[i].replace(side) {
                    Some(known) if known != side => return false,
                    Some(_) => {}
                    None => pending
                        .extend((0..self.order()).filter(|&j| !self.at(i, j).is_zero()).map(|j| (j, !side))),
                }
            }
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::matrix::exact_signature;
    use crate::arithmetic::sign;
    use crate::base::Random;

    #[test]
    fn jacobis_rule_holds_for_sparse_and_singular_matrices() {
        let (mut random, mut odd) = (Random::new(22), 0);
        for round in 0..150 {
            let order = 1 + round % 6;
            let numbers = Symmetric::from_fn(order, |_, _| {
                num_bigint::BigInt::from(if random.below(3) == 0 { random.within(2) } else { 0 })
            });
            let matrix =
                numbers.with_entries(numbers.entries.iter().map(|n| Poly::constant(1, n.clone())).collect());
            let minors = matrix.nonzero_leading_minors(&Context::default()).unwrap();
            let signs: Vec<i8> =
                [1].into_iter().chain(minors.iter().map(|m| sign(&m.leading_coefficient()))).collect();
            let signature: i64 = signs.windows(2).map(|pair| i64::from(pair[0] * pair[1])).sum();
            assert_eq!((signature, minors.len()), exact_signature(order, |i, j| numbers.at(i, j)));
            if matrix.is_odd() && !minors.is_empty() {
                assert_eq!(signature, 0);
                odd += 1;
            }
        }
        assert!(odd > 0);
    }
}
