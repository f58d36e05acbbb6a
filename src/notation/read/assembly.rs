//! From a draft to a problem: polynomial constraints in one ring.

use super::dialect::Dialect;
use super::expansion::Expander;
use super::limits::check_constraints;
use super::matrix::Pencil;
use super::names::{Names, Roles};
use super::source::{Fault, Read, Source, Span};
use super::syntax::{Draft, Expr, Node};
use super::unsupported;
use crate::algebra::polynomial::Poly;
use crate::model::{Constraint, MatrixInequality, Problem};
use crate::real::Relation;

/// The constraints, in the ring of the names as they were met.
#[derive(Default)]
struct System {
    scalars: Vec<(Poly, Relation, Span)>,
    pencils: Vec<Pencil>,
}

pub(super) fn assemble(source: &mut Source, dialect: Dialect, draft: &Draft) -> Read<Problem> {
    let names = Names::collect(source, dialect, draft)?;
    let mut expander = Expander::new(source, &names);
    let mut system = System::default();
    for constraint in &draft.constraints {
        system.add(&mut expander, constraint)?;
    }
    let divisors = expander.divisors;
    let roles = system.roles(source, &names);
    if system.pencils.is_empty() && system.equations().next().is_none() {
        let Some((_, _, span)) = system.scalars.first() else {
            return Err(Fault::input("there is no equation: write one such as x^2 + a*x + b = 0", None));
        };
        // With no unknowns on purpose, the inequalities are just a domain.
        if !roles.unknowns.is_empty() || (draft.unknowns.is_none() && draft.parameters.is_none()) {
            return Err(unsupported::no_equation(*span));
        }
    }
    for pencil in &system.pencils {
        pencil.check_affine(&roles.unknowns, &divisors)?;
    }
    system.scalars.extend(divisors.into_iter().map(|(poly, span)| (poly, Relation::NotEqual, span)));
    system.check_count(None)?;
    Ok(system.into_problem(source, &names, &roles))
}

impl System {
    fn check_count(&self, span: Option<Span>) -> Read<()> {
        check_constraints(self.scalars.len() + self.pencils.len(), span)
    }

    fn add(&mut self, expander: &mut Expander<'_>, expr: &Expr) -> Read<()> {
        match &expr.node {
            Node::List(items) => {
                let is_row = |item: &Expr| matches!(&item.node, Node::List(row) if row.len() == items.len() && row.iter().all(|e| !matches!(e.node, Node::Comparison(_))));
                if items.len() > 1 && items.iter().all(is_row) {
                    return Err(Fault::input("a matrix needs a relation: write `>= 0` after it", expr.span));
                }
                items.iter().try_for_each(|item| self.add(expander, item))
            }
            Node::Comparison(chain) => {
                let mut links = chain.sides.windows(2).zip(&chain.relations);
                links.try_for_each(|(sides, &relation)| {
                    self.compare(expander, &sides[0], relation, &sides[1], expr.span)
                })
            }
            _ if expr.descendants().all(|part| part.name().is_none()) => {
                expander.scalar(expr)?;
                let message = format!("`{}` alone is not a constraint", expander.source.quote(expr.span));
                Err(Fault::input(message, expr.span))
            }
            _ => {
                let zero = Expr::new(Node::Number("0".into()), expr.span);
                self.compare(expander, expr, Relation::Equal, &zero, expr.span)
            }
        }
    }

