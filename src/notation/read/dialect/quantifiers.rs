//! Quantifiers as mathematics prints them: `∀x ∃y (…)` and `(∀x)(…)`, with no colon.
//!
//! Such a quantifier reaches over just the bracket after it. It is rewritten as `(forall x: exists y: (…))`.

use crate::notation::read::limits::{MAX_NAMES, MAX_NESTING};
use crate::notation::read::source::{Fault, Read};
use crate::notation::read::token::{Gap, Kind, Token};

/// Stands for the `∈ ℝ` after a quantifier's names, until it is known what follows.
pub(in crate::notation::read) const REALS: Kind = Kind::Sign("∈ ℝ");

fn is_quantifier(token: &Token) -> bool {
    token.word().is_some_and(|word| ["exists", "forall"].iter().any(|own| own.eq_ignore_ascii_case(word)))
}

fn is_in_list(token: &Token) -> bool {
    token.word().is_some() && !is_quantifier(token) || token.kind == Kind::Comma || token.kind == REALS
}

/// Whether the last token is one of a quantifier's names.
pub(in crate::notation::read) fn ends_with_bound_name(tokens: &[Token]) -> bool {
    let before = tokens.iter().rev().take(3 * MAX_NAMES).find(|token| !is_in_list(token));
    tokens.last().is_some_and(|last| last.word().is_some()) && before.is_some_and(is_quantifier)
}

/// Drops each `∈ ℝ`. A comma after it ends the names, unless more of them or another quantifier follow.
fn without_reals(tokens: &[Token]) -> Vec<Token> {
    let kind = |i: usize| tokens.get(i).map(|token| &token.kind);
    let mut result = Vec::new();
    for (i, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind != REALS) {
        let ends_names =
            token.kind == Kind::Comma && i > 0 && tokens[i - 1].kind == REALS && kind(i + 2) != Some(&REALS);
        if !ends_names {
            result.push(token.clone());
        } else if !tokens.get(i + 1).is_some_and(is_quantifier) {
            result.push(Token { kind: Kind::Colon, ..token.clone() });
        }
    }
    result
}

/// The tokens with a colon after the names of every quantifier.
pub(super) fn with_colons(tokens: Vec<Token>) -> Read<Vec<Token>> {
    if !tokens.iter().any(is_quantifier) {
        return Ok(tokens);
    }
    let tokens = bracketed(&without_reals(&tokens));
    for (i, token) in tokens.iter().enumerate().filter(|(_, token)| is_quantifier(token)) {
        let names = tokens[i + 1..].iter().take_while(|token| is_in_list(token)).count();
        // With no name after it, the word itself may be a name.
        if tokens[i + 1].word().is_some() && tokens[i + 1 + names].kind != Kind::Colon {
            let message = "it is unclear where the names of this quantifier end: put a colon after them";
            return Err(Fault::input(message, token.span));
        }
    }
    Ok(tokens)
}

/// The quantifier and its names, and the place after them, if the tokens start with `∀x, y` or `(∀x, y)`.
fn prefix(tokens: &[Token]) -> Option<(&[Token], usize)> {
    let start = usize::from(tokens.first()?.kind == Kind::Open('('));
    let is_name =
        |i: usize| tokens.get(i).is_some_and(|token| token.word().is_some() && !is_quantifier(token));
    if !is_quantifier(tokens.get(start)?) || !is_name(start + 1) {
        return None;
    }
    let mut end = start + 2;
    while tokens.get(end)?.kind == Kind::Comma && is_name(end + 1) {
        end += 2;
    }
    (start == 0 || tokens[end].kind == Kind::Close('(')).then_some((&tokens[start..end], end + start))
}

/// The length of the bracket that the tokens start with, if it holds a comparison.
fn formula_in_brackets(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    let length = 1 + tokens.iter().position(|token| {
        depth += token.depth_change();
        depth <= 0
    })?;
    (length > 1 && tokens[..length].iter().any(|token| matches!(token.kind, Kind::Relation(_))))
        .then_some(length)
}

fn bracketed(tokens: &[Token]) -> Vec<Token> {
    // `ends` has the places after which a bracket that was added closes.
    let (mut result, mut ends, mut at, mut searches) = (Vec::new(), Vec::new(), 0, 0);
    let added = |kind: Kind, beside: &Token| Token::new(kind, beside.span, Gap::None);
    while at < tokens.len() {
        let (mut prefixes, mut next) = (Vec::new(), at);
        // More quantifiers than this are refused later, and searching after each would take long.
        while let Some((own, length)) = prefix(&tokens[next..]).filter(|_| searches < 4 * MAX_NESTING) {
            prefixes.push(own);
            (next, searches) = (next + length, searches + 1);
        }
        let bracket = if prefixes.is_empty() { None } else { formula_in_brackets(&tokens[next..]) };
        let has_colon = prefixes.len() > 1 && tokens[next].kind == Kind::Colon;
        if bracket.is_none() && !has_colon {
            result.push(tokens[at].clone());
            while ends.pop_if(|end| *end == at).is_some() {
                result.push(added(Kind::Close('('), &tokens[at]));
            }
            at += 1;
            continue;
        }
        let first = result.len();
        result.extend(bracket.map(|_| added(Kind::Open('('), &tokens[at])));
        ends.extend(bracket.map(|length| next + length - 1));
        for own in prefixes {
            result.extend(own.iter().map(|token| Token { gap: Gap::Space, ..token.clone() }));
            result.push(added(Kind::Colon, &own[own.len() - 1]));
        }
        result[first].gap = tokens[at].gap;
        at = next + usize::from(has_colon);
    }
    result
}
