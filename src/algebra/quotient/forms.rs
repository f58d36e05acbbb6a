//! Normal forms, multiplication matrices and traces, as wires of a circuit.

use rustc_hash::FxHashMap;

use super::{Algebra, Rules};
use crate::algebra::groebner::by_unknowns;
use crate::algebra::interpolation::{CircuitBuilder, Evaluator, Wire};
use crate::algebra::matrix::{Pivots, Symmetric, minor, pivots};
use crate::algebra::polynomial::{Monomial, Poly};
use crate::arithmetic::agreed;
use crate::base::{Context, Result};

/// An element of the algebra: its nonzero coordinates in the staircase basis.
pub(crate) type Element = Vec<(usize, Wire)>;

/// A linear form on the algebra: its value on each basis monomial.
pub(crate) type LinearForm = Vec<Wire>;

/// Builds the linear algebra of an [`Algebra`] into a circuit. Polynomials passed in have the problem's
/// variables: the parameters, then the unknowns.
pub(crate) struct Forms<'a> {
    pub builder: CircuitBuilder,
    algebra: &'a Algebra,
    context: &'a Context,
    normal_forms: FxHashMap<Monomial, Element>,
}

impl<'a> Forms<'a> {
    pub fn new(algebra: &'a Algebra, context: &'a Context) -> Self {
        let normal_forms =
            algebra.basis.iter().enumerate().map(|(i, m)| (m.clone(), vec![(i, Wire::ONE)])).collect();
        let builder = match &algebra.rules {
            Rules::Polynomials(_) => CircuitBuilder::new(algebra.parameters),
            Rules::Wired(basis) => basis.builder.clone(),
        };
        Self { builder, algebra, context, normal_forms }
    }

    /// The combination of smaller monomials that equals one of the leading monomials.
    fn tail(&mut self, index: usize) -> Vec<(Wire, Monomial)> {
        let rule = match &self.algebra.rules {
            Rules::Polynomials(rules) => &rules[index],
            Rules::Wired(basis) => return basis.tails[index].clone(),
        };
        let lead = self.builder.input(&-rule[0].1.clone());
        let scale = self.builder.inverse(lead);
        let term = |(m, c): &(Monomial, Poly)| {
            let coefficient = self.builder.input(c);
            (self.builder.mul(scale, coefficient), m.clone())
        };
        rule[1..].iter().map(term).collect()
    }

    /// A monomial outside the staircase as a combination of smaller ones, or a normal form needed first.
    fn rewrite(&mut self, monomial: &Monomial) -> std::result::Result<Vec<(Wire, Monomial)>, Monomial> {
        let leading = &self.algebra.leading;
        if let Some(index) = leading.iter().position(|lead| lead == monomial) {
            return Ok(self.tail(index));
        }
        // It is a proper multiple of a lead, so some unknown times another monomial outside the staircase.
        // Multiplying by the last unknown mostly stays under the staircase, which is cheapest.
        let outside = |m: &Monomial| leading.iter().any(|lead| lead.divides(m));
        let lowered = |v: usize| (v, monomial.with(v, monomial[v] - 1));
        let mut divisors = (0..monomial.len()).rev().filter(|&v| monomial[v] > 0).map(lowered);
        let (unknown, divisor) =
            divisors.find(|(_, m)| outside(m)).expect("no lead divides a monomial outside the staircase");
        let form = self.normal_forms.get(&divisor).ok_or(divisor)?;
        let raised = |m: &Monomial| m.with(unknown, m[unknown] + 1);
        Ok(form.iter().map(|&(i, wire)| (wire, raised(&self.algebra.basis[i]))).collect())
    }

    /// Makes sure of the normal form of a monomial. The stack is explicit because chains can be long.
    fn reduce(&mut self, monomial: &Monomial) -> Result<()> {
        let mut pending = vec![monomial.clone()];
        while let Some(monomial) = pending.pop() {
            if self.normal_forms.contains_key(&monomial) {
                continue;
            }
            self.context.check()?;
            self.builder.check_size()?;
            let missing = match self.rewrite(&monomial) {
                Err(divisor) => vec![divisor],
                Ok(terms) if terms.iter().all(|(_, m)| self.normal_forms.contains_key(m)) => {
                    let form = self.combine(&terms);
                    self.normal_forms.insert(monomial, form);
                    continue;
                }
                Ok(terms) => terms.into_iter().map(|(_, m)| m).collect(),
            };
            pending.push(monomial);
            pending.extend(missing);
        }
        Ok(())
    }

    /// A combination of monomials whose normal forms are known.
    fn combine(&mut self, terms: &[(Wire, Monomial)]) -> Element {
        let mut sums = vec![Vec::new(); self.algebra.basis.len()];
        for (coefficient, monomial) in terms {
            self.normal_forms[monomial].iter().for_each(|&(i, wire)| sums[i].push((*coefficient, wire)));
        }
        let nonzero = sums.into_iter().enumerate().filter(|(_, pairs)| !pairs.is_empty());
        nonzero.map(|(i, pairs)| (i, self.builder.sum(pairs))).collect()
    }

