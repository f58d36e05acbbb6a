//! Learning a program's degrees and poles from its values along random lines.

use super::newton::{Newton, expand};
use super::{Evaluator, Identity, Program};
use crate::algebra::polynomial::{Poly, Residues};
use crate::arithmetic::{Field, Primes, Rows, agreed};
use crate::base::{Context, Error, ErrorKind, Random, Result};

/// Beyond this degree, one interpolation alone takes minutes, and thousands would be needed.
const HIGHEST_DEGREE: usize = 1 << 19;

/// Values to spare before a rational function is believed. Each is matched by chance once in 2²⁹ times.
pub(super) const SPARE_VALUES: usize = 2;

/// A program's outputs on a random line, split into powers of the known polynomials and the rest.
pub(super) struct Section {
    /// For each output, the order of each known polynomial: negative for a pole.
    pub orders: Vec<Vec<i32>>,
    /// For each output, the polynomial that is left.
    pub rests: Vec<Residues>,
}

struct Line {
    field: Field,
    base: Vec<u32>,
    direction: Vec<u32>,
}

impl Line {
    fn random(field: Field, variables: usize, random: &mut Random) -> Self {
        let [base, direction] = [(); 2].map(|()| field.random_point(variables, random));
        Self { field, base, direction }
    }

    /// A polynomial on this line, if it keeps its degree there.
    fn restrict(&self, poly: &Poly) -> Option<Residues> {
        let count = poly.degree() as usize + 1;
        let restricted =
            Newton::new(self.field, count).interpolate(&self.values(&Identity(poly), count)?[0], 0);
        (restricted.len() == count).then_some(restricted)
    }

    fn values(&self, program: &dyn Program, count: usize) -> Option<Rows> {
        let field = self.field;
        let coordinate = |v: usize, k: usize| {
            field.add(self.base[v], field.mul(self.direction[v], field.element(k as u32)))
        };
        Evaluator::new(field, program).at_points(count, coordinate)
    }

    /// Every output as a numerator and a denominator, from twice as many values each time until all fit.
    fn fractions(
        &self,
        program: &dyn Program,
        context: &Context,
    ) -> Result<Option<Vec<(Residues, Residues)>>> {
        let field = self.field;
        let bound = program.degree_bound();
        let mut found: Vec<(Residues, Residues)> = Vec::new();
        let mut count = 16;
        while found.len() < program.outputs() {
            if count > HIGHEST_DEGREE {
                let message = format!("a polynomial of degree over {HIGHEST_DEGREE} would be needed");
                return Err(Error::new(ErrorKind::Limit, message));
            }
            // A known bound is worth jumping to when it is near.
            count = bound
                .map(|bound| bound + 1 + SPARE_VALUES)
                .filter(|&enough| enough <= 4 * count)
                .unwrap_or(count);
            let Some(values) = self.values(program, count) else { return Ok(None) };
            let newton = Newton::new(field, count);
            let mut nodes = Vec::new();
            for row in values.iter().skip(found.len()) {
                context.check()?;
                let through = newton.interpolate(row, 0);
                if through.len() + SPARE_VALUES <= count {
                    found.push((through, vec![field.one()]));
                    continue;
                } else if bound.is_some() {
                    break;
                } else if nodes.is_empty() {
                    nodes = [vec![0; count], vec![field.one()]].concat();
                    expand(field, &mut nodes, 1, 0, field.one());
                }
                match field.euclid_until(&nodes, &through, |a, b| a.len() > b.len() + SPARE_VALUES) {
                    Some(fraction) => found.push(fraction),
                    None => break,
                }
            }
            count *= 2;
        }
        Ok(Some(found))
    }
}

/// Divides `factor` out of `poly` as often as it goes, and says how often.
fn strip(field: Field, poly: &mut Residues, factor: &[u32]) -> i32 {
    let mut order = 0;
    while poly.len() >= factor.len() {
        let (quotient, remainder) = field.divide(poly.clone(), factor);
        if !remainder.is_empty() {
            break;
        }
        (*poly, order) = (quotient, order + 1);
    }
    order
}

/// Restricts a program to a random line. The `known` polynomials are irreducible and distinct, and
/// include every pole. `None` on bad luck.
pub(super) fn section(
    program: &dyn Program,
    known: &[Poly],
    field: Field,
    random: &mut Random,
    context: &Context,
) -> Result<Option<Section>> {
    let line = Line::random(field, program.variables(), random);
    let Some(known) = known.iter().map(|poly| line.restrict(poly)).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let Some(fractions) = line.fractions(program, context)? else { return Ok(None) };
    let mut section = Section { orders: Vec::new(), rests: Vec::new() };
    for (mut numerator, mut denominator) in fractions {
        let order =
            |factor: &Residues| strip(field, &mut numerator, factor) - strip(field, &mut denominator, factor);
        section.orders.push(known.iter().map(order).collect());
        section.rests.push(numerator);
        if denominator.len() > 1 {
            return Ok(None);
        }
    }
    Ok(Some(section))
}

/// For each output, none of which is zero: its degree once the `known` polynomials are divided out, and the
/// order of each of those in it. They are as for [`section`].
pub(crate) fn degrees_and_orders(
    program: &dyn Program,
    known: &[Poly],
    context: &Context,
) -> Result<Vec<(usize, Vec<i32>)>> {
    agreed(context, |field, random| {
        let found = section(program, known, field, random, context)?;
        Ok(found.map(|s| s.rests.iter().map(|rest| rest.len().saturating_sub(1)).zip(s.orders).collect()))
    })
}

/// Which of the `known` polynomials divide the denominator of some output.
pub(crate) fn poles(program: &dyn Program, known: &[Poly], context: &Context) -> Result<Vec<Poly>> {
    if known.is_empty() {
        return Ok(Vec::new());
    }
    let orders = agreed(context, |field, random| {
        Ok(section(program, known, field, random, context)?.map(|s| s.orders))
    })?;
    Ok((0..known.len())
        .filter(|&k| orders.iter().any(|orders| orders[k] < 0))
        .map(|k| known[k].clone())
        .collect())
}

/// A program's one output on a random line, as a numerator and a denominator. `None` on bad luck.
pub(super) fn fraction(
    program: &dyn Program,
    field: Field,
    random: &mut Random,
    context: &Context,
) -> Result<Option<(Residues, Residues)>> {
    Ok(Line::random(field, program.variables(), random)
        .fractions(program, context)?
        .and_then(|mut all| all.pop()))
}

/// Whether one random line proves that a polynomial has no repeated factor.
pub(crate) fn is_square_free(poly: &Poly, context: &Context) -> bool {
    let (field, mut random) = Primes::new(context.random("square-free")).draw();
    Line::random(field, poly.variables(), &mut random)
        .restrict(poly)
        .is_some_and(|image| field.is_square_free(&image))
}
