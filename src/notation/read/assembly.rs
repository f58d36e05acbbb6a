//! From a draft to a problem: polynomial constraints in one ring.

use rustc_hash::FxHashSet;

use super::auxiliary::{self, Layout};
use super::dialect::Dialect;
use super::dynamics::{self, Equilibria};
use super::expansion::Expander;
use super::guess::Usage;
use super::matrix::Pencil;
use super::names::{Names, Roles};
use super::reading::Reading;
use super::source::{Fault, Read, Source};
use super::syntax::Draft;
use super::system::System;
use super::unsupported;
use crate::algebra::polynomial::Poly;
use crate::model::{Constant, Constraint, MatrixInequality, Problem};
use crate::notation::write::term_order;
use crate::real::Relation;

/// `constants` are those of the draft's model, if it has one.
pub(super) fn assemble(
    source: &mut Source,
    dialect: Dialect,
    draft: &Draft,
    reading: &Reading,
    mut constants: Vec<Constant>,
) -> Read<Problem> {
    let names = Names::collect(source, dialect, draft)?;
    let mut expander = Expander::with_room(source, &names, auxiliary::room_for(draft));
    let mut system = System::default();
    for constraint in &draft.constraints {
        system.add(&mut expander, constraint)?;
    }
    if draft.model.is_some() || !reading.set.is_empty() {
        system.drop_decided(source)?;
    }
    let equilibria =
        draft.model.as_ref().map(|model| Equilibria::pose(&mut expander, model, &mut system)).transpose()?;
    let equations = system.equations().filter(|poly| !poly.is_constant()).count();
    let (mut roles, guess) =
        names.roles(dialect, &usage(&expander, &system), system.pencils.is_empty().then_some(equations));
    if system.pencils.is_empty() && system.equations().next().is_none() {
        let Some((_, _, span)) = system.scalars.first() else {
            return Err(Fault::input("there is no equation: write one such as x^2 + a*x + b = 0", None));
        };
        // With no unknowns on purpose, the inequalities are just a domain.
        if !roles.unknowns.is_empty() || (draft.unknowns.is_none() && draft.parameters.is_none()) {
            return Err(unsupported::no_equation(*span));
        }
    }
    if draft.parameters.is_none() {
        let varied =
            |number: &usize| draft.varied.iter().position(|name| names.number(&name.text) == Some(*number));
        roles.parameters.sort_by_cached_key(|number| varied(number).unwrap_or(usize::MAX));
    }
    if reading.positive {
        let signed = roles.unknowns.iter().chain(&roles.parameters).filter(|&&name| !expander.is_angle(name));
        let variable = |name: usize| Poly::variable(expander.arithmetic.variables, name);
        system.scalars.extend(signed.map(|&name| (variable(name), Relation::Greater, names.span(name))));
    }
    let divisors = std::mem::take(&mut expander.divisors);
    for pencil in &system.pencils {
        pencil.check_affine(&roles.unknowns, &divisors)?;
    }
    system.scalars.extend(divisors.into_iter().map(|(poly, span)| (poly, Relation::NotEqual, span)));
    system.check_count(None)?;
    expander.check_auxiliaries(&system, &roles)?;
    let is_kept = expander.prune(
        &mut system,
        &roles.unknowns,
        &equilibria.as_ref().map(Equilibria::polys).unwrap_or_default(),
    )?;
    let outside_domain = expander.outside_domain(&system, &roles.unknowns);

    let layout = Layout::new(&expander, &roles, &is_kept);
    let mut problem = users_problem(&expander, &system, &roles, &layout);
    if let Some(equilibria) = &equilibria {
        equilibria.complete(&mut problem, &layout, &roles.unknowns);
    }
    let problem = expander.define_auxiliaries(problem, &layout)?;
    guess.into_iter().for_each(|message| source.warn(message, None));
    if let Some(span) = outside_domain {
        let message = "this cannot be part of the domain, as it has no polynomial form without `or`: \
                       where it fails, there are no solutions";
        source.warn(message.into(), span);
    }
    // Only a conservation law brings an initial value into the equilibria.
    let is_conserved = |variable: usize| equilibria.as_ref().is_some_and(|own| own.is_conserved[variable]);
    constants.retain(|own| own.variable.is_none_or(is_conserved) || problem.parameters.contains(&own.name));
    for Constant { name, .. } in constants.iter().filter(|own| !own.variable.is_none_or(is_conserved)) {
        source.warn(format!("no conservation law has `{name}`, so its initial value has no effect"), None);
    }
    if draft.is_sbml && problem.parameters.is_empty() && reading.set.is_empty() {
        dynamics::list_constants(source, &constants);
    }
    Ok(Problem { warnings: source.take_warnings(), constants, ..problem })
}

/// How each name occurs in the equations.
fn usage(expander: &Expander<'_>, system: &System) -> Vec<Usage> {
    let usage = |name: usize| {
        let degree = |poly: &Poly| poly.degree_in(name).max(u32::from(expander.depends(poly, name)));
        Usage { degree: system.equations().map(degree).max().unwrap_or(0), is_angle: expander.is_angle(name) }
    };
    (0..expander.names.len()).map(usage).collect()
}

/// The problem with the constraints that were written, each once.
fn users_problem(expander: &Expander<'_>, system: &System, roles: &Roles, layout: &Layout) -> Problem {
    let (source, parameters) = (expander.source, roles.parameters.len());
    let mut seen = FxHashSet::default();
    let mut constraints = Vec::new();
    for (poly, relation, span) in &system.scalars {
        let written = (layout.moved(poly), *relation);
        let standard = oriented(written.0.clone(), written.1, parameters);
        // The signs and the Hermite matrix of such a polynomial can be asked for, so it keeps its own sign.
        let restricts = *relation != Relation::Equal
            && (parameters..written.0.variables()).any(|unknown| written.0.uses(unknown));
        if seen.insert(standard.clone()) {
            let (poly, relation) = if restricts { written } else { standard };
            constraints.push(Constraint { poly, relation, range: source.range(*span) });
        }
    }
    let matrix = |pencil: &Pencil| MatrixInequality {
        rows: pencil
            .entries
            .chunks(pencil.size)
            .map(|row| row.iter().map(|(poly, _)| layout.moved(poly)).collect())
            .collect(),
        range: source.range(pencil.span),
    };
    Problem {
        unknowns: expander.names.texts(&roles.unknowns),
        constraints,
        matrices: system.pencils.iter().map(matrix).collect(),
        ..Problem::unconstrained(expander.names.texts(&roles.parameters))
    }
}

/// The same constraint with a positive first term, so that `1 > x` and `x < 1` are seen to be one.
fn oriented(poly: Poly, relation: Relation, parameters: usize) -> (Poly, Relation) {
    let first = poly.terms().iter().max_by(|a, b| term_order(&a.0, &b.0, parameters));
    match first {
        Some((_, coefficient)) if coefficient.sign() == num_bigint::Sign::Minus => {
            (-poly, relation.mirrored())
        }
        _ => (poly, relation),
    }
}
