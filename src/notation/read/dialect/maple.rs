//! Maple: `CellDecomposition`, `RealRootClassification`, `solve` and their like.

use super::script::{self, Language};
use super::{Dialect, has_word};
use crate::notation::read::grammar::Parser;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Draft, Expr, Node};
use crate::notation::read::token::{Gap, Kind};
use crate::real::Relation;

const SOLVERS: [&str; 5] = ["solve", "fsolve", "SemiAlgebraic", "PolynomialSystem", "Isolate"];
const CLASSIFIERS: [&str; 3] = ["CellDecomposition", "DiscriminantVariety", "RealRootClassification"];
const PACKAGES: [&str; 4] = ["RootFinding", "RegularChains", "SolveTools", "RealDomain"];

pub(super) fn recognise(text: &str) -> bool {
    let assigns = |line: &str| line.contains(":=") && line.ends_with([';', ':']) && !line.contains("==");
    SOLVERS.iter().chain(&CLASSIFIERS).any(|name| has_word(text, name, "("))
        || PACKAGES.iter().any(|name| ["[", ":-", ")"].iter().any(|next| has_word(text, name, next)))
        || text.lines().any(assigns)
}

pub(super) fn read(source: &mut Source) -> Read<Draft> {
    let mut prompts = false;
    let tokens = Lexer::new(&source.chars, Dialect::Maple).run(&mut |lexer| {
        let prompt = lexer.gap == Gap::Line && lexer.peek(0) == '>' && (prompts || lexer.tokens.is_empty());
        prompts |= prompt;
        Ok((prompt && lexer.eat(">")) || special(lexer)?)
    })?;
    script::read(source, &Language { dialect: Dialect::Maple, statement, solver }, tokens)
}

fn special(lexer: &mut Lexer<'_>) -> Read<bool> {
    if lexer.eat("(*") {
        lexer.skip_past("*)")?;
        lexer.widen_gap(Gap::Space);
    } else if PACKAGES.iter().any(|package| lexer.sees(package)) {
        // Of `A[B][C]` and `A:-B:-C`, only the last name matters.
        let mut name = lexer.take_while(|c| c.is_ascii_alphabetic());
        while lexer.eat(":-") || lexer.eat("[") {
            name = lexer.take_while(|c| c.is_ascii_alphabetic());
            lexer.take_while(|c| c == ']');
        }
        if name.is_empty() {
            return Err(Fault::input("expected the name of a command of this package", lexer.span()));
        }
        lexer.push(Kind::Word(name.into()));
    } else if lexer.eat("assuming ") {
        lexer.push(Kind::Comma);
    } else if lexer.eat("..") {
        // A range is only ever the number of solutions asked for, and we give every number.
        lexer.tokens.pop_if(|token| matches!(token.kind, Kind::Number(_)));
        lexer.skip_spaces();
        lexer.take_while(|c| c.is_ascii_alphanumeric());
        lexer.push(Kind::Text);
    } else if lexer.peek(0) == '\''
        && !lexer.tokens.last().is_some_and(|last| last.ends_operand() && lexer.gap == Gap::None)
    {
        lexer.at += 1;
        let name = lexer.take_while(|c| c.is_ascii_alphabetic());
        if name.is_empty() || !lexer.eat("'") {
            return Err(Fault::input("only a name may be quoted", lexer.span()));
        }
        lexer.name(name)?;
    } else {
        return Ok(false);
    }
    Ok(true)
}

fn statement(parser: &mut Parser<'_>, draft: &mut Draft) -> Read<bool> {
    match parser.peek(0).word() {
        Some("restart" | "with" | "interface") => {
            parser.conjunction()?;
        }
        Some("assume" | "additionally") => {
            draft.constraints.extend_from_slice(parser.conjunction()?.children())
        }
        _ => return Ok(false),
    }
    Ok(true)
}

fn solver(source: &Source, name: &str, arguments: &[Expr], draft: &mut Draft) -> Read<bool> {
    match name {
        "RealRootClassification" => real_root_classification(arguments, draft)?,
        _ if CLASSIFIERS.contains(&name) => cell_decomposition(source, name, arguments, draft)?,
        _ => return Ok(SOLVERS.contains(&name) && script::system_and_unknowns(source, arguments, draft)?),
    }
    Ok(true)
}

fn each(list: &Expr, relation: Relation, draft: &mut Draft) {
    let constraint = |item: &Expr| match item.node {
        Node::Comparison(_) => item.clone(),
        _ => item.clone().compared_with_zero(relation),
    };
    draft.constraints.extend(list.items().iter().map(constraint));
}

/// `(system, positive, nonzero, unknowns, parameters)`. The two lists of inequalities may be left out, and
/// without `nonzero` so may the parameters.
fn cell_decomposition(source: &Source, name: &str, arguments: &[Expr], draft: &mut Draft) -> Read<()> {
    draft.constraints.push(arguments[0].clone());
    let lists = script::without_options(source, &arguments[1..], draft)?;
    let are_roles = |unknowns: &Expr, parameters: &Expr| {
        let taken: rustc_hash::FxHashSet<_> = parameters.items().iter().map(Expr::name).collect();
        !unknowns.items().is_empty()
            && unknowns.items().iter().all(|item| item.name().is_some() && !taken.contains(&item.name()))
    };
    let (inequalities, unknowns, parameters) = match lists[..] {
        [unknowns] => (&[][..], unknowns, None),
        [unknowns, parameters] if are_roles(unknowns, parameters) => (&[][..], unknowns, Some(parameters)),
        [_, unknowns] => (&lists[..1], unknowns, None),
        [ref inequalities @ .., unknowns, parameters] if inequalities.len() <= 2 => {
            (inequalities, unknowns, Some(parameters))
        }
        _ => {
            return Err(Fault::input(
                format!("expected {name}(system, unknowns, parameters)"),
                arguments[0].span,
            ));
        }
    };
    for (list, relation) in inequalities.iter().zip([Relation::Greater, Relation::NotEqual]) {
        each(list, relation, draft);
    }
    draft.unknowns = Some(unknowns.names()?);
    draft.parameters = parameters.map(Expr::names).transpose()?;
    Ok(())
}

/// `(F, N, P, H, d, count, PolynomialRing(names))`, where the last `d` names are the parameters.
fn real_root_classification(arguments: &[Expr], draft: &mut Draft) -> Read<()> {
    let usage = || {
        let message =
            "expected RealRootClassification(F, N, P, H, d, count, R), with R := PolynomialRing([...])";
        Fault::input(message, arguments[0].span)
    };
    let [_, _, _, _, parameters, _, ring, ..] = arguments else { return Err(usage()) };
    let Some(("PolynomialRing", [names])) = ring.call() else { return Err(usage()) };
    let relations = [Relation::Equal, Relation::GreaterOrEqual, Relation::Greater, Relation::NotEqual];
    arguments.iter().zip(relations).for_each(|(list, relation)| each(list, relation, draft));
    let mut names = names.names()?;
    let count = match &parameters.node {
        Node::Number(count) => count.parse().ok(),
        _ => None,
    };
    let first = count.and_then(|count| names.len().checked_sub(count)).ok_or_else(usage)?;
    draft.parameters = Some(names.split_off(first));
    draft.unknowns = Some(names);
    Ok(())
}
