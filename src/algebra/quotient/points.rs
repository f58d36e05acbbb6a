//! The solutions of a system without parameters, over the algebraic closure of a prime field.
//!
//! They are the roots of the minimal polynomial of a random affine form `u`, and each coordinate is a
//! polynomial in `u`. Both come from the sequences `λ(uᵏ)` and `λ(x·uᵏ)` for a random linear map `λ`
//! (Wiedemann; Bostan, Salvy and Schost). A multiple root belongs to a multiple solution. Everything here is
//! right unless the random choices are unlucky, so callers compare two primes.

use super::{Forms, Quotient, Rules};
use crate::algebra::groebner::basis_modulo;
use crate::algebra::interpolation::Evaluator;
use crate::algebra::polynomial::{Monomial, Poly, Residues, trimmed};
use crate::arithmetic::{Field, Rows};
use crate::base::{Context, Random, Result};

/// A finite set of points. Functions on it are polynomials in `u`, modulo the eliminant.
pub(super) struct Points {
    field: Field,
    /// The number of solutions, with multiplicity.
    pub dimension: usize,
    /// Square-free, with one root for each point.
    pub eliminant: Residues,
    coordinates: Vec<Residues>,
}

/// What a system has, modulo a prime.
pub(super) enum Solved {
    Finite(Points),
    Infinite,
    Unlucky,
}

/// An affine form in the variables from `first` on, whose coefficients are random numbers of 30 bits.
pub(super) fn random_affine_form(variables: usize, first: usize, random: &mut Random) -> Poly {
    let monomials =
        (first..variables).map(|v| Monomial::variable(variables, v)).chain([Monomial::one(variables)]);
    Poly::from_terms(variables, monomials.map(|monomial| (monomial, (1 + random.below(1 << 30)).into())))
}

/// Solves equations in `unknowns` variables.
pub(super) fn solve(
    field: Field,
    equations: &[Poly],
    unknowns: usize,
    random: &mut Random,
    context: &Context,
) -> Result<Solved> {
    // As the last variable of a grevlex order, `u` has a multiplication matrix that is mostly read off the
    // basis.
    let variables = unknowns + 1;
    let form = random_affine_form(variables, 0, random);
    let widened = equations.iter().map(|equation| equation.renamed(variables, |v| v));
    let rules = basis_modulo(field, &Vec::from_iter(widened.chain([form])), context)?;
    let leading = rules.iter().map(|rule| rule[0].0.clone()).collect();
    let Quotient::Finite(mut algebra) = Quotient::under(leading, 0, variables)? else {
        return Ok(Solved::Infinite);
    };
    algebra.rules = Rules::Polynomials(rules);
    let dimension = algebra.basis.len();
    if dimension == 0 {
        let coordinates = vec![Vec::new(); unknowns];
        return Ok(Solved::Finite(Points { field, dimension, eliminant: vec![field.one()], coordinates }));
    }

    // The columns of the matrix of `u`, and then 1 and each unknown.
    let mut forms = Forms::new(&algebra, context);
    let mut elements = forms.multiplication_matrix(&Poly::variable(variables, unknowns))?;
    let monomials =
        [Monomial::one(variables)].into_iter().chain((0..unknowns).map(|v| Monomial::variable(variables, v)));
    elements.extend(forms.multiples(&Poly::constant(variables, 1), &Vec::from_iter(monomials))?);
    let wires = forms.rows(&elements).concat();
    let Some(values) = Evaluator::new(field, &forms.builder.finish(&wires)?).at(&[]) else {
        return Ok(Solved::Unlucky);
    };
    let matrix = Rows::from_fn(dimension, elements.len(), |i, j| values[i * elements.len() + j]);

    let (mut map, mut sequences) = (field.random_point(dimension, random), vec![Vec::new(); variables]);
    for _ in 0..2 * dimension {
        context.check()?;
        let mut next = vec![0; matrix.width()];
        field.set_sum(&mut next, map.iter().copied().zip(matrix.iter()));
        sequences.iter_mut().zip(next.drain(dimension..)).for_each(|(sequence, value)| sequence.push(value));
        map = next;
    }
    Ok(Points::from_sequences(field, dimension, &sequences).map_or(Solved::Unlucky, Solved::Finite))
}

