//! Matrix inequalities: sums of multiples of matrices, and the checks on them.

use super::expansion::Expander;
use super::fraction::Fraction;
use super::source::{Fault, Read, Source, Span};
use super::syntax::{Expr, Node};
use crate::algebra::polynomial::Poly;
use crate::real::Relation;

/// A square matrix, row after row. Each entry has the text that it came from.
struct Square {
    size: usize,
    entries: Vec<(Fraction, Span)>,
}

/// A symmetric matrix that must be positive semidefinite.
pub(super) struct Pencil {
    pub size: usize,
    pub entries: Vec<(Poly, Span)>,
    pub span: Span,
}

fn is_literal(expr: &Expr) -> bool {
    matches!(&expr.node, Node::List(_, rows) if rows.first().is_some_and(Expr::is_list))
}

fn entry_name(index: usize, size: usize) -> String {
    format!("entry ({}, {})", index / size + 1, index % size + 1)
}

impl Expander<'_> {
    pub fn is_matrix(&mut self, expr: &Expr) -> Read<bool> {
        self.arithmetic.spend(10)?;
        if matches!(expr.node, Node::Sum(_) | Node::Product(_) | Node::Negative(_)) {
            for part in expr.children() {
                if self.is_matrix(part)? {
                    return Ok(true);
                }
            }
        }
        Ok(is_literal(expr))
    }

    /// `left relation right`, where at least one side is a matrix.
    pub fn pencil(&mut self, left: &Expr, relation: Relation, right: &Expr, span: Span) -> Read<Pencil> {
        let (larger, smaller) = match relation {
            Relation::GreaterOrEqual => (left, right),
            Relation::LessOrEqual => (right, left),
            Relation::Greater | Relation::Less => {
                let message = format!(
                    "a strict matrix inequality is not supported: write `{relation}=` for semidefinite, \
                     and take a small margin off the diagonal if the matrix must be definite"
                );
                return Err(Fault::unsupported(message, span));
            }
            Relation::Equal | Relation::NotEqual => {
                let message = "a matrix is compared by `>=` or `<=`; write equations entry by entry";
                return Err(Fault::unsupported(message, span));
            }
        };
        let sides = [self.term(larger)?, self.term(smaller)?.map(negated)];
        let Square { size, entries } = self.total(sides.into_iter().flatten().collect(), span)?;
        // Only a positive factor keeps a matrix semidefinite, so denominators are cleared by even powers.
        let mut common = self.at(span).common_denominator(entries.iter().map(|(value, _)| value))?;
        common.factors.iter_mut().for_each(|(_, exponent)| *exponent += *exponent % 2);
        let mut cleared = Vec::new();
        for (value, place) in entries {
            let poly = self.arithmetic.numerator_over(value, &common)?;
            self.arithmetic.keep(poly.terms().len(), poly.bits())?;
            cleared.push((poly, place));
        }
        let content = self.arithmetic.content(cleared.iter().map(|(poly, _)| poly))?;
        let entries = cleared.into_iter().map(|(poly, place)| (poly.divided_by(&content), place)).collect();
        Pencil { size, entries, span }.symmetric(self.source)
    }

    /// A matrix, or nothing for the number zero.
    fn term(&mut self, expr: &Expr) -> Read<Option<Square>> {
        if self.is_matrix(expr)? {
            return self.square(expr).map(Some);
        }
        if self.scalar(expr)?.numerator.is_zero() {
            return Ok(None);
        }
        let text = self.source.quote(expr.span);
        let message = format!("`{text}` is not a matrix: write out its multiple of the identity matrix");
        Err(Fault::input(message, expr.span))
    }

    fn square(&mut self, expr: &Expr) -> Read<Square> {
        match &expr.node {
            Node::Negative(inner) => self.square(inner).map(negated),
            Node::Product(factors) => self.multiple(factors, expr.span),
            Node::Sum(parts) => {
                let mut terms = Vec::new();
                for part in parts {
                    terms.extend(self.term(part)?);
                }
                self.total(terms, expr.span)
            }
            _ => self.literal(expr.items()),
        }
    }

    fn literal(&mut self, rows: &[Expr]) -> Read<Square> {
        let (size, mut entries) = (rows.len(), Vec::new());
        for (i, row) in rows.iter().enumerate() {
            let length = row.items().len();
            if length != size {
                let message = format!(
                    "the matrix is not square: row {} has length {length}, and the number of rows is {size}",
                    i + 1
                );
                return Err(Fault::input(message, row.span));
            }
            for entry in row.items() {
                let value = self.scalar(entry)?;
                self.arithmetic.keep(2, value.numerator.bits().max(value.denominator.scale.bits()))?;
                entries.push((value, entry.span));
            }
        }
        Ok(Square { size, entries })
    }

    fn multiple(&mut self, factors: &[Expr], span: Span) -> Read<Square> {
        let mut matrices = Vec::new();
        let mut scale = Fraction::from(Poly::constant(self.arithmetic.variables, 1));
        for factor in factors {
            if self.is_matrix(factor)? {
                matrices.push(self.square(factor)?);
            } else {
                let value = self.scalar(factor)?;
                scale = self.at(span).product(scale, &value)?;
            }
        }
        let (Some(Square { size, entries }), true) = (matrices.pop(), matrices.is_empty()) else {
            return Err(Fault::unsupported("a product of matrices is not supported: multiply it out", span));
        };
        let mut scaled = Vec::new();
        for (value, place) in entries {
            self.at(span).keep(1, scale.numerator.bits().max(scale.denominator.scale.bits()))?;
            scaled.push((self.arithmetic.product(value, &scale)?, place));
        }
        Ok(Square { size, entries: scaled })
    }

    fn total(&mut self, terms: Vec<Square>, span: Span) -> Read<Square> {
        let size = terms.first().map_or(0, |term| term.size);
        if let Some(other) = terms.iter().find(|term| term.size != size) {
            return Err(Fault::input(
                format!("these matrices have different sizes, {size} and {}", other.size),
                span,
            ));
        }
        let mut terms: Vec<_> = terms.into_iter().map(|term| term.entries.into_iter()).collect();
        let mut entries = Vec::new();
        for _ in 0..size * size {
            let (values, places): (_, Vec<Span>) = terms.iter_mut().filter_map(Iterator::next).unzip();
            entries.push((self.at(span).sum(values)?, if let [place] = places[..] { place } else { span }));
        }
        Ok(Square { size, entries })
    }
}

