//! Questions about where a parametric system degenerates, answered modulo random primes.

use super::points::{Points, Solved, random_affine_form, solve};
use crate::algebra::factor::root_modulo;
use crate::algebra::groebner::at_point;
use crate::algebra::polynomial::{Poly, Residues, trimmed};
use crate::arithmetic::{Field, agreed};
use crate::base::{Context, ErrorKind, Random, Result};

/// The complex solutions above one point of parameter space, if they are finitely many.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fibre {
    /// Their number, with multiplicity.
    pub dimension: usize,
    /// Whether they are all simple.
    pub is_reduced: bool,
    /// For each of the polynomials that were asked about, whether it vanishes on some solution.
    pub vanishing: Vec<bool>,
}

impl Fibre {
    /// The fibre above almost all points. `None` if it is infinite.
    pub fn generic(
        equations: &[Poly],
        [parameters, unknowns]: [usize; 2],
        asked: &[Poly],
        context: &Context,
    ) -> Result<Option<Self>> {
        agreed(context, |field, random| {
            Self::at(
                field,
                &field.random_point(parameters, random),
                equations,
                unknowns,
                asked,
                random,
                context,
            )
        })
    }

    /// The fibre above almost all zeros of an irreducible polynomial in the parameters. `None` if it is
    /// infinite, and also if too few of the primes that were tried give the polynomial a zero.
    pub fn above_zeros_of(
        hypersurface: &Poly,
        equations: &[Poly],
        unknowns: usize,
        asked: &[Poly],
        context: &Context,
    ) -> Result<Option<Self>> {
        let fibre = agreed(context, |field, random| match random_zero(field, hypersurface, random) {
            Some(point) => Self::at(field, &point, equations, unknowns, asked, random, context),
            None => Ok(None),
        });
        fibre.or_else(|error| if error.kind == ErrorKind::Interrupted { Err(error) } else { Ok(None) })
    }

    /// The outer `None` is bad luck.
    fn at(
        field: Field,
        point: &[u32],
        equations: &[Poly],
        unknowns: usize,
        asked: &[Poly],
        random: &mut Random,
        context: &Context,
    ) -> Result<Option<Option<Self>>> {
        Ok(match solve(field, &at_point(equations, point), unknowns, random, context)? {
            Solved::Unlucky => None,
            Solved::Infinite => Some(None),
            Solved::Finite(points) => {
                let vanishes = |poly: &Poly| points.zeros(points.value(poly)).len() > 1;
                let vanishing = at_point(asked, point).iter().map(vanishes).collect();
                Some(Some(Self {
                    dimension: points.dimension,
                    is_reduced: points.count() == points.dimension,
                    vanishing,
                }))
            }
        })
    }
}

/// Equations in `variables` variables and one more, which is the inverse of `poly`. That removes the
/// solutions on which `poly` vanishes, and keeps the others (Rabinowitsch).
pub(crate) fn with_inverse(equations: &[Poly], poly: &Poly, variables: usize) -> Vec<Poly> {
    let widened = |poly: &Poly| poly.renamed(variables + 1, |v| v);
    let product = &widened(poly) * &Poly::variable(variables + 1, variables);
    equations.iter().map(widened).chain([&product - &Poly::constant(variables + 1, 1)]).collect()
}

/// A random zero of a polynomial that is not constant, as ordinary integers, if one random line has any.
fn random_zero(field: Field, poly: &Poly, random: &mut Random) -> Option<Vec<u32>> {
    let axis = poly.support().into_iter().min_by_key(|&v| poly.degree_in(v))?;
    let mut point = field.random_point(poly.variables(), random);
    let others = (0..point.len()).filter(|&v| v != axis);
    let powers: Vec<_> =
        others.map(|v| (v, field.powers(point[v], poly.degree_in(v) as usize + 1))).collect();
    let terms = poly.terms().iter().map(|(monomial, c)| (monomial, field.residue(c)));
    point[axis] = root_modulo(field, &trimmed(field.collect_powers(terms, &powers, axis)), random)?;
    Some(point.into_iter().map(|coordinate| field.value(coordinate)).collect())
}

/// A *vertical* component of a square system is one that does not cover parameter space. This gives a small
/// `k` such that each of them lies in the zeros of one of the first `k` `allowed` polynomials, which have the
/// equations' variables. It gives `None` if there is no such `k`, or if the system is too large to tell.
///
/// With as many equations as unknowns, every component has at least the dimension `t` of parameter space. So
/// a vertical one has infinite fibres, and the Jacobian in the unknowns is singular on all of it. Cutting by
/// `t` random hyperplanes leaves generic points of every component, and we look at those where the Jacobian
/// is singular.
pub(crate) fn vertical_components_lie_in(
    allowed: &[Poly],
    equations: &[Poly],
    parameters: usize,
    context: &Context,
) -> Result<Option<usize>> {
    let variables = parameters + equations.len();
    let verdict = agreed(context, |field, random| {
        let hyperplane = |_| random_affine_form(variables, 0, random);
        let mut cut: Vec<Poly> = (0..parameters).map(hyperplane).chain(equations.iter().cloned()).collect();
        // A component of higher dimension leaves infinitely many points. It is removed if an allowed variable
        // vanishes on it, by giving that variable an inverse. Parameters are the likeliest, and the
        // polynomials begin with them.
        let mut inverted =
            allowed.iter().enumerate().filter(|(_, poly)| poly.degree() == 1 && poly.terms().len() == 1);
        let (mut needed, mut widened) = (0, variables);
        let mut points = loop {
            match solve(field, &cut, widened, random, context)? {
                Solved::Finite(points) => break points,
                Solved::Unlucky => return Ok(None),
                Solved::Infinite => {}
            }
            let Some((index, variable)) = inverted.next() else { return Ok(Some(None)) };
            cut = with_inverse(&cut, variable, widened);
            (needed, widened) = (index + 1, widened + 1);
        };
        points.keep_coordinates(variables);
        let singular = points.zeros(jacobian(field, &points, equations, parameters, random, context)?);
        points.restrict(singular);
        for (index, poly) in allowed.iter().enumerate() {
            context.check()?;
            if points.count() > 0 {
                let excused = points.zeros(points.value(poly));
                points.restrict(field.divide(points.eliminant.clone(), &excused).0);
                needed = needed.max(index + 1);
            }
        }
        Ok(Some((points.count() == 0).then_some(needed)))
    });
    verdict.or_else(|error| if error.kind == ErrorKind::Limit { Ok(None) } else { Err(error) })
}

