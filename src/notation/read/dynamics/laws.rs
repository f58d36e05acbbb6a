//! Linear conservation laws, and sparse equations for the equilibria.
//!
//! A law is a vector `l` with `l · f = 0`, where `f` holds the right-hand sides. Each of these is a combination of
//! *atoms*, which are monomials over a denominator, so nearly all laws are in the left kernel of that matrix of
//! numbers. Two kinds are not: those whose coefficients have parameters, and those that rest on a relation among
//! the atoms, such as `x/(1 + x) + 1/(1 + x) = 1`. If the right-hand sides that remain have full rank at some
//! points modulo a prime, that proves that there is none. Otherwise all are put over one denominator.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::rates::Rate;
use super::rows::{Echelon, Row, support};
use crate::algebra::matrix::pivots;
use crate::algebra::polynomial::{Monomial, Poly};
use crate::arithmetic::{Field, Primes};
use crate::base::Random;
use crate::notation::read::fraction::{Arithmetic, Denominator, Fraction};
use crate::notation::read::source::Read;

/// The right-hand sides, up to one common factor, as combinations of atoms with whole coefficients.
pub(super) struct Atoms {
    /// The factors of each denominator.
    denominators: Vec<Vec<(Poly, u32)>>,
    /// The monomial of each atom, and the number of its denominator.
    atoms: Vec<(Monomial, usize)>,
    rows: Vec<Row>,
}

/// The number of a value in a list, to which it is added if it is new.
fn numbered(numbers: &mut FxHashMap<(Monomial, usize), usize>, atom: (Monomial, usize)) -> usize {
    let next = numbers.len();
    *numbers.entry(atom).or_insert(next)
}

/// The matrix with these entries, each given with its row and column. Entries in one place are added.
fn matrix(
    arithmetic: &mut Arithmetic,
    size: [usize; 2],
    entries: Vec<(usize, usize, Poly)>,
) -> Read<Vec<Row>> {
    // An entry that is zero takes far less room than a term.
    arithmetic.keep(size[0] * size[1] / 16, 0)?;
    let mut rows = vec![vec![Poly::zero(arithmetic.variables); size[1]]; size[0]];
    for (row, column, entry) in entries {
        arithmetic.spend(50 * rows[row][column].terms().len() as u64)?;
        rows[row][column] = &rows[row][column] + &entry;
    }
    Ok(rows)
}

impl Atoms {
    pub fn new(arithmetic: &mut Arithmetic, rates: &[Rate]) -> Read<Self> {
        let scale = arithmetic.common_denominator(rates.iter().flatten())?.scale;
        let (mut denominators, mut numbers, mut entries) = (Vec::new(), FxHashMap::default(), Vec::new());
        for (row, rate) in rates.iter().enumerate() {
            for Fraction { numerator, denominator } in rate {
                let known = denominators.iter().position(|factors| *factors == denominator.factors);
                let below = known.unwrap_or(denominators.len());
                denominators.extend(known.is_none().then(|| denominator.factors.clone()));
                let multiple = &scale / &denominator.scale;
                arithmetic.keep(numerator.terms().len(), numerator.bits() + multiple.bits())?;
                for (monomial, coefficient) in numerator.terms() {
                    let entry = Poly::constant(arithmetic.variables, coefficient * &multiple);
                    entries.push((row, numbered(&mut numbers, (monomial.clone(), below)), entry));
                }
            }
        }
        let mut atoms = vec![(Monomial::one(0), 0); numbers.len()];
        numbers.into_iter().for_each(|(atom, number)| atoms[number] = atom);
        let rows = matrix(arithmetic, [rates.len(), atoms.len()], entries)?;
        Ok(Self { denominators, atoms, rows })
    }

    /// How many different denominators and how many atoms a combination has.
    fn cost(&self, row: &Row) -> (usize, usize) {
        let mut below: Vec<usize> = support(row).map(|atom| self.atoms[atom].1).collect();
        below.retain(|&number| !self.denominators[number].is_empty());
        below.sort_unstable();
        below.dedup();
        (below.len(), support(row).count())
    }

    /// The laws. Their pivots are the variables that they determine, which are those with the longest rates.
    /// `is_moving` says of each variable of the ring whether it changes with the model's variables.
    pub fn laws(&self, arithmetic: &mut Arithmetic, rates: &[Rate], is_moving: &[bool]) -> Read<Echelon> {
        let cost: Vec<usize> = self.rows.iter().map(|row| support(row).count()).collect();
        let mut relations = Echelon::default();
        for atom in 0..self.atoms.len() {
            relations.insert(arithmetic, self.rows.iter().map(|row| row[atom].clone()).collect(), &cost)?;
        }
        let remaining: Vec<&Rate> = relations.rows.iter().map(|(pivot, _)| &rates[*pivot]).collect();
        if !are_surely_independent(arithmetic, &remaining, is_moving)? {
            relations = Echelon::default();
            for relation in coefficients(arithmetic, rates, is_moving)? {
                relations.insert(arithmetic, relation, &cost)?;
            }
        }
        relations.kernel(arithmetic, rates.len())
    }

