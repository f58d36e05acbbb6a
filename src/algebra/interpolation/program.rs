//! Programs, and running them at many points modulo one prime.

use rustc_hash::FxHashMap;

use crate::algebra::polynomial::{Monomial, Poly};
use crate::arithmetic::{Field, Rows};

/// Field operations that turn the values of some polynomials into the values of rational functions.
pub(crate) trait Program: Sync {
    /// The number of variables.
    fn variables(&self) -> usize;

    fn inputs(&self) -> &[Poly];

    fn outputs(&self) -> usize;

    /// How many points it takes at once: enough to fill vectors, few enough to stay in cache.
    fn lanes(&self) -> usize;

    /// A bound on the total degree of the outputs, if they are known to be polynomials.
    fn degree_bound(&self) -> Option<usize> {
        None
    }

    /// Whether the outputs are known to be polynomials with integer coefficients.
    fn is_integral(&self) -> bool {
        false
    }

    /// From a row for each input to a row for each output. `None` if it would divide by zero.
    fn run(&self, field: Field, inputs: Rows) -> Option<Rows>;
}

/// The program whose one output is its one input.
pub(crate) struct Identity<'a>(pub &'a Poly);

impl Program for Identity<'_> {
    fn variables(&self) -> usize {
        self.0.variables()
    }

    fn inputs(&self) -> &[Poly] {
        std::slice::from_ref(self.0)
    }

    fn outputs(&self) -> usize {
        1
    }

    fn lanes(&self) -> usize {
        256
    }

    fn degree_bound(&self) -> Option<usize> {
        Some(self.0.degree() as usize)
    }

    fn run(&self, _: Field, inputs: Rows) -> Option<Rows> {
        Some(inputs)
    }
}

/// Polynomials modulo a prime.
struct Reduced<'a> {
    field: Field,
    polys: &'a [Poly],
    coefficients: Vec<u32>,
    /// Where the coefficients of each polynomial start.
    starts: Vec<usize>,
    /// The largest exponent of each variable.
    degrees: Vec<usize>,
}

impl<'a> Reduced<'a> {
    fn new(field: Field, variables: usize, polys: &'a [Poly]) -> Self {
        let coefficients = field.residues(polys.iter().flat_map(Poly::terms).map(|(_, c)| c));
        let starts = polys
            .iter()
            .scan(0, |end, poly| Some(std::mem::replace(end, *end + poly.terms().len())))
            .collect();
        let degree = |variable| polys.iter().map(|p| p.degree_in(variable) as usize).max().unwrap_or(0);
        Self { field, polys, coefficients, starts, degrees: (0..variables).map(degree).collect() }
    }

    fn terms(&self, index: usize) -> impl Iterator<Item = (&'a Monomial, u32)> {
        self.polys[index]
            .terms()
            .iter()
            .zip(&self.coefficients[self.starts[index]..])
            .map(|((monomial, _), &c)| (monomial, c))
    }

    /// A row for each polynomial, from a row for each coordinate.
    fn at_points(&self, points: &Rows) -> Rows {
        let field = self.field;
        let powers: Vec<Rows> =
            self.degrees.iter().zip(points.iter()).map(|(&d, row)| power_rows(field, row, d)).collect();
        let mut monomials: FxHashMap<&Monomial, Vec<u32>> = FxHashMap::default();
        for (monomial, _) in self.polys.iter().flat_map(Poly::terms) {
            monomials.entry(monomial).or_insert_with(|| {
                let mut factors =
                    monomial.iter().zip(&powers).filter(|(e, _)| **e > 0).map(|(&e, p)| &p[e as usize]);
                let first = factors.next().map_or_else(|| vec![field.one(); points.width()], <[u32]>::to_vec);
                factors.fold(first, |product, factor| field.product(factor, &product))
            });
        }
        let mut values = Rows::zeros(self.polys.len(), points.width());
        for i in 0..self.polys.len() {
            field.set_sum(&mut values[i], self.terms(i).map(|(monomial, c)| (c, &*monomials[monomial])));
        }
        values
    }

    /// The coefficients of each polynomial on the line through `point` along `axis`.
    fn on_line(&self, point: &[u32], axis: usize) -> Vec<Vec<u32>> {
        let field = self.field;
        let others = (0..point.len()).filter(|&v| v != axis && self.degrees[v] > 0);
        let powers: Vec<_> = others.map(|v| (v, field.powers(point[v], self.degrees[v] + 1))).collect();
        (0..self.polys.len()).map(|index| field.collect_powers(self.terms(index), &powers, axis)).collect()
    }
}

