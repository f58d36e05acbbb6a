//! One step of the projection phase: eliminates a variable from a set of irreducible polynomials.
//!
//! The projection operator of an open CAD takes leading coefficients, discriminants and pairwise resultants.
//! Their irreducible factors are the projection factors of the next level.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::avoidance::Avoided;
use super::event::{Event, Pair};
use super::resultant::{Resultant, Shape};
use crate::algebra::factor::{distinct, factors_of_all, factors_of_output};
use crate::algebra::interpolation::{chosen_square_free_parts, square_free_images, square_free_parts};
use crate::algebra::polynomial::{Poly, Residues, Univariate};
use crate::arithmetic::{Field, agreed};
use crate::base::{Context, Random, Result, parallel};

/// The elimination of a variable from distinct irreducible polynomials.
pub(super) struct Elimination<'a> {
    polys: &'a [Poly],
    variable: usize,
    /// The other variables that occur, which are left after the elimination.
    left: Vec<usize>,
    /// The pairs of polynomials whose resultant is needed, each with its estimated cost, cheapest first. A
    /// polynomial paired with itself stands for its discriminant.
    pairs: Vec<(Pair, f64)>,
}

/// The polynomials that an elimination yields, each with what happens over its zeros. The indices in an
/// [`Event`] count only the polynomials in which the eliminated variable occurs.
pub(super) type ProjectionFactors = BTreeMap<Poly, Event>;

/// For each resultant, its square-free parts modulo a prime, by multiplicity.
type Images = Vec<Vec<(u32, Residues)>>;

/// Which square-free parts of the resultants are worth lifting to the integers.
struct Choice {
    /// For each resultant, the multiplicities of the parts that are kept.
    chosen: Vec<Vec<u32>>,
    /// The other parts, modulo one prime.
    dropped: Vec<Avoided>,
}

/// The dropped parts are residues modulo different primes, so two choices are compared only by what they
/// keep.
impl PartialEq for Choice {
    fn eq(&self, other: &Self) -> bool {
        self.chosen == other.chosen
    }
}

/// Work on one pair. It is given the pair's index, its resultant, and polynomials that are likely to divide
/// the resultant: the factors of the two leading coefficients.
type PairWork<'w, T> = dyn Fn(usize, &Resultant, &[Poly]) -> Result<T> + Sync + 'w;

impl<'a> Elimination<'a> {
    pub fn new(polys: &'a [Poly], variable: usize) -> Self {
        let variables = polys.first().map_or(0, Poly::variables);
        let left: Vec<usize> =
            (0..variables).filter(|&v| v != variable && polys.iter().any(|p| p.uses(v))).collect();
        let here = (0..polys.len()).filter(|&i| !left.is_empty() && polys[i].uses(variable));
        let shapes: Vec<_> = here.map(|i| (i, Shape::of(&polys[i], variable))).collect();
        let all = shapes.iter().enumerate().flat_map(|(k, a)| shapes[k..].iter().map(move |b| (a, b)));
        let needed = all.filter(|(a, b)| a.0 != b.0 || polys[a.0].degree_in(variable) > 1);
        let mut pairs: Vec<_> = needed.map(|(a, b)| ((a.0, b.0), a.1.cost_with(&b.1))).collect();
        pairs.sort_by(|a, b| a.1.total_cmp(&b.1));
        Self { polys, variable, left, pairs }
    }

    /// Leaves out the resultants and discriminants of all but the pairs that a table marks.
    pub fn only(mut self, is_needed: &[Vec<bool>]) -> Self {
        self.pairs.retain(|&((i, j), _)| is_needed[i][j]);
        self
    }

    pub fn cost(&self) -> f64 {
        self.pairs.iter().map(|pair| pair.1).sum()
    }

    pub fn left(&self) -> &[usize] {
        &self.left
    }

    /// The irreducible factors of each polynomial's leading coefficient. A polynomial without the variable is
    /// its own leading coefficient.
    fn leading_factors(&self, context: &Context) -> Result<Vec<Vec<Poly>>> {
        let factors = |poly: &Poly| match poly.uses(self.variable) {
            true => factors_of_all(poly.coefficients_in(self.variable).last(), context),
            false => Ok(vec![poly.clone()]),
        };
        parallel::map(self.polys.len(), &|k| factors(&self.polys[k]))
    }

