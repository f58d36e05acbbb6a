//! Rootscape's own notation, and formulas as people type them.

use super::Dialect;
use crate::notation::read::grammar::Parser;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::limits::check_constraints;
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Draft, Expr, Name, Node};
use crate::notation::read::token::{Gap, Kind, Token};
use crate::notation::read::{lines, words};
use crate::real::Relation;

pub(super) fn read(source: &mut Source) -> Read<Draft> {
    let tokens = Lexer::new(&source.chars, Dialect::Plain).run(&mut |_| Ok(false))?;
    statements(source, Dialect::Plain, tokens, Draft::default())
}

/// Reads declarations, definitions and constraints. LaTeX has the same statements.
pub(super) fn statements(
    source: &mut Source,
    dialect: Dialect,
    tokens: Vec<Token>,
    mut draft: Draft,
) -> Read<Draft> {
    let tokens = take_declarations(source, dialect, tokens, &mut draft)?;
    let tokens = words::split(source, dialect, &draft, tokens)?;
    let tokens = lines::separate(source, dialect, tokens)?;
    let mut parser = Parser::new(source, dialect, tokens);
    while parser.next_statement() {
        match parser.assignment()? {
            Some((name, value, nesting)) => parser.definitions.define(&name, value, nesting),
            None => constraints(&mut parser, &mut draft.constraints)?,
        }
        parser.end_statement()?;
    }
    super::script::adopt_unused(&mut parser, draft.constraints.is_empty(), &mut draft)?;
    Ok(draft)
}

/// The list that a heading or a variable of a script stands for, if it is one.
pub(super) fn list_named<'a>(word: &str, draft: &'a mut Draft) -> Option<&'a mut Vec<Name>> {
    match word.to_ascii_lowercase().trim_end_matches('s') {
        "parameter" | "param" | "par" => Some(draft.parameters.get_or_insert_default()),
        "unknown" | "variable" | "var" => Some(draft.unknowns.get_or_insert_default()),
        _ => None,
    }
}

/// Removes each `heading:`, with the rest of its line if that is a list of names.
pub(super) fn take_declarations(
    source: &Source,
    dialect: Dialect,
    tokens: Vec<Token>,
    draft: &mut Draft,
) -> Read<Vec<Token>> {
    const IDLE: [&str; 7] =
        ["equation", "inequalitie", "inequality", "constraint", "condition", "domain", "system"];
    let mut rest: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        // In Maple a colon ends any statement, so there a heading must start its line.
        let may_head = dialect != Dialect::Maple || token.gap == Gap::Line;
        let heading =
            token.word().filter(|_| may_head && tokens.peek().is_some_and(|next| next.kind == Kind::Colon));
        let list = heading.and_then(|heading| list_named(heading, draft));
        let is_idle =
            heading.is_some_and(|heading| IDLE.contains(&heading.to_ascii_lowercase().trim_end_matches('s')));
        if list.is_none() && !is_idle {
            if heading.is_some() && dialect != Dialect::Maple {
                let text = source.quote(token.span);
                let message = format!("`{text}:` is not a heading: write `parameters:` or `unknowns:`");
                return Err(Fault::input(message, token.span));
            }
            let ends = dialect == Dialect::Maple && token.kind == Kind::Colon;
            rest.push(if ends { Token { kind: Kind::Stop, ..token } } else { token });
            continue;
        }
        tokens.next();
        rest.push(Token { kind: Kind::Stop, ..token });
        let Some(list) = list else { continue };
        while let Some(item) = tokens.next_if(|next| next.gap != Gap::Line && next.kind != Kind::Stop) {
            let is_comma = item.kind == Kind::Comma;
            match item.kind {
                Kind::Word(text) => list.push(Name { text: text.into(), span: item.span }),
                Kind::Comma | Kind::And | Kind::Open(_) | Kind::Close(_) => {}
                _ => {
                    let text = source.quote(item.span);
                    let message =
                        format!("expected a name, but found `{text}`: a list of names has a line of its own");
                    return Err(Fault::input(message, item.span));
                }
            }
            // A comma at the end of a line continues the list.
            if let Some(next) = tokens.peek_mut().filter(|next| is_comma && next.word().is_some()) {
                next.gap = Gap::Space;
            }
        }
    }
    Ok(rest)
}

/// Reads constraints with commas or `and` between them.
fn constraints(parser: &mut Parser<'_>, all: &mut Vec<Expr>) -> Read<()> {
    parser.eat(&Kind::And);
    let mut items = vec![parser.comparison()?];
    loop {
        let (before, after) = (parser.behind(1).clone(), parser.peek(1).clone());
        let is_number = |token: &Token| matches!(token.kind, Kind::Number(_));
        let tight = parser.peek(0).gap == Gap::None && after.gap == Gap::None;
        let comma = parser.eat(&Kind::Comma);
        if (!parser.eat(&Kind::And) && !comma) || matches!(parser.peek(0).kind, Kind::Stop | Kind::End) {
            break;
        }
        items.push(parser.comparison()?);
        check_constraints(all.len() + items.len(), Some(after.span))?;
        if comma && tight && is_number(&before) && is_number(&after) {
            let span = before.span.to(after.span);
            let text = parser.source.quote(span);
            if !items[items.len() - 2..].iter().all(is_comparison) {
                let message = format!(
                    "`{text}` could be a decimal or two constraints: write a point, or a space after the comma"
                );
                return Err(Fault::input(message, span));
            }
            parser.source.warn(
                format!("the comma in `{text}` is read as the end of a constraint; a decimal has a point"),
                span,
            );
        }
    }
    share_bounds(parser.source, &mut items)?;
    all.append(&mut items);
    Ok(())
}

fn is_comparison(expr: &Expr) -> bool {
    matches!(expr.node, Node::Comparison(_))
}

/// Reads `x, y > 0` as two inequalities, and not as `x = 0` and `y > 0`.
fn share_bounds(source: &mut Source, items: &mut [Expr]) -> Read<()> {
    for i in (1..items.len()).rev() {
        let span = items[i - 1].span.to(items[i].span);
        let text = source.quote(span);
        let bound = |expr: &Expr, side: usize| match &expr.node {
            Node::Comparison(chain) if chain.sides.len() == 2 && chain.sides[side].name().is_some() => {
                let value = &chain.sides[1 - side];
                let short = value.descendants().take(9).count() < 9 && value.span.end - value.span.start < 40;
                short.then(|| (chain.relations[0], value.clone()))
            }
            _ => None,
        };
        let less = |side: Option<(Relation, Expr)>| {
            side.is_some_and(|(r, v)| r.holds(-1) && !r.holds(1) && v.name().is_none())
        };
        if let (Some(_), Some((relation, value))) = (items[i - 1].name(), bound(&items[i], 0)) {
            let name = items[i - 1].clone();
            source.warn(format!("in `{text}`, the relation is read as holding for each name"), span);
            items[i - 1] = Expr::comparison(vec![name, value], vec![relation], span);
        } else if [(i - 1, i), (i, i - 1)]
            .iter()
            .any(|&(a, b)| items[a].name().is_some() && is_comparison(&items[b]))
        {
            return Err(Fault::input(
                format!("`{text}` is unclear: give each name a relation of its own"),
                span,
            ));
        } else if less(bound(&items[i - 1], 1)) && less(bound(&items[i], 0)) {
            source.warn(format!("`{text}` is read as one bound on each name, not two"), span);
        }
    }
    Ok(())
}
