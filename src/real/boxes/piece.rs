//! One box of a subdivision, and the test that it holds no solution.
//!
//! At a solution, every combination of the equations, and of the inequalities `g ≥ 0` with weights that are not
//! negative, is at least 0. So a combination that is negative on the whole box excludes it. The weights are only
//! a guess, which treats the monomials as independent; the bound on the combination is rigorous.

use std::ops::Range;

use super::taylor::{Face, MOST_HALVINGS, MOST_TERMS, Monomials, ROUNDING};
use crate::algebra::polynomial::{Monomial, Poly};
use crate::real::Relation;

/// How often each weight is corrected before a box is halved instead, and by what multiple of the step that
/// would just satisfy its condition. Both values are tuned.
const SWEEPS: usize = 6;
const OVERSHOOT: f64 = 1.5;

/// What halving a box and testing it take, for each coefficient.
pub(super) const STEPS_PER_COEFFICIENT: f64 = 30.0;

/// An interval of one coordinate of a face.
#[derive(Clone, Copy)]
pub(super) struct Side {
    pub centre: f64,
    pub radius: f64,
}

impl Side {
    pub fn half(self, upper: bool) -> Self {
        let radius = self.radius / 2.0;
        Self { centre: self.centre + if upper { radius } else { -radius }, radius }
    }

    /// The sides of a whole face.
    pub fn of(face: Face, variables: usize) -> Vec<Self> {
        let mut sides = vec![Self { centre: 0.0, radius: 1.0 }; variables];
        if let Face::Outer { variable, .. } = face {
            sides[variable] = sides[variable].half(true);
        }
        sides
    }
}

/// A box, with the conditions on it.
pub(super) struct Piece {
    pub sides: Vec<Side>,
    halvings: usize,
    /// The equations, and then the inequalities that are not known to hold on all of it.
    rows: Vec<f64>,
    /// One for each row. The halves begin with those of the whole.
    weights: Vec<f64>,
}

impl Piece {
    /// Whether it has been halved fewer times than this, and than the bound on rounding allows.
    pub fn may_halve(&self, most: usize) -> bool {
        self.halvings < most.min(MOST_HALVINGS)
    }
}

/// Polynomials that are 0, followed by polynomials that are at least 0.
pub(super) struct Constraints {
    variables: usize,
    monomials: Monomials,
    polys: Vec<Poly>,
    pub equations: usize,
}

impl Constraints {
    /// The closure of some conditions. Returns `None` if they are too large.
    pub fn new(variables: usize, conditions: impl Iterator<Item = (Poly, Relation)>) -> Option<Self> {
        let (mut polys, mut inequalities) = (Vec::new(), Vec::new());
        for (poly, relation) in conditions {
            match (relation.holds(-1), relation.holds(1)) {
                (false, false) => polys.push(poly),
                (false, true) => inequalities.push(poly),
                (true, false) => inequalities.push(-poly),
                (true, true) => {}
            }
        }
        let equations = polys.len();
        polys.extend(inequalities);
        let monomials = Monomials::new(variables, polys.iter().map(Poly::degree).max()?.max(1))?;
        (polys.len() <= MOST_TERMS).then_some(Self { variables, monomials, polys, equations })
    }

    pub fn on(&self, face: Face) -> Piece {
        let rows = self.polys.iter().flat_map(|poly| self.monomials.row(poly, poly.degree(), face));
        let (sides, weights) = (Side::of(face, self.variables), vec![0.0; self.polys.len()]);
        Piece { sides, halvings: 0, rows: rows.collect(), weights }
    }

    pub fn half(&self, piece: &Piece, variable: usize, upper: bool) -> Piece {
        let (mut sides, rows) = (piece.sides.clone(), self.monomials.halved(&piece.rows, variable, upper));
        sides[variable] = sides[variable].half(upper);
        Piece { sides, halvings: piece.halvings + 1, rows, weights: piece.weights.clone() }
    }

