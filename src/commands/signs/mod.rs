//! Perrucci and Roy's algorithm `Real-nonreal Sign Determination` (section 3), at a point or over all open sets.

mod family;

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use num_rational::BigRational;

use crate::algebra::polynomial::Poly;
use crate::algebra::quotient::{HermiteMatrices, Powers, Quotient};
use crate::arithmetic::rational::height;
use crate::base::{Context, Error, ErrorKind, Result, Stage};
use crate::counting::{finite_algebra, space_of};
use crate::model::{FORMAT, Options, Polynomial, Problem, Realization, Samples, SignConditions};
use crate::real::sampling::{Budget, Cells, Point, Sampler};
use crate::real::signs::conditions::Signs;
use crate::real::signs::determine_signs;
use crate::real::signs::zero_nonzero::{self, Pattern, Product};

/// The signs that the inequalities' polynomials take on the real solutions of the equations, and which of
/// them vanish on the other complex solutions. The inequalities' directions play no part.
///
/// With a point, the result is exact there, on the border too. Without one, it lists all that is realised
/// over some open part of the domain, each with a witness.
///
/// ```
/// use rootscape::{BigRational, Options, Problem, signs};
///
/// let problem = Problem::parse("parameters: a\nunknowns: x\nx^4 = a\nx > 0\nx^2 + 1 > 0")?;
/// let result = signs(&problem, Some(&[BigRational::from_integer(1.into())]), &Options::default())?;
/// assert_eq!([&result.real[0].signs, &result.real[1].signs], [&[-1, 1], &[1, 1]]);
/// assert_eq!((&result.nonreal[0].signs[..], result.nonreal[0].count), (&[1, 0][..], 2));
/// # Ok::<(), rootscape::Error>(())
/// ```
///
/// # Errors
/// If the point has the wrong length, or the problem has a matrix inequality; without a point, those of
/// [`classify`](crate::classify); [`ErrorKind::Limit`] if [`Options::minors`] asks for over 20,000 minors.
pub fn signs(problem: &Problem, at: Option<&[BigRational]>, options: &Options) -> Result<SignConditions> {
    problem.refuse_matrices("sign conditions are those on the solutions of equations")?;
    problem.refuse_roots("sign conditions")?;
    let context = options.context_for(problem);
    let polys: Vec<Poly> = problem.inequalities().into_iter().map(|(poly, _)| poly).collect();
    let minors = options.minors.then(|| {
        family::principal_minors(&finite_algebra(problem, &context)?, &polys, &context.enter(Stage::Matrices))
    });
    let minors = minors.transpose()?;
    let mut found = Found::default();
    let (mut in_domain, mut finite, mut excluded) = (None, true, Vec::new());
    match at.or(problem.parameters.is_empty().then_some(&[])) {
        Some(point) => {
            finite = found.add_point(problem, point, options)?;
            in_domain =
                Some(problem.domain().iter().all(|(poly, relation)| relation.holds(poly.sign_at(point))));
        }
        None => excluded = found.add_open_sets(problem, polys.clone(), options.samples, &context)?,
    }

    let names: Arc<[String]> = [&problem.parameters[..], &problem.unknowns].concat().into();
    let named =
        |polys: Vec<Poly>| polys.into_iter().map(|poly| Polynomial { poly, names: names.clone() }).collect();
    let listed = |found: BTreeMap<Signs, Realization>| {
        found.into_values().filter(|_| in_domain != Some(false)).collect()
    };
    Ok(SignConditions {
        format: FORMAT,
        parameters: problem.parameters.clone(),
        unknowns: problem.unknowns.clone(),
        polynomials: named(polys),
        at: in_domain.map(|_| at.unwrap_or_default().to_vec()),
        in_domain,
        finite,
        real: listed(found.real),
        nonreal: listed(found.nonreal),
        excluded: named(excluded),
        minors: minors.map(named),
    })
}

/// The conditions seen so far, each with its simplest witness.
#[derive(Default)]
struct Found {
    real: BTreeMap<Signs, Realization>,
    nonreal: BTreeMap<Signs, Realization>,
}

/// The patterns of zeros on all complex solutions, off the border. A Hermite matrix's rank is the query.
fn complex_patterns(matrices: &HermiteMatrices, context: &Context) -> Result<Vec<(Pattern, usize)>> {
    zero_nonzero::determine(matrices.polys.len(), &mut |products| {
        let powers = |product: &Product| product.iter().map(|&index| (index, 1)).collect::<Powers>();
        let found = matrices.of(&Vec::from_iter(products.iter().map(powers)), context)?;
        Ok(found.iter().map(|matrix| matrix.rank).collect())
    })
}