fn negated(Square { size, entries }: Square) -> Square {
    Square { size, entries: entries.into_iter().map(|(value, place)| (value.negated(), place)).collect() }
}

impl Pencil {
    fn symmetric(self, source: &Source) -> Read<Self> {
        for (index, (poly, place)) in self.entries.iter().enumerate() {
            let mirror = index % self.size * self.size + index / self.size;
            if mirror < index && *poly != self.entries[mirror].0 {
                let (this, that) = (entry_name(index, self.size), entry_name(mirror, self.size));
                let mut message = format!("the matrix is not symmetric: {this} differs from {that}");
                if *place != self.span {
                    message += &format!(", `{}`", source.quote(self.entries[mirror].1));
                }
                return Err(Fault::input(message, *place));
            }
        }
        Ok(self)
    }

    /// `divisors` are all that the problem divides by. Clearing one that has an unknown spoils every entry,
    /// so that is looked for first.
    pub fn check_affine(&self, unknowns: &[usize], divisors: &[(Poly, Span)]) -> Read<()> {
        let degree =
            |poly: &Poly| poly.terms().iter().map(|(m, _)| unknowns.iter().map(|&i| m[i]).sum::<u32>()).max();
        let Some(first) = self.entries.iter().position(|(poly, _)| degree(poly) > Some(1)) else {
            return Ok(());
        };
        let within = |inner: Span, outer: Span| outer.to(inner) == outer;
        let divisor = divisors.iter().find(|(poly, span)| within(*span, self.span) && degree(poly) > Some(0));
        let divides =
            |(_, span): &(Poly, Span)| self.entries.iter().position(|(_, place)| within(*span, *place));
        let index = divisor.and_then(divides).unwrap_or(first);
        let message = format!("{} of the matrix is not affine in the unknowns", entry_name(index, self.size));
        Err(Fault::input(message, self.entries[index].1))
    }
}
