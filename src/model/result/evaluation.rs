//! Evaluates the formulas of a classification at a rational point, in exact arithmetic.

use std::cell::OnceCell;

use num_rational::BigRational;

use super::{Answer, Classification, Formula, LinePoint, Outcome, Polynomial, RootCondition};
use crate::algebra::matrix::exact_signature;
use crate::algebra::polynomial::{Family, Univariate};
use crate::base::Context;
use crate::real::cad::sorted;
use crate::real::roots::{Arrangement, Window, isolate};

impl Classification {
    /// The answer at a point, by the formulas. `None` where nothing is claimed: outside the domain, on an
    /// excluded polynomial, or if the point does not have one coordinate for each parameter.
    pub fn answer_at(&self, point: &[BigRational]) -> Option<Answer> {
        let reader = Reader::new(self, point, &self.excluded)?;
        self.regions.iter().find(|region| reader.holds(&region.formula)).map(|region| region.answer)
    }

    /// The outcome at a point, by the formulas of [`Classification::cases`]. `None` if there are no cases,
    /// outside the domain, or if the point does not have one coordinate for each parameter.
    pub fn outcome_at(&self, point: &[BigRational]) -> Option<Outcome> {
        let reader = Reader::new(self, point, &[])?;
        self.cases.as_ref()?.iter().find(|case| reader.holds(&case.formula)).map(|case| case.outcome)
    }

    /// With one parameter, the outcome of the case that has a point of the line. `None` if there are no cases, or if
    /// the point is irrational and they have signatures.
    pub(crate) fn outcome_at_root(&self, point: &LinePoint) -> Option<Outcome> {
        if point.value.lower == point.value.upper {
            return self.outcome_at(std::slice::from_ref(&point.value.lower));
        }
        let (cases, context) = (self.cases.as_ref()?, &Context::default());
        let mut indices = vec![point.polynomial];
        for atom in cases.iter().flat_map(|case| case.formula.atoms()) {
            indices.push(match atom {
                Formula::Sign(condition) => condition.polynomial,
                Formula::Root(condition) => condition.polynomial,
                _ => return None,
            });
        }
        let indices = sorted(indices);
        let poly = |index: usize| Univariate::from_poly(&self.polynomials[index].poly);
        let simple =
            |&index: &usize| poly(index).square_free(context).ok().filter(|simple| simple.degree() > 0);
        let simple = indices.iter().map(simple).collect::<Option<_>>()?;
        let arrangement = Arrangement::new(simple, Window::default(), context).ok()?;
        let vanishes =
            |index: usize, place: usize| arrangement.roots[place].1.iter().any(|&k| indices[k] == index);
        let place_of = |index: usize, number: usize| {
            (0..arrangement.roots.len()).filter(|&place| vanishes(index, place)).nth(number - 1)
        };
        // A polynomial that does not vanish at the point has there the sign that it has just before it.
        let here = place_of(point.polynomial, point.root)?;
        let before = arrangement.samples(|_| true).ok()?.swap_remove(here);
        let sign = |index: usize| if vanishes(index, here) { 0 } else { poly(index).sign_at(&before) };
        let root = |root: &RootCondition| {
            place_of(root.polynomial, root.root)
                .is_some_and(|place| root.relation.holds(here.cmp(&place) as i8))
        };
        cases
            .iter()
            .find(|case| case.formula.holds_with_roots(&sign, &mut |_| 0, &root))
            .map(|case| case.outcome)
    }

    /// Whether the formula of [`Classification::selection`] holds at a point. `None` if there is no selection,
    /// or it claims nothing there.
    pub fn is_selected(&self, point: &[BigRational]) -> Option<bool> {
        let selection = self.selection.as_ref()?;
        Some(Reader::new(self, point, &selection.excluded)?.holds(&selection.formula))
    }
}

/// A point, with a cache of the signs and signatures that have been computed there.
struct Reader<'a> {
    result: &'a Classification,
    point: &'a [BigRational],
    signs: Vec<OnceCell<i8>>,
    signatures: Vec<OnceCell<i64>>,
}

impl<'a> Reader<'a> {
    /// `None` unless the point is in the domain, and off the `excluded` polynomials.
    fn new(result: &'a Classification, point: &'a [BigRational], excluded: &[usize]) -> Option<Self> {
        let (signs, signatures) =
            (vec![OnceCell::new(); result.polynomials.len()], vec![OnceCell::new(); result.matrices.len()]);
        let reader = Self { result, point, signs, signatures };
        let claimed = point.len() == result.parameters.len()
            && result
                .domain
                .iter()
                .all(|condition| condition.relation.holds(reader.sign(condition.polynomial)))
            && excluded.iter().all(|&index| reader.sign(index) != 0);
        claimed.then_some(reader)
    }

    fn sign(&self, index: usize) -> i8 {
        *self.signs[index].get_or_init(|| self.result.polynomials[index].poly.sign_at(self.point))
    }

    fn signature(&self, matrix: usize) -> i64 {
        *self.signatures[matrix]
            .get_or_init(|| signature_at(&self.result.matrices[matrix], &self.result.polynomials, self.point))
    }

    fn holds(&self, formula: &Formula) -> bool {
        let root = |root: &RootCondition| root.holds_at(&self.result.polynomials, self.point);
        formula.holds_with_roots(&|index| self.sign(index), &mut |matrix| self.signature(matrix), &root)
    }
}

impl RootCondition {
    /// The truth value at a point, given the result's polynomials.
    pub(super) fn holds_at(&self, polynomials: &[Polynomial], point: &[BigRational]) -> bool {
        self.side(polynomials, point).is_some_and(|side| self.relation.holds(side))
    }

    /// The sign of the parameter less the root. `None` if there is no such root.
    fn side(&self, polynomials: &[Polynomial], point: &[BigRational]) -> Option<i8> {
        let others = point.iter().enumerate().filter(|(variable, _)| *variable != self.parameter);
        let poly = polynomials[self.polynomial].poly.clone();
        let poly = others.fold(poly, |poly, (variable, value)| poly.substituted(variable, value));
        let (context, poly) =
            (Context::default(), Some(Univariate::from_poly(&poly)).filter(|poly| !poly.is_zero())?);
        let mut roots = isolate(poly.square_free(&context).ok()?, &Window::default(), &context).ok()?;
        Some(roots.get_mut(self.root.checked_sub(1)?)?.compare_with(&point[self.parameter]).reverse() as i8)
    }
}

/// The signature at a point of a symmetric matrix, given as rows of indices of polynomials.
pub(super) fn signature_at(rows: &[Vec<usize>], polynomials: &[Polynomial], point: &[BigRational]) -> i64 {
    let entries =
        rows.iter().enumerate().flat_map(|(i, row)| &row[..=i]).map(|&index| &polynomials[index].poly);
    let values = Family::new(entries, &Vec::from_iter(0..point.len())).cursor().values(point);
    exact_signature(rows.len(), |i, j| &values[i * (i + 1) / 2 + j]).0
}
