//! Formulas that name the cells of a cylindrical decomposition, for counters that have no formulas of their
//! own.
//!
//! Neighbouring cells with the same description are joined. What remains is told apart by signs where those
//! suffice, and otherwise by comparing a parameter with a root. "`b` is above the `k`th of the `r` real roots
//! of `p`" says that the Tarski query of `b − z` on the roots of `p(z)` is at least `2k − r`, and that query
//! is one signature.
//!
//! The formulas are right on every open cell. All their comparisons, and the true answer, are locally
//! constant off the polynomials that get excluded, so they are right on the other cells too.

use num_rational::BigRational;

use super::{Description, FormulaInputs, group_of, strictly};
use crate::algebra::factor::distinct;
use crate::algebra::matrix::Symmetric;
use crate::algebra::polynomial::{Family, Poly, Univariate};
use crate::base::{Context, Result, parallel};
use crate::model::{Answer, Condition, Formula, ResultBuilder, WeightedSignature};
use crate::real::Relation;
use crate::real::roots::{Arrangement, Window};
use crate::real::sampling::{Decomposition, Point};

/// A statement about one level's parameter. Polynomials are indices into that level's.
#[derive(Clone, PartialEq)]
enum Test {
    Sign {
        poly: usize,
        positive: bool,
    },
    /// Whether the parameter is above a root, by the least Tarski query that says so.
    Query {
        poly: usize,
        least: i64,
        above: bool,
    },
    /// The same for a polynomial in this parameter alone. The root is its only one between two fences, if
    /// they are given, and it is `rising` there or falling.
    Fenced {
        poly: usize,
        fences: [Option<BigRational>; 2],
        rising: bool,
        above: bool,
    },
}

/// The answers above one cell.
#[derive(Clone, PartialEq)]
enum Tree {
    /// The index of a group of answers.
    Group(Option<usize>),
    /// Disjoint cases at this depth, each a conjunction.
    Cases(usize, Vec<(Vec<Test>, Tree)>),
}

/// A formula for each group of answers.
pub(super) fn describe(
    inputs: &FormulaInputs,
    groups: &[Vec<Answer>],
    table: &mut ResultBuilder,
) -> Result<Description> {
    let (space, context) = (inputs.counter.space(), &inputs.context);
    let cells = inputs.open_cells()?;
    let tree = Builder { inputs, groups, cells }.tree(&vec![BigRational::default(); space.parameters], 0)?;
    let mut writer = Writer { cells, table, context, matrices: Vec::new(), excluded: Vec::new() };
    let formula =
        |group| tree.as_ref().map_or(Ok(Formula::Constant(false)), |tree| writer.formula(tree, group));
    let formulas = (0..groups.len()).map(formula).collect::<Result<_>>()?;
    Ok(Description { formulas, excluded: distinct(writer.excluded) })
}

struct Builder<'a> {
    inputs: &'a FormulaInputs<'a>,
    groups: &'a [Vec<Answer>],
    cells: &'a Decomposition,
}

impl Builder<'_> {
    /// The tree above a point with `depth` coordinates. `None` if no cell of the domain lies there.
    fn tree(&self, point: &Point, depth: usize) -> Result<Option<Tree>> {
        let (cells, context) = (self.cells, &self.inputs.context);
        let samples = cells.above(point, depth, context)?;
        let points: Vec<Point> = samples.iter().map(|sample| sample.point.clone()).collect();
        let trees: Vec<Option<Tree>> = if depth + 1 == cells.order.len() {
            let answers = self.inputs.counter.answers_at(&points, &cells.order, context)?;
            answers.into_iter().map(|answer| Some(Tree::Group(group_of(self.groups, answer)))).collect()
        } else {
            parallel::map(points.len(), &|k| self.tree(&points[k], depth + 1))?
        };
        let stack: Vec<_> =
            samples.iter().zip(trees).filter_map(|(sample, tree)| Some((sample, tree?))).collect();
        // Where the tree changes: the first cell above, and the smallest polynomial that vanishes at its
        // floor.
        let changes = (1..stack.len()).filter(|&k| stack[k - 1].1 != stack[k].1);
        let cuts: Vec<(usize, usize)> = changes
            .filter_map(|k| {
                Some((k, *stack[k].0.floor.iter().min_by_key(|&&poly| &cells.polys[depth][poly])?))
            })
            .collect();
        if cuts.is_empty() {
            return Ok(stack.into_iter().next().map(|(_, tree)| tree));
        }

        let mut cutting: Vec<usize> = cuts.iter().map(|cut| cut.1).collect();
        cutting.sort_unstable();
        cutting.dedup();
        let mut cases: Vec<(Vec<Test>, Tree)> = Vec::new();
        for (sample, tree) in &stack {
            let sign = |&poly: &usize| Test::Sign {
                poly,
                positive: cells.polys[depth][poly].sign_at(&sample.point) > 0,
            };
            let case = (cutting.iter().map(sign).collect(), tree.clone());
            if !cases.contains(&case) {
                cases.push(case);
            }
        }
        if (0..cases.len()).any(|i| cases[..i].iter().any(|other| other.0 == cases[i].0)) {
            cases = vec![(Vec::new(), stack[0].1.clone())];
            for (k, poly) in cuts {
                let [below, above] = self.sides_of_floor(&stack[k].0.point, depth, poly)?;
                cases.last_mut().into_iter().for_each(|case| case.0.push(below.clone()));
                cases.push((vec![above], stack[k].1.clone()));
            }
        }
        Ok(Some(Tree::Cases(depth, cases)))
    }

    /// The tests for being below and above the last root of a polynomial before a sample.
    fn sides_of_floor(&self, sample: &Point, depth: usize, poly: usize) -> Result<[Test; 2]> {
        let (own, order) = (&self.cells.polys[depth][poly], &self.cells.order[..=depth]);
        let (fibre, value) =
            (Family::new([own], order).cursor().fibres(sample).remove(0), &sample[order[depth]]);
        let (rising, mut arrangement) = (
            fibre.sign_at(value) > 0,
            Arrangement::new(vec![fibre], Window::default(), &self.inputs.context)?,
        );
        let below = arrangement
            .roots
            .iter_mut()
            .map(|(root, _)| root.compare_with(value))
            .filter(|side| side.is_lt())
            .count();
        let total = arrangement.roots.len();
        if total > 1 && own.support().len() > 1 {
            return Ok([false, true].map(|above| Test::Query {
                poly,
                least: 2 * below as i64 - total as i64,
                above,
            }));
        }
        let gaps = arrangement.samples(|_| true)?;
        let fences =
            [(below > 1).then(|| gaps[below - 1].clone()), (below < total).then(|| gaps[below].clone())];
        Ok([false, true].map(|above| Test::Fenced { poly, fences: fences.clone(), rising, above }))
    }
}

