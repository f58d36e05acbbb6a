//! From a draft to a statement: its connectives and quantifiers are kept, and each comparison is expanded by itself.
//!
//! A comparison is false wherever one of its terms has no value. So the conditions that its denominators and roots
//! need stay with it, inside any `not` or quantifier around it.

use num_bigint::BigInt;
use rustc_hash::FxHashSet;

use super::auxiliary::{self, Meaning};
use super::binding::Bindings;
use super::dialect::Dialect;
use super::expansion::Expander;
use super::guess::Usage;
use super::limits::{MAX_AUXILIARIES, check_constraints};
use super::matrix::Pencil;
use super::names::Names;
use super::source::{Fault, Read, Source, Span};
use super::syntax::{Connective, Draft, Expr, Node};
use super::system::System;
use crate::algebra::polynomial::Poly;
use crate::model::{Problem, Proposition, Statement};
use crate::real::Relation;
use crate::real::cad::Mode;

pub(super) fn assemble(
    source: &mut Source,
    dialect: Dialect,
    mut draft: Draft,
    is_positive: bool,
) -> Read<Statement> {
    if draft.constraints.is_empty() {
        return Err(Fault::input(
            "there is no statement: write one such as forall x: x^2 + a*x + b > 0",
            None,
        ));
    }
    let bound = Bindings::make_distinct(&mut draft)?;
    let is_undeclared = draft.parameters.is_none() && draft.unknowns.is_none();
    if is_undeclared && dialect == Dialect::Smtlib && bound.is_empty() {
        // The question of a script with no quantifier is whether it is satisfiable.
        draft.parameters = Some(Vec::new());
    } else if draft.unknowns.is_some() || is_undeclared && !bound.is_empty() {
        draft.unknowns.get_or_insert_default().extend(bound.iter().cloned());
    }
    let names = Names::collect(source, dialect, &draft)?;
    let expander = Expander::with_room(source, &names, auxiliary::room_for(&draft));
    let usage = (0..names.len()).map(|_| Usage { degree: 0, is_angle: false }).collect();
    let mut reader = Reader { expander, auxiliaries: 0, comparisons: 0, equations: 0, usage };
    let whole = reader.all(&draft.constraints)?;

    let Reader { auxiliaries, equations, usage, .. } = reader;
    let (roles, guess) = names.roles(dialect, &usage, (equations > 0).then_some(equations));
    guess.into_iter().for_each(|message| source.warn(message, None));
    let bound: Vec<usize> = bound.iter().filter_map(|name| names.number(&name.text)).collect();
    let free: Vec<usize> = roles.unknowns.iter().copied().filter(|number| !bound.contains(number)).collect();
    if draft.unknowns.is_none() && !bound.is_empty() && !free.is_empty() {
        let list = names.texts(&free).join(", ");
        source.warn(
            format!("no quantifier binds {list}, so the statement is read as `exists {list}: …`"),
            None,
        );
    }
    let whole = if free.is_empty() {
        whole
    } else {
        Proposition::Quantified(Mode::Any, free.clone(), Box::new(whole))
    };

    let variables = names.len() + auxiliaries;
    let whole =
        if is_positive { whole.among_positive(&roles.parameters, names.len(), variables) } else { whole };

    let order = [&roles.parameters[..], &free, &bound].concat();
    let place = |number: usize| order.iter().position(|&own| own == number).unwrap_or(number);
    let proposition = whole.mapped(&|poly| poly.renamed(variables, place), &place);
    let (mut outermost, mut inner) = (Vec::new(), &proposition);
    while let (Proposition::Quantified(mode, variables, body), Proposition::Quantified(outer, ..)) =
        (inner, &proposition)
        && mode == outer
    {
        outermost.extend(variables.iter().filter(|&&variable| variable < names.len()));
        inner = body;
    }
    let mut bound = names.texts(&order[roles.parameters.len()..]);
    let taken: FxHashSet<String> =
        names.texts(&order).into_iter().map(|name| name.replace('_', "")).collect();
    bound.extend((1..).map(|k| format!("r{k}")).filter(|name| !taken.contains(name)).take(auxiliaries));
    Ok(Statement {
        parameters: names.texts(&roles.parameters),
        bound,
        outermost,
        proposition,
        warnings: source.take_warnings(),
    })
}

/// Expands in the ring of the names as they were met, and then the auxiliary variables.
struct Reader<'a> {
    expander: Expander<'a>,
    /// How many of each the comparisons so far have had.
    auxiliaries: usize,
    comparisons: usize,
    equations: usize,
    usage: Vec<Usage>,
}

