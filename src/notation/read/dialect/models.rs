//! The spellings of a model in the plain notation and in LaTeX, brought to one form before parsing.
//!
//! Every derivative becomes `x'`. For a variable, `x(t)` and `[x]` become `x`, and `x(0)` gets a sign of its own.

use rustc_hash::FxHashSet;

use super::plain::is_declared;
use super::reactions::{ARROW, is_arrow, is_in_side};
use crate::notation::greek;
use crate::notation::read::is_identifier;
use crate::notation::read::source::{Read, Source};
use crate::notation::read::syntax::{Draft, Name};
use crate::notation::read::token::{Gap, Kind, Token};
use crate::notation::read::unsupported;

pub(in crate::notation::read) const PRIME: Kind = Kind::Sign("'");
pub(in crate::notation::read) const AT_START: Kind = Kind::Sign("(0)");

/// The tokens of a derivative, with spaces between. `X` is the variable, and `dX` one word that ends with it.
/// `dt` may be two words, and `frac` is LaTeX's command.
const DERIVATIVES: [&str; 10] = [
    "dX / dt",
    "d X / dt",
    "d / dt X",
    "( d / dt ) X",
    "frac ( dX ) ( dt )",
    "frac ( d X ) ( dt )",
    "frac ( d ) ( dt ) X",
    "diff ( X , t )",
    "D ( X ) ( t )",
    "X '",
];

/// More tokens than stand above the line in any derivative, such as `d^2 x(t)`.
const LONGEST_NUMERATOR: usize = 12;

/// Rewrites the tokens if they are a model, and then declares its variables and its constants.
pub(super) fn standardise(source: &Source, tokens: Vec<Token>, draft: &mut Draft) -> Read<Vec<Token>> {
    let has_quotients = is_dt_a_value(&tokens, draft);
    let (tokens, mut names_time) = with_primes(with_arrows(source, tokens), has_quotients);
    if !has_quotients {
        check_differentials(&tokens)?;
    }
    let variables = variables(&tokens, draft);
    if variables.is_empty() {
        return Ok(tokens);
    }
    let known: FxHashSet<String> = variables.iter().map(|name| greek::spelled_out(&name.text)).collect();
    let is_variable =
        |token: &Token| token.word().is_some_and(|word| known.contains(&greek::spelled_out(word)));
    let (mut result, mut at) = (Vec::<Token>::with_capacity(tokens.len()), 0);
    while let Some(token) = tokens.get(at) {
        let follows_variable = result.last().is_some_and(|last| is_variable(last) || last.kind == PRIME);
        at += match enclosed(&tokens[at..]) {
            Some(('[', inner)) if is_variable(inner) => {
                let span = token.span.to(tokens[at + 2].span);
                result.push(Token::new(inner.kind.clone(), span, token.gap.max(Gap::Space)));
                3
            }
            Some(('(', inner)) if follows_variable && token.gap == Gap::None && inner.word() == Some("t") => {
                names_time = true;
                3
            }
            Some(('(', inner))
                if follows_variable && token.gap != Gap::Line && inner.kind == Kind::Number("0".into()) =>
            {
                result.push(Token::new(AT_START, token.span.to(tokens[at + 2].span), Gap::None));
                3
            }
            _ => {
                result.push(token.clone());
                1
            }
        };
    }
    if let Some(time) = result.iter().find(|token| names_time && token.word() == Some("t")) {
        return Err(unsupported::time(time.span));
    }
    draft.symbols.extend(variables.iter().cloned().chain(constants(&result)));
    draft.unknowns.get_or_insert(variables);
    Ok(result)
}

/// The bracket and the token in it, if a bracket with one token comes first.
fn enclosed(tokens: &[Token]) -> Option<(char, &Token)> {
    match tokens {
        [Token { kind: Kind::Open(open), .. }, inner, last, ..] if last.kind == Kind::Close(*open) => {
            Some((*open, inner))
        }
        _ => None,
    }
}

/// Takes LaTeX's `\rightarrow` for a reaction's arrow on a line with no relation, and writes `0` for an empty side.
fn with_arrows(source: &Source, mut tokens: Vec<Token>) -> Vec<Token> {
    for line in tokens.chunk_by_mut(|_, next| next.gap != Gap::Line) {
        let first = line.iter().position(|token| !is_in_side(token));
        let compares = line.iter().any(|token| matches!(token.kind, Kind::Relation(_)));
        if let Some(token) = first.map(|first| &mut line[first]).filter(|_| !compares)
            && token.kind == Kind::Sign("implies")
            && source.quote(token.span) == "\\rightarrow"
        {
            token.kind = ARROW;
        }
    }
    let mut result: Vec<Token> = Vec::with_capacity(tokens.len());
    for mut token in tokens {
        let lacks_reactants = is_arrow(&token)
            && (token.gap == Gap::Line || result.last().is_some_and(|last| last.kind == Kind::Stop));
        let lacks_products =
            matches!(token.kind, Kind::Comma | Kind::Stop) && result.last().is_some_and(is_arrow);
        if lacks_reactants || lacks_products {
            result.push(Token::new(
                Kind::Number("0".into()),
                token.span,
                std::mem::replace(&mut token.gap, Gap::Space),
            ));
        }
        result.push(token);
    }
    result
}

