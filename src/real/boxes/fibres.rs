//! Bounds the number of solutions above every point of parameter space.
//!
//! Above a box of parameters, the pieces that may hold solutions fall into clusters. On a cluster, a linear form
//! in the unknowns stays within an interval. Its values at the solutions are roots of its eliminant, and Descartes'
//! rule bounds their number in that interval, for the whole box at once. That works where solutions meet too. A
//! box whose clusters add up to too many is halved.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::are_excluded;
use super::piece::{Constraints, Piece, STEPS_PER_COEFFICIENT, Side, add_multiple};
use super::taylor::{Face, MOST_HALVINGS, Monomials, ROUNDING};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result};
use crate::real::Relation;
use crate::real::sampling::{Budget, Point};

/// The unknowns must stay below a power of two, up to this exponent, times the greatest of 1 and the parameters.
/// Larger ones would leave too little of a double's precision.
const MOST_DOUBLINGS: u32 = 7;

/// A box of parameters that is undecided after this many halvings of each most likely has more solutions.
const HALVINGS_PER_PARAMETER: usize = 18;

/// An unknown is halved while the equations vary this many times more with it than with any parameter. The
/// value is tuned.
const UNKNOWNS_SHARE: f64 = 2.0;

/// But not beyond this share of a parameter's width, since the equations may hardly depend on the parameters.
const FINEST: f64 = 1.0 / 256.0;

/// A polynomial of which, for almost all parameters, a linear form's value at each solution is a root. Solutions
/// with the same value add to its multiplicity.
pub(crate) struct Eliminant {
    /// The coefficient of each unknown. They are not all 0.
    pub form: Vec<i32>,
    /// Polynomials in the parameters, from the constant term up.
    pub coefficients: Vec<Poly>,
}

/// The outcome of trying to prove a bound.
pub(crate) enum Verdict {
    Proved,
    /// These points lie ever closer to one near which the bound seems false.
    Doubted(Vec<Point>),
    /// The budget ran out.
    Unknown,
}

/// A system whose unknowns have been scaled so that all solutions lie above the faces of the parameters' cube.
pub(crate) struct Fibres {
    parameters: usize,
    constraints: Constraints,
    /// Their forms are scaled to stay within `[-1, 1]`.
    eliminants: Vec<(Vec<f64>, Vec<Poly>)>,
    /// In the parameters alone.
    monomials: Monomials,
}

/// A box of parameters.
struct Base {
    sides: Vec<Side>,
    halvings: usize,
    /// They cover the solutions above it.
    pieces: Vec<Piece>,
    /// For each eliminant, the rows of its coefficients.
    rows: Vec<Vec<f64>>,
}

/// The total degree of a polynomial that is given by its coefficients in one variable.
fn total_degree(coefficients: &[Poly]) -> u32 {
    coefficients.iter().zip(0..).map(|(poly, power)| poly.degree() + power).max().unwrap_or(0)
}

impl Fibres {
    /// The conditions' variables are the parameters, then the unknowns. Returns `None` if they are too large,
    /// or if no bound on the unknowns is found within the budget.
    pub fn new(
        parameters: usize,
        conditions: &[(Poly, Relation)],
        eliminants: &[Eliminant],
        budget: &mut Budget,
        context: &Context,
    ) -> Result<Option<Self>> {
        let variables = conditions.first().map_or(0, |(poly, _)| poly.variables());
        let degree = eliminants.iter().map(|eliminant| total_degree(&eliminant.coefficients)).max();
        let monomials =
            degree.filter(|_| parameters > 0).and_then(|degree| Monomials::new(parameters, degree));
        let Some(monomials) = monomials else { return Ok(None) };
        for doublings in 0..=MOST_DOUBLINGS {
            let scaled = |(poly, relation): &(Poly, Relation)| {
                let terms = poly.terms().iter();
                let terms =
                    terms.map(|(m, c)| (m.clone(), c << (doublings * m[parameters..].iter().sum::<u32>())));
                (Poly::from_terms(variables, terms), *relation)
            };
            let Some(constraints) = Constraints::new(variables, conditions.iter().map(scaled)) else { break };
            let beyond = Face::outer(parameters..variables).map(|face| constraints.on(face)).collect();
            if are_excluded(&constraints, beyond, budget, context)? {
                let eliminants = eliminants.iter().map(|eliminant| eliminant.scaled(doublings)).collect();
                return Ok(Some(Self { parameters, constraints, eliminants, monomials }));
            }
        }
        Ok(None)
    }