    fn compare(
        &mut self,
        expander: &mut Expander<'_>,
        left: &Expr,
        relation: Relation,
        right: &Expr,
        span: Span,
    ) -> Read<()> {
        expander.at(span);
        if expander.is_matrix(left)? || expander.is_matrix(right)? {
            self.pencils.push(expander.pencil(left, relation, right, span)?);
            return self.check_count(Some(span));
        }
        // `{f, g} == {0, 0}` and `{x, y} > 0` hold item by item, which `!=` would not.
        if let items @ [first, _, ..] = left.items()
            && relation != Relation::NotEqual
            && first.descendants().any(|part| part.name().is_some())
            && (right.items().len() == items.len() || matches!(right.node, Node::Number(_)))
        {
            let mut pairs = items.iter().zip(right.items().iter().cycle());
            return pairs.try_for_each(|(left, right)| self.compare(expander, left, relation, right, span));
        }
        let (left, right) = (expander.scalar(left)?, expander.scalar(right)?);
        // `0 < x` is about x.
        let (sides, relation) = match left.numerator.is_zero() && !right.numerator.is_zero() {
            true => (vec![left, right], relation.mirrored()),
            false => (vec![left, right.negated()], relation),
        };
        let arithmetic = expander.at(span);
        let difference = arithmetic.sum(sides)?;
        let mut poly = difference.numerator;
        if !matches!(relation, Relation::Equal | Relation::NotEqual) {
            // Where it is defined, p/q has the sign of p*q.
            for (factor, _) in difference.denominator.factors.iter().filter(|(_, exponent)| exponent % 2 == 1)
            {
                poly = arithmetic.times(&poly, factor)?;
            }
        }
        arithmetic.keep(poly.terms().len().min(2), poly.bits())?;
        let content = arithmetic.content([&poly])?;
        self.scalars.push((poly.divided_by(&content), relation, span));
        self.check_count(Some(span))
    }

    fn equations(&self) -> impl Iterator<Item = &Poly> {
        self.scalars.iter().filter(|(_, relation, _)| *relation == Relation::Equal).map(|(poly, ..)| poly)
    }

    fn roles(&self, source: &mut Source, names: &Names) -> Roles {
        let in_equation: Vec<bool> =
            (0..names.len()).map(|i| self.equations().any(|poly| poly.uses(i))).collect();
        let equations = self.equations().filter(|poly| !poly.is_constant()).count();
        names.roles(source, &in_equation, self.pencils.is_empty().then_some(equations))
    }

    fn into_problem(self, source: &mut Source, names: &Names, roles: &Roles) -> Problem {
        let mut places = vec![0; names.len()];
        for (place, &number) in roles.parameters.iter().chain(&roles.unknowns).enumerate() {
            places[number] = place;
        }
        let moved = |poly: &Poly| poly.renamed(places.len(), |number| places[number]);
        let mut seen = rustc_hash::FxHashSet::default();
        let mut constraints = Vec::new();
        for (poly, relation, span) in &self.scalars {
            let written = (moved(poly), *relation);
            let standard = oriented(written.0.clone(), written.1, roles.parameters.len());
            // The signs and the Hermite matrix of such a polynomial can be asked for, so it keeps its own sign.
            let restricts = *relation != Relation::Equal && roles.unknowns.iter().any(|&u| poly.uses(u));
            if seen.insert(standard.clone()) {
                let (poly, relation) = if restricts { written } else { standard };
                constraints.push(Constraint { poly, relation, range: source.range(*span) });
            }
        }
        let matrix = |pencil: &Pencil| MatrixInequality {
            rows: pencil
                .entries
                .chunks(pencil.size)
                .map(|row| row.iter().map(|(poly, _)| moved(poly)).collect())
                .collect(),
            range: source.range(pencil.span),
        };
        Problem {
            unknowns: names.texts(&roles.unknowns),
            constraints,
            matrices: self.pencils.iter().map(matrix).collect(),
            warnings: source.take_warnings(),
            ..Problem::unconstrained(names.texts(&roles.parameters))
        }
    }
}

/// The same constraint with a positive first term, so that `1 > x` and `x < 1` are seen to be one.
fn oriented(poly: Poly, relation: Relation, parameters: usize) -> (Poly, Relation) {
    let first = poly.terms().iter().max_by(|a, b| crate::notation::write::term_order(&a.0, &b.0, parameters));
    match first {
        Some((_, coefficient)) if coefficient.sign() == num_bigint::Sign::Minus => {
            (-poly, relation.mirrored())
        }
        _ => (poly, relation),
    }
}
