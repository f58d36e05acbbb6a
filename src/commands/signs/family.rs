//! Perrucci and Roy's family of minors (section 5), whose signs fix the result of sign determination.

use crate::algebra::factor::distinct;
use crate::algebra::interpolation::rational_functions;
use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::{Algebra, Forms};
use crate::base::{Context, Error, ErrorKind, Result, parallel};

/// Each minor is interpolated and printed, so a larger family is refused.
const MOST_MINORS: usize = 20_000;

/// The principal minors of the Hermite matrices of all short products of `polys` and their squares, and the
/// factors of their denominators: normalized, sorted, and without constants or repeats.
///
/// This is the paper's family `HElim`, the union of the sets `HMin` (Notation 26 and Theorem 27).
pub(super) fn principal_minors(algebra: &Algebra, polys: &[Poly], context: &Context) -> Result<Vec<Poly>> {
    let order = algebra.basis.len();
    let (longest, subsets) = (usize::BITS - order.leading_zeros(), 2usize.saturating_pow(order as u32));
    let mut products: Vec<Vec<(usize, u32)>> = vec![Vec::new()];
    for index in 0..=polys.len() {
        if products.len().saturating_mul(subsets - 1) > MOST_MINORS {
            let message = format!(
                "the family has over {MOST_MINORS} minors (complex solutions: {order}, inequalities: {}); `hermite` \
                 gives the leading minors of chosen matrices",
                polys.len()
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let short = products.iter().filter(|product| index < polys.len() && (product.len() as u32) < longest);
        products.extend(Vec::from_iter(
            short.flat_map(|p| [1, 2].map(|power| [&p[..], &[(index, power)]].concat())),
        ));
    }
    let minors = |product: &Vec<(usize, u32)>| {
        let one = Poly::constant(algebra.parameters + algebra.unknowns, 1);
        let poly = product.iter().fold(one, |poly, &(index, power)| &poly * &polys[index].pow(power));
        let mut forms = Forms::new(algebra, context);
        let matrix = algebra.hermite_wires(&mut forms, &poly, &1.into())?;
        let minor = |subset: usize| {
            let rows: Vec<usize> = (0..order).filter(|row| subset >> row & 1 == 1).collect();
            matrix.principal(&rows).determinant(&mut forms.builder, context)
        };
        let wires = (1..subsets).map(minor).collect::<Result<Vec<_>>>()?;
        let functions =
            rational_functions(&forms.builder.finish(&wires)?, &algebra.leading_factors, context)?;
        Ok(functions
            .iter()
            .map(|function| function.expanded(&algebra.leading_factors).0.normalized())
            .collect())
    };
    let mut family = parallel::map::<Vec<Poly>>(products.len(), &|k| minors(&products[k]))?.concat();
    family.retain(|poly| !poly.is_constant());
    Ok(distinct([family, algebra.leading_factors.clone()].concat()))
}