    /// Tries to prove that almost all parameters have no more than `most` solutions.
    pub fn have_at_most(&self, most: usize, budget: &mut Budget, context: &Context) -> Result<Verdict> {
        for face in [Face::Finite].into_iter().chain(Face::outer(0..self.parameters)) {
            let (mut bases, mut trail) = (vec![self.on(face)], Vec::new());
            while let Some(mut base) = bases.pop() {
                context.check()?;
                let coefficients: usize = base.rows.iter().map(Vec::len).sum();
                if !budget.spend(coefficients as f64 * STEPS_PER_COEFFICIENT)
                    || !self.narrow(&mut base.pieces, budget)
                {
                    return Ok(Verdict::Unknown);
                } else if self.bound(&base) <= most {
                    continue;
                }
                trail.truncate(base.halvings);
                trail.push(base.sides.clone());
                if base.halvings >= (HALVINGS_PER_PARAMETER * self.parameters).min(MOST_HALVINGS)
                    || !base.pieces.iter().all(|piece| piece.may_halve(MOST_HALVINGS))
                {
                    return Ok(Verdict::Doubted(
                        trail.iter().filter_map(|sides| centre(sides, face)).collect(),
                    ));
                }
                bases.extend([false, true].map(|upper| self.half(&base, upper)));
            }
        }
        Ok(Verdict::Proved)
    }

    fn on(&self, face: Face) -> Base {
        let rows = |(_, coefficients): &(Vec<f64>, Vec<Poly>)| {
            let degrees = (0..=total_degree(coefficients)).rev();
            self.monomials.rows(&Vec::from_iter(coefficients.iter().zip(degrees)), face)
        };
        Base {
            sides: Side::of(face, self.parameters),
            halvings: 0,
            pieces: vec![self.constraints.on(face)],
            rows: self.eliminants.iter().map(rows).collect(),
        }
    }

    /// The parameters are halved in turn.
    fn half(&self, base: &Base, upper: bool) -> Base {
        let (variable, mut sides) = (base.halvings % self.parameters, base.sides.clone());
        sides[variable] = sides[variable].half(upper);
        Base {
            sides,
            halvings: base.halvings + 1,
            pieces: base.pieces.iter().map(|piece| self.constraints.half(piece, variable, upper)).collect(),
            rows: base.rows.iter().map(|rows| self.monomials.halved(rows, variable, upper)).collect(),
        }
    }

    /// Halves pieces in the unknowns until those are as fine as the parameters, and keeps the ones that may
    /// hold a solution. Returns whether the budget covered that.
    fn narrow(&self, kept: &mut Vec<Piece>, budget: &mut Budget) -> bool {
        let (constraints, mut pieces) = (&self.constraints, std::mem::take(kept));
        while let Some(mut piece) = pieces.pop() {
            if !budget.spend(constraints.steps(&piece)) {
                return false;
            } else if constraints.exclude(&mut piece) {
                continue;
            }
            let enough = constraints
                .widest(&piece, constraints.equations, 0..self.parameters)
                .map_or(0.0, |(_, share)| share);
            match constraints.widest(&piece, constraints.equations, self.parameters..piece.sides.len()) {
                Some((unknown, share))
                    if share > UNKNOWNS_SHARE * enough
                        && piece.sides[unknown].radius > FINEST * piece.sides[0].radius
                        && piece.may_halve(MOST_HALVINGS) =>
                {
                    pieces.extend([false, true].map(|upper| constraints.half(&piece, unknown, upper)));
                }
                _ => kept.push(piece),
            }
        }
        true
    }

