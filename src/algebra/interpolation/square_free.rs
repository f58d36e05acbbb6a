//! Interpolating the square-free parts of a program's output, without ever forming the output.
//!
//! Determinants and discriminants are mostly high powers of much smaller polynomials. On each line of a
//! grid the output is split by multiplicity, modulo a prime; only the parts are interpolated and lifted.
//! A line gives each part up to a factor, which is fixed where it meets an earlier line.

use super::patterns::{AxisLines, Pattern, Patterns};
use super::sparse::{self, Outcome, Sparse};
use super::{Grid, Program};
use crate::algebra::polynomial::{Poly, Residues, Univariate};
use crate::arithmetic::{Field, Image, Numbers, Rows, agreed, lift, lift_as};
use crate::base::{Context, Random, Result, Stage};

/// The lines that determine the parts: along the last axis, one through each point of a grid.
struct Plan {
    patterns: Patterns,
    /// The variables that occur.
    axes: Vec<usize>,
    /// `degrees[part][variable]`.
    degrees: Vec<Vec<u32>>,
    /// The grid's bounds for each variable, and in total.
    bounds: (Vec<u32>, u32),
    grid: Grid,
}

impl Plan {
    fn new(patterns: Patterns) -> Result<Self> {
        let degree_of =
            |m: u32, pattern: &Pattern| pattern.iter().find(|part| part.0 == m).map_or(0, |part| part.1);
        let degrees: Vec<Vec<u32>> = patterns
            .total
            .iter()
            .map(|&(m, _)| patterns.axes.iter().map(|axis| degree_of(m, axis)).collect())
            .collect();
        let axes = patterns.used_axes();
        let bound = |v: usize| {
            if axes.last() == Some(&v) { 0 } else { degrees.iter().map(|d| d[v]).max().unwrap_or(0) }
        };
        let total = patterns.total.iter().map(|part| part.1).max().unwrap_or(0);
        let bounds = ((0..patterns.axes.len()).map(bound).collect::<Vec<_>>(), total);
        let grid = Grid::new(&bounds.0, total)?;
        Ok(Self { patterns, axes, degrees, bounds, grid })
    }

    fn last_axis(&self) -> usize {
        self.axes[self.axes.len() - 1]
    }
}

/// One prime's walk over the lines of a plan.
struct Walk<'a> {
    plan: &'a Plan,
    context: &'a Context,
    field: Field,
    lines: AxisLines<'a>,
    /// For each point of the grid, the coefficients of all parts along the last axis.
    table: Rows,
    filled: usize,
}