fn joined(mode: Mode, mut parts: Vec<Proposition>) -> Proposition {
    if parts.len() == 1 { parts.remove(0) } else { Proposition::Junction(mode, parts) }
}

impl Proposition {
    /// The conjunction with the positive sign of these names, in which each quantifier runs over positive values.
    /// The variables from `named` on stand for roots, and keep their own signs.
    fn among_positive(self, names: &[usize], named: usize, variables: usize) -> Self {
        let signs = |names: &[usize]| -> Vec<Self> {
            let names = names.iter().filter(|&&name| name < named);
            names.map(|&name| Self::Comparison(Poly::variable(variables, name), Relation::Greater)).collect()
        };
        let inner = |part: Self| part.among_positive(&[], named, variables);
        let whole = match self {
            Self::Comparison(..) => self,
            Self::Not(part) => Self::Not(Box::new(inner(*part))),
            Self::Junction(mode, parts) => Self::Junction(mode, parts.into_iter().map(inner).collect()),
            Self::Quantified(Mode::Any, bound, body) => {
                let body = body.among_positive(&bound, named, variables);
                Self::Quantified(Mode::Any, bound, Box::new(body))
            }
            Self::Quantified(mode, bound, body) => {
                let outside = Self::Not(Box::new(joined(Mode::All, signs(&bound))));
                Self::Quantified(
                    mode,
                    bound,
                    Box::new(Self::Junction(Mode::Any, vec![outside, inner(*body)])),
                )
            }
        };
        joined(Mode::All, signs(names).into_iter().chain([whole]).collect())
    }
}

/// The statement that a model has an equilibrium.
pub(super) fn of_model(problem: Problem) -> Statement {
    let first = problem.parameters.len();
    let named = (0..problem.unknowns().len()).filter(|&unknown| problem.sine_of(unknown).is_none());
    let outermost = named.map(|unknown| first + unknown).collect();
    let Problem { parameters, unknowns, constraints, warnings, .. } = problem;
    let parts = constraints.into_iter().map(|own| Proposition::Comparison(own.poly, own.relation));
    let body = Box::new(joined(Mode::All, parts.collect()));
    let proposition = Proposition::Quantified(Mode::Any, (first..first + unknowns.len()).collect(), body);
    Statement { parameters, bound: unknowns, outermost, proposition, warnings }
}