/// A function that vanishes wherever the Jacobian is singular, and elsewhere only by bad luck.
///
/// It is the last pivot of an elimination without division. A random combination of the other rows is added
/// to each pivot row, so that the pivot vanishes only where the whole column does.
fn jacobian(
    field: Field,
    points: &Points,
    equations: &[Poly],
    parameters: usize,
    random: &mut Random,
    context: &Context,
) -> Result<Residues> {
    let gradient = |equation: &Poly| {
        (parameters..equation.variables()).map(|v| points.value(&equation.derivative(v))).collect()
    };
    let mut rows: Vec<Vec<Residues>> = equations.iter().map(gradient).collect();
    let mut last = vec![field.one()];
    while let Some(mut top) = rows.pop() {
        for row in &rows {
            let weight = field.random(random);
            top.iter_mut()
                .zip(row)
                .for_each(|(sum, entry)| *sum = field.difference(sum, &field.multiply(&[weight], entry)));
        }
        last = top.pop().unwrap_or_default();
        for row in &mut rows {
            context.check()?;
            let below = row.pop().unwrap_or_default();
            for (entry, above) in row.iter_mut().zip(&top).filter(|_| !below.is_empty()) {
                let cross = field.difference(&field.multiply(entry, &last), &field.multiply(&below, above));
                *entry = field.remainder(cross, &points.eliminant);
            }
        }
        // Where a pivot vanishes the matrix is singular, whatever the later pivots are.
        if let Some(row) = rows.first_mut() {
            row.iter_mut().for_each(|entry| *entry = points.product(entry, &last));
        }
    }
    Ok(last)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parse;

    fn polys(texts: &[&str]) -> Vec<Poly> {
        texts.iter().map(|text| parse("a, b, x, y", text)).collect()
    }

    #[test]
    fn vertical_components_are_noticed_and_excused() {
        let lie_in = |allowed: &[&str], equations: &[&str]| {
            vertical_components_lie_in(&polys(allowed), &polys(equations), 2, &Context::default())
                .unwrap()
                .is_some()
        };
        assert!(lie_in(&[], &["x^2 + y^2 - a", "x*y - b"]));
        // Above a = 0 there is a line of solutions, although no solution escapes to infinity there.
        let over_a_line = ["a*(x - 1)", "y - x - b"];
        assert!(!lie_in(&["b", "x"], &over_a_line) && lie_in(&["b", "a"], &over_a_line));
        // Above the one point a = 1, b = 2 there is a whole plane, which no line in parameter space meets.
        let over_a_point = ["(a - 1)*(x*y + 1) + (b - 2)*x", "(a - 1)*y + b - 2"];
        assert!(!lie_in(&["a"], &over_a_point) && lie_in(&["a - 1"], &over_a_point));
        // The points with a = 0 form a component of dimension four, which two hyperplanes do not cut to
        // points.
        let [texts, allowed] = [&["a*(x - 1)", "a*(y - x)", "a*z - a*b"][..], &["a"]]
            .map(|texts| Vec::from_iter(texts.iter().map(|text| parse("a, b, x, y, z", text))));
        let excused =
            |allowed: &[Poly]| vertical_components_lie_in(allowed, &texts, 2, &Context::default()).unwrap();
        assert_eq!([excused(&allowed), excused(&[])], [Some(1), None]);
        let multiple = ["a^3*(x - 1)", "(y - x - b)"];
        assert!(!lie_in(&["y"], &multiple) && lie_in(&["a"], &multiple));
    }

    #[test]
    fn fibres_above_hypersurfaces() {
        let (equations, asked) = (polys(&["b*x^2 + x + a", "y - x"]), polys(&["y", "x - b"]));
        let above = |text: &str| {
            let fibre =
                Fibre::above_zeros_of(&parse("a, b", text), &equations, 2, &asked, &Context::default());
            fibre.unwrap().map(|fibre| (fibre.dimension, fibre.is_reduced, fibre.vanishing))
        };
        assert_eq!(above("a^2 + b^2"), Some((2, true, vec![false, false])));
        assert_eq!(above("4*a*b - 1"), Some((2, false, vec![false, false])));
        assert_eq!(above("a"), Some((2, true, vec![true, false])));
        assert_eq!(above("b"), Some((1, true, vec![false, false])));
        assert_eq!(above("b^3 + b + a"), Some((2, true, vec![false, true])));
    }
}
