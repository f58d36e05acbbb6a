//! Python with SymPy: `symbols`, `Eq`, `solve` and their like. Nothing is executed.

use rustc_hash::FxHashSet;

use super::script::{self, Language};
use super::{Dialect, has_word};
use crate::notation::read::grammar::Parser;
use crate::notation::read::is_identifier;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Draft, Expr, Name, Node};
use crate::notation::read::token::{Gap, Kind};
use crate::real::Relation;

/// Maple has the last one too.
const SOLVERS: [&str; 6] =
    ["nonlinsolve", "solveset", "solve_poly_system", "real_roots", "linsolve", "solve"];
const DECLARERS: [&str; 3] = ["symbols", "Symbol", "var"];
const PREFIXES: [&str; 6] = ["sympy.", "sp.", "sym.", "sy.", "smp.", "S."];

fn is_import(line: &str) -> bool {
    let module = line.strip_prefix("import ").or(line.strip_prefix("from "));
    module.is_some_and(|module| module.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_'))
}

pub(super) fn recognise(text: &str) -> bool {
    let python =
        text.contains("**") || text.contains("True") || PREFIXES.iter().any(|p| has_word(text, p, "solve"));
    SOLVERS[..5].iter().chain(&DECLARERS).chain(&["Eq"]).any(|name| has_word(text, name, "("))
        || text.lines().any(|line| line.starts_with(">>>") || is_import(line))
        || (python && !text.contains(":=") && has_word(text, "solve", "("))
        || (text.contains("**") && text.lines().any(script::assigns_an_equation))
}

pub(super) fn read(source: &mut Source) -> Read<Draft> {
    let tokens = Lexer::new(&source.chars, Dialect::Sympy).run(&mut special)?;
    let mut draft = script::read(source, &Language { dialect: Dialect::Sympy, statement, solver }, tokens)?;
    // A notebook declares more symbols than one problem uses.
    let used: FxHashSet<&str> =
        draft.constraints.iter().flat_map(Expr::descendants).filter_map(Expr::name).collect();
    draft.assumptions.retain(|(name, _)| used.contains(name.text.as_str()));
    for (Name { text, span }, relation) in std::mem::take(&mut draft.assumptions) {
        draft.constraints.push(Expr::new(Node::Name(text.into()), span).compared_with_zero(relation));
    }
    Ok(draft)
}

fn special(lexer: &mut Lexer<'_>) -> Read<bool> {
    let starts_line = lexer.gap == Gap::Line;
    if starts_line && is_import(&(0..8).map(|i| lexer.peek(i)).collect::<String>()) {
        lexer.take_while(|c| c != '\n' && c != ';');
    } else if starts_line && lexer.eat("In [") {
        lexer.skip_past("]:")?;
    } else if let quote @ ('\'' | '"') = lexer.peek(0) {
        lexer.at += 1;
        lexer.skip_past(&quote.to_string())?;
        lexer.push(Kind::Text);
    } else {
        let skipped = if starts_line { &[">>>", "...:", "..."][..] } else { &[] };
        return Ok(skipped.iter().chain(&PREFIXES).any(|text| lexer.eat(text)));
    }
    Ok(true)
}

/// Reads `x, y = symbols("x y", positive=True)`.
fn statement(parser: &mut Parser<'_>, draft: &mut Draft) -> Read<bool> {
    let is_declarer = |word: Option<&str>| word.is_some_and(|word| DECLARERS.contains(&word));
    let in_targets = |&i: &usize| {
        matches!(parser.peek(i).kind, Kind::Word(_) | Kind::Comma | Kind::Open(_) | Kind::Close(_))
    };
    let sign = (0..).take_while(in_targets).count();
    let assigned = matches!(parser.peek(sign).kind, Kind::Define | Kind::Relation(Relation::Equal))
        && is_declarer(parser.peek(sign + 1).word());
    if !assigned && !is_declarer(parser.peek(0).word()) {
        return Ok(false);
    }
    let mut names = Vec::new();
    for _ in 0..if assigned { sign + 1 } else { 0 } {
        names.extend(parser.peek(0).word().map(|word| Name { text: word.into(), span: parser.peek(0).span }));
        parser.advance();
    }
    let call = parser.conjunction()?;
    let [Expr { node: Node::Text, span }, options @ ..] = call.children() else {
        return Err(Fault::input("expected the names in quotes, as in symbols(\"x y\")", call.span));
    };
    let quoted: String = parser.source.chars[span.start as usize + 1..span.end as usize - 1].iter().collect();
    let spelled: Vec<&str> = quoted.split([' ', ',']).filter(|name| !name.is_empty()).collect();
    if !assigned {
        names.extend(
            spelled
                .iter()
                .filter(|name| is_identifier(name))
                .map(|&name| Name { text: name.into(), span: *span }),
        );
    }
    // A range such as `x1:4` stands for several names.
    let is_range = quoted.contains(':');
    if if is_range { names.len() < 2 } else { names.len() != spelled.len() } {
        return Err(Fault::input(
            "give each symbol a name of its own, as in x, y = symbols(\"x y\")",
            call.span,
        ));
    }
    let mut relations = Vec::new();
    for option in options {
        relations.extend(assumption(parser.source, option)?.filter(|relation| !relations.contains(relation)));
    }
    draft.assumptions.extend(
        relations.iter().flat_map(|&relation| names.iter().map(move |name| (name.clone(), relation))),
    );
    draft.symbols.append(&mut names);
    Ok(true)
}

fn assumption(source: &Source, option: &Expr) -> Read<Option<Relation>> {
    Ok(match script::option(option).filter(|(_, value)| value.name() == Some("True")).map(|(name, _)| name) {
        Some("positive") => Some(Relation::Greater),
        Some("negative") => Some(Relation::Less),
        Some("nonnegative") => Some(Relation::GreaterOrEqual),
        Some("nonpositive") => Some(Relation::LessOrEqual),
        Some("nonzero") => Some(Relation::NotEqual),
        Some("real" | "finite" | "commutative") => None,
        _ => {
            let message = format!(
                "`{}` is not supported: symbols are real, and may have a sign",
                source.quote(option.span)
            );
            return Err(Fault::unsupported(message, option.span));
        }
    })
}

fn solver(source: &Source, name: &str, arguments: &[Expr], draft: &mut Draft) -> Read<bool> {
    Ok(SOLVERS.contains(&name) && script::system_and_unknowns(source, arguments, draft)?)
}
