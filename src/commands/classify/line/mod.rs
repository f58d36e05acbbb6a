//! With one parameter, the answer everywhere: on the intervals between the excluded values, and at each.

#[cfg(test)]
mod tests;

use num_rational::BigRational;

use crate::algebra::factor::{distinct, factors_of_all};
use crate::algebra::polynomial::{Poly, Univariate};
use crate::arithmetic::rational::magnitude;
use crate::base::{Context, ErrorKind, Result, parallel};
use crate::commands::solve::solve;
use crate::counting::Counter;
use crate::counting::algebraic_fibre;
use crate::model::{
    Answer, Coordinate, Endpoints, Line, LineInterval, LinePoint, Options, Outcome, Problem, ResultBuilder,
};
use crate::real::roots::{Arrangement, Root, Window};

/// Up to this many complex solutions above all roots of a polynomial, solving is as quick as anything.
const FEW_SOLUTIONS: usize = 16;
/// By default, no more than this many are solved for; nor so many that the eliminant has over this many bits.
const MOST_SOLUTIONS: usize = 100;
const MOST_BITS: u64 = 100_000;
/// Significant digits of the endpoints' decimals.
const DIGITS: u32 = 15;

/// The real line, cut at the roots of the counter's polynomials.
struct Cuts<'a> {
    problem: &'a Problem,
    counter: &'a dyn Counter,
    context: &'a Context,
    /// Irreducible and distinct.
    polys: Vec<Poly>,
    /// In increasing order, each with the index of its polynomial.
    roots: Vec<(Root, usize)>,
    /// One before each root, and one after the last.
    samples: Vec<BigRational>,
    /// On the interval of each sample.
    outcomes: Vec<Outcome>,
}

pub(crate) fn line(
    problem: &Problem,
    counter: &dyn Counter,
    options: &Options,
    table: &mut ResultBuilder,
    context: &Context,
) -> Result<Line> {
    let cuts = Cuts::new(problem, counter, context)?;
    let mut at_roots: Vec<Outcome> = (0..cuts.roots.len())
        .map(|k| if cuts.is_in_domain(k) { Outcome::Undecided } else { Outcome::Outside })
        .collect();
    cuts.decide_by_sides(&mut at_roots, FEW_SOLUTIONS)?;
    cuts.decide_by_solving(&mut at_roots, options)?;

    let interval = |k: usize| LineInterval { sample: cuts.samples[k].clone(), outcome: cuts.outcomes[k] };
    let mut line = Line { points: Vec::new(), intervals: vec![interval(0)] };
    let mut seen = vec![0; cuts.polys.len()];
    for (k, ((root, index), outcome)) in cuts.roots.iter().zip(at_roots).enumerate() {
        seen[*index] += 1;
        if [outcome, cuts.outcomes[k], cuts.outcomes[k + 1]] != [Outcome::Outside; 3] {
            let (polynomial, value) =
                (table.polynomial(&cuts.polys[*index]), enclosed(root.clone(), context)?);
            line.points.push(LinePoint { polynomial, root: seen[*index], value, outcome, bifurcation: None });
            line.intervals.push(interval(k + 1));
        }
    }
    Ok(line)
}

/// A root that is rational is known exactly, so any other is not zero.
fn enclosed(mut root: Root, context: &Context) -> Result<Coordinate> {
    let bits = i64::from(DIGITS) * 10 / 3 + 12;
    while root.exact().is_none() && root.width() + bits > magnitude(root.lower()) {
        root.narrow(root.width() - bits, context)?;
    }
    Ok(Coordinate::new(root.lower().clone(), root.upper().clone(), DIGITS))
}

impl<'a> Cuts<'a> {
    fn new(problem: &'a Problem, counter: &'a dyn Counter, context: &'a Context) -> Result<Self> {
        let space = counter.space();
        let polys = distinct([space.border.clone(), factors_of_all(&space.avoided, context)?].concat());
        let arrangement =
            Arrangement::new(polys.iter().map(Univariate::from_poly).collect(), Window::default(), context)?;
        let samples = arrangement.samples(|_| true)?;
        let roots = arrangement.roots.into_iter().map(|(root, sources)| {
            (Univariate::from_poly(&polys[sources[0]]).linear_root().map_or(root, Root::rational), sources[0])
        });
        let is_inside = |sample: &BigRational| {
            space
                .domain
                .iter()
                .all(|(poly, relation)| relation.holds(Univariate::from_poly(poly).sign_at(sample)))
        };
        let inside: Vec<usize> = (0..samples.len()).filter(|&k| is_inside(&samples[k])).collect();
        let points: Vec<_> = inside.iter().map(|&k| vec![samples[k].clone()]).collect();
        let mut outcomes = vec![Outcome::Outside; samples.len()];
        for (&k, answer) in inside.iter().zip(counter.answers_at(&points, &[0], context)?) {
            outcomes[k] = Outcome::Answer(answer);
        }
        Ok(Self { problem, counter, context, roots: roots.collect(), polys, samples, outcomes })
    }

