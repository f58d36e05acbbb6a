//! What the languages of programs share: signs, strings, comments, and the labels of a session.

use super::Lexer;
use crate::notation::read::dialect::is_heading;
use crate::notation::read::source::{Fault, Read};
use crate::notation::read::token::{Gap, Kind, Token};

impl Lexer<'_> {
    /// Pushes the first of these signs that comes next, and says whether there was one.
    pub fn sign(&mut self, signs: &[&'static str]) -> bool {
        let found = signs.iter().find(|sign| self.eat(sign));
        found.inspect(|sign| self.push(Kind::Sign(sign))).is_some()
    }

    /// Pushes a token if its spelling comes next, and says whether it did.
    pub fn token(&mut self, spelling: &str, kind: Kind) -> bool {
        let found = self.eat(spelling);
        if found {
            self.push(kind);
        }
        found
    }

    /// Pushes the string whose opening quote has been passed. If `escapes`, a backslash hides what follows.
    pub fn string(&mut self, quote: &str, escapes: bool) -> Read<()> {
        let (opener, mut text) = (self.span(), String::new());
        while !self.eat(quote) {
            for _ in 0..1 + usize::from(escapes && self.peek(0) == '\\') {
                let never_closed = || Fault::input(format!("this is never closed by `{quote}`"), opener);
                text.push(*self.chars.get(self.at).ok_or_else(never_closed)?);
                self.at += 1;
            }
        }
        self.push(Kind::Text(text.into()));
        Ok(())
    }

    /// Skips the comment whose opener has been passed. Such comments nest.
    pub fn comment(&mut self, opener: &str, closer: &str) -> Read<()> {
        let (span, mut depth) = (self.span(), 1);
        while depth > 0 {
            if self.eat(closer) {
                depth -= 1;
            } else if self.eat(opener) {
                depth += 1;
            } else if self.at < self.chars.len() {
                self.at += 1;
            } else {
                return Err(Fault::input(format!("this is never closed by `{closer}`"), span));
            }
        }
        self.widen_gap(Gap::Space);
        Ok(())
    }

    /// Whether an operand has just ended, with no space after it.
    pub fn follows_operand(&self) -> bool {
        self.gap == Gap::None && self.tokens.last().is_some_and(Token::ends_operand)
    }

    /// Whether the last token is a word such as `unknowns` at the start of its line.
    pub fn follows_heading(&self) -> bool {
        self.tokens.last().is_some_and(|last| last.gap == Gap::Line && last.word().is_some_and(is_heading))
    }

    /// Whether the label of a session's line comes next: a number between these two texts.
    pub fn sees_output(&self, opener: &str, closer: &str) -> bool {
        if !self.sees(opener) {
            return false;
        }
        let end = (opener.len()..).find(|&i| !self.peek(i).is_ascii_digit()).unwrap_or_default();
        end > opener.len() && closer.chars().zip(end..).all(|(c, i)| self.peek(i) == c)
    }

    /// Pushes a `%` that stands for the last result, and says whether it did. Before words it starts a comment.
    pub fn last_result(&mut self) -> bool {
        let is_comment = self.gap == Gap::Line && self.peek(1) == ' ' && self.peek(2).is_alphabetic();
        if self.peek(0) != '%' || is_comment || self.follows_operand() {
            return false;
        }
        // `%%` and `%3` are earlier results, which get no value.
        let name = self.take_while(|c| c == '%' || c.is_ascii_digit());
        self.push(Kind::Word(name.into()));
        true
    }

    /// Whether the whole text has this word somewhere, with no letter after it.
    pub fn has_anywhere(&mut self, word: &str) -> bool {
        let chars = self.chars;
        *self.searched.entry(word.into()).or_insert_with(|| {
            let length = word.chars().count();
            let ends = |i: usize| {
                word.ends_with(']') || !chars.get(i + length).is_some_and(char::is_ascii_alphabetic)
            };
            chars
                .windows(length)
                .enumerate()
                .any(|(i, window)| window.iter().copied().eq(word.chars()) && ends(i))
        })
    }
}