    /// The product of a polynomial with each of some monomials. For the basis, this is the polynomial's
    /// multiplication matrix.
    ///
    /// This does the work of `XMatrices` and `BMatrices` (Le and Safey El Din, section 5.4). We compute the
    /// normal form of each monomial once, when it is needed, instead of multiplying matrices.
    pub fn multiples(&mut self, poly: &Poly, monomials: &[Monomial]) -> Result<Vec<Element>> {
        let terms = by_unknowns(poly, self.algebra.parameters);
        let terms: Vec<(Wire, Monomial)> =
            terms.into_iter().map(|(m, c)| (self.builder.input(&c), m)).collect();
        let multiple = |monomial: &Monomial| {
            let shifted: Vec<_> = terms.iter().map(|(c, m)| (*c, m.times(monomial))).collect();
            shifted.iter().try_for_each(|(_, m)| self.reduce(m))?;
            Ok(self.combine(&shifted))
        };
        monomials.iter().map(multiple).collect()
    }

    pub fn multiplication_matrix(&mut self, poly: &Poly) -> Result<Vec<Element>> {
        self.multiples(poly, &self.algebra.basis)
    }

    /// The coordinates of the leading monomials, of which all normal forms are polynomials.
    pub fn structure_constants(&mut self) -> Result<Vec<Wire>> {
        let mut wires = Vec::new();
        for lead in &self.algebra.leading {
            self.reduce(lead)?;
            wires.extend(self.normal_forms[lead].iter().map(|&(_, wire)| wire));
        }
        Ok(wires)
    }

    /// The form that sums a polynomial over the solutions, with multiplicity.
    pub fn trace(&mut self) -> Result<LinearForm> {
        let basis = &self.algebra.basis;
        let trace_of = |monomial: &Monomial| {
            let mut diagonal = Vec::new();
            for (j, other) in basis.iter().enumerate() {
                let product = monomial.times(other);
                self.reduce(&product)?;
                let form = &self.normal_forms[&product];
                diagonal
                    .extend(form.binary_search_by_key(&j, |entry| entry.0).map(|k| (Wire::ONE, form[k].1)));
            }
            Ok(self.builder.sum(diagonal))
        };
        basis.iter().map(trace_of).collect()
    }

    pub fn apply(&mut self, form: &[Wire], element: &Element) -> Wire {
        self.builder.sum(element.iter().map(|&(i, wire)| (form[i], wire)))
    }

    /// The form `a ↦ form(g·a)`, from the multiplication matrix of `g`.
    pub fn compose(&mut self, form: &[Wire], matrix: &[Element]) -> LinearForm {
        matrix.iter().map(|column| self.apply(form, column)).collect()
    }

    /// The matrix of `(a, b) ↦ form(a·b)` on some monomials. For the trace it is Hermite's, and this
    /// is `TraceComputing` (Le and Safey El Din, section 5.4).
    pub fn bilinear(&mut self, form: &[Wire], monomials: &[Monomial]) -> Result<Symmetric<Wire>> {
        let products = Symmetric::from_fn(monomials.len(), |i, j| monomials[i].times(&monomials[j]));
        let entry = |product: &Monomial| {
            self.reduce(product)?;
            Ok(self.builder.sum(self.normal_forms[product].iter().map(|&(i, wire)| (form[i], wire))))
        };
        Ok(products.with_entries(products.entries.iter().map(entry).collect::<Result<_>>()?))
    }

    /// The product of a polynomial's values on the solutions, which is the determinant of its multiplication
    /// matrix. It is [`Wire::ZERO`] if that vanishes identically.
    pub fn norm(&mut self, poly: &Poly) -> Result<Wire> {
        let columns = self.multiplication_matrix(poly)?;
        let (rows, pivots) = self.pivots(&columns)?;
        Ok(if pivots.rows.len() < rows.len() {
            Wire::ZERO
        } else {
            minor(&mut self.builder, &|i, j| rows[i][j], false, &pivots)
        })
    }

    /// The rows of the matrix that has these elements as its columns.
    pub fn rows(&self, columns: &[Element]) -> Vec<Vec<Wire>> {
        let mut rows = vec![vec![Wire::ZERO; columns.len()]; self.algebra.basis.len()];
        for (j, column) in columns.iter().enumerate() {
            column.iter().for_each(|&(i, wire)| rows[i][j] = wire);
        }
        rows
    }

    /// Those rows, and pivots that work for almost all parameter values.
    pub fn pivots(&self, columns: &[Element]) -> Result<(Vec<Vec<Wire>>, Pivots)> {
        let rows = self.rows(columns);
        let circuit = self.builder.finish(&rows.concat())?;
        let found = agreed(self.context, |field, random| {
            let values =
                Evaluator::new(field, &circuit).at(&field.random_point(self.algebra.parameters, random));
            Ok(values.map(|values| {
                pivots(field, values.chunks(columns.len().max(1)).map(<[u32]>::to_vec).collect())
            }))
        })?;
        Ok((rows, found))
    }

    /// The coefficients of the characteristic polynomial of a multiplication matrix, from the leading 1
    /// down, by Newton's identities on the traces of its powers.
    pub fn characteristic_polynomial(&mut self, trace: &[Wire], matrix: &[Element]) -> Vec<Wire> {
        let (mut form, mut power_sums, mut coefficients) = (trace.to_vec(), Vec::new(), vec![Wire::ONE]);
        for k in 1..=matrix.len() as i64 {
            form = self.compose(&form, matrix);
            power_sums.insert(0, form[0]);
            let (sum, divisor) = (self.builder.dot(&coefficients, &power_sums), self.builder.constant(-k));
            let scale = self.builder.inverse(divisor);
            coefficients.push(self.builder.mul(sum, scale));
        }
        coefficients
    }
}
