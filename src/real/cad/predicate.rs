//! Formulas over irreducible polynomials, in negation normal form.

use std::ops::{BitAnd, BitOr};

use super::{Factors, Id};
use crate::real::Relation;

/// A set of outcomes of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Signs(u8);

impl Signs {
    pub const NONE: Self = Self(0);
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const POSITIVE: Self = Self(4);
    pub const NONPOSITIVE: Self = Self(3);
    pub const NONZERO: Self = Self(5);
    pub const NONNEGATIVE: Self = Self(6);
    pub const ANY: Self = Self(7);
    /// The outcome of comparing with a root that does not exist.
    pub const UNDEFINED: Self = Self(8);

    pub fn of(sign: i8) -> Self {
        Self(1 << (sign + 1))
    }

    pub fn satisfying(relation: Relation) -> Self {
        (-1..=1).filter(|&sign| relation.holds(sign)).fold(Self::NONE, |signs, sign| signs | Self::of(sign))
    }

    /// The relation that exactly these signs satisfy, if there is one.
    pub fn relation(self) -> Option<Relation> {
        use Relation::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        let relations = [Equal, NotEqual, Greater, GreaterOrEqual, Less, LessOrEqual];
        relations.into_iter().find(|&relation| Self::satisfying(relation) == self)
    }

    pub fn includes(self, other: Self) -> bool {
        self & other == other
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// The signs of the products with a number of this sign, which is 1 or -1.
    pub fn oriented(self, sign: i8) -> Self {
        if sign > 0 { self } else { Self(self.0 & 10 | (self.0 & 1) << 2 | (self.0 & 4) >> 2) }
    }

    /// The signs that a product can have.
    pub fn times(self, other: Self) -> Self {
        let part = |sign: i8| match (other.includes(Self::of(sign)), sign) {
            (false, _) => Self::NONE,
            (true, 0) => Self::ZERO,
            (true, _) => self.oriented(sign),
        };
        part(-1) | part(0) | part(1)
    }

    /// 1 or -1, if that is the only sign.
    pub fn strict(self) -> Option<i8> {
        [-1, 1].into_iter().find(|&sign| self == Self::of(sign))
    }
}

impl BitAnd for Signs {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Something that has a sign at each point.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Quantity {
    /// A product of distinct factors, in increasing order.
    Product(Vec<Id>),
    /// A variable less a real root of a factor in that variable. Distinct roots are numbered from 0, left to right.
    Root { factor: Id, variable: usize, index: usize },
}

impl Quantity {
    pub fn factors(&self) -> &[Id] {
        match self {
            Self::Product(factors) => factors,
            Self::Root { factor, .. } => std::slice::from_ref(factor),
        }
    }

    /// All that comparing it with zero can give.
    pub fn outcomes(&self) -> Signs {
        match self {
            Self::Product(_) => Signs::ANY,
            Self::Root { .. } => Signs::ANY | Signs::UNDEFINED,
        }
    }
}

/// Which of two dual connectives or quantifiers is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Mode {
    /// `and`, or `forall`.
    All,
    /// `or`, or `exists`.
    Any,
}

impl Mode {
    /// The truth value that, in one part, settles the whole.
    pub fn decisive(self) -> bool {
        self == Self::Any
    }

    pub fn dual(self) -> Self {
        if self == Self::Any { Self::All } else { Self::Any }
    }
}

/// A first-order formula over the reals.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Predicate {
    Constant(bool),
    Atom(Quantity, Signs),
    Junction(Mode, Vec<Predicate>),
    Quantified(Mode, Vec<usize>, Box<Predicate>),
}

impl Predicate {
    pub fn atom(quantity: Quantity, signs: Signs) -> Self {
        match signs {
            _ if quantity.factors().is_empty() => Self::Constant(signs.includes(Signs::POSITIVE)),
            Signs::NONE => Self::Constant(false),
            _ if signs == quantity.outcomes() => Self::Constant(true),
            _ => Self::Atom(quantity, signs),
        }
    }

