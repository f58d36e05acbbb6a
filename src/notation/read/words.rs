//! Telling `ax`, a product as textbooks print it, from `kon`, a name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::characters::is_letter;
use super::dialect::Dialect;
use super::limits::{MAX_NAMES, check_tokens, too_many_names};
use super::source::{Fault, Read, Source, Span};
use super::syntax::Draft;
use super::token::{Gap, Kind, Token};
use super::{library, unsupported};
use crate::notation::greek;

/// What the rest of the text says about its words.
struct Evidence<'a> {
    declared: Vec<&'a str>,
    /// Both lists are declared, so there are no other names.
    closed: bool,
    /// Words of one letter, with any subscript.
    letters: FxHashSet<&'a str>,
    /// Some product is written with `*`, so the writer is unlikely to have left it out of others.
    starred: bool,
    /// Headings are gone by now, so a colon belongs to a quantifier.
    has_colon: bool,
    dialect: Dialect,
}

/// Replaces each word that is a product by its factors.
pub(super) fn split(
    source: &mut Source,
    dialect: Dialect,
    draft: &Draft,
    tokens: Vec<Token>,
) -> Read<Vec<Token>> {
    let is_defined = |i: usize| {
        let is_parameter = |token: &&Token| {
            matches!(token.kind, Kind::Word(_) | Kind::Comma | Kind::Open('(') | Kind::Close('('))
        };
        let starts = i == 0 || tokens[i].gap == Gap::Line || tokens[i - 1].kind == Kind::Stop;
        let length = if starts && tokens[i + 1].kind == Kind::Open('(') {
            tokens[i + 1..].iter().take(MAX_NAMES).take_while(is_parameter).count()
        } else {
            0
        };
        tokens[i + 1 + length].kind == Kind::Define
    };
    let defined = (0..tokens.len() - 1).filter(|&i| is_defined(i)).filter_map(|i| tokens[i].word());
    let lists = draft.parameters.iter().chain(&draft.unknowns).flatten().chain(&draft.symbols);
    let evidence = Evidence {
        declared: lists.map(|name| name.text.as_str()).chain(defined).take(2 * MAX_NAMES).collect(),
        closed: draft.parameters.is_some() && draft.unknowns.is_some(),
        letters: tokens.iter().filter_map(Token::word).filter(|word| first_letter(word) == *word).collect(),
        starred: tokens.iter().any(|token| token.kind == Kind::Times && source.quote(token.span) == "*"),
        has_colon: tokens.iter().any(|token| token.kind == Kind::Colon),
        dialect,
    };
    let mut products: FxHashMap<Box<str>, Vec<Box<str>>> = FxHashMap::default();
    let mut seen = FxHashSet::default();
    for token in &tokens {
        if let Some(word) = token.word().filter(|word| seen.insert(*word)) {
            if seen.len() > 10 * MAX_NAMES {
                return Err(too_many_names(token.span));
            }
            if let Some(factors) = evidence.factors(source, word, token.span)? {
                products.insert(word.into(), factors.into_iter().map(Box::from).collect());
            }
        }
    }
    if products.is_empty() {
        return Ok(tokens);
    }
    let mut result = Vec::with_capacity(tokens.len());
    for token in tokens {
        let Some(factors) = token.word().and_then(|word| products.get(word)) else {
            result.push(token);
            continue;
        };
        check_tokens(result.len(), token.span)?;
        let gaps = std::iter::once(token.gap).chain(std::iter::repeat(Gap::None));
        let parts = factors.iter().zip(gaps);
        result.extend(parts.map(|(word, gap)| Token::new(Kind::Word(word.clone()), token.span, gap)));
    }
    Ok(result)
}

/// The first letter of a word, with its subscript: `k1` of `k1x`, `a_2` of `a_2x`, all of `k_on`.
fn first_letter(word: &str) -> &str {
    let stem = word.split(|c| !is_letter(c)).next().unwrap_or_default();
    let length =
        if greek::is_name(stem) { stem.len() } else { word.chars().next().map_or(0, char::len_utf8) };
    let mut rest = &word[length..];
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let Some(index) = rest.strip_prefix('_') else { return &word[..word.len() - rest.len()] };
        rest = index.trim_start_matches(is_letter);
    }
}

impl Evidence<'_> {
    fn is_known(&self, part: &str) -> bool {
        self.declared.contains(&part) || self.letters.contains(part)
    }

    /// The word cut into declared names where they fit, and single letters elsewhere.
    fn parts<'w>(&self, word: &'w str) -> Vec<&'w str> {
        let (mut parts, mut rest) = (Vec::new(), word);
        while !rest.is_empty() {
            let fits = |name: &&&str| {
                rest.strip_prefix(**name).is_some_and(|r| r.chars().next().is_none_or(is_letter))
            };
            let declared = self.declared.iter().filter(fits).map(|name| name.len()).max();
            let (part, after) = rest.split_at(declared.unwrap_or(first_letter(rest).len()));
            parts.push(part);
            rest = after;
        }
        parts
    }

    /// The factors of a word, if it is a product.
    fn factors<'w>(&self, source: &mut Source, word: &'w str, span: Span) -> Read<Option<Vec<&'w str>>> {
        let parts = self.parts(word);
        // All of `k_{1a}` is one name, as its braces show.
        let braced = parts[0].contains('_') && source.quote(span).ends_with('}');
        let quantifies =
            self.has_colon && ["exists", "forall"].iter().any(|keyword| keyword.eq_ignore_ascii_case(word));
        if parts.len() == 1 || braced || library::is_function_in_formulas(word) || quantifies {
            return Ok(None);
        }
        let known = parts.iter().filter(|part| self.is_known(part)).count();
        let all_declared = parts.iter().all(|part| self.declared.contains(part));
        // `sinx`, and `asin` in `asin(x)`, must not pass for products.
        let hidden = ["sin", "cos", "tan", "sqrt", "exp", "log"].into_iter().find(|name| {
            word.split_once(name)
                .is_some_and(|(a, b)| [a, b].iter().all(|p| p.is_empty() || self.is_known(p) || *p == "x"))
        });
        if let Some(fault) =
            hidden.filter(|_| !all_declared).and_then(|name| unsupported::function(name, "", span))
        {
            return Err(fault);
        }
        let product = parts.join("*");
        let has_unknown = parts.iter().any(|part| part.starts_with(['x', 'y', 'z']));
        let is_product = if self.closed || all_declared {
            all_declared
        } else if self.starred && known == parts.len() {
            let message =
                format!("`{word}` could be {product} or a name of its own: write {product}, or declare it");
            return Err(Fault::input(message, span));
        } else {
            let short = parts.len() <= 3 && (known > 0 || has_unknown);
            !self.starred && (self.dialect == Dialect::Latex || known == parts.len() || short)
        };
        if is_product {
            source.warn(format!("`{word}` is read as {product}; declare it if it is one name"), span);
        } else if !self.closed
            && ((!self.starred && (known > 0 || parts.len() <= 3)) || (parts.len() == 2 && known > 0))
        {
            source.warn(format!("`{word}` is read as one name; write {product} for a product"), span);
        }
        Ok(is_product.then_some(parts))
    }
}