impl Found {
    /// False if there are infinitely many complex solutions.
    fn add_point(&mut self, problem: &Problem, point: &[BigRational], options: &Options) -> Result<bool> {
        let fixed = problem.at_point(point)?;
        let context = options.context_for(&fixed);
        let Quotient::Finite(algebra) =
            Quotient::new(&fixed.equations(), 0, fixed.unknowns.len(), &context.enter(Stage::Basis))?
        else {
            return Ok(false);
        };
        // A polynomial may lose its unknowns at the point, so the problem's own constraints say which to take.
        let pairs = problem.constraints.iter().zip(&fixed.constraints);
        let polys =
            pairs.filter(|(own, _)| problem.restricts_unknowns(own)).map(|(_, c)| c.poly.clone()).collect();
        let context = context.enter(Stage::Counts);
        let matrices = HermiteMatrices::new(algebra, polys, &context)?;
        self.add(&matrices, &complex_patterns(&matrices, &context)?, &[point.to_vec()], &[], &context)?;
        Ok(true)
    }

    /// Returns the polynomials off whose zeros nothing else is realised.
    fn add_open_sets(
        &mut self,
        problem: &Problem,
        polys: Vec<Poly>,
        samples: Samples,
        context: &Context,
    ) -> Result<Vec<Poly>> {
        let sampler = match samples {
            Samples::None => {
                return Err(Error::new(ErrorKind::Input, "sign conditions need samples, or a point"));
            }
            Samples::Cells => Sampler::Cylindrical,
            Samples::CriticalPoints => Sampler::CriticalPoints,
            Samples::Auto => Sampler::Cheaper,
        };
        let matrices =
            HermiteMatrices::new(finite_algebra(problem, context)?, polys, &context.enter(Stage::Matrices))?;
        let complex = complex_patterns(&matrices, context)?;
        let context = context.enter(Stage::Border);
        let mut border = matrices.discriminant_factors(&context)?;
        for index in (0..matrices.polys.len()).filter(|_| !complex.is_empty()) {
            border.extend(matrices.norm_factors(index, &context)?);
        }
        let space = space_of(problem, border, matrices.algebra.leading_factors.clone(), &context)?;
        let cells = Cells::by(sampler, &space, &mut { Budget::UNLIMITED }, &context)?;
        let cells = cells.ok_or_else(|| Error::internal("an unlimited budget ran out"))?;
        let order = cells.order();
        let visit = |points: &[Point]| {
            self.add(&matrices, &complex, points, &order, &context).map(ControlFlow::Continue)
        };
        let _ = cells.for_each_batch(&context, visit)?;
        Ok([space.border, space.avoided].concat())
    }

    /// Notes the conditions at these points. The solutions that are not real are those that are left over.
    fn add(
        &mut self,
        matrices: &HermiteMatrices,
        complex: &[(Pattern, usize)],
        points: &[Point],
        order: &[usize],
        context: &Context,
    ) -> Result<()> {
        if complex.is_empty() {
            return Ok(());
        }
        let tallies =
            determine_signs(matrices, &Vec::from_iter(0..matrices.polys.len()), points, order, context)?;
        for (tally, point) in tallies.into_iter().zip(points) {
            for (pattern, total) in complex {
                let alike = tally
                    .iter()
                    .filter(|(signs, _)| signs.iter().map(|&sign| sign != 0).eq(pattern.iter().copied()));
                let left = total.checked_sub(alike.map(|entry| entry.1).sum());
                let left =
                    left.ok_or_else(|| Error::internal("there are more real solutions than complex ones"))?;
                note(&mut self.nonreal, pattern.iter().map(|&nonzero| nonzero.into()).collect(), left, point);
            }
            tally.into_iter().for_each(|(signs, count)| note(&mut self.real, signs, count, point));
        }
        Ok(())
    }
}

fn note(found: &mut BTreeMap<Signs, Realization>, signs: Signs, count: usize, point: &Point) {
    if count > 0 && found.get(&signs).is_none_or(|known| height(point) < height(&known.witness)) {
        found.insert(signs.clone(), Realization { signs, count, witness: point.clone() });
    }
}
