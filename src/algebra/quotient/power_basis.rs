//! Functions on the solutions of a system, modulo a prime and at many parameter values at once.
//!
//! If a linear form `u` separates the solutions, every function on them is a polynomial in `u`, modulo the
//! polynomial whose roots are the values of `u`. A product then takes a quadratic number of steps, and so do
//! an inverse and a norm, by Euclid's algorithm. That lets us take the norm of an expression that is far too
//! large to expand, such as a Hurwitz determinant.

use num_bigint::BigInt;

use super::Algebra;
use super::parametrization::Traces;
use super::points::random_affine_form;
use crate::algebra::interpolation::Program;
use crate::algebra::polynomial::{Poly, Ring, Univariate};
use crate::arithmetic::{Field, Rows};
use crate::base::{Context, Result};

/// One value for each of the parameter points, which are called lanes.
pub(crate) type Row = Vec<u32>;

/// A polynomial in `u`, lowest coefficient first. The last one is not zero in all lanes.
pub(crate) type Function = Vec<Row>;

/// Enough lanes to fill the vectors, and few enough for a matrix of functions to stay in cache.
const LANES: usize = 64;

/// The ring of functions on a set of solutions.
///
/// Inverting a function removes the solutions on which it vanishes in every lane. If it vanishes in only some
/// lanes, those parameter points were unlucky, and the result is `None`.
#[derive(Clone)]
pub(crate) struct PowerBasis {
    field: Field,
    /// Monic and square-free, with one root for each solution.
    modulus: Function,
}

/// What Euclid's algorithm finds for the modulus and a function.
struct Bezout {
    gcd: Function,
    /// Times the function, it is congruent to the gcd.
    cofactor: Function,
    /// Up to its sign, and if the gcd is 1.
    resultant: Row,
}

fn trimmed(mut function: Function) -> Function {
    while function.pop_if(|row| row.iter().all(|&value| value == 0)).is_some() {}
    function
}

impl PowerBasis {
    /// The functions on the roots of a square-free polynomial, in one lane. `None` if the prime is unlucky.
    pub fn on_roots(field: Field, poly: &Univariate) -> Option<Self> {
        let monic = field.monic(&poly.faithful_residues(field)?);
        field
            .is_square_free(&monic)
            .then(|| Self { field, modulus: monic.iter().map(|&c| vec![c]).collect() })
    }

    /// A polynomial in `u` that is the same in all lanes.
    pub fn function(&self, poly: &Univariate) -> Function {
        self.reduced(poly.residues(self.field).into_iter().map(|c| self.row(c)).collect())
    }

    /// The number of solutions that are left.
    pub fn solutions(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The product of a function's values, up to its sign, on the solutions where it is not zero.
    pub fn norm(&self, function: &Function) -> Option<Row> {
        Some(self.clone().without_zeros_of(function)?.resultant)
    }

    fn row(&self, value: u32) -> Row {
        vec![value; self.modulus[0].len()]
    }

    fn sum<'a>(&self, products: impl Iterator<Item = (&'a Row, &'a Row)>) -> Row {
        let mut sum = self.row(0);
        self.field.set_sum(&mut sum, products.map(|(a, b)| (&a[..], &b[..])));
        sum
    }

    /// A sum of products of polynomials, not reduced.
    fn convolution(&self, pairs: &[(&Function, &Function)]) -> Function {
        let pairs: Vec<_> = pairs.iter().filter(|(a, b)| !a.is_empty() && !b.is_empty()).collect();
        let length = pairs.iter().map(|(a, b)| a.len() + b.len() - 1).max().unwrap_or(0);
        let coefficient = |k: usize| {
            self.sum(pairs.iter().flat_map(|(a, b)| {
                ((k + 1).saturating_sub(b.len())..a.len().min(k + 1)).map(move |i| (&a[i], &b[k - i]))
            }))
        };
        trimmed((0..length).map(coefficient).collect())
    }

    /// The quotient and the remainder. The divisor is monic.
    fn divided(&self, mut dividend: Function, divisor: &Function) -> (Function, Function) {
        let degree = divisor.len() - 1;
        if dividend.len() <= degree {
            return (Vec::new(), trimmed(dividend));
        }
        let minus_one = self.field.neg(self.field.one());
        let negated: Function =
            divisor[..degree].iter().map(|row| self.field.product(minus_one, row)).collect();
        // Each coefficient of the quotient takes the place of the one that it cancels.
        for k in (0..dividend.len()).rev() {
            let later = (k + 1).max(degree)..dividend.len().min(k + degree + 1);
            let products = later.map(|j| (&dividend[j], &negated[k + degree - j]));
            dividend[k] = self.sum(products.chain([(&dividend[k], &divisor[degree])]));
        }
        (dividend.split_off(degree), trimmed(dividend))
    }

    fn reduced(&self, function: Function) -> Function {
        self.divided(function, &self.modulus).1
    }

