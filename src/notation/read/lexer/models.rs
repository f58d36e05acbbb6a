//! The tokens that only models have: primes and dots, arrows, and the ids of SBML.

use super::Lexer;
use crate::notation::read::characters::{is_id, is_letter};
use crate::notation::read::dialect::{ARROW, BOTH_WAYS, Dialect, PRIME};
use crate::notation::read::limits::MAX_NAMES;
use crate::notation::read::source::{Read, lines};
use crate::notation::read::token::Kind;

const ARROWS: [&str; 4] = ["->", "-->", "→", "⟶"];
const DOUBLE_ARROWS: [&str; 7] = ["<->", "<-->", "<=>", "⇌", "⇄", "↔", "⟷"];
/// The last is the dot that combines with the letter before it.
const PRIMES: [&str; 4] = ["'", "^\\prime", "^{\\prime}", "\u{307}"];

/// The ids in the first two lines, if those list names, that are no names of the plain notation: `reaction.k`, `_k`
/// and `k_`. So a model from an SBML file reads back from its display.
pub(in crate::notation::read) fn declared_ids(text: &str) -> Vec<String> {
    let lists = lines(text)
        .take(2)
        .filter_map(|line| line.strip_prefix("parameters:").or(line.strip_prefix("unknowns:")));
    let is_odd = |id: &&str| is_id(id) && (id.contains('.') || id.starts_with('_') || id.ends_with('_'));
    lists
        .flat_map(|list| list.split(','))
        .map(str::trim)
        .filter(is_odd)
        .take(MAX_NAMES)
        .map(String::from)
        .collect()
}

impl<'a> Lexer<'a> {
    pub fn with_ids(self, ids: &'a [String]) -> Self {
        Self { ids, ..self }
    }

    /// Pushes such a token if one comes next, and says whether it did.
    pub(super) fn model_token(&mut self) -> Read<bool> {
        if !matches!(self.dialect, Dialect::Plain | Dialect::Latex) {
            return Ok(false);
        }
        let is_next = |id: &&String| {
            let after = self.peek(id.len());
            self.sees(id)
                && id.is_ascii()
                && !is_letter(after)
                && !after.is_ascii_digit()
                && !"_[.".contains(after)
        };
        if let Some(id) = self.ids.iter().filter(|id| id.contains(['.', '_'])).find(is_next) {
            return Ok(self.token(id, Kind::Word(id.as_str().into())));
        }
        if let Some((_, letter)) = [("ẋ", "x"), ("ẏ", "y")].into_iter().find(|(dotted, _)| self.eat(dotted))
        {
            self.name(letter.into())?;
            self.push(PRIME);
            return Ok(true);
        }
        // This one is a letter too, unless the others show that dots are derivatives.
        if self.sees("ż") && !is_letter(self.peek(1)) && (self.has_anywhere("ẋ") || self.has_anywhere("ẏ"))
        {
            self.at += 1;
            self.name("z".into())?;
            self.push(PRIME);
            return Ok(true);
        }
        let follows_name =
            self.follows_operand() || self.tokens.last().is_some_and(|last| last.kind == PRIME);
        Ok(ARROWS.iter().any(|arrow| self.token(arrow, ARROW))
            || DOUBLE_ARROWS.iter().any(|arrow| self.token(arrow, BOTH_WAYS))
            || follows_name && PRIMES.iter().any(|prime| self.token(prime, PRIME))
            || self.token("∅", Kind::Number("0".into())))
    }
}