/// The powers of a row, from the zeroth to `degree`.
pub(super) fn power_rows(field: Field, row: &[u32], degree: usize) -> Rows {
    let mut powers = Rows::zeros(degree + 1, row.len());
    powers[0].fill(field.one());
    for k in 1..=degree {
        let (earlier, out) = powers.split(k);
        field.set_products(out, &[(earlier(k - 1), row)]);
    }
    powers
}

pub(super) fn combine_powers(field: Field, polys: &[Vec<u32>], powers: &Rows) -> Rows {
    let mut values = Rows::zeros(polys.len(), powers.width());
    for (i, coefficients) in polys.iter().enumerate() {
        field.set_sum(
            &mut values[i],
            coefficients.iter().copied().zip(powers.iter()).filter(|(c, _)| *c != 0),
        );
    }
    values
}

/// A program modulo one prime, with each output divided by given powers of some known polynomials.
pub(crate) struct Evaluator<'a> {
    pub(super) field: Field,
    program: &'a dyn Program,
    inputs: Reduced<'a>,
    known: Reduced<'a>,
    /// For each output, the order of each known polynomial in it. Empty to divide by nothing.
    orders: &'a [Vec<i32>],
}

impl<'a> Evaluator<'a> {
    pub fn new(field: Field, program: &'a dyn Program) -> Self {
        Self::stripping(field, program, &[], &[])
    }

    pub(super) fn stripping(
        field: Field,
        program: &'a dyn Program,
        known: &'a [Poly],
        orders: &'a [Vec<i32>],
    ) -> Self {
        let reduce = |polys| Reduced::new(field, program.variables(), polys);
        Self { field, program, inputs: reduce(program.inputs()), known: reduce(known), orders }
    }

    fn run(&self, inputs: Rows, known: &Rows) -> Option<Rows> {
        let field = self.field;
        let mut outputs = self.program.run(field, inputs)?;
        let mut factors: FxHashMap<&[i32], Vec<u32>> = FxHashMap::default();
        for (i, orders) in self.orders.iter().enumerate().filter(|(_, orders)| orders.iter().any(|&k| k != 0))
        {
            if !factors.contains_key(&**orders) {
                let mut factor = vec![field.one(); outputs.width()];
                for (row, &order) in known.iter().zip(orders).filter(|(_, order)| **order != 0) {
                    let power = field.pow_row(row, order.unsigned_abs());
                    factor =
                        field.product(&*factor, &if order > 0 { field.inverse_row(&power)? } else { power });
                }
                factors.insert(orders, factor);
            }
            let stripped = field.product(&*factors[&**orders], &outputs[i]);
            outputs[i].copy_from_slice(&stripped);
        }
        Some(outputs)
    }

    /// Gathers a row for each output from batches of points, each padded to whole vectors.
    fn in_batches(&self, count: usize, batch: impl Fn(usize, usize) -> Option<Rows>) -> Option<Rows> {
        let mut outputs = Rows::zeros(self.program.outputs(), count);
        let lanes = count.div_ceil(count.div_ceil(self.program.lanes())).next_multiple_of(if count > 1 {
            16
        } else {
            1
        });
        for start in (0..count).step_by(lanes) {
            let used = lanes.min(count - start);
            for (i, row) in batch(start, lanes.min(used.next_multiple_of(16)))?.iter().enumerate() {
                outputs[i][start..start + used].copy_from_slice(&row[..used]);
            }
        }
        Some(outputs)
    }

    /// The outputs at `count` points, where `coordinate(variable, k)` describes the `k`th.
    pub(super) fn at_points(&self, count: usize, coordinate: impl Fn(usize, usize) -> u32) -> Option<Rows> {
        self.in_batches(count, |start, width| {
            let points = Rows::from_fn(self.program.variables(), width, |v, k| {
                coordinate(v, (start + k).min(count - 1))
            });
            self.run(self.inputs.at_points(&points), &self.known.at_points(&points))
        })
    }

    /// The outputs at one point.
    pub fn at(&self, point: &[u32]) -> Option<Vec<u32>> {
        Some(self.at_points(1, |variable, _| point[variable])?.iter().map(|row| row[0]).collect())
    }

    /// The outputs at `count` points in steps of one from `point` along `axis`.
    pub(super) fn along_axis(&self, point: &[u32], axis: usize, count: usize) -> Option<Rows> {
        let field = self.field;
        let (inputs, known) = (self.inputs.on_line(point, axis), self.known.on_line(point, axis));
        let degree = self.inputs.degrees[axis].max(self.known.degrees[axis]);
        self.in_batches(count, |start, width| {
            let node = |k: usize| field.add(point[axis], field.element(k as u32));
            let powers = power_rows(field, &(start..start + width).map(node).collect::<Vec<_>>(), degree);
            self.run(combine_powers(field, &inputs, &powers), &combine_powers(field, &known, &powers))
        })
    }
}
