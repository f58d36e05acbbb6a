//! Normal forms, multiplication matrices and traces, as wires of a circuit.

use rustc_hash::FxHashMap;

use super::Algebra;
use crate::algebra::groebner::by_unknowns;
use crate::algebra::interpolation::{CircuitBuilder, Wire};
use crate::algebra::matrix::Symmetric;
use crate::algebra::polynomial::{Monomial, Poly};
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
        Self { builder: CircuitBuilder::new(algebra.parameters), algebra, context, normal_forms }
    }

    /// A monomial outside the staircase as a combination of smaller ones, or a normal form needed first.
    fn rewrite(&mut self, monomial: &Monomial) -> std::result::Result<Vec<(Wire, Monomial)>, Monomial> {
        let rules = &self.algebra.rules;
        if let Some(rule) = rules.iter().find(|rule| rule[0].0 == *monomial) {
            let lead = self.builder.input(&-rule[0].1.clone());
            let scale = self.builder.inverse(lead);
            let term = |(m, c): &(Monomial, Poly)| {
                let coefficient = self.builder.input(c);
                (self.builder.mul(scale, coefficient), m.clone())
            };
            return Ok(rule[1..].iter().map(term).collect());
        }
        // It is a proper multiple of a lead, so some unknown times another monomial outside the staircase.
        // Multiplying by the last unknown mostly stays under the staircase, which is cheapest.
        let outside = |m: &Monomial| rules.iter().any(|rule| rule[0].0.divides(m));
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
        for rule in &self.algebra.rules {
            self.reduce(&rule[0].0)?;
            wires.extend(self.normal_forms[&rule[0].0].iter().map(|&(_, wire)| wire));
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

    /// The matrix of `(a, b) ↦ form(a·b)` on some monomials. For the trace, it is Hermite's.
    pub fn bilinear(&mut self, form: &[Wire], monomials: &[Monomial]) -> Result<Symmetric<Wire>> {
        let products = Symmetric::from_fn(monomials.len(), |i, j| monomials[i].times(&monomials[j]));
        let entry = |product: &Monomial| {
            self.reduce(product)?;
            Ok(self.builder.sum(self.normal_forms[product].iter().map(|&(i, wire)| (form[i], wire))))
        };
        Ok(products.with_entries(products.entries.iter().map(entry).collect::<Result<_>>()?))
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