struct Writer<'a> {
    cells: &'a Decomposition,
    table: &'a mut ResultBuilder,
    context: &'a Context,
    /// The index in the table of the matrix of each depth and polynomial so far.
    matrices: Vec<((usize, usize), usize)>,
    excluded: Vec<Poly>,
}

impl Writer<'_> {
    fn formula(&mut self, tree: &Tree, group: usize) -> Result<Formula> {
        let (depth, cases) = match tree {
            Tree::Group(own) => return Ok(Formula::Constant(*own == Some(group))),
            Tree::Cases(depth, cases) => (*depth, cases),
        };
        // Cases that leave the same formula share it.
        let mut parts: Vec<(Vec<Formula>, Formula)> = Vec::new();
        for (tests, tree) in cases {
            let rest = self.formula(tree, group)?;
            let test =
                Formula::all(tests.iter().map(|test| self.test(test, depth)).collect::<Result<Vec<_>>>()?);
            match parts.iter_mut().find(|part| part.1 == rest) {
                Some(part) => part.0.push(test),
                None => parts.push((vec![test], rest)),
            }
        }
        if parts.len() == 1 {
            return Ok(parts.remove(0).1);
        }
        Ok(Formula::any(parts.into_iter().map(|(tests, rest)| Formula::all([Formula::any(tests), rest]))))
    }

    fn test(&mut self, test: &Test, depth: usize) -> Result<Formula> {
        let (Test::Sign { poly, .. } | Test::Query { poly, .. } | Test::Fenced { poly, .. }) = *test;
        let (own, variable) = (&self.cells.polys[depth][poly], self.cells.order[depth]);
        self.excluded.push(own.clone());
        Ok(match test {
            Test::Sign { positive, .. } => strictly(self.table.polynomial(own), *positive),
            Test::Query { least, above, .. } => {
                let terms = vec![WeightedSignature {
                    weight: BigRational::from_integer(1.into()),
                    matrix: self.matrix(depth, poly)?,
                }];
                Formula::Signatures {
                    terms,
                    relation: if *above { Relation::GreaterOrEqual } else { Relation::Less },
                    value: *least,
                }
            }
            Test::Fenced { fences: [lower, upper], rising, above, .. } => {
                let mut compared = |fence: &Option<BigRational>, relation, otherwise| {
                    fence.as_ref().map_or(Formula::Constant(otherwise), |fence| {
                        let polynomial = self
                            .table
                            .polynomial(&Univariate::vanishing_at(fence).to_poly(own.variables(), variable));
                        Formula::Sign(Condition { polynomial, relation })
                    })
                };
                let (past, near) = match above {
                    true => (
                        compared(upper, Relation::GreaterOrEqual, false),
                        compared(lower, Relation::Greater, true),
                    ),
                    false => {
                        (compared(lower, Relation::LessOrEqual, false), compared(upper, Relation::Less, true))
                    }
                };
                Formula::any([
                    past,
                    Formula::all([near, strictly(self.table.polynomial(own), rising == above)]),
                ])
            }
        })
    }

    /// The Bezout matrix whose signature is the Tarski query of `b − z` on the roots of `p(z)`.
    fn matrix(&mut self, depth: usize, poly: usize) -> Result<usize> {
        if let Some(&(_, index)) = self.matrices.iter().find(|known| known.0 == (depth, poly)) {
            return Ok(index);
        }
        let (own, variable) = (&self.cells.polys[depth][poly], self.cells.order[depth]);
        let (p, b) = (own.coefficients_in(variable), Poly::variable(own.variables(), variable));
        // Adding a multiple of `p` takes `(b − z)·p′` below its degree.
        let degree = p.len() - 1;
        let q: Vec<Poly> = (0..degree)
            .map(|k| &(&b * &p[k + 1].scaled(&(k + 1).into())) + &p[k].scaled(&(degree - k).into()))
            .collect();
        let index = self.table.matrix(&Symmetric::bezout(&p, &q, self.context)?);
        self.matrices.push(((depth, poly), index));
        self.excluded.extend(self.cells.delineating(depth, poly, self.context)?);
        Ok(index)
    }
}