/// The name that comes first as `x`, `x(t)`, `[x]`, `(x)` or `(x(t))`, and the number of its tokens.
fn variable(tokens: &[Token], may_be_enclosed: bool) -> Option<(&str, usize)> {
    match tokens {
        [Token { kind: Kind::Open(bracket), .. }, rest @ ..] if may_be_enclosed => {
            let (name, length) = variable(rest, false)?;
            (rest.get(length)?.kind == Kind::Close(*bracket)).then_some((name, length + 2))
        }
        _ => Some((tokens.first()?.word()?, 1 + argument(&tokens[1..]))),
    }
}

/// The number of tokens of a `(t)` that comes first.
fn argument(tokens: &[Token]) -> usize {
    3 * usize::from(
        enclosed(tokens).is_some_and(|(bracket, inner)| bracket == '(' && inner.word() == Some("t")),
    )
}

/// The variable and the number of tokens, if a derivative in this spelling comes first.
fn spelled<'t>(spelling: &str, tokens: &'t [Token]) -> Option<(&'t str, usize)> {
    let (mut name, mut at) = ("", 0);
    for part in spelling.split(' ') {
        let (rest, word) = (tokens.get(at..)?, tokens.get(at)?.word());
        if at > 0 && rest[0].gap == Gap::Line {
            return None;
        }
        at += match (part, &rest[0].kind) {
            ("X", _) => variable(rest, true).inspect(|found| name = found.0)?.1,
            ("dX", _) => {
                name = word?.strip_prefix('d').filter(|rest| is_identifier(rest) && *rest != "elta")?;
                1 + argument(&rest[1..])
            }
            ("dt", _) if word == Some("d") && rest.get(1)?.word() == Some("t") => 2,
            ("(", Kind::Open('(')) | (")", Kind::Close('(')) | ("/", Kind::Over) | (",", Kind::Comma) => 1,
            ("frac", Kind::Fraction) | ("'", Kind::Sign("'")) => 1,
            _ => (word? == part).then_some(1)?,
        };
    }
    Some((name, at))
}

/// Whether the token with this number starts a denominator.
fn is_below(tokens: &[Token], at: usize) -> bool {
    match &tokens[at.saturating_sub(LONGEST_NUMERATOR)..at] {
        [.., last] if last.kind == Kind::Over => true,
        [before @ .., close, open] if (&close.kind, &open.kind) == (&Kind::Close('('), &Kind::Open('(')) => {
            before.iter().any(|token| token.kind == Kind::Fraction)
        }
        _ => false,
    }
}

/// Whether `dx/dt` is a quotient: `dt` or `dx` is declared, or `dt` is defined or used outside a denominator.
/// A line `dt = 0.1` is no such use, as it often comes with a model.
fn is_dt_a_value(tokens: &[Token], draft: &Draft) -> bool {
    let is_used = |at: usize| match (&tokens[..at], &tokens[at + 1]) {
        ([.., above, over], _) if over.kind == Kind::Over => above
            .word()
            .is_some_and(|word| word.len() > 1 && word.starts_with('d') && is_declared(draft, word)),
        (_, next) => !is_below(tokens, at) && !next.is_single_equal(),
    };
    is_declared(draft, "dt")
        || is_declared(draft, "d") && is_declared(draft, "t")
        || (0..tokens.len() - 1).any(|at| tokens[at].word() == Some("dt") && is_used(at))
}

