//! Rootscape's own notation, and formulas as people type them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Dialect, models, reactions, remarks};
use crate::notation::read::grammar::{Parser, Statement};
use crate::notation::read::library::lists;
use crate::notation::read::limits::{MAX_NAMES, check_constraints};
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Connective, Draft, Expr, Form, Name, Node};
use crate::notation::read::token::{Gap, Kind, Token};
use crate::notation::read::words;
use crate::real::Relation;

/// Headings that only say what follows.
const IDLE: [&str; 8] =
    ["equation", "inequalitie", "inequality", "constraint", "condition", "domain", "system", "reaction"];

/// Words that say something of a name, as in `x positive`, and would pass for factors.
const PROPERTIES: &str =
    "real integer natural rational complex positive negative nonnegative nonpositive nonzero";

/// Parses declarations, definitions and constraints. LaTeX has the same statements.
pub(super) fn statements(
    source: &mut Source,
    dialect: Dialect,
    tokens: Vec<Token>,
    draft: &mut Draft,
) -> Read<Vec<Statement>> {
    let tokens = take_declarations(source, dialect, tokens, draft)?;
    let tokens = models::standardise(source, tokens, draft)?;
    check_prose(source, &tokens, draft)?;
    let tokens = words::split(source, dialect, draft, tokens)?;
    let mut parser = Parser::by_lines(source, dialect, tokens)?;
    let mut statements = Vec::new();
    while parser.next_statement() {
        let defines_function = parser.starts_definition(|next| next.kind == Kind::Define);
        if defines_function || parser.peek(0).word().is_some() && parser.peek(1).kind == Kind::Define {
            let target = parser.operand()?;
            parser.advance();
            statements.push(parser.assignment(Form::Assign, target)?);
        } else if reactions::comes_next(&parser) {
            statements.push(reactions::reaction(&mut parser)?);
        } else {
            constraints(&mut parser, &mut statements)?;
        }
        parser.end_statement()?;
    }
    Ok(statements.into_iter().map(Into::into).collect())
}

pub(super) fn is_declared(draft: &Draft, word: &str) -> bool {
    draft.parameters.iter().chain(&draft.unknowns).flatten().take(MAX_NAMES).any(|name| name.text == word)
}

/// Refuses a line of nothing but words, such as a title, which would pass for a product that is zero.
fn check_prose(source: &Source, tokens: &[Token], draft: &Draft) -> Read<()> {
    let is_property = |token: &&Token| {
        token.word().is_some_and(|word| lists(PROPERTIES, word) && !is_declared(draft, word))
    };
    if let Some(token) = tokens.iter().find(is_property) {
        let message = "this word is not understood: all names are real, and a sign is written x > 0; declare it if it is a name";
        return Err(Fault::input(message, token.span));
    }
    let lines: Vec<&[Token]> = tokens.chunk_by(|_, next| next.gap != Gap::Line).collect();
    let is_word = |token: &Token| token.word().is_some() || matches!(token.kind, Kind::And | Kind::Stop);
    let mut counts = FxHashMap::default();
    tokens.iter().filter_map(Token::word).for_each(|word| *counts.entry(word).or_insert(0) += 1);
    let is_prose = |word: &str| {
        word.len() > 3
            && word.chars().all(char::is_alphabetic)
            && counts[word] == 1
            && !is_declared(draft, word)
    };
    let goes_on = |i: usize| {
        i > 0 && lines[i - 1].last().is_some_and(|last| !last.ends_operand() && last.kind != Kind::Stop)
    };
    for (i, line) in lines.iter().enumerate().filter(|(_, line)| line.iter().all(is_word)) {
        if lines.len() > 2 && !goes_on(i) && line.iter().filter_map(Token::word).any(is_prose) {
            let span = line[0].span.to(line[line.len() - 1].span);
            return Err(Fault::input(
                format!("`{}` is not a constraint: put # before a comment", source.quote(span)),
                span,
            ));
        }
    }
    Ok(())
}

/// Whether a word is a heading when a colon follows it.
pub(in crate::notation::read) fn is_heading(word: &str) -> bool {
    list_named(word, &mut Draft::default()).is_some()
}

/// The list that a heading or a variable of a script stands for, if it is one.
pub(in crate::notation::read) fn list_named<'a>(
    word: &str,
    draft: &'a mut Draft,
) -> Option<&'a mut Vec<Name>> {
    match word.to_ascii_lowercase().trim_end_matches('s') {
        "parameter" | "param" | "par" => Some(draft.parameters.get_or_insert_default()),
        "unknown" | "variable" | "var" => Some(draft.unknowns.get_or_insert_default()),
        _ => None,
    }
}

