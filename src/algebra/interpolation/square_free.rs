//! Interpolating the square-free parts of a program's output, without ever forming the output.
//!
//! Determinants and discriminants are mostly high powers of much smaller polynomials. On each line of a
//! grid the output is split by multiplicity, modulo a prime; only the parts are interpolated and lifted.
//! A line gives each part up to a factor, which is fixed where it meets an earlier line.

use super::newton::Newton;
use super::probe::section;
use super::{Evaluator, Grid, Program};
use crate::algebra::polynomial::{Poly, Residues, Univariate};
use crate::arithmetic::{Field, Image, Numbers, Rows, agreed, lift, lift_as};
use crate::base::{Context, Random, Result};

/// The multiplicities that occur on a line, each with the degree of its part.
type Pattern = Vec<(u32, u32)>;

fn pattern(parts: &[(u32, Residues)]) -> Pattern {
    parts.iter().map(|(multiplicity, part)| (*multiplicity, part.len() as u32 - 1)).collect()
}

fn degree(pattern: &Pattern) -> usize {
    pattern.iter().map(|&(multiplicity, degree)| (multiplicity * degree) as usize).sum()
}

#[derive(PartialEq)]
struct Patterns {
    orders: Vec<Vec<i32>>,
    /// On a line in general position.
    total: Pattern,
    /// On lines along each axis.
    axes: Vec<Pattern>,
}

impl Patterns {
    /// The variables that occur.
    fn used_axes(&self) -> Vec<usize> {
        (0..self.axes.len()).filter(|&v| !self.axes[v].is_empty()).collect()
    }
}

/// The output on the line through `point` along `axis`, where its degree is below `count`.
fn restrict(
    evaluator: &Evaluator,
    newton: &Newton,
    point: &[u32],
    axis: usize,
    count: usize,
) -> Option<Residues> {
    Some(newton.interpolate(&evaluator.along_axis(point, axis, count)?[0], point[axis]))
}

/// The parts on such a line.
fn split(
    evaluator: &Evaluator,
    newton: &Newton,
    point: &[u32],
    axis: usize,
    count: usize,
) -> Option<Vec<(u32, Residues)>> {
    let restricted = restrict(evaluator, newton, point, axis, count)?;
    (!restricted.is_empty()).then(|| evaluator.field.square_free_parts(&restricted))
}

fn learn(
    program: &dyn Program,
    known: &[Poly],
    field: Field,
    random: &mut Random,
    context: &Context,
) -> Result<Option<Patterns>> {
    let section = section(program, known, field, random, context)?;
    let Some(section) = section.filter(|section| !section.rests[0].is_empty()) else { return Ok(None) };
    let total = pattern(&field.square_free_parts(&section.rests[0]));
    let count = degree(&total) + 1;
    let (evaluator, newton) =
        (Evaluator::stripping(field, program, known, &section.orders), Newton::new(field, count));
    let base = field.random_point(program.variables(), random);
    let used: Vec<bool> =
        (0..base.len()).map(|v| program.inputs().iter().any(|input| input.uses(v))).collect();
    let along = |axis: usize| match (used[axis], used.iter().filter(|&&used| used).count()) {
        (false, _) => Some(Vec::new()),
        (true, 1) => Some(total.clone()),
        _ => split(&evaluator, &newton, &base, axis, count).map(|parts| pattern(&parts)),
    };
    let axes = (0..base.len()).map(along).collect::<Option<_>>();
    Ok(axes.map(|axes| Patterns { orders: section.orders.clone(), total, axes }))
}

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
    evaluator: Evaluator<'a>,
    newton: Newton,
    /// For each point of the grid, the coefficients of all parts along the last axis.
    table: Rows,
    filled: usize,
}

impl Walk<'_> {
    /// The parts along an axis through `point`, scaled to have the given values there.
    fn scaled_parts(&self, point: &[u32], axis: usize, values: &[u32]) -> Option<Vec<Residues>> {
        let (field, patterns) = (self.evaluator.field, &self.plan.patterns);
        let parts = split(&self.evaluator, &self.newton, point, axis, degree(&patterns.axes[axis]) + 1)?;
        (pattern(&parts) == patterns.axes[axis]).then_some(())?;
        let scale = |(&(multiplicity, _), &value): (&(u32, u32), &u32)| {
            let Some((_, part)) = parts.iter().find(|part| part.0 == multiplicity) else {
                return Some(vec![value]);
            };
            let here = field.evaluate(part, point[axis]);
            (here != 0 && value != 0).then(|| field.product(field.mul(value, field.inverse(here)), part))
        };
        patterns.total.iter().zip(values).map(scale).collect()
    }

    /// Fills the rows of the grid points that agree with `point` on the first `depth` axes. False on bad luck.
    fn visit(&mut self, depth: usize, point: &[u32], values: &[u32], room: u32) -> Result<bool> {
        self.context.check()?;
        let (field, axis) = (self.evaluator.field, self.plan.axes[depth]);
        let Some(parts) = self.scaled_parts(point, axis, values) else { return Ok(false) };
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
    if program.inputs().iter().all(Poly::is_constant) {
        return Ok((Vec::new(), Vec::new()));
    }
    let patterns = agreed(context, |field, random| learn(program, known, field, random, context))?;
    let dividing = known
        .iter()
        .zip(&patterns.orders[0])
        .filter(|(_, order)| **order > 0)
        .map(|(k, _)| k.clone())
        .collect();
    let parts = match (&patterns.used_axes()[..], &patterns.total[..]) {
        (&[axis], [(1, _)]) if program.is_integral() => {
            vec![whole(program, known, &patterns, axis, context)?]
        }
        _ => interpolate(program, known, patterns, context)?,
    };
    Ok((parts, dividing))
}

/// An integral output in one variable that is square-free already. It needs neither gcds nor denominators.
fn whole(
    program: &dyn Program,
    known: &[Poly],
    patterns: &Patterns,
    axis: usize,
    context: &Context,
) -> Result<Poly> {
    let count = degree(&patterns.total) + 1;
    let (_, mut groups) = lift_as(Numbers::Integers, context, |field, random| {
        let evaluator = Evaluator::stripping(field, program, known, &patterns.orders);
        let point = field.random_point(program.variables(), random);
        let image = restrict(&evaluator, &Newton::new(field, count), &point, axis, count);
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
    let mut patterns = agreed(context, |field, random| learn(program, known, field, random, context))?;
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
    let Some(patterns) = learn(program, known, field, random, context)? else { return Ok(None) };
    let count = degree(&patterns.total) + 1;
    let evaluator = Evaluator::stripping(field, program, known, &patterns.orders);
    Ok(split(
        &evaluator,
        &Newton::new(field, count),
        &field.random_point(program.variables(), random),
        variable,
        count,
    ))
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
    let plan = Plan::new(patterns)?;
    let (last, exponents) = (plan.last_axis(), plan.grid.exponents());
    let width = plan.degrees.iter().map(|degrees| degrees[last] as usize + 1).sum();
    let (supports, groups) = lift(context, |field, random| {
        let mut walk = Walk {
            plan: &plan,
            context,
            evaluator: Evaluator::stripping(field, program, known, &plan.patterns.orders),
            newton: Newton::new(field, plan.patterns.axes.iter().map(degree).max().unwrap_or(0) + 1),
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
