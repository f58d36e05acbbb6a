//! Counting real solutions by the subresultants of an eliminating polynomial (Le and Safey El Din,
//! Algorithm 1, `RRC-Sturm`, section 4).
//! It shares only the quotient algebra with the Hermite method, so each checks the other.

use num_traits::One;

use crate::algebra::factor::factors_of_all;
use crate::algebra::matrix::Symmetric;
use crate::algebra::polynomial::{Family, Poly};
use crate::algebra::quotient::Algebra;
use crate::arithmetic::sign;
use crate::base::{Context, Error, ErrorKind, Result, Stage, parallel};
use crate::counting::{Counter, finite_algebra, space_of};
use crate::model::{Answer, Formula, Problem, ResultBuilder, WeightedSignature};
use crate::real::Relation;
use crate::real::sampling::{Point, Space};

struct Sturm {
    /// The principal subresultant coefficients of the eliminating polynomial and its derivative, from its
    /// leading coefficient to its discriminant.
    subresultants: Vec<Poly>,
    /// Their Bezout matrix. Its leading principal minors are those, each times the leading coefficient.
    bezout: Symmetric<Poly>,
}

pub(super) struct SturmCounter {
    space: Space,
    sturm: Sturm,
}

impl SturmCounter {
    /// Fails unless the problem is a radical system of equations.
    pub fn new(problem: &Problem, context: &Context) -> Result<Self> {
        let refusal =
            |why: &str| Error::new(ErrorKind::Unsupported, format!("{why}; use the Hermite method"));
        problem.refuse_matrices("the Sturm method counts the solutions of equations")?;
        if let Some(inequality) = problem.constraints.iter().find(|c| problem.restricts_unknowns(c)) {
            return Err(refusal("the Sturm method takes no inequality on the unknowns").at(inequality.range));
        }
        let algebra = finite_algebra(problem, context)?;
        let context = &context.enter(Stage::Border);
        if algebra.reduced_basis(context)?.len() < algebra.basis.len() {
            return Err(refusal(
                "the Sturm method needs a radical ideal, but these equations always have a multiple solution",
            ));
        }
        let sturm = Sturm::new(&eliminating_polynomial(&algebra, context)?, context)?;
        let border = factors_of_all(
            sturm.subresultants.first().into_iter().chain(sturm.subresultants.last()),
            context,
        )?;
        Ok(Self { space: space_of(problem, border, algebra.leading_factors, context)?, sturm })
    }
}

/// The coefficients, lowest first, of a polynomial with a root for each solution.
///
/// This is the paper's `EliminatingPolynomial`. We take the characteristic polynomial of a separating linear
/// form, instead of computing a parametric geometric resolution.
fn eliminating_polynomial(algebra: &Algebra, context: &Context) -> Result<Vec<Poly>> {
    algebra.eliminant(&algebra.separating_form(context)?, context)
}

impl Sturm {
    /// This is the paper's `SubresultantCoefficients`.
    fn new(coefficients: &[Poly], context: &Context) -> Result<Self> {
        let (degree, lead) = (coefficients.len() - 1, &coefficients[coefficients.len() - 1]);
        let derivative: Vec<Poly> = (1..=degree).map(|k| coefficients[k].scaled(&k.into())).collect();
        let bezout = Symmetric::bezout(coefficients, &derivative, context)?;
        let subresultant = |order: usize| match order {
            0 => Ok(lead.clone()),
            _ => (bezout.leading(order).determinant(context)?.exact_quotient(lead).map(Poly::primitive))
                .ok_or_else(|| Error::internal("a subresultant is not a polynomial")),
        };
        Ok(Self { subresultants: parallel::map(degree + 1, &subresultant)?, bezout })
    }
}

/// Generalised permanences minus variations (Basu, Pollack and Roy, Notation 4.30). On the signs of the
/// subresultant coefficients, it is the number of real roots. This is the paper's
/// `PermanencesMinusVariations`.
fn permanences_minus_variations(signs: &[i8]) -> i64 {
    let nonzero: Vec<(usize, i8)> = signs.iter().copied().enumerate().filter(|entry| entry.1 != 0).collect();
    let step =
        |pair: &[(usize, i8)]| [0, 1, 0, -1][(pair[1].0 - pair[0].0) % 4] * i64::from(pair[0].1 * pair[1].1);
    nonzero.windows(2).map(step).sum()
}

impl Counter for SturmCounter {
    fn space(&self) -> &Space {
        &self.space
    }

    fn possible_answers(&self) -> Vec<Answer> {
        let degree = self.sturm.bezout.order();
        (degree % 2..=degree).step_by(2).map(Answer::Count).collect()
    }

    fn unsampled_size(&self) -> usize {
        1
    }

    fn answers_at(&self, points: &[Point], order: &[usize], context: &Context) -> Result<Vec<Answer>> {
        let family = Family::new(&self.sturm.subresultants, order);
        let mut cursor = family.cursor();
        let count = |point: &Point| {
            context.check()?;
            let roots = permanences_minus_variations(&Vec::from_iter(cursor.values(point).iter().map(sign)));
            usize::try_from(roots).map(Answer::Count).map_err(|_| Error::internal("a count is negative"))
        };
        points.iter().map(count).collect()
    }

    fn unsampled_formulas(
        &self,
        answers: &[Answer],
        _: usize,
        table: &mut ResultBuilder,
        _: &Context,
    ) -> Result<Vec<Formula>> {
        let terms = [WeightedSignature { weight: One::one(), matrix: table.matrix(&self.sturm.bezout) }];
        Ok(answers.iter().map(|&answer| Formula::counting(&terms, Relation::Equal, answer)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parse;

    /// Le and Safey El Din's Example 7.
    #[test]
    fn the_eliminating_polynomial_of_the_circle_and_the_hyperbola() {
        let text = "parameters: y1, y2, y3\nunknowns: x1, x2\nx1^2 + x2^2 = y1\nx1*x2 + y2*x2 + y3*x1 = 0";
        let context = Context::default();
        let algebra = finite_algebra(&Problem::parse(text).unwrap(), &context).unwrap();
        let coefficients = eliminating_polynomial(&algebra, &context).unwrap();
        let names = ["y1", "y2", "y3"].map(String::from);
        let texts: Vec<String> = coefficients.iter().map(|c| c.to_text(&names)).collect();
        assert_eq!(texts, ["-y1*y3^2", "-2*y1*y3", "y2^2 + y3^2 - y1", "2*y3", "1"]);
        let subresultants = [
            "1",
            "1",
            "-2y2^2 + y3^2 + 2y1",
            "-y2^6 - 2y2^4*y3^2 - y2^2*y3^4 + 3y1*y2^4 - 14y1*y2^2*y3^2 + y1*y3^4 - 3y1^2*y2^2 - 2y1^2*y3^2 + y1^3",
            "(y2*y3)^2*y1*(-y2^6 - 3y2^4*y3^2 - 3y2^2*y3^4 - y3^6 + 3y1*y2^4 - 21y1*y2^2*y3^2 + 3y1*y3^4 \
             - 3y1^2*y2^2 - 3y1^2*y3^2 + y1^3)",
        ];
        let expected = subresultants.map(|text| parse("y1, y2, y3", text));
        assert_eq!(Sturm::new(&coefficients, &context).unwrap().subresultants, expected);
    }
}