/// Where the labels start, as in `Circle: x^2 + y^2 = 1`. A label is a word that occurs nowhere else, before a
/// constraint with a relation.
fn labels(tokens: &[Token]) -> Vec<u32> {
    let is_before_colon = |i: usize| tokens.get(i + 1).is_some_and(|next| next.kind == Kind::Colon);
    let used: FxHashSet<&str> =
        (0..tokens.len()).filter(|&i| !is_before_colon(i)).filter_map(|i| tokens[i].word()).collect();
    let is_label = |&i: &usize| {
        let starts =
            i == 0 || tokens[i].gap == Gap::Line || matches!(tokens[i - 1].kind, Kind::Stop | Kind::Comma);
        let is_inside =
            |token: &&Token| token.gap != Gap::Line && !matches!(token.kind, Kind::Stop | Kind::Colon);
        starts
            && is_before_colon(i)
            && tokens[i]
                .word()
                .is_some_and(|word| !used.contains(word) && remarks::is_remark(&word.replace('_', " ")))
            && tokens[i + 2..]
                .iter()
                .take_while(is_inside)
                .any(|token| matches!(token.kind, Kind::Relation(_)) || reactions::is_arrow(token))
    };
    (0..tokens.len()).filter(is_label).map(|i| tokens[i].span.start).collect()
}

/// Removes each `heading:`, with the rest of its line if that is a list of names.
pub(super) fn take_declarations(
    source: &Source,
    dialect: Dialect,
    tokens: Vec<Token>,
    draft: &mut Draft,
) -> Read<Vec<Token>> {
    let mut rest: Vec<Token> = Vec::with_capacity(tokens.len());
    let labels = if dialect.is_program() { Vec::new() } else { labels(&tokens) };
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        // Colons have other uses in programs and after quantifiers, so a heading must start its statement.
        let follows_stop = !dialect.is_program() && rest.last().is_some_and(|last| last.kind == Kind::Stop);
        let is_label = labels.binary_search(&token.span.start).is_ok();
        let may_head = token.gap == Gap::Line
            || follows_stop
            || is_label
            || !dialect.is_program() && token.word().is_some_and(is_heading);
        let heading =
            token.word().filter(|_| may_head && tokens.peek().is_some_and(|next| next.kind == Kind::Colon));
        let list = match heading {
            Some("vary") if !is_label && !dialect.is_program() => Some(&mut draft.varied),
            _ => heading.and_then(|heading| list_named(heading, draft)),
        };
        let is_idle = heading.is_some_and(|heading| {
            is_label || IDLE.contains(&heading.to_ascii_lowercase().trim_end_matches('s'))
        });
        if list.is_none() && !is_idle {
            if heading.is_some() && !dialect.is_program() {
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
    let mut items = Vec::new();
    constraint(parser, all, &mut items)?;
    loop {
        let (before, after) = (parser.behind(1).clone(), parser.peek(1).clone());
        let is_number = |token: &Token| matches!(token.kind, Kind::Number(_));
        let tight = parser.peek(0).gap == Gap::None && after.gap == Gap::None;
        let comma = parser.eat(&Kind::Comma);
        if (!parser.eat(&Kind::And) && !comma) || parser.at_end() {
            break;
        }
        let first = items.len();
        constraint(parser, all, &mut items)?;
        check_constraints(all.len() + items.len(), Some(after.span))?;
        if comma && tight && is_number(&before) && is_number(&after) {
            let span = before.span.to(after.span);
            let text = parser.source.quote(span);
            if !items[first.saturating_sub(1)..].iter().take(2).all(is_comparison) {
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

/// Reads one constraint, or several with `and` between. `A = [[...]]` at its start names a matrix.
fn constraint(parser: &mut Parser<'_>, definitions: &mut Vec<Expr>, items: &mut Vec<Expr>) -> Read<()> {
    if let Some(target) = parser.matrix_name()? {
        let matrix = parser.sum()?;
        let span = parser.since(target.span);
        definitions.push(Expr::form(Form::Assign, vec![target.clone(), matrix], span));
        if matches!(parser.peek(0).kind, Kind::Relation(_)) {
            items.push(parser.chain(target, span)?);
        }
        return Ok(());
    }
    let first = parser.peek(0).span;
    let item = parser.expression()?;
    match item.node {
        Node::Logic(Connective::And, parts)
            if item.span.start == first.start && parts[0].span.start == first.start =>
        {
            items.extend(parts)
        }
        Node::Name(_)
            if parser.dialect == Dialect::Latex
                && items.is_empty()
                && parser.at_end()
                && !definitions.is_empty() =>
        {
            return Err(Fault::input(
                "a name alone is not a constraint: write `unknowns:` before it, or give it a relation",
                item.span,
            ));
        }
        _ => items.push(item),
    }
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