impl Reader<'_> {
    fn each(&mut self, exprs: &[Expr]) -> Read<Vec<Proposition>> {
        let mut parts = Vec::new();
        for expr in exprs {
            parts.push(self.proposition(expr)?);
        }
        Ok(parts)
    }

    /// The conjunction, without the parts that say nothing, such as that a name is real.
    fn all(&mut self, exprs: &[Expr]) -> Read<Proposition> {
        let mut parts = self.each(exprs)?;
        parts.retain(|part| !matches!(part, Proposition::Junction(Mode::All, inner) if inner.is_empty()));
        Ok(joined(Mode::All, parts))
    }

    fn proposition(&mut self, expr: &Expr) -> Read<Proposition> {
        let is_logic = |part: &Expr| matches!(part.node, Node::Logic(..));
        Ok(match (&expr.node, expr.children()) {
            (Node::List(..), items) if expr.walk(Expr::is_list).any(is_logic) => self.all(items)?,
            (Node::Logic(Connective::And, _), parts) => self.all(parts)?,
            (Node::Logic(Connective::Or, _), parts) => joined(Mode::Any, self.each(parts)?),
            (Node::Logic(Connective::Not, _), [part]) => Proposition::Not(Box::new(self.proposition(part)?)),
            (Node::Logic(Connective::Implies, _), [premise, conclusion]) => {
                let premise = Proposition::Not(Box::new(self.proposition(premise)?));
                Proposition::Junction(Mode::Any, vec![premise, self.proposition(conclusion)?])
            }
            (Node::Logic(quantifier @ (Connective::Exists | Connective::ForAll), _), [names, body]) => {
                let mode = if *quantifier == Connective::Exists { Mode::Any } else { Mode::All };
                let variables: Vec<usize> = names
                    .items()
                    .iter()
                    .filter_map(|name| self.expander.names.number(name.name()?))
                    .collect();
                let body = self.proposition(body)?;
                if variables.is_empty() {
                    body
                } else {
                    Proposition::Quantified(mode, variables, Box::new(body))
                }
            }
            _ => self.comparison(expr)?,
        })
    }

    /// A comparison, with the conditions for its terms to have values. Each root gets a variable of its own.
    #[inline(never)]
    fn comparison(&mut self, expr: &Expr) -> Read<Proposition> {
        let mut system = System::default();
        system.add(&mut self.expander, expr)?;
        for poly in system.equations().filter(|poly| !poly.is_constant()) {
            self.equations += 1;
            for (name, usage) in self.usage.iter_mut().enumerate() {
                usage.degree =
                    usage.degree.max(poly.degree_in(name)).max(u32::from(self.expander.depends(poly, name)));
            }
        }
        let mut atoms: Vec<(Poly, Relation)> =
            system.scalars.into_iter().map(|(poly, relation, _)| (poly, relation)).collect();
        for pencil in &system.pencils {
            atoms.extend(self.sums_of_minors(pencil)?.into_iter().map(|sum| (sum, Relation::GreaterOrEqual)));
        }
        atoms.extend(self.expander.take_divisors().into_iter().map(|(poly, _)| (poly, Relation::NotEqual)));
        let (first, own) = (self.expander.names.len(), std::mem::take(&mut self.expander.auxiliaries));
        for (variable, auxiliary) in (first..).zip(&own) {
            atoms.extend(self.definition(variable, &auxiliary.meaning, auxiliary.span)?);
        }
        let (before, variables) = (self.auxiliaries, self.expander.arithmetic.variables);
        (self.auxiliaries, self.comparisons) = (before + own.len(), self.comparisons + atoms.len());
        check_constraints(self.comparisons, Some(expr.span))?;
        if first + self.auxiliaries > variables {
            return Err(Fault::limit(
                format!("there are more than the limit of {MAX_AUXILIARIES} roots and absolute values"),
                expr.span,
            ));
        }
        let place = |variable: usize| if variable < first { variable } else { variable + before };
        let atoms = atoms
            .into_iter()
            .map(|(poly, relation)| Proposition::Comparison(poly.renamed(variables, place), relation));
        let (body, own) =
            (joined(Mode::All, atoms.collect()), Vec::from_iter(first + before..first + self.auxiliaries));
        Ok(if own.is_empty() { body } else { Proposition::Quantified(Mode::Any, own, Box::new(body)) })
    }

    /// The constraints that leave an auxiliary variable just the value that it stands for.
    fn definition(&mut self, variable: usize, meaning: &Meaning, span: Span) -> Read<Vec<(Poly, Relation)>> {
        let arithmetic = self.expander.at(span);
        let root = Poly::variable(arithmetic.variables, variable);
        let (index, equation) = match meaning {
            Meaning::Root(index, radicand) => (
                *index,
                &arithmetic.numerator_over(root.pow(*index).into(), &radicand.denominator)?
                    - &radicand.numerator,
            ),
            Meaning::Absolute(poly) => (2, &root.pow(2) - &arithmetic.times(poly, poly)?),
            _ => {
                let message = "sines and cosines are not supported in a statement: \
                               write s for sin(t) and c for cos(t), and add s^2 + c^2 = 1";
                return Err(Fault::unsupported(message, span));
            }
        };
        let sign = index.is_multiple_of(2).then_some((root, Relation::GreaterOrEqual));
        Ok([(equation, Relation::Equal)].into_iter().chain(sign).collect())
    }

    /// For each size, the sum of the principal minors, by Faddeev and LeVerrier's recurrence. A symmetric matrix is
    /// positive semidefinite exactly if none of these is negative.
    fn sums_of_minors(&mut self, pencil: &Pencil) -> Read<Vec<Poly>> {
        let (size, arithmetic) = (pencil.size, self.expander.at(pencil.span));
        let matrix: Vec<Poly> = pencil.entries.iter().map(|(poly, _)| poly.clone()).collect();
        let (mut power, mut sums, zero) = (matrix.clone(), Vec::new(), Poly::zero(arithmetic.variables));
        for order in 1..=size {
            let trace = power.iter().step_by(size + 1).fold(zero.clone(), |sum, entry| &sum + entry);
            let (sum, mut next) = (trace.divided_by(&BigInt::from(order)), Vec::new());
            for (i, j) in (0..size * size).map(|k| (k / size, k % size)).filter(|_| order < size) {
                let mut entry = arithmetic.times(&matrix[i * size + j], &sum)?;
                for k in 0..size {
                    arithmetic.spend(100 * (1 + entry.terms().len() as u64))?;
                    entry = &entry - &arithmetic.times(&matrix[i * size + k], &power[k * size + j])?;
                }
                next.push(entry);
            }
            power = next;
            sums.push(sum);
        }
        Ok(sums)
    }
}