impl Points {
    /// The sequences are those of 1 and of each unknown. The series `Σ sₖ/Tᵏ⁺¹` of each is a fraction over
    /// the minimal polynomial, and at each root the numerators are proportional to 1 and the coordinates.
    fn from_sequences(field: Field, dimension: usize, sequences: &[Vec<u32>]) -> Option<Self> {
        let reversed = |sequence: &[u32]| trimmed(sequence.iter().rev().copied().collect());
        let power = [vec![0; 2 * dimension], vec![field.one()]].concat();
        let (_, minimal) =
            field.euclid_until(&power, &reversed(&sequences[0]), |_, rest| rest.len() <= dimension)?;
        let eliminant =
            field.divide(minimal.clone(), &field.gcd(minimal.clone(), field.derivative(&minimal))).0;
        let numerator = |sequence: &Vec<u32>| -> Residues {
            field.multiply(&minimal, &reversed(sequence)).into_iter().skip(2 * dimension).collect()
        };
        let inverse = field.inverse_modulo(&numerator(&sequences[0]), &eliminant)?;
        let coordinate =
            |sequence| field.remainder(field.multiply(&numerator(sequence), &inverse), &eliminant);
        let coordinates = sequences[1..].iter().map(coordinate).collect();
        Some(Self { field, dimension, eliminant, coordinates })
    }

    /// The number of distinct points.
    pub fn count(&self) -> usize {
        self.eliminant.len() - 1
    }

    pub fn product(&self, a: &[u32], b: &[u32]) -> Residues {
        self.field.remainder(self.field.multiply(a, b), &self.eliminant)
    }

    /// A polynomial in the unknowns, as a function on the points.
    pub fn value(&self, poly: &Poly) -> Residues {
        let mut terms: Vec<(&[u32], u32)> =
            poly.terms().iter().map(|(m, c)| (&m[..], self.field.residue(c))).collect();
        terms.sort_unstable_by(|a, b| b.0.cmp(a.0));
        self.horner(&terms, 0)
    }

    /// The terms are in decreasing lexicographic order, and their exponents before `variable` are ignored.
    fn horner(&self, terms: &[(&[u32], u32)], variable: usize) -> Residues {
        let Some(coordinate) = self.coordinates.get(variable) else {
            return trimmed(terms.iter().map(|term| term.1).collect());
        };
        let mut runs = terms.chunk_by(|a, b| a.0[variable] == b.0[variable]).peekable();
        let mut sum = Vec::new();
        while let Some(run) = runs.next() {
            sum = self.field.difference(&sum, &self.field.difference(&[], &self.horner(run, variable + 1)));
            let gap = run[0].0[variable] - runs.peek().map_or(0, |next| next[0].0[variable]);
            sum = (0..gap).fold(sum, |sum, _| self.product(&sum, coordinate));
        }
        sum
    }

    /// The divisor of the eliminant whose roots are the points at which a function vanishes.
    pub fn zeros(&self, function: Residues) -> Residues {
        self.field.gcd(self.eliminant.clone(), function)
    }

    /// Forgets all but the first unknowns.
    pub fn keep_coordinates(&mut self, unknowns: usize) {
        self.coordinates.truncate(unknowns);
    }

    /// Keeps only the points at the roots of a divisor of the eliminant.
    pub fn restrict(&mut self, divisor: Residues) {
        self.coordinates.iter_mut().for_each(|c| *c = self.field.remainder(std::mem::take(c), &divisor));
        self.eliminant = divisor;
    }
}
