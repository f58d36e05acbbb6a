//! The signed permutations of the parameters that preserve a border, and polynomials rewritten in their invariants.
//!
//! The group is a product of blocks. Each permutes some parameters in every way, and may change their signs too. Its
//! invariants are the polynomials in the elementary symmetric functions of those parameters, or of their squares.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::algebra::factor::distinct;
use crate::algebra::polynomial::{Monomial, Poly};
use crate::base::{Context, Result};
use crate::real::sampling::Point;

/// A reflection in a mirror `xᵢ = 0` or `xᵢ = xⱼ`.
#[derive(Clone, Copy)]
enum Generator {
    Negation(usize),
    Swap(usize, usize),
}

impl Generator {
    fn applied(self, poly: &Poly) -> Poly {
        let term = |(monomial, c): &(Monomial, BigInt)| match self {
            Self::Negation(i) => (monomial.clone(), if monomial[i] % 2 == 1 { -c } else { c.clone() }),
            Self::Swap(i, j) => (monomial.with(i, monomial[j]).with(j, monomial[i]), c.clone()),
        };
        Poly::from_terms(poly.variables(), poly.terms().iter().map(term))
    }
}

pub(super) struct Block {
    /// In increasing order. In the orbit space, the `k`th of them stands for the `k`th elementary symmetric function.
    pub variables: Vec<usize>,
    /// Whether the group changes their signs, so that the functions are those of their squares.
    pub has_signs: bool,
}

impl Block {
    /// The elementary symmetric functions of the variables themselves, from the first on.
    fn elementary(&self, ring: usize) -> Vec<Poly> {
        let mut functions = vec![Poly::constant(ring, 1)];
        for &variable in &self.variables {
            functions.push(Poly::zero(ring));
            for k in (1..functions.len()).rev() {
                functions[k] = &functions[k] + &(&functions[k - 1] * &Poly::variable(ring, variable));
            }
        }
        functions.split_off(1)
    }

    /// Gauss's reduction: the leading term of a symmetric polynomial is that of one product of the elementary
    /// functions, which is subtracted.
    fn in_elementary(&self, poly: &Poly, context: &Context) -> Result<Poly> {
        let (ring, variables) = (poly.variables(), &self.variables);
        let mut products = Products { factors: self.elementary(ring), known: BTreeMap::new() };
        let mut rest: BTreeMap<Monomial, BigInt> = poly.terms().iter().cloned().collect();
        let mut terms = Vec::new();
        while let Some((monomial, c)) = rest.pop_last() {
            if c.is_zero() {
                continue;
            }
            context.check()?;
            let own = |k: usize| variables.get(k).map_or(0, |&variable| monomial[variable]);
            let powers: Vec<u32> = (0..variables.len()).map(|k| own(k) - own(k + 1)).collect();
            let others =
                variables.iter().fold(monomial.clone(), |others, &variable| others.with(variable, 0));
            for (smaller, d) in &products.of(&powers).terms()[1..] {
                *rest.entry(smaller.times(&others)).or_default() -= &c * d;
            }
            terms.push((variables.iter().zip(powers).fold(others, |m, (&v, power)| m.with(v, power)), c));
        }
        Ok(Poly::from_terms(ring, terms))
    }

    /// In the orbit space, the polynomial that vanishes where two of the variables, or their squares, are equal.
    pub fn discriminant(&self, ring: usize, context: &Context) -> Result<Poly> {
        let mut product = Poly::constant(ring, 1);
        for (k, &i) in self.variables.iter().enumerate() {
            for &j in &self.variables[..k] {
                product = &product * &(&Poly::variable(ring, i) - &Poly::variable(ring, j)).pow(2);
            }
        }
        self.in_elementary(&product, context)
    }
}

/// Products of powers of some polynomials, each found from a smaller one.
struct Products {
    factors: Vec<Poly>,
    known: BTreeMap<Vec<u32>, Poly>,
}

impl Products {
    fn of(&mut self, powers: &[u32]) -> &Poly {
        let (mut reached, one) = (vec![0; powers.len()], Poly::constant(self.factors[0].variables(), 1));
        self.known.entry(reached.clone()).or_insert(one);
        for (k, &power) in powers.iter().enumerate().rev() {
            for _ in 0..power {
                let smaller = reached.clone();
                reached[k] += 1;
                if !self.known.contains_key(&reached) {
                    self.known.insert(reached.clone(), &self.known[&smaller] * &self.factors[k]);
                }
            }
        }
        &self.known[powers]
    }
}

/// Every parameter is in one block, which may be trivial.
pub(super) struct Group {
    pub blocks: Vec<Block>,
}

