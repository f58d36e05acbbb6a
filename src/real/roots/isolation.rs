//! Isolates the real roots of a square-free polynomial, by Descartes' rule of signs and bisection.
//!
//! Each half line is bisected until the Bernstein coefficients on every piece have no sign variation, which
//! proves that it holds no root, or one, which proves that it holds exactly one. For a square-free polynomial
//! this ends, by Vincent's theorem. The coefficients are truncated with a proven error bound, and the
//! precision is doubled whenever that bound leaves a sign in doubt.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Root;
use super::bernstein::{DescartesTest, on_half_line};
use crate::algebra::polynomial::Univariate;
use crate::arithmetic::rational::{dyadic, floor_scaled, less};
use crate::arithmetic::sign;
use crate::base::{Context, Error, Result, parallel};

/// From this degree on, the two half lines are worth a thread each. The value is tuned.
const PARALLEL_DEGREE: usize = 100;

/// From this degree on, the roots of a polynomial `q(xᵏ)` are found from those of `q`, which has a lower
/// degree. The value is tuned.
const STRIDE_DEGREE: usize = 16;

/// The first precision of the Bernstein coefficients is a fixed number of bits, and some more for each
/// degree. These tuned values affect only speed, since the precision doubles when it is too low.
const FIRST_PRECISION: u64 = 64;
const PRECISION_PER_DEGREE: u64 = 2;

/// The bits after the point with which a separator between two roots is first tried. They double on failure.
const FIRST_SEPARATOR_BITS: i64 = 8;

/// An open interval of the line. A missing end is infinite.
#[derive(Clone, Debug, Default)]
pub(crate) struct Window {
    pub lower: Option<BigRational>,
    pub upper: Option<BigRational>,
}

impl Window {
    fn mirrored(&self) -> Self {
        Self { lower: self.upper.as_ref().map(|end| -end), upper: self.lower.as_ref().map(|end| -end) }
    }

    fn holds(&self, root: &mut Root) -> bool {
        self.lower.as_ref().is_none_or(|end| root.compare_with(end).is_gt())
            && self.upper.as_ref().is_none_or(|end| root.compare_with(end).is_lt())
    }
}

/// The real roots of a nonzero square-free polynomial within a window, in increasing order and with
/// disjoint intervals.
pub(crate) fn isolate(mut poly: Univariate, window: &Window, context: &Context) -> Result<Vec<Root>> {
    let mut rational = Vec::new();
    let mut roots = loop {
        let root = match poly.linear_root() {
            Some(root) => root,
            None if poly.degree() == 0 => break Vec::new(),
            None if poly.coefficients()[0].is_zero() => BigRational::zero(),
            None => match both_half_lines(&poly, window, context)? {
                Ok(roots) => break roots,
                Err(root) => root,
            },
        };
        let quotient = poly.exact_quotient(&Univariate::vanishing_at(&root));
        poly = quotient.ok_or_else(|| Error::internal("a root does not divide"))?;
        rational.push(root);
    };
    for value in rational {
        let position =
            roots.iter_mut().map(|root| root.compare_with(&value)).filter(|side| side.is_lt()).count();
        roots.insert(position, Root::rational(value));
    }
    roots.retain_mut(|root| window.holds(root));
    Ok(roots)
}

/// Isolated roots, or a rational root that a bisection hit, which has to be divided out first.
type Outcome<T> = std::result::Result<Vec<T>, BigRational>;

/// The ends of an interval, and the sign at the lower one.
type Bracket = (BigRational, BigRational, i8);

/// Isolates the negative roots as the positive roots of `p(−x)`, and then the positive ones.
fn both_half_lines(poly: &Univariate, window: &Window, context: &Context) -> Result<Outcome<Root>> {
    let alternated =
        poly.coefficients().iter().enumerate().map(|(k, c)| if k % 2 == 0 { c.clone() } else { -c });
    let mirror = Univariate::new(alternated.collect());
    let sides = (
        || positive_roots(&mirror, window.mirrored(), context),
        || positive_roots(poly, window.clone(), context),
    );
    let (negative, positive) = if poly.degree() < PARALLEL_DEGREE {
        (sides.0(), sides.1())
    } else {
        parallel::join(sides.0, sides.1)
    };
    Ok(match (negative?, positive?) {
        (Err(root), _) => Err(-root),
        (_, Err(root)) => Err(root),
        (Ok(negative), Ok(positive)) => {
            let poly = Arc::new(poly.clone());
            let negative = negative.into_iter().rev().map(|(lower, upper, sign)| (-upper, -lower, -sign));
            Ok(negative
                .chain(positive)
                .map(|(lower, upper, sign)| Root::isolated(poly.clone(), lower, upper, sign))
                .collect())
        }
    })
}

