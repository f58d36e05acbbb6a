//! Bezout matrices, whose signatures are Cauchy indices (Basu, Pollack and Roy, section 9.1).

use super::Symmetric;
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};

impl Symmetric<Poly> {
    /// The coefficients of `(p(x)·q(y) − p(y)·q(x))/(x − y)`, from the highest powers down. The polynomials
    /// are given by their coefficients, lowest first, and `q` has the lower degree. For `q = g·p′` modulo
    /// `p`, the signature is the Tarski query of `g` on the roots of `p`.
    pub fn bezout(p: &[Poly], q: &[Poly], context: &Context) -> Result<Self> {
        let (degree, zero) = (p.len() - 1, Poly::zero(p[0].variables()));
        let term = |i: usize, j: usize| p.get(i).unwrap_or(&zero) * q.get(j).unwrap_or(&zero);
        let places = Symmetric::from_fn(degree, |row, column| (degree - 1 - row, degree - 1 - column));
        let entry = |&(i, j): &(usize, usize)| {
            (0..=i.min(j)).try_fold(zero.clone(), |sum, k| {
                context.check().map(|()| &(&sum + &term(i + j + 1 - k, k)) - &term(k, i + j + 1 - k))
            })
        };
        Ok(places.with_entries(places.entries.iter().map(entry).collect::<Result<_>>()?))
    }
}