    /// The numerators of short combinations of these right-hand sides, which vanish exactly where all these do.
    pub fn equations(&self, arithmetic: &mut Arithmetic, independent: &[usize]) -> Read<Vec<Poly>> {
        let mut rows: Vec<Row> = independent.iter().map(|&variable| self.rows[variable].clone()).collect();
        arithmetic.thin(&mut rows, &|row| self.cost(row))?;
        let mut equations = Vec::new();
        for row in rows {
            let term = |atom: usize| {
                let (monomial, below) = &self.atoms[atom];
                let numerator = Poly::from_terms(
                    row[atom].variables(),
                    [(monomial.clone(), row[atom].leading_coefficient())],
                );
                let factors = self.denominators[*below].clone();
                Fraction { numerator, denominator: Denominator { scale: BigInt::from(1), factors } }
            };
            let sum = arithmetic.sum(support(&row).map(term).collect())?;
            equations.push(arithmetic.cancelled(sum)?.numerator);
        }
        Ok(equations)
    }
}

/// Over one denominator: for each monomial in what moves, its coefficient in each right-hand side.
fn coefficients(arithmetic: &mut Arithmetic, rates: &[Rate], is_moving: &[bool]) -> Read<Vec<Row>> {
    let common = arithmetic.common_denominator(rates.iter().flatten())?;
    let (mut numbers, mut entries) = (FxHashMap::default(), Vec::new());
    for (column, rate) in rates.iter().enumerate() {
        for fraction in rate {
            for (monomial, coefficient) in arithmetic.numerator_over(fraction.clone(), &common)?.into_terms()
            {
                let moving: Monomial = monomial
                    .iter()
                    .zip(is_moving)
                    .map(|(&exponent, &moves)| exponent * u32::from(moves))
                    .collect();
                let entry = Poly::from_terms(arithmetic.variables, [(monomial.over(&moving), coefficient)]);
                entries.push((numbered(&mut numbers, (moving, 0)), column, entry));
            }
        }
    }
    matrix(arithmetic, [numbers.len(), rates.len()], entries)
}

/// Whether the values of the rates at as many points, which differ only in what moves, have full rank modulo a prime.
fn are_surely_independent(arithmetic: &mut Arithmetic, rates: &[&Rate], is_moving: &[bool]) -> Read<bool> {
    let (field, mut random) = Primes::new(Random::new(0)).draw();
    let (mut point, mut rows) = (field.random_point(is_moving.len(), &mut random), Vec::new());
    let terms: usize = rates.iter().flat_map(|rate| rate.iter()).map(|own| own.numerator.terms().len()).sum();
    for _ in rates {
        arithmetic.spend((terms * (50 + is_moving.len()) + rates.len().pow(2)) as u64)?;
        for (value, _) in point.iter_mut().zip(is_moving).filter(|(_, moves)| **moves) {
            *value = field.random(&mut random);
        }
        let sum = |rate: &&Rate| {
            rate.iter().try_fold(0, |sum, term| Some(field.add(sum, value(field, term, &point)?)))
        };
        rows.extend(rates.iter().map(sum).collect::<Option<Vec<u32>>>());
    }
    Ok(rows.len() == rates.len() && (rates.is_empty() || pivots(field, rows).rows.len() == rates.len()))
}

/// `None` at a pole.
fn value(field: Field, fraction: &Fraction, point: &[u32]) -> Option<u32> {
    let at = |poly: &Poly| {
        poly.terms().iter().fold(0, |sum, (monomial, coefficient)| {
            let powers = monomial.iter().zip(point).filter(|(exponent, _)| **exponent > 0);
            let powers = powers.map(|(&exponent, &value)| field.pow(value, exponent));
            field.add(sum, powers.fold(field.residue(coefficient), |all, power| field.mul(all, power)))
        })
    };
    let Denominator { scale, factors } = &fraction.denominator;
    let powers = factors.iter().map(|(factor, exponent)| field.pow(at(factor), *exponent));
    let below = powers.fold(field.residue(scale), |all, power| field.mul(all, power));
    (below != 0).then(|| field.mul(at(&fraction.numerator), field.inverse(below)))
}
