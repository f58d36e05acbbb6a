//! Numbers, and names with their subscripts.

use super::{JOINING_WORDS, Lexer, is_among};
use crate::notation::read::characters::{is_letter, subscript, superscript};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library;
use crate::notation::read::limits::check_name;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::token::Kind;
use crate::notation::read::unsupported;

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> Read<()> {
        let mut text = self.take_while(|c| c.is_ascii_digit());
        if self.peek(1) != '.' && self.eat(".") {
            text = text + "." + &self.take_while(|c| c.is_ascii_digit());
        }
        let marker = match self.dialect {
            Dialect::Mathematica => 2 * usize::from(self.sees("*^")),
            _ => usize::from(matches!(self.peek(0), 'e' | 'E')),
        };
        let sign = usize::from(matches!(self.peek(marker), '+' | '-'));
        if marker > 0 && self.peek(marker + sign).is_ascii_digit() {
            text += if self.peek(marker) == '-' { "e-" } else { "e" };
            self.at += marker + sign;
            text += &self.take_while(|c| c.is_ascii_digit());
        }
        // Elsewhere these letters would start a factor. Here they make the number imaginary, or change its base.
        let (letter, next) = (self.peek(0), self.peek(1));
        let is_suffix = match self.dialect {
            Dialect::Python => matches!(letter, 'j' | 'J') && !next.is_alphanumeric(),
            Dialect::Matlab => matches!(letter, 'i' | 'j') && !next.is_alphanumeric(),
            Dialect::Julia => letter == 'f' && (next.is_ascii_digit() || next == '-'),
            _ => false,
        };
        let has_bases = matches!(self.dialect, Dialect::Python | Dialect::Julia);
        if is_suffix || (has_bases && text == "0" && matches!(letter, 'x' | 'b' | 'o')) {
            let message = "this number is not supported: write a real number in decimal, or * before a name";
            return Err(Fault::unsupported(message, Span::new(self.start, self.at + 1)));
        }
        self.push(Kind::Number(text.into()));
        Ok(())
    }

    /// Pushes the name that starts with `word`. Every way to write a subscript becomes `_`.
    pub fn name(&mut self, mut word: String) -> Read<()> {
        while let Some(index) = self.subscript(&word)? {
            word = word + "_" + &index;
            check_name(&word, self.span())?;
        }
        check_name(&word, self.span())?;

        let is_program = self.dialect.is_program();
        let called =
            is_program && matches!(self.peek(0), '(' | '[' | '@') && word.starts_with(char::is_uppercase);
        let keyword = self.dialect.language().keywords.iter().find(|keyword| **keyword == word);
        self.push(match (keyword, word.to_ascii_lowercase().as_str()) {
            (Some(keyword), _) => Kind::Sign(keyword),
            _ if called || (word == "And" && self.sees(" @")) => Kind::Word(word.into()),
            (_, "or") => Kind::Or,
            (_, "not") => Kind::Not,
            (_, "implies") => Kind::Sign("implies"),
            (_, "xor") => return Err(unsupported::connective(&word, self.span())),
            _ if is_among(&JOINING_WORDS[..if is_program { 1 } else { 4 }], &word) => Kind::And,
            _ => Kind::Word(word.into()),
        });
        Ok(())
    }

    fn subscript(&mut self, word: &str) -> Read<Option<String>> {
        let alphanumeric = |c: char| is_letter(c) || c.is_ascii_digit();
        if subscript(self.peek(0)).is_some() {
            return Ok(Some(
                self.take_while(|c| subscript(c).is_some()).chars().filter_map(subscript).collect(),
            ));
        }
        if self.dialect.is_program() && !self.sees("_{") {
            return Ok(self.eat("_").then(|| self.take_while(alphanumeric)));
        }
        if self.peek(0) == '[' && !library::is_function_in_formulas(word) {
            return Ok(self.index());
        }
        if self.take_while(|c| c == '_').is_empty() {
            return Ok(None);
        }
        let index = if self.eat("{") {
            let inside = self.take_while(|c| is_letter(c) || c.is_ascii_digit() || " ,_\\{".contains(c));
            let closed = (0..=inside.matches('{').count()).all(|_| self.eat("}"));
            let parts = inside.split(|c| !alphanumeric(c));
            let parts = parts.filter(|part| !matches!(*part, "" | "text" | "mathrm" | "rm" | "mathit"));
            if closed { parts.collect::<Vec<_>>().join("_") } else { String::new() }
        } else {
            self.eat("\\");
            self.take_while(alphanumeric)
        };
        if index.is_empty() {
            return Err(Fault::input("a subscript must be made of letters and digits", self.span()));
        }
        Ok(Some(index))
    }

    /// Reads `[1]` or `[1, 2]` after a name.
    fn index(&mut self) -> Option<String> {
        let bracket = self.at;
        self.at += 1;
        let inside = self.take_while(|c| c.is_ascii_digit() || c == ',' || c == ' ');
        let parts: Vec<&str> = inside.split(',').map(str::trim).collect();
        if parts.iter().all(|part| !part.is_empty() && !part.contains(' ')) && self.eat("]") {
            return Some(parts.join("_"));
        }
        self.at = bracket;
        None
    }

    /// Reads `⁻¹²` as `^(-12)`.
    pub(super) fn superscripts(&mut self) {
        let raised = self.take_while(|c| superscript(c).is_some());
        self.push(Kind::Caret);
        self.push(Kind::Open('('));
        let mut rest = raised.chars().filter_map(superscript).peekable();
        while let Some(c) = rest.next() {
            self.push(match c {
                '+' => Kind::Plus,
                '-' => Kind::Minus,
                '0'..='9' => {
                    let more = std::iter::from_fn(|| rest.next_if(char::is_ascii_digit));
                    Kind::Number(std::iter::once(c).chain(more).collect())
                }
                _ => Kind::Word(c.to_string().into()),
            });
        }
        self.push(Kind::Close('('));
    }
}