/// Writes each derivative with a prime, and says whether one of them named the time.
fn with_primes(tokens: Vec<Token>, has_quotients: bool) -> (Vec<Token>, bool) {
    let defined = tokens.windows(2).filter(|pair| matches!(pair[1].kind, Kind::Define));
    let mut taken: FxHashSet<&str> = defined.filter_map(|pair| pair[0].word()).collect();
    let functions =
        tokens.windows(5).filter(|own| own[4].kind == Kind::Define && enclosed(&own[1..]).is_some());
    taken.extend(functions.filter_map(|own| own[0].word()));
    let (mut result, mut at, mut names_time) = (Vec::with_capacity(tokens.len()), 0, false);
    while let Some(token) = tokens.get(at) {
        let is_possible = |spelling: &&&str| !(has_quotients && spelling.contains("dt"));
        let found =
            DERIVATIVES.iter().filter(is_possible).find_map(|spelling| spelled(spelling, &tokens[at..]));
        let is_free = |(name, _): &(&str, usize)| {
            *name != "t" && !taken.contains(name) && !token.word().is_some_and(|word| taken.contains(word))
        };
        match found.filter(is_free) {
            Some((name, length)) => {
                let (own, span) = (&tokens[at..at + length], token.span.to(tokens[at + length - 1].span));
                names_time |= own.iter().any(|token| matches!(token.word(), Some("t" | "dt")));
                result.push(Token::new(Kind::Word(name.into()), span, token.gap));
                result.push(Token::new(PRIME, span, Gap::None));
                at += length;
            }
            None => {
                result.push(token.clone());
                at += 1;
            }
        }
    }
    (result, names_time)
}

/// Refuses the other derivatives, such as `d^2x/dt^2`, which would pass for quotients.
fn check_differentials(tokens: &[Token]) -> Read<()> {
    for (at, pair) in tokens.windows(2).enumerate() {
        let is_time = matches!((pair[0].word(), pair[1].word()), (Some("dt"), _) | (Some("d"), Some("t")));
        if is_time
            && is_below(tokens, at)
            && let Some(above) = differential(&tokens[at.saturating_sub(LONGEST_NUMERATOR)..at])
        {
            return Err(unsupported::derivative(above.span.to(pair[0].span)));
        }
    }
    Ok(())
}

/// The word that starts with `d` in the numerator that ends these tokens, if it applies to all the rest.
fn differential(tokens: &[Token]) -> Option<&Token> {
    let is_fraction = tokens.last()?.kind != Kind::Over;
    let (mut depth, outermost) = (0, isize::from(is_fraction));
    for token in tokens[..tokens.len() - 1].iter().rev() {
        depth -= token.depth_change();
        let is_operator = matches!(token.kind, Kind::Plus | Kind::Minus | Kind::Times | Kind::Relation(_));
        if depth == outermost && token.word().is_some_and(|word| word.starts_with('d') && word != "delta") {
            return Some(token);
        } else if depth < outermost || depth == outermost && is_operator || token.gap == Gap::Line {
            break;
        }
    }
    None
}

/// The names with a prime, and the species that are not declared as parameters, in the order of the text.
fn variables(tokens: &[Token], draft: &Draft) -> Vec<Name> {
    let mut found: Vec<&Token> = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        if token.kind == PRIME {
            found.extend(tokens[..i].last());
        } else if is_arrow(token) {
            let stays = |j: usize| tokens[j + 1].gap != Gap::Line;
            let start = (0..i).rev().take_while(|&j| is_in_side(&tokens[j]) && stays(j)).last().unwrap_or(i);
            let end = (i + 1..tokens.len()).find(|&j| !is_in_side(&tokens[j]) || !stays(j - 1)).unwrap_or(i);
            found.extend((start..end).filter(|&j| tokens[j + 1].kind != Kind::Times).map(|j| &tokens[j]));
        }
    }
    let mut seen: FxHashSet<String> =
        draft.parameters.iter().flatten().map(|name| greek::spelled_out(&name.text)).collect();
    let names = found.into_iter().filter_map(name_of);
    names.filter(|name| seen.insert(greek::spelled_out(&name.text))).collect()
}

fn name_of(token: &Token) -> Option<Name> {
    Some(Name { text: token.word()?.into(), span: token.span })
}

/// The words that are surely one name: those that get a value, and a whole rate constant or initial value.
fn constants(tokens: &[Token]) -> impl Iterator<Item = Name> {
    let parts = |token: &Token| matches!(token.kind, Kind::Comma | Kind::Stop | Kind::End);
    let is_constant = move |&i: &usize| {
        let starts = tokens[i].gap == Gap::Line || parts(&tokens[i - 1]);
        let ends = parts(&tokens[i + 1]) || tokens[i + 1].gap == Gap::Line;
        match &tokens[..i] {
            _ if starts && tokens[i + 1].is_single_equal() => true,
            [.., start, sign] if start.kind == AT_START && sign.is_single_equal() => ends,
            [.., last] => last.kind == Kind::Comma && ends,
            [] => false,
        }
    };
    (0..tokens.len() - 1).filter(is_constant).filter_map(|i| name_of(&tokens[i]))
}
