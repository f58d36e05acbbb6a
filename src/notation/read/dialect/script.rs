//! What the languages of computer algebra systems share: assignments, and one call to a solver.

use super::{Dialect, plain};
use crate::notation::read::grammar::Parser;
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Draft, Expr, Node};
use crate::notation::read::token::{Kind, Token};
use crate::notation::read::{is_identifier, lines};
use crate::real::Relation;

/// Options that change how a solver works or prints, and not what the solutions are.
const HARMLESS: &str = "Reals real parametric explicit allsolutions output method dict set check simplify \
    rational manual quick Method Cubics Quartics Backsubstitution WorkingPrecision MaxExtraConditions";
/// Functions that may stand around a solver's call.
const WRAPPERS: [&str; 8] =
    ["print", "pprint", "simplify", "evalf", "Simplify", "FullSimplify", "N", "Print"];

/// What differs between the languages.
pub(super) struct Language {
    pub dialect: Dialect,
    /// Reads a statement that only this language has, and says whether it did.
    pub statement: fn(&mut Parser<'_>, &mut Draft) -> Read<bool>,
    /// Takes the problem from a call, and says whether the function is a solver.
    pub solver: fn(&Source, &str, &[Expr], &mut Draft) -> Read<bool>,
}

pub(super) fn read(source: &mut Source, language: &Language, tokens: Vec<Token>) -> Read<Draft> {
    let mut draft = Draft::default();
    let tokens = plain::take_declarations(source, language.dialect, tokens, &mut draft)?;
    let mut tokens = lines::separate(source, language.dialect, tokens)?;
    if language.dialect != Dialect::Maple {
        mark_assignments(&mut tokens);
    }
    let mut parser = Parser::new(source, language.dialect, tokens);
    let (mut solved, mut loose) = (false, Vec::new());
    while parser.next_statement() {
        if !(language.statement)(&mut parser, &mut draft)? {
            let (target, mut items) = match parser.assignment()? {
                Some((name, value, nesting)) => (Some((name, nesting)), vec![value]),
                None => (None, parser.sequence()?),
            };
            if solve(parser.source, language, &items[0], &mut draft)? {
                if std::mem::replace(&mut solved, true) {
                    return Err(Fault::input(
                        "this is a second problem: keep one call to a solver",
                        items[0].span,
                    ));
                }
                // What follows Maple's `assuming`.
                draft.constraints.extend(items.drain(1..));
            } else if let Some((name, nesting)) = target {
                parser.definitions.define(&name, items.remove(0), nesting);
            } else {
                loose.append(&mut items);
            }
        }
        parser.end_statement()?;
    }
    if solved {
        if let Some(first) = loose.first() {
            parser.source.warn("statements outside the solver's call are ignored".into(), first.span);
        }
    } else {
        adopt_unused(&mut parser, loose.is_empty(), &mut draft)?;
        draft.constraints.append(&mut loose);
    }
    Ok(draft)
}

/// Turns the `=` of each statement `name = value` into a definition.
fn mark_assignments(tokens: &mut [Token]) {
    for i in 1..tokens.len() {
        let (span, starts) = (tokens[i].span, i == 1 || tokens[i - 2].kind == Kind::Stop);
        let single = tokens[i].kind == Kind::Relation(Relation::Equal) && span.end - span.start == 1;
        if starts && single && tokens[i - 1].word().is_some() {
            tokens[i].kind = Kind::Define;
        }
    }
}

fn solve(source: &Source, language: &Language, expr: &Expr, draft: &mut Draft) -> Read<bool> {
    match expr.call() {
        Some((name, [inner, ..])) if WRAPPERS.contains(&name) => solve(source, language, inner, draft),
        Some(("Assuming", [assumptions, inner])) => {
            draft.constraints.push(assumptions.clone());
            solve(source, language, inner, draft)
        }
        Some((name, arguments @ [_, ..])) => (language.solver)(source, name, arguments, draft),
        _ => Ok(false),
    }
}

/// With no solver to say what counts, the definitions that nothing uses are the problem, if nothing else is.
pub(super) fn adopt_unused(parser: &mut Parser<'_>, as_constraints: bool, draft: &mut Draft) -> Read<()> {
    for (name, value) in parser.definitions.unused() {
        if let Some(list) = plain::list_named(name, draft) {
            list.extend(value.names()?);
        } else if as_constraints && value.descendants().any(|part| part.name().is_some()) {
            parser.source.warn(
                format!("`{name}` is not used afterwards, so its value is read as a constraint"),
                value.span,
            );
            draft.constraints.push(value.clone());
        } else {
            parser.source.warn(format!("`{name}` is defined but not used afterwards"), value.span);
        }
    }
    Ok(())
}

/// The name and value of an argument `name = value`.
pub(super) fn option(argument: &Expr) -> Option<(&str, &Expr)> {
    match (&argument.node, argument.children()) {
        (Node::Comparison(chain), [name, value]) if chain.relations == [Relation::Equal] => {
            Some((name.name()?, value))
        }
        _ => None,
    }
}

fn is_harmless(argument: &Expr) -> bool {
    let name = match option(argument) {
        Some(("domain", value)) => value.name(),
        Some((name, _)) => Some(name),
        None => argument.name(),
    };
    name.is_some_and(|name| HARMLESS.split_whitespace().any(|harmless| harmless == name))
}

/// The arguments that matter. One that could change the question is refused, never dropped.
pub(super) fn without_options<'a>(
    source: &Source,
    arguments: &'a [Expr],
    draft: &mut Draft,
) -> Read<Vec<&'a Expr>> {
    let mut kept = Vec::new();
    for argument in arguments.iter().filter(|argument| !is_harmless(argument)) {
        let other_domain = |name: &str| {
            ["Integers", "Complexes", "Rationals", "Naturals"].iter().any(|d| name.ends_with(d))
                || name.ends_with("Reals")
                || name == "complex"
        };
        match (option(argument), &argument.node) {
            (Some(("Assumptions", value)), _) => draft.constraints.push(value.clone()),
            (_, Node::List(_)) => kept.push(argument),
            (_, Node::Name(name)) if !other_domain(name) => kept.push(argument),
            _ => {
                let text = source.quote(argument.span);
                let message = format!(
                    "the argument `{text}` is not supported: all names are real, and conditions go in the system"
                );
                return Err(Fault::unsupported(message, argument.span));
            }
        }
    }
    Ok(kept)
}

/// Reads `(system, unknowns..., options...)`.
pub(super) fn system_and_unknowns(source: &Source, arguments: &[Expr], draft: &mut Draft) -> Read<bool> {
    draft.constraints.push(arguments[0].clone());
    for list in without_options(source, &arguments[1..], draft)? {
        draft.unknowns.get_or_insert_default().extend(list.names()?);
    }
    Ok(true)
}

/// Whether a line has the form `name = ... == ...`, which only a program has.
pub(super) fn assigns_an_equation(line: &str) -> bool {
    line.split_once('=').is_some_and(|(name, value)| {
        is_identifier(name.trim())
            && !value.starts_with('=')
            && value.split_once("==").is_some_and(|(left, _)| {
                !left.contains(';') && (!left.contains(',') || left.trim_start().starts_with(['{', '[']))
            })
    })
}