    fn euclid(&self, function: &Function) -> Option<Bezout> {
        let (field, one) = (self.field, self.integer(&1.into()));
        let (mut gcd, mut rest) = (self.modulus.clone(), self.reduced(function.clone()));
        let (mut cofactor, mut next, mut resultant) = (Vec::new(), one.clone(), self.row(field.one()));
        while let Some(lead) = rest.last() {
            resultant = field.product(&*resultant, &field.pow_row(lead, gcd.len() as u32 - 1));
            let scale = vec![field.inverse_row(lead)?];
            let [monic, scaled] = [&rest, &next].map(|function| self.convolution(&[(&scale, function)]));
            let (quotient, remainder) = self.divided(gcd, &monic);
            let negated = self.convolution(&[(&self.integer(&BigInt::from(-1)), &quotient)]);
            next = self.convolution(&[(&one, &cofactor), (&negated, &scaled)]);
            (gcd, rest, cofactor) = (monic, remainder, scaled);
        }
        Some(Bezout { gcd, cofactor, resultant })
    }

    fn divide_modulus(&mut self, divisor: &Function) {
        self.modulus = self.divided(self.modulus.clone(), divisor).0;
    }

    /// Removes the solutions on which a function vanishes, so that it is coprime to the modulus.
    fn without_zeros_of(&mut self, function: &Function) -> Option<Bezout> {
        let found = self.euclid(function)?;
        if found.gcd.len() == 1 {
            return Some(found);
        }
        self.divide_modulus(&found.gcd);
        self.euclid(function)
    }
}

impl Ring for PowerBasis {
    type Element = Function;

    fn integer(&self, value: &BigInt) -> Function {
        trimmed(vec![self.row(self.field.residue(value))])
    }

    fn sum_of_products(&self, pairs: &[(&Function, &Function)]) -> Function {
        self.reduced(self.convolution(pairs))
    }

    fn inverse(&mut self, function: &Function) -> Option<Function> {
        Some(self.without_zeros_of(function)?.cofactor)
    }
}

/// The distinct solutions of a system with parameters, as a recipe for their [`PowerBasis`] at any point.
pub(crate) struct GenericSolutions(Traces);

/// Computes rows from the ring, and the functions that are the system's variables.
type Computation<'a> = dyn Fn(PowerBasis, Vec<Function>) -> Option<Vec<Row>> + Sync + 'a;

impl GenericSolutions {
    /// The algebra has at least one solution.
    pub fn new(algebra: &Algebra, context: &Context) -> Result<Self> {
        let variables = algebra.parameters + algebra.unknowns;
        let form = random_affine_form(variables, algebra.parameters, &mut context.random("power basis"));
        let polys: Vec<Poly> = (0..variables).map(|variable| Poly::variable(variables, variable)).collect();
        Ok(Self(Traces::new(algebra, &form, &polys, algebra.reduced_basis(context)?.len(), context)?))
    }

    pub fn count(&self) -> usize {
        self.0.solutions
    }

    /// The program whose outputs, rational functions of the parameters, are the rows of a computation.
    pub fn program<'a>(&'a self, outputs: usize, computation: Box<Computation<'a>>) -> impl Program + 'a {
        OnSolutions { solutions: self, outputs, computation }
    }

    /// Follows the rational univariate representation of [`Traces`], and divides by its denominator.
    fn at(&self, field: Field, inputs: Rows) -> Option<(PowerBasis, Vec<Function>)> {
        let Traces { circuit, dimension, solutions } = &self.0;
        let rows: Vec<Row> = circuit.run(field, inputs)?.iter().map(<[u32]>::to_vec).collect();
        let reversed = |rows: &[Row]| Vec::from_iter(rows.iter().rev().cloned());
        let (characteristic, traces) = rows.split_at(dimension + 1);
        let mut ring = PowerBasis { field, modulus: reversed(characteristic) };
        if solutions < dimension {
            let terms = ring.modulus.iter().zip(0..).skip(1);
            let derivative = terms.map(|(row, power)| field.product(field.element(power), row)).collect();
            ring.divide_modulus(&ring.euclid(&derivative)?.gcd);
        }
        let mut numerators: Vec<Function> = (traces.chunks(*solutions))
            .map(|traces| ring.convolution(&[(&ring.modulus, &reversed(traces))]))
            .map(|product| product.into_iter().skip(*solutions).collect())
            .collect();
        let scale = ring.inverse(&numerators.remove(0))?;
        let variables = numerators.iter().map(|numerator| ring.product(numerator, &scale)).collect();
        // Fewer solutions mean that the form does not separate them here.
        (ring.solutions() == *solutions).then_some((ring, variables))
    }
}

struct OnSolutions<'a> {
    solutions: &'a GenericSolutions,
    outputs: usize,
    computation: Box<Computation<'a>>,
}

impl Program for OnSolutions<'_> {
    fn variables(&self) -> usize {
        self.solutions.0.circuit.variables()
    }

    fn inputs(&self) -> &[Poly] {
        self.solutions.0.circuit.inputs()
    }

    fn outputs(&self) -> usize {
        self.outputs
    }

    fn lanes(&self) -> usize {
        LANES
    }

    fn run(&self, field: Field, inputs: Rows) -> Option<Rows> {
        let width = inputs.width();
        let (ring, variables) = self.solutions.at(field, inputs)?;
        let rows = (self.computation)(ring, variables)?;
        Some(Rows::from_fn(self.outputs, width, |i, lane| rows[i][lane]))
    }
}