    /// A bound on the number of solutions above almost every point of a box.
    fn bound(&self, base: &Base) -> usize {
        let values = |piece: &Piece| {
            let interval = |(form, _): &(Vec<f64>, Vec<Poly>)| {
                let terms = || form.iter().zip(&piece.sides[self.parameters..]);
                let centre: f64 = terms().map(|(c, side)| c * side.centre).sum();
                let radius = terms().map(|(c, side)| c.abs() * side.radius).sum::<f64>() + ROUNDING;
                [centre - radius, centre + radius]
            };
            self.eliminants.iter().map(interval).collect()
        };
        let mut values: Vec<Vec<[f64; 2]>> = base.pieces.iter().map(values).collect();
        let (mut total, mut groups) = (0, vec![&mut values[..]]);
        'groups: while let Some(group) = groups.pop().filter(|group| !group.is_empty()) {
            let mut hulls = Vec::new();
            for form in 0..self.eliminants.len() {
                group.sort_by(|a, b| a[form][0].total_cmp(&b[form][0]));
                let mut hull = group[0][form];
                let gap = group.iter().position(|piece| {
                    let is_apart = piece[form][0] > hull[1];
                    hull[1] = hull[1].max(piece[form][1]);
                    is_apart
                });
                if let Some(gap) = gap {
                    groups.extend(<[_; 2]>::from(group.split_at_mut(gap)));
                    continue 'groups;
                }
                hulls.push(hull);
            }
            let bounds = hulls.iter().zip(&base.rows).map(|(&hull, rows)| self.most_roots(rows, hull));
            total += bounds.min().expect("there is an eliminant");
        }
        total
    }

    /// A bound on an eliminant's roots in an open interval. Its own signs are mostly in doubt near a root, but
    /// by Rolle's theorem it has at most one root more than its derivative.
    fn most_roots(&self, rows: &[f64], interval: [f64; 2]) -> usize {
        let length = self.monomials.list.len();
        let (mut rows, degree) = (rows.to_vec(), rows.len() / length - 1);
        let (mut most, mut order) = (degree, 0);
        while order < most {
            most = most.min(order + self.most_sign_changes(&rows, interval));
            // The derivative is divided by the degree, so that no coefficient grows.
            rows.drain(..length);
            for (row, power) in rows.chunks_mut(length).zip(1..) {
                row.iter_mut().for_each(|c| *c *= f64::from(power) / (degree - order) as f64);
            }
            order += 1;
        }
        most
    }

    /// Descartes' rule on an open interval: the most sign changes that the Bernstein coefficients can have. Each
    /// is a combination of the rows with weights of size 1 at most, so it errs by less than [`ROUNDING`].
    fn most_sign_changes(&self, rows: &[f64], interval: [f64; 2]) -> usize {
        let length = self.monomials.list.len();
        let degree = rows.len() / length - 1;
        // The most changes so far, if the last sign is negative, and if it is positive.
        let mut changes = [Some(0), Some(0)];
        for index in 0..=degree {
            let mut coefficient = vec![0.0; length];
            for (row, weight) in rows.chunks(length).zip(bernstein_of_powers(degree, index, interval)) {
                add_multiple(&mut coefficient, weight, row);
            }
            let [lower, upper] = self.monomials.range(&coefficient);
            let after =
                |sign: usize| changes[sign].max(changes[1 - sign].map(|n| n + usize::from(index > 0)));
            changes = [after(0).filter(|_| lower <= ROUNDING), after(1).filter(|_| upper >= -ROUNDING)];
        }
        changes[0].max(changes[1]).unwrap_or(degree)
    }
}

impl Eliminant {
    /// The form and the coefficients after the unknowns have been halved so many times, and the form until it
    /// stays within `[-1, 1]`.
    fn scaled(&self, halvings: u32) -> (Vec<f64>, Vec<Poly>) {
        let size = self.form.iter().map(|c| c.unsigned_abs()).sum::<u32>().next_power_of_two();
        let factor = BigInt::from(size) << halvings;
        (
            self.form.iter().map(|&c| f64::from(c) / f64::from(size)).collect(),
            self.coefficients.iter().zip(0..).map(|(poly, power)| poly.scaled(&factor.pow(power))).collect(),
        )
    }
}

/// One Bernstein coefficient of each power of the variable: the mean of all products of that many numbers out
/// of `index` copies of the upper end and `degree - index` of the lower.
fn bernstein_of_powers(degree: usize, index: usize, interval: [f64; 2]) -> Vec<f64> {
    let mut means = vec![0.0; degree + 1];
    means[0] = 1.0;
    for count in 1..=degree {
        let end = interval[usize::from(count <= index)];
        for power in (1..=count).rev() {
            let share = power as f64 / count as f64;
            means[power] = (1.0 - share) * means[power] + share * end * means[power - 1];
        }
    }
    means
}

/// The parameters at the centre of a box on a face.
fn centre(sides: &[Side], face: Face) -> Option<Point> {
    let mut point: Point =
        sides.iter().map(|side| BigRational::from_float(side.centre)).collect::<Option<_>>()?;
    if let Face::Outer { variable, is_negative } = face {
        let unit = BigRational::from_integer(if is_negative { -1 } else { 1 }.into());
        let scale = std::mem::replace(&mut point[variable], unit);
        point.iter_mut().for_each(|value| *value /= &scale);
    }
    Some(point)
}