/// The part `index/2^depth ≤ t ≤ (index + 1)/2^depth` of the half line `x = 2^scale·t/(1 − t)`.
struct Subinterval {
    index: BigInt,
    depth: u64,
}

impl Subinterval {
    /// The lower or upper end; `None` for infinity.
    fn end(&self, upper: bool, scale: i64) -> Option<BigRational> {
        let index = &self.index + u32::from(upper);
        let rest = (BigInt::one() << self.depth) - &index;
        // The two share no odd factor, since their sum is a power of two.
        let twos = rest.trailing_zeros()?;
        let (numerator, denominator) = dyadic(index, scale - twos as i64).into_raw();
        Some(BigRational::new_raw(numerator, denominator * (rest >> twos)))
    }

    /// Whether this interval lies wholly outside the window.
    fn misses(&self, window: &Window, scale: i64) -> bool {
        window.lower.as_ref().is_some_and(|bound| self.end(true, scale).is_some_and(|end| !less(bound, &end)))
            || window
                .upper
                .as_ref()
                .is_some_and(|bound| self.end(false, scale).is_some_and(|end| !less(&end, bound)))
    }
}

/// Brackets the positive roots in the window, and perhaps some outside it. Zero must not be a root.
fn positive_roots(poly: &Univariate, mut window: Window, context: &Context) -> Result<Outcome<Bracket>> {
    let (coefficients, degree) = (poly.coefficients(), poly.degree());
    let signs: Vec<i8> = coefficients.iter().map(sign).filter(|&sign| sign != 0).collect();
    let bound = || dyadic(BigInt::one(), poly.root_bound());
    match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
        0 => return Ok(Ok(Vec::new())),
        1 => return Ok(Ok(vec![(BigRational::zero(), bound(), signs[0])])),
        _ if window.upper.as_ref().is_some_and(|end| !end.is_positive()) => return Ok(Ok(Vec::new())),
        _ => {}
    }
    let exponents = (0..=degree).filter(|&k| !coefficients[k].is_zero());
    let stride = exponents.fold(0, num_integer::gcd);
    if stride > 1 && degree >= STRIDE_DEGREE {
        let inner = Univariate::new(coefficients.iter().step_by(stride).cloned().collect());
        let mut separators = separators_under_power(inner, stride as u32, context)?;
        separators.extend((!separators.is_empty()).then(bound));
        let bracket =
            |(pair, flip): (&[BigRational], i8)| (pair[0].clone(), pair[1].clone(), signs[0] * flip);
        return Ok(Ok(separators.windows(2).zip([1, -1].into_iter().cycle()).map(bracket).collect()));
    }
    // Centre the subdivision on the geometric mean of the roots.
    let spread = coefficients[0].bits() as i64 - coefficients[degree].bits() as i64;
    let scale = (spread + degree as i64 / 2).div_euclid(degree as i64);
    let mut precision = FIRST_PRECISION + PRECISION_PER_DEGREE * degree as u64;
    let mut brackets = Vec::new();
    'restart: loop {
        let mut pending = vec![(
            Subinterval { index: BigInt::zero(), depth: 0 },
            on_half_line(coefficients, scale, precision),
        )];
        while let Some((piece, bernstein)) = pending.pop() {
            if piece.misses(&window, scale) {
                continue;
            }
            let end = |upper: bool| piece.end(upper, scale).unwrap_or_else(bound);
            match bernstein.descartes_test() {
                DescartesTest::NoRoot => {}
                DescartesTest::OneRoot(sign) => brackets.push((end(false), end(true), sign)),
                DescartesTest::Subdivide => {
                    context.check()?;
                    let [left, right] = bernstein.split();
                    let half = |offset: u32| Subinterval {
                        index: &piece.index * 2u32 + offset,
                        depth: piece.depth + 1,
                    };
                    pending.extend([(half(1), right), (half(0), left)]);
                }
                DescartesTest::Imprecise(upper) if poly.sign_at(&end(upper)) == 0 => {
                    return Ok(Err(end(upper)));
                }
                DescartesTest::Imprecise(_) => {
                    // Start again with more bits, skipping the part of the line that is already done.
                    window.lower = window.lower.into_iter().chain([end(false)]).max();
                    precision *= 2;
                    continue 'restart;
                }
            }
        }
        return Ok(Ok(brackets));
    }
}