impl Group {
    /// The largest such group that permutes some normalized polynomials, and moves only variables that occur in them.
    pub fn of(polys: &[Poly], variables: usize) -> Self {
        let occurs = |variable: usize| polys.iter().any(|poly| poly.uses(variable));
        let permutes =
            |by: Generator| polys.iter().all(|poly| polys.contains(&by.applied(poly).normalized()));
        let mut blocks: Vec<Block> = Vec::new();
        for variable in 0..variables {
            let is_like = |block: &&mut Block| {
                occurs(variable) && permutes(Generator::Swap(block.variables[0], variable))
            };
            match blocks.iter_mut().find(is_like) {
                Some(block) => block.variables.push(variable),
                None => blocks.push(Block {
                    variables: vec![variable],
                    has_signs: occurs(variable) && permutes(Generator::Negation(variable)),
                }),
            }
        }
        Self { blocks }
    }

    pub fn order(&self) -> usize {
        let factors = self
            .blocks
            .iter()
            .flat_map(|block| (1..=block.variables.len()).map(|k| if block.has_signs { 2 * k } else { k }));
        factors.fold(1, usize::saturating_mul)
    }

    fn generators(&self) -> Vec<Generator> {
        let mut generators = Vec::new();
        for Block { variables, has_signs } in &self.blocks {
            generators.extend(variables.windows(2).map(|pair| Generator::Swap(pair[0], pair[1])));
            generators.extend(has_signs.then_some(Generator::Negation(variables[0])));
        }
        generators
    }

    pub fn fixes(&self, poly: &Poly) -> bool {
        self.generators().iter().all(|generator| generator.applied(poly) == *poly)
    }

    /// For irreducible polynomials that the group permutes, the product of each orbit but those of mirrors.
    ///
    /// A reflection fixes such a product or negates it, and it negates only multiples of its mirror.
    pub fn orbit_products(&self, polys: &[Poly]) -> Vec<Poly> {
        let (generators, mut seen, mut products) = (self.generators(), Vec::new(), Vec::new());
        for poly in polys {
            if seen.contains(poly) {
                continue;
            }
            let mut orbit = vec![poly.clone()];
            loop {
                let images =
                    orbit.iter().flat_map(|poly| generators.iter().map(|by| by.applied(poly).normalized()));
                let larger = distinct(images.chain(orbit.iter().cloned()).collect());
                if std::mem::replace(&mut orbit, larger).len() == orbit.len() {
                    break;
                }
            }
            products.push(orbit[1..].iter().fold(orbit[0].clone(), |product, poly| &product * poly));
            seen.append(&mut orbit);
        }
        products.retain(|product| self.fixes(product));
        products
    }

    /// A polynomial that the group fixes, in the coordinates of the orbit space.
    pub fn in_invariants(&self, poly: &Poly, context: &Context) -> Result<Poly> {
        self.blocks.iter().try_fold(poly.clone(), |poly, block| {
            let halved = |(mut monomial, c): (Monomial, BigInt)| {
                block
                    .variables
                    .iter()
                    .for_each(|&variable| monomial[variable] >>= u32::from(block.has_signs));
                (monomial, c)
            };
            block.in_elementary(
                &Poly::from_terms(poly.variables(), poly.into_terms().into_iter().map(halved)),
                context,
            )
        })
    }

    /// The point of the orbit space that stands for a point's orbit.
    pub fn invariants_at(&self, point: &Point) -> Point {
        let mut image = vec![Zero::zero(); point.len()];
        for Block { variables, has_signs } in &self.blocks {
            for (last, &variable) in variables.iter().enumerate() {
                let value = point[variable].pow(1 + i32::from(*has_signs));
                for k in (1..=last).rev() {
                    image[variables[k]] = &image[variables[k]] + &image[variables[k - 1]] * &value;
                }
                image[variables[0]] += value;
            }
        }
        image
    }

    pub fn orbit(&self, point: Point) -> Vec<Point> {
        let mut orbit = vec![point];
        for Block { variables, has_signs } in &self.blocks {
            for (k, &variable) in variables.iter().enumerate() {
                for index in 0..orbit.len() {
                    for &earlier in &variables[..k] {
                        let mut swapped = orbit[index].clone();
                        swapped.swap(earlier, variable);
                        orbit.push(swapped);
                    }
                }
            }
            for &variable in variables.iter().filter(|_| *has_signs) {
                for index in 0..orbit.len() {
                    let mut negated = orbit[index].clone();
                    negated[variable] = -&negated[variable];
                    orbit.push(negated);
                }
            }
        }
        orbit
    }
}