    pub fn sign(factor: Id, signs: Signs) -> Self {
        Self::atom(Quantity::Product(vec![factor]), signs)
    }

    pub fn all(parts: Vec<Self>) -> Self {
        Self::join(Mode::All, parts)
    }

    pub fn any(parts: Vec<Self>) -> Self {
        Self::join(Mode::Any, parts)
    }

    /// The junction, without constants or junctions of the same mode among its parts.
    pub fn join(mode: Mode, parts: Vec<Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::Constant(value) if value == mode.decisive() => return part,
                Self::Constant(_) => {}
                Self::Junction(inner, parts) if inner == mode => flat.extend(parts),
                part => flat.push(part),
            }
        }
        match flat.len() {
            0 => Self::Constant(!mode.decisive()),
            1 => flat.remove(0),
            _ => Self::Junction(mode, flat),
        }
    }

    pub fn quantified(mode: Mode, mut variables: Vec<usize>, body: Self) -> Self {
        match body {
            Self::Constant(_) => body,
            _ if variables.is_empty() => body,
            Self::Quantified(inner, more, body) if inner == mode => {
                variables.extend(more);
                Self::Quantified(mode, variables, body)
            }
            _ => Self::Quantified(mode, variables, Box::new(body)),
        }
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Atom(quantity, signs) => Self::Atom(quantity.clone(), quantity.outcomes().without(*signs)),
            Self::Junction(mode, parts) => {
                Self::Junction(mode.dual(), parts.iter().map(Self::negated).collect())
            }
            Self::Quantified(mode, variables, body) => {
                Self::Quantified(mode.dual(), variables.clone(), Box::new(body.negated()))
            }
        }
    }

    /// A formula without quantifiers, with other signs in its atoms.
    pub fn with_signs(&self, image: &dyn Fn(&Quantity, Signs) -> Signs) -> Self {
        match self {
            Self::Atom(quantity, signs) => Self::atom(quantity.clone(), image(quantity, *signs)),
            Self::Junction(mode, parts) => {
                Self::join(*mode, parts.iter().map(|part| part.with_signs(image)).collect())
            }
            _ => self.clone(),
        }
    }

    /// The parts of a junction of this mode. Anything else is its own only part.
    pub fn parts(&self, mode: Mode) -> &[Self] {
        match self {
            Self::Junction(own, parts) if *own == mode => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The atoms in the order of writing, with repeats.
    pub fn atoms(&self) -> Vec<(&Quantity, Signs)> {
        let (mut atoms, mut pending) = (Vec::new(), vec![self]);
        while let Some(next) = pending.pop() {
            match next {
                Self::Constant(_) => {}
                Self::Atom(quantity, signs) => atoms.push((quantity, *signs)),
                Self::Junction(_, parts) => pending.extend(parts.iter().rev()),
                Self::Quantified(_, _, body) => pending.push(body),
            }
        }
        atoms
    }

    /// The distinct factors, in increasing order.
    pub fn factors(&self) -> Vec<Id> {
        sorted(self.atoms().iter().flat_map(|(quantity, _)| quantity.factors()).copied().collect())
    }

    /// The variables that occur and are not bound, in increasing order.
    pub fn free_variables(&self, factors: &Factors) -> Vec<usize> {
        sorted(match self {
            Self::Constant(_) => Vec::new(),
            Self::Atom(quantity, _) => {
                quantity.factors().iter().flat_map(|&id| factors.support(id)).copied().collect()
            }
            Self::Junction(_, parts) => parts.iter().flat_map(|part| part.free_variables(factors)).collect(),
            Self::Quantified(_, bound, body) => body
                .free_variables(factors)
                .into_iter()
                .filter(|variable| !bound.contains(variable))
                .collect(),
        })
    }

    pub fn has_quantifier(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Atom(..) => false,
            Self::Junction(_, parts) => parts.iter().any(Self::has_quantifier),
            Self::Quantified(..) => true,
        }
    }
}

/// In increasing order, without repeats.
pub(crate) fn sorted(mut numbers: Vec<usize>) -> Vec<usize> {
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}