/// For each positive root of `inner(x^stride)`, returns a rational between it and the root before it. The
/// first of these separators is 0.
fn separators_under_power(inner: Univariate, stride: u32, context: &Context) -> Result<Vec<BigRational>> {
    let mut roots = isolate(inner, &Window { lower: Some(BigRational::zero()), upper: None }, context)?;
    let mut separators = Vec::from_iter(roots.first().map(|_| BigRational::zero()));
    for k in 1..roots.len() {
        while !less(roots[k - 1].upper(), roots[k].lower()) {
            roots[k - 1..=k].iter_mut().for_each(Root::bisect);
        }
        let (mut bits, power) = (FIRST_SEPARATOR_BITS, i64::from(stride));
        separators.push(loop {
            let separator = floor_scaled(roots[k - 1].upper(), bits * power).nth_root(stride) + 1u32;
            if less(&dyadic(separator.pow(stride), -bits * power), roots[k].lower()) {
                break dyadic(separator, -bits);
            }
            bits *= 2;
        });
    }
    Ok(separators)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;
    use crate::testing::{integer, rational};

    /// The number of real roots, by Sturm's theorem.
    fn sturm_count(poly: &Univariate) -> usize {
        let mut chain = vec![poly.clone(), poly.derivative()];
        while let [.., a, b] = &chain[..]
            && b.degree() > 0
        {
            let mut rest = a.clone();
            while rest.degree() >= b.degree() {
                let shift = [vec![BigInt::zero(); rest.degree() - b.degree()], vec![BigInt::one()]].concat();
                let (top, lead) = (rest.leading_coefficient(), b.leading_coefficient());
                rest =
                    rest.combination(&lead.abs(), &b.times(&Univariate::new(shift)), &(-top * lead.signum()));
            }
            let negated = Univariate::new(vec![-rest.leading_coefficient().signum()]);
            chain.push(rest.normalized().times(&negated));
        }
        let variations = |at: fn(&Univariate) -> bool| {
            chain.windows(2).filter(|pair| at(&pair[0]) != at(&pair[1])).count()
        };
        variations(|p| p.leading_coefficient().is_positive() == (p.degree() % 2 == 0))
            - variations(|p| p.leading_coefficient().is_positive())
    }

    #[test]
    fn counts_agree_with_sturm_sequences() {
        let (mut random, context) = (Random::new(13), Context::default());
        for round in 0..300 {
            let coefficient = |_| {
                let bits = random.below([3, 12, 150][round % 3]);
                integer(&mut random, bits)
            };
            let poly = Univariate::new((0..3 + round % 19).map(coefficient).collect())
                .square_free(&context)
                .unwrap();
            if poly.degree() > 0 {
                let roots = isolate(poly.clone(), &Window::default(), &context).unwrap();
                assert_eq!(roots.len(), sturm_count(&poly), "{poly:?}");
            }
        }
    }

    #[test]
    fn polynomials_in_a_power_have_each_root_bracketed() {
        let (mut random, context) = (Random::new(15), Context::default());
        for round in 0..60 {
            let planted = (0..1 + round % 7)
                .map(|_| Univariate::vanishing_at(&rational(&mut random, 1 + round as u32 % 9)));
            let inner =
                planted.fold(Univariate::new([-2, 0, 1].map(BigInt::from).to_vec()), |p, q| p.times(&q));
            let spaced = |c: &BigInt| [c.clone()].into_iter().chain(vec![BigInt::zero(); 1 + round % 6]);
            let poly = Univariate::new(inner.coefficients().iter().flat_map(spaced).collect());
            let poly = poly.square_free(&context).unwrap();
            let mut roots = isolate(poly.clone(), &Window::default(), &context).unwrap();
            assert_eq!(roots.len(), sturm_count(&poly), "{poly:?}");
            roots.iter_mut().for_each(|root| root.narrow(-60, &context).unwrap());
            assert!(
                roots.iter().all(|root| poly.sign_at(root.lower()) == -poly.sign_at(root.upper())),
                "{poly:?}"
            );
            assert!(roots.windows(2).all(|pair| pair[0].upper() < pair[1].lower()), "{poly:?}");
        }
    }

    #[test]
    fn finds_planted_clusters_within_a_window() {
        let (mut random, context) = (Random::new(14), Context::default());
        for round in 0..40 {
            let mut planted: Vec<BigRational> = (0..2 + round).map(|_| rational(&mut random, 12)).collect();
            let tiny = dyadic(BigInt::one(), -12 * round);
            planted.extend([&planted[0] + &tiny, &planted[1] - &tiny * &tiny, tiny.recip()]);
            planted.sort();
            planted.dedup();
            let no_real_roots = Univariate::new([3, 1, 0, 0, 5].map(BigInt::from).to_vec());
            let poly =
                planted.iter().fold(no_real_roots, |poly, root| poly.times(&Univariate::vanishing_at(root)));
            let lower = (round % 2 == 0).then(|| rational(&mut random, 3));
            planted.retain(|root| lower.as_ref().is_none_or(|lower| lower < root));
            let mut roots = isolate(poly, &Window { lower, upper: None }, &context).unwrap();
            assert_eq!(roots.len(), planted.len());
            assert!(roots.iter_mut().zip(&planted).all(|(root, value)| root.compare_with(value).is_eq()));
        }
    }
}
