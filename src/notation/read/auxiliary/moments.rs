//! Square roots of parameters in a matrix inequality, as more unknowns and more matrices.
//!
//! The equation `r^2 = u` is not affine, but its root `r >= 0` is the only point of a spectrahedron:
//! `[[1, r], [r, u]] >= 0` says `r^2 <= u`, and `[[r, u], [u, u*r]] >= 0` says `r >= 0` and `u*r^2 >= u^2`.
//! The first matrix then has the kernel `(r, -1)`, which any semidefinite matrix around it shares. So
//! `[[1, r, x], [r, u, y], [x, y, w]] >= 0` holds for some `w` exactly if `y = r*x`, and `y` can stand for that
//! product. The problem stays a matrix inequality with rational coefficients, and is feasible where it was.

use crate::algebra::polynomial::{Monomial, Poly};
use crate::base::Range;
use crate::model::{MatrixInequality, Problem};
use crate::notation::read::source::{Fault, Read, Span};

/// Each product adds an unknown and a matrix, and the search for feasible points is exponential in both.
const MOST_PRODUCTS: usize = 16;

/// The square of a root is `above/below`, where `below` is a square itself.
pub(super) struct Square {
    pub root: usize,
    pub above: Poly,
    pub below: Poly,
    pub range: Range,
}

struct Lifting<'a> {
    squares: &'a [Square],
    parameters: usize,
    /// The number of variables before the new ones, which are `w` and then the products.
    before: usize,
    /// The products, as monomials in the unknowns and the roots.
    products: Vec<Monomial>,
    matrices: Vec<MatrixInequality>,
}

impl Lifting<'_> {
    fn variables(&self) -> usize {
        self.before + 1 + MOST_PRODUCTS
    }

    /// The polynomial with a new unknown for each product that has a root in it. `None` if they are too many.
    fn linear(&mut self, poly: &Poly) -> Option<Poly> {
        let mut terms = Vec::new();
        for (monomial, coefficient) in poly.renamed(self.variables(), |variable| variable).into_terms() {
            let is_unknown = |variable: usize| variable >= self.parameters;
            let part = |wanted: bool| {
                monomial
                    .iter()
                    .enumerate()
                    .map(|(v, &e)| if is_unknown(v) == wanted { e } else { 0 })
                    .collect::<Monomial>()
            };
            let (product, scale) = (part(true), part(false));
            let roots: u32 = self.squares.iter().map(|square| product[square.root]).sum();
            let degree: u32 = product.iter().sum();
            // A term that is not affine in the user's unknowns stays, to be refused with the others of its kind.
            let is_lifted = degree > 1 && degree - roots <= 1;
            terms.push((
                if is_lifted { scale.with(self.product(product)?, 1) } else { monomial },
                coefficient,
            ));
        }
        Some(Poly::from_terms(self.variables(), terms))
    }

    /// The variable for a product. Its first root is taken off, whose square has only earlier roots in it.
    fn product(&mut self, product: Monomial) -> Option<usize> {
        if let Some(known) = self.products.iter().position(|other| *other == product) {
            return Some(self.before + 1 + known);
        }
        let (variable, variables) = (self.before + 1 + self.products.len(), self.variables());
        let square =
            self.squares.iter().find(|square| product[square.root] > 0).filter(|_| variable < variables)?;
        self.products.push(product.clone());
        let term = |monomial: Monomial| Poly::from_terms(variables, [(monomial, 1.into())]);
        let (x, y) = (term(product.with(square.root, product[square.root] - 1)), term(product));
        let [u, q, qr] = self.entries(square);
        let (qx, qy) = (&q * &x, &q * &y);
        self.add(
            &[&[&q, &qr, &qx], &[&qr, &u, &qy], &[&qx, &qy, &Poly::variable(variables, self.before)]],
            square.range,
        )?;
        Some(variable)
    }

    /// The square of a root, 1 and the root, all times the square's denominator.
    fn entries(&self, square: &Square) -> [Poly; 3] {
        let [above, below] =
            [&square.above, &square.below].map(|poly| poly.renamed(self.variables(), |variable| variable));
        let root = &below * &Poly::variable(self.variables(), square.root);
        [above, below, root]
    }

    fn add(&mut self, rows: &[&[&Poly]], range: Range) -> Option<()> {
        let rows = rows
            .iter()
            .map(|row| row.iter().map(|entry| self.linear(entry)).collect())
            .collect::<Option<_>>()?;
        self.matrices.push(MatrixInequality { rows, range });
        Some(())
    }

    fn lift(&mut self, problem: &mut Problem) -> Option<()> {
        let entries = problem.matrices.iter_mut().flat_map(|matrix| matrix.rows.iter_mut().flatten());
        for poly in problem.constraints.iter_mut().map(|constraint| &mut constraint.poly).chain(entries) {
            *poly = self.linear(poly)?;
        }
        for square in self.squares {
            let [u, q, qr] = self.entries(square);
            self.add(&[&[&q, &qr], &[&qr, &u]], square.range)?;
            self.add(
                &[&[&qr, &u], &[&u, &(&u * &Poly::variable(self.variables(), square.root))]],
                square.range,
            )?;
        }
        Some(())
    }
}

/// The problem that is affine in the roots and its other unknowns together.
pub(super) fn linearised(mut problem: Problem, squares: &[Square], span: Span) -> Read<Problem> {
    let (parameters, before) = (problem.parameters.len(), problem.parameters.len() + problem.unknowns.len());
    let mut lifting = Lifting { squares, parameters, before, products: Vec::new(), matrices: Vec::new() };
    lifting.lift(&mut problem).ok_or_else(|| {
        Fault::limit(format!("the roots stand in more than the limit of {MOST_PRODUCTS} products: make each root a parameter"), span)
    })?;
    let added = if lifting.products.is_empty() { 0 } else { 1 + lifting.products.len() };
    problem.matrices.append(&mut lifting.matrices);
    let entries = problem.matrices.iter_mut().flat_map(|matrix| matrix.rows.iter_mut().flatten());
    for poly in problem.constraints.iter_mut().map(|constraint| &mut constraint.poly).chain(entries) {
        *poly = poly.renamed(before + added, |variable| variable);
    }
    for number in 0..added {
        let mut name = format!("moment{number}");
        while problem.parameters.contains(&name) || problem.unknowns.contains(&name) {
            name.push('v');
        }
        problem.unknowns.push(name);
    }
    Ok(problem)
}
