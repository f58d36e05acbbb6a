//! Bounds the number of solutions above every point of parameter space.
//!
//! Above a box of parameters, the pieces that may hold solutions fall into clusters. On a cluster, a linear form
//! in the unknowns stays within an interval. Its values at the solutions are roots of its eliminant, and Descartes'
//! rule bounds their number in that interval, for the whole box at once. That works where solutions meet too. A
//! box whose clusters add up to too many is halved.

use num_rational::BigRational;

use super::are_excluded;
use super::eliminant::{Eliminant, ScaledEliminant};
use super::piece::{Constraints, Piece, STEPS_PER_COEFFICIENT, Side};
use super::taylor::{Face, MOST_HALVINGS, Monomials};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Result, parallel};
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

/// A box that takes more pieces than this to narrow most likely has a curve of solutions above it, which no
/// halving removes. The limit also bounds the memory.
const MOST_PIECES: usize = 1 << 15;

/// This many boxes are halved together. The number is fixed, so that the result does not depend on the threads.
const ROUND: usize = 16;

/// After this many steps, a few seconds, the share of the space that is done predicts what the rest will take.
/// The shares are uneven, so the proof is given up only if the budget would be exceeded this many times over.
const STEPS_BEFORE_FORECAST: f64 = 5e9;
const FORECAST_MARGIN: f64 = 10.0;

/// Progress is reported in this many parts of the space.
const PARTS: usize = 1000;

/// The outcome of trying to prove a bound.
pub(crate) enum Verdict {
    Proved,
    /// These points lie ever closer to one near which the bound seems false.
    Doubted(Vec<Point>),
    /// The budget ran out, or was about to.
    Unknown,
}

/// A system whose unknowns have been scaled so that all solutions lie above the faces of the parameters' cube.
pub(crate) struct Fibres<'a> {
    parameters: usize,
    constraints: Constraints,
    eliminants: Vec<ScaledEliminant<'a>>,
    /// In the parameters alone.
    monomials: Monomials,
}

/// A box of parameters.
struct Base {
    face: Face,
    sides: Vec<Side>,
    halvings: usize,
    /// They cover the solutions above it.
    pieces: Vec<Piece>,
    /// For each eliminant, the rows of its coefficients.
    rows: Vec<Vec<f64>>,
}

/// What looking at one box shows.
enum Finding {
    Bounded,
    Undecided(Base),
    /// It is undecided, and may not be halved again.
    Stuck(Base),
}