    pub fn steps(&self, piece: &Piece) -> f64 {
        piece.rows.len() as f64 * STEPS_PER_COEFFICIENT
    }

    fn rows<'a>(&self, piece: &'a Piece) -> std::slice::Chunks<'a, f64> {
        piece.rows.chunks(self.monomials.list.len())
    }

    /// Whether a piece is proved to hold no solution. If not, it loses the inequalities that hold on all of it.
    pub fn exclude(&self, piece: &mut Piece) -> bool {
        let length = self.monomials.list.len();
        for k in (0..piece.weights.len()).rev() {
            let [lower, upper] = self.monomials.range(&piece.rows[k * length..][..length]);
            if upper < -ROUNDING || lower > ROUNDING && k < self.equations {
                return true;
            } else if lower > ROUNDING {
                piece.rows.drain(k * length..(k + 1) * length);
                piece.weights.remove(k);
            }
        }
        self.improve_weights(piece);
        let total: f64 = piece.weights.iter().map(|weight| weight.abs()).sum();
        // The last term covers products that underflow.
        self.monomials.range(&self.combination(piece))[1] + ROUNDING * total + f64::MIN_POSITIVE < 0.0
    }

    fn combination(&self, piece: &Piece) -> Vec<f64> {
        let mut sum = vec![0.0; self.monomials.list.len()];
        self.rows(piece).zip(&piece.weights).for_each(|(row, &weight)| add_multiple(&mut sum, weight, row));
        sum
    }

    /// Coordinate ascent on the dual of a quadratic programme: the least values of the monomials, within their
    /// ranges, that satisfy all rows. If there are none, the weights grow towards a combination that shows it.
    fn improve_weights(&self, piece: &mut Piece) {
        let mut sum = self.combination(piece);
        let square = |row: &[f64]| row[1..].iter().map(|c| c * c).sum::<f64>() + ROUNDING * ROUNDING;
        let strides: Vec<f64> = self.rows(piece).map(|row| OVERSHOOT / square(row)).collect();
        for _ in 0..SWEEPS {
            for (k, (row, weight)) in piece.rows.chunks(sum.len()).zip(&mut piece.weights).enumerate() {
                let monomials =
                    sum.iter().zip(&self.monomials.least).map(|(c, &least)| c.max(least).min(1.0));
                let value: f64 = monomials.zip(row).map(|(monomial, c)| monomial * c).sum();
                let wanted = *weight - value * strides[k];
                let new = if k < self.equations { wanted } else { wanted.max(0.0) };
                add_multiple(&mut sum, new - std::mem::replace(weight, new), row);
            }
            if self.monomials.range(&sum)[1] < 0.0 {
                break;
            }
        }
    }

    /// Of some variables, the one with the greatest share in the first rows' variation on a piece, and that share.
    pub fn widest(&self, piece: &Piece, rows: usize, variables: Range<usize>) -> Option<(usize, f64)> {
        let mut shares = vec![0.0; self.monomials.list.len()];
        for row in self.rows(piece).take(rows) {
            let scale = 1.0 / (row[1..].iter().map(|c| c.abs()).sum::<f64>() + ROUNDING);
            shares.iter_mut().zip(row).for_each(|(share, c)| *share += c.abs() * scale);
        }
        let share = |variable: usize| {
            let terms = shares.iter().zip(&self.monomials.list);
            (variable, terms.map(|(share, monomial)| share * f64::from(monomial[variable])).sum::<f64>())
        };
        variables.map(share).max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Whether the piece's last combination grows with a variable.
    pub fn leans_up(&self, piece: &Piece, variable: usize) -> bool {
        let index = self.monomials.index(&Monomial::variable(self.variables, variable));
        self.rows(piece).zip(&piece.weights).map(|(row, weight)| weight * row[index]).sum::<f64>() > 0.0
    }
}

pub(super) fn add_multiple(sum: &mut [f64], factor: f64, row: &[f64]) {
    sum.iter_mut().zip(row).for_each(|(total, c)| *total += factor * c);
}