    /// A polynomial of the domain either vanishes at a root, or has the sign that it has next to it.
    fn is_in_domain(&self, root: usize) -> bool {
        self.counter.space().domain.iter().all(|(poly, relation)| {
            let vanishes = poly.exact_quotient(&self.polys[self.roots[root].1]).is_some();
            relation.holds(if vanishes {
                0
            } else {
                Univariate::from_poly(poly).sign_at(&self.samples[root])
            })
        })
    }

    /// About how many complex solutions lie above all roots of a polynomial.
    fn solutions_above(&self, index: usize) -> usize {
        self.counter.complex_solutions().max(1) * self.polys[index].degree() as usize
    }

    fn open_roots(&self, at_roots: &[Outcome]) -> Vec<usize> {
        (0..self.roots.len()).filter(|&k| at_roots[k] == Outcome::Undecided).collect()
    }

    /// Decides the roots at which the neighbouring intervals imply the answer, unless none has more than
    /// `few` solutions above its polynomial.
    fn decide_by_sides(&self, at_roots: &mut [Outcome], few: usize) -> Result<()> {
        let open = self.open_roots(at_roots);
        if open.iter().all(|&k| self.solutions_above(self.roots[k].1) <= few) {
            return Ok(());
        }
        let crossings = self.counter.crossings(&self.polys, self.context)?;
        for k in open {
            if let [Outcome::Answer(left), Outcome::Answer(right)] = self.outcomes[k..=k + 1] {
                at_roots[k] = crossings[self.roots[k].1]
                    .between(left, right)
                    .map_or(Outcome::Undecided, Outcome::Answer);
            }
        }
        Ok(())
    }

    /// Decides the other roots by solving there, where the options allow the cost.
    fn decide_by_solving(&self, at_roots: &mut [Outcome], options: &Options) -> Result<()> {
        let (open, insist) = (self.open_roots(at_roots), options.endpoints == Endpoints::All);
        let is_cheap = |index: usize| {
            let (poly, solutions) = (&self.polys[index], self.solutions_above(index));
            poly.degree() == 1
                || solutions <= FEW_SOLUTIONS
                || solutions <= MOST_SOLUTIONS && (solutions as u64).pow(2) * poly.bits() <= MOST_BITS
        };
        let is_wanted =
            |&index: &usize| open.iter().any(|&k| self.roots[k].1 == index) && (insist || is_cheap(index));
        let wanted: Vec<usize> = (0..self.polys.len()).filter(is_wanted).collect();
        let solved = |index: usize| match self.solve_above(index, options) {
            Err(error) if error.kind == ErrorKind::Limit && !insist => {
                Ok(vec![Outcome::Undecided; self.roots.len()])
            }
            outcomes => outcomes,
        };
        for (index, outcomes) in wanted.iter().zip(parallel::map(wanted.len(), &|k| solved(wanted[k]))?) {
            open.iter().filter(|&&k| self.roots[k].1 == *index).for_each(|&k| at_roots[k] = outcomes[k]);
        }
        Ok(())
    }

    /// An outcome for each root, which is right at the roots of this polynomial.
    fn solve_above(&self, index: usize, options: &Options) -> Result<Vec<Outcome>> {
        let poly = &self.polys[index];
        let everywhere = |outcome: Outcome| vec![outcome; self.roots.len()];
        if self.problem.matrices.is_empty() {
            let counts = algebraic_fibre::counts(self.problem, poly, &self.samples, self.context)?;
            let each =
                |counts: Vec<usize>| counts.into_iter().map(Answer::Count).map(Outcome::Answer).collect();
            return Ok(counts.map_or_else(|| everywhere(Outcome::Infinite), each));
        }
        let feasible = match Univariate::from_poly(poly).linear_root() {
            Some(value) => solve(self.problem, &[value], options)?.feasible,
            None => None,
        };
        Ok(everywhere(
            feasible.map_or(Outcome::Undecided, |feasible| Outcome::Answer(Answer::Feasible(feasible))),
        ))
    }
}
