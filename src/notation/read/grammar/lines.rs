//! Deciding which line breaks end a statement, and which only continue a long one.

use crate::notation::read::dialect::Dialect;
use crate::notation::read::source::{Fault, Read, Source, Span};
use crate::notation::read::token::{Gap, Kind, Token};

fn may_end(token: &Token) -> bool {
    let is_last = |sign: &str| ["'", "(0)", "&", "=.", "...", "end", "od", "fi", "import *"].contains(&sign);
    token.ends_operand()
        || matches!(token.kind, Kind::Bar | Kind::Stray(_))
        || token.spelling().is_some_and(is_last)
}

fn may_start(token: &Token) -> bool {
    match token.kind {
        Kind::Sign("assuming" | "union" | "implies" | "in" | "dot product" | "prefix") => false,
        Kind::Sign(sign) => sign.starts_with(|c: char| c.is_alphabetic() || "√∛\\".contains(c)),
        Kind::Bar | Kind::Not | Kind::Text(_) | Kind::Stray(_) => true,
        _ => token.starts_operand(),
    }
}

/// Puts [`Kind::Stop`] at each line break, outside brackets, that has a whole expression on both sides.
pub(super) fn separate(source: &mut Source, dialect: Dialect, tokens: Vec<Token>) -> Read<Vec<Token>> {
    let mut stops = Vec::new();
    let (mut depth, mut compared) = (0, false);
    for (i, token) in tokens.iter().enumerate() {
        if depth <= 0 && i > 0 && token.gap == Gap::Line && may_end(&tokens[i - 1]) {
            let signed = matches!(token.kind, Kind::Plus | Kind::Minus);
            let stop = match dialect {
                Dialect::Maple | Dialect::Maxima | Dialect::Redlog if signed => false,
                _ if signed => signed_line_is_new(source, compared, &tokens[i..])?,
                _ => may_start(token),
            };
            if stop {
                stops.push(i);
                compared = false;
            }
        }
        depth += token.depth_change();
        match token.kind {
            Kind::Relation(_) => compared = true,
            Kind::Stop | Kind::Comma | Kind::And if depth <= 0 => compared = false,
            _ => {}
        }
    }
    let mut separated: Vec<Token> = Vec::with_capacity(tokens.len() + stops.len());
    let mut stops = stops.into_iter().peekable();
    for (i, token) in tokens.into_iter().enumerate() {
        if stops.next_if_eq(&i).is_some() {
            let end = separated[separated.len() - 1].span.end;
            separated.push(Token::new(Kind::Stop, Span { start: end, end }, Gap::None));
        }
        separated.push(token);
    }
    Ok(separated)
}

/// Whether a line that starts with a sign is a constraint of its own.
fn signed_line_is_new(source: &mut Source, compared_before: bool, line: &[Token]) -> Read<bool> {
    let mut rest = line[1..].iter().take_while(|token| token.gap != Gap::Line && token.kind != Kind::Stop);
    let compares = rest.any(|token| matches!(token.kind, Kind::Relation(_)));
    let sign = &line[0];
    if compared_before && compares {
        return Ok(true);
    }
    if sign.kind == Kind::Plus {
        return Ok(false);
    }
    // A wrapped line has a space after its minus; a negative first term has none.
    let is_new = line[1].gap == Gap::None;
    if is_new && compared_before != compares {
        let message = "this line could continue the one above or be a new constraint: \
                       move the `-` to the end of the line above, or end that line with `;`";
        return Err(Fault::input(message, sign.span));
    }
    let message = if is_new {
        "a line that starts with `-` is read as a new equation; to continue a line, end it with the `-`"
    } else {
        "a line that starts with `- ` is read as more of the line above; to part them, end that one with `;`"
    };
    source.warn(message.into(), sign.span);
    Ok(is_new)
}