impl<'a> Fibres<'a> {
    /// The conditions' variables are the parameters, then the unknowns. Returns `None` if they are too large,
    /// or if no bound on the unknowns is found within the budget.
    pub fn new(
        parameters: usize,
        conditions: &[(Poly, Relation)],
        eliminants: &'a [Eliminant],
        budget: &mut Budget,
        context: &Context,
    ) -> Result<Option<Self>> {
        let variables = conditions.first().map_or(0, |(poly, _)| poly.variables());
        let degree = eliminants.iter().map(Eliminant::total_degree).max();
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
                let eliminants =
                    eliminants.iter().map(|exact| ScaledEliminant::new(exact, doublings)).collect();
                return Ok(Some(Self { parameters, constraints, eliminants, monomials }));
            }
        }
        Ok(None)
    }

    /// Tries to prove that almost all parameters have no more than `most` solutions.
    pub fn have_at_most(&self, most: usize, budget: Budget, context: &Context) -> Result<Verdict> {
        let faces = Vec::from_iter([Face::Finite].into_iter().chain(Face::outer(0..self.parameters)));
        let mut findings = parallel::map(faces.len(), &|k| self.examine(self.on(faces[k]), most, context))?;
        let (mut undecided, mut spent) = (Vec::new(), 0.0);
        loop {
            for (finding, steps) in findings {
                spent += steps;
                match finding {
                    Finding::Bounded => {}
                    Finding::Undecided(base) => undecided.push(base),
                    Finding::Stuck(base) => return Ok(Verdict::Doubted(base.trail())),
                }
            }
            if undecided.is_empty() {
                return Ok(Verdict::Proved);
            }
            let done = 1.0 - undecided.iter().map(Base::share).sum::<f64>() / faces.len() as f64;
            let is_too_slow = spent > STEPS_BEFORE_FORECAST && !budget.covers(spent / done / FORECAST_MARGIN);
            if is_too_slow || !budget.covers(spent) {
                return Ok(Verdict::Unknown);
            }
            context.report((done * PARTS as f64) as usize, Some(PARTS));
            // The latest boxes come first, so that few are stored and a false claim fails soon.
            let round = undecided.split_off(undecided.len().saturating_sub(ROUND));
            let examine = |k: usize| self.examine(self.half(&round[k / 2], k % 2 == 1), most, context);
            findings = parallel::map(2 * round.len(), &examine)?;
        }
    }

    /// Also returns the steps that it took.
    fn examine(&self, mut base: Base, most: usize, context: &Context) -> Result<(Finding, f64)> {
        context.check()?;
        let mut steps = base.rows.iter().map(Vec::len).sum::<usize>() as f64 * STEPS_PER_COEFFICIENT;
        let finding = if !self.narrow(&mut base.pieces, &mut steps) {
            Finding::Stuck(base)
        } else if self.bound(&base) <= most {
            Finding::Bounded
        } else if base.halvings < (HALVINGS_PER_PARAMETER * self.parameters).min(MOST_HALVINGS)
            && base.pieces.iter().all(|piece| piece.may_halve(MOST_HALVINGS))
        {
            Finding::Undecided(base)
        } else {
            Finding::Stuck(base)
        };
        Ok((finding, steps))
    }

    fn on(&self, face: Face) -> Base {
        Base {
            face,
            sides: Side::of(face, self.parameters),
            halvings: 0,
            pieces: vec![self.constraints.on(face)],
            rows: self.eliminants.iter().map(|eliminant| eliminant.rows(&self.monomials, face)).collect(),
        }
    }

    /// The parameters are halved in turn.
    fn half(&self, base: &Base, upper: bool) -> Base {
        let (variable, mut sides) = (base.halvings % self.parameters, base.sides.clone());
        sides[variable] = sides[variable].half(upper);
        Base {
            face: base.face,
            sides,
            halvings: base.halvings + 1,
            pieces: base.pieces.iter().map(|piece| self.constraints.half(piece, variable, upper)).collect(),
            rows: base.rows.iter().map(|rows| self.monomials.halved(rows, variable, upper)).collect(),
        }
    }

    /// Halves pieces in the unknowns until those are as fine as the parameters, and keeps the ones that may
    /// hold a solution. Returns whether [`MOST_PIECES`] sufficed; if not, some are lost.
    fn narrow(&self, kept: &mut Vec<Piece>, steps: &mut f64) -> bool {
        let (constraints, mut pieces) = (&self.constraints, std::mem::take(kept));
        for _ in 0..MOST_PIECES {
            let Some(mut piece) = pieces.pop() else { return true };
            *steps += constraints.steps(&piece);
            if constraints.exclude(&mut piece) {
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
        false
    }

    /// A bound on the number of solutions above almost every point of a box.
    fn bound(&self, base: &Base) -> usize {
        let values = |piece: &Piece| {
            let unknowns = &piece.sides[self.parameters..];
            self.eliminants.iter().map(|eliminant| eliminant.values(unknowns)).collect()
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
            let bounds = self.eliminants.iter().zip(&base.rows).zip(hulls);
            let bounds =
                bounds.map(|((eliminant, rows), hull)| eliminant.most_roots(&self.monomials, rows, hull));
            total += bounds.min().expect("there is an eliminant");
        }
        total
    }
}

impl Base {
    /// Of its face's volume.
    fn share(&self) -> f64 {
        (0..self.halvings).fold(1.0, |share, _| share / 2.0)
    }

    /// The centres of the boxes that it lies in, from the largest down to its own.
    fn trail(&self) -> Vec<Point> {
        let mut sides = Side::of(self.face, self.sides.len());
        let halve = |variable: usize| {
            sides[variable] = sides[variable].half(self.sides[variable].centre > sides[variable].centre);
            centre(&sides, self.face)
        };
        (0..self.sides.len()).cycle().take(self.halvings).filter_map(halve).collect()
    }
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