    fn for_each_pair<T: Send>(
        &self,
        leading: &[Vec<Poly>],
        context: &Context,
        work: &PairWork<T>,
    ) -> Result<Vec<T>> {
        let done = AtomicUsize::new(0);
        parallel::map(self.pairs.len(), &|index| {
            let (i, j) = self.pairs[index].0;
            let resultant = match i == j {
                true => Resultant::with_derivative(&self.polys[i], self.variable),
                false => Resultant::new(&self.polys[i], &self.polys[j], self.variable),
            };
            let outcome = work(index, &resultant, &distinct([&leading[i][..], &leading[j]].concat()))?;
            context.report(done.fetch_add(1, Ordering::Relaxed) + 1, Some(self.pairs.len()));
            Ok(outcome)
        })
    }

    /// Collects the factors of the leading coefficients and those that `work` finds for each pair, and
    /// records which pairs gave rise to each factor.
    fn gather(&self, context: &Context, work: &PairWork<Vec<Poly>>) -> Result<ProjectionFactors> {
        let leading = self.leading_factors(context)?;
        let factors = self.for_each_pair(&leading, context, work)?;
        let mut projected: ProjectionFactors =
            leading.into_iter().flatten().map(|poly| (poly, Event::Any)).collect();
        let number =
            |index: usize| self.polys[..index].iter().filter(|poly| poly.uses(self.variable)).count();
        for (factors, &((i, j), _)) in factors.into_iter().zip(&self.pairs) {
            for poly in factors {
                if let Event::Meetings(pairs) = projected.entry(poly).or_insert(Event::Meetings(Vec::new())) {
                    pairs.push((number(i), number(j)));
                }
            }
        }
        Ok(projected)
    }

    /// Eliminates the variable, and returns the irreducible projection factors.
    pub fn run_irreducible(&self, context: &Context) -> Result<ProjectionFactors> {
        self.gather(context, &|_, resultant, known| factors_of_output(resultant, known, context))
    }

    /// Eliminates the variable. If just one other is left, the results are only made square-free: nothing
    /// will be eliminated from them, and isolating their roots needs no more than that.
    pub fn run(&self, context: &Context) -> Result<ProjectionFactors> {
        if self.left.len() != 1 {
            return self.run_irreducible(context);
        }
        self.gather(context, &|_, resultant, known| Ok(square_free_parts(resultant, known, context)?.0))
    }

    /// The resultants' square-free parts modulo one prime. Returns `None` if the prime is unlucky.
    fn images(
        &self,
        leading: &[Vec<Poly>],
        last: usize,
        field: Field,
        random: &Random,
        context: &Context,
    ) -> Result<Option<Images>> {
        let images = self.for_each_pair(leading, context, &|_, resultant, known| {
            square_free_images(resultant, known, last, field, &mut random.clone(), context)
        })?;
        Ok(images.into_iter().collect())
    }

    /// Compares two eliminations that leave the same single variable. Returns polynomials whose roots include
    /// all those that both yield, and then this elimination's other polynomials, which samples only have to
    /// avoid. The choice is made modulo primes, so that the latter are never lifted to the integers.
    pub fn shared_with(&self, other: &Self, context: &Context) -> Result<(Vec<Poly>, Vec<Avoided>)> {
        let (last, variables) = (self.left[0], self.polys[0].variables());
        let (leading, other_leading) = (self.leading_factors(context)?, other.leading_factors(context)?);
        let Choice { chosen, dropped } = agreed(context, |field, random| {
            let (ours, theirs) = (
                self.images(&leading, last, field, random, context)?,
                other.images(&other_leading, last, field, random, context)?,
            );
            let Some((ours, theirs)) = ours.zip(theirs) else { return Ok(None) };
            let known =
                other_leading.iter().flatten().map(|poly| Univariate::from_poly(poly).residues(field));
            // The other elimination's polynomials, from which each part that we keep is divided out.
            let mut wanted: Vec<Residues> =
                theirs.into_iter().flatten().map(|part| part.1).chain(known).collect();
            let (mut chosen, mut dropped) = (vec![Vec::new(); ours.len()], Vec::new());
            for (index, (multiplicity, part)) in
                ours.iter().enumerate().flat_map(|(i, parts)| parts.iter().map(move |part| (i, part)))
            {
                context.check()?;
                let rest = parallel::map(wanted.len(), &|k| {
                    Ok(field.divide(wanted[k].clone(), &field.gcd(wanted[k].clone(), part.clone())).0)
                })?;
                match rest.iter().zip(&wanted).all(|(after, before)| after.len() == before.len()) {
                    true => dropped.push(Avoided::univariate(field, part, variables, last, context)),
                    false => chosen[index].push(*multiplicity),
                }
                wanted = rest;
            }
            Ok(Some(Choice { chosen, dropped }))
        })?;
        let kept = self.gather(context, &|index, resultant, known| {
            chosen_square_free_parts(resultant, known, &chosen[index], context)
        })?;
        Ok((kept.into_keys().collect(), dropped))
    }
}
