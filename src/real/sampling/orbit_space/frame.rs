//! Linear coordinates in which the reflections that preserve a border change signs and swap coordinates.
//!
//! The reflections are searched for among those with small entries, at one point modulo a prime. That only suggests
//! the coordinates: the symmetries are then checked exactly, and a false or missed reflection costs nothing but time.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::polynomial::{Monomial, Poly};
use crate::arithmetic::{Field, Primes};
use crate::base::{Context, Result};
use crate::real::sampling::Point;

/// The search is left out if it would evaluate more terms than this, which takes about a second.
const MOST_TERMS_EVALUATED: f64 = 1e8;

/// A vector, or the coefficients of a linear form.
type Vector = Vec<BigRational>;

fn dot(a: &Vector, b: &Vector) -> BigRational {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `a − factor · b`.
fn less_multiple(a: &Vector, factor: &BigRational, b: &Vector) -> Vector {
    a.iter().zip(b).map(|(a, b)| a - factor * b).collect()
}

fn unit(length: usize, index: usize) -> Vector {
    (0..length).map(|k| BigInt::from(u8::from(k == index)).into()).collect()
}

/// The map `x ↦ x − mirror(x) · direction`, where `mirror(direction) = 2`.
#[derive(Clone)]
struct Reflection {
    mirror: Vector,
    direction: Vector,
}

impl Reflection {
    fn of_point(&self, point: &Vector) -> Vector {
        less_multiple(point, &dot(&self.mirror, point), &self.direction)
    }

    fn of_form(&self, form: &Vector) -> Vector {
        less_multiple(form, &dot(form, &self.direction), &self.mirror)
    }

    fn is_perpendicular_to(&self, other: &Self) -> bool {
        dot(&self.mirror, &other.direction).is_zero() && dot(&other.mirror, &self.direction).is_zero()
    }

    /// Its conjugates under some reflections, if they are all perpendicular to each other. Their mirrors can then be
    /// coordinates, which those reflections permute up to sign.
    fn perpendicular_class(&self, all: &[Self]) -> Option<Vec<Self>> {
        let (mut class, mut done) = (vec![self.clone()], 0);
        while let Some(Self { mirror, direction }) = class.get(done).cloned() {
            for other in all {
                let conjugate =
                    Self { mirror: other.of_form(&mirror), direction: other.of_point(&direction) };
                let negated: Vector = conjugate.mirror.iter().map(|c| -c).collect();
                if class.iter().all(|known| known.mirror != conjugate.mirror && known.mirror != negated) {
                    class.iter().all(|known| known.is_perpendicular_to(&conjugate)).then_some(())?;
                    class.push(conjugate);
                }
            }
            done += 1;
        }
        Some(class)
    }
}

/// The square of the product of some polynomials at a point, from the residues of their coefficients.
fn squared_product(field: Field, polys: &[Poly], residues: &[Vec<u32>], point: &[u32]) -> u32 {
    let degree = polys.iter().map(Poly::degree).max().unwrap_or(0) as usize;
    let powers: Vec<Vec<u32>> = point.iter().map(|&value| field.powers(value, degree + 1)).collect();
    let term = |monomial: &Monomial, c: u32| {
        monomial.iter().zip(&powers).fold(c, |term, (&power, powers)| field.mul(term, powers[power as usize]))
    };
    let product = polys.iter().zip(residues).fold(field.one(), |product, (poly, residues)| {
        let terms = poly.terms().iter().zip(residues).map(|((monomial, _), &c)| term(monomial, c));
        field.mul(product, terms.fold(0, |sum, term| field.add(sum, term)))
    });
    field.mul(product, product)
}

/// The reflections that seem to permute some polynomials, of those whose mirror has entries up to 2 and whose direction
/// has entries up to 1. They include the swap of one parameter with the negated sum of them all.
fn small_reflections(polys: &[Poly], variables: usize, context: &Context) -> Result<Vec<Reflection>> {
    let support: Vec<usize> = (0..variables).filter(|&v| polys.iter().any(|poly| poly.uses(v))).collect();
    let terms: usize = polys.iter().map(|poly| poly.terms().len()).sum();
    if 15f64.powi(support.len() as i32) / 4.0 * terms as f64 > MOST_TERMS_EVALUATED {
        return Ok(Vec::new());
    }
    let mut vectors = vec![vec![0i64; variables]];
    for variable in support {
        let with =
            |vector: &[i64], entry: i64| [&vector[..variable], &[entry], &vector[variable + 1..]].concat();
        vectors =
            vectors.iter().flat_map(|vector| [0, 1, -1, 2, -2].map(|entry| with(vector, entry))).collect();
    }
    // Of the multiples of a vector, one is enough.
    vectors.retain(|vector| {
        vector.iter().find(|&&entry| entry != 0) > Some(&0) && vector.iter().any(|entry| entry.abs() == 1)
    });

    let (field, mut random) = Primes::new(context.random("reflections")).draw();
    let residues: Vec<Vec<u32>> =
        polys.iter().map(|poly| field.residues(poly.terms().iter().map(|t| &t.1))).collect();
    let point = field.random_point(variables, &mut random);
    let (value, residue) =
        (squared_product(field, polys, &residues, &point), |n: i64| field.residue(&n.into()));
    let mut found = Vec::new();
    for mirror in &vectors {
        context.check()?;
        let height =
            mirror.iter().zip(&point).fold(0, |sum, (&c, &x)| field.add(sum, field.mul(residue(2 * c), x)));
        for direction in vectors.iter().filter(|vector| vector.iter().all(|entry| entry.abs() <= 1)) {
            let pairing: i64 = mirror.iter().zip(direction).map(|(a, b)| a * b).sum();
            if pairing == 0 {
                continue;
            }
            let step = field.mul(height, field.inverse(residue(pairing)));
            let image: Vec<u32> = point
                .iter()
                .zip(direction)
                .map(|(&x, &c)| field.sub(x, field.mul(step, residue(c))))
                .collect();
            if squared_product(field, polys, &residues, &image) == value {
                found.push(Reflection {
                    mirror: mirror.iter().map(|&c| BigInt::from(c).into()).collect(),
                    direction: direction
                        .iter()
                        .map(|&c| BigRational::new((2 * c).into(), pairing.into()))
                        .collect(),
                });
            }
        }
    }
    Ok(found)
}

/// A linear change of coordinates, as a sequence of steps. Each replaces one variable by a linear form.
#[derive(Default)]
pub(super) struct Frame(Vec<(usize, Vector)>);

impl Frame {
    /// Coordinates that are likely to show symmetries of some polynomials. `None` if there is no sign of any.
    pub fn suggested_by(polys: &[Poly], variables: usize, context: &Context) -> Result<Option<Self>> {
        let all = small_reflections(polys, variables, context)?;
        let mut classes: Vec<_> = all.iter().filter_map(|one| one.perpendicular_class(&all)).collect();
        classes.sort_by_key(|class| std::cmp::Reverse(class.len()));
        let mut chosen: Vec<Reflection> = Vec::new();
        for class in classes {
            if class.iter().all(|new| chosen.iter().all(|old| old.is_perpendicular_to(new))) {
                chosen.extend(class);
            }
        }
        // The mirrors are coordinates, and the others are forms that these reflections fix.
        let fixed = |variable: usize| {
            chosen.iter().fold(unit(variables, variable), |form, Reflection { mirror, direction }| {
                less_multiple(&form, &(&direction[variable] / BigInt::from(2)), mirror)
            })
        };
        let forms = chosen.iter().map(|one| one.mirror.clone()).chain((0..variables).map(fixed));
        Ok((!chosen.is_empty()).then(|| Self::with_coordinates(forms.collect(), variables)))
    }

    /// The frame whose coordinates are the first independent ones among some forms, by Gaussian elimination.
    fn with_coordinates(mut forms: Vec<Vector>, variables: usize) -> Self {
        let (mut steps, mut unused) = (Vec::new(), Vec::from_iter(0..variables));
        for k in 0..forms.len() {
            let Some(position) = unused.iter().position(|&variable| !forms[k][variable].is_zero()) else {
                continue;
            };
            let variable = unused.remove(position);
            let mut old: Vector = forms[k].iter().map(|c| -c / &forms[k][variable]).collect();
            old[variable] = forms[k][variable].recip();
            for form in &mut forms[k + 1..] {
                let factor = -std::mem::take(&mut form[variable]);
                *form = less_multiple(form, &factor, &old);
            }
            steps.push((variable, old));
        }
        Self(steps)
    }

    /// A positive multiple of a polynomial, in the new coordinates.
    pub fn poly(&self, poly: &Poly) -> Poly {
        let ring = poly.variables();
        self.0.iter().fold(poly.clone(), |poly, (variable, form)| {
            let denominator = form.iter().fold(BigInt::one(), |lcm, c| lcm.lcm(c.denom())).abs();
            let term = |(k, c): (usize, &BigRational)| {
                (Monomial::variable(ring, k), (c * &denominator).to_integer())
            };
            let numerator = Poly::from_terms(ring, form.iter().enumerate().map(term));
            let (mut sum, mut scale) = (Poly::zero(ring), BigInt::one());
            for coefficient in poly.coefficients_in(*variable).iter().rev() {
                sum = &(&sum * &numerator) + &coefficient.scaled(&scale);
                scale *= &denominator;
            }
            sum.primitive()
        })
    }

    /// The old coordinates of a point.
    pub fn old_point(&self, mut point: Point) -> Point {
        self.0.iter().rev().for_each(|(variable, form)| point[*variable] = dot(form, &point));
        point
    }
}
