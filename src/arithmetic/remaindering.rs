//! Chinese remaindering, by a tree of products.
//!
//! Let `M` be the product of the primes. The number with residues `rᵢ` is `Σ cᵢ·M/pᵢ` modulo `M`, where `cᵢ`
//! is `rᵢ` divided by `M/pᵢ` modulo `pᵢ`. Splitting the primes in halves forms that sum from balanced
//! products.

use num_bigint::{BigInt, BigUint};

use super::Field;

/// Combines residues modulo a fixed list of primes, up a tree of their products.
pub(super) struct Remaindering<'a> {
    fields: &'a [Field],
    /// For each prime, the inverse of the product of the others.
    weights: Vec<u32>,
    tree: Tree,
    modulus: BigInt,
}

enum Tree {
    /// For each of a few primes, the product of the others, as 32-bit digits.
    Leaf(Vec<Vec<u32>>),
    /// Two subtrees, each with the product of its primes.
    Fork(Box<[(Tree, BigUint); 2]>),
}

/// Up to this many primes, the sum is formed in vectorised word arithmetic, without big integers. The value
/// is tuned.
const LEAF_PRIMES: usize = 64;

impl Tree {
    fn new(fields: &[Field]) -> (Self, BigUint) {
        if fields.len() <= LEAF_PRIMES {
            let product: BigUint = fields.iter().map(|f| f.prime()).product();
            return (
                Self::Leaf(fields.iter().map(|f| (&product / f.prime()).to_u32_digits()).collect()),
                product,
            );
        }
        let (left, right) = fields.split_at(fields.len() / 2);
        let halves = [Self::new(left), Self::new(right)];
        let product = &halves[0].1 * &halves[1].1;
        (Self::Fork(Box::new(halves)), product)
    }

    /// The sum of each value times the product of the other primes.
    fn sum(&self, values: &[u32]) -> BigUint {
        match self {
            Self::Leaf(cofactors) => super::vectorized(
                #[inline(always)]
                || leaf_sum(cofactors, values),
            ),
            Self::Fork(halves) => {
                let (left, right) = values.split_at(values.len() / 2);
                halves[0].0.sum(left) * &halves[1].1 + halves[1].0.sum(right) * &halves[0].1
            }
        }
    }
}

#[inline(always)]
fn leaf_sum(cofactors: &[Vec<u32>], values: &[u32]) -> BigUint {
    // The low and high halves of the products are summed apart, so that no sum overflows.
    let (mut low, mut high) = ([0u64; LEAF_PRIMES + 2], [0u64; LEAF_PRIMES + 2]);
    for (digits, &value) in cofactors.iter().zip(values) {
        for ((low, high), &digit) in low.iter_mut().zip(&mut high[1..]).zip(digits) {
            let product = u64::from(digit) * u64::from(value);
            *low += product & 0xFFFF_FFFF;
            *high += product >> 32;
        }
    }
    let mut carry = 0;
    let digits = (0..values.len() + 2).map(|i| {
        let sum = carry + low[i] + high[i];
        carry = sum >> 32;
        sum as u32
    });
    BigUint::new(digits.collect())
}

impl<'a> Remaindering<'a> {
    /// Prepares to combine residues, each multiplied by `scale` on the way.
    pub fn new(fields: &'a [Field], scale: &BigInt) -> Self {
        let (tree, modulus) = Tree::new(fields);
        // Modulo each prime, all terms of this sum but its own vanish.
        let cofactors = BigInt::from(tree.sum(&vec![1; fields.len()]));
        let weights =
            fields.iter().map(|f| f.mul(f.inverse(f.residue(&cofactors)), f.residue(scale))).collect();
        Self { fields, weights, tree, modulus: modulus.into() }
    }

    pub fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    /// The number of least absolute value with the residue `element(i)` in the `i`th field.
    pub fn combine(&self, element: impl Fn(usize) -> u32) -> BigInt {
        let weighted = self.fields.iter().zip(&self.weights).enumerate();
        let values: Vec<u32> = weighted.map(|(i, (f, &weight))| f.value(f.mul(element(i), weight))).collect();
        balanced(self.tree.sum(&values).into(), &self.modulus)
    }
}

/// The representative of least absolute value.
pub(crate) fn balanced(value: BigInt, modulus: &BigInt) -> BigInt {
    let near = value % modulus;
    if near.bits() + 1 < modulus.bits() || near.magnitude() * 2u32 <= *modulus.magnitude() {
        near
    } else if super::sign(&near) > 0 {
        near - modulus
    } else {
        near + modulus
    }
}
