//! Symmetric matrices that store each distinct entry once, with their generic rank and denominator-free form.
//!
//! The generic rank is the rank at a random point modulo a prime. That is probabilistic, and two primes must
//! agree on it.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Pivots, determinant, pivots};
use crate::algebra::interpolation::{Circuit, CircuitBuilder, Evaluator, RationalFunction, Wire};
use crate::algebra::polynomial::Poly;
use crate::arithmetic::{Field, agreed, gcd, lcm};
use crate::base::{Context, Result};

/// A symmetric matrix that stores each distinct entry once. A Hermite matrix has few: an entry depends
/// only on the product of two basis monomials.
#[derive(Clone, Debug)]
pub(crate) struct Symmetric<T> {
    pub entries: Vec<T>,
    /// The rows, as indices into `entries`.
    pub layout: Vec<Vec<usize>>,
}

impl<T> Symmetric<T> {
    /// The matrix with `key(i, j)` at each place on and above the diagonal.
    pub fn from_fn(order: usize, mut key: impl FnMut(usize, usize) -> T) -> Self
    where
        T: Eq + std::hash::Hash + Clone,
    {
        let (mut entries, mut index) = (Vec::new(), rustc_hash::FxHashMap::default());
        let mut layout = vec![vec![0; order]; order];
        for (i, j) in (0..order).flat_map(|i| (i..order).map(move |j| (i, j))) {
            let entry = *index.entry(key(i, j)).or_insert_with_key(|key| {
                entries.push(key.clone());
                entries.len() - 1
            });
            (layout[i][j], layout[j][i]) = (entry, entry);
        }
        Self { entries, layout }
    }

    pub fn order(&self) -> usize {
        self.layout.len()
    }

    pub fn at(&self, row: usize, column: usize) -> &T {
        &self.entries[self.layout[row][column]]
    }

    /// The same layout over other entries.
    pub fn with_entries<U>(&self, entries: Vec<U>) -> Symmetric<U> {
        Symmetric { entries, layout: self.layout.clone() }
    }

    /// Dense rows, with `values` in place of the entries.
    pub fn rows_of<U: Clone>(&self, values: &[U]) -> Vec<Vec<U>> {
        self.layout.iter().map(|row| row.iter().map(|&entry| values[entry].clone()).collect()).collect()
    }
}

impl Symmetric<Wire> {
    /// Pivots that work for almost all parameter values. Their number is the generic rank.
    pub fn generic_pivots(&self, builder: &CircuitBuilder, context: &Context) -> Result<Pivots> {
        let circuit = builder.finish(&self.entries)?;
        agreed(context, |field: Field, random| {
            let values = Evaluator::new(field, &circuit).at(&field.random_point(builder.variables(), random));
            Ok(values.map(|values| pivots(field, self.rows_of(&values))))
        })
    }
}

impl Symmetric<Poly> {
    /// The entries as inputs of a new circuit.
    pub fn wired(&self, variables: usize) -> (CircuitBuilder, Symmetric<Wire>) {
        let mut builder = CircuitBuilder::new(variables);
        let wires = self.entries.iter().map(|entry| builder.input(entry)).collect();
        (builder, self.with_entries(wires))
    }

    pub fn generic_rank(&self, variables: usize, context: &Context) -> Result<usize> {
        let (builder, wires) = self.wired(variables);
        Ok(wires.generic_pivots(&builder, context)?.columns.len())
    }

    /// A circuit for a nonzero principal minor whose order is the generic rank.
    pub fn largest_minor(&self, variables: usize, context: &Context) -> Result<Circuit> {
        let (mut builder, wires) = self.wired(variables);
        let pivots = wires.generic_pivots(&builder, context)?;
        let minor = determinant(&mut builder, &wires, &pivots);
        builder.finish(&[minor])
    }
}

impl Symmetric<RationalFunction> {
    /// Clears denominators by a congruence. This is `RemoveDenominator` of Le and Safey El Din (section 5.4).
    ///
    /// The result is `c·D·H·D`, for a positive number `c` and a diagonal matrix `D` of products of the
    /// `known` polynomials. It has the same rank and signature as `H` wherever none of those vanishes. The
    /// paper takes `D` from the denominators of the basis monomials' traces, and we take it from the orders
    /// of the entries' poles.
    pub fn cleared(&self, known: &[Poly]) -> Symmetric<Poly> {
        let scales: Vec<Vec<i32>> = (0..known.len()).map(|k| self.row_scales(k)).collect();
        let recipes = Symmetric::from_fn(self.order(), |i, j| {
            let exponents =
                scales.iter().zip(&self.at(i, j).orders).map(|(scale, order)| scale[i] + scale[j] + order);
            (self.layout[i][j], exponents.collect::<Vec<i32>>())
        });
        let denominator =
            self.entries.iter().fold(BigInt::one(), |common, entry| lcm(&common, &entry.denominator));
        let expand = |(entry, exponents): &(usize, Vec<i32>)| {
            let entry = &self.entries[*entry];
            let scaled = entry.numerator.scaled(&(&denominator / &entry.denominator));
            let powers = known.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
            powers
                .fold(scaled, |product, (factor, &exponent)| &product * &factor.pow(exponent.unsigned_abs()))
        };
        let entries: Vec<Poly> = recipes.entries.iter().map(expand).collect();
        let content = entries
            .iter()
            .fold(BigInt::zero(), |g, entry| if g.is_one() { g } else { gcd(&g, &entry.content()) });
        recipes.with_entries(entries.into_iter().map(|entry| entry.divided_by(&content)).collect())
    }

    /// For each row, an exponent of one known polynomial, such that the exponents of a row and a column
    /// together clear the pole of their entry.
    fn row_scales(&self, known: usize) -> Vec<i32> {
        let mut scales: Vec<i32> = Vec::new();
        for j in 0..self.order() {
            let pole = |i: usize| -self.at(i, j).orders[known];
            let needed = (0..j).map(|i| pole(i) - scales[i]).fold((pole(j) + 1) / 2, i32::max);
            scales.push(needed.max(0));
        }
        scales
    }
}