impl Walk<'_> {
    /// Fills the rows of the grid points that agree with `point` on the first `depth` axes. False on bad
    /// luck.
    fn visit(&mut self, depth: usize, point: &[u32], values: &[u32], room: u32) -> Result<bool> {
        self.context.check()?;
        let (field, axis) = (self.field, self.plan.axes[depth]);
        let Some(parts) = self.lines.scaled_parts(point, axis, values) else { return Ok(false) };
        if axis == self.plan.last_axis() {
            self.table[self.filled].copy_from_slice(&parts.concat());
            self.filled += 1;
            return Ok(true);
        }
        let mut next = point.to_vec();
        for step in 0..=room.min(self.plan.bounds.0[axis]) {
            next[axis] = field.add(point[axis], field.element(step));
            let values: Vec<u32> = parts.iter().map(|part| field.evaluate(part, next[axis])).collect();
            if !self.visit(depth + 1, &next, &values, room - step)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The terms of each part, as positions in the grid with a power of the last variable.
type Supports = Vec<Vec<(u32, u32)>>;

fn read_parts(plan: &Plan, field: Field, table: &Rows) -> Image<Supports> {
    let mut image = Image { shape: Vec::new(), groups: Vec::new() };
    let mut start = 0;
    for degrees in &plan.degrees {
        let columns = start..start + degrees[plan.last_axis()] as usize + 1;
        let terms = table.iter().zip(0..).flat_map(|(row, position)| {
            row[columns.clone()].iter().zip(0..).map(move |(&c, power)| ((position, power), c))
        });
        let (support, coefficients): (Vec<_>, Vec<u32>) = terms.filter(|(_, c)| *c != 0).unzip();
        image.shape.push(support);
        image.groups.push(field.monic(&coefficients));
        start = columns.end;
    }
    image
}

/// Pairwise coprime, square-free, normalized polynomials with the same zeros as the program's one
/// output, which is not zero.
///
/// The `known` polynomials are irreducible and distinct, and include every pole. They are divided out
/// beforehand; those that divide the output are returned second.
pub(crate) fn square_free_parts(
    program: &dyn Program,
    known: &[Poly],
    context: &Context,
) -> Result<(Vec<Poly>, Vec<Poly>)> {
    let (parts, dividing) = square_free_decomposition(program, known, context)?;
    Ok((parts.into_iter().map(|(_, part)| part).collect(), dividing))
}

/// The square-free parts of the denominator of a program's one output, which is not zero.
pub(crate) fn denominator_parts(program: &dyn Program, context: &Context) -> Result<Vec<Poly>> {
    let patterns =
        agreed(context, |field, random| Patterns::of_denominator(program, field, random, context))?;
    interpolate(program, &[], patterns, context)
}

/// Polynomials, each with the exponent to which it divides another.
type Powers = Vec<(u32, Poly)>;

/// Like [`square_free_parts`], with the multiplicity of each part.
pub(crate) fn square_free_decomposition(
    program: &dyn Program,
    known: &[Poly],
    context: &Context,
) -> Result<(Powers, Vec<Poly>)> {
    if program.inputs().iter().all(Poly::is_constant) {
        return Ok((Vec::new(), Vec::new()));
    }
    let patterns =
        agreed(context, |field, random| Patterns::of_numerator(program, known, field, random, context))?;
    let dividing = known
        .iter()
        .zip(&patterns.orders[0])
        .filter(|(_, order)| **order > 0)
        .map(|(k, _)| k.clone())
        .collect();
    let multiplicities: Vec<u32> = patterns.total.iter().map(|part| part.0).collect();
    let parts = match (&patterns.used_axes()[..], &patterns.total[..]) {
        (&[axis], [(1, _)]) if program.is_integral() => {
            vec![whole(program, known, &patterns, axis, context)?]
        }
        _ => interpolate(program, known, patterns, context)?,
    };
    Ok((multiplicities.into_iter().zip(parts).collect(), dividing))
}

/// An integral output in one variable that is square-free already. It needs neither gcds nor denominators.
fn whole(
    program: &dyn Program,
    known: &[Poly],
    patterns: &Patterns,
    axis: usize,
    context: &Context,
) -> Result<Poly> {
    let (_, mut groups) = lift_as(Numbers::Integers, context, |field, random| {
        let point = field.random_point(program.variables(), random);
        let image = AxisLines::new(field, program, known, patterns).restriction(&point, axis);
        Ok(image.map(|image| Image { shape: image.len(), groups: vec![image] }))
    })?;
    Ok(Univariate::new(groups.remove(0).numerators).normalized().to_poly(program.variables(), axis))
}

/// Of the parts that [`square_free_parts`] gives, only those with these multiplicities.
pub(crate) fn chosen_square_free_parts(
    program: &dyn Program,
    known: &[Poly],
    multiplicities: &[u32],
    context: &Context,
) -> Result<Vec<Poly>> {
    if multiplicities.is_empty() {
        return Ok(Vec::new());
    }
    let mut patterns =
        agreed(context, |field, random| Patterns::of_numerator(program, known, field, random, context))?;
    patterns.total.retain(|(multiplicity, _)| multiplicities.contains(multiplicity));
    interpolate(program, known, patterns, context)
}

/// The parts modulo one prime, with their multiplicities, of a program in which only `variable` occurs.
/// `None` on bad luck.
pub(crate) fn square_free_images(
    program: &dyn Program,
    known: &[Poly],
    variable: usize,
    field: Field,
    random: &mut Random,
    context: &Context,
) -> Result<Option<Vec<(u32, Residues)>>> {
    let Some(patterns) = Patterns::of_numerator(program, known, field, random, context)? else {
        return Ok(None);
    };
    let point = field.random_point(program.variables(), random);
    Ok(AxisLines::new(field, program, known, &patterns).parts(&point, variable))
}

/// The parts that `patterns.total` lists.
fn interpolate(
    program: &dyn Program,
    known: &[Poly],
    patterns: Patterns,
    context: &Context,
) -> Result<Vec<Poly>> {
    if patterns.total.is_empty() {
        return Ok(Vec::new());
    }
    match sparsely(program, known, &patterns, context)? {
        Some(parts) => Ok(parts),
        None => densely(program, known, patterns, context),
    }
}

/// A border with more possible terms than this, in two parameters or in more, is far beyond any that we could
/// project.
const HOPELESS_TERMS: [usize; 2] = [10_000, 100_000];

fn warn_if_hopeless(plan: &Plan, context: &Context) {
    let (parameters, degree) = (plan.axes.len(), plan.bounds.1);
    let last = plan.degrees.iter().map(|degrees| degrees[plan.last_axis()]).max().unwrap_or(0);
    let terms: usize = plan.grid.exponents().iter().map(|m| 1 + last.min(degree - m.degree()) as usize).sum();
    if context.stage() == Stage::Border
        && parameters > 1
        && terms > HOPELESS_TERMS[usize::from(parameters > 2)]
    {
        context.advise(&format!(
            "the border has degree {degree} in {parameters} parameters, so sampling around it will hardly end; fix a \
             parameter, or ask for formulas only with `--samples none`"
        ));
    }
}

/// `None` if the parts have too many terms for sparse interpolation to pay.
fn sparsely(
    program: &dyn Program,
    known: &[Poly],
    patterns: &Patterns,
    context: &Context,
) -> Result<Option<Vec<Poly>>> {
    let highest = |pattern: &Pattern| pattern.iter().map(|part| part.1).max().unwrap_or(0);
    let degrees: Vec<u32> = patterns.axes.iter().map(highest).collect();
    let Some(sparse) = Sparse::if_promising(&degrees, highest(&patterns.total)) else { return Ok(None) };
    let parts = sparse::lifted(program.variables(), context, |field, random| {
        let lines = AxisLines::new(field, program, known, patterns);
        let on_line = |point: &[u32], axis: usize, values: &[u32]| lines.scaled_parts(point, axis, values);
        let mut outcome = sparse.interpolate(field, patterns.total.len(), &on_line, random, context)?;
        // The scale depends on the random point, so it is replaced by one that all primes share.
        if let Outcome::Found(parts) = &mut outcome {
            for terms in parts {
                let scale = terms.last().map_or(0, |term| field.inverse(term.1));
                terms.iter_mut().for_each(|(_, c)| *c = field.mul(*c, scale));
            }
        }
        Ok(outcome)
    })?;
    Ok(parts.map(|parts| parts.into_iter().map(|(part, _)| part.normalized()).collect()))
}

fn densely(
    program: &dyn Program,
    known: &[Poly],
    patterns: Patterns,
    context: &Context,
) -> Result<Vec<Poly>> {
    let plan = Plan::new(patterns)?;
    warn_if_hopeless(&plan, context);
    let (last, exponents) = (plan.last_axis(), plan.grid.exponents());
    let width = plan.degrees.iter().map(|degrees| degrees[last] as usize + 1).sum();
    let (supports, groups) = lift(context, |field, random| {
        let mut walk = Walk {
            plan: &plan,
            context,
            field,
            lines: AxisLines::new(field, program, known, &plan.patterns),
            table: Rows::zeros(exponents.len(), width),
            filled: 0,
        };
        let base = field.random_point(program.variables(), random);
        let lucky = walk.visit(0, &base, &vec![field.one(); plan.degrees.len()], plan.bounds.1)?;
        Ok(lucky.then(|| {
            plan.grid.interpolate(field, &base, &mut walk.table);
            read_parts(&plan, field, &walk.table)
        }))
    })?;
    let parts = supports.iter().zip(groups).map(|(support, group)| {
        let monomials =
            support.iter().map(|&(position, power)| exponents[position as usize].with(last, power));
        Poly::from_terms(program.variables(), monomials.zip(group.numerators)).normalized()
    });
    Ok(parts.collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::interpolation::{CircuitBuilder, Identity};
    use crate::testing::{parse, poly};

    #[test]
    fn sparse_and_dense_parts_agree() {
        let (mut random, context) = (Random::new(32), Context::default());
        for variables in [6, 7, 8] {
            let [first, second] = [12, 3].map(|degree| poly(&mut random, variables, degree, 14));
            let product = &first * &second.pow(2);
            let program = Identity(&product);
            let patterns = agreed(&context, |field, random| {
                Patterns::of_numerator(&program, &[], field, random, &context)
            })
            .unwrap();
            let parts = sparsely(&program, &[], &patterns, &context).unwrap().expect("the parts are sparse");
            assert_eq!(parts, densely(&program, &[], patterns, &context).unwrap());
        }
    }

    #[test]
    fn a_denominator_is_found_without_its_numerator() {
        let [above, simple, double] =
            ["(a^3 - b*c + 1)*(a - c)", "(a - c)*(b^2 + a)", "3*c - 7"].map(|text| parse("a, b, c", text));
        let mut builder = CircuitBuilder::new(3);
        let [above, below] = [above, &simple * &double.pow(2)].map(|poly| builder.input(&poly));
        let inverse = builder.inverse(below);
        let quotient = builder.mul(above, inverse);
        let parts = |wire| denominator_parts(&builder.finish(&[wire]).unwrap(), &Context::default()).unwrap();
        assert_eq!(parts(quotient), [parse("a, b, c", "b^2 + a"), double]);
        assert_eq!(parts(above), []);
    }
}
