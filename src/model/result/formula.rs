//! Formulas in the parameters.

use num_rational::BigRational;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{Answer, rational_text};
use crate::real::Relation;
use crate::real::cad::{Quantity, Signs};

/// A polynomial compared with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub struct Condition {
    /// An index into the result's polynomials.
    pub polynomial: usize,
    /// How its value compares with zero.
    pub relation: Relation,
}

/// A parameter compared with a real root of a polynomial in it, once the other parameters are fixed. It is false if
/// there is no such root, or if the polynomial is then zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct RootCondition {
    /// Which of the distinct real roots is meant, counted from 1 and from the left.
    pub root: usize,
    /// An index into the result's polynomials.
    pub polynomial: usize,
    /// An index into the result's parameters.
    pub parameter: usize,
    /// How the parameter compares with the root.
    pub relation: Relation,
}

/// One term of a sum of signatures.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct WeightedSignature {
    /// The factor in front of the signature.
    #[serde(serialize_with = "rational_text::one")]
    pub weight: BigRational,
    /// An index into the result's matrices.
    pub matrix: usize,
}

/// A statement about a point of parameter space.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Formula {
    /// True or false everywhere.
    Constant(bool),
    /// All of the parts hold.
    And(Vec<Formula>),
    /// At least one of the parts holds.
    Or(Vec<Formula>),
    /// The part does not hold.
    Not(Box<Formula>),
    /// A sign condition.
    Sign(Condition),
    /// A weighted sum of signatures (positive minus negative eigenvalues), compared with a number.
    Signatures {
        /// The terms of the sum.
        terms: Vec<WeightedSignature>,
        /// How the sum compares with `value`.
        relation: Relation,
        /// The right-hand side.
        value: i64,
    },
    /// A comparison with a root. Regions have one only under [`Formulas::Cells`](crate::Formulas::Cells).
    Root(RootCondition),
}

impl Formula {
    /// The conjunction, without constants or conjunctions among its parts.
    pub(crate) fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(parts.into_iter().collect(), true)
    }

    /// The disjunction, without constants or disjunctions among its parts.
    pub(crate) fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(parts.into_iter().collect(), false)
    }

    /// Compares a sum of signatures with an answer's count. The formula is false if the answer is not a
    /// count.
    pub(crate) fn counting(terms: &[WeightedSignature], relation: Relation, answer: Answer) -> Self {
        match answer {
            Answer::Count(count) => Self::Signatures { terms: terms.to_vec(), relation, value: count as i64 },
            Answer::Feasible(_) | Answer::Equilibria { .. } => Self::Constant(false),
        }
    }

    /// Says that a quantity is defined and has one of some signs, given the index of its polynomial.
    pub(crate) fn comparing(quantity: &Quantity, signs: Signs, polynomial: usize) -> Self {
        // Every sign at once says that a root exists, which takes two comparisons.
        let halves =
            if signs == Signs::ANY { vec![Signs::NONPOSITIVE, Signs::POSITIVE] } else { vec![signs] };
        Self::any(halves.into_iter().filter_map(Signs::relation).map(|relation| match *quantity {
            Quantity::Product(_) => Self::Sign(Condition { polynomial, relation }),
            Quantity::Root { variable, index, .. } => {
                Self::Root(RootCondition { root: index + 1, polynomial, parameter: variable, relation })
            }
        }))
    }

    fn joined(parts: Vec<Self>, conjunction: bool) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match (part, conjunction) {
                (Self::Constant(value), _) if value == conjunction => {}
                (decisive @ Self::Constant(_), _) => return decisive,
                (Self::And(inner), true) | (Self::Or(inner), false) => flat.extend(inner),
                (part, _) => flat.push(part),
            }
        }
        match flat.len() {
            0 => Self::Constant(conjunction),
            1 => flat.remove(0),
            _ if conjunction => Self::And(flat),
            _ => Self::Or(flat),
        }
    }

    pub(crate) fn has_signatures(&self) -> bool {
        self.atoms().iter().any(|atom| matches!(atom, Self::Signatures { .. }))
    }

    /// The comparisons, in the order of writing.
    pub(crate) fn atoms(&self) -> Vec<&Self> {
        match self {
            Self::Constant(_) => Vec::new(),
            Self::And(parts) | Self::Or(parts) => parts.iter().flat_map(Self::atoms).collect(),
            Self::Not(part) => part.atoms(),
            Self::Sign(_) | Self::Signatures { .. } | Self::Root(_) => vec![self],
        }
    }

    /// The sign conditions, in the order of writing.
    pub(crate) fn conditions_mut(&mut self) -> Vec<&mut Condition> {
        match self {
            Self::And(parts) | Self::Or(parts) => parts.iter_mut().flat_map(Self::conditions_mut).collect(),
            Self::Not(part) => part.conditions_mut(),
            Self::Sign(condition) => vec![condition],
            Self::Constant(_) | Self::Signatures { .. } | Self::Root(_) => Vec::new(),
        }
    }

    /// The truth value, given the sign of each polynomial and the signature of each matrix.
    pub(crate) fn holds(&self, sign: &dyn Fn(usize) -> i8, signature: &mut dyn FnMut(usize) -> i64) -> bool {
        self.holds_with_roots(sign, signature, &|_| false)
    }

    /// The same for a formula that may have comparisons with roots, given the truth of each.
    pub(crate) fn holds_with_roots(
        &self,
        sign: &dyn Fn(usize) -> i8,
        signature: &mut dyn FnMut(usize) -> i64,
        root: &dyn Fn(&RootCondition) -> bool,
    ) -> bool {
        match self {
            Self::Constant(value) => *value,
            Self::And(parts) => parts.iter().all(|part| part.holds_with_roots(sign, signature, root)),
            Self::Or(parts) => parts.iter().any(|part| part.holds_with_roots(sign, signature, root)),
            Self::Not(part) => !part.holds_with_roots(sign, signature, root),
            Self::Root(condition) => root(condition),
            Self::Sign(condition) => condition.relation.holds(sign(condition.polynomial)),
            Self::Signatures { terms, relation, value } => {
                let integer = |value: i64| BigRational::from_integer(value.into());
                let sum: BigRational =
                    terms.iter().map(|term| &term.weight * integer(signature(term.matrix))).sum();
                relation.holds(sum.cmp(&integer(*value)) as i8)
            }
        }
    }
}

impl Serialize for Formula {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Constant(value) => serializer.serialize_bool(*value),
            Self::And(parts) => serializer.collect_map([("and", parts)]),
            Self::Or(parts) => serializer.collect_map([("or", parts)]),
            Self::Not(part) => serializer.collect_map([("not", part)]),
            Self::Sign(condition) => condition.serialize(serializer),
            Self::Root(condition) => condition.serialize(serializer),
            Self::Signatures { terms, relation, value } => {
                let mut map = serializer.serialize_map(Some(3))?;
                map.serialize_entry("signatures", terms)?;
                map.serialize_entry("relation", relation)?;
                map.serialize_entry("value", value)?;
                map.end()
            }
        }
    }
}
