//! Formulas as phrases for people, such as "a > 2.31…, and b between the 1st and 2nd root of p1".
//!
//! In a phrase, mathematics stands between dollar signs, in the plain notation, and a newline is a space at which
//! a line may be broken. No name has either character.

use num_bigint::BigInt;
use num_traits::One;

use super::join;
use super::numbers::{Numbers, threshold};
use super::style::Style;
use super::words::ordinal;
use crate::model::{Classification, Condition, Formula};
use crate::real::Relation;

/// What a parameter is compared with.
enum Limit {
    Number(String),
    /// A root of a polynomial, by its index, that moves with the other parameters.
    Root {
        polynomial: usize,
        number: usize,
    },
}

/// A comparison with a parameter alone on its left side.
struct Bound {
    parameter: usize,
    relation: Relation,
    limit: Limit,
}

pub(super) struct Prose<'a> {
    pub result: &'a Classification,
    pub style: &'a Style,
    pub numbers: &'a Numbers,
}

impl Prose<'_> {
    /// One phrase for each alternative.
    pub fn alternatives(&self, formula: &Formula) -> Vec<String> {
        match formula {
            Formula::Or(parts) if !parts.is_empty() => parts.iter().map(|part| self.phrase(part)).collect(),
            _ => vec![self.phrase(formula)],
        }
    }

    pub fn phrase(&self, formula: &Formula) -> String {
        if let Some(bound) = self.bound(formula) {
            return self.one_side(&bound, "");
        }
        match formula {
            Formula::And(parts) | Formula::Or(parts) if parts.len() == 1 => self.phrase(&parts[0]),
            Formula::And(parts) if !parts.is_empty() => self.conjunction(parts),
            Formula::Or(parts) if !parts.is_empty() => {
                join(parts.iter().map(|part| self.operand(part)), "\nor ")
            }
            Formula::Not(part) => match self.bound(part) {
                Some(bound @ Bound { limit: Limit::Root { .. }, .. }) => self.one_side(&bound, "not "),
                _ => format!("not ({})", self.phrase(part)),
            },
            Formula::Sign(condition) => self.sign(*condition),
            Formula::Signatures { .. } => format!("${}$", self.style.formula(formula)),
            _ => self.style.formula(formula),
        }
    }

    /// A square less a multiple of a product is written in that order, as in `b^2 - 4*a*c`.
    fn sign(&self, condition: Condition) -> String {
        let poly = &self.result.polynomials[condition.polynomial].poly;
        let is_turned = matches!(poly.terms(), [(_, first), (square, last)]
            if *first > BigInt::one() && *last == -BigInt::one() && square.degree() == 2 && square.contains(&2));
        if !is_turned || self.style.named.contains(&condition.polynomial) {
            return format!("${}$", self.style.condition(&condition));
        }
        let terms = Vec::from_iter(self.style.terms(&-poly.clone()).into_iter().rev());
        format!("${} {} 0$", self.style.sum(&terms), condition.relation.mirrored())
    }

    fn operand(&self, formula: &Formula) -> String {
        let phrase = self.phrase(formula);
        let is_compound = matches!(formula, Formula::And(_) | Formula::Or(_)) && phrase.contains('\n');
        if is_compound { format!("({phrase})") } else { phrase }
    }

    /// A lower and an upper bound on one parameter are said together, in the place of the first.
    fn conjunction(&self, parts: &[Formula]) -> String {
        let bounds: Vec<Option<Bound>> = parts.iter().map(|part| self.bound(part)).collect();
        let (mut phrases, mut is_said) = (Vec::new(), vec![false; parts.len()]);
        for (i, part) in parts.iter().enumerate() {
            if is_said[i] {
                continue;
            }
            let together = |j: usize| {
                let (first, second) = (bounds[i].as_ref()?, bounds[j].as_ref()?);
                Some((j, self.both_sides(first, second).or_else(|| self.both_sides(second, first))?))
            };
            match (i + 1..parts.len()).filter(|&j| !is_said[j]).find_map(together) {
                Some((j, phrase)) => {
                    is_said[j] = true;
                    phrases.push(phrase);
                }
                None => phrases.push(self.operand(part)),
            }
        }
        phrases.join("\nand ")
    }

    fn bound(&self, formula: &Formula) -> Option<Bound> {
        match formula {
            Formula::Root(root) => {
                let (polynomial, number) = (root.polynomial, root.root);
                let is_constant = self.result.polynomials[polynomial].poly.support() == [root.parameter];
                let limit = match self.numbers.label((polynomial, number)).filter(|_| is_constant) {
                    Some(label) => Limit::Number(label.into()),
                    None => Limit::Root { polynomial, number },
                };
                Some(Bound { parameter: root.parameter, relation: root.relation, limit })
            }
            Formula::Sign(sign) if !self.style.named.contains(&sign.polynomial) => {
                let poly = &self.result.polynomials[sign.polynomial].poly;
                let (parameter, _) = threshold(poly)?;
                let label = self.numbers.label((sign.polynomial, 1))?;
                let falls = crate::arithmetic::sign(&poly.leading_coefficient()) < 0;
                let relation = if falls { sign.relation.mirrored() } else { sign.relation };
                Some(Bound { parameter, relation, limit: Limit::Number(label.into()) })
            }
            _ => None,
        }
    }

    fn root(&self, polynomial: usize, number: usize) -> String {
        format!("the {} root of ${}$", ordinal(number), self.style.references[polynomial])
    }

    fn one_side(&self, bound: &Bound, not: &str) -> String {
        let name = &self.style.variables[bound.parameter];
        let place = match bound.relation {
            Relation::Less => "below",
            Relation::LessOrEqual => "at or below",
            Relation::Equal => "at",
            Relation::NotEqual => "below or above",
            Relation::GreaterOrEqual => "at or above",
            Relation::Greater => "above",
        };
        match &bound.limit {
            Limit::Number(number) => format!("${name} {} {number}$", bound.relation),
            Limit::Root { polynomial, number } => {
                format!("${name}$ {not}{place} {}", self.root(*polynomial, *number))
            }
        }
    }

    /// `None` unless these bound one parameter from below and from above, in a way that has a short phrase.
    fn both_sides(&self, lower: &Bound, upper: &Bound) -> Option<String> {
        let relations = [lower.relation.mirrored(), upper.relation];
        let is_interval = relations.iter().all(|relation| relation.holds(-1) && !relation.holds(1));
        let name = (is_interval && lower.parameter == upper.parameter)
            .then(|| &self.style.variables[lower.parameter])?;
        match (&lower.limit, &upper.limit, relations) {
            (Limit::Number(low), Limit::Number(high), [first, second]) => {
                Some(format!("${low} {first} {name} {second} {high}$"))
            }
            (
                &Limit::Root { polynomial, number },
                &Limit::Root { polynomial: other, number: last },
                [Relation::Less, Relation::Less],
            ) => Some(if polynomial == other {
                let (first, last, poly) = (ordinal(number), ordinal(last), &self.style.references[other]);
                format!("${name}$ between the {first} and {last} root of ${poly}$")
            } else {
                format!("${name}$ between {} and {}", self.root(polynomial, number), self.root(other, last))
            }),
            _ => None,
        }
    }
}
