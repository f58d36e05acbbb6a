//! Random pencils, most of them built to break an assumption of the paper.

use super::super::linear::{Matrix, mapped, resized};
use crate::algebra::polynomial::Poly;
use crate::base::Random;
use crate::model::{Constraint, Problem};
use crate::real::Relation;

pub type Build = fn(&mut Family) -> Vec<Matrix>;

pub const FAMILIES: &[(&str, Build)] = &[
    ("dense", |f| vec![f.symmetric(3, 8)]),
    ("sparse", |f| vec![f.symmetric(3, 3)]),
    ("several blocks", |f| vec![f.symmetric(2, 6), f.symmetric(2, 4), f.symmetric(1, 7)]),
    ("polytope", |f| {
        let sides = [(); 4].map(|()| f.symmetric(1, 7));
        vec![f.hidden(&sides[..3]), sides[3].clone()]
    }),
    ("repeated block", |f| {
        let block = f.symmetric(2, 7);
        vec![f.hidden(&[block.clone(), block])]
    }),
    ("constant kernel", |f| {
        let blocks = [f.symmetric(2, 7), vec![vec![f.constant(0)]]];
        vec![f.hidden(&blocks)]
    }),
    ("hidden equation", |f| {
        let form = &f.affine(5) + &f.unknown(0);
        let blocks = [vec![vec![form.clone()]], vec![vec![-form]], f.symmetric(2, 5)];
        vec![f.hidden(&blocks)]
    }),
    ("hidden zero on the diagonal", |f| {
        let mut rows = f.symmetric(3, 6);
        (rows[0][0], rows[0][1], rows[1][0]) = (f.constant(0), f.constant(0), f.constant(0));
        vec![f.hidden(&[rows])]
    }),
    // Together, the first two blocks say that x is the square root of 2.
    ("irrational line", |f| {
        let (x, two) = (f.unknown(0), f.constant(2));
        let above = vec![vec![&two * &x, two.clone()], vec![two.clone(), x.clone()]];
        vec![vec![vec![f.constant(1), x.clone()], vec![x, two]], above, f.symmetric(2, 6)]
    }),
    // Singular throughout, though no one vector is in all its kernels.
    ("moving kernel", |f| {
        let (zero, [p, q]) = (f.constant(0), [0, 1].map(|k| &f.affine(2) + &f.unknown(k)));
        let top = vec![f.affine(7), p.clone(), q.clone()];
        vec![f.hidden(&[vec![top, vec![p, zero.clone(), zero.clone()], vec![q, zero.clone(), zero]]])]
    }),
];

pub struct Family<'a> {
    parameters: usize,
    unknowns: usize,
    random: &'a mut Random,
}

impl Family<'_> {
    /// The text of one problem.
    pub fn problem(build: Build, parameters: usize, unknowns: usize, random: &mut Random) -> String {
        let names: Vec<String> = ["a", "b"][..parameters]
            .iter()
            .chain(&["x", "y"][..unknowns])
            .map(|name| name.to_string())
            .collect();
        let (parameter_names, unknown_names) = names.split_at(parameters);
        let mut text =
            format!("parameters: {}\nunknowns: {}\n", parameter_names.join(", "), unknown_names.join(", "));
        for rows in build(&mut Family { parameters, unknowns, random }) {
            let row = |row: &Vec<Poly>| row.iter().map(|e| e.to_text(&names)).collect::<Vec<_>>().join(", ");
            text += &format!("[[{}]] >= 0\n", rows.iter().map(row).collect::<Vec<_>>().join("], ["));
        }
        text
    }

    fn constant(&self, value: i64) -> Poly {
        Poly::constant(self.parameters + self.unknowns, value)
    }

    fn unknown(&self, index: usize) -> Poly {
        Poly::variable(self.parameters + self.unknowns, self.parameters + index % self.unknowns)
    }

    /// Each term is there with a chance of `density` tenths. Now and then a parameter multiplies an unknown.
    fn affine(&mut self, density: u32) -> Poly {
        let variables = self.parameters + self.unknowns;
        let mut terms: Vec<Poly> =
            (0..variables).map(|variable| Poly::variable(variables, variable)).collect();
        terms.extend((self.random.below(8) == 0).then(|| &terms[0] * &self.unknown(1)));
        terms.push(self.constant(1));
        terms.retain(|_| self.random.below(10) < density);
        terms.iter().fold(self.constant(0), |sum, term| &sum + &term.scaled(&self.random.within(2).into()))
    }

    fn symmetric(&mut self, order: usize, density: u32) -> Matrix {
        let mut rows = vec![vec![self.constant(0); order]; order];
        for (i, j) in (0..order).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let shift = if i == j { self.random.below(3).into() } else { 0 };
            rows[i][j] = &self.affine(density) + &self.constant(shift);
            rows[j][i] = rows[i][j].clone();
        }
        rows
    }

    /// The block-diagonal matrix, after a congruence that fills it in.
    fn hidden(&mut self, blocks: &[Matrix]) -> Matrix {
        let (order, mut rows): (usize, Matrix) = (blocks.iter().map(Vec::len).sum(), Vec::new());
        for block in blocks {
            let start = rows.len();
            for row in block {
                let mut padded = vec![self.constant(0); order];
                padded[start..start + row.len()].clone_from_slice(row);
                rows.push(padded);
            }
        }
        for i in (0..order).chain(0..order) {
            let j = (i + 1 + self.random.below(order as u32 - 1) as usize) % order;
            rows[i] = rows[i].iter().zip(&rows[j]).map(|(a, b)| a + b).collect();
            rows.iter_mut().for_each(|row| row[i] = &row[i] + &row[j]);
        }
        rows
    }
}

/// Takes `z·vvᵀ` off the last matrix, for a new unknown with `0 ≤ z ≤ 5`; or `z < 5` for a lone matrix. Beside
/// several degenerate ones, the unknown that a strict inequality adds can take minutes.
pub fn with_slack(plain: &Problem, random: &mut Random) -> Problem {
    let (mut problem, last) = (plain.clone(), plain.parameters.len() + plain.unknowns.len());
    let slack = Poly::variable(last + 1, last);
    problem.unknowns.push("z".into());
    for matrix in &mut problem.matrices {
        matrix.rows = mapped(&matrix.rows, &|entry| resized(entry, last + 1));
    }
    let matrix = problem.matrices.last_mut().unwrap();
    let vector: Vec<i64> = matrix.rows.iter().map(|_| random.within(1)).collect();
    for (row, a) in matrix.rows.iter_mut().zip(&vector) {
        row.iter_mut().zip(&vector).for_each(|(entry, b)| *entry = &*entry - &slack.scaled(&(a * b).into()));
    }
    // Hidden in a block of order 2, so that the search cannot simply set it to zero.
    let (one, range) = (Poly::constant(last + 1, 1), matrix.range);
    let mut bound = matrix.clone();
    bound.rows = vec![vec![one.clone(), one.clone()], vec![one.clone(), &one + &slack]];
    problem.matrices.push(bound);
    problem.constraints.push(Constraint {
        poly: &one.scaled(&5.into()) - &slack,
        relation: if plain.matrices.len() == 1 { Relation::Greater } else { Relation::GreaterOrEqual },
        range,
    });
    problem
}
